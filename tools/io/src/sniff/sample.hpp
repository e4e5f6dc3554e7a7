#pragma once

#include <map>

#include "bytes/source.hpp"
#include "names/name_table.hpp"
#include "text/cells.hpp"

namespace isthmus::io::detail {

/// The less likely a character is inside a name, the earlier it comes.
inline constexpr std::string_view kSeparators = "\t;|, ";

inline constexpr std::size_t kSampleCells = 4096;  ///< In a row.

/// Whether a cell holds what would separate cells elsewhere, but for a space.
inline bool holds_separator(std::string_view cell) {
  return cell.find_first_of("\t;|,") != cell.npos;
}
/// Whether the brackets in a cell close.
bool is_balanced(std::string_view cell);

enum class CellKind : std::uint8_t {
  empty,
  missing,  ///< "NaN", "NULL"
  integer,
  whole_float,  ///< "2.0"
  fraction,
  date,
  flag,    ///< "true", "no"
  symbol,  ///< "->", "+"
  bag,     ///< "{'weight': 2}"
  text,
};

constexpr bool is_whole(CellKind kind) {
  return kind == CellKind::integer || kind == CellKind::whole_float;
}
constexpr bool is_numeric(CellKind kind) { return is_whole(kind) || kind == CellKind::fraction; }

/// The number of a cell's text in its grid. Equal cells have equal numbers, and an empty one 0.
using Word = Vertex;

struct GridRow {
  std::vector<Word> cells;  ///< Up to the last that is not empty.
  std::size_t all_cells = 0;
  std::string_view text;  ///< As typed, with all its lines.
  std::uint64_t line = 0;
  std::uint64_t last_line = 0;
  bool after_gap = false;  ///< An empty row comes just before it.

  Word operator[](std::size_t column) const { return column < cells.size() ? cells[column] : 0; }
};
using GridRows = std::span<const GridRow>;

/// The first rows of a table under one separator, without comments and empty rows.
class Grid {
 public:
  /// `line` is the number of the line before `text`, and `whole` says that no more text follows.
  Grid(std::string_view text, bool whole, char separator, std::size_t most_rows,
       std::uint64_t line = 0);

  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] GridRows rows() const { return rows_; }
  /// Whether they are all the rows of the text.
  [[nodiscard]] bool whole() const { return whole_; }

  [[nodiscard]] std::size_t word_count() const { return facts_.size(); }
  /// As UTF-8.
  [[nodiscard]] std::string_view text(Word word) const { return words_[word]; }
  [[nodiscard]] CellKind kind(Word word) const { return facts_[word].kind; }
  /// The word "2" for "2.0", and any other for itself.
  [[nodiscard]] Word plain(Word word) const { return facts_[word].plain; }
  [[nodiscard]] std::vector<std::string> texts(const GridRow& row) const;
  [[nodiscard]] bool has(std::string_view cell) const { return words_.contains(cell); }

 private:
  struct Facts {
    CellKind kind;
    Word plain;
  };

  Word add(std::string_view cell);

  char separator_;
  bool whole_ = false;
  std::vector<GridRow> rows_;
  NameTable words_;
  std::vector<Facts> facts_;
};

/// The start of a text. Its views last until the source is used again.
class Sample {
 public:
  Sample(Source& source, std::size_t bytes, std::size_t most_rows, std::uint64_t skipped_lines);

  /// The rows below the opening comments, as that separator splits them.
  const Grid& grid(char separator) const;

  std::string_view text;
  bool whole_text;
  /// The first that are neither blank nor comments. A quoted cell's line breaks end none of them.
  std::vector<std::string_view> lines;
  bool whole = false;         ///< The file has no other such lines.
  std::string_view cut_line;  ///< The start of the next, if the text ends inside it.

  std::string_view comment;  ///< The last one above the rows, with its mark.
  std::uint64_t comment_line = 0;
  std::uint64_t opening_lines;   ///< Before the first row.
  char stated_separator = '\0';  ///< By Excel's "sep=;".

 private:
  std::string_view rows_;
  std::size_t most_rows_;
  mutable std::map<char, Grid> grids_;
};

}  // namespace isthmus::io::detail
