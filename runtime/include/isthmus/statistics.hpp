#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace isthmus {

struct PhaseStatistics {
  std::string name;
  std::uint64_t rounds = 0;
  std::uint64_t messages = 0;
  std::uint32_t max_message_bits = 0;
  double seconds = 0;
  bool overlay = false;  ///< It ran on an overlay network, whose links are not the graph's.
};

struct RoundRecord {
  std::uint64_t round = 0;  ///< Initiators act in round 0.
  std::uint32_t phase = 0;  ///< An index into Statistics::phases.
  std::uint32_t active = 0;
  std::uint64_t messages = 0;  ///< Sent in this round.
};

struct Statistics {
  /// From start to quiet, idle rounds included. Separate components run side by side.
  std::uint64_t rounds = 0;
  /// One for each message and link that it crosses, however it is stored or combined.
  std::uint64_t messages = 0;
  std::uint32_t max_message_bits = 0;
  /// In order of first use. Phases of one name share an entry.
  std::vector<PhaseStatistics> phases;
  /// With RunOptions::trace: the rounds in which an actor ran, ascending.
  std::vector<RoundRecord> trace;

  /// Those that could run: the engine's, within the host's `tbb::global_control`.
  unsigned threads = 1;
  /// The whole call: allocation, layout, rounds and collecting the answer.
  double seconds = 0;
  /// The part of `seconds` spent inside parallel regions.
  double parallel_seconds = 0;
  /// Rounds that were shared among workers, and rounds in which receivers pulled their mail.
  std::uint64_t parallel_rounds = 0;
  std::uint64_t pulled_rounds = 0;

  /// Executor::async only: the synchronizer's own messages, and the time at which the last round
  /// ended, in units of the longest link delay.
  std::uint64_t synchronizer_messages = 0;
  double virtual_time = 0;

  /// Work divided by span: an estimate of the cores that the run could use, which ignores memory
  /// bandwidth. Work is the serial time and that of every chunk. Span is the serial time and, for
  /// each parallel step, its longest chunk and 5 µs for the barrier.
  double parallelism = 1;
  /// The vector instructions that ran: "scalar", "avx2", "avx512" or "neon".
  std::string simd = "scalar";
  /// The part of `messages` that no handler could read: announcements to others than children, in
  /// a phase without `hear`.
  std::uint64_t unread_messages = 0;
  /// The values that actors gave to aggregates. They are not among the `messages`.
  std::uint64_t aggregated_values = 0;
};

}  // namespace isthmus
