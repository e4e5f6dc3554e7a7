// The paper's lemmas and lower bounds, and the election, checked on the phases themselves.
#include <algorithm>
#include <numeric>
#include <set>
#include <vector>

#include <gtest/gtest.h>

#include <isthmus/network.hpp>

#include "election.hpp"
#include "phases/component_labels.hpp"
#include "phases/marking.hpp"
#include "phases/node.hpp"
#include "phases/preorder_labels.hpp"
#include "phases/search_tree.hpp"
#include "phases/subtree_sizes.hpp"
#include "protocols/definitions.hpp"
#include "protocols/graphs.hpp"

namespace isthmus::test {
namespace {

using namespace protocols;

/// A connected graph after the five phases. Ancestry here goes by the parents, never the labels.
struct Labelled {
  Labelled(Engine& engine, std::uint64_t seed)
      : small(stringy(seed, 20, true)),
        graph(small.build()),
        root(static_cast<Vertex>(seed % small.n)),
        parent(small.n),
        node(small.n) {
    const Executor executor = seed % 2 == 0 ? Executor::parallel : Executor::reference;
    Network network(engine, graph, {.executor = executor, .seed = seed});
    auto trees =
        network.grow_trees<Node>({&root, 1}, SearchTree{}, SubtreeSizes{}, PreorderLabels{},
                                 CrossLinks{}, ForwardMarks{}, ComponentLabels{});
    trees.for_each([&](Vertex v, Vertex above, const Node& own) {
      parent[v] = above;
      node[v] = own;
    });
    component = trees.take_announcements();
  }

  [[nodiscard]] bool is_ancestor(Vertex above, Vertex v) const {
    while (v != above && v != kNoVertex) v = parent[v];
    return v == above;
  }

  [[nodiscard]] Vertex lowest_common_ancestor(Vertex u, Vertex v) const {
    while (!is_ancestor(u, v)) u = parent[u];
    return u;
  }

  [[nodiscard]] std::vector<Edge> cross_links() const {
    std::vector<Edge> links;
    for (const Edge edge : small.edges) links.push_back(ordered(edge));
    for (Vertex v = 0; v < small.n; ++v) {
      if (v != root) links.erase(std::find(links.begin(), links.end(), ordered({v, parent[v]})));
    }
    return links;
  }

  SmallGraph small;
  Graph graph;
  Vertex root;
  std::vector<Vertex> parent;
  std::vector<Node> node;
  std::vector<Vertex> component;
};

template <class Property>
void for_many_trees(const Property& property) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 120 && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    property(Labelled(engine, seed));
  }
}

TEST(Lemmas, TheSearchTreeIsBreadthFirst) {
  for_many_trees([](const Labelled& tree) {
    const auto distance = distances(tree.graph, tree.root);
    ASSERT_EQ(tree.parent[tree.root], kNoVertex);
    for (Vertex v = 0; v < tree.small.n; ++v) {
      if (v == tree.root) continue;
      const auto row = tree.graph.neighbours(v);
      ASSERT_TRUE(std::binary_search(row.begin(), row.end(), tree.parent[v]));
      ASSERT_EQ(distance[v], distance[tree.parent[v]] + 1);
    }
  });
}

TEST(Lemmas, DescendantsAreARangeOfLabels) {
  for_many_trees([](const Labelled& tree) {
    ASSERT_EQ(tree.node[tree.root].label, 1);
    for (Vertex v = 0; v < tree.small.n; ++v) {
      std::vector<std::uint32_t> below;
      for (Vertex u = 0; u < tree.small.n; ++u) {
        ASSERT_EQ(tree.node[v].is_ancestor_of(tree.node[u].label), tree.is_ancestor(v, u));
        if (tree.is_ancestor(v, u)) below.push_back(tree.node[u].label);
      }
      ASSERT_EQ(count_distinct(below), tree.node[v].descendants);
    }
  });
}

TEST(Lemmas, TheAncestorOfTwoLabelsIsAnAncestorOfAllBetween) {
  for_many_trees([](const Labelled& tree) {
    std::vector<Vertex> by_label(tree.small.n);
    for (Vertex v = 0; v < tree.small.n; ++v) by_label.at(tree.node[v].label - 1) = v;
    for (Vertex first = 0; first < tree.small.n; ++first) {
      Vertex of_all = by_label[first];
      for (Vertex last = first; last < tree.small.n; ++last) {
        of_all = tree.lowest_common_ancestor(of_all, by_label[last]);
        ASSERT_EQ(tree.lowest_common_ancestor(by_label[first], by_label[last]), of_all);
      }
    }
  });
}

