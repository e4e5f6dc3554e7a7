// Arrays that would pass for a list of links: a dense matrix, and two rows of ends.

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

using Matrix = std::vector<std::vector<double>>;

constexpr std::size_t kSmallestMatrix = 3;

// A mark for "no link" counts as 0.
std::optional<double> entry_value(std::string_view cell) {
  if (is_number(cell)) return to_double(cell).value_or(0);
  if (is_among(cell, "|-|.|false|nan|na|inf|-inf|infinity")) return 0;
  if (is_among(cell, "true")) return 1;
  if (!cell.starts_with('(') || !cell.ends_with("j)")) return std::nullopt;
  return std::strtod(std::string(cell.substr(1)).c_str(), nullptr);  // NumPy's complex numbers
}

// 0, 1, 2 or 1, 2, 3, as arrays number their rows and columns.
bool counts_up(std::span<const Cell> cells) {
  if (!cells.empty() && cells[0].text.empty()) cells = cells.subspan(1);
  std::size_t next = !cells.empty() && cells[0].text == "1" ? 1 : 0;
  return all_of(cells, [&](Cell cell) { return cell.text == std::to_string(next++); });
}

// The entries in the columns from `left` up to `right`. None if another kind of cell is there.
Matrix entries_of(RowSpan rows, std::size_t left, std::size_t right) {
  if (rows.size() < kSmallestMatrix || right < left + kSmallestMatrix) return {};
  Matrix matrix;
  for (const Row& row : rows) {
    if (row.all_cells != rows[0].all_cells) return {};
    matrix.emplace_back();
    for (std::size_t column = left; column < right; ++column) {
      const auto value = entry_value(row[column].text);
      if (!value) return {};
      matrix.back().push_back(*value);
    }
  }
  return matrix;
}

// Whether two neighbouring columns near the left hold ids, mostly without loops and repeats.
bool could_list_links(const Matrix& matrix) {
  constexpr std::size_t kLeftColumns = 5;
  for (std::size_t column = 1; column < std::min(matrix[0].size(), kLeftColumns); ++column) {
    std::set<std::pair<double, double>> links;
    for (const auto& row : matrix) {
      const auto [u, v] = std::pair(row[column - 1], row[column]);
      if (u != v && u == std::trunc(u) && v == std::trunc(v)) links.emplace(u, v);
    }
    // A long log of contacts repeats its links, but has many all the same.
    if (4 * links.size() >= 3 * matrix.size() || links.size() > 2 * matrix[0].size()) return true;
  }
  return false;
}

// The larger a square of numbers, the less it takes.
bool is_matrix(const Matrix& matrix, bool whole) {
  if (matrix.empty()) return false;
  const std::size_t width = matrix[0].size();
  const bool square = whole ? matrix.size() == width : matrix.size() < width;
  double zeros = 0;  // their share
  bool only_ones = true;
  bool whole_ends = true;
  bool even_diagonal = square;
  bool symmetric = square;
  for (std::size_t u = 0; u < matrix.size(); ++u) {
    for (std::size_t v = 0; v < width; ++v) {
      const double entry = matrix[u][v];
      zeros += entry == 0 ? ratio(1, matrix.size() * width) : 0;
      only_ones = only_ones && (entry == 0 || std::abs(entry) == 1);
      whole_ends = whole_ends && (v > 1 || entry == std::trunc(entry));
      even_diagonal = even_diagonal && (u != v || entry == matrix[0][0]);
      symmetric = symmetric && (v >= u || entry == matrix[v][u]);
    }
  }
  if (width == 3 && even_diagonal && (symmetric || matrix[0][0] == 0)) return true;
  if (width > 3 && (even_diagonal || symmetric)) return true;
  if (could_list_links(matrix))
    return square && ((width > 4 && zeros > 0.39) || (width > 7 && whole));
  return only_ones ||
         (square ? !whole_ends || width > 4 || zeros > 0.33 : width > 3 && zeros > 0.59);
}

// "node1,node2,open" has, but "node1,node2,node3" may head a matrix.
bool has_two_ends(const Texts& headings) {
  const auto ends = known_columns(headings);
  const auto is_third = [&](auto& it) {
    return is_third_of(headings[ends->source], headings[ends->target], it);
  };
  if (!ends || ends->certain) return ends.has_value();
  return headings.size() < 8 && none_of(std::span(headings).subspan(ends->right() + 1), is_third);
}

