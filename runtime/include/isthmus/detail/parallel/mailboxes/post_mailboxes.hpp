#pragma once

#include <isthmus/detail/parallel/mailboxes/mailboxes.hpp>

namespace isthmus::detail {

/// A sender only wakes its neighbours, and they read along their rows.
template <class Phase>
class PostMailboxes {
  using Message = MessageOf<Phase>;

 public:
  static constexpr bool kReadsAtSender = true;

  PostMailboxes(Scheduler& scheduler, const Routes& routes, Bulletin<Phase>& bulletin)
      : scheduler_(scheduler), out_(routes.out), bulletin_(bulletin), awake_(scheduler) {}

  void push(unsigned worker, const Spread& spread, const Message& /*message*/) {
    awake_.filling().add(worker, spread.receivers(out_));
  }
  void end_chunk(unsigned worker) { awake_.filling().end_chunk(worker); }
  bool turn(Delivery /*delivery*/) { return turn_over(awake_) > 0; }

  template <class Receive>
  void deliver(Delivery delivery, const Receive& receive) {
    const auto read = [&](ActorIds actors, unsigned worker) {
      bulletin_.read(actors, worker, [&](Vertex v, std::span<Letter<Message>> letters) {
        if (letters.empty()) return;
        bulletin_.number_links(v, letters);
        receive(v, Inbox<Message>(letters), kNoVertex, worker);
      });
    };
    if (delivery == Delivery::pushed) return awake_.reading().visit(read);
    scheduler_.visit(scheduler_.context().everyone(), read);
  }

 private:
  Scheduler& scheduler_;
  Route out_;
  Bulletin<Phase>& bulletin_;
  Alternating<ActorSet> awake_;
};

}  // namespace isthmus::detail
