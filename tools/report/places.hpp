#pragma once

#include <vector>

#include <isthmus/graph.hpp>
#include <isthmus/io/read.hpp>

#include "report/geometry.hpp"

namespace isthmus::report {

/// Where the file's coordinates put the vertices, with north at the top.
struct Places {
  /// One for each vertex, from 0 to `size`. Empty if the coordinates would make no picture.
  std::vector<Point> at;
  /// Its longer side is 1.
  Point size;
  /// The vertices without coordinates, which lie among their neighbours.
  std::vector<bool> is_guessed;
  /// A few vertices lay so far out that they were drawn in.
  bool is_squeezed = false;
};

Places place(const Graph& graph, const io::Coordinates& coordinates);

}  // namespace isthmus::report
