#pragma once

#include <cstdint>
#include <vector>

#include "regions/level.hpp"

namespace isthmus::protocols {

/// The blocks as the actors leave them. A block's top is its member that is nearest to the root,
/// and its other members are its part. A root is a part of its own, which has no top.
struct BlockForest {
  /// For each vertex, the name of its part: one of the part's members.
  std::vector<Vertex> part;
  /// From each block's name to its top, by name.
  std::vector<Edge> tops;
  std::uint64_t root_count = 0;
  /// Filled on a whole level only.
  std::vector<Vertex> articulation_points;
};

BlockForest blocks_from_initiators(Level& level);

}  // namespace isthmus::protocols
