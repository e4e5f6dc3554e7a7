// The library's results as the keywords of the classes in _results.py and _statistics.py.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "analysis/questions.hpp"
#include "analysis/statistics.hpp"
#include "arrays.hpp"

namespace isthmus::python {

inline py::dict to_python(const analysis::Figures& figures) {
  const auto convert = [](const auto& value) -> py::object {
    if constexpr (std::is_same_v<decltype(value), const std::vector<analysis::Figures>&>) {
      py::list items;
      for (const analysis::Figures& item : value) items.append(to_python(item));
      return {std::move(items)};
    } else {
      return py::cast(value);
    }
  };
  py::dict fields;
  for (const analysis::Figure& figure : figures) {
    fields[std::string(figure.name).c_str()] = std::visit(convert, figure.value);
  }
  return fields;
}

/// The figures under the names that --stats gives them, with those of the run under "stats".
inline py::dict to_python(const analysis::Outcome& outcome) {
  py::dict fields = to_python(analysis::answer_figures(outcome));
  fields["stats"] = to_python(analysis::run_figures(outcome));
  return fields;
}

inline void add_arrays(py::dict& fields, BridgeResult result) {
  fields["bridges"] = to_array(std::move(result.bridges));
  fields["undecided"] = to_array(std::move(result.undecided));
  fields["component"] = to_array(std::move(result.component));
}

inline void add_arrays(py::dict& fields, BlockResult result) {
  fields["articulation_points"] = to_array(std::move(result.articulation_points));
  fields["members"] = to_array(std::move(result.members));
  fields["block_offsets"] = to_array(std::move(result.block_offsets));
  fields["parent_block"] = to_array(std::move(result.parent_block));
  fields["parent_vertex"] = to_array(std::move(result.parent_vertex));
}

inline void add_arrays(py::dict& fields, ComponentResult result) {
  fields["component"] = to_array(std::move(result.component));
}

inline void add_arrays(py::dict& fields, StrongComponentResult result) {
  fields["component"] = to_array(std::move(result.component));
}

inline void add_arrays(py::dict& fields, CutResult result) {
  fields["links"] = to_array(std::move(result.links));
  fields["class_offsets"] = to_array(std::move(result.class_offsets));
}

}  // namespace isthmus::python
