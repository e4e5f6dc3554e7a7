#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <isthmus/algorithm.hpp>
#include <isthmus/engine.hpp>
#include <isthmus/graph.hpp>
#include <isthmus/run_options.hpp>
#include <isthmus/statistics.hpp>

namespace isthmus {

/// Blocks are numbered from 0, in the order of their ascending member lists.
using Block = std::uint32_t;
inline constexpr Block kNoBlock = ~Block{0};

struct BlockOptions {
  /// As in BridgeOptions.
  std::optional<Vertex> leader;
  bool elect = false;
  RunOptions run;
  /// Single, regions or automatic. Only single takes a leader or an election.
  Algorithm algorithm = Algorithm::single;
};

/// The blocks, or biconnected components. The ends of a bridge are a block, and a vertex without
/// links is in none.
struct BlockResult {
  /// The vertices whose loss splits their connected component. Ascending.
  std::vector<Vertex> articulation_points;

  /// Block by block, each ascending.
  std::vector<Vertex> members;
  /// Block b is `members[block_offsets[b]]` up to `block_offsets[b + 1]`.
  std::vector<std::uint64_t> block_offsets{0};

  /// Vertices and blocks as a forest, which hangs from the initiators and so depends on them. For
  /// each vertex, its block that is nearest to the initiator; kNoBlock for an initiator.
  std::vector<Block> parent_block;
  /// For each block, its member that is nearest to the initiator.
  std::vector<Vertex> parent_vertex;

  std::uint64_t connected_component_count = 0;
  Statistics stats;
  /// The one that ran: never Algorithm::automatic.
  Algorithm algorithm = Algorithm::single;

  [[nodiscard]] std::size_t block_count() const { return block_offsets.size() - 1; }
  [[nodiscard]] std::span<const Vertex> members_of(Block block) const {
    return {members.data() + block_offsets[block], members.data() + block_offsets[block + 1]};
  }

  /// The block of an edge, in constant time. kNoBlock for a loop, and for two vertices that share
  /// no block. Throws std::out_of_range for an end that is no vertex.
  [[nodiscard]] Block block_of(Edge edge) const;
};

/// Finds the articulation points and the blocks.
BlockResult find_blocks(Engine& engine, const Graph& graph, const BlockOptions& options = {});
BlockResult find_blocks(const Graph& graph, const BlockOptions& options = {});

}  // namespace isthmus
