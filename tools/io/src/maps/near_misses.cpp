#include <numbers>

#include "maps/maps.hpp"

namespace isthmus::io::detail {
namespace {

constexpr double kEarthRadius = 6'371'008.8;
constexpr double kRadians = std::numbers::pi / 180;

// Degrees go onto a sphere in space, which has neither a seam nor poles.
using Position = std::array<double, 3>;

Position position_of(Point point, bool geographic) {
  if (!geographic) return {point.x, point.y, 0};
  const double ring = kEarthRadius * std::cos(point.y * kRadians);
  return {ring * std::cos(point.x * kRadians), ring * std::sin(point.x * kRadians),
          kEarthRadius * std::sin(point.y * kRadians)};
}

double distance_between(const Position& a, const Position& b) {
  return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

// An entry of a k-d tree in an array: the middle of each range splits it along its widest axis.
struct LooseEnd {
  Position position;
  std::size_t miss;
  std::size_t line;
  std::size_t axis = 0;
};

void build_tree(std::span<LooseEnd> range) {
  if (range.size() < 2) return;
  Position widths{};
  for (const LooseEnd& end : range) {
    for (std::size_t axis = 0; axis < 3; ++axis)
      widths[axis] = std::max(widths[axis], std::abs(end.position[axis] - range[0].position[axis]));
  }
  const std::size_t axis = std::ranges::max_element(widths) - widths.begin();
  const std::size_t middle = range.size() / 2;
  std::ranges::nth_element(range, range.begin() + middle, {},
                           [&](const LooseEnd& end) { return end.position[axis]; });
  range[middle].axis = axis;
  build_tree(range.first(middle));
  build_tree(range.subspan(middle + 1));
}

template <class Visit>
void for_each_in_box(std::span<const LooseEnd> tree, const Position& low, const Position& high,
                     const Visit& visit) {
  while (!tree.empty()) {
    const std::size_t middle = tree.size() / 2;
    const LooseEnd& end = tree[middle];
    const auto is_within = [&](std::size_t axis) {
      return low[axis] <= end.position[axis] && end.position[axis] <= high[axis];
    };
    if (is_within(end.axis)) {
      if (is_within(0) && is_within(1) && is_within(2)) visit(end);
      for_each_in_box(tree.first(middle), low, high, visit);
    }
    tree = high[end.axis] < end.position[end.axis] ? tree.first(middle) : tree.subspan(middle + 1);
  }
}

// A segment is straight in the file's coordinates, so it is measured in a plane around `from`.
Point nearest_on_segment(Point from, Point a, Point b, bool geographic) {
  const double scale = geographic ? std::cos(from.y * kRadians) : 1;
  const auto across = [&](double x) { return geographic ? std::remainder(x, 360) : x; };
  const Point along{across(b.x - a.x), b.y - a.y};
  const Point to{across(from.x - a.x), from.y - a.y};
  const double length = along.x * along.x * scale * scale + along.y * along.y;
  const double share =
      length > 0 ? std::clamp((to.x * along.x * scale * scale + to.y * along.y) / length, 0.0, 1.0)
                 : 0;
  return {across(a.x + share * along.x), a.y + share * along.y};
}

void keep_better(NearMiss& best, const NearMiss& other) {
  const auto rank = [](const NearMiss& miss) {
    return std::tie(miss.is_inside_segment, miss.distance, miss.point);
  };
  if (std::isinf(best.distance) || rank(other) < rank(best)) best = other;
}

// Takes each line past the tree of the loose ends, which is far smaller than one of all segments.
void offer_lines(Workers& workers, const Polylines& lines, std::span<const LooseEnd> tree,
                 double reach, bool with_segments, std::vector<NearMiss>& best) {
  constexpr std::size_t kLinesInChunk = 2048;
  std::vector<std::map<std::size_t, NearMiss>> found(workers.count());
  workers.for_each_chunk(0, lines.size(), kLinesInChunk, [&](const Chunk& chunk) {
    for (std::size_t line = chunk.begin; line < chunk.end; ++line) {
      Position a = position_of(lines.points[lines.starts[line]], lines.geographic);
      for (std::size_t at = lines.starts[line]; at + 1 < lines.starts[line + 1]; ++at) {
        const Position b = position_of(lines.points[at + 1], lines.geographic);
        Position low;
        Position high;
        // On the globe, a segment bulges out of the box of its ends.
        const double span = std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]) + std::abs(a[2] - b[2]);
        const double turn = std::abs(lines.points[at + 1].x - lines.points[at].x) * kRadians;
        const double margin =
            reach + (lines.geographic ? span * std::min(1.0, span / kEarthRadius + turn) : 0);
        for (std::size_t axis = 0; axis < 3; ++axis) {
          low[axis] = std::min(a[axis], b[axis]) - margin;
          high[axis] = std::max(a[axis], b[axis]) + margin;
        }
        for_each_in_box(tree, low, high, [&](const LooseEnd& entry) {
          if (entry.line == line) return;
          const std::size_t end = best[entry.miss].end;
          const auto offer = [&](std::size_t point, Point place, bool is_inside,
                                 const Position& where) {
            const NearMiss miss{end, point, place, is_inside,
                                distance_between(entry.position, where)};
            if (miss.distance <= reach) keep_better(found[chunk.worker][entry.miss], miss);
          };
          offer(at, lines.points[at], false, a);
          offer(at + 1, lines.points[at + 1], false, b);
          if (!with_segments) return;
          const Point place = nearest_on_segment(lines.points[end], lines.points[at],
                                                 lines.points[at + 1], lines.geographic);
          offer(at, place, true, position_of(place, lines.geographic));
        });
        a = b;
      }
    }
  });
  for (const auto& own : found) {
    for (const auto& [miss, other] : own) keep_better(best[miss], other);
  }
}

}  // namespace

std::vector<NearMiss> find_near_misses(Workers& workers, const Polylines& lines,
                                       std::span<const std::size_t> loose_ends, double reach) {
  std::vector<NearMiss> best;
  for (const std::size_t end : loose_ends) best.push_back({end});
  // A long reach is tried in steps, so that an end with a near point is not offered all far ones.
  constexpr double kStep = 16;
  for (double part = reach > kStep ? 1 / (kStep * kStep * kStep) : 1; part <= 1; part *= kStep) {
    std::vector<LooseEnd> open;
    for (std::size_t miss = 0; miss < best.size(); ++miss) {
      if (!std::isinf(best[miss].distance)) continue;
      const auto after = std::upper_bound(lines.starts.begin(), lines.starts.end(), best[miss].end);
      open.push_back({position_of(lines.points[best[miss].end], lines.geographic), miss,
                      static_cast<std::size_t>(after - lines.starts.begin() - 1)});
    }
    build_tree(open);
    if (!open.empty()) offer_lines(workers, lines, open, reach * part, part == 1, best);
  }
  std::erase_if(best, [](const NearMiss& miss) { return std::isinf(miss.distance); });
  return best;
}

}  // namespace isthmus::io::detail
