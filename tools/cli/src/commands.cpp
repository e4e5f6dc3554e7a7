#include "commands.hpp"

#include <isthmus/io/generate.hpp>

#include "analysis/questions.hpp"
#include "analysis/wording.hpp"
#include "input/load.hpp"
#include "input/own_rows.hpp"
#include "input/ranking.hpp"
#include "output/features.hpp"
#include "output/summary.hpp"
#include "output/tables.hpp"
#include "planning.hpp"
#include "usage/manuals.hpp"

namespace isthmus::cli {
namespace {

/// Writes the result through `write(table)`.
template <class Write>
void print_table(Session& session, const io::Names& names, const Write& write) {
  session.print([&](const io::Sink& sink) { write(Table{sink, session.options(), names}); });
}

/// For --rows and for GeoJSON.
void print_listing(Session& session, const io::LoadedGraph& input, const Listing& listing) {
  session.print([&](const io::Sink& sink) {
    if (session.options().draws_map()) return draw_links(sink, input, listing);
    write_own_rows(sink, session.options(), input.rows, rows_of(listing, input));
  });
}

void write_analysis(const Table& table, const Options& options, const io::LoadedGraph& input,
                    const Bridges& found) {
  switch (options.command) {
    case Command::components:
      return write_labels(table, found.component);
    case Command::tree:
      return write_forest(table, found.forest, found.bridges, options.sizes);
    case Command::augment:
      if (options.draws_map()) return draw_new_links(table.sink, input, found.new_links);
      return write_links(table, found.new_links);
    default:
      if (options.max_guess) return write_verdicts(table, found.bridges, found.undecided);
      if (!options.impact) return write_links(table, found.bridges);
      return write_impact(table, found, shown(found.worst_first, options), options.side);
  }
}

Status fail_check(const Session& session, const Outcome& outcome, const std::string& property,
                  const std::string& faults) {
  session.note("the graph is not " + property + ": it has " + faults + " and " +
               counted(*outcome.connected_components, "connected component"));
  return Status::check_failed;
}

Status check_bridgeless(Session& session) {
  const Outcome& outcome = session.outcome();
  if (!session.options().check || outcome.components == 1U) return Status::done;
  return fail_check(session, outcome, "2-edge-connected", counted(*outcome.bridges, "bridge"));
}

Status answer_from_bridges(Session& session) {
  const Options& options = session.options();
  const io::LoadedGraph input = load_graph(session);
  const Ranking ranking = ranking_of(session, input.names);
  const BridgeNeeds needs{.labels = options.rows || options.command == Command::components,
                          .impact = options.impact,
                          .side = options.side,
                          .forest = options.command == Command::tree,
                          .new_links = options.command == Command::augment};
  Runner runner = session.runner(input.names);
  const Bridges found = analyse_bridges(runner, input.graph, needs, ranking);
  if (options.command == Command::bridges && (options.rows || options.draws_map())) {
    print_listing(session, input, list_bridges(options, input.names, found));
  } else {
    print_table(session, input.names,
                [&](const Table& table) { write_analysis(table, options, input, found); });
  }
  return check_bridgeless(session);
}

Status summarise(Session& session) {
  constexpr std::size_t kMentionedPoints = 3;
  const io::LoadedGraph input = load_graph(session);
  Runner runner = session.runner(input.names);
  analyse_bridges(runner, input.graph, {});
  std::vector<NamedPoint> worst;
  // Whoever stops the local algorithm early does not want to wait for a search of the whole graph.
  if (!session.options().max_guess) {
    const Articulation found = analyse_blocks(runner, input.graph, true);
    for (const Vertex i : found.worst_first) {
      if (worst.size() == kMentionedPoints) break;
      worst.push_back({input.names[found.articulation_points[i]], found.cut_off[i]});
    }
  }
  session.print(
      [&](const io::Sink& sink) { sink(summary(session.options(), session.outcome(), worst)); });
  return check_bridgeless(session);
}

Status answer_from_blocks(Session& session) {
  const Options& options = session.options();
  const io::LoadedGraph input = load_graph(session);
  const Ranking ranking = ranking_of(session, input.names);
  Runner runner = session.runner(input.names);
  const Articulation found = analyse_blocks(runner, input.graph, options.impact, ranking);
  print_table(session, input.names, [&](const Table& table) {
    if (options.command == Command::blocks) return write_blocks(table, found);
    if (options.draws_map()) return draw_points(table.sink, input, options, found);
    if (!options.impact) return write_vertices(table, found.articulation_points);
    write_point_impact(table, found, shown(found.worst_first, options));
  });

  const std::size_t points = found.articulation_points.size();
  if (!options.check || (points == 0 && found.connected_component_count == 1)) return Status::done;
  return fail_check(session, session.outcome(), "biconnected",
                    counted(points, "articulation point"));
}

Status label_k_components(Session& session) {
  const io::LoadedGraph input = load_graph(session);
  Runner runner = session.runner(input.names);
  const ComponentResult found = analyse_components(runner, input.graph, session.options().k);
  print_table(session, input.names,
              [&](const Table& table) { write_labels(table, found.component); });
  return Status::done;
}

Status answer_from_cuts(Session& session) {
  const io::LoadedGraph input = load_graph(session);
  Runner runner = session.runner(input.names);
  const CutResult found = analyse_cuts(runner, input.graph);
  if (session.options().rows || session.options().draws_map()) {
    print_listing(session, input, list_cuts(found));
  } else {
    print_table(session, input.names, [&](const Table& table) { write_cuts(table, found); });
  }
  return Status::done;
}

Status rank_pairs(Session& session) {
  const Options& options = session.options();
  const io::LoadedGraph input = load_graph(session);
  const Ranking ranking = ranking_of(session, input.names);
  Runner runner = session.runner(input.names);
  const Pairs found = analyse_pairs(runner, input.graph, ranking);
  if (options.rows || options.draws_map()) {
    print_listing(session, input, list_pairs(options, found));
  } else {
    print_table(session, input.names, [&](const Table& table) {
      write_pairs(table, found, shown(found.worst_first, options));
    });
  }
  return Status::done;
}

Status label_strong_components(Session& session) {
  const io::LoadedArcs input = load_arcs(session);
  Runner runner = session.runner(input.names);
  const StrongComponentResult found = analyse_strong_components(
      runner, input.names.size(), input.arcs, session.options().strong_algorithm);
  print_table(session, input.names,
              [&](const Table& table) { write_labels(table, found.component); });
  return Status::done;
}

Status save(Session& session, const Graph& graph, const io::Names& names) {
  std::vector<std::string> losses;
  session.print([&](const io::Sink& sink) {
    losses = io::write_graph(graph, names, *session.options().graph_format, sink);
  });
  for (const std::string& loss : losses) session.note(loss);
  return Status::done;
}

Status generate(Session& session) {
  io::GenerateOptions sizes = session.options().generate;
  sizes.seed = session.options().seed;
  Graph graph;
  try {
    graph = io::generate(session.options().family, sizes);
  } catch (const std::invalid_argument& impossible_size) {
    throw UsageError(impossible_size.what());
  }
  return save(session, graph, io::Names::numbered(graph.vertex_count()));
}

Status convert(Session& session) {
  const io::LoadedGraph input = load_graph(session);
  if (input.directed) session.note("the links' directions are dropped: the output is undirected");
  return save(session, input.graph, input.names);
}

}  // namespace

Status run_command(Session& session) {
  switch (session.options().command) {
    case Command::articulation:
    case Command::blocks:
      return answer_from_blocks(session);
    case Command::components:
      session.outcome().k = session.options().k;
      return session.options().k == 2 ? answer_from_bridges(session) : label_k_components(session);
    case Command::summary:
      return summarise(session);
    case Command::report:
      return write_report(session);
    case Command::cuts:
      return session.options().impact ? rank_pairs(session) : answer_from_cuts(session);
    case Command::outages:
      return rank_outages(session);
    case Command::augment:
      if (!session.options().candidates.empty()) return choose_repairs(session);
      return answer_from_bridges(session);
    case Command::scc:
      return label_strong_components(session);
    case Command::generate:
      return generate(session);
    case Command::convert:
      return convert(session);
    case Command::help:
      session.print([&](const io::Sink& sink) { sink(manual(session.options())); });
      return Status::done;
    default:
      return answer_from_bridges(session);
  }
}

}  // namespace isthmus::cli
