// The regions' trees as the actors of an overlay, and the links by which a forest there joins them.
//
// Each link between two trees draws a label, which both of its ends take as if it were a cross
// link's. Under a link up, all draws cancel but those of the links that leave. So their sum turns
// its own draw into its label.
#pragma once

#include <cstdint>
#include <span>

#include <isthmus/host.hpp>

#include "cuts/link_labels.hpp"
#include "regions/contraction.hpp"

namespace isthmus::protocols {

/// Its functions that take an `actor` may run for several at once.
class JoinedTrees {
 public:
  /// `inside` are the trees, whose members know their names and the rim.
  JoinedTrees(Engine& engine, Network<TreeMember>& network, const auto& inside, LinkLabels labels)
      : engine_(engine),
        labels_(labels),
        members_(network.states()),
        overlay_(contract_trees(engine, network)),
        place_of_(engine, inside.size()),
        exits_(engine, 2 * overlay_.outer_links().size()),
        links_up_(engine, overlay_.graph().vertex_count()) {
    host::for_each(engine, inside.size(), [&](std::size_t place) {
      place_of_[inside.vertex(place)] = static_cast<std::uint32_t>(place);
    });
    const auto add_exits = [&](std::size_t at) {
      const auto [u, v] = overlay_.outer_links()[at];
      const Vertex of_u = actor_of(u);
      const Vertex of_v = actor_of(v);
      exits_[2 * at] = {{u, v}, of_u, of_v};
      exits_[2 * at + 1] = {{v, u}, of_v, of_u};
    };
    host::for_each(engine, exits_.size() / 2, add_exits, kExitGrain);
    host::sort_by_key(engine, exits_, size(), [](const Exit& exit) { return exit.actor; });
  }

  [[nodiscard]] const Overlay& overlay() const { return overlay_; }
  [[nodiscard]] std::size_t size() const { return links_up_.size(); }
  [[nodiscard]] bool has_actor(Vertex v) const { return overlay_.has_group(members_[v].tree); }
  [[nodiscard]] Vertex actor_of(Vertex v) const { return overlay_.vertex_of(members_[v].tree); }
  /// In the trees inside.
  [[nodiscard]] std::uint32_t place_of(Vertex v) const { return place_of_[v]; }

  /// Calls `visit(actor)` for all, on the engine's threads.
  void for_each_actor(const auto& visit) const {
    host::for_each(
        engine_, size(), [&](std::size_t actor) { visit(static_cast<Vertex>(actor)); },
        kActorGrain);
  }
  /// Likewise `visit(actor, place)`, with its place in a forest of the overlay.
  void for_each_actor(const auto& forest, const auto& visit) const {
    host::for_each(
        engine_, size(), [&](std::size_t place) { visit(forest.vertex(place), place); },
        kActorGrain);
  }

  /// Adds the draw of each link out of the tree to `sum_at(place)`, and returns the total.
  Label draw_exits(Vertex actor, const auto& sum_at) const {
    Label total;
    for_each_exit(actor, [&](const Exit& exit, std::uint32_t twin) {
      const Label drawn = labels_.of(exit.link.u, exit.link.v, twin);
      Label& sum = sum_at(place_of_[exit.link.u]);
      sum = sum ^ drawn;
      total = total ^ drawn;
    });
    return total;
  }

  /// Of twins it takes the last, so that the cross links among them count from 0.
  void choose_links_up(const auto& forest) {
    for_each_actor(forest, [&](Vertex actor, std::size_t place) {
      const Vertex parent = forest.vertex(forest.parent(place));
      links_up_[actor] = {};
      for_each_exit(actor, [&](const Exit& exit, std::uint32_t twin) {
        if (exit.other_actor == parent) links_up_[actor] = {exit.link, twin};
      });
    });
  }

  [[nodiscard]] bool is_root(Vertex actor) const { return link_up(actor).u == link_up(actor).v; }
  /// From the tree's entry to its parent's tree. A root has a loop.
  [[nodiscard]] Edge link_up(Vertex actor) const { return links_up_[actor].link; }
  [[nodiscard]] Label draw_up(Vertex actor) const {
    return labels_.of(link_up(actor).u, link_up(actor).v, links_up_[actor].twin);
  }

  /// Calls `visit(child, place)` for each tree that hangs from this one, at that place.
  void for_each_child(Vertex actor, const auto& visit) const {
    for_each_exit(actor, [&](const Exit& exit, std::uint32_t twin) {
      if (twin != 0 || link_up(exit.other_actor) != Edge{exit.link.v, exit.link.u}) return;
      visit(exit.other_actor, place_of_[exit.link.u]);
    });
  }

 private:
  static constexpr std::size_t kExitGrain = 1024;
  static constexpr std::size_t kActorGrain = 32;

  /// One end of a link between two trees.
  struct Exit {
    Edge link;  ///< From this end.
    Vertex actor;
    Vertex other_actor;
  };
  struct Twin {
    Edge link;
    std::uint32_t twin;  ///< As in LinkLabels::of.
  };

  void for_each_exit(Vertex actor, const auto& visit) const {
    const std::span<const std::uint64_t> rows = overlay_.graph().offsets();
    std::uint32_t twin = 0;
    for (std::size_t at = rows[actor]; at < rows[actor + 1]; ++at) {
      twin = at != rows[actor] && exits_[at].link == exits_[at - 1].link ? twin + 1 : 0;
      visit(exits_[at], twin);
    }
  }

  Engine& engine_;
  LinkLabels labels_;
  std::span<const TreeMember> members_;
  Overlay overlay_;
  host::Scratch<std::uint32_t> place_of_;
  host::Scratch<Exit> exits_;  // by actor, as in the overlay's rows; twins side by side
  host::Scratch<Twin> links_up_;
};

}  // namespace isthmus::protocols
