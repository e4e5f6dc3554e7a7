// The simplest overlay: each tree of a region is one actor, and the links between trees stay.
#pragma once

#include <algorithm>

#include <isthmus/host.hpp>
#include <isthmus/overlay.hpp>

namespace isthmus::protocols {

/// An actor's State.
struct TreeMember {
  Vertex tree = kNoVertex;  ///< The least vertex of its tree.
  bool is_on_rim = false;
};

/// Any Post, in which the actors also learn whether a link leaves their tree.
template <class Post>
struct NotingRim : Post {
  void on_rim(auto& self) const { self.state().is_on_rim = true; }
};

/// A convergecast of the least vertex, which each actor keeps at `Place::of(self)`.
template <class Place>
struct GatherLeast {
  using Mailbox = mailbox::Gather;
  using Message = Vertex;

  static constexpr Message identity = kNoVertex;
  static Message merge(Message a, Message b) { return std::min(a, b); }

  void receive(auto& self, Message below) const { Place::of(self) = merge(Place::of(self), below); }
  Message report(const auto& self) const { return merge(Place::of(self), self.id()); }
};

struct GatherTreeName : GatherLeast<GatherTreeName> {
  static constexpr auto name = "tree names";
  static auto& of(auto& self) { return self.state().tree; }
};

struct TellTreeName {
  static constexpr auto name = GatherTreeName::name;
  using Mailbox = mailbox::Single;
  using Message = Vertex;

  void start(auto& root) const { root.state().tree = GatherTreeName{}.report(root); }
  void receive(auto& self, Message tree) const { self.state().tree = tree; }
  Message tell(const auto& self) const { return self.state().tree; }
};

/// After those three phases. A tree without a rim is a whole connected component, and is left out.
inline Overlay contract_trees(Engine& engine, Network<TreeMember>& network) {
  const std::span<const TreeMember> members = network.states();
  return {network, host::filter(
                       engine, members.size(), [=](std::size_t v) { return members[v].is_on_rim; },
                       [=](std::size_t v) {
                         return Port{static_cast<Vertex>(v), members[v].tree};
                       })};
}

}  // namespace isthmus::protocols
