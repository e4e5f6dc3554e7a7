// Result: a spanning forest with the label of each link and the preorder range of each subtree, in
// 3h + 3 rounds for a search tree of height h.
// Method: phase 1, cycle-space sampling with phase 2 in the same messages, and phase 3.
#include "outages/labelled_forest.hpp"

#include <utility>
#include <vector>

#include "outages/numbering.hpp"
#include "phases/preorder_labels.hpp"
#include "regions/level.hpp"

namespace isthmus::protocols {
namespace {

struct Subtree {
  Label sum;
  std::uint32_t descendants = 1;
  std::uint32_t label = 0;  // in preorder, from 1
};

struct SumSubtrees {
  static constexpr auto name = "sampling";
  using Mailbox = mailbox::Gather;
  struct Message {
    Label sum;
    std::uint32_t descendants;
  };

  static constexpr Message identity{};
  static Message merge(Message a, Message b) {
    return {a.sum ^ b.sum, a.descendants + b.descendants};
  }

  void receive(auto& self, Message below) const {
    self.node().sum = self.node().sum ^ below.sum;
    self.node().descendants += below.descendants;
  }
  Message report(const auto& self) const { return {self.node().sum, self.node().descendants}; }
};

struct NumberSubtrees : PreorderLabels {
  Message tell(const auto& self, SumSubtrees::Message earlier) const {
    return PreorderLabels::tell(self, earlier.descendants);
  }
};

}  // namespace

ForestSummary label_forest(Level& level, std::span<TreeVertex> forest) {
  if (!level.is_whole()) return label_forest_in_regions(level, forest);
  const auto trees = level.network().grow_trees<Subtree>(
      level.initiators(), SearchTree{}, SampleCrossLinks{{LinkLabels(level.plan().run.seed)}},
      SumSubtrees{}, NumberSubtrees{});
  const std::vector<std::size_t> roots = roots_of(level.engine(), trees);
  const auto starts = host::running_totals(level.engine(), roots.size(), [&](std::size_t tree) {
    return numbers_for(trees.node(roots[tree]).descendants);
  });
  const auto origin_of = [&](std::size_t tree) {
    return TreeOrigin{static_cast<std::uint32_t>(starts[tree]), trees.vertex(roots[tree])};
  };
  const auto range_of = [](const Subtree& node, const Subtree& /*root*/) {
    return std::pair(node.label - 1, node.descendants);
  };
  arrange_by_vertex(level.engine(), trees, roots, origin_of, range_of, forest);
  return {trees.count(), static_cast<std::uint32_t>(starts[roots.size()])};
}

}  // namespace isthmus::protocols
