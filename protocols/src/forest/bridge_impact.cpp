// What each bridge cuts off: the two sides of its link in the forest of components.
#include <algorithm>
#include <stdexcept>
#include <tuple>

#include <isthmus/bridge_forest.hpp>
#include <isthmus/impact.hpp>

#include "forest/euler_tour.hpp"
#include "forest/group_loads.hpp"
#include "forest/loads.hpp"
#include "forest/rooted_forest.hpp"
#include "pick.hpp"

namespace isthmus {
namespace {

constexpr std::size_t kBridgeGrain = 4096;

template <class Loads>
BridgeImpact weigh_sides(Engine& engine, const BridgeResult& result, const Loads& loads) {
  using Sum = typename Loads::Sum;
  const std::span<const Vertex> label = result.component;
  // Most components are single vertices, so a label's own load is added last.
  const protocols::GroupLoads<Sum> others(engine, label.size(), loads, label.size(), [=](Vertex v) {
    protocols::require_agreement(label[v] <= v);
    return protocols::pick(label[v] == v, kNoVertex, label[v]);
  });
  const host::Scratch<Edge> links(engine, result.bridges.size());
  host::for_each(
      engine, links.size(),
      [&](std::size_t at) {
        const auto [u, v] = result.bridges[at];
        protocols::require_agreement(std::max(u, v) < label.size());
        links[at] = {label[u], label[v]};
      },
      kBridgeGrain);
  const protocols::EulerTour<Sum> tour(engine, links.span(), label.size(),
                                       [&](Vertex node) { return others[node] += loads[node]; });

  BridgeImpact impact{host::make_vector<double>(engine, links.size()),
                      host::make_vector<Vertex>(engine, links.size())};
  host::for_each(
      engine, links.size(),
      [&](std::size_t at) {
        const auto [at_u, at_v] = tour.sides(at);
        impact.side[at] = kNoVertex;
        if (loads.has_sources() && (at_u.sources == 0) == (at_v.sources == 0)) return;
        const bool loses_u = loads.has_sources() ? at_u.sources == 0
                                                 : std::tie(at_u.weight, at_u.vertices) <
                                                       std::tie(at_v.weight, at_v.vertices);
        impact.cut_off[at] = loads.to_double(loses_u ? at_u.weight : at_v.weight);
        impact.side[at] = loses_u ? result.bridges[at].u : result.bridges[at].v;
      },
      kBridgeGrain);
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

BridgeImpact bridge_impact(Engine& engine, const BridgeResult& result,
                           const ImpactOptions& options) {
  protocols::require_labels(result);
  return protocols::with_loads(options, result.component.size(), [&](const auto& loads) {
    return weigh_sides(engine, result, loads);
  });
}

BridgeImpact bridge_impact(const BridgeResult& result, const ImpactOptions& options) {
  Engine engine({.threads = 1});
  return bridge_impact(engine, result, options);
}

std::vector<Vertex> cut_off(const BridgeResult& result) { return vertices_cut_off(result, {}); }

std::vector<Vertex> cut_off(const BridgeResult& result, std::span<const Vertex> sources) {
  if (sources.empty()) return std::vector<Vertex>(bridge_forest(result).links.size());
  return vertices_cut_off(result, sources);
}

}  // namespace isthmus
