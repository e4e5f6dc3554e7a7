// Component labels once every link has its verdict: the actors find what is connected without the
// bridges, in regions. Unlike the verdicts, this takes rounds that grow with the graph.
#pragma once

#include <isthmus/bridges.hpp>
#include <isthmus/network.hpp>

namespace isthmus::protocols {

/// Completes a result whose `bridges` are all known. The labels are counted with the `network`.
void add_components(BridgeResult& result, Network<>& network, Engine& engine, const Graph& graph,
                    const BridgeOptions& options);

}  // namespace isthmus::protocols
