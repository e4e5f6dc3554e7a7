// One worker's breadth-first search of a few ranges of ids, over their packed rows.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <isthmus/detail/parallel/trees/groves.hpp>

#include "packed_rows.hpp"

namespace isthmus::detail {

/// An `Index` counts vertices from the first of the ranges, or slots from the first of a grove.
template <class Index>
class alignas(kCacheLine) RangeSearch {
 public:
  RangeSearch(const Graph& graph, Ranges ranges, ParentChoice choice)
      : rows_(graph, ranges), choice_(choice) {}

  /// Fills the slots that have the numbers of these vertices, and runs them grove by grove.
  void search(const Chunk& vertices, Forest& forest, RunGrove run) {
    rows_.pack(static_cast<Vertex>(vertices.begin), vertices.end - vertices.begin);
    make_room(vertices.end - vertices.begin);
    for (Slot first_slot = rows_.first(); first_slot < vertices.end;) {
      const GroveSize grown =
          choice_ == ParentChoice::any ? grow_grove() : grow_grove_by_least_parents();
      run(lay_out(forest, first_slot, grown.slots, grown.trees), vertices.worker);
      groves_.push_back({first_slot, first_slot + grown.slots});
      first_slot += grown.slots;
      trees_ += grown.trees;
    }
  }

  /// After the barrier.
  void add_to(Forest& forest) const {
    forest.groves.insert(forest.groves.end(), groves_.begin(), groves_.end());
    forest.count_trees(trees_, height_);
  }

 private:
  /// The branches of a front this thin are easy to guess, and spare each step a wait for the last.
  static constexpr std::size_t kThinFront = 2;

  struct Woken {
    Index vertex;
    Index parent;
  };
  struct GroveSize {
    Slot slots;
    std::uint32_t trees;
  };

  /// A depth above the vertex that offers to be the parent, so that the least offer wins.
  using Offer = std::conditional_t<sizeof(Index) == 2, std::uint32_t, std::uint64_t>;
  static constexpr Offer kNoOffer = ~Offer{0};
  static constexpr Offer kOneLevel = Offer{1} << (8 * sizeof(Index));

  void make_room(std::size_t size) {
    size_ = size;
    next_root_ = 0;
    slot_of_.resize(size);
    queue_.resize(size + 1);
    left_over_.resize(size);
    parent_.resize(size);
    crossers_.resize(size + 1);
    rim_.resize(size + 1);
    if (choice_ == ParentChoice::any) {
      is_open_.resize(size + 1);  // the last ends the look for a root
      std::fill(is_open_.begin(), is_open_.end(), 1);
    } else {
      offers_.resize(size);
      std::fill(offers_.begin(), offers_.end(), kNoOffer);
    }
  }

  [[gnu::noinline]] GroveSize grow_grove() {
    const auto* const rows = rows_.rows();
    const std::uint8_t* const summaries = rows_.summaries();
    std::uint8_t* const open = is_open_.data();
    std::uint8_t* const left_over = left_over_.data();
    Woken* const queue = queue_.data();
    std::size_t tail = 0;
    std::uint32_t trees = 0;
    for (; next_root_ < size_ && tail < kGroveSlots; ++trees) {
      const std::size_t top = tail++;
      open[next_root_] = 0;
      queue[top] = {static_cast<Index>(next_root_), static_cast<Index>(top)};
      for (std::size_t head = top; head < tail; ++head) {
        const std::size_t v = queue[head].vertex;
        const std::uint8_t summary = summaries[v];
        if ((summary & kUnpacked) != 0) [[unlikely]] {
          tail = send_unpacked(head, tail);
          continue;
        }
        const std::size_t before = tail;
        const std::array<std::size_t, kPackedLinks> to{rows[v][0], rows[v][1], rows[v][2],
                                                       rows[v][3]};
        if (tail - head <= kThinFront) {
          for (const std::size_t w : to) {
            if (open[w] == 0) continue;
            open[w] = 0;
            queue[tail++] = {static_cast<Index>(w), static_cast<Index>(head)};
          }
        } else {
          for (const std::size_t w : to) {
            queue[tail] = {static_cast<Index>(w), static_cast<Index>(head)};
            tail += std::exchange(open[w], 0);
          }
        }
        left_over[head] = static_cast<std::uint8_t>(summary - (tail - before));
      }
      if (tail - top > height_ + 1) measure(tail);
      next_root_ =
          static_cast<std::uint8_t*>(std::memchr(open + next_root_, 1, size_ + 1 - next_root_)) -
          open;
    }
    return {static_cast<Slot>(tail), trees};
  }

