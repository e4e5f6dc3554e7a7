// A header is a row whose cells are unlike those below them. Each cell has a vote.

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kVotingCells = 64;

enum Trait : unsigned { digit = 1, capital_first = 2, small_letter = 4, space = 8, dot_or_at = 16 };

unsigned traits_of(std::string_view cell) {
  unsigned traits = is_letter(cell[0]) && cell[0] < 'a' ? capital_first : 0U;
  for (const char c : cell) {
    traits |= (is_digit(c) ? digit : 0U) | (c >= 'a' && c <= 'z' ? small_letter : 0U) |
              (c == ' ' ? space : 0U) | (c == '.' || c == '@' ? dot_or_at : 0U);
  }
  return traits;
}

// What "node1" has in common with "node27", and "site_a" with "site_c".
std::string_view series_of(const Cell& cell) {
  const std::string_view text = cell.text;
  if (cell.stem() != text) return cell.stem();
  const bool lettered = text.size() > 2 && (!is_letter(text[text.size() - 2]) || text.back() < 'a');
  return lettered ? text.substr(0, text.size() - 1) : text;
}

bool names_a_pair(const Texts& cells) {
  return known_columns(cells) || !paired_columns(cells).empty();
}

// Whether a row could be that header again, as in joined tables.
bool restates(const Row& row, const Row& header) {
  if (any_of(row.cells, &Cell::is_numeric)) return false;
  const auto is_heading = [&](Cell cell) { return std::ranges::count(header.cells, cell) != 0; };
  return row.cells == header.cells ||
         (row.width() > 2 && row.width() <= kVotingCells && share(row.cells, is_heading) >= 0.5 &&
          names_a_pair(header.texts()) && names_a_pair(row.texts()));
}

class HeaderVotes {
 public:
  HeaderVotes(const Grid& grid, const Row& row)
      : row_(row), blanks_(grid.separator == kBlanks), elsewhere_(grid.word_count()) {
    constexpr std::size_t kRowsToCompare = 100;
    for (const Row& other : grid.rows) {
      if (&other == &row || restates(other, row)) continue;
      for (const Cell& cell : other.cells) elsewhere_[cell.word] = true;
      if (&other < &row || below_.size() == kRowsToCompare) continue;
      below_.push_back(other);
      for (const Cell& cell : other.cells) {
        if (cell.is_name()) series_below_.insert(series_of(cell));
      }
    }
  }

  [[nodiscard]] int total() const {
    const Texts headings = row_.texts();
    auto known = known_columns(headings);
    // Between blanks, a title such as "Links from here to there" has cells too.
    if (known && blanks_ && !below_.empty() && known->right() >= below_[0].width()) known.reset();
    const auto recurs = [&](EndpointColumns pair) {
      return elsewhere_[row_[pair.source].word] || elsewhere_[row_[pair.target].word];
    };
    if (known && known->certain) return kCertainHeadings + (recurs(*known) ? 0 : 1);
    if (below_.empty())
      return std::ranges::count_if(headings, is_known_heading) > 2 ? kLikelyHeader : 0;
    if (count_positions(row_) == row_.width()) return positions_vote();

    std::vector<int> votes(std::min(row_.width(), kVotingCells));
    for (std::size_t column = 0; column < votes.size(); ++column) votes[column] = vote(column);
    // The more cells a row of data has, the likelier that one of them comes again.
    if (votes.size() > 2 && std::ranges::min(votes) >= 0) votes.push_back(1);
    const auto stands_out = [&](EndpointColumns pair) {
      return !recurs(pair) && !is_in_series(pair.source) && !is_in_series(pair.target);
    };
    const auto is_pair = [&](EndpointColumns pair) {
      return stands_out(pair) && !is_coded_alike(pair.source);
    };
    const bool paired = (known && stands_out(*known)) || any_of(paired_columns(headings), is_pair);
    return std::accumulate(votes.begin(), votes.end(), paired ? kPairedHeadings : 0);
  }

 private:
  [[nodiscard]] double share_below(std::size_t column, Cell::Kind kind) const {
    return share(below_, [&](const Row& row) { return row[column].kind == kind; });
  }

  [[nodiscard]] bool is_in_series(std::size_t column) const {
    return series_below_.contains(series_of(row_[column]));
  }

