#include "output/selection.hpp"

#include <algorithm>

#include <isthmus/io/escape.hpp>

#include "process/threads.hpp"

namespace isthmus::cli {

std::string unused_heading(std::string heading, std::span<const std::string> taken) {
  while (std::find(taken.begin(), taken.end(), heading) != taken.end()) heading += '_';
  return heading;
}

std::string json_object(std::span<const std::string> header, std::span<const std::string> cells,
                        std::span<const Column> columns, std::size_t place) {
  std::vector<std::string> keys;
  std::string text = "{";
  const auto add = [&](const std::string& heading, const std::string& value) {
    keys.push_back(unused_heading(heading, keys));
    text.append(keys.size() == 1 ? "" : ", ").append(io::escaped(keys.back(), io::Escape::json));
    text.append(": ").append(value);
  };
  for (std::size_t i = 0; i < cells.size(); ++i) {
    add(i < header.size() ? header[i] : std::to_string(i + 1),
        io::escaped(cells[i], io::Escape::json));
  }
  for (const Column& column : columns) {
    const std::optional<std::string> cell = column.cell(place);
    add(column.heading, cell && !column.holds_numbers ? io::escaped(*cell, io::Escape::json)
                                                      : cell.value_or("null"));
  }
  return text + '}';
}

void write_lines(const io::Sink& sink, std::size_t count,
                 const std::function<std::string(std::size_t)>& line) {
  constexpr std::size_t kLinesInAPiece = 2048;
  const auto format_piece = [&](std::size_t piece, std::string& buffer) -> std::string_view {
    buffer.clear();
    const std::size_t end = std::min(count, (piece + 1) * kLinesInAPiece);
    for (std::size_t i = piece * kLinesInAPiece; i < end; ++i) buffer += line(i);
    return buffer;
  };
  format_in_parallel((count + kLinesInAPiece - 1) / kLinesInAPiece, format_piece, sink);
}

}  // namespace isthmus::cli
