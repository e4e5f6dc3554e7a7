// The library's options from Python's keywords. A keyword that is None, or absent, leaves the
// default.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <chrono>
#include <optional>
#include <span>
#include <string>

#include <isthmus/io/read.hpp>

#include "analysis/choices.hpp"
#include "analysis/ranking.hpp"
#include "analysis/runner.hpp"
#include "arrays.hpp"
#include "native_call.hpp"

namespace isthmus::python {

inline bool is_given(const py::dict& keywords, const char* keyword) {
  return keywords.contains(keyword) && !keywords[keyword].is_none();
}

template <class Value>
void take(const py::dict& keywords, const char* keyword, Value& option) {
  if (!is_given(keywords, keyword)) return;
  const py::object given = keywords[keyword];
  try {
    option = given.cast<Value>();
  } catch (const py::cast_error&) {
    const std::string message =
        std::string(keyword) + " cannot be " + py::repr(given).cast<std::string>();
    if (py::isinstance<py::int_>(given)) throw py::value_error(message);
    throw py::type_error(message);
  }
}

template <class Choices, class Option>
void take_choice(const py::dict& keywords, const char* keyword, const Choices& choices,
                 Option& option) {
  if (!is_given(keywords, keyword)) return;
  const py::object given = keywords[keyword];
  std::string names;
  for (const auto& [name, value] : choices) {
    if (given.equal(py::str(name.data(), name.size()))) {
      option = value;
      return;
    }
    names += (names.empty() ? "'" : ", '") + std::string(name) + "'";
  }
  throw py::value_error(std::string(keyword) + " must be one of " + names + ", not " +
                        py::repr(given).cast<std::string>());
}

inline std::chrono::steady_clock::time_point deadline_of(const py::dict& keywords) {
  constexpr double kAges = 1e9;  // which the clock can still count
  double seconds = 0;
  take(keywords, "timeout", seconds);
  if (!(seconds >= 0)) throw py::value_error("timeout must be a number of seconds, from 0");
  return std::chrono::steady_clock::now() +
         std::chrono::duration_cast<std::chrono::steady_clock::duration>(
             std::chrono::duration<double>(std::min(seconds, kAges)));
}

/// All but the algorithm.
inline analysis::Method plain_method(const py::dict& keywords) {
  analysis::Method method;
  take(keywords, "leader", method.leader);
  take(keywords, "elect", method.elect);
  take(keywords, "max_guess", method.max_guess);
  take(keywords, "verify", method.verify);
  take(keywords, "seed", method.run.seed);
  take_choice(keywords, "executor", analysis::kExecutors, method.run.executor);
  if (is_given(keywords, "timeout")) method.run.deadline = deadline_of(keywords);
  method.run.stop = exit_token();
  method.run.on_progress = kAnswerSignals;
  return method;
}

template <class Algorithms>
analysis::Method method_of(const py::dict& keywords, const Algorithms& algorithms,
                           std::span<const Vertex> spanning_forest = {}) {
  analysis::Method method = plain_method(keywords);
  method.spanning_forest = spanning_forest;
  std::optional<Algorithm> given;
  take_choice(keywords, "algorithm", algorithms, given);
  method.choose_algorithm(given, keywords["shows_counts"].cast<bool>());
  return method;
}

inline analysis::Ranking ranking_of(const py::dict& keywords) {
  analysis::Ranking ranking{ArrayView<Vertex>(keywords["sources"]).copy(),
                            ArrayView<double>(keywords["weights"]).copy()};
  take(keywords, "weight_heading", ranking.weight_heading);
  return ranking;
}

inline io::Repeats repeats_option(const py::dict& keywords) {
  io::Repeats repeats = io::Repeats::automatic;
  take_choice(keywords, "repeats", analysis::kRepeatRules, repeats);
  return repeats;
}

inline io::ReadOptions read_options(const py::dict& keywords) {
  io::ReadOptions options;
  std::string format;
  take(keywords, "format", format);
  options.format = io::format_named(format);
  if (!format.empty() && !options.format) {
    throw py::value_error("there is no format named '" + format + "'");
  }
  take(keywords, "columns", options.columns);
  take(keywords, "header", options.header);
  take(keywords, "skip_lines", options.skip_lines);
  take(keywords, "label", options.label);
  take(keywords, "encoding", options.encoding);
  take(keywords, "where", options.where);
  take(keywords, "where_not", options.where_not);
  take(keywords, "count", options.count);
  take(keywords, "nodes", options.nodes);
  take(keywords, "snap", options.snap);
  take(keywords, "attributes", options.keep_rows);
  take(keywords, "attributes", options.keep_coordinates);
  take(keywords, "strict", options.strict);
  options.repeats = repeats_option(keywords);
  options.name_keywords = true;
  options.keep_ends = true;
  options.stop = exit_token();
  options.on_progress = kAnswerSignals;
  return options;
}

}  // namespace isthmus::python
