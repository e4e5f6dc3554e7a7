#include <isthmus/stepped_run.hpp>

#include <gtest/gtest.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <stdexcept>
#include <stop_token>
#include <thread>
#include <vector>

#include <isthmus/network.hpp>

#include "runtime/executors.hpp"
#include "runtime/shapes.hpp"

namespace isthmus::testing {
namespace {

struct Takings {
  std::uint64_t from_host = 0;
  std::uint64_t from_neighbours = 0;
  friend bool operator==(const Takings&, const Takings&) = default;
};

// Adds up the host's letters, and tells the neighbours each round's sum.
struct Relay {
  static constexpr auto name = "relay";
  using Mailbox = mailbox::Queue;
  using Message = std::uint64_t;

  static constexpr Message kPoison = 0;

  void start(auto& self) const { self.wake_in(100); }
  void alarm(auto& self) const { self.broadcast(1); }

  void receive(auto& self, Inbox<Message> letters) const {
    std::uint64_t news = 0;
    for (const auto& [link, message] : letters) {
      if (message == kPoison) throw std::domain_error("poison");
      (link == kFromHost ? news : self.state().from_neighbours) += message;
    }
    self.state().from_host += news;
    if (news > 0) self.broadcast(news);
  }
};

TEST(SteppedRun, EachStepIsTheNextBusyRound) {
  on_synchronous_executors([](Engine& engine, const RunOptions& options) {
    Network<Takings> network(engine, path_graph(2), options);
    auto run = network.step_through(Relay{}, {2});
    run.post(0, 5);
    run.post(0, 6);
    EXPECT_EQ(network.states()[0], Takings{});
    EXPECT_TRUE(run.step());
    EXPECT_EQ(network.states()[0], (Takings{11, 0}));
    EXPECT_EQ(network.states()[1], Takings{});
    EXPECT_TRUE(run.step());
    EXPECT_EQ(network.states()[1], (Takings{0, 11}));
    EXPECT_TRUE(run.step());
    EXPECT_EQ(network.round(), 100U);
    EXPECT_TRUE(run.step());
    EXPECT_FALSE(run.step());
    EXPECT_FALSE(run.step());

    run.post(1, 3);
    while (run.step()) {
    }
    EXPECT_TRUE(same_items(network.states(), std::array<Takings, 3>{{{11, 3}, {3, 12}, {0, 3}}}));
    EXPECT_EQ(counts_of(network.statistics()), counts_of(sum_of({{"relay", 103, 4, 64}})));
  });
}

TEST(SteppedRun, TakesMailFromSeveralThreadsWhileItRuns) {
  constexpr unsigned kHosts = 4;
  constexpr std::uint64_t kLettersEach = 6'000;
  const Graph graph = Sketch().blob(8'000, 12'000).graph();
  const auto addressee = [&](std::uint64_t letter) {
    return static_cast<Vertex>(mix(letter, 0) % graph.vertex_count());
  };
  std::vector<Takings> expected(graph.vertex_count());
  for (std::uint64_t letter = 1; letter <= kHosts * kLettersEach; ++letter) {
    expected[addressee(letter)].from_host += letter;
    for (const Vertex v : graph.neighbours(addressee(letter)))
      expected[v].from_neighbours += letter;
  }

  on_synchronous_executors([&](Engine& engine, const RunOptions& options) {
    Network<Takings> network(engine, graph, options);
    auto run = network.step_through(Relay{});
    std::atomic<std::uint64_t> posted{0};
    std::vector<std::jthread> hosts;
    for (unsigned host = 0; host < kHosts; ++host) {
      hosts.emplace_back([&, host] {
        for (std::uint64_t letter = host + 1; letter <= kHosts * kLettersEach; letter += kHosts) {
          run.post(addressee(letter), letter);
          // Relaxed, pairing with nothing: it only paces the steps.
          if (posted.fetch_add(1, std::memory_order_relaxed) % 500 == 0) std::this_thread::yield();
        }
      });
    }
    const auto wait_for = [&](std::uint64_t letters) {
      while (posted.load(std::memory_order_relaxed) < letters) std::this_thread::yield();
    };
    for (std::uint64_t letters = 8'000; letters < kHosts * kLettersEach; letters += 500) {
      wait_for(letters);
      run.step();
    }
    hosts.clear();
    while (run.step()) {
    }
    EXPECT_TRUE(same_items(network.states(), expected));
    EXPECT_EQ(network.statistics().parallel_rounds > 0, engine.threads() > 1);
  });
}

TEST(SteppedRun, StartsEveryoneOrNobody) {
  on_synchronous_executors([](Engine& engine, const RunOptions& options) {
    Network<Takings> network(engine, path_graph(2), options);
    EXPECT_FALSE(network.step_through(Relay{}).step());
    auto run = network.step_through_all(Relay{});
    while (run.step()) {
    }
    EXPECT_TRUE(same_items(network.states(), std::array<Takings, 3>{{{0, 1}, {0, 2}, {0, 1}}}));
  });
}

TEST(HostMail, ADrainEndsThoughPostersGoOn) {
  detail::HostMail mail(1);
  for (int letter = 0; letter < 100; ++letter) ASSERT_TRUE(mail.try_post({}));
  for (const int waiting : {100, 200, 400}) {
    int taken = 0;
    mail.take([&](detail::StoredMail& /*letter*/) {
      ASSERT_LE(++taken, waiting);
      ASSERT_TRUE(mail.try_post({}) && mail.try_post({}));
    });
    EXPECT_EQ(taken, waiting);
  }
}

#if !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)  // too slow there
TEST(SteppedRun, RefusesLettersBeyondItsLimitAndLosesNone) {
  constexpr std::uint64_t kLimit = (1 << 22) + 3;
  Network<Takings> network(path_graph(2));
  auto run = network.step_through(Relay{});
  std::uint64_t posted = 0;
  while (posted <= kLimit && run.try_post(static_cast<Vertex>(posted % 3), 1)) ++posted;
  EXPECT_EQ(posted, kLimit);
  EXPECT_THROW(run.post(0, 1), std::length_error);
  EXPECT_TRUE(run.step());
  for (const Takings& takings : network.states()) posted -= takings.from_host;
  EXPECT_EQ(posted, 0U);
  EXPECT_TRUE(run.try_post(0, 1));
}
#endif

TEST(SteppedRun, CannotGoOnAfterAFailure) {
  on_synchronous_executors([](Engine& engine, const RunOptions& options) {
    Network<Takings> network(engine, path_graph(2), options);
    auto run = network.step_through(Relay{});
    EXPECT_THROW(run.post(3, 1), std::out_of_range);
    EXPECT_FALSE(run.step());
    run.post(1, Relay::kPoison);
    EXPECT_THROW(run.step(), std::domain_error);
    EXPECT_THROW(run.step(), std::logic_error);
  });
}

TEST(SteppedRun, IsCancelledEvenWhenQuiet) {
  on_synchronous_executors([](Engine& engine, RunOptions options) {
    std::stop_source source;
    options.stop = source.get_token();
    Network<Takings> network(engine, path_graph(2), options);
    auto run = network.step_through(Relay{});
    source.request_stop();
    EXPECT_THROW(run.step(), Cancelled);
  });
}

TEST(SteppedRun, RefusesTheAsynchronousExecutor) {
  Network<Takings> network(path_graph(2), {.executor = Executor::async});
  EXPECT_THROW(static_cast<void>(network.step_through(Relay{})), std::invalid_argument);
}

}  // namespace
}  // namespace isthmus::testing
