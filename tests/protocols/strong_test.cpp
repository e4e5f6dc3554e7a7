#include <algorithm>
#include <numeric>
#include <random>
#include <stdexcept>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

#include <isthmus/strong_components.hpp>
#include <isthmus/verify/checks.hpp>

#include "protocols/definitions.hpp"
#include "protocols/graphs.hpp"
#include "runtime/executors.hpp"

namespace isthmus::test {
namespace {

constexpr auto kToken = StrongAlgorithm::token;
constexpr auto kWaves = StrongAlgorithm::waves;

bool ran_phase(const Statistics& stats, std::string_view name) {
  return std::ranges::any_of(stats.phases, [&](const auto& phase) { return phase.name == name; });
}

// Layers of 2-cycles, each with arcs to at most two of the next layer.
std::vector<Edge> layered_cycles(Vertex layers, Vertex width) {
  std::vector<Edge> arcs;
  for (Vertex cycle = 0; cycle < layers * width; ++cycle) {
    arcs.insert(arcs.end(), {{2 * cycle, 2 * cycle + 1}, {2 * cycle + 1, 2 * cycle}});
    const Vertex next_layer = (cycle / width + 1) * width;
    for (Vertex step = 0; step < std::min(width, 2U) && next_layer < layers * width; ++step) {
      arcs.push_back({2 * cycle + 1, 2 * (next_layer + (cycle + step) % width)});
    }
  }
  return arcs;
}

// Ascending, descending, from the outside in, and at random.
std::vector<std::vector<Edge>> in_four_numberings(Vertex n, const std::vector<Edge>& arcs) {
  std::vector<std::vector<Vertex>> names(4, std::vector<Vertex>(n));
  for (Vertex v = 0; v < n; ++v) {
    names[0][v] = names[3][v] = v;
    names[1][v] = n - 1 - v;
    names[2][v] = v < n / 2 ? 2 * v + 1 : 2 * (n - 1 - v);
  }
  std::shuffle(names[3].begin(), names[3].end(), std::mt19937(1));
  std::vector<std::vector<Edge>> renamed(names.size(), arcs);
  for (std::size_t at = 0; at < names.size(); ++at) {
    for (Edge& arc : renamed[at]) arc = {names[at][arc.u], names[at][arc.v]};
  }
  return renamed;
}

// With r = 0, a = 1 and b = 2, a is visited first, and b is on a cycle only by the cross arc b → a.
TEST(TokenWalk, CountsACrossArcIntoAnOpenComponent) {
  const std::vector<Edge> arcs{{0, 1}, {1, 0}, {0, 2}, {2, 1}};
  EXPECT_EQ(find_strong_components(3, arcs, {}, kToken).component, (std::vector<Vertex>{0, 0, 0}));
}

TEST(TokenWalk, IgnoresACrossArcIntoAClosedComponent) {
  const std::vector<Edge> arcs{{0, 1}, {0, 2}, {2, 1}};
  EXPECT_EQ(find_strong_components(3, arcs, {}, kToken).component, (std::vector<Vertex>{0, 1, 2}));
}

TEST(TokenWalk, StaysLinearWhenEveryVertexNeedsItsOwnSearch) {
  constexpr Vertex kLength = 100'000;
  std::vector<Edge> arcs;
  for (const Edge arc : path_edges(kLength)) arcs.push_back({arc.v, arc.u});
  const auto result = find_strong_components(kLength, arcs, {}, kToken);
  EXPECT_EQ(result.component_count, kLength);
  EXPECT_LE(result.stats.rounds, 7 * kLength);
}

TEST(TokenWalk, SearchesIslandsSideBySide) {
  std::vector<Edge> arcs;
  for (Vertex v = 0; v < 3000; ++v) arcs.push_back({v, v / 3 * 3 + (v + 1) % 3});
  const auto result = find_strong_components(3000, arcs, {}, kToken);
  EXPECT_EQ(result.component_count, 1000);
  EXPECT_EQ(result.stats.rounds,
            find_strong_components(3, cycle_edges(3), {}, kToken).stats.rounds);
}

TEST(StrongComponents, MatchTheDefinitionOnEveryDigraphOfFourVertices) {
  Engine engine;
  for_each_graph(4, [&](const SmallGraph& upwards) {
    for_each_graph(4, [&](SmallGraph graph) {
      for (const Edge arc : upwards.edges) graph.edges.push_back({arc.v, arc.u});
      for (const StrongAlgorithm algorithm : {kWaves, kToken}) {
        ASSERT_EQ(find_strong_components(engine, 4, graph.edges, {}, algorithm).component,
                  least_vertices(graph, true))
            << graph;
      }
    });
  });
}

TEST(StrongComponents, MatchTheDefinitionWithinTheirBounds) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const auto n = static_cast<Vertex>(1 + seed % 40);
    const SmallGraph graph{n, random_edges(n, n * (1 + seed % 7) / 2, seed)};
    for (const StrongAlgorithm algorithm : {kWaves, kToken}) {
      const auto result = find_strong_components(
          engine, n, graph.edges, {.executor = Executor::reference, .seed = seed}, algorithm);
      ASSERT_EQ(result.component, least_vertices(graph, true)) << graph;
      ASSERT_EQ(result.component_count, count_distinct(result.component));
      ASSERT_EQ(result.connected_component_count, count_distinct(least_vertices(graph)));
      ASSERT_LE(result.stats.max_message_bits, 128);
      if (algorithm != kToken) continue;
      ASSERT_LE(result.stats.rounds, 7 * n) << graph;
      ASSERT_LE(result.stats.messages, 6 * graph.edges.size() + 3 * n) << graph;
    }
  }
}

