#include "articulation.hpp"

#include <algorithm>

#include <isthmus/verify/checks.hpp>

namespace isthmus::cli {
namespace {

constexpr std::size_t kMentionedPoints = 3;

Articulation ranked(BlockResult blocks, const Ranking& ranking) {
  Articulation found{std::move(blocks)};
  found.cut_off = articulation_impact(found, ranking.impact_options());
  found.worst_first = ranking.worst_first(found.cut_off);
  return found;
}

void conclude(Session& session, const io::LoadedGraph& input, const Ranking& ranking,
              const Articulation& found, bool is_ranked) {
  session.verify([&] {
    verify::check_blocks(input.graph, found);
    if (!is_ranked) return;
    verify::check_articulation_impact(input.graph, found.cut_off, ranking.impact_options());
  });
  Outcome& outcome = session.outcome();
  outcome.articulation_points = found.articulation_points.size();
  outcome.blocks = found.block_count();
  outcome.connected_components = found.connected_component_count;
  for (std::size_t rank = 0; rank < std::min(kMentionedPoints, found.worst_first.size()); ++rank) {
    const Vertex i = found.worst_first[rank];
    outcome.worst_points.push_back({input.names[found.articulation_points[i]], found.cut_off[i]});
  }
}

}  // namespace

Articulation analyse_vertices(Session& session, const io::LoadedGraph& input,
                              const Ranking& ranking) {
  const Options& options = session.options();
  const BlockOptions how{leader_of(options, input.names), options.elect, session.run_options()};
  Articulation found = session.compute([&](Engine& engine) {
    BlockResult blocks = find_blocks(engine, input.graph, how);
    return options.impact ? ranked(std::move(blocks), ranking) : Articulation{std::move(blocks)};
  });
  conclude(session, input, ranking, found, options.impact);
  return found;
}

Articulation analyse_vertices_aside(Session& session, const io::LoadedGraph& input,
                                    const Ranking& ranking) {
  // The answer is the same on every executor, and this run's counts are not shown.
  const BlockOptions how{.run = {.on_progress = session.run_options().on_progress}};
  Articulation found;
  session.compute_aside(
      [&](Engine& engine) { found = ranked(find_blocks(engine, input.graph, how), ranking); });
  conclude(session, input, ranking, found, true);
  return found;
}

}  // namespace isthmus::cli
