#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/bridges.hpp>
#include <isthmus/graph.hpp>

namespace isthmus {

struct Repairs {
  /// Positions among the candidates, ascending.
  std::vector<std::uint64_t> chosen;
  double cost = 0;
  /// What the graph has with them, and would have with all the candidates.
  std::uint64_t bridge_count = 0;
  std::uint64_t connected_component_count = 0;
};

/// Chooses new links that join and protect all that the candidates can. None is needless, and on a
/// connected graph they cost at most twice the least. Separate parts are first joined as cheaply as
/// possible. It runs on the calling thread, in near-linear time.
///
/// `costs` has one for each candidate, finite and not negative; without them each costs 1. Other
/// costs, or a result that is unfinished or has no component labels, throw std::invalid_argument.
/// An end that is no vertex throws std::out_of_range.
Repairs augment(const BridgeResult& result, std::span<const Edge> candidates,
                std::span<const double> costs = {});

}  // namespace isthmus
