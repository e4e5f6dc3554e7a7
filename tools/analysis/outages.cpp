#include "analysis/outages.hpp"

#include <algorithm>

#include <isthmus/host.hpp>
#include <isthmus/verify/checks.hpp>

namespace isthmus::analysis {
namespace {

template <class Item>
std::vector<Vertex> rank_by_cut_off(Engine& engine, const std::vector<Item>& items) {
  const host::Scratch<double> cut_off(engine, items.size());
  host::for_each(engine, items.size(), [&](std::size_t i) { cut_off[i] = items[i].cut_off; });
  return worst_first(engine, cut_off.span());
}

OutageOptions outage_options(const Method& method, const Ranking& ranking) {
  auto options = method.options<OutageOptions>();
  options.impact = ranking.impact_options();
  return options;
}

}  // namespace

Outages analyse_outages(Runner& runner, const Graph& graph, std::span<const Edge> links,
                        const Scenarios& scenarios, const Ranking& ranking, OutageNeeds needs) {
  Outages found = runner.compute([&](Engine& engine, const Method& method) {
    const OutageIndex index(engine, graph, links, outage_options(method, ranking));
    Outages all{.losses = index.losses(engine, scenarios, method.run),
                .connected_component_count = index.connected_component_count(),
                .algorithm = index.algorithm(),
                .stats = index.statistics()};
    all.worst_first = rank_by_cut_off(engine, all.losses);
    all.worst_first.resize(std::min(needs.top.value_or(scenarios.size()), scenarios.size()));
    for (std::size_t rank = 0; needs.members && rank < all.worst_first.size(); ++rank) {
      all.members.push_back(index.members(scenarios[all.worst_first[rank]]));
    }
    return all;
  });
  runner.verify([&] {
    verify::check_losses(graph, links, scenarios, found.losses, ranking.impact_options());
    if (!needs.members) return;
    Scenarios shown;
    for (const Vertex scenario : found.worst_first) shown.add(scenarios[scenario]);
    verify::check_members(graph, links, shown, found.members, ranking.impact_options());
  });
  runner.outcome().scenarios = scenarios.size();
  runner.outcome().connected_components = found.connected_component_count;
  return found;
}

IndexedOutages index_outages(Runner& runner, const Graph& graph, std::span<const Edge> links,
                             const Ranking& ranking) {
  return runner.compute([&](Engine& engine, const Method& method) {
    return IndexedOutages{{engine, graph, links, outage_options(method, ranking)}};
  });
}

Pairs analyse_pairs(Runner& runner, const Graph& graph, const Ranking& ranking) {
  Pairs found = runner.compute([&](Engine& engine, const Method& method) {
    Pairs worst{find_worst_pairs(engine, graph, outage_options(method, ranking))};
    worst.worst_first = rank_by_cut_off(engine, worst.pairs);
    return worst;
  });
  runner.verify([&] { verify::check_worst_pairs(graph, found, ranking.impact_options()); });
  runner.outcome().record_cuts(found.pairs.size(), found.bridge_count,
                               found.connected_component_count);
  return found;
}

}  // namespace isthmus::analysis
