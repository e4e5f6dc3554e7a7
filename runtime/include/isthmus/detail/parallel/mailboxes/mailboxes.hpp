// What the rounds of a general phase need of each kind of mailbox.
#pragma once

#include <concepts>
#include <cstdint>

#include <isthmus/detail/model/actor.hpp>
#include <isthmus/detail/parallel/mailboxes/bulletin.hpp>

namespace isthmus::detail {

/// Some of the links of one broadcast, as entries of the sender's outgoing row.
struct Spread {
  Vertex from;
  Vertex except;  ///< Queue only: a receiver that is left out, or kNoVertex.
  std::uint64_t begin;
  std::uint64_t end;

  [[nodiscard]] ActorIds receivers(const Route& out) const {
    return {out.ends + begin, end - begin};
  }
};

/// How the broadcasts that are pinned to the Bulletin get to their receivers.
enum class Delivery : std::uint8_t {
  pushed,  ///< Each has been given to `push`.
  pulled,  ///< Not all have, so every actor has to look for itself.
};

template <class Kind, class Phase>
concept Mailboxes = std::constructible_from < Kind,
        Scheduler&, const Routes&, Bulletin<Phase>
& > &&requires(Kind kind, unsigned worker, Spread spread, MessageOf<Phase> message,
               Delivery delivery) {
  // True if `push` only wakes the receivers, so that every broadcast has to be pinned too.
  { Kind::kReadsAtSender } -> std::convertible_to<bool>;
  kind.push(worker, spread, message);
  // Finishes what the worker has put off. It follows each chunk of a pass.
  kind.end_chunk(worker);
  // After the barrier: what was sent becomes the mail. Says whether any was pushed.
  { kind.turn(delivery) } -> std::same_as<bool>;
  // Calls `receive(actor, mail, sender, worker)` for each actor that has mail.
  kind.deliver(delivery, [](Vertex, const MailOf<Phase>&, Vertex, unsigned) {});
};

}  // namespace isthmus::detail
