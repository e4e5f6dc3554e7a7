// Hands the typed phases of a tree run to the TreeProtocol.
#pragma once

#include <array>
#include <tuple>
#include <utility>

#include <isthmus/detail/model/phase_checks.hpp>
#include <isthmus/detail/model/tree_result.hpp>
#include <isthmus/detail/reference/tree_protocol.hpp>

namespace isthmus::detail {

template <class Phase>
inline constexpr TreeStep kStepOf = Searches<Phase>                  ? TreeStep::search
                                    : Uses<Phase, mailbox::Gather>   ? TreeStep::gather
                                    : Uses<Phase, mailbox::Single>   ? TreeStep::single
                                    : Uses<Phase, mailbox::Announce> ? TreeStep::announce
                                    : Uses<Phase, mailbox::Post>     ? TreeStep::post
                                                                     : TreeStep::extremes;

/// A handler that the phase's kind lacks is never called.
template <class Node, class World, class Previous, class Phase>
class TypedTreeHandlers final : public TreeHandlers {
  using Self = TreeActor<World, Node>;
  using Message = MessageOf<Phase>;
  static constexpr TreeStep kStep = kStepOf<Phase>;
  static constexpr bool kBySiblings =
      Uses<Phase, mailbox::Single> && TellsBySiblings<Phase, Previous, Self>;

  struct SearchOutlet {
    std::uint64_t now;
    std::byte* wave;
    unsigned broadcasts = 0;

    [[nodiscard]] std::uint64_t round() const { return now; }
    void broadcast(Vertex /*from*/, const Message& message) {
      to_bytes(message, wave);
      ++broadcasts;
    }
  };

 public:
  /// An Announce leaves each actor's message in `announcements`.
  TypedTreeHandlers(const World& world, const Phase& phase, void* announcements)
      : TreeHandlers({kRulesOf<Phase>, kStep, Uses<Phase, mailbox::Least>, kBySiblings,
                      HearsAnnouncements<Phase, World>}),
        world_(world),
        phase_(phase),
        announcements_(static_cast<Message*>(announcements)) {}

  unsigned search(const TreeSeat& seat, std::uint64_t round, std::byte* wave) const override {
    SearchOutlet outlet{round, wave};
    if constexpr (kStep == TreeStep::search) {
      SendingActor<Phase, World, SearchOutlet> self(world_, seat.id, outlet, seat.parent);
      if (seat.parent == kNoVertex) {
        phase_.start(self);
      } else {
        phase_.receive(self, from_bytes<Message>(wave));
      }
    }
    return outlet.broadcasts;
  }

  void receive(const TreeSeat& seat, const std::byte* message) const override {
    Self self = actor(seat);
    if constexpr (Uses<Phase, mailbox::Single, mailbox::Announce>) {
      if (self.is_root()) return static_cast<void>(phase_.start(self));
    }
    if constexpr (kStep == TreeStep::extremes) {
      phase_.receive(self, from_bytes<Extremes>(message));
    } else if constexpr (kStep != TreeStep::search && kStep != TreeStep::post) {
      phase_.receive(self, from_bytes<Message>(message));
    }
  }

  void read(const TreeSeat& seat, std::span<const RawLetter> letters) const override {
    if constexpr (kStep == TreeStep::post) {
      Self self = actor(seat);
      phase_.receive(self, Inbox<Message>(open_letters<Message>(letters)));
    } else if constexpr (HearsAnnouncements<Phase, World>) {
      Actor<World> self(world_, seat.id);
      phase_.hear(self, std::as_const(announcements_[seat.id]),
                  Inbox<Message>(open_letters<Message>(letters)));
    }
  }

  void on_leaving_link(const TreeSeat& seat, Link link, bool is_first) const override {
    if constexpr (Uses<Phase, mailbox::Post, mailbox::PostExtremes>) {
      Self self = actor(seat);
      tell_of_leaving_link(phase_, self, link, is_first);
    }
  }

  void write(const TreeSeat& seat, const std::byte* earlier, std::byte* message) const override {
    const Self self = actor(seat);
    if constexpr (kStep == TreeStep::gather) {
      to_bytes<Message>(phase_.report(self), message);
    } else if constexpr (kBySiblings) {
      using Report = MessageOf<Previous>;
      const Report reports = earlier == nullptr ? Previous::identity : from_bytes<Report>(earlier);
      to_bytes<Message>(phase_.tell(self, reports), message);
    } else if constexpr (kStep == TreeStep::single) {
      to_bytes<Message>(phase_.tell(self), message);
    } else if constexpr (kStep == TreeStep::announce) {
      to_bytes<Message>(announcements_[seat.id] = phase_.tell(self), message);
    } else if constexpr (kStep != TreeStep::search) {
      to_bytes<Message>(phase_.post(self), message);
    }
  }

