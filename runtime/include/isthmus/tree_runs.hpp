// More ways to start a tree run than Network::grow_trees and Network::run_on_forest.
#pragma once

#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <utility>

#include <isthmus/network.hpp>

namespace isthmus {

/// Like Network::grow_trees, but the search uses only the links within each range of `range_size`
/// ids. Each connected part of a range starts from its first vertex.
template <class Node, class State, class LinkState, Phase Search, Phase First, Phase... Later>
auto grow_trees_in_ranges(Network<State, LinkState>& network, Vertex range_size,
                          const Search& search, const First& first, const Later&... later) {
  using World = detail::World<State, LinkState>;
  static_assert(detail::Searches<Search>, "a search needs mailbox::First or mailbox::Least");
  detail::check_general_phase<Search, World>();
  detail::check_tree_phases<detail::TreeActor<World, Node>, detail::KnownTree, First, Later...>();
  if (range_size == 0) throw std::invalid_argument("a range needs at least one vertex");
  const auto& context = detail::NetworkAccess::context(network);
  return Trees(context,
               detail::grow_trees_within<Node>(*context, detail::NetworkAccess::world(network),
                                               {range_size}, search, first, later...));
}

/// Like Network::run_on_forest, with every actor a member.
template <class Node, class State, class LinkState, class ParentOf, Phase... Phases>
auto run_on_spanning_forest(Network<State, LinkState>& network, const ParentOf& parent_of,
                            const Phases&... phases) {
  using World = detail::World<State, LinkState>;
  detail::check_tree_phases<detail::TreeActor<World, Node>, detail::KnownTree, Phases...>();
  const auto& context = detail::NetworkAccess::context(network);
  return Trees(context, detail::run_on_forest<Node>(*context, detail::NetworkAccess::world(network),
                                                    context->everyone(), parent_of, phases...));
}

/// Runs further phases on the trees of an earlier run of this network, with the nodes as they were
/// left. They go down and up in turn.
template <class State, class LinkState, class Node, class Announcement, Phase... Phases>
auto run_on_trees(Network<State, LinkState>& network, Trees<Node, Announcement>&& trees,
                  const Phases&... phases) {
  using World = detail::World<State, LinkState>;
  static_assert((detail::Uses<Phases, mailbox::Gather, mailbox::Single, mailbox::Announce> && ...),
                "further phases on the same trees can only go up and down");
  static_assert(std::same_as<detail::KeptOf<Node>, Node>, "a kept node must keep all of itself");
  using First = std::tuple_element_t<0, std::tuple<Phases...>>;
  using Before = std::conditional_t<detail::Uses<First, mailbox::Gather>, detail::KnownTree,
                                    detail::NoReports>;
  detail::check_tree_phases<detail::TreeActor<World, Node>, Before, Phases...>();
  const auto& context = detail::NetworkAccess::context(network);
  if (detail::TreesAccess::context(trees) != context.get()) {
    throw std::invalid_argument("these trees grew in another network");
  }
  auto& earlier = detail::TreesAccess::result(trees);
  return Trees(context, detail::run_again(*context, detail::NetworkAccess::world(network),
                                          std::exchange(earlier.forest, {}),
                                          std::move(earlier.nodes), phases...));
}

}  // namespace isthmus
