#pragma once

#include <optional>
#include <vector>

#include <isthmus/network.hpp>

namespace isthmus::protocols {

/// A well-connected vertex tends to make a short tree.
std::vector<Vertex> default_initiators(auto& network) {
  const Vertex best = network.best_connected_vertex();
  if (best == kNoVertex) return {};
  return {best};
}

/// The winners of an election, the leader, or else the default. `graph` is the network's. Throws
/// std::invalid_argument if given both.
std::vector<Vertex> choose_initiators(Network<>& network, const Graph& graph,
                                      std::optional<Vertex> leader, bool elect);

}  // namespace isthmus::protocols
