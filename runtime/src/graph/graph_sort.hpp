#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include <isthmus/detail/pool/workers.hpp>
#include <isthmus/graph.hpp>

namespace isthmus::detail {

/// Sorts ids below 2^`bits`, and overwrites as many at `spare`.
void sort_ids(std::span<Vertex> ids, Vertex* spare, unsigned bits);
void sort_ids(Workers& workers, std::span<Vertex> ids, Vertex* spare, unsigned bits);

/// Batcher's sorting network for 4 or 8 items: the pairs that it compares, in order.
template <std::size_t Width>
constexpr auto sorting_network() {
  std::array<std::pair<std::size_t, std::size_t>, Width == 4 ? 5 : 19> pairs;
  std::size_t count = 0;
  for (std::size_t run = 1; run < Width; run *= 2) {
    for (std::size_t gap = run; gap > 0; gap /= 2) {
      for (std::size_t low = gap % run; low + gap < Width; ++low) {
        const bool is_in_one_merge = low / (2 * run) == (low + gap) / (2 * run);
        if (is_in_one_merge && (low - gap % run) / gap % 2 == 0) pairs[count++] = {low, low + gap};
      }
    }
  }
  return pairs;
}

/// Sorts up to `Width` ids without a branch to mispredict, and counts the repeats among them. It
/// reads and writes `Width` of them, whatever their number.
template <std::size_t Width>
unsigned sort_short_row(const Vertex* ids, std::size_t size, Vertex* sorted) {
  constexpr auto kPairs = sorting_network<Width>();
  std::array<Vertex, Width> row;
  for (std::size_t at = 0; at < Width; ++at) row[at] = ids[at] | (Vertex{0} - (at >= size));
#pragma GCC unroll 19
  for (const auto& [low, high] : kPairs) {
    const Vertex least = std::min(row[low], row[high]);
    row[high] ^= row[low] ^ least;
    row[low] = least;
  }
  unsigned repeats = 0;
  for (std::size_t at = 1; at < Width; ++at) repeats += (row[at - 1] == row[at]) & (at < size);
  for (std::size_t at = 0; at < Width; ++at) sorted[at] = row[at];
  return repeats;
}

/// std::merge from both ends at once, and without the branch that random ids mispredict.
void merge_ids(std::span<const Vertex> a, std::span<const Vertex> b, Vertex* merged);

}  // namespace isthmus::detail
