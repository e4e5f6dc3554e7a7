// A range of ids is one worker's own, and keeps its place: its trees fill the same range of slots.
#include "range_search.hpp"

namespace isthmus::detail {
namespace {

template <class Index>
void search_ranges(Context& context, Forest& forest, Ranges ranges, std::size_t grain,
                   ParentChoice choice, RunGrove run) {
  const Kernels& kernels = chosen_kernels();
  context.ledger().note_simd(kernels.name);
  std::vector<RangeSearch<Index>> searches;
  searches.reserve(context.threads());
  while (searches.size() < context.threads())
    searches.emplace_back(context.graph(), ranges, choice, kernels);
  context.for_each_chunk(0, forest.size, grain, [&](const Chunk& chunk) {
    searches[chunk.worker].search(chunk, forest, run);
  });
  for (const RangeSearch<Index>& search : searches) search.add_to(forest);
}

}  // namespace

Forest lay_out_ranges(Context& context, Ranges ranges, ParentChoice choice, RunGrove run) {
  const Vertex n = context.graph().vertex_count();
  Forest forest{context.buffer<Vertex>(n), context.buffer<Slot>(n), n};
  const std::size_t grain = ranges.size * chunk_count(kGroveSlots, ranges.size);
  // Offers need one number that is no vertex.
  if (grain + (choice == ParentChoice::least ? 1 : 0) <= kLongestNarrowRange) {
    search_ranges<std::uint16_t>(context, forest, ranges, grain, choice, run);
  } else {
    search_ranges<std::uint32_t>(context, forest, ranges, grain, choice, run);
  }
  return forest;
}

}  // namespace isthmus::detail
