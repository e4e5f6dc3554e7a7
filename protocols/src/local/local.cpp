// Result: bridges, rightly classed after O(Υ log² n) rounds, and exact once none is undecided.
// Method: for each guess W = 1, 2, 4, … of the cycle-witness radius Υ, layers of a neighbourhood
// cover, with phases 2 to 4 inside every cluster. A witness of radius W lies within 2W of either
// end of its link, so an actor with an undecided link is needy until a cluster holds that ball.
// Source: David Pritchard, "An Optimal Distributed Edge-Biconnectivity Algorithm", the section
// "A Near-Optimal Local Algorithm".
#include <algorithm>
#include <cstdint>
#include <vector>

#include <isthmus/host.hpp>
#include <isthmus/network.hpp>

#include "algorithms.hpp"
#include "leaderless/labelling.hpp"
#include "local/certify.hpp"
#include "local/cover_layer.hpp"
#include "phases/preorder_labels.hpp"
#include "phases/subtree_sizes.hpp"

namespace isthmus::protocols {
namespace {

// In guesses. The first layer of a guess has far larger clusters than the guess needs, and looks
// farther. So it cuts few links, and settles long cycles some guesses early. The later layers,
// which carry the guarantee, only have to mend what it has cut.
constexpr std::uint64_t kFirstMean = 64;
constexpr std::uint64_t kFirstReach = 32;
constexpr std::uint64_t kLaterMean = 8;

class LocalRun {
 public:
  LocalRun(Engine& engine, const Graph& graph, const BridgeOptions& options)
      : engine_(engine), graph_(graph), options_(options), network_(engine, graph, options.run) {}

  BridgeResult run() {
    result_.settled_round = 0;
    unsettled_ = host::filter(
        engine_, graph_.vertex_count(),
        [&](std::size_t v) { return graph_.degree(static_cast<Vertex>(v)) > 0; },
        [](std::size_t v) { return static_cast<Vertex>(v); });
    for (std::uint64_t guess = 1; undecided_ends_ > 0; guess *= 2) {
      if (options_.max_guess && guess > *options_.max_guess) break;
      const GuessStatistics& row = result_.guesses.emplace_back(try_guess(guess));
      if (options_.after_guess &&
          !options_.after_guess({row, links(Verdict::bridge), links(Verdict::undecided)})) {
        break;
      }
    }
    result_.bridges = links(Verdict::bridge);
    if (undecided_ends_ == 0) {
      Network<> outer(network_, graph_);
      add_components(result_, outer, engine_, graph_, options_);
    } else {
      result_.undecided = links(Verdict::undecided);
    }
    result_.stats = network_.statistics();
    return std::move(result_);
  }

 private:
  // Sizes, labels, marks and the rim's total each cross the tallest tree that there can be, and
  // labels a cross link.
  static std::uint64_t tree_rounds(const CoverSchedule& schedule) {
    return 4 * schedule.greatest_radius() + 1;
  }
  static std::uint64_t layer_rounds(const CoverSchedule& schedule) {
    return schedule.cluster_rounds() + tree_rounds(schedule) + 1 + schedule.warning_rounds();
  }

