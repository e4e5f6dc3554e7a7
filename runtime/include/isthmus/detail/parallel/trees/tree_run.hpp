// A tree run on the parallel executor. Each grove goes through all phases as soon as it is laid
// out; then the shared trees do, phase by phase.
#pragma once

#include <array>
#include <tuple>
#include <utility>
#include <vector>

#include <isthmus/detail/model/tree_result.hpp>
#include <isthmus/detail/parallel/trees/search.hpp>
#include <isthmus/detail/parallel/trees/tree_accounts.hpp>
#include <isthmus/detail/parallel/trees/tree_posts.hpp>
#include <isthmus/detail/parallel/trees/tree_rounds.hpp>

namespace isthmus::detail {

/// `First` is a search, or NoReports.
template <class Node, class World, class First, class... Phases>
class ParallelTreeRun {
  using Members = TreeActors<World, Node>;
  using Last = LastOf<Phases...>;
  using Result = ResultOf<Node, Phases...>;
  static constexpr bool kKeepsNodes = std::same_as<KeptOf<Node>, Node>;
  static constexpr std::size_t kSharedBytes =
      (kKeepsNodes ? 0 : sizeof(Node)) + sizeof(NumberBox) + sizeof(std::uint32_t) + 1;
  static constexpr bool kAnnounces = Uses<Last, mailbox::Announce>;
  template <class Phase>
  static constexpr bool kGoesDown = Uses<Phase, mailbox::Single, mailbox::Announce>;

 public:
  ParallelTreeRun(Context& context, const World& world, Ranges ranges, const First& first,
                  const Phases&... phases)
      : context_(context),
        world_(world),
        ranges_(ranges),
        phases_(first, phases...),
        accounts_(context, booked_phases(), ranges),
        scratch_(context.threads()) {}

  Result on_components(std::span<const Vertex> initiators) {
    // With more links than vertices, most of those will be in one shared tree.
    const bool expects_shared_tree = context_.graph().edge_count() > vertex_count();
    prepare(vertex_count(), expects_shared_tree ? kSharedBytes : 2 * sizeof(Vertex));
    const std::uint64_t link_ends =
        ComponentSearch(context_, world_, std::get<0>(phases_), result_.forest, accounts_)
            .run(initiators, [this](const Grove& grove, unsigned worker) { run(grove, worker); });
    const Schedule& shared = result_.forest.schedule;
    cross_ends_ = link_ends - 2 * (shared.slots() - shared.trees().size());
    accounts_.end_phase(result_.forest, link_ends);
    return finish();
  }

  Result on_ranges() {
    prepare(vertex_count(), sizeof(Slot));
    accounts_.begin_groves();
    result_.forest =
        lay_out_ranges(context_, ranges_, kParentChoice<First>,
                       [this](const Grove& grove, unsigned worker) { run(grove, worker); });
    accounts_.end_groves();
    accounts_.end_phase(result_.forest, 0);
    return finish();
  }

  Result on_known_forest(Starters members, FunctionRef<Vertex(Vertex)> parent_of) {
    prepare(members.size, sizeof(Vertex));
    accounts_.begin_groves();
    result_.forest =
        lay_out_known_forest(context_, members, parent_of,
                             [this](const Grove& grove, unsigned worker) { run(grove, worker); });
    accounts_.end_groves();
    return finish();
  }

  /// The nodes go on from where an earlier run left them.
  Result again(Forest forest, Buffer<Node> nodes) {
    make_announcements(forest.size);
    result_.forest = std::move(forest);
    result_.nodes = std::move(nodes);
    const Members actors = actors_with(result_.nodes.data());
    const std::vector<SlotRange>& groves = result_.forest.groves;
    accounts_.begin_groves();
    context_.for_each_chunk(0, groves.size(), 1, [&](const Chunk& chunk) {
      const SlotRange slots = groves[chunk.index];
      TreeAccounts::GroveBook book(accounts_, chunk.worker);
      run_phases({.link_ends = kAnnounces && !has_everyone_ ? link_ends_of(slots) : 0}, slots,
                 actors, book, chunk.worker);
    });
    accounts_.end_groves();
    return run_shared_trees(actors);
  }

