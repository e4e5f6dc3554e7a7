#include "report/findings.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace isthmus::report {
namespace {

constexpr std::uint64_t kListedByDefault = 15;
constexpr std::size_t kMostListedPoints = 50;
constexpr std::size_t kMostListedPairs = 100;
constexpr std::size_t kMostListedScenarios = 200;
constexpr std::size_t kMostListedNewLinks = 200;

/// How the bridges lie behind each other.
class Nesting {
 public:
  explicit Nesting(const Bridges& found)
      : found_(found),
        into_component_(found.component.size(), kNoVertex),
        next_(found.bridges.size(), kNoVertex) {
    for (const Vertex bridge : found.worst_first) {
      if (found.impact.side[bridge] == kNoVertex) continue;
      Vertex& into = into_component_[found.component[found.impact.side[bridge]]];
      if (into == kNoVertex) into = bridge;
    }
    for (const Vertex bridge : found.worst_first) {
      const Vertex outer = before(bridge);
      if (outer == kNoVertex || next_[outer] != kNoVertex) continue;
      if (is_much_of(found.impact.cut_off[bridge], outer)) next_[outer] = bridge;
    }
  }

  /// The nearest bridge that cuts the vertex off. Each of these gives kNoVertex for none.
  [[nodiscard]] Vertex above(Vertex v) const { return into_component_[found_.component[v]]; }
  [[nodiscard]] Vertex before(Vertex bridge) const { return above(outwards(found_, bridge).u); }
  [[nodiscard]] Vertex next_in_chain(Vertex bridge) const { return next_[bridge]; }

  [[nodiscard]] bool starts_chain(Vertex bridge) const {
    return before(bridge) == kNoVertex || next_[before(bridge)] != bridge;
  }
  [[nodiscard]] bool is_much_of(double cut_off, Vertex bridge) const {
    const double whole = found_.impact.cut_off[bridge];
    return cut_off <= whole && 2 * cut_off >= whole;
  }

 private:
  const Bridges& found_;
  std::vector<Vertex> into_component_;
  std::vector<Vertex> next_;
};

/// Returns, for each bridge, the place of its chain in the list, or kNoVertex.
std::vector<Vertex> list_chains(const Bridges& found, const Nesting& nesting, std::uint64_t most,
                                Findings& findings) {
  std::vector<Vertex> place(found.bridges.size(), kNoVertex);
  for (const Vertex first : found.worst_first) {
    if (found.impact.cut_off[first] == 0) break;
    if (!nesting.starts_chain(first) || ++findings.chain_count > most) continue;
    Chain chain{first, first, 0};
    for (Vertex bridge = first; bridge != kNoVertex; bridge = nesting.next_in_chain(bridge)) {
      place[bridge] = static_cast<Vertex>(findings.chains.size());
      chain.last = bridge;
      ++chain.length;
    }
    findings.chains.push_back(chain);
  }
  for (Chain& chain : findings.chains) {
    const Vertex outer = nesting.before(chain.first);
    if (outer != kNoVertex && place[outer] != kNoVertex) chain.behind = place[outer];
  }
  return place;
}

void list_points(const Report& report, const Nesting& nesting, const std::vector<Vertex>& place,
                 std::uint64_t most, Findings& findings) {
  std::multimap<Vertex, Vertex> hanging_from;
  for (const Chain& chain : findings.chains) {
    hanging_from.emplace(outwards(report.found, chain.first).u, place[chain.first]);
  }
  findings.point_count = std::count_if(report.points.cut_off.begin(), report.points.cut_off.end(),
                                       [](double cut_off) { return cut_off > 0; });
  const bool all_fit = findings.point_count <= most;
  std::set<Vertex> chains_with_a_point;
  for (const Vertex i : report.points.worst_first) {
    if (findings.points.size() == most || report.points.cut_off[i] == 0) break;
    const Vertex v = report.points.articulation_points[i];
    const Vertex bridge = nesting.above(v);
    const bool is_along_a_chain = bridge != kNoVertex && place[bridge] != kNoVertex &&
                                  nesting.is_much_of(report.points.cut_off[i], bridge);
    const bool is_repeat = is_along_a_chain && !chains_with_a_point.insert(place[bridge]).second;
    if (!all_fit && is_repeat && i != findings.worst_site) continue;
    const auto [first, last] = hanging_from.equal_range(v);
    for (auto chain = first; chain != last; ++chain) chains_with_a_point.insert(chain->second);
    findings.points.push_back(i);
  }
}

std::optional<Vertex> worst_site(const Articulation& points, const Supply& supply) {
  std::set<Vertex> sole_sources;
  for (const SoleSource& source : supply.sole_sources) sole_sources.insert(source.vertex);
  for (const Vertex i : points.worst_first) {
    if (points.cut_off[i] == 0) break;
    if (!sole_sources.contains(points.articulation_points[i])) return i;
  }
  return std::nullopt;
}

template <class Item, class Matters>
Shortlist shortlist(std::span<const Item> items, std::size_t most, const Matters& matters) {
  std::vector<std::size_t> all;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (matters(items[i])) all.push_back(i);
  }
  Shortlist list{std::vector<std::size_t>(std::min(most, all.size())), all.size()};
  std::partial_sort_copy(all.begin(), all.end(), list.listed.begin(), list.listed.end(),
                         [&](std::size_t a, std::size_t b) {
                           return std::pair(items[b].cut_off, a) < std::pair(items[a].cut_off, b);
                         });
  return list;
}

