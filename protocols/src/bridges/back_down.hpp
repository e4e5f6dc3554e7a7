// The overlay's verdicts return to the pieces, and from their tops to their members.
#pragma once

#include <span>

#include <isthmus/mailbox.hpp>
#include <isthmus/overlay.hpp>

#include "bridges/pieces.hpp"
#include "phases/component_labels.hpp"

namespace isthmus::protocols {

struct FinalLabels {
  static constexpr auto name = ComponentLabels::name;
  using Mailbox = mailbox::Announce;
  using Message = Vertex;

  /// A top reads only the verdict of the overlay actor that its own piece is part of: the least
  /// vertex of its component, or kNoVertex if it is on no cycle of the overlay.
  const Overlay& overlay;
  std::span<const Vertex> verdicts;

  void start(auto& root) const { receive(root, kNoVertex); }

  void receive(auto& self, Message parents_component) const {
    PieceMember& member = self.node();
    if (!member.is_top) {
      member.component = parents_component;
      return;
    }
    if (member.group != kNoVertex) {
      member.component = std::min(member.component, verdicts[overlay.vertex_of(member.group)]);
    }
    member.is_under_bridge =
        member.component != parents_component && member.link_up != LinkUp::between_ports;
  }

  Message tell(const auto& self) const { return self.node().component; }
};

}  // namespace isthmus::protocols
