#include <charconv>
#include <cmath>

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

using Array = std::vector<TextRow>;

constexpr std::size_t kSmallestMatrix = 3;

// A mark for "no link" counts as 0.
std::optional<double> entry_value(std::string_view cell) {
  if (cell.empty() || !is_digit(cell.front())) {
    const std::string word = lower_case(cell);
    if (is_one_of(word, {"", "-", ".", "false", "nan", "na", "inf", "-inf", "infinity"})) return 0;
    if (word == "true") return 1;
  }
  if (cell.starts_with('(') && cell.ends_with("j)")) {  // NumPy's complex numbers
    cell = cell.substr(1, cell.size() - 3);
  } else if (!is_number(cell)) {
    return std::nullopt;
  }
  std::string text(cell.substr(cell.starts_with('+') ? 1 : 0));
  std::replace(text.begin(), text.end(), ',', '.');
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

bool is_whole(double value) { return value == std::trunc(value); }

// 0, 1, 2 or 1, 2, 3, as arrays number their rows and columns.
bool counts_up(std::span<const std::string> cells) {
  if (!cells.empty() && cells[0].empty()) cells = cells.subspan(1);
  const std::size_t first = !cells.empty() && cells[0] == "1" ? 1 : 0;
  for (std::size_t at = 0; at < cells.size(); ++at) {
    if (cells[at] != std::to_string(first + at)) return false;
  }
  return true;
}

// The numbers of a grid, below its heading and beside its row names.
class NumberBlock {
 public:
  NumberBlock(std::span<const TextRow> rows, std::size_t left) {
    for (const TextRow& cells : rows) {
      if (cells.size() != rows[0].size() || cells.size() < left + kSmallestMatrix) break;
      std::vector<double> values;
      for (const std::string& cell : std::span(cells).subspan(left)) {
        if (const auto value = entry_value(cell)) values.push_back(*value);
      }
      if (values.size() != cells.size() - left) break;
      rows_.push_back(std::move(values));
    }
    if (rows_.size() != rows.size()) rows_.clear();
  }

  [[nodiscard]] bool empty() const { return rows_.size() < kSmallestMatrix; }

  [[nodiscard]] bool is_matrix(bool whole) const {
    constexpr std::size_t kWiderThanSquareLists = 8;
    const std::size_t width = rows_[0].size();
    const bool square = whole ? rows_.size() == width : rows_.size() < width;
    const double zeros = share([](double value) { return value == 0; });
    if (square && diagonal_is(width > kSmallestMatrix ? rows_[0][0] : 0)) return true;
    if (square && width > kSmallestMatrix + 1 && zeros >= 0.4) return true;
    if (square && is_symmetric() && (width > kSmallestMatrix || diagonal_is(rows_[0][0]))) {
      return true;
    }
    if (could_list_links()) return square && whole && width >= kWiderThanSquareLists;
    const auto ends_are_whole = [](const auto& row) {
      return is_whole(row[0]) && is_whole(row[1]);
    };
    if (square && !std::all_of(rows_.begin(), rows_.end(), ends_are_whole)) return true;
    if (square && width > kSmallestMatrix + 1) return true;
    return share([](double value) { return value == 0 || std::abs(value) == 1; }) == 1 ||
           ((square || width > kSmallestMatrix) && zeros >= (square ? 1.0 / 3 : 0.6));
  }

 private:
  [[nodiscard]] bool diagonal_is(double value) const {
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      if (rows_[at][at] != value) return false;
    }
    return true;
  }

  [[nodiscard]] bool is_symmetric() const {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t column = 0; column < row; ++column) {
        if (rows_[row][column] != rows_[column][row]) return false;
      }
    }
    return true;
  }

  // Whether two neighbouring columns near the left hold ids, mostly without loops and repeats.
  [[nodiscard]] bool could_list_links() const {
    constexpr std::size_t kLeftColumns = 5;
    for (std::size_t column = 1; column < std::min(rows_[0].size(), kLeftColumns); ++column) {
      std::set<std::pair<double, double>> links;
      for (const auto& row : rows_) {
        const double u = row[column - 1];
        const double v = row[column];
        if (u != v && is_whole(u) && is_whole(v)) links.emplace(u, v);
      }
      // A long log of contacts repeats its links, but has many all the same.
      if (4 * links.size() >= 3 * rows_.size() || links.size() > 2 * rows_[0].size()) return true;
    }
    return false;
  }

  template <class Holds>
  [[nodiscard]] double share(const Holds& holds) const {
    std::size_t count = 0;
    for (const auto& row : rows_) count += std::count_if(row.begin(), row.end(), holds);
    return static_cast<double>(count) / static_cast<double>(rows_.size() * rows_[0].size());
  }

  std::vector<std::vector<double>> rows_;
};

