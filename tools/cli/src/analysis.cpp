#include "analysis.hpp"

#include <algorithm>

#include <isthmus/verify/checks.hpp>

namespace isthmus::cli {
namespace {

struct Needs {
  explicit Needs(const Options& options)
      : impact(options.impact || options.command == Command::report),
        forest(options.command == Command::tree || options.command == Command::report),
        new_links(options.command == Command::augment || options.command == Command::report),
        subtree_sizes(impact && !forest && options.algorithm == Algorithm::single &&
                      options.sources.empty() && options.weights.empty() && !options.side),
        labels(impact || forest || new_links || options.rows ||
               options.command == Command::components) {}

  bool impact;
  bool forest;
  bool new_links;
  /// The single initiator's actors know all that is asked of the impact.
  bool subtree_sizes;
  bool labels;
};

void derive(Analysis& found, const Needs& needs, const Ranking& ranking) {
  if (needs.subtree_sizes) {
    found.impact.cut_off.assign(found.cut_off.begin(), found.cut_off.end());
  } else if (needs.impact) {
    found.impact = bridge_impact(found, ranking.impact_options());
  }
  found.worst_first = ranking.worst_first(found.impact.cut_off);
  if (needs.forest) found.forest = bridge_forest(found);
  if (needs.new_links) found.new_links = augment(found);
}

void check(const Graph& graph, const Analysis& found, const Needs& needs, const Ranking& ranking) {
  verify::check_bridges(graph, found);
  if (needs.subtree_sizes) {
    verify::check_cut_off(graph, found.cut_off);
  } else if (needs.impact) {
    verify::check_bridge_impact(graph, found.impact, ranking.impact_options());
  }
  if (needs.forest) verify::check_forest(graph, found.forest);
  if (needs.new_links) verify::check_augmentation(graph, found.new_links);
}

void record(Outcome& outcome, const Analysis& found, const Needs& needs) {
  if (found.undecided.empty()) outcome.bridges = found.bridges.size();
  outcome.components = found.component_count;
  outcome.connected_components = found.connected_component_count;
  outcome.tree_height = found.tree_height;
  outcome.guesses = found.guesses;
  outcome.certified = found.bridges.size();
  outcome.undecided = found.undecided.size();
  outcome.settled_round = found.settled_round;
  outcome.witness_radius = found.witness_radius;
  outcome.regions = found.regions;
  outcome.overlay_vertices = found.overlay_vertices;
  outcome.overlay_edges = found.overlay_edges;
  if (needs.new_links) outcome.new_links = found.new_links.size();
}

}  // namespace

std::size_t Analysis::index_of(Edge bridge) const {
  const Edge ascending{std::min(bridge.u, bridge.v), std::max(bridge.u, bridge.v)};
  return std::lower_bound(bridges.begin(), bridges.end(), ascending) - bridges.begin();
}

Analysis analyse(Session& session, const io::LoadedGraph& input, const Ranking& ranking) {
  const Options& options = session.options();
  const Needs needs(options);
  const BridgeOptions how{
      .algorithm = options.algorithm,
      .leader = leader_of(options, input.names),
      .elect = options.elect,
      .measure_cut_off = needs.subtree_sizes,
      .label_components = needs.labels || options.algorithm == Algorithm::single ||
                          options.algorithm == Algorithm::regions,
      .max_guess = options.max_guess,
      .run = session.run_options(),
  };

  Analysis analysis = session.compute([&](Engine& engine) {
    Analysis found{find_bridges(engine, input.graph, how)};
    derive(found, needs, ranking);
    return found;
  });
  session.verify([&] { check(input.graph, analysis, needs, ranking); });
  record(session.outcome(), analysis, needs);
  return analysis;
}

}  // namespace isthmus::cli
