// A graph in its user's own terms, whether it came from files or from Python.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <isthmus/graph.hpp>
#include <isthmus/io/links.hpp>
#include <isthmus/io/read.hpp>
#include <isthmus/io/table.hpp>

namespace isthmus::analysis {

/// What the records say of their links, column by column.
struct Attributes {
  Attributes() = default;
  explicit Attributes(const io::TableRows& rows);

  std::vector<std::string> headings;
  /// Has a cell for each record.
  std::function<std::vector<std::string>(std::size_t)> column;
  /// The column that gives each link a name of its own.
  std::optional<std::size_t> id_column;
};

/// It must not outlive the `records` that it is given.
struct Network {
  Network(Graph its_graph, io::Names its_names, std::span<const Edge> its_records,
          Attributes its_attributes = {});
  explicit Network(const io::LoadedGraph& file);

  /// The positions in `links` of the parallel links between two vertices.
  struct Range {
    std::uint64_t first;
    std::uint64_t count;
  };
  [[nodiscard]] Range links_between(Edge ends) const;
  [[nodiscard]] bool has_loop(Vertex v) const;

  Graph graph;
  io::Names names;
  std::span<const Edge> records;
  Attributes attributes;
  /// Ascending, with u < v, and which of them each record became.
  std::vector<Edge> links;
  std::vector<std::uint64_t> link_of;

 private:
  std::vector<std::uint64_t> first_link_;  // from each vertex to a greater one
  std::vector<Vertex> loops_;
};

/// As typed, or else in any letter case.
std::optional<std::size_t> find_heading(std::span<const std::string> headings,
                                        std::string_view wanted);

/// The user's text in quotes, safe on a terminal.
std::string in_quotes(std::string_view text);

/// Throws an io::InputError that names the table and the row's line, or the row if it has no lines.
[[noreturn]] void refuse_row(const io::Table& table, std::size_t row, const std::string& cause);

/// The vertex that a cell of that row names; refuse_row() if there is none.
Vertex vertex_in_row(const io::Names& names, const io::Table& table, std::size_t row,
                     const std::string& name);

}  // namespace isthmus::analysis
