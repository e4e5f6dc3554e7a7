#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "bookkeeper.hpp"

namespace isthmus::detail {

/// What one actor is given, and what it does, in one round.
struct ActorTurn {
  Vertex actor = 0;
  std::uint64_t round = 0;
  bool starts = false;
  bool has_alarm = false;
  std::vector<StoredMail> mail;

  std::vector<StoredMail> sent;
  std::vector<std::uint64_t> alarms;
};

/// Runs one actor at a time for the reference and the asynchronous executor: shows its mail to the
/// observer, and holds what it sends to CONGEST.
class Referee : public Bookkeeper {
 public:
  Referee(Context& context, Behaviour& behaviour);

  void play(ActorTurn& actor_turn);
  /// For the order of delivery.
  [[nodiscard]] std::uint64_t seed() const;

 private:
  void deliver(const StoredMail& stored, std::uint64_t round);
  void check_congest(const Mail& mail);

  Context& context_;
  Route rows_;
  std::span<const PhaseRules> rules_;
  std::uint64_t turns_ = 0;              // an actor has one turn in a round
  std::vector<std::uint64_t> last_use_;  // for each link end, the last turn with a message
  std::vector<Mail> mail_;
  ScratchVector<Mail> sent_;
  Boxes boxes_;
  Turn turn_;
};

/// The same behaviour over links with random delays, behind an α-synchronizer.
void simulate_asynchronously(Context& context, Behaviour& behaviour, Starters starters);

/// The same behaviour on all threads. Runs round 0.
std::unique_ptr<Simulation> start_with_mailboxes(Context& context, Behaviour& behaviour,
                                                 Starters starters);

}  // namespace isthmus::detail
