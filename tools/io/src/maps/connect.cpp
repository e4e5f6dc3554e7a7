#include <isthmus/detail/pool/group_equal.hpp>

#include "maps/maps.hpp"

namespace isthmus::io::detail {
namespace {

// Both sides of the 180th meridian are one place, as are all longitudes at a pole.
Point canonical(Point point, bool geographic) {
  if (geographic && point.x == -180) point.x = 180;
  if (geographic && std::abs(point.y) == 90) point.x = 0;
  return {point.x + 0.0, point.y + 0.0};  // -0 becomes 0
}

bool is_same_place(Point a, Point b, bool geographic) {
  a = canonical(a, geographic);
  b = canonical(b, geographic);
  return a.x == b.x && a.y == b.y;
}

// Only the ranges of EPSG's codes that hold no system in degrees. Others go by their coordinates.
bool is_projected(std::string_view system) {
  const std::uint64_t code = to_unsigned(system.substr(system.rfind(':') + 1)).value_or(0);
  return (code >= 2000 && code < 3800) || code == 3857 || (code >= 21'000 && code < 33'000);
}

std::string place_name(Point point) {
  std::array<char, 80> name{};
  char* end = name.data();
  for (const double value : {point.x, point.y}) {
    const bool is_plain = value == 0 || (std::abs(value) > 1e-7 && std::abs(value) < 1e15);
    end = std::to_chars(end, end + 32, value,
                        is_plain ? std::chars_format::fixed : std::chars_format::general)
              .ptr;
    *end++ = ' ';
  }
  return {name.data(), end - 1};
}

// Which points are at one place.
struct Places {
  Places(Workers& workers, const Polylines& lines)
      : first(lines.points.size()), is_repeated(first.size()) {
    check_vertex_count(first.size());
    const auto hash = [&, seed = fresh_seed()](std::size_t at) {
      const auto [x, y] = canonical(lines.points[at], lines.geographic);
      return mix(mix(std::bit_cast<std::uint64_t>(x) + seed) ^ std::bit_cast<std::uint64_t>(y));
    };
    Workspace workspace(workers);
    group_equal(workers, workspace, first, is_repeated.data(), hash, [&](auto a, auto b) {
      return is_same_place(lines.points[a], lines.points[b], lines.geographic);
    });
  }

  [[nodiscard]] bool is_shared(std::size_t point) const { return is_repeated[first[point]] != 0; }

