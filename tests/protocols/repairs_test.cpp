#include <isthmus/repairs.hpp>

#include <algorithm>
#include <limits>
#include <random>
#include <set>
#include <stdexcept>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

#include <isthmus/verify/checks.hpp>

#include "protocols/definitions.hpp"
#include "protocols/graphs.hpp"

namespace isthmus::test {
namespace {

struct PriceList {
  PriceList(Vertex n, std::size_t count, std::uint64_t seed) : ends(random_edges(n, count, ~seed)) {
    std::mt19937_64 dice(seed);
    while (costs.size() < count) costs.push_back(static_cast<double>(dice() % 20));
  }

  std::vector<Edge> ends;
  std::vector<double> costs;
};

/// The connected components and the bridges, with the candidates whose bits are set.
std::pair<std::size_t, std::size_t> faults_with(SmallGraph graph, const PriceList& list,
                                                std::uint64_t chosen) {
  for (std::size_t at = 0; at < list.ends.size(); ++at) {
    if ((chosen >> at & 1) != 0) graph.edges.push_back(list.ends[at]);
  }
  const std::vector<Vertex> least = least_vertices(graph);
  return {std::set(least.begin(), least.end()).size(), bridges_of(graph).size()};
}

std::uint64_t bits_of_chosen(const Repairs& repairs) {
  std::uint64_t bits = 0;
  for (const std::uint64_t position : repairs.chosen) bits |= std::uint64_t{1} << position;
  return bits;
}

TEST(Repairs, DoAllThatCanBeDoneAndNoneIsNeedless) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const SmallGraph graph = multigraph(seed, 16);
    const PriceList list(graph.n, seed % 40, seed);
    const Repairs repairs = augment(find_bridges(engine, graph.build()), list.ends, list.costs);
    const std::uint64_t chosen = bits_of_chosen(repairs);
    const auto left = faults_with(graph, list, chosen);
    ASSERT_EQ(left, faults_with(graph, list, ~std::uint64_t{0})) << seed;
    EXPECT_EQ(repairs.connected_component_count, left.first);
    EXPECT_EQ(repairs.bridge_count, left.second);
    for (const std::uint64_t position : repairs.chosen) {
      ASSERT_GT(faults_with(graph, list, chosen ^ std::uint64_t{1} << position), left) << seed;
    }
    verify::check_repairs(graph.build(), list.ends, list.costs, repairs);
  }
}

TEST(Repairs, CostAtMostTwiceTheLeast) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const SmallGraph graph = stringy(seed, 10, true);
    const PriceList list(graph.n, 8, seed);
    const Repairs repairs = augment(find_bridges(engine, graph.build()), list.ends, list.costs);
    for (std::uint64_t subset = 0; subset < 256; ++subset) {
      double cost = 0;
      for (std::size_t at = 0; at < 8; ++at) cost += (subset >> at & 1) != 0 ? list.costs[at] : 0;
      if (2 * cost >= repairs.cost) continue;
      ASSERT_GT(faults_with(graph, list, subset).second, repairs.bridge_count) << seed;
    }
  }
}

TEST(Repairs, JoinPartsCheaplyAndCostOneEachByDefault) {
  const BridgeResult apart = find_bridges(Graph::from_edges(3, {}));
  const std::vector<Edge> offered{{0, 1}, {0, 1}, {1, 2}, {0, 1}};
  const Repairs priced = augment(apart, offered, std::vector<double>{9, 2, 5, 3});
  EXPECT_EQ(priced.chosen, (std::vector<std::uint64_t>{1, 2, 3}));
  EXPECT_EQ(priced.cost, 10);
  EXPECT_EQ(priced.bridge_count, 1U);
  EXPECT_EQ(augment(apart, offered).cost, 3);
}

TEST(Repairs, OfLargeGraphsPassTheCheck) {
  for (const Graph& graph : {path(5000), star(5000), random_graph(5000, 2500, 1)}) {
    const PriceList list(5000, 20'000, 1);
    Repairs repairs = augment(find_bridges(graph), list.ends, list.costs);
    verify::check_repairs(graph, list.ends, list.costs, repairs);
    repairs.cost -= list.costs[repairs.chosen.back()];
    repairs.chosen.pop_back();
    EXPECT_THROW(verify::check_repairs(graph, list.ends, list.costs, repairs), verify::WrongAnswer);
  }
  const std::vector<Edge> twice{{0, 2}, {0, 2}};
  EXPECT_THROW(verify::check_repairs(path(3), twice, {}, {{0, 1}, 2, 0, 1}), verify::WrongAnswer);
}

TEST(Repairs, RefuseBadCandidates) {
  const BridgeResult found = find_bridges(path(3));
  const std::vector<Edge> one{{0, 2}};
  for (const double cost :
       {-1.0, std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::infinity()}) {
    EXPECT_THROW(augment(found, one, {&cost, 1}), std::invalid_argument);
  }
  EXPECT_THROW(augment(found, one, std::vector<double>{1, 2}), std::invalid_argument);
  EXPECT_THROW(augment(found, std::vector<Edge>{{0, 3}}), std::out_of_range);
}

}  // namespace
}  // namespace isthmus::test