// pandas prints the name of the index on a second line of the heading.
bool is_dense_matrix(RowSpan all, std::size_t width, bool whole) {
  const Row& heading = all[0];
  for (std::size_t top = 0; top <= (all[1].width() == 1 ? 2 : 1); ++top) {
    const RowSpan rows = all.subspan(top);
    const Matrix beside_names = entries_of(rows, 1, width);
    const Column names(rows, 0);
    const auto is_heading = [&](Cell cell) { return std::ranges::count(heading.cells, cell) != 0; };
    const bool same_names =
        top != 0 && heading.width() + 1 >= width && names.distinct == rows.size() &&
        (whole ? rows.size() + 1 == width : rows.size() < width) && all_of(names.cells, is_heading);
    const bool numbered = counts_up(names.cells);
    if (!beside_names.empty() && same_names && !numbered) return true;
    const bool is_data = heading.width() == width && all_of(heading.cells, &Cell::is_numeric) &&
                         !counts_up(heading.cells) && !same_names;
    if (top != 0 && (is_data || has_two_ends(heading.texts()))) return false;
    if ((numbered || !all_of(names.cells, &Cell::is_numeric)) && is_matrix(beside_names, whole))
      return true;
    if (is_matrix(entries_of(rows, 0, width), whole)) return true;
  }
  return false;
}

// Whether the columns of two rows are links: alike in kind, seldom loops, and hanging together.
bool has_links_in_columns(const Row& upper, const Row& lower) {
  constexpr std::size_t kWiderThanTables = 24;
  const std::size_t width = upper.width();
  if (lower.width() != width || width < 3) return false;
  if (width == 3 && !std::ranges::is_permutation(upper.cells, lower.cells)) return false;
  const bool numbers = upper[1].is_numeric();
  const auto is_end = [&](const Cell& cell) {
    return numbers ? cell.is_whole()
                   : cell.word != 0 && !cell.is_numeric() && !holds_separator(cell.text);
  };
  std::map<Word, std::size_t> uses;
  std::size_t loops = 0;
  for (std::size_t at = 0; at < width; ++at) {
    ++uses[upper[at].word];
    ++uses[lower[at].word];
    if (at == 0) continue;  // the first cells may name the rows
    if (!is_end(upper[at]) || !is_end(lower[at])) return false;
    loops += upper[at] == lower[at] ? 1 : 0;
  }
  std::size_t joined = 0;
  for (std::size_t at = 2; at < width; ++at)
    joined += uses[upper[at].word] + uses[lower[at].word] > 2 ? 1 : 0;
  return 8 * loops <= width &&
         (3 * joined >= 2 * (width - 2) || (numbers && width >= kWiderThanTables));
}

// Two rows of ends, perhaps under the columns' numbers or above a row of weights.
bool is_transposed(RowSpan rows) {
  constexpr std::size_t kNarrowestWithWeights = 7;
  if (rows.size() > 2 && counts_up(rows[0].cells) && is_transposed(rows.subspan(1))) return true;
  const std::size_t width = rows[0].width();
  if (names_the_ends(Texts{std::string(rows[0][0].text), std::string(rows[1][0].text)}))
    return width > 3 && width == rows[1].width();
  const bool weighted =
      rows.size() == 3 && (rows[2][0].kind == Cell::fraction || width >= kNarrowestWithWeights);
  return (rows.size() == 2 || weighted) && has_links_in_columns(rows[0], rows[1]);
}

}  // namespace

void refuse_arrays(const Reading& reading, const Sample& sample) {
  const auto refuse = [&](std::string_view shape) {
    reading.fail(0, "this looks like {}. If each row is a link, use {}", shape,
                 option("columns", 1, 2));
  };
  for (const char separator : kSeparators) {
    if (separator != kBlanks && !contains(sample.text, separator)) continue;
    RowSpan rows = sample.grid(separator).rows;
    rows = rows.first(std::min(rows.size(), sample.lines.size()));
    if (rows.empty() || rows.back().all_cells < kSmallestMatrix) continue;
    if (names_the_ends(sample.commented_cells(separator))) return;
    const auto is_torn = [](Cell cell) { return cell.is_name() && holds_separator(cell.text); };
    const bool endless = rows.back().width() >= 1000 && rows.back().text.size() > kFirstBytes / 4;
    if (endless && sample.text.size() >= kFirstBytes && none_of(rows.back().cells, is_torn)) {
      reading.fail(
          0,
          "its rows have thousands of cells, as in a dense matrix or a transposed array of two "
          "rows; write one link a row. {} reads an adjacency list, and {} a table",
          option("format", "adjlist"), option("columns", 1, 2));
    }
    if (rows.size() < 2) continue;
    const bool trails = all_of(rows, [](const Row& row) { return row.all_cells > row.width(); });
    const std::size_t width = std::min(rows.back().all_cells - (trails ? 1 : 0), kSampleCells);
    if (is_dense_matrix(rows, width, sample.has_all_lines))
      refuse("a dense adjacency matrix; write one link a row, or a sparse Matrix Market file");
    if (sample.has_all_lines && rows.size() <= 4 && is_transposed(rows))
      refuse("a transposed array, with a row of sources and one of targets; write one link a row");
  }
}

}  // namespace isthmus::io::detail
