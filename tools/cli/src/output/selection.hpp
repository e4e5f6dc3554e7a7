// An answer in the terms of the input: some of its rows, and the columns that a command adds.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <isthmus/io/write.hpp>

namespace isthmus::cli {

struct Column {
  std::string heading;
  /// Of the row at that place in the selection. Called from several threads at once.
  std::function<std::optional<std::string>(std::size_t)> cell;
  bool holds_numbers = false;
};

struct Selection {
  std::vector<std::size_t> rows;
  std::vector<Column> columns;
};

/// `heading`, with as many "_" as it takes.
std::string unused_heading(std::string heading, std::span<const std::string> taken);

/// A row's cells under their headings, or their positions where they have none; then the cells that
/// the columns have at `place`.
std::string json_object(std::span<const std::string> header, std::span<const std::string> cells,
                        std::span<const Column> columns, std::size_t place);

/// Writes `line(i)` for each i below `count`, in order. They are made in parallel.
void write_lines(const io::Sink& sink, std::size_t count,
                 const std::function<std::string(std::size_t)>& line);

}  // namespace isthmus::cli
