// Node-link JSON, as NetworkX, D3, Cytoscape, graphology and the JSON Graph Format have it:
// {"nodes": [{"id": "a"}, ...], "links": [{"source": "a", "target": "b"}, ...]}
#include "formats/json_parser.hpp"

namespace isthmus::io::detail {
namespace {

class NodeLinkParser final : public JsonParser {
  using JsonParser::JsonParser;

  // Where in a node or a link a value lies. The details count as its own, but yield to those.
  enum class Place : std::uint8_t { own, details, position };

  struct Field : Value {
    std::string key;
    Place place;
  };

  void parse() override {
    for_each_document([&] {
      is_object() ? read_graph(true) : read_links(true);
      if (!has_links_) refuse_layout();
    });
    resolve_ends();
    // A graph that is no multigraph has no parallel links, whatever it repeats.
    const Way undirected = multigraph_ == false ? Way::both : Way::undirected;
    if (directed_) records_.way = *directed_ ? Way::forward : undirected;
    if (!ignored_columns_) return;
    reading_.remark("the links lack the keys of {}, and were read by their source and target",
                    option("columns"));
  }

  [[noreturn]] void refuse_layout() const {
    fail(
        "this JSON is not node-link data, which has a list of \"links\" or \"edges\", each an "
        "object with a \"source\" and a \"target\"; write that (node_link_data in NetworkX), or "
        "CSV. {} names other keys",
        option("columns"));
  }

  void read_graph(bool is_top) {
    for_each([&](std::string_view key) {
      if (!is_nested()) {
        // One among a graph's own attributes yields to one at the top.
        if (key == "directed" && (is_top || !directed_)) read_flag(directed_);
        if (key == "multigraph" && (is_top || !multigraph_)) read_flag(multigraph_);
      } else if (key == "nodes") {
        read_nodes();
      } else if (is_object()) {
        if (key == "graph" || key == "elements") read_graph(false);
        if (key == "options") for_each([&](std::string_view name) { read_option(name); });
      } else if (is_one_of(key, {"links", "edges", "elements"})) {
        read_links(key == "elements");
      } else if (key == "graphs") {
        for_each([&](std::string_view) {
          if (is_object()) read_graph(false);
        });
      } else if (key == "hyperedges") {
        fail("a hyperedge is not a link of two vertices");
      }
    });
  }

  void read_flag(std::optional<bool>& flag) {
    const auto& [text, kind] = take();
    if (kind == Kind::flag || (kind == Kind::number && is_digits(text)))
      flag = text != "false" && text != "0";
  }

  void read_option(std::string_view name) {
    if (name == "multi" || name == "multigraph") read_flag(multigraph_);
    if (name == "directed") read_flag(directed_);
    const std::string_view type = name == "type" ? std::string_view(take().text) : "";
    if (type == "directed" || type == "undirected") directed_ = type == "directed";
  }

  // A list, or a map whose keys are the ids.
  void read_nodes() {
    if (std::exchange(has_nodes_, true)) fail("a second list of nodes");
    const bool is_map = is_object();
    for_each([&](std::string_view id) {
      if (is_nested()) {
        read_element(is_map ? std::optional(id) : std::nullopt);
        return add_node();
      }
      nodes_.declare(is_map ? std::string(id) : name_of(take()), line());
    });
  }

  // Cytoscape's flat list has nodes too, which show by their having an id but no ends.
  void read_links(bool may_be_nodes) {
    if (!is_list()) refuse_element();
    if (std::exchange(has_links_, true)) fail("a second list of links");
    for_each([&](std::string_view) {
      read_element(std::nullopt);
      const Field* const id = may_be_nodes ? find("id") : nullptr;
      const bool is_node = id && id->place == Place::details && !find_ends()[0] && !find("target");
      is_node ? add_node() : add_link();
    });
  }

  // Bad syntax is the better thing to tell of.
  [[noreturn]] void refuse_element() {
    if (!is_nested()) take();
    refuse_layout();
  }

  void read_element(std::optional<std::string_view> id) {
    if (!is_object()) refuse_element();
    fields_.clear();
    if (id) {
      JsonParser::Value value{std::string(*id), Kind::string};
      fields_.push_back({std::move(value), "id", Place::own});
    }
    read_fields(Place::own);
  }

  void read_fields(Place place) {
    for_each([&](std::string_view key) {
      if (place == Place::own && is_object()) {
        if (key == "position") return read_fields(Place::position);
        if (is_one_of(key, {"properties", "data", "attributes", "metadata"}))
          return read_fields(Place::details);
      }
      const bool is_name = is_list() && place != Place::position && may_name_a_node(key);
      if (is_name || !is_nested() || (options_.keep_rows && place != Place::position))
        fields_.push_back({take(is_name), std::string(key), place});
    });
  }

