// A header is a row whose cells are unlike those below them.
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kRowsToCompare = 100;
constexpr std::size_t kVotingCells = 64;

constexpr unsigned kDigit = 1;
constexpr unsigned kCapitalFirst = 2;
constexpr unsigned kSmallLetter = 4;
constexpr unsigned kSpace = 8;
constexpr unsigned kDotOrAt = 16;

unsigned traits_of(std::string_view cell) {
  unsigned traits = is_letter(cell[0]) && cell[0] < 'a' ? kCapitalFirst : 0;
  for (const char c : cell) {
    traits |= (is_digit(c) ? kDigit : 0) | (c >= 'a' && c <= 'z' ? kSmallLetter : 0) |
              (c == ' ' ? kSpace : 0) | (c == '.' || c == '@' ? kDotOrAt : 0);
  }
  return traits;
}

// What "node1" has in common with "node27", and "site_a" with "site_c".
std::string_view series_of(std::string_view cell) {
  const std::size_t digits = cell.find_last_not_of("0123456789") + 1;
  if (digits != cell.size()) return cell.substr(0, digits);
  const bool lettered = cell.size() > 2 && (!is_letter(cell[cell.size() - 2]) || cell.back() < 'a');
  return lettered ? cell.substr(0, cell.size() - 1) : cell;
}

class HeaderVotes {
 public:
  HeaderVotes(const Grid& grid, std::size_t row)
      : grid_(grid),
        row_(grid.rows()[row]),
        headings_(grid.texts(row_)),
        elsewhere_(grid.word_count()) {
    const std::vector<bool> restated = find_restatements(grid, row);
    for (const GridRow& other : grid.rows()) {
      if (&other == &row_ || restated[&other - grid.rows().data()]) continue;
      for (const Word word : other.cells) elsewhere_[word] = true;
      if (&other > &row_ && below_.size() < kRowsToCompare) below_.push_back(&other);
    }
  }

  [[nodiscard]] int total() const {
    const auto known = known_columns(headings_);
    // Between blanks, a title such as "Links from here to there" has cells too.
    const bool fits = known && (grid_.separator() != kBlanks || below_.empty() ||
                                std::max(known->source, known->target) < below_[0]->cells.size());
    if (fits && known->certain) return kCertainHeadings + (recurs(*known) ? 0 : 1);
    if (below_.empty()) {  // an export without rows
      const auto is_heading = [](const std::string& cell) {
        return topic_of(cell) != Topic::unknown;
      };
      return std::count_if(headings_.begin(), headings_.end(), is_heading) > 2 ? kLikelyHeader : 0;
    }
    if (is_row_of_positions(grid_, row_)) return positions_vote();
    int votes = 0;
    int least = 0;
    for (std::size_t column = 0; column < std::min(headings_.size(), kVotingCells); ++column) {
      const int own = vote(column);
      votes += own;
      least = std::min(least, own);
    }
    // The more cells a row of data has, the likelier that one of them comes again.
    if (headings_.size() > 2 && least >= 0) ++votes;
    std::vector<EndpointColumns> pairs = paired_columns(headings_);
    if (fits) pairs.push_back(*known);
    const auto stands_out = [&](EndpointColumns pair) {
      return !recurs(pair) && !is_in_series(pair.source) && !is_in_series(pair.target) &&
             ((fits && pair.source == known->source) || !is_coded_alike(pair.source));
    };
    return votes + (std::any_of(pairs.begin(), pairs.end(), stands_out) ? kPairedHeadings : 0);
  }

 private:
  [[nodiscard]] bool recurs(EndpointColumns pair) const {
    return elsewhere_[row_[pair.source]] || elsewhere_[row_[pair.target]];
  }

  template <class Test>
  [[nodiscard]] std::size_t count_below(std::size_t column, const Test& test) const {
    return std::count_if(below_.begin(), below_.end(),
                         [&](const GridRow* row) { return test((*row)[column]); });
  }