bool names_the_ends(const TextRow& heading) {
  const auto columns = known_columns(heading);
  return columns && columns->certain;
}

bool is_dense_matrix(const Array& grid, bool whole) {
  // pandas prints the name of the index on a second line of the heading.
  for (std::size_t top = 0; top <= 2 && top < grid.size(); ++top) {
    const auto rows = std::span(grid).subspan(top);
    const TextRow& heading = grid[0];
    if (top == 2 && grid[1].size() != 1) break;
    TextRow row_names;
    for (const TextRow& cells : rows) row_names.push_back(cells[0]);
    const std::size_t width = rows[0].size() - 1;
    const bool same_names =
        top != 0 && heading.size() >= width && rows.size() <= width &&
        std::set(row_names.begin(), row_names.end()).size() == rows.size() &&
        std::is_permutation(row_names.begin(), row_names.end(), heading.end() - width);
    const bool numbered = counts_up(row_names);
    const bool beside_names = !NumberBlock(rows, 1).empty();
    if (beside_names && same_names && !numbered && (!whole || rows.size() == width)) return true;

    const bool is_data = heading.size() == rows[0].size() && !counts_up(heading) &&
                         std::all_of(heading.begin(), heading.end(), is_number);
    if (top != 0 && ((is_data && !same_names) || names_the_ends(heading))) return false;
    const bool named = numbered || !std::all_of(row_names.begin(), row_names.end(), is_number);
    if (beside_names && named && NumberBlock(rows, 1).is_matrix(whole)) return true;
    const NumberBlock block(rows, 0);
    if (!block.empty() && block.is_matrix(whole)) return true;
  }
  return false;
}

// Whether the columns of two rows are links: alike in kind, seldom loops, and hanging together.
bool has_links_in_columns(const TextRow& upper, const TextRow& lower) {
  constexpr std::size_t kWiderThanTables = 24;
  const std::size_t width = upper.size();
  if (lower.size() != width || width < kSmallestMatrix) return false;
  if (width == kSmallestMatrix && !std::is_permutation(upper.begin(), upper.end(), lower.begin())) {
    return false;
  }
  std::map<std::string_view, std::size_t> uses;
  std::size_t numbers = 0;
  std::size_t loops = 0;
  for (std::size_t at = 1; at < width; ++at) {  // the first cells may name the rows
    for (const std::string* cell : {&upper[at], &lower[at]}) {
      const bool number = is_number(*cell);
      if (cell->empty() ||
          (number ? !is_whole(entry_value(*cell).value_or(0)) : holds_separator(*cell))) {
        return false;
      }
      numbers += number ? 1 : 0;
      ++uses[*cell];
    }
    loops += upper[at] == lower[at] ? 1 : 0;
  }
  if ((numbers != 0 && numbers != 2 * (width - 1)) || 8 * loops > width) return false;
  ++uses[upper[0]];
  ++uses[lower[0]];
  std::size_t joined = 0;
  for (std::size_t at = 2; at < width; ++at)
    joined += uses[upper[at]] + uses[lower[at]] > 2 ? 1 : 0;
  return 3 * joined >= 2 * (width - 2) || (numbers != 0 && width >= kWiderThanTables);
}

