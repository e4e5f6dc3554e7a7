#include <isthmus/io/geojson.hpp>

#include "text/text.hpp"

namespace isthmus::io {

GeoJsonWriter::GeoJsonWriter(const LoadedGraph& network, Sink sink)
    : network_(network), sink_(std::move(sink)) {
  if (network.coordinates.points.empty() &&
      (network.names.size() != 0 || network.format != Format::geojson)) {
    throw InputError(
        "the network has no coordinates, so it cannot be written as GeoJSON; a table of nodes can "
        "give them");
  }
  text_ = R"({"type": "FeatureCollection", )";
  // RFC 7946 has dropped this member, but GIS programs still need it for projected coordinates.
  if (!network.coordinates.system.empty()) {
    text_ += fmt::format(R"("crs": {{"type": "name", "properties": {{"name": {}}}}}, )",
                         escaped(network.coordinates.system, Escape::json));
  }
  text_ += R"("features": [)";
}

void GeoJsonWriter::link(std::size_t record, const std::vector<Property>& properties) {
  const std::vector<std::string>& header = network_.rows.header();
  std::vector<TableRows::Cell> cells = network_.rows.typed_cells(record);
  std::set<std::string> taken;
  for (const Property& property : properties) taken.insert(property.name);
  std::vector<Property> all;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    TableRows::Cell& cell = cells[column];
    std::string name = column < header.size() && !header[column].empty()
                           ? header[column]
                           : std::to_string(column + 1);
    while (!taken.insert(name).second) name += '_';
    // The geometry says that already, and for just this link.
    if (!network_.shapes[record].empty() && cell.text.ends_with(')') &&
        detail::contains(cell.text, "LINESTRING"))
      continue;
    const bool is_null = cell.text.empty();
    all.push_back(
        {std::move(name), is_null ? "null" : std::move(cell.text), is_null || cell.is_literal});
  }
  all.insert(all.end(), properties.begin(), properties.end());
  network_.shapes[record].empty() ? line(network_.ends[record], all)
                                  : add(network_.shapes[record], all);
}

void GeoJsonWriter::line(Edge ends, const std::vector<Property>& properties) {
  add(std::array{network_.coordinates.points[ends.u], network_.coordinates.points[ends.v]},
      properties);
}

void GeoJsonWriter::point(Vertex v, const std::vector<Property>& properties) {
  add({&network_.coordinates.points[v], 1}, properties);
}

void GeoJsonWriter::add(std::span<const Coordinates::Point> points,
                        const std::vector<Property>& properties) {
  text_ += std::exchange(is_empty_, false) ? "\n" : ",\n";
  text_ += R"({"type": "Feature", "properties": {)";
  for (const Property& property : properties) {
    if (&property != properties.data()) text_ += ", ";
    append_escaped(text_, property.name, Escape::json);
    text_ += ": ";
    text_ += property.is_literal ? property.value : escaped(property.value, Escape::json);
  }
  text_ += R"(}, "geometry": )";
  if (std::ranges::any_of(points, [](Coordinates::Point point) { return std::isnan(point.x); })) {
    text_ += "null}";
  } else {
    const bool is_line = points.size() > 1;
    text_ += is_line ? R"({"type": "LineString", "coordinates": [)"
                     : R"({"type": "Point", "coordinates": )";
    for (const Coordinates::Point& point : points) {
      fmt::format_to(std::back_inserter(text_), "{}[{}, {}]", &point == points.data() ? "" : ", ",
                     point.x, point.y);
    }
    text_ += is_line ? "]}}" : "}}";
  }
  constexpr std::size_t kPieceBytes = std::size_t{64} << 10;
  if (text_.size() >= kPieceBytes) sink_(std::exchange(text_, {}));
}

void GeoJsonWriter::finish() { sink_(std::exchange(text_, {}) + (is_empty_ ? "]}\n" : "\n]}\n")); }

}  // namespace isthmus::io
