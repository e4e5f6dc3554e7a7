// Regions, cut far smaller than they would be, so that small graphs have many.
#include <algorithm>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include <isthmus/impact.hpp>
#include <isthmus/verify/checks.hpp>

#include "protocols/definitions.hpp"
#include "protocols/graphs.hpp"
#include "questions.hpp"
#include "runtime/executors.hpp"

namespace isthmus::test {
namespace {

using protocols::Partition;
using Cut = Partition::Kind;

/// Each overlay is cut in the same way, for as long as they shrink.
protocols::Level cut_into(Engine& engine, const Graph& graph, Partition partition,
                          const RunOptions& run = {}) {
  return {engine,
          graph,
          {.algorithm = Algorithm::regions,
           .run = run,
           .choose = [=](const Graph& /*graph*/, std::uint64_t /*seed*/) { return partition; }}};
}

BridgeResult in_regions(Engine& engine, const Graph& graph, Partition partition,
                        const RunOptions& run = {}) {
  protocols::Level level = cut_into(engine, graph, partition, run);
  return protocols::bridges_of(level);
}

/// Holds the other questions to the sequential verifiers, and returns the counts of them all.
std::string check_other_questions(Engine& engine, const Graph& graph, Partition partition,
                                  const RunOptions& run) {
  protocols::Level level = cut_into(engine, graph, partition, run);
  const BlockResult blocks = protocols::blocks_of(level);
  verify::check_blocks(graph, blocks);
  verify::check_articulation_impact(graph, articulation_impact(engine, blocks));
  verify::check_cuts(graph, protocols::cuts_of(level));
  for (const unsigned k : {1U, 3U})
    verify::check_components(graph, k, protocols::components_of(level, k));
  return testing::counts_of(level.network().statistics());
}

BridgeResult checked_in_ranges(const SmallGraph& graph, Vertex size) {
  Engine engine({.threads = 1});
  BridgeResult result = in_regions(engine, graph.build(), {Cut::ranges, size});
  EXPECT_TRUE(Answer(graph).matches(result)) << graph;
  return result;
}

TEST(Regions, EveryGraphOnUpToSixVerticesUnderSeveralPartitions) {
  Engine engine({.threads = 1});
  std::uint64_t seed = 0;
  for (Vertex n = 0; n <= 6; ++n) {
    for_each_graph(n, [&](const SmallGraph& graph) {
      const Answer answer(graph);
      const Graph rows = graph.build();
      const Partition ranges{Cut::ranges, static_cast<Vertex>(2 + seed % 2 * 2)};
      for (const Partition partition :
           {ranges, Partition{Cut::ranges, 3}, Partition{Cut::cells, 3}}) {
        ASSERT_TRUE(answer.matches(in_regions(engine, rows, partition, {.seed = seed++})))
            << graph << " in regions of " << partition.size;
        if (n == 6 && seed % 8 != 0) continue;
        ASSERT_NO_THROW(check_other_questions(engine, rows, partition, {.seed = seed}))
            << graph << " in regions of " << partition.size;
      }
    });
  }
}

TEST(Regions, SeededMultigraphsOnEveryExecutorWithEqualCounts) {
  Engine engine({.threads = 2});
  for (std::uint64_t seed = 1; seed <= 400; ++seed) {
    const SmallGraph graph = multigraph(seed, 40);
    const Answer answer(graph);
    const Partition partition{seed % 4 < 2 ? Cut::ranges : Cut::cells,
                              static_cast<Vertex>(1 + seed % 13 * 2)};
    std::string counts;
    for (const Executor executor :
         {Executor::parallel, Executor::reference, Executor::mailboxes, Executor::async}) {
      if (executor >= Executor::async && seed % 5 != 0) continue;
      const BridgeResult result =
          in_regions(engine, graph.build(), partition, {.executor = executor, .seed = seed});
      ASSERT_TRUE(answer.matches(result)) << graph << ", seed " << seed;
      std::string own = testing::counts_of(result.stats);
      ASSERT_NO_THROW(own += check_other_questions(engine, graph.build(), partition,
                                                   {.executor = executor, .seed = seed}))
          << graph << ", seed " << seed;
      if (counts.empty()) counts = own;
      ASSERT_EQ(own, counts) << graph << ", seed " << seed;
    }
  }
}

TEST(Regions, APathThroughARegionIsOneActor) {
  const BridgeResult result = checked_in_ranges({40, path_edges(40)}, 10);
  EXPECT_EQ(result.regions, 4U);
  EXPECT_EQ(result.overlay_vertices, 4U);
  EXPECT_EQ(result.overlay_edges, 3U);
}

TEST(Regions, ACycleThroughManyRegionsJoinsTheirChains) {
  const BridgeResult result = checked_in_ranges({60, cycle_edges(60)}, 6);
  EXPECT_EQ(result.overlay_vertices, 10U);
  EXPECT_EQ(result.component_count, 1U);
}

TEST(Regions, AChainOfPiecesGivesItsLeastVertexToTheCycle) {
  // The least vertex of all is in the middle of a chain, between the rim vertices 1 and 5.
  const SmallGraph graph{8,
                         {{1, 2}, {2, 3}, {3, 0}, {0, 2}, {0, 4}, {4, 5}, {5, 6}, {6, 7}, {7, 1}}};
  EXPECT_EQ(checked_in_ranges(graph, 6).component, std::vector<Vertex>(8, 0));
}

TEST(Regions, ParallelLinksAcrossABorderAreNoBridges) {
  const BridgeResult result = checked_in_ranges({4, {{0, 1}, {1, 2}, {2, 1}, {2, 3}}}, 2);
  EXPECT_EQ(result.overlay_edges, 2U);
  EXPECT_EQ(result.bridges, (std::vector<Edge>{{0, 1}, {2, 3}}));
}

TEST(Regions, PiecesWithNoRimLeaveNoOverlay) {
  const BridgeResult result =
      checked_in_ranges({8, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {4, 5}, {6, 7}}}, 4);
  EXPECT_EQ(result.overlay_vertices, 0U);
  EXPECT_TRUE(std::none_of(result.stats.phases.begin(), result.stats.phases.end(),
                           [](const PhaseStatistics& phase) { return phase.overlay; }));
}

TEST(Regions, AnOverlayMayHaveAnOverlayOfItsOwn) {
  Engine engine({.threads = 2});
  std::vector<Edge> edges = cycle_edges(3'000);
  for (Vertex v = 3'000; v < 6'000; ++v) edges.push_back({v - 1, v});
  const Graph graph = Graph::from_edges(6'000, edges);
  std::vector<Vertex> sizes;
  const auto choose = [&](const Graph& layer, std::uint64_t /*seed*/) {
    sizes.push_back(layer.vertex_count());
    return Partition{Cut::ranges, 8};
  };
  protocols::Level level(engine, graph, {.algorithm = Algorithm::regions, .choose = choose});
  const BridgeResult result = protocols::bridges_of(level);
  EXPECT_GE(sizes.size(), 4U);
  EXPECT_EQ(result.bridges, std::vector<Edge>(edges.begin() + 3'000, edges.end()));
  EXPECT_EQ(result.component_count, 3'001U);
}

Graph worn_grid(Vertex side, bool is_shuffled) {
  std::mt19937 dice(side);
  std::vector<Vertex> name(std::size_t{side} * side);
  std::iota(name.begin(), name.end(), 0);
  if (is_shuffled) std::shuffle(name.begin(), name.end(), dice);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < name.size(); ++v) {
    if (v % side > 0 && dice() % 10 < 7) edges.push_back({name[v - 1], name[v]});
    if (v >= side && dice() % 10 < 7) edges.push_back({name[v - side], name[v]});
  }
  return Graph::from_edges(name.size(), edges);
}

TEST(Regions, WornGridsInRegionsOfEverySize) {
  Engine engine({.threads = 2});
  for (Vertex side = 5; side < 40; ++side) {
    const Graph graph = worn_grid(side, side % 5 == 0);
    for (const Partition partition :
         {Partition{Cut::ranges, side * (1 + side % 7)}, Partition{Cut::ranges, 70'000},
          Partition{Cut::cells, side}}) {
      EXPECT_NO_THROW(verify::check_bridges(graph, in_regions(engine, graph, partition))) << side;
      EXPECT_NO_THROW(check_other_questions(engine, graph, partition, {.seed = side})) << side;
    }
  }
}

TEST(Regions, OnlyTheSingleInitiatorTakesALeader) {
  const Graph graph = path(3);
  EXPECT_THROW(find_blocks(graph, {.leader = 0, .algorithm = Algorithm::regions}),
               std::invalid_argument);
  EXPECT_THROW(find_cuts(graph, {.elect = true, .algorithm = Algorithm::regions}),
               std::invalid_argument);
  EXPECT_THROW(find_components(graph, {.algorithm = Algorithm::local}), std::invalid_argument);
  EXPECT_EQ(find_blocks(graph, {.leader = 0, .algorithm = Algorithm::automatic}).algorithm,
            Algorithm::single);
}

#ifndef ISTHMUS_TINY_TUNING
TEST(Regions, AutomaticNamesWhatItChose) {
  Engine engine({.threads = 4});
  const auto chosen = [&](const Graph& graph) {
    return find_components(engine, graph, {.k = 1, .algorithm = Algorithm::automatic}).algorithm;
  };
  EXPECT_EQ(chosen(worn_grid(260, false)), Algorithm::regions);
  EXPECT_EQ(chosen(worn_grid(260, true)), Algorithm::regions);
  EXPECT_EQ(chosen(worn_grid(20, false)), Algorithm::single);
  EXPECT_EQ(chosen(random_graph(70'000, 140'000, 1)), Algorithm::single);
}

TEST(Regions, TwoThreadsTakeRangesOnlyOnALargeGraph) {
  Engine engine({.threads = 2});
  const auto chosen = [&](const Graph& graph) {
    return find_components(engine, graph, {.k = 1, .algorithm = Algorithm::automatic}).algorithm;
  };
  EXPECT_EQ(chosen(path(100'000)), Algorithm::single);
  EXPECT_EQ(chosen(path(300'000)), Algorithm::regions);
}

TEST(Regions, ThePartitionSuitsTheGraph) {
  for (const std::uint64_t seed : {1, 2, 3}) {
    const auto kind = [&](const Graph& graph) {
      return protocols::choose_partition(graph, seed).kind;
    };
    EXPECT_EQ(kind(worn_grid(260, false)), Cut::ranges);
    EXPECT_EQ(kind(worn_grid(260, true)), Cut::cells);
    EXPECT_EQ(kind(random_graph(70'000, 140'000, seed)), Cut::whole);
    EXPECT_EQ(kind(star(70'000)), Cut::whole);
    EXPECT_EQ(kind(path(1'000)), Cut::whole);
  }
}

TEST(Regions, AThinGraphGetsSmallerCellsThanAPlane) {
  constexpr Vertex kSize = 70'001;
  std::vector<Edge> edges = path_edges(kSize);
  for (auto& [u, v] : edges) u = u * 30'011 % kSize, v = v * 30'011 % kSize;
  const Graph scattered_path = Graph::from_edges(kSize, edges);
  const Partition thin = protocols::choose_partition(scattered_path, 1);
  EXPECT_EQ(thin.kind, Cut::cells);
  EXPECT_LT(4 * thin.size, protocols::choose_partition(worn_grid(260, true), 1).size);
  EXPECT_EQ(find_bridges(scattered_path, {.algorithm = Algorithm::regions}).bridges.size(),
            edges.size());
}
#endif

TEST(Regions, LargeGraphsGiveTheSingleInitiatorsTablesAtEveryThreadCount) {
  for (const bool is_shuffled : {false, true}) {
    const Graph graph = worn_grid(260, is_shuffled);
    const BridgeResult single = find_bridges(graph, {.measure_cut_off = true});
    const std::vector<Vertex> members = find_blocks(graph).members;
    const std::vector<Edge> cut_links = find_cuts(graph).links;
    std::string counts;
    for (const unsigned threads : {1U, 8U, 64U, 256U}) {
      Engine engine({.threads = threads});
      const BridgeResult result =
          find_bridges(engine, graph, {.algorithm = Algorithm::regions, .measure_cut_off = true});
      EXPECT_TRUE(result.bridges == single.bridges && result.component == single.component &&
                  result.cut_off == single.cut_off);
      EXPECT_EQ(result.connected_component_count, single.connected_component_count);
      EXPECT_GT(result.overlay_edges, 0U);
      const BlockResult blocks = find_blocks(engine, graph, {.algorithm = Algorithm::regions});
      const CutResult cuts = find_cuts(engine, graph, {.algorithm = Algorithm::regions});
      EXPECT_TRUE(blocks.members == members && cuts.links == cut_links);
      const std::string own = testing::counts_of(result.stats) + testing::counts_of(blocks.stats) +
                              testing::counts_of(cuts.stats);
      if (counts.empty()) counts = own;
      EXPECT_EQ(own, counts);
    }
  }
}

}  // namespace
}  // namespace isthmus::test
