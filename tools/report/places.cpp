#include "report/places.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>
#include <utility>

namespace isthmus::report {
namespace {

constexpr std::size_t kSampledPlaces = 4000;
constexpr int kSmoothingSweeps = 10;
/// Beyond this, differences and sums of coordinates could overflow.
constexpr double kLargestCoordinate = 1e100;

Box box_of(const std::vector<Point>& at, const std::vector<Vertex>& vertices) {
  Box box{at[vertices.front()], at[vertices.front()]};
  for (const Vertex v : vertices) box.cover({at[v], at[v]});
  return box;
}

double longer_side(const Box& box) { return std::max(box.size().real(), box.size().imag()); }

std::vector<Point> sample_of(const std::vector<Point>& at, const std::vector<Vertex>& vertices) {
  std::vector<Point> sample;
  for (std::size_t i = 0; i < vertices.size(); i += vertices.size() / kSampledPlaces + 1) {
    sample.push_back(at[vertices[i]]);
  }
  return sample;
}

/// Some programs write one position for every vertex until a layout is run.
bool are_spread(const std::vector<Point>& sample) {
  std::set<std::pair<double, double>> distinct;
  for (const Point point : sample) distinct.emplace(point.real(), point.imag());
  return distinct.size() >= std::max<std::size_t>(2, sample.size() / 4);
}

/// Keeps a network round the Pacific in one piece, and shortens degrees of longitude.
void project(std::vector<Point>& at, const std::vector<Vertex>& known) {
  std::vector<Point> eastwards = at;
  for (Point& point : eastwards) point += point.real() < 0 ? 360 : 0;
  if (box_of(eastwards, known).size().real() < 0.7 * box_of(at, known).size().real()) {
    at = std::move(eastwards);
  }
  double latitude = 0;
  for (const Vertex v : known) latitude += at[v].imag() / static_cast<double>(known.size());
  const double shortening = std::max(0.1, std::cos(latitude * std::numbers::pi / 180));
  for (Point& point : at) point.real(shortening * point.real());
}

/// Holds the middle four fifths along each axis.
Box core_of(std::vector<Point> sample) {
  const std::size_t tenth = sample.size() / 10;
  std::sort(sample.begin(), sample.end(), [](Point a, Point b) { return a.real() < b.real(); });
  Box core{sample[tenth], sample.rbegin()[static_cast<std::ptrdiff_t>(tenth)]};
  std::sort(sample.begin(), sample.end(), [](Point a, Point b) { return a.imag() < b.imag(); });
  core.low.imag(sample[tenth].imag());
  core.high.imag(sample.rbegin()[static_cast<std::ptrdiff_t>(tenth)].imag());
  return core;
}

/// One site overseas would shrink a continent to a dot. Keeps the order along each axis.
bool squeeze_outliers(std::vector<Point>& at, const std::vector<Vertex>& known) {
  Box window = core_of(sample_of(at, known));
  const double side = longer_side(window);
  window = {window.low - side * Point(0.3, 0.3), window.high + side * Point(0.3, 0.3)};
  if (side == 0 || longer_side(box_of(at, known)) < 1.6 * longer_side(window)) return false;
  const auto squeezed = [&](double beyond) {
    return beyond / (1 + std::abs(beyond) / (0.25 * side));
  };
  for (const Vertex v : known) {
    const Point edge = window.nearest(at[v]);
    at[v] = edge + Point(squeezed((at[v] - edge).real()), squeezed((at[v] - edge).imag()));
  }
  return true;
}

/// Appends the others to `placed`. Parts with no coordinates at all go in a row below the map.
void guess_the_rest(const Graph& graph, std::vector<Point>& at, std::vector<Vertex>& placed) {
  const std::size_t known = placed.size();
  const Box box = box_of(at, placed);
  const double step = longer_side(box) / std::max(30.0, std::sqrt(at.size()));
  std::vector<bool> is_placed(at.size());
  for (const Vertex v : placed) is_placed[v] = true;
  const auto put = [&](Vertex v, Point where) {
    at[v] = where;
    is_placed[v] = true;
    placed.push_back(v);
  };

  std::size_t spread = 0;
  const auto spread_to_neighbours = [&] {
    for (; spread < placed.size(); ++spread) {
      const Vertex u = placed[spread];
      for (const Vertex v : graph.neighbours(u)) {
        if (!is_placed[v]) put(v, at[u] + std::polar(step, kGoldenAngle * v));
      }
    }
  };
  spread_to_neighbours();
  const std::size_t anchored = placed.size();
  double along = 0;
  for (Vertex v = 0; v < at.size(); ++v) {
    if (is_placed[v]) continue;
    put(v, {box.low.real() + std::fmod(along, longer_side(box)), box.high.imag() + 3 * step});
    along += 3 * step;
    spread_to_neighbours();
  }

  for (int sweep = 0; sweep < kSmoothingSweeps; ++sweep) {
    for (std::size_t i = known; i < anchored; ++i) {
      const Vertex v = placed[i];
      Point sum;
      for (const Vertex u : graph.neighbours(v)) sum += at[u];
      const auto degree = static_cast<double>(graph.degree(v));
      if (degree > 1) at[v] = sum / degree;
      if (degree == 1) at[v] = sum + std::polar(step, kGoldenAngle * v);
    }
  }
}

}  // namespace

Places place(const Graph& graph, const io::Coordinates& coordinates) {
  std::vector<Point> at(coordinates.points.size());
  std::vector<Vertex> placed;
  for (Vertex v = 0; v < at.size(); ++v) {
    const auto [x, y] = coordinates.points[v];
    if (std::abs(x) < kLargestCoordinate && std::abs(y) < kLargestCoordinate) {
      at[v] = {x, -y};
      placed.push_back(v);
    }
  }
  if (2 * placed.size() < at.size() || !are_spread(sample_of(at, placed))) return {};

  Places places{.is_guessed = std::vector<bool>(at.size(), true)};
  for (const Vertex v : placed) places.is_guessed[v] = false;
  if (coordinates.geographic) project(at, placed);
  places.is_squeezed = squeeze_outliers(at, placed);
  if (longer_side(box_of(at, placed)) == 0) return {};
  guess_the_rest(graph, at, placed);
  const Box box = box_of(at, placed);
  for (Point& point : at) point = (point - box.low) / longer_side(box);
  places.size = box.size() / longer_side(box);
  places.at = std::move(at);
  return places;
}

}  // namespace isthmus::report
