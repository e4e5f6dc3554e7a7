// The rounds of a general phase on the parallel executor.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <isthmus/detail/model/actor.hpp>
#include <isthmus/detail/model/aggregation.hpp>
#include <isthmus/detail/parallel/mailboxes/post_office.hpp>
#include <isthmus/detail/parallel/scheduler.hpp>
#include <isthmus/detail/parallel/timers.hpp>

namespace isthmus::detail {

template <class Phase, class World>
class Rounds {
  using Message = MessageOf<Phase>;
  struct Outlet;
  using Self = SendingActor<Phase, World, Outlet>;

 public:
  /// Runs round 0.
  Rounds(Context& context, const World& world, const Phase& phase, Starters starters)
      : ledger_(context.ledger()),
        world_(world),
        phase_(phase),
        first_round_(ledger_.now()),
        scheduler_(context, world.states, world.routes.in, end_chunk_),
        office_(scheduler_, world.routes),
        lanes_(context.threads()) {
    if constexpr (HasAlarm<Phase, Self>) timers_.emplace(scheduler_);
    scheduler_.visit(starters, calling([&](Self& self) { phase_.start(self); }));
    end_round(starters.size);
  }
  Rounds(const Rounds&) = delete;
  Rounds& operator=(const Rounds&) = delete;
  ~Rounds() = default;

  /// Runs the next round in which something happens. Returns false if the run is over.
  bool step() {
    if (aggregation_.has_ended_run()) return false;
    const bool has_mail = office_.turn();
    scheduler_.begin_round();
    std::optional<std::uint64_t> next_alarm;
    if constexpr (HasAlarm<Phase, Self>) next_alarm = timers_->next_round();
    if (has_mail || messages_in_flight_) {
      is_past_limit_ = ledger_.is_past_limit(first_round_ + round_++, 1);
    } else if (next_alarm) {
      is_past_limit_ = ledger_.is_past_limit(first_round_, round_ = *next_alarm);
    } else {
      return false;
    }
    if (!is_past_limit_) ledger_.reach(first_round_ + round_);

    const ActorSet* const due = next_alarm == round_ ? &timers_->ring() : nullptr;
    if (has_mail) deliver(ledger_.tracing() ? due : nullptr);
    if constexpr (HasAlarm<Phase, Self>) {
      if (due != nullptr) due->visit(calling([&](Self& self) { phase_.alarm(self); }));
    }
    if (is_past_limit_) ledger_.throw_round_limit();
    end_round(due == nullptr ? 0 : due->members().size());
    return true;
  }

  void post_from_host(Vertex to, const Message& message) { office_.send_from_host(to, message); }
  [[nodiscard]] const Aggregation<Phase>& aggregation() const { return aggregation_; }

 private:
  struct alignas(kCacheLine) Lane {
    std::size_t receivers = 0;
    Contributions<Phase> contributions;
  };

  struct Outlet {
    Rounds& rounds;
    unsigned worker;

    [[nodiscard]] std::uint64_t round() const { return rounds.round_; }
    void send(Vertex from, std::uint64_t end, const Message& message) {
      rounds.office_.send(worker, from, end, message);
    }
    void broadcast(Vertex from, Message message) {
      rounds.office_.broadcast(worker, from, message);
    }
    void broadcast_except(Vertex from, std::uint64_t end, Message message) {
      rounds.office_.broadcast_except(worker, from, end, message);
    }
    void wake_at(Vertex actor, std::uint64_t round) { rounds.timers_->set(worker, actor, round); }
    void contribute(const TotalOf<Phase>& value) { rounds.lanes_[worker].contributions.add(value); }
    [[nodiscard]] const TotalOf<Phase>& aggregate() const { return rounds.aggregation_.total(); }
  };

  struct EndChunk {
    Rounds& rounds;
    void operator()(unsigned worker) const { rounds.office_.end_chunk(worker); }
  };

  // Past the limit, a round only finds out who is awake.
  template <class Handler>
  [[gnu::always_inline]] void call(Vertex actor, const Handler& handler) const {
    if (is_past_limit_) [[unlikely]]
      return ledger_.note_awake(actor);
    try {
      handler();
    } catch (...) {
      ledger_.rethrow_from(actor);
    }
  }

  template <class Handler>
  auto calling(Handler handler) {
    return [this, handler](ActorIds actors, unsigned worker) {
      Outlet outlet{*this, worker};
      for (std::size_t at = 0; at < actors.size(); ++at) {
        scheduler_.fetch_ahead(actors, at);
        Self self(world_, actors[at], outlet);
        call(actors[at], [&] { handler(self); });
      }
    };
  }

  // The trace counts an actor once, even if it has both mail and an alarm.
  void deliver(const ActorSet* counted_already) {
    office_.deliver([this, counted_already](Vertex v, const MailOf<Phase>& mail, Vertex sender,
                                            unsigned worker) {
      const bool is_counted =
          HasAlarm<Phase, Self> && counted_already != nullptr && counted_already->contains(v);
      lanes_[worker].receivers += is_counted ? 0 : 1;
      Outlet outlet{*this, worker};
      Self self(world_, v, outlet, sender);
      call(v, [&] { phase_.receive(self, mail); });
    });
  }

  void end_round(std::size_t active) {
    const std::uint64_t messages = office_.end_round();
    messages_in_flight_ = messages > 0;  // a closed mailbox takes its round too
    if constexpr (HasAlarm<Phase, Self>) timers_->end_round();
    Contributions<Phase> all;
    for (Lane& lane : std::span(lanes_).first(scheduler_.lanes_in_use())) {
      active += lane.receivers;
      if constexpr (Aggregates<Phase>) all.add(lane.contributions.total, lane.contributions.count);
      lane = {};
    }
    aggregation_.end_round(phase_, all, ledger_);
    ledger_.count(messages, kMessageBits<Phase>);
    if (scheduler_.lanes_in_use() > 1) ledger_.count_parallel_round();
    if (ledger_.tracing()) ledger_.trace(first_round_ + round_, active, messages);
    ledger_.throw_if_stopped();
    ledger_.ran(active + 1);
  }

  Ledger& ledger_;
  World world_;
  const Phase& phase_;
  std::uint64_t first_round_;
  std::uint64_t round_ = 0;
  bool messages_in_flight_ = false;
  bool is_past_limit_ = false;
  EndChunk end_chunk_{*this};
  Scheduler scheduler_;
  PostOffice<Phase> office_;
  std::optional<Timers> timers_;
  std::vector<Lane> lanes_;
  Aggregation<Phase> aggregation_;
};

}  // namespace isthmus::detail
