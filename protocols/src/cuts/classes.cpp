#include "cuts/classes.hpp"

#include <algorithm>
#include <vector>

namespace isthmus::protocols {
namespace {

// A binary search without branches, which would mispredict on every row.
bool has_link(const Graph& graph, Edge link) {
  const Vertex* first = graph.neighbours(link.u).data();
  std::size_t size = graph.degree(link.u);
  for (; size > 1; size -= size / 2) first += first[size / 2] <= link.v ? size / 2 : 0;
  return size == 1 && *first == link.v;
}

void find_cross_links(const Graph& graph, const LinkLabels& labels, const SampledTrees& trees,
                      std::size_t begin, std::size_t end, std::uint8_t* has_cross_link) {
  struct Named {
    Edge link;
    std::size_t place;
  };
  constexpr std::size_t kAhead = 8;
  std::vector<Named> named(end - begin + 2 * kAhead);
  std::size_t count = 0;
  for (std::size_t at = begin; at < end; ++at) {
    const Edge ends = labels.ends_of(trees.node(at));
    named[count] = {ends, at};
    const bool is_named = labels.names_ends(trees.node(at));
    const bool is_ordered = ends.u < ends.v;
    const bool is_in_range = ends.v < graph.vertex_count();
    count += is_named & is_ordered & is_in_range;
  }
  named[count] = {};
  std::fill(has_cross_link + begin, has_cross_link + end, 0);
  for (std::size_t at = 0; at < count; ++at) {
    __builtin_prefetch(&graph.offsets()[named[at + 2 * kAhead].link.u]);
    __builtin_prefetch(graph.neighbours(named[at + kAhead].link.u).data());
    has_cross_link[named[at].place] = has_link(graph, named[at].link) ? 1 : 0;
  }
}

}  // namespace

TreeLinkClasses group_labels(Engine& engine, const Graph& graph, const LinkLabels& labels,
                             const SampledTrees& trees) {
  constexpr std::size_t kGrain = 4096;
  TreeLinkClasses classes{
      host::group_equal(
          engine, graph.vertex_count(), [&](std::uint32_t at) { return trees.node(at).low; },
          [&](std::uint32_t a, std::uint32_t b) { return trees.node(a) == trees.node(b); }),
      {engine, graph.vertex_count()}};
  host::for_each_range(
      engine, graph.vertex_count(),
      [&](std::size_t begin, std::size_t end) {
        find_cross_links(graph, labels, trees, begin, end, classes.has_cross_link.data());
      },
      kGrain);
  return classes;
}

}  // namespace isthmus::protocols
