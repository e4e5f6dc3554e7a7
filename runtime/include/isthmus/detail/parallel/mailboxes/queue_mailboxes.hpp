#pragma once

#include <cstdint>
#include <vector>

#include <isthmus/detail/parallel/mailboxes/inboxes.hpp>
#include <isthmus/detail/parallel/mailboxes/mailboxes.hpp>

namespace isthmus::detail {

/// Any messages, any number. On its way a letter has its sender in place of its link, which the
/// receiver finds in its own row. Only parallel links need the table of far links.
template <class Phase>
class QueueMailboxes {
  using Message = MessageOf<Phase>;
  using Mail = ShardMail<Letter<Message>>;

 public:
  static constexpr bool kReadsAtSender = false;

  QueueMailboxes(Scheduler& scheduler, const Routes& routes, Bulletin<Phase>& bulletin)
      : scheduler_(scheduler),
        rows_(route_of(scheduler.context().graph())),
        out_(routes.out),
        far_links_(scheduler.context().graph().has_parallel_links()
                       ? scheduler.context().far_links()
                       : nullptr),
        bulletin_(bulletin),
        router_(scheduler),
        lanes_(scheduler.context().threads()) {}

  void send(unsigned worker, Vertex from, std::uint64_t end, const Message& message) {
    router_.send(worker, rows_.ends[end],
                 {far_links_ != nullptr ? far_links_[end] : from, message});
  }
  void push(unsigned worker, const Spread& spread, const Message& message) {
    if (far_links_ == nullptr) {
      return router_.send_each(worker, spread.receivers(out_), {spread.from, message},
                               [except = spread.except](Vertex to) { return to != except; });
    }
    for (std::uint64_t at = spread.begin; at < spread.end; ++at) {
      send(worker, spread.from, rows_.offsets[spread.from] + out_.link_at(spread.from, at),
           message);
    }
  }
  void send_from_host(Vertex to, const Message& message) {
    router_.send(0, to, {kFromHost, message});
  }
  void end_chunk(unsigned /*worker*/) {}
  bool turn(Delivery delivery) { return router_.turn(delivery == Delivery::pulled); }

  template <class Receive>
  void deliver(Delivery delivery, const Receive& receive) {
    router_.deliver([&](const Mail& mail, unsigned worker) {
      Inboxes<Message>& inboxes = lanes_[worker].inboxes;
      const ActorIds actors = inboxes.sort(mail, delivery == Delivery::pulled);
      if (delivery == Delivery::pulled) return pull(mail, actors, worker, receive);
      for (std::size_t at = 0; at < actors.size(); ++at) {
        scheduler_.fetch_ahead(actors, at);
        receive(actors[at], with_links(actors[at], inboxes.letters_of(at)), kNoVertex, worker);
      }
    });
  }

 private:
  struct alignas(kCacheLine) Lane {
    Inboxes<Message> inboxes;
    ScratchVector<Letter<Message>> joined;
  };

  template <class Receive>
  [[gnu::noinline]] void pull(const Mail& mail, ActorIds pushed_to, unsigned worker,
                              const Receive& receive) {
    Lane& lane = lanes_[worker];
    std::size_t next = 0;
    visit_range(mail.first, mail.last, worker, [&](ActorIds actors, unsigned /*worker*/) {
      bulletin_.read(actors, worker, [&](Vertex v, std::span<Letter<Message>> letters) {
        bulletin_.number_links(v, letters);
        if (next < pushed_to.size() && pushed_to[next] == v) {
          lane.joined.clear();
          lane.joined.append(letters);
          lane.joined.append(with_links(v, lane.inboxes.letters_of(next++)));
          letters = lane.joined.span();
        }
        if (!letters.empty()) receive(v, Inbox<Message>(letters), kNoVertex, worker);
      });
    });
  }

  [[nodiscard]] Inbox<Message> with_links(Vertex v, std::span<Letter<Message>> letters) const {
    if (far_links_ != nullptr) return letters;
    for (Letter<Message>& letter : letters) {
      if (letter.link != kFromHost) letter.link = first_entry_for(rows_, v, letter.link);
    }
    return letters;
  }

  Scheduler& scheduler_;
  Route rows_;
  Route out_;
  const Link* far_links_;
  Bulletin<Phase>& bulletin_;
  Router<Letter<Message>> router_;
  std::vector<Lane> lanes_;
};

}  // namespace isthmus::detail
