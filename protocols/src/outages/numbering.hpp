// What the runs from one initiator and in regions share.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/host.hpp>

#include "cuts/sampling.hpp"
#include "outages/labelled_forest.hpp"

namespace isthmus::protocols {

/// LabelCrossLinks, for a Node that keeps its label in `sum`.
struct SampleCrossLinks : LabelCrossLinks {
  void receive(auto& self, Inbox<Message> neighbours) const {
    struct {
      [[nodiscard]] Vertex id() const { return vertex; }
      [[nodiscard]] Label& node() const { return sum; }

      Vertex vertex;
      Label& sum;
    } sampler{self.id(), self.node().sum};
    LabelCrossLinks::receive(sampler, neighbours);
  }
};

/// Where a tree's numbers begin, and the root of its connected component.
struct TreeOrigin {
  std::uint32_t first;
  Vertex root;
};

/// The places of the roots, ascending.
template <class Grown>
std::vector<std::size_t> roots_of(Engine& engine, const Grown& trees) {
  return host::filter(
      engine, trees.size(), [&](std::size_t at) { return trees.parent(at) == at; },
      [](std::size_t at) { return at; });
}

/// Copies the nodes out. `origin_of(tree)` takes an index into `roots`, and `range_of(node, root)`
/// gives the first number of a node's subtree within its tree, and its size.
template <class Grown, class OriginOf, class RangeOf>
void arrange_by_vertex(Engine& engine, const Grown& trees, std::span<const std::size_t> roots,
                       const OriginOf& origin_of, const RangeOf& range_of,
                       std::span<TreeVertex> forest) {
  host::for_each_range(engine, trees.size(), [&](std::size_t begin, std::size_t end) {
    constexpr std::size_t kAhead = 16;
    std::size_t tree = std::upper_bound(roots.begin(), roots.end(), begin) - roots.begin() - 1;
    TreeOrigin origin = origin_of(tree);
    for (std::size_t at = begin; at < end; ++at) {
      __builtin_prefetch(&forest[trees.vertex(std::min(at + kAhead, end - 1))], 1);
      if (at != begin && trees.parent(at) == at) origin = origin_of(++tree);
      const Vertex v = trees.vertex(at);
      const auto [first, size] = range_of(trees.node(at), trees.node(roots[tree]));
      forest[v] = {trees.node(at).sum, trees.vertex(trees.parent(at)), origin.root,
                   origin.first + first, v == origin.root && size == 1 ? 0 : size};
    }
  });
}

/// The numbers that a connected component takes up.
inline std::uint32_t numbers_for(std::uint32_t vertices) { return vertices > 1 ? vertices : 0; }

ForestSummary label_forest_in_regions(Level& level, std::span<TreeVertex> forest);

}  // namespace isthmus::protocols
