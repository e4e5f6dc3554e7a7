#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>
#include <stdexcept>
#include <vector>

#include <isthmus/overlay.hpp>

#include "runtime/executors.hpp"
#include "runtime/shapes.hpp"

namespace isthmus::testing {
namespace {

void expect_right_overlay(Engine& engine, const Graph& graph) {
  std::mt19937 random(graph.vertex_count());
  std::map<Vertex, Vertex> group_of;
  std::set<Vertex> groups;
  std::vector<Port> ports;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (random() % 4 == 0) continue;
    group_of[v] = static_cast<Vertex>(random() % graph.vertex_count() / 3 * 3);
    groups.insert(group_of[v]);
    ports.insert(ports.end(), 1 + random() % 2, {v, group_of[v]});
  }
  std::shuffle(ports.begin(), ports.end(), random);
  const std::vector<Vertex> names(groups.begin(), groups.end());
  const auto rank = [&](Vertex v) {
    return static_cast<Vertex>(std::lower_bound(names.begin(), names.end(), group_of[v]) -
                               names.begin());
  };
  std::vector<Edge> outer;
  std::vector<Edge> inner;
  for (const auto& [u, group] : group_of) {
    for (const Vertex v : graph.neighbours(u)) {
      if (v < u || !group_of.contains(v) || group_of[v] == group) continue;
      outer.push_back({u, v});
      inner.push_back({rank(u), rank(v)});
    }
  }

  Network network(engine, graph);
  const Overlay overlay(network, ports);
  const Graph expected = Graph::from_edges(names.size(), inner);
  EXPECT_TRUE(same_items(overlay.outer_links(), outer));
  EXPECT_TRUE(same_items(overlay.graph().offsets(), expected.offsets()));
  EXPECT_TRUE(same_items(overlay.graph().link_ends(), expected.link_ends()));
  for (Vertex v = 0; v < names.size(); ++v) {
    ASSERT_EQ(overlay.group_of(v), names[v]);
    ASSERT_EQ(overlay.vertex_of(names[v]), v);
  }
}

TEST(Overlay, HasTheLinksBetweenPortsOfDifferentGroups) {
  Engine engine({.threads = 8});
  for (const Graph& graph : small_graphs()) expect_right_overlay(engine, graph);
  expect_right_overlay(engine, random_graph());
}

TEST(Overlay, AddsVirtualLinksAndTheirGroups) {
  Network network(path_graph(8));
  const std::vector<Port> ports{{1, 0}, {2, 3}};
  const Overlay overlay(network, ports, std::vector<Edge>{{7, 3}, {0, 3}, {5, 5}});
  EXPECT_TRUE(same_items(overlay.graph().link_ends(), std::vector<Vertex>{1, 1, 0, 0, 3, 1}));
  EXPECT_TRUE(same_items(overlay.outer_links(), std::vector<Edge>{{1, 2}}));
  EXPECT_TRUE(overlay.has_group(5));
  EXPECT_FALSE(overlay.has_group(1));
  EXPECT_THROW(Overlay(network, ports, std::vector<Edge>{{0, 99}}), std::out_of_range);
}

TEST(Overlay, RefusesBadPorts) {
  Network network(path_graph(3));
  const auto build = [&](const std::vector<Port>& ports) { const Overlay overlay(network, ports); };
  EXPECT_THROW(build({{4, 0}}), std::out_of_range);
  EXPECT_THROW(build({{0, kNoVertex}}), std::out_of_range);
  EXPECT_THROW(build({{1, 0}, {1, 2}}), std::invalid_argument);
}

}  // namespace
}  // namespace isthmus::testing
