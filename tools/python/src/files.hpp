#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include <isthmus/io/read.hpp>
#include <isthmus/io/table.hpp>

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

/// Returns `work()`, and raises OSError for one of these files as open() would.
template <class Work>
auto with_os_errors(const std::vector<std::string>& paths, const Work& work) {
  try {
    return work();
  } catch (const std::system_error& error) {
    const std::string_view message = error.what();
    const std::string* named = nullptr;
    for (const std::string& path : paths) {
      const bool is_longer = named == nullptr || path.size() > named->size();
      if (is_longer && message.find(path) != std::string_view::npos) named = &path;
    }
    if (paths.empty()) throw;
    const py::object file =
        py::module_::import("os").attr("fsdecode")(py::bytes(named ? *named : paths.back()));
    PyErr_SetObject(PyExc_OSError,
                    py::make_tuple(error.code().value(), error.code().message(), file).ptr());
    throw py::error_already_set();
  }
}

/// Reads the keyword "geojson" from memory if it is given, and else the files.
template <class Loaded>
Loaded load(Loaded (*read)(std::span<const std::string>, const io::ReadOptions&),
            Loaded (*parse)(std::string_view, const std::string&, const io::ReadOptions&),
            const std::vector<std::string>& paths, const py::dict& keywords, unsigned threads) {
  io::ReadOptions options = read_options(keywords);
  std::optional<std::string_view> map;
  take(keywords, "geojson", map);
  if (map) {
    options.format = io::Format::geojson;
    options.keep_rows = true;
  }
  std::vector<std::string> opened = paths;
  if (!options.nodes.empty()) opened.insert(opened.begin(), options.nodes);
  return with_os_errors(opened, [&] {
    return native_call(
        threads, [&] { return map ? parse(*map, "the map", options) : read(paths, options); });
  });
}

template <class Loaded>
py::dict names_and_records(Loaded& loaded) {
  py::dict fields;
  fields["names"] = to_python(loaded.names);
  fields["records"] = to_array(std::move(loaded.ends));
  fields["notes"] = loaded.notes;
  return fields;
}

inline py::dict read_graph(const std::vector<std::string>& paths, const py::dict& keywords,
                           unsigned threads) {
  auto loaded = load(io::read_joined_graph, io::parse_graph, paths, keywords, threads);
  py::dict fields = names_and_records(loaded);
  fields["links"] = loaded.graph;
  if (is_given(keywords, "geojson")) {
    std::vector<std::int64_t> origins(loaded.rows.size());
    for (std::size_t row = 0; row < origins.size(); ++row) origins[row] = loaded.rows.origin(row);
    fields["origins"] = to_array(std::move(origins));
  }
  if (keywords["attributes"].cast<bool>()) fields["file"] = std::move(loaded);
  return fields;
}

inline py::dict read_arcs(const std::vector<std::string>& paths, const py::dict& keywords,
                          unsigned threads) {
  auto loaded = load(io::read_joined_arcs, io::parse_arcs, paths, keywords, threads);
  py::dict fields = names_and_records(loaded);
  fields["arcs"] = to_array(std::move(loaded.arcs));
  return fields;
}

inline io::TableKind table_kind(bool has_links) {
  return has_links ? io::TableKind::links : io::TableKind::headed;
}

inline io::Table read_table(const std::string& path, bool has_links, const py::dict& keywords,
                            unsigned threads) {
  const io::ReadOptions options = read_options(keywords);
  return with_os_errors({path}, [&] {
    return native_call(threads,
                       [&] { return io::read_table(path, table_kind(has_links), options); });
  });
}

/// A data frame, whose rows have no lines.
inline io::Table parse_table(std::string_view csv, const std::string& name, bool has_links,
                             unsigned threads) {
  io::ReadOptions options = read_options({});
  options.format = io::Format::csv;
  options.header = true;
  io::Table table = native_call(
      threads, [&] { return io::parse_table(csv, name, table_kind(has_links), options); });
  table.lines.clear();
  return table;
}

inline py::tuple find_end_columns(const std::string& csv, const py::dict& keywords) {
  const io::ReadOptions options = read_options(keywords);
  const io::EndColumns found =
      native_call(0, [&] { return io::find_end_columns(csv, "the data frame", options); });
  return py::make_tuple(found.source, found.target, found.notes);
}

}  // namespace isthmus::python
