// What each bridge cuts off: sums over the subtrees of the bridge forest.
#include <algorithm>
#include <tuple>
#include <utility>

#include <isthmus/bridge_forest.hpp>
#include <isthmus/impact.hpp>

#include "forest/loads.hpp"
#include "forest/rooted_forest.hpp"

namespace isthmus {
namespace {

template <class Loads>
auto loads_of_nodes(const BridgeResult& result, const BridgeForest& forest, const Loads& loads) {
  std::vector<Vertex> node_of_label(result.component.size());
  for (Vertex node = 0; node < forest.labels.size(); ++node) {
    node_of_label[forest.labels[node]] = node;
  }
  std::vector<typename Loads::Sum> sums(forest.labels.size());
  for (Vertex v = 0; v < result.component.size(); ++v) {
    sums[node_of_label[result.component[v]]] += loads[v];
  }
  return sums;
}

template <class Loads>
BridgeImpact weigh_sides(const BridgeResult& result, const BridgeForest& forest,
                         const Loads& loads) {
  const std::vector<protocols::Branch> branches = protocols::branches_from_the_leaves(forest);
  auto sums = loads_of_nodes(result, forest, loads);
  protocols::sum_subtrees(branches, sums);

  BridgeImpact impact{std::vector<double>(branches.size()),
                      std::vector<Vertex>(branches.size(), kNoVertex)};
  // On the way down, each subtree's sum gives way to that of its whole tree.
  for (auto branch = branches.rbegin(); branch != branches.rend(); ++branch) {
    const auto whole = sums[branch->parent];
    const auto below = std::exchange(sums[branch->child], whole);
    const auto at_u = forest.links[branch->link].u == branch->child ? below : whole - below;
    const auto at_v = whole - at_u;
    if (loads.has_sources() && (at_u.sources == 0) == (at_v.sources == 0)) continue;

    const bool loses_u = loads.has_sources() ? at_u.sources == 0
                                             : std::tie(at_u.weight, at_u.vertices) <
                                                   std::tie(at_v.weight, at_v.vertices);
    const Edge bridge = result.bridges[branch->link];
    impact.cut_off[branch->link] = loads.to_double(loses_u ? at_u.weight : at_v.weight);
    impact.side[branch->link] = loses_u ? bridge.u : bridge.v;
  }
  return impact;
}

std::vector<Vertex> vertices_cut_off(const BridgeResult& result, std::span<const Vertex> sources) {
  const std::vector<double> lost = bridge_impact(result, {.sources = sources}).cut_off;
  std::vector<Vertex> counts(lost.size());
  std::transform(lost.begin(), lost.end(), counts.begin(),
                 [](double count) { return static_cast<Vertex>(count); });
  return counts;
}

}  // namespace

BridgeImpact bridge_impact(const BridgeResult& result, const ImpactOptions& options) {
  const BridgeForest forest = bridge_forest(result);
  return protocols::with_loads(options, result.component.size(), [&](const auto& loads) {
    return weigh_sides(result, forest, loads);
  });
}

BridgeImpact bridge_impact(Engine& /*engine*/, const BridgeResult& result,
                           const ImpactOptions& options) {
  return bridge_impact(result, options);
}

std::vector<Vertex> cut_off(const BridgeResult& result) { return vertices_cut_off(result, {}); }

std::vector<Vertex> cut_off(const BridgeResult& result, std::span<const Vertex> sources) {
  if (sources.empty()) return std::vector<Vertex>(bridge_forest(result).links.size());
  return vertices_cut_off(result, sources);
}

}  // namespace isthmus
