#include "leaderless/labelling.hpp"

#include <utility>

#include <isthmus/subgraph.hpp>

#include "components/connected.hpp"

namespace isthmus::protocols {

void add_components(BridgeResult& result, Network<>& network, Engine& engine, const Graph& graph,
                    const BridgeOptions& options) {
  if (options.label_components) {
    const Graph components = without_links(engine, graph, result.bridges);
    Level level(engine, network, components, {.algorithm = Algorithm::regions, .run = options.run});
    ConnectedLabels labels = label_connected(level);
    result.component = std::move(labels.least);
    result.connected_component_count = labels.count - result.bridges.size();
  } else {
    // This count is the host's business, and in nobody's statistics.
    Level level(engine, graph,
                {.algorithm = Algorithm::automatic,
                 .run = {.stop = options.run.stop, .deadline = options.run.deadline}});
    result.connected_component_count = label_connected(level).count;
  }
  result.component_count = *result.connected_component_count + result.bridges.size();
}

}  // namespace isthmus::protocols
