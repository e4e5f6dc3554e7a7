#include "links/records.hpp"

#include <isthmus/detail/pool/group_equal.hpp>

namespace isthmus::io::detail {
namespace {

bool is_graph(Workers& workers, Rows& rows) {
  try {
    rows.parallel_links = check_rows(workers, rows.offsets.span(), rows.neighbours.span());
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

// Numbers the names of all parts as one file would. Each name goes in as a loop, so that the i-th
// of the ends tells what the i-th name has become.
NamedEnds number_together(Workers& workers, const std::vector<Records>& parts) {
  EdgeCollector collector(workers);
  for (const Records& part : parts) {
    for (Vertex v = 0; v < part.names.size(); ++v) {
      if (part.names.numeric()) {
        collector.add(Pair{part.names.number(v), part.names.number(v)});
      } else {
        const std::string name = part.names[v];
        collector.add(name, name);
      }
    }
  }
  NamedEnds numbered;
  std::move(collector).finish(numbered);
  return numbered;
}

// A matrix has one link for each pair of vertices, whatever rule the other files call for.
void mark_repeated_entries(Workers& workers, Records& matrix) {
  std::vector<RecordKey> keys;
  for (const auto [u, v] : matrix.ends.span()) keys.push_back({std::min(u, v), std::max(u, v)});
  for_each_repeat(workers, keys, matrix, [](Mark& mark) { mark.way = Way::repeated; });
}

}  // namespace

void for_each_repeat(Workers& workers, std::span<const RecordKey> keys, Records& records,
                     FunctionRef<void(Mark&)> visit) {
  if (keys.empty()) return;
  check_vertex_count(keys.size());
  const auto hash = [&, seed = fresh_seed()](std::size_t at) {
    return mix(mix(value_at<std::uint64_t>(bytes_of(keys[at]).data()) + seed) + keys[at][2]);
  };
  Workspace workspace(workers);
  const PageArray<std::uint32_t> first(keys.size());
  group_equal(workers, workspace, first.span(), PageArray<std::uint8_t>(keys.size()).data(), hash,
              [&](std::size_t a, std::size_t b) { return keys[a] == keys[b]; });
  records.marks.resize(keys.size());
  for (std::size_t at = 0; at < keys.size(); ++at) {
    if (first[at] != at) visit(records.marks[at]);
  }
}

void add_adjacency(Workers& workers, Rows rows, std::uint64_t first, Records& records) {
  records.names = Names::numbered(static_cast<Vertex>(rows.offsets.size() - 1), first);
  bool valid = is_graph(workers, rows);
  if (!valid) {
    Vertex* const ends = rows.neighbours.data();
    const auto sort = [&](auto v) {
      std::sort(ends + rows.offsets[v], ends + rows.offsets[v + 1]);
    };
    for_each_index(workers, records.names.size(), sort);
    valid = is_graph(workers, rows);
  }
  records.adjacency = std::move(rows);
  if (valid) return;
  unfold(records);
  records.marks.clear();
}

void close_records(const Reading& reading, Records& records) {
  // Ids that only count the rows tell nothing of the links.
  bool counts = !records.has_kinds &&
                records.marks.size() >= std::max<std::size_t>(records.ends.size(), 1) &&
                records.marks[0].identity <= 2;
  for (std::size_t at = 1; counts && at < records.marks.size(); ++at) {
    counts = records.marks[at].identity == records.marks[0].identity + at;
  }
  for (Mark& mark : records.marks) {
    if (mark.way == Way::usual) mark.way = records.way;
    if (mark.way == Way::unstated) mark.way = mark.said;
    if (counts) mark.identity = 0;
  }
  while (reading.options().keep_rows && records.origins.size() < records.ends.size())
    records.origins.push_back({records.origins.size()});
}

void apply_counts(Records& records) {
  if (std::ranges::all_of(records.marks, [](Mark mark) { return mark.count == 1; })) return;
  records.marks.resize(records.ends.size());
  const EdgeList ends = std::exchange(records.ends, {});
  const std::vector<Mark> marks = std::exchange(records.marks, {});
  const std::vector<Origin> origins = std::exchange(records.origins, {});
  for (std::size_t record = 0; record < ends.size(); ++record) {
    for (std::size_t left = marks[record].count; left != 0; --left) {
      records.ends.push_back(ends.span()[record]);
      records.marks.push_back(marks[record]);
      if (!origins.empty()) records.origins.push_back(origins[record]);
    }
  }
}

void unfold(Records& records) {
  if (!records.adjacency) return;
  const Rows rows = *std::exchange(records.adjacency, std::nullopt);
  std::size_t links = 0;
  for (Vertex u = 0; u + 1 < rows.offsets.size(); ++u) {
    for (std::uint64_t at = rows.offsets[u]; at < rows.offsets[u + 1]; ++at) {
      const bool is_first = u < rows.neighbours[at];
      records.ends.push_back({u, rows.neighbours[at]});
      records.marks.push_back({.way = is_first ? Way::unstated : Way::mirror});
      if (records.rows.size() != 0) records.origins.push_back({is_first ? links++ : 0});
    }
  }
}

Records join(Reading& reading, std::vector<Records> parts) {
  if (parts.size() == 1) return std::move(parts[0]);
  reading.begin_step("numbering vertices");
  Workers& workers = reading.workers();
  const NamedEnds numbered = number_together(workers, parts);
  Records joined(parts.front().format);
  joined.names = numbered.names;
  joined.is_matrix = std::ranges::all_of(parts, &Records::is_matrix);
  joined.has_kinds = std::ranges::any_of(parts, &Records::has_kinds);
  const bool merges_apart =
      !joined.is_matrix && !reading.as_arcs() && reading.options().repeats == Repeats::automatic;
  const Edge* renamed = numbered.ends.span().data();
  for (Records& part : parts) {
    unfold(part);
    if (merges_apart && part.is_matrix) mark_repeated_entries(workers, part);
    const std::size_t before = joined.ends.size();
    const std::span<const Edge> from = part.ends.span();
    const std::span<Edge> to = joined.ends.extend(workers, from.size());
    for_each_index(workers, from.size(), [=](std::size_t at) {
      to[at] = {renamed[from[at].u].u, renamed[from[at].v].u};
    });
    if (!part.marks.empty() || part.way != joined.way) {
      joined.marks.resize(before);
      part.marks.resize(from.size());
      for (std::size_t at = 0; at < from.size(); ++at)
        joined.marks.emplace_back(part.marks[at]).way = part.way_of(at);
    }
    if (!part.origins.empty()) joined.origins.resize(before);
    for (const auto [row, first, end] : part.origins) {
      joined.origins.push_back(
          {row + joined.rows.size(), first + joined.points.size(), end + joined.points.size()});
    }
    for (const Point point : part.points) joined.points.push_back(point);
    joined.rows.append(part.rows);
    joined.dropped_loops += part.dropped_loops;

    const Coordinates& places = part.coordinates;
    if (!places.points.empty()) {
      joined.coordinates.geographic =
          places.geographic && (joined.coordinates.points.empty() || joined.coordinates.geographic);
      if (!places.system.empty()) joined.coordinates.system = places.system;
    }
    for (Vertex v = 0; v < places.points.size(); ++v) {
      if (!std::isnan(places.points[v].x)) joined.place(renamed[v].u, places.points[v]);
    }
    renamed += part.names.size();
    part = Records();
  }
  if (!joined.origins.empty()) joined.origins.resize(joined.ends.size());
  return joined;
}

}  // namespace isthmus::io::detail
