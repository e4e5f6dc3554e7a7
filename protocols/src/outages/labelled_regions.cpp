// The labelled forest in regions: their trees, joined by a spanning forest of the overlay.
//
//   inside   Each tree samples its own cross links, and counts its vertices.
//   across   Each tree is one actor. A convergecast gives each link up its label and size.
//   inside   The rim adds those, and each tree sums and numbers itself as if it were rooted at its
//            entry: the near end of its link up. That turns round the path from there to its root.
//   across   A downcast tells each tree where its numbers begin.
#include <algorithm>
#include <utility>

#include "cuts/joined_trees.hpp"
#include "outages/numbering.hpp"
#include "regions/level.hpp"

namespace isthmus::protocols {
namespace {

constexpr std::uint32_t kOffPath = ~std::uint32_t{0};

/// Its sizes count the trees that hang from a vertex too.
struct LabelledNode {
  [[nodiscard]] bool is_on_path() const { return towards_entry != kOffPath; }
  [[nodiscard]] std::uint32_t subtree() const {
    return own + beside_path + (is_on_path() ? towards_entry : 0);
  }

  Label sum;
  std::uint32_t own = 1;
  /// Under the children that are off the path, and under the one that is on it.
  std::uint32_t beside_path = 0;
  std::uint32_t towards_entry = kOffPath;
  /// In its tree's preorder. Before that is known, it counts the descendants.
  std::uint32_t number = 1;
};

struct CountTree {
  static constexpr auto name = GatherTreeName::name;
  using Mailbox = mailbox::Gather;
  using Message = std::uint32_t;

  static constexpr Message identity = 0;
  static Message merge(Message a, Message b) { return a + b; }

  void receive(auto& self, Message below) const { self.node().number += below; }
  Message report(const auto& self) const { return self.node().number; }
};

struct NameTreeAfterRoot : TellTreeName {
  void start(auto& root) const { root.state().tree = root.id(); }
};

struct SumTowardsRoot {
  static constexpr auto name = "sampling";
  using Mailbox = mailbox::Gather;
  struct Message {
    Label sum;
    std::uint32_t beside_path;
    std::uint32_t on_path;
  };

  static constexpr Message identity{};
  static Message merge(Message a, Message b) {
    return {a.sum ^ b.sum, a.beside_path + b.beside_path, a.on_path + b.on_path};
  }

  void receive(auto& self, Message below) const {
    LabelledNode& node = self.node();
    node.sum = node.sum ^ below.sum;
    node.beside_path += below.beside_path;
    node.towards_entry = below.on_path != 0 ? below.on_path : node.towards_entry;
  }
  Message report(const auto& self) const {
    const LabelledNode& node = self.node();
    return node.is_on_path() ? Message{node.sum, 0, node.subtree()}
                             : Message{node.sum, node.subtree(), 0};
  }
};

/// On the path, all that lies towards the entry comes first. Off it, this is phase 3.
struct NumberFromEntry {
  static constexpr auto name = "preorder labels";
  using Mailbox = mailbox::Single;
  using Message = std::uint32_t;

  void start(auto& root) const { receive(root, 0); }
  void receive(auto& self, Message number) const {
    self.node().number = self.node().is_on_path() ? self.node().towards_entry : number;
  }
  Message tell(const auto& self, SumTowardsRoot::Message earlier) const {
    return self.node().number + self.node().own + earlier.beside_path;
  }
};

/// The labels that the links out of some trees draw, and the vertices in those trees.
struct TreeTally {
  Label drawn;
  std::uint32_t vertices;
};

/// What an actor of the overlay knows of its tree.
struct RegionTree {
  TreeTally own;
  TreeTally subtree;
  /// Of its numbers, from that of the far end of its link up.
  std::uint32_t offset;
  TreeOrigin origin;
};

struct TallyTrees {
  static constexpr auto name = "sampling";
  using Mailbox = mailbox::Gather;
  using Message = TreeTally;

  static constexpr Message identity{};
  static Message merge(Message a, Message b) {
    return {a.drawn ^ b.drawn, a.vertices + b.vertices};
  }

  std::span<const RegionTree> trees;

  void receive(auto& self, Message below) const {
    self.node().below = merge(self.node().below, below);
  }
  Message report(const auto& self) const { return merge(self.node().below, trees[self.id()].own); }
};

struct TellOrigins {
  static constexpr auto name = "preorder labels";
  using Mailbox = mailbox::Single;
  using Message = TreeOrigin;

  void start(auto& /*root*/) const {}
  void receive(auto& self, Message parent) const {
    self.node().origin = {parent.first + self.node().origin.first, parent.root};
  }
  Message tell(const auto& self) const { return self.node().origin; }
};

struct OverlayNode {
  TreeTally below{};
  /// Until it hears its parent's, `first` counts from there.
  TreeOrigin origin{};
};

class RegionLabelling {
 public:
  explicit RegionLabelling(Level& level)
      : engine_(level.engine()),
        labels_(level.plan().run.seed),
        network_(level.network(), level.graph()),
        inside_(level.run_inside<LabelledNode>(network_, NotingRim<SampleCrossLinks>{{{labels_}}},
                                               CountTree{}, NameTreeAfterRoot{})),
        joined_(engine_, network_, inside_, labels_),
        across_(level, overlay().graph(), false),
        trees_(engine_, joined_.size(), {}) {}

