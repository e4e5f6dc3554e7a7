// Tree runs. Executors may grow different trees, so each is checked against the tree that it grew.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <random>
#include <stdexcept>
#include <tuple>
#include <vector>

#include <isthmus/network.hpp>

#include "runtime/executors.hpp"
#include "runtime/interruptions.hpp"
#include "runtime/shapes.hpp"
#include "runtime/tree_phases.hpp"

namespace isthmus::testing {
namespace {

using TreeNetwork = Network<std::uint32_t>;
using Outcome = Trees<Findings, std::uint32_t>;
using Announce = Lineage<mailbox::Announce>;

// What the phases must find on the forest of an outcome, worked out sequentially.
class Audit {
 public:
  Audit(const Graph& graph, const Outcome& trees)
      : parent(graph.vertex_count(), kNoVertex),
        root(parent),
        depth(parent.size(), kFar),
        graph_(graph),
        found_(parent.size()),
        due_(parent.size()) {
    trees.for_each([&](Vertex v, Vertex above, const Findings& node) {
      const bool is_root = above == kNoVertex;
      members.push_back(v);
      parent[v] = above;
      root[v] = is_root ? v : root[above];
      depth[v] = is_root ? 0 : depth[above] + 1;
      height_ = std::max(height_, depth[v]);
      tree_links_ += is_root ? 0 : 1;
      due_[v].lineage = tag_of(v) + (is_root ? 0 : due_[above].lineage);
      found_[v] = node;
    });
    EXPECT_EQ(trees.height(), height_);
    EXPECT_EQ(trees.count(), members.size() - tree_links_);
    for (const Vertex v : members) read_links(v);
    std::for_each(members.rbegin(), members.rend(), [&](Vertex v) {
      due_[v].below.include(due_[v].across);
      if (parent[v] == kNoVertex) return;
      due_[parent[v]].size += due_[v].size;
      due_[parent[v]].below.include(due_[v].below);
    });
    label_in_the_order_found();
  }

  template <class Field>
  void expect_right(const char* what, Field Findings::*field) const {
    const auto wrong = std::find_if(members.begin(), members.end(),
                                    [&](Vertex v) { return found_[v].*field != due_[v].*field; });
    EXPECT_TRUE(wrong == members.end()) << what << " of vertex " << *wrong;
  }

  void expect_all_right(Outcome& trees) const {
    expect_right("letters", &Findings::letters);
    expect_right("parent link", &Findings::parent_link);
    expect_right("size", &Findings::size);
    expect_right("label", &Findings::label);
    expect_right("across", &Findings::across);
    expect_right("below", &Findings::below);
    expect_right("lineage", &Findings::lineage);

    std::vector<std::uint32_t> announcements(parent.size());
    std::vector<Edge> odd_links;
    for (const Vertex v : members) {
      announcements[v] = due_[v].lineage;
      if (parent[v] == kNoVertex || due_[v].size % 2 == 0) continue;
      odd_links.push_back({std::min(v, parent[v]), std::max(v, parent[v])});
    }
    std::sort(odd_links.begin(), odd_links.end());
    const auto is_odd = [](const Findings& node) { return node.size % 2 == 1; };
    EXPECT_TRUE(same_items(trees.parent_links_where(is_odd), odd_links));
    const std::vector<std::uint32_t> announced = trees.take_announcements();
    EXPECT_TRUE(members.empty() || same_items(announced, announcements));
  }

  [[nodiscard]] std::string counts(bool with_search) const {
    const std::uint64_t one = members.empty() ? 0 : 1;
    std::vector<PhaseStatistics> phases{{"explore", height_ + 2 * one, link_ends_, 32},
                                        {"letters", one, cross_ends_, 64},
                                        {"sizes", height_, tree_links_, 32},
                                        {"labels", height_, tree_links_, 32},
                                        {"tags", one, cross_ends_, 32},
                                        {"spread", height_, tree_links_, 64},
                                        {"lineage", height_ + one, link_ends_, 32}};
    if (!with_search) phases.erase(phases.begin());
    return counts_of(sum_of(phases));
  }

  std::vector<Vertex> members;
  std::vector<Vertex> parent;
  std::vector<Vertex> root;
  std::vector<std::uint32_t> depth;

