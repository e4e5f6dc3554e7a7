// The first phase of a tree run: a wave that every actor passes on.
#pragma once

#include <span>
#include <type_traits>

#include <isthmus/detail/model/actor.hpp>
#include <isthmus/detail/parallel/mailboxes/wave.hpp>
#include <isthmus/detail/parallel/trees/groves.hpp>
#include <isthmus/detail/parallel/trees/tree_accounts.hpp>

namespace isthmus::detail {

template <class Search>
inline constexpr ParentChoice kParentChoice =
    Uses<Search, mailbox::Least> ? ParentChoice::least : ParentChoice::any;

/// Runs the handlers of a search. What an actor sends stays in its slot of `sent`.
template <class Search, class World>
struct Searchers {
  using Message = MessageOf<Search>;
  static constexpr bool kHasContent = !std::is_empty_v<Message>;

  using Outlet = WaveOutlet<Message>;

  [[gnu::always_inline]] void wake(std::size_t slot, std::uint64_t round) const {
    Outlet outlet{round};
    SendingActor<Search, World, Outlet> self(world, vertex[slot], outlet,
                                             round == 0 ? kNoVertex : vertex[parent[slot]]);
    if (round == 0) {
      search.start(self);
    } else if constexpr (kHasContent) {
      search.receive(self, Message(sent[parent[slot]]));
    } else {
      search.receive(self, Message{});
    }
    if constexpr (kHasContent) sent[slot] = outlet.sent;
    if (!outlet.has_sent && self.degree() > 0) throw_silent_in_search();
  }

  /// A level ends with the first actor whose parent lies in it.
  [[gnu::flatten]] void wake_grove(std::size_t size) const {
    std::uint64_t round = 0;
    for (std::size_t slot = 0, level = 0; slot < size; ++slot) {
      const bool begins_level = parent[slot] >= level;
      round = parent[slot] == slot ? 0 : round + begins_level;
      level = begins_level ? slot : level;
      wake(slot, round);
    }
  }

  World world;
  const Search& search;
  const Vertex* vertex;
  const Slot* parent;
  Message* sent;
};

/// Spans each connected component. The first initiators' trees, and any that turn out large, grow
/// one after the other with all workers. The others are groves.
template <class Search, class World>
class ComponentSearch {
  using Woken = Searchers<Search, World>;

 public:
  ComponentSearch(Context& context, const World& world, const Search& search, Forest& forest,
                  TreeAccounts& accounts)
      : context_(context),
        forest_(forest),
        accounts_(accounts),
        wave_(context, forest, nullptr),
        sent_(context.buffer<MessageOf<Search>>(Woken::kHasContent ? vertex_count() : 0)),
        actors_{world, search, forest.vertex.data(), forest.parent.data(), sent_.data()} {}

  /// Returns the messages of the shared trees.
  std::uint64_t run(std::span<const Vertex> initiators, RunGrove run_grove) {
    const std::size_t in_turn = std::min(initiators.size(), kInitiatorsInTurn);
    for (const Vertex v : initiators.first(in_turn)) {
      if (wave_.is_open(v)) grow_tree(v);
    }
    if (initiators.empty() && vertex_count() > 0) grow_tree(0);

    accounts_.begin_groves();
    const std::vector<Vertex> large_roots =
        lay_out_components(context_, forest_, wave_.closed_bits(), initiators.subspan(in_turn),
                           kParentChoice<Search>, run_grove);
    accounts_.end_groves();
    if (!large_roots.empty()) grow_below_groves(large_roots);
    forest_.size = vertex_count();
    return wave_.messages();
  }

 private:
  static constexpr std::int64_t kSlotsBetweenPolls = 4096;

  [[nodiscard]] Vertex vertex_count() const { return context_.graph().vertex_count(); }

  // A wave writes a slot before it counts it, and so spoils the first of the groves: a root.
  void grow_below_groves(const std::vector<Vertex>& roots) {
    Slot first = vertex_count();
    for (const SlotRange grove : forest_.groves) first = std::min(first, grove.begin);
    const Vertex spoilt = first < vertex_count() ? forest_.vertex[first] : kNoVertex;
    for (const Vertex root : roots) grow_tree(root);
    forest_.vertex[first] = spoilt;
    forest_.parent[first] = first;
  }

  [[gnu::noinline]] void grow_tree(Vertex root) {
    Schedule& schedule = forest_.schedule;
    Slot begin = wave_.start(root);
    schedule.add_root(begin);
    std::int64_t polled_at = begin;
    std::uint32_t depth = 0;
    for (;; ++depth) {
      const Slot end = forest_.size;
      if (end - begin <= kWideLevel) {
        wake(begin, end, depth);
      } else {
        wake_together(begin, end, depth);
      }
      wave_.deliver(begin);
      if constexpr (Uses<Search, mailbox::Least>) wave_.choose_least_senders(begin, end);
      if (end - polled_at >= kSlotsBetweenPolls) {
        accounts_.searched(depth, wave_.messages());
        polled_at = end;
      }
      if (forest_.size == end) break;
      schedule.add_level(forest_.size);
      begin = end;
    }
    schedule.end_tree();
    forest_.count_trees(1, depth);
  }

  [[gnu::always_inline]] void wake(std::size_t begin, std::size_t end, std::uint64_t round) const {
    const Woken actors = actors_;
    for (std::size_t slot = begin; slot < end; ++slot) actors.wake(slot, round);
  }

  [[gnu::noinline]] void wake_together(Slot begin, Slot end, std::uint64_t round) {
    context_.for_each_chunk(begin, end, level_grain(end - begin, context_.threads()),
                            [&](const Chunk& chunk) { wake(chunk.begin, chunk.end, round); });
  }

  Context& context_;
  Forest& forest_;
  TreeAccounts& accounts_;
  Wave wave_;
  Buffer<MessageOf<Search>> sent_;
  Woken actors_;
};

}  // namespace isthmus::detail
