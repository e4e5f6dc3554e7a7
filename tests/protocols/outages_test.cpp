#include <isthmus/outages.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <numeric>
#include <random>
#include <set>
#include <stdexcept>
#include <thread>
#include <tuple>
#include <vector>

#include <gtest/gtest.h>

#include <isthmus/cuts.hpp>
#include <isthmus/verify/checks.hpp>

#include "outages/labelled_forest.hpp"
#include "protocols/definitions.hpp"
#include "protocols/graphs.hpp"
#include "regions/level.hpp"

namespace isthmus::test {
namespace {

/// By turns with and without sources and weights. Quarters add exactly, and often tie.
struct Supply {
  Supply(std::uint64_t seed, Vertex n) {
    std::mt19937_64 dice(seed);
    while (sources.size() < seed % 3) sources.push_back(static_cast<Vertex>(dice() % n));
    while (seed % 5 > 1 && weights.size() < n) {
      weights.push_back(static_cast<double>(dice() % 3 * (dice() % 9)) / 4);
    }
  }
  [[nodiscard]] ImpactOptions impact() const { return {sources, weights}; }

  std::vector<Vertex> sources;
  std::vector<double> weights;
};

/// Each way of running, by turns.
OutageOptions varied_options(std::uint64_t seed, Vertex n, const Supply& supply) {
  OutageOptions options{.impact = supply.impact(), .run = {.seed = seed}};
  if (seed % 7 == 0) options.elect = true;
  if (seed % 7 == 1) options.leader = static_cast<Vertex>(seed % n);
  if (seed % 7 == 2 || seed % 7 == 3) options.algorithm = Algorithm::regions;
  if (seed % 7 == 4) options.algorithm = Algorithm::automatic;
  if (seed % 11 == 0) options.run.executor = Executor::reference;
  return options;
}

/// For each vertex, the least that it can reach.
std::vector<Vertex> least_reached(Vertex n, const std::vector<Edge>& edges) {
  std::vector<Vertex> least(n);
  std::iota(least.begin(), least.end(), 0);
  for (std::vector<Vertex> before; before != least;) {
    before = least;
    for (const auto [u, v] : edges) least[u] = least[v] = std::min(least[u], least[v]);
  }
  return least;
}

struct Aftermath {
  Loss loss;
  std::vector<Vertex> members;
};

Aftermath by_definition(Vertex n, std::vector<Edge> edges, const Outage& outage,
                        const Supply& supply) {
  const std::set<Vertex> gone(outage.vertices.begin(), outage.vertices.end());
  const std::vector<Vertex> component = least_reached(n, edges);
  for (const std::uint64_t position : outage.links) edges[position] = {0, 0};
  std::erase_if(edges, [&](Edge edge) { return gone.contains(edge.u) || gone.contains(edge.v); });
  const std::vector<Vertex> part = least_reached(n, edges);
  const auto weight = [&](Vertex v) { return supply.weights.empty() ? 1 : supply.weights[v]; };

  std::vector<std::pair<double, Vertex>> held(n);
  for (Vertex v = 0; v < n; ++v) {
    held[part[v]] = {held[part[v]].first + weight(v), held[part[v]].second + 1};
  }
  Aftermath found;
  std::vector<Vertex> heaviest(n, kNoVertex);
  for (Vertex v = 0; v < n; ++v) {
    if (part[v] != v || gone.contains(v)) continue;
    Vertex& best = heaviest[component[v]];
    if (best != kNoVertex) ++found.loss.splits;
    if (best == kNoVertex || held[v] > held[best]) best = v;
  }
  for (Vertex v = 0; v < n; ++v) {
    const auto reaches_source = [&](const std::vector<Vertex>& label) {
      return std::any_of(supply.sources.begin(), supply.sources.end(),
                         [&](Vertex source) { return label[source] == label[v]; });
    };
    const bool is_lost = supply.sources.empty()
                             ? part[v] != heaviest[component[v]]
                             : reaches_source(component) && !reaches_source(part);
    if (!is_lost || gone.contains(v)) continue;
    found.loss.cut_off += weight(v);
    found.members.push_back(v);
  }
  return found;
}

Scenarios random_scenarios(Vertex n, std::size_t edges, std::size_t count, std::size_t most_links,
                           std::uint64_t seed) {
  std::mt19937_64 dice(seed);
  Scenarios scenarios;
  while (scenarios.size() < count) {
    Outage outage;
    for (auto left = edges == 0 ? 0 : dice() % (most_links + 1); left > 0; --left) {
      outage.links.push_back(dice() % edges);
    }
    while (dice() % 3 == 0) outage.vertices.push_back(static_cast<Vertex>(dice() % n));
    scenarios.add(outage);
  }
  return scenarios;
}

void expect_definition(Engine& engine, Vertex n, const std::vector<Edge>& edges,
                       const Scenarios& scenarios, std::uint64_t seed) {
  SCOPED_TRACE(seed);
  const Supply supply(seed, n);
  const Graph graph = Graph::from_edges(n, edges);
  const OutageIndex index(engine, graph, edges, varied_options(seed, n, supply));
  const std::vector<Loss> losses = index.losses(engine, scenarios);
  std::vector<std::vector<Vertex>> members;
  for (std::size_t at = 0; at < scenarios.size(); ++at) {
    const Aftermath wanted = by_definition(n, edges, scenarios[at], supply);
    members.push_back(index.members(scenarios[at]));
    ASSERT_EQ(losses[at], wanted.loss) << "scenario " << at;
    ASSERT_EQ(index.loss(scenarios[at]), wanted.loss) << "scenario " << at;
    ASSERT_EQ(members.back(), wanted.members) << "scenario " << at;
  }
  EXPECT_LE(index.bytes(), 48 * edges.size() + 32 * n + 16);
  verify::check_losses(graph, edges, scenarios, losses, supply.impact());
  verify::check_members(graph, edges, scenarios, members, supply.impact());
}

TEST(Outages, AreAsTheManualShows) {
  const std::vector<Edge> edges{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {2, 3}};
  const OutageIndex index(Graph::from_edges(4, edges), edges);
  const Loss one_circuit = index.loss({.links = {3}});                // nothing
  const Loss both_circuits = index.loss({.links = {3, 4}});           // 1 split, 1 cut off
  const std::vector<Vertex> dark = index.members({.vertices = {2}});  // {3}
  EXPECT_EQ(one_circuit, Loss{});
  EXPECT_EQ(both_circuits, (Loss{1, 1}));
  EXPECT_EQ(dark, std::vector<Vertex>{3});
}

TEST(Outages, MatchTheDefinitionOnMultigraphs) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    SmallGraph graph = multigraph(seed);
    for (std::size_t at = 0, end = graph.edges.size(); seed % 4 == 0 && at < end; at += 3) {
      graph.edges.insert(graph.edges.end(), 1 + at % 2, {graph.edges[at].v, graph.edges[at].u});
    }
    expect_definition(engine, graph.n, graph.edges,
                      random_scenarios(graph.n, graph.edges.size(), 12, 8, seed), seed);
  }
}

