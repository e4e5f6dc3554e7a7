#pragma once

#include <span>

#include <isthmus/bridges.hpp>
#include <isthmus/network.hpp>

namespace isthmus::protocols {

/// The five phases on a network that may be part of a larger run. Leaves `stats` empty.
BridgeResult run_five_phases(Network<>& network, std::span<const Vertex> initiators);

/// Phases 2 to 5 likewise. Throws std::invalid_argument unless the forest spans the graph.
BridgeResult run_on_given_forest(Network<>& network, const Graph& graph,
                                 std::span<const Vertex> parents);

}  // namespace isthmus::protocols
