#include "formats/nodes.hpp"

#include <charconv>
#include <cmath>

namespace isthmus::io::detail {

Attribute Attributes::named(std::string_view name) const {
  const ReadOptions& options = reading_.options();
  if (!name.empty() && name == options.label) return {Meaning::label};
  const std::string lower = lower_case(name);
  if (is_one_of(lower, {"label", "name"})) {
    const bool wanted = options.label.empty() && spare_.attribute.empty();
    return wanted ? Attribute{Meaning::spare_label, std::string(name)} : Attribute{};
  }
  if (!options.keep_coordinates) return {};
  if (is_one_of(lower, {"longitude", "lon", "lng", "long"})) return {Meaning::longitude};
  if (is_one_of(lower, {"latitude", "lat"})) return {Meaning::latitude};
  return {lower == "x" ? Meaning::x : lower == "y" ? Meaning::y : Meaning::none};
}

Attribute Attributes::drawn(std::string_view name) const {
  if (!reading_.options().keep_coordinates) return {};
  if (name == "x") return {Meaning::drawn_x};
  if (name == "y") return {Meaning::drawn_y};
  if (name == "width") return {Meaning::drawn_width};
  return {name == "height" ? Meaning::drawn_height : Meaning::none};
}

void Attributes::set(Vertex v, std::string_view id, const Attribute& attribute,
                     std::string_view value, std::uint64_t line) {
  if (!attribute || value.empty()) return;
  if (attribute.meaning == Meaning::label) {
    reading_.check_name_length(value, line);
    labelled_.push_back(v);
    labels_.push_back(value);
  } else if (attribute.meaning == Meaning::spare_label) {
    if (spare_.attribute.empty() && value != id) spare_ = {attribute.name, shown(id), shown(value)};
  } else {
    if (value.front() == '+') value.remove_prefix(1);
    double number = 0;
    const char* const end = value.data() + value.size();
    const auto parsed = std::from_chars(value.data(), end, number);
    if (parsed.ec == std::errc{} && parsed.ptr == end && std::isfinite(number)) {
      measures_.push_back({v, attribute.meaning, number});
    }
  }
}

// Empty unless two vertices lie apart: writers put all at 0, 0 when they know no better.
std::vector<Coordinates::Point> Attributes::points(Vertex count, Meaning x, Meaning y) const {
  std::vector<Coordinates::Point> placed(count, kNowhere);
  for (const Measure& measure : measures_) {
    if (measure.meaning == x) placed[measure.vertex].x = measure.value;
    if (measure.meaning == y) placed[measure.vertex].y = measure.value;
  }
  if (x == Meaning::drawn_x) {
    for (const Measure& measure : measures_) {
      if (measure.meaning == Meaning::drawn_width) placed[measure.vertex].x += measure.value / 2;
      if (measure.meaning == Meaning::drawn_height) placed[measure.vertex].y += measure.value / 2;
    }
    for (Coordinates::Point& point : placed) point.y = -point.y;
  }
  const Coordinates::Point* first = nullptr;
  bool apart = false;
  for (Coordinates::Point& point : placed) {
    if (!std::isfinite(point.x) || !std::isfinite(point.y)) {
      point = kNowhere;
      continue;
    }
    if (first == nullptr) first = &point;
    apart = apart || point.x != first->x || point.y != first->y;
  }
  if (!apart) placed.clear();
  return placed;
}

void Attributes::finish(Vertex count, NamedEnds& records) const {
  if (!spare_.attribute.empty()) {
    reading_.remark("vertices are called by their ids, such as {} for {}; {} uses the labels",
                    spare_.id, spare_.label, option("label", spare_.attribute));
  }
  if (measures_.empty()) return;
  auto placed = points(count, Meaning::longitude, Meaning::latitude);
  records.coordinates.geographic =
      !placed.empty() && std::none_of(placed.begin(), placed.end(), [](Coordinates::Point point) {
        return std::abs(point.x) > 360 || std::abs(point.y) > 90;
      });
  if (placed.empty()) placed = points(count, Meaning::x, Meaning::y);
  if (placed.empty()) placed = points(count, Meaning::drawn_x, Meaning::drawn_y);
  records.coordinates.points = std::move(placed);
}

Strings Attributes::labels(Vertex count, FunctionRef<std::string(Vertex)> id_of) const {
  const std::string attribute = shown(reading_.options().label);
  if (labelled_.empty() && count != 0) {
    reading_.fail(0, "no vertex has the attribute {} that {} asks for", attribute, option("label"));
  }
  std::vector<std::size_t> label_of(count);  // counted from 1
  for (std::size_t at = 0; at < labelled_.size(); ++at) label_of[labelled_[at]] = at + 1;
  Strings names;
  NameTable distinct;
  std::uint64_t unlabelled = 0;
  for (Vertex v = 0; v < count; ++v) {
    if (label_of[v] != 0) {
      names.push_back(labels_[label_of[v] - 1]);
    } else {
      names.push_back(id_of(v));
      ++unlabelled;
    }
    distinct.intern(names[v]);
  }
  if (unlabelled != 0) {
    reading_.remark("the id stands in for {} on {}", attribute,
                    counted(unlabelled, "vertex", "vertices"));
  }
  if (distinct.size() != count) {
    reading_.remark("{} repeats on {}; vertices that print alike are still separate", attribute,
                    counted(count - distinct.size(), "vertex", "vertices"));
  }
  return names;
}

Vertex Nodes::declare(std::string_view id, std::uint64_t line) {
  const Vertex v = refer(id, line);
  if (declared_[v]) {
    reading_.fail(line, "the node id {} is declared twice; it first appears on line {}",
                  shown(ids_[v]), first_line_[v]);
  }
  declared_[v] = true;
  return v;
}

Vertex Nodes::refer(std::string_view id, std::uint64_t line) {
  if (id.empty()) reading_.fail(line, "a node id is empty");
  reading_.check_name_length(id, line);
  const Vertex v = ids_.intern(id);
  if (v == declared_.size()) {
    declared_.push_back(false);
    first_line_.push_back(line);
  }
  return v;
}

std::optional<Nodes::Undeclared> Nodes::first_undeclared() const {
  const auto v =
      static_cast<Vertex>(std::find(declared_.begin(), declared_.end(), false) - declared_.begin());
  if (v == declared_.size()) return std::nullopt;
  return Undeclared{shown(ids_[v]), first_line_[v]};
}

void Nodes::admit_undeclared(std::string_view declarer) const {
  if (const auto node = first_undeclared()) {
    reading_.assume(
        "line {} uses the id {}, which no {} declares; such ids count as vertices, so correct any "
        "that is mistyped",
        node->line, node->id, declarer);
  }
}

void Nodes::finish(Records& records) {
  Strings names = ids_.take_names();
  const auto count = static_cast<Vertex>(names.size());
  attributes_.finish(count, records);
  if (!reading_.options().label.empty() && format_entry(records.format).has_labels) {
    names = attributes_.labels(count, [&](Vertex v) { return std::string(names[v]); });
  }
  records.assign_names(reading_.workers(), std::move(names));
}

bool DistinctRecords::is_new(Edge edge, std::uint32_t kind) {
  const std::array<std::uint32_t, 3> key{edge.u, edge.v, kind};
  const std::size_t before = seen_.size();
  return seen_.intern({reinterpret_cast<const char*>(key.data()), sizeof key}) == before;
}

}  // namespace isthmus::io::detail
