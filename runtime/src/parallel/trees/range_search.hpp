// One worker's breadth-first search of a few ranges of ids, over their packed rows.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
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
  RangeSearch(const Graph& graph, Ranges ranges, ParentChoice choice, const Kernels& kernels)
      : rows_(graph, ranges, kernels), choice_(choice) {}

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

  /// A long range outgrows a core's own cache, so rows are fetched this many turns early.
  static constexpr std::size_t kRowsAhead = 12;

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
    listed_.resize(size + 1);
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
    const LinkMask* const masks = rows_.masks();
    std::uint8_t* const open = is_open_.data();
    LinkMask* const left_over = left_over_.data();
    Woken* const queue = queue_.data();
    std::size_t tail = 0;
    std::uint32_t trees = 0;
    for (; next_root_ < size_ && tail < kGroveSlots; ++trees) {
      const std::size_t top = tail++;
      open[next_root_] = 0;
      queue[top] = {static_cast<Index>(next_root_), static_cast<Index>(top)};
      for (std::size_t head = top; head < tail; ++head) {
        const std::size_t v = queue[head].vertex;
        unsigned mask = masks[v];
        if (mask == kUnpacked) [[unlikely]] {
          tail = send_unpacked(head, tail);
          continue;
        }
        const std::array<std::size_t, kPackedLinks> to{rows[v][0], rows[v][1], rows[v][2],
                                                       rows[v][3]};
        if (tail - head <= kThinFront) {
          for (unsigned link = 0; link < kPackedLinks; ++link) {
            if (open[to[link]] == 0) continue;
            open[to[link]] = 0;
            queue[tail++] = {static_cast<Index>(to[link]), static_cast<Index>(head)};
            mask -= 1U << link;
          }
        } else {
          __builtin_prefetch(&rows[queue[std::min(head + kRowsAhead, tail - 1)].vertex]);
          // All are looked at before any is closed, so that no load waits for a store.
          const std::array<unsigned, kPackedLinks> is_child{open[to[0]], open[to[1]], open[to[2]],
                                                            open[to[3]]};
          for (unsigned link = 0; link < kPackedLinks; ++link) {
            open[to[link]] = 0;
            queue[tail] = {static_cast<Index>(to[link]), static_cast<Index>(head)};
            tail += is_child[link];
          }
          mask -= is_child[0] + 2 * is_child[1] + 4 * (is_child[2] + 2 * is_child[3]);
        }
        left_over[head] = static_cast<LinkMask>(mask);
      }
      if (tail - top > height_ + 1) measure(tail);
      next_root_ =
          static_cast<std::uint8_t*>(std::memchr(open + next_root_, 1, size_ + 1 - next_root_)) -
          open;
    }
    return {static_cast<Slot>(tail), trees};
  }

  [[gnu::noinline]] std::size_t send_unpacked(std::size_t slot, std::size_t tail) {
    const auto send = [&, queue = queue_.data(), open = is_open_.data()](Link /*link*/, Index w) {
      queue[tail] = {w, static_cast<Index>(slot)};
      tail += std::exchange(open[w], 0);
    };
    rows_.for_each_link(queue_[slot].vertex, send, [](Link /*leaving*/) {});
    left_over_[slot] = kUnpacked;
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
    const LinkMask* const masks = rows_.masks();
    Offer* const offers = offers_.data();
    Index* const woken = listed_.data();  // free until the grove is laid out
    std::size_t tail = 0;
    std::uint32_t trees = 0;
    for (; next_root_ < size_ && tail < kGroveSlots; ++trees) {
      offers[next_root_] = static_cast<Offer>(next_root_);
      woken[tail] = static_cast<Index>(next_root_);
      for (std::size_t head = tail++; head < tail; ++head) {
        const Index v = woken[head];
        const Offer offer = (offers[v] & ~(kOneLevel - 1)) + kOneLevel + v;
        const auto send = [&](Index w, Offer earlier) {
          woken[tail] = w;
          tail += earlier == kNoOffer;
          offers[w] = std::min(earlier, offer);
        };
        if (masks[v] == kUnpacked) [[unlikely]] {
          rows_.for_each_link(
              v, [&](Link /*link*/, Index w) { send(w, offers[w]); }, [](Link /*leaving*/) {});
          continue;
        }
        const auto to = rows[v];
        const std::array earlier{offers[to[0]], offers[to[1]], offers[to[2]], offers[to[3]]};
        for (unsigned link = 0; link < kPackedLinks; ++link) send(to[link], earlier[link]);
      }
      height_ = std::max(height_, static_cast<std::uint32_t>(offers[woken[tail - 1]] / kOneLevel));
      next_root_ = std::find(offers + next_root_, offers + size_, kNoOffer) - offers;
    }
    put_siblings_together({woken, tail});
    return {static_cast<Slot>(tail), trees};
  }

  // Each actor's children take the next free slots, in the order of its links.
  void put_siblings_together(std::span<const Index> woken) {
    const auto* const rows = rows_.rows();
    const LinkMask* const masks = rows_.masks();
    const Offer* const offers = offers_.data();
    LinkMask* const left_over = left_over_.data();
    Woken* const queue = queue_.data();
    for (std::size_t head = 0, tail = 0; head < woken.size(); ++head) {
      // The trees keep their places, so this is the next one's root.
      if (head == tail) queue[tail++] = {woken[head], static_cast<Index>(head)};
      const Index v = queue[head].vertex;
      const Offer own = (offers[v] & ~(kOneLevel - 1)) + kOneLevel + v;
      const auto add_if = [&](Index w, bool is_child) {
        queue[tail] = {w, static_cast<Index>(head)};
        tail += is_child;
        return unsigned{is_child};
      };
      unsigned mask = masks[v];
      if (mask == kUnpacked) [[unlikely]] {
        Index previous = v;
        rows_.for_each_link(
            v,
            [&](Link /*link*/, Index w) {
              add_if(w, (offers[w] == own) & (w != std::exchange(previous, w)));
            },
            [](Link /*leaving*/) {});
      } else {
        const auto to = rows[v];
        for (unsigned link = 0; link < kPackedLinks; ++link) {
          mask -= add_if(to[link], offers[to[link]] == own) << link;
        }
      }
      left_over[head] = static_cast<LinkMask>(mask);
    }
  }

  [[gnu::noinline]] Grove lay_out(Forest& forest, Slot first_slot, Slot size, std::uint32_t trees) {
    const Woken* const queue = queue_.data();
    const LinkMask* const left_over = left_over_.data();
    Vertex* const vertex = &forest.vertex[first_slot];
    Slot* const forest_parent = &forest.parent[first_slot];
    Slot* const parent = parent_.data();
    const Vertex first = rows_.first();
    for (std::size_t slot = 0; slot < size; ++slot) vertex[slot] = first + queue[slot].vertex;
    for (std::size_t slot = 0; slot < size; ++slot) parent[slot] = queue[slot].parent;
    for (std::size_t slot = 0; slot < size; ++slot) forest_parent[slot] = first_slot + parent[slot];

    // One inner link is the parent's. A root has none left, as all its neighbours are children.
    Index* const slot_of = slot_of_.data();
    Index* const listed = listed_.data();
    std::size_t count = 0;
    for (Slot slot = 0; slot < size; ++slot) {
      const unsigned mask = left_over[slot];
      slot_of[queue[slot].vertex] = listed[count] = static_cast<Index>(slot);
      count += (mask & ((mask - 1) | ~kInnerLinks)) != 0;
    }
    list_other_links({listed, count});
    return {.vertex = vertex,
            .parent = parent,
            .size = size,
            .first_slot = first_slot,
            .cross_ends = cross_.span(),
            .leaving_ends = leaving_.span(),
            .inner_ends = 2 * std::uint64_t{size - trees} + cross_.size()};
  }

  /// The links of these slots that lead to others than their family.
  [[gnu::noinline]] void list_other_links(std::span<const Index> slots) {
    const Woken* const queue = queue_.data();
    const Index* const slot_of = slot_of_.data();
    const LinkMask* const left_over = left_over_.data();
    const auto* const rows = rows_.rows();
    cross_.resize(kPackedLinks * slots.size());
    leaving_.resize(kPackedLinks * slots.size());
    ListEnds end{cross_.data(), leaving_.data()};
    for (std::size_t at = 0; at < slots.size(); ++at) {
      __builtin_prefetch(&rows[queue[slots[std::min(at + kRowsAhead, slots.size() - 1)]].vertex]);
      const Slot slot = slots[at];
      const unsigned mask = left_over[slot];
      if (mask == kUnpacked) [[unlikely]] {
        end = list_unpacked(slot, end);
        continue;
      }
      const PackedRow<Index>& row = rows[queue[slot].vertex];
      const Index above = queue[queue[slot].parent].vertex;
      const unsigned parent_link =
          (row[0] == above) + 2 * (row[1] == above) + 4 * (row[2] == above) + 8 * (row[3] == above);
      const auto add_first = [&](unsigned links) {
        const auto link = static_cast<Link>(std::countr_zero(links | 8));
        *end.cross = {slot, link, row[link]};
        end.cross += links != 0;
        return links & (links - 1);
      };
      // Two without a branch, as few have more.
      unsigned cross = add_first(add_first(mask & kInnerLinks & ~parent_link));
      while (cross != 0) cross = add_first(cross);
      for (unsigned leaving = mask >> kPackedLinks; leaving != 0; leaving &= leaving - 1) {
        *end.leaving++ = {slot, static_cast<Link>(std::countr_zero(leaving))};
      }
    }
    cross_.resize(end.cross - cross_.data());
    leaving_.resize(end.leaving - leaving_.data());
    // From vertices to their slots in a loop of its own, so that its cache misses overlap.
    for (CrossEnd& cross : cross_) cross.other = slot_of[cross.other];
  }

  struct ListEnds {
    CrossEnd* cross;
    LeavingEnd* leaving;
  };

  [[gnu::noinline]] ListEnds list_unpacked(Slot slot, ListEnds end) {
    const Woken* const queue = queue_.data();
    const Index* const slot_of = slot_of_.data();
    const Woken own = queue[slot];
    const auto make_room_after = [&](auto& list, auto*& last) {
      const auto size = last - list.data();
      list.resize(list.size() + rows_.degree(own.vertex));
      last = list.data() + size;
    };
    make_room_after(cross_, end.cross);
    make_room_after(leaving_, end.leaving);
    Slot previous = slot;
    rows_.for_each_link(
        own.vertex,
        [&](Link link, Index w) {
          const Slot other = slot_of[w];
          const bool is_family = (other == own.parent) | (queue[other].parent == slot);
          // Of parallel links between a parent and its child, the first is the tree link.
          const bool is_twin = std::exchange(previous, other) == other;
          *end.cross = {slot, link, w};
          end.cross += is_twin | !is_family;
        },
        [&](Link link) {
          *end.leaving++ = {slot, link};
        });
    return end;
  }

  PackedRows<Index> rows_;
  ParentChoice choice_;
  std::size_t size_ = 0;
  std::size_t next_root_ = 0;

  // By vertex.
  PageArray<std::uint8_t> is_open_;
  PageArray<Offer> offers_;
  PageArray<Index> slot_of_;
  // By slot. What is left over of a mask lacks the links to children.
  PageArray<Woken> queue_;
  PageArray<LinkMask> left_over_;
  PageArray<Slot> parent_;

  PageArray<Index> listed_;
  PageArray<CrossEnd> cross_;
  PageArray<LeavingEnd> leaving_;
  std::vector<SlotRange> groves_;
  std::uint32_t trees_ = 0;
  std::uint32_t height_ = 0;
};

}  // namespace isthmus::detail
