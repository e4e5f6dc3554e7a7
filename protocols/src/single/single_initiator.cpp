// Result: bridges and 2-edge-connected components, in 5h + 4 rounds for a tree of height h.
// Method: the five phases in phases/.
// Source: David Pritchard, "An Optimal Distributed Edge-Biconnectivity Algorithm".
#include "single/single_initiator.hpp"

#include <stdexcept>
#include <string>
#include <vector>

#include <isthmus/tree_runs.hpp>

#include "phases/component_labels.hpp"
#include "phases/marking.hpp"
#include "phases/node.hpp"
#include "phases/preorder_labels.hpp"
#include "phases/search_tree.hpp"
#include "phases/subtree_sizes.hpp"

namespace isthmus::protocols {
namespace {

struct TreeLink {
  bool is_bridge;
};

/// Once an actor has announced its component, the verdict is all that the host needs of it.
struct BridgeNode : Node {
  [[nodiscard]] TreeLink kept_after_run() const { return {is_under_bridge()}; }
};

BridgeResult read_answer(Trees<TreeLink, Vertex> trees) {
  BridgeResult result;
  result.bridges = trees.parent_links_where([](TreeLink link) { return link.is_bridge; });
  result.component = trees.take_announcements();
  result.connected_component_count = trees.count();
  result.component_count = trees.count() + result.bridges.size();
  result.tree_height = trees.height();
  return result;
}

void require_spanning(const Graph& graph, const Trees<TreeLink, Vertex>& trees) {
  std::vector<Vertex> root_of(graph.vertex_count());
  trees.for_each([&](Vertex v, Vertex parent, TreeLink /*link*/) {
    root_of[v] = parent == kNoVertex ? v : root_of[parent];
  });
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbours(u)) {
      if (root_of[u] == root_of[v]) continue;
      throw std::invalid_argument("the forest does not span: the link from " + std::to_string(u) +
                                  " to " + std::to_string(v) + " joins two of its trees");
    }
  }
}

}  // namespace

BridgeResult run_on_given_forest(Network<>& network, const Graph& graph,
                                 std::span<const Vertex> parents) {
  auto trees = run_on_spanning_forest<BridgeNode>(
      network, [&](Vertex v) { return parents[v]; }, SubtreeSizes{}, PreorderLabels{}, CrossLinks{},
      ForwardMarks{}, ComponentLabels{});
  require_spanning(graph, trees);
  return read_answer(std::move(trees));
}

BridgeResult run_five_phases(Network<>& network, std::span<const Vertex> initiators) {
  return read_answer(network.grow_trees<BridgeNode>(initiators, SearchTree{}, SubtreeSizes{},
                                                    PreorderLabels{}, CrossLinks{}, ForwardMarks{},
                                                    ComponentLabels{}));
}

}  // namespace isthmus::protocols