// Two rows of ends, perhaps under the columns' numbers or above a row of weights.
bool is_transposed(const Array& grid) {
  constexpr std::size_t kNarrowestWithWeights = 7;
  for (std::size_t top = 0; top < 2 && top + 2 <= grid.size(); ++top) {
    if (top == 1 && !counts_up(grid[0])) break;
    const TextRow& upper = grid[top];
    const TextRow& lower = grid[top + 1];
    const bool rows_named = names_the_ends({upper[0], lower[0]}) && !names_the_ends(upper);
    if (rows_named && upper.size() > kSmallestMatrix && upper.size() == lower.size()) return true;
    const std::size_t rows = grid.size() - top;
    const bool fraction = !is_whole(entry_value(grid.back()[0]).value_or(0));
    const bool fits =
        rows == 2 || (rows == 3 && (fraction || upper.size() >= kNarrowestWithWeights));
    if (fits && has_links_in_columns(upper, lower)) return true;
  }
  return false;
}

bool has_endless_row(const Sample& sample, char separator) {
  constexpr std::size_t kEndless = 1000;
  if (sample.whole || sample.lines.size() > kSmallestMatrix || sample.cut_line.empty())
    return false;
  std::string_view line = sample.lines.empty() ? sample.cut_line : sample.lines.back();
  if (sample.cut_line.size() > line.size()) line = sample.cut_line;
  const Grid grid(line.substr(0, line.rfind(separator)), true, separator, 1);
  if (grid.rows().empty()) return false;
  const std::vector<Word>& cells = grid.rows()[0].cells;
  return cells.size() >= kEndless && std::none_of(cells.begin(), cells.end(), [&](Word word) {
           return holds_separator(grid.text(word)) && !is_numeric(grid.kind(word));
         });
}

}  // namespace

void refuse_arrays(const Reading& reading, const Sample& sample, bool has_known_header) {
  const Setting first_two = option("columns", 1, 2);
  for (const char separator : kSeparators) {
    if (separator != kBlanks && !contains(sample.text, separator)) continue;
    if (!has_known_header && has_endless_row(sample, separator)) {
      reading.fail(
          0,
          "its rows have thousands of cells, as in a dense matrix or a transposed array of two "
          "rows; write one link a row. {} reads an adjacency list, and {} a table",
          option("format", "adjlist"), first_two);
    }
    const Grid& grid = sample.grid(separator);
    const GridRows rows = grid.rows().first(std::min(grid.rows().size(), sample.lines.size()));
    if (rows.size() < 2 || rows.back().all_cells < kSmallestMatrix) continue;
    const Grid comment(sample.comment.substr(sample.comment.empty() ? 0 : 1), true, separator, 1);
    if (!comment.rows().empty() && names_the_ends(comment.texts(comment.rows()[0]))) return;
    const auto ends_empty = [](const GridRow& row) {
      return row.all_cells > std::max<std::size_t>(row.cells.size(), 1);
    };
    const std::size_t dropped = std::all_of(rows.begin(), rows.end(), ends_empty) ? 1 : 0;
    Array array;
    for (const GridRow& row : rows)
      array.emplace_back(grid.texts(row)).resize(std::min(row.all_cells - dropped, kSampleCells));
    if (is_dense_matrix(array, sample.whole)) {
      reading.fail(
          0,
          "this looks like a dense adjacency matrix, not a list of links; write one link a row, "
          "or a sparse Matrix Market file. If it is a list, use {}",
          first_two);
    }
    if (sample.whole && is_transposed(array)) {
      reading.fail(
          0,
          "this looks like a transposed array, with the sources in one row and the targets in "
          "the next; write one link a row. If each row is a link, use {}",
          first_two);
    }
  }
}

}  // namespace isthmus::io::detail
