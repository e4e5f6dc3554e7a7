// Builds compressed rows in two counting sorts. The first deals the link ends into buckets of
// consecutive vertices; the second orders one bucket, which fits in a core's cache. Both are stable
// and keep a vertex's incoming and outgoing ends apart, so a sorted edge list needs no further
// sort.
#include <isthmus/detail/graph/rows.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <isthmus/detail/pool/counting_sort.hpp>

#include "graph_sort.hpp"

namespace isthmus::detail {
namespace {

// Twice a vertex's place in its bucket, plus one for an outgoing end.
using HalfRow = std::uint16_t;

constexpr unsigned kWidestBucketBits = 15;
constexpr std::uint64_t kEndsPerBucket = std::uint64_t{1} << 16;
constexpr std::uint64_t kEnoughBuckets = 1024;  // more write streams than this leave the cache
constexpr std::uint64_t kSharedBuckets = 256;   // a small graph gets smaller ones, for many workers
constexpr std::uint64_t kFewestEndsPerBucket = 2048;
constexpr std::uint64_t kLeastSharedEnds = std::uint64_t{1} << 18;
constexpr std::size_t kRowsPerTask = 64;

unsigned bucket_bits(std::uint64_t vertex_count, std::uint64_t ends) {
  const std::uint64_t to_share =
      std::clamp<std::uint64_t>(ends / kFewestEndsPerBucket, 1, kSharedBuckets);
  const std::uint64_t buckets = std::clamp(ends / kEndsPerBucket, to_share, kEnoughBuckets);
  return std::min(static_cast<unsigned>(std::bit_width(vertex_count / buckets)), kWidestBucketBits);
}

struct Repeated {
  std::uint64_t dropped = 0;
  std::uint64_t parallel = 0;

  void operator+=(const Repeated& other) {
    dropped += other.dropped;
    parallel += other.parallel;
  }
};

struct Scratch {
  std::vector<Vertex> ends;
  std::vector<std::uint32_t> slots;
};

class RowBuilder {
 public:
  RowBuilder(Workers& workers, std::uint64_t vertex_count, std::uint64_t edges, LinkCount rule)
      : workers_(workers),
        vertex_count_(vertex_count),
        id_bits_(static_cast<unsigned>(std::bit_width(vertex_count))),
        bits_(bucket_bits(vertex_count, 2 * edges)),
        buckets_(chunk_count(vertex_count, std::size_t{1} << bits_)),
        rule_(rule),
        repeated_(buckets_) {}

  Rows build(std::span<const Edge> edges) && {
    deal(edges);
    return finish();
  }

  DirectedRows build_directed(std::span<const Edge> arcs) && {
    deal(arcs);
    make_room_for_halves();
    Rows links = finish();
    return {std::move(links), std::move(halves_[1]), std::move(halves_[0])};
  }

 private:
  Rows finish() {
    order_buckets();
    half_rows_.release();
    Repeated total;
    for (const Repeated& bucket : repeated_) total += bucket;
    if (total.dropped != 0) close_gaps();
    rows_.parallel_links = total.parallel / 2;
    if (rows_.neighbours.size() >= kNoVertex) {
      for (std::size_t v = 0; v < vertex_count_; ++v) {
        check_degree(v, rows_.offsets[v + 1] - rows_.offsets[v]);
      }
    }
    return std::move(rows_);
  }

  [[nodiscard]] std::size_t first_vertex(std::size_t bucket) const {
    return std::min<std::size_t>(bucket << bits_, vertex_count_);
  }
  [[nodiscard]] std::size_t row_count(std::size_t bucket) const {
    return first_vertex(bucket + 1) - first_vertex(bucket);
  }
  [[nodiscard]] std::size_t end_count(std::size_t bucket) const {
    return starts_[bucket + 1] - starts_[bucket];
  }

