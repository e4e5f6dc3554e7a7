#include "leaderless/labelling.hpp"

#include "phases/subtree_sizes.hpp"

namespace isthmus::protocols {

std::uint64_t count_connected_components(Engine& engine, const Graph& graph,
                                         const RunOptions& run) {
  struct Subtree {
    SubtreeSizes::Message descendants = 1;
  };
  Network network(engine, graph, {.stop = run.stop, .deadline = run.deadline});
  return network.grow_trees<Subtree>(default_initiators(network), SearchTree{}, SubtreeSizes{})
      .count();
}

}  // namespace isthmus::protocols
