// The overlay's blocks return to the regions' trees.
//
// A key takes its own answer. A clump lies in the block of its head's link. A chain lies in one
// block if its two links in the overlay do, and otherwise each of its links is a block.
#pragma once

#include <span>

#include <isthmus/mailbox.hpp>
#include <isthmus/overlay.hpp>

#include "blocks/outline.hpp"
#include "pick.hpp"

namespace isthmus::protocols {

/// What an actor of the overlay has found, in the ids of the level below. A root has no top.
struct PartAndTop {
  Vertex part;
  Vertex top;
};

struct FinalBlocks {
  static constexpr auto name = "block labels";
  using Mailbox = mailbox::Single;

  struct Message {
    Vertex block;
    ChainLinks chain;
  };

  /// A key reads only its own answer and those of its neighbours in the overlay.
  const Overlay& overlay;
  std::span<const PartAndTop> answers;

  void start(auto& root) const { receive(root, {}); }

  void receive(auto& self, Message above) const {
    OutlineMember& own = self.node();
    const Vertex next_key = own.lower;
    const bool shares_block =
        (own.position != Position::settled) & (above.chain == ChainLinks::in_one_block);
    own.lower = above.block;
    own.chain = above.chain;
    own.part = pick(shares_block, above.block, self.id());
    if (!own.is_key) return;

    own.part = answer_of(self.id()).part;
    if (own.position != Position::under_key && own.position != Position::chain_start) return;
    own.lower = block_between(self.id(), own.upper);
    own.chain = ChainLinks::in_one_block;
    if (own.position == Position::chain_start && block_between(self.id(), next_key) != own.lower) {
      own.chain = answer_of(next_key).top == self.id() ? ChainLinks::blocks_below_root
                                                       : ChainLinks::blocks_above_root;
    }
  }

  Message tell(const auto& self) const { return {self.node().lower, self.node().chain}; }

  [[nodiscard]] PartAndTop answer_of(Vertex key) const { return answers[overlay.vertex_of(key)]; }

  [[nodiscard]] Vertex block_between(Vertex u, Vertex v) const {
    return answer_of(v).top == u ? answer_of(v).part : answer_of(u).part;
  }
};

}  // namespace isthmus::protocols