TEST(Outages, OfHundredsOfLinksMatchTheDefinition) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 15; ++seed) {
    std::vector<Edge> edges = random_edges(200, 250 + 20 * seed, seed);
    for (std::size_t at = 0; at < 40; ++at) edges.push_back(edges[at / 2]);
    expect_definition(engine, 200, edges, random_scenarios(200, edges.size(), 6, 500, seed), seed);
  }
}

TEST(Outages, TakeARunOnlyWithManyIndependentLabels) {
  Engine engine;
  const auto needs_run = [&](const std::vector<Edge>& edges, std::size_t failed) {
    Outage outage{std::vector<std::uint64_t>(failed)};
    std::iota(outage.links.begin(), outage.links.end(), 0);
    Scenarios scenarios;
    scenarios.add(outage);
    const OutageIndex index(engine, Graph::from_edges(400, edges), edges);
    EXPECT_EQ(index.loss(outage), by_definition(400, edges, outage, {0, 400}).loss);
    try {
      std::ignore = index.losses(engine, scenarios, {.max_rounds = 1});
    } catch (const RoundLimitExceeded&) {
      return true;
    }
    return false;
  };
  EXPECT_FALSE(needs_run(cycle_edges(400), 300));
  EXPECT_FALSE(needs_run(random_edges(400, 4000, 1), 64));
  EXPECT_TRUE(needs_run(random_edges(400, 4000, 1), 70));
}

