// The algorithms behind find_bridges, which has checked their options.
#pragma once

#include <isthmus/bridges.hpp>

namespace isthmus::protocols {

BridgeResult local(Engine& engine, const Graph& graph, const BridgeOptions& options);
BridgeResult flood(Engine& engine, const Graph& graph, const BridgeOptions& options);

}  // namespace isthmus::protocols
