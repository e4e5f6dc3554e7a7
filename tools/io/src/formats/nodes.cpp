#include "formats/parser.hpp"

namespace isthmus::io::detail {

Vertex Nodes::declare(std::string_view id, std::uint64_t line) {
  const Vertex v = refer(id, line);
  if (declared_[v]) {
    reading_.fail(line, "the node id {} is declared twice; it first appears on line {}", shown(id),
                  first_line_[v]);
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

void Nodes::admit_undeclared(std::string_view declarer) const {
  const auto v = static_cast<Vertex>(std::ranges::find(declared_, false) - declared_.begin());
  if (v == size()) return;
  reading_.assume(
      "line {} uses the id {}, which no {} declares; such ids count as vertices, so correct any "
      "that is mistyped",
      first_line_[v], shown(ids_[v]), declarer);
}

void Nodes::refuse_undeclared() const {
  const auto v = static_cast<Vertex>(std::ranges::find(declared_, false) - declared_.begin());
  if (v == size()) return;
  reading_.fail(first_line_[v], "an edge uses the id {}, which no node declares", shown(ids_[v]));
}

std::string Nodes::id_of(Vertex v) const {
  return size() != 0 ? std::string(ids_[v]) : std::to_string(v + 1);
}

Nodes::Axis Nodes::axis_of(std::string_view attribute) const {
  if (!reading_.options().keep_coordinates) return Axis::none;
  if (is_among(attribute, "longitude|lon|lng|long")) return Axis::longitude;
  if (is_among(attribute, "latitude|lat")) return Axis::latitude;
  return is_among(attribute, "x") ? Axis::x : is_among(attribute, "y") ? Axis::y : Axis::none;
}

bool Nodes::wants(std::string_view attribute) const {
  if (axis_of(attribute) != Axis::none) return true;
  return label_.empty() ? !spare_label_ && is_among(attribute, "label|name") : attribute == label_;
}

void Nodes::describe(Vertex v, std::string_view attribute, std::string_view value,
                     std::uint64_t line) {
  if (value.empty() || !wants(attribute)) return;
  if (attribute == label_) {
    reading_.check_name_length(value, line);
    labelled_.push_back(v);
    labels_.push_back(value);
  } else if (const Axis axis = axis_of(attribute); axis != Axis::none) {
    measure(v, axis, value);
  } else if (value != id_of(v)) {
    spare_label_ =
        reading_.compose("vertices are called by their ids, such as {} for {}; {} uses the labels",
                         shown(id_of(v)), shown(value), option("label", attribute));
  }
}

void Nodes::draw(Vertex v, std::string_view attribute, std::string_view value) {
  if (!reading_.options().keep_coordinates) return;
  if (attribute == "x") measure(v, Axis::across, value);
  if (attribute == "y") measure(v, Axis::down, value);
  if (attribute == "width") measure(v, Axis::width, value);
  if (attribute == "height") measure(v, Axis::height, value);
}

void Nodes::measure(Vertex v, Axis axis, std::string_view value) {
  take_prefix(value, "+");
  if (const auto number = to_finite(value)) measures_.push_back({v, axis, *number});
}

// Empty unless two vertices lie apart: writers put all at 0, 0 when they know no better.
std::vector<Point> Nodes::points(Vertex count, Axis x, Axis y) const {
  std::vector<Point> placed(count, kNowhere);
  for (const auto& [v, axis, value] : measures_) {
    if (axis == x) placed[v].x = value;
    if (axis == y) placed[v].y = y == Axis::down ? -value : value;
  }
  for (const auto& [v, axis, value] : measures_) {
    if (axis == Axis::width && x == Axis::across) placed[v].x += value / 2;
    if (axis == Axis::height && y == Axis::down) placed[v].y -= value / 2;
  }
  const Point* first = nullptr;
  bool apart = false;
  for (Point& point : placed) {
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

// Each vertex's label, or its id where it has none.
Strings Nodes::labels(Vertex count) const {
  if (labelled_.empty() && count != 0)
    reading_.fail(0, "no vertex has the attribute {} that {} asks for", shown(label_),
                  option("label"));
  std::vector<std::size_t> label_of(count);  // counted from 1
  for (std::size_t at = 0; at < labelled_.size(); ++at) label_of[labelled_[at]] = at + 1;
  Strings names;
  NameTable distinct;
  for (Vertex v = 0; v < count; ++v) {
    names.push_back(label_of[v] != 0 ? labels_[label_of[v] - 1] : std::string_view(id_of(v)));
    distinct.intern(names[v]);
  }
  if (const auto unlabelled = std::ranges::count(label_of, 0U)) {
    reading_.remark("the id stands in for {} on {}", shown(label_),
                    counted(unlabelled, "vertex", "vertices"));
  }
  if (distinct.size() != count) {
    reading_.remark("{} repeats on {}; vertices that print alike are still separate", shown(label_),
                    counted(count - distinct.size(), "vertex", "vertices"));
  }
  return names;
}

void Nodes::finish(Records& records) {
  if (spare_label_) reading_.add(*spare_label_, false);
  const Vertex count = std::max(static_cast<Vertex>(size()), records.names.size());
  if (!measures_.empty()) {
    std::vector<Point>& placed = records.coordinates.points;
    placed = points(count, Axis::longitude, Axis::latitude);
    records.coordinates.geographic = !placed.empty() && std::ranges::all_of(placed, fits_degrees);
    if (placed.empty()) placed = points(count, Axis::x, Axis::y);
    if (placed.empty()) placed = points(count, Axis::across, Axis::down);
  }
  if (!label_.empty() && format_entry(records.format).has_labels) {
    records.assign_names(reading_.workers(), labels(count));
  } else if (size() != 0) {
    records.assign_names(reading_.workers(), ids_.take_names());
  }
}

}  // namespace isthmus::io::detail