  [[gnu::noinline]] std::size_t send_unpacked(std::size_t slot, std::size_t tail) {
    const Index v = queue_[slot].vertex;
    rows_.for_each_inner_link(v, [&](Link /*link*/, Index w) {
      queue_[tail] = {w, static_cast<Index>(slot)};
      tail += std::exchange(is_open_[w], 0);
    });
    left_over_[slot] = rows_.summaries()[v];
    return tail;
  }

  // The last actor of a tree is one of its deepest.
  void measure(std::size_t end) {
    std::uint32_t depth = 0;
    for (std::size_t slot = end - 1; queue_[slot].parent != slot; slot = queue_[slot].parent)
      ++depth;
    height_ = std::max(height_, depth);
  }

  [[gnu::noinline]] GroveSize grow_grove_by_least_parents() {
    const auto* const rows = rows_.rows();
    const std::uint8_t* const summaries = rows_.summaries();
    Offer* const offers = offers_.data();
    Index* const woken = crossers_.data();  // free until the grove is laid out
    std::size_t tail = 0;
    std::uint32_t trees = 0;
    for (; next_root_ < size_ && tail < kGroveSlots; ++trees) {
      offers[next_root_] = static_cast<Offer>(next_root_);
      woken[tail] = static_cast<Index>(next_root_);
      for (std::size_t head = tail++; head < tail; ++head) {
        const Index v = woken[head];
        const Offer offer = (offers[v] & ~(kOneLevel - 1)) + kOneLevel + v;
        const auto send = [&](Link /*link*/, Index w) {
          woken[tail] = w;
          tail += offers[w] == kNoOffer;
          offers[w] = std::min(offers[w], offer);
        };
        if ((summaries[v] & kUnpacked) != 0) [[unlikely]] {
          rows_.for_each_inner_link(v, send);
        } else {
          const auto row = rows[v];
          for (const Index w : row) send(0, w);
        }
      }
      height_ = std::max(height_, static_cast<std::uint32_t>(offers[woken[tail - 1]] / kOneLevel));
      next_root_ = std::find(offers + next_root_, offers + size_, kNoOffer) - offers;
    }
    put_siblings_together({woken, tail});
    return {static_cast<Slot>(tail), trees};
  }

  // Each actor's children take the next free slots, in the order in which their parents woke.
  void put_siblings_together(std::span<const Index> woken) {
    const Offer* const offers = offers_.data();
    Slot* const next_child = parent_.data();  // by vertex, and free until the grove is laid out
    for (const Index v : woken) {
      next_child[v] = 0;
      next_child[static_cast<Index>(offers[v])] += offers[v] >= kOneLevel;
    }
    Slot next_free = 0;
    for (const Index v : woken) {
      const auto parent = static_cast<Index>(offers[v]);
      const Slot slot = parent == v ? next_free++ : next_child[parent]++;
      const Slot children = std::exchange(next_child[v], next_free);
      const std::uint8_t summary = rows_.summaries()[v];
      next_free += children;
      slot_of_[v] = static_cast<Index>(slot);
      queue_[slot] = {v, slot_of_[parent]};
      left_over_[slot] =
          static_cast<std::uint8_t>((summary & kUnpacked) != 0 ? summary : summary - children);
    }
  }

