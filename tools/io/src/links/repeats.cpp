// From records to links: which of those between two vertices are one link.
#include <isthmus/io/links.hpp>

#include "links/records.hpp"

namespace isthmus::io {

namespace detail {
namespace {

LinkCount link_count(Repeats rule) {
  if (rule == Repeats::pair) return LinkCount::larger;
  return rule == Repeats::merge ? LinkCount::one : LinkCount::sum;
}

// How many records go each way.
class WayCounts {
 public:
  explicit WayCounts(const Records& records) {
    for (std::size_t at = 0; at < records.marks.size(); ++at)
      ++counts_.at(static_cast<std::size_t>(records.way_of(at)));
    counts_.at(static_cast<std::size_t>(records.way)) += records.ends.size() - records.marks.size();
  }
  std::uint64_t operator[](Way way) const { return counts_.at(static_cast<std::size_t>(way)); }
  [[nodiscard]] bool has_directions() const {
    return (*this)[Way::forward] + (*this)[Way::backward] != 0;
  }

 private:
  std::array<std::uint64_t, static_cast<std::size_t>(Way::undirected) + 1> counts_{};
};

std::uint64_t distinct_loops(std::span<const Edge> edges) {
  NameTable seen;
  return std::ranges::count_if(
      edges, [&](Edge edge) { return edge.u == edge.v && seen.is_new(bytes_of(edge)); });
}

// Pairing takes the larger of the two directions. So turning each identity's larger direction
// upwards makes it add up the identities' links.
void keep_identities_apart(Records& records) {
  const std::span<Edge> ends = records.ends.span();
  // Few pairs are listed both ways, and a filter of hashes spares most others the sorting.
  std::vector<std::uint8_t> ways(std::bit_ceil(4 * ends.size()));
  const auto ways_of = [&](Edge edge) -> std::uint8_t& {
    return ways[mix(std::bit_cast<std::uint64_t>(ascending(edge))) & (ways.size() - 1)];
  };
  for (const Edge edge : ends) ways_of(edge) |= edge.u < edge.v ? 1 : 2;
  const auto link_of = [&](std::size_t at) {
    return std::pair(ascending(ends[at]), records.marks[at].identity);
  };
  std::vector<std::size_t> order;
  for (std::size_t at = 0; at < ends.size(); ++at) {
    if (ways_of(ends[at]) == 3 && records.way_of(at) != Way::undirected) order.push_back(at);
  }
  std::ranges::sort(order, {}, link_of);
  for (auto first = order.begin(), last = first; first != order.end(); first = last) {
    last =
        std::find_if(first, order.end(), [&](auto at) { return link_of(at) != link_of(*first); });
    const auto rises = [&](std::size_t at) { return ends[at].u < ends[at].v; };
    if (2 * std::count_if(first, last, rises) >= last - first) continue;
    for (const std::size_t at : std::span(first, last)) std::swap(ends[at].u, ends[at].v);
  }
}

void tell_of_repeats(Reading& reading, std::uint64_t paired, std::uint64_t apart,
                     std::uint64_t parallel) {
  const Setting pair = option("repeats", "pair");
  const Setting keep = option("repeats", "keep");
  const Setting merge = option("repeats", "merge");
  if (apart != 0) {
    reading.assume(
        "kept the two directions of {} apart, as parallel links, since their ids or kinds differ; "
        "{} counts every record as a link, and {} makes one of the two directions",
        counted(apart, "link"), keep, pair);
  } else if (paired != 0 && parallel != 0) {
    reading.assume(
        "paired the two directions of {} into one, and kept {} as parallel, so not as a bridge; "
        "{} confirms that, {} counts every record as a link, and {} joins all repeats",
        counted(paired, "link"), counted(parallel, "repeated link"), pair, keep, merge);
  } else if (paired != 0) {
    reading.assume(
        "paired the two directions of {} into one; {} confirms that, and {} counts each direction "
        "as a link of its own",
        counted(paired, "link"), pair, keep);
  } else if (parallel != 0) {
    reading.assume(
        "kept {} as parallel, so not as a bridge; {} confirms that, and {} counts a repeated link "
        "once",
        counted(parallel, "repeated link"), keep, merge);
  }
}

Rows apply_rule(Reading& reading, Records& records, Repeats rule) {
  unfold(records);
  const WayCounts ways(records);
  const bool guessed = reading.options().repeats == Repeats::automatic && rule == Repeats::pair;
  const std::size_t listed = records.ends.size();
  const bool has_extras = guessed && ways[Way::undirected] + ways[Way::repeated] != 0;
  for (std::size_t at = 0; has_extras && at < listed; ++at) {
    const Edge edge = records.ends.span()[at];
    // Listed from both ends, an undirected edge is one link whatever arcs run beside it.
    if (records.way_of(at) == Way::undirected && edge.u != edge.v)
      records.ends.push_back({edge.v, edge.u});
  }
  // A loop is dropped, and takes no part in the rule.
  for (std::size_t at = 0; ways[Way::repeated] != 0 && at < listed; ++at) {
    if (records.way_of(at) == Way::repeated) records.ends.span()[at] = {0, 0};
  }
  const bool may_part =
      guessed && !ways.has_directions() && std::ranges::any_of(records.marks, &Mark::identity);
  if (rule != Repeats::keep && !may_part)
    drop_mirrored_arcs(reading.workers(), records.names.size(), records.ends);
  const auto build = [&] {
    return build_rows(reading.workers(), records.names.size(), records.ends.span(),
                      link_count(rule));
  };
  Rows rows = build();
  const auto count_paired = [&] { return listed - rows.self_loops - rows.neighbours.size() / 2; };
  const std::uint64_t both_ways = count_paired();
  // A file that lists most links both ways gives each direction an id.
  if (may_part && both_ways != 0 &&
      (records.has_kinds || 4 * both_ways <= rows.neighbours.size())) {
    records.marks.resize(listed);
    records.marks.resize(records.ends.size(), {.way = Way::undirected});
    keep_identities_apart(records);
    rows = build();
  }
  if (guessed) {
    const std::uint64_t parallel = reading.options().count.empty() ? rows.parallel_links : 0;
    tell_of_repeats(reading, count_paired() - std::min(count_paired(), ways[Way::mirror]),
                    both_ways - count_paired(), parallel);
  }
  if (rule == Repeats::merge && rows.self_loops > 1)
    rows.self_loops = distinct_loops(records.ends.span());
  rows.self_loops -= ways[Way::repeated];
  return rows;
}

// As LoadedGraph::ends lists them.
std::vector<Edge> list_ends(const Records& records) {
  std::vector<Edge> ends;
  ends.reserve(records.link_count());
  for (Vertex u = 0; records.adjacency && u < records.names.size(); ++u) {
    const Rows& rows = *records.adjacency;
    for (std::uint64_t at = rows.offsets[u]; at < rows.offsets[u + 1]; ++at) {
      if (u < rows.neighbours[at]) ends.push_back({u, rows.neighbours[at]});
    }
  }
  for (std::size_t record = 0; record < records.ends.size(); ++record) {
    if (records.way_of(record) != Way::mirror) ends.push_back(records.ends.span()[record]);
  }
  return ends;
}

// The ends, rows and shapes, as far as the options ask for them.
void hand_over_details(const ReadOptions& options, Records& records, LoadedGraph& loaded) {
  const PageArray<Point> points = std::move(records.points);
  const std::vector<Origin> origins = std::move(records.origins);
  const bool has_shapes = options.keep_coordinates && !points.empty();
  if (options.keep_ends || options.keep_rows || has_shapes) loaded.ends = list_ends(records);
  std::vector<std::size_t> rows;
  auto& [shape_points, starts] = loaded.shapes;
  if (has_shapes) starts.push_back(0);
  for (std::size_t record = 0; record < origins.size(); ++record) {
    if (records.way_of(record) == Way::mirror) continue;
    const auto [row, first, end] = origins[record];
    if (options.keep_rows) rows.push_back(row);
    if (!has_shapes) continue;
    shape_points.insert(shape_points.end(), points.data() + first, points.data() + end);
    starts.push_back(shape_points.size());
  }
  if (options.keep_rows)
    loaded.rows = std::move(records.rows)
                      .into_rows(std::move(rows), loaded.ends.size(), loaded.ends, loaded.names);
}

std::uint64_t record_count(const Records& records) {
  return records.ends.size() + records.dropped_loops +
         (records.adjacency ? records.adjacency->neighbours.size() : 0);
}

}  // namespace

LoadedGraph into_graph(Reading& reading, Records records) {
  reading.begin_step("building the graph");
  const ReadOptions& options = reading.options();
  const WayCounts ways(records);
  LoadedGraph loaded{.names = records.names,
                     .format = records.format,
                     .repeats = options.repeats,
                     .records = record_count(records),
                     .directed = ways.has_directions()};
  if (loaded.repeats == Repeats::automatic) {
    const bool undirected =
        records.ends.size() != 0 && ways[Way::undirected] == records.ends.size();
    loaded.repeats = records.is_matrix ? Repeats::merge
                     : undirected      ? Repeats::keep
                                       : Repeats::pair;
  }
  hand_over_details(options, records, loaded);
  Rows rows = records.adjacency && loaded.repeats == Repeats::pair
                  ? std::move(*records.adjacency)
                  : apply_rule(reading, records, loaded.repeats);
  loaded.self_loops = rows.self_loops + records.dropped_loops;
  loaded.graph = std::move(rows).into_graph();
  loaded.notes = reading.note_texts();
  loaded.note_details = reading.notes();
  if (options.keep_coordinates) loaded.coordinates = std::move(records.coordinates);
  auto& points = loaded.coordinates.points;
  if (!points.empty()) points.resize(loaded.names.size(), kNowhere);
  return loaded;
}

LoadedArcs into_arcs(Reading& reading, Records records) {
  LoadedArcs loaded{.names = records.names,
                    .format = records.format,
                    .records = record_count(records),
                    .self_loops = records.dropped_loops,
                    .notes = reading.note_texts(),
                    .note_details = reading.notes()};
  if (reading.options().keep_ends || reading.options().keep_rows) loaded.ends = list_ends(records);
  unfold(records);
  const WayCounts ways(records);
  const std::uint64_t two_way = ways[Way::both] + ways[Way::undirected];
  loaded.arcs.reserve(records.ends.size() + two_way);
  for (const bool both : {false, true}) {
    if (both && two_way == 0) break;
    for (std::size_t record = 0; record < records.ends.size(); ++record) {
      const Way way = records.way_of(record);
      if ((way >= Way::both) != both) continue;
      const auto [u, v] = records.ends.span()[record];
      loaded.self_loops += u == v ? 1 : 0;
      if (u != v && way != Way::backward) loaded.arcs.push_back({u, v});
      if (u != v && way >= Way::backward) loaded.arcs.push_back({v, u});
    }
  }
  return loaded;
}

}  // namespace detail

Graph graph_of_records(std::uint64_t vertex_count, std::span<const Edge> records, Repeats repeats) {
  detail::Workers workers(0, true);
  return build_rows(workers, vertex_count, records, detail::link_count(repeats)).into_graph();
}

RecordLinks link_records(const Graph& graph, std::span<const Edge> records) {
  RecordLinks result;
  std::vector<std::uint64_t> ends(std::size_t{graph.vertex_count()} + 1);  // of each vertex's links
  result.links.reserve(graph.edge_count());
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v) result.links.push_back({u, v});
    }
    ends[u + 1] = result.links.size();
  }
  const auto links_of = [&](Edge record) {
    const auto [u, v] = detail::ascending(record);
    const Edge* const all = result.links.data();
    const auto [first, end] = std::equal_range(all + ends[u], all + ends[u + 1], Edge{u, v});
    return std::pair<std::uint64_t, std::uint64_t>(first - all, end - first);
  };
  // At the first of some parallel links: how many of their records rise, and how many fall.
  std::vector<std::array<std::uint32_t, 2>> seen(graph.has_parallel_links() ? result.links.size()
                                                                            : 0);
  std::vector<std::pair<std::size_t, std::uint32_t>> falling;
  result.link_of.resize(records.size(), RecordLinks::kNoLink);
  for (std::size_t at = 0; at < records.size(); ++at) {
    const auto [first, count] = links_of(records[at]);
    if (count != 0) result.link_of[at] = first;
    if (count <= 1) continue;
    const bool rises = records[at].u < records[at].v;
    const std::uint32_t rank = seen[first][rises ? 0 : 1]++;
    if (rises) result.link_of[at] += rank % count;
    if (!rises) falling.emplace_back(at, rank);
  }
  // Paired records share their links. Those that were kept apart take the links that are left.
  for (const auto& [at, rank] : falling) {
    const auto [first, count] = links_of(records[at]);
    const auto [up, down] = seen[first];
    result.link_of[at] += (rank + (count > std::max(up, down) ? count - down : 0)) % count;
  }
  return result;
}

}  // namespace isthmus::io