  void deal(std::span<const Edge> edges) {
    const auto count = [edges, bits = bits_, limit = vertex_count_](Chunk chunk,
                                                                    std::uint64_t* counts) {
      // A list is often sorted by its first ends, and each count would wait for the one before.
      std::size_t bucket = 0;
      std::uint64_t run = 0;
      for (const Edge edge : edges.subspan(chunk.begin, chunk.end - chunk.begin)) {
        if (std::max(edge.u, edge.v) >= limit) {
          throw std::out_of_range("vertex " + std::to_string(std::max(edge.u, edge.v)) +
                                  " is not in a graph of " + std::to_string(limit) + " vertices");
        }
        if (edge.u == edge.v) continue;
        if (edge.u >> bits != bucket)
          counts[std::exchange(bucket, edge.u >> bits)] += std::exchange(run, 0);
        ++run;
        ++counts[edge.v >> bits];
      }
      if (run > 0) counts[bucket] += run;
    };
    CountingSort sort(workers_, edges.size(), buckets_, count);
    starts_ = sort.starts();
    rows_.self_loops = edges.size() - starts_.back() / 2;
    rows_.neighbours = touched_array<Vertex>(workers_, starts_.back());
    half_rows_ = touched_array<HalfRow>(workers_, starts_.back());
    sort.place([&](Chunk chunk, std::uint64_t* slots) {
      Vertex* const ends = rows_.neighbours.data();
      HalfRow* const half_rows = half_rows_.data();
      const unsigned bits = bits_;
      const Vertex mask = (Vertex{1} << bits) - 1;
      for (const Edge edge : edges.subspan(chunk.begin, chunk.end - chunk.begin)) {
        if (edge.u == edge.v) continue;
        const std::uint64_t out = slots[edge.u >> bits]++;
        ends[out] = edge.v;
        half_rows[out] = static_cast<HalfRow>(2 * (edge.u & mask) + 1);
        const std::uint64_t in = slots[edge.v >> bits]++;
        ends[in] = edge.u;
        half_rows[in] = static_cast<HalfRow>(2 * (edge.v & mask));
      }
    });
  }

  void make_room_for_halves() {
    out_starts_.resize(buckets_ + 1);
    workers_.for_each_task(buckets_, [&](std::size_t bucket, unsigned /*worker*/) {
      const HalfRow* const first = half_rows_.data() + starts_[bucket];
      out_starts_[bucket + 1] = std::count_if(first, first + end_count(bucket),
                                              [](HalfRow half) { return half % 2 == 1; });
    });
    std::partial_sum(out_starts_.begin(), out_starts_.end(), out_starts_.begin());
    for (Rows& half : halves_) {
      half.offsets = touched_array<std::uint64_t>(workers_, vertex_count_ + 1);
      half.offsets[vertex_count_] = out_starts_.back();
      half.neighbours = touched_array<Vertex>(workers_, out_starts_.back());
    }
  }

  [[nodiscard]] bool is_directed() const { return !out_starts_.empty(); }

  template <class Index>
  void place_halves(std::size_t bucket, const Index* starts) {
    for (const std::size_t side : {0, 1}) {
      std::uint64_t* const offsets = halves_[side].offsets.data() + first_vertex(bucket);
      std::uint64_t at = side == 1 ? out_starts_[bucket] : starts_[bucket] - out_starts_[bucket];
      for (std::size_t row = 0, rows = row_count(bucket); row < rows; ++row) {
        offsets[row] = at;
        at += starts[2 * row + side + 1] - starts[2 * row + side];
      }
    }
  }

  // Short halves are copied at one width, which mispredicts nothing; the next overwrites the
  // excess.
  template <class Index>
  void copy_halves(std::size_t bucket, std::size_t first, std::size_t last, const Vertex* grouped,
                   const Index* starts) {
    constexpr std::size_t kWidth = 8;
    for (const std::size_t side : {0, 1}) {
      const std::uint64_t* const offsets = halves_[side].offsets.data() + first_vertex(bucket);
      Vertex* const ends = halves_[side].neighbours.data();
      for (std::size_t row = first; row < last; ++row) {
        const Index* const half = starts + 2 * row + side;
        if (half[1] - half[0] <= kWidth && offsets[row] + kWidth <= offsets[last - 1]) {
          std::memcpy(ends + offsets[row], grouped + half[0], kWidth * sizeof(Vertex));
        } else {
          std::copy(grouped + half[0], grouped + half[1], ends + offsets[row]);
        }
      }
    }
  }

  void order_buckets() {
    rows_.offsets = touched_array<std::uint64_t>(workers_, vertex_count_ + 1);
    rows_.offsets[vertex_count_] = starts_.back();
    // A bucket with more than this would keep the other workers waiting, so they all share it.
    const std::uint64_t most_alone =
        std::clamp<std::uint64_t>(starts_.back() / 128, kLeastSharedEnds, kNoVertex);
    std::vector<Scratch> scratch(workers_.count());
    workers_.for_each_task(buckets_, [&](std::size_t bucket, unsigned worker) {
      if (end_count(bucket) <= most_alone) order_alone(bucket, scratch[worker]);
    });
    scratch.clear();
    for (std::size_t bucket = 0; bucket < buckets_; ++bucket) {
      if (end_count(bucket) > most_alone) order_together(bucket);
    }
  }

