// The rounds of a phase with First mailboxes.
#pragma once

#include <span>
#include <type_traits>

#include <isthmus/detail/model/actor.hpp>
#include <isthmus/detail/parallel/mailboxes/wave.hpp>

namespace isthmus::detail {

template <class Phase, class World>
class WaveRounds {
  using Message = MessageOf<Phase>;
  static constexpr bool kHasContent = !std::is_empty_v<Message>;

 public:
  WaveRounds(Context& context, const World& world, const Phase& phase, Forest& forest,
             const Graph& outgoing, const Graph& incoming)
      : context_(context),
        world_(world),
        phase_(phase),
        forest_(forest),
        sent_(context.buffer<Message>(kHasContent ? context.graph().vertex_count() : 0)),
        silent_(context.buffer<std::uint8_t>(context.graph().vertex_count())),
        wave_(context, forest, silent_.data(), outgoing, incoming) {}

  /// One wave from all the starters at once.
  void run(Starters starters) {
    Ledger& ledger = context_.ledger();
    const std::uint64_t first_round = ledger.now();
    for (std::size_t index = 0; index < starters.size; ++index) wave_.start(starters[index]);
    Slot begin = 0;
    for (std::uint64_t round = 0; begin < forest_.size; ++round) {
      const Slot end = forest_.size;
      const std::uint64_t before = wave_.messages();
      act(begin, end, round);
      wave_.deliver(begin);
      const std::uint64_t messages = wave_.messages() - before;
      ledger.count(messages, kMessageBits<Phase>);
      if (ledger.tracing()) ledger.trace(first_round + round, end - begin, messages);
      if (messages > 0 && ledger.is_past_limit(first_round + round, 1)) {
        for (Slot slot = end; slot < forest_.size; ++slot) ledger.note_awake(forest_.vertex[slot]);
      }
      if (messages > 0) ledger.reach(first_round + round + 1);
      ledger.ran(end - begin);
      begin = end;
    }
  }

 private:
  using Outlet = WaveOutlet<Message>;

  [[gnu::always_inline]] void act(Slot begin, Slot end, std::uint64_t round) {
    if (end - begin <= kWideLevel) return act_on(begin, end, round);
    act_in_parallel(begin, end, round);
  }

  [[gnu::noinline]] void act_in_parallel(Slot begin, Slot end, std::uint64_t round) {
    context_.for_each_chunk(begin, end, level_grain(end - begin, context_.threads()),
                            [&](const Chunk& chunk) { act_on(chunk.begin, chunk.end, round); });
  }

  [[gnu::always_inline]] void act_on(std::size_t begin, std::size_t end, std::uint64_t round) {
    const World world = world_;
    const Vertex* const vertex = forest_.vertex.data();
    const Slot* const parent = forest_.parent.data();
    for (std::size_t slot = begin; slot < end; ++slot) {
      Outlet outlet{round};
      SendingActor<Phase, World, Outlet> self(world, vertex[slot], outlet, vertex[parent[slot]]);
      try {
        if (round == 0) {
          phase_.start(self);
        } else if constexpr (kHasContent) {
          phase_.receive(self, Message(sent_[parent[slot]]));
        } else {
          phase_.receive(self, Message{});
        }
      } catch (...) {
        context_.ledger().rethrow_from(vertex[slot]);
      }
      if constexpr (kHasContent) sent_[slot] = outlet.sent;
      silent_[slot] = outlet.has_sent ? 0 : 1;
    }
  }

  Context& context_;
  const World& world_;
  const Phase& phase_;
  Forest& forest_;
  Buffer<Message> sent_;
  Buffer<std::uint8_t> silent_;
  Wave wave_;
};

}  // namespace isthmus::detail
