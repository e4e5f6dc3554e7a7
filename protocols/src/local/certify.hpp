// From the marks inside a cluster to verdicts on the whole graph.
//
// A cluster sees only its own links. Its rim is the members with a link that leaves it.
//
//   A link that                            is in the graph     because
//   is a cross link, or marked in phase 4  no bridge           it lies on a cycle
//   is unmarked, with no rim on one side   a bridge            no cycle leaves that side
//   is unmarked, with rim on both sides    undecided as yet    a cycle may close outside
//   leaves the cluster                     undecided as yet
//
// Most links are of the first kind, so only the others are noted. Rim vertices are counted up the
// tree beside the marks, and their total comes down. Then the lower end of each tree link knows the
// rim on both of its sides.
#pragma once

#include <cstdint>
#include <utility>

#include "leaderless/verdict.hpp"
#include "local/cover_layer.hpp"
#include "phases/marking.hpp"
#include "phases/node.hpp"

namespace isthmus::protocols {

struct LocalActor : Membership {
  Verdict parent_finding = Verdict::non_bridge;  ///< Until the parent is told.
  Link decided_links = 0;
};

struct LocalLink {
  Verdict verdict = Verdict::undecided;
  Verdict finding = Verdict::non_bridge;  ///< Of this layer, for a link that is undecided.
};

struct ClusterNode : Node {
  struct Nothing {};

  std::uint32_t rim_in_subtree = 0;
  std::uint32_t rim_total = 0;

  [[nodiscard]] static Nothing kept_after_run() { return {}; }
};

struct CrossLinksInCluster : CrossLinks {
  /// No cycle leaves a cluster by a known bridge, so that makes no rim.
  void on_leaving_link(auto& self, Link link) const {
    LocalLink& own = self.link_state(link);
    if (own.verdict == Verdict::bridge) return;
    if (own.verdict == Verdict::undecided) own.finding = Verdict::undecided;
    self.state().is_on_rim = true;
    self.node().rim_in_subtree = 1;
  }
};

struct ForwardMarksAndRim {
  static constexpr auto name = ForwardMarks::name;
  using Mailbox = mailbox::Gather;

  struct Message {
    ForwardMarks::Message marks;
    std::uint32_t rim;
  };

  static constexpr Message identity{ForwardMarks::identity, 0};
  static Message merge(Message a, Message b) {
    return {ForwardMarks::merge(a.marks, b.marks), a.rim + b.rim};
  }

  void receive(auto& self, Message report) const {
    ForwardMarks{}.receive(self, report.marks);
    self.node().rim_in_subtree += report.rim;
  }
  Message report(const auto& self) const {
    return {ForwardMarks{}.report(self), self.node().rim_in_subtree};
  }
};

struct JudgeTreeLinks {
  static constexpr auto name = "verdicts";
  using Mailbox = mailbox::Single;
  using Message = std::uint32_t;

  void start(auto& root) const { root.node().rim_total = root.node().rim_in_subtree; }

  void receive(auto& self, Message rim_total) const {
    ClusterNode& node = self.node();
    node.rim_total = rim_total;
    if (!node.is_under_bridge()) return;
    const bool has_rim_on_both_sides = node.rim_in_subtree > 0 && node.rim_in_subtree < rim_total;
    self.state().parent_finding = has_rim_on_both_sides ? Verdict::undecided : Verdict::bridge;
  }

  Message tell(const auto& self) const { return self.node().rim_total; }
};

/// The child under an unmarked link tells its parent, so both ends of every link find the same.
struct TellParent {
  static constexpr auto name = JudgeTreeLinks::name;
  using Mailbox = mailbox::Queue;
  using Message = Verdict;

  void start(auto& self) const {
    const Verdict finding = std::exchange(self.state().parent_finding, Verdict::non_bridge);
    LocalLink& up = self.link_state(self.state().parent_link);
    if (up.verdict != Verdict::undecided) return;
    up.finding = finding;
    self.send(self.state().parent_link, finding);
  }

  void receive(auto& self, Inbox<Message> findings) const {
    for (const auto& [link, finding] : findings) self.link_state(link).finding = finding;
  }
};

/// The link ends that a layer has decided.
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

/// Each member takes the layer's findings for the verdicts on its undecided links. It sends
/// nothing.
struct TakeFindings {
  static constexpr auto name = JudgeTreeLinks::name;
  using Mailbox = mailbox::Queue;
  struct Message {};
  using Aggregate = Decided;

  void start(auto& self) const {
    Link non_bridges = 0;
    Link bridges = 0;
    for (Link link = 0, degree = self.degree(); link < degree; ++link) {
      LocalLink& own = self.link_state(link);
      if (own.verdict != Verdict::undecided) continue;
      own.verdict = std::exchange(own.finding, Verdict::non_bridge);
      non_bridges += own.verdict == Verdict::non_bridge ? 1 : 0;
      bridges += own.verdict == Verdict::bridge ? 1 : 0;
    }
    self.state().decided_links += non_bridges + bridges;
    self.contribute({non_bridges, bridges});
  }

  void receive(auto& /*self*/, Inbox<Message> /*none*/) const {}
};

}  // namespace isthmus::protocols