  [[nodiscard]] std::size_t count_kind(std::size_t column, CellKind kind) const {
    return count_below(column, [&](Word word) { return grid_.kind(word) == kind; });
  }

  [[nodiscard]] int vote(std::size_t column) const {
    const CellKind kind = grid_.kind(row_[column]);
    if (kind == CellKind::empty) {
      const bool leads = column == 0 || row_[column - 1] == 0;
      return leads && count_kind(column, kind) == 0 ? kBlankAboveIndex : 0;
    }
    if (kind != CellKind::text) {
      // The values of a pandas Series are headed "0", and an index may be headed "#" or "No".
      const bool series = headings_[column] == "0" && column >= 2 && column + 1 == headings_.size();
      const bool index = topic_of(headings_[column]) == Topic::index;
      return series || index ? 0 : kLikeData;
    }
    if (elsewhere_[row_[column]]) return column < 2 ? kLikeData : -1;
    if (is_in_series(column)) return 0;
    const std::size_t values = count_below(column, [&](Word word) {
      const CellKind below = grid_.kind(word);
      return is_numeric(below) || below == CellKind::date || below == CellKind::flag;
    });
    const bool first_is_text = grid_.kind((*below_[0])[column]) == CellKind::text;
    if (values > 2 * count_kind(column, CellKind::text) && !first_is_text) return kTextAboveValues;
    const bool numbered =
        series_of(headings_[column]) == "V" || series_of(headings_[column]) == "X";
    return numbered || topic_of(headings_[column]) != Topic::unknown || is_unlike(column) ? 1 : 0;
  }

  [[nodiscard]] bool is_in_series(std::size_t column) const {
    const std::string_view series = series_of(headings_[column]);
    return std::any_of(below_.begin(), below_.end(), [&](const GridRow* row) {
      return std::any_of(row->cells.begin(), row->cells.end(), [&](Word word) {
        return grid_.kind(word) == CellKind::text && series_of(grid_.text(word)) == series;
      });
    });
  }

  // "A1" above "B7" is a name like it.
  [[nodiscard]] bool is_coded_alike(std::size_t column) const {
    const std::string& heading = headings_[column];
    return 2 * count_below(column,
                           [&](Word word) {
                             const std::string_view cell = grid_.text(word);
                             return grid_.kind(word) == CellKind::text &&
                                    traits_of(cell) == traits_of(heading) &&
                                    cell.size() <= heading.size() + 1 &&
                                    heading.size() <= cell.size() + 1;
                           }) >
           below_.size();
  }

  // Whether several names below all agree in something that the cell does not.
  [[nodiscard]] bool is_unlike(std::size_t column) const {
    constexpr std::size_t kEnoughNames = 5;
    std::set<Word> names;
    unsigned all = ~0U;
    unsigned any = 0;
    for (const GridRow* row : below_) {
      const Word word = (*row)[column];
      if (word == 0) continue;
      names.insert(word);
      all &= traits_of(grid_.text(word));
      any |= traits_of(grid_.text(word));
    }
    const unsigned own = traits_of(headings_[column]);
    const bool only_small_letters_here = (own & ~any & kSmallLetter) != 0;
    if (names.size() >= 3 && (all & ~own & kDigit) != 0) return true;
    return names.size() >= kEnoughNames && ((all & ~own) != 0 || only_small_letters_here);
  }

