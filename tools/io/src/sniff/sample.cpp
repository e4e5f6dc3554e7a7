#include "sniff/sample.hpp"

#include "sniff/words.hpp"

namespace isthmus::io::detail {
namespace {

bool is_date_or_time(std::string_view cell) {
  std::string form(cell.substr(0, cell.find_first_of(" T")));
  std::ranges::replace_if(form, is_digit, '9');
  return is_among(form,
                  "9999-99-99|9999/99/99|99/99/9999|9/99/9999|99/9/9999|9/9/9999|99.99.9999|"
                  "99-99-9999|99:99:99|99:99");
}

Cell::Kind kind_of_text(std::string_view cell) {
  if (cell.empty()) return Cell::empty;
  if (is_digits(cell.substr(cell.starts_with('-') ? 1 : 0))) return Cell::integer;
  if (is_number(cell)) return Cell::fraction;
  if (std::ranges::count(kMissingMarks, cell) != 0) return Cell::missing;
  const auto names = [](char c) { return is_letter(c) || is_digit(c) || (c & 0x80) != 0; };
  const bool is_value = (is_digit(cell[0]) && is_date_or_time(cell)) ||
                        is_among(cell, "true|false|yes|no") || cell.starts_with("{'") ||
                        cell.starts_with("{\"") || std::ranges::none_of(cell, names);
  return is_value ? Cell::value : Cell::name;
}

// Removes a line from `text`, with those that its quoted cells run on to under any separator. Gives
// nothing if more text would be needed for that.
std::optional<std::string_view> take_row(std::string_view& text, bool whole,
                                         std::uint64_t& number) {
  const std::string_view all = text;
  std::string_view line = take_line(text);
  ++number;
  for (auto at = is_comment(line) ? line.npos : line.find('"'); at != line.npos;
       at = line.find('"', at + 1)) {
    const std::size_t before = at == 0 ? line.npos : line.find_last_not_of(' ', at - 1);
    const bool may_run_on = before == line.npos || contains(kSeparators, line[before]);
    if (!may_run_on && line[at - 1] != ' ') continue;
    const std::string_view rest = may_run_on ? all : line;
    at = rest.find('"', at + 1);
    while (at != rest.npos && rest.substr(at).starts_with("\"\"")) at = rest.find('"', at + 2);
    if (at == rest.npos && !whole && may_run_on) return std::nullopt;
    if (at == rest.npos || (at + 1 != rest.size() && !contains("\t;|, \r\n", rest[at + 1]))) break;
    for (; line.size() < at; ++number) {
      const std::string_view more = take_line(text);
      line = {all.data(), more.data() + more.size()};
    }
  }
  take_prefix(line, kByteOrderMark);
  return text.empty() && !whole ? std::nullopt : std::optional(line);
}

}  // namespace

Texts split_line(std::string_view line, char separator) {
  CellSplitter splitter(separator);
  Texts cells(splitter.split(line) ? splitter.width() : 0);
  for (std::size_t at = 0; at < cells.size(); ++at) cells[at] = as_utf8(splitter[at]);
  return cells;
}

Texts Row::texts() const {
  Texts all;
  for (const Cell& cell : cells) all.emplace_back(cell.text);
  return all;
}

Grid::Grid(RowSpan unsplit, char between) : separator(between) {
  cell_of("");
  CellSplitter splitter(separator);
  bool after_gap = false;
  for (Row row : unsplit) {
    after_gap = after_gap || row.after_gap;
    // A broken quote is reported when its row is read. Here it only counts against the separator.
    const bool sound = splitter.split(row.text);
    row.all_cells = sound ? splitter.cells().size() : 1;
    // What begins with a mark and has the shape of a row may be one, and is evidence either way.
    const bool fits = sound && !rows.empty() && row.all_cells == rows.back().all_cells;
    if (is_comment(row.text) ? !fits : !rows.empty() && is_rule(row.text)) continue;
    row.cells.resize(sound ? std::min(splitter.width(), kSampleCells) : 0);
    row.after_gap = std::exchange(after_gap, sound && row.cells.empty());
    for (std::size_t at = 0; at < row.width(); ++at) row.cells[at] = cell_of(splitter[at]);
    if (!after_gap) rows.push_back(std::move(row));
  }
}

Cell Grid::cell_of(std::string_view text) {
  if (!is_utf8(text)) return cell_of(as_utf8(text));
  const Word word = words_.intern(text);
  if (word < cells_.size()) return cells_[word];
  Cell& cell = cells_.emplace_back(Cell{texts_.emplace_back(text), -1, word, kind_of_text(text)});
  if (const auto number = to_unsigned(text.substr(cell.stem().size())))
    cell.number = static_cast<double>(*number);
  std::string buffer;
  if (const std::string_view whole = whole_of_float(text, buffer); !whole.empty()) {
    const Cell plain = cell_of(whole);
    cells_[word] = {cells_[word].text, plain.number, plain.word, Cell::whole_float};
  }
  return cells_[word];
}

Sample::Sample(Source& source, std::size_t bytes, std::size_t most_rows,
               std::uint64_t skipped_lines)
    : text(source.peek(bytes)), has_all_text(text.size() < bytes), opening_lines(skipped_lines) {
  constexpr std::size_t kMostLines = 400;

  std::string_view rest = text;
  for (std::string_view after = text; !after.empty(); rest = after, ++opening_lines) {
    const std::string_view line = take_line(after);
    if (is_comment(line)) {
      comment = trim(line);
      comment_line = opening_lines + 1;
    } else if (line.size() == 5 && is_among(line.substr(0, 4), "sep=") && line[4] != '"') {
      separators = line.substr(4);
    } else if (!trim(line).empty()) {
      break;
    }
  }
  const std::string_view first_row = rest;
  bool after_gap = false;
  for (std::uint64_t number = opening_lines; !rest.empty() && unsplit_.size() < most_rows;) {
    const std::uint64_t first = number + 1;
    const auto line = take_row(rest, has_all_text, number);
    if (!line) break;
    after_gap = after_gap || trim(*line).empty();
    if (trim(*line).empty() || is_plain_comment(*line)) continue;
    unsplit_.push_back({*line, first, number, std::exchange(after_gap, false)});
    if (!is_comment(trim(*line))) lines.push_back(line->substr(0, kFirstBytes));
  }
  has_all_rows = has_all_text && trim(rest).empty();
  has_all_lines = has_all_rows && lines.size() <= kMostLines;
  lines.resize(std::min(lines.size(), kMostLines));
  if (lines.empty() && !has_all_text && !trim(first_row).empty())
    lines.push_back(trim(first_row).substr(0, kFirstBytes));
}

const Grid& Sample::grid(char separator) const {
  return grids_.try_emplace(separator, unsplit_, separator).first->second;
}

Texts Sample::commented_cells(char separator) const {
  const std::size_t first = std::min(comment.find_first_not_of("#% "), comment.size());
  return split_line(comment.substr(first), separator);
}

}  // namespace isthmus::io::detail
