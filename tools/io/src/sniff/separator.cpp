// Under each separator, finds the header and the best pair of columns, and then scores how well
// that reading explains the sample.
#include <cmath>

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

// What is known of a table before its rows are looked at.
struct Clues {
  const ReadOptions& options;
  Format hint;
  std::string_view comment;  // without its mark
  bool header_comes_first;
};

using Headings = std::vector<std::string>;

bool is_separator_of(Format format, char separator) {
  if (format == Format::tsv) return separator == '\t';
  return (format == Format::csv) != is_blank(separator);
}

bool asks_by_name(const ReadOptions& options) {
  return options.columns &&
         !(to_unsigned(options.columns->first) > 0 && to_unsigned(options.columns->second) > 0);
}

std::optional<EndpointColumns> asked_columns(const ReadOptions& options, const Headings& headings) {
  const auto& [first, second] = *options.columns;
  // No position is 0, so these are the numbers that pandas gives for names.
  const bool numbered = first == "0" || second == "0";
  const HeadingIndex index(headings);
  const auto find = [&](const std::string& name) -> std::optional<std::size_t> {
    if (!numbered) return index.find(name);
    const auto found = std::find(headings.begin(), headings.end(), name);
    return found == headings.end() ? std::nullopt
                                   : std::optional<std::size_t>(found - headings.begin());
  };
  const auto source = find(first);
  const auto target = find(second);
  return source && target ? std::optional(EndpointColumns{*source, *target}) : std::nullopt;
}

// As in SNAP's "# FromNodeId ToNodeId".
Headings headings_in_comment(const Grid& grid, const Clues& clues) {
  const Grid comment(clues.comment, true, grid.separator(), 1);
  if (comment.rows().empty() || comment.rows()[0].cells.size() < 2) return {};
  const GridRow& first = grid.rows()[0];
  Headings cells = comment.texts(comment.rows()[0]);
  if (cells.size() != first.cells.size() && cells.size() != first.all_cells) return {};
  const ReadOptions& options = clues.options;
  if (asks_by_name(options)) return asked_columns(options, cells) ? cells : Headings();
  const auto is_data = [&](const std::string& cell) { return !cell.empty() && grid.has(cell); };
  const auto is_heading = [&](const std::string& cell) { return topic_of(cell) != Topic::unknown; };
  const bool names =
      known_columns(cells) ||
      (std::none_of(cells.begin(), cells.end(), is_data) &&
       (!paired_columns(cells).empty() || std::all_of(cells.begin(), cells.end(), is_heading) ||
        (grid.separator() != kBlanks && cells.size() > 2)));
  return names ? cells : Headings();
}

std::optional<std::size_t> header_row_of(const Grid& grid, const Clues& clues,
                                         const Headings& commented) {
  const ReadOptions& options = clues.options;
  const GridRows rows = grid.rows();
  if (clues.header_comes_first) return 0;
  if (options.header == false) return std::nullopt;
  if (asks_by_name(options)) {
    for (std::size_t row = 0; row < std::min(rows.size(), kMostTitleRows + 1); ++row) {
      if (asked_columns(options, grid.texts(rows[row]))) return row;
    }
    if (!commented.empty()) return std::nullopt;
    return likeliest_header(grid).value_or(0);
  }
  if (known_columns(commented) && !options.header) {
    const auto again = known_columns(grid.texts(rows[0]));
    const bool heads = again && (again->certain || grid.texts(rows[0]) == commented) &&
                       !contains(rows[0].text, '"');
    return heads ? std::optional<std::size_t>(0) : std::nullopt;
  }
  const std::optional<std::size_t> likeliest = likeliest_header(grid);
  if (!options.header) return likeliest;
  if (likeliest && is_under_title(grid, *likeliest)) return likeliest;
  return known_columns(commented) || !paired_columns(commented).empty()
             ? std::nullopt
             : std::optional<std::size_t>(0);
}

// The rows under the header, up to that of a joined table.
GridRows rows_under(const Grid& grid, std::size_t header) {
  const GridRows rest = grid.rows().subspan(header + 1);
  const std::vector<bool> restated = find_restatements(grid, header);
  const auto first = restated.begin() + static_cast<std::ptrdiff_t>(header) + 1;
  const auto count = static_cast<std::size_t>(std::find(first, restated.end(), true) - first);
  return count == 0 ? rest : rest.first(count);
}

