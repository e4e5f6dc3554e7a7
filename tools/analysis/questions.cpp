#include "analysis/questions.hpp"

#include <algorithm>

#include <isthmus/host.hpp>
#include <isthmus/verify/checks.hpp>

namespace isthmus::analysis {
namespace {

/// Whether the actors' subtree sizes are all that is asked of the impact.
bool sizes_suffice(const Method& method, const BridgeNeeds& needs, const Ranking& ranking) {
  return needs.impact && !needs.side && ranking.sources.empty() && ranking.weights.empty() &&
         method.grows_forest();
}

Bridges bridges_with(Engine& engine, const Method& method, const Graph& graph,
                     const BridgeNeeds& needs, const Ranking& ranking) {
  const BridgeOptions options{
      .algorithm = method.algorithm,
      .leader = method.leader,
      .elect = method.elect,
      .spanning_forest = method.spanning_forest,
      .measure_cut_off = sizes_suffice(method, needs, ranking),
      .label_components = needs.labels || needs.impact || needs.forest || needs.new_links ||
                          needs.candidates || method.grows_forest(),
      .max_guess = method.max_guess,
      .run = method.run,
  };
  Bridges found{find_bridges(engine, graph, options)};
  if (options.measure_cut_off) {
    found.impact.cut_off = host::make_vector<double>(engine, found.cut_off.size());
    host::for_each(engine, found.cut_off.size(),
                   [&](std::size_t i) { found.impact.cut_off[i] = found.cut_off[i]; });
  } else if (needs.impact) {
    found.impact = bridge_impact(engine, found, ranking.impact_options());
  }
  if (needs.impact) found.worst_first = worst_first(engine, found.impact.cut_off);
  if (needs.forest) found.forest = bridge_forest(found);
  if (needs.new_links) found.new_links = augment(found);
  if (needs.candidates) {
    found.repairs = augment(found, needs.candidates->links, needs.candidates->costs);
  }
  return found;
}

void record_bridges(Outcome& outcome, const Bridges& found) {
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
}

}  // namespace

std::size_t Bridges::index_of(Edge bridge) const {
  const Edge ascending{std::min(bridge.u, bridge.v), std::max(bridge.u, bridge.v)};
  return std::lower_bound(bridges.begin(), bridges.end(), ascending) - bridges.begin();
}

Bridges analyse_bridges(Runner& runner, const Graph& graph, BridgeNeeds needs,
                        const Ranking& ranking) {
  Bridges found = runner.compute([&](Engine& engine, const Method& method) {
    return bridges_with(engine, method, graph, needs, ranking);
  });
  runner.verify([&] {
    verify::check_bridges(graph, found);
    if (!found.impact.side.empty()) {
      verify::check_bridge_impact(graph, found.impact, ranking.impact_options());
    }
    if (needs.forest) verify::check_forest(graph, found.forest);
    if (needs.new_links) verify::check_augmentation(graph, found.new_links);
    if (needs.candidates) {
      verify::check_repairs(graph, needs.candidates->links, needs.candidates->costs, found.repairs);
    }
  });
  record_bridges(runner.outcome(), found);
  if (needs.candidates) runner.outcome().new_links = found.repairs.chosen.size();
  if (needs.new_links) runner.outcome().new_links = found.new_links.size();
  return found;
}

Articulation analyse_blocks(Runner& runner, const Graph& graph, bool needs_impact,
                            const Ranking& ranking) {
  Articulation found = runner.compute([&](Engine& engine, const Method& method) {
    Articulation blocks{find_blocks(engine, graph, method.options<BlockOptions>())};
    if (needs_impact) {
      blocks.cut_off = articulation_impact(engine, blocks, ranking.impact_options());
      blocks.worst_first = worst_first(engine, blocks.cut_off);
    }
    return blocks;
  });
  runner.verify([&] {
    verify::check_blocks(graph, found);
    if (!needs_impact) return;
    verify::check_articulation_impact(graph, found.cut_off, ranking.impact_options());
  });
  Outcome& outcome = runner.outcome();
  outcome.articulation_points = found.articulation_points.size();
  outcome.blocks = found.block_count();
  outcome.connected_components = found.connected_component_count;
  return found;
}

ComponentResult analyse_components(Runner& runner, const Graph& graph, unsigned k) {
  ComponentResult found = runner.compute([&](Engine& engine, const Method& method) {
    auto options = method.options<ComponentOptions>();
    options.k = k;
    return find_components(engine, graph, options);
  });
  runner.verify([&] { verify::check_components(graph, k, found); });
  runner.outcome().components = found.component_count;
  runner.outcome().connected_components = found.connected_component_count;
  return found;
}

CutResult analyse_cuts(Runner& runner, const Graph& graph) {
  CutResult found = runner.compute([&](Engine& engine, const Method& method) {
    return find_cuts(engine, graph, method.options<CutOptions>());
  });
  runner.verify([&] { verify::check_cuts(graph, found); });
  runner.outcome().record_cuts(found.class_offsets.size() - 1, found.bridge_count,
                               found.connected_component_count);
  return found;
}

StrongComponentResult analyse_strong_components(Runner& runner, std::uint64_t vertex_count,
                                                std::span<const Edge> arcs,
                                                StrongAlgorithm algorithm) {
  StrongComponentResult found = runner.compute([&](Engine& engine, const Method& method) {
    return find_strong_components(engine, vertex_count, arcs, method.run, algorithm);
  });
  runner.verify([&] { verify::check_strong_components(vertex_count, arcs, found); });
  Outcome& outcome = runner.outcome();
  outcome.strong_algorithm = algorithm;
  outcome.components = found.component_count;
  outcome.connected_components = found.connected_component_count;
  return found;
}

}  // namespace isthmus::analysis