 private:
  struct alignas(kCacheLine) Scratch {
    PageBlock nodes;
    std::array<PageBlock, 2> mail;
  };

  static std::vector<BookedPhase> booked_phases() {
    if constexpr (Searches<First>) {
      return {kBooked<First>, kBooked<Phases>...};
    } else {
      return {kBooked<Phases>...};
    }
  }

  [[nodiscard]] Vertex vertex_count() const { return context_.graph().vertex_count(); }

  Members actors_with(Node* nodes) const {
    return {world_, result_.forest.vertex.data(), result_.forest.parent.data(), nodes};
  }

  [[nodiscard]] std::uint64_t link_ends_of(SlotRange slots) const {
    std::uint64_t ends = 0;
    for (Slot slot = slots.begin; slot < slots.end; ++slot) {
      ends += context_.graph().degree(result_.forest.vertex[slot]);
    }
    return ends;
  }

  /// Calls `step(previous, phase, is_last)` for each tree phase.
  template <class Step>
  void for_each_phase(const Step& step) const {
    [&]<std::size_t... Index>(std::index_sequence<Index...> /*phases*/) {
      (step(std::get<Index>(phases_), std::get<Index + 1>(phases_),
            std::bool_constant<Index + 1 == sizeof...(Phases)>()),
       ...);
    }
    (std::index_sequence_for<Phases...>{});
  }

  void prepare(std::size_t members, std::size_t other_bytes) {
    context_.workspace().touch_ahead(members *
                                     (2 * sizeof(Slot) + sizeof(KeptOf<Node>) + other_bytes));
    result_.nodes = context_.template buffer<KeptOf<Node>>(members);
    make_announcements(members);
  }

  void make_announcements(std::size_t members) {
    has_everyone_ = members == vertex_count();
    if constexpr (kAnnounces) {
      result_.announcements =
          has_everyone_ ? unset_vector<MessageOf<Last>>(context_.workers(), members)
                        : paged_vector<MessageOf<Last>>(context_.workers(), vertex_count());
    }
  }

  /// What an actor leaves behind when its last phase is over. Its slot counts from `first_slot`.
  auto leaving(Slot first_slot) {
    return [&phase = std::get<sizeof...(Phases)>(phases_), announced = result_.announcements.data(),
            kept = result_.nodes.data() + first_slot](const Members& actors, std::size_t slot) {
      if constexpr (kAnnounces) {
        const auto self = actors[slot];
        announced[self.id()] = phase.tell(self);
      }
      if constexpr (!kKeepsNodes) kept[slot] = kept_of(actors.nodes[slot]);
    };
  }

  void leave(SlotRange slots, const Members actors, Slot first_slot) {
    const auto leave_behind = leaving(first_slot);
    for (std::size_t slot = slots.begin; slot < slots.end; ++slot) {
      if (kAnnounces && slot + kSlotsAhead < slots.end) {
        __builtin_prefetch(result_.announcements.data() + actors.vertex[slot + kSlotsAhead]);
      }
      leave_behind(actors, slot);
    }
  }

  void run(const Grove& grove, unsigned worker) {
    TreeAccounts::GroveBook book(accounts_, worker);
    Scratch& scratch = scratch_[worker];
    if constexpr (Searches<First>) {
      using Wakers = Searchers<First, World>;
      auto* const sent =
          scratch.mail[0].template reuse_as<MessageOf<First>>(Wakers::kHasContent ? grove.size : 0);
      Wakers{world_, std::get<0>(phases_), grove.vertex, grove.parent, sent}.wake_grove(grove.size);
      book.end_phase(grove.inner_ends);
    }
    Node* nodes = nullptr;
    if constexpr (kKeepsNodes) {
      nodes = &result_.nodes[grove.first_slot];
    } else {
      nodes = scratch.nodes.template reuse_as<Node>(grove.size);
    }
    fill_items(nodes, grove.size, Node{});
    run_phases(grove, {0, grove.size}, {world_, grove.vertex, grove.parent, nodes}, book, worker);
  }

