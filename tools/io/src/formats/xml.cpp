// GraphML and Gephi's GEXF, which have one shape: keys declare the attributes, and a graph holds
// nodes and edges with values for those keys. A node may hold further nodes.
#include "formats/parser.hpp"
#include "formats/xml_parser.hpp"

namespace isthmus::io::detail {
namespace {

class XmlGraphParser : public Parser {
 protected:
  using Parser::Parser;

  enum class Element : std::uint8_t { root, graph, node_keys, edge_keys, key, node, edge, other };

  struct Open {
    Element element;
    bool directed = false;    // the default of the nearest graph
    Vertex node = kNoVertex;  // the nearest node
  };

  // Says what the tag opens. `open` comes as its parent's.
  virtual Element enter(XmlTag& tag, Open& open) = 0;
  virtual void remark_on_file() = 0;

  Element enter_node(const XmlTag& tag, Open& open) {
    open.node = nodes_.declare(required(tag, "id"), line_);
    return Element::node;
  }

  Element enter_edge(const XmlTag& tag, bool directed) {
    edge_ = {nodes_.refer(required(tag, "source"), line_),
             nodes_.refer(required(tag, "target"), line_)};
    way_ = directed ? Way::forward : Way::undirected;
    for (const auto& [column, value] : defaults_) links_.set(column, value);
    return Element::edge;
  }

  void close_edge() {
    if (edge_) links_.add(*edge_, line_, way_);
    edge_.reset();
  }

  std::size_t edge_column(std::string_view key) {
    const auto name = edge_keys_.find(key);
    return links_.column(name != edge_keys_.end() ? std::string_view(name->second) : key);
  }

  std::uint64_t graphs_ = 0;
  // The attributes' names by their keys.
  std::map<std::string, std::string, std::less<>> node_keys_;
  std::map<std::string, std::string, std::less<>> edge_keys_;
  std::map<std::size_t, std::string> defaults_;  // of the edges' columns
  std::uint64_t line_ = 0;                       // of the last start tag

 private:
  [[nodiscard]] std::uint64_t line() const override { return line_; }

  void parse() override {
    std::vector<Open> open{{Element::root}};
    const auto on_start = [&](XmlTag& tag) {
      line_ = tag.line;
      Open opened = open.back();
      opened.element = enter(tag, opened);
      open.push_back(opened);
    };
    const auto on_end = [&] {
      const Element closed = open.back().element;
      open.pop_back();
      if (closed == Element::edge && open.back().element != Element::edge) close_edge();
    };
    parse_xml(reading_, source_, format_info(layout_.format), on_start, on_end);
    if (graphs_ == 0) fail("the file has no <graph>");
    remark_on_file();
    nodes_.admit_undeclared("<node>");
  }

  [[nodiscard]] std::string_view required(const XmlTag& tag, std::string_view attribute) const {
    if (!tag.lost_entity.empty())
      fail("the entity {} is not defined in this file", shown(tag.lost_entity));
    const auto value = tag[attribute];
    if (!value) fail("<{}> lacks its {} attribute", tag.name, attribute);
    return *value;
  }

  std::optional<Edge> edge_;  // whose values are being read
  Way way_ = Way::usual;
};

class GraphmlParser final : public XmlGraphParser {
  using XmlGraphParser::XmlGraphParser;

  Element enter(XmlTag& tag, Open& open) override {
    const std::string_view name = tag.name;
    const Element parent = open.element;
    if (parent == Element::other && open.node != kNoVertex) read_graphics(tag, open.node);
    if (parent == Element::other || tag.is_foreign) return Element::other;
    if (name == "key") return enter_key(tag);
    if (name == "graph") {
      close_edge();
      if (parent == Element::root) ++graphs_;
      open = {.directed = flag(tag, "edgedefault", "directed", "undirected", open.directed)};
      return Element::graph;
    }
    if (name == "node" || name == "edge") {
      if (parent != Element::graph) fail("<{}> must lie directly in a <graph>", name);
      if (name == "node") {
        enter_node(tag, open);
        nodes_.describe(open.node, options_.label, default_label_, line_);
        return Element::node;
      }
      if (const auto id = tag["id"]) links_.set("id", *id);
      return enter_edge(tag, flag(tag, "directed", "true", "false", open.directed));
    }
    if (name == "hyperedge") fail("a hyperedge is not a link of two vertices");
    if (name == "locator") fail("a locator refers to content outside this file");
    if (name == "default" && parent == Element::key) {
      tag.on_text = [this](std::string_view text) {
        if (is_label_key_) default_label_ = text;
        if (edge_key_) defaults_.emplace(links_.column(*edge_key_), text);
      };
    } else if (name == "data" && parent == Element::node) {
      const auto key = node_keys_.find(tag["key"].value_or(""));
      if (key != node_keys_.end()) describe_by_text(tag, open.node, key->second);
    } else if (name == "data" && parent == Element::edge) {
      const std::size_t column = edge_column(tag["key"].value_or(""));
      if (links_.wants(column))
        tag.on_text = [this, column](auto text) { links_.set(column, text); };
    }
    return Element::other;
  }

  Element enter_key(const XmlTag& tag) {
    const auto id = tag["id"];
    if (!id) return Element::other;
    const std::string_view owner = tag["for"].value_or("all");
    const std::string_view name = tag["attr.name"].value_or(*id);
    const bool of_nodes = owner == "node" || owner == "all";
    edge_key_.reset();
    if (owner == "edge" || owner == "all") edge_keys_.emplace(*id, edge_key_.emplace(name));
    if (owner == "edge" && tag["attr.name"]) links_.column(name);
    is_label_key_ = of_nodes && !options_.label.empty() && is_one_of(options_.label, {*id, name});
    has_label_key_ = has_label_key_ || is_label_key_;
    if (of_nodes) node_keys_.emplace(*id, is_label_key_ ? options_.label : name);
    return Element::key;
  }

