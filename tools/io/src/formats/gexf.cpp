// Gephi's XML: a <graph> holds <nodes> and <edges>, and a <node> may hold them again.
#include "formats/xml.hpp"

namespace isthmus::io::detail {
namespace {

class GexfReader final : XmlReader {
 public:
  explicit GexfReader(Reading& reading)
      : XmlReader(reading, Format::gexf), nodes_(reading), list_(reading, Format::gexf) {}

  Records read(Source& source) {
    parse(source);
    if (!has_graph_) reading().fail(line(), "the file has no <graph>");
    if (timed_line_ != 0) {
      reading().assume(
          "edges exist only at certain times, as on line {}, and were read as if all existed "
          "together; for one moment, export that alone",
          timed_line_);
    }
    nodes_.admit_undeclared("<node>");
    nodes_.finish(list_.records);
    return std::move(list_).finish();
  }

 private:
  enum class Element : std::uint8_t {
    gexf,
    graph,
    columns,
    edge_columns,
    edge_column,
    edge_default,
    node,
    edge,
    other
  };

  // Lists such as <nodes> and <attvalues> count as the element that holds them.
  struct Open {
    Element element = Element::other;
    Vertex node = kNoVertex;
  };

  void on_start(const XmlTag& tag) override { open_.push_back(enter(tag, open_.back())); }
  void on_end(std::string_view text) override {
    const Element closed = open_.back().element;
    open_.pop_back();
    if (closed == Element::edge_default) defaults_.emplace(column_, text);
    if (closed == Element::edge && open_.back().element != Element::edge)
      list_.add(edge_, line(), way_);
  }

  Open enter(const XmlTag& tag, Open parent) {
    const std::string& name = tag.name;
    if (name == "position" && parent.element == Element::node) {
      describe(parent.node, tag, "x");
      describe(parent.node, tag, "y");
    }
    if (tag.foreign || parent.element == Element::other) return {};
    if (is_one_of(name, {"nodes", "edges", "attvalues", "spells", "slices"})) return parent;
    if (name == "node" || name == "edge") {
      if (parent.element != Element::graph && parent.element != Element::node) {
        reading().fail(line(), "<{}> must lie in a <graph>", name);
      }
      check_references();
      return name == "node" ? enter_node(tag) : enter_edge(tag);
    }
    if (name == "graph") {
      if (std::exchange(has_graph_, true)) {
        reading().fail(line(), "a second graph; a file may hold only one");
      }
      directed_ = is_directed(tag, "defaultedgetype");
      return {Element::graph};
    }
    if (name == "attributes")
      return {tag["class"] == "node" ? Element::columns : Element::edge_columns};
    if (name == "attribute" && parent.element == Element::edge_columns) {
      const std::string_view id = tag["id"].value_or("");
      edge_columns_.emplace(id, column_ = list_.column(tag["title"].value_or(id)));
      return {Element::edge_column};
    }
    if (name == "default" && parent.element == Element::edge_column) {
      keep_text();
      return {Element::edge_default};
    }
    if (name == "attribute" && parent.element == Element::columns) {
      const std::string_view id = tag["id"].value_or("");
      const Attribute attribute = nodes_.attributes().named(tag["title"].value_or(id));
      if (attribute) columns_.emplace(id, attribute);
    } else if (name == "attvalue" && parent.element == Element::node) {
      const auto column = columns_.find(tag["for"].value_or(tag["id"].value_or("")));
      if (column != columns_.end()) {
        nodes_.describe(parent.node, column->second, tag["value"].value_or(""), line());
      }
    } else if (name == "attvalue" && parent.element == Element::edge) {
      const std::string_view id = tag["for"].value_or(tag["id"].value_or(""));
      const auto column = edge_columns_.find(id);
      list_.set(column != edge_columns_.end() ? column->second : list_.column(id),
                tag["value"].value_or(""));
    } else if (is_one_of(name, {"spell", "slice"}) && parent.element == Element::edge) {
      notice_times(tag);
    }
    return {};
  }

  Open enter_node(const XmlTag& tag) {
    const Vertex node = nodes_.declare(required(tag, "id"), line());
    describe(node, tag, "label");
    return {Element::node, node};
  }

  Open enter_edge(const XmlTag& tag) {
    edge_ = {nodes_.refer(required(tag, "source"), line()),
             nodes_.refer(required(tag, "target"), line())};
    way_ = is_directed(tag, "type") ? Way::forward : Way::undirected;
    for (const auto& [column, value] : defaults_) list_.set(column, value);
    for (const std::string_view name : {"id", "label", "kind", "weight"}) {
      if (const auto value = tag[name]) list_.set(name, *value);
    }
    notice_times(tag);
    return {Element::edge};
  }

  void describe(Vertex node, const XmlTag& tag, std::string_view name) {
    nodes_.describe(node, nodes_.attributes().named(name), tag[name].value_or(""), line());
  }

  void notice_times(const XmlTag& tag) {
    for (const std::string_view name :
         {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}) {
      if (timed_line_ == 0 && tag[name]) timed_line_ = line();
    }
  }

  [[nodiscard]] bool is_directed(const XmlTag& tag, std::string_view name) const {
    const std::string type = lower_case(trim(tag[name].value_or("")));
    if (is_one_of(type, {"undirected", "mutual"})) return false;
    // NetworkX writes any edge attribute that is called "type" here.
    return type == "directed" || directed_;
  }

  std::vector<Open> open_{{Element::gexf}};
  bool has_graph_ = false;
  bool directed_ = false;
  std::uint64_t timed_line_ = 0;
  std::map<std::string, Attribute, std::less<>> columns_;
  std::map<std::string, std::size_t, std::less<>> edge_columns_;
  std::map<std::size_t, std::string> defaults_;
  std::size_t column_ = 0;  // that is being declared
  Edge edge_{};             // that is open
  Way way_ = Way::usual;
  Nodes nodes_;
  RecordList list_;
};

}  // namespace

Records read_gexf(Reading& reading, Source& source, const Layout&) {
  return GexfReader(reading).read(source);
}

}  // namespace isthmus::io::detail
