#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include <isthmus/algorithm.hpp>
#include <isthmus/engine.hpp>
#include <isthmus/graph.hpp>
#include <isthmus/run_options.hpp>
#include <isthmus/statistics.hpp>

namespace isthmus {

/// What the local algorithm did for one guess of the cycle-witness radius.
struct GuessStatistics {
  std::uint64_t guess = 0;
  std::uint32_t layers = 0;  ///< Those in which an actor woke.
  std::uint32_t cluster_radius = 0;
  std::uint64_t rounds = 0;
  std::uint64_t messages = 0;
  std::uint64_t undecided = 0;  ///< Links left after this guess.
};

/// The local algorithm's verdicts after a guess. Links in neither list are no bridges.
struct Verdicts {
  GuessStatistics guess;
  std::vector<Edge> bridges;
  std::vector<Edge> undecided;
};

/// Options that the chosen algorithm cannot honour throw std::invalid_argument.
struct BridgeOptions {
  Algorithm algorithm = Algorithm::single;

  /// Algorithm::single takes at most one of the next three. By default the initiator is the first
  /// vertex of greatest degree; every other connected component starts from its first vertex.
  std::optional<Vertex> leader;
  /// Let each connected component elect its initiator by messages.
  bool elect = false;
  /// Run phases 2 to 5 on this forest: the parent of each vertex, or kNoVertex for a root.
  std::span<const Vertex> spanning_forest;

  /// Algorithm::single and regions: fill BridgeResult::cut_off.
  bool measure_cut_off = false;
  /// Algorithm::local and flood: add the phase that fills BridgeResult::component.
  bool label_components = true;

  /// Algorithm::local: try no guess above this.
  std::optional<std::uint64_t> max_guess;
  /// Algorithm::local: called after each guess; return false to stop there.
  std::function<bool(const Verdicts&)> after_guess;

  /// Algorithm::flood throws std::length_error rather than use more bytes than this.
  std::uint64_t flood_memory_limit = std::uint64_t{1} << 30;

  RunOptions run;
};

/// Lists of links are ascending, with u < v.
struct BridgeResult {
  std::vector<Edge> bridges;
  /// For each vertex, the least vertex of its 2-edge-connected component. Empty while links are
  /// undecided, or if labels were not asked for.
  std::vector<Vertex> component;
  /// For each bridge, the number of vertices on its smaller side, if asked for.
  std::vector<Vertex> cut_off;

  /// Both are empty while links are undecided.
  std::optional<std::uint64_t> component_count;
  std::optional<std::uint64_t> connected_component_count;
  /// Algorithm::single: the height of the tallest tree. For a search tree, that is the
  /// eccentricity of its initiator.
  std::optional<std::uint32_t> tree_height;

  /// Algorithm::local: the links that an early stop left open, each guess, and the last round in
  /// which a link turned non-bridge.
  std::vector<Edge> undecided;
  std::vector<GuessStatistics> guesses;
  std::optional<std::uint64_t> settled_round;

  /// Algorithm::flood: the cycle-witness radius; 0 for a forest.
  std::optional<std::uint32_t> witness_radius;

  Statistics stats;

  /// Algorithm::regions: the number of regions, and the size of the overlay.
  std::optional<std::uint64_t> regions;
  std::optional<std::uint64_t> overlay_vertices;
  std::optional<std::uint64_t> overlay_edges;

  /// The one that ran: never Algorithm::automatic.
  Algorithm algorithm = Algorithm::single;
};

/// Finds the bridges and 2-edge-connected components.
BridgeResult find_bridges(Engine& engine, const Graph& graph, const BridgeOptions& options = {});

/// The same on an engine of its own.
BridgeResult find_bridges(const Graph& graph, const BridgeOptions& options = {});

}  // namespace isthmus
