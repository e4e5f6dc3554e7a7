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

constexpr std::array kStrokeStyles{"unsupplied", "link", "bridge"};

/// Its style, and its two ends in cells of the grid.
using Stroke = std::array<int, 5>;

/// Calls `draw(ends, polyline)` for one link in each `stride`, while that returns true.
template <class Draw>
bool for_each_polyline(const Scene& scene, std::uint64_t stride, const Draw& draw) {
  if (scene.records.shape) {
    for (std::size_t record = 0; record < scene.records.ends.size(); record += stride) {
      if (!draw(scene.records.ends[record], scene.polyline_of(record))) return false;
    }
    return true;
  }
  std::uint64_t links = 0;
  for (Vertex u = 0; u < scene.graph.vertex_count(); ++u) {
    for (const Vertex v : scene.graph.neighbours(u)) {
      if (v < u || links++ % stride != 0) continue;
      if (!draw({u, v}, {scene.places.at[u], scene.places.at[v]})) return false;
    }
  }
  return true;
}

/// Segments that fall on the same cells are one stroke. Gives up when there are too many.
std::optional<std::set<Stroke>> strokes(const Scene& scene, const Frame& frame, int grid,
                                        std::uint64_t stride, double tolerance) {
  const auto cell = [&](Point place) {
    const Point at = (frame.corner + frame.scale * place) / static_cast<double>(grid);
    return std::pair{static_cast<int>(std::lround(at.real())),
                     static_cast<int>(std::lround(at.imag()))};
  };
  const auto most = static_cast<std::size_t>(kStrokesForEachPixelOfWidth * frame.size.real());
  std::set<Stroke> found;
  const bool all_fit = for_each_polyline(scene, stride, [&](Edge ends, Polyline polyline) {
    simplify_to_fit(std::array{&polyline}, tolerance / frame.scale, most / 2);
    const bool is_bridge = scene.found.component[ends.u] != scene.found.component[ends.v];
    for (std::size_t i = 1; i < polyline.size(); ++i) {
      const auto from = std::min(cell(polyline[i - 1]), cell(polyline[i]));
      const auto to = std::max(cell(polyline[i - 1]), cell(polyline[i]));
      // On a coarse grid, bridges within one cell would turn the whole map red.
      const int style = scene.supply.is_unsupplied[ends.u] ? 0 : (is_bridge && from != to ? 2 : 1);
      found.insert({style, from.first, from.second, to.first, to.second});
    }
    return found.size() <= most;
  });
  return all_fit ? std::optional(std::move(found)) : std::nullopt;
}

}  // namespace

std::string backdrop(const Scene& scene, const Frame& frame) {
  int grid = 1;
  std::uint64_t stride = 1;
  std::optional<std::set<Stroke>> drawn;
  for (double tolerance = 0.7; !(drawn = strokes(scene, frame, grid, stride, tolerance));
       tolerance *= 1.5) {
    if (grid < kCoarsestGrid) {
      ++grid;
    } else {
      stride = 2 * stride + 1;
    }
  }
  std::array<std::string, kStrokeStyles.size()> paths;
  for (const auto& [style, x, y, to_x, to_y] : *drawn) {
    paths[style] +=
        fmt::format("M{} {}l{} {}", grid * x, grid * y, grid * (to_x - x), grid * (to_y - y));
  }
  std::string svg = "<g class=\"backdrop\">\n";
  for (std::size_t style = 0; style < paths.size(); ++style) {
    svg += fmt::format("<path class=\"{}\" d=\"{}\"/>\n", kStrokeStyles[style], paths[style]);
  }
  return svg + "</g>\n";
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
                              .kind = kind_of(scene, node_of(found, v), largest),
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
    figure.lines.back().polylines = scene.polylines(ends);
  }
  for (const std::size_t link : scene.marked_new_links()) {
    if (!scene.repairs) break;  // links chosen by count alone would cross the whole map
    const std::size_t from = disc_of(scene.new_links[link].u);
    figure.lines.push_back(new_line(scene, from, disc_of(scene.new_links[link].v), link));
  }
  add_bands(scene, disc_of, figure);
  for (const Vertex v : scene.supply.examples) {
    if (scene.supply.is_unsupplied[v]) named_disc_of(v);
  }
  simplify_polylines(figure);
  add_pins(
      scene, [&](Vertex v) { return Spot{named_disc_of(v)}; }, figure);
  return {{figure.discs.size()}, figure};
}

}  // namespace isthmus::report
