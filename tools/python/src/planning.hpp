// Outages, repairs and the report: the questions that need names and attributes beside the graph.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <isthmus/io/output_file.hpp>

#include "analysis/outages.hpp"
#include "analysis/scenarios.hpp"
#include "arrays.hpp"
#include "files.hpp"
#include "native_call.hpp"
#include "options.hpp"
#include "report/survey.hpp"
#include "results.hpp"

namespace isthmus::python {

using Texts = std::vector<std::string>;

/// Python's graph as if it had come from a file.
struct OwnNetwork {
  OwnNetwork(io::LoadedGraph loaded, analysis::Attributes attributes)
      : file(std::move(loaded)), terms(file.graph, file.names, file.ends, std::move(attributes)) {}

  io::LoadedGraph file;
  analysis::Network terms;
};

/// The keywords are "names"; "file", for what its reader kept; and else "columns", "id_column",
/// "places" and "is_geographic".
inline std::unique_ptr<OwnNetwork> make_network(const Graph& graph, const py::buffer& records,
                                                const py::dict& keywords, unsigned threads) {
  io::LoadedGraph file;
  take(keywords, "file", file);
  file.graph = graph;
  file.ends = ArrayView<Edge>(records).copy();
  std::optional<Texts> names;
  take(keywords, "names", names);

  analysis::Attributes attributes(file.rows);
  if (is_given(keywords, "columns")) {
    const auto columns = std::make_shared<std::vector<Texts>>();
    attributes.headings.clear();
    for (const auto& [heading, cells] : py::dict(keywords["columns"])) {
      attributes.headings.push_back(heading.cast<std::string>());
      columns->push_back(cells.cast<Texts>());
    }
    attributes.column = [columns](std::size_t index) { return (*columns)[index]; };
    attributes.id_column.reset();
    take(keywords, "id_column", attributes.id_column);
  }
  std::vector<io::Coordinates::Point>& points = file.coordinates.points;
  if (is_given(keywords, "places")) {
    const ArrayView<double> places(keywords["places"]);
    points.clear();
    for (std::size_t i = 0; i + 1 < places.items().size(); i += 2) {
      points.push_back({places.items()[i], places.items()[i + 1]});
    }
    take(keywords, "is_geographic", file.coordinates.geographic);
  }
  constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
  if (!points.empty()) points.resize(graph.vertex_count(), {kUnknown, kUnknown});

  return native_call(threads, [&] {
    file.names =
        names ? io::Names::from_strings(*names) : io::Names::numbered(graph.vertex_count());
    return std::make_unique<OwnNetwork>(std::move(file), std::move(attributes));
  });
}

inline void fail_record(const analysis::Network& network, std::uint64_t record, Outage& outage) {
  const std::uint64_t link = network.link_of.at(record);
  if (link != io::RecordLinks::kNoLink) outage.links.push_back(link);
}

/// Each is the ends of some links, some records and some vertices. Raises KeyError with the
/// positions of the scenario and of the ends, if those have no link left.
using ListedOutage = std::tuple<std::vector<std::pair<Vertex, Vertex>>, std::vector<std::uint64_t>,
                                std::vector<Vertex>>;
inline analysis::NamedScenarios listed_scenarios(const OwnNetwork& network, Texts names,
                                                 const std::vector<ListedOutage>& listed) {
  analysis::NamedScenarios scenarios{"scenario", std::move(names)};
  for (const auto& [ends, records, vertices] : listed) {
    Outage outage{.vertices = vertices};
    for (const std::uint64_t record : records) fail_record(network.terms, record, outage);
    std::vector<Edge> pairs;
    pairs.reserve(ends.size());
    for (const auto& [u, v] : ends) pairs.push_back({u, v});
    if (const auto missing = analysis::fail_by_ends(network.terms, pairs, outage.links)) {
      PyErr_SetObject(PyExc_KeyError,
                      py::make_tuple(scenarios.failures.size(), missing->position).ptr());
      throw py::error_already_set();
    }
    scenarios.failures.add(outage);
  }
  return scenarios;
}

/// Scenario s fails the next `sizes[s]` of the records.
inline analysis::NamedScenarios scenarios_of_records(const OwnNetwork& network,
                                                     const py::buffer& records,
                                                     const py::buffer& sizes) {
  const ArrayView<std::uint32_t> record_view(records);
  const ArrayView<std::uint32_t> size_view(sizes);
  return without_gil([&] {
    analysis::NamedScenarios scenarios;
    const std::uint32_t* next = record_view.items().data();
    Outage outage;
    for (const std::uint32_t size : size_view.items()) {
      outage.links.clear();
      for (std::uint32_t i = 0; i < size; ++i) fail_record(network.terms, *next++, outage);
      scenarios.failures.add(outage);
    }
    return scenarios;
  });
}

inline analysis::NamedScenarios scenarios_by_group(const OwnNetwork& network,
                                                   const std::string& heading) {
  return without_gil([&] { return analysis::scenarios_by_group(network.terms, heading); });
}

inline analysis::NamedScenarios scenarios_in_table(const OwnNetwork& network,
                                                   const io::Table& table, unsigned threads) {
  return native_call(threads, [&] { return analysis::scenarios_in_table(network.terms, table); });
}

inline analysis::Candidates listed_candidates(const py::buffer& links, const py::buffer& costs) {
  return {ArrayView<Edge>(links).copy(), ArrayView<double>(costs).copy()};
}

inline analysis::Candidates candidates_in_table(const OwnNetwork& network, const io::Table& table,
                                                unsigned threads) {
  return native_call(threads,
                     [&] { return analysis::candidates_in_table(network.terms.names, table); });
}

inline py::dict run_outages(const OwnNetwork& network, const analysis::NamedScenarios& scenarios,
                            const py::dict& keywords, unsigned threads) {
  const analysis::Ranking ranking = ranking_of(keywords);
  analysis::OutageNeeds needs;
  take(keywords, "top", needs.top);
  take(keywords, "members", needs.members);
  return answer(method_of(keywords, analysis::kForestAlgorithms), threads, [&](auto& runner) {
    return analysis::analyse_outages(runner, network.terms.graph, network.terms.links,
                                     scenarios.failures, ranking, needs);
  });
}

inline py::dict run_pairs(const Graph& graph, const py::dict& keywords, unsigned threads) {
  const analysis::Ranking ranking = ranking_of(keywords);
  return answer(method_of(keywords, analysis::kForestAlgorithms), threads,
                [&](auto& runner) { return analysis::analyse_pairs(runner, graph, ranking); });
}

inline py::dict run_repairs(const Graph& graph, const analysis::Candidates& candidates,
                            const py::dict& keywords, unsigned threads) {
  return answer(method_of(keywords, analysis::kAlgorithms), threads, [&](auto& runner) {
    return analysis::analyse_bridges(runner, graph, {.candidates = &candidates}).repairs;
  });
}

inline py::dict build_index(const OwnNetwork& network, const py::dict& keywords, unsigned threads) {
  const analysis::Ranking ranking = ranking_of(keywords);
  return answer(method_of(keywords, analysis::kForestAlgorithms), threads, [&](auto& runner) {
    return analysis::index_outages(runner, network.terms.graph, network.terms.links, ranking);
  });
}

inline py::tuple loss_in(const OutageIndex& index, const analysis::NamedScenarios& one,
                         unsigned threads) {
  const Loss loss = native_call(threads, [&] { return index.loss(one.failures[0]); });
  return py::make_tuple(loss.splits, loss.cut_off);
}

inline py::object members_in(const OutageIndex& index, const analysis::NamedScenarios& one,
                             unsigned threads) {
  return to_array(native_call(threads, [&] { return index.members(one.failures[0]); }));
}

inline py::dict losses_in(const OutageIndex& index, const analysis::NamedScenarios& scenarios,
                          unsigned threads) {
  const RunOptions run = plain_method({}).run;
  py::dict fields;
  add_arrays(fields, on_engine(threads, [&](Engine& engine) {
               return index.losses(engine, scenarios.failures, run);
             }));
  return fields;
}

inline std::string report_page(const OwnNetwork& network, const analysis::NamedScenarios* scenarios,
                               const analysis::Candidates* candidates, const py::dict& keywords,
                               unsigned threads) {
  const analysis::Ranking ranking = ranking_of(keywords);
  const io::ReadOptions reading = read_options(keywords);
  report::Survey survey{.reading = reading,
                        .network = network.file,
                        .attributes = network.terms.attributes,
                        .ranking = ranking,
                        .scenarios = scenarios,
                        .links = network.terms.links,
                        .candidates = candidates};
  take(keywords, "title", survey.title);
  take(keywords, "top", survey.top);
  if (survey.top == 0U || survey.top > report::kMostRows) {
    throw py::value_error("a report's top is from 1 to " + std::to_string(report::kMostRows));
  }
  analysis::Method method = method_of(keywords, analysis::kAlgorithms);
  method.run.trace = true;
  const Graph& graph = network.file.graph;
  analysis::Outcome outcome{.vertices = graph.vertex_count(), .edges = graph.edge_count()};
  for (const Edge record : network.file.ends) outcome.self_loops += record.u == record.v;
  take(keywords, "notes", outcome.notes);
  take(keywords, "load_seconds", outcome.load_seconds);
  return native_call(threads, [&] {
    analysis::Runner runner(method, outcome);
    return report::surveyed_page(runner, survey);
  });
}

/// Whole or not at all.
inline void write_file(const std::string& path, const std::string& content) {
  with_os_errors({path}, [&] {
    return without_gil([&] {
      io::OutputFile file(path);
      file.write(content);
      file.commit();
      return true;
    });
  });
}

}  // namespace isthmus::python
