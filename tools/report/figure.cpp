#include "report/figure.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "analysis/wording.hpp"

namespace isthmus::report {
namespace {

constexpr std::size_t kBadges = 5;
/// A third of a pixel, as a share of a map's longer side.
constexpr double kFinestDetail = 0.0003;
constexpr std::size_t kMostBends = 12'000;

}  // namespace

std::vector<Polyline> Figure::ways_of(const Line& line) const {
  std::vector<Polyline> ways =
      line.polylines.empty() ? std::vector<Polyline>(1, Polyline(2)) : line.polylines;
  for (Polyline& way : ways) {
    way.front() = discs[line.from].centre;
    way.back() = discs[line.to].centre;
  }
  return ways;
}

Vertex largest_node(const BridgeForest& forest) {
  return static_cast<Vertex>(std::max_element(forest.sizes.begin(), forest.sizes.end()) -
                             forest.sizes.begin());
}

DiscKind kind_of(const Scene& scene, Vertex node, Vertex largest_node) {
  const BridgeForest& forest = scene.found.forest;
  if (scene.supply.is_unsupplied[forest.labels[node]]) return DiscKind::unsupplied;
  if (forest.sizes[node] == 1) return DiscKind::lone_vertex;
  return node == largest_node ? DiscKind::largest_component : DiscKind::other_component;
}

std::string link_tooltip(const Scene& scene, Edge link) {
  std::string ids = scene.id(link);
  if (const std::string twin = scene.id(link, 1); twin != ids) ids += ", " + twin;
  return fmt::format("{}{}{} – {}", ids, ids.empty() ? "" : ": ", scene.name(link.u),
                     scene.name(link.v));
}

Line bridge_line(const Scene& scene, std::size_t from, std::size_t to, std::size_t bridge) {
  const Edge ends = scene.found.bridges[bridge];
  const double cut_off = scene.found.impact.cut_off[bridge];
  Line line{from, to, LineKind::bridge,
            link_tooltip(scene, ends) + " cuts off " + scene.amount(cut_off)};
  const std::vector<Chain>& chains = scene.findings.chains;
  for (std::size_t rank = 0; rank < std::min(kBadges, chains.size()); ++rank) {
    // Among many that cut off next to nothing, the choice would be arbitrary.
    const bool stands_out =
        chains.size() <= kBadges || cut_off > scene.found.impact.cut_off[chains[kBadges].first];
    if (chains[rank].first != bridge || (rank != 0 && !stands_out)) continue;
    line.badge = (rank == 0 ? "worst link: " : "") + rounded(cut_off);
    line.rank = rank;
  }
  return line;
}

Line new_line(const Scene& scene, std::size_t from, std::size_t to, std::size_t new_link) {
  const Edge link = scene.new_links[new_link];
  const std::string id = scene.new_link_id(new_link);
  return {from, to, LineKind::new_link,
          fmt::format("New link {}{}{} – {}", id, id.empty() ? "" : ": ", scene.name(link.u),
                      scene.name(link.v))};
}

void add_bands(const Scene& scene, const std::function<std::size_t(Vertex)>& disc_of,
               Figure& figure) {
  const auto add = [&](LineKind kind, const std::vector<Edge>& links, std::string badge) {
    for (const Edge link : links) {
      figure.lines.push_back({disc_of(link.u), disc_of(link.v), kind, "", std::exchange(badge, {}),
                              0, scene.polylines(link)});
    }
  };
  if (!scene.findings.pairs.listed.empty()) {
    const CutPair& pair = scene.pairs[scene.findings.pairs.listed[0]];
    add(LineKind::pair, {pair.first, pair.second}, "worst pair: " + rounded(pair.cut_off));
  }
  if (const std::vector<Edge> links = scene.marked_failed_links(); !links.empty()) {
    const std::size_t worst = scene.findings.scenarios.listed[0];
    add(LineKind::scenario, links,
        scene.scenario_name(worst) + ": " + rounded(scene.scenarios->losses[worst].cut_off));
  }
}

void simplify_polylines(Figure& figure) {
  std::vector<Polyline*> polylines;
  for (Line& line : figure.lines) {
    for (Polyline& polyline : line.polylines) polylines.push_back(&polyline);
  }
  simplify_to_fit(polylines, kFinestDetail, kMostBends);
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
