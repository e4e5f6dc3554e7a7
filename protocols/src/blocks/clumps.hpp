// Phase 4 inside a region, and the clumps between its fences.
//
// Most clumps are small, and have a cross link to the clump that holds their top. That link closes
// a cycle through both, so the two become one clump, and the overlay never sees the small one.
#pragma once

#include <cstdint>

#include "blocks/outline.hpp"
#include "phases/marking.hpp"

namespace isthmus::protocols {

struct CrossLinksAndRim {
  static constexpr auto name = CrossLinks::name;
  using Mailbox = mailbox::PostExtremes;
  using Message = std::uint32_t;

  Message post(const auto& self) const { return self.node().label; }

  void receive(auto& self, Extremes labels) const {
    labels.include({self.node().label, self.node().label});
    self.node().reach = labels;
  }

  void on_rim(auto& self) const {
    self.node().member.is_port = true;
    self.node().ways_down = 2;
  }
};

struct GatherReach {
  static constexpr auto name = ForwardMarks::name;
  using Mailbox = mailbox::Gather;
  using Message = Extremes;

  static constexpr Message identity{};
  static Message merge(Message a, Message b) {
    a.include(b);
    return a;
  }

  void receive(auto& self, Message below) const { self.node().reach.include(below); }
  Message report(const auto& self) const { return self.node().reach; }
};

struct NameClumps {
  static constexpr auto name = "clumps";
  using Mailbox = mailbox::Single;

  struct Message {
    std::uint32_t label;
    std::uint32_t descendants;
    std::uint32_t head_label;
    std::uint32_t top_label;
  };

  void start(auto& root) const { root.node().head_label = root.node().label; }

  void receive(auto& self, Message parent) const {
    OutlineNode& node = self.node();
    const auto stays_below = [&](std::uint32_t label, std::uint32_t descendants) {
      return node.reach.least >= label && node.reach.greatest - label < descendants;
    };
    if (!stays_below(parent.label, parent.descendants)) {
      node.hanging = Hanging::within_clump;
      node.head_label = parent.head_label;
      node.top_label = parent.top_label;
      return;
    }
    node.head_label = node.label;
    if (stays_below(node.label, node.descendants)) return;
    node.hanging = Hanging::under_fence;
    // A twin of the fence leads to the top's clump too, but closes no cycle through it.
    node.top_label = node.reach.least == parent.label ? 0 : parent.label;
  }

  Message tell(const auto& self) const {
    const OutlineNode& node = self.node();
    return {node.label, node.descendants, node.head_label, node.top_label};
  }
};

/// Of the clumps that a cross link can lead to, only the top's own has a head that early.
struct FindOlderClumps {
  static constexpr auto name = NameClumps::name;
  using Mailbox = mailbox::PostExtremes;
  using Message = std::uint32_t;

  Message post(const auto& self) const { return self.node().head_label; }

  void receive(auto& self, Extremes heads) const {
    self.node().reaches_older_clump = heads.least <= self.node().top_label;
  }
};

}  // namespace isthmus::protocols
