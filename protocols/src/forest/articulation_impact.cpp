// What each articulation point cuts off: sums over the subtrees of the forest of blocks. Without
// the point, each block under it leads to a part of its own, and all else is one more part.
#include <algorithm>
#include <stdexcept>

#include <isthmus/impact.hpp>

#include "forest/loads.hpp"

namespace isthmus {
namespace {

Block block_above(const BlockResult& result, Block block) {
  return result.parent_block[result.parent_vertex[block]];
}

void require_forest_of_blocks(const BlockResult& result) {
  const auto is_vertex = [&](Vertex v) { return v < result.parent_block.size(); };
  const auto is_block = [&](Block b) { return b < result.parent_vertex.size() || b == kNoBlock; };
  if (!std::all_of(result.parent_vertex.begin(), result.parent_vertex.end(), is_vertex) ||
      !std::all_of(result.articulation_points.begin(), result.articulation_points.end(),
                   is_vertex) ||
      !std::all_of(result.parent_block.begin(), result.parent_block.end(), is_block)) {
    throw std::invalid_argument("the blocks and the vertices of the result do not agree");
  }
}

/// Each block comes after those under it.
std::vector<Block> blocks_from_the_leaves(const BlockResult& result) {
  std::vector<Block> waiting_for(result.parent_vertex.size());
  for (Block block = 0; block < waiting_for.size(); ++block) {
    if (const Block above = block_above(result, block); above != kNoBlock) ++waiting_for[above];
  }
  std::vector<Block> order;
  order.reserve(waiting_for.size());
  for (Block start = 0; start < waiting_for.size(); ++start) {
    for (Block block = start; block != kNoBlock && waiting_for[block] == 0;) {
      order.push_back(block);
      waiting_for[block] = kNoBlock;
      block = block_above(result, block);
      if (block != kNoBlock) --waiting_for[block];
    }
  }
  return order;
}

template <class Sum>
struct Parts {
  Sum all;
  decltype(Sum::weight) heaviest = 0;
  decltype(Sum::weight) without_source = 0;

  void add(const Sum& part) {
    all += part;
    heaviest = std::max(heaviest, part.weight);
    if (part.sources == 0) without_source += part.weight;
  }
};

template <class Loads>
std::vector<double> weigh_parts(const BlockResult& result, const Loads& loads) {
  using Sum = typename Loads::Sum;
  const std::vector<Vertex>& points = result.articulation_points;
  std::vector<Vertex> index_of(result.parent_block.size(), kNoVertex);
  for (Vertex index = 0; index < points.size(); ++index) index_of[points[index]] = index;

  std::vector<Sum> sums(result.parent_vertex.size());
  for (Vertex v = 0; v < result.parent_block.size(); ++v) {
    if (result.parent_block[v] != kNoBlock) sums[result.parent_block[v]] += loads[v];
  }
  std::vector<Parts<Sum>> parts(points.size());
  const std::vector<Block> order = blocks_from_the_leaves(result);
  for (const Block block : order) {
    const Vertex index = index_of[result.parent_vertex[block]];
    if (index != kNoVertex) parts[index].add(sums[block]);
    if (const Block above = block_above(result, block); above != kNoBlock) {
      sums[above] += sums[block];
    }
  }

  // On the way down, each subtree's sum gives way to that of its whole tree.
  for (auto block = order.rbegin(); block != order.rend(); ++block) {
    const Vertex top = result.parent_vertex[*block];
    if (result.parent_block[top] != kNoBlock) {
      sums[*block] = sums[result.parent_block[top]];
      continue;
    }
    if (index_of[top] != kNoVertex) sums[*block] = parts[index_of[top]].all;
    sums[*block] += loads[top];
  }

  std::vector<double> cut_off(points.size());
  for (Vertex index = 0; index < points.size(); ++index) {
    const Sum own = loads[points[index]];
    Parts<Sum> left = parts[index];
    if (const Block above = result.parent_block[points[index]]; above != kNoBlock) {
      left.add(sums[above] - left.all - own);
    }
    if (!loads.has_sources()) {
      cut_off[index] = loads.to_double(left.all.weight - left.heaviest);
    } else if (left.all.sources + own.sources > 0) {
      cut_off[index] = loads.to_double(left.without_source);
    }
  }
  return cut_off;
}

}  // namespace

std::vector<double> articulation_impact(const BlockResult& result, const ImpactOptions& options) {
  require_forest_of_blocks(result);
  return protocols::with_loads(options, result.parent_block.size(),
                               [&](const auto& loads) { return weigh_parts(result, loads); });
}

std::vector<double> articulation_impact(Engine& /*engine*/, const BlockResult& result,
                                        const ImpactOptions& options) {
  return articulation_impact(result, options);
}

}  // namespace isthmus
