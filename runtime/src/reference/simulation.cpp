// The reference executor: one thread, and every message delivered singly in shuffled order.
#include <isthmus/detail/reference/simulation.hpp>

#include <algorithm>
#include <random>
#include <utility>

#include <isthmus/detail/model/alarms.hpp>

#include "referee.hpp"

namespace isthmus::detail {
namespace {

class ShuffledRounds final : public Simulation {
 public:
  ShuffledRounds(Context& context, Behaviour& behaviour, Starters starters)
      : ledger_(context.ledger()),
        referee_(context, behaviour),
        random_(referee_.seed()),
        turn_of_(context.graph().vertex_count(), kNoTurn) {
    for (std::size_t at = 0; at < starters.size; ++at) turn_for(starters[at]).starts = true;
    play_round();
  }

  bool step() override {
    if (is_over_ || (in_flight_.empty() && alarms_.empty())) return false;
    round_ = in_flight_.empty() ? alarms_.next_round() : referee_.round_after(round_);
    std::shuffle(in_flight_.begin(), in_flight_.end(), random_);
    for (StoredMail& stored : in_flight_)
      turn_for(stored.mail.to).mail.push_back(std::move(stored));
    in_flight_.clear();
    if (alarms_.any_due(round_)) {
      ScratchVector<Vertex> due;
      alarms_.take_next(due);
      for (const Vertex actor : due.span()) turn_for(actor).has_alarm = true;
    }
    play_round();
    return true;
  }

  void post_from_host(StoredMail stored) override { in_flight_.push_back(std::move(stored)); }

 private:
  static constexpr std::uint32_t kNoTurn = ~std::uint32_t{0};

  ActorTurn& turn_for(Vertex actor) {
    if (turn_of_[actor] == kNoTurn) {
      turn_of_[actor] = static_cast<std::uint32_t>(turns_.size());
      turns_.push_back({actor, round_});
    }
    return turns_[turn_of_[actor]];
  }

  void play_round() {
    if (referee_.is_past_limit(round_)) {
      for (const ActorTurn& turn : turns_) ledger_.note_awake(turn.actor);
      ledger_.throw_round_limit();
    }
    std::shuffle(turns_.begin(), turns_.end(), random_);
    for (ActorTurn& waiting : turns_) {
      ActorTurn turn = std::move(waiting);
      turn_of_[turn.actor] = kNoTurn;
      referee_.play(turn);
      for (StoredMail& stored : turn.sent) in_flight_.push_back(std::move(stored));
      for (const std::uint64_t when : turn.alarms) alarms_.set(turn.actor, when);
    }
    turns_.clear();
    referee_.close_rounds_up_to(round_);
    is_over_ = referee_.ends_run();
  }

  Ledger& ledger_;
  Referee referee_;
  std::mt19937_64 random_;
  std::uint64_t round_ = 0;
  bool is_over_ = false;
  std::vector<StoredMail> in_flight_;
  Alarms alarms_;
  std::vector<ActorTurn> turns_;
  std::vector<std::uint32_t> turn_of_;
};

}  // namespace

std::unique_ptr<Simulation> start_simulation(Context& context, Behaviour& behaviour,
                                             Starters starters) {
  if (context.options().executor == Executor::mailboxes) {
    return start_with_mailboxes(context, behaviour, starters);
  }
  return std::make_unique<ShuffledRounds>(context, behaviour, starters);
}

void simulate(Context& context, Behaviour& behaviour, Starters starters) {
  if (context.options().executor == Executor::async) {
    return simulate_asynchronously(context, behaviour, starters);
  }
  const std::unique_ptr<Simulation> simulation = start_simulation(context, behaviour, starters);
  while (simulation->step()) {
  }
}

}  // namespace isthmus::detail
