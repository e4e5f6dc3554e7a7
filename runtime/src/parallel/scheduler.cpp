#include <isthmus/detail/parallel/scheduler.hpp>

#include <array>
#include <numeric>

namespace isthmus::detail {

void Scheduler::run(std::size_t size, std::size_t grain, std::size_t actors,
                    FunctionRef<void(const Chunk&)> body) {
  is_shared_ = context_.is_shared(size, grain);
  is_crowded_ = actors > crowd_;
  if (is_shared_) lanes_in_use_ = context_.threads();
  context_.for_each_chunk(0, size, grain, [&](const Chunk& chunk) {
    body(chunk);
    end_chunk_(chunk.worker);
  });
  is_shared_ = is_crowded_ = false;
}

void Scheduler::visit(Starters actors, VisitActors visit) {
  run(actors.size, grain_for(actors.size), actors.size, [&](const Chunk& chunk) {
    if (actors.chosen.empty()) return visit_range(chunk.begin, chunk.end, chunk.worker, visit);
    visit(actors.chosen.subspan(chunk.begin, chunk.end - chunk.begin), chunk.worker);
  });
}

void Scheduler::fetch_burst(ActorIds actors, std::size_t index) const {
  // The first burst also fetches for those that would have come before it.
  const auto due = [&](std::size_t ahead) {
    const std::size_t end = std::min(index + ahead + kActorsInBurst, actors.size());
    return actors.first(end).subspan(index == 0 ? 0 : std::min(index + ahead, end));
  };
  const std::uint64_t* const offsets = rows_.offsets;
  for (const Vertex v : due(2 * kActorsAhead)) {
    __builtin_prefetch(offsets + v);
    __builtin_prefetch(offsets + v + 1);
    __builtin_prefetch(states_ + v * state_size_);
  }
  for (const Vertex v : due(kActorsAhead)) {
    __builtin_prefetch(rows_.ends + offsets[v]);
    __builtin_prefetch(rows_.ends + offsets[v + 1]);
  }
}

void visit_range(std::size_t begin, std::size_t end, unsigned worker, VisitActors visit) {
  std::array<Vertex, kLargestActorGrain> storage;
  for (; begin < end; begin += storage.size()) {
    const std::span actors(storage.data(), std::min(storage.size(), end - begin));
    std::iota(actors.begin(), actors.end(), static_cast<Vertex>(begin));
    visit(actors, worker);
  }
}

}  // namespace isthmus::detail
