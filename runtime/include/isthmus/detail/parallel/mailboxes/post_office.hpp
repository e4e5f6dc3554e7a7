#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

#include <isthmus/detail/parallel/mailboxes/merging_mailboxes.hpp>
#include <isthmus/detail/parallel/mailboxes/post_mailboxes.hpp>
#include <isthmus/detail/parallel/mailboxes/queue_mailboxes.hpp>

namespace isthmus::detail {

template <class Phase>
using MailboxesOf = std::conditional_t<
    Uses<Phase, mailbox::Queue>, QueueMailboxes<Phase>,
    std::conditional_t<
        Uses<Phase, mailbox::Post>, PostMailboxes<Phase>,
        MergingMailboxes<Phase, std::conditional_t<Uses<Phase, mailbox::Least>, LeastSoFar<Phase>,
                                                   Combined<Phase>>>>>;

/// Counts a general phase's messages, and chooses the way of each broadcast. In a sparse pass it is
/// pushed at once, while the sender's row is in the cache. In a crowded one, or if it is large,
/// it is held until the barrier, when the round's total says whether to push or to pull.
template <class Phase>
class PostOffice {
  using Message = MessageOf<Phase>;
  using Kind = MailboxesOf<Phase>;
  static_assert(Mailboxes<Kind, Phase>);

 public:
  PostOffice(Scheduler& scheduler, const Routes& routes)
      : scheduler_(scheduler),
        out_(routes.out),
        is_link_a_neighbour_(!scheduler.context().graph().has_parallel_links() &&
                             out_.ends == scheduler.context().graph().link_ends().data()),
        bulletin_(scheduler, routes.in, !Kind::kReadsAtSender),
        mailboxes_(scheduler, routes, bulletin_),
        lanes_(scheduler.context().threads()) {}

  void send(unsigned worker, Vertex from, std::uint64_t end, const Message& message) {
    ++lanes_[worker].messages;
    mailboxes_.send(worker, from, end, message);
  }

  void broadcast(unsigned worker, Vertex from, const Message& message) {
    dispatch(worker, spread_of(from, kNoVertex), message);
  }

  void broadcast_except(unsigned worker, Vertex from, std::uint64_t end, const Message& message) {
    if (is_link_a_neighbour_) return dispatch(worker, spread_of(from, out_.ends[end]), message);
    const std::uint64_t first = scheduler_.context().graph().offsets()[from];
    for (std::uint64_t at = out_.offsets[from]; at < out_.offsets[from + 1]; ++at) {
      const std::uint64_t other = first + out_.link_at(from, at);
      if (other != end) send(worker, from, other, message);
    }
  }

  void send_from_host(Vertex to, const Message& message) { mailboxes_.send_from_host(to, message); }

  void end_chunk(unsigned worker) {
    lanes_[worker].pushed_in_chunk = 0;
    bulletin_.end_chunk(worker);
    mailboxes_.end_chunk(worker);
  }

  /// After the round's handlers. Returns the number of its messages.
  std::uint64_t end_round() {
    std::uint64_t messages = 0;
    std::uint64_t held = 0;
    for (Lane& lane : lanes_in_use()) {
      messages += std::exchange(lane.messages, 0);
      held += std::exchange(lane.held, 0);
    }
    lanes_.front().pushed_in_chunk = 0;
    if (Kind::kReadsAtSender || held > 0) {
      bulletin_.turn(held > 0 && held == out_.offsets[scheduler_.context().graph().vertex_count()]);
    }
    delivery_ = Delivery::pushed;
    if (held > 0) deliver_held(held);
    if (std::ranges::any_of(lanes_in_use(),
                            [](const Lane& lane) { return !lane.put_off.empty(); })) {
      push_what_was_put_off();
    }
    return messages;
  }

  /// Before the next round. Says whether it may have mail.
  bool turn() { return mailboxes_.turn(delivery_) || delivery_ == Delivery::pulled; }

  /// Calls `receive(actor, mail, sender, worker)` for each actor that has mail.
  template <class Receive>
  void deliver(const Receive& receive) {
    if (delivery_ == Delivery::pulled) scheduler_.context().ledger().count_pulled_round();
    mailboxes_.deliver(delivery_, receive);
  }

