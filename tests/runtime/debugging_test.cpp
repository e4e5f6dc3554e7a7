// The help that the author of a faulty protocol gets.
#include <gtest/gtest.h>

#include <algorithm>
#include <chrono>
#include <sstream>
#include <string>
#include <tuple>
#include <vector>

#include <isthmus/delivery_orders.hpp>
#include <isthmus/network.hpp>

#include "runtime/executors.hpp"
#include "runtime/shapes.hpp"
#include "runtime/tree_phases.hpp"

namespace isthmus::testing {
namespace {

// 0 - 1 - 3 - 4 and 0 - 2 - 3: in round 2, actor 3 has two letters.
Graph kite() {
  return Graph::from_edges(5, std::vector<Edge>{{0, 1}, {0, 2}, {1, 3}, {2, 3}, {3, 4}});
}

struct OwnError {
  Vertex actor;
};

/// Each actor passes on one letter of its first mail.
struct Tattle {
  static constexpr auto name = "tattle";
  using Mailbox = mailbox::Queue;
  using Message = Vertex;

  bool takes_least = true;
  Vertex thrower = kNoVertex;

  void start(auto& self) const { pass_on(self, 0); }
  void receive(auto& self, Inbox<Message> letters) const {
    if (self.id() >= thrower) throw OwnError{self.id()};
    const auto least = std::ranges::min(letters, {}, &Letter<Message>::message);
    pass_on(self, takes_least ? least.message : letters.front().message);
  }
  static void pass_on(auto& self, Message heard) {
    if (self.state()++ == 0) self.broadcast(10 * heard + self.id());
  }
};

struct Insomnia {
  static constexpr auto name = "insomnia";
  using Mailbox = mailbox::Combine;
  using Message = int;
  static constexpr Message identity = 0;
  static Message merge(Message a, Message b) { return a + b; }

