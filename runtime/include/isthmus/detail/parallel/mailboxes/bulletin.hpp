#pragma once

#include <array>
#include <cstdint>
#include <type_traits>
#include <vector>

#include <isthmus/detail/memory/slab.hpp>
#include <isthmus/detail/model/phase_traits.hpp>
#include <isthmus/detail/parallel/actor_set.hpp>

namespace isthmus::detail {

/// Broadcasts that are pinned up at their senders, where receivers read them in the next round.
template <class Phase>
class Bulletin {
  using Message = MessageOf<Phase>;
  static constexpr bool kMayLeaveOut = Uses<Phase, mailbox::Queue>;

  struct ToAll {
    static constexpr Vertex except = kNoVertex;
    Message message;
  };
  struct ToAllButOne {
    Message message;
    Vertex except;
  };
  using Pinned = std::conditional_t<kMayLeaveOut, ToAllButOne, ToAll>;

 public:
  /// With `is_rare`, its pages are left untouched until they are needed.
  Bulletin(Scheduler& scheduler, const Route& in, bool is_rare)
      : scheduler_(scheduler), in_(in), senders_(scheduler), lanes_(scheduler.context().threads()) {
    const std::size_t n = kCanPin ? scheduler.context().graph().vertex_count() : 0;
    const auto take = is_rare ? unprepared_slab : prepared_slab;
    slab_ = take(scheduler.context().workspace(), 2 * n * sizeof(Pinned));
    filling_ = static_cast<Pinned*>(slab_.get());
    reading_ = filling_ + n;
  }

  /// A place for each actor is too much for the unbounded messages of Model::local.
  static constexpr bool kCanPin = !IsLocal<Phase> || kMessageBits<Phase> <= kCongestBits;

  void pin(unsigned worker, Vertex from, [[maybe_unused]] Vertex except, const Message& message) {
    filling_[from].message = message;
    if constexpr (kMayLeaveOut) filling_[from].except = except;
    senders_.filling().add(worker, {&from, 1});
    lanes_[worker].last_sender = from;
  }
  /// Errs only towards true.
  [[nodiscard]] bool has_pinned(unsigned worker, Vertex from) const {
    return lanes_[worker].last_sender == from || senders_.filling().contains(from);
  }
  void end_chunk(unsigned worker) { senders_.filling().end_chunk(worker); }

  /// After the barrier: what was pinned can be read. It `is_full` with a message for every link.
  void turn(bool is_full) {
    is_full_ = is_full;
    turn_over(senders_);
    std::swap(filling_, reading_);
  }
  [[nodiscard]] const ActorLists& senders() const { return senders_.reading().members(); }
  [[nodiscard]] const Pinned& pinned_by(Vertex sender) const { return reading_[sender]; }

  /// Calls `visit(actor, letters)` for each of the actors. In place of its link, a letter has its
  /// index in the actor's incoming row; see `number_links`.
  template <class Visit>
  void read(ActorIds actors, unsigned worker, const Visit& visit) {
    Lane& lane = lanes_[worker];
    Starts starts{};
    for (std::size_t first = 0, count = 0; first < actors.size(); first += count) {
      count = is_full_ ? copy_rows(actors, first, lane, starts)
                       : search_rows(actors, first, lane, starts);
      Letter<Message>* const letters = lane.letters.data();
      for (std::size_t at = 0; at < count; ++at) {
        visit(actors[first + at], std::span(letters + starts[at], letters + starts[at + 1]));
      }
    }
  }

  void number_links(Vertex actor, std::span<Letter<Message>> letters) const {
    if (in_.links == nullptr) return;
    for (Letter<Message>& letter : letters)
      letter.link = in_.links[in_.offsets[actor] + letter.link];
  }

 private:
  static constexpr std::size_t kActorsInBatch = kLettersInBatch / 16;

  using Starts = std::array<std::size_t, kActorsInBatch + 1>;  // of each actor's letters

  struct Found {
    Link index;
    Vertex vertex;  // the sender, and then whom it has left out
  };
  struct alignas(kCacheLine) Lane {
    ScratchVector<Found> found;
    ScratchVector<Letter<Message>> letters;
    Vertex last_sender = kNoVertex;
  };

  static bool has_room(ActorIds actors, std::size_t first, std::size_t count,
                       const Starts& starts) {
    return count < std::min(kActorsInBatch, actors.size() - first) &&
           starts[count] < kLettersInBatch;
  }

  // Both collect the letters of a batch of actors from `first` on, and count the actors.
  [[gnu::noinline]] std::size_t copy_rows(ActorIds actors, std::size_t first, Lane& lane,
                                          Starts& starts) const {
    constexpr std::size_t kLinksAhead = 48;
    const Pinned* const pinned = reading_;
    const Vertex* const ends = in_.ends;
    const std::uint64_t last = in_.offsets[scheduler_.context().graph().vertex_count()] - 1;
    std::size_t count = 0;
    for (lane.letters.clear(); has_room(actors, first, count, starts);) {
      const std::uint64_t begin = in_.offsets[actors[first + count]];
      const auto degree = static_cast<Link>(in_.offsets[actors[first + count] + 1] - begin);
      Letter<Message>* const letters = lane.letters.room(degree);
      for (Link index = 0; index < degree; ++index) {
        __builtin_prefetch(pinned + ends[std::min(begin + index + kLinksAhead, last)]);
        letters[index] = {index, pinned[ends[begin + index]].message};
      }
      lane.letters.end_at(letters + degree);
      starts[++count] = lane.letters.size();
    }
    return count;
  }

  [[gnu::noinline]] std::size_t search_rows(ActorIds actors, std::size_t first, Lane& lane,
                                            Starts& starts) const {
    std::size_t count = 0;
    for (lane.found.clear(); has_room(actors, first, count, starts);) {
      scheduler_.fetch_ahead(actors, first + count);
      find_senders(actors[first + count], lane.found);
      starts[++count] = lane.found.size();
    }
    // A loop of its own, so that its cache misses overlap.
    Letter<Message>* const letters = lane.letters.reset(lane.found.size());
    Letter<Message>* next = letters;
    for (Found& found : lane.found.span()) {
      const Pinned& pinned = reading_[found.vertex];
      *next++ = {found.index, pinned.message};
      if constexpr (kMayLeaveOut) found.vertex = pinned.except;
    }
    if constexpr (kMayLeaveOut) {
      for (std::size_t at = 0, index = 0, kept = 0; at < count; starts[++at] = kept) {
        for (; index < starts[at + 1]; ++index) {
          letters[kept] = letters[index];
          kept += lane.found[index].vertex != actors[first + at] ? 1 : 0;
        }
      }
    }
    return count;
  }

  void find_senders(Vertex actor, ScratchVector<Found>& found) const {
    const std::uint64_t* const has_sent = senders_.reading().words();
    const Vertex* const row = in_.ends + in_.offsets[actor];
    const auto degree = static_cast<Link>(in_.offsets[actor + 1] - in_.offsets[actor]);
    Found* end = found.room(degree);
    for (Link index = 0; index < degree; ++index) {
      const Vertex sender = row[index];
      *end = {index, sender};
      end += ActorSet::contains(has_sent, sender) ? 1 : 0;
    }
    found.end_at(end);
  }

  Scheduler& scheduler_;
  Route in_;
  Alternating<ActorSet> senders_;
  std::vector<Lane> lanes_;
  bool is_full_ = false;
  Slab slab_;
  Pinned* filling_;
  Pinned* reading_;
};

}  // namespace isthmus::detail
