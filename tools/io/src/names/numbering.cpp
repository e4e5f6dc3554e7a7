#include "names/numbering.hpp"

#include <isthmus/detail/pool/radix_sort.hpp>

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kMostWaiting = kGrain;

// The largest id over the number of edges, up to which a bitmap of the ids is small enough.
constexpr std::uint64_t kSparsestBitmap = 24;

template <class Map>
void renumber(Workers& workers, const EdgeList& list, const Map& map) {
  for_each_index(workers, list.size(), [edges = list.span(), map](std::size_t at) {
    edges[at] = {map(edges[at].u), map(edges[at].v)};
  });
}

// 32 consecutive ids: which of them occur, and how many occur before them.
struct IdGroup {
  std::uint32_t present;
  Vertex before;
};

[[gnu::always_inline]] inline void rank_ids_portably(std::span<Edge> edges, const IdGroup* groups) {
  for (Edge& edge : edges) {
    const IdGroup u = groups[edge.u / 32];
    const IdGroup v = groups[edge.v / 32];
    // Each counts its own bit too, which spares a mask.
    edge = {u.before + __builtin_popcount(u.present << (31 - edge.u % 32)) - 1,
            v.before + __builtin_popcount(v.present << (31 - edge.v % 32)) - 1};
  }
}

#ifdef __x86_64__
// A portable build would call a library to count the bits.
[[gnu::target("popcnt")]] void rank_ids_with_popcnt(std::span<Edge> edges, const IdGroup* groups) {
  rank_ids_portably(edges, groups);
}
#endif

// Replaces each id by the number of ids below it that occur.
void rank_ids(std::span<Edge> edges, const IdGroup* groups) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("popcnt")) return rank_ids_with_popcnt(edges, groups);
#endif
  rank_ids_portably(edges, groups);
}

// Each lane marks a share of the edges in a bitmap of its own, so that no line is shared.
PageArray<IdGroup> mark_ids(Workers& workers, std::span<const Edge> edges, std::size_t groups) {
  const std::size_t lanes =
      std::clamp<std::size_t>(edges.size() / std::max(groups, kGrain), 1, workers.count());
  const auto bitmaps = touched_array<std::uint32_t>(workers, lanes * groups);
  workers.for_each_task(lanes, [&](std::size_t lane, unsigned) {
    std::uint32_t* const bitmap = bitmaps.data() + lane * groups;
    std::fill_n(bitmap, groups, 0);
    const std::size_t begin = edges.size() * lane / lanes;
    for (const Edge edge : edges.subspan(begin, edges.size() * (lane + 1) / lanes - begin)) {
      bitmap[edge.u / 32] |= std::uint32_t{1} << edge.u % 32;
      bitmap[edge.v / 32] |= std::uint32_t{1} << edge.v % 32;
    }
  });
  auto merged = touched_array<IdGroup>(workers, groups);
  for_each_index(workers, groups, [&](std::size_t group) {
    merged[group].present = 0;
    for (auto at = group; at < bitmaps.size(); at += groups) merged[group].present |= bitmaps[at];
  });
  return merged;
}

}  // namespace

void NamedEnds::place(Vertex v, Point point) {
  if (coordinates.points.size() <= v) coordinates.points.resize(std::size_t{v} + 1, kNowhere);
  coordinates.points[v] = point;
}

void NamedEnds::assign_names(Workers& workers, Strings texts) {
  NameStore store{.count = static_cast<Vertex>(texts.size())};
  bool integers = store.count != 0;
  for (Vertex v = 0; v < store.count && integers; ++v) integers = is_plain_integer(texts[v]);
  if (!integers) {
    store.texts = std::move(texts);
    names = std::move(store).into_names();
    return;
  }
  std::vector<Vertex> order(store.count);
  std::iota(order.begin(), order.end(), 0);
  const auto by_value = [&](Vertex v) { return std::pair(texts[v].size(), texts[v]); };
  std::ranges::stable_sort(order, {}, by_value);
  const bool numeric = to_unsigned(texts[order.back()]) &&
                       std::ranges::adjacent_find(order, {}, by_value) == order.end();
  std::vector<Vertex> rank(store.count);
  for (Vertex v = 0; v < store.count; ++v) {
    rank[order[v]] = v;
    if (numeric) {
      store.numbers.push_back(to_unsigned(texts[order[v]]).value_or(0));
    } else {
      store.texts.push_back(texts[order[v]]);
    }
  }
  renumber(workers, ends, [&](Vertex v) { return rank[v]; });
  const auto points = std::exchange(coordinates.points, {});
  for (Vertex v = 0; v < points.size(); ++v) place(rank[v], points[v]);
  names = std::move(store).into_names();
}

void EdgeCollector::add(std::string_view u, std::string_view v) {
  if (stage_ != Stage::numbered_texts && is_plain_integer(u) && is_plain_integer(v)) {
    const auto first = to_unsigned(u);
    const auto second = to_unsigned(v);
    if (first && second) return add(Pair{*first, *second});
  }
  advance_to(Stage::numbered_texts);
  waiting_.push_back(u);
  waiting_.push_back(v);
  if (waiting_.size() == kMostWaiting) number_waiting();
}

void EdgeCollector::number_waiting() {
  if (waiting_.size() == 0) return;
  batch_.resize(waiting_.size());
  for (std::size_t at = 0; at < batch_.size(); ++at) batch_[at] = waiting_[at];
  texts_.intern_ends(workers_, workspace_, batch_.span(),
                     edges_.extend(workers_, batch_.size() / 2));
  waiting_ = {};
}

const NameTable& EdgeCollector::texts() {
  number_waiting();
  return texts_;
}

