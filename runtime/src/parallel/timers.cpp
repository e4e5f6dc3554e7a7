#include <isthmus/detail/parallel/timers.hpp>

namespace isthmus::detail {

Timers::Timers(Scheduler& scheduler)
    : scheduler_(scheduler),
      alarms_(scheduler.context().threads()),
      rung_(scheduler.context().threads()),
      due_(scheduler) {}

const ActorSet& Timers::ring() {
  const auto lanes = static_cast<unsigned>(std::exchange(lanes_with_timers_, 0));
  for (unsigned worker = 0; worker < lanes; ++worker) {
    Alarms* const alarms = alarms_[worker].get();
    if (alarms != nullptr && alarms->any_due(*next_round_)) alarms->take_next(rung_.of(worker));
  }
  next_round_.reset();
  look_for_next(lanes);

  due_.clear();
  rung_.count(lanes);
  rung_.visit(scheduler_, [&](ActorIds actors, unsigned worker) {
    due_.add(worker, actors);
    due_.end_chunk(worker);
  });
  rung_.clear();
  due_.close();
  return due_;
}

}  // namespace isthmus::detail
