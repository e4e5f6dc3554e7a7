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

struct HashedIndex {
  std::uint32_t hash;
  std::uint32_t index;
};

/// Moves to the front, in order, the entries that may share their hash, and returns those. Most are
/// alone, and two bitmaps tell so without a branch.
inline std::span<HashedIndex> keep_possible_repeats(std::span<HashedIndex> entries) {
  struct Bits {
    std::uint32_t once;
    std::uint32_t twice;
  };
  std::vector<Bits> seen(std::bit_ceil(entries.size()));
  const auto word_of = [words = seen.data(), mask = seen.size() - 1](HashedIndex entry) -> Bits& {
    return words[entry.hash / 32 & mask];
  };
  for (const HashedIndex entry : entries) {
    Bits& word = word_of(entry);
    const std::uint32_t bit = std::uint32_t{1} << entry.hash % 32;
    word = {word.once | bit, word.twice | (word.once & bit)};
  }
  std::size_t kept = 0;
  for (const HashedIndex entry : entries) {
    entries[kept] = entry;
    kept += word_of(entry).twice >> entry.hash % 32 & 1;
  }
  return entries.first(kept);
}

/// Groups the indexes below `leader.size()`; see host::group_equal.
template <class Hash, class Equal>
void group_equal(Workers& workers, Workspace& workspace, std::span<std::uint32_t> leader,
                 std::uint8_t* has_followers, const Hash& hash, const Equal& equal) {
  using Entry = HashedIndex;
  constexpr std::size_t kRemembered = 2048;
  constexpr std::size_t kEntriesInBucket = 2048;
  constexpr std::size_t kMostBuckets = 1024;
  const std::size_t size = leader.size();
  const std::size_t buckets = std::min(size / kEntriesInBucket + 1, kMostBuckets);
  const auto bucket_of = [=](Entry entry) { return entry.hash * std::uint64_t{buckets} >> 32; };

  const Buffer<Entry> kept(workspace, size);
  std::array<std::size_t, CountingSort::kMostChunks> kept_end{};
  CountingSort sort(workers, size, buckets, [&](const Chunk& chunk, std::uint64_t* counts) {
    const auto first = static_cast<std::uint32_t>(chunk.begin);
    std::uint32_t* const leaders = leader.data();
    std::uint8_t* const followed = has_followers;
    std::array<Entry, kRemembered> recent;
    recent.fill({0, first});
    Entry* end = kept.data() + first;
    // By masks, as no branch could guess which are repeats. The others are compared to themselves.
    for (std::size_t at = first, last = chunk.end; at < last; ++at) {
      const auto index = static_cast<std::uint32_t>(at);
      const auto own = static_cast<std::uint32_t>(hash(index) >> 32);
      Entry& known = recent[own % kRemembered];
      std::uint32_t like = index - ((index - known.index) & -std::uint32_t{own == known.hash});
      if (!equal(index, like)) [[unlikely]] {
        like = index;
      }
      leaders[index] = like;
      followed[index] = 0;
      followed[like] = like != index;
      known = {own, like};
      *end = {own, like};
      end += like == index;
    }
    for (const Entry entry : std::span(kept.data() + first, end)) ++counts[bucket_of(entry)];
    kept_end[chunk.index] = end - kept.data();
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
    constexpr std::uint32_t kFree = ~std::uint32_t{0};
    const std::span entries = keep_possible_repeats(
        {dealt.data() + sort.starts()[bucket], dealt.data() + sort.starts()[bucket + 1]});
    std::vector<Entry> table(std::bit_ceil(4 * entries.size()), {0, kFree});
    const std::size_t mask = table.size() - 1;
    for (const Entry own : entries) {
      const auto differs = [&](Entry known) {
        return known.hash != own.hash || !equal(own.index, known.index);
      };
      std::size_t at = own.hash & mask;
      while (table[at].index != kFree && differs(table[at])) at = (at + 1) & mask;
      if (table[at].index == kFree) {
        table[at] = own;
        continue;
      }
      leader[own.index] = table[at].index;
      has_followers[own.index] = 0;
      has_followers[table[at].index] = 1;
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