  // "0,1" is also the commonest first link, so only a column without integers gives it away, or
  // the same link again in a list that repeats no other.
  [[nodiscard]] int positions_vote() const {
    constexpr std::size_t kEnoughRows = 10;
    const bool printed =
        row_.text.starts_with(' ') && below_[0]->cells.size() == row_.cells.size() + 1;
    if (row_[0] == 0 || printed) return kSureHeader;
    for (std::size_t column = 0; column < headings_.size(); ++column) {
      if (count_kind(column, CellKind::integer) != 0 || count_kind(column, CellKind::empty) != 0)
        continue;
      // Writers that drop ".0" leave whole weights among the fractions.
      const bool only_fractions = count_kind(column, CellKind::fraction) == below_.size();
      if (!only_fractions || below_.size() >= kEnoughRows || grid_.separator() != kBlanks)
        return kLikelyHeader;
    }
    std::set<std::pair<Word, Word>> links;
    for (const GridRow* row : below_) links.emplace((*row)[0], (*row)[1]);
    const bool again = links.size() == below_.size() && links.contains({row_[0], row_[1]});
    return again && below_.size() >= kEnoughRows && grid_.separator() != kBlanks ? kLikelyHeader
                                                                                 : 0;
  }

  const Grid& grid_;
  const GridRow& row_;
  std::vector<std::string> headings_;
  std::vector<bool> elsewhere_;  // for each word, whether another row has it
  std::vector<const GridRow*> below_;
};

bool names_a_pair(const std::vector<std::string>& cells) {
  return known_columns(cells) || !paired_columns(cells).empty();
}

