// One worker's scratch for laying out groves.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include <isthmus/detail/memory/page_array.hpp>
#include <isthmus/detail/parallel/trees/groves.hpp>

namespace isthmus::detail {

inline constexpr Slot kOutsideTree = ~Slot{0};

/// `Links` says what the trees are:
///   is_child(v, w, is_repeat)   whether the link from v brings a new actor into the tree,
///   place(w, slot, is_child)    which then gets this slot;
///   finder(tree, vertex)        for a whole tree: a function from a neighbour to its slot in it;
///   room()                      the slots beyond which a tree is left to all workers;
///   words                       one for each vertex: what is_child reads.
class alignas(kCacheLine) GroveBuilder {
 public:
  static std::vector<GroveBuilder> for_each_worker(const Context& context);

  explicit GroveBuilder(const Graph& graph)
      : rows_{graph.offsets().data(), graph.link_ends().data(), graph.link_ends().size()} {}

  [[nodiscard]] Slot size() const { return static_cast<Slot>(tip_.slots); }

  /// Adds the tree of `root` to the grove, unless it is too large for one worker.
  template <class Links>
  [[gnu::always_inline]] void grow(const Links links, Vertex root, ParentChoice choice) {
    const Tip base = tip_;
    if (!spread(links, {&root, 1}, choice)) return give_up(root, base);
    if (tip_.crossings > base.crossings) {
      if (choice == ParentChoice::least) order_cross_ends(base.crossings);
      tip_.crossings = sort_out_ends(links, base, tip_, base.crossings);
    }
    ++grove_trees_;
  }

  /// The same for several trees at once, so that the cache misses of thin ones overlap. The `links`
  /// must keep nothing of an attempt, as the trees start again singly if they are too large.
  template <class Links>
  void grow_together(const Links links, std::span<const Vertex> roots) {
    Tip base = tip_;
    if (roots.size() == 1 || !spread(links, roots, ParentChoice::any)) {
      tip_ = base;
      for (const Vertex root : roots) grow(links, root, ParentChoice::any);
      return;
    }
    std::size_t kept = base.crossings;
    for (const Tip end : untangle(roots.size(), base)) {
      if (end.crossings > base.crossings) kept = sort_out_ends(links, base, end, kept);
      base = end;
    }
    tip_.crossings = kept;
    grove_trees_ += static_cast<std::uint32_t>(roots.size());
  }

  /// Copies the grove into the forest, runs it, and starts the next.
  void hand_in(Forest& forest, Slot first_slot, RunGrove run, unsigned worker);

  /// After the barrier: adds the groves to the forest, and returns the roots that were given up.
  static std::vector<Vertex> close(std::span<GroveBuilder> builders, Forest& forest);

 private:
  /// The branches of a level this thin are easy to guess, and it has too few links for flat loops.
  static constexpr Slot kThinLevel = 2;
  static constexpr std::size_t kFlushAt = 256;
  static constexpr std::size_t kCopyWidth = 8;

  struct Rows {
    const std::uint64_t* offsets;
    const Vertex* ends;
    std::uint64_t end_count;
  };

  /// Where the lists end, or a tree in them.
  struct Tip {
    std::size_t slots = 0;
    std::size_t crossings = 0;
  };

  /// What is left of the level that is sending.
  struct Front {
    std::size_t slot;
    std::size_t end;
    std::uint32_t depth;
  };

  /// Rows side by side, for a loop without a branch.
  struct Letters {
    std::array<Vertex, 2 * kFlushAt + kCopyWidth> to;
    std::array<Slot, 2 * kFlushAt + kCopyWidth> from;
    CrossEnd last{kOutsideTree, 0, 0};
  };

  [[gnu::always_inline]] void make_room(std::size_t items) {
    if (items > room_) [[unlikely]] {
      enlarge(items);
    }
    room_ -= items;
  }
  void enlarge(std::size_t more);
  void give_up(Vertex root, Tip base);
  std::span<const Slot> senders_in_order(SlotRange level);
  void order_cross_ends(std::size_t begin);
  /// Sorts the trees that grew together from `base` on apart, and returns where each ends.
  std::span<const Tip> untangle(std::size_t trees, Tip base);

