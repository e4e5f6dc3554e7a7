// The labelled forest in regions: their trees, joined by a spanning forest of the overlay.
//
//   inside   Each tree samples its own cross links, and counts its vertices.
//   across   Each tree is one actor. A convergecast gives the label and the size under each link
//   up. inside   The rim adds those, and each tree sums and numbers itself as if it were rooted at
//   its
//            entry: the near end of its link up. That turns round the path from there to its root.
//   across   A downcast tells each tree where its numbers begin.
#include <algorithm>
#include <utility>

#include "outages/numbering.hpp"
#include "regions/contraction.hpp"
#include "regions/level.hpp"

namespace isthmus::protocols {
namespace {

constexpr std::uint32_t kOffPath = ~std::uint32_t{0};
constexpr std::size_t kRegionGrain = 32;

/// Its sizes count the trees that hang from a vertex too.
struct RegionNode {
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
    RegionNode& node = self.node();
    node.sum = node.sum ^ below.sum;
    node.beside_path += below.beside_path;
    node.towards_entry = below.on_path != 0 ? below.on_path : node.towards_entry;
  }
  Message report(const auto& self) const {
    const RegionNode& node = self.node();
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
  /// From its entry to its parent's tree, or a loop. It is the last of its twins.
  Edge link_up;
  std::uint32_t twin_up;
  /// Of its numbers, from that of the far end of `link_up`.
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
        inside_(level.run_inside<RegionNode>(network_, NotingRim<SampleCrossLinks>{{{labels_}}},
                                             CountTree{}, NameTreeAfterRoot{})),
        overlay_(contract_trees(engine_, network_)),
        across_(level, overlay_.graph(), false),
        place_of_(engine_, inside_.size()),
        exits_(engine_, 2 * overlay_.outer_links().size()),
        trees_(engine_, overlay_.graph().vertex_count(), {}) {
    host::for_each(engine_, inside_.size(), [&](std::size_t place) {
      place_of_[inside_.vertex(place)] = static_cast<std::uint32_t>(place);
    });
    host::for_each(engine_, exits_.size(), [&](std::size_t at) {
      const Edge link = overlay_.outer_links()[at / 2];
      exits_[at] = at % 2 == 0 ? link : Edge{link.v, link.u};
    });
    host::sort_by_key(engine_, exits_, trees_.size(), [&](Edge exit) { return actor_of(exit.u); });
  }

  ForestSummary finish(std::span<TreeVertex> forest) {
    draw_exits();
    auto joined = across_.network().grow_trees<OverlayNode>(across_.initiators(), SearchTree{},
                                                            TallyTrees{trees_.span()});
    choose_links_up(joined);
    tell_rims();
    inside_ = run_on_trees(network_, std::move(inside_), SumTowardsRoot{}, NumberFromEntry{});

    const std::vector<std::size_t> roots = roots_of(engine_, inside_);
    const auto starts = host::running_totals(engine_, roots.size(), [&](std::size_t tree) {
      const RegionNode& root = inside_.node(roots[tree]);
      return root.is_on_path() ? 0 : numbers_for(root.subtree());
    });
    const auto own_origin = [&](std::size_t tree) {
      return TreeOrigin{static_cast<std::uint32_t>(starts[tree]), inside_.vertex(roots[tree])};
    };
    for_each_actor(joined, [&](Vertex actor, std::size_t place) {
      const RegionTree& tree = trees_[actor];
      const auto root = std::lower_bound(roots.begin(), roots.end(), root_place(actor));
      joined.node(place).origin = joined.parent(place) == place
                                      ? own_origin(root - roots.begin())
                                      : TreeOrigin{node_of(tree.link_up.v).number + tree.offset};
    });
    const auto told = run_on_trees(across_.network(), std::move(joined), TellOrigins{});
    for_each_actor(told, [&](Vertex actor, std::size_t place) {
      trees_[actor].origin = told.node(place).origin;
    });

    const auto origin_of = [&](std::size_t tree) {
      const Vertex root = inside_.vertex(roots[tree]);
      return overlay_.has_group(root) ? trees_[overlay_.vertex_of(root)].origin : own_origin(tree);
    };
    const auto range_of = [](const RegionNode& node, const RegionNode& root) {
      return std::pair(node.number,
                       node.is_on_path() ? root.subtree() - node.towards_entry : node.subtree());
    };
    arrange_by_vertex(engine_, inside_, roots, origin_of, range_of, forest);
    for_each_actor(told, [&](Vertex actor, std::size_t /*place*/) { turn_path(actor, forest); });
    return {roots.size() - (told.size() - told.count()),
            static_cast<std::uint32_t>(starts[roots.size()])};
  }

 private:
  Vertex actor_of(Vertex v) { return overlay_.vertex_of(network_.states()[v].tree); }
  RegionNode& node_of(Vertex v) { return inside_.node(place_of_[v]); }
  std::size_t root_place(Vertex actor) { return place_of_[overlay_.group_of(actor)]; }

  void for_each_actor(const auto& grown, const auto& visit) {
    host::for_each(
        engine_, grown.size(), [&](std::size_t place) { visit(grown.vertex(place), place); },
        kRegionGrain);
  }

  /// Calls `visit(exit, twin)` for each link that leaves the actor's tree.
  void for_each_exit(std::size_t actor, const auto& visit) {
    const std::span<const std::uint64_t> rows = overlay_.graph().offsets();
    std::uint32_t twin = 0;
    for (std::size_t at = rows[actor]; at < rows[actor + 1]; ++at) {
      twin = at != rows[actor] && exits_[at] == exits_[at - 1] ? twin + 1 : 0;
      visit(exits_[at], twin);
    }
  }

  void draw_exits() {
    const auto draw = [&](std::size_t actor) {
      TreeTally& own = trees_[actor].own;
      own.vertices = inside_.node(root_place(static_cast<Vertex>(actor))).number;
      for_each_exit(actor, [&](Edge exit, std::uint32_t twin) {
        const Label label = labels_.of(exit.u, exit.v, twin);
        own.drawn = own.drawn ^ label;
        node_of(exit.u).sum = node_of(exit.u).sum ^ label;
      });
    };
    host::for_each(engine_, trees_.size(), draw, kRegionGrain);
  }

  void choose_links_up(const auto& joined) {
    for_each_actor(joined, [&](Vertex actor, std::size_t place) {
      RegionTree& tree = trees_[actor];
      const Vertex parent = joined.vertex(joined.parent(place));
      tree.subtree = TallyTrees::merge(joined.node(place).below, tree.own);
      for_each_exit(actor, [&](Edge exit, std::uint32_t twin) {
        if (actor_of(exit.v) != parent) return;
        tree.link_up = exit;
        tree.twin_up = twin;
      });
    });
  }

  // Under a link up, all draws cancel but those of the links that leave. So their sum turns its own
  // draw into its label.
  void tell_rims() {
    const auto tell = [&](std::size_t actor) {
      if (const RegionTree& tree = trees_[actor]; tree.link_up.u != tree.link_up.v) {
        RegionNode& entry = node_of(tree.link_up.u);
        entry.sum = entry.sum ^ tree.subtree.drawn;
        entry.towards_entry = 0;
      }
      for_each_exit(actor, [&](Edge exit, std::uint32_t twin) {
        RegionTree& child = trees_[actor_of(exit.v)];
        if (twin != 0 || child.link_up != Edge{exit.v, exit.u}) return;
        RegionNode& node = node_of(exit.u);
        node.sum = node.sum ^ child.subtree.drawn;
        child.offset = std::exchange(node.own, node.own + child.subtree.vertices);
      });
    };
    host::for_each(engine_, trees_.size(), tell, kRegionGrain);
  }

  void turn_path(Vertex actor, std::span<TreeVertex> forest) const {
    const RegionTree& tree = trees_[actor];
    auto [v, parent] = tree.link_up;
    Label label = labels_.of(v, parent, tree.twin_up) ^ tree.subtree.drawn;
    while (v != parent) {
      label = std::exchange(forest[v].label, label);
      const Vertex above = std::exchange(forest[v].parent, parent);
      parent = std::exchange(v, above);
    }
  }

  Engine& engine_;
  LinkLabels labels_;
  Network<TreeMember> network_;
  Trees<RegionNode, Vertex> inside_;
  Overlay overlay_;
  Level across_;
  host::Scratch<std::uint32_t> place_of_;
  host::Scratch<Edge> exits_;  // from each end, in the order of the overlay's rows
  host::Scratch<RegionTree> trees_;
};

}  // namespace

ForestSummary label_forest_in_regions(Level& level, std::span<TreeVertex> forest) {
  return RegionLabelling(level).finish(forest);
}

}  // namespace isthmus::protocols
