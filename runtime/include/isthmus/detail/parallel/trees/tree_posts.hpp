// Posts and announcements in a tree run: what actors tell other neighbours than their family.
#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include <isthmus/detail/memory/page_array.hpp>
#include <isthmus/detail/model/tree_traits.hpp>
#include <isthmus/detail/parallel/trees/cross_links.hpp>
#include <isthmus/detail/parallel/trees/groves.hpp>
#include <isthmus/detail/parallel/trees/tree_rounds.hpp>

namespace isthmus::detail {

/// Stores `make(actors, slot)` for each of the slots, at its vertex.
template <class Members, class T, class Make>
void store_by_vertex(SlotRange slots, const Members actors, T* by_vertex, const Make make) {
  for (std::size_t slot = slots.begin; slot < slots.end; ++slot) {
    if (slot + kSlotsAhead < slots.end)
      __builtin_prefetch(by_vertex + actors.vertex[slot + kSlotsAhead]);
    by_vertex[actors.vertex[slot]] = make(actors, static_cast<Slot>(slot));
  }
}

/// Shares out the slots of the shared trees.
template <class Body>
void for_shared_slots(Context& context, const Forest& forest, const Body& body) {
  context.for_each_chunk(0, forest.schedule.slots(), kScatterGrain, [&](const Chunk& chunk) {
    body(SlotRange{static_cast<Slot>(chunk.begin), static_cast<Slot>(chunk.end)});
  });
}

/// Calls `visit(slot, first, count)` with the cross ends of each slot. Those with none come first,
/// and then those with one, so that a handler's loop over its letters is seldom mispredicted.
template <class Visit>
void for_each_inbox(const Grove& grove, PageBlock& scratch, const Visit& visit) {
  constexpr Slot kSlots = 512;
  Link* const counts = scratch.reuse_as<Link>(grove.size);
  std::fill_n(counts, grove.size, 0);
  for (const CrossEnd& end : grove.cross_ends) ++counts[end.slot];
  std::array<std::size_t, kSlots> firsts;
  std::array<Slot, kSlots> with_none;
  std::array<Slot, kSlots> with_one;
  std::array<Slot, kSlots> with_more;
  std::size_t first = 0;
  for (std::size_t begin = 0; begin < grove.size; begin += kSlots) {
    Slot* none = with_none.data();
    Slot* one = with_one.data();
    Slot* more = with_more.data();
    const auto end = static_cast<Slot>(std::min<std::size_t>(begin + kSlots, grove.size));
    for (auto slot = static_cast<Slot>(begin); slot < end; ++slot) {
      const Link count = counts[slot];
      *none = *one = *more = slot;
      const Link kind = std::min<Link>(count, 2);  // comparisons would become branches
      none += (2 - kind) / 2;
      one += kind % 2;
      more += kind / 2;
      firsts[slot - begin] = std::exchange(first, first + count);
    }
    for (const Slot slot : std::span(with_none.data(), none)) visit(slot, 0, 0);
    for (const Slot slot : std::span(with_one.data(), one)) visit(slot, firsts[slot - begin], 1);
    for (const Slot slot : std::span(with_more.data(), more)) {
      visit(slot, firsts[slot - begin], counts[slot]);
    }
  }
}

/// A post in a grove, whose cross links are listed. `scratch` is the worker's own.
template <class Phase, class Members>
std::uint64_t exchange_in_grove(const Grove& grove, const Members actors, const Phase& phase,
                                std::array<PageBlock, 2>& scratch) {
  const auto post_of = [&](Slot slot) -> MessageOf<Phase> {
    const auto sender = actors[slot];
    return phase.post(sender);
  };
  const std::span<const CrossEnd> ends = grove.cross_ends;
  if constexpr (Uses<Phase, mailbox::PostExtremes>) {
    Extremes* const heard = scratch[0].reuse_as<Extremes>(grove.size);
    std::fill_n(heard, grove.size, Extremes{});
    for (const CrossEnd& end : ends) {
      const std::uint32_t number = post_of(end.other);
      heard[end.slot].include({number, number});
    }
    for (std::size_t slot = 0, size = grove.size; slot < size; ++slot) {
      auto self = actors[slot];
      phase.receive(self, heard[slot]);
    }
  } else {
    auto* const letters = scratch[0].reuse_as<Letter<MessageOf<Phase>>>(ends.size());
    for (std::size_t at = 0; at < ends.size(); ++at) {
      letters[at] = {ends[at].link, post_of(ends[at].other)};
    }
    for_each_inbox(grove, scratch[1], [&](Slot slot, std::size_t begin, std::size_t size) {
      auto self = actors[slot];
      phase.receive(self, Inbox<MessageOf<Phase>>(letters + begin, size));
    });
  }
  Slot previous = kNoVertex;
  for (const auto [slot, link] : grove.leaving_ends) {
    auto self = actors[slot];
    tell_of_leaving_link(phase, self, link, std::exchange(previous, slot) != slot);
  }
  return ends.size();
}

/// PostExtremes by the vector kernel, which cannot tell a child from a cross link.
template <class Phase, class Members>
void exchange_extremes(Context& context, const Forest& forest, const Members& all,
                       const Phase& phase) {
  const auto buffer = context.buffer<NumberBox>(context.graph().vertex_count());
  NumberBox* const boxes = buffer.data();
  for_shared_slots(context, forest, [&](SlotRange slots) {
    store_by_vertex(slots, all, boxes, [&phase](const Members& actors, Slot slot) {
      const auto self = actors[slot];
      return NumberBox{{phase.post(self), actors.vertex[actors.parent[slot]]}};
    });
  });
  read_extremes(context, forest, boxes);
  for_shared_slots(context, forest, [&](SlotRange slots) {
    const Members actors = all;
    for (std::size_t slot = slots.begin; slot < slots.end; ++slot) {
      if (slot + kSlotsAhead < slots.end)
        __builtin_prefetch(boxes + actors.vertex[slot + kSlotsAhead]);
      auto self = actors[slot];
      phase.receive(self, boxes[self.id()].heard());
    }
  });
}

/// Any post on any shared trees. A link that leaves its tree is no cross link.
template <class Phase, class Members>
std::uint64_t exchange_letters(Context& context, const Forest& forest, const Members& all,
                               const Phase& phase, bool has_rim) {
  using Message = MessageOf<Phase>;
  constexpr bool kFolds = Uses<Phase, mailbox::PostExtremes>;
  struct Posted {
    Slot slot;
    Slot parent;
    [[no_unique_address]] Message message;
  };
  const Graph& graph = context.graph();
  const Vertex n = graph.vertex_count();
  const auto buffer = forest.schedule.slots() < n
                          ? context.buffer(n, Posted{kNoVertex, kNoVertex, {}})
                          : context.buffer<Posted>(n);
  const Posted* const posted = buffer.data();
  for_shared_slots(context, forest, [&](SlotRange slots) {
    store_by_vertex(slots, all, buffer.data(), [&phase](const Members& actors, Slot slot) {
      const auto self = actors[slot];
      return Posted{slot, actors.parent[slot], phase.post(self)};
    });
  });

  struct alignas(kCacheLine) Reader {
    std::vector<Letter<Message>> letters;
    std::uint64_t messages = 0;
  };
  std::vector<Reader> readers(context.threads());
  for_each_piece(context, forest, [&](std::span<const Vertex> piece, unsigned worker) {
    const Members actors = all;
    const Vertex* const last_end = graph.link_ends().data() + graph.link_ends().size();
    auto& [letters, messages] = readers[worker];
    for (std::size_t index = 0; index < piece.size(); ++index) {
      const Posted own = posted[piece[index]];
      if (own.slot == kNoVertex) continue;
      const Slot soon = posted[piece[std::min(index + 16, piece.size() - 1)]].slot;
      __builtin_prefetch(actors.nodes + (soon == kNoVertex ? 0 : soon));
      const SlotRange tree = has_rim ? forest.schedule.tree_of(own.slot) : SlotRange{0, kNoVertex};
      const auto row = graph.neighbours(piece[index]);
      if (!kFolds && letters.size() < row.size()) letters.resize(row.size());
      [[maybe_unused]] Extremes heard;
      std::size_t count = 0;
      bool is_on_rim = false;
      Vertex previous = kNoVertex;
      for (Link link = 0; link < row.size(); previous = row[link++]) {
        if (last_end - &row[link] > 32) __builtin_prefetch(posted + (&row[link])[32]);
        const Posted& other = posted[row[link]];
        // Of parallel links between a parent and its child, the first is the tree link.
        const bool is_family =
            ((other.parent == own.slot) | (other.slot == own.parent)) & (row[link] != previous);
        const bool is_in_tree = tree.holds(other.slot);
        const std::uint32_t is_cross = is_in_tree & !is_family;
        if constexpr (kFolds) {
          heard.include({other.message | (is_cross - 1), other.message & -is_cross});
        } else {
          letters[count] = {link, other.message};
        }
        count += is_cross;
        is_on_rim |= !is_in_tree;
      }
      auto self = actors.at(own.slot, piece[index], own.parent);
      if constexpr (kFolds) {
        phase.receive(self, heard);
      } else {
        phase.receive(self, Inbox<Message>(letters.data(), count));
      }
      for (Link link = 0, told = 0; is_on_rim && link < row.size(); ++link) {
        if (tree.holds(posted[row[link]].slot)) continue;
        tell_of_leaving_link(phase, self, link, told++ == 0);
      }
      messages += count;
    }
  });
  std::uint64_t messages = 0;
  for (const Reader& reader : readers) messages += reader.messages;
  return messages;
}

/// The same round where no link is left for it.
template <class Phase, class Members>
void exchange_nothing(Context& context, const Forest& forest, const Members& all,
                      const Phase& phase) {
  for_shared_slots(context, forest, [&](SlotRange slots) {
    const Members actors = all;
    for (std::size_t slot = slots.begin; slot < slots.end; ++slot) {
      auto self = actors[slot];
      receive_cross_letters(phase, self, {});
    }
  });
}

/// Hands each member of the forest what the members among its neighbours have announced.
template <class Phase, class World>
void hear_announcements(Context& context, const Forest& forest, const World& world,
                        const Phase& phase, const MessageOf<Phase>* announced) {
  const Graph& graph = context.graph();
  const auto is_member = context.buffer<bool>(graph.vertex_count(), false);
  context.for_each_chunk(0, forest.size, kScatterGrain, [&](const Chunk& chunk) {
    for (std::size_t slot = chunk.begin; slot < chunk.end; ++slot)
      is_member[forest.vertex[slot]] = true;
  });
  context.for_each_chunk(0, graph.vertex_count(), kRowsInPiece, [&](const Chunk& chunk) {
    std::vector<Letter<MessageOf<Phase>>> letters;
    for (auto v = static_cast<Vertex>(chunk.begin); v < chunk.end; ++v) {
      if (!is_member[v]) continue;
      const auto row = graph.neighbours(v);
      letters.clear();
      for (Link link = 0; link < row.size(); ++link) {
        if (is_member[row[link]]) letters.push_back({link, announced[row[link]]});
      }
      Actor<World> self(world, v);
      if (!letters.empty()) phase.hear(self, announced[v], Inbox<MessageOf<Phase>>(letters));
    }
  });
}

}  // namespace isthmus::detail
