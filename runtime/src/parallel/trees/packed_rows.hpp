// The rows of a few ranges of ids, as four narrow neighbours each. A search jumps about, so they
// are streamed into the cache first, and in a form that needs no branch on the degree.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <span>

#include <isthmus/detail/memory/page_array.hpp>
#include <isthmus/detail/model/forest.hpp>

#include "../vector/lanes.hpp"

namespace isthmus::detail {

inline constexpr unsigned kPackedLinks = 4;

// A row's summary is a byte: its links within the range, and two flags.
inline constexpr std::uint8_t kInnerLinks = 7;
inline constexpr std::uint8_t kLeavesRange = 8;
inline constexpr std::uint8_t kUnpacked = 16;  ///< It is long or has twins: read the graph's row.

/// An `Index` counts vertices from the first of the ranges.
template <class Index>
class PackedRows {
 public:
  /// A link that is missing, or leaves the range, leads back to the row's own vertex.
  using Row = std::array<Index, kPackedLinks>;

  PackedRows(const Graph& graph, Ranges ranges) : graph_(graph), ranges_(ranges) {}

  void pack(Vertex first, std::size_t size) {
    first_ = first;
    rows_.resize(size);
    summaries_.resize(size);
    for (std::size_t begin = 0; begin < size; begin += ranges_.size) {
      pack_range(begin, std::min<std::size_t>(begin + ranges_.size, size));
    }
  }

  [[nodiscard]] Vertex first() const { return first_; }
  [[nodiscard]] const Row* rows() const { return rows_.data(); }
  [[nodiscard]] const std::uint8_t* summaries() const { return summaries_.data(); }
  [[nodiscard]] Link degree(Index v) const { return graph_.degree(first_ + v); }

  /// Calls `visit(link, neighbour)` for each link within the range, from the graph's own row.
  template <class Visit>
  void for_each_inner_link(Index v, const Visit& visit) const {
    const Vertex lowest = rows_.size() <= ranges_.size ? 0 : v - v % ranges_.size;
    const auto size = std::min<std::size_t>(ranges_.size, rows_.size() - lowest);
    const auto row = graph_.neighbours(first_ + v);
    for (Link link = 0; link < row.size(); ++link) {
      if (row[link] - first_ - lowest < size) visit(link, static_cast<Index>(row[link] - first_));
    }
  }

 private:
  void pack_range(std::size_t begin, std::size_t end) {
    using Narrow [[gnu::vector_size(sizeof(Row))]] = Index;
    using Halves [[gnu::vector_size(8)]] = std::uint16_t;
    using Wide = Lanes<kPackedLinks>;
    constexpr std::uint64_t kEachHalf = 0x0001'0001'0001'0001;
    constexpr Vertex kOn = ~Vertex{0};
    static constexpr std::array<std::array<Vertex, kPackedLinks>, kPackedLinks + 1> kByDegree{
        {{}, {kOn}, {kOn, kOn}, {kOn, kOn, kOn}, {kOn, kOn, kOn, kOn}}};
    const std::uint64_t* const offsets = graph_.offsets().data() + first_;
    const std::span<const Vertex> ends = graph_.link_ends();
    const bool may_have_twins = graph_.has_parallel_links();
    const auto lowest = static_cast<Vertex>(first_ + begin);
    const auto size = static_cast<Vertex>(end - begin);
    const Vertex first = first_;
    Row* const rows = rows_.data();
    std::uint8_t* const summaries = summaries_.data();
    Wide own = static_cast<Vertex>(begin) + Wide{};
    for (std::size_t v = begin; v < end; ++v, own += 1) {
      const Vertex* const row = ends.data() + offsets[v];
      const std::size_t degree = offsets[v + 1] - offsets[v];
      if (degree > kPackedLinks || offsets[v] + kPackedLinks > ends.size() ||
          (may_have_twins && std::adjacent_find(row, row + degree) != row + degree)) [[unlikely]] {
        const bool leaves =
            degree > 0 && (row[0] - lowest >= size || row[degree - 1] - lowest >= size);
        summaries[v] = kUnpacked | kInnerLinks | (leaves ? kLeavesRange : 0);
        continue;
      }
      Wide to;
      Wide is_inner;
      load_lanes(to, row);
      load_lanes(is_inner, kByDegree[degree].data());
      is_inner &= __builtin_convertvector(to - lowest < size, Wide);
      const Narrow packed =
          __builtin_convertvector(((to - first) & is_inner) | (own & ~is_inner), Narrow);
      std::memcpy(&rows[v], &packed, sizeof packed);
      const auto flags = std::bit_cast<std::uint64_t>(__builtin_convertvector(is_inner, Halves));
      const std::uint64_t inner = (flags & kEachHalf) * kEachHalf >> 48;
      summaries[v] = static_cast<std::uint8_t>(inner | (inner < degree ? kLeavesRange : 0));
    }
  }

  const Graph& graph_;
  Ranges ranges_;
  Vertex first_ = 0;
  PageArray<Row> rows_;
  PageArray<std::uint8_t> summaries_;
};

}  // namespace isthmus::detail
