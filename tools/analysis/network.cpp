#include "analysis/network.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "analysis/wording.hpp"

namespace isthmus::analysis {

Attributes::Attributes(const io::TableRows& rows)
    : headings(rows.header()),
      column([rows](std::size_t index) { return rows.column(index); }),
      id_column(rows.id_column()) {
  if (!headings.empty() || rows.size() == 0) return;
  while (headings.size() < rows.cells(0).size()) {
    headings.push_back("column " + std::to_string(headings.size() + 1));
  }
}

Network::Network(Graph its_graph, io::Names its_names, std::span<const Edge> its_records,
                 Attributes its_attributes)
    : graph(std::move(its_graph)),
      names(std::move(its_names)),
      records(its_records),
      attributes(std::move(its_attributes)) {
  io::RecordLinks made = io::link_records(graph, records);
  links = std::move(made.links);
  link_of = std::move(made.link_of);
  first_link_.resize(std::size_t{graph.vertex_count()} + 1);
  for (const Edge link : links) ++first_link_[link.u + 1];
  std::partial_sum(first_link_.begin(), first_link_.end(), first_link_.begin());
  for (const Edge record : records) {
    if (record.u == record.v) loops_.push_back(record.u);
  }
  std::sort(loops_.begin(), loops_.end());
}

Network::Network(const io::LoadedGraph& file)
    : Network(file.graph, file.names, file.ends, Attributes(file.rows)) {}

Network::Range Network::links_between(Edge ends) const {
  const Edge ascending{std::min(ends.u, ends.v), std::max(ends.u, ends.v)};
  if (ascending.v >= graph.vertex_count()) return {links.size(), 0};
  const Edge* const all = links.data();
  const auto [first, last] = std::equal_range(all + first_link_[ascending.u],
                                              all + first_link_[ascending.u + 1], ascending);
  return {static_cast<std::uint64_t>(first - all), static_cast<std::uint64_t>(last - first)};
}

bool Network::has_loop(Vertex v) const {
  return std::binary_search(loops_.begin(), loops_.end(), v);
}

std::optional<std::size_t> find_heading(std::span<const std::string> headings,
                                        std::string_view wanted) {
  auto found = std::find(headings.begin(), headings.end(), wanted);
  if (found == headings.end()) {
    found = std::find_if(headings.begin(), headings.end(), [&](const std::string& heading) {
      return lower_case(heading) == lower_case(wanted);
    });
  }
  if (found == headings.end()) return std::nullopt;
  return found - headings.begin();
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t kMostShown = 80;
  return fmt::format("'{}{}'", io::escaped(text.substr(0, kMostShown), io::Escape::tsv),
                     text.size() > kMostShown ? "..." : "");
}

void refuse_row(const io::Table& table, std::size_t row, const std::string& cause) {
  const bool has_lines = !table.lines.empty();
  throw io::InputError(fmt::format("{}: {} {}: {}", table.file_name, has_lines ? "line" : "row",
                                   has_lines ? table.lines[row] : row, cause));
}

Vertex vertex_in_row(const io::Names& names, const io::Table& table, std::size_t row,
                     const std::string& name) {
  if (name.empty()) refuse_row(table, row, "an end is missing");
  if (const std::optional<Vertex> vertex = names.find(name)) return *vertex;
  refuse_row(table, row, "the network has no vertex " + in_quotes(name));
}

}  // namespace isthmus::analysis
