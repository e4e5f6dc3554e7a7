// What each articulation point cuts off, from the forest of blocks. Without the point, each block
// under it leads to a part of its own, and all else is one more part.
#include <algorithm>
#include <stdexcept>

#include <isthmus/impact.hpp>

#include "forest/euler_tour.hpp"
#include "forest/group_loads.hpp"
#include "forest/loads.hpp"

namespace isthmus {
namespace {

constexpr std::size_t kBlockGrain = 2048;

void require_blocks_agree(bool holds) {
  if (!holds) throw std::invalid_argument("the blocks and the vertices of the result do not agree");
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

/// Link b leads from block b to the block above. A root is a node of its own, after the blocks.
host::Scratch<Edge> links_up(Engine& engine, const BlockResult& result) {
  const std::size_t blocks = result.parent_vertex.size();
  if (blocks + result.parent_block.size() >= kNoVertex) {
    throw std::length_error("impact is limited to 2^32 - 2 blocks and vertices");
  }
  host::Scratch<Edge> links(engine, blocks);
  host::for_each(
      engine, blocks,
      [&](std::size_t b) {
        const Vertex top = result.parent_vertex[b];
        require_blocks_agree(top < result.parent_block.size());
        const Block above = result.parent_block[top];
        links[b] = {static_cast<Block>(b),
                    above == kNoBlock ? static_cast<Vertex>(blocks + top) : above};
      },
      kBlockGrain);
  return links;
}

template <class Loads>
std::vector<double> weigh_parts(Engine& engine, const BlockResult& result, const Loads& loads) {
  using Sum = typename Loads::Sum;
  const std::span<const Block> parent_block = result.parent_block;
  const std::size_t blocks = result.parent_vertex.size();
  const protocols::GroupLoads<Sum> own(engine, parent_block.size(), loads, blocks, [=](Vertex v) {
    require_blocks_agree(parent_block[v] < blocks || parent_block[v] == kNoBlock);
    return parent_block[v];
  });
  const protocols::EulerTour<Sum> tour(
      engine, links_up(engine, result).span(), blocks + parent_block.size(), [&](Vertex node) {
        return node < blocks ? own[node] : loads[static_cast<Vertex>(node - blocks)];
      });

  const host::Scratch<Edge> by_top(engine, blocks);
  host::for_each(engine, blocks, [&](std::size_t b) {
    by_top[b] = {result.parent_vertex[b], static_cast<Block>(b)};
  });
  host::sort_by_key(engine, by_top, parent_block.size(), [](Edge block) { return block.u; });

  const std::span<const Vertex> points = result.articulation_points;
  std::vector<double> cut_off = host::make_vector<double>(engine, points.size());
  host::for_each_range(
      engine, points.size(),
      [&](std::size_t begin, std::size_t end) {
        const Edge* next = std::partition_point(
            by_top.begin(), by_top.end(), [&](Edge block) { return block.u < points[begin]; });
        for (std::size_t at = begin; at < end; ++at) {
          while (next != by_top.end() && next->u < points[at]) ++next;
          require_blocks_agree(next != by_top.end() && next->u == points[at]);
          Sum whole = tour.sides(next->v).at_u;
          whole += tour.sides(next->v).at_v;
          Parts<Sum> left;
          for (; next != by_top.end() && next->u == points[at]; ++next)
            left.add(tour.sides(next->v).at_u);
          left.add(whole - left.all - loads[points[at]]);
          if (!loads.has_sources()) {
            cut_off[at] = loads.to_double(left.all.weight - left.heaviest);
          } else if (whole.sources > 0) {
            cut_off[at] = loads.to_double(left.without_source);
          }
        }
      },
      kBlockGrain);
  return cut_off;
}

}  // namespace

std::vector<double> articulation_impact(Engine& engine, const BlockResult& result,
                                        const ImpactOptions& options) {
  return protocols::with_loads(options, result.parent_block.size(), [&](const auto& loads) {
    return weigh_parts(engine, result, loads);
  });
}

std::vector<double> articulation_impact(const BlockResult& result, const ImpactOptions& options) {
  Engine engine({.threads = 1});
  return articulation_impact(engine, result, options);
}

}  // namespace isthmus