  // Breadth first. Returns false if the trees are too large.
  template <class Links>
  [[gnu::always_inline]] bool spread(const Links& links, std::span<const Vertex> roots,
                                     ParentChoice choice) {
    if (roots.size() > room_ && outgrows(links, 0)) return false;
    make_room(roots.size());
    Front front{tip_.slots, tip_.slots + roots.size(), 0};
    for (const Vertex root : roots) {
      links.place(root, size(), true);
      vertex_[tip_.slots] = root;
      parent_[tip_.slots] = size();
      ++tip_.slots;
    }
    const std::size_t thin = choice == ParentChoice::any ? kThinLevel : 1;
    while (true) {
      if (front.end - front.slot <= thin) send_thin_levels(links, front, thin);
      if (front.slot == front.end) break;
      const SlotRange level{static_cast<Slot>(front.slot), static_cast<Slot>(front.end)};
      if (!send_level(links, level, choice)) return false;
      if (tip_.slots == front.end) break;
      front = {front.end, tip_.slots, front.depth + 1};
    }
    height_ = std::max(height_, front.depth);
    return true;
  }

  template <class Links>
  [[nodiscard, gnu::always_inline]] bool outgrows(const Links& links, std::size_t waiting) const {
    return waiting > kWideLevel || tip_.slots >= links.room() ||
           tip_.crossings > 4 * kLargestLoneTree;
  }

  // Goes on until the tree ends, widens or runs out of room. It calls nothing, so that a long path
  // is followed in registers.
  template <class Links>
  [[gnu::noinline]] void send_thin_levels(const Links links, Front& front, std::size_t thin) {
    Vertex* const vertex = vertex_.data();
    Slot* const parent = parent_.data();
    std::size_t size = tip_.slots;
    std::size_t slot = front.slot;
    while (true) {
      const std::size_t v = vertex[slot];
      const Vertex* const row = rows_.ends + rows_.offsets[v];
      const std::size_t degree = rows_.offsets[v + 1] - rows_.offsets[v];
      if (degree > room_) break;
      room_ -= degree;
      Vertex above = vertex[parent[slot]];
      for (std::size_t link = 0; link < degree; ++link) {
        const Vertex w = row[link];
        if (w == above) {
          above = kNoVertex;  // its parallel twins are cross links
        } else if (links.is_child(static_cast<Vertex>(v), w, link > 0 && w == row[link - 1])) {
          __builtin_prefetch(rows_.offsets + w);
          links.place(w, static_cast<Slot>(size), true);
          vertex[size] = w;
          parent[size++] = static_cast<Slot>(slot);
        } else {
          cross_[tip_.crossings++] = {static_cast<Slot>(slot), static_cast<Link>(link), w};
        }
      }
      if (++slot < front.end) continue;
      if (slot == size) break;
      front.end = size;
      ++front.depth;
      if (size - slot > thin) break;
    }
    front.slot = slot;
    tip_.slots = size;
  }