void EdgeCollector::add(Pair pair) {
  number_waiting();
  id_bits_ |= pair.u | pair.v;
  if (id_bits_ > UINT32_MAX) advance_to(Stage::numbered_values);
  edges_.push_back({number(pair.u), number(pair.v)});
}

void EdgeCollector::add(const Batch& batch) {
  for (const ScannedEnds* piece : batch.pieces) id_bits_ |= piece->id_bits;
  if (stage_ == Stage::values && id_bits_ <= UINT32_MAX) return edges_.append(workers_, batch, {});
  const auto has_pairs = [](const ScannedEnds* piece) { return !piece->pairs.empty(); };
  if (has_texts() &&
      std::ranges::any_of(batch.pieces, has_pairs)) {  // scanned before the first text
    for (const ScannedEnds* piece : batch.pieces) {
      for (const Pair pair : piece->pairs) add(pair);
    }
    return;
  }
  advance_to(Stage::numbered_values);
  number_waiting();
  batch_.resize(2 * batch.starts.back());
  workers_.for_each_task(batch.pieces.size(), [&](std::size_t piece, unsigned) {
    auto* out =
        std::ranges::copy(batch.pieces[piece]->names, batch_.data() + 2 * batch.starts[piece]).out;
    for (const Pair& pair : batch.pieces[piece]->pairs) {
      *out++ = bytes_of(pair.u);
      *out++ = bytes_of(pair.v);
    }
  });
  NameTable& table = has_texts() ? texts_ : values_;
  table.intern_ends(workers_, workspace_, batch_.span(),
                    edges_.extend(workers_, batch.starts.back()));
}

Vertex EdgeCollector::number(std::uint64_t value) {
  if (stage_ == Stage::values) return static_cast<Vertex>(value);
  if (stage_ == Stage::numbered_values) return values_.intern(bytes_of(value));
  return texts_.intern(fmt::format_int(value).c_str());
}

void EdgeCollector::advance_to(Stage stage) {
  if (stage <= stage_) return;
  if (std::exchange(stage_, stage) == Stage::values) number_edges();
  if (stage != Stage::numbered_texts) return;
  const Strings values = values_.take_names();
  for (std::size_t v = 0; v < values.size(); ++v) number(value_at<std::uint64_t>(values[v].data()));
}

void EdgeCollector::number_edges() {
  const std::size_t most = std::min(2 * workers_.count(), 16U) * kGrain;
  for (std::size_t first = 0; first < edges_.size(); first += most) {
    const std::span<Edge> part =
        edges_.span().subspan(first, std::min(most, edges_.size() - first));
    const PageArray<std::uint64_t> values(2 * part.size());
    batch_.resize(values.size());
    for_each_index(workers_, values.size(), [&](std::size_t at) {
      batch_[at] = bytes_of(values[at] = at % 2 == 0 ? part[at / 2].u : part[at / 2].v);
    });
    values_.intern_ends(workers_, workspace_, batch_.span(), part);
  }
}

void EdgeCollector::finish(NamedEnds& into) && {
  number_waiting();
  if (id_bits_ > kSparsestBitmap * edges_.size() + kGrain) advance_to(Stage::numbered_values);
  if (stage_ == Stage::values) into.names = close_gaps();
  if (stage_ == Stage::numbered_values) into.names = order_values();
  into.ends = std::move(edges_);
  if (stage_ == Stage::numbered_texts) into.assign_names(workers_, texts_.take_names());
}

Names EdgeCollector::close_gaps() {
  const PageArray<IdGroup> groups = mark_ids(workers_, edges_.span(), id_bits_ / 32 + 1);
  std::uint64_t count = 0;
  std::uint64_t first = 0;
  std::uint64_t end = 0;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    IdGroup& group = groups[index];
    group.before = static_cast<Vertex>(count);
    if (group.present == 0) continue;
    if (count == 0) first = 32 * index + std::countr_zero(group.present);
    end = 32 * (index + 1) - std::countl_zero(group.present);
    count += std::popcount(group.present);
  }
  check_vertex_count(count);
  NameStore store{.count = static_cast<Vertex>(count), .first = first};
  if (end - first == count) {
    const auto shift = static_cast<Vertex>(first);
    if (shift != 0) renumber(workers_, edges_, [shift](Vertex id) { return id - shift; });
    return std::move(store).into_names();
  }
  workers_.for_each_chunk(0, edges_.size(), kGrain, [&](const Chunk& chunk) {
    rank_ids(part_of(edges_.span(), chunk), groups.data());
  });
  store.numbers = touched_array<std::uint64_t>(workers_, count);
  for_each_index(workers_, groups.size(), [&](std::size_t index) {
    std::uint64_t* out = store.numbers.data() + groups[index].before;
    for (std::uint32_t bits = groups[index].present; bits != 0; bits &= bits - 1)
      *out++ = 32 * index + std::countr_zero(bits);
  });
  return std::move(store).into_names();
}

Names EdgeCollector::order_values() {
  const Strings values = values_.take_names();
  const auto value_of = [&](Vertex v) { return value_at<std::uint64_t>(values[v].data()); };
  std::vector<Vertex> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  radix_sort(workers_, workspace_, std::span(order), id_bits_, value_of);
  NameStore store{.count = static_cast<Vertex>(order.size()),
                  .numbers = PageArray<std::uint64_t>(order.size())};
  const PageArray<Vertex> rank(order.size());
  for_each_index(workers_, order.size(), [&](std::size_t v) {
    store.numbers[v] = value_of(order[v]);
    rank[order[v]] = static_cast<Vertex>(v);
  });
  renumber(workers_, edges_, [&](Vertex v) { return rank[v]; });
  return std::move(store).into_names();
}

}  // namespace isthmus::io::detail
