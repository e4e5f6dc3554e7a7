#include <algorithm>
#include <cmath>
#include <functional>

#include <isthmus/verify/checks.hpp>
#include <isthmus/verify/sequential.hpp>

#include "support.hpp"

namespace isthmus::verify {
namespace {

/// Eswaran and Tarjan's bound: a component needs two bridges or new links, and a link has two ends.
std::uint64_t fewest_new_links(const BridgeAnswer& answer) {
  if (answer.component_count < 2) return 0;
  std::vector<Vertex> degree(answer.component.size());
  for (const Edge& bridge : answer.bridges) {
    ++degree[answer.component[bridge.u]];
    ++degree[answer.component[bridge.v]];
  }
  std::uint64_t missing_ends = 0;
  for (Vertex v = 0; v < degree.size(); ++v) {
    if (answer.component[v] == v && degree[v] < 2) missing_ends += 2 - degree[v];
  }
  return (missing_ends + 1) / 2;
}

Graph with_links(const Graph& graph, std::span<const Edge> links) {
  std::vector<Edge> edges = links_of(graph);
  edges.insert(edges.end(), links.begin(), links.end());
  return Graph::from_edges(graph.vertex_count(), edges);
}

}  // namespace

void check_forest(const Graph& graph, const BridgeForest& forest) {
  const BridgeAnswer answer = bridges(graph);
  std::vector<Vertex> members(graph.vertex_count());
  for (const Vertex label : answer.component) ++members[label];

  BridgeForest expected;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (members[v] == 0) continue;
    expected.labels.push_back(v);
    expected.sizes.push_back(members[v]);
  }
  const auto node_of = [&](Vertex v) {
    const auto& labels = expected.labels;
    return static_cast<Vertex>(std::lower_bound(labels.begin(), labels.end(), answer.component[v]) -
                               labels.begin());
  };
  for (const Edge& bridge : answer.bridges) {
    expected.links.push_back({node_of(bridge.u), node_of(bridge.v)});
  }
  require_same(forest.labels, expected.labels, "labels of the forest's nodes");
  require_same(forest.sizes, expected.sizes, "sizes of the forest's nodes");
  require_same(forest.links, expected.links, "links of the forest");
}

void check_augmentation(const Graph& graph, std::span<const Edge> links) {
  require(links.size() == fewest_new_links(bridges(graph)), "the number of new links is wrong");
  require(std::is_sorted(links.begin(), links.end()), "the new links are not ascending");

  bool doubles = std::adjacent_find(links.begin(), links.end()) != links.end();
  for (const Edge& link : links) {
    require(link.u < link.v && link.v < graph.vertex_count(), "a new link has wrong ends");
    const auto row = graph.neighbours(link.u);
    doubles = doubles || std::binary_search(row.begin(), row.end(), link.v);
  }
  require(!doubles || graph.vertex_count() == 2, "a link is doubled without need");

  require(low_link_search(with_links(graph, links)).component_count <= 1,
          "the graph is not 2-edge-connected with the new links");
}

void check_repairs(const Graph& graph, std::span<const Edge> candidates,
                   std::span<const double> costs, const Repairs& repairs) {
  require(std::adjacent_find(repairs.chosen.begin(), repairs.chosen.end(),
                             std::greater_equal<>()) == repairs.chosen.end(),
          "the chosen candidates are not ascending");
  std::vector<Edge> chosen;
  long double cost = 0;
  for (const std::uint64_t position : repairs.chosen) {
    require(position < candidates.size(), "a chosen link is no candidate");
    chosen.push_back(ordered(candidates[position].u, candidates[position].v));
    cost += costs.empty() ? 1 : costs[position];
  }
  require(std::abs(repairs.cost - cost) <= 1e-9L * cost, "the cost of the repairs is wrong");

  const Graph repaired = with_links(graph, chosen);
  const BridgeAnswer left = bridges(repaired);
  const BridgeAnswer least = bridges(with_links(graph, candidates));
  require_same(left.bridges, least.bridges, "bridges that the repairs leave");
  require(left.connected_component_count == least.connected_component_count,
          "the repairs leave parts that could be joined");
  require(repairs.bridge_count == left.bridges.size() &&
              repairs.connected_component_count == left.connected_component_count,
          "the count of what the repairs leave is wrong");

  // Any other link could go without splitting the graph or making a bridge.
  std::vector<Edge> needed = cut_classes(repaired).links;
  needed.insert(needed.end(), left.bridges.begin(), left.bridges.end());
  std::sort(needed.begin(), needed.end());
  for (const Edge link : chosen) {
    require(std::binary_search(needed.begin(), needed.end(), link), "a repair is needless");
  }
}

}  // namespace isthmus::verify
