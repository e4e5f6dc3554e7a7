#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <isthmus/detail/memory/workspace.hpp>
#include <isthmus/detail/pool/counting_sort.hpp>
#include <isthmus/detail/pool/workers.hpp>

namespace isthmus::detail {

inline constexpr unsigned kWidestDigit = 11;

/// Deals `from` by each of `Digits` digits in turn, back and forth, from the bit `shift` up. All
/// are counted in one pass.
template <unsigned Digits, class T, class Key>
void deal_by_digits(std::span<T> from, std::span<T> into, unsigned shift, unsigned width, Key key) {
  const std::size_t radix = std::size_t{1} << width;
  std::array<std::array<std::uint32_t, std::size_t{1} << kWidestDigit>, Digits> next;
  for (auto& counts : next) std::fill_n(counts.begin(), radix, 0);
  for (std::size_t at = 0; at < from.size(); ++at) {
    __builtin_prefetch(&into[at], 1);  // in order here, as the deal would miss at random
    const std::uint64_t bits = key(from[at]) >> shift;
    ++next[0][bits & (radix - 1)];
    if constexpr (Digits == 2) ++next[1][bits >> width & (radix - 1)];
  }
  for (auto& places : next) {
    std::exclusive_scan(places.begin(), places.begin() + radix, places.begin(), std::uint32_t{0});
    for (const T& item : from) into[places[key(item) >> shift & (radix - 1)]++] = item;
    std::swap(from, into);
    shift += width;
  }
}

/// Sorts `from` into `into` on one thread, stably, by the low `bits` of the key, above which all
/// agree. Spoils `from`. Two passes over the top bits leave few items out of order, so only those
/// are sorted further.
template <class T, class Key>
void sort_bucket(std::span<T> from, std::span<T> into, unsigned bits, Key key) {
  constexpr std::size_t kTooFewForRadix = 24;
  const auto is_less = [&](const T& a, const T& b) { return key(a) < key(b); };
  if (from.size() <= kTooFewForRadix || std::is_sorted(from.begin(), from.end(), is_less)) {
    for (std::size_t done = 0; done < from.size(); ++done) {
      std::size_t at = done;
      for (; at > 0 && is_less(from[done], into[at - 1]); --at) into[at] = into[at - 1];
      into[at] = from[done];
    }
    return;
  }
  const unsigned widest =
      std::min(static_cast<unsigned>(std::bit_width(from.size())), kWidestDigit);
  const unsigned passes = bits > widest ? 2 : 1;
  const unsigned low_bits = bits - std::min(bits, passes * widest);
  const auto width = static_cast<unsigned>(chunk_count(bits - low_bits, passes));
  if (passes == 1) return deal_by_digits<1>(from, into, low_bits, width, key);
  deal_by_digits<2>(from, into, low_bits, width, key);
  std::copy(from.begin(), from.end(), into.begin());
  for (std::size_t at = 1; low_bits > 0 && at < into.size(); ++at) {
    if (!is_less(into[at], into[at - 1])) continue;
    const auto is_tied = [&, top = key(into[at]) >> low_bits](std::size_t other) {
      return key(into[other]) >> low_bits == top;
    };
    std::size_t first = at;
    while (first > 0 && is_tied(first - 1)) --first;
    while (at < into.size() && is_tied(at)) ++at;
    sort_bucket(from.subspan(first, at - first), into.subspan(first, at - first), low_bits, key);
  }
}

template <class T, class Key>
bool is_sorted_by(Workers& workers, std::span<T> items, const Key& key) {
  constexpr std::size_t kGlance = 64;
  const auto ascends = [&](std::size_t begin, std::size_t end) {
    return std::is_sorted(items.data() + begin, items.data() + std::min(end, items.size()),
                          [&](const T& a, const T& b) { return key(a) < key(b); });
  };
  if (!ascends(0, kGlance)) return false;
  std::vector<std::uint8_t> descends(chunk_count(items.size(), kStreamGrain));
  workers.for_each_chunk(0, items.size(), kStreamGrain, [&](const Chunk& chunk) {
    descends[chunk.index] = !ascends(chunk.begin, chunk.end + 1);
  });
  return std::count(descends.begin(), descends.end(), 1) == 0;
}

/// Sorts items whose keys differ in their low `bits` only. They are dealt into buckets by the top
/// ones of these, and each bucket is sorted in one worker's cache. A bucket that would keep the
/// other workers waiting is dealt again.
template <class T, class Key>
void sort_low_bits(Workers& workers, std::span<T> items, std::span<T> spare, unsigned bits,
                   const Key& key) {
  constexpr std::size_t kItemsInBucket = 2048;
  const unsigned top_bits =
      std::min({bits, 10U, static_cast<unsigned>(std::bit_width(items.size() / kItemsInBucket))});
  if (top_bits == 0) {
    std::copy(items.begin(), items.end(), spare.data());
    return sort_bucket<T>(spare, items, bits, key);
  }
  const std::size_t buckets = std::size_t{1} << top_bits;
  const unsigned shift = bits - top_bits;
  const auto for_each_item = [=](const Chunk& chunk, std::uint64_t* slots, auto visit) {
    const auto bucket = [=](const T& item) { return (key(item) >> shift) & (buckets - 1); };
    for (const T& item : items.subspan(chunk.begin, chunk.end - chunk.begin)) {
      visit(item, slots[bucket(item)]++);
    }
  };
  CountingSort sort(workers, items.size(), buckets, [&](const Chunk& chunk, std::uint64_t* counts) {
    for_each_item(chunk, counts, [](const T& /*item*/, std::size_t /*count*/) {});
  });
  sort.place([&](const Chunk& chunk, std::uint64_t* slots) {
    for_each_item(chunk, slots, [spare](const T& item, std::size_t at) { spare[at] = item; });
  });

  const auto part = [&starts = sort.starts()](std::span<T> whole, std::size_t bucket) {
    return whole.subspan(starts[bucket], starts[bucket + 1] - starts[bucket]);
  };
  const std::size_t most_alone =
      std::clamp<std::size_t>(items.size() / 128, kStreamGrain, UINT32_MAX);
  workers.for_each_task(buckets, [&](std::size_t bucket, unsigned /*worker*/) {
    if (part(items, bucket).size() > most_alone) return;
    sort_bucket<T>(part(spare, bucket), part(items, bucket), shift, key);
  });
  for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
    const std::span<T> from = part(spare, bucket);
    const std::span<T> into = part(items, bucket);
    if (into.size() <= most_alone) continue;
    workers.for_each_chunk(0, into.size(), kStreamGrain, [&](const Chunk& chunk) {
      std::copy(from.data() + chunk.begin, from.data() + chunk.end, into.data() + chunk.begin);
    });
    if (!is_sorted_by(workers, into, key)) sort_low_bits(workers, into, from, shift, key);
  }
}

/// Sorts stably and in parallel by a key of at most `greatest_key`.
template <class T, class Key>
void radix_sort(Workers& workers, Workspace& workspace, std::span<T> items,
                std::uint64_t greatest_key, const Key& key) {
  const auto wide_key = [key](const T& item) -> std::uint64_t { return key(item); };
  if (is_sorted_by(workers, items, wide_key)) return;
  const Buffer<T> spare(workspace, items.size());
  sort_low_bits<T>(workers, items, {spare.data(), items.size()},
                   static_cast<unsigned>(std::bit_width(greatest_key)), wide_key);
}

/// A key by which links sort as Edge does, and its greatest value.
struct LinkKey {
  explicit LinkKey(std::uint32_t vertex_count)
      : shift(static_cast<unsigned>(std::bit_width(vertex_count))),
        greatest(std::uint64_t{vertex_count} << shift) {}

  std::uint64_t operator()(const auto& link) const {
    return std::uint64_t{link.u} << shift | link.v;
  }

  unsigned shift;
  std::uint64_t greatest;
};

}  // namespace isthmus::detail
