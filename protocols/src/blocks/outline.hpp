// What a region's tree leaves of its blocks to the overlay.
//
// Without its fences (see skeleton.hpp) the tree falls into clumps. A clump lies in one block with
// its top, the parent of its head. So the overlay needs of it only the key actors, at which links
// leave it, and virtual links that hold those together:
//
//   in a clump      The head is linked to the top, and every other key to both.
//   on bridges      A way leads down to each rim vertex and each cycle. An actor at which ways
//                   branch is a key. So is the first of each chain between two keys, and a virtual
//                   link stands for the rest.
//
// The links between clumps and between regions stay. What has no way down is settled: each of its
// links is a block.
#pragma once

#include <cstdint>

#include <isthmus/graph.hpp>
#include <isthmus/mailbox.hpp>

namespace isthmus::protocols {

/// Where an actor lies, by the link to its parent.
enum class Position : std::uint8_t {
  settled,
  under_key,    ///< A key under a bridge from a key, or a head, or a root.
  in_clump,     ///< Below the head.
  chain_start,  ///< A key.
  in_chain,     ///< Below the start, and no key.
  chain_end,    ///< A key.
};

/// What the overlay makes of the links of a chain.
enum class ChainLinks : std::uint8_t { in_one_block, blocks_below_root, blocks_above_root };

/// What an actor keeps while the overlay runs.
struct OutlineMember {
  /// For a head and its clump: the head and the top. On bridges: the next key down, and the parent.
  /// In the end, `lower` names the block that the actor shares with its clump or chain.
  Vertex lower = kNoVertex;
  Vertex upper = kNoVertex;
  Vertex part = kNoVertex;  ///< Known in the end, as is `chain`.
  Position position = Position::settled;
  ChainLinks chain = ChainLinks::in_one_block;
  bool is_key = false;
  bool is_port = false;  ///< It has a link to another clump or region.

  [[nodiscard]] bool continues_chain() const {
    return (position == Position::chain_start) | (position == Position::in_chain);
  }
};

/// The link to the parent. A root is under a bridge.
enum class Hanging : std::uint8_t { under_bridge, under_fence, within_clump };

struct OutlineNode {
  std::uint32_t descendants = 1;
  std::uint32_t label = 0;
  Extremes reach;
  /// The labels of its clump's head and top. An actor under a bridge is a clump by itself.
  std::uint32_t head_label = 0;
  std::uint32_t top_label = 0;
  OutlineMember member;
  Hanging hanging = Hanging::under_bridge;
  bool reaches_older_clump = false;
  std::uint8_t ways_down = 0;  ///< 0, 1, or 2 for more.

  [[nodiscard]] bool is_head() const {
    return (hanging == Hanging::under_fence) & !reaches_older_clump;
  }
  [[nodiscard]] OutlineMember kept_after_run() const { return member; }
};

}  // namespace isthmus::protocols
