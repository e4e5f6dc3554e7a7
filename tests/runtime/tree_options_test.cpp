// What a tree run offers beyond its phases: ranges, the rim, least parents, further phases on the
// same trees, and hearing announcements.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include <isthmus/tree_runs.hpp>

#include "runtime/executors.hpp"
#include "runtime/shapes.hpp"
#include "runtime/tree_phases.hpp"

namespace isthmus::testing {
namespace {

struct Hearsay {
  std::uint64_t digest = 0;
  Link letters = 0;
};
using HearingNetwork = Network<Hearsay>;

struct Sighting {
  std::uint32_t size = 1;
  std::uint32_t lineage = 0;
  Link parent_link = 0;
  Extremes across;
  unsigned rim_calls = 0;
  std::uint64_t leaving_links = 0;  ///< A digest, in order.
};

struct DetailedSighting : Sighting {
  std::uint64_t scratch = 0;

  [[nodiscard]] Sighting kept_after_run() const { return *this; }
};

/// It is silent where it has no link.
struct FromLeast {
  static constexpr auto name = "search";
  using Mailbox = mailbox::Least;
  struct Message {
    friend auto operator<=>(Message, Message) = default;
  };

  void start(auto& self) const { receive(self, {}); }
  void receive(auto& self, Message wave) const {
    if (self.degree() > 0) self.broadcast(wave);
  }
};

struct FamilyTags {
  static constexpr auto name = "tags";
  using Mailbox = mailbox::PostExtremes;
  using Message = std::uint32_t;
  static constexpr bool may_hear_family = true;

  Message post(const auto& self) const { return tag_of(self.id()); }
  void receive(auto& self, Extremes tags) const {
    self.node().across = tags;
    self.node().parent_link = self.parent_link();
  }
  void on_rim(auto& self) const { ++self.node().rim_calls; }
  void on_leaving_link(auto& self, Link link) const {
    self.node().leaving_links = mix(self.node().leaving_links, link);
  }
};

struct HeardLineage : Lineage<mailbox::Announce> {
  void hear(auto& self, Message own, Inbox<Message> letters) const {
    for (const auto& [link, message] : letters) self.state().digest += mix(own + link, message);
    self.state().letters += static_cast<Link>(letters.size());
  }
};

/// The breadth-first forest within ranges in which each actor is under its least possible parent.
struct LeastForest {
  LeastForest(const Graph& on, Vertex range) : graph(on), parent(on.vertex_count(), kNoVertex) {
    std::vector<Edge> inside;
    for (Vertex u = 0; u < parent.size(); ++u) {
      for (const Vertex v : graph.neighbours(u)) {
        if (u < v && u / range == v / range) inside.push_back({u, v});
      }
    }
    const Graph rows = Graph::from_edges(parent.size(), inside);
    inner_ends = rows.link_ends().size();
    root = least_connected(rows);
    std::vector<Vertex> roots;
    for (Vertex v = 0; v < parent.size(); ++v) {
      if (root[v] == v) roots.push_back(v);
    }
    const auto depth = distances(rows, roots);
    for (Vertex v = 0; v < parent.size(); ++v) {
      for (const Vertex w : rows.neighbours(v)) {
        if (depth[w] + 1 == depth[v]) parent[v] = std::min(parent[v], w);
      }
    }
  }

  // What it must have heard, and what it may have.
  void expect_right_node(Vertex v, const Sighting& node) const {
    const auto row = graph.neighbours(v);
    Extremes must;
    Extremes may{tag_of(v), tag_of(v)};
    for (Link link = 0; link < row.size(); ++link) {
      const Vertex w = row[link];
      const bool is_twin = link > 0 && row[link - 1] == w;
      if (root[w] != root[v] || (w == parent[v] && !is_twin)) continue;
      may.include({tag_of(w), tag_of(w)});
      if (parent[w] != v || is_twin) must.include({tag_of(w), tag_of(w)});
    }
    must.include(node.across);
    Extremes wider = may;
    wider.include(node.across);
    ASSERT_TRUE(must == node.across && wider == may) << v;
    std::uint64_t leaving_links = 0;
    unsigned rim_calls = 0;
    for (Link link = 0; link < row.size(); ++link) {
      if (root[row[link]] == root[v]) continue;
      leaving_links = mix(leaving_links, link);
      rim_calls = 1;
    }
    ASSERT_EQ(node.leaving_links, leaving_links) << v;
    ASSERT_EQ(node.rim_calls, rim_calls) << v;
    ASSERT_EQ(node.parent_link, std::find(row.begin(), row.end(), parent[v]) - row.begin()) << v;
  }

