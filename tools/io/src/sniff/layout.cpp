// Turns the best interpretation of a table into its layout, a note, or a refusal.
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

std::string pair_title(const Texts& headings, EndpointColumns pair) {
  if (pair.right() >= headings.size() || headings[pair.source].empty() ||
      headings[pair.target].empty())
    return fmt::format("columns {} and {}", pair.source + 1, pair.target + 1);
  return fmt::format("the columns {} and {}", shown(headings[pair.source]),
                     shown(headings[pair.target]));
}

// The columns of a frame have names, and no positions.
Setting option_for(const Interpretation& table, const Clues& clues, EndpointColumns pair) {
  if (clues.is_frame && pair.right() < table.headings.size())
    return option("columns", table.headings[pair.source], table.headings[pair.target]);
  return option("columns", pair.source + 1, pair.target + 1);
}

// A name such as "#python" at the start of the first row makes it a comment.
void doubt_comment(Reading& reading, const Sample& sample, const Interpretation& table) {
  const Texts cells = split_line(sample.comment, table.grid->separator);
  if (cells.empty() || is_plain_comment(sample.comment) || !table.headings.empty()) return;
  const bool has_name =
      table.grid->has(cells[0]) || (cells.size() > 1 && table.grid->has(cells[1]));
  if (table.data.empty() ? sample.comment.find_first_of("#%", 1) != std::string_view::npos
                         : cells.size() == table.data[0].width() && has_name) {
    reading.doubt("line {} was skipped as a comment; if {} is a name, put it in quotes",
                  sample.comment_line, shown(cells[0]));
  }
}

void check_asked_columns(const Reading& reading, const Texts& headings, std::uint64_t line) {
  if (const auto asked = asked_columns(reading.options(), headings)) {
    if (asked->source != asked->target) return;
    reading.fail(0, "{} names the same column twice", option("columns"));
  }
  const auto& [first, second] = *reading.options().columns;
  const std::string& unknown = HeadingIndex(headings).find(first) ? second : first;
  if (headings.empty() || unknown == "0")
    reading.fail(0, "{} needs a header to find {}; positions count from 1", option("columns"),
                 shown(unknown));
  reading.fail(line, "no column is called {}; the header has {}", shown(unknown), listed(headings));
}

// Names that hold the separator, without quotes, leave open brackets.
void refuse_torn_names(const Reading& reading, const Interpretation& table, const Clues& clues) {
  const auto is_open = [&](const Row& row) {
    return !all_of(table.ends.in(row), is_balanced, &Cell::text) && !contains(row.text, '"') &&
           is_balanced(row.text);
  };
  const auto open = std::ranges::find_if(table.data, is_open);
  const bool is_plain_list = table.headings.empty() && table.grid->separator == kBlanks;
  if (open == table.data.end() || !(is_plain_list || all_of(table.data, is_open))) return;
  reading.fail(open->line,
               "the separator cuts through the brackets of {}; put such names in quotes, or tabs "
               "between them; {} reads the cells as they are",
               shown(open->text), option_for(table, clues, table.ends));
}

// Between blanks, a name with a space pushes its other words past the ends.
void refuse_spaced_names(const Reading& reading, const Interpretation& table) {
  const Row& narrowest = *std::ranges::min_element(table.data, {}, &Row::width);
  if (narrowest.width() < 2) return;
  const bool headed = !table.headings.empty();
  const std::size_t left = headed ? table.ends.left() : 0;
  const std::size_t right = headed ? table.ends.right() : 1;
  std::vector<bool> is_end(table.grid->word_count());
  std::vector<bool> stands_alone = is_end;
  for (const Row& row : table.data) {
    is_end[row[left].word] = is_end[row[right].word] = true;
    if (row.width() == narrowest.width())
      stands_alone[row[left].word] = stands_alone[row[right].word] = true;
  }
  // In "Ann Lee Bo Ray", the first names pair up and so do the last.
  const bool two_words_each =
      narrowest.width() >= std::max<std::size_t>(4, table.headings.size() + 2) &&
      all_of(std::span(narrowest.cells).first(4), &Cell::is_name) &&
      (headed || table.ends == EndpointColumns{0, 2}) && score_ends(table, {1, 3}).sharing > 0;
  const auto is_capital = [](Cell cell) { return cell.text >= "A" && cell.text < "["; };
  const Cell usual = narrowest[right + 1];
  for (const Row& row : table.data) {
    const Cell next = row[right + 1];
    if (!next.is_name() || is_comment(next.text)) continue;
    const bool goes_on =
        is_capital(row[right]) && is_capital(next) && !stands_alone[row[right].word];
    const bool pushed = !usual.is_name() && (headed || usual.word != 0 || goes_on ||
                                             is_end[next.word] || is_end[row.cells.back().word]);
    const bool is_wide =
        row.width() > narrowest.width() && (pushed || (!headed && table.ends.right() != 1));
    if (is_wide || two_words_each ||
        (!headed && begins_like(row.cells.back().text, "{}|{'~|{\"~"))) {
      reading.fail(row.line,
                   "the row {} has more than two names, or names with spaces; put those in "
                   "quotes, or tabs or commas between them; {} reads just two words of each row",
                   shown(row.text), option("columns", left + 1, right + 1));
    }
  }
}

