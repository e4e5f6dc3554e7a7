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

void fit_to_globe(Projection& projection, const std::vector<Point>& at,
                  const std::vector<Vertex>& known) {
  std::vector<Point> eastwards = at;
  for (Point& point : eastwards) point += point.real() < 0 ? 360 : 0;
  projection.is_eastwards =
      box_of(eastwards, known).size().real() < 0.7 * box_of(at, known).size().real();
  double latitude = 0;
  for (const Vertex v : known) latitude += at[v].imag() / static_cast<double>(known.size());
  projection.shortening = std::max(0.1, std::cos(latitude * std::numbers::pi / 180));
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
void squeeze_outliers(Projection& projection, const std::vector<Point>& at,
                      const std::vector<Vertex>& known) {
  Box window = core_of(sample_of(at, known));
  const double side = longer_side(window);
  window = {window.low - side * Point(0.3, 0.3), window.high + side * Point(0.3, 0.3)};
  if (side == 0 || longer_side(box_of(at, known)) < 1.6 * longer_side(window)) return;
  projection.window = window;
  projection.reach = 0.25 * side;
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

bool is_a_place(io::Coordinates::Point point) {
  return std::abs(point.x) < kLargestCoordinate && std::abs(point.y) < kLargestCoordinate;
}

Point Projection::operator()(io::Coordinates::Point point) const {
  Point at{shortening * (point.x + (is_eastwards && point.x < 0 ? 360 : 0)), -point.y};
  if (window) {
    const auto squeezed = [&](double beyond) { return beyond / (1 + std::abs(beyond) / reach); };
    const Point edge = window->nearest(at);
    at = edge + Point(squeezed((at - edge).real()), squeezed((at - edge).imag()));
  }
  return (at - corner) / side;
}

Places place(const Report& report) {
  const std::vector<io::Coordinates::Point>& points = report.coordinates.points;
  std::vector<Point> at(points.size());
  std::vector<Vertex> placed;
  for (Vertex v = 0; v < at.size(); ++v) {
    if (is_a_place(points[v])) placed.push_back(v);
  }
  Places places{.is_guessed = std::vector<bool>(at.size(), true)};
  Projection& projection = places.projection;
  const auto project = [&] {
    for (const Vertex v : placed) at[v] = projection(points[v]);
  };
  project();
  if (2 * placed.size() < at.size() || !are_spread(sample_of(at, placed))) return {};

  for (const Vertex v : placed) places.is_guessed[v] = false;
  if (report.coordinates.geographic) fit_to_globe(projection, at, placed);
  project();
  // Lines that were surveyed keep their shapes.
  if (!report.records.shape) squeeze_outliers(projection, at, placed);
  project();
  if (longer_side(box_of(at, placed)) == 0) return {};
  guess_the_rest(report.graph, at, placed);

  Box box = box_of(at, placed);
  for (std::size_t record = 0; report.records.shape && record < report.records.ends.size();
       ++record) {
    for (const io::Coordinates::Point point : report.records.shape(record)) {
      if (is_a_place(point)) box.cover(Box::around(projection(point), {}));
    }
  }
  projection.corner = box.low;
  projection.side = longer_side(box);
  for (Point& point : at) point = (point - box.low) / projection.side;
  places.size = box.size() / projection.side;
  places.at = std::move(at);
  return places;
}

}  // namespace isthmus::report
