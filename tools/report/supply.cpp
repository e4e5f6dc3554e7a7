#include "report/supply.hpp"

#include <algorithm>

namespace isthmus::report {
namespace {

constexpr std::size_t kExamples = 3;

/// For each vertex, one that stands for its connected component.
std::vector<Vertex> connected_components(const Bridges& found) {
  std::vector<Vertex> up = found.component;
  const auto find = [&](Vertex v) {
    while (up[v] != v) v = up[v] = up[up[v]];
    return v;
  };
  for (const Edge bridge : found.bridges) up[find(bridge.v)] = find(bridge.u);
  for (Vertex v = 0; v < up.size(); ++v) up[v] = find(v);
  return up;
}

}  // namespace

Supply survey_supply(const Report& report) {
  const std::vector<Vertex> part = connected_components(report.found);
  const std::vector<double>& weights = report.ranking.weights;
  const auto weight = [&](Vertex v) { return weights.empty() ? 1 : weights[v]; };
  std::vector<Vertex> sources = report.ranking.sources;
  std::sort(sources.begin(), sources.end());
  sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
  std::vector<Vertex> sources_in(part.size());
  for (const Vertex source : sources) ++sources_in[part[source]];

  Supply supply{.is_unsupplied = std::vector<bool>(part.size())};
  std::vector<double> fed(part.size());  // a part's weight, less its sources'
  for (Vertex v = 0; v < part.size(); ++v) {
    supply.total += weight(v);
    if (!std::binary_search(sources.begin(), sources.end(), v)) fed[part[v]] += weight(v);
  }
  for (const Vertex source : sources) {
    if (fed[part[source]] == 0) continue;
    supply.is_nothing_fed = false;
    if (sources_in[part[source]] == 1) supply.sole_sources.push_back({source, fed[part[source]]});
  }
  std::stable_sort(supply.sole_sources.begin(), supply.sole_sources.end(),
                   [](SoleSource a, SoleSource b) { return a.feeds > b.feeds; });

  const auto heaviest = static_cast<Vertex>(std::max_element(fed.begin(), fed.end()) - fed.begin());
  std::vector<Vertex> apart;
  for (Vertex v = 0; v < part.size(); ++v) {
    if (sources.empty() ? part[v] == heaviest : sources_in[part[v]] != 0) continue;
    supply.is_unsupplied[v] = !sources.empty();
    supply.apart += weight(v);
    apart.push_back(v);
  }
  supply.vertices_apart = static_cast<Vertex>(apart.size());
  supply.examples.resize(std::min(kExamples, apart.size()));
  std::partial_sort_copy(
      apart.begin(), apart.end(), supply.examples.begin(), supply.examples.end(),
      [&](Vertex a, Vertex b) { return weight(a) != weight(b) ? weight(a) > weight(b) : a < b; });
  return supply;
}

}  // namespace isthmus::report
