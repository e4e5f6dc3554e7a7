#include "planning.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "analysis/scenarios.hpp"
#include "input/load.hpp"
#include "input/own_rows.hpp"
#include "input/ranking.hpp"
#include "output/features.hpp"
#include "output/tables.hpp"
#include "report/survey.hpp"

namespace isthmus::cli {
namespace {

struct Plan {
  Network network;
  NamedScenarios scenarios;
};

std::optional<io::Table> scenario_table(Session& session) {
  const std::string& path = session.options().scenarios;
  if (path.empty()) return std::nullopt;
  return load_table(session, path, io::TableKind::headed);
}

/// Keeping its rows, in search of ids that it will hardly have, would double the memory.
bool is_large_plain_list(const std::string& path) {
  constexpr std::uintmax_t kLarge = 16'000'000;
  std::error_code no_file;
  if (std::filesystem::file_size(path, no_file) < kLarge || no_file) return false;
  using enum io::Format;
  const io::Format format = io::format_of_path(path).value_or(edge_list);
  return format == edge_list || format == konect || format == matrix_market || format == metis ||
         format == dimacs || format == ligra || format == binary;
}

/// From the table, or else by --group.
Plan plan_outages(Session& session, const io::LoadedGraph& input,
                  const std::optional<io::Table>& table) {
  return loading(session, [&] {
    Plan plan{Network(input)};
    plan.scenarios = table ? scenarios_in_table(plan.network, *table)
                           : scenarios_by_group(plan.network, session.options().group);
    return plan;
  });
}

Candidates candidates_of(Session& session, const io::Names& names, const io::Table& table) {
  Candidates candidates = loading(session, [&] { return candidates_in_table(names, table); });
  session.keep_notes(candidates.notes);
  return candidates;
}

void draw_repairs(const io::Sink& sink, const io::LoadedGraph& input, const io::TableRows& table,
                  const Candidates& candidates, std::span<const std::uint64_t> chosen) {
  std::vector<Edge> links;
  for (const std::uint64_t row : chosen) links.push_back(candidates.links[row]);
  std::vector<Column> columns;
  for (const std::string& heading : table.header()) {
    const std::size_t column = columns.size();
    if (column == find_heading(table.header(), "cost")) {
      const auto cost = [&](std::size_t i) { return exact(candidates.costs[chosen[i]]); };
      columns.push_back({heading, cost, true});
    } else {
      columns.push_back({heading, [&, column](auto i) { return table.cells(chosen[i])[column]; }});
    }
  }
  draw_new_links(sink, input, links, columns);
}

}  // namespace

Status rank_outages(Session& session) {
  const Options& options = session.options();
  // The table comes first, since it says whether the links' attributes have to be kept.
  const std::optional<io::Table> table = scenario_table(session);
  const io::LoadedGraph input = load_graph(session, !table || !attributes_named(*table).empty());
  const Ranking ranking = ranking_of(session, input.names);
  const Plan plan = plan_outages(session, input, table);
  Runner runner = session.runner(input.names);
  const Outages found =
      analyse_outages(runner, input.graph, plan.network.links, plan.scenarios.failures, ranking,
                      {options.top, options.members});

  const std::vector<std::string>& names = plan.scenarios.names;
  session.print([&](const io::Sink& sink) {
    if (options.draws_map()) return draw_members(sink, input, names, found);
    (options.members ? write_members : write_losses)({sink, options, input.names}, names, found);
  });

  const std::uint64_t harmful = std::count_if(found.losses.begin(), found.losses.end(),
                                              [](const Loss& loss) { return loss != Loss(); });
  if (!options.check || harmful == 0) return Status::done;
  session.note(grouped(harmful) + " of " + counted(names.size(), "scenario") +
               " would split the network or cut something off");
  return Status::check_failed;
}

Status choose_repairs(Session& session) {
  const Options& options = session.options();
  const io::LoadedGraph input = load_graph(session);
  const io::Table table = load_table(session, options.candidates, io::TableKind::links);
  const Candidates candidates = candidates_of(session, input.names, table);
  Runner runner = session.runner(input.names);
  const Repairs repairs = analyse_bridges(runner, input.graph, {.candidates = &candidates}).repairs;
  session.print([&](const io::Sink& sink) {
    if (options.draws_map())
      return draw_repairs(sink, input, table.rows, candidates, repairs.chosen);
    write_own_rows(sink, options, table.rows, {{repairs.chosen.begin(), repairs.chosen.end()}});
  });
  session.note(account_of(repairs, candidates));
  return Status::done;
}

Status write_report(Session& session) {
  const Options& options = session.options();
  const std::optional<io::Table> table = scenario_table(session);
  const io::LoadedGraph input = load_graph(
      session, table || !options.group.empty() ||
                   std::none_of(options.inputs.begin(), options.inputs.end(), is_large_plain_list));
  const Attributes attributes(input.rows);
  const Ranking ranking = ranking_of(session, input.names);
  std::vector<std::string> files = options.inputs;
  for (std::string& path : files) path = std::filesystem::path(path).filename();
  report::Survey survey{input_names(files), options.read, options.top, input, attributes, ranking};

  std::optional<Plan> plan;
  if (table || !options.group.empty()) {
    survey.scenarios = &plan.emplace(plan_outages(session, input, table)).scenarios;
    survey.links = plan->network.links;
  }
  Candidates candidates;
  if (!options.candidates.empty()) {
    candidates = candidates_of(session, input.names,
                               load_table(session, options.candidates, io::TableKind::links));
    survey.candidates = &candidates;
  }
  Runner runner = session.runner(input.names);
  const std::string page = report::surveyed_page(runner, survey);
  session.print([&](const io::Sink& sink) { sink(page); });
  return Status::done;
}

}  // namespace isthmus::cli
