// Lays out a small graph so that distances on the page follow distances in hops, by stochastic
// gradient descent on the stress (Zheng, Pawar and Goodman). Quadratic in the vertices.
#include <algorithm>
#include <cmath>
#include <random>
#include <utility>

#include "analysis/wording.hpp"
#include "report/figure.hpp"

namespace isthmus::report {
namespace {

constexpr double kHopLength = 60;
constexpr double kVertexRadius = 5.5;
constexpr int kDescentSteps = 40;
/// Above this many vertices, only the ends of bridges are named.
constexpr Vertex kMostNamedVertices = 120;
constexpr std::uint64_t kMostNamedLinks = 600;

struct Search {
  std::vector<Vertex> reached;
  std::vector<Vertex> hops;
};

Search search_from(const Graph& graph, Vertex start) {
  Search search{{start}, std::vector<Vertex>(graph.vertex_count(), kNoVertex)};
  search.hops[start] = 0;
  for (std::size_t i = 0; i < search.reached.size(); ++i) {
    const Vertex u = search.reached[i];
    for (const Vertex v : graph.neighbours(u)) {
      if (search.hops[v] != kNoVertex) continue;
      search.hops[v] = search.hops[u] + 1;
      search.reached.push_back(v);
    }
  }
  return search;
}

struct Pair {
  std::uint32_t a;
  std::uint32_t b;
  double hops;
};

/// Returns the stress that is left.
double descend(std::vector<Point>& at, std::vector<Pair>& pairs, std::mt19937& dice) {
  double first_rate = 1;
  for (const Pair& pair : pairs) first_rate = std::max(first_rate, pair.hops * pair.hops);
  for (std::size_t i = 0; i < at.size(); ++i) at[i] = std::polar(1.0, static_cast<double>(i));

  double stress = 0;
  for (int step = 0; step < kDescentSteps; ++step) {
    const double rate = first_rate * std::pow(0.02 / first_rate, step / (kDescentSteps - 1.0));
    std::shuffle(pairs.begin(), pairs.end(), dice);
    stress = 0;
    for (const Pair& pair : pairs) {
      const Point apart = at[pair.a] - at[pair.b];
      const double length = std::max(1e-9, std::sqrt(std::norm(apart)));
      const double excess = length - pair.hops;
      const double weight = 1 / (pair.hops * pair.hops);
      const Point move = std::min(1.0, rate * weight) * excess / (2 * length) * apart;
      at[pair.a] -= move;
      at[pair.b] += move;
      stress += weight * excess * excess;
    }
  }
  return stress;
}

std::vector<Point> positions(const Graph& graph, const std::vector<Vertex>& members) {
  std::vector<Pair> pairs;
  for (std::uint32_t a = 0; a < members.size(); ++a) {
    const std::vector<Vertex> hops = search_from(graph, members[a]).hops;
    for (std::uint32_t b = 0; b < a; ++b)
      pairs.push_back({a, b, static_cast<double>(hops[members[b]])});
  }

  // A descent can end with the graph twisted, so small graphs get several.
  const std::size_t attempts = std::clamp<std::size_t>(80'000 / (pairs.size() + 1), 1, 8);
  std::mt19937 dice;
  std::vector<Point> best;
  double least_stress = 0;
  for (std::size_t attempt = 0; attempt < attempts; ++attempt) {
    std::vector<Point> at(members.size());
    const double stress = descend(at, pairs, dice);
    if (attempt > 0 && stress >= least_stress) continue;
    least_stress = stress;
    best = std::move(at);
  }
  return best;
}

/// The largest first.
std::vector<std::vector<Vertex>> connected_parts(const Graph& graph) {
  std::vector<std::vector<Vertex>> parts;
  std::vector<bool> is_reached(graph.vertex_count());
  for (Vertex start = 0; start < is_reached.size(); ++start) {
    if (is_reached[start]) continue;
    parts.push_back(search_from(graph, start).reached);
    for (const Vertex v : parts.back()) is_reached[v] = true;
  }
  std::stable_sort(parts.begin(), parts.end(),
                   [](const auto& a, const auto& b) { return a.size() > b.size(); });
  return parts;
}

void add_links(const Scene& scene, const std::vector<std::size_t>& disc_of, Figure& figure) {
  const Bridges& found = scene.found;
  const bool has_tooltips = scene.records.ids.of && scene.graph.edge_count() <= kMostNamedLinks;
  for (Vertex u = 0; u < disc_of.size(); ++u) {
    Vertex previous = kNoVertex;
    for (const Vertex v : scene.graph.neighbours(u)) {
      if (v < u) continue;
      if (v == previous) {
        figure.lines.back().kind = LineKind::multiple;
      } else if (found.component[u] == found.component[v]) {
        figure.lines.push_back({disc_of[u], disc_of[v], LineKind::link,
                                has_tooltips ? link_tooltip(scene, {u, v}) : ""});
      } else {
        const std::size_t bridge = found.index_of({u, v});
        figure.lines.push_back(bridge_line(scene, disc_of[u], disc_of[v], bridge));
        for (const Vertex end : {u, v}) {
          Disc& disc = figure.discs[disc_of[end]];
          disc.label = scene.label(end);
          disc.rank = std::max(disc.rank, found.impact.cut_off[bridge] + 1);
        }
      }
      if (v != previous) figure.lines.back().polylines = scene.polylines({u, v});
      previous = v;
    }
  }
  for (const std::size_t link : scene.marked_new_links()) {
    const auto [u, v] = scene.new_links[link];
    figure.lines.push_back(new_line(scene, disc_of[u], disc_of[v], link));
  }
  add_bands(
      scene, [&](Vertex v) { return disc_of[v]; }, figure);
  simplify_polylines(figure);
}

}  // namespace

Layout lay_out_graph(const Scene& scene) {
  const Graph& graph = scene.graph;
  const Vertex largest = largest_node(scene.found.forest);
  const bool is_map = !scene.places.at.empty();
  Layout layout;
  Figure& figure = layout.figure;
  std::vector<std::size_t> disc_of(graph.vertex_count());
  for (const std::vector<Vertex>& members : connected_parts(graph)) {
    const std::vector<Point> at = is_map ? std::vector<Point>() : positions(graph, members);
    for (std::size_t i = 0; i < members.size(); ++i) {
      const Vertex v = members[i];
      disc_of[v] = figure.discs.size();
      figure.discs.push_back({
          .centre = is_map ? scene.places.at[v] : kHopLength * at[i],
          .radius = kVertexRadius,
          .kind = kind_of(scene, node_of(scene.found, v), largest),
          .label = graph.vertex_count() <= kMostNamedVertices ? scene.label(v) : "",
          .tooltip = scene.name(v) + ": " + counted(graph.degree(v), "link"),
          .is_hollow = is_map && scene.places.is_guessed[v],
      });
    }
    layout.part_ends.push_back(figure.discs.size());
  }
  add_links(scene, disc_of, figure);
  const auto named_spot_of = [&](Vertex v) {
    Disc& disc = figure.discs[disc_of[v]];
    disc.label = scene.label(v);
    disc.rank += 1;
    return Spot{disc_of[v]};
  };
  add_pins(scene, named_spot_of, figure);
  return layout;
}

}  // namespace isthmus::report
