// A function for each question. Each computes the answer through the runner, verifies it if the
// method says so, and notes its figures in the runner's outcome.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/blocks.hpp>
#include <isthmus/bridge_forest.hpp>
#include <isthmus/bridges.hpp>
#include <isthmus/components.hpp>
#include <isthmus/cuts.hpp>
#include <isthmus/impact.hpp>
#include <isthmus/repairs.hpp>
#include <isthmus/strong_components.hpp>

#include "analysis/candidates.hpp"
#include "analysis/ranking.hpp"
#include "analysis/runner.hpp"

namespace isthmus::analysis {

/// What is wanted besides the bridges.
struct BridgeNeeds {
  bool labels = false;
  bool impact = false;
  bool side = false;
  bool forest = false;
  bool new_links = false;
  /// To choose the `repairs` from.
  const Candidates* candidates = nullptr;
};

/// The bridges, and as much of what follows from them as was needed.
struct Bridges : BridgeResult {
  /// Of a link that is a bridge, with its ends in either order.
  [[nodiscard]] std::size_t index_of(Edge bridge) const;

  BridgeImpact impact;
  std::vector<Vertex> worst_first;
  BridgeForest forest;
  std::vector<Edge> new_links;
  Repairs repairs;
};

Bridges analyse_bridges(Runner& runner, const Graph& graph, BridgeNeeds needs,
                        const Ranking& ranking = {});

/// The blocks, and the impact of the articulation points if it was asked for.
struct Articulation : BlockResult {
  std::vector<double> cut_off;
  std::vector<Vertex> worst_first;
};

Articulation analyse_blocks(Runner& runner, const Graph& graph, bool needs_impact,
                            const Ranking& ranking = {});

ComponentResult analyse_components(Runner& runner, const Graph& graph, unsigned k);

CutResult analyse_cuts(Runner& runner, const Graph& graph);

StrongComponentResult analyse_strong_components(Runner& runner, std::uint64_t vertex_count,
                                                std::span<const Edge> arcs,
                                                StrongAlgorithm algorithm);

}  // namespace isthmus::analysis
