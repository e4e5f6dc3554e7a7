#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include <isthmus/detail/parallel/mailboxes/mailboxes.hpp>
#include <isthmus/detail/parallel/mailboxes/receivers.hpp>
#include <isthmus/detail/parallel/mailboxes/router.hpp>

namespace isthmus::detail {

/// What Combine keeps of a round's messages.
template <class Phase>
struct Combined {
  static constexpr bool kCloses = false;

  MessageOf<Phase> message;

  static Combined of(const MessageOf<Phase>& sent, Vertex /*sender*/) { return {sent}; }
  static Combined merge(const Combined& a, const Combined& b) {
    return {Phase::merge(a.message, b.message)};
  }
  /// Through the identity, as on the reference executor.
  [[nodiscard]] MessageOf<Phase> mail() const { return Phase::merge(Phase::identity, message); }
  [[nodiscard]] Vertex origin() const { return kNoVertex; }
};

/// What Least keeps. Rows ascend, so the lowest link is that of the lowest sender.
template <class Phase>
struct LeastSoFar {
  static constexpr bool kCloses = true;

  Vertex sender;
  MessageOf<Phase> message;

  static LeastSoFar of(const MessageOf<Phase>& sent, Vertex from) { return {from, sent}; }
  static LeastSoFar merge(const LeastSoFar& a, const LeastSoFar& b) {
    const bool is_less = b.message < a.message;
    const bool is_tied = !(a.message < b.message);
    return (is_less | (is_tied & (b.sender < a.sender))) != 0 ? b : a;
  }
  [[nodiscard]] const MessageOf<Phase>& mail() const { return message; }
  [[nodiscard]] Vertex origin() const { return sender; }
};

/// Least and Combine: the worker that has an actor merges its packets into one `Kept`.
template <class Phase, class Kept>
class MergingMailboxes {
  using Message = MessageOf<Phase>;
  using Mail = ShardMail<Kept>;

 public:
  static constexpr bool kReadsAtSender = false;

  MergingMailboxes(Scheduler& scheduler, const Routes& routes, Bulletin<Phase>& bulletin)
      : scheduler_(scheduler),
        ends_(scheduler.context().graph().link_ends().data()),
        routes_(routes),
        bulletin_(bulletin),
        router_(scheduler),
        closed_(scheduler.context().buffer<std::uint64_t>(
            Kept::kCloses ? chunk_count(scheduler.context().graph().vertex_count(), 64) : 0, 0)),
        lanes_(scheduler.context().threads()) {}

  void send(unsigned worker, Vertex from, std::uint64_t end, const Message& message) {
    router_.send(worker, ends_[end], Kept::of(message, from));
  }
  void push(unsigned worker, const Spread& spread, const Message& message) {
    // In a shared pass the receivers' bits are other workers', and cost more to fetch than to skip.
    const std::uint64_t* const closed = scheduler_.is_shared() ? nullptr : closed_.data();
    router_.send_each(worker, spread.receivers(routes_.out), Kept::of(message, spread.from),
                      [=](Vertex to) { return closed == nullptr || is_open(closed, to); });
  }
  void end_chunk(unsigned /*worker*/) {}
  bool turn(Delivery delivery) { return router_.turn(delivery == Delivery::pulled); }

  template <class Receive>
  void deliver(Delivery delivery, const Receive& receive) {
    const auto hand_over = [&](ActorIds actors, const Kept* kept, unsigned worker) {
      for (const Vertex v : actors) close(v);
      for (std::size_t at = 0; at < actors.size(); ++at) {
        scheduler_.fetch_ahead(actors, at);
        receive(actors[at], kept[at].mail(), kept[at].origin(), worker);
      }
    };
    router_.deliver([&](const Mail& mail, unsigned worker) {
      if (delivery == Delivery::pulled) return pull(mail, worker, hand_over);
      Lane& lane = lanes_[worker];
      const ActorIds actors = merge(mail, lane);
      hand_over(actors, lane.kept.data(), worker);
    });
  }

 private:
  struct alignas(kCacheLine) Lane {
    ScratchVector<Packet<Kept>> to_open;
    Receivers receivers;
    ScratchVector<Kept> kept;
    ScratchVector<Kept> pulled;
    ScratchVector<std::uint8_t> was_pushed_to;
  };