 private:
  struct PutOff {
    Spread spread;
    Message message;
  };
  struct alignas(kCacheLine) Lane {
    std::uint64_t messages = 0;
    std::uint64_t held = 0;
    std::uint64_t pushed_in_chunk = 0;
    ScratchVector<PutOff> put_off;
  };

  std::span<Lane> lanes_in_use() { return std::span(lanes_).first(scheduler_.lanes_in_use()); }
  [[nodiscard]] Spread spread_of(Vertex from, Vertex except) const {
    return {from, except, out_.offsets[from], out_.offsets[from + 1]};
  }

  void dispatch(unsigned worker, const Spread& spread, const Message& message) {
    const std::uint64_t links = spread.end - spread.begin - (spread.except == kNoVertex ? 0 : 1);
    if (links == 0) return;
    Lane& lane = lanes_[worker];
    lane.messages += links;
    const bool is_held = Bulletin<Phase>::kCanPin &&
                         (scheduler_.is_crowded() || lane.pushed_in_chunk + links > kHubDegree) &&
                         (Kind::kReadsAtSender || !bulletin_.has_pinned(worker, spread.from));
    if (Kind::kReadsAtSender || is_held) bulletin_.pin(worker, spread.from, spread.except, message);
    if (is_held) {
      lane.held += links;
    } else {
      push(worker, spread, message);
    }
  }

  // What would make one chunk far longer than the others waits for a pass of its own.
  void push(unsigned worker, const Spread& spread, const Message& message) {
    Lane& lane = lanes_[worker];
    const std::uint64_t pushed = lane.pushed_in_chunk + (spread.end - spread.begin);
    if (pushed > kHubDegree) [[unlikely]]
      return put_off(lane, spread, message);
    lane.pushed_in_chunk = pushed;
    mailboxes_.push(worker, spread, message);
  }

  [[gnu::noinline]] static void put_off(Lane& lane, const Spread& spread, const Message& message) {
    for (std::uint64_t begin = spread.begin; begin < spread.end; begin += kLinkGrain) {
      lane.put_off.push(
          {{spread.from, spread.except, begin, std::min(begin + kLinkGrain, spread.end)}, message});
    }
  }

  [[gnu::noinline]] void push_what_was_put_off() {
    std::vector<std::span<const PutOff>> batches;
    for (const Lane& lane : lanes_in_use()) {
      const PutOff* first = lane.put_off.data();
      std::uint64_t links = 0;
      for (const PutOff& item : lane.put_off.span()) {
        links += item.spread.end - item.spread.begin;
        if (links < kLinkGrain && &item != &lane.put_off.span().back()) continue;
        batches.emplace_back(std::exchange(first, &item + 1), &item + 1);
        links = 0;
      }
    }
    scheduler_.run(batches.size(), 1, 0, [&](const Chunk& chunk) {
      for (const PutOff& item : batches[chunk.index]) {
        mailboxes_.push(chunk.worker, item.spread, item.message);
      }
    });
    for (Lane& lane : lanes_in_use()) lane.put_off.clear();
  }

  [[gnu::noinline]] void deliver_held(std::uint64_t held) {
    const std::size_t n = scheduler_.context().graph().vertex_count();
    if (held >= (out_.offsets[n] + n) / kPulledShare) {
      delivery_ = Delivery::pulled;
      return;
    }
    bulletin_.senders().visit(scheduler_, [&](ActorIds senders, unsigned worker) {
      for (std::size_t at = 0; at < senders.size(); ++at) {
        scheduler_.fetch_ahead(senders, at);
        const auto& pinned = bulletin_.pinned_by(senders[at]);
        push(worker, spread_of(senders[at], pinned.except), pinned.message);
      }
    });
  }

  Scheduler& scheduler_;
  Route out_;
  bool is_link_a_neighbour_;  // every link is in the route, and the only one to its neighbour
  Bulletin<Phase> bulletin_;
  Kind mailboxes_;
  std::vector<Lane> lanes_;
  Delivery delivery_ = Delivery::pushed;
};

}  // namespace isthmus::detail
