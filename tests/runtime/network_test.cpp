// Two whole protocols that have nothing to do with bridges, and the rules of the model.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <limits>
#include <queue>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <isthmus/network.hpp>

#include "runtime/executors.hpp"
#include "runtime/shapes.hpp"

namespace isthmus::testing {
namespace {

std::vector<Graph> small_and_large_graphs() {
  std::vector<Graph> graphs = small_graphs();
  graphs.push_back(Sketch().blob(10'000, 25'000).graph());
  return graphs;
}

// Runs on every executor that can afford the graph, and expects the same counts from all.
void expect_parity(const Graph& graph, const std::function<Statistics(Engine&, RunOptions)>& run) {
  std::string first;
  on_executors_for(graph, [&](Engine& engine, const RunOptions& options) {
    const Statistics stats = run(engine, options);
    if (first.empty()) first = counts_of(stats);
    EXPECT_EQ(counts_of(stats), first);
    expect_trace_adds_up(stats);
    // Tiny thresholds share the rounds of some small graphs too.
    if (graph.vertex_count() >= 10'000 || detail::tuned(1, 0) == 1) {
      EXPECT_EQ(stats.parallel_rounds > 0, stats.threads > 1 && graph.vertex_count() >= 10'000);
    }
    EXPECT_EQ(stats.synchronizer_messages > 0,
              options.executor == Executor::async && graph.edge_count() > 0);
  });
}

struct Cost {
  std::uint32_t value = kFar;
};

// Bellman and Ford's shortest paths. A link's state is what it costs to arrive over it.
struct Relax {
  static constexpr auto name = "relax";
  using Mailbox = mailbox::Queue;
  using Message = std::uint32_t;

  void start(auto& self) const { improve(self, 0); }
  void receive(auto& self, Inbox<Message> offers) const {
    std::uint32_t best = kFar;
    for (const auto& [link, cost] : offers) best = std::min(best, cost + self.link_state(link));
    if (best < self.state().value) improve(self, best);
  }
  static void improve(auto& self, std::uint32_t cost) {
    self.state().value = cost;
    for (Link link = 0; link < self.degree(); ++link) self.send(link, cost);
  }
};

std::uint32_t toll(Vertex from, Vertex to) {
  return static_cast<std::uint32_t>(mix(from, to) % 20);
}

std::vector<std::uint32_t> dijkstra(const Graph& graph, Vertex source) {
  using Entry = std::pair<std::uint32_t, Vertex>;
  std::vector<std::uint32_t> cost(graph.vertex_count(), kFar);
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (queue.emplace(0, source); !queue.empty();) {
    const auto [reached, u] = queue.top();
    queue.pop();
    if (cost[u] != kFar) continue;
    cost[u] = reached;
    for (const Vertex v : graph.neighbours(u)) queue.emplace(reached + toll(u, v), v);
  }
  return cost;
}

TEST(GeneralProtocols, ShortestPathsOnQueues) {
  for (const Graph& graph : small_and_large_graphs()) {
    if (graph.vertex_count() == 0) continue;
    const Vertex source = graph.edge_count() == 0 ? 0 : graph.link_ends()[0];
    const std::vector<std::uint32_t> expected = dijkstra(graph, source);
    expect_parity(graph, [&](Engine& engine, const RunOptions& options) {
      Network<Cost, std::uint32_t> network(engine, graph, options);
      auto link_state = network.link_states().begin();
      for (Vertex v = 0; v < graph.vertex_count(); ++v) {
        for (const Vertex u : graph.neighbours(v)) *link_state++ = toll(u, v);
      }
      network.run(Relax{}, {source});
      EXPECT_TRUE(std::ranges::equal(network.states(), expected, {}, &Cost::value));
      return network.statistics();
    });
  }
}

struct Candidate {
  std::uint64_t rank = 0;
  std::uint64_t last_outbid = 0;
  enum class Status : std::uint8_t { open, chosen, beaten } status = Status::open;
};

// A maximal independent set. Open actors bid in even rounds, and whoever hears no higher bid is
// chosen and says so in the odd round that follows.
struct Outbid {
  static constexpr auto name = "outbid";
  using Mailbox = mailbox::Combine;
  using Message = std::uint64_t;
  using Status = Candidate::Status;

  static constexpr Message identity = 0;
  static constexpr Message kChosen = std::numeric_limits<Message>::max();
  static Message merge(Message a, Message b) { return std::max(a, b); }

  void start(auto& self) const {
    self.state().rank = self.random(0);
    alarm(self);
  }

  void receive(auto& self, Message highest) const {
    Candidate& own = self.state();
    if (own.status == Status::open && highest == kChosen) own.status = Status::beaten;
    if (highest > own.rank) own.last_outbid = self.round();
  }

  void alarm(auto& self) const {
    Candidate& own = self.state();
    if (own.status != Status::open) return;
    if (self.round() % 2 == 0) {
      self.broadcast(own.rank);
    } else if (own.last_outbid != self.round()) {
      own.status = Status::chosen;
      return self.broadcast(kChosen);
    }
    self.wake_in(1);
  }
};

std::vector<Vertex> greedy_set(const Graph& graph, std::span<const Candidate> candidates) {
  std::vector<std::pair<std::uint64_t, Vertex>> order;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) order.emplace_back(candidates[v].rank, v);
  std::sort(order.rbegin(), order.rend());
  std::vector<bool> is_beaten(order.size());
  std::vector<Vertex> chosen;
  for (const auto& [rank, u] : order) {
    if (is_beaten[u]) continue;
    chosen.push_back(u);
    for (const Vertex v : graph.neighbours(u)) is_beaten[v] = true;
  }
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

std::vector<Vertex> independent_set(Network<Candidate>& network) {
  network.run(Outbid{});
  return network.select([](const Candidate& own) { return own.status == Outbid::Status::chosen; });
}

TEST(GeneralProtocols, IndependentSetWithTimersAndRandomRanks) {
  for (const Graph& graph : small_and_large_graphs()) {
    expect_parity(graph, [&](Engine& engine, const RunOptions& options) {
      Network<Candidate> network(engine, graph, options);
      const std::vector<Vertex> chosen = independent_set(network);
      EXPECT_TRUE(same_items(chosen, greedy_set(graph, network.states())));
      return network.statistics();
    });
  }
}

TEST(GeneralProtocols, TheSeedDecidesTheRandomBits) {
  const auto set_for = [graph = path_graph(200)](std::uint64_t seed) {
    Network<Candidate> network(graph, {.seed = seed});
    return independent_set(network);
  };
  EXPECT_EQ(set_for(7), set_for(7));
  EXPECT_NE(set_for(7), set_for(8));
}

// Starters send `copies` messages on one link, and may set a timer. Everyone counts what it gets.
template <std::size_t Bytes, Model Rules>
struct Burst {
  static constexpr auto name = Rules == Model::local ? "local burst" : "burst";
  static constexpr Model model = Rules;
  using Mailbox = mailbox::Queue;
  using Message = std::array<std::uint8_t, Bytes>;

  std::uint32_t copies = 1;
  Link link = 0;
  std::vector<std::uint64_t> timers;

  void start(auto& self) const {
    Message message{};
    message.back() = 1;
    for (std::uint32_t copy = 0; copy < copies; ++copy) self.send(link, message);
    for (const std::uint64_t delay : timers) self.wake_in(delay);
  }
  void receive(auto& self, Inbox<Message> letters) const {
    for (const auto& letter : letters) self.state() += letter.message.back();
  }
  void alarm(auto& self) const { self.state() += 1000 * self.round(); }
};

using Counters = Network<std::uint64_t>;
using Lawful = Burst<kCongestBits / 8, Model::congest>;

TEST(Congest, TheCheckingExecutorsNameEachBreach) {
  const Graph graph = path_graph(2);
  for (const Executor executor : {Executor::reference, Executor::async}) {
    const auto complaint = [&](const auto& phase) -> std::string {
      try {
        Counters(graph, {.executor = executor}).run(phase, {1});
      } catch (const CongestViolation& breach) {
        return breach.what();
      }
      return "none";
    };
    EXPECT_EQ(complaint(Lawful{}), "none");
    EXPECT_EQ(complaint(Lawful{.copies = 2, .link = 1}),
              "in round 0 of phase \"burst\", actor 1 sent a second message on its link 1");
  }
}

TEST(Congest, ParallelLinksEachCarryTheirOwnMessage) {
  const std::vector<Edge> edges{{0, 1}, {1, 0}};
  Network<Cost, std::uint32_t> network(Graph::from_edges(2, edges),
                                       {.executor = Executor::reference});
  network.run(Relax{}, {0});
  EXPECT_EQ(network.messages(), 4U);
}

TEST(Congest, ALocalPhaseSendsAnyNumberOfAnySize) {
  const Graph graph = path_graph(2);
  on_every_executor([&](Engine& engine, const RunOptions& options) {
    Counters network(engine, graph, options);
    network.run(Burst<5000, Model::local>{.copies = 700}, {0, 2});
    EXPECT_TRUE(same_items(network.states(), std::array<std::uint64_t, 3>{0, 1400, 0}));
    EXPECT_EQ(counts_of(network.statistics()),
              counts_of(sum_of({{"local burst", 1, 1400, 40'000}})));
  });
}

TEST(Network, StatesAndTheClockCarryOverBetweenRuns) {
  const Graph graph = path_graph(2);
  on_every_executor([&](Engine& engine, const RunOptions& options) {
    Counters network(engine, graph, options);
    network.run(Lawful{.timers = {3, 3, 259}}, {2, 0, 2});  // repeats count once
    EXPECT_EQ(network.round(), 259U);
    network.wait_until(300);
    EXPECT_THROW(network.wait_until(299), std::logic_error);
    network.run(Burst<5000, Model::local>{}, {1});
    network.run(Lawful{.timers = {2}}, {1});
    network.run(Lawful{}, {});
    const Statistics stats = network.statistics();
    EXPECT_EQ(counts_of(stats),
              counts_of(sum_of({{"burst", 302, 3, 256}, {"local burst", 1, 1, 40'000}})));
    expect_trace_adds_up(stats);
    EXPECT_EQ(std::move(network).take_states(),
              (std::vector<std::uint64_t>{262'002, 2'002, 262'000}));
  });
}

TEST(Network, RefusesBadIdsLinksAndTimers) {
  const Graph graph = path_graph(2);
  on_every_executor([&](Engine& engine, const RunOptions& options) {
    const auto run = [&](const Lawful& phase, const std::vector<Vertex>& starters) {
      Counters(engine, graph, options).run(phase, starters);
    };
    EXPECT_THROW(run({}, {3, 0}), std::out_of_range);
    EXPECT_THROW(run({}, {kNoVertex}), std::out_of_range);
    EXPECT_THROW(run({.link = 1}, {0}), std::out_of_range);
    EXPECT_THROW(run({.timers = {0}}, {0}), std::invalid_argument);
  });
}

TEST(Network, TheClockNeverWrapsAround) {
  constexpr std::uint64_t kHalf = std::uint64_t{1} << 63;
  on_synchronous_executors([&](Engine& engine, const RunOptions& options) {
    Counters network(engine, path_graph(1), options);
    network.run(Lawful{.timers = {kHalf}}, {0});
    EXPECT_EQ(network.round(), kHalf);
    EXPECT_THROW(network.run(Lawful{.timers = {kHalf}}, {0}), RoundLimitExceeded);
  });
}

TEST(Network, KeepsNoTraceUnlessAsked) {
  on_every_executor([&](Engine& engine, RunOptions options) {
    options.trace = false;
    Counters network(engine, path_graph(2), options);
    network.run(Lawful{}, {0});
    EXPECT_TRUE(network.statistics().trace.empty());
  });
}

TEST(Network, SmallRoundsAfterALargeOneAreNotShared) {
  const Graph graph = Sketch().hubs(1, 5'000).path(2'000).graph();
  Engine engine({.threads = 2});
  Network<Cost, std::uint32_t> network(engine, graph);
  network.run(Relax{}, {0});
  EXPECT_GT(network.round(), 2'000U);
  EXPECT_GT(network.statistics().parallel_rounds, 0U);
  EXPECT_LT(network.statistics().parallel_rounds, 10U);
}

}  // namespace
}  // namespace isthmus::testing
