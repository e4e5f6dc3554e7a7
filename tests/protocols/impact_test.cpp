#include <isthmus/impact.hpp>

#include <limits>
#include <random>
#include <stdexcept>
#include <vector>

#include <gtest/gtest.h>

#include <isthmus/verify/checks.hpp>

#include "protocols/graphs.hpp"
#include "protocols/vertex_definitions.hpp"

namespace isthmus::test {
namespace {

/// By turns with and without sources and weights. Quarters add exactly, and often tie.
struct SeededLoads {
  SeededLoads(std::uint64_t seed, Vertex n) {
    std::mt19937_64 dice(seed);
    while (sources.size() < seed % 3) sources.push_back(static_cast<Vertex>(dice() % n));
    while (seed % 5 > 1 && weights.size() < n) {
      weights.push_back(static_cast<double>(dice() % 3 * (dice() % 9)) / 4);
    }
  }
  [[nodiscard]] ImpactOptions options() const { return {sources, weights}; }

  std::vector<Vertex> sources;
  std::vector<double> weights;
};

TEST(Impact, OfArticulationPointsMatchesTheDefinition) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const SmallGraph graph = multigraph(seed);
    const SeededLoads loads(seed, graph.n);
    const BlockResult result =
        find_blocks(engine, graph.build(), {.leader = static_cast<Vertex>(seed % graph.n)});
    std::vector<double> wanted;
    for (const Vertex v : result.articulation_points) {
      wanted.push_back(
          lost_weight(graph.reach(SmallGraph::bit(v)), parts_without(graph, v), loads.options()));
    }
    ASSERT_EQ(articulation_impact(result, loads.options()), wanted) << graph;
    ASSERT_NO_THROW(verify::check_articulation_impact(graph.build(), wanted, loads.options()));
  }
}

TEST(Impact, OfBridgesMatchesTheDefinitionAndNamesTheSide) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const SmallGraph graph = multigraph(seed);
    const SeededLoads loads(seed, graph.n);
    const BridgeResult result = find_bridges(engine, graph.build());
    const BridgeImpact impact = bridge_impact(result, loads.options());
    for (std::size_t i = 0; i < result.bridges.size(); ++i) {
      SmallGraph rest = graph;
      std::erase_if(rest.edges, [&](Edge edge) { return ordered(edge) == result.bridges[i]; });
      const VertexSet at_u = rest.reach(SmallGraph::bit(result.bridges[i].u));
      const VertexSet at_v = rest.reach(SmallGraph::bit(result.bridges[i].v));
      ASSERT_EQ(impact.cut_off[i], lost_weight(at_u | at_v, {at_u, at_v}, loads.options()));
      const Vertex end = impact.side[i];
      const VertexSet lost = end == kNoVertex ? 0 : rest.reach(SmallGraph::bit(end));
      ASSERT_EQ(impact.cut_off[i], weight_of(lost, loads.options())) << graph;
    }
    ASSERT_NO_THROW(verify::check_bridge_impact(graph.build(), impact, loads.options()));
  }
}

TEST(Impact, BreaksTiesByVerticesAndThenByTheGreaterEnd) {
  const std::vector<double> nothing(4, 0.0);
  EXPECT_EQ(bridge_impact(find_bridges(path(4)), {.weights = nothing}).side,
            (std::vector<Vertex>{0, 2, 3}));
}

TEST(Impact, KeepsLightSidesExactBesideHeavyOnes) {
  const std::vector<double> weights{0.1, 7, 1e11, 5, 0.3};
  for (Vertex leader = 0; leader < 5; ++leader) {
    EXPECT_EQ(articulation_impact(find_blocks(path(5), {.leader = leader}), {.weights = weights}),
              (std::vector<double>{0.1, 5.3, 0.3}));
  }
  EXPECT_EQ(bridge_impact(find_bridges(path(5)), {.weights = weights}).cut_off,
            (std::vector<double>{0.1, 7.1, 5.3, 0.3}));
}

TEST(Impact, NeedsNoRecursionOnALongPath) {
  const Graph graph = path(200'000);
  EXPECT_NO_THROW(
      verify::check_articulation_impact(graph, articulation_impact(find_blocks(graph))));
}

TEST(Impact, RefusesBadSourcesAndWeights) {
  using Limits = std::numeric_limits<double>;
  const BridgeResult bridges = find_bridges(path(3));
  const BlockResult blocks = find_blocks(path(3));
  for (const std::vector<double>& weights : {std::vector<double>{1, 1},
                                             {1, -1, 1},
                                             {1, Limits::quiet_NaN(), 1},
                                             {1, Limits::infinity(), 1},
                                             {1, Limits::max(), Limits::max()}}) {
    EXPECT_THROW(bridge_impact(bridges, {.weights = weights}), std::invalid_argument);
    EXPECT_THROW(articulation_impact(blocks, {.weights = weights}), std::invalid_argument);
  }
  const std::vector<Vertex> stranger{3};
  EXPECT_THROW(bridge_impact(bridges, {.sources = stranger}), std::out_of_range);
  EXPECT_THROW(articulation_impact(blocks, {.sources = stranger}), std::out_of_range);
}

TEST(Impact, FailsItsChecksWhenSpoilt) {
  const Graph graph = path(4);
  using verify::WrongAnswer;
  EXPECT_NO_THROW(verify::check_bridge_impact(graph, {{1, 2, 1}, {0, 2, 3}}));
  EXPECT_THROW(verify::check_bridge_impact(graph, {{1, 2, 1}, {1, 2, 3}}), WrongAnswer);
  EXPECT_THROW(verify::check_bridge_impact(graph, {{1, 2, 3}, {0, 2, 3}}), WrongAnswer);
  EXPECT_THROW(verify::check_articulation_impact(graph, std::vector<double>{1, 2}), WrongAnswer);
  EXPECT_THROW(verify::check_articulation_impact(graph, std::vector<double>{1}), WrongAnswer);
}

// Large enough for tours of many legs, which small forests never have.
TEST(Impact, ForestsOfEveryShapeOnSeveralThreads) {
  Engine engine({.threads = 4});
  for (const Graph& graph :
       {path(700), star(700), random_graph(1'500, 900, 1), random_graph(900, 1'000, 2)}) {
    const std::vector<Vertex> sources{3, 500};
    for (const ImpactOptions options : {ImpactOptions{}, ImpactOptions{.sources = sources}}) {
      EXPECT_NO_THROW(verify::check_bridge_impact(
          graph, bridge_impact(engine, find_bridges(graph), options), options));
      EXPECT_NO_THROW(verify::check_articulation_impact(
          graph, articulation_impact(engine, find_blocks(graph), options), options));
    }
  }
}

}  // namespace
}  // namespace isthmus::test
