#include "bookkeeper.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <string>
#include <utility>

namespace isthmus::detail {
namespace {

void require_numberable_links(Context& context) {
  const Graph& graph = context.graph();
  if (graph.edge_count() <= kMostParallelLinks) return;
  if (graph.degree(context.best_connected_vertex()) <= kMostParallelLinks) return;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const auto row = graph.neighbours(v);
    for (std::size_t at = kMostParallelLinks; at < row.size(); ++at) {
      if (row[at] != row[at - kMostParallelLinks]) continue;
      throw std::length_error("only the parallel executor takes more than " +
                              std::to_string(kMostParallelLinks) + " links between two vertices");
    }
  }
}

}  // namespace

void enclose(Envelope& envelope, const void* message, std::size_t size, Boxes& boxes) {
  if (size <= Envelope::kRoom) {
    std::memcpy(envelope.bytes.data(), message, size);
    return;
  }
  const void* const box = std::memcpy(boxes.allocate(size, 1), message, size);
  std::memcpy(envelope.bytes.data(), static_cast<const void*>(&box), sizeof(box));
}

Envelope Turn::seal(const std::byte* message, std::size_t size) const {
  Envelope envelope{actor, 0, phase % kMostPhases, Signal::message, {}};
  enclose(envelope, message, size, *boxes);
  return envelope;
}

Bookkeeper::Bookkeeper(Context& context, Behaviour& behaviour)
    : ledger_(context.ledger()),
      behaviour_(behaviour),
      rules_(behaviour.phases()),
      first_round_(ledger_.now()) {
  require_numberable_links(context);
  for (const PhaseRules& rules : rules_) phases_.push_back({ledger_.phase_index(rules.name)});
}

void Bookkeeper::play(Turn& turn) const {
  const std::size_t earlier = turn.sent->size();
  try {
    behaviour_.act(turn);
  } catch (...) {
    ledger_.rethrow_from(rules_[turn.phase].name, first_round_ + turn.round, turn.actor);
  }
  for (const Mail& mail : turn.sent->span().subspan(earlier))
    ++turn.counts.sent[mail.content.phase];
}

void Bookkeeper::add(std::uint64_t round, RoundCounts& counts) {
  std::uint64_t messages = 0;
  for (std::size_t index = 0; index < phases_.size(); ++index) {
    PhaseBook& phase = phases_[index];
    messages += counts.sent[index];
    ledger_.count(phase.in_ledger, std::exchange(counts.sent[index], 0),
                  rules_[index].message_bits);
    if (counts.finished[index] > 0) phase.last_round = std::max(phase.last_round, round);
    phase.finished += std::exchange(counts.finished[index], 0);
  }
  ledger_.count_unread(std::exchange(counts.unread, 0));
  const std::uint64_t active = std::exchange(counts.active, 0);
  if (ledger_.tracing() && active > 0) {
    open_rounds_[round].active += active;
    open_rounds_[round].messages += messages;
  }
  ledger_.ran(active + 1);
}

void Bookkeeper::enter_phase_of(std::uint64_t round) {
  while (current_phase_ + 1 < phases_.size()) {
    const PhaseBook& phase = phases_[current_phase_];
    if (phase.finished < behaviour_.member_count() || phase.last_round > round) return;
    ledger_.reach(first_round_ + phase.last_round);
    ledger_.enter(rules_[++current_phase_].name);
  }
}

void Bookkeeper::close_rounds_up_to(std::uint64_t round) {
  while (!open_rounds_.empty() && open_rounds_.begin()->first <= round) {
    const auto [number, counts] = *open_rounds_.begin();
    open_rounds_.erase(open_rounds_.begin());
    enter_phase_of(number);
    ledger_.trace(first_round_ + number, counts.active, counts.messages);
  }
  enter_phase_of(round);
  ledger_.reach(first_round_ + round);
}

}  // namespace isthmus::detail
