// Phases 4 and 5 inside a region, and what they leave to the overlay.
//
// A region's own 2-edge-connected components are its pieces. The link above a piece is a bridge of
// the graph unless there is a way to the rim on both of its sides. So each piece counts its ways
// down: one for each child piece that has any, and those by which it leaves the region itself.
//
//   no way down   It hangs on a bridge.
//   one way       A passage. It is undecided if the piece above is; a run of those is a chain.
//   more          An actor of the overlay.
//
// Each chain is one actor too, since a cycle that enters it has to pass through all of it. An actor
// of the overlay is named by its least vertex.
#pragma once

#include <algorithm>
#include <cstdint>

#include "phases/marking.hpp"
#include "phases/node.hpp"

namespace isthmus::protocols {

/// What the link to the parent is to the overlay. If it joins two groups, it is a link there: one
/// between two ports, or else a virtual link.
enum class LinkUp : std::uint8_t { settled, between_ports, virtual_link };

/// What an actor keeps while the overlay runs.
struct PieceMember {
  Vertex component;  ///< The least vertex of its piece, and in the end of its component.
  Vertex group;      ///< Its actor in the overlay, or kNoVertex if its piece is settled.
  bool is_top;
  bool is_on_rim;
  LinkUp link_up;
  bool is_under_bridge;  ///< Known in the end.
};

struct alignas(32) RegionNode : Node {
  /// On the way up, the least vertex of the passages right below.
  Vertex group = kNoVertex;
  std::uint8_t ways_down = 0;
  bool is_top = false;
  bool is_on_rim = false;
  LinkUp link_up = LinkUp::settled;
  bool is_in_chain = false;

  [[nodiscard]] PieceMember kept_after_run() const {
    return {component, group, is_top, is_on_rim, link_up, false};
  }
};

inline constexpr std::uint8_t kManyWays = 2;

struct CrossLinksInRegion : CrossLinks {
  /// With two links at most, an actor is a passage or a dead end. A root's way out leads up.
  void on_rim(auto& self) const {
    self.node().is_on_rim = true;
    self.node().ways_down = self.degree() > 2 ? kManyWays : std::uint8_t{!self.is_root()};
  }
};

struct ForwardMarksAndWays {
  static constexpr auto name = ForwardMarks::name;
  using Mailbox = mailbox::Gather;

  struct Message {
    ForwardMarks::Message marks;
    Vertex least_in_chain;
    std::uint8_t ways_down;
  };

  static constexpr Message identity{ForwardMarks::identity, kNoVertex, 0};

  static Message merge(Message a, Message b) {
    return {ForwardMarks::merge(a.marks, b.marks), std::min(a.least_in_chain, b.least_in_chain),
            add_ways(a.ways_down, b.ways_down)};
  }

  void receive(auto& self, Message report) const {
    RegionNode& node = self.node();
    ForwardMarks{}.receive(self, report.marks);
    node.group = std::min(node.group, report.least_in_chain);
    node.ways_down = add_ways(node.ways_down, report.ways_down);
  }

  Message report(const auto& self) const {
    const RegionNode& node = self.node();
    if (!node.is_under_bridge()) return {{node.reach, node.component}, node.group, node.ways_down};
    return {ForwardMarks::identity,
            node.ways_down == 1 ? std::min(node.group, node.component) : kNoVertex,
            node.ways_down > 0};
  }

  static std::uint8_t add_ways(std::uint8_t a, std::uint8_t b) {
    return static_cast<std::uint8_t>(std::min<int>(a + b, kManyWays));
  }
};

/// The top of each piece names it and its group, and the others take their parent's names.
struct NamePieces {
  static constexpr auto name = "piece labels";
  using Mailbox = mailbox::Single;

  struct Message {
    Vertex component;
    Vertex group;
    bool is_in_chain;
    bool is_on_rim = false;
  };

  void start(auto& root) const { receive(root, {kNoVertex, kNoVertex, false}); }

  void receive(auto& self, Message above) const {
    RegionNode& node = self.node();
    node.is_top = node.is_under_bridge();
    const Message own = node.is_top ? name_piece(node, above) : above;
    node.component = own.component;
    node.group = own.group;
    node.is_in_chain = own.is_in_chain;
    if (own.group != above.group && own.group != kNoVertex && above.group != kNoVertex) {
      node.link_up =
          node.is_on_rim && above.is_on_rim ? LinkUp::between_ports : LinkUp::virtual_link;
    }
  }

  Message tell(const auto& self) const {
    return {self.node().component, self.node().group, self.node().is_in_chain,
            self.node().is_on_rim};
  }

  static Message name_piece(const RegionNode& top, Message above) {
    if (top.ways_down == kManyWays) return {top.component, top.component, false};
    if (!top.is_on_rim && (top.ways_down == 0 || above.group == kNoVertex))
      return {top.component, kNoVertex, false};
    return {top.component, above.is_in_chain ? above.group : std::min(top.group, top.component),
            true};
  }
};

}  // namespace isthmus::protocols
