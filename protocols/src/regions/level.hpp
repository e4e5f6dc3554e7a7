// The skeleton of every question in regions:
//
//   partition   The graph is cut into regions.
//   inside      Tree phases run in all regions at once, and settle most of the answer.
//   across      What is left becomes a smaller network, the overlay, which is the next level.
//   back        Its answer goes back down the regions' trees.
//
// A level that is not cut is one region, and runs from a single initiator.
#pragma once

#include <optional>
#include <vector>

#include <isthmus/algorithm.hpp>
#include <isthmus/network.hpp>
#include <isthmus/tree_runs.hpp>

#include "phases/search_tree.hpp"
#include "regions/cells.hpp"
#include "regions/partition.hpp"

namespace isthmus::protocols {

/// How a question is to be run.
struct Plan {
  Algorithm algorithm = Algorithm::single;
  std::optional<Vertex> leader;
  bool elect = false;
  RunOptions run;
  ChoosePartition choose = choose_partition;

  static Plan of(const auto& options) {
    return {options.algorithm, options.leader, options.elect, options.run};
  }
};

class Level {
 public:
  /// Throws std::invalid_argument for a plan that contradicts itself, or is for bridges alone.
  Level(Engine& engine, const Graph& graph, Plan plan);
  /// The same on some of the links of `outer`, with which it shares its counts.
  Level(Engine& engine, Network<>& outer, const Graph& graph, Plan plan);
  /// The level above `inside`. It is cut in turn if it is `cut_again` and has shrunk by half.
  Level(Level& inside, const Graph& overlay, bool cut_again = true);

  [[nodiscard]] Engine& engine() const { return engine_; }
  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] Network<>& network() { return network_; }
  /// Its algorithm is never Algorithm::automatic.
  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] bool is_whole() const { return partition_.kind == Partition::Kind::whole; }

  /// For a whole level: the leader, a well-connected vertex, or the winners of an election.
  [[nodiscard]] std::vector<Vertex> initiators();

  /// Spans the regions by breadth-first trees and runs the phases on them. `actors` is a network on
  /// this level's graph.
  template <class Node, class Search = SearchTree, class Actors, class... Phases>
  auto run_inside(Actors& actors, const Phases&... phases) {
    if (partition_.kind == Partition::Kind::ranges) {
      return grow_trees_in_ranges<Node>(actors, partition_.size, Search{}, phases...);
    }
    const std::vector<CellMember> cells = grow_cells();
    const auto parent_of = [members = cells.data()](Vertex v) {
      return members[v].parent == v ? kNoVertex : members[v].parent;
    };
    return run_on_spanning_forest<Node>(actors, parent_of, phases...);
  }

 private:
  void follow_plan();
  std::vector<CellMember> grow_cells();

  Engine& engine_;
  const Graph& graph_;
  Plan plan_;
  Network<> network_;
  Partition partition_;
};

/// A `Question` gives the steps: its constructor runs inside and lays out `overlay()`, `back` takes
/// the overlay's answer, and `whole` answers for a level that is not cut.
template <class Question>
auto solve(Level& level) -> decltype(Question::whole(level)) {
  if (level.is_whole()) return Question::whole(level);
  Question question(level);
  if (question.overlay().vertex_count() == 0) return question.back({});
  Level across(level, question.overlay());
  return question.back(solve<Question>(across));
}

}  // namespace isthmus::protocols
