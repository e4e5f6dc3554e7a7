#include <isthmus/blocks.hpp>

#include <stdexcept>
#include <string>

#include "questions.hpp"

namespace isthmus {

Block BlockResult::block_of(Edge edge) const {
  for (const Vertex end : {edge.u, edge.v}) {
    if (end < parent_block.size()) continue;
    throw std::out_of_range(std::to_string(end) + " is not a vertex");
  }
  if (edge.u == edge.v) return kNoBlock;
  const Block above_u = parent_block[edge.u];
  const Block above_v = parent_block[edge.v];
  if (above_u == above_v) return above_u;
  if (above_u != kNoBlock && parent_vertex[above_u] == edge.v) return above_u;
  if (above_v != kNoBlock && parent_vertex[above_v] == edge.u) return above_v;
  return kNoBlock;
}

BlockResult find_blocks(Engine& engine, const Graph& graph, const BlockOptions& options) {
  protocols::Level level(engine, graph, protocols::Plan::of(options));
  return protocols::blocks_of(level);
}

BlockResult find_blocks(const Graph& graph, const BlockOptions& options) {
  Engine engine;
  return find_blocks(engine, graph, options);
}

}  // namespace isthmus
