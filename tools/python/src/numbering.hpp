// Turns graphs that are made of Python objects into numbered records.
#pragma once

#include <pybind11/pybind11.h>

#include <string>
#include <utility>
#include <vector>

#include <isthmus/graph.hpp>

#include "arrays.hpp"
#include "native_call.hpp"

namespace isthmus::python {

/// Calls `visit(item)` for each. The iterator may run Python code, and so let go of the GIL.
template <class Visit>
void for_each_item(py::handle items, const Visit& visit) {
  const auto checked = [](const auto& call) {
    PyObject* made = nullptr;
    unless_exiting([&] { made = call(); });
    if (made == nullptr && PyErr_Occurred() != nullptr) throw py::error_already_set();
    return py::reinterpret_steal<py::object>(made);
  };
  const py::object iterator = checked([&] { return PyObject_GetIter(items.ptr()); });
  while (const py::object item = checked([&] { return PyIter_Next(iterator.ptr()); })) visit(item);
}

/// Numbers hashable objects by first appearance.
class Numbering {
 public:
  Vertex operator[](py::handle name) {
    if (++lookups_ % kLookupsBetweenSignals == 0) answer_signals();
    PyObject* known = nullptr;
    unless_exiting([&] { known = PyDict_GetItemWithError(numbers_.ptr(), name.ptr()); });
    if (known != nullptr) return static_cast<Vertex>(PyLong_AsSize_t(known));
    if (PyErr_Occurred() != nullptr) throw py::error_already_set();
    const std::size_t number = numbers_.size();
    if (number >= kNoVertex) throw py::value_error("the graph has too many vertices");
    numbers_[name] = number;
    return static_cast<Vertex>(number);
  }

  [[nodiscard]] py::list names() const { return {numbers_}; }

 private:
  static constexpr unsigned kLookupsBetweenSignals = 1U << 14;

  py::dict numbers_;
  unsigned lookups_ = 0;
};

/// An edge of `width` entries, of which the first two are its ends.
inline py::tuple as_edge(py::handle item, std::size_t position, std::size_t width = 2) {
  const auto refuse = [&] {
    const char* const wanted =
        width == 2 ? " is not a pair of vertices: " : " is not a pair with data, as edge 0 is: ";
    return py::value_error("edge " + std::to_string(position) + wanted +
                           py::repr(item).cast<std::string>());
  };
  // Text of two letters would pass for a pair.
  if (PyUnicode_Check(item.ptr()) || PyBytes_Check(item.ptr())) throw refuse();
  if (PySequence_Check(item.ptr()) == 0 && !(width == 2 && PyAnySet_Check(item.ptr()))) {
    throw refuse();
  }
  py::tuple edge(py::reinterpret_borrow<py::object>(item));
  if (edge.size() != width) throw refuse();
  return edge;
}

/// The names by first appearance, beginning with `vertices`, and a record for each edge.
inline py::tuple number_pairs(const py::iterable& vertices, const py::iterable& edges,
                              std::size_t width) {
  Numbering numbering;
  for_each_item(vertices, [&](py::handle name) { numbering[name]; });
  std::vector<Edge> records;
  for_each_item(edges, [&](py::handle item) {
    const py::tuple edge = as_edge(item, records.size(), width);
    records.push_back({numbering[edge[0]], numbering[edge[1]]});
  });
  return py::make_tuple(numbering.names(), to_array(std::move(records)));
}

/// The nodes of a NetworkX graph, and its records in the order of `graph.edges()`. `rows` are the
/// pairs of `graph.adjacency()`.
inline py::tuple number_networkx(const py::iterable& nodes, const py::iterable& rows,
                                 bool is_directed, bool is_multigraph) {
  Numbering numbering;
  for_each_item(nodes, [&](py::handle name) { numbering[name]; });

  std::vector<Edge> records;
  for_each_item(rows, [&](py::handle item) {
    const py::tuple row = as_edge(item, 0);
    const Vertex u = numbering[row[0]];
    const py::object neighbours = row[1];
    for_each_item(neighbours, [&](py::handle neighbour) {
      const Vertex v = numbering[neighbour];
      if (v < u && !is_directed) return;
      if (!is_multigraph) return records.push_back({u, v});
      // The len() of an undirected view counts a key that both directions have twice.
      PyObject* keys = nullptr;
      unless_exiting([&] { keys = PyObject_GetItem(neighbours.ptr(), neighbour.ptr()); });
      if (keys == nullptr) throw py::error_already_set();
      for_each_item(py::reinterpret_steal<py::object>(keys), [&](py::handle) {
        records.push_back({u, v});
      });
    });
  });
  return py::make_tuple(numbering.names(), to_array(std::move(records)));
}

}  // namespace isthmus::python
