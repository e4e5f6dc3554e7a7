// Labels add, so in regions the work splits: inside, across, add.
//
// Each tree becomes one actor of the overlay, and sampling there labels the links between trees.
// Their labels at one tree sum to zero, so its rim takes them as if they were cross links', and the
// convergecast runs inside.
#include "cuts/sampled_forest.hpp"

#include <algorithm>
#include <utility>

#include <isthmus/host.hpp>

#include "cuts/sampling.hpp"
#include "regions/contraction.hpp"

namespace isthmus::protocols {

constexpr std::size_t kExitGrain = 1024;
constexpr std::size_t kTreeGrain = 32;

/// One end of a link between two trees.
struct Exit {
  Edge link;           ///< From this end.
  std::uint32_t twin;  ///< As in LinkLabels::of.
  Vertex actor;        ///< This end's, in the overlay.
};

/// What an actor of the overlay knows of its tree.
struct ContractedTree {
  std::size_t first_exit;
  std::size_t end_exit;
  Vertex root;
  Label drawn;  ///< The sum of the labels that its exits draw.
  /// To the parent's tree; a loop at a root. It is the last of its twins, so that the cross links
  /// among them count from 0.
  Edge link_up;
  std::uint32_t twin_up;
  /// The sum of `drawn` over its subtree. There every link cancels but those that leave, so it
  /// turns the draw of the link up into its label.
  Label correction;
};

struct SumDraws : SumLabels {
  std::span<const ContractedTree> trees;

  Message report(const auto& self) const { return self.node() ^ trees[self.id()].drawn; }
};

class SampledForest::Across {
 public:
  Across(Level& level, const LinkLabels& labels)
      : engine_(level.engine()),
        labels_(labels),
        network_(level.network(), level.graph()),
        members_(network_.states()),
        inside_(level.run_inside<Label>(network_, NotingRim<LabelCrossLinks>{{labels}},
                                        GatherTreeName{}, TellTreeName{})),
        overlay_(contract_trees(engine_, network_)),
        level_(level, overlay_.graph(), false),
        contracted_(engine_, overlay_.graph().vertex_count()),
        exits_(list_exits()),
        trees_(sample_overlay()) {}

  SampledTrees sample_inside() {
    const host::Scratch<std::uint32_t> place_of(engine_, inside_.size());
    host::for_each(engine_, inside_.size(), [&](std::size_t place) {
      place_of[inside_.vertex(place)] = static_cast<std::uint32_t>(place);
    });
    for_each_tree([&](const ContractedTree& tree) {
      for (const Exit& exit : exits_of(tree)) {
        Label& node = inside_.node(place_of[exit.link.u]);
        node = node ^ label_of(exit);
      }
    });
    SampledTrees sampled = run_on_trees(network_, std::move(inside_), SumLabels{});
    for_each_tree([&](ContractedTree& tree) {
      if (tree.link_up.u == tree.link_up.v) return;
      std::uint32_t root = place_of[tree.link_up.u];
      while (sampled.parent(root) != root) root = sampled.parent(root);
      sampled.node(root) =
          labels_.of(tree.link_up.u, tree.link_up.v, tree.twin_up) ^ tree.correction;
      tree.root = sampled.vertex(root);
    });
    return sampled;
  }

  /// The overlay's links that join trees.
  [[nodiscard]] std::uint64_t joins() const { return trees_.size() - trees_.count(); }

  [[nodiscard]] Edge link_up(Vertex root) const {
    return overlay_.has_group(members_[root].tree) ? contracted_[actor_of(root)].link_up
                                                   : Edge{root, root};
  }

  // A tree's sums begin with the value of its link up. Its offset makes them begin at the near end
  // of that link instead, and go on from the far end's.
  std::vector<Label> sum_from_roots(SampledTrees values) {
    std::vector<Label> sums =
        run_on_trees(network_, std::move(values), SumFromRoot{}).take_announcements();
    host::for_each(
        engine_, trees_.size(),
        [&](std::size_t place) {
          const ContractedTree& tree = contracted_[trees_.vertex(place)];
          const auto [near, far] = tree.link_up;
          trees_.node(place) = near == far ? Label{} : sums[near] ^ sums[far] ^ sums[tree.root];
        },
        kExitGrain);
    const std::vector<Label> offsets =
        run_on_trees(level_.network(), std::move(trees_), SumFromRoot{}).take_announcements();
    host::for_each(engine_, sums.size(), [&](std::size_t v) {
      const Vertex tree = members_[v].tree;
      if (overlay_.has_group(tree)) sums[v] = sums[v] ^ offsets[overlay_.vertex_of(tree)];
    });
    return sums;
  }