  Grove lay_out(Forest& forest, Slot first_slot, Slot size, std::uint32_t trees) {
    const Woken* const queue = queue_.data();
    const std::uint8_t* const left_over = left_over_.data();
    Vertex* const vertex = &forest.vertex[first_slot];
    Slot* const forest_parent = &forest.parent[first_slot];
    Slot* const parent = parent_.data();
    const Vertex first = rows_.first();
    for (std::size_t slot = 0; slot < size; ++slot) vertex[slot] = first + queue[slot].vertex;
    for (std::size_t slot = 0; slot < size; ++slot) parent[slot] = queue[slot].parent;
    for (std::size_t slot = 0; slot < size; ++slot) forest_parent[slot] = first_slot + parent[slot];

    Index* const slot_of = slot_of_.data();
    Index* const crossers = crossers_.data();
    Slot* const rim = rim_.data();
    std::size_t crosser_count = 0;
    std::size_t rim_size = 0;
    for (Slot slot = 0; slot < size; ++slot) {
      const Woken own = queue[slot];
      const unsigned summary = left_over[slot];
      slot_of[own.vertex] = crossers[crosser_count] = static_cast<Index>(slot);
      crosser_count += (summary & kInnerLinks) > unsigned{own.parent != slot};
      rim[rim_size] = slot;
      rim_size += (summary & kLeavesRange) / kLeavesRange;
    }
    const std::span<const CrossEnd> cross_ends = list_cross_ends({crossers, crosser_count});
    return {.vertex = vertex,
            .parent = parent,
            .size = size,
            .first_slot = first_slot,
            .cross_ends = cross_ends,
            .rim = {rim, rim_size},
            .inner_ends = 2 * std::uint64_t{size - trees} + cross_ends.size()};
  }

  /// `crossers` may have an inner link to others than their family.
  std::span<const CrossEnd> list_cross_ends(std::span<const Index> crossers) {
    const Woken* const queue = queue_.data();
    const Index* const slot_of = slot_of_.data();
    const auto* const rows = rows_.rows();
    cross_.resize(kPackedLinks * crossers.size());
    CrossEnd* cross = cross_.data();
    std::size_t count = 0;
    for (const Slot slot : crossers) {
      const Woken own = queue[slot];
      const auto is_family = [=](Slot other) {
        return (other == own.parent) | (queue[other].parent == slot);
      };
      if ((left_over_[slot] & kUnpacked) != 0) [[unlikely]] {
        cross_.resize(cross_.size() + rows_.degree(own.vertex));
        cross = cross_.data();
        Slot previous = slot;
        rows_.for_each_inner_link(own.vertex, [&](Link link, Index w) {
          cross[count] = {slot, link, slot_of[w]};
          // Of parallel links between a parent and its child, the first is the tree link.
          const bool is_twin = std::exchange(previous, slot_of[w]) == slot_of[w];
          count += is_twin | !is_family(slot_of[w]);
        });
        continue;
      }
      const auto row = rows[own.vertex];
      for (Link link = 0; link < kPackedLinks; ++link) {
        const Slot other = slot_of[row[link]];
        cross[count] = {slot, link, other};
        count += !is_family(other) & (other != slot);
      }
    }
    return {cross, count};
  }

  PackedRows<Index> rows_;
  ParentChoice choice_;
  std::size_t size_ = 0;
  std::size_t next_root_ = 0;

  // By vertex.
  PageArray<std::uint8_t> is_open_;
  PageArray<Offer> offers_;
  PageArray<Index> slot_of_;
  // By slot. What is left over of a summary does not count the links to children.
  PageArray<Woken> queue_;
  PageArray<std::uint8_t> left_over_;
  PageArray<Slot> parent_;

  PageArray<Index> crossers_;
  PageArray<Slot> rim_;
  PageArray<CrossEnd> cross_;
  std::vector<SlotRange> groves_;
  std::uint32_t trees_ = 0;
  std::uint32_t height_ = 0;
};

}  // namespace isthmus::detail
