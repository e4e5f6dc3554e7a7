// Under each separator, finds the header and the best pair of columns, and then scores how well
// that interpretation explains the sample.

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

bool is_separator_of(Format format, char separator) {
  return format == Format::tsv ? separator == '\t' : (format == Format::csv) != is_blank(separator);
}

// As in SNAP's "# FromNodeId ToNodeId".
bool comment_is_header(const Texts& cells, const Grid& grid, const ReadOptions& options) {
  const Row& first = grid.rows[0];
  if (cells.size() < 2 || (cells.size() != first.width() && cells.size() != first.all_cells))
    return false;
  if (asks_by_name(options)) return asked_columns(options, cells).has_value();
  if (known_columns(cells)) return true;
  return none_of(cells, [&](const std::string& cell) { return !cell.empty() && grid.has(cell); }) &&
         (!paired_columns(cells).empty() || all_of(cells, is_known_heading) ||
          (grid.separator != kBlanks && cells.size() > 2));
}

const Row* header_row(const Grid& grid, const Clues& clues, const Texts& commented) {
  const ReadOptions& options = clues.options;
  const Row* const first = grid.rows.data();
  if (clues.is_frame) return first;
  if (options.header == false) return nullptr;
  const Row* const likeliest = likeliest_header(grid);
  if (asks_by_name(options)) {
    for (const Row& row : RowSpan(first, std::min(grid.rows.size(), kMostTitleRows + 1))) {
      if (asked_columns(options, row.texts())) return &row;
    }
    return !commented.empty() ? nullptr : likeliest != nullptr ? likeliest : first;
  }
  if (options.header) {
    if (likeliest != nullptr && is_under_title(grid, *likeliest)) return likeliest;
    return known_columns(commented) || !paired_columns(commented).empty() ? nullptr : first;
  }
  if (!known_columns(commented)) return likeliest;
  // Under a header in a comment, our writer quotes names that look like one.
  const bool again = names_the_ends(first->texts()) || first->texts() == commented;
  return again && !contains(first->text, '"') ? first : nullptr;
}

void choose_ends(Interpretation& table, const ReadOptions& options) {
  if (const auto asked = asked_columns(options, table.headings)) {
    table.ends = score_ends(table, *asked);
    table.ends.named = asks_by_name(options);
    table.confidence = Confidence::sure;
    return;
  }
  rank_ends(table);
  // Whoever says that it is an edge list means its first two columns, unless others clearly are.
  if (options.format == Format::edge_list && table.headings.empty() &&
      table.confidence == Confidence::unclear) {
    table.ends = score_ends(table, {});
    table.confidence = Confidence::likely;
  }
}

// R's write.table and a printed data frame begin each row with a name that has no heading. But a
// header may just as well lack the heading of a last column of weights.
void allow_for_row_names(Interpretation& table, const ReadOptions& options) {
  const RowSpan data = table.data;
  const auto has_one_more = [&](const Row& row) {
    return row.all_cells == table.header->all_cells + 1;
  };
  if (share(data, has_one_more) <= 0.5) return;
  const Column first(data, 0);
  const bool indented = table.header->text.starts_with(' ') && table.grid->separator == kBlanks &&
                        (first.counts || !data[0].text.starts_with(' '));
  const bool quoted =
      first.whole && all_of(data, [](const Row& row) { return row.text.starts_with('"'); });
  const bool marked = (first.distinct == data.size() || first.counts) && (indented || quoted);
  if (!marked && (!first.whole || first.index_likeness < 0.6)) return;
  Interpretation shifted = table;
  shifted.headings.insert(shifted.headings.begin(), "");
  shifted.guessed_row_names = !marked;
  choose_ends(shifted, options);
  if (marked ||
      (shifted.ends.score > table.ends.score + 1 && (!options.columns || asks_by_name(options))))
    table = shifted;
}

// As where a comma splits `c "a,b"`.
bool ends_inside_quotes(std::string_view cell) {
  const auto opens = [](char before, char c) { return c == '"' && contains(kSeparators, before); };
  return std::ranges::count(cell, '"') % 2 == 1 &&
         std::ranges::adjacent_find(cell, opens) != cell.end();
}

// Whether a cell looks cut out of its row in the wrong place.
bool is_torn(std::string_view cell, char separator) {
  if (cell.empty() || !is_balanced(cell)) return !cell.empty();
  return separator == kBlanks ? contains(",;|", cell.back()) || contains(",;|", cell.front())
                              : contains(cell, '\t');
}

