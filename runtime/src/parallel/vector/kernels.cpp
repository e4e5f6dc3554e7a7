#include "kernels.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

#include <isthmus/detail/tuning.hpp>

#include "lanes.hpp"
#include "pack_rows.hpp"

namespace isthmus::detail {
namespace {

constexpr unsigned kMostLanes = 16;

/// A load from `kMostLanes - k` on has zeros in its first k lanes, and ones in the others.
constexpr auto kBeyondRow = [] {
  std::array<std::uint32_t, 2 * kMostLanes> words{};
  for (unsigned at = kMostLanes; at < words.size(); ++at) words[at] = ~0U;
  return words;
}();

template <unsigned Width>
[[gnu::always_inline]] inline void copy_row(const RowToRead& row, const Vertex* last_end,
                                            std::uint32_t* into) {
  if constexpr (Width > 1) {
    if (last_end - row.ends < row.size + Width) [[unlikely]] {
      return copy_row<1>(row, last_end, into);
    }
  }
  const Lanes<Width> skipped = Lanes<Width>{} + row.skipped;
  const Lanes<Width> owner = Lanes<Width>{} + row.owner;
  for (std::uint32_t at = 0; at < row.size; at += Width) {
    Lanes<Width> ends;
    load_lanes(ends, row.ends + at);
    ends = ends == skipped ? owner : ends;
    std::memcpy(into + at, &ends, sizeof ends);
  }
}

// The greatest number is found as the least complement, so that both are folded alike.
template <unsigned Width>
[[gnu::always_inline]] inline Extremes fold_row(const std::uint32_t* numbers, std::uint32_t size) {
  Lanes<Width> next;
  Lanes<Width> beyond;
  const std::uint32_t whole = size == 0 ? 0 : (size - 1) / Width * Width;
  load_lanes(next, numbers + whole);
  load_lanes(beyond, &kBeyondRow[kMostLanes - (size - whole)]);
  Lanes<Width> least = next | beyond;
  Lanes<Width> least_complement = ~next | beyond;
  for (std::uint32_t at = 0; at < whole; at += Width) {
    load_lanes(next, numbers + at);
    keep_least(least, next);
    next = ~next;
    keep_least(least_complement, next);
  }
  Extremes extremes;
  least_lanes<Width>(least, least_complement, extremes.least, extremes.greatest);
  return {extremes.least, ~extremes.greatest};
}

// Three flat loops. A short row takes one vector, so its length causes no wrong guess of a branch,
// and the loop that misses the cache has no branch at all.
template <unsigned Wide>
[[gnu::always_inline]] inline void read_rows(PostedNumbers numbers, std::span<const RowToRead> rows,
                                             Extremes* heard) {
  constexpr unsigned kNarrow = std::min(Wide, 8U);
  std::array<std::uint32_t, kEndsInPiece + 2 * kMostLanes> words;
  std::size_t size = 0;
  for (const RowToRead& row : rows) {
    copy_row<kNarrow>(row, numbers.last_end, &words[size]);
    size += row.size;
  }
  // The rows that follow are fetched meanwhile, as a worker's next piece will want them.
  const Vertex* const following = rows.back().ends + rows.back().size;
  const auto left = static_cast<std::size_t>(numbers.last_end - following);
  std::fill_n(&words[size], 2 * kMostLanes, rows.back().owner);
  for (std::size_t line = 0; line < size; line += kMostLanes) {
    __builtin_prefetch(following + std::min(line, left), 0, 2);
    for (std::size_t at = line; at < line + kMostLanes; ++at)
      words[at] = numbers.by_vertex[words[at]];
  }
  const std::uint32_t* next = words.data();
  for (const RowToRead& row : rows) {
    *heard++ = Wide > kNarrow && row.size > kNarrow ? fold_row<Wide>(next, row.size)
                                                    : fold_row<kNarrow>(next, row.size);
    next += row.size;
  }
}

void read_rows_scalar(PostedNumbers numbers, std::span<const RowToRead> rows, Extremes* heard) {
  read_rows<1>(numbers, rows, heard);
}

template <unsigned Width, class Index>
void pack_rows_plain(const RowsToPack& range, PackedRow<Index>* rows, LinkMask* masks) {
  pack_rows<Width>(range, rows, masks);
}

template <unsigned Width>
constexpr std::tuple kPackPlain{&pack_rows_plain<Width, std::uint16_t>,
                                &pack_rows_plain<Width, std::uint32_t>};

#if defined(__x86_64__)
template <class Index>
[[gnu::target("avx2")]] void pack_rows_avx2(const RowsToPack& range, PackedRow<Index>* rows,
                                            LinkMask* masks) {
  pack_rows<kPackedLinks>(range, rows, masks);
}

// A row fills no wider vector, so AVX-512 has no kernel of its own.
constexpr std::tuple kPackAvx2{&pack_rows_avx2<std::uint16_t>, &pack_rows_avx2<std::uint32_t>};

[[gnu::target("avx2")]] void read_rows_avx2(PostedNumbers numbers, std::span<const RowToRead> rows,
                                            Extremes* heard) {
  read_rows<8>(numbers, rows, heard);
}

[[gnu::target("avx512f,avx512vl")]] void read_rows_avx512(PostedNumbers numbers,
                                                          std::span<const RowToRead> rows,
                                                          Extremes* heard) {
  read_rows<16>(numbers, rows, heard);
}
#elif defined(__aarch64__)
void read_rows_neon(PostedNumbers numbers, std::span<const RowToRead> rows, Extremes* heard) {
  read_rows<4>(numbers, rows, heard);
}
#endif

std::vector<Kernels> detect_kernels() {
  std::vector<Kernels> kernels{{"scalar", 32, read_rows_scalar, kPackPlain<1>}};
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) kernels.push_back({"avx2", 256, read_rows_avx2, kPackAvx2});
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl")) {
    kernels.push_back({"avx512", 512, read_rows_avx512, kPackAvx2});
  }
#elif defined(__aarch64__)
  kernels.push_back({"neon", 128, read_rows_neon, kPackPlain<kPackedLinks>});
#endif
  return kernels;
}

unsigned bits_of(std::string_view name) {
  if (name == "scalar") return 32;
  if (name == "neon") return 128;
  if (name == "avx2") return 256;
  if (name == "avx512") return 512;
  throw std::invalid_argument("ISTHMUS_SIMD must be scalar, avx2, avx512 or neon");
}

}  // namespace

std::span<const Kernels> available_kernels() {
  static const std::vector<Kernels> kernels = detect_kernels();
  return kernels;
}

const Kernels& kernels_up_to(std::string_view cap) {
  const auto kernels = available_kernels();
  const unsigned bits = bits_of(cap);
  return *std::find_if(kernels.rbegin(), kernels.rend(),
                       [=](const Kernels& candidate) { return candidate.bits <= bits; });
}

const Kernels& chosen_kernels() {
  const char* const cap = std::getenv("ISTHMUS_SIMD");
  return cap == nullptr || *cap == '\0' ? available_kernels().back() : kernels_up_to(cap);
}

}  // namespace isthmus::detail
