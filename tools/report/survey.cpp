#include "report/survey.hpp"

#include <utility>
#include <vector>

#include "analysis/outages.hpp"
#include "analysis/wording.hpp"
#include "report/report.hpp"

namespace isthmus::report {
namespace {

std::string conditions_in(const io::ReadOptions& reading) {
  std::vector<std::string> terms;
  terms.reserve(reading.where.size() + reading.where_not.size());
  for (const auto& term : reading.where) terms.push_back(term.first + '=' + term.second);
  for (const auto& term : reading.where_not) terms.push_back(term.first + "!=" + term.second);
  return joined(terms, ", ");
}

Ids ids_among(const std::string& heading, const std::vector<std::string>& ids) {
  if (ids.empty()) return {};
  return {heading, [&ids](std::size_t row) { return ids[row]; }};
}

}  // namespace

std::string surveyed_page(Runner& runner, const Survey& survey) {
  const io::LoadedGraph& network = survey.network;
  const Graph& graph = network.graph;
  const Ranking& ranking = survey.ranking;
  const BridgeNeeds needs{.impact = true,
                          .side = true,
                          .forest = true,
                          .new_links = true,
                          .candidates = survey.candidates};
  const Bridges found = analyse_bridges(runner, graph, needs, ranking);
  const Articulation points = analyse_blocks(runner, graph, true, ranking);
  const Pairs pairs = analyse_pairs(runner, graph, ranking);
  Report report{survey.title,
                conditions_in(survey.reading),
                survey.top,
                runner.outcome(),
                graph,
                network.names,
                network.coordinates,
                ranking,
                found,
                points,
                pairs.pairs,
                ranking.weight_heading,
                {network.ends}};

  std::vector<std::string> link_ids;
  if (const std::optional<std::size_t> column = survey.attributes.id_column) {
    link_ids = survey.attributes.column(*column);
    report.records.ids = ids_among(survey.attributes.headings[*column], link_ids);
  }
  if (!network.shapes.points.empty()) {
    report.records.shape = [&](std::size_t record) { return network.shapes[record]; };
  }
  Outages outages;
  if (const NamedScenarios* const scenarios = survey.scenarios) {
    outages = analyse_outages(runner, graph, survey.links, scenarios->failures, ranking);
    report.scenarios.emplace(ScenarioLosses{ids_among(scenarios->heading, scenarios->names),
                                            scenarios->failures, survey.links, outages.losses});
  }
  if (const Candidates* const candidates = survey.candidates) {
    report.repairs.emplace(PricedRepairs{candidates->links, candidates->costs,
                                         ids_among(candidates->id_heading, candidates->ids),
                                         found.repairs});
  }
  return page(report);
}

}  // namespace isthmus::report