 private:
  void read_links(Vertex v) {
    const auto row = graph_.neighbours(v);
    link_ends_ += row.size();
    for (Link link = 0; link < row.size(); ++link) {
      const Vertex other = row[link];
      const bool is_first_copy = link == 0 || row[link - 1] != other;
      if (is_first_copy && parent[v] == other) due_[v].parent_link = link;
      if (is_first_copy && (parent[v] == other || parent[other] == v)) continue;
      if (root[other] != root[v]) continue;
      ++cross_ends_;
      due_[v].letters = mix(due_[v].letters + link, mix(other, 1));
      due_[v].across.include({tag_of(other), tag_of(other)});
    }
  }

  // Siblings may come in any order.
  void label_in_the_order_found() {
    std::vector<Vertex> order = members;
    std::sort(order.begin(), order.end(), [&](Vertex a, Vertex b) {
      return std::tie(depth[a], found_[a].label) < std::tie(depth[b], found_[b].label);
    });
    std::vector<std::uint32_t> next(parent.size());
    for (const Vertex v : order) {
      due_[v].label = parent[v] == kNoVertex ? 1 : next[parent[v]];
      if (parent[v] != kNoVertex) next[parent[v]] += due_[v].size;
      next[v] = due_[v].label + 1;
    }
  }

  const Graph& graph_;
  std::vector<Findings> found_;
  std::vector<Findings> due_;
  std::uint32_t height_ = 0;
  std::uint64_t tree_links_ = 0;
  std::uint64_t link_ends_ = 0;
  std::uint64_t cross_ends_ = 0;
};

struct SearchRun {
  SearchRun(const Graph& on, const std::vector<Vertex>& from) : graph(on), initiators(from) {
    const std::vector<Vertex> least = least_connected(graph);
    std::vector<Vertex> root = least;
    std::for_each(from.rbegin(), from.rend(), [&](Vertex v) { root[least[v]] = v; });
    std::vector<Vertex> roots;
    for (Vertex v = 0; v < least.size(); ++v) {
      if (least[v] == v) roots.push_back(root[v]);
    }
    distance = distances(graph, roots);
  }

  Statistics operator()(Engine& engine, const RunOptions& options, const Probe& probe = {}) const {
    TreeNetwork network(engine, graph, options);
    Outcome trees =
        network.grow_trees<Findings>(initiators, Explore{{probe}}, Letters{{probe}}, Sizes{},
                                     Labels{{probe}}, Tags{{probe}}, Spread{}, Announce{{probe}});
    Statistics stats = network.statistics();
    const Audit audit(graph, trees);
    EXPECT_EQ(audit.members.size(), graph.vertex_count());
    EXPECT_TRUE(same_items(audit.depth, distance));
    EXPECT_TRUE(same_items(network.states(), distance));
    audit.expect_all_right(trees);
    EXPECT_EQ(counts_of(stats), audit.counts(true));
    expect_trace_adds_up(stats);
    return stats;
  }

  Graph graph;
  std::vector<Vertex> initiators;
  std::vector<std::uint32_t> distance;
};

struct GivenForest {
  // Takes each link in turn if it hangs a new vertex on a tree, which makes uneven trees that
  // touch each other. One vertex in `gaps` is left out, and one in `roots` starts a tree.
  GivenForest(const Graph& on, std::uint32_t gaps, std::uint32_t roots)
      : graph(on), parent(on.vertex_count(), kNoVertex) {
    std::mt19937 random(on.vertex_count());
    std::vector<bool> is_placed(parent.size());
    std::vector<Vertex> open;
    for (Vertex v = 0; v < parent.size(); ++v) is_placed[v] = random() % gaps == 1;
    for (Vertex first = 0; first < parent.size(); ++first) {
      if (is_placed[first]) continue;
      is_placed[first] = true;
      for (open.push_back(first); !open.empty();) {
        std::swap(open[random() % open.size()], open.back());
        const Vertex u = members.emplace_back(open.back());
        open.pop_back();
        for (const Vertex v : graph.neighbours(u)) {
          if (is_placed[v]) continue;
          is_placed[v] = true;
          if (random() % roots != 1) parent[v] = u;
          open.push_back(v);
        }
      }
    }
  }

