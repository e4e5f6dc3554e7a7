// Lays out each tree radially: a subtree gets a wedge as wide as its discs need.
#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <span>

#include <fmt/format.h>

#include "analysis/wording.hpp"
#include "report/figure.hpp"

namespace isthmus::report {
namespace {

constexpr double kLeastRadius = 4.5;
constexpr double kBridgeLength = 30;
constexpr double kClearance = 11;

Disc disc_for(const Scene& scene, const HeavyNode& heavy, double unit_radius, Vertex largest) {
  const BridgeForest& forest = scene.found.forest;
  const Vertex size = forest.sizes[heavy.node];
  const Vertex total = size + heavy.hidden;
  const Vertex first = forest.labels[heavy.node];
  const std::string& name = scene.label(first);
  const auto radius = [&](Vertex vertices) {
    return std::max(kLeastRadius, unit_radius * std::cbrt(vertices));
  };
  Disc disc{
      .radius = radius(size),
      .outer_radius = radius(size),
      .kind = kind_of(scene, heavy.node, largest),
      .label = total == 1 ? name : fmt::format("{} ({})", name, grouped(total)),
      .inner_label = counted(size, "vertex"),
      .rank = static_cast<double>(total),
      .tooltip = fmt::format("Component {}: {}", scene.name(first), counted(size, "vertex")),
  };
  if (heavy.hidden != 0) {
    disc.outer_radius = std::max(radius(total), disc.radius + 2.5);
    disc.tooltip +=
        fmt::format(", and {} behind bridges that are not drawn", grouped(heavy.hidden));
  }
  return disc;
}

void place_radially(const std::vector<HeavyNode>& tree, std::span<Disc> discs) {
  struct Wedge {
    double breadth = 0;
    double breadth_of_children = 0;
    double angle = 2 * std::numbers::pi;
    double next_start = 0;
  };
  std::vector<Wedge> wedges(tree.size());
  for (std::size_t i = tree.size(); i-- > 1;) {
    wedges[i].breadth =
        std::max(wedges[i].breadth_of_children, 2 * (discs[i].outer_radius + kClearance));
    wedges[tree[i].parent].breadth_of_children += wedges[i].breadth;
  }
  for (std::size_t i = 1; i < tree.size(); ++i) {
    Wedge& wedge = wedges[i];
    Wedge& parent = wedges[tree[i].parent];
    const double allotted = parent.angle * wedge.breadth / parent.breadth_of_children;
    const double direction = parent.next_start + allotted / 2;
    parent.next_start += allotted;
    // Children stay on the far side of their parent.
    wedge.angle = std::min(allotted, std::numbers::pi / 2);
    wedge.next_start = direction - wedge.angle / 2;

    const Disc& inner = discs[tree[i].parent];
    const double past_parent =
        std::abs(inner.centre) + inner.outer_radius + kBridgeLength + discs[i].outer_radius;
    const double inside_wedge =
        (discs[i].outer_radius + kClearance) / std::sin(std::min(allotted, std::numbers::pi) / 2);
    discs[i].centre = std::polar(std::max(past_parent, inside_wedge), direction);
  }
}

}  // namespace

Layout lay_out_forest(const Scene& scene) {
  const Bridges& found = scene.found;
  const BridgeForest& forest = found.forest;
  const std::vector<std::vector<HeavyNode>>& trees = scene.heavy.trees;
  double shown = 0;
  for (const std::vector<HeavyNode>& tree : trees) {
    for (const HeavyNode& heavy : tree) shown += forest.sizes[heavy.node] + heavy.hidden;
  }
  // Volumes follow the sizes, not areas: beside a giant component, all others would look alike.
  const double unit_radius = std::min(1.5 * kLeastRadius, 100 / std::cbrt(shown));
  const Vertex largest = largest_node(forest);

  Layout layout;
  Figure& figure = layout.figure;
  std::map<Vertex, std::size_t> disc_of_node;
  std::map<Vertex, std::size_t> faces;  // an end of a drawn bridge, and the disc across it
  for (const std::vector<HeavyNode>& tree : trees) {
    const std::size_t root = figure.discs.size();
    for (std::size_t i = 0; i < tree.size(); ++i) {
      disc_of_node[tree[i].node] = root + i;
      figure.discs.push_back(disc_for(scene, tree[i], unit_radius, largest));
      if (i == 0) continue;
      const std::size_t parent = root + tree[i].parent;
      figure.lines.push_back(bridge_line(scene, parent, root + i, tree[i].bridge));
      if (parent != root) figure.discs[parent].label.clear();  // only tips and roots
      for (const Vertex end : {found.bridges[tree[i].bridge].u, found.bridges[tree[i].bridge].v}) {
        faces.emplace(end, node_of(found, end) == tree[i].node ? parent : root + i);
      }
    }
    place_radially(tree, std::span(figure.discs).subspan(root));
    layout.part_ends.push_back(figure.discs.size());
  }

  const auto spot_of = [&](Vertex v) -> std::optional<Spot> {
    const Vertex node = node_of(found, v);
    const Vertex shown_by = scene.heavy.shown_by[node];
    if (shown_by == kNoVertex) return std::nullopt;
    Spot spot{.disc = disc_of_node.at(shown_by), .is_in_ring = shown_by != node};
    if (faces.contains(v)) spot.towards = faces.at(v);
    return spot;
  };
  for (const std::size_t link : scene.marked_new_links()) {
    const std::optional<Spot> from = spot_of(scene.new_links[link].u);
    const std::optional<Spot> to = spot_of(scene.new_links[link].v);
    if (!from || !to || from->disc == to->disc) continue;
    figure.lines.push_back(new_line(scene, from->disc, to->disc, link));
  }
  add_pins(scene, spot_of, figure);
  return layout;
}

}  // namespace isthmus::report
