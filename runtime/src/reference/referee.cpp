#include "referee.hpp"

#include <string>
#include <utility>

namespace isthmus::detail {

Referee::Referee(Context& context, Behaviour& behaviour)
    : Bookkeeper(context, behaviour),
      context_(context),
      rows_(route_of(context.graph())),
      rules_(behaviour.phases()),
      last_use_(context.graph().link_ends().size()) {
  turn_.boxes = &boxes_;
  turn_.sent = &sent_;
}

std::uint64_t Referee::seed() const {
  const RunOptions& options = context_.options();
  return options.seed + first_round() + scramble(options.delivery_order) - scramble(0);
}

void Referee::deliver(const StoredMail& stored, std::uint64_t round) {
  Mail& mail = mail_.emplace_back(stored.mail);
  enclose(mail.content, stored.message.data(), stored.message.size(), boxes_);
  if (const auto& observe = context_.options().on_delivery) {
    observe({first_round() + round, rules_[mail.content.phase].name, mail.content.from, mail.to,
             arrival_link(rows_, mail), std::as_bytes(std::span(stored.message))});
  }
}

void Referee::check_congest(const Mail& mail) {
  const PhaseRules& rules = rules_[mail.content.phase];
  if (rules.is_local) return;
  const Vertex from = mail.content.from;
  const Link link = first_entry_for(rows_, from, mail.to) + mail.content.copy;
  if (std::exchange(last_use_[rows_.offsets[from] + link], turns_) != turns_) return;
  throw CongestViolation("in round " + std::to_string(turn_.round) + " of phase \"" +
                         std::string(rules.name) + "\", actor " + std::to_string(from) +
                         " sent a second message on its link " + std::to_string(link));
}

void Referee::play(ActorTurn& actor_turn) {
  const Vertex actor = actor_turn.actor;
  if (is_past_limit(actor_turn.round)) {
    context_.ledger().note_awake(actor);
    context_.ledger().throw_round_limit();
  }
  ++turns_;
  mail_.clear();
  sent_.clear();
  boxes_.release();
  if (actor_turn.starts) mail_.push_back(signal_to(actor, Signal::start));
  for (const StoredMail& stored : actor_turn.mail) deliver(stored, actor_turn.round);
  if (actor_turn.has_alarm) mail_.push_back(signal_to(actor, Signal::alarm));
  turn_.round = actor_turn.round;
  turn_.mail = mail_;
  Bookkeeper::play(turn_);

  for (const Mail& mail : sent_.span()) {
    check_congest(mail);
    const std::size_t size = rules_[mail.content.phase].message_bytes;
    const auto* const bytes = reinterpret_cast<const char*>(mail.content.message(size));
    actor_turn.sent.push_back({mail, {bytes, size}});
  }
  for (const Turn::Timer& timer : turn_.timers.span()) actor_turn.alarms.push_back(timer.round);
  turn_.timers.clear();
  add(turn_.round, turn_.counts);
}

}  // namespace isthmus::detail