  [[nodiscard]] int vote(std::size_t column) const {
    const Cell cell = row_[column];
    if (cell.kind == Cell::empty) {
      const bool leads = column == 0 || row_[column - 1].kind == Cell::empty;
      return leads && share_below(column, Cell::empty) == 0 ? kBlankAboveIndex : 0;
    }
    if (column < count_positions(row_)) return share_below(column, Cell::name) == 1 ? 1 : 0;
    if (!cell.is_name()) {
      // The values of a pandas Series are headed "0", and an index may be headed "#" or "No".
      const bool series = cell.text == "0" && column >= 2 && column + 1 == row_.width();
      return series || topic_of(cell.text) == Topic::index ? 0 : kLikeData;
    }
    if (elsewhere_[cell.word]) return column < 2 ? kLikeData : -1;
    if (is_in_series(column)) return 0;
    const double names = share_below(column, Cell::name);
    const double gaps = share_below(column, Cell::empty) + share_below(column, Cell::missing);
    if (3 * names + gaps < 0.999 && !below_[0][column].is_name()) return kTextAboveValues;
    // R calls its columns V1 or X1.
    const bool is_usual = is_one_of(series_of(cell), {"V", "X"}) || is_known_heading(cell.text);
    return (is_usual || is_unlike(column)) && !row_[0].is_numeric() ? 1 : 0;
  }

  // "A1" above "B7" is a name like it.
  [[nodiscard]] bool is_coded_alike(std::size_t column) const {
    const std::string_view own = row_[column].text;
    const auto is_alike = [&](const Row& row) {
      const std::string_view name = row[column].text;
      return row[column].is_name() && traits_of(name) == traits_of(own) &&
             name.size() <= own.size() + 1 && own.size() <= name.size() + 1;
    };
    return share(below_, is_alike) > 0.5;
  }

  // Whether several names below all agree in something that the cell does not.
  [[nodiscard]] bool is_unlike(std::size_t column) const {
    std::set<std::string_view> names;
    unsigned all = ~0U;
    unsigned any = 0;
    for (const Row& row : below_) {
      if (row[column].word == 0) continue;
      names.insert(row[column].text);
      all &= traits_of(row[column].text);
      any |= traits_of(row[column].text);
    }
    const unsigned own = traits_of(row_[column].text);
    const unsigned differing = (all & ~own) | (own & ~any & small_letter);
    return differing != 0 && names.size() >= ((differing & digit) != 0 ? 3 : 5);
  }

  // "0,1" is also the commonest first link, so only a column without integers gives it away, or
  // the same link again in a list that repeats no other.
  [[nodiscard]] int positions_vote() const {
    const bool printed = row_.text.starts_with(' ') && below_[0].width() == row_.width() + 1;
    if (row_[0].kind == Cell::empty || printed) return kSureHeader;
    const bool many = below_.size() >= 10;
    for (std::size_t column = 0; column < row_.width(); ++column) {
      // Writers that drop ".0" leave whole weights among the fractions.
      if (blanks_ && !many && share_below(column, Cell::fraction) == 1) continue;
      if (share_below(column, Cell::integer) + share_below(column, Cell::empty) == 0)
        return kLikelyHeader;
    }
    std::set<std::pair<Word, Word>> links;
    for (const Row& row : below_) links.emplace(row[0].word, row[1].word);
    const bool again =
        links.size() == below_.size() && links.contains({row_[0].word, row_[1].word});
    return again && many && !blanks_ ? kLikelyHeader : 0;
  }

  const Row& row_;
  bool blanks_;
  std::vector<bool> elsewhere_;  // for each word, whether another row has it
  std::vector<Row> below_;
  std::set<std::string_view> series_below_;
};

// Whether some row above `header` begins with two cells of which one comes again below it.
bool has_links_above(const Grid& grid, const Row& header) {
  return any_of(RowSpan(grid.rows.data(), &header), [&](const Row& above) {
    const auto goes_on = [&](const Row& row) {
      const auto is_end = [&](const Cell& cell) {
        return cell.word != 0 && (cell == row[0] || cell == row[1]);
      };
      return above.width() == row.width() && is_end(above[0]) &&
             (is_end(above[1]) || !header.after_gap || above[1].is_numeric());
    };
    return above[1].word != 0 && any_of(RowSpan(&header + 1, &grid.rows.back() + 1), goes_on);
  });
}

}  // namespace

int header_evidence(const Grid& grid, const Row& row) { return HeaderVotes(grid, row).total(); }

