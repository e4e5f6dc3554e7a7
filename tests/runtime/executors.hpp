// Runs a check on every executor and thread count.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <isthmus/engine.hpp>
#include <isthmus/graph.hpp>
#include <isthmus/run_options.hpp>
#include <isthmus/statistics.hpp>

namespace isthmus::testing {

struct Setting {
  const char* name;
  Executor executor;
  unsigned threads;
};

inline constexpr std::array<Setting, 7> kSettings{{{"1 thread", Executor::parallel, 1},
                                                   {"2 threads", Executor::parallel, 2},
                                                   {"8 threads", Executor::parallel, 8},
                                                   {"8 threads' mailboxes", Executor::mailboxes, 8},
                                                   {"1 thread's mailboxes", Executor::mailboxes, 1},
                                                   {"reference", Executor::reference, 1},
                                                   {"async", Executor::async, 1}}};

using Check = std::function<void(Engine&, RunOptions)>;

inline void on_executors(std::size_t count, const Check& check) {
#ifdef __SANITIZE_THREAD__
  count = std::min<std::size_t>(count, 4);  // the rest have one thread, and would take most time
#endif
  for (const Setting& setting : std::span(kSettings).first(count)) {
    SCOPED_TRACE(setting.name);
    Engine engine({.threads = setting.threads});
    check(engine, {.executor = setting.executor, .trace = true});
  }
}

inline void on_parallel_executor(const Check& check) { on_executors(3, check); }
inline void on_synchronous_executors(const Check& check) { on_executors(6, check); }
inline void on_every_executor(const Check& check) { on_executors(7, check); }

/// The synchronizer uses every link in every round, so it gets the small graphs only.
inline void on_executors_for(const Graph& graph, const Check& check) {
  on_executors(graph.edge_count() <= 2'000 ? 7 : 6, check);
}

/// Everything that must not depend on the executor, as text so that a difference can be read.
inline std::string counts_of(const Statistics& stats) {
  std::string text;
  const auto add = [&](const std::string& name, const auto& counts) {
    text += name + ": " + std::to_string(counts.rounds) + " rounds, " +
            std::to_string(counts.messages) + " messages of " +
            std::to_string(counts.max_message_bits) + " bits\n";
  };
  for (const PhaseStatistics& phase : stats.phases) add(phase.name, phase);
  add("in all", stats);
  return text;
}

inline Statistics sum_of(const std::vector<PhaseStatistics>& phases) {
  Statistics stats{.phases = phases};
  for (PhaseStatistics& phase : stats.phases) {
    if (phase.messages == 0) phase.max_message_bits = 0;
    stats.rounds += phase.rounds;
    stats.messages += phase.messages;
    stats.max_message_bits = std::max(stats.max_message_bits, phase.max_message_bits);
  }
  return stats;
}

inline void expect_trace_adds_up(const Statistics& stats) {
  std::uint64_t messages = 0;
  std::uint64_t next_round = 0;
  for (const RoundRecord& record : stats.trace) {
    ASSERT_GE(record.round, next_round);
    ASSERT_LE(record.round, stats.rounds);
    ASSERT_LT(record.phase, stats.phases.size());
    ASSERT_GT(record.active, 0U);
    next_round = record.round + 1;
    messages += record.messages;
  }
  EXPECT_EQ(messages, stats.messages);
}

/// Names the first difference, where EXPECT_EQ would print only the start of each.
template <class A, class B>
::testing::AssertionResult same_items(const A& actual, const B& expected) {
  const auto [a, b] = std::mismatch(actual.begin(), actual.end(), expected.begin(), expected.end());
  if (a == actual.end() && b == expected.end()) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "they differ from item " << a - actual.begin();
}

constexpr std::uint64_t mix(std::uint64_t a, std::uint64_t b) {
  const std::uint64_t bits = (a ^ (a >> 29) ^ (b * 0xd6e8feb86659fd93)) * 0xa0761d6478bd642f + 1;
  return bits ^ (bits >> 32);
}

/// Called by test protocols in each handler, from any thread.
struct Probe {
  std::function<void()> call;
  void operator()() const {
    if (call) call();
  }
};

}  // namespace isthmus::testing