void use_header(Reading& reading, const Interpretation& table, const Clues& clues, Layout& layout) {
  const Row& row = *table.header;
  set_header(layout, row);
  layout.row_names = table.headings.size() > row.width();
  if (layout.row_names) layout.headings = table.headings;
  const Row& narrowest =
      table.data.empty() ? row : *std::ranges::min_element(table.data, {}, &Row::width);
  layout.width = std::max(row.all_cells + (layout.row_names ? 1 : 0), narrowest.width());
  if (const std::size_t above = &row - table.grid->rows.data(); above != 0) {
    reading.assume(
        "took line {} for the header, and the {} above it for a title; {} confirms that, and {} "
        "reads them all as data",
        row.line, counted(above, "row"), option("skip-lines", row.line - 1), option("no-header"));
  } else if (!clues.options.header && !clues.is_frame && !asks_by_name(clues.options) &&
             header_evidence(*table.grid, row) < kSureHeader) {
    reading.assume("took line {}, {}, for a header; {} confirms that, and {} reads it as data",
                   row.line, shown(row.text), option("header"), option("no-header"));
  }
}

void use_first_row(Reading& reading, const Interpretation& table, Layout& layout) {
  const Row& row = table.data[0];
  layout.width = std::max(row.width(), layout.headings.size());
  if (reading.options().header || !layout.headings.empty()) return;
  const auto has_zero = [&](const Row& other) { return other[0] == row[0] || other[1] == row[0]; };
  if (row.width() > 1 && count_positions(row) == row.width() && table.data.size() > 1 &&
      layout.separator != kBlanks &&
      (layout.separator == ',' || none_of(table.data.subspan(1), has_zero))) {
    return reading.assume(
        "read line {}, {}, as a link, though pandas heads columns without names so; {} confirms "
        "that, and {} skips it",
        row.line, shown(row.text), option("no-header"), option("header"));
  }
  layout.doubtful_row = row.texts();
}

// One missing value is enough for pandas to write a whole column of integers as floats.
bool writes_floats(Reading& reading, const Interpretation& table, std::size_t own,
                   std::size_t other) {
  const Column column(table.data, own);
  const auto is_float = [](Cell cell) { return cell.kind == Cell::whole_float; };
  const auto is_other = [&](Cell cell) { return !is_float(cell) && cell.kind > Cell::missing; };
  if (none_of(column.cells, is_float) || any_of(column.cells, is_other)) return false;
  const std::string title = column_title(table.headings, own);
  // NumPy's default is "2.000000000000000000e+00", which nobody means as a name.
  if (contains(column.cells[0].text, "e+")) {
    const auto rounded = std::ranges::find_if(column.cells, is_rounded, &Cell::text);
    if (rounded != column.cells.end())
      reading.remark("{} has ids such as {}, which look rounded; that makes several vertices one",
                     title, shown(rounded->text));
    return true;
  }
  const bool commented = table.header == nullptr && !table.headings.empty();
  if (commented ||
      none_of(table.data, [&](const Row& row) { return row[other].kind == Cell::integer; }))
    return false;
  reading.remark(
      "{} writes whole numbers with a decimal point; they name the same vertices as those without",
      title);
  return true;
}

}  // namespace

void set_header(Layout& layout, const Row& header) {
  layout.headings = header.texts();
  layout.header_line = header.text;
  layout.opening_lines = header.last_line;
}

Layout adopt(Reading& reading, const Sample& sample, const Interpretation& table,
             const Clues& clues) {
  const ReadOptions& options = clues.options;
  const EndPair& ends = table.ends;
  Layout layout{clues.hint, table.grid->separator, {}, sample.opening_lines, table.headings};
  layout.columns = ends;
  doubt_comment(reading, sample, table);
  if (table.grid->rows.empty()) return layout;
  const Row& top = table.header != nullptr ? *table.header : table.data[0];
  if (options.columns)
    check_asked_columns(reading, table.headings,
                        table.header != nullptr ? top.line : sample.opening_lines);
  if (!options.columns && !options.format && !table.data.empty()) {
    refuse_torn_names(reading, table, clues);
    if (layout.separator == kBlanks) refuse_spaced_names(reading, table);
  }
  if (table.confidence == Confidence::unclear) {
    reading.fail(top.line,
                 "it is not clear which two of the columns {} hold the ends of a link; {} takes "
                 "{}, and {} takes {}",
                 listed(table.headings.empty() ? top.texts() : table.headings),
                 option_for(table, clues, ends), pair_title(table.headings, ends),
                 option_for(table, clues, table.rival), pair_title(table.headings, table.rival));
  }

  if (table.header != nullptr) use_header(reading, table, clues, layout);
  if (table.header == nullptr) use_first_row(reading, table, layout);
  const bool unvouched = table.header != nullptr && table.headings.size() > 2 && !ends.named;
  if (!options.columns &&
      (table.confidence != Confidence::sure || unvouched || table.guessed_row_names)) {
    reading.assume("took {} for the ends of each link{}; {} confirms that, or picks others",
                   pair_title(table.headings, ends),
                   table.guessed_row_names ? ", after a row number without a heading" : "",
                   option_for(table, clues, ends));
  }
  if (table.data.empty()) return layout;
  const auto has_numbers = [&](const Row& row) { return all_of(ends.in(row), &Cell::is_whole); };
  layout.first_row_line = table.data[0].line;
  layout.numeric = has_numbers(table.data[0]) && share(table.data, has_numbers) > 0.66;
  layout.floats = {writes_floats(reading, table, ends.source, ends.target),
                   writes_floats(reading, table, ends.target, ends.source)};
  return layout;
}

}  // namespace isthmus::io::detail
