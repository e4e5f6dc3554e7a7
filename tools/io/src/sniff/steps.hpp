// The steps of sniff(), a file for each.
#pragma once

#include "sniff/sample.hpp"
#include "sniff/sniff.hpp"
#include "sniff/weights.hpp"

namespace isthmus::io::detail {

using TextRow = std::vector<std::string>;

// ---- marks.cpp and foreign.cpp: what a text says that it is.

std::optional<Format> marked_format(const Sample& sample);
/// Refuses by name what has no reader.
void refuse_foreign(const Reading& reading, const Sample& sample);
/// Whether each line has an id of its own and a text, as in TGF, whose mark comes only after them.
bool lists_labels(const Sample& sample);

// ---- lists.cpp and arrays.cpp: rows that are not one link each.

/// Sets the separators under which most neighbours have rows of their own.
void find_list_syntax(const Sample& sample, Layout& layout);
/// METIS, SIF or an adjacency list, with a note. Refuses rows that may be either lists or links.
std::optional<Format> list_format(Reading& reading, const Sample& sample);
/// Refuses a dense matrix, and an array that has a link in each column.
void refuse_arrays(const Reading& reading, const Sample& sample, bool has_known_header);

// ---- header.cpp

/// Titles are no longer than this.
inline constexpr std::size_t kMostTitleRows = 20;

/// How much more a row of the sample looks like a header than like the rows below it.
int header_evidence(const Grid& grid, std::size_t row);

/// The row with the most evidence that is likely a header, with nothing but a title above it.
std::optional<std::size_t> likeliest_header(const Grid& grid);

/// Whether the rows above `row` differ from data, or stand apart from it.
bool is_under_title(const Grid& grid, std::size_t row);

/// For each row, whether it could be that header again, as in joined tables: it has no number, and
/// repeats all or most of its cells.
std::vector<bool> find_restatements(const Grid& grid, std::size_t header);

/// "0,1,2", which pandas writes for columns without names.
bool is_row_of_positions(const Grid& grid, const GridRow& row);

// ---- columns.cpp

/// What one column of a sample holds.
struct Column {
  Column(const Grid& grid, GridRows data, std::size_t index);

  std::vector<Word> words;      ///< For each row, with "2" for "2.0".
  std::vector<double> numbers;  ///< For each row, the whole number that ends the cell, or 0.
  std::size_t distinct = 0;
  double measure_share = 0;  ///< From 0 to 1: fractions, dates, flags and signs.
  bool whole = false;        ///< Nearly all are whole numbers.
  bool floats = false;       ///< All are written as "2.0".
  std::string_view series;   ///< What comes before the number, if it is the same in all cells.
  double least = 0;
  double most = 0;
  bool grouped = false;       ///< Equal values come together.
  bool counts = false;        ///< As 1, 2, 3 or as C01, C02, C03.
  bool coded = false;         ///< All differ, and are as long as each other and look like hashes.
  double index_likeness = 0;  ///< From 0 to 1.
};

inline double ratio(std::size_t part, std::size_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

/// What two columns show when they are laid side by side.
struct Comparison {
  std::size_t rows = 0;  ///< With both cells.
  std::size_t half_rows = 0;
  std::size_t loops = 0;
  double chance_loops = 0;  ///< That unrelated columns with these values would have.
  double sharing = 0;       ///< The cosine of the two sets of names.
  double density = 0;       ///< Of the numbers that occur, in their range; 0 for text.
  bool one_sided = false;   ///< One column holds the greater number in nearly every row.
};

class ColumnComparer {
 public:
  explicit ColumnComparer(const Grid& grid) : grid_(grid), counts_(grid.word_count()) {}

  /// Both columns come from the same rows of the grid.
  Comparison compare(const Column& a, const Column& b);

 private:
  const Grid& grid_;
  std::vector<std::array<std::size_t, 2>> counts_;  // of each word on each side; zero between uses
};

// ---- ends.cpp

struct ScoredEnds {
  EndpointColumns columns;
  double score = 0;
  double sharing = 0;  ///< From 0 to 1: how far the two columns draw on one set of names.
  bool named = false;  ///< By their headings.
  /// There is a reason to take these two: their headings, their names, or that nothing before them
  /// could be an end.
  bool founded = true;
};

struct EndRanking {
  ScoredEnds best;
  std::optional<ScoredEnds> rival;  ///< The best of those that are more than the same graph again.
  bool by_default = false;          ///< The first two were taken because nothing speaks for others.

  [[nodiscard]] bool takes_first_two() const {
    return best.columns.source == 0 && best.columns.target == 1;
  }
  /// Good enough to be read.
  [[nodiscard]] bool is_clear() const;
  /// So good that nothing is assumed.
  [[nodiscard]] bool is_beyond_doubt() const;
};

/// Scores each pair of columns as the two ends. `headings` is empty if there is no header.
EndRanking rank_ends(const Grid& grid, GridRows data, std::span<const std::string> headings);
/// Scores just one pair.
ScoredEnds score_ends(const Grid& grid, GridRows data, std::span<const std::string> headings,
                      EndpointColumns columns);

// ---- separator.cpp

/// One way to read a table, and the points that speak for it.
struct Interpretation {
  const Grid* grid;
  std::optional<std::size_t> header_row;
  bool header_is_sure = false;
  /// From that row or from the comment. Empty if there are none.
  std::vector<std::string> headings;
  /// The rows begin with a number that has no heading, and little says so.
  bool guessed_row_names = false;
  GridRows data;
  std::optional<EndpointColumns> asked;  ///< By the options, if they were found.
  EndRanking ends;
  bool splits_every_row = false;
  bool even = false;  ///< All rows have the same number of cells.
  bool fits = false;  ///< Enough rows have the separator.
  double score = 0;
};

/// The best reading under each separator that is possible, or only under `given`. The best comes
/// first, and there is always one. `hint` is from the file's name.
std::vector<Interpretation> rank_interpretations(const Sample& sample, const ReadOptions& options,
                                                 Format hint, char given, Expect expect);

// ---- layout.cpp and attributes.cpp

/// Fills in `layout`, and tells what that assumes. Refuses an interpretation that is not clear.
void adopt(Reading& reading, const Sample& sample, const Interpretation& best, Expect expect,
           Layout& layout);
/// Fills in `layout` if the table has lines and no end columns.
bool find_lines(const Sample& sample, const ReadOptions& options, Layout& layout);
/// Finds the columns that tell of the links, and remarks on those that look like more ends.
void inspect_columns(Reading& reading, const Interpretation& best, Layout& layout);

}  // namespace isthmus::io::detail
