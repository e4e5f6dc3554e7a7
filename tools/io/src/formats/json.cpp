// Node-link JSON, as NetworkX, D3, Cytoscape, graphology and the JSON Graph Format have it:
// {"nodes": [{"id": "a"}, ...], "links": [{"source": "a", "target": "b"}, ...]}
#include <cmath>

#include "formats/json_parser.hpp"

namespace isthmus::io::detail {
namespace {

class NodeLinkReader final : JsonParser {
 public:
  explicit NodeLinkReader(Reading& reading)
      : JsonParser(reading), nodes_(reading), list_(reading, Format::json) {}

  Records read(Source& source) {
    parse(source);
    resolve_ends();
    // A graph that is no multigraph has no parallel links, whatever it repeats.
    if (directed_)
      list_.records.way = *directed_             ? Way::forward
                          : multigraph_ == false ? Way::both
                                                 : Way::undirected;
    if (ignored_columns_)
      reading_.remark("the links lack the keys of {}, and were read by their source and target",
                      option("columns"));
    nodes_.finish(list_.records);
    return std::move(list_).finish();
  }

 private:
  enum class Role : std::uint8_t {
    document,
    graphs,
    graph,
    options,
    nodes,
    node_map,
    links,
    elements,  // nodes and links in one list
    element,
    details,  // whose values count as the element's own
    position,
  };

  struct Field {
    std::string key;
    std::string value;
    Kind kind;
    Role role;
  };

  [[noreturn]] void refuse_layout() const {
    fail(
        "this JSON is not node-link data, which has a list of \"links\" or \"edges\", each an "
        "object with a \"source\" and a \"target\"; write that (node_link_data in NetworkX), or "
        "CSV. {} names other keys",
        option("columns"));
  }

  [[nodiscard]] bool is_name_key() const {
    const auto& asked = reading_.options().columns;
    return is_one_of(key_, {"id", "key", "source", "target", "from", "to"}) ||
           (asked && (key_ == asked->first || key_ == asked->second));
  }

  Inside enter(Role role) {
    const bool has_links = role == Role::links || role == Role::elements;
    if (has_links && std::exchange(has_links_, true)) fail("a second list of links");
    if ((role == Role::nodes || role == Role::node_map) && std::exchange(has_nodes_, true))
      fail("a second list of nodes");
    roles_.push_back(role);
    return Inside::events;
  }

  Inside on_open(bool is_object) override {
    switch (roles_.back()) {
      case Role::document:
        return enter(is_object ? Role::graph : Role::elements);
      case Role::graphs:
        return is_object ? enter(Role::graph) : Inside::skipped;
      case Role::graph:
        if (key_ == "nodes") return enter(is_object ? Role::node_map : Role::nodes);
        if (key_ == "elements") return enter(is_object ? Role::graph : Role::elements);
        if (is_object)
          return key_ == "graph"     ? enter(Role::graph)
                 : key_ == "options" ? enter(Role::options)
                                     : Inside::skipped;
        if (key_ == "hyperedges") fail("a hyperedge is not a link of two vertices");
        return key_ == "links" || key_ == "edges" ? enter(Role::links)
               : key_ == "graphs"                 ? enter(Role::graphs)
                                                  : Inside::skipped;
      case Role::element:
        if (is_object && key_ == "position") return enter(Role::position);
        if (is_object && is_one_of(key_, {"properties", "data", "attributes", "metadata"}))
          return enter(Role::details);
        [[fallthrough]];
      case Role::details:
        if (!is_object && is_name_key()) return Inside::as_name;
        return reading_.options().keep_rows ? Inside::as_json : Inside::skipped;
      case Role::options:
      case Role::position:
        return Inside::skipped;
      default:
        if (!is_object) refuse_layout();
        field_count_ = 0;
        if (roles_.back() == Role::node_map) add_field("id", key_, Kind::string, Role::element);
        return enter(Role::element);
    }
  }

  void on_close() override {
    const Role closed = roles_.back();
    roles_.pop_back();
    if (roles_.back() == Role::document && !has_links_) refuse_layout();
    if (closed != Role::element) return;
    // Cytoscape's flat list tells nodes by their group, or by their having no ends.
    const Field* const id = find("id");
    const bool is_node = roles_.back() == Role::elements
                             ? id != nullptr && id->role == Role::details &&
                                   find_ends()[0] == nullptr && find("target") == nullptr
                             : roles_.back() != Role::links;
    is_node ? add_node() : add_link();
  }

  void on_value(std::string_view text, Kind kind) override {
    const Role role = roles_.back();
    const bool is_flag = kind == Kind::flag || (kind == Kind::number && is_digits(text));
    const bool flag = text != "false" && text != "0";
    if (role >= Role::element) return add_field(key_, text, kind, role);
    if (role == Role::document || role == Role::links || role == Role::elements) refuse_layout();
    if (role == Role::nodes) nodes_.declare(name_of({"", std::string(text), kind}), line());
    if (role == Role::node_map) nodes_.declare(key_, line());
    // One among a graph's own attributes yields to one at the top.
    const bool top = roles_.size() == 2;
    if (role == Role::graph && is_flag && key_ == "directed" && (top || !directed_))
      directed_ = flag;
    if (role == Role::graph && is_flag && key_ == "multigraph" && (top || !multigraph_))
      multigraph_ = flag;
    if (role == Role::options && is_flag && (key_ == "multi" || key_ == "multigraph"))
      multigraph_ = flag;
    if (role == Role::options && is_flag && key_ == "directed") directed_ = flag;
    if (role == Role::options && key_ == "type" && is_one_of(text, {"directed", "undirected"}))
      directed_ = text == "directed";
  }

