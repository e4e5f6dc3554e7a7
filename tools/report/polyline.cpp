#include "report/polyline.hpp"

#include <algorithm>
#include <utility>

namespace isthmus::report {
namespace {

double squared_distance(Point point, Point from, Point to) {
  const Point along = to - from;
  const double ahead = (point - from).real() * along.real() + (point - from).imag() * along.imag();
  const double share = along == Point() ? 0 : std::clamp(ahead / std::norm(along), 0.0, 1.0);
  return std::norm(point - from - share * along);
}

// Douglas and Peucker's method. It is quadratic on a zigzag, so it takes a long line in pieces.
void simplify(Polyline& polyline, double tolerance) {
  constexpr std::size_t kPiece = 256;
  if (polyline.size() < 3) return;
  Polyline kept{polyline.front()};
  std::vector<std::size_t> ends;  // of the parts still to do, the nearest last
  for (std::size_t from = 0; from + 1 < polyline.size();) {
    if (ends.empty()) ends.push_back(std::min(from + kPiece, polyline.size() - 1));
    std::pair farthest{tolerance * tolerance, from};
    for (std::size_t at = from + 1; at < ends.back(); ++at) {
      const double distance = squared_distance(polyline[at], polyline[from], polyline[ends.back()]);
      if (distance > farthest.first) farthest = {distance, at};
    }
    if (farthest.second != from) {
      ends.push_back(farthest.second);
    } else {
      from = ends.back();
      ends.pop_back();
      kept.push_back(polyline[from]);
    }
  }
  polyline = std::move(kept);
}

}  // namespace

void simplify_to_fit(std::span<Polyline* const> polylines, double tolerance,
                     std::size_t most_bends) {
  for (;; tolerance *= 2) {
    std::size_t bends = 0;
    for (Polyline* polyline : polylines) {
      simplify(*polyline, tolerance);
      bends += polyline->size() - 2;
    }
    if (bends <= most_bends) return;
  }
}

Midpoint midpoint(const Polyline& polyline) {
  double left = 0;
  for (std::size_t i = 1; i < polyline.size(); ++i)
    left += std::abs(polyline[i] - polyline[i - 1]) / 2;
  for (std::size_t i = 1;; ++i) {
    const Point step = polyline[i] - polyline[i - 1];
    if (left <= std::abs(step) || i + 1 == polyline.size()) {
      return {polyline[i - 1] + left * direction_of(step), direction_of(step)};
    }
    left -= std::abs(step);
  }
}

}  // namespace isthmus::report