TEST(StrongComponents, MatchTheVerifierOnLargeGraphs) {
  for (const auto& arcs : {cycle_edges(50'000), random_edges(50'000, 55'000, 1),
                           random_edges(50'000, 80'000, 1), random_edges(50'000, 300'000, 1)}) {
    for (const StrongAlgorithm algorithm : {kWaves, kToken}) {
      EXPECT_NO_THROW(verify::check_strong_components(
          50'000, arcs, find_strong_components(50'000, arcs, {}, algorithm)));
    }
  }
}

TEST(StrongComponents, TakeLinearMessagesOnAChainInAnyNumbering) {
  constexpr Vertex kSize = 40'000;
  for (const auto& arcs : in_four_numberings(kSize, layered_cycles(kSize / 2, 1))) {
    const auto result = find_strong_components(kSize, arcs);
    EXPECT_NO_THROW(verify::check_strong_components(kSize, arcs, result));
    EXPECT_LE(result.stats.rounds, 12 * kSize);
    EXPECT_LE(result.stats.messages, 25 * arcs.size());
  }
}

TEST(StrongComponents, TakeLinearMessagesOnAGridOfCyclesInAnyNumbering) {
  constexpr Vertex kSide = 150;
  constexpr Vertex kSize = 2 * kSide * kSide;
  std::vector<Edge> grid;
  for (Vertex v = 0; v < kSize; v += 2) {
    grid.insert(grid.end(), {{v, v + 1}, {v + 1, v}});
    if ((v / 2 + 1) % kSide != 0) grid.push_back({v + 1, v + 2});
    if (v + 2 * kSide < kSize) grid.push_back({v + 1, v + 2 * kSide});
  }
  for (const auto& arcs : in_four_numberings(kSize, grid)) {
    const auto result = find_strong_components(kSize, arcs);
    EXPECT_NO_THROW(verify::check_strong_components(kSize, arcs, result));
    EXPECT_LE(result.stats.messages, 14 * arcs.size());
  }
}

// Colours go first here. Taking one layer in each pass would cost over 50 messages an arc.
TEST(StrongComponents, SplitLayersOfCyclesInAnyNumbering) {
  constexpr Vertex kSize = 2 * 100 * 20;
  for (const auto& arcs : in_four_numberings(kSize, layered_cycles(100, 20))) {
    const auto result = find_strong_components(kSize, arcs);
    EXPECT_NO_THROW(verify::check_strong_components(kSize, arcs, result));
    EXPECT_LE(result.stats.messages, 50 * arcs.size());
  }
}

TEST(StrongComponents, CountAlikeOnEveryExecutorOverManyPasses) {
  std::vector<Edge> arcs = layered_cycles(20, 3);
  for (const Edge arc : random_edges(100, 180, 1)) arcs.push_back({arc.u + 119, arc.v + 119});
  std::string counts;
  testing::on_every_executor([&](Engine& engine, const RunOptions& options) {
    const auto result = find_strong_components(engine, 219, arcs, options);
    EXPECT_NO_THROW(verify::check_strong_components(219, arcs, result));
    EXPECT_TRUE(ran_phase(result.stats, "colouring"));
    EXPECT_FALSE(ran_phase(result.stats, "depth-first search"));
    testing::expect_trace_adds_up(result.stats);
    if (counts.empty()) counts = testing::counts_of(result.stats);
    EXPECT_EQ(testing::counts_of(result.stats), counts);
  });
}

TEST(StrongComponents, HoldAllTheirNetworksToOneRoundLimit) {
  const std::vector<Edge> arcs = layered_cycles(20, 3);
  const std::uint64_t rounds = find_strong_components(120, arcs).stats.rounds;
  EXPECT_NO_THROW(find_strong_components(120, arcs, {.max_rounds = rounds}));
  EXPECT_THROW(find_strong_components(120, arcs, {.max_rounds = rounds - 1}), RoundLimitExceeded);
}

TEST(StrongComponents, TakeNoVerticesAndRefuseAStrayArc) {
  for (const StrongAlgorithm algorithm : {kWaves, kToken}) {
    EXPECT_EQ(find_strong_components(0, {}, {}, algorithm).component_count, 0);
    EXPECT_THROW(find_strong_components(2, path_edges(3), {}, algorithm), std::out_of_range);
  }
}

}  // namespace
}  // namespace isthmus::test
