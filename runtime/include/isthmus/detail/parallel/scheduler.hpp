#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include <isthmus/detail/graph/routes.hpp>
#include <isthmus/detail/model/context.hpp>
#include <isthmus/detail/tuning.hpp>

namespace isthmus::detail {

using ActorIds = std::span<const Vertex>;
using VisitActors = FunctionRef<void(ActorIds, unsigned worker)>;

/// Runs the passes of a general phase, and knows what kind of pass is running.
class Scheduler {
 public:
  /// `end_chunk(worker)` must outlive the scheduler.
  template <class State>
  Scheduler(Context& context, const State* states, const Route& rows,
            FunctionRef<void(unsigned)> end_chunk)
      : context_(context),
        rows_(rows),
        states_(states == nullptr ? reinterpret_cast<const std::byte*>(rows.offsets)
                                  : reinterpret_cast<const std::byte*>(states)),
        state_size_(states == nullptr ? 0 : sizeof(State)),
        crowd_(std::max(kFewestSharedActors, context.graph().vertex_count() / kCrowdedShare)),
        end_chunk_(end_chunk) {}

  [[nodiscard]] Context& context() const { return context_; }

  static constexpr std::size_t grain_for(std::size_t actors) {
    if (actors <= kFewestSharedActors) return kFewestSharedActors;
    return std::clamp(actors / kChunksInPass, kSmallestActorGrain, kLargestActorGrain);
  }

  /// A pass over `size` items, in which about `actors` will run.
  /// Outside `run`, handlers run on the calling thread as worker 0, and need no `end_chunk`.
  void run(std::size_t size, std::size_t grain, std::size_t actors,
           FunctionRef<void(const Chunk&)> body);
  void visit(Starters actors, VisitActors visit);

  /// Whether workers share this pass. Otherwise no read-modify-write is needed.
  [[nodiscard]] bool is_shared() const { return is_shared_; }
  [[nodiscard]] bool is_crowded() const { return is_crowded_; }

  void begin_round() { lanes_in_use_ = 1; }
  /// The workers that may have run in this round.
  [[nodiscard]] unsigned lanes_in_use() const { return lanes_in_use_; }

  /// For each index of a loop over scattered actors: fetches the states and rows of those to come.
  /// It does so in short bursts, whose page walks overlap; between two handlers, each would stall.
  void fetch_ahead(ActorIds actors, std::size_t index) const {
    if (index % kActorsInBurst == 0 && actors.size() > 2) fetch_burst(actors, index);
  }

 private:
  void fetch_burst(ActorIds actors, std::size_t index) const;

  Context& context_;
  Route rows_;
  const std::byte* states_;  // never null, which would cost a page walk for each fetch
  std::size_t state_size_;
  std::size_t crowd_;
  FunctionRef<void(unsigned)> end_chunk_;
  unsigned lanes_in_use_ = 1;
  bool is_shared_ = false;
  bool is_crowded_ = false;
};

/// Calls `visit` for the vertices from `begin` to `end`, some at a time.
void visit_range(std::size_t begin, std::size_t end, unsigned worker, VisitActors visit);

}  // namespace isthmus::detail