 private:
  [[nodiscard]] Vertex actor_of(Vertex v) const { return overlay_.vertex_of(members_[v].tree); }

  [[nodiscard]] std::span<const Exit> exits_of(const ContractedTree& tree) const {
    return {exits_.data() + tree.first_exit, exits_.data() + tree.end_exit};
  }

  void for_each_tree(const auto& visit) {
    host::for_each(
        engine_, contracted_.size(), [&](std::size_t actor) { visit(contracted_[actor]); },
        kTreeGrain);
  }

  // By actor. Twins keep their order.
  host::Scratch<Exit> list_exits() {
    const std::span<const Edge> links = overlay_.outer_links();
    host::Scratch<Exit> exits(engine_, 2 * links.size());
    host::for_each(
        engine_, links.size(),
        [&](std::size_t at) {
          const auto [u, v] = links[at];
          const bool is_twin = at > 0 && links[at - 1] == links[at];
          const auto twin = static_cast<std::uint32_t>(
              is_twin ? links.begin() + at - std::lower_bound(links.begin(), links.end(), links[at])
                      : 0);
          exits[2 * at] = {{u, v}, twin, actor_of(u)};
          exits[2 * at + 1] = {{v, u}, twin, actor_of(v)};
        },
        kExitGrain);
    host::sort_by_key(engine_, exits, contracted_.size(),
                      [](const Exit& exit) { return exit.actor; });
    return exits;
  }

  SampledTrees sample_overlay() {
    const std::span<const std::uint64_t> rows = overlay_.graph().offsets();
    for_each_tree([&](ContractedTree& tree) {
      const auto actor = static_cast<std::size_t>(&tree - contracted_.data());
      tree = {.first_exit = rows[actor], .end_exit = rows[actor + 1]};
      for (const Exit& exit : exits_of(tree)) tree.drawn = tree.drawn ^ draw_of(exit);
    });
    SampledTrees trees = level_.network().grow_trees<Label>(level_.initiators(), SearchTree{},
                                                            SumDraws{{}, contracted_.span()});
    host::for_each(
        engine_, trees.size(),
        [&](std::size_t place) {
          if (trees.parent(place) == place) return;
          ContractedTree& tree = contracted_[trees.vertex(place)];
          const Vertex parent = overlay_.group_of(trees.vertex(trees.parent(place)));
          const std::span<const Exit> exits = exits_of(tree);
          const Exit up = *std::find_if(exits.rbegin(), exits.rend(), [&](const Exit& exit) {
            return members_[exit.link.v].tree == parent;
          });
          tree.link_up = up.link;
          tree.twin_up = up.twin;
          tree.correction = trees.node(place) ^ tree.drawn;
        },
        kTreeGrain);
    return trees;
  }

  [[nodiscard]] Label draw_of(const Exit& exit) const {
    return labels_.of(exit.link.u, exit.link.v, exit.twin);
  }

  [[nodiscard]] Label label_of(const Exit& exit) const {
    const auto [u, v] = exit.link;
    const ContractedTree& own = contracted_[exit.actor];
    const ContractedTree& other = contracted_[actor_of(v)];
    if (own.link_up == Edge{u, v} && own.twin_up == exit.twin)
      return draw_of(exit) ^ own.correction;
    if (other.link_up == Edge{v, u} && other.twin_up == exit.twin)
      return draw_of(exit) ^ other.correction;
    return draw_of(exit);
  }

  Engine& engine_;
  const LinkLabels& labels_;
  Network<TreeMember> network_;
  std::span<const TreeMember> members_;
  Trees<Label, Vertex> inside_;
  Overlay overlay_;
  Level level_;
  host::Scratch<ContractedTree> contracted_;
  host::Scratch<Exit> exits_;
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
