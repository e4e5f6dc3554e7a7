// Result: articulation points and blocks, in 5h + 3s + 7 rounds for a search tree of height h and
// trees of height s on the skeleton. Since s can exceed the diameter, that is not O(D).
// Method: phases 1 to 4 give the skeleton, and a search over its links alone gives the blocks.
// Source: Tarjan and Vishkin, "An efficient parallel biconnectivity algorithm" (1985).
#include <isthmus/host.hpp>
#include <isthmus/network.hpp>
#include <isthmus/subgraph.hpp>

#include "blocks/block_forest.hpp"
#include "blocks/skeleton.hpp"
#include "components/connected.hpp"
#include "initiators.hpp"
#include "phases/marking.hpp"
#include "phases/node.hpp"
#include "phases/preorder_labels.hpp"
#include "phases/subtree_sizes.hpp"

namespace isthmus::protocols {
namespace {

/// From child to parent, by child.
std::vector<Edge> list_fences(Engine& engine, std::span<const BlockMember> members) {
  return host::filter(
      engine, members.size(),
      [=](std::size_t v) {
        const Vertex fence = members[v].fence;
        return (fence != kNoVertex) & (fence != v);
      },
      [=](std::size_t v) {
        return Edge{static_cast<Vertex>(v), members[v].fence};
      });
}

/// Several fences may lead up from one part, all to its top.
std::vector<Edge> find_tops(Engine& engine, std::span<const Vertex> part,
                            std::span<const Edge> fences) {
  std::vector<Edge> tops = host::filter(
      engine, fences.size(),
      [=](std::size_t at) { return part[fences[at].u] != part[fences[at].v]; },
      [=](std::size_t at) {
        return Edge{part[fences[at].u], fences[at].v};
      });
  host::sort_by_key(engine, tops, part.size(), [](Edge top) { return top.u; });
  return host::filter(
      engine, tops.size(), [&](std::size_t at) { return at == 0 || tops[at].u != tops[at - 1].u; },
      [&](std::size_t at) { return tops[at]; });
}

std::vector<Vertex> label_parts(Level& level, const Graph& skeleton) {
  Network<> network(level.network(), skeleton);
  return label_connected(network, choose_initiators(network, skeleton, {}, level.plan().elect))
      .least;
}

}  // namespace

BlockForest blocks_from_initiators(Level& level) {
  Engine& engine = level.engine();
  const std::vector<Vertex> initiators = level.initiators();
  Network<BlockMember> network(level.network(), level.graph());
  const std::span<BlockMember> members = network.states();

  BlockForest forest;
  forest.root_count =
      network
          .grow_trees<Node>(initiators, LeastParentSearch{}, SubtreeSizes{}, PreorderLabels{},
                            CrossLinks{}, ForwardMarks{}, FindFences{})
          .count();

  const std::vector<Edge> fences = list_fences(engine, members);
  forest.part = label_parts(level, without_links(engine, level.graph(), fences));
  host::for_each(engine, members.size(), [&](std::size_t v) { members[v].part = forest.part[v]; });

  std::vector<Vertex> under_fences = host::make_vector<Vertex>(engine, fences.size());
  host::for_each(engine, fences.size(), [&](std::size_t at) { under_fences[at] = fences[at].u; });
  network.run(CompareBlocks{}, under_fences);

  forest.articulation_points =
      network.select([](const BlockMember& member) { return member.is_articulation_point; });
  forest.tops = find_tops(engine, forest.part, fences);
  return forest;
}

}  // namespace isthmus::protocols
