// From the marks inside a cluster to verdicts on the whole graph.
//
// A cluster sees only its own links. Its rim is the members with a link that leaves it.
//
//   A link of the cluster that is        is in the graph     because
//   a cross link, or marked in phase 4   no bridge           it lies on a cycle
//   unmarked, with no rim on one side    a bridge            no cycle leaves that side
//   unmarked, with rim on both sides     undecided as yet    a cycle may close outside
//
// Rim vertices are counted up the tree beside the sizes, and their total goes down beside the
// labels. So the lower end of each tree link knows the rim on both of its sides.
#pragma once

#include <cstdint>

#include "leaderless/verdict.hpp"
#include "local/cover_layer.hpp"
#include "phases/node.hpp"
#include "phases/preorder_labels.hpp"
#include "phases/subtree_sizes.hpp"

namespace isthmus::protocols {

struct LocalActor : Membership {
  Verdict parent_verdict = Verdict::undecided;
  Link decided_links = 0;
};

struct LocalLink {
  Verdict verdict = Verdict::undecided;
};

/// The link ends that a phase has decided.
struct Decided {
  struct Value {
    std::uint64_t non_bridges;
    std::uint64_t bridges;
  };
  static constexpr Value identity{0, 0};
  static Value merge(Value a, Value b) {
    return {a.non_bridges + b.non_bridges, a.bridges + b.bridges};
  }
};

/// A cross link closes a cycle with the tree, so its verdict needs no marks. And no cycle leaves a
/// cluster by a known bridge, so that makes no rim.
struct FindRimAndCrossLinks : FindRim {
  using Aggregate = Decided;

  void receive(auto& self, Inbox<Message> neighbours) const {
    if (self.state().member_in != layer) return;
    Link inside = 0;
    Link witnessed = 0;
    for (const auto& [link, other] : neighbours) {
      Verdict& verdict = self.link_state(link).verdict;
      const bool is_inside = both(other.centre == self.state().centre, verdict != Verdict::bridge);
      const bool is_cross_link = both(is_inside, !is_tree_link(self, link, other));
      const bool is_news = both(is_cross_link, verdict == Verdict::undecided);
      verdict = is_news ? Verdict::non_bridge : verdict;
      inside += is_inside ? 1 : 0;
      witnessed += is_news ? 1 : 0;
    }
    self.state().is_on_rim = inside < self.degree() && inside + known_bridges(self) < self.degree();
    self.state().decided_links += witnessed;
    if (witnessed > 0) self.contribute({witnessed, 0});
  }

  /// Of parallel links, only the first can be one.
  static bool is_tree_link(const auto& self, Link link, Message other) {
    const bool is_first = link == 0 || self.neighbour(link - 1) != self.neighbour(link);
    return either(link == self.state().parent_link, both(other.parent == self.id(), is_first));
  }

  // && and || without their branches, which a processor could only guess here.
  static bool both(bool a, bool b) { return (Link{a} & Link{b}) != 0; }
  static bool either(bool a, bool b) { return (Link{a} | Link{b}) != 0; }

  static Link known_bridges(const auto& self) {
    Link count = 0;
    for (Link link = 0; link < self.degree(); ++link) {
      count += self.link_state(link).verdict == Verdict::bridge;
    }
    return count;
  }
};

struct ClusterNode : Node {
  std::uint32_t rim_in_subtree = 0;  ///< Without the actor itself, until it has its label.
  std::uint32_t rim_total = 0;

  /// After phase 4: the verdict on the link to the parent, by the table above.
  [[nodiscard]] Verdict kept_after_run() const {
    const bool is_marked = !is_under_bridge();
    if (is_marked) return Verdict::non_bridge;
    const std::uint32_t rim_below = rim_in_subtree;
    const std::uint32_t rim_above = rim_total - rim_in_subtree;
    return rim_below == 0 || rim_above == 0 ? Verdict::bridge : Verdict::undecided;
  }
};

struct SizesAndRim {
  static constexpr auto name = SubtreeSizes::name;
  using Mailbox = mailbox::Gather;

  struct Message {
    SubtreeSizes::Message size;
    std::uint32_t rim;
  };

  static constexpr Message identity{SubtreeSizes::identity, 0};
  static Message merge(Message a, Message b) {
    return {SubtreeSizes::merge(a.size, b.size), a.rim + b.rim};
  }

  void receive(auto& self, Message report) const {
    SubtreeSizes{}.receive(self, report.size);
    self.node().rim_in_subtree += report.rim;
  }
  Message report(const auto& self) const {
    return {SubtreeSizes{}.report(self), self.node().rim_in_subtree + self.state().is_on_rim};
  }
};

struct LabelsAndRimTotal {
  static constexpr auto name = PreorderLabels::name;
  using Mailbox = mailbox::Single;

  struct Message {
    PreorderLabels::Message label;
    std::uint32_t rim_total;
  };

  void start(auto& root) const {
    PreorderLabels{}.start(root);
    root.node().rim_total = root.node().rim_in_subtree + root.state().is_on_rim;
  }
  void receive(auto& self, Message told) const {
    PreorderLabels{}.receive(self, told.label);
    self.node().rim_total = told.rim_total;
    self.node().rim_in_subtree += self.state().is_on_rim;
  }
  Message tell(const auto& self, SizesAndRim::Message earlier) const {
    return {PreorderLabels{}.tell(self, earlier.size), self.node().rim_total};
  }
};

/// A child that has a new verdict tells its parent, so both ends of every link hold the same.
struct TellParent {
  static constexpr auto name = "verdicts";
  using Mailbox = mailbox::Queue;
  using Message = Verdict;
  using Aggregate = Decided;

  void start(auto& self) const {
    const LocalActor& actor = self.state();
    if (actor.is_centre() || actor.parent_verdict == Verdict::undecided) return;
    if (self.link_state(actor.parent_link).verdict != Verdict::undecided) return;
    decide(self, actor.parent_link, actor.parent_verdict);
    self.send(actor.parent_link, actor.parent_verdict);
    self.contribute(actor.parent_verdict == Verdict::bridge ? Decided::Value{0, 2}
                                                            : Decided::Value{2, 0});
  }

  void receive(auto& self, Inbox<Message> verdicts) const {
    for (const auto& [link, verdict] : verdicts) decide(self, link, verdict);
  }

  static void decide(auto& self, Link link, Verdict verdict) {
    self.link_state(link).verdict = verdict;
    ++self.state().decided_links;
  }
};

}  // namespace isthmus::protocols
