// The inner loops that use vector instructions, and the choice among them at run time.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <tuple>

#include <isthmus/graph.hpp>
#include <isthmus/mailbox.hpp>

namespace isthmus::detail {

struct PostedNumbers {
  const std::uint32_t* by_vertex;
  const Vertex* last_end;  ///< Rows may be read beyond their end, up to here.
};

/// In place of the neighbour `skipped`, the `owner` itself is heard.
struct RowToRead {
  const Vertex* ends;
  std::uint32_t size;
  Vertex skipped;
  Vertex owner;
};

inline constexpr unsigned kPackedLinks = 4;

/// A link that is missing, or leaves the range, leads back to the row's own vertex.
template <class Index>
using PackedRow = std::array<Index, kPackedLinks>;

/// A bit for each link of a packed row that stays in its range, and above those, for each that
/// leaves it.
using LinkMask = std::uint8_t;
inline constexpr unsigned kInnerLinks = 0xf;
inline constexpr LinkMask kUnpacked = 0xff;  ///< It is long or has twins: read the graph's row.

/// The range of `size` vertices from `lowest` on. Their indexes count from `first`.
struct RowsToPack {
  const std::uint64_t* offsets;  ///< From the range's first row on.
  std::span<const Vertex> ends;
  Vertex lowest;
  Vertex size;
  Vertex first;
  bool may_have_twins;
};

template <class Index>
using PackRows = void (*)(const RowsToPack& range, PackedRow<Index>* rows, LinkMask* masks);

struct Kernels {
  std::string_view name;
  unsigned bits;
  /// The extremes of the numbers along each row. There is a row, and there are at most kEndsInPiece
  /// ends in all.
  void (*read_rows)(PostedNumbers numbers, std::span<const RowToRead> rows, Extremes* heard);
  std::tuple<PackRows<std::uint16_t>, PackRows<std::uint32_t>> pack_rows;
};

/// Those that this processor can run, from the scalar ones up to the widest.
std::span<const Kernels> available_kernels();

/// The widest that are no wider than `cap`. Throws std::invalid_argument for an unknown name.
const Kernels& kernels_up_to(std::string_view cap);

/// The same for the cap in the environment's ISTHMUS_SIMD, if it has one.
const Kernels& chosen_kernels();

}  // namespace isthmus::detail