// Whether some row above `header` begins with two cells of which one comes again below it.
bool has_links_above(const Grid& grid, std::size_t header) {
  const GridRows below = grid.rows().subspan(header + 1);
  for (const GridRow& above : grid.rows().first(header)) {
    if (above[0] == 0 || above[1] == 0) continue;
    for (const GridRow& row : below) {
      const auto is_end = [&](Word word) { return word == row[0] || word == row[1]; };
      if (above.cells.size() == row.cells.size() && is_end(above[0]) &&
          (is_end(above[1]) || !grid.rows()[header].after_gap || is_numeric(grid.kind(above[1])))) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace

int header_evidence(const Grid& grid, std::size_t row) { return HeaderVotes(grid, row).total(); }

bool is_under_title(const Grid& grid, std::size_t row) {
  const GridRows rows = grid.rows();
  const std::size_t width = rows[std::min(row + 1, rows.size() - 1)].cells.size();
  for (std::size_t above = row; above-- > 0 && !rows[above + 1].after_gap;) {
    if (rows[above].cells.size() == width) return false;
  }
  return !has_links_above(grid, row);
}

std::optional<std::size_t> likeliest_header(const Grid& grid) {
  const GridRows rows = grid.rows();
  std::optional<std::size_t> best;
  int most = kLikelyHeader;
  std::size_t numeric_rows = 0;
  for (std::size_t row = 0; row < std::min(rows.size(), kMostTitleRows + 1); ++row) {
    if (is_comment(rows[row].text)) continue;
    const bool placed = is_under_title(grid, row);
    const auto known = placed ? std::nullopt : known_columns(grid.texts(rows[row]));
    if (placed || (known && known->certain && numeric_rows < 2 && !has_links_above(grid, row))) {
      // A title of one cell stands above numbers too.
      const int evidence = rows[row].cells.size() < 2 ? 0 : header_evidence(grid, row);
      if (evidence >= most && (placed || evidence > kCertainHeadings)) {
        best = row;
        most = evidence;
        if (evidence >= kCertainHeadings && known_columns(grid.texts(rows[row]))) break;
      }
    }
    if (is_numeric(grid.kind(rows[row][0])) && is_numeric(grid.kind(rows[row][1]))) ++numeric_rows;
  }
  return best;
}

std::vector<bool> find_restatements(const Grid& grid, std::size_t header) {
  const GridRow& own = grid.rows()[header];
  const bool has_pair = own.cells.size() > 2 && names_a_pair(grid.texts(own));
  std::vector<bool> is_heading(grid.word_count());
  for (const Word word : own.cells) is_heading[word] = word != 0;
  std::vector<bool> restated;
  for (const GridRow& row : grid.rows()) {
    const auto is_number_word = [&](Word word) { return is_numeric(grid.kind(word)); };
    const auto repeated = static_cast<std::size_t>(std::count_if(
        row.cells.begin(), row.cells.end(), [&](Word word) { return is_heading[word]; }));
    restated.push_back(
        std::none_of(row.cells.begin(), row.cells.end(), is_number_word) &&
        (row.cells == own.cells || (has_pair && repeated >= 2 && 2 * repeated >= row.cells.size() &&
                                    names_a_pair(grid.texts(row)))));
  }
  return restated;
}

bool is_row_of_positions(const Grid& grid, const GridRow& row) {
  const std::size_t first = row[0] == 0 ? 1 : 0;
  for (std::size_t column = first; column < row.cells.size(); ++column) {
    if (grid.text(row[column]) != std::to_string(column - first)) return false;
  }
  return row.cells.size() >= first + 2;
}

namespace {

std::uint64_t bit_of_length(std::string_view cell) { return std::uint64_t{1} << cell.size() % 64; }

// As the heading of a source begins.
bool begins_like_source(std::string_view cell) {
  const char first = cell.size() < 3 ? '\0' : static_cast<char>(cell[0] | 0x20);
  return (first == 'f' || first == 's' || first == 'o') &&
         is_among(cell.substr(0, 3), "fro|sou|src|ori");
}

}  // namespace

SeamFinder::SeamFinder(const Layout& layout, const ReadOptions& options)
    : active_(options.header != false && (layout.numeric || !layout.header_line.empty())),
      numeric_(layout.numeric),
      quoted_(contains(layout.header_line, '"')),
      columns_(layout.columns) {
  for (std::size_t column = 0; column < layout.headings.size(); ++column) {
    const std::string& heading = layout.headings[column];
    if (heading.empty()) continue;
    headings_.insert(heading);
    lengths_[static_cast<unsigned char>(heading[0])] |= bit_of_length(heading);
    if (column == columns_.source) ends_[0] = heading;
    if (column == columns_.target) ends_[1] = heading;
  }
}

bool SeamFinder::is_heading(std::string_view cell) const {
  return !cell.empty() &&
         (lengths_[static_cast<unsigned char>(cell[0])] & bit_of_length(cell)) != 0 &&
         headings_.contains(cell);
}

std::optional<EndpointColumns> SeamFinder::ends_named_by(const CellSplitter& row) const {
  if (!active_) return std::nullopt;
  const auto& cells = row.cells();
  const std::string_view source = row[columns_.source];
  const bool among_numbers = numeric_ && (source.empty() || !is_digit(source[0]));
  const auto hints = [&](std::string_view cell) {
    return is_heading(cell) || begins_like_source(cell);
  };
  if (!among_numbers && std::none_of(cells.begin(), cells.end(), hints)) return std::nullopt;
  // Our writer quotes a name that looks like a heading.
  if (std::any_of(cells.begin(), cells.end(), is_number) ||
      (cells.size() == 2 && !quoted_ && contains(row.text(), '"'))) {
    return std::nullopt;
  }
  std::vector<std::string> headings;
  std::transform(cells.begin(), cells.end(), std::back_inserter(headings), as_utf8);
  const auto place = [&](const std::string& heading) {
    return static_cast<std::size_t>(std::find(headings.begin(), headings.end(), heading) -
                                    headings.begin());
  };
  const EndpointColumns same{place(ends_[0]), place(ends_[1])};
  if (!ends_[0].empty() && !ends_[1].empty() && ends_[0] != ends_[1] &&
      std::max(same.source, same.target) < headings.size())
    return same;
  const auto known = known_columns(headings);
  if (known && known->certain) return known;
  // Names such as "node1" and "node2" need more than their looks.
  const auto repeated = [&](std::string_view cell) { return is_heading(cell); };
  if (!among_numbers && (cells.size() == 2 || std::none_of(cells.begin(), cells.end(), repeated)))
    return std::nullopt;
  const std::vector<EndpointColumns> paired = paired_columns(headings);
  return known || paired.empty() ? known : paired[0];
}

}  // namespace isthmus::io::detail