TEST(Lemmas, ForwardingMarksTheChainsOfTheCrossLinksWhichAreAllTheCycles) {
  for_many_trees([](const Labelled& tree) {
    std::vector<bool> is_on_chain(tree.small.n);
    for (const Edge link : tree.cross_links()) {
      const Vertex top = tree.lowest_common_ancestor(link.u, link.v);
      for (Vertex v : {link.u, link.v}) {
        for (; v != top; v = tree.parent[v]) is_on_chain[v] = true;
      }
    }
    std::vector<Edge> unmarked;
    for (Vertex v = 0; v < tree.small.n; ++v) {
      if (v == tree.root) continue;
      ASSERT_NE(tree.node[v].is_under_bridge(), is_on_chain[v]);
      if (!is_on_chain[v]) unmarked.push_back(ordered({v, tree.parent[v]}));
    }
    std::sort(unmarked.begin(), unmarked.end());
    ASSERT_EQ(unmarked, bridges_of(tree.small));
  });
}

TEST(Lemmas, TheTreeWithoutBridgesSpansTheComponents) {
  for_many_trees([](const Labelled& tree) {
    SmallGraph pieces{tree.small.n, {}};
    for (Vertex v = 0; v < tree.small.n; ++v) {
      if (v != tree.root && !tree.node[v].is_under_bridge()) {
        pieces.edges.push_back({v, tree.parent[v]});
      }
    }
    ASSERT_EQ(least_vertices(pieces), least_vertices(tree.small.without_bridges()));
  });
}

TEST(Lemmas, ALinkIsABridgeExactlyIfItsEndsHaveDifferentLabels) {
  for_many_trees([](const Labelled& tree) {
    for (std::size_t at = 0; at < tree.small.edges.size(); ++at) {
      const Edge edge = tree.small.edges[at];
      ASSERT_EQ(tree.component[edge.u] != tree.component[edge.v], tree.small.is_bridge(at));
    }
  });
}

/// Watches every message of the five phases on the reference executor.
struct Wiretap {
  Wiretap(Engine& engine, const Graph& graph, Vertex initiator)
      : letters(graph.link_ends().size()), first_round(graph.vertex_count(), kUnreached) {
    const auto watch = [&](const DeliveredMessage& message) {
      const auto round = static_cast<std::uint32_t>(message.round);
      if (first_round[message.sender] >= round) {
        first_round[message.sender] = round - 1;
        unprompted.push_back(message.sender);
      }
      first_round[message.receiver] = std::min(first_round[message.receiver], round);
      ++letters[graph.offsets()[message.receiver] + message.link];
    };
    Network network(engine, graph, {.executor = Executor::reference, .on_delivery = watch});
    network.grow_trees<Node>({initiator}, SearchTree{}, SubtreeSizes{}, PreorderLabels{},
                             CrossLinks{}, ForwardMarks{}, ComponentLabels{});
  }

  std::vector<std::uint32_t> letters;  ///< By link end.
  std::vector<std::uint32_t> first_round;
  std::vector<Vertex> unprompted;
};

TEST(Optimality, OnlyTheInitiatorActsBeforeItsFirstMessage) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Graph graph = stringy(seed, 40, true).build();
    const Wiretap tap(engine, graph, 1);
    EXPECT_EQ(tap.unprompted, std::vector<Vertex>{1});
    EXPECT_EQ(tap.first_round, distances(graph, 1));
  }
}

TEST(Optimality, EveryLinkCarriesAMessageAndNoneCarriesMany) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Graph graph = stringy(seed, 40, true).build();
    const Wiretap tap(engine, graph, 0);
    EXPECT_GE(*std::min_element(tap.letters.begin(), tap.letters.end()), 1);
    EXPECT_LE(*std::max_element(tap.letters.begin(), tap.letters.end()), 4);
  }
}

TEST(Election, MakesOneLeaderInEachComponent) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const SmallGraph small = multigraph(seed);
    Network<Voter> network(engine, small.build(), {.seed = seed});
    const std::vector<Vertex> leaders = elect_leaders(network);
    const std::vector<Vertex> island = least_vertices(small);
    std::set<Vertex> led;
    for (const Vertex leader : leaders) led.insert(island[leader]);
    ASSERT_EQ(leaders.size(), count_distinct(island)) << small;
    ASSERT_EQ(led.size(), leaders.size()) << small;
  }
}

TEST(Election, IsOverWhenAnActorFirstTakesItselfForTheLeader) {
  Engine engine;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Graph graph = stringy(seed, 60, true).build();
    Network<Voter> network(engine, graph, {.seed = seed});
    const Election election{seed % 2 == 0 ? graph.vertex_count() : 100'000};
    auto run = network.step_through_all(election);
    const auto voters = network.states();
    auto leader = voters.end();
    while (leader == voters.end()) {
      ASSERT_TRUE(run.step());
      leader = std::find_if(voters.begin(), voters.end(), [](Voter v) { return v.is_leader(); });
    }
    const std::uint64_t rounds = network.round();
    const std::uint64_t messages = network.messages();
    for (const Voter& voter : voters) EXPECT_EQ(voter.ticket, leader->ticket);
    while (run.step()) {  // only the timers of those that were overrun are left
    }
    EXPECT_EQ(network.messages(), messages);
    const auto id = static_cast<Vertex>(leader - voters.begin());
    EXPECT_LE(rounds, election.departure(leader->ticket) + 2 * eccentricity(graph, id) + 1);
  }
}

}  // namespace
}  // namespace isthmus::test