TEST(Outages, AreAnsweredForManyThreadsAndLargeBatches) {
  const Vertex n = 40'000;
  std::vector<Edge> edges = random_edges(n, n / 50, 1);
  for (const Edge link : path_edges(n)) {
    if (link.v % 9000 != 0) edges.push_back(link);
    if (link.v % 7 == 0 && link.v + 20 < n) edges.push_back({link.v, link.v + link.v % 20});
  }
  const Graph graph = Graph::from_edges(n, edges);
  const Scenarios scenarios = random_scenarios(n, edges.size(), 18'000, 4, 2);
  const Supply supply(2, n);
  Engine engine({.threads = 2});
  const OutageIndex index(engine, graph, edges, {.impact = supply.impact()});
  const std::vector<Loss> losses = index.losses(engine, scenarios);
  verify::check_losses(graph, edges, scenarios, losses, supply.impact());
  const OutageIndex in_regions(engine, graph, edges,
                               {.algorithm = Algorithm::regions, .impact = supply.impact()});
  EXPECT_EQ(in_regions.losses(engine, scenarios), losses);

  std::vector<std::jthread> askers;
  for (std::size_t first = 0; first < 3; ++first) {
    askers.emplace_back([&, first] {
      for (std::size_t at = first; at < 3000; ++at)
        EXPECT_EQ(index.loss(scenarios[at]), losses[at]);
    });
  }
}

TEST(Outages, RefuseWhatTheGraphDoesNotHave) {
  Engine engine;
  const std::vector<Edge> edges = cycle_edges(5);
  const OutageIndex index(cycle(5), edges);
  EXPECT_THROW(std::ignore = index.loss({.links = {5}}), std::out_of_range);
  EXPECT_THROW(std::ignore = index.members({.vertices = {5}}), std::out_of_range);
  EXPECT_THROW(std::ignore = index.losses(engine, {{0, 9}, {0, 2}}), std::out_of_range);
  EXPECT_THROW(std::ignore = index.losses(engine, {{0, 1}, {0, 3, 2}}), std::invalid_argument);
  EXPECT_THROW(std::ignore = index.losses(engine, {{0, 1}, {0, 2}, {3}}), std::invalid_argument);
  EXPECT_EQ(index.losses(engine, {{0, 2}, {0, 2}}), (std::vector<Loss>{{1, 2}}));

  EXPECT_THROW(OutageIndex(engine, path(5), edges), std::invalid_argument);
  EXPECT_THROW(OutageIndex(engine, star(5), path_edges(5)), std::invalid_argument);
  EXPECT_THROW(OutageIndex(engine, cycle(4), edges), std::invalid_argument);
  EXPECT_THROW(OutageIndex(engine, cycle(5), edges, {.algorithm = Algorithm::flood}),
               std::invalid_argument);
  const std::vector<Vertex> no_vertex{5};
  EXPECT_THROW(OutageIndex(engine, cycle(5), edges, {.impact = {no_vertex}}), std::out_of_range);
  EXPECT_EQ(OutageIndex(engine, Graph(), {}).loss({}), Loss{});
  EXPECT_TRUE(find_worst_pairs(Graph()).pairs.empty());
}

TEST(Outages, CanBeCancelled) {
  Engine engine;
  const OutageIndex index(engine, cycle(5), cycle_edges(5));
  const std::stop_source stop;
  stop.request_stop();
  EXPECT_THROW(std::ignore = index.losses(engine, {{0, 2}, {0, 2}}, {.stop = stop.get_token()}),
               Cancelled);
  EXPECT_THROW(std::ignore = index.losses(engine, {{0, 2}, {0, 2}},
                                          {.deadline = std::chrono::steady_clock::now()}),
               DeadlineExceeded);
}

/// The subtrees nest, and each label is the sum of the cross links that leave its subtree.
void expect_labelled(const Graph& graph, const std::vector<protocols::TreeVertex>& forest,
                     std::uint64_t seed) {
  const protocols::LinkLabels labels(seed);
  std::vector<protocols::Label> leaving(forest.size());
  std::vector<std::uint32_t> descendants(forest.size());
  std::set<std::uint32_t> numbers;
  for (Vertex v = 0; v < forest.size(); ++v) {
    const auto row = graph.neighbours(v);
    if (row.empty()) continue;
    ASSERT_TRUE(numbers.insert(forest[v].first).second);
    ASSERT_TRUE(v == forest[v].root ||
                std::binary_search(row.begin(), row.end(), forest[v].parent));
    protocols::Label own;
    for (const Vertex w : std::set(row.begin(), row.end())) {
      const bool has_tree_link = forest[v].parent == w || forest[w].parent == v;
      const auto twins = std::count(row.begin(), row.end(), w) - (has_tree_link ? 1 : 0);
      for (std::uint32_t twin = 0; twin < twins; ++twin) own = own ^ labels.of(v, w, twin);
    }
    for (Vertex above = v;; above = forest[above].parent) {
      ASSERT_LE(++descendants[above], forest[above].size);
      ASSERT_TRUE(forest[above].is_ancestor_of(forest[v].first));
      leaving[above] = leaving[above] ^ own;
      if (above == forest[v].root) break;
    }
  }
  for (Vertex v = 0; v < forest.size(); ++v) {
    ASSERT_EQ(forest[v].size, descendants[v]);
    ASSERT_EQ(forest[v].label, leaving[v]);
  }
}

TEST(LabelledForest, HoldsInRegionsOfAnySizeWithEqualCountsOnEachExecutor) {
  using Kind = protocols::Partition::Kind;
  Engine engine;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    SmallGraph small = multigraph(seed, 60);
    for (std::size_t at = 0; at < small.edges.size(); at += 4)
      small.edges.push_back(small.edges[at]);
    const Graph graph = small.build();
    const protocols::Partition partition{
        std::array{Kind::ranges, Kind::cells, Kind::whole}[seed % 3],
        static_cast<Vertex>(1 + seed % 19)};
    std::set<std::pair<std::uint64_t, std::uint64_t>> counts;
    for (const Executor executor : {Executor::parallel, Executor::reference, Executor::mailboxes}) {
      protocols::Level level(engine, graph,
                             {.algorithm = Algorithm::regions,
                              .run = {.executor = executor, .seed = seed},
                              .choose = [=](const Graph&, std::uint64_t) { return partition; }});
      std::vector<protocols::TreeVertex> forest(small.n);
      const std::vector<Vertex> least = least_vertices(small);
      EXPECT_EQ(label_forest(level, forest).tree_count,
                std::set(least.begin(), least.end()).size());
      expect_labelled(graph, forest, seed);
      counts.emplace(level.network().round(), level.network().messages());
    }
    EXPECT_EQ(counts.size(), 1U);
  }
}

