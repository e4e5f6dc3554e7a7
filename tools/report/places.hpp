#pragma once

#include <optional>
#include <vector>

#include "report/geometry.hpp"
#include "report/report.hpp"

namespace isthmus::report {

/// False for coordinates that are unknown, or so large that their sums could overflow.
bool is_a_place(io::Coordinates::Point point);

/// From the file's coordinates to those of Places, in steps that each do nothing until they are
/// set.
struct Projection {
  Point operator()(io::Coordinates::Point point) const;

  /// Keeps a network round the Pacific in one piece.
  bool is_eastwards = false;
  /// Of a degree of longitude.
  double shortening = 1;
  /// What lies outside it is drawn in, to less than `reach` beyond it.
  std::optional<Box> window;
  double reach = 0;
  Point corner;
  double side = 1;
};

/// Where the file's coordinates put the vertices, with north at the top.
struct Places {
  /// One for each vertex, from 0 to `size`. Empty if the coordinates would make no picture.
  std::vector<Point> at;
  /// Its longer side is 1.
  Point size;
  /// The vertices without coordinates, which lie among their neighbours.
  std::vector<bool> is_guessed;
  Projection projection;
};

Places place(const Report& report);

}  // namespace isthmus::report