  ForestSummary finish(std::span<TreeVertex> forest) {
    joined_.for_each_actor([&](Vertex actor) {
      const auto sum_at = [&](std::size_t place) -> Label& { return inside_.node(place).sum; };
      trees_[actor].own = {joined_.draw_exits(actor, sum_at),
                           inside_.node(root_place(actor)).number};
    });
    auto tallied = across_.network().grow_trees<OverlayNode>(across_.initiators(), SearchTree{},
                                                             TallyTrees{trees_.span()});
    joined_.choose_links_up(tallied);
    joined_.for_each_actor(tallied, [&](Vertex actor, std::size_t place) {
      trees_[actor].subtree = TallyTrees::merge(tallied.node(place).below, trees_[actor].own);
    });
    joined_.for_each_actor([&](Vertex actor) { tell_rim(actor); });
    inside_ = run_on_trees(network_, std::move(inside_), SumTowardsRoot{}, NumberFromEntry{});

    const std::vector<std::size_t> roots = roots_of(engine_, inside_);
    const auto starts = host::running_totals(engine_, roots.size(), [&](std::size_t tree) {
      const LabelledNode& root = inside_.node(roots[tree]);
      return root.is_on_path() ? 0 : numbers_for(root.subtree());
    });
    const auto own_origin = [&](std::size_t tree) {
      return TreeOrigin{static_cast<std::uint32_t>(starts[tree]), inside_.vertex(roots[tree])};
    };
    joined_.for_each_actor(tallied, [&](Vertex actor, std::size_t place) {
      const auto root = std::lower_bound(roots.begin(), roots.end(), root_place(actor));
      tallied.node(place).origin =
          joined_.is_root(actor)
              ? own_origin(root - roots.begin())
              : TreeOrigin{node_of(joined_.link_up(actor).v).number + trees_[actor].offset};
    });
    const auto told = run_on_trees(across_.network(), std::move(tallied), TellOrigins{});
    joined_.for_each_actor(told, [&](Vertex actor, std::size_t place) {
      trees_[actor].origin = told.node(place).origin;
    });

    const auto origin_of = [&](std::size_t tree) {
      const Vertex root = inside_.vertex(roots[tree]);
      return joined_.has_actor(root) ? trees_[joined_.actor_of(root)].origin : own_origin(tree);
    };
    const auto range_of = [](const LabelledNode& node, const LabelledNode& root) {
      return std::pair(node.number,
                       node.is_on_path() ? root.subtree() - node.towards_entry : node.subtree());
    };
    arrange_by_vertex(engine_, inside_, roots, origin_of, range_of, forest);
    joined_.for_each_actor([&](Vertex actor) { turn_path(actor, forest); });
    return {roots.size() - (told.size() - told.count()),
            static_cast<std::uint32_t>(starts[roots.size()])};
  }

 private:
  [[nodiscard]] const Overlay& overlay() const { return joined_.overlay(); }
  LabelledNode& node_of(Vertex v) { return inside_.node(joined_.place_of(v)); }
  std::size_t root_place(Vertex actor) { return joined_.place_of(overlay().group_of(actor)); }

  // Both ends of each link up learn what lies under it.
  void tell_rim(Vertex actor) {
    if (!joined_.is_root(actor)) {
      LabelledNode& entry = node_of(joined_.link_up(actor).u);
      entry.sum = entry.sum ^ trees_[actor].subtree.drawn;
      entry.towards_entry = 0;
    }
    joined_.for_each_child(actor, [&](Vertex lower_actor, std::size_t place) {
      RegionTree& child = trees_[lower_actor];
      LabelledNode& node = inside_.node(place);
      node.sum = node.sum ^ child.subtree.drawn;
      child.offset = std::exchange(node.own, node.own + child.subtree.vertices);
    });
  }

  void turn_path(Vertex actor, std::span<TreeVertex> forest) const {
    auto [v, parent] = joined_.link_up(actor);
    Label label = joined_.draw_up(actor) ^ trees_[actor].subtree.drawn;
    while (v != parent) {
      label = std::exchange(forest[v].label, label);
      const Vertex above = std::exchange(forest[v].parent, parent);
      parent = std::exchange(v, above);
    }
  }

  Engine& engine_;
  LinkLabels labels_;
  Network<TreeMember> network_;
  Trees<LabelledNode, Vertex> inside_;
  JoinedTrees joined_;
  Level across_;
  host::Scratch<RegionTree> trees_;
};

}  // namespace

ForestSummary label_forest_in_regions(Level& level, std::span<TreeVertex> forest) {
  return RegionLabelling(level).finish(forest);
}

}  // namespace isthmus::protocols