  std::vector<Vertex> first;  // for each point, the first at its place
  std::vector<std::uint8_t> is_repeated;
};

// Moves each loose end onto its line, and adds a point to a segment where it needs one.
void snap(Polylines& lines, const Places& places, std::vector<NearMiss> misses) {
  // Ends that are nearest to each other, or to an end that moves on, all come to rest at one place.
  std::map<std::size_t, std::size_t> leader;
  const auto find = [&](std::size_t point) {
    std::size_t root = point;
    for (auto next = leader.find(root); next != leader.end(); next = leader.find(root))
      root = next->second;
    while (point != root) point = std::exchange(leader[point], root);
    return root;
  };
  for (const NearMiss& miss : misses) {
    if (miss.is_inside_segment) {
      lines.points[miss.end] = miss.place;
    } else if (const std::size_t target = find(places.first[miss.point]); target != miss.end) {
      leader[miss.end] = target;
    }
  }
  for (const NearMiss& miss : misses) lines.points[miss.end] = lines.points[find(miss.end)];

  std::erase_if(misses, [](const NearMiss& miss) { return !miss.is_inside_segment; });
  const auto order = [&](const NearMiss& miss) {
    const Point start = lines.points[miss.point];
    const double across =
        lines.geographic ? std::remainder(miss.place.x - start.x, 360) : miss.place.x - start.x;
    return std::pair(miss.point, std::hypot(across, miss.place.y - start.y));
  };
  std::ranges::sort(misses, {}, order);
  Polylines longer{.geographic = lines.geographic};
  auto next = misses.begin();
  for (std::size_t line = 0; line < lines.size(); ++line) {
    const auto add = [&](Point point) {
      const std::size_t size = longer.points.size();
      if (size == longer.starts.back() ||
          !is_same_place(longer.points[size - 1], point, lines.geographic))
        longer.points.push_back(point);
    };
    for (std::size_t at = lines.starts[line]; at < lines.starts[line + 1]; ++at) {
      add(lines.points[at]);
      for (; next != misses.end() && next->point == at; ++next) add(next->place);
    }
    longer.starts.push_back(longer.points.size());
  }
  lines = std::move(longer);
}

// Returns whether the lines have changed.
bool mend_near_misses(Reading& reading, Polylines& lines, const Places& places,
                      bool has_small_units) {
  const std::optional<double> asked = reading.options().snap;
  // One unit of a small drawing is no near miss.
  if (asked ? *asked == 0 : has_small_units) return false;
  std::vector<std::size_t> loose_ends;
  for (std::size_t line = 0; line < lines.size(); ++line) {
    for (const std::size_t end : {lines.starts[line], lines.starts[line + 1] - 1}) {
      if (!places.is_shared(end) && (loose_ends.empty() || loose_ends.back() != end))
        loose_ends.push_back(end);
    }
  }
  std::vector<NearMiss> misses =
      find_near_misses(reading.workers(), lines, loose_ends, asked.value_or(1));
  if (misses.empty()) return false;
  const std::string reach =
      fmt::format("{} {}", asked.value_or(1), lines.geographic ? "m" : "of the file's units");
  const std::string place = place_name(lines.points[misses[0].end]);
  if (!asked) {
    reading.remark(
        "found {} within {} of another line, such as at {}; a gap makes false bridges, and {} "
        "closes these",
        counted(misses.size(), "loose end"), reach, place, option("snap", 1));
    return false;
  }
  reading.remark("joined {} to another line within {}, such as at {}",
                 counted(misses.size(), "loose end"), reach, place);
  snap(lines, places, std::move(misses));
  return true;
}

// Takes the maps' points, without those that repeat the one before.
Polylines gather_lines(std::span<Records* const> maps, bool geographic) {
  Polylines lines{.points = std::move(maps[0]->points), .geographic = geographic};
  std::size_t size = 0;
  for (Records* map : maps) {
    const bool is_in_place = map == maps[0];
    if (!is_in_place) lines.points.resize(size + map->points.size());
    const Point* const from = is_in_place ? lines.points.data() : map->points.data();
    for (const Origin& line : map->drawing->lines) {
      for (std::size_t at = line.first_point; at < line.end_point; ++at) {
        if (at == line.first_point || !is_same_place(from[at], lines.points[size - 1], geographic))
          lines.points[size++] = from[at];
      }
      lines.starts.push_back(size);
    }
    map->points.release();
  }
  lines.points.resize(size);
  return lines;
}

// Lines that lie on top of each other share all their points, and so have no bridge.
void remark_on_doubles(Reading& reading, std::vector<Edge> straight, const Strings& names) {
  if (reading.options().repeats != Repeats::automatic || reading.as_arcs()) return;
  const Rows rows = build_rows(reading.workers(), names.size(), straight, LinkCount::sum);
  if (rows.parallel_links == 0) return;
  std::sort(straight.begin(), straight.end());
  const auto is_double = [](Edge a, Edge b) { return a == b && a.u != a.v; };
  reading.remark(
      "kept {} on top of another as parallel, so not as a bridge, such as at {}; {} makes one link "
      "of all between two vertices",
      counted(rows.parallel_links, "segment"),
      names[std::adjacent_find(straight.begin(), straight.end(), is_double)->u],
      option("repeats", "merge"));
}

}  // namespace

void connect_lines(Reading& reading, std::span<Records> parts) {
  std::vector<Records*> maps;
  bool is_in_range = true;
  bool may_be_degrees = true;
  for (Records& part : parts) {
    if (!part.drawing) continue;
    maps.push_back(&part);
    may_be_degrees =
        may_be_degrees && part.drawing->may_be_degrees && !is_projected(part.coordinates.system);
    is_in_range = is_in_range && std::ranges::all_of(part.points, fits_degrees);
  }
  if (maps.empty()) return;
  reading.begin_step("numbering vertices");
  Polylines lines = gather_lines(maps, may_be_degrees && is_in_range);
  Places places(reading.workers(), lines);
  if (mend_near_misses(reading, lines, places, is_in_range && !may_be_degrees))
    places = Places(reading.workers(), lines);

  const ReadOptions& options = reading.options();
  Coordinates coordinates{.geographic = lines.geographic, .system = maps[0]->coordinates.system};
  std::vector<Vertex> vertex_at(lines.points.size(), kNoVertex);
  NameStore store;
  const auto vertex = [&](std::size_t point) {
    Vertex& v = vertex_at[places.first[point]];
    if (v != kNoVertex) return v;
    store.texts.push_back(place_name(canonical(lines.points[point], lines.geographic)));
    if (options.keep_coordinates) coordinates.points.push_back(lines.points[point]);
    return v = store.count++;
  };
  std::vector<Edge> straight;
  std::size_t line = 0;
  for (Records* map : maps) {
    const std::vector<Mark> marks = std::exchange(map->marks, {});
    map->ends = {};
    map->origins.clear();
    for (const Origin& drawn : map->drawing->lines) {
      Mark mark = drawn.row < marks.size() ? marks[drawn.row] : Mark();
      if (!reading.as_arcs()) mark.way = Way::undirected;
      const std::size_t last = lines.starts[line + 1] - 1;
      std::size_t first = lines.starts[line++];
      vertex(first);
      for (std::size_t at = first + 1; at <= last; ++at) {
        if (at != last && !places.is_shared(at)) continue;
        const Edge ends{vertex(first), vertex(at)};
        map->ends.push_back(ends);
        map->marks.push_back(mark);
        if (options.keep_rows || options.keep_coordinates)
          map->origins.push_back({drawn.row, first, at + 1});
        if (at == first + 1 && mark.count != 0) straight.push_back(ascending(ends));
        first = at;
      }
    }
    map->drawing.reset();
  }
  remark_on_doubles(reading, std::move(straight), store.texts);
  const Names names = std::move(store).into_names();
  for (Records* map : maps) {
    map->names = names;
    map->coordinates = coordinates;
    if (!options.keep_coordinates) continue;
    map->points.resize(lines.points.size());
    std::copy(lines.points.begin(), lines.points.end(), map->points.begin());
  }
}

}  // namespace isthmus::io::detail
