// isthmus._core: the library over numbered vertices. Names are the Python side's business. This is
// the only unit that includes pybind11, which is slow to compile.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstdint>
#include <optional>
#include <utility>

#include <isthmus/io/links.hpp>
#include <isthmus/io/read.hpp>

#include "arrays.hpp"
#include "files.hpp"
#include "native_call.hpp"
#include "numbering.hpp"
#include "options.hpp"
#include "planning.hpp"
#include "questions.hpp"
#include "results.hpp"

namespace isthmus::python {
namespace {

Graph build(std::uint64_t vertex_count, const py::buffer& records, const py::dict& keywords,
            unsigned threads) {
  const ArrayView<Edge> view(records);
  const io::Repeats repeats = repeats_option(keywords);
  return native_call(threads,
                     [&] { return io::graph_of_records(vertex_count, view.items(), repeats); });
}

py::object links(const Graph& graph) {
  return to_array(without_gil([&] {
    std::vector<Edge> all;
    for (Vertex u = 0; u < graph.vertex_count(); ++u) {
      for (const Vertex v : graph.neighbours(u)) {
        if (u < v) all.push_back({u, v});
      }
    }
    return all;
  }));
}

py::dict run_bridges(const Graph& graph, const std::optional<py::buffer>& parents,
                     const py::dict& keywords, unsigned threads) {
  std::optional<ArrayView<Vertex>> view;
  const auto forest = parents ? view.emplace(*parents).items() : std::span<const Vertex>();
  return answer(method_of(keywords, analysis::kAlgorithms, forest), threads, [&](auto& runner) {
    return analysis::analyse_bridges(runner, graph, {.labels = true});
  });
}

py::dict run_blocks(const Graph& graph, const py::dict& keywords, unsigned threads) {
  return answer(method_of(keywords, analysis::kForestAlgorithms), threads,
                [&](auto& runner) { return analysis::analyse_blocks(runner, graph, false); });
}

py::dict run_components(const Graph& graph, unsigned k, const py::dict& keywords,
                        unsigned threads) {
  return answer(method_of(keywords, analysis::kForestAlgorithms), threads,
                [&](auto& runner) { return analysis::analyse_components(runner, graph, k); });
}

py::dict run_cuts(const Graph& graph, const py::dict& keywords, unsigned threads) {
  return answer(method_of(keywords, analysis::kForestAlgorithms), threads,
                [&](auto& runner) { return analysis::analyse_cuts(runner, graph); });
}

py::dict run_strong_components(std::uint64_t vertex_count, const py::buffer& arcs,
                               const py::dict& keywords, unsigned threads) {
  const ArrayView<Edge> view(arcs);
  StrongAlgorithm algorithm = StrongAlgorithm::waves;
  take_choice(keywords, "algorithm", analysis::kStrongAlgorithms, algorithm);
  return answer(plain_method(keywords), threads, [&](auto& runner) {
    return analysis::analyse_strong_components(runner, vertex_count, view.items(), algorithm);
  });
}

void define_planning(py::module_& module) {
  using analysis::Candidates;
  const py::module_local local;
  const py::class_<io::LoadedGraph> file(module, "File", local);
  py::class_<io::Table>(module, "Table", local)
      .def_readonly("notes", &io::Table::notes)
      .def("has_ends", [](const io::Table& table) { return table.ends.has_value(); })
      .def("id_column", [](const io::Table& table) { return table.rows.id_column(); })
      .def("attributes_named", analysis::attributes_named);
  py::class_<analysis::NamedScenarios>(module, "Scenarios", local)
      .def_readonly("names", &analysis::NamedScenarios::names);
  py::class_<Candidates>(module, "Candidates", local)
      .def_readonly("notes", &Candidates::notes)
      .def("links", [](const Candidates& all) { return to_array(all.links); });
  py::class_<OwnNetwork>(module, "Network", local)
      .def("listed_scenarios", listed_scenarios)
      .def("scenarios_of_records", scenarios_of_records)
      .def("scenarios_by_group", scenarios_by_group)
      .def("scenarios_in_table", scenarios_in_table)
      .def("candidates", candidates_in_table);
  py::class_<OutageIndex>(module, "OutageIndex", local)
      .def("loss", loss_in)
      .def("members", members_in)
      .def("losses", losses_in);

  module.def("read_table", read_table);
  module.def("parse_table", parse_table);
  module.def("network", make_network);
  module.def("candidates", listed_candidates);
  module.def("outages", run_outages);
  module.def("outage_index", build_index);
  module.def("worst_pairs", run_pairs);
  module.def("repairs", run_repairs);
  module.def("report", report_page);
  module.def("write_file", write_file);
}

void define(py::module_& module) {
  module.attr("VERSION") = ISTHMUS_VERSION;
  module.attr("NO_VERTEX") = kNoVertex;
  py::register_local_exception<io::InputError>(module, "InputError", PyExc_ValueError);
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const DeadlineExceeded& late) {
      PyErr_SetString(PyExc_TimeoutError, late.what());
    }
  });
  py::class_<Storage>(module, "Storage", py::buffer_protocol(), py::module_local())
      .def_buffer([](const Storage& storage) { return storage.buffer(); });
  py::class_<Graph>(module, "Graph", py::module_local()).def("links", links);

  module.def("number_pairs", number_pairs);
  module.def("number_networkx", number_networkx);
  module.def("build", build);
  module.def("read_graph", read_graph);
  module.def("read_arcs", read_arcs);
  module.def("find_end_columns", find_end_columns);
  module.def("find_bridges", run_bridges);
  module.def("find_blocks", run_blocks);
  module.def("find_components", run_components);
  module.def("find_cuts", run_cuts);
  module.def("find_strong_components", run_strong_components);
  module.def("bridge_forest", forest_of);
  module.def("augment", new_links_of);
  module.def("bridge_impact", impact_of_bridges);
  module.def("blocks_of", blocks_of);
  module.def("articulation_impact", impact_of_points);
  module.def("worst_first", worst_first);
  define_planning(module);

  py::module_::import("os").attr("register_at_fork")(
      py::arg("before") = py::cpp_function(stop_scheduler_before_fork));
  Py_AtExit(stop_work_at_exit);
}

}  // namespace
}  // namespace isthmus::python

PYBIND11_MODULE(_core, module) { isthmus::python::define(module); }
