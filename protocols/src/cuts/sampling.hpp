// Cycle-space sampling, after Pritchard and Thurimella.
//
// Each cross link gets a random label, and each tree link the sum of the cross links whose cycles
// pass through it: those with just one end below it, since two ends cancel. A bridge sums to zero,
// and two links form a cut exactly if the same cycles pass through both.
#pragma once

#include <cstdint>

#include <isthmus/graph.hpp>
#include <isthmus/mailbox.hpp>

#include "cuts/link_labels.hpp"

namespace isthmus::protocols {

/// The Node of these phases is a Label: in the end, that of the link to the parent.
struct LabelCrossLinks {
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
    self.node() = sum;
  }
};

struct SumLabels {
  static constexpr auto name = "sampling";
  using Mailbox = mailbox::Gather;
  using Message = Label;

  static constexpr Message identity{};
  static Message merge(Message a, Message b) { return a ^ b; }

  void receive(auto& self, Message sum) const { self.node() = self.node() ^ sum; }
  Message report(const auto& self) const { return self.node(); }
};

/// The Node is first a value of the link to the parent, and then the sum from the root.
struct SumFromRoot {
  static constexpr auto name = "path sums";
  using Mailbox = mailbox::Announce;
  using Message = Label;

  void start(auto& /*root*/) const {}
  void receive(auto& self, Message sum) const { self.node() = self.node() ^ sum; }
  Message tell(const auto& self) const { return self.node(); }
};

}  // namespace isthmus::protocols
