#include <isthmus/detail/reference/simulation.hpp>

#include <algorithm>
#include <random>
#include <utility>

#include <isthmus/detail/model/alarms.hpp>

#include "referee.hpp"

namespace isthmus::detail {

struct Simulation::Parts {
  static constexpr std::uint32_t kNoTurn = ~std::uint32_t{0};

  Parts(Context& context, Behaviour& behaviour)
      : referee(context, behaviour),
        random(context.options().seed + context.ledger().now()),
        turn_of(context.graph().vertex_count(), kNoTurn) {}

  Turn& turn_for(Vertex actor) {
    if (turn_of[actor] == kNoTurn) {
      turn_of[actor] = static_cast<std::uint32_t>(turns.size());
      turns.push_back({actor, round});
    }
    return turns[turn_of[actor]];
  }

  void play_round() {
    std::shuffle(turns.begin(), turns.end(), random);
    for (Turn& waiting : turns) {
      Turn turn = std::move(waiting);
      turn_of[turn.actor] = kNoTurn;
      referee.play(turn);
      for (Turn::Sending& sending : turn.sent) in_flight.push_back(std::move(sending.envelope));
      for (const std::uint64_t when : turn.alarms) alarms.set(turn.actor, when);
    }
    turns.clear();
    referee.close_rounds_up_to(round);
    is_over = referee.ends_run();
  }

  Referee referee;
  std::mt19937_64 random;
  std::uint64_t round = 0;
  bool is_over = false;
  std::vector<Envelope> in_flight;
  Alarms alarms;
  std::vector<Turn> turns;
  std::vector<std::uint32_t> turn_of;
};

Simulation::Simulation(Context& context, Behaviour& behaviour, Starters starters)
    : parts_(std::make_unique<Parts>(context, behaviour)) {
  for (std::size_t index = 0; index < starters.size; ++index) {
    parts_->turn_for(starters[index]).starts = true;
  }
  parts_->play_round();
}

Simulation::~Simulation() = default;

bool Simulation::step() {
  Parts& parts = *parts_;
  if (parts.is_over || (parts.in_flight.empty() && parts.alarms.empty())) return false;
  parts.round =
      parts.in_flight.empty() ? parts.alarms.next_round() : parts.referee.round_after(parts.round);
  std::shuffle(parts.in_flight.begin(), parts.in_flight.end(), parts.random);
  for (Envelope& envelope : parts.in_flight) {
    parts.turn_for(envelope.to).mail.push_back(std::move(envelope));
  }
  parts.in_flight.clear();
  if (parts.alarms.any_due(parts.round)) {
    ScratchVector<Vertex> due;
    parts.alarms.take_next(due);
    for (const Vertex actor : due.span()) parts.turn_for(actor).has_alarm = true;
  }
  parts.play_round();
  return true;
}

void Simulation::post_from_host(Envelope envelope) {
  parts_->in_flight.push_back(std::move(envelope));
}

void simulate(Context& context, Behaviour& behaviour, Starters starters) {
  if (context.options().executor == Executor::async) {
    return simulate_asynchronously(context, behaviour, starters);
  }
  Simulation simulation(context, behaviour, starters);
  while (simulation.step()) {
  }
}

}  // namespace isthmus::detail