  void add_field(std::string_view key, std::string_view value, Kind kind, Role role) {
    if (field_count_ == fields_.size()) fields_.emplace_back();
    Field& field = fields_[field_count_++];
    field.key = key;
    field.value = value;
    field.kind = kind;
    field.role = role;
  }

  [[nodiscard]] std::span<const Field> fields() const {
    return std::span(fields_).first(field_count_);
  }

  // The element's own value comes before one among its details.
  [[nodiscard]] const Field* find(std::string_view key) const {
    const Field* found = nullptr;
    for (const Field& field : fields()) {
      if (field.key == key && !field.value.empty() && field.role != Role::position &&
          (found == nullptr || field.role < found->role))
        found = &field;
    }
    return found;
  }

  static std::string name_of(const Field& field) {
    const auto number = field.kind == Kind::number && !is_digits(field.value)
                            ? to_double(field.value)
                            : std::nullopt;
    const bool whole = number && *number == std::trunc(*number) && std::abs(*number) < 0x1p53;
    return whole ? std::to_string(static_cast<std::int64_t>(*number)) : field.value;
  }

  void add_node() {
    has_nodes_ = true;
    const Field* id = nullptr;
    for (const std::string_view key : {"id", "key", "name", "label"}) {
      const Field* const other = find(key);
      if (other != nullptr && (id == nullptr || other->role < id->role)) id = other;
    }
    // Names may repeat where links give positions, and then the position has to be the id.
    const std::string name = id != nullptr ? name_of(*id) : "";
    const bool usable = id != nullptr && (id->key == "id" || !nodes_.contains(name));
    if (id != nullptr && !usable) repeated_name_ = shown(name);
    has_ids_ = has_ids_ || (id != nullptr && id->key == "id");
    const Vertex v = nodes_.declare(usable ? name : std::to_string(nodes_.size()), line());
    const Attributes& attributes = nodes_.attributes();
    for (const Field& field : fields()) {
      const Attribute attribute =
          field.role == Role::position ? attributes.drawn(field.key) : attributes.named(field.key);
      if (attribute) nodes_.describe(v, attribute, name_of(field), line());
    }
  }

  std::array<const Field*, 2> find_ends() {
    if (const auto& asked = reading_.options().columns) {
      const std::array ends{find(asked->first), find(asked->second)};
      if (ends[0] != nullptr || ends[1] != nullptr) return ends;
    }
    const std::array ends{find("source"), find("target")};
    const bool is_own = ends[0] != nullptr && ends[1] != nullptr && ends[0]->role == Role::element;
    if (is_own || find("from") == nullptr || find("to") == nullptr) return ends;
    return {find("from"), find("to")};
  }

  void add_link() {
    const auto ends = find_ends();
    if (ends[0] == nullptr || ends[1] == nullptr) {
      if (list_.records.ends.size() == 0) refuse_layout();
      fail("a link lacks its source or its target");
    }
    const auto& asked = reading_.options().columns;
    ignored_columns_ = ignored_columns_ || (asked && ends[0]->key != asked->first);
    Way way = Way::usual;
    for (const Role role : {Role::details, Role::element}) {
      for (const Field& field : fields()) {
        if (field.role != role || &field == ends[0] || &field == ends[1]) continue;
        list_.set(list_.column(field.key), field.value, field.kind != Kind::string);
        if (field.kind != Kind::flag || (field.key != "directed" && field.key != "undirected"))
          continue;
        way = (field.value == "true") == (field.key == "directed") ? Way::forward : Way::undirected;
      }
    }
    list_.add({end_named(name_of(*ends[0])), end_named(name_of(*ends[1]))}, line(), way);
  }

  Vertex end_named(std::string_view name) {
    reading_.check_name_length(name, line());
    const Vertex end = ends_.intern(name);
    if (end == end_lines_.size()) end_lines_.push_back(line());
    return end;
  }

  // D3 and early NetworkX give a link's ends as positions in the list of nodes.
  void resolve_ends() {
    bool known = true;
    bool positions = true;
    for (Vertex end = 0; end < ends_.size(); ++end) {
      known = known && nodes_.contains(ends_[end]);
      positions = positions && to_unsigned(ends_[end]).value_or(UINT64_MAX) < nodes_.size();
    }
    positions = positions && !known;
    if (positions && has_ids_) {
      reading_.assume(
          "the links' ends are not all ids of nodes, and were read as positions in the list of "
          "nodes, from 0; give them as ids to be sure");
    }
    if (!positions && !repeated_name_.empty()) {
      reading_.fail(0, "two nodes without an id are called {}", repeated_name_);
    }
    std::vector<Vertex> vertex_of(ends_.size());
    for (Vertex end = 0; end < ends_.size(); ++end) {
      vertex_of[end] = positions ? static_cast<Vertex>(to_unsigned(ends_[end]).value_or(0))
                                 : nodes_.refer(ends_[end], end_lines_[end]);
    }
    for (Edge& arc : list_.records.ends.span()) arc = {vertex_of[arc.u], vertex_of[arc.v]};
    if (has_nodes_) nodes_.admit_undeclared("node");
  }

  std::vector<Role> roles_{Role::document};
  std::vector<Field> fields_;  // of the current element, and spare ones
  std::size_t field_count_ = 0;
  bool has_nodes_ = false;
  bool has_links_ = false;
  bool has_ids_ = false;
  bool ignored_columns_ = false;
  std::string repeated_name_;
  std::optional<bool> directed_;
  std::optional<bool> multigraph_;
  NameTable ends_;  // which the records refer to until all nodes are known
  std::vector<std::uint64_t> end_lines_;
  Nodes nodes_;
  RecordList list_;
};

}  // namespace

Records read_json(Reading& reading, Source& source, const Layout&) {
  return NodeLinkReader(reading).read(source);
}

}  // namespace isthmus::io::detail