  template <class Links>
  [[gnu::noinline]] bool send_level(const Links links, SlotRange level, ParentChoice choice) {
    const Rows rows = rows_;
    const auto order =
        choice == ParentChoice::least ? senders_in_order(level) : std::span<const Slot>();
    // Inlined by force, or g++ takes it for a call without effect.
    const auto fetch_row = [&](Slot slot) __attribute__((always_inline)) {
      const std::uint64_t first = rows.offsets[vertex_[slot]];
      __builtin_prefetch(rows.ends + first);
      __builtin_prefetch(rows.ends + std::min(first + kCopyWidth - 1, rows.end_count));
    };
    const bool is_scattered = order.empty();
    Slot fetched = level.begin;
    const Slot at_once = is_scattered ? kFetchesUnderWay / 2 : level.end;
    while (fetched < level.end && fetched - level.begin < at_once) fetch_row(fetched++);
    Letters letters;
    std::size_t count = 0;
    for (Slot turn = level.begin; turn < level.end; ++turn) {
      if (is_scattered && fetched < level.end) fetch_row(fetched++);
      const Slot slot = order.empty() ? turn : order[turn - level.begin];
      const std::size_t v = vertex_[slot];
      const std::uint64_t last = rows.offsets[v + 1];
      std::uint64_t at = rows.offsets[v];
      if (outgrows(links, tip_.slots - turn + (last - at))) return false;
      do {
        const std::size_t piece = std::min<std::uint64_t>(last - at, kCopyWidth);
        if (at + kCopyWidth <= rows.end_count) [[likely]] {
          std::memcpy(&letters.to[count], rows.ends + at, kCopyWidth * sizeof(Vertex));
        } else {
          std::copy_n(rows.ends + at, piece, &letters.to[count]);
        }
        std::fill_n(&letters.from[count], kCopyWidth, slot);
        count += piece;
        if (count >= kFlushAt) deliver(links, letters, std::exchange(count, 0));
      } while ((at += kCopyWidth) < last);
    }
    deliver(links, letters, count);
    return true;
  }

  template <class Links>
  void deliver(const Links links, Letters& letters, std::size_t count) {
    make_room(count + 1);
    for (std::size_t at = 0; at < std::min(count, kFetchesUnderWay); ++at) {
      __builtin_prefetch(links.words + letters.to[at]);
    }
    Vertex* const vertex = vertex_.data();
    Slot* const parent = parent_.data();
    CrossEnd* const cross = cross_.data();
    Tip tip = tip_;
    CrossEnd last = letters.last;
    for (std::size_t at = 0; at < count; ++at) {
      const Vertex w = letters.to[at];
      __builtin_prefetch(links.words + letters.to[std::min(at + kFetchesUnderWay, count - 1)]);
      __builtin_prefetch(rows_.offsets + w);
      const Slot slot = letters.from[at];
      const bool is_same_row = slot == last.slot;
      const bool is_repeat = is_same_row & (w == last.other);
      last = {slot, (last.link + 1) & -Link{is_same_row}, w};
      const bool is_parent = (w == vertex[parent[slot]]) & !is_repeat;
      const bool is_child = links.is_child(vertex[slot], w, is_repeat);
      links.place(w, static_cast<Slot>(tip.slots), is_child);
      vertex[tip.slots] = w;
      parent[tip.slots] = slot;
      tip.slots += is_child;
      cross[tip.crossings] = last;
      tip.crossings += !(is_child | is_parent);
    }
    letters.last = last;
    tip_ = tip;
  }

  // Once a tree is whole: which of its other links lead back into it, and which out.
  template <class Links>
  [[gnu::always_inline]] std::size_t sort_out_ends(const Links& links, Tip base, Tip end,
                                                   std::size_t kept) {
    CrossEnd* const cross = cross_.data();
    const auto slot_of =
        links.finder({static_cast<Slot>(base.slots), static_cast<Slot>(end.slots)}, vertex_.data());
    for (std::size_t at = base.crossings; at < end.crossings; ++at) {
      const CrossEnd found = cross[at];
      const Slot other = slot_of(found.other);
      if (other != kOutsideTree) [[likely]] {
        cross[kept++] = {found.slot, found.link, other};
      } else {
        leaving_.push_back({found.slot, found.link});
      }
    }
    return kept;
  }

  Rows rows_;
  PageArray<Vertex> vertex_;
  PageArray<Slot> parent_;
  PageArray<CrossEnd> cross_;
  PageArray<LeavingEnd> leaving_;
  std::vector<Slot> order_;
  std::vector<Tip> tree_ends_;
  PageBlock spare_;
  Tip tip_;
  std::size_t room_ = 0;  // what each list can take for sure
  std::uint32_t grove_trees_ = 0;

  std::vector<SlotRange> groves_;
  std::vector<Vertex> large_roots_;
  std::uint32_t trees_ = 0;
  std::uint32_t height_ = 0;
};

}  // namespace isthmus::detail