  void order_alone(std::size_t bucket, Scratch& scratch) {
    const std::size_t size = end_count(bucket);
    const std::size_t rows = row_count(bucket);
    const Vertex* const ends = rows_.neighbours.data() + starts_[bucket];
    const HalfRow* const half_rows = half_rows_.data() + starts_[bucket];
    if (scratch.ends.size() < size) scratch.ends.resize(size);
    scratch.slots.assign(2 * rows + 2, 0);
    std::uint32_t* const slots = scratch.slots.data();
    Vertex* const grouped = scratch.ends.data();
    for (std::size_t at = 0; at < size; ++at) ++slots[half_rows[at] + 2];
    std::partial_sum(slots, slots + 2 * rows + 2, slots);
    for (std::size_t at = 0; at < size; ++at) grouped[slots[half_rows[at] + 1]++] = ends[at];
    repeated_[bucket] = finish_rows(bucket, 0, rows, grouped, slots);
    if (!is_directed()) return;
    place_halves(bucket, slots);
    copy_halves(bucket, 0, rows, grouped, slots);
  }

  void order_together(std::size_t bucket) {
    const std::size_t size = end_count(bucket);
    const std::size_t rows = row_count(bucket);
    Vertex* const ends = rows_.neighbours.data() + starts_[bucket];
    const HalfRow* const half_rows = half_rows_.data() + starts_[bucket];
    const PageArray<Vertex> grouped = touched_array<Vertex>(workers_, size);
    CountingSort sort(workers_, size, 2 * rows, [&](Chunk chunk, std::uint64_t* counts) {
      for (std::size_t at = chunk.begin; at < chunk.end; ++at) ++counts[half_rows[at]];
    });
    sort.place([&](Chunk chunk, std::uint64_t* slots) {
      for (std::size_t at = chunk.begin; at < chunk.end; ++at) {
        grouped[slots[half_rows[at]]++] = ends[at];
      }
    });
    const std::uint64_t* const starts = sort.starts().data();
    for (std::size_t half = 0; half < 2 * rows; ++half) {
      const std::span<Vertex> ids(grouped.data() + starts[half], grouped.data() + starts[half + 1]);
      if (ids.size() > kLeastSharedEnds) sort_ids(workers_, ids, ends + starts[half], id_bits_);
    }
    if (is_directed()) place_halves(bucket, starts);
    std::vector<Repeated> repeated(chunk_count(rows, kRowsPerTask));
    workers_.for_each_chunk(0, rows, kRowsPerTask, [&](const Chunk& chunk) {
      repeated[chunk.index] = finish_rows(bucket, chunk.begin, chunk.end, grouped.data(), starts);
      if (is_directed()) copy_halves(bucket, chunk.begin, chunk.end, grouped.data(), starts);
    });
    for (const Repeated& part : repeated) repeated_[bucket] += part;
  }

  // Moves some of a bucket's rows from `grouped`, where half-row `h` begins at `starts[h]`, into
  // the graph.
  template <class Index>
  Repeated finish_rows(std::size_t bucket, std::size_t first, std::size_t last, Vertex* grouped,
                       const Index* starts) {
    const std::uint64_t base = starts_[bucket];
    Vertex* const ends = rows_.neighbours.data() + base;
    std::uint64_t* const offsets = rows_.offsets.data() + first_vertex(bucket);
    const std::size_t begin = starts[2 * first];
    const std::size_t end = starts[2 * last];

    // If the ids fail to rise only where a row begins, every row is finished as it stands.
    Index falls = 0;
    for (std::size_t at = begin + 1; at < end; ++at) falls += grouped[at - 1] >= grouped[at];
    for (std::size_t row = first; row < last; ++row) {
      const std::size_t at = starts[2 * row];
      offsets[row] = base + at;
      if (at > begin && at < starts[2 * row + 2]) falls -= grouped[at - 1] >= grouped[at];
    }
    Repeated repeated;
    if (falls == 0) {
      std::copy(grouped + begin, grouped + end, ends + begin);
      return repeated;
    }
    // Likewise, if the other falls are all between the halves of a row, no half needs a sort.
    for (std::size_t row = first; row < last; ++row) {
      const Index* const at = starts + 2 * row;
      const std::size_t middle = std::clamp<std::size_t>(at[1], begin + 1, end - 1);
      falls -= (at[0] < at[1]) & (at[1] < at[2]) & (grouped[middle - 1] >= grouped[middle]);
    }
    for (std::size_t row = first; row < last; ++row) {
      const Index* const at = starts + 2 * row;
      const std::span<Vertex> in(grouped + at[0], grouped + at[1]);
      const std::span<Vertex> out(grouped + at[1], grouped + at[2]);
      const auto sort_halves = [&] {
        if (falls != 0 && in.size() > 1) sort_ids(in, ends + at[0], id_bits_);
        if (falls != 0 && out.size() > 1) sort_ids(out, ends + at[0], id_bits_);
      };
      if (is_directed()) sort_halves();
      if (const std::size_t size = at[2] - at[0]; size <= 8 && at[0] + 8 <= end) {
        const unsigned repeats = size <= 4 ? sort_short_row<4>(grouped + at[0], size, ends + at[0])
                                           : sort_short_row<8>(grouped + at[0], size, ends + at[0]);
        if (rule_ == LinkCount::sum || repeats == 0) {
          repeated.parallel += repeats;
          continue;
        }
      }
      if (!is_directed()) sort_halves();
      repeated += merge_halves(in, out, ends + at[0]);
    }
    return repeated;
  }

