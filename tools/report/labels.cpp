#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include <fmt/format.h>

#include "report/canvas.hpp"
#include "report/markup.hpp"

namespace isthmus::report {
namespace {

constexpr std::array kTurns{0, 1, -1, 2, -2, 3, -3, 4};

/// For each disc, the direction that leads away from its lines.
std::vector<double> free_directions(const Figure& figure) {
  std::vector<Point> push(figure.discs.size(), Point(0, -0.01));
  for (const Line& line : figure.lines) {
    if (line.kind == LineKind::new_link || line.kind < LineKind::link) continue;
    const Point along = direction_of(figure.discs[line.to].centre - figure.discs[line.from].centre);
    push[line.to] += along;
    push[line.from] -= along;
  }
  std::vector<double> directions(push.size());
  std::transform(push.begin(), push.end(), directions.begin(), [](Point p) { return std::arg(p); });
  return directions;
}

double half_width(const std::string& label) {
  return kCharacterWidth * static_cast<double>(count_characters(label)) / 2 + 1;
}

/// The centre of a box that lies just beyond `anchor`, going that way.
Point beyond(Point anchor, Point way, Point half) {
  return anchor + Point(half.real() * std::clamp(4 * way.real(), -1.0, 1.0),
                        half.imag() * std::clamp(1.5 * way.imag(), -1.0, 1.0));
}

/// The text runs to the left of `anchor` for side -1, to the right for 1, and both ways for 0.
std::string text(Point anchor, int side, const char* style, const std::string& label) {
  return fmt::format("<text class=\"{}\" x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n",
                     style, anchor.real(), anchor.imag() + 4,
                     std::array{"end", "middle", "start"}[side + 1], markup(label));
}

/// Labels keep off each other, the discs, the pins and the bridges.
class Labeller {
 public:
  Labeller(const Figure& figure, Point size) : figure_(figure), size_(size) {
    for (const Pin& pin : figure.pins) {
      taken_.push_back(Box::around(pin.centre, {kPinRadius - 2, kPinRadius - 2}));
    }
    for (const Line& line : figure.lines) {
      if (line.kind != LineKind::bridge) continue;
      const Polyline way = figure.ways_of(line)[0];
      for (std::size_t i = 1; i < way.size(); ++i) {
        const Point along = way[i] - way[i - 1];
        const int dots = static_cast<int>(std::abs(along) / 6);
        for (int dot = i == 1 ? 1 : 0; dot < dots; ++dot) {
          bridges_.push_back(Box::around(way[i - 1] + along * (1.0 * dot / dots), {1, 1}));
        }
      }
    }
  }

  /// Beside the link, with a line to it. The worst one's covers other things if it must.
  std::string badge(const Line& line) {
    const Disc& from = figure_.discs[line.from];
    const Disc& to = figure_.discs[line.to];
    const auto [half_way, along] = midpoint(figure_.ways_of(line)[0]);
    const Point middle = half_way + (reach(from) - reach(to)) / 2 * along;
    const Point half{half_width(line.badge) + 3, 9};
    std::optional<Point> centre = room_near(middle, std::arg(along) + std::numbers::pi / 2, half);
    if (!centre && line.rank != 0) return {};
    if (!centre) centre = Box{half, size_ - half}.nearest(middle - Point(0, 24));

    const Box box = taken_.emplace_back(Box::around(*centre, half));
    const Point foot = box.nearest(middle);
    return fmt::format(
               "<path class=\"leader\" d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\"/><rect class=\"badge "
               "{}\" "
               "x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{}\" rx=\"4\"/>",
               middle.real(), middle.imag(), foot.real(), foot.imag(), style_of(line.kind),
               box.low.real(), box.low.imag(), 2 * half.real(), 2 * half.imag()) +
           text(*centre, 0, "inner", line.badge);
  }

  std::string label(const Disc& disc, double direction, bool is_pinned) {
    if (!disc.inner_label.empty() && 2 * half_width(disc.inner_label) < 1.8 * disc.radius) {
      return text(disc.centre, 0, "inner", disc.inner_label);
    }
    if (disc.label.empty()) return {};
    const Point half{half_width(disc.label), 7};
    if (disc.outer_radius > disc.radius + std::abs(half + Point(0, 14))) {
      return text(disc.centre + Point(0, disc.radius + 14), 0, "in-ring", disc.label);
    }
    const double distance = std::max(reach(disc), is_pinned ? kPinRadius : 0) + 2;
    for (const int turn : kTurns) {
      const Point way = std::polar(1.0, direction + turn * std::numbers::pi / 4);
      const Point centre = beyond(disc.centre + distance * way, way, half);
      if (!is_free(Box::around(centre, half))) continue;
      taken_.push_back(Box::around(centre, half));
      // Anchored on the disc's side, since the width of the text is only a guess.
      const int side = std::abs(way.real()) < 0.25 ? 0 : (way.real() > 0 ? 1 : -1);
      return text(centre - side * (half.real() - 1), side, disc.rank == 0 ? "minor" : "major",
                  disc.label);
    }
    return {};
  }

 private:
  [[nodiscard]] std::optional<Point> room_near(Point anchor, double direction, Point half) const {
    for (const double distance : {8, 16, 28, 44, 64}) {
      for (const int turn : {0, 4, 1, -1, 3, -3}) {
        const Point way = std::polar(1.0, direction + turn * std::numbers::pi / 4);
        const Point centre = beyond(anchor + distance * way, way, half);
        if (is_free(Box::around(centre, half))) return centre;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_free(const Box& box) const {
    const auto meets = [&](const Box& other) { return other.meets(box); };
    return box.low.real() >= 0 && box.high.real() <= size_.real() && box.low.imag() >= 0 &&
           box.high.imag() <= size_.imag() && std::none_of(taken_.begin(), taken_.end(), meets) &&
           std::none_of(bridges_.begin(), bridges_.end(), meets) &&
           std::none_of(figure_.discs.begin(), figure_.discs.end(),
                        [&](const Disc& d) { return box.distance_to(d.centre) < reach(d); });
  }

  const Figure& figure_;
  Point size_;
  std::vector<Box> taken_;
  /// Dots along them.
  std::vector<Box> bridges_;
};

}  // namespace

std::string labels(const Figure& figure, Point size) {
  Labeller labeller(figure, size);
  std::vector<const Line*> worst;
  for (const Line& line : figure.lines) {
    if (!line.badge.empty()) worst.push_back(&line);
  }
  std::stable_sort(worst.begin(), worst.end(),
                   [](const Line* a, const Line* b) { return a->rank < b->rank; });
  std::string badges;
  for (const Line* line : worst) badges += labeller.badge(*line);

  std::vector<bool> is_pinned(figure.discs.size());
  for (const Pin& pin : figure.pins) is_pinned[pin.spot.disc] = true;
  std::vector<std::size_t> order(figure.discs.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    if (is_pinned[a] != is_pinned[b]) return static_cast<bool>(is_pinned[a]);
    return figure.discs[a].rank > figure.discs[b].rank;
  });
  const std::vector<double> directions = free_directions(figure);
  std::string svg;
  for (const std::size_t i : order)
    svg += labeller.label(figure.discs[i], directions[i], is_pinned[i]);
  return svg + badges;
}

}  // namespace isthmus::report
