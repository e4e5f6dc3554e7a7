// The rounds of phases that go up or down. A round is a level, which is a range of slots, so the
// actors' state streams through memory. A report that is ready early waits in its sender's slot
// until its level's turn; that never delays the root, and tree handlers cannot see the clock.
#pragma once

#include <cstdint>
#include <vector>

#include <isthmus/detail/model/actor.hpp>
#include <isthmus/detail/model/forest.hpp>
#include <isthmus/detail/pool/tally.hpp>

namespace isthmus::detail {

/// The actors of a forest or a grove, by slot. Loops copy it, so that it stays in registers.
template <class World, class Node>
struct TreeActors {
  World world;
  const Vertex* vertex;
  const Slot* parent;
  Node* nodes;

  TreeActor<World, Node> operator[](std::size_t slot) const {
    return at(slot, vertex[slot], parent[slot]);
  }
  [[nodiscard]] TreeActor<World, Node> at(std::size_t slot, Vertex id, Slot above) const {
    return {world, id, nodes[slot], above == slot ? kNoVertex : vertex[above], above == slot};
  }
};

/// Goes through the shared trees one LevelRun at a time, and returns their messages.
template <class LevelRuns, class Cast>
std::uint64_t cast_over(Context& context, LevelRuns first, LevelRuns last, const Cast& cast) {
  std::uint64_t messages = 0;
  for (; first != last; ++first) {
    const bool is_shared = first->is_wide_level && context.threads() > 1;
    messages += is_shared ? cast.share(context, *first) : cast.alone(*first);
    if (is_shared) context.ledger().count_parallel_round();
    context.ledger().poll();
  }
  return messages;
}

/// Gather mailboxes: from the deepest level up, each actor reports to its parent.
template <class Phase, class Members>
class Convergecast {
  using Message = MessageOf<Phase>;

 public:
  Convergecast(const Members& actors, const Phase& phase) : actors_(actors), phase_(phase) {}

  std::uint64_t over(Context& context, const std::vector<LevelRun>& level_runs) const {
    return cast_over(context, level_runs.rbegin(), level_runs.rend(), *this);
  }

  std::uint64_t alone(SlotRange slots) const {
    const Members actors = actors_;
    std::uint64_t messages = 0;
    for (std::size_t slot = slots.end; slot-- > slots.begin;) {
      if (actors.parent[slot] == slot) continue;
      const auto child = actors[slot];
      auto parent = actors[actors.parent[slot]];
      phase_.receive(parent, phase_.report(child));
      ++messages;
    }
    return messages;
  }

  // A parent belongs to the chunk that holds its first child. Other chunks merge its reports and
  // hand them in after the barrier, which splits a hub without any atomic.
  std::uint64_t share(Context& context, SlotRange level) const {
    struct Share {
      Message leading = Phase::identity;
      Slot parent = kNoVertex;
      std::uint64_t messages = 0;
    };
    const std::size_t grain = level_grain(level.end - level.begin, context.threads());
    std::vector<Share> shares(chunk_count(level.end - level.begin, grain));
    context.for_each_chunk(level.begin, level.end, grain, [&](const Chunk& chunk) {
      const Members actors = actors_;
      Message leading = Phase::identity;
      auto slot = static_cast<Slot>(chunk.begin);
      const auto end = static_cast<Slot>(chunk.end);
      const Slot parent = chunk.index > 0 ? actors.parent[slot - 1] : kNoVertex;
      while (slot < end && actors.parent[slot] == parent) {
        const auto child = actors[slot++];
        leading = Phase::merge(leading, phase_.report(child));
      }
      shares[chunk.index] = {leading, slot > chunk.begin ? parent : kNoVertex,
                             slot - chunk.begin + alone({slot, end})};
    });
    std::uint64_t messages = 0;
    for (const Share& share : shares) {
      messages += share.messages;
      if (share.parent == kNoVertex) continue;
      auto parent = actors_[share.parent];
      phase_.receive(parent, share.leading);
    }
    return messages;
  }

