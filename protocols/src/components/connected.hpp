// The labelling of whatever is connected.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "regions/level.hpp"

namespace isthmus::protocols {

struct ConnectedLabels {
  std::vector<Vertex> least;  ///< For each vertex, the least that it is connected to.
  std::uint64_t count = 0;
};

/// A search, a convergecast of the least vertex and its announcement: 3h + 3 rounds.
ConnectedLabels label_connected(Network<>& network, std::span<const Vertex> initiators);

/// By the level's algorithm.
ConnectedLabels label_connected(Level& level);

}  // namespace isthmus::protocols
