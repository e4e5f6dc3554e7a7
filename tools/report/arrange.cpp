#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "report/canvas.hpp"

namespace isthmus::report {
namespace {

using Discs = std::span<Disc>;

Box bounds(Discs discs) {
  Box box{discs.front().centre, discs.front().centre};
  for (const Disc& disc : discs) box.cover(Box::around(disc.centre, {reach(disc), reach(disc)}));
  return box;
}

/// Turns the discs so that their long axis has that direction.
void turn(Discs discs, double direction) {
  Point mean;
  for (const Disc& disc : discs) mean += disc.centre;
  mean /= static_cast<double>(discs.size());
  Point moment;
  for (const Disc& disc : discs) moment += (disc.centre - mean) * (disc.centre - mean);
  for (Disc& disc : discs) disc.centre *= std::polar(1.0, direction - std::arg(moment) / 2);
}

void pack(const std::vector<Discs>& parts, const Canvas& canvas) {
  constexpr Point kGap{56, 36};
  double area = 0;
  double row_width = 0;
  for (const Discs part : parts) {
    turn(part, canvas.is_wide || part.size() < 4 ? 0 : std::numbers::pi / 2);
    const Point size = bounds(part).size() + kGap;
    area += size.real() * size.imag();
    row_width = std::max(row_width, size.real());
  }
  row_width =
      std::max({row_width, std::sqrt((canvas.is_wide ? 2 : 0.7) * area), 0.7 * canvas.width});

  Point corner;
  double bottom = 0;
  for (const Discs part : parts) {
    const Box box = bounds(part);
    const bool is_dwarfed = 4 * (box.size() + kGap).imag() < bottom - corner.imag();
    if (is_dwarfed || corner.real() + box.size().real() > row_width) corner = {0, bottom};
    for (Disc& disc : part) disc.centre += corner - box.low;
    bottom = std::max(bottom, corner.imag() + box.size().imag() + kGap.imag());
    corner += box.size().real() + kGap.real();
  }
}

/// Several sites often share a town, and so a position.
void move_apart(Figure& figure, double gap, const Box& room) {
  constexpr int kSweeps = 30;
  const auto separate = [&](std::size_t a, std::size_t b, double least) {
    Point& first = figure.discs[a].centre;
    Point& second = figure.discs[b].centre;
    const Point apart = first - second;
    if (std::norm(apart) >= least * least) return;
    const Point way = apart == Point() ? std::polar(1.0, kGoldenAngle * static_cast<double>(a + b))
                                       : direction_of(apart);
    const Point move = (least - std::abs(apart)) / 2 * way;
    first = room.nearest(first + move);
    second = room.nearest(second - move);
  };
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (const Line& line : figure.lines) {
      if (line.kind == LineKind::bridge) separate(line.from, line.to, 1.8 * gap);
    }
    for (std::size_t a = 0; a < figure.discs.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) separate(a, b, gap);
    }
  }
}

}  // namespace

Frame fit_parts(Layout& layout, const Canvas& canvas) {
  const Discs all = layout.figure.discs;
  std::vector<Discs> parts;
  std::size_t start = 0;
  for (const std::size_t end : layout.part_ends) {
    parts.push_back(all.subspan(start, end - start));
    start = end;
  }
  pack(parts, canvas);

  const Box box = bounds(all);
  const double to_full_width = (canvas.width - 2 * canvas.margin.real()) / box.size().real();
  const double scale = std::min({1.4, to_full_width, canvas.most_height / box.size().imag()});
  const double spread = std::min(1.3 * scale, to_full_width);
  const Point corner{(canvas.width - spread * box.size().real()) / 2, canvas.margin.imag()};
  for (Disc& disc : all) {
    const Point from_corner = disc.centre - box.low;
    disc.centre = corner + Point(spread * from_corner.real(), scale * from_corner.imag());
    disc.radius = std::max(canvas.is_wide ? 4.0 : 3.0, scale * disc.radius);
    disc.outer_radius *= scale;
  }
  return {{canvas.width, scale * box.size().imag() + 2 * canvas.margin.imag()}};
}

Frame fit_map(Figure& figure, const Places& places, const Canvas& canvas) {
  constexpr double kThinnest = 0.05;
  const double margin = canvas.margin.real() / 2;
  const double scale =
      std::min((canvas.width - 2 * margin) / std::max(kThinnest, places.size.real()),
               canvas.most_height / std::max(kThinnest, places.size.imag()));
  const Frame frame{{canvas.width, scale * places.size.imag() + 2 * canvas.margin.imag()},
                    {(canvas.width - scale * places.size.real()) / 2, canvas.margin.imag()},
                    scale};
  for (Disc& disc : figure.discs) disc.centre = frame.corner + scale * disc.centre;
  for (Line& line : figure.lines) {
    for (Polyline& polyline : line.polylines) {
      for (Point& point : polyline) point = frame.corner + scale * point;
    }
  }
  return frame;
}

void make_room(Figure& figure, Point size) {
  const double room_for_each = size.real() * size.imag() / static_cast<double>(figure.discs.size());
  const double gap = std::clamp(std::sqrt(room_for_each) / 4, 5.0, 12.0);
  for (Disc& disc : figure.discs) disc.radius = 0.5 + 0.35 * gap;
  const Point inset{kPinRadius, kPinRadius};
  move_apart(figure, gap, {inset, size - inset});
}

void place_pins(Figure& figure) {
  for (auto pin = figure.pins.begin(); pin != figure.pins.end(); ++pin) {
    const Disc& disc = figure.discs[pin->spot.disc];
    Point wanted = disc.centre;
    if (pin->spot.is_in_ring) {
      wanted -= Point(0, std::max(kPinRadius, (disc.radius + reach(disc)) / 2));
    } else if (disc.radius > 2 * kPinRadius && pin->spot.towards) {
      const Point way = direction_of(figure.discs[*pin->spot.towards].centre - disc.centre);
      wanted += (disc.radius - kPinRadius) * way;
    } else if (disc.radius > 2 * kPinRadius) {
      wanted -= Point(0, std::max(disc.radius / 2, 2 * kPinRadius));  // above the inner label
    }
    const auto is_covered = [&](const Pin& other) {
      return std::abs(other.centre - pin->centre) < 1.7 * kPinRadius;
    };
    pin->centre = wanted;
    for (int step = 1; step < 30 && std::any_of(figure.pins.begin(), pin, is_covered); ++step) {
      pin->centre = wanted + std::polar(5 * std::sqrt(step), kGoldenAngle * step);
    }
  }
}

}  // namespace isthmus::report
