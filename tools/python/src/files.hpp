#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include <isthmus/io/read.hpp>

#include "arrays.hpp"
#include "native_call.hpp"
#include "options.hpp"

namespace isthmus::python {

/// An array of numbers, or a list of strings.
inline py::object to_python(const io::Names& names) {
  if (names.numeric()) {
    std::vector<std::uint64_t> numbers(names.size());
    for (Vertex v = 0; v < names.size(); ++v) numbers[v] = names.number(v);
    return to_array(std::move(numbers));
  }
  py::list texts;
  for (Vertex v = 0; v < names.size(); ++v) texts.append(names[v]);
  return {std::move(texts)};
}

/// Raises OSError as open() would.
[[noreturn]] inline void raise_os_error(const std::system_error& error,
                                        const std::vector<std::string>& paths) {
  const std::string_view message = error.what();
  const auto named = std::find_if(paths.begin(), paths.end() - 1, [&](const std::string& path) {
    return message.find(path) != std::string_view::npos;
  });
  const py::object file = py::module_::import("os").attr("fsdecode")(py::bytes(*named));
  PyErr_SetObject(PyExc_OSError,
                  py::make_tuple(error.code().value(), error.code().message(), file).ptr());
  throw py::error_already_set();
}

template <class Loaded>
Loaded read_files(Loaded (*read)(std::span<const std::string>, const io::ReadOptions&),
                  const std::vector<std::string>& paths, const py::dict& keywords,
                  unsigned threads) {
  const io::ReadOptions options = read_options(keywords);
  try {
    return native_call(threads, [&] { return read(paths, options); });
  } catch (const std::system_error& error) {
    if (paths.empty()) throw;
    raise_os_error(error, paths);
  }
}

inline py::tuple read_graph(const std::vector<std::string>& paths, const py::dict& keywords,
                            unsigned threads) {
  auto loaded = read_files(io::read_joined_graph, paths, keywords, threads);
  return py::make_tuple(to_python(loaded.names), to_array(std::move(loaded.ends)), loaded.graph,
                        loaded.notes);
}

inline py::tuple read_arcs(const std::vector<std::string>& paths, const py::dict& keywords,
                           unsigned threads) {
  auto loaded = read_files(io::read_joined_arcs, paths, keywords, threads);
  return py::make_tuple(to_python(loaded.names), to_array(std::move(loaded.ends)),
                        to_array(std::move(loaded.arcs)), loaded.notes);
}

inline py::tuple find_end_columns(const std::string& csv, const py::dict& keywords) {
  const io::ReadOptions options = read_options(keywords);
  const io::EndColumns found =
      native_call(0, [&] { return io::find_end_columns(csv, "the data frame", options); });
  return py::make_tuple(found.source, found.target, found.notes);
}

}  // namespace isthmus::python