TEST(WorstPairs, AreTheLeastOfThoseThatCutOffMost) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    const SmallGraph small = multigraph(seed);
    const Graph graph = small.build();
    const Supply supply(seed, small.n);
    const CutResult cuts = find_cuts(engine, graph);
    std::vector<Edge> edges = small.edges;
    std::transform(edges.begin(), edges.end(), edges.begin(), ordered);

    std::vector<CutPair> wanted(cuts.class_offsets.size() - 1, {.cut_off = -1});
    for (std::size_t index = 0; index < wanted.size(); ++index) {
      for (auto a = cuts.class_offsets[index]; a < cuts.class_offsets[index + 1]; ++a) {
        for (auto b = a + 1; b < cuts.class_offsets[index + 1]; ++b) {
          Outage both;
          for (std::size_t at = 0; at < edges.size(); ++at) {
            if (edges[at] == cuts.links[a] || edges[at] == cuts.links[b]) both.links.push_back(at);
          }
          const double lost = by_definition(small.n, edges, both, supply).loss.cut_off;
          if (lost > wanted[index].cut_off) wanted[index] = {cuts.links[a], cuts.links[b], lost};
        }
      }
    }
    const PairResult found = find_worst_pairs(engine, graph, varied_options(seed, small.n, supply));
    ASSERT_EQ(found.pairs, wanted) << seed;
    EXPECT_EQ(found.bridge_count, cuts.bridge_count);
    EXPECT_EQ(found.connected_component_count, cuts.connected_component_count);
    verify::check_worst_pairs(graph, found, supply.impact());
  }
}

TEST(WorstPairs, OfLargeGraphsAreTheSameInRegions) {
  Engine engine;
  for (const Graph& graph : {cycle(40'000), grid(2, 20'000), random_graph(40'000, 44'000, 1)}) {
    const PairResult found = find_worst_pairs(engine, graph);
    verify::check_worst_pairs(graph, found);
    EXPECT_EQ(find_worst_pairs(engine, graph, {.algorithm = Algorithm::regions}).pairs,
              found.pairs);
  }
}

TEST(OutageChecks, RefuseWrongAnswers) {
  const std::vector<Edge> edges = cycle_edges(6);
  const Graph graph = cycle(6);
  const Scenarios two_links{{0, 2}, {0, 2}};
  for (const Loss wrong : {Loss{0, 2}, Loss{1, 4}}) {
    EXPECT_THROW(verify::check_losses(graph, edges, two_links, {&wrong, 1}), verify::WrongAnswer);
  }
  for (const std::vector<Vertex>& wrong : {std::vector<Vertex>{}, {1}, {1, 2, 3}, {0, 3, 4, 5}}) {
    EXPECT_THROW(verify::check_members(graph, edges, two_links, {&wrong, 1}), verify::WrongAnswer);
  }
  for (const CutPair wrong : {CutPair{{0, 1}, {2, 3}, 2},
                              {{0, 1}, {2, 3}, 3},
                              {{0, 1}, {0, 1}, 3},
                              {{0, 1}, {2, 4}, 3}}) {
    EXPECT_THROW(verify::check_worst_pairs(graph, {{wrong}}), verify::WrongAnswer);
  }
}

}  // namespace
}  // namespace isthmus::test
