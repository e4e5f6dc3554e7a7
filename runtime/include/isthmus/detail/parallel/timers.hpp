#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include <isthmus/detail/model/alarms.hpp>
#include <isthmus/detail/parallel/actor_set.hpp>

namespace isthmus::detail {

/// Each worker keeps the timers that it has set, so none are merged or sorted.
class Timers {
 public:
  explicit Timers(Scheduler& scheduler);

  void set(unsigned worker, Vertex actor, std::uint64_t round) {
    std::unique_ptr<Alarms>& alarms = alarms_[worker];
    if (alarms == nullptr) alarms = std::make_unique<Alarms>();
    alarms->set(actor, round);
  }

  /// After the round's last barrier.
  void end_round() { look_for_next(scheduler_.lanes_in_use()); }
  [[nodiscard]] std::optional<std::uint64_t> next_round() const { return next_round_; }

  /// The actors whose timers go off in `next_round`, each once.
  const ActorSet& ring();

 private:
  void look_for_next(std::size_t lanes) {
    for (const std::unique_ptr<Alarms>& alarms : std::span(alarms_).first(lanes)) {
      if (alarms == nullptr || alarms->empty()) continue;
      next_round_ = std::min(alarms->next_round(), next_round_.value_or(alarms->next_round()));
      lanes_with_timers_ = std::max<std::size_t>(lanes_with_timers_, &alarms - alarms_.data() + 1);
    }
  }

  Scheduler& scheduler_;
  std::vector<std::unique_ptr<Alarms>> alarms_;  // by worker
  std::size_t lanes_with_timers_ = 0;
  std::optional<std::uint64_t> next_round_;
  ActorLists rung_;
  ActorSet due_;
};

}  // namespace isthmus::detail