  void start(auto& self) const { self.wake_in(1); }
  void receive(auto& /*self*/, Message /*sum*/) const {}
  void alarm(auto& self) const { self.wake_in(1); }
};

TEST(Debugging, TheObserverSeesEveryMessage) {
  using Seen = std::tuple<std::uint64_t, Vertex, Vertex, Link, Vertex>;
  for (const Executor executor : {Executor::reference, Executor::async}) {
    std::vector<Seen> seen;
    const auto observe = [&](const DeliveredMessage& message) {
      EXPECT_EQ(message.phase, "tattle");
      EXPECT_THROW(static_cast<void>(message.as<double>()), std::invalid_argument);
      seen.emplace_back(message.round, message.sender, message.receiver, message.link,
                        message.as<Vertex>());
    };
    Network<std::uint32_t> network(kite(), {.executor = executor, .on_delivery = observe});
    network.wait_until(10);
    network.run(Tattle{}, {0});
    std::ranges::sort(seen);
    const std::vector<Seen> expected{{11, 0, 1, 0, 0},  {11, 0, 2, 0, 0},  {12, 1, 0, 0, 1},
                                     {12, 1, 3, 0, 1},  {12, 2, 0, 1, 2},  {12, 2, 3, 1, 2},
                                     {13, 3, 1, 1, 13}, {13, 3, 2, 1, 13}, {13, 3, 4, 0, 13},
                                     {14, 4, 3, 2, 134}};
    EXPECT_EQ(seen, expected);
  }
  EXPECT_THROW(Network<>(kite(), {.on_delivery = [](const DeliveredMessage& /*message*/) {}}),
               std::invalid_argument);
}

TEST(Debugging, NamesTheFirstSendingThatDependsOnTheOrderOfMail) {
  const auto spreading = [](bool takes_least) {
    return [takes_least](const RunOptions& options) {
      Network<std::uint32_t>(kite(), options).run(Tattle{takes_least}, {0});
    };
  };
  EXPECT_FALSE(find_order_dependence(spreading(true)));
  const auto found = find_order_dependence(spreading(false), 32).value_or(OrderDependence{});
  EXPECT_EQ(found.phase, "tattle");
  EXPECT_EQ(found.round, 2U);
  EXPECT_EQ(found.actor, 3U);
  EXPECT_NE(found.one_order, found.other_order);
}

std::string manuals_diagnosis(const Graph& graph, const Tattle& phase) {
  std::ostringstream out;
  const auto run = [&](const RunOptions& options) {
    Network<std::uint32_t>(graph, options).run(phase, {0});
  };
  if (const auto found = find_order_dependence(run)) {
    out << found->phase << ", round " << found->round << ", actor " << found->actor << '\n';
    const auto show = [&](const DeliveredMessage& message) {
      if (message.round != found->round || message.receiver != found->actor) return;
      out << message.as<Vertex>() << " from " << message.sender << '\n';
    };
    run({.executor = Executor::reference, .on_delivery = show, .delivery_order = found->one_order});
  }
  return out.str();
}

TEST(Debugging, TheManualsRecipeShowsTheMailThatMatters) {
  const std::string text = manuals_diagnosis(kite(), Tattle{.takes_least = false});
  EXPECT_TRUE(text == "tattle, round 2, actor 3\n1 from 1\n2 from 2\n" ||
              text == "tattle, round 2, actor 3\n2 from 2\n1 from 1\n")
      << text;
}

std::string failure_of(const Network<std::uint32_t>& network) {
  const auto failure = network.failure();
  if (!failure) return "none";
  return failure->phase + " " + std::to_string(failure->round) + " " +
         std::to_string(failure->actor);
}

TEST(Debugging, AHandlersExceptionKeepsItsTypeAndHasAPlace) {
  on_every_executor([](Engine& engine, const RunOptions& options) {
    Network<std::uint32_t> network(engine, kite(), options);
    network.wait_until(10);
    EXPECT_THROW(network.run(Tattle{.thrower = 3}, {0}), OwnError);
    EXPECT_EQ(failure_of(network), "tattle 12 3");
    network.run(Tattle{}, {0});
    EXPECT_EQ(failure_of(network), "none");

    Network<std::uint32_t> wave(engine, path_graph(5), options);
    int calls = 0;
    const Probe third_throws{[&] {
      if (++calls == 3) throw OwnError{};
    }};
    EXPECT_THROW(wave.run(Explore{{third_throws}}, {5}), OwnError);
    EXPECT_EQ(failure_of(wave), "explore 2 3");

    if (options.executor == Executor::parallel) return;
    Network<std::uint32_t> tree(engine, path_graph(5), options);
    calls = 0;
    EXPECT_THROW(tree.grow_trees<Findings>({0}, Explore{}, Sizes{}, Labels{{third_throws}}),
                 OwnError);
    EXPECT_EQ(failure_of(tree), "labels 14 2");  // 5 + 2 rounds of search, 5 up and 2 down
  });
}

TEST(Debugging, OfManyExceptionsThePlaceIsThatOfTheOneCaught) {
  on_synchronous_executors([](Engine& engine, const RunOptions& options) {
    Network<std::uint32_t> network(engine, path_graph(20'000), options);
    try {
      network.run(Tattle{.thrower = 0});
      FAIL();
    } catch (const OwnError& error) {
      EXPECT_EQ(failure_of(network), "tattle 1 " + std::to_string(error.actor));
    }
  });
}

TEST(Debugging, TheRoundLimitNamesActorsThatAreAwake) {
  on_synchronous_executors([](Engine& engine, RunOptions options) {
    options.max_rounds = 3;
    const auto complaint = [&](const auto& phase, const std::vector<Vertex>& starters) {
      try {
        Network<std::uint32_t>(engine, path_graph(9), options).run(phase, starters);
      } catch (const RoundLimitExceeded& error) {
        return std::string(error.what());
      }
      return std::string();
    };
    EXPECT_EQ(complaint(Tattle{}, {0}),
              "phase \"tattle\" went past the limit of 3 rounds; actors still awake: 2, 4");
    EXPECT_TRUE(
        complaint(Insomnia{}, {1, 2, 3, 5, 6, 7, 8}).ends_with(": 1, 2, 3, 5, 6 and others"));
    EXPECT_TRUE(complaint(Explore{}, {0}).ends_with(" 4"));
  });
}

TEST(Debugging, ADeadlineEndsAnEndlessRun) {
  using namespace std::chrono_literals;
  on_every_executor([](Engine& engine, RunOptions options) {
    options.trace = false;
    options.deadline = std::chrono::steady_clock::now() + 2ms;
    EXPECT_THROW(Network<std::uint32_t>(engine, kite(), options).run(Insomnia{}), DeadlineExceeded);
    options.deadline = std::chrono::steady_clock::now() + 24h;
    EXPECT_NO_THROW(Network<std::uint32_t>(engine, kite(), options).run(Tattle{}));
  });
}

}  // namespace
}  // namespace isthmus::testing
