// A drawing of discs and lines, between its layout and its SVG. Labels and tooltips are plain text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "report/geometry.hpp"
#include "report/scene.hpp"

namespace isthmus::report {

enum class DiscKind : std::uint8_t { largest_component, other_component, lone_vertex, unsupplied };

struct Disc {
  Point centre;
  double radius = 0;
  /// Of a pale ring around it, if greater than `radius`.
  double outer_radius = 0;
  DiscKind kind = DiscKind::lone_vertex;
  std::string label;
  /// Takes the place of `label` if it fits inside the disc.
  std::string inner_label;
  /// Greater ranks are labelled first, while there is room; rank 0 in grey.
  double rank = 0;
  std::string tooltip;
  /// On a map, for a vertex without coordinates.
  bool is_hollow = false;
};

/// In the order in which they are drawn. The first two are bands under the links that they mark.
enum class LineKind : std::uint8_t { scenario, pair, link, multiple, new_link, bridge };

struct Line {
  std::size_t from = 0;
  std::size_t to = 0;
  LineKind kind = LineKind::link;
  std::string tooltip;
  /// For one of the worst failures: what it cuts off, and its place in its list.
  std::string badge;
  std::size_t rank = 0;
  /// On a map of lines, one for each parallel link. Without any, the line is straight.
  std::vector<Polyline> polylines;
};

/// Where on a disc a vertex is.
struct Spot {
  std::size_t disc = 0;
  /// On the rim, facing that disc.
  std::optional<std::size_t> towards;
  bool is_in_ring = false;
};

/// Marks a source, as a square, or an articulation point, as a diamond.
struct Pin {
  Spot spot;
  bool is_source = false;
  char letter = 'S';
  std::string tooltip;
  Point centre;
};

struct Figure {
  /// Each way that the line takes, from the centre of one disc to that of the other.
  [[nodiscard]] std::vector<Polyline> ways_of(const Line& line) const;

  std::vector<Disc> discs;
  std::vector<Line> lines;
  std::vector<Pin> pins;
};

/// Its connected parts side by side, the largest first; or all in one part, on the file's places.
struct Layout {
  /// Each part is a range of the discs.
  std::vector<std::size_t> part_ends;
  Figure figure;
};

Layout lay_out_graph(const Scene& scene);
Layout lay_out_forest(const Scene& scene);
/// Only what the page lists gets a disc; the links are a backdrop.
Layout lay_out_map(const Scene& scene);

/// The first of the nodes with most vertices.
Vertex largest_node(const BridgeForest& forest);
DiscKind kind_of(const Scene& scene, Vertex node, Vertex largest_node);

Line bridge_line(const Scene& scene, std::size_t from, std::size_t to, std::size_t bridge);
Line new_line(const Scene& scene, std::size_t from, std::size_t to, std::size_t new_link);

/// "C7: Bari – Athens"
std::string link_tooltip(const Scene& scene, Edge link);

/// Marks the links of the worst pair and of the worst scenario.
void add_bands(const Scene& scene, const std::function<std::size_t(Vertex)>& disc_of,
               Figure& figure);

/// Simplifies the lines' polylines until the page can hold them.
void simplify_polylines(Figure& figure);

/// Pins each source and each of the worst articulation points that has a spot.
void add_pins(const Scene& scene, const std::function<std::optional<Spot>(Vertex)>& spot_of,
              Figure& figure);

}  // namespace isthmus::report
