// A large graph on its own coordinates.
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <set>

#include <fmt/format.h>

#include "report/canvas.hpp"

namespace isthmus::report {
namespace {

constexpr double kMapDiscRadius = 3.5;
constexpr double kStrokesForEachPixelOfWidth = 28;
constexpr int kCoarsestGrid = 4;

/// Whether it is a bridge, and its two ends in cells of the grid.
using Stroke = std::array<int, 5>;

/// Links that fall on the same cells are one stroke. Gives up when there are too many.
std::optional<std::set<Stroke>> strokes(const Scene& scene, const Frame& frame, int grid,
                                        std::uint64_t stride) {
  const auto cell = [&](Vertex v) {
    const Point at = (frame.corner + frame.scale * scene.places.at[v]) / static_cast<double>(grid);
    return std::pair{static_cast<int>(std::lround(at.real())),
                     static_cast<int>(std::lround(at.imag()))};
  };
  const auto most = static_cast<std::size_t>(kStrokesForEachPixelOfWidth * frame.size.real());
  std::set<Stroke> found;
  std::uint64_t links = 0;
  for (Vertex u = 0; u < scene.graph.vertex_count(); ++u) {
    for (const Vertex v : scene.graph.neighbours(u)) {
      if (v < u || links++ % stride != 0) continue;
      const auto from = std::min(cell(u), cell(v));
      const auto to = std::max(cell(u), cell(v));
      // On a coarse grid, bridges within one cell would turn the whole map red.
      const bool is_bridge = from != to && scene.found.component[u] != scene.found.component[v];
      found.insert({is_bridge ? 1 : 0, from.first, from.second, to.first, to.second});
      if (found.size() > most) return std::nullopt;
    }
  }
  return found;
}

}  // namespace

std::string backdrop(const Scene& scene, const Frame& frame) {
  int grid = 1;
  std::uint64_t stride = 1;
  std::optional<std::set<Stroke>> drawn;
  while (!(drawn = strokes(scene, frame, grid, stride))) {
    if (grid < kCoarsestGrid) {
      ++grid;
    } else {
      stride = 2 * stride + 1;
    }
  }
  std::array<std::string, 2> paths;
  for (const auto& [is_bridge, x, y, to_x, to_y] : *drawn) {
    paths[is_bridge] +=
        fmt::format("M{} {}l{} {}", grid * x, grid * y, grid * (to_x - x), grid * (to_y - y));
  }
  return fmt::format(
      "<g class=\"backdrop\">\n<path class=\"link\" d=\"{}\"/>\n"
      "<path class=\"bridge\" d=\"{}\"/>\n</g>\n",
      paths[0], paths[1]);
}

Layout lay_out_map(const Scene& scene) {
  const Bridges& found = scene.found;
  const Vertex largest = largest_node(found.forest);
  Figure figure;
  std::map<Vertex, std::size_t> discs;
  const auto disc_of = [&](Vertex v) {
    if (discs.emplace(v, discs.size()).second) {
      figure.discs.push_back({.centre = scene.places.at[v],
                              .radius = kMapDiscRadius,
                              .kind = kind_of(found.forest, node_of(found, v), largest),
                              .tooltip = scene.name(v),
                              .is_hollow = scene.places.is_guessed[v]});
    }
    return discs[v];
  };
  const auto named_disc_of = [&](Vertex v) {
    const std::size_t disc = disc_of(v);
    figure.discs[disc].label = scene.label(v);
    figure.discs[disc].rank = 1;
    return disc;
  };

  for (const Chain& chain : scene.marked_chains()) {
    const Edge ends = outwards(found, chain.first);
    const std::size_t near = disc_of(ends.u);
    figure.lines.push_back(bridge_line(scene, near, named_disc_of(ends.v), chain.first));
  }
  for (const Edge link : scene.marked_new_links()) {
    const std::size_t from = disc_of(link.u);
    figure.lines.push_back(new_line(scene, from, disc_of(link.v), link));
  }
  add_pins(
      scene, [&](Vertex v) { return Spot{named_disc_of(v)}; }, figure);
  return {{figure.discs.size()}, figure};
}

}  // namespace isthmus::report
