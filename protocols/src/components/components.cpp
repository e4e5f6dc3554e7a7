#include <isthmus/components.hpp>

#include <stdexcept>
#include <utility>

#include "components/connected.hpp"
#include "components/three_edge.hpp"
#include "questions.hpp"

namespace isthmus {

ComponentResult protocols::components_of(Level& level, unsigned k) {
  ComponentResult result;
  if (k == 1) {
    ConnectedLabels labels = label_connected(level);
    result = {std::move(labels.least), labels.count, labels.count};
  } else if (k == 2) {
    BridgeResult found = bridges_of(level);
    result = {std::move(found.component), found.component_count.value_or(0),
              found.connected_component_count.value_or(0)};
  } else {
    result = label_three_edge_components(level);
  }
  result.algorithm = level.plan().algorithm;
  result.stats = level.network().statistics();
  return result;
}

ComponentResult find_components(Engine& engine, const Graph& graph,
                                const ComponentOptions& options) {
  if (options.k < 1 || options.k > 3) throw std::invalid_argument("k must be 1, 2 or 3");
  protocols::Level level(engine, graph, protocols::Plan::of(options));
  return protocols::components_of(level, options.k);
}

ComponentResult find_components(const Graph& graph, const ComponentOptions& options) {
  Engine engine;
  return find_components(engine, graph, options);
}

}  // namespace isthmus