  Statistics operator()(Engine& engine, const RunOptions& options, const Probe& probe = {}) const {
    TreeNetwork network(engine, graph, options);
    Outcome trees = network.run_on_forest<Findings>(
        members, [this](Vertex v) { return parent[v]; }, Letters{{probe}}, Sizes{}, Labels{{probe}},
        Tags{{probe}}, Spread{}, Announce{{probe}});
    Statistics stats = network.statistics();
    const Audit audit(graph, trees);
    EXPECT_EQ(audit.members.size(), members.size());
    EXPECT_TRUE(same_items(audit.parent, parent));
    audit.expect_all_right(trees);
    EXPECT_EQ(counts_of(stats), audit.counts(false));
    expect_trace_adds_up(stats);
    return stats;
  }

  Graph graph;
  std::vector<Vertex> members;
  std::vector<Vertex> parent;
};

constexpr std::uint32_t kNone = 1;  // as `gaps` or `roots`

void expect_right_everywhere(const Graph& graph, const ProbedRun& run) {
  on_executors_for(graph,
                   [&](Engine& engine, const RunOptions& options) { run(engine, options, {}); });
}

TEST(TreeSearch, SmallMultigraphs) {
  for (const Graph& graph : small_graphs()) {
    const Vertex n = graph.vertex_count();
    expect_right_everywhere(graph, SearchRun(graph, {}));
    if (n > 0) expect_right_everywhere(graph, SearchRun(graph, {n - 1, n / 2, n / 2, n / 3}));
  }
}

TEST(TreeSearch, WideLevelsAreSharedAndPulled) {
  const SearchRun run(random_graph(), {5});
  on_synchronous_executors([&](Engine& engine, const RunOptions& options) {
    const Statistics stats = run(engine, options);
    EXPECT_EQ(stats.pulled_rounds > 0, options.executor == Executor::parallel);
    EXPECT_EQ(stats.parallel_rounds > stats.pulled_rounds + 4, stats.threads > 1);
  });
}

TEST(TreeSearch, HubsSpanManyChunks) {
  const Graph graph = hub_graph();
  expect_right_everywhere(graph, SearchRun(graph, {0}));
}

TEST(TreeSearch, ManySmallComponents) {
  const Graph graph = island_graph();
  expect_right_everywhere(graph, SearchRun(graph, {30'000, 17, 9'000}));
}

TEST(TreeSearch, NarrowAndWideLevelsTakeTurns) {
  const Graph graph = dumbbell_graph();
  expect_right_everywhere(graph, SearchRun(graph, {}));
}

TEST(TreeSearch, SeveralLargeTreesOfDifferentHeights) {
  const Graph graph =
      Sketch().hubs(1, 9'000).blob(1, 0).path(70'000).islands(5).hubs(1, 9'000).graph();
  const SearchRun run(graph, {});
  on_parallel_executor([&](Engine& engine, const RunOptions& options) { run(engine, options); });
}

TEST(TreeSearch, ComponentsWithScatteredIdsAndManyInitiators) {
  const Graph plain =
      Sketch().islands(3'000).blob(12'000, 30'000).islands(9).blob(9'000, 40'000).graph();
  std::vector<Vertex> name(plain.vertex_count());
  std::iota(name.begin(), name.end(), 0);
  std::shuffle(name.begin(), name.end(), std::mt19937(1));
  std::vector<Edge> edges;
  for (Vertex u = 0; u < name.size(); ++u) {
    for (const Vertex v : plain.neighbours(u)) {
      if (u < v) edges.push_back({name[u], name[v]});
    }
  }
  const Graph graph = Graph::from_edges(name.size(), edges);
  name.resize(6'000);
  const SearchRun run(graph, name);
  on_parallel_executor([&](Engine& engine, const RunOptions& options) { run(engine, options); });
}

#ifndef __SANITIZE_THREAD__  // starting 256 plain threads for each step takes most of a minute
TEST(TreeRuns, ManyThreadsNeedNoMoreScratchThanTwo) {
  const Graph graph = Sketch().blob(100'000, 200'000).islands(2'000).graph();
  const SearchRun search(graph, {5});
  const GivenForest given(graph, 100, kNone);
  std::vector<std::size_t> bytes;
  for (const unsigned threads : {2U, 64U, 256U}) {
    Engine engine({.threads = threads});
    search(engine, {.trace = true});
    given(engine, {.trace = true});
    bytes.push_back(engine.retained_bytes());
  }
  EXPECT_LE(std::max(bytes[1], bytes[2]), bytes[0] + (std::size_t{2} << 20));
}
#endif

TEST(TreeSearch, SurvivesEveryInterruption) {
  Engine crowded({.threads = 8});
  expect_interruptible(crowded, {.trace = true}, SearchRun(Sketch().hubs(1, 18'000).graph(), {}));
  on_every_executor([&](Engine& engine, const RunOptions& options) {
    expect_interruptible(engine, options, SearchRun(small_graphs().back(), {}));
  });
}

TEST(GivenForest, SmallMultigraphs) {
  for (const Graph& graph : small_graphs()) {
    expect_right_everywhere(graph, GivenForest(graph, kNone, kNone));
    expect_right_everywhere(graph, GivenForest(graph, kNone, 4));
    expect_right_everywhere(graph, GivenForest(graph, 4, 5));
  }
}

TEST(GivenForest, LargeWithOutsidersAndTreesThatTouch) {
  const Graph graph = dumbbell_graph();
  expect_right_everywhere(graph, GivenForest(graph, 100, 500));
}

TEST(GivenForest, AHubsChildrenAreLaidOutByAllWorkers) {
  const Graph graph = Sketch().hubs(2, 20'000).graph();
  const GivenForest run(graph, 100, kNone);
  on_parallel_executor([&](Engine& engine, const RunOptions& options) { run(engine, options); });
}

TEST(GivenForest, RefusesParentsThatFormNoForest) {
  GivenForest run(path_graph(3), kNone, kNone);
  on_every_executor([&](Engine& engine, const RunOptions& options) {
    const auto attempt = [&](const std::vector<Vertex>& members,
                             const std::vector<Vertex>& parent) {
      run.members = members;
      run.parent = parent;
      run(engine, options);
    };
    EXPECT_THROW(attempt({0, 1, 2, 3}, {kNoVertex, 0, 3, 2}), std::invalid_argument);  // a cycle
    EXPECT_THROW(attempt({0, 1, 2, 3}, {kNoVertex, 0, 1, 1}), std::invalid_argument);  // no link
    EXPECT_THROW(attempt({0, 1}, {kNoVertex, 1}), std::invalid_argument);
    EXPECT_THROW(attempt({0, 1}, {kNoVertex, 99}), std::invalid_argument);
    EXPECT_THROW(attempt({0, 2}, {kNoVertex, 0, 1}), std::invalid_argument);  // under an outsider
    EXPECT_THROW(attempt({4}, {}), std::out_of_range);
    attempt({3, 0, 2}, {kNoVertex, kNoVertex, 3, kNoVertex});
  });
}

struct Shy {
  static constexpr auto name = "explore";
  using Mailbox = mailbox::First;
  struct Message {};

  Vertex silent = kNoVertex;

  void start(auto& self) const { receive(self, {}); }
  void receive(auto& self, Message wave) const {
    if (self.id() != silent) self.broadcast(wave);
  }
};

TEST(TreeSearch, MayEndWithASingleAndMustNotFallSilent) {
  const Graph graph = path_graph(5);
  on_every_executor([&](Engine& engine, const RunOptions& options) {
    const auto run = [&](TreeNetwork& network, const std::vector<Vertex>& initiators, Shy search) {
      return network.grow_trees<Findings>(initiators, search, Sizes{}, Lineage<mailbox::Single>{});
    };
    TreeNetwork network(engine, graph, options);
    const Audit audit(graph, run(network, {1}, {}));
    audit.expect_right("size", &Findings::size);
    audit.expect_right("lineage", &Findings::lineage);
    EXPECT_EQ(
        counts_of(network.statistics()),
        counts_of(sum_of({{"explore", 6, 10, 1}, {"sizes", 4, 5, 32}, {"lineage", 4, 5, 32}})));
    EXPECT_THROW(run(network, {6}, {}), std::out_of_range);
    EXPECT_THROW(run(network, {1}, {3}), std::logic_error);
  });
}

}  // namespace
}  // namespace isthmus::testing