  template <class Announcement>
  void expect_right(HearingNetwork& network, Trees<Sighting, Announcement> trees) const {
    ASSERT_EQ(trees.size(), parent.size());
    EXPECT_EQ(network.statistics().phases.front().messages, inner_ends);
    std::vector<std::uint32_t> lineage(parent.size());
    trees.for_each([&](Vertex v, Vertex above, const Sighting& node) {
      ASSERT_EQ(above, parent[v]) << v;
      expect_right_node(v, node);
      lineage[v] = tag_of(v) + (above == kNoVertex ? 0 : lineage[above]);
    });

    auto told = run_on_trees(network, std::move(trees), HeardLineage{});
    EXPECT_TRUE(same_items(told.take_announcements(), lineage));
    for (Vertex v = 0; v < parent.size(); ++v) {
      std::uint64_t digest = 0;
      const auto row = graph.neighbours(v);
      for (Link link = 0; link < row.size(); ++link)
        digest += mix(lineage[v] + link, lineage[row[link]]);
      ASSERT_EQ(network.states()[v].digest, digest) << v;
      ASSERT_EQ(network.states()[v].letters, row.size()) << v;
    }
    EXPECT_EQ(network.statistics().unread_messages, 0U);
  }

  Graph graph;
  std::vector<Vertex> parent;
  std::vector<Vertex> root;
  std::uint64_t inner_ends = 0;
};

void expect_least_forest(const Graph& graph, Vertex range) {
  const LeastForest forest(graph, range);
  std::string counts;
  on_executors_for(graph, [&](Engine& engine, const RunOptions& options) {
    HearingNetwork network(engine, graph, options);
    forest.expect_right(
        network, range == kNoVertex
                     ? network.grow_trees<DetailedSighting>({}, FromLeast{}, FamilyTags{}, Sizes{})
                     : grow_trees_in_ranges<DetailedSighting>(network, range, FromLeast{},
                                                              FamilyTags{}, Sizes{}));
    if (counts.empty()) counts = counts_of(network.statistics());
    EXPECT_EQ(counts_of(network.statistics()), counts);
    expect_trace_adds_up(network.statistics());
  });
}

TEST(TreeOptions, SmallMultigraphsInRangesOfAnySize) {
  for (const Graph& graph : small_graphs()) {
    for (const Vertex range : {1U, 3U, 8U, kNoVertex}) expect_least_forest(graph, range);
  }
}

TEST(TreeOptions, WideLevelsHubsAndGroves) {
  const Graph graph = Sketch().islands(900).blob(9'000, 20'000).path(9).hubs(1, 9'000).graph();
  expect_least_forest(graph, kNoVertex);
  expect_least_forest(graph, 7'000);
}

TEST(TreeOptions, RefusesEmptyRangesAndAnotherNetworksTrees) {
  HearingNetwork network(path_graph(3));
  const auto grow = [&](Vertex range) {
    return grow_trees_in_ranges<DetailedSighting>(network, range, FromLeast{}, FamilyTags{},
                                                  Sizes{});
  };
  EXPECT_THROW(grow(0), std::invalid_argument);
  HearingNetwork other(path_graph(3));
  EXPECT_THROW(run_on_trees(other, grow(2), HeardLineage{}), std::invalid_argument);
}

TEST(TreeOptions, TreesOutliveANetworkWithAnEngineOfItsOwn) {
  const auto grow = [](Vertex links) {
    return HearingNetwork(path_graph(links))
        .grow_trees<DetailedSighting>({}, FromLeast{}, FamilyTags{}, Sizes{});
  };
  auto trees = grow(20'000);
  trees = grow(30'000);
  EXPECT_EQ(trees.parent_links_where([](const Sighting& node) { return node.size <= 2; }),
            (std::vector<Edge>{{29'998, 29'999}, {29'999, 30'000}}));
}

}  // namespace
}  // namespace isthmus::testing
