// What a tree phase or a node may declare beyond what its mailbox kind needs.
#pragma once

#include <tuple>
#include <type_traits>
#include <utility>

#include <isthmus/detail/model/actor.hpp>
#include <isthmus/detail/model/phase_traits.hpp>

namespace isthmus::detail {

template <class... Phases>
using LastOf = std::tuple_element_t<sizeof...(Phases) - 1, std::tuple<Phases...>>;

template <class Phase>
concept Searches = Uses<Phase, mailbox::First, mailbox::Least>;

/// Its `receive` does not mind the actor's own number, or a child's, among the extremes.
template <class Phase>
concept MayHearFamily = Uses<Phase, mailbox::PostExtremes> && Phase::may_hear_family;

template <class Phase, class World>
concept HearsAnnouncements = Uses<Phase, mailbox::Announce> &&
    requires(const Phase& phase, Actor<World>& self, MessageOf<Phase> own) {
  phase.hear(self, own, Inbox<MessageOf<Phase>>{});
};

/// For each link that leaves the actor's tree, in their order.
template <class Phase, class Self>
void tell_of_leaving_link(const Phase& phase, Self& self, Link link, bool is_first) {
  if constexpr (requires { phase.on_rim(self); }) {
    if (is_first) phase.on_rim(self);
  }
  if constexpr (requires { phase.on_leaving_link(self, link); }) phase.on_leaving_link(self, link);
}

template <class Node>
auto kept_of(const Node& node) {
  if constexpr (requires { node.kept_after_run(); }) {
    return node.kept_after_run();
  } else {
    return node;
  }
}

/// What is left of a node when its run is over.
template <class Node>
using KeptOf = decltype(kept_of(std::declval<const Node&>()));

/// Comes before the first phase on trees that the actors know already.
struct NoReports {
  using Mailbox = mailbox::Gather;
  struct Message {};

  static constexpr Message identity{};
};

}  // namespace isthmus::detail