bool is_under_title(const Grid& grid, const Row& row) {
  const std::size_t width = std::min(&row + 1, &grid.rows.back())->width();
  for (const Row* lower = &row; lower != grid.rows.data() && !lower->after_gap; --lower) {
    if ((lower - 1)->width() == width) return false;
  }
  return !has_links_above(grid, row);
}

const Row* likeliest_header(const Grid& grid) {
  const Row* best = nullptr;
  int most = kLikelyHeader;
  std::size_t numeric_rows = 0;
  for (const Row& row : RowSpan(grid.rows).first(std::min(grid.rows.size(), kMostTitleRows + 1))) {
    // A title of one cell stands above numbers too.
    if (is_comment(row.text) || row.width() < 2) continue;
    const bool placed = is_under_title(grid, row);
    // Without a title's shape above it, only certain headings that do not recur will do.
    const bool named =
        numeric_rows < 2 && names_the_ends(row.texts()) && !has_links_above(grid, row);
    const int evidence = placed || named ? header_evidence(grid, row) : 0;
    if (evidence >= kCertainHeadings + (placed ? 0 : 1) && known_columns(row.texts())) return &row;
    if (placed && evidence >= most) std::tie(best, most) = std::pair(&row, evidence);
    numeric_rows += row[0].is_numeric() && row[1].is_numeric() ? 1 : 0;
  }
  return best;
}

RowSpan rows_under(const Grid& grid, const Row& header) {
  const RowSpan rest(&header + 1, &grid.rows.back() + 1);
  const auto next =
      std::ranges::find_if(rest, [&](const Row& row) { return restates(row, header); });
  return next == rest.begin() ? rest : RowSpan(rest.begin(), next);
}

std::size_t count_positions(const Row& row) {
  const std::size_t first = row[0].kind == Cell::empty ? 1 : 0;
  std::size_t count = first;
  while (row[count].text == std::to_string(count - first)) ++count;
  return count >= first + 2 ? count : 0;
}

SeamFinder::SeamFinder(const Layout& layout, const ReadOptions& options)
    : active_(options.header != false && (layout.numeric || !layout.header_line.empty())),
      numeric_(layout.numeric),
      quoted_(contains(layout.header_line, '"')),
      source_(layout.columns.source) {
  for (std::size_t column = 0; column < layout.headings.size(); ++column) {
    const std::string& heading = layout.headings[column];
    if (heading.empty()) continue;
    headings_.insert(heading);
    lengths_[static_cast<unsigned char>(heading[0])].set(heading.size() % 64);
    if (column == layout.columns.source) ends_[0] = heading;
    if (column == layout.columns.target) ends_[1] = heading;
  }
}

std::optional<EndpointColumns> SeamFinder::ends_named_by(const CellSplitter& row) const {
  if (!active_) return std::nullopt;
  const auto is_heading = [&](std::string_view cell) {
    return !cell.empty() && lengths_[static_cast<unsigned char>(cell[0])][cell.size() % 64] &&
           headings_.contains(cell);
  };
  const auto hints = [&](std::string_view cell) {
    std::array<char, 3> start{};  // in lower case
    for (std::size_t at = 0; at < 3 && cell.size() >= 3; ++at)
      start[at] = static_cast<char>(cell[at] | 0x20);
    const std::string_view stem(start.data(), 3);
    return stem == "fro" || stem == "sou" || stem == "src" || stem == "ori" || is_heading(cell);
  };
  const auto& cells = row.cells();
  const bool among_numbers = numeric_ && (row[source_].empty() || !is_digit(row[source_][0]));
  if ((!among_numbers && none_of(cells, hints)) || any_of(cells, is_number)) return std::nullopt;
  // Our writer quotes a name that looks like a heading.
  if (cells.size() == 2 && !quoted_ && contains(row.text(), '"')) return std::nullopt;

  Texts headings;
  for (const std::string_view cell : cells) headings.push_back(as_utf8(cell));
  const auto same = HeadingIndex(headings).find(ends_[0], ends_[1]);
  if (same && !ends_[0].empty() && !ends_[1].empty() && ends_[0] != ends_[1]) return same;
  const auto known = known_columns(headings);
  if (known && known->certain) return known;
  // Names such as "node1" and "node2" need more than their looks.
  if (!among_numbers && (cells.size() == 2 || none_of(cells, is_heading))) return std::nullopt;
  const std::vector<EndpointColumns> paired = paired_columns(headings);
  return known || paired.empty() ? known : paired[0];
}

}  // namespace isthmus::io::detail
