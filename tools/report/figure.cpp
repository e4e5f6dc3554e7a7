#include "report/figure.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/wording.hpp"

namespace isthmus::report {
namespace {

constexpr std::size_t kBadges = 5;

}  // namespace

Vertex largest_node(const BridgeForest& forest) {
  return static_cast<Vertex>(std::max_element(forest.sizes.begin(), forest.sizes.end()) -
                             forest.sizes.begin());
}

DiscKind kind_of(const BridgeForest& forest, Vertex node, Vertex largest_node) {
  if (forest.sizes[node] == 1) return DiscKind::lone_vertex;
  return node == largest_node ? DiscKind::largest_component : DiscKind::other_component;
}

Line bridge_line(const Scene& scene, std::size_t from, std::size_t to, std::size_t bridge) {
  const Edge ends = scene.found.bridges[bridge];
  const double cut_off = scene.found.impact.cut_off[bridge];
  Line line{from, to, LineKind::bridge,
            fmt::format("{} – {} cuts off {}", scene.name(ends.u), scene.name(ends.v),
                        scene.amount(cut_off))};
  const std::vector<Chain>& chains = scene.findings.chains;
  for (std::size_t rank = 0; rank < std::min(kBadges, chains.size()); ++rank) {
    // Among many that cut off next to nothing, the choice would be arbitrary.
    const bool stands_out =
        chains.size() <= kBadges || cut_off > scene.found.impact.cut_off[chains[kBadges].first];
    if (chains[rank].first != bridge || (rank != 0 && !stands_out)) continue;
    line.badge = (rank == 0 ? "worst: " : "") + rounded(cut_off);
    line.rank = rank;
  }
  return line;
}

Line new_line(const Scene& scene, std::size_t from, std::size_t to, Edge link) {
  return {from, to, LineKind::new_link,
          fmt::format("New link {} – {}", scene.label(link.u), scene.label(link.v))};
}

void add_pins(const Scene& scene, const std::function<std::optional<Spot>(Vertex)>& spot_of,
              Figure& figure) {
  for (const Vertex source : scene.marked_sources()) {
    if (const std::optional<Spot> spot = spot_of(source)) {
      figure.pins.push_back({*spot, true, 'S', "Source " + scene.name(source)});
    }
  }
  for (std::size_t rank = 0; rank < scene.marked_points().size(); ++rank) {
    const Vertex i = scene.marked_points()[rank];
    const Vertex point = scene.points.articulation_points[i];
    if (const std::optional<Spot> spot = spot_of(point)) {
      figure.pins.push_back(
          {*spot, false, Scene::letter(rank),
           scene.name(point) + " cuts off " + scene.amount(scene.points.cut_off[i])});
    }
  }
}

}  // namespace isthmus::report
