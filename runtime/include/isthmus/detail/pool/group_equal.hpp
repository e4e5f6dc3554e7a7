// Grouping without a shared table. Each chunk first drops the repeats that it can remember, so a
// large group costs little. The rest is dealt by hash into buckets that fit a core's own cache.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/detail/memory/workspace.hpp>
#include <isthmus/detail/pool/counting_sort.hpp>
#include <isthmus/detail/pool/workers.hpp>

namespace isthmus::detail {

/// Groups the indexes below `leader.size()`; see host::group_equal.
template <class Hash, class Equal>
void group_equal(Workers& workers, Workspace& workspace, std::span<std::uint32_t> leader,
                 std::uint8_t* has_followers, const Hash& hash, const Equal& equal) {
  struct Entry {
    std::uint32_t hash;
    std::uint32_t index;
  };
  constexpr Entry kFree{0, ~std::uint32_t{0}};
  constexpr std::size_t kRemembered = 2048;
  constexpr std::size_t kEntriesInBucket = 2048;
  constexpr std::size_t kMostBuckets = 1024;
  const std::size_t size = leader.size();
  const std::size_t buckets = std::min(size / kEntriesInBucket + 1, kMostBuckets);
  const auto bucket_of = [=](Entry entry) { return entry.hash * std::uint64_t{buckets} >> 32; };
  const auto joins = [&](Entry own, Entry known) {
    if (own.hash != known.hash || known.index == kFree.index || !equal(own.index, known.index)) {
      return false;
    }
    leader[own.index] = known.index;
    has_followers[own.index] = 0;
    has_followers[known.index] = 1;
    return true;
  };

  const Buffer<Entry> kept(workspace, size);
  std::array<std::size_t, CountingSort::kMostChunks> kept_end{};
  CountingSort sort(workers, size, buckets, [&](const Chunk& chunk, std::uint64_t* counts) {
    std::array<Entry, kRemembered> recent;
    recent.fill(kFree);
    std::size_t end = chunk.begin;
    for (auto index = static_cast<std::uint32_t>(chunk.begin); index < chunk.end; ++index) {
      const Entry own{static_cast<std::uint32_t>(hash(index) >> 32), index};
      Entry& known = recent[own.hash % kRemembered];
      if (joins(own, known)) continue;
      leader[index] = index;
      has_followers[index] = 0;
      kept[end++] = known = own;
      ++counts[bucket_of(own)];
    }
    kept_end[chunk.index] = end;
  });
  const Buffer<Entry> dealt(workspace, sort.starts().back());
  sort.place([&](const Chunk& chunk, std::uint64_t* slots) {
    for (const Entry entry :
         std::span(kept.data() + chunk.begin, kept.data() + kept_end[chunk.index])) {
      dealt[slots[bucket_of(entry)]++] = entry;
    }
  });

  // The deal is stable, so the first of a group is its least.
  workers.for_each_task(buckets, [&](std::size_t bucket, unsigned /*worker*/) {
    const std::span entries(dealt.data() + sort.starts()[bucket],
                            dealt.data() + sort.starts()[bucket + 1]);
    std::vector<Entry> table(std::bit_ceil(4 * entries.size()), kFree);
    const std::size_t mask = table.size() - 1;
    for (const Entry own : entries) {
      std::size_t at = own.hash & mask;
      while (table[at].index != kFree.index && !joins(own, table[at])) at = (at + 1) & mask;
      if (table[at].index == kFree.index) table[at] = own;
    }
  });

  // An index that others follow is read here, but never written.
  workers.for_each_chunk(0, size, kStreamGrain, [&](const Chunk& chunk) {
    for (std::uint32_t& own : leader.subspan(chunk.begin, chunk.end - chunk.begin)) {
      if (leader[own] != own) own = leader[own];
    }
  });
}

}  // namespace isthmus::detail
