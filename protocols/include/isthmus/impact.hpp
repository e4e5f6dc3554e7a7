// What the loss of one bridge or one vertex cuts off. These run on the engine's threads, or without
// one on the calling thread, in time and memory linear in the number of vertices.
#pragma once

#include <span>
#include <vector>

#include <isthmus/blocks.hpp>
#include <isthmus/bridges.hpp>
#include <isthmus/graph.hpp>

namespace isthmus {

struct ImpactOptions {
  /// With sources, what is cut off is all that reached one and no longer does. Without, it is all
  /// of the connected component but the heaviest part that remains. A source that is no vertex
  /// throws std::out_of_range.
  std::span<const Vertex> sources;
  /// One for each vertex, finite and not negative, or std::invalid_argument is thrown. Without
  /// them, each vertex weighs 1. They are added in fixed point, to 2^-95 of the greatest, so no
  /// sum depends on the order of its terms.
  std::span<const double> weights;
};

/// Both have an entry for each bridge of the result.
struct BridgeImpact {
  std::vector<double> cut_off;
  /// The bridge's end on the side that is cut off. Of equal weights that is the side with fewer
  /// vertices, and then that of `v`. With sources, kNoVertex if both sides have one or neither has.
  std::vector<Vertex> side;
};

/// Throws std::invalid_argument unless the result is finished and has component labels.
BridgeImpact bridge_impact(Engine& engine, const BridgeResult& result,
                           const ImpactOptions& options = {});
BridgeImpact bridge_impact(const BridgeResult& result, const ImpactOptions& options = {});

/// An entry for each articulation point. Its own weight never counts, and as a source it is lost.
std::vector<double> articulation_impact(Engine& engine, const BlockResult& result,
                                        const ImpactOptions& options = {});
std::vector<double> articulation_impact(const BlockResult& result,
                                        const ImpactOptions& options = {});

}  // namespace isthmus