void score_separator(Interpretation& table, const Clues& clues) {
  const char separator = table.grid->separator;
  const bool blanks = separator == kBlanks;
  const RowSpan rows = table.data.empty() ? table.grid->rows : table.data;
  const EndPair& ends = table.ends;
  const auto count_marks = [](const Cell& cell) {
    return std::ranges::count_if(cell.text, [](char c) { return contains(kSeparators, c); });
  };
  std::map<std::size_t, std::size_t> widths;
  std::size_t split = 0;
  std::size_t even = 0;
  std::size_t torn = 0;
  double points = 0;
  for (const Row& row : rows) {
    if (row.all_cells < 2 || ends_inside_quotes(row[0].text)) continue;
    ++split;
    even = std::max(even, ++widths[row.all_cells]);
    const auto [u, v] = ends.in(row);
    // Any text has words, so blanks explain a row only if what follows the ends is no text.
    const bool explained = !blanks || (ends.right() == 1 && row.width() >= 2 &&
                                       none_of(std::span(row.cells).subspan(2), &Cell::is_name));
    const bool numeric = u.is_whole() && v.is_whole();
    points += (explained && count_marks(u) == count_marks(v) ? kEndsAlike : 0) +
              (numeric ? kNumericEnds : 0);
    const bool cuts_tabbed =
        !explained && !(numeric && ends.right() == 1) && contains(row.text, '\t');
    const bool cuts_name =
        !contains(row.text, '"') && (is_torn(u.text, separator) || is_torn(v.text, separator));
    torn += cuts_tabbed || cuts_name ? 1 : 0;
  }
  table.split_share = ratio(split, rows.size());
  table.even_share = ratio(even, rows.size());
  const bool hinted = clues.hint != Format::edge_list && is_separator_of(clues.hint, separator);
  const bool apart = blanks && ends.left() + 1 != ends.right();
  table.score = points / static_cast<double>(rows.size()) + kSplitRows * table.split_share +
                kEvenRows * table.even_share + kTornEnds * ratio(torn, rows.size()) +
                kRecurringNames * std::sqrt(ends.sharing) * (apart ? 0.5 : 1) +
                (ends.named ? kNamedColumns : 0) + (blanks ? 0 : kNotBlanks) +
                (hinted ? kFileName : 0);
  // A separator that some rows lack may win all the same: they are then refused, not misread.
  table.fits =
      (ends.named || table.split_share >= 0.5 || (hinted && split != 0)) && 2 * torn <= rows.size();
}

Interpretation interpret(const Sample& sample, char separator, const Clues& clues) {
  const Grid& grid = sample.grid(separator);
  Interpretation table{&grid, nullptr, sample.commented_cells(separator), grid.rows};
  if (grid.rows.empty() || !comment_is_header(table.headings, grid, clues.options))
    table.headings.clear();
  if (grid.rows.empty()) return table;
  table.header = header_row(grid, clues, table.headings);
  if (table.header != nullptr) {
    table.headings = table.header->texts();
    table.data = rows_under(grid, *table.header);
  }
  choose_ends(table, clues.options);
  if (table.header != nullptr) allow_for_row_names(table, clues.options);
  score_separator(table, clues);
  return table;
}

}  // namespace

bool asks_by_name(const ReadOptions& options) {
  return options.columns &&
         !(to_unsigned(options.columns->first) > 0 && to_unsigned(options.columns->second) > 0);
}

std::optional<EndpointColumns> asked_columns(const ReadOptions& options, const Texts& headings) {
  if (!options.columns) return std::nullopt;
  const auto& [first, second] = *options.columns;
  const HeadingIndex index(headings);
  // No position is 0, so these are the numbers that pandas gives for names.
  if (first == "0" || second == "0") return index.find(first, second);

  if (!index.find(first) || !index.find(second)) return std::nullopt;
  return EndpointColumns{*index.find(first), *index.find(second)};
}

std::vector<Interpretation> rank_interpretations(const Sample& sample, const Clues& clues) {
  std::vector<Interpretation> tables;
  for (const char separator : clues.separators) {
    const bool last = separator == clues.separators.back();
    if (!last && !contains(sample.text, separator)) continue;
    Interpretation table = interpret(sample, separator, clues);
    // Rows that are indented by a tab have nothing in their first cell.
    const auto has_ends = [&](const Row& row) { return all_of(table.ends.in(row), &Cell::word); };
    const bool misses =
        clues.options.columns && table.headings.empty() && none_of(table.data, has_ends);
    if (last || (!misses && (table.fits || table.split_share == 1)))
      tables.push_back(std::move(table));
  }
  // Blanks would only close up the empty cells between tabs, unless spaces separate too.
  const Interpretation& tabbed = tables.front();
  const auto has_spaced_end = [&](const Row& row) {
    return any_of(tabbed.ends.in(row), [](Cell cell) { return contains(cell.text, ' '); });
  };
  if (tables.size() > 1 && tabbed.grid->separator == '\t' && tabbed.even_share == 1 &&
      (tables.back().even_share < 1 || none_of(tabbed.data, has_spaced_end)))
    tables.pop_back();
  const auto obeys = [&](const Interpretation& table) {
    return clues.options.format && table.fits &&
           is_separator_of(*clues.options.format, table.grid->separator);
  };
  if (any_of(tables, obeys)) std::erase_if(tables, std::not_fn(obeys));
  std::ranges::stable_sort(tables, std::greater(), &Interpretation::score);
  return tables;
}

}  // namespace isthmus::io::detail
