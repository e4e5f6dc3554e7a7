// Most graphs have one block with nearly all the vertices. So what is sorted here are not vertices,
// but runs of consecutive ones that lie in the same part.
#include "blocks/member_lists.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <vector>

#include <isthmus/host.hpp>

namespace isthmus::protocols {
namespace {

/// For passes that do tens of nanoseconds of work on an item.
constexpr std::size_t kListGrain = 1024;

/// The indexes below `size` at which `key(index)` changes, and then `size`.
template <class Key>
std::vector<Vertex> changes(Engine& engine, std::size_t size, const Key& key) {
  return host::filter(
      engine, size + 1,
      [=](std::size_t at) {
        if (at == 0 || at == size) return true;
        return key(at) != key(at - 1);
      },
      [](std::size_t at) { return static_cast<Vertex>(at); });
}

struct MemberRun {
  Vertex part;
  Vertex first;
  Vertex size;
};

/// By part, and then ascending.
host::Scratch<MemberRun> sorted_runs(Engine& engine, std::span<const Vertex> part) {
  constexpr std::size_t kLongestRun = 256;
  const std::vector<Vertex> firsts = changes(engine, part.size(), [=](std::size_t v) {
    return std::uint64_t{part[v]} << 32 | v / kLongestRun;
  });
  host::Scratch<MemberRun> runs(engine, firsts.size() - 1);
  host::for_each(engine, runs.size(), [&](std::size_t at) {
    runs[at] = {part[firsts[at]], firsts[at], firsts[at + 1] - firsts[at]};
  });
  host::sort_by_key(engine, runs, part.size(), [](MemberRun run) { return run.part; });
  return runs;
}

/// A part, and the top that makes it a block.
struct Outline {
  Vertex part;
  Vertex top;
  Vertex first_run = 0;
  Vertex end_run = 0;
  /// Of the block's members, in ascending order.
  Vertex least = 0;
  Vertex second = 0;
};

/// Finds each block's runs. Both lists are by part.
void match_runs(Engine& engine, std::span<Outline> blocks, std::span<const MemberRun> runs) {
  const std::vector<Vertex> firsts =
      changes(engine, runs.size(), [=](std::size_t at) { return runs[at].part; });
  host::for_each_range(engine, blocks.size(), [&](std::size_t begin, std::size_t end) {
    auto first = std::partition_point(firsts.begin(), firsts.end() - 1, [&](Vertex at) {
      return runs[at].part < blocks[begin].part;
    });
    for (Outline& block : blocks.subspan(begin, end - begin)) {
      while (runs[*first].part != block.part) ++first;
      block.first_run = first[0];
      block.end_run = first[1];
      const Vertex least = runs[first[0]].first;
      const Vertex next = runs[first[0]].size > 1   ? least + 1
                          : first[1] - first[0] > 1 ? runs[first[0] + 1].first
                                                    : kNoVertex;
      block.least = std::min(block.top, least);
      block.second = std::clamp(block.top, least, next);
    }
  });
}

/// No two blocks share two vertices, so their first two members order them.
void sort_blocks(Engine& engine, std::span<Outline> blocks, std::uint64_t vertex_count) {
  const auto bits = static_cast<unsigned>(std::bit_width(vertex_count));
  host::sort_by_key(engine, blocks, vertex_count << bits, [bits](const Outline& block) {
    return std::uint64_t{block.least} << bits | block.second;
  });
}

}  // namespace

void list_members(BlockResult& result, Engine& engine, const BlockForest& forest) {
  const std::span<const Vertex> part = forest.part;
  const host::Scratch<MemberRun> runs = sorted_runs(engine, part);
  const host::Scratch<Outline> blocks(engine, forest.tops.size());
  host::for_each(engine, blocks.size(), [&](std::size_t b) {
    blocks[b] = {forest.tops[b].u, forest.tops[b].v};
  });
  match_runs(engine, blocks.span(), runs.span());
  sort_blocks(engine, blocks.span(), part.size());

  const auto before =
      host::running_totals(engine, runs.size(), [&](std::size_t at) { return runs[at].size; });
  const auto offsets = host::running_totals(engine, blocks.size(), [&](std::size_t b) {
    return before[blocks[b].end_run] - before[blocks[b].first_run] + 1;
  });
  result.block_offsets = host::make_vector<std::uint64_t>(engine, offsets.size());
  result.members = host::make_vector<Vertex>(engine, offsets[blocks.size()]);
  result.parent_vertex = host::make_vector<Vertex>(engine, blocks.size());
  result.parent_block = host::make_vector<Block>(engine, part.size());

  const host::Scratch<Block> block_of_part(engine, part.size(), kNoBlock);
  const auto place_top = [&](std::size_t b) {
    const Outline& block = blocks[b];
    const MemberRun* const above_top =
        std::partition_point(runs.data() + block.first_run, runs.data() + block.end_run,
                             [&](MemberRun run) { return run.first < block.top; });
    const std::uint64_t place = before[above_top - runs.data()] - before[block.first_run];
    result.members[offsets[b] + place] = result.parent_vertex[b] = block.top;
    result.block_offsets[b + 1] = offsets[b + 1];
    block_of_part[block.part] = static_cast<Block>(b);
  };
  const auto place_run = [&](std::size_t at) {
    const MemberRun run = runs[at];
    const Block b = block_of_part[run.part];
    if (b == kNoBlock) return;
    const std::uint64_t place =
        before[at] - before[blocks[b].first_run] + (run.first > blocks[b].top ? 1 : 0);
    std::iota(&result.members[offsets[b] + place], &result.members[offsets[b] + place] + run.size,
              run.first);
  };
  host::for_each(engine, blocks.size(), place_top, kListGrain);
  host::for_each(engine, runs.size(), place_run, kListGrain);
  host::for_each(engine, part.size(),
                 [&](std::size_t v) { result.parent_block[v] = block_of_part[part[v]]; });
}

}  // namespace isthmus::protocols