  // yEd keeps a node's place, and the text that it draws, among its graphics.
  void read_graphics(XmlTag& tag, Vertex node) {
    if (tag.name == "nodelabel" && !has_label_key_) describe_by_text(tag, node, "label");
    // A group has one geometry for when it is open, and then one for when it is closed.
    if (tag.name != "geometry" || std::exchange(last_placed_, node) == node) return;
    for (const char* name : {"x", "y", "width", "height"})
      nodes_.draw(node, name, tag[name].value_or(""));
  }

  void describe_by_text(XmlTag& tag, Vertex node, std::string_view attribute) {
    if (!nodes_.wants(attribute)) return;
    tag.on_text = [=, this](auto text) { nodes_.describe(node, attribute, text, line_); };
  }

  [[nodiscard]] bool flag(const XmlTag& tag, std::string_view name, std::string_view yes,
                          std::string_view no, bool absent) const {
    const auto value = tag[name];
    if (!value) return absent;
    const std::string word = lower_case(trim(*value));
    if (!is_one_of(word, {yes, no, "1", "0"}))
      fail("{} should be {} or {}, not {}", name, yes, no, shown(*value));
    return word == yes || word == "1";
  }

  void remark_on_file() override {
    if (graphs_ == 1) return;
    reading_.assume("the file's {} graphs were read as one; to keep them apart, split the file",
                    graphs_);
  }

  std::optional<std::string> edge_key_;  // the name of the open key, if edges may have it
  bool is_label_key_ = false;
  bool has_label_key_ = false;
  std::string default_label_;
  Vertex last_placed_ = kNoVertex;
};

class GexfParser final : public XmlGraphParser {
  using XmlGraphParser::XmlGraphParser;

  Element enter(XmlTag& tag, Open& open) override {
    const std::string_view name = tag.name;
    const Element parent = open.element;
    if (name == "position" && parent == Element::node) {
      for (const char* axis : {"x", "y"})
        nodes_.describe(open.node, axis, tag[axis].value_or(""), line_);
    }
    if (parent == Element::other || tag.is_foreign) return Element::other;
    // Lists count as the element that holds them.
    if (is_one_of(name, {"nodes", "edges", "attvalues", "spells", "slices"})) return parent;
    if (name == "attributes")
      return tag["class"] == "node" ? Element::node_keys : Element::edge_keys;
    if (name == "graph") {
      if (++graphs_ > 1) fail("a second graph; a file may hold only one");
      open.directed = is_directed(tag, "defaultedgetype", false);
      return Element::graph;
    }
    if (name == "node" || name == "edge") {
      if (parent != Element::graph && parent != Element::node)
        fail("<{}> must lie in a <graph>", name);
      if (name == "node") {
        enter_node(tag, open);
        nodes_.describe(open.node, "label", tag["label"].value_or(""), line_);
        return Element::node;
      }
      enter_edge(tag, is_directed(tag, "type", open.directed));
      for (const std::string_view own : {"id", "label", "kind", "weight"}) {
        if (const auto value = tag[own]) links_.set(own, *value);
      }
      notice_times(tag);
      return Element::edge;
    }
    const std::string_view id = tag["id"].value_or("");
    const std::string_view value = tag["value"].value_or("");
    if (name == "attribute" && parent == Element::edge_keys) {
      edge_keys_.emplace(id, tag["title"].value_or(id));
      column_ = links_.column(tag["title"].value_or(id));
      return Element::key;
    }
    if (name == "attribute" && parent == Element::node_keys) {
      node_keys_.emplace(id, tag["title"].value_or(id));
    } else if (name == "default" && parent == Element::key) {
      tag.on_text = [this](std::string_view text) { defaults_.emplace(column_, text); };
    } else if (name == "attvalue" && parent == Element::node) {
      const auto key = node_keys_.find(tag["for"].value_or(id));
      if (key != node_keys_.end()) nodes_.describe(open.node, key->second, value, line_);
    } else if (name == "attvalue" && parent == Element::edge) {
      links_.set(edge_column(tag["for"].value_or(id)), value);
    } else if (is_one_of(name, {"spell", "slice"}) && parent == Element::edge) {
      notice_times(tag);
    }
    return Element::other;
  }

  void notice_times(const XmlTag& tag) {
    for (const char** name = tag.attributes; *name != nullptr && timed_line_ == 0; name += 2) {
      if (is_one_of(*name, {"start", "end", "startopen", "endopen", "timestamp", "timestamps",
                            "intervals"}))
        timed_line_ = line_;
    }
  }

  // NetworkX writes any edge attribute that is called "type" here.
  static bool is_directed(const XmlTag& tag, std::string_view name, bool otherwise) {
    const std::string_view type = trim(tag[name].value_or(""));
    return !is_among(type, "undirected|mutual") && (otherwise || is_among(type, "directed"));
  }

  void remark_on_file() override {
    if (timed_line_ == 0) return;
    reading_.assume(
        "edges exist only at certain times, as on line {}, and were read as if all existed "
        "together; for one moment, export that alone",
        timed_line_);
  }

  std::size_t column_ = 0;  // that is being declared
  std::uint64_t timed_line_ = 0;
};

}  // namespace

const Reader kGraphmlReader = read_with<GraphmlParser>;
const Reader kGexfReader = read_with<GexfParser>;

}  // namespace isthmus::io::detail