  [[nodiscard]] bool may_name_a_node(std::string_view key) const {
    return is_one_of(key, {"id", "key", "source", "target", "from", "to"}) ||
           (options_.columns &&
            is_one_of(key, {options_.columns->first, options_.columns->second}));
  }

  [[nodiscard]] const Field* find(std::string_view key) const {
    const Field* found = nullptr;
    for (const Field& field : fields_) {
      if (field.key == key && !field.text.empty() &&
          field.place < (found ? found->place : Place::position))
        found = &field;
    }
    return found;
  }

  static std::string name_of(const Value& value) {
    const bool may_have_point = value.kind == Kind::number && !is_digits(value.text);
    const auto number = may_have_point ? to_finite(value.text) : std::nullopt;
    const bool whole = number && *number == std::trunc(*number) && std::abs(*number) < 0x1p53;
    return whole ? std::to_string(static_cast<std::int64_t>(*number)) : value.text;
  }

  void add_node() {
    has_nodes_ = true;
    const Field* id = nullptr;
    for (const std::string_view key : {"id", "key", "name", "label"}) {
      const Field* const other = find(key);
      if (other && (!id || other->place < id->place)) id = other;
    }
    // Names may repeat where links give positions, and then the position has to be the id.
    const std::string name = id ? name_of(*id) : "";
    const bool usable = id && (id->key == "id" || !nodes_.contains(name));
    if (id && !usable) repeated_name_ = shown(name);
    has_ids_ = has_ids_ || (id && id->key == "id");
    const Vertex v = nodes_.declare(usable ? name : std::to_string(nodes_.size()), line());
    for (const Field& field : fields_) {
      if (field.place == Place::position) {
        nodes_.draw(v, field.key, field.text);
      } else if (nodes_.wants(field.key)) {
        nodes_.describe(v, field.key, name_of(field), line());
      }
    }
  }

  [[nodiscard]] std::array<const Field*, 2> find_ends() const {
    if (options_.columns) {
      const std::array ends{find(options_.columns->first), find(options_.columns->second)};
      if (ends[0] || ends[1]) return ends;
    }
    const std::array ends{find("source"), find("target")};
    if ((ends[0] && ends[1] && ends[0]->place == Place::own) || !find("from") || !find("to"))
      return ends;
    return {find("from"), find("to")};
  }

  void add_link() {
    const auto [source, target] = find_ends();
    if ((!source || !target) && records_.ends.size() == 0) refuse_layout();
    if (!source || !target) fail("a link lacks its source or its target");
    ignored_columns_ =
        ignored_columns_ || (options_.columns && source->key != options_.columns->first);
    Way way = Way::usual;
    for (const Place place : {Place::details, Place::own}) {
      for (const Field& field : fields_) {
        if (field.place != place || &field == source || &field == target) continue;
        links_.set(links_.column(field.key), field.text, field.kind != Kind::string);
        if (field.kind == Kind::flag && is_one_of(field.key, {"directed", "undirected"}))
          way =
              (field.text == "true") == (field.key == "directed") ? Way::forward : Way::undirected;
      }
    }
    links_.add({end_named(name_of(*source)), end_named(name_of(*target))}, line(), way);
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
    if (!positions && !repeated_name_.empty())
      fail("two nodes without an id are called {}", repeated_name_);
    std::vector<Vertex> vertex_of(ends_.size());
    for (Vertex end = 0; end < ends_.size(); ++end) {
      vertex_of[end] = positions ? static_cast<Vertex>(to_unsigned(ends_[end]).value_or(0))
                                 : nodes_.refer(ends_[end], end_lines_[end]);
    }
    for (Edge& arc : records_.ends.span()) arc = {vertex_of[arc.u], vertex_of[arc.v]};
    if (has_nodes_) nodes_.admit_undeclared("node");
  }

  std::vector<Field> fields_;  // of the current node or link
  bool has_nodes_ = false;
  bool has_links_ = false;
  bool has_ids_ = false;
  bool ignored_columns_ = false;
  std::string repeated_name_;
  std::optional<bool> directed_;
  std::optional<bool> multigraph_;
  NameTable ends_;  // which the records refer to until all nodes are known
  std::vector<std::uint64_t> end_lines_;
};

}  // namespace

const Reader kJsonReader = read_with<NodeLinkParser>;

}  // namespace isthmus::io::detail
