// What if several links fail together, in the manner of questions.hpp.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <isthmus/outages.hpp>

#include "analysis/ranking.hpp"
#include "analysis/runner.hpp"

namespace isthmus::analysis {

struct OutageNeeds {
  std::optional<std::uint64_t> top;
  bool members = false;
};

struct Outages {
  /// One for each scenario.
  std::vector<Loss> losses;
  /// The `top` scenarios, and if needed the vertices that each of those cuts off.
  std::vector<Vertex> worst_first;
  std::vector<std::vector<Vertex>> members;

  std::uint64_t connected_component_count = 0;
  Algorithm algorithm = Algorithm::single;
  Statistics stats;
};

/// The scenarios' links are positions in `links`.
Outages analyse_outages(Runner& runner, const Graph& graph, std::span<const Edge> links,
                        const Scenarios& scenarios, const Ranking& ranking, OutageNeeds needs = {});

/// For questions that come one at a time.
struct IndexedOutages {
  OutageIndex index;
  Algorithm algorithm = index.algorithm();
  Statistics stats = index.statistics();
};

IndexedOutages index_outages(Runner& runner, const Graph& graph, std::span<const Edge> links,
                             const Ranking& ranking);

struct Pairs : PairResult {
  std::vector<Vertex> worst_first;
};

Pairs analyse_pairs(Runner& runner, const Graph& graph, const Ranking& ranking);

}  // namespace isthmus::analysis