void choose_ends(Interpretation& reading, const ReadOptions& options) {
  reading.asked = options.columns ? asked_columns(options, reading.headings) : std::nullopt;
  reading.ends =
      reading.asked
          ? EndRanking{score_ends(*reading.grid, reading.data, reading.headings, *reading.asked)}
          : rank_ends(*reading.grid, reading.data, reading.headings);
  // Whoever says that it is an edge list means its first two columns, unless others clearly are.
  if (options.format == Format::edge_list && reading.headings.empty() && !reading.ends.is_clear()) {
    reading.ends = {.best = score_ends(*reading.grid, reading.data, {}, {}), .by_default = true};
  }
}

// R's write.table and a printed data frame begin each row with a name that has no heading. But a
// header may just as well lack the heading of a last column of weights.
void allow_for_row_names(Interpretation& reading, const ReadOptions& options) {
  const GridRow& header = reading.grid->rows()[*reading.header_row];
  const GridRows data = reading.data;
  const auto one_more = [&](const GridRow& row) { return row.all_cells == header.all_cells + 1; };
  const auto quoted = [](const GridRow& row) { return row.text.starts_with('"'); };
  if (data.empty() ||
      2 * static_cast<std::size_t>(std::count_if(data.begin(), data.end(), one_more)) <=
          data.size())
    return;
  const Column first(*reading.grid, data, 0);
  const bool indented = header.text.starts_with(' ') && reading.grid->separator() == kBlanks &&
                        !(data[0].text.starts_with(' ') && !first.counts);
  const bool marked = (first.distinct == data.size() || first.counts) &&
                      (indented || (first.whole && std::all_of(data.begin(), data.end(), quoted)));
  if (!marked && (!first.whole || first.index_likeness < 0.6)) return;
  const double unshifted = reading.ends.best.score;
  reading.headings.insert(reading.headings.begin(), "");
  choose_ends(reading, options);
  if (marked) return;
  reading.guessed_row_names =
      reading.ends.best.score > unshifted + 1 && (!options.columns || asks_by_name(options));
  if (reading.guessed_row_names) return;
  reading.headings.erase(reading.headings.begin());
  choose_ends(reading, options);
}

// True for the comma of `"a,b" c`, whatever separates those two cells.
bool is_only_quoted(std::string_view line, char separator) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == separator || (separator == kBlanks && line[at] == '\t')) return false;
    if (line[at] != '"' || (at != 0 && !contains(kSeparators, line[at - 1]))) continue;
    at = line.find('"', at + 1);
    while (at != std::string_view::npos && line.substr(at).starts_with("\"\"")) {
      at = line.find('"', at + 2);
    }
    if (at == std::string_view::npos) return false;
  }
  return true;
}

// Whether a cell looks cut out of its row in the wrong place.
bool is_torn(std::string_view cell, char separator) {
  if (separator != kBlanks) return !is_balanced(cell) || contains(cell, '\t');
  return !is_balanced(cell) ||
         (!cell.empty() && (contains(",;|", cell.back()) || contains(",;|", cell.front())));
}

void score_separator(Interpretation& reading, const Clues& clues) {
  const Grid& grid = *reading.grid;
  const char separator = grid.separator();
  const GridRows rows = reading.data.empty() ? grid.rows() : reading.data;
  const ScoredEnds& ends = reading.ends.best;
  const std::size_t last_end = std::max(ends.columns.source, ends.columns.target);
  std::map<std::size_t, std::size_t> widths;
  std::size_t split = 0;
  std::size_t even = 0;
  std::size_t torn = 0;
  double points = 0;
  for (const GridRow& row : rows) {
    if (row.all_cells < 2 || is_only_quoted(row.text, separator)) continue;
    ++split;
    even = std::max(even, ++widths[row.all_cells]);
    const Word u = row[ends.columns.source];
    const Word v = row[ends.columns.target];
    const auto marks = [&](Word word) {
      const std::string_view cell = grid.text(word);
      return std::count_if(cell.begin(), cell.end(),
                           [](char c) { return contains(kSeparators, c); });
    };
    const auto is_value = [&](Word word) { return grid.kind(word) != CellKind::text; };
    // Any text has words, so blanks explain a row only if what follows the ends is no text.
    const bool explained =
        separator != kBlanks || (last_end == 1 && row.cells.size() >= 2 &&
                                 std::all_of(row.cells.begin() + 2, row.cells.end(), is_value));
    const bool numeric = is_whole(grid.kind(u)) && is_whole(grid.kind(v));
    points += (marks(u) == marks(v) && explained ? kEndsAlike : 0) + (numeric ? kNumericEnds : 0);
    const bool cuts_tabbed = !explained && !(numeric && last_end == 1) && contains(row.text, '\t');
    const bool cuts_name = !contains(row.text, '"') &&
                           (is_torn(grid.text(u), separator) || is_torn(grid.text(v), separator));
    torn += cuts_tabbed || cuts_name ? 1 : 0;
  }
  points += kSplitRows * static_cast<double>(split) + kEvenRows * static_cast<double>(even) +
            kTornEnds * static_cast<double>(torn);
  const bool named = reading.asked ? asks_by_name(clues.options) : ends.named;
  const bool hinted = clues.hint != Format::edge_list && is_separator_of(clues.hint, separator);
  const bool apart =
      separator == kBlanks && std::min(ends.columns.source, ends.columns.target) + 1 != last_end;
  reading.score = points / static_cast<double>(rows.size()) +
                  kRecurringNames * std::sqrt(ends.sharing) * (apart ? 0.5 : 1) +
                  (named ? kNamedColumns : 0) + (separator != kBlanks ? kNotBlanks : 0) +
                  (hinted ? kFileName : 0);
  reading.even = even == rows.size();
  reading.splits_every_row = split == rows.size();
  // A separator that some rows lack may win all the same: they are then refused, not misread.
  reading.fits =
      (named || 2 * split >= rows.size() || (hinted && split != 0)) && 2 * torn <= rows.size();
}

