// Result: a spanning forest with the label of each link and the preorder range of each subtree, in
// 3h + 3 rounds for a search tree of height h.
// Method: phase 1, cycle-space sampling with phase 2 in the same messages, and phase 3.
#include "outages/labelled_forest.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

#include <isthmus/host.hpp>
#include <isthmus/network.hpp>

#include "initiators.hpp"
#include "phases/preorder_labels.hpp"
#include "phases/search_tree.hpp"

namespace isthmus::protocols {
namespace {

struct Subtree {
  Label sum;
  std::uint32_t descendants = 1;
  std::uint32_t label = 0;  // in preorder, from 1
};

struct SampleCrossLinks {
  static constexpr auto name = "sampling";
  using Mailbox = mailbox::Post;
  using Message = Vertex;

  LinkLabels labels;

  Message post(const auto& self) const { return self.id(); }

  void receive(auto& self, Inbox<Message> neighbours) const {
    Label sum;
    Vertex previous = kNoVertex;
    std::uint32_t twin = 0;
    for (const auto& letter : neighbours) {
      twin = letter.message == previous ? twin + 1 : 0;
      previous = letter.message;
      sum = sum ^ labels.of(self.id(), letter.message, twin);
    }
    self.node().sum = sum;
  }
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

template <class Grown>
std::uint32_t arrange_by_vertex(Engine& engine, const Grown& trees, std::span<TreeVertex> forest) {
  const std::vector<std::size_t> roots = host::filter(
      engine, trees.size(), [&](std::size_t at) { return trees.parent(at) == at; },
      [](std::size_t at) { return at; });
  const auto starts = host::running_totals(engine, roots.size(), [&](std::size_t tree) {
    const std::uint32_t size = trees.node(roots[tree]).descendants;
    return size > 1 ? size : 0;
  });
  host::for_each_range(engine, trees.size(), [&](std::size_t begin, std::size_t end) {
    constexpr std::size_t kAhead = 16;
    std::size_t tree = std::upper_bound(roots.begin(), roots.end(), begin) - roots.begin() - 1;
    for (std::size_t at = begin; at < end; ++at) {
      __builtin_prefetch(&forest[trees.vertex(std::min(at + kAhead, end - 1))], 1);
      if (at != begin && trees.parent(at) == at) ++tree;
      const Subtree& node = trees.node(at);
      forest[trees.vertex(at)] = {node.sum, trees.vertex(trees.parent(at)),
                                  trees.vertex(roots[tree]),
                                  static_cast<std::uint32_t>(starts[tree] + node.label - 1),
                                  starts[tree] == starts[tree + 1] ? 0 : node.descendants};
    }
  });
  return static_cast<std::uint32_t>(starts[roots.size()]);
}

}  // namespace

ForestSummary label_forest(Engine& engine, const Graph& graph, const OutageOptions& options,
                           std::span<TreeVertex> forest) {
  if (options.algorithm == Algorithm::local || options.algorithm == Algorithm::flood) {
    throw std::invalid_argument("the local algorithm and flooding label no links");
  }
  Network<> network(engine, graph, options.run);
  const auto trees = network.grow_trees<Subtree>(
      choose_initiators(network, graph, options.leader, options.elect), SearchTree{},
      SampleCrossLinks{LinkLabels(options.run.seed)}, SumSubtrees{}, NumberSubtrees{});
  const std::uint32_t numbered = arrange_by_vertex(engine, trees, forest);
  return {trees.count(), numbered, network.statistics()};
}

}  // namespace isthmus::protocols
