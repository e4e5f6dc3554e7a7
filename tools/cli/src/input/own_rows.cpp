#include "input/own_rows.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include <isthmus/io/escape.hpp>

namespace isthmus::cli {
namespace {

using RowCells = std::vector<io::TableRows::Cell>;

char separator_for(const Options& options, char own) {
  if (!options.table_format) return own;
  if (options.table_format == TableFormat::tsv) return '\t';
  // Where the comma is the decimal sign, a file called .csv has semicolons.
  return own == ';' && !options.table_format_is_given ? ';' : ',';
}

bool is_guarded_formula(const std::string& text) {
  return io::escaped(text, io::Escape::csv).starts_with("\"'") && !text.starts_with('\'');
}

/// As a CSV cell, but quoted only where this separator needs it, so that rows stay as they were.
std::string own_cell(const std::string& text, char separator, bool is_first) {
  std::string cell = io::escaped(text, io::Escape::csv);
  const bool has_separator =
      text.find(separator) != std::string::npos ||
      (separator == ' ' && (text.empty() || text.find('\t') != std::string::npos));
  if (!cell.starts_with('"')) return has_separator ? '"' + cell + '"' : cell;
  if (has_separator || text.find_first_of("\"\n") != std::string::npos || text.starts_with(' ') ||
      text.ends_with(' ') || (is_first && text.find_first_of("#%") == 0)) {
    return cell;
  }
  if (!is_guarded_formula(text)) return cell.substr(1, cell.size() - 2);
  std::string with_point = text;  // "-1,5" is a number too
  std::replace(with_point.begin(), with_point.end(), ',', '.');
  return is_guarded_formula(with_point) ? cell : cell.substr(2, cell.size() - 3);
}

/// A cell that had no quotes stays as it was typed, unless it needs an escape.
std::string own_line(const RowCells& cells, char separator, bool is_own_separator) {
  std::string line;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i != 0) line += separator;
    const auto& [text, typed, is_literal] = cells[i];
    const std::string cell = own_cell(text, separator, i == 0);
    const bool is_plain =
        is_own_separator && !typed.empty() && typed.find('"') == typed.npos &&
        (cell == text || (cell == '"' + text + '"' && (i != 0 || text.find_first_of("#%") != 0)));
    line += is_plain ? typed : cell;
  }
  return line + '\n';
}

}  // namespace

void write_own_rows(const io::Sink& sink, const Options& options, const io::TableRows& table,
                    const Selection& chosen) {
  // A row that is several links, by its count or along a map's line, is printed once if they agree.
  const auto repeats = [&](std::size_t i) {
    const auto agrees = [i](const Column& column) { return column.cell(i) == column.cell(i - 1); };
    return i != 0 && table.origin(chosen.rows[i]) == table.origin(chosen.rows[i - 1]) &&
           table.cells(chosen.rows[i]) == table.cells(chosen.rows[i - 1]) &&
           std::all_of(chosen.columns.begin(), chosen.columns.end(), agrees);
  };
  if (options.table_format == TableFormat::json) {
    sink("[");
    write_lines(sink, chosen.rows.size(), [&](std::size_t i) {
      if (repeats(i)) return std::string();
      return (i == 0 ? "\n" : ",\n") +
             json_object(table.header(), table.cells(chosen.rows[i]), chosen.columns, i);
    });
    return sink(chosen.rows.empty() ? "]\n" : "\n]\n");
  }

  const char separator = separator_for(options, table.separator());
  const bool is_own = separator == table.separator();
  if (std::vector<std::string> taken = table.header(); !taken.empty()) {
    RowCells header = table.typed_header();
    for (const Column& column : chosen.columns)
      header.push_back({taken.emplace_back(unused_heading(column.heading, taken))});
    sink(own_line(header, separator, is_own));
  }
  write_lines(sink, chosen.rows.size(), [&](std::size_t i) {
    if (repeats(i)) return std::string();
    RowCells cells = table.typed_cells(chosen.rows[i]);
    for (const Column& column : chosen.columns) cells.push_back({column.cell(i).value_or("")});
    return own_line(cells, separator, is_own);
  });
}

}  // namespace isthmus::cli
