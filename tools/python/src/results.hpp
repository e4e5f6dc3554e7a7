// The library's results as the keywords of the classes in _results.py and _statistics.py.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "analysis/outages.hpp"
#include "analysis/questions.hpp"
#include "analysis/statistics.hpp"
#include "arrays.hpp"
#include "native_call.hpp"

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

/// An array of one member of each item.
template <class Item, class Member>
py::object column_of(const std::vector<Item>& items, Member Item::*member) {
  std::vector<Member> cells(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) cells[i] = items[i].*member;
  return to_array(std::move(cells));
}

inline void add_arrays(py::dict& fields, const std::vector<Loss>& losses) {
  fields["splits"] = column_of(losses, &Loss::splits).attr("astype")("int64");
  fields["cut_off"] = column_of(losses, &Loss::cut_off);
}

inline void add_arrays(py::dict& fields, analysis::Outages result) {
  add_arrays(fields, result.losses);
  fields["worst_first"] = to_array(std::move(result.worst_first));
  py::list members;
  for (std::vector<Vertex>& some : result.members) members.append(to_array(std::move(some)));
  fields["members"] = members;
}

inline void add_arrays(py::dict& fields, const analysis::IndexedOutages& result) {
  fields["index"] = result.index;
}

inline void add_arrays(py::dict& fields, analysis::Pairs result) {
  fields["first"] = column_of(result.pairs, &CutPair::first);
  fields["second"] = column_of(result.pairs, &CutPair::second);
  fields["cut_off"] = column_of(result.pairs, &CutPair::cut_off);
  fields["worst_first"] = to_array(std::move(result.worst_first));
}

inline void add_arrays(py::dict& fields, Repairs result) {
  fields["chosen"] = to_array(std::move(result.chosen));
  fields["bridges_left"] = result.bridge_count;
  fields["parts_left"] = result.connected_component_count;
}

/// Runs `question(runner)`, and returns the figures and the arrays of its result.
template <class Question>
py::dict answer(const analysis::Method& method, unsigned threads, const Question& question) {
  analysis::Outcome outcome;
  auto result = native_call(threads, [&] {
    analysis::Runner runner(method, outcome);
    return question(runner);
  });
  py::dict fields = to_python(outcome);
  add_arrays(fields, std::move(result));
  return fields;
}

}  // namespace isthmus::python