/// First one for each listed chain, which ends behind it; then the others in their own order.
std::vector<std::size_t> list_new_links(std::span<const Edge> all, const Nesting& nesting,
                                        std::vector<Vertex> place, std::size_t chains) {
  // Each bridge takes the place of the nearest listed chain before it, or `chains` for none.
  std::vector<Vertex> path;
  const auto chain_before = [&](Vertex v) {
    Vertex bridge = nesting.above(v);
    for (; bridge != kNoVertex && place[bridge] == kNoVertex; bridge = nesting.before(bridge)) {
      path.push_back(bridge);
    }
    const auto chain = static_cast<Vertex>(bridge == kNoVertex ? chains : place[bridge]);
    for (; !path.empty(); path.pop_back()) place[path.back()] = chain;
    return chain;
  };
  std::vector<std::optional<std::size_t>> for_chain(chains + 1);
  for (std::size_t link = 0; link < all.size(); ++link) {
    for (const Vertex end : {all[link].u, all[link].v}) for_chain[chain_before(end)] = link;
  }
  for_chain.pop_back();

  std::vector<std::size_t> links;
  const auto list = [&](std::size_t link) {
    if (links.size() == kMostListedNewLinks) return;
    if (std::find(links.begin(), links.end(), link) == links.end()) links.push_back(link);
  };
  for (const std::optional<std::size_t>& link : for_chain) {
    if (link) list(*link);
  }
  for (std::size_t link = 0; link < all.size(); ++link) list(link);
  return links;
}

}  // namespace

Edge outwards(const Bridges& found, Vertex bridge) {
  const Edge ends = found.bridges[bridge];
  return found.impact.side[bridge] == ends.u ? Edge{ends.v, ends.u} : ends;
}

Vertex node_of(const Bridges& found, Vertex v) {
  const std::vector<Vertex>& labels = found.forest.labels;
  return static_cast<Vertex>(std::lower_bound(labels.begin(), labels.end(), found.component[v]) -
                             labels.begin());
}

Findings choose_findings(const Report& report, const Supply& supply,
                         std::span<const Edge> new_links) {
  const std::uint64_t most = report.top.value_or(kListedByDefault);
  const Nesting nesting(report.found);
  Findings findings;
  const std::vector<Vertex> place = list_chains(report.found, nesting, most, findings);
  findings.worst_site = worst_site(report.points, supply);
  list_points(report, nesting, place, std::min<std::uint64_t>(most, kMostListedPoints), findings);
  findings.pairs = shortlist(report.pairs, std::min<std::size_t>(most, kMostListedPairs),
                             [](const CutPair& pair) { return pair.cut_off > 0; });
  if (report.scenarios) {
    findings.scenarios =
        shortlist(report.scenarios->losses, std::min<std::size_t>(most, kMostListedScenarios),
                  [](const Loss& loss) { return loss != Loss{}; });
  }
  findings.new_links = list_new_links(new_links, nesting, place, findings.chains.size());
  return findings;
}

}  // namespace isthmus::report
