#include "report/scene.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "analysis/wording.hpp"
#include "report/markup.hpp"
#include "report/short_names.hpp"

namespace isthmus::report {
namespace {

constexpr Vertex kMostDrawnVertices = 400;
constexpr std::uint64_t kMostDrawnLinks = 3000;
constexpr std::size_t kCellCharacters = 44;
constexpr std::size_t kIdCharacters = 32;
constexpr std::size_t kLabelCharacters = 26;
constexpr std::size_t kMarkedSources = 50;
constexpr std::size_t kMarkedPoints = 5;
constexpr std::size_t kMarkedChains = 15;
constexpr std::size_t kMarkedFailedLinks = 300;
constexpr std::size_t kMostRecordsOfALink = 4;

Edge ascending(Edge link) { return {std::min(link.u, link.v), std::max(link.u, link.v)}; }

std::vector<Edge> new_links_of(const Report& report) {
  if (!report.repairs) return report.found.new_links;
  std::vector<Edge> links;
  links.reserve(report.repairs->repairs.chosen.size());
  for (const std::uint64_t i : report.repairs->repairs.chosen) {
    links.push_back(report.repairs->candidates[i]);
  }
  return links;
}

/// A map names its vertices by their coordinates, which would only clutter the drawing.
bool is_coordinate_pair(const std::string& name) {
  return std::count(name.begin(), name.end(), ' ') == 1 &&
         name.find_first_not_of("0123456789.+-e ") == std::string::npos;
}

template <class Item>
std::span<const Item> first_few(const std::vector<Item>& items, std::size_t count) {
  return {items.data(), std::min(count, items.size())};
}

}  // namespace

Scene::Scene(const Report& report)
    : Report(report),
      new_links(new_links_of(report)),
      supply(survey_supply(report)),
      findings(choose_findings(report, supply, new_links)),
      places(place(report)) {
  if (!is_small() && places.at.empty()) {
    std::vector<FavouredBridge> favoured;
    for (const Chain& chain : marked_chains()) {
      favoured.push_back({chain.first, node_of(found, outwards(found, chain.first).u)});
    }
    heavy = heavy_part(found.forest, favoured);
  }

  shorten_names();
  find_records();
  shorten_ids();
}

void Scene::shorten_names() {
  const std::vector<Vertex> shown = shown_vertices();
  std::vector<std::string> full;
  full.reserve(shown.size());
  for (const Vertex v : shown) full.push_back(names[v]);
  const std::vector<std::string> cells = shortened(full, kCellCharacters);
  const std::vector<std::string> labels = shortened(full, kLabelCharacters);
  for (std::size_t i = 0; i < shown.size(); ++i) {
    const bool is_place = records.shape && is_coordinate_pair(full[i]);
    names_[shown[i]] = {is_place ? '(' + cells[i] + ')' : cells[i], is_place ? "" : labels[i]};
  }
}

void Scene::find_records() {
  std::vector<bool> is_an_end(graph.vertex_count());
  for (const Edge link : shown_links()) {
    records_[ascending(link)];
    is_an_end[link.u] = is_an_end[link.v] = true;
  }
  for (std::size_t record = 0; record < records.ends.size(); ++record) {
    if (!is_an_end[records.ends[record].u]) continue;
    const auto link = records_.find(ascending(records.ends[record]));
    if (link != records_.end() && link->second.size() < kMostRecordsOfALink) {
      link->second.push_back(record);
    }
  }
}

void Scene::shorten_ids() {
  std::set<std::string> distinct;
  const auto add = [&](const Ids& ids, std::size_t row) {
    if (ids.of) distinct.insert(ids.of(row));
  };
  for (const auto& [link, rows] : records_) {
    for (const std::size_t row : rows) add(records.ids, row);
  }
  for (const std::size_t scenario : findings.scenarios.listed) add(scenarios->names, scenario);
  for (const std::size_t link : findings.new_links) {
    if (repairs) add(repairs->ids, repairs->repairs.chosen[link]);
  }
  const std::vector<std::string> full(distinct.begin(), distinct.end());
  const std::vector<std::string> cut = shortened(full, kIdCharacters);
  for (std::size_t i = 0; i < full.size(); ++i) short_ids_[full[i]] = cut[i];
}

std::vector<Edge> Scene::shown_links() const {
  std::vector<Edge> shown = marked_failed_links();
  for (Vertex u = 0; is_small() && u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v) shown.push_back({u, v});
    }
  }
  for (const Chain& chain : findings.chains) shown.push_back(found.bridges[chain.first]);
  for (const std::size_t i : findings.pairs.listed) {
    shown.insert(shown.end(), {pairs[i].first, pairs[i].second});
  }
  for (const std::vector<HeavyNode>& tree : heavy.trees) {
    for (std::size_t i = 1; i < tree.size(); ++i) shown.push_back(found.bridges[tree[i].bridge]);
  }
  return shown;
}

