// Sharing out trees by their roots.
#pragma once

#include <atomic>
#include <numeric>

#include "grove_builder.hpp"

namespace isthmus::detail {

/// The vertices that `for_each_in(chunk, visit)` visits, in order.
template <class ForEachIn>
Buffer<Vertex> collect_vertices(Context& context, std::size_t size, std::size_t grain,
                                const ForEachIn& for_each_in) {
  std::vector<std::size_t> places(chunk_count(size, grain) + 1);
  context.for_each_chunk(0, size, grain, [&](const Chunk& chunk) {
    std::size_t count = 0;
    for_each_in(chunk, [&](Vertex /*v*/) { ++count; });
    places[chunk.index + 1] = count;
  });
  std::partial_sum(places.begin(), places.end(), places.begin());
  auto vertices = context.buffer<Vertex>(places.back());
  context.for_each_chunk(0, size, grain, [&](const Chunk& chunk) {
    Vertex* next = vertices.data() + places[chunk.index];
    if (places[chunk.index] < places[chunk.index + 1]) {
      for_each_in(chunk, [&](Vertex v) { *next++ = v; });
    }
  });
  return vertices;
}

/// Grows the trees of `roots`, which have `members` actors in all, into the slots below `end`, by
/// `grow(builder, roots, worker)` for a few at a time. Returns the roots that are left.
template <class Grow>
std::vector<Vertex> lay_out_roots(Context& context, Forest& forest, std::span<const Vertex> roots,
                                  std::size_t members, Slot end, const Grow& grow, RunGrove run) {
  if (roots.empty()) return {};
  std::vector<GroveBuilder> builders = GroveBuilder::for_each_worker(context);
  std::atomic<Slot> first_taken{end};
  const auto trees_with = [&](std::size_t slots) { return slots * roots.size() / members; };
  const std::size_t at_once =
      std::clamp(trees_with(kSlotsAtOnce), kFewestTreesAtOnce, kMostTreesAtOnce);
  const std::size_t grain = std::max(trees_with(std::min(kGroveSlots, members / 16 + 256)),
                                     std::clamp<std::size_t>(roots.size() / 48, 1, at_once));
  context.for_each_chunk(0, roots.size(), grain, [&](const Chunk& chunk) {
    GroveBuilder& builder = builders[chunk.worker];
    for (std::size_t index = chunk.begin; index < chunk.end; index += at_once) {
      grow(builder, roots.subspan(index, std::min(at_once, chunk.end - index)), chunk.worker);
      if (builder.size() < 2 * kGroveSlots && index + at_once < chunk.end) continue;
      // Relaxed: it only hands out slots, which nobody else reads before the barrier.
      const Slot last = first_taken.fetch_sub(builder.size(), std::memory_order_relaxed);
      builder.hand_in(forest, last - builder.size(), run, chunk.worker);
    }
  });
  return GroveBuilder::close(builders, forest);
}

}  // namespace isthmus::detail
