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

struct CutOptions {
  /// As in BridgeOptions.
  std::optional<Vertex> leader;
  bool elect = false;
  RunOptions run;
  /// Single, regions or automatic. Only single takes a leader or an election.
  Algorithm algorithm = Algorithm::single;
};

/// Classes of links, any two of which disconnect their component together. Bridges, and links in
/// no such pair, are left out.
struct CutResult {
  /// Class by class. Each class is ascending with u < v; classes are ordered by their first link.
  std::vector<Edge> links;
  /// Class c is `links[class_offsets[c]]` up to `class_offsets[c + 1]`.
  std::vector<std::uint64_t> class_offsets{0};

  std::uint64_t bridge_count = 0;
  std::uint64_t connected_component_count = 0;
  Statistics stats;
  /// The one that ran: never Algorithm::automatic.
  Algorithm algorithm = Algorithm::single;
};

/// Finds the 2-edge cuts by cycle-space sampling.
CutResult find_cuts(Engine& engine, const Graph& graph, const CutOptions& options = {});
CutResult find_cuts(const Graph& graph, const CutOptions& options = {});

}  // namespace isthmus
