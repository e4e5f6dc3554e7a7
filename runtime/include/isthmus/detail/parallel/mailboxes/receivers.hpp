#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include <isthmus/detail/memory/scratch_vector.hpp>
#include <isthmus/detail/parallel/scheduler.hpp>

namespace isthmus::detail {

/// Numbers the distinct receivers of some packets from 0, in the order in which they come.
class Receivers {
 public:
  /// A view that fits into registers. It lasts until `finish`.
  struct Numbering {
    std::uint32_t* table;
    Vertex* actors;
    unsigned shift;
    std::uint32_t count = 0;

    /// A newcomer gets `count`. A free slot stands for it, so that only a collision takes a branch.
    std::uint32_t number(Vertex v) {
      actors[count] = v;
      std::size_t slot = v * kSpread >> shift;
      while (actors[std::min(table[slot], count)] != v) [[unlikely]] {
          slot = (slot + 1) & (~std::uint64_t{0} >> shift);
        }
      const std::uint32_t found = table[slot] = std::min(table[slot], count);
      count += found == count ? 1 : 0;
      return found;
    }
  };

  Numbering begin(std::size_t most) {
    const auto bits = static_cast<unsigned>(std::bit_width(5 * most | 7));
    std::uint32_t* const table = table_.reset(std::size_t{1} << bits);
    for (std::size_t at = 0; at < table_.size(); at += 8) std::fill_n(table + at, 8, kFree);
    return {table, actors_.reset(most + 1), 64 - bits};
  }
  ActorIds finish(const Numbering& numbering) { return {actors_.data(), numbering.count}; }

 private:
  static constexpr std::uint32_t kFree = ~std::uint32_t{0};
  static constexpr std::uint64_t kSpread = 0x9e3779b97f4a7c15;

  ScratchVector<std::uint32_t> table_;
  ScratchVector<Vertex> actors_;
};

}  // namespace isthmus::detail