  static bool is_open(const std::uint64_t* closed, Vertex v) {
    return !Kept::kCloses || !ActorSet::contains(closed, v);
  }
  void close(Vertex v) {
    if constexpr (Kept::kCloses) closed_[v / 64] |= std::uint64_t{1} << (v % 64);
  }

  // Returns the receivers, in the order of `lane.kept`.
  ActorIds merge(const Mail& mail, Lane& lane) const {
    if (mail.size != 1) return merge_many(mail, lane);
    const Packet<Kept>& packet = mail.slices.front().front();
    *lane.kept.reset(1) = packet.content;
    return {&packet.to, is_open(closed_.data(), packet.to) ? 1U : 0U};
  }

  [[gnu::noinline]] ActorIds merge_many(Mail mail, Lane& lane) const {
    typename Mail::Slice to_open;
    if constexpr (Kept::kCloses) {
      Packet<Kept>* end = lane.to_open.reset(mail.size);
      mail.for_each([&, closed = closed_.data()](const Packet<Kept>& packet) {
        *end = packet;
        end += is_open(closed, packet.to) ? 1 : 0;
      });
      to_open = {lane.to_open.data(), end};
      mail = {{&to_open, 1}, to_open.size(), mail.first, mail.last};
    }
    const std::size_t most = std::min(mail.size, mail.last - mail.first);
    Receivers::Numbering receivers = lane.receivers.begin(most);
    Kept* const kept = lane.kept.reset(most + 1);
    mail.for_each([&](const Packet<Kept>& packet) {
      // Merged with a copy of itself, or with the identity, a first packet takes no branch.
      if constexpr (Kept::kCloses) {
        kept[receivers.count] = packet.content;
      } else {
        kept[receivers.count] = {Phase::identity};
      }
      Kept& so_far = kept[receivers.number(packet.to)];
      so_far = Kept::merge(so_far, packet.content);
    });
    return lane.receivers.finish(receivers);
  }

  [[gnu::noinline]] void pull(const Mail& mail, unsigned worker,
                              FunctionRef<void(ActorIds, const Kept*, unsigned)> hand_over) {
    Lane& lane = lanes_[worker];
    const std::size_t width = mail.last - mail.first;
    Kept* const pushed = lane.kept.reset(width);
    std::uint8_t* const was_pushed_to = lane.was_pushed_to.reset(width);
    std::fill_n(was_pushed_to, width, 0);
    mail.for_each([&](const Packet<Kept>& packet) {
      const std::size_t at = packet.to - mail.first;
      pushed[at] =
          was_pushed_to[at] != 0 ? Kept::merge(pushed[at], packet.content) : packet.content;
      was_pushed_to[at] = 1;
    });

    std::array<Vertex, kSmallestActorGrain> open;
    std::array<Vertex, kSmallestActorGrain> actors;
    Kept* const kept = lane.pulled.reset(open.size());
    for (std::size_t next = mail.first; next < mail.last;) {
      std::size_t open_count = 0;
      for (; next < mail.last && open_count < open.size(); ++next) {
        open[open_count] = static_cast<Vertex>(next);
        open_count += is_open(closed_.data(), static_cast<Vertex>(next)) ? 1 : 0;
      }
      std::size_t count = 0;
      bulletin_.read({open.data(), open_count}, worker, [&](Vertex v, Inbox<Message> letters) {
        const std::size_t at = v - mail.first;
        if (letters.empty() && was_pushed_to[at] == 0) return;
        const Vertex* const row = routes_.in.ends + routes_.in.offsets[v];
        const auto of = [&](const Letter<Message>& letter) {
          return Kept::of(letter.message, row[letter.link]);
        };
        Kept merged = was_pushed_to[at] != 0 ? pushed[at] : of(letters.front());
        for (const Letter<Message>& letter : letters.subspan(1 - was_pushed_to[at])) {
          merged = Kept::merge(merged, of(letter));
        }
        actors[count] = v;
        kept[count++] = merged;
      });
      hand_over({actors.data(), count}, kept, worker);
    }
  }

  Scheduler& scheduler_;
  const Vertex* ends_;
  Routes routes_;
  Bulletin<Phase>& bulletin_;
  Router<Kept> router_;
  Buffer<std::uint64_t> closed_;  // a word is written only by the worker that has its shard
  std::vector<Lane> lanes_;
};

}  // namespace isthmus::detail
