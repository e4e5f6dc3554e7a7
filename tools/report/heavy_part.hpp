#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <isthmus/bridge_forest.hpp>

namespace isthmus::report {

struct HeavyNode {
  Vertex node = 0;
  /// Its parent's place in the same list, which is earlier, and the bridge to it. Not for the root.
  std::size_t parent = 0;
  Vertex bridge = 0;
  /// The vertices behind those of its bridges that were left out.
  Vertex hidden = 0;
};

struct HeavyPart {
  std::vector<std::vector<HeavyNode>> trees;
  /// For each node of the forest, the chosen node that it is or lies behind; else kNoVertex.
  std::vector<Vertex> shown_by;
};

struct FavouredBridge {
  Vertex bridge;
  /// The node at its end that is not cut off.
  Vertex near_node;
};

/// As much of the forest as one picture can hold. Each of the heaviest trees is grown from its
/// centroid, by a favoured bridge if one is at hand, else by that with most vertices behind it. The
/// first favoured bridge is always shown: its tree comes first, and grows from its near end.
HeavyPart heavy_part(const BridgeForest& forest, std::span<const FavouredBridge> favoured = {});

}  // namespace isthmus::report
