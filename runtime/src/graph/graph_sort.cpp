#include "graph_sort.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <utility>

#include <isthmus/detail/pool/counting_sort.hpp>

namespace isthmus::detail {
namespace {

constexpr unsigned kDigitBits = 8;
constexpr std::size_t kDigits = std::size_t{1} << kDigitBits;
constexpr std::size_t kLongestRanked = 64;

// Quadratic, but vectorised by the compiler and free of the branches that random ids mispredict.
void sort_by_rank(std::span<Vertex> ids, Vertex* spare) {
  std::copy(ids.begin(), ids.end(), spare);
  for (std::size_t at = 0; at < ids.size(); ++at) {
    const Vertex id = spare[at];
    std::uint32_t rank = 0;
    for (std::size_t other = 0; other < at; ++other) rank += spare[other] <= id ? 1 : 0;
    for (std::size_t other = at; other < ids.size(); ++other) rank += spare[other] < id ? 1 : 0;
    ids[rank] = id;
  }
}

template <class Pass>
void sort_by_digits(std::span<Vertex> ids, Vertex* spare, unsigned bits, const Pass& pass) {
  Vertex* from = ids.data();
  for (unsigned shift = 0; shift < bits; shift += kDigitBits) {
    pass(from, spare, shift);
    std::swap(from, spare);
  }
  if (from != ids.data()) std::copy_n(from, ids.size(), ids.data());
}

}  // namespace

void sort_ids(std::span<Vertex> ids, Vertex* spare, unsigned bits) {
  if (std::is_sorted(ids.begin(), ids.end())) return;
  if (ids.size() <= kLongestRanked) {
    sort_by_rank(ids, spare);
    return;
  }
  sort_by_digits(ids, spare, bits, [&](const Vertex* from, Vertex* to, unsigned shift) {
    std::array<std::size_t, kDigits> slots{};
    for (std::size_t at = 0; at < ids.size(); ++at) ++slots[(from[at] >> shift) % kDigits];
    std::exclusive_scan(slots.begin(), slots.end(), slots.begin(), std::size_t{0});
    for (std::size_t at = 0; at < ids.size(); ++at) {
      to[slots[(from[at] >> shift) % kDigits]++] = from[at];
    }
  });
}

void sort_ids(Workers& workers, std::span<Vertex> ids, Vertex* spare, unsigned bits) {
  if (std::is_sorted(ids.begin(), ids.end())) return;
  sort_by_digits(ids, spare, bits, [&](const Vertex* from, Vertex* to, unsigned shift) {
    CountingSort sort(workers, ids.size(), kDigits, [&](Chunk chunk, std::uint64_t* counts) {
      for (std::size_t at = chunk.begin; at < chunk.end; ++at) {
        ++counts[(from[at] >> shift) % kDigits];
      }
    });
    sort.place([&](Chunk chunk, std::uint64_t* slots) {
      for (std::size_t at = chunk.begin; at < chunk.end; ++at) {
        to[slots[(from[at] >> shift) % kDigits]++] = from[at];
      }
    });
  });
}

void merge_ids(std::span<const Vertex> a, std::span<const Vertex> b, Vertex* merged) {
  constexpr std::size_t kFewestSteps = 3;
  // In so many steps neither end can run out of either list.
  for (std::size_t steps = 0; (steps = std::min(a.size(), b.size())) >= kFewestSteps;) {
    const Vertex* first_a = a.data();
    const Vertex* first_b = b.data();
    const Vertex* end_a = first_a + a.size();
    const Vertex* end_b = first_b + b.size();
    for (Vertex* end = merged + a.size() + b.size(); steps > 0; --steps) {
      const std::size_t b_is_least = *first_b < *first_a;
      const std::size_t a_is_greatest = end_b[-1] < end_a[-1];
      *merged++ = std::min(Vertex{*first_a}, Vertex{*first_b});
      *--end = std::max(Vertex{end_a[-1]}, Vertex{end_b[-1]});
      first_a += 1 - b_is_least;
      first_b += b_is_least;
      end_a -= a_is_greatest;
      end_b -= 1 - a_is_greatest;
    }
    a = {first_a, end_a};
    b = {first_b, end_b};
  }
  std::merge(a.begin(), a.end(), b.begin(), b.end(), merged);
}

}  // namespace isthmus::detail
