#include <isthmus/detail/parallel/actor_set.hpp>

#include <array>
#include <bit>

#include <isthmus/detail/pool/radix_sort.hpp>

namespace isthmus::detail {

void ActorLists::visit_in_pass(Scheduler& scheduler, VisitActors visit) const {
  scheduler.run(size_, Scheduler::grain_for(size_), size_, [&](const Chunk& chunk) {
    const Lane* lane =
        std::partition_point(lanes_.data(), lanes_.data() + lanes_in_use_,
                             [&](const Lane& earlier) { return earlier.end <= chunk.begin; });
    for (std::size_t at = chunk.begin; at < chunk.end; ++lane) {
      const std::size_t count = std::min(lane->end, chunk.end) - at;
      visit(lane->actors.span().last(lane->end - at).first(count), chunk.worker);
      at += count;
    }
  });
}

ActorSet::ActorSet(Scheduler& scheduler)
    : scheduler_(scheduler),
      many_(std::max(kFewestSharedActors,
                     scheduler.context().graph().vertex_count() / kOrderedShare)),
      words_(scheduler.context().buffer<std::uint64_t>(
          chunk_count(scheduler.context().graph().vertex_count(), 64), 0)),
      candidates_(scheduler.context().threads()),
      members_(scheduler.context().threads()) {}

// Fetched for writing, the lines arrive together, and not one locked instruction after the other.
#ifdef __x86_64__
[[gnu::target("prfchw")]]
#endif
void ActorSet::admit_candidates(unsigned worker) {
  constexpr std::size_t kAhead = kFetchesUnderWay;
  Vertex* const candidates = candidates_[worker].data();
  std::uint64_t* const words = words_.data();
  std::size_t size = 0;
  for (const Vertex v : candidates_[worker].span()) {
    candidates[size] = v;
    size += ~std::atomic_ref(words[v / 64]).load(std::memory_order_relaxed) >> (v % 64) & 1;
  }
  Vertex* end = members_.of(worker).room(size);
  for (std::size_t at = 0; at < std::min(size, kAhead); ++at) {
    __builtin_prefetch(words + candidates[at] / 64, 1);
  }
  for (std::size_t at = 0; at < size;) {
    if (at + kAhead < size) __builtin_prefetch(words + candidates[at + kAhead] / 64, 1);
    const std::size_t index = candidates[at] / 64;
    std::uint64_t bits = 0;
    do {
      bits |= bit_of(candidates[at]);
    } while (++at < size && candidates[at] / 64 == index);
    std::uint64_t fresh =
        bits & ~std::atomic_ref(words[index]).fetch_or(bits, std::memory_order_relaxed);
    do {
      *end = static_cast<Vertex>(64 * index + std::countr_zero(fresh));
      end += fresh != 0 ? 1 : 0;
      fresh &= fresh - 1;
    } while (fresh != 0);
  }
  members_.of(worker).end_at(end);
  candidates_[worker].clear();
}

void ActorSet::visit_in_order(VisitActors visit) const {
  const std::size_t actors = members_.size();
  const std::size_t grain = chunk_count(words_.size() * Scheduler::grain_for(actors), actors);
  scheduler_.run(words_.size(), grain, actors, [&](const Chunk& chunk) {
    std::array<Vertex, kLargestActorGrain + 64> found;
    std::size_t count = 0;
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
      for (std::uint64_t bits = words_[index]; bits != 0; bits &= bits - 1) {
        found[count++] = static_cast<Vertex>(64 * index + std::countr_zero(bits));
      }
      if (count >= kLargestActorGrain || index + 1 == chunk.end) {
        visit({found.data(), std::exchange(count, 0)}, chunk.worker);
      }
    }
  });
}

std::vector<Vertex> ascending(Context& context, ActorIds actors) {
  std::vector<Vertex> sorted = paged_vector<Vertex>(context.workers(), actors.size());
  context.for_each_chunk(0, actors.size(), kStreamGrain, [&](const Chunk& chunk) {
    std::copy_n(&actors[chunk.begin], chunk.end - chunk.begin, &sorted[chunk.begin]);
  });
  radix_sort(context.workers(), context.workspace(), std::span(sorted),
             context.graph().vertex_count(), [](Vertex v) { return v; });
  return sorted;
}

void ActorSet::clear_all_words() {
  scheduler_.context().for_each_chunk(0, words_.size(), 4 * kStreamGrain, [&](const Chunk& chunk) {
    std::fill(words_.data() + chunk.begin, words_.data() + chunk.end, 0);
  });
}

}  // namespace isthmus::detail
