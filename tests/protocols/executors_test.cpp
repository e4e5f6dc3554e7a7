// Every protocol gives the same answer, rounds and messages however it is run.
#include <functional>
#include <ostream>
#include <stop_token>
#include <string>
#include <tuple>
#include <vector>

#include <gtest/gtest.h>

#include <isthmus/bridges.hpp>
#include <isthmus/cover.hpp>
#include <isthmus/cuts.hpp>
#include <isthmus/strong_components.hpp>

#include "protocols/definitions.hpp"
#include "protocols/graphs.hpp"

namespace isthmus::test {
namespace {

struct Input {
  Vertex n;
  std::vector<Edge> edges;

  [[nodiscard]] Graph graph() const { return Graph::from_edges(n, edges); }
};

/// Any protocol's result.
struct Outcome {
  std::vector<Edge> links;
  std::vector<std::uint64_t> numbers;
  Statistics stats;
};

template <class Numbers>
Outcome outcome(const std::vector<Edge>& links, const Numbers& numbers, const Statistics& stats) {
  return {links, {numbers.begin(), numbers.end()}, stats};
}

using Runner = std::function<Outcome(Engine&, const Input&, const RunOptions&)>;

Runner bridges_by(const BridgeOptions& how) {
  return [how](Engine& engine, const Input& input, const RunOptions& run) {
    BridgeOptions options = how;
    options.run = run;
    const BridgeResult result = find_bridges(engine, input.graph(), options);
    Outcome all = outcome(result.bridges, result.component, result.stats);
    all.numbers.push_back(result.witness_radius.value_or(0));
    all.numbers.push_back(result.settled_round.value_or(0));
    return all;
  };
}

Outcome cuts(Engine& engine, const Input& input, const RunOptions& run) {
  const CutResult result = find_cuts(engine, input.graph(), {.run = run});
  return outcome(result.links, result.class_offsets, result.stats);
}

template <StrongAlgorithm kAlgorithm>
Outcome strong(Engine& engine, const Input& input, const RunOptions& run) {
  const auto result = find_strong_components(engine, input.n, input.edges, run, kAlgorithm);
  return outcome({}, result.component, result.stats);
}

Outcome cover(Engine& engine, const Input& input, const RunOptions& run) {
  const Cover result = build_cover(engine, input.graph(), 1, run);
  Outcome all = outcome({}, result.home, result.stats);
  for (const Cluster& cluster : result.clusters) {
    for (const Vertex v : cluster.members) all.links.push_back({cluster.centre, v});
  }
  return all;
}

// Wide enough for a tree level to be shared out, with bridges, twins and islands at its fringe.
Input wide() { return {36'000, random_edges(36'000, 90'000, 1)}; }
Input modest() { return {6000, random_edges(6000, 9000, 1)}; }

// Thousands of actors at once, of which none has much to learn.
Input islands() {
  Input all{0, {}};
  for (std::uint64_t seed = 0; all.n < 5000; ++seed) {
    const SmallGraph island = multigraph(seed, 12);
    for (const Edge edge : island.edges) all.edges.push_back({all.n + edge.u, all.n + edge.v});
    all.n += island.n;
  }
  return all;
}

// One token in each of thousands of components.
Input triangles() {
  Input all{9000, {}};
  for (Vertex v = 0; v < all.n; ++v) all.edges.push_back({v, v / 3 * 3 + (v + 1) % 3});
  return all;
}

struct Protocol {
  std::string name;
  Runner run;
  Input (*large)();
  bool pulls;
};

void PrintTo(const Protocol& protocol, std::ostream* out) { *out << protocol.name; }

auto counts_by_phase(const Statistics& stats) {
  std::vector<std::tuple<std::string, std::uint64_t, std::uint64_t, std::uint32_t>> rows;
  for (const PhaseStatistics& phase : stats.phases) {
    rows.emplace_back(phase.name, phase.rounds, phase.messages, phase.max_message_bits);
  }
  return rows;
}

void expect_same(const Outcome& a, const Outcome& b) {
  EXPECT_TRUE(a.links == b.links);
  EXPECT_TRUE(a.numbers == b.numbers);
  EXPECT_EQ(a.stats.rounds, b.stats.rounds);
  EXPECT_EQ(a.stats.messages, b.stats.messages);
  EXPECT_EQ(counts_by_phase(a.stats), counts_by_phase(b.stats));
}

Input small_input(std::uint64_t seed) {
  const SmallGraph small = multigraph(seed, 14);
  return {small.n, small.edges};
}

class Executors : public ::testing::TestWithParam<Protocol> {
 protected:
  Outcome run(const Input& input, const RunOptions& options) {
    return GetParam().run(engine_, input, options);
  }

 private:
  Engine engine_;
};

TEST_P(Executors, AgreeAtOneTwoAndEightThreads) {
  const Input input = GetParam().large();
  const Outcome reference = run(input, {.executor = Executor::reference});
  for (const unsigned threads : {1, 2, 8}) {
    SCOPED_TRACE(threads);
    Engine engine({.threads = threads});
    const Outcome parallel = GetParam().run(engine, input, {});
    expect_same(parallel, reference);
    EXPECT_EQ(parallel.stats.threads, threads);
    EXPECT_EQ(parallel.stats.parallel_rounds > 0, threads > 1);
    EXPECT_TRUE(parallel.stats.pulled_rounds > 0 || !GetParam().pulls);

    const Outcome mailboxes = GetParam().run(engine, input, {.executor = Executor::mailboxes});
    expect_same(mailboxes, reference);
    EXPECT_EQ(mailboxes.stats.threads, threads);
    EXPECT_EQ(mailboxes.stats.parallel_rounds > 0, threads > 1);
    EXPECT_EQ(mailboxes.stats.pulled_rounds, 0);
  }
}

TEST_P(Executors, AgreeOnSmallGraphsAlsoWithoutACommonClock) {
  for (std::uint64_t seed = 0; seed < 24 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Input input = small_input(seed);
    const Outcome parallel = run(input, {.seed = seed});
    const Outcome async = run(input, {.executor = Executor::async, .seed = seed});
    expect_same(parallel, run(input, {.executor = Executor::reference, .seed = seed}));
    expect_same(parallel, run(input, {.executor = Executor::mailboxes, .seed = seed}));
    expect_same(parallel, async);
    EXPECT_GE(async.stats.synchronizer_messages, async.stats.messages > 0 ? 1 : 0);
    EXPECT_EQ(parallel.stats.synchronizer_messages, 0);
  }
}

TEST_P(Executors, KeepATraceAndPhasesThatSumToTheTotals) {
  for (const Executor executor :
       {Executor::parallel, Executor::mailboxes, Executor::reference, Executor::async}) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
      const Statistics stats = run(small_input(seed), {.executor = executor, .trace = true}).stats;
      std::uint64_t traced = 0;
      std::uint64_t earliest = 0;
      for (const RoundRecord& row : stats.trace) {
        ASSERT_TRUE(earliest <= row.round && row.round <= stats.rounds);
        ASSERT_LT(row.phase, stats.phases.size());
        earliest = row.round + 1;
        traced += row.messages;
      }
      PhaseStatistics sum;
      for (const PhaseStatistics& phase : stats.phases) {
        sum.rounds += phase.rounds;
        sum.messages += phase.messages;
      }
      EXPECT_EQ(traced, stats.messages);
      EXPECT_EQ(sum.messages, stats.messages);
      EXPECT_EQ(sum.rounds, stats.rounds);
    }
  }
}

TEST_P(Executors, StopOnRequestAndAtTheRoundLimitAndThenWorkAgain) {
  const Input input{40, cycle_edges(40)};
  const Outcome whole = run(input, {});
  std::stop_source source;
  source.request_stop();
  EXPECT_THROW(run(input, {.stop = source.get_token()}), Cancelled);
  EXPECT_THROW(run(input, {.max_rounds = whole.stats.rounds - 1}), RoundLimitExceeded);
  expect_same(run(input, {.max_rounds = whole.stats.rounds}), whole);
}

INSTANTIATE_TEST_SUITE_P(Protocols, Executors,
                         ::testing::ValuesIn(std::vector<Protocol>{
                             {"single", bridges_by({}), wide, true},
                             {"elect", bridges_by({.elect = true}), modest, false},
                             {"local", bridges_by({.algorithm = Algorithm::local}), modest, false},
                             {"flood", bridges_by({.algorithm = Algorithm::flood}), islands, false},
                             {"cuts", cuts, wide, true},
                             {"waves", strong<StrongAlgorithm::waves>, wide, true},
                             {"token", strong<StrongAlgorithm::token>, triangles, false},
                             {"cover", cover, modest, false},
                         }),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace isthmus::test
