#include "report/scene.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/wording.hpp"
#include "report/short_names.hpp"

namespace isthmus::report {
namespace {

constexpr Vertex kMostDrawnVertices = 400;
constexpr std::uint64_t kMostDrawnLinks = 3000;
constexpr std::size_t kCellCharacters = 44;
constexpr std::size_t kLabelCharacters = 26;
constexpr std::size_t kMarkedSources = 50;
constexpr std::size_t kMarkedPoints = 5;
constexpr std::size_t kMarkedChains = 15;

template <class Item>
std::span<const Item> first_few(const std::vector<Item>& items, std::size_t count) {
  return {items.data(), std::min(count, items.size())};
}

}  // namespace

Scene::Scene(const Report& report)
    : Report(report), findings(choose_findings(report)), places(place(graph, coordinates)) {
  if (!is_small() && places.at.empty()) {
    std::vector<FavouredBridge> favoured;
    for (const Chain& chain : marked_chains()) {
      favoured.push_back({chain.first, node_of(found, outwards(found, chain.first).u)});
    }
    heavy = heavy_part(found.forest, favoured);
  }

  const std::vector<Vertex> shown = shown_vertices();
  std::vector<std::string> full;
  full.reserve(shown.size());
  for (const Vertex v : shown) full.push_back(names[v]);
  const std::vector<std::string> cells = shortened(full, kCellCharacters);
  const std::vector<std::string> labels = shortened(full, kLabelCharacters);
  for (std::size_t i = 0; i < shown.size(); ++i) names_[shown[i]] = {cells[i], labels[i]};
}

std::vector<Vertex> Scene::shown_vertices() const {
  std::vector<Vertex> shown(is_small() ? graph.vertex_count() : 0);
  std::iota(shown.begin(), shown.end(), Vertex{0});
  const auto show = [&](Edge link) { shown.insert(shown.end(), {link.u, link.v}); };
  for (const Chain& chain : findings.chains) show(found.bridges[chain.first]);
  for (const Edge link : findings.new_links) show(link);
  for (const Vertex i : findings.points) shown.push_back(points.articulation_points[i]);
  for (const Vertex v : marked_sources()) shown.push_back(v);
  for (const std::vector<HeavyNode>& tree : heavy.trees) {
    for (std::size_t i = 0; i < tree.size(); ++i) {
      shown.push_back(found.forest.labels[tree[i].node]);
      if (i != 0) show(found.bridges[tree[i].bridge]);
    }
  }
  std::sort(shown.begin(), shown.end());
  shown.erase(std::unique(shown.begin(), shown.end()), shown.end());
  return shown;
}

bool Scene::is_small() const {
  return outcome.vertices <= kMostDrawnVertices && outcome.edges <= kMostDrawnLinks;
}

std::string Scene::amount(double cut_off) const {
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

std::span<const Edge> Scene::marked_new_links() const {
  return first_few(findings.new_links, is_small() ? kMostDrawnVertices : kMarkedChains);
}

}  // namespace isthmus::report
