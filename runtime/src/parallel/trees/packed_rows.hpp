// The rows of a few ranges of ids, as four narrow neighbours each. A search jumps about, so they
// are streamed into the cache first, and in a form that needs no branch on the degree.
#pragma once

#include <algorithm>
#include <span>
#include <tuple>

#include <isthmus/detail/memory/page_array.hpp>
#include <isthmus/detail/model/forest.hpp>

#include "../vector/kernels.hpp"

namespace isthmus::detail {

/// An `Index` counts vertices from the first of the ranges.
template <class Index>
class PackedRows {
 public:
  PackedRows(const Graph& graph, Ranges ranges, const Kernels& kernels)
      : graph_(graph), ranges_(ranges), pack_(std::get<PackRows<Index>>(kernels.pack_rows)) {}

  void pack(Vertex first, std::size_t size) {
    first_ = first;
    rows_.resize(size);
    masks_.resize(size);
    for (std::size_t begin = 0; begin < size; begin += ranges_.size) {
      pack_({.offsets = graph_.offsets().data() + first + begin,
             .ends = graph_.link_ends(),
             .lowest = static_cast<Vertex>(first + begin),
             .size = static_cast<Vertex>(std::min<std::size_t>(ranges_.size, size - begin)),
             .first = first,
             .may_have_twins = graph_.has_parallel_links()},
            &rows_[begin], &masks_[begin]);
    }
  }

  [[nodiscard]] Vertex first() const { return first_; }
  [[nodiscard]] const PackedRow<Index>* rows() const { return rows_.data(); }
  [[nodiscard]] const LinkMask* masks() const { return masks_.data(); }
  [[nodiscard]] Link degree(Index v) const { return graph_.degree(first_ + v); }

  /// From the graph's own row: calls `inner(link, neighbour)` or `leaving(link)` for each link.
  template <class Inner, class Leaving>
  void for_each_link(Index v, const Inner& inner, const Leaving& leaving) const {
    const Vertex lowest = rows_.size() <= ranges_.size ? 0 : v - v % ranges_.size;
    const auto size = std::min<std::size_t>(ranges_.size, rows_.size() - lowest);
    const auto row = graph_.neighbours(first_ + v);
    for (Link link = 0; link < row.size(); ++link) {
      if (row[link] - first_ - lowest < size) {
        inner(link, static_cast<Index>(row[link] - first_));
      } else {
        leaving(link);
      }
    }
  }

 private:
  const Graph& graph_;
  Ranges ranges_;
  PackRows<Index> pack_;
  Vertex first_ = 0;
  PageArray<PackedRow<Index>> rows_;
  PageArray<LinkMask> masks_;
};

}  // namespace isthmus::detail