  // Fills what the rule leaves of the row with kNoVertex.
  Repeated merge_halves(std::span<Vertex> in, std::span<Vertex> out, Vertex* row) const {
    Vertex* end = row + in.size() + out.size();
    if (rule_ == LinkCount::sum) {
      merge_ids(in, out, row);
    } else {
      end = std::set_union(in.begin(), in.end(), out.begin(), out.end(), row);
    }
    if (rule_ == LinkCount::one) end = std::unique(row, end);
    Repeated repeated;
    repeated.dropped = in.size() + out.size() - static_cast<std::size_t>(end - row);
    std::fill_n(end, repeated.dropped, kNoVertex);
    Vertex repeats = 0;  // narrow, so that the loop runs on vectors; a longer row is refused
    for (std::ptrdiff_t at = 1; at < end - row; ++at) repeats += row[at - 1] == row[at];
    repeated.parallel = repeats;
    return repeated;
  }

  void close_gaps() {
    std::vector<std::uint64_t> starts(buckets_ + 1);
    for (std::size_t bucket = 0; bucket < buckets_; ++bucket) {
      starts[bucket + 1] = starts[bucket] + end_count(bucket) - repeated_[bucket].dropped;
    }
    PageArray<Vertex> kept = touched_array<Vertex>(workers_, starts.back());
    workers_.for_each_task(buckets_, [&](std::size_t bucket, unsigned) {
      const std::size_t last = first_vertex(bucket + 1);
      std::uint64_t to = starts[bucket];
      for (std::size_t v = first_vertex(bucket); v < last; ++v) {
        const std::uint64_t end = v + 1 == last ? starts_[bucket + 1] : rows_.offsets[v + 1];
        std::uint64_t from = std::exchange(rows_.offsets[v], to);
        for (; from < end && rows_.neighbours[from] != kNoVertex; ++from) {
          kept[to++] = rows_.neighbours[from];
        }
      }
    });
    rows_.offsets[vertex_count_] = starts.back();
    rows_.neighbours = std::move(kept);
  }

  Workers& workers_;
  std::uint64_t vertex_count_;
  unsigned id_bits_;
  unsigned bits_;
  std::size_t buckets_;
  LinkCount rule_;
  std::vector<Repeated> repeated_;     // link ends, by bucket
  std::vector<std::uint64_t> starts_;  // of the buckets
  PageArray<HalfRow> half_rows_;
  Rows rows_;
  std::vector<std::uint64_t> out_starts_;  // of the buckets' outgoing ends; empty if undirected
  std::array<Rows, 2> halves_;             // incoming, outgoing
};

}  // namespace

Rows build_rows(Workers& workers, std::uint64_t vertex_count, std::span<const Edge> edges,
                LinkCount rule) {
  check_vertex_count(vertex_count);
  return RowBuilder(workers, vertex_count, edges.size(), rule).build(edges);
}

DirectedRows build_directed_rows(Workers& workers, std::uint64_t vertex_count,
                                 std::span<const Edge> arcs) {
  check_vertex_count(vertex_count);
  return RowBuilder(workers, vertex_count, arcs.size(), LinkCount::sum).build_directed(arcs);
}

}  // namespace isthmus::detail
