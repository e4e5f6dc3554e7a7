// Labels add, so in regions the work splits: inside, across, add.
//
// Each tree becomes one actor of the overlay, and sampling there labels the links between trees.
// Their labels at one tree sum to zero, so its rim takes them as if they were cross links', and the
// convergecast runs inside.
#include "cuts/sampled_forest.hpp"

#include <utility>

#include <isthmus/host.hpp>

#include "cuts/joined_trees.hpp"
#include "cuts/sampling.hpp"

namespace isthmus::protocols {

/// What an actor of the overlay knows of its tree.
struct ContractedTree {
  /// The sum of the labels that its exits draw, and once the overlay has run, its whole subtree's.
  Label drawn;
  Vertex root;
};

struct SumDraws : SumLabels {
  std::span<const ContractedTree> trees;

  Message report(const auto& self) const { return self.node() ^ trees[self.id()].drawn; }
};

class SampledForest::Across {
 public:
  Across(Level& level, const LinkLabels& labels)
      : engine_(level.engine()),
        network_(level.network(), level.graph()),
        inside_(level.run_inside<Label>(network_, NotingRim<LabelCrossLinks>{{labels}},
                                        GatherTreeName{}, TellTreeName{})),
        joined_(engine_, network_, inside_, labels),
        level_(level, joined_.overlay().graph(), false),
        contracted_(engine_, joined_.size()),
        trees_(sample_overlay()) {}

  SampledTrees sample_inside() {
    const auto correct = [&](Vertex lower_actor, std::uint32_t place) {
      inside_.node(place) = inside_.node(place) ^ contracted_[lower_actor].drawn;
    };
    joined_.for_each_actor([&](Vertex actor) {
      if (!joined_.is_root(actor)) correct(actor, joined_.place_of(joined_.link_up(actor).u));
      joined_.for_each_child(actor, correct);
    });
    SampledTrees sampled = run_on_trees(network_, std::move(inside_), SumLabels{});
    joined_.for_each_actor([&](Vertex actor) {
      if (joined_.is_root(actor)) return;
      std::uint32_t root = joined_.place_of(joined_.link_up(actor).u);
      while (sampled.parent(root) != root) root = sampled.parent(root);
      sampled.node(root) = joined_.draw_up(actor) ^ contracted_[actor].drawn;
      contracted_[actor].root = sampled.vertex(root);
    });
    return sampled;
  }

  /// The overlay's links that join trees.
  [[nodiscard]] std::uint64_t joins() const { return trees_.size() - trees_.count(); }

  [[nodiscard]] Edge link_up(Vertex root) const {
    return joined_.has_actor(root) ? joined_.link_up(joined_.actor_of(root)) : Edge{root, root};
  }

  // A tree's sums begin with the value of its link up. Its offset makes them begin at the near end
  // of that link instead, and go on from the far end's.
  std::vector<Label> sum_from_roots(SampledTrees values) {
    std::vector<Label> sums =
        run_on_trees(network_, std::move(values), SumFromRoot{}).take_announcements();
    joined_.for_each_actor(trees_, [&](Vertex actor, std::size_t place) {
      const auto [near, far] = joined_.link_up(actor);
      trees_.node(place) =
          near == far ? Label{} : sums[near] ^ sums[far] ^ sums[contracted_[actor].root];
    });
    const std::vector<Label> offsets =
        run_on_trees(level_.network(), std::move(trees_), SumFromRoot{}).take_announcements();
    host::for_each(engine_, sums.size(), [&](std::size_t index) {
      const auto v = static_cast<Vertex>(index);
      if (joined_.has_actor(v)) sums[v] = sums[v] ^ offsets[joined_.actor_of(v)];
    });
    return sums;
  }

 private:
  SampledTrees sample_overlay() {
    joined_.for_each_actor([&](Vertex actor) {
      contracted_[actor].drawn = joined_.draw_exits(
          actor, [&](std::size_t place) -> Label& { return inside_.node(place); });
    });
    SampledTrees trees = level_.network().grow_trees<Label>(level_.initiators(), SearchTree{},
                                                            SumDraws{{}, contracted_.span()});
    joined_.choose_links_up(trees);
    joined_.for_each_actor(trees, [&](Vertex actor, std::size_t place) {
      contracted_[actor].drawn = contracted_[actor].drawn ^ trees.node(place);
    });
    return trees;
  }

  Engine& engine_;
  Network<TreeMember> network_;
  Trees<Label, Vertex> inside_;
  JoinedTrees joined_;
  Level level_;
  host::Scratch<ContractedTree> contracted_;
  SampledTrees trees_;
};

SampledForest::SampledForest(Level& level)
    : level_(level),
      labels_(level.plan().run.seed),
      across_(level.is_whole() ? nullptr : std::make_unique<Across>(level, labels_)),
      trees_(sample()),
      connected_count_(trees_.count() - (across_ ? across_->joins() : 0)) {}

SampledForest::~SampledForest() = default;

SampledTrees SampledForest::sample() {
  if (across_) return across_->sample_inside();
  return level_.network().grow_trees<Label>(level_.initiators(), SearchTree{},
                                            LabelCrossLinks{labels_}, SumLabels{});
}

Edge SampledForest::link_at_root(std::size_t place) const {
  const Vertex root = trees_.vertex(place);
  return across_ ? across_->link_up(root) : Edge{root, root};
}

std::vector<Label> SampledForest::sum_from_roots() {
  if (across_) return across_->sum_from_roots(std::move(trees_));
  return run_on_trees(level_.network(), std::move(trees_), SumFromRoot{}).take_announcements();
}

}  // namespace isthmus::protocols
