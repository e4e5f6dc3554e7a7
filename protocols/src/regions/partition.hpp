// How a graph is cut into regions. The choice depends on the graph and the seed alone, and never
// changes the answer.
#pragma once

#include <cstdint>
#include <functional>

#include <isthmus/graph.hpp>

namespace isthmus::protocols {

struct Partition {
  enum class Kind : std::uint8_t { whole, ranges, cells };

  Kind kind = Kind::whole;
  /// The ids in a range, or the vertices for each centre of a cell.
  Vertex size = 0;
};

/// Ranges if a sample of the links shows that few would leave one; else cells if a few short
/// searches show that the graph is deep; else the whole graph.
Partition choose_partition(const Graph& graph, std::uint64_t seed);

/// Asked for the graph, and again for each overlay.
using ChoosePartition = std::function<Partition(const Graph& graph, std::uint64_t seed)>;

}  // namespace isthmus::protocols