 private:
  const Members& actors_;
  const Phase& phase_;
};

/// Single mailboxes: from the root down, each actor is told by its parent.
template <class Phase, class Gather, class Members>
class Downcast {
  using Report = MessageOf<Gather>;
  static constexpr bool kBySiblings =
      TellsBySiblings<Phase, Gather, decltype(std::declval<Members>()[0])>;

 public:
  Downcast(const Members& actors, const Phase& phase, const Gather& gather)
      : actors_(actors), phase_(phase), gather_(gather) {}

  std::uint64_t over(Context& context, const std::vector<LevelRun>& level_runs) const {
    return cast_over(context, level_runs.begin(), level_runs.end(), *this);
  }

  /// `earlier` is what the earlier siblings of the first slot reported.
  std::uint64_t alone(SlotRange slots, Report earlier = Gather::identity) const {
    return alone_then(
        slots, [](const Members& /*actors*/, std::size_t /*slot*/) {}, earlier);
  }

  /// Calls `then(actors, slot)` as soon as each actor has had its turn.
  template <class Then>
  std::uint64_t alone_then(SlotRange slots, const Then then,
                           [[maybe_unused]] Report earlier = Gather::identity) const {
    const Members actors = actors_;
    std::uint64_t messages = 0;
    [[maybe_unused]] Slot last_parent = actors.parent[slots.begin];
    for (std::size_t slot = slots.begin; slot < slots.end; ++slot) {
      auto self = actors[slot];
      if (self.is_root()) {
        phase_.start(self);
        then(actors, slot);
        continue;
      }
      const auto parent = actors[actors.parent[slot]];
      if constexpr (kBySiblings) {
        const Report choices[] = {earlier, Gather::identity};  // NOLINT: a branch would mispredict
        const Report before = choices[actors.parent[slot] != last_parent];
        last_parent = actors.parent[slot];
        earlier = Gather::merge(before, report_of(actors, slot));
        phase_.receive(self, phase_.tell(parent, before));
      } else {
        phase_.receive(self, phase_.tell(parent));
      }
      then(actors, slot);
      ++messages;
    }
    return messages;
  }

  std::uint64_t share(Context& context, SlotRange level) const {
    const std::size_t grain = level_grain(level.end - level.begin, context.threads());
    const std::vector<Report> earlier = reports_before_chunks(context, level, grain);
    Tally messages(context.threads());
    context.for_each_chunk(level.begin, level.end, grain, [&](const Chunk& chunk) {
      messages.add(chunk, alone({static_cast<Slot>(chunk.begin), static_cast<Slot>(chunk.end)},
                                earlier[chunk.index]));
    });
    return messages.total();
  }

 private:
  // A child has not acted since it reported, so its slot still holds that report.
  [[nodiscard]] Report report_of(const Members& actors, std::size_t slot) const {
    const auto child = actors[slot];
    return gather_.report(child);
  }

  // For each chunk, what the earlier siblings of its first slot reported.
  std::vector<Report> reports_before_chunks(Context& context, SlotRange level,
                                            std::size_t grain) const {
    const std::size_t chunks = chunk_count(level.end - level.begin, grain);
    std::vector<Report> earlier(chunks, Gather::identity);
    if constexpr (kBySiblings) {
      std::vector<std::uint8_t> has_one_parent(chunks);
      const std::size_t last_chunk = level.begin + (chunks - 1) * grain;
      context.for_each_chunk(level.begin, last_chunk, grain, [&](const Chunk& chunk) {
        const Members actors = actors_;
        Report trailing = Gather::identity;
        std::size_t slot = chunk.end;
        for (; slot > chunk.begin && actors.parent[slot - 1] == actors.parent[chunk.end]; --slot) {
          trailing = Gather::merge(report_of(actors, slot - 1), trailing);
        }
        earlier[chunk.index + 1] = trailing;
        has_one_parent[chunk.index] = slot == chunk.begin;
      });
      for (std::size_t index = 1; index < chunks; ++index) {
        if (has_one_parent[index - 1] == 0) continue;
        earlier[index] = Gather::merge(earlier[index - 1], earlier[index]);
      }
    }
    return earlier;
  }

  const Members& actors_;
  const Phase& phase_;
  const Gather& gather_;
};

}  // namespace isthmus::detail
