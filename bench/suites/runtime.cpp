// The runtime alone, on a reused engine: messages a second for each mailbox kind and for other
// actor systems, the cost of a round, and bytes an actor. And the same on each executor.
#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include <isthmus/network.hpp>

#include "harness/contenders.hpp"
#include "suites/runtime_phases.hpp"
#include "suites/suites.hpp"

namespace isthmus::bench {
namespace {

constexpr Tokens kTokens{8};

enum class Start : std::uint8_t { one, everyone };

std::vector<Vertex> starters_of(const Graph& graph, Start start) {
  if (start == Start::one) return {best_connected(graph)};
  std::vector<Vertex> everyone(graph.vertex_count());
  std::iota(everyone.begin(), everyone.end(), 0);
  return everyone;
}

template <Phase P>
Prepare phase_alone(P phase, Start start, unsigned threads = 0,
                    Executor executor = Executor::parallel) {
  return [=](Instance& instance) {
    const Graph& graph = instance.graph();
    const std::vector<Vertex> starters = starters_of(graph, start);
    // Held by pointer, so that no copy of it counts as the runtime's memory.
    const auto prediction = std::make_shared<Prediction>(phase.predict(graph, starters));
    const auto engine = std::make_shared<Engine>(EngineOptions{threads});
    Trial trial = [=, &graph, memory = PeakMemory()] {
      Network<std::uint32_t> network(*engine, graph, {.executor = executor});
      const Stopwatch stopwatch;
      if (start == Start::one) {
        network.run(phase, starters);
      } else {
        network.run(phase);
      }
      Sample sample = stopwatch.stop();
      sample.count("peak_bytes", memory.growth());
      const Statistics stats = network.statistics();
      expect(std::equal(prediction->states.begin(), prediction->states.end(),
                        network.states().begin()),
             "the states are wrong");
      expect(stats.messages == prediction->messages, "the count of messages is wrong");
      count_statistics(sample, stats);
      return sample;
    };
    if (executor != Executor::reference) trial();  // which is slow, and keeps no memory warm
    return trial;
  };
}

// A tree's mailboxes run only in a chain of phases, so they are timed within the five. The graph
// must be nearly all one tree: small ones go through all phases at once, and their time is shared
// out.
Prepare tree_phase(const std::string& name) {
  return [=](Instance& instance) {
    Trial trial = [name, engine = std::make_shared<Engine>(), &instance] {
      const BridgeResult result = find_bridges(*engine, instance.graph());
      expect_answer(result, instance.answer());
      const auto& phases = result.stats.phases;
      const auto phase = std::find_if(phases.begin(), phases.end(),
                                      [&](const auto& each) { return each.name == name; });
      expect(phase != phases.end(), "the statistics have no such phase");
      Sample sample{phase->seconds};
      sample.count("messages", phase->messages);
      // Only an announcement goes unread, and that ends the run.
      sample.count("unread_messages", phase + 1 == phases.end() ? result.stats.unread_messages : 0);
      return sample;
    };
    trial();
    return trial;
  };
}

Prepare token_peer(MakeTokenPeer make, Tokens tokens) {
  return [=](Instance& instance) -> Trial {
    const Graph& graph = instance.graph();
    const auto prediction =
        std::make_shared<Prediction>(tokens.predict(graph, starters_of(graph, Start::everyone)));
    const PeakMemory memory;
    const std::shared_ptr<TokenPeer> peer =
        make({graph.offsets().data(), graph.link_ends().data(), graph.vertex_count(), tokens.hops},
             Engine().threads());
    Trial trial = [=] {
      std::vector<std::uint32_t> sums(prediction->states.size());
      const Stopwatch stopwatch;
      peer->run(sums);
      Sample sample = stopwatch.stop();
      sample.count("peak_bytes", memory.growth());
      expect(sums == prediction->states, "the states are wrong");
      sample.count("messages", prediction->messages);
      return sample;
    };
    trial();
    return trial;
  };
}

void add_mailboxes(Plan& plan, const Workload& graph) {
  constexpr std::uint32_t kRounds = 3;
  const auto add = [&](const char* kind, Prepare prepare) {
    plan.add("mailboxes", graph, kind, std::move(prepare));
  };
  add("First", phase_alone(Wave<mailbox::First>{}, Start::one));
  add("Least", phase_alone(Wave<mailbox::Least>{}, Start::one));
  add("Combine", phase_alone(Gossip<mailbox::Combine>{kRounds}, Start::everyone));
  add("Post", phase_alone(Gossip<mailbox::Post>{kRounds}, Start::everyone));
  add("Queue", phase_alone(Gossip<mailbox::Queue>{kRounds}, Start::everyone));
  add("Queue, random tokens", phase_alone(kTokens, Start::everyone));
  add("Gather", tree_phase("subtree sizes"));
  add("Single", tree_phase("preorder labels"));
  add("PostExtremes and Gather", tree_phase("marking"));
  add("Announce", tree_phase("component labels"));
}

void add_tokens(Plan& plan, const Workload& graph) {
  plan.add("tokens", graph, "Isthmus", phase_alone(kTokens, Start::everyone));
  plan.add("tokens", graph, "ConcurrentQueue per vertex",
           token_peer(make_queue_per_vertex, kTokens));
#ifdef ISTHMUS_WITH_CAF
  plan.add("tokens", graph, "CAF", token_peer(make_caf_peer, kTokens));
#endif
}

void add_rounds(Plan& plan) {
  const Workload path = plan.usual(io::Family::path);
  const auto hops = static_cast<std::uint32_t>(plan.scaled(1'000'000));
  plan.add("rounds", path, "First", phase_alone(Wave<mailbox::First>{}, Start::one));
  plan.add("rounds", path, "Least", phase_alone(Wave<mailbox::Least>{}, Start::one));
  plan.add("rounds", path, "Queue", phase_alone(Tokens{hops}, Start::one));
  plan.add("rounds", path, "single initiator", on_reused_engine);

  // Few enough actors that sharing their round among workers costs about what it saves.
  const Workload ring = generated(io::Family::cycle, {1024});
  const Gossip<mailbox::Post> gossip{static_cast<std::uint32_t>(plan.scaled(4096))};
  plan.add("rounds", ring, "Post, one thread", phase_alone(gossip, Start::everyone, 1));
  plan.add("rounds", ring, "Post", phase_alone(gossip, Start::everyone));
}

}  // namespace

void add_runtime(Plan& plan) {
  using io::Family;
  const auto crowd = [&](std::uint64_t actors) {
    return generated(Family::random, {plan.scaled(actors), plan.scaled(4 * actors)});
  };
  add_mailboxes(plan, crowd(1'000'000));
  add_tokens(plan, crowd(125'000));  // the other runtimes take long
  add_rounds(plan);
  for (const Workload& graph :
       plan.graphs({Family::random, Family::rmat, Family::road, Family::path, Family::islands})) {
    plan.add("memory", graph, "single", with_memory(), 1);
  }
}

void add_executors(Plan& plan) {
  using io::Family;
  constexpr std::array kExecutors{std::pair{"reference", Executor::reference},
                                  std::pair{"mailboxes", Executor::mailboxes},
                                  std::pair{"parallel", Executor::parallel}};
  for (const Workload& graph : plan.graphs({Family::random, Family::road})) {
    for (const auto& [name, executor] : kExecutors) {
      plan.add("executors", graph, name, with_memory({.run = {.executor = executor}}));
    }
  }

  // Each kind of mailbox lets the parallel executor take a shortcut of its own.
  Workload crowd = generated(Family::random, {plan.scaled(250'000), plan.scaled(1'000'000)});
  const auto add = [&](const char* kind, auto phase, Start start) {
    crowd.name = kind;
    for (const auto& [name, executor] : kExecutors) {
      plan.add("shortcuts", crowd, name, phase_alone(phase, start, 0, executor));
    }
  };
  add("Queue", kTokens, Start::everyone);
  add("Post", Gossip<mailbox::Post>{3}, Start::everyone);
  add("Combine", Gossip<mailbox::Combine>{3}, Start::everyone);
  add("First", Wave<mailbox::First>{}, Start::one);
}

}  // namespace isthmus::bench