Interpretation interpret(const Grid& grid, const Clues& clues) {
  Interpretation reading{&grid};
  if (grid.rows().empty()) return reading;
  const ReadOptions& options = clues.options;
  reading.headings = headings_in_comment(grid, clues);
  reading.header_row = header_row_of(grid, clues, reading.headings);
  reading.data = grid.rows();
  if (const auto row = reading.header_row) {
    reading.headings = grid.texts(grid.rows()[*row]);
    reading.data = rows_under(grid, *row);
  }
  choose_ends(reading, options);
  if (const auto row = reading.header_row) {
    allow_for_row_names(reading, options);
    reading.header_is_sure = options.header || clues.header_comes_first || asks_by_name(options) ||
                             header_evidence(grid, *row) >= kSureHeader;
  }
  score_separator(reading, clues);
  return reading;
}

}  // namespace

std::vector<Interpretation> rank_interpretations(const Sample& sample, const ReadOptions& options,
                                                 Format hint, char given, Expect expect) {
  const std::string_view comment = sample.comment;
  const Clues clues{options, hint,
                    comment.substr(std::min(comment.find_first_not_of("#% "), comment.size())),
                    expect == Expect::frame};
  const std::optional<Format> asked = options.format;
  std::vector<Interpretation> readings;
  for (const char separator : given != '\0' ? std::string_view(&given, 1) : kSeparators) {
    const bool last = separator == given || separator == kBlanks;
    if (!last && !contains(sample.text, separator)) continue;
    Interpretation reading = interpret(sample.grid(separator), clues);
    // Rows that are indented by a tab have nothing in their first cell.
    const auto lacks_an_end = [&](const GridRow& row) {
      return row[reading.asked->source] == 0 || row[reading.asked->target] == 0;
    };
    if (!last && reading.asked && reading.headings.empty() &&
        std::all_of(reading.data.begin(), reading.data.end(), lacks_an_end))
      continue;
    if (last || reading.fits || reading.splits_every_row) readings.push_back(std::move(reading));
  }
  // Blanks would only close up the empty cells between tabs, unless spaces separate too.
  const Interpretation& tabbed = readings.front();
  const auto has_spaced_end = [&](const GridRow& row) {
    const auto [source, target, certain] = tabbed.ends.best.columns;
    return contains(tabbed.grid->text(row[source]), ' ') ||
           contains(tabbed.grid->text(row[target]), ' ');
  };
  if (readings.size() > 1 && tabbed.grid->separator() == '\t' && tabbed.even &&
      (!readings.back().even ||
       std::none_of(tabbed.data.begin(), tabbed.data.end(), has_spaced_end))) {
    readings.pop_back();
  }
  const auto obeys = [&](const Interpretation& reading) {
    return asked && reading.fits && is_separator_of(*asked, reading.grid->separator());
  };
  if (std::any_of(readings.begin(), readings.end(), obeys)) {
    std::erase_if(readings, [&](const Interpretation& reading) { return !obeys(reading); });
  }
  std::stable_sort(readings.begin(), readings.end(),
                   [](auto& a, auto& b) { return a.score > b.score; });
  return readings;
}

}  // namespace isthmus::io::detail
