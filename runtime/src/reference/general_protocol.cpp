#include <algorithm>

#include <isthmus/detail/reference/general_behaviour.hpp>

namespace isthmus::detail {

GeneralProtocol::GeneralProtocol(Context& context, const Route& out, PhaseRules rules,
                                 MailboxRules mailbox)
    : rows_(route_of(context.graph())),
      out_(out),
      rules_(rules),
      mailbox_(mailbox),
      is_closed_(context.buffer(context.graph().vertex_count(), false)),
      letters_(context.threads()) {}

void GeneralProtocol::act(Turn& turn) {
  ScratchVector<RawLetter>& letters = letters_[turn.worker];
  for (auto mail = turn.mail.begin(); mail != turn.mail.end();) {
    turn.actor = mail->to;
    bool& is_closed = is_closed_[turn.actor];
    Wakeup wakeup;
    letters.clear();
    for (; mail != turn.mail.end() && mail->to == turn.actor; ++mail) {
      wakeup.starts |= mail->content.signal == Signal::start;
      wakeup.has_alarm |= mail->content.signal == Signal::alarm;
      if (mail->content.signal != Signal::message || is_closed) continue;
      letters.push({arrival_link(rows_, *mail), mail->content.message(rules_.message_bytes)});
    }
    if (!wakeup.starts && !wakeup.has_alarm && letters.empty()) continue;

    if (mailbox_.sorts_by_link) std::ranges::sort(letters.span(), {}, &RawLetter::link);
    wakeup.letters = letters.span();
    is_closed |= (wakeup.starts && mailbox_.closes_at_start) ||
                 (!letters.empty() && mailbox_.closes_after_mail);
    ++turn.counts.active;
    run_handlers(turn, wakeup);
  }
}

std::vector<Vertex> GeneralProtocol::closed_actors() const {
  std::vector<Vertex> actors;
  for (Vertex v = 0; v < is_closed_.size(); ++v) {
    if (is_closed_[v]) actors.push_back(v);
  }
  return actors;
}

Mail GeneralProtocol::address(std::uint64_t end, Envelope envelope) const {
  const Vertex to = rows_.ends[end];
  const auto link = static_cast<Link>(end - rows_.offsets[envelope.from]);
  if (link > 0 && rows_.ends[end - 1] == to) {
    envelope.copy = (link - first_entry_for(rows_, envelope.from, to)) % kMostParallelLinks;
  }
  return {to, envelope};
}

void GeneralProtocol::send(Turn& turn, std::uint64_t end, const std::byte* message) const {
  turn.sent->push(address(end, turn.seal(message, rules_.message_bytes)));
}

void GeneralProtocol::broadcast(Turn& turn, std::uint64_t except, const std::byte* message) const {
  const Vertex from = turn.actor;
  const Envelope envelope = turn.seal(message, rules_.message_bytes);
  for (auto at = out_.offsets[from]; at < out_.offsets[from + 1]; ++at) {
    const std::uint64_t end = rows_.offsets[from] + out_.link_at(from, at);
    if (end != except) turn.sent->push(address(end, envelope));
  }
}

}  // namespace isthmus::detail
