#pragma once

#include <cstdint>
#include <map>
#include <memory_resource>
#include <vector>

#include <isthmus/detail/reference/simulation.hpp>

namespace isthmus::detail {

class Boxes : public std::pmr::monotonic_buffer_resource {};

/// Puts a message into an envelope, or into a box if it is too long for that.
void enclose(Envelope& envelope, const void* message, std::size_t size, Boxes& boxes);

/// Enters the turns of a Behaviour in the ledger. Rounds count from the start of the run.
class Bookkeeper {
 public:
  Bookkeeper(Context& context, Behaviour& behaviour);

  /// Any thread. Has the behaviour act, counts what it sends, and notes where a handler throws.
  void play(Turn& turn) const;
  /// Takes the counts of some turns of a round, and clears them.
  void add(std::uint64_t round, RoundCounts& counts);
  /// No actor will have another turn in this round or before it, and one has had a turn in it or
  /// after it.
  void close_rounds_up_to(std::uint64_t round);
  /// Once all actors have finished a round: whether its aggregate ends the run.
  bool ends_run() { return behaviour_.aggregates() && behaviour_.end_round(ledger_); }

  [[nodiscard]] std::uint64_t first_round() const { return first_round_; }
  [[nodiscard]] bool is_past_limit(std::uint64_t round) const {
    return ledger_.is_past_limit(first_round_, round);
  }
  /// Throws RoundLimitExceeded where the clock would wrap around.
  [[nodiscard]] std::uint64_t round_after(std::uint64_t round) const {
    if (round + 1 == 0) ledger_.throw_round_limit();
    return round + 1;
  }

 private:
  struct OpenRound {
    std::uint64_t active = 0;
    std::uint64_t messages = 0;
  };
  /// A phase lasts until the last actor has left it.
  struct PhaseBook {
    std::uint32_t in_ledger;
    std::uint64_t finished = 0;
    std::uint64_t last_round = 0;
  };

  void enter_phase_of(std::uint64_t round);

  Ledger& ledger_;
  Behaviour& behaviour_;
  std::span<const PhaseRules> rules_;
  std::uint64_t first_round_;
  std::vector<PhaseBook> phases_;
  std::uint32_t current_phase_ = 0;
  std::map<std::uint64_t, OpenRound> open_rounds_;  // for the trace
};

}  // namespace isthmus::detail
