// The start of a text: its lines, and the cells that each separator makes of them.
#pragma once

#include <deque>

#include "bytes/source.hpp"
#include "names/name_table.hpp"
#include "text/cells.hpp"

namespace isthmus::io::detail {

/// The less likely a character is inside a name, the earlier it comes.
inline constexpr std::string_view kSeparators = "\t;|, ";
inline constexpr std::size_t kFirstBytes = std::size_t{64} << 10;  ///< For a first look.
inline constexpr std::size_t kSampleCells = 4096;                  ///< In a row.

using Texts = std::vector<std::string>;

/// The cells of one line, up to the last that is not empty. None if its quotes are broken.
Texts split_line(std::string_view line, char separator);

/// The number of a cell's text in its grid, where "2.0" is "2". That of an empty cell is 0.
using Word = Vertex;

struct Cell {
  enum Kind : std::uint8_t {
    empty,
    missing,  ///< "NaN", "NULL"
    integer,
    whole_float,  ///< "2.0"
    fraction,
    value,  ///< Another thing that names nothing: a date, "true", "->", "{'weight': 2}".
    name,
  };

  std::string_view text;  ///< As UTF-8.
  double number = -1;     ///< The whole number that it is or ends in, or else -1.
  Word word = 0;
  Kind kind = empty;

  [[nodiscard]] bool is_name() const { return kind == name; }
  [[nodiscard]] bool is_whole() const { return kind == integer || kind == whole_float; }
  [[nodiscard]] bool is_numeric() const { return is_whole() || kind == fraction; }
  /// "bus" for "bus12".
  [[nodiscard]] std::string_view stem() const {
    return is_whole() ? "" : text.substr(0, text.find_last_not_of("0123456789") + 1);
  }
  bool operator==(const Cell& other) const { return word == other.word; }
};

struct Row {
  std::string_view text;  ///< As typed, with all its lines.
  std::uint64_t line = 0;
  std::uint64_t last_line = 0;
  bool after_gap = false;   ///< An empty row comes just before it.
  std::vector<Cell> cells;  ///< Up to the last that is not empty.
  std::size_t all_cells = 0;

  [[nodiscard]] std::size_t width() const { return cells.size(); }
  Cell operator[](std::size_t column) const { return column < width() ? cells[column] : Cell(); }
  [[nodiscard]] Texts texts() const;
};
using RowSpan = std::span<const Row>;

/// The first rows of a table under one separator, without comments and empty rows.
class Grid {
 public:
  Grid(RowSpan unsplit, char between);

  [[nodiscard]] std::size_t word_count() const { return cells_.size(); }
  [[nodiscard]] bool has(std::string_view text) const { return words_.contains(text); }

  char separator;
  std::vector<Row> rows;

 private:
  Cell cell_of(std::string_view text);

  NameTable words_;
  std::deque<std::string> texts_;
  std::vector<Cell> cells_;  // for each of words_
};

/// Its views last until the source is used again.
class Sample {
 public:
  Sample(Source& source, std::size_t bytes, std::size_t most_rows, std::uint64_t skipped_lines);

  [[nodiscard]] const Grid& grid(char separator) const;
  /// The cells of the comment, which may be a header.
  [[nodiscard]] Texts commented_cells(char separator) const;

  std::string_view text;
  bool has_all_text;
  bool has_all_rows;  ///< In its grids.
  /// The start of the first rows that are neither blank nor comments, for a look at their shape.
  std::vector<std::string_view> lines;
  bool has_all_lines;

  std::uint64_t opening_lines;  ///< Before the first row.
  std::string_view comment;     ///< The last among those, with its mark.
  std::uint64_t comment_line = 0;
  std::string_view separators = kSeparators;  ///< Or the one that Excel's "sep=;" states.

 private:
  std::vector<Row> unsplit_;
  mutable std::map<char, Grid> grids_;
};

}  // namespace isthmus::io::detail
