#include "formats/xml.hpp"

namespace isthmus::io::detail {
namespace {

class GraphmlReader final : XmlReader {
 public:
  explicit GraphmlReader(Reading& reading)
      : XmlReader(reading, Format::graphml), nodes_(reading), list_(reading, Format::graphml) {}

  Records read(Source& source) {
    parse(source);
    if (top_graphs_ == 0) reading().fail(line(), "the file has no <graph>");
    if (top_graphs_ > 1) {
      reading().assume("the file's {} graphs were read as one; to keep them apart, split the file",
                       top_graphs_);
    }
    nodes_.admit_undeclared("<node>");
    nodes_.finish(list_.records);
    return std::move(list_).finish();
  }

 private:
  enum class Element : std::uint8_t {
    graphml,
    key,
    key_default,
    graph,
    node,
    edge,
    value,
    edge_value,
    other
  };

  struct Open {
    Element element = Element::other;
    bool directed = false;    // the default of the nearest graph
    Vertex node = kNoVertex;  // the nearest node
  };

  void on_start(const XmlTag& tag) override {
    Open opened = open_.back();
    opened.element = enter(tag, opened);
    open_.push_back(opened);
  }

  // `context` is the parent's on entry.
  Element enter(const XmlTag& tag, Open& context) {
    const Element parent = context.element;
    if (parent == Element::other || parent == Element::value || parent == Element::edge_value ||
        parent == Element::key_default) {
      return context.node != kNoVertex ? enter_graphics(tag, context.node) : Element::other;
    }
    if (tag.foreign) return Element::other;
    const std::string& name = tag.name;
    if (name == "key") return enter_key(tag);
    if (name == "default" && parent == Element::key) {
      keep_text();
      return Element::key_default;
    }
    if (name == "data" && parent == Element::node) {
      const auto key = keys_.find(tag["key"].value_or(""));
      return key != keys_.end() ? enter_value(key->second) : Element::other;
    }
    if (name == "data" && parent == Element::edge) {
      const std::string_view id = tag["key"].value_or("");
      const auto key = edge_keys_.find(id);
      column_ = list_.column(key != edge_keys_.end() ? std::string_view(key->second) : id);
      if (!list_.wants(column_)) return Element::other;
      keep_text();
      return Element::edge_value;
    }
    if (name == "graph") {
      close_edge();
      if (parent == Element::graphml) ++top_graphs_;
      context.directed = flag(tag, "edgedefault", "directed", "undirected", context.directed);
      context.node = kNoVertex;
      return Element::graph;
    }
    if (name == "hyperedge") reading().fail(line(), "a hyperedge is not a link of two vertices");
    if (name == "locator") reading().fail(line(), "a locator refers to content outside this file");
    if (name != "node" && name != "edge") return Element::other;
    if (parent != Element::graph) {
      reading().fail(line(), "<{}> must lie directly in a <graph>", name);
    }
    check_references();
    if (name == "node") {
      context.node = nodes_.declare(required(tag, "id"), line());
      nodes_.describe(context.node, {Meaning::label}, default_label_, line());
      return Element::node;
    }
    edge_ = {
        {nodes_.refer(required(tag, "source"), line()),
         nodes_.refer(required(tag, "target"), line())},
        flag(tag, "directed", "true", "false", context.directed) ? Way::forward : Way::undirected};
    if (const auto id = tag["id"]) list_.set("id", *id);
    for (const auto& [column, value] : defaults_) list_.set(column, value);
    context.node = kNoVertex;
    return Element::edge;
  }

  // At its end tag, or at a graph inside it.
  void close_edge() {
    if (edge_) list_.add(edge_->first, line(), edge_->second);
    edge_.reset();
  }

  Element enter_key(const XmlTag& tag) {
    const auto id = tag["id"];
    if (!id) return Element::other;
    const std::string_view owner = tag["for"].value_or("all");
    is_label_key_ = false;
    edge_key_.reset();
    if (owner == "edge" || owner == "all")
      edge_keys_.emplace(*id, edge_key_.emplace(tag["attr.name"].value_or(*id)));
    if (owner == "edge" && tag["attr.name"]) list_.column(*edge_key_);
    if (owner != "node" && owner != "all") return Element::key;
    const bool asked = id == reading().options().label;
    const Attribute attribute =
        nodes_.attributes().named(asked ? *id : tag["attr.name"].value_or(*id));
    if (attribute) keys_.emplace(*id, attribute);
    is_label_key_ = attribute.meaning == Meaning::label;
    has_label_key_ = has_label_key_ || is_label_key_;
    return Element::key;
  }

  // yEd keeps a node's place, and the text that it draws, among its graphics.
  Element enter_graphics(const XmlTag& tag, Vertex node) {
    if (tag.name == "nodelabel" && !has_label_key_) {
      return enter_value(nodes_.attributes().named("label"));
    }
    // A group has one geometry for when it is open, and then one for when it is closed.
    if (tag.name == "geometry" && std::exchange(last_placed_, node) != node) {
      for (const std::string_view name : {"x", "y", "width", "height"}) {
        nodes_.describe(node, nodes_.attributes().drawn(name), tag[name].value_or(""), line());
      }
    }
    return Element::other;
  }

  Element enter_value(const Attribute& attribute) {
    if (!attribute) return Element::other;
    attribute_ = attribute;
    keep_text();
    return Element::value;
  }

  [[nodiscard]] bool flag(const XmlTag& tag, std::string_view name, std::string_view yes,
                          std::string_view no, bool absent) const {
    const auto value = tag[name];
    if (!value) return absent;
    const std::string word = lower_case(trim(*value));
    if (!is_one_of(word, {yes, no, "1", "0"})) {
      reading().fail(line(), "{} should be {} or {}, not {}", name, yes, no, shown(*value));
    }
    return word == yes || word == "1";
  }

  void on_end(std::string_view text) override {
    const Open closed = open_.back();
    open_.pop_back();
    if (closed.element == Element::key_default && is_label_key_) default_label_ = text;
    if (closed.element == Element::key_default && edge_key_)
      defaults_.emplace(list_.column(*edge_key_), text);
    if (closed.element == Element::edge_value) list_.set(column_, text);
    if (closed.element == Element::edge) close_edge();
    if (closed.element == Element::value) nodes_.describe(closed.node, attribute_, text, line());
  }

  std::vector<Open> open_{{Element::graphml}};
  std::uint64_t top_graphs_ = 0;
  std::map<std::string, Attribute, std::less<>> keys_;
  std::map<std::string, std::string, std::less<>> edge_keys_;
  std::map<std::size_t, std::string> defaults_;  // of the edges' columns
  std::optional<std::string> edge_key_;          // the name of the open key, if edges may have it
  std::optional<std::pair<Edge, Way>> edge_;     // whose data are being read
  std::size_t column_ = 0;
  bool is_label_key_ = false;
  bool has_label_key_ = false;
  std::string default_label_;
  Attribute attribute_;  // whose text is being kept
  Vertex last_placed_ = kNoVertex;
  Nodes nodes_;
  RecordList list_;
};

}  // namespace

Records read_graphml(Reading& reading, Source& source, const Layout&) {
  return GraphmlReader(reading).read(source);
}

}  // namespace isthmus::io::detail
