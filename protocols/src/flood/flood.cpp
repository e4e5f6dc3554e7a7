// Result: bridges, and the cycle-witness radius Υ. Every link is rightly classed by round 2Υ + 1.
// Method: every actor tells its neighbours all that it learns, until nobody learns anything.
// Source: David Pritchard, "An Optimal Distributed Edge-Biconnectivity Algorithm", the opening of
// the section "A Near-Optimal Local Algorithm".
#include <algorithm>

#include <isthmus/network.hpp>

#include "algorithms.hpp"
#include "flood/flooding.hpp"
#include "leaderless/labelling.hpp"
#include "leaderless/verdict.hpp"

namespace isthmus::protocols {

BridgeResult flood(Engine& engine, const Graph& graph, const BridgeOptions& options) {
  const MemoryLimit limit(engine, graph, options);
  Network<Flooder, FloodLink> network(engine, graph, options.run);
  network.run(Flooding{limit});

  BridgeResult result;
  result.bridges = links_with(engine, Verdict::bridge, graph, network.link_states());
  result.witness_radius = 0;
  for (const FloodLink& link : network.link_states()) {
    if (link.verdict == Verdict::bridge) continue;
    result.witness_radius = std::max(*result.witness_radius, link.witnessed_at);
  }
  Network<> outer(network, graph);
  add_components(result, outer, engine, graph, options);
  result.stats = network.statistics();
  return result;
}

}  // namespace isthmus::protocols
