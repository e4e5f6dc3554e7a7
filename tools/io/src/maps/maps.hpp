#pragma once

#include "links/records.hpp"

namespace isthmus::io::detail {

/// Cuts the lines of all maps among `parts` at the points that they share, and makes a record of
/// each stretch. Tells of near misses, or joins them.
void connect_lines(Reading& reading, std::span<Records> parts);

/// The lines of all maps, end to end.
struct Polylines {
  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }

  PageArray<Point> points;
  std::vector<std::size_t> starts{0};
  bool geographic = false;
};

/// A loose end, and the place on another line that is nearest to it.
struct NearMiss {
  std::size_t end;    ///< Its index among the points.
  std::size_t point;  ///< That place, or the start of the segment that it lies on.
  Point place;
  bool is_inside_segment = false;
  double distance = INFINITY;
};

/// Those of `loose_ends` that lie within `reach` of another line. One of that line's own points
/// comes before a nearer place between them, which would leave a stub.
std::vector<NearMiss> find_near_misses(Workers& workers, const Polylines& lines,
                                       std::span<const std::size_t> loose_ends, double reach);

}  // namespace isthmus::io::detail