  void run_phases(const Grove& grove, SlotRange slots, const Members& actors,
                  TreeAccounts::GroveBook& book, unsigned worker) {
    for_each_phase([&]<class Phase>([[maybe_unused]] const auto& previous, const Phase& phase,
                                    auto is_last) {
      std::uint64_t messages = 0;
      if constexpr (Uses<Phase, mailbox::Gather>) {
        messages = Convergecast(actors, phase).alone(slots);
      } else if constexpr (!kGoesDown<Phase>) {
        messages = exchange_in_grove(grove, actors, phase, scratch_[worker].mail);
      } else if constexpr (is_last) {
        messages = Downcast(actors, phase, previous).alone_then(slots, leaving(grove.first_slot));
      } else {
        messages = Downcast(actors, phase, previous).alone(slots);
      }
      if constexpr (is_last && !kGoesDown<Phase>) leave(slots, actors, grove.first_slot);
      if constexpr (Uses<Phase, mailbox::Announce>) messages = has_everyone_ ? 0 : grove.link_ends;
      book.end_phase(messages);
    });
  }

  Result finish() {
    const Buffer<Node> own_nodes =
        context_.template buffer<Node>(kKeepsNodes ? 0 : result_.forest.schedule.slots());
    Node* nodes = own_nodes.data();
    if constexpr (kKeepsNodes) nodes = result_.nodes.data();
    for_shared_slots(context_, result_.forest, [=](SlotRange slots) {
      fill_items(nodes + slots.begin, slots.end - slots.begin, Node{});
    });
    return run_shared_trees(actors_with(nodes));
  }

  // Where everyone announces, that is every link end, the groves' too.
  std::uint64_t announced_links() {
    if (has_everyone_) return context_.graph().link_ends().size();
    Tally ends(context_.threads());
    context_.for_each_chunk(
        0, result_.forest.schedule.slots(), kScatterGrain, [&](const Chunk& chunk) {
          ends.add(chunk,
                   link_ends_of({static_cast<Slot>(chunk.begin), static_cast<Slot>(chunk.end)}));
        });
    return ends.total();
  }

  template <class Phase>
  std::uint64_t exchange(const Members& actors, const Phase& phase) {
    const Forest& forest = result_.forest;
    if (forest.schedule.slots() == 0) return 0;
    if (context_.is_shared(forest.schedule.slots(), kRowsInPiece)) {
      context_.ledger().count_parallel_round();
    }
    if (Searches<First> && cross_ends_ == 0) {
      exchange_nothing(context_, forest, actors, phase);
      return 0;
    }
    if constexpr (Searches<First> && MayHearFamily<Phase>) {
      exchange_extremes(context_, forest, actors, phase);
      return cross_ends_;
    } else {
      return exchange_letters(context_, forest, actors, phase, !Searches<First>);
    }
  }

  Result run_shared_trees(const Members& actors) {
    const Forest& forest = result_.forest;
    for_each_phase([&]<class Phase>([[maybe_unused]] const auto& previous, const Phase& phase,
                                    auto /*is_last*/) {
      std::uint64_t messages = 0;
      if constexpr (Uses<Phase, mailbox::Gather>) {
        messages = Convergecast(actors, phase).over(context_, forest.schedule.level_runs());
      } else if constexpr (kGoesDown<Phase>) {
        messages = Downcast(actors, phase, previous).over(context_, forest.schedule.level_runs());
      } else {
        messages = exchange(actors, phase);
      }
      accounts_.end_phase(forest, Uses<Phase, mailbox::Announce> ? announced_links() : messages);
    });
    if constexpr (kAnnounces || !kKeepsNodes) {
      for_shared_slots(context_, forest, [&](SlotRange slots) { leave(slots, actors, 0); });
    }
    if constexpr (HearsAnnouncements<Last, World>) {
      hear_announcements(context_, forest, world_, std::get<sizeof...(Phases)>(phases_),
                         result_.announcements.data());
    } else if constexpr (kAnnounces) {
      context_.ledger().count_unread(accounts_.last_messages() - (forest.size - forest.tree_count));
    }
    return std::move(result_);
  }

  Context& context_;
  World world_;
  Ranges ranges_;
  std::tuple<const First&, const Phases&...> phases_;
  TreeAccounts accounts_;
  std::vector<Scratch> scratch_;
  Result result_;
  std::uint64_t cross_ends_ = 0;  // of the shared trees
  bool has_everyone_ = false;
};

}  // namespace isthmus::detail
