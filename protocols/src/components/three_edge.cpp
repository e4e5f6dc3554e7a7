// Result: the 3-edge-connected components, in 3h + 4 rounds for a search tree of height h.
// Method: each bridge gets a random value, the links of each cut class get random values that sum
// to zero, and all other links get zero. A cycle passes through all of a class or none of it, so
// every path between two vertices has the same sum. It is zero exactly if no bridge and no pair of
// links parts them. One downcast gives each actor the sum from its root, which draws a value too.
#include "components/three_edge.hpp"

#include <vector>

#include "cuts/classes.hpp"

namespace isthmus::protocols {
namespace {

/// Replaces each tree link's label by its value. A class's cross link, which no downcast passes,
/// makes up for whatever its tree links draw. In a class without one, each link adds the draw of
/// the next to its own, so that every draw occurs twice.
void hand_out_values(Engine& engine, const Graph& graph, const LinkLabels& labels,
                     SampledTrees& trees) {
  struct InRing {
    std::uint32_t leader;
    std::uint32_t place;
  };
  const TreeLinkClasses classes = group_labels(engine, graph, labels, trees);
  const auto draws_freely = [&](std::size_t at) {
    const LabelKind kind = classes.kind(at);
    return ((kind == LabelKind::zero) | (kind == LabelKind::with_cross_link)) != 0;
  };
  const auto draw = [&](std::size_t at) { return labels.of_vertex(trees.vertex(at)); };

  std::vector<InRing> rings = host::filter(
      engine, graph.vertex_count(),
      [&](std::size_t at) { return classes.kind(at) == LabelKind::tree_links; },
      [&](std::size_t at) {
        return InRing{classes.leader[at], static_cast<std::uint32_t>(at)};
      });
  host::sort_by_key(engine, rings, graph.vertex_count(), [](InRing link) { return link.leader; });

  host::for_each(engine, graph.vertex_count(), [&](std::size_t at) {
    const std::uint64_t mask = -std::uint64_t{draws_freely(at)};
    trees.node(at) = {draw(at).low & mask, draw(at).high & mask};
  });
  host::for_each(engine, rings.size(), [&](std::size_t at) {
    const bool is_last = at + 1 == rings.size() || rings[at + 1].leader != rings[at].leader;
    const std::uint32_t next = is_last ? rings[at].leader : rings[at + 1].place;
    trees.node(rings[at].place) = draw(rings[at].place) ^ draw(next);
  });
}

}  // namespace

ComponentResult label_three_edge_components(Level& level) {
  Engine& engine = level.engine();
  const Graph& graph = level.graph();
  SampledForest forest(level);
  ComponentResult result;
  result.connected_component_count = forest.connected_count();
  hand_out_values(engine, graph, forest.labels(), forest.trees());
  const std::vector<Label> sums = forest.sum_from_roots();

  const host::Groups groups = host::group_equal(
      engine, graph.vertex_count(), [&](Vertex v) { return sums[v].low; },
      [&](Vertex u, Vertex v) { return (sums[u] ^ sums[v]).is_zero(); });
  result.component = host::make_vector<Vertex>(engine, graph.vertex_count());
  host::for_each(engine, graph.vertex_count(),
                 [&](std::size_t v) { result.component[v] = groups.leader[v]; });
  result.component_count = host::sum(
      engine, graph.vertex_count(), [&](std::size_t v) { return groups.leader[v] == v ? 1U : 0U; });
  return result;
}

}  // namespace isthmus::protocols