  void merge(std::byte* reports, const std::byte* report) const override {
    if constexpr (kStep == TreeStep::gather) {
      to_bytes<Message>(Phase::merge(from_bytes<Message>(reports), from_bytes<Message>(report)),
                        reports);
    }
  }

 private:
  [[nodiscard]] Self actor(const TreeSeat& seat) const {
    return {world_, seat.id, *static_cast<Node*>(seat.node), seat.parent, seat.parent == kNoVertex};
  }

  const World& world_;
  const Phase& phase_;
  Message* announcements_;
};

/// `First` is a search, or NoReports.
template <class Node, class World, class First, class... Phases>
class TreeBehaviour {
  static_assert(sizeof...(Phases) < kMostPhases, "a tree run has at most 31 tree phases");
  using Result = ResultOf<Node, Phases...>;

 public:
  TreeBehaviour(Context& context, const World& world, Ranges ranges, const First& first,
                const Phases&... phases)
      : context_(context), world_(world), ranges_(ranges), first_(first), phases_(phases...) {}

  Result on_ranges() { return on_components({}); }

  Result on_components(std::span<const Vertex> initiators) {
    return run([&](TreeProtocol& protocol) { return protocol.grow(initiators, ranges_); });
  }

  Result on_known_forest(Starters members, FunctionRef<Vertex(Vertex)> parent_of) {
    return run([&](TreeProtocol& protocol) {
      Forest forest = lay_out_forest(context_, members, parent_of);
      protocol.run_on(forest);
      return forest;
    });
  }

  Result again(Forest forest, Buffer<Node> nodes) {
    return run([&](TreeProtocol& protocol) {
      for_each_node(protocol, forest, [&](Slot slot, Node& node) { node = nodes[slot]; });
      protocol.run_on(forest);
      return std::move(forest);
    });
  }

 private:
  using Start = FunctionRef<Forest(TreeProtocol&)>;
  using Handlers = std::vector<const TreeHandlers*>;

  Result run(Start start) {
    Result result;
    if constexpr (Uses<LastOf<Phases...>, mailbox::Announce>) {
      result.announcements.resize(context_.graph().vertex_count());
    }
    const auto with_phases = [&](const Phases&... phases) {
      if constexpr (Searches<First>) {
        add_handlers<NoReports>({}, start, result, first_, phases...);
      } else {
        add_handlers<NoReports>({}, start, result, phases...);
      }
    };
    std::apply(with_phases, phases_);
    return result;
  }

  // Each phase's handlers live in a call of their own, and the innermost call runs them all.
  template <class Previous, class Phase, class... Later>
  void add_handlers(Handlers all, Start start, Result& result, const Phase& phase,
                    const Later&... later) {
    const TypedTreeHandlers<Node, World, Previous, Phase> handlers(world_, phase,
                                                                   result.announcements.data());
    all.push_back(&handlers);
    if constexpr (sizeof...(Later) > 0) {
      add_handlers<Phase>(std::move(all), start, result, later...);
    } else {
      const Node node{};
      TreeProtocol protocol(context_, all, {&node, sizeof(Node), alignof(Node)});
      result.forest = start(protocol);
      // The nodes go where the parallel executor leaves them.
      result.nodes = context_.template buffer<KeptOf<Node>>(result.forest.size);
      for_each_node(protocol, result.forest,
                    [&](Slot slot, const Node& last) { result.nodes[slot] = kept_of(last); });
    }
  }

  template <class Visit>
  void for_each_node(const TreeProtocol& protocol, const Forest& forest, const Visit& visit) {
    context_.for_each_chunk(0, forest.size, kScatterGrain, [&](const Chunk& chunk) {
      for (auto slot = static_cast<Slot>(chunk.begin); slot < chunk.end; ++slot) {
        visit(slot, *static_cast<Node*>(protocol.node(forest.vertex[slot])));
      }
    });
  }

  Context& context_;
  World world_;
  Ranges ranges_;
  const First& first_;
  std::tuple<const Phases&...> phases_;
};

}  // namespace isthmus::detail
