// Which actors of a region are keys; see outline.hpp.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "blocks/clumps.hpp"
#include "pick.hpp"

namespace isthmus::protocols {

/// A head counts as two ways, which makes a key of its top.
struct CountWays {
  static constexpr auto name = "keys";
  using Mailbox = mailbox::Gather;

  struct Message {
    Vertex next_key;  ///< If there is one way.
    std::uint8_t ways;
    bool reaches_older_clump;
  };

  static constexpr Message identity{kNoVertex, 0, false};

  static Message merge(Message a, Message b) {
    return {std::min(a.next_key, b.next_key),
            static_cast<std::uint8_t>(std::min(a.ways + b.ways, 2)),
            a.reaches_older_clump || b.reaches_older_clump};
  }

  void receive(auto& self, Message report) const {
    OutlineNode& node = self.node();
    node.reaches_older_clump |= report.reaches_older_clump;
    if (report.ways == 0) return;
    const Message all = merge({node.member.lower, node.ways_down, false}, report);
    node.member.lower = all.next_key;
    node.ways_down = all.ways;
  }

  Message report(const auto& self) const {
    const OutlineNode& node = self.node();
    if (node.hanging == Hanging::within_clump) return {kNoVertex, 0, node.reaches_older_clump};
    if (node.hanging == Hanging::under_fence)
      return {kNoVertex, static_cast<std::uint8_t>(node.is_head() ? 2 : 0), false};
    return {node.ways_down > 1 ? self.id() : node.member.lower, node.ways_down > 0, false};
  }
};

struct FindKeys {
  static constexpr auto name = CountWays::name;
  using Mailbox = mailbox::Single;

  struct Message {
    Vertex parent;
    Vertex head;
    Vertex top;
    bool continues_chain;
  };

  void start(auto& root) const {
    OutlineMember& own = root.node().member;
    own.is_key = root.node().ways_down > 0;
    own.position = own.is_key ? Position::under_key : Position::settled;
    own.upper = root.id();
  }

  void receive(auto& self, Message above) const {
    const OutlineNode& node = self.node();
    OutlineMember& own = self.node().member;
    own.is_key = node.ways_down > 0;
    if (node.hanging == Hanging::under_bridge) {
      own.position = on_bridges(node.ways_down, above.continues_chain);
      own.is_key &= own.position != Position::in_chain;
      own.upper = above.parent;
    } else if (node.is_head()) {
      own.position = Position::under_key;
      own.is_key = true;
      own.lower = self.id();
      own.upper = above.parent;
    } else {
      own.position = Position::in_clump;
      own.lower = above.head;
      own.upper = above.top;
    }
  }

  Message tell(const auto& self) const {
    const OutlineMember& own = self.node().member;
    return {self.id(), own.lower, own.upper, own.continues_chain()};
  }

  static Position on_bridges(std::uint8_t ways_down, bool is_under_chain) {
    using enum Position;
    static constexpr std::array kByWays{settled,  settled,   chain_start,
                                        in_chain, under_key, chain_end};
    return kByWays[2U * ways_down + (is_under_chain ? 1U : 0U)];
  }
};

/// The ends of a cross link between two clumps are keys.
struct CompareClumps {
  static constexpr auto name = FindKeys::name;
  using Mailbox = mailbox::PostExtremes;
  using Message = std::uint32_t;

  Message post(const auto& self) const {
    return pick(self.node().hanging == Hanging::under_bridge, self.id(), self.node().member.lower);
  }

  void receive(auto& self, Extremes heads) const {
    if (heads.least >= post(self) && heads.greatest <= post(self)) return;
    self.node().member.is_port = self.node().member.is_key = true;
  }
};

/// Tells each root that its tree has finished.
struct Echo {
  static constexpr auto name = FindKeys::name;
  using Mailbox = mailbox::Gather;
  struct Message {};

  static constexpr Message identity{};
  static Message merge(Message /*a*/, Message /*b*/) { return {}; }

  void receive(auto& /*self*/, Message /*done*/) const {}
  Message report(const auto& /*self*/) const { return {}; }
};

}  // namespace isthmus::protocols
