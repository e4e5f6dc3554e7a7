#pragma once

#include <array>
#include <cstdint>
#include <map>

#include <isthmus/detail/memory/scratch_vector.hpp>
#include <isthmus/graph.hpp>

namespace isthmus::detail {

/// The timers that have not gone off yet, by round.
class Alarms {
 public:
  void set(Vertex actor, std::uint64_t round) {
    // Hashed, since schedules like multiples of a power of two.
    Recent& recent = recent_[round * 0x9e3779b97f4a7c15 >> 56];
    if (recent.round != round) recent = {round, &by_round_[round]};
    recent.actors->push(actor);
  }

  [[nodiscard]] bool empty() const { return by_round_.empty(); }
  [[nodiscard]] std::uint64_t next_round() const { return by_round_.begin()->first; }
  [[nodiscard]] bool any_due(std::uint64_t round) const {
    return !empty() && next_round() == round;
  }

  /// Replaces `actors` by those of the next round that has any, once for each timer.
  void take_next(ScratchVector<Vertex>& actors) {
    actors.swap(by_round_.begin()->second);
    by_round_.erase(by_round_.begin());
  }

 private:
  // Timers lie after round 0 and after every round taken, so a stale entry never matches.
  struct Recent {
    std::uint64_t round = 0;
    ScratchVector<Vertex>* actors = nullptr;
  };

  std::map<std::uint64_t, ScratchVector<Vertex>> by_round_;
  std::array<Recent, 256> recent_{};
};

}  // namespace isthmus::detail
