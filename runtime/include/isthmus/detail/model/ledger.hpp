#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include <isthmus/detail/pool/workers.hpp>
#include <isthmus/run_options.hpp>
#include <isthmus/statistics.hpp>

namespace isthmus::detail {

/// The network's clock and counters, and the place where a run is stopped. For the calling thread,
/// except where noted: workers count on their own and hand in totals after the barrier.
class Ledger {
 public:
  Ledger(const RunOptions& options, const Workers& workers);
  /// For another network, which goes on with the clock and the counters of `outer`.
  Ledger(const RunOptions& options, const Ledger& outer, bool is_overlay);

  /// Rounds, messages and time go to this phase from now on.
  void enter(std::string_view phase);
  /// Ends a run. Time goes to no phase until the next `enter`.
  void leave();
  /// Moves time that went to an earlier phase, but was this one's.
  void take_time_from(std::string_view phase, double seconds);
  /// The index of a phase, for counting into one that is not the current one.
  std::uint32_t phase_index(std::string_view phase);

  [[nodiscard]] std::uint64_t now() const { return totals_.rounds; }
  [[nodiscard]] std::uint64_t messages() const { return totals_.messages; }

  /// Moves the clock on to `round`, unless a component beside this one has got there already.
  void reach(std::uint64_t round) {
    if (round <= totals_.rounds) return;
    require_within_limit(round);
    totals_.phases[current_].rounds += round - totals_.rounds;
    totals_.rounds = round;
  }
  void wait_until(std::uint64_t round);
  void require_within_limit(std::uint64_t round) const {
    if (round > options_.max_rounds) throw_round_limit();
  }
  /// The same for a sum that a far timer could make wrap around.
  void require_within_limit(std::uint64_t first_round, std::uint64_t later) const {
    if (is_past_limit(first_round, later)) throw_round_limit();
  }
  [[nodiscard]] bool is_past_limit(std::uint64_t first_round, std::uint64_t later) const {
    return later > options_.max_rounds - first_round;
  }
  /// Any thread. This actor has mail or an alarm in the round that is past the limit.
  void note_awake(Vertex actor) const;
  /// Names the least of the actors that were noted.
  [[noreturn]] void throw_round_limit() const;

  /// Any thread, while it handles a handler's exception. Of several, all throw the first.
  [[noreturn]] void rethrow_from(std::string_view phase, std::uint64_t round, Vertex actor) const;
  /// The same for the current phase and round.
  [[noreturn]] void rethrow_from(Vertex actor) const;
  [[nodiscard]] std::optional<HandlerFailure> failure() const;

  void count(std::uint64_t messages, std::uint32_t bits) { count(current_, messages, bits); }
  void count(std::uint32_t phase, std::uint64_t messages, std::uint32_t bits) {
    if (messages == 0) return;
    PhaseStatistics& entry = totals_.phases[phase];
    totals_.messages += messages;
    entry.messages += messages;
    entry.max_message_bits = std::max(entry.max_message_bits, bits);
  }
  void count_parallel_round() { ++totals_.parallel_rounds; }
  void count_pulled_round() { ++totals_.pulled_rounds; }
  void count_unread(std::uint64_t messages) { totals_.unread_messages += messages; }
  void count_aggregated(std::uint64_t values) { totals_.aggregated_values += values; }
  void note_simd(std::string_view name) { totals_.simd = name; }
  void count_synchronizer(std::uint64_t messages, double virtual_time);

  [[nodiscard]] bool tracing() const { return options_.trace; }
  /// Rounds must not descend. The last round of one phase is the first of the next.
  void trace(std::uint64_t round, std::uint64_t active, std::uint64_t messages);

  /// Any thread.
  void throw_if_stopped() const {
    if (options_.stop.stop_requested()) throw Cancelled();
    if (options_.deadline) throw_if_late();
  }
  /// Looks for a stop request, and reports progress if it is time to.
  void poll();
  /// Polls once enough actors have run that it costs nothing.
  void ran(std::uint64_t actors) {
    work_since_poll_ += actors;
    if (work_since_poll_ >= kWorkBetweenPolls) poll();
  }

  [[nodiscard]] Statistics statistics() const;

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::uint64_t kWorkBetweenPolls = 1024;

  struct Incidents;

  void throw_if_late() const;
  void charge_time();

  const RunOptions& options_;
  const Workers& workers_;
  std::shared_ptr<Statistics> shared_totals_;
  Statistics& totals_;
  std::shared_ptr<Incidents> incidents_;
  bool is_overlay_ = false;
  std::uint32_t current_ = 0;
  bool running_ = false;
  std::uint64_t work_since_poll_ = 0;
  Effort effort_before_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point entered_ = started_;
  Clock::time_point next_report_ = started_;
};

}  // namespace isthmus::detail
