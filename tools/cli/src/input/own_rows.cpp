#include "input/own_rows.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include <isthmus/io/escape.hpp>

#include "output/wording.hpp"
#include "process/threads.hpp"

namespace isthmus::cli {
namespace {

constexpr std::size_t kOwnRowsInAPiece = 2048;

using Words = std::vector<std::string>;

struct BridgeRow {
  std::size_t row;
  std::size_t bridge;
};

std::vector<BridgeRow> rows_to_write(const Options& options, std::span<const Edge> ends,
                                     const Analysis& found) {
  std::vector<bool> is_wanted(found.bridges.size(), true);
  for (std::size_t rank = options.top.value_or(is_wanted.size()); rank < is_wanted.size(); ++rank) {
    is_wanted[found.worst_first[rank]] = false;
  }
  std::vector<BridgeRow> rows;
  for (std::size_t row = 0; row < ends.size(); ++row) {
    if (found.component[ends[row].u] == found.component[ends[row].v]) continue;
    const std::size_t bridge = found.index_of(ends[row]);
    if (is_wanted[bridge]) rows.push_back({row, bridge});
  }
  if (options.impact) {
    std::stable_sort(rows.begin(), rows.end(), [&](BridgeRow a, BridgeRow b) {
      return found.impact.cut_off[a.bridge] > found.impact.cut_off[b.bridge];
    });
  }
  return rows;
}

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

std::string own_line(const Words& cells, char separator) {
  std::string line;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i != 0) line += separator;
    line += own_cell(cells[i], separator, i == 0);
  }
  return line + '\n';
}

std::string unused_heading(std::string heading, std::span<const std::string> taken) {
  while (std::find(taken.begin(), taken.end(), heading) != taken.end()) heading += '_';
  return heading;
}

/// The table's own cells under their headings, or their positions where they have none.
std::string json_members(const Words& header, const Words& cells, Words& keys) {
  Words members;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    keys.push_back(unused_heading(i < header.size() ? header[i] : std::to_string(i + 1), keys));
    members.push_back(io::escaped(keys.back(), io::Escape::json) + ": " +
                      io::escaped(cells[i], io::Escape::json));
  }
  return joined(members, ", ");
}

}  // namespace

void write_own_rows(const io::Sink& sink, const Options& options, const io::LoadedGraph& input,
                    const Analysis& found) {
  const std::vector<BridgeRow> rows = rows_to_write(options, input.ends, found);
  const auto write_each = [&](const auto& line) {
    const auto format_piece = [&](std::size_t piece, std::string& buffer) -> std::string_view {
      buffer.clear();
      const std::size_t end = std::min(rows.size(), (piece + 1) * kOwnRowsInAPiece);
      for (std::size_t i = piece * kOwnRowsInAPiece; i < end; ++i) buffer += line(rows[i], i == 0);
      return buffer;
    };
    format_in_parallel((rows.size() + kOwnRowsInAPiece - 1) / kOwnRowsInAPiece, format_piece, sink);
  };
  const auto cut_off = [&](BridgeRow at) { return exact(found.impact.cut_off[at.bridge]); };
  const auto side = [&](BridgeRow at) { return found.impact.side[at.bridge]; };
  Words header = input.rows.header();

  if (options.table_format == TableFormat::json) {
    sink("[");
    write_each([&](BridgeRow at, bool is_first) {
      Words keys;
      std::string line = is_first ? "\n{" : ",\n{";
      line += json_members(header, input.rows.cells(at.row), keys);
      if (options.impact) line += ", \"" + unused_heading("cut_off", keys) + "\": " + cut_off(at);
      if (options.side) {
        line += ", \"" + unused_heading("side", keys) + "\": ";
        line +=
            side(at) == kNoVertex ? "null" : io::escaped(input.names[side(at)], io::Escape::json);
      }
      return line + '}';
    });
    return sink(rows.empty() ? "]\n" : "\n]\n");
  }

  const char separator = separator_for(options, input.rows.separator());
  if (!header.empty()) {
    if (options.impact) header.push_back(unused_heading("cut_off", header));
    if (options.side) header.push_back(unused_heading("side", header));
    sink(own_line(header, separator));
  }
  write_each([&](BridgeRow at, bool) {
    Words cells = input.rows.cells(at.row);
    if (options.impact) cells.push_back(cut_off(at));
    if (options.side) cells.push_back(side(at) == kNoVertex ? "" : input.names[side(at)]);
    return own_line(cells, separator);
  });
}

}  // namespace isthmus::cli
