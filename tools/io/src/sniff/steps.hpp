// The steps of sniff(), a file for each.
#pragma once

#include "sniff/sample.hpp"
#include "sniff/sniff.hpp"
#include "sniff/weights.hpp"

namespace isthmus::io::detail {

using std::ranges::all_of;
using std::ranges::any_of;
using std::ranges::none_of;

inline double ratio(std::size_t part, std::size_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

/// The part of the items for which something holds, from 0 to 1.
double share(const auto& items, const auto& holds) {
  return ratio(std::ranges::count_if(items, holds), items.size());
}

/// Whether a cell holds what would separate cells elsewhere, but for a space.
inline bool holds_separator(std::string_view cell) {
  return cell.find_first_of("\t;|,") != cell.npos;
}

/// Whether the brackets in a cell close.
inline bool is_balanced(std::string_view cell) {
  const auto count = [&](char c) { return std::ranges::count(cell, c); };
  return count('(') + count('[') == count(')') + count(']') && count('{') == count('}');
}

// ---- marks.cpp and foreign.cpp: what a text says that it is.

/// Compares the first words of a line, in any letter case, with those of a pattern. There "a|b" is
/// either, "ab~" any word that begins so, "9" a whole number, and "$" the end of the line.
bool begins_like(std::string_view line, std::string_view pattern);
std::optional<Format> marked_format(const Sample& sample);
/// Refuses by name what has no reader.
void refuse_foreign(const Reading& reading, const Sample& sample);
/// Whether each line has an id of its own and a text, as in TGF, whose mark comes only after them.
bool lists_labels(const Sample& sample);

// ---- lists.cpp and arrays.cpp: rows that are not one link each.

/// METIS, SIF or an adjacency list, with a note. Refuses rows that may be either lists or links.
std::optional<Format> list_format(Reading& reading, const Sample& sample);
Layout adjacency_layout(Reading& reading, const Sample& sample);
/// Refuses a dense matrix, and an array that has a link in each column.
void refuse_arrays(const Reading& reading, const Sample& sample);

// ---- header.cpp

/// Titles are no longer than this.
inline constexpr std::size_t kMostTitleRows = 20;

/// How much more a row of the grid looks like a header than like the rows below it.
int header_evidence(const Grid& grid, const Row& row);
/// The row with the most evidence that is likely a header, with nothing but a title above it.
const Row* likeliest_header(const Grid& grid);
/// Whether the rows above `row` differ from data, or stand apart from it.
bool is_under_title(const Grid& grid, const Row& row);
/// Up to the header of a table that was joined on.
RowSpan rows_under(const Grid& grid, const Row& header);
/// How many cells begin the row as "0,1,2", which pandas writes for columns without names.
std::size_t count_positions(const Row& row);

// ---- ends.cpp

/// What one column of a sample holds.
struct Column {
  Column(RowSpan data, std::size_t index);

  std::vector<Cell> cells;
  std::size_t distinct = 0;
  double measure_share = 1;  ///< Of fractions, dates, flags and signs.
  bool whole = false;        ///< Nearly all are whole numbers.
  std::string_view series;   ///< What comes before the number, if it is the same in all cells.
  std::ranges::minmax_result<double> range{};  ///< Of those numbers.
  bool grouped = false;                        ///< Equal values come together.
  bool counts = false;                         ///< As 1, 2, 3 or as C01, C02, C03.
  bool coded = false;         ///< All differ, and are as long as each other and look like hashes.
  double index_likeness = 0;  ///< From 0 to 1.
};

struct EndPair : EndpointColumns {
  double score = 0;
  double sharing = 0;  ///< From 0 to 1: how far the two columns draw on one set of names.
  bool named = false;  ///< By their headings.
  /// There is a reason to take these two: their headings, their names, or that nothing before them
  /// could be an end.
  bool founded = true;

  [[nodiscard]] std::array<Cell, 2> in(const Row& row) const { return {row[source], row[target]}; }
};

/// Whether a choice is refused, taken with a note, or taken without one.
enum class Confidence : std::uint8_t { unclear, likely, sure };

/// One way to read a sample as a table, and the points that speak for it.
struct Interpretation {
  const Grid* grid;
  const Row* header = nullptr;
  Texts headings;  ///< From that row or from the comment, if there are any.
  RowSpan data;
  /// The rows begin with a number that has no heading, and little says so.
  bool guessed_row_names = false;

  EndPair ends;
  EndPair rival;  ///< The best of the other pairs that are more than the same graph again.
  Confidence confidence = Confidence::sure;

  double split_share = 0;  ///< Of the rows: those that have the separator,
  double even_share = 0;   ///< and those with the commonest number of cells.
  bool fits = false;       ///< The separator is possible.
  double score = 0;
};

/// Scores each pair of columns, and fills in the ends, their rival and the confidence.
void rank_ends(Interpretation& table);
EndPair score_ends(const Interpretation& table, EndpointColumns columns);

// ---- separator.cpp

/// What is known of a table before its rows are looked at.
struct Clues {
  const ReadOptions& options;
  Format hint;                  ///< From the file's name.
  std::string_view separators;  ///< To be tried.
  bool is_frame = false;        ///< As in Expect::frame.
};

/// The columns of `--columns`, if the headings have them.
std::optional<EndpointColumns> asked_columns(const ReadOptions& options, const Texts& headings);
bool asks_by_name(const ReadOptions& options);

/// One for each separator that is possible. The best comes first, and there is always one.
std::vector<Interpretation> rank_interpretations(const Sample& sample, const Clues& clues);

// ---- layout.cpp and attributes.cpp

void set_header(Layout& layout, const Row& header);
/// Tells what the interpretation assumes, and refuses one that is not clear.
Layout adopt(Reading& reading, const Sample& sample, const Interpretation& table,
             const Clues& clues);
/// The layout of a table that has the lines of a map and no end columns.
std::optional<Layout> map_layout(Reading& reading, const Sample& sample);
/// Finds the columns that tell of the links, and remarks on those that look like more ends.
void inspect_columns(Reading& reading, const Interpretation& table, Layout& layout);

}  // namespace isthmus::io::detail
