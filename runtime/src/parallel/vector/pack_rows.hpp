// The kernel that packs rows. It is inlined into a function that names its instruction set.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "kernels.hpp"
#include "lanes.hpp"

namespace isthmus::detail {

/// One row, link by link. `own` is the index of its vertex.
template <class Index>
[[gnu::always_inline]] inline LinkMask pack_singly(const RowsToPack& range, const Vertex* row,
                                                   std::size_t degree, Vertex own,
                                                   PackedRow<Index>& packed) {
  unsigned mask = 0;
  for (unsigned link = 0; link < kPackedLinks; ++link) {
    const bool exists = link < degree;
    const bool is_inner = exists & (row[link] - range.lowest < range.size);
    packed[link] = static_cast<Index>(own + ((row[link] - range.first - own) & -Vertex{is_inner}));
    mask |= (unsigned{is_inner} | unsigned{exists != is_inner} << kPackedLinks) << link;
  }
  return static_cast<LinkMask>(mask);
}

/// The same in one vector.
template <class Index>
[[gnu::always_inline]] inline LinkMask pack_at_once(const RowsToPack& range, const Vertex* row,
                                                    std::size_t degree, const Lanes<4>& own,
                                                    PackedRow<Index>& packed) {
  using Narrow [[gnu::vector_size(sizeof packed)]] = Index;
  using Bytes [[gnu::vector_size(16)]] = std::uint8_t;
  static constexpr std::array<std::array<Vertex, kPackedLinks>, kPackedLinks + 1> kLeavingBits{
      {{}, {16}, {16, 32}, {16, 32, 64}, {16, 32, 64, 128}}};
  Lanes<4> to;
  Lanes<4> bits;
  load_lanes(to, row);
  load_lanes(bits, kLeavingBits[degree].data());
  const auto is_inner = (to - range.lowest <= range.size - 1) & (bits != 0);
  const Narrow narrow = __builtin_convertvector(is_inner ? to - range.first : own, Narrow);
  std::memcpy(&packed, &narrow, sizeof narrow);
  const auto bytes = std::bit_cast<Bytes>(is_inner ? bits >> kPackedLinks : bits);
  const auto low_bytes = std::bit_cast<Lanes<4>>(
      __builtin_shufflevector(bytes, bytes, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
  return static_cast<LinkMask>(low_bytes[0] * 0x0101'0101 >> 24);  // their sum
}

template <unsigned Width, class Index>
[[gnu::always_inline]] inline void pack_rows(const RowsToPack range, PackedRow<Index>* rows,
                                             LinkMask* masks) {
  // Four ends are read whatever the degree, so the graph's last rows stay unpacked.
  const auto is_readable = [&](std::uint64_t end) {
    return end + kPackedLinks <= range.ends.size();
  };
  const auto readable = static_cast<std::size_t>(
      std::partition_point(range.offsets, range.offsets + range.size, is_readable) - range.offsets);
  std::fill(masks + readable, masks + range.size, kUnpacked);
  Lanes<Width> own = Lanes<Width>{} + (range.lowest - range.first);
  for (std::size_t v = 0; v < readable; ++v, own += 1) {
    const Vertex* const row = range.ends.data() + range.offsets[v];
    const std::size_t degree = range.offsets[v + 1] - range.offsets[v];
    const auto are_twins = [=](unsigned link) -> unsigned {
      return (link < degree) & (row[link - 1] == row[link]);
    };
    if (degree > kPackedLinks ||
        (range.may_have_twins && (are_twins(1) | are_twins(2) | are_twins(3)) != 0)) [[unlikely]] {
      masks[v] = kUnpacked;
    } else if constexpr (Width == 1) {
      masks[v] = pack_singly(range, row, degree, own, rows[v]);
    } else {
      masks[v] = pack_at_once(range, row, degree, own, rows[v]);
    }
  }
}

}  // namespace isthmus::detail