  GuessStatistics try_guess(std::uint64_t guess) {
    const CoverSchedule first(2 * guess, kFirstMean * guess, kFirstReach * guess,
                              graph_.vertex_count());
    const CoverSchedule later(2 * guess, kLaterMean * guess, 2 * guess, graph_.vertex_count());
    // What has to lie in one cluster is the witness, and that is only half as wide as the ball.
    const std::uint32_t layers = 1 + later.layers_after(first, 2 * guess);
    const std::uint64_t first_round = network_.round();
    const std::uint64_t earlier_messages = network_.messages();
    const auto is_unsettled = [this](Vertex v) { return has_undecided_link(v); };
    const auto is_needy = [this](Vertex v) {
      return actors_[v].is_near_rim && has_undecided_link(v);
    };

    GuessStatistics row{guess};
    run_layer(first, unsettled_, row);
    for (std::vector<Vertex> needy = those_of(engine_, unsettled_, is_needy);
         !needy.empty() && row.layers < layers; needy = those_of(engine_, needy, is_needy)) {
      run_layer(later, needy, row);
    }
    if (undecided_ends_ > 0) {
      // No actor knows that the remaining layers are silent everywhere, so it sits them out.
      network_.wait_until(first_round + layer_rounds(first) + (layers - 1) * layer_rounds(later));
      unsettled_ = those_of(engine_, unsettled_, is_unsettled);
    }
    row.undecided = undecided_ends_ / 2;
    row.rounds = network_.round() - first_round;
    row.messages = network_.messages() - earlier_messages;
    return row;
  }

  void run_layer(const CoverSchedule& schedule, const std::vector<Vertex>& needy,
                 GuessStatistics& row) {
    const Layer layer = ++layers_run_;
    // At the start of a guess, both ends of an undecided link are needy.
    const auto knows_neighbours_needy = [is_first = row.layers++ == 0](const auto& self) {
      return is_first && self.state().decided_links == 0;
    };
    const std::vector<Vertex> members = grow_clusters(
        network_, Invite<decltype(knows_neighbours_needy)>{schedule, layer, knows_neighbours_needy},
        needy);
    row.cluster_radius = std::max(row.cluster_radius, judge_links(schedule, members));
    take_findings(members);
    if (undecided_ends_ > 0) warn_near_rim(engine_, network_, schedule, layer, members);
  }

  // Phases 2 to 4. Returns the greatest radius of a cluster.
  std::uint32_t judge_links(const CoverSchedule& schedule, const std::vector<Vertex>& members) {
    const std::uint64_t first_round = network_.round();
    const auto parent_of = [this](Vertex v) {
      return actors_[v].is_centre() ? kNoVertex : graph_.neighbours(v)[actors_[v].parent_link];
    };
    const auto trees = network_.run_on_forest<ClusterNode>(members, parent_of, SubtreeSizes{},
                                                           PreorderLabels{}, CrossLinksInCluster{},
                                                           ForwardMarksAndRim{}, JudgeTreeLinks{});
    network_.wait_until(first_round + tree_rounds(schedule));
    return trees.height();
  }

  void take_findings(const std::vector<Vertex>& members) {
    const std::uint64_t next_round = network_.round() + 1;
    network_.run(TellParent{}, those_of(engine_, members, [this](Vertex v) {
                   return actors_[v].parent_finding != Verdict::non_bridge;
                 }));
    network_.wait_until(next_round);
    const Decided::Value decided = network_.run(
        TakeFindings{},
        those_of(engine_, members, [this](Vertex v) { return has_undecided_link(v); }));
    undecided_ends_ -= decided.non_bridges + decided.bridges;
    if (decided.non_bridges > 0) result_.settled_round = next_round;
  }

  [[nodiscard]] bool has_undecided_link(Vertex v) const {
    return actors_[v].decided_links < graph_.degree(v);
  }

  std::vector<Edge> links(Verdict verdict) {
    return links_with(engine_, verdict, graph_, network_.link_states());
  }

  Engine& engine_;
  const Graph& graph_;
  const BridgeOptions& options_;
  Network<LocalActor, LocalLink> network_;
  std::span<const LocalActor> actors_ = network_.states();
  // The actors' aggregates count it down.
  std::uint64_t undecided_ends_ = graph_.link_ends().size();
  std::vector<Vertex> unsettled_;  // the actors that had an undecided link after the last guess
  Layer layers_run_ = 0;
  BridgeResult result_;
};

}  // namespace

BridgeResult local(Engine& engine, const Graph& graph, const BridgeOptions& options) {
  return LocalRun(engine, graph, options).run();
}

}  // namespace isthmus::protocols