std::vector<Vertex> Scene::shown_vertices() const {
  std::vector<Vertex> shown(is_small() ? graph.vertex_count() : 0);
  std::iota(shown.begin(), shown.end(), Vertex{0});
  const auto show = [&](Edge link) { shown.insert(shown.end(), {link.u, link.v}); };
  for (const Edge link : shown_links()) show(link);
  for (const std::size_t link : findings.new_links) show(new_links[link]);
  shown.insert(shown.end(), supply.examples.begin(), supply.examples.end());
  if (!supply.sole_sources.empty()) shown.push_back(supply.sole_sources[0].vertex);
  if (findings.worst_site) shown.push_back(points.articulation_points[*findings.worst_site]);
  for (const Vertex i : findings.points) shown.push_back(points.articulation_points[i]);
  for (const Vertex v : marked_sources()) shown.push_back(v);
  for (const std::vector<HeavyNode>& tree : heavy.trees) {
    for (const HeavyNode& node : tree) shown.push_back(found.forest.labels[node.node]);
  }
  std::sort(shown.begin(), shown.end());
  shown.erase(std::unique(shown.begin(), shown.end()), shown.end());
  return shown;
}

bool Scene::is_small() const {
  return outcome.vertices <= kMostDrawnVertices && outcome.edges <= kMostDrawnLinks;
}

std::string Scene::id(Edge link, std::size_t twin) const {
  if (!records.ids.of) return {};
  // A file may list each link from both ends, under one id.
  std::vector<std::string> ids;
  for (const std::size_t record : records_.at(ascending(link))) {
    const std::string& id = short_ids_.at(records.ids.of(record));
    if (std::find(ids.begin(), ids.end(), id) == ids.end()) ids.push_back(id);
  }
  return ids.empty() ? "" : ids[std::min(twin, ids.size() - 1)];
}

std::string Scene::new_link_id(std::size_t index) const {
  if (!repairs || !repairs->ids.of) return {};
  return short_ids_.at(repairs->ids.of(repairs->repairs.chosen[index]));
}

std::string Scene::scenario_name(std::size_t scenario) const {
  if (!scenarios->names.of) return grouped(scenario + 1);
  return short_ids_.at(scenarios->names.of(scenario));
}

std::string Scene::scenario_noun() const {
  const std::string& heading = scenarios->names.heading;
  const std::string word = lower_case(heading);
  if (word.empty() || word == "name" || word == "id") return "scenario";
  return std::string(first_characters(heading, kLabelCharacters));
}

Polyline Scene::polyline_of(std::size_t record) const {
  const std::span<const io::Coordinates::Point> shape = records.shape(record);
  Polyline polyline{places.at[records.ends[record].u]};
  for (std::size_t i = 1; i + 1 < shape.size(); ++i) {
    if (is_a_place(shape[i])) polyline.push_back(places.projection(shape[i]));
  }
  polyline.push_back(places.at[records.ends[record].v]);
  return polyline;
}

std::vector<Polyline> Scene::polylines(Edge link) const {
  std::vector<Polyline> all;
  if (!records.shape || places.at.empty()) return all;
  for (const std::size_t record : records_.at(ascending(link))) {
    Polyline& polyline = all.emplace_back(polyline_of(record));
    if (records.ends[record].u != link.u) std::reverse(polyline.begin(), polyline.end());
  }
  return all;
}

std::string Scene::unit() const {
  const std::string word = lower_case(weight_heading);
  if (ranking.weights.empty() || word == "weight" || word == "weights") return {};
  return std::string(first_characters(weight_heading, kLabelCharacters));
}

std::string Scene::amount(double cut_off) const {
  if (!unit().empty()) return rounded(cut_off) + ' ' + unit();
  if (!ranking.weights.empty()) return "a weight of " + rounded(cut_off);
  return counted(static_cast<std::uint64_t>(cut_off), "vertex");
}

std::span<const Vertex> Scene::marked_sources() const {
  return first_few(ranking.sources, kMarkedSources);
}

std::span<const Vertex> Scene::marked_points() const {
  return first_few(findings.points, kMarkedPoints);
}

std::span<const Chain> Scene::marked_chains() const {
  return first_few(findings.chains, kMarkedChains);
}

std::vector<Edge> Scene::marked_failed_links() const {
  std::vector<Edge> links;
  if (findings.scenarios.listed.empty()) return links;
  const std::size_t worst = findings.scenarios.listed[0];
  if (scenarios->losses[worst].cut_off == 0) return links;
  const Outage outage = scenarios->scenarios[worst];
  std::set<Edge> distinct;
  for (const std::uint64_t link : outage.links) distinct.insert(ascending(scenarios->edges[link]));
  for (const Vertex u : outage.vertices) {
    for (const Vertex v : graph.neighbours(u)) distinct.insert(ascending({u, v}));
  }
  for (const Edge link : distinct) {
    if (link.u != link.v && links.size() < kMarkedFailedLinks) links.push_back(link);
  }
  return links;
}

std::span<const std::size_t> Scene::marked_new_links() const {
  return first_few(findings.new_links, is_small() ? kMostDrawnVertices : kMarkedChains);
}

}  // namespace isthmus::report
