// The shapes of a map's lines, in few enough points for a page.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "report/geometry.hpp"

namespace isthmus::report {

using Polyline = std::vector<Point>;

/// Drops points, but not the ends, while each line stays within `tolerance` of them all. Doubles
/// the tolerance until the lines have at most `most_bends` points between their ends.
void simplify_to_fit(std::span<Polyline* const> polylines, double tolerance,
                     std::size_t most_bends);

/// Half way along a line of at least two points, and its direction there.
struct Midpoint {
  Point at;
  Point along;
};
Midpoint midpoint(const Polyline& polyline);

}  // namespace isthmus::report
