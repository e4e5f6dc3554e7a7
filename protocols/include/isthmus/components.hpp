#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <isthmus/algorithm.hpp>
#include <isthmus/engine.hpp>
#include <isthmus/graph.hpp>
#include <isthmus/run_options.hpp>
#include <isthmus/statistics.hpp>

namespace isthmus {

struct ComponentOptions {
  /// 1, 2 or 3. Any other throws std::invalid_argument.
  unsigned k = 2;
  /// As in BridgeOptions.
  std::optional<Vertex> leader;
  bool elect = false;
  RunOptions run;
  /// Single, regions or automatic. Only single takes a leader or an election.
  Algorithm algorithm = Algorithm::single;
};

struct ComponentResult {
  /// For each vertex, the least vertex of its component.
  std::vector<Vertex> component;
  std::uint64_t component_count = 0;
  std::uint64_t connected_component_count = 0;
  Statistics stats;
  /// The one that ran: never Algorithm::automatic.
  Algorithm algorithm = Algorithm::single;
};

/// Finds the k-edge-connected components: the classes of vertices that are joined by k paths with
/// no link in common. For k = 3 the paths may leave the class, and the answer rests on random
/// labels: it is wrong with probability below 3m² / 2^128 for m links or vertices, whichever are
/// more.
ComponentResult find_components(Engine& engine, const Graph& graph,
                                const ComponentOptions& options = {});
ComponentResult find_components(const Graph& graph, const ComponentOptions& options = {});

}  // namespace isthmus
