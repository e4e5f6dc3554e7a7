#include "sniff/sample.hpp"

#include "sniff/words.hpp"

namespace isthmus::io::detail {
namespace {

// Begins like "2024-05-01", "1/5/2024" or "12:30".
bool is_date(std::string_view cell) {
  std::string pattern(cell.substr(0, 11));
  std::replace_if(pattern.begin(), pattern.end(), is_digit, '9');
  const auto begins = [&](std::string_view form) {
    return pattern.starts_with(form) &&
           (pattern.size() == form.size() || contains(" T", pattern[form.size()]));
  };
  constexpr std::string_view kForms[] = {"9999-99-99", "9999/99/99", "99/99/9999", "9/99/9999",
                                         "99/9/9999",  "9/9/9999",   "99.99.9999", "99-99-9999",
                                         "99:99:99",   "99:99"};
  return std::any_of(std::begin(kForms), std::end(kForms), begins);
}

CellKind kind_of_cell(std::string_view cell) {
  if (cell.empty()) return CellKind::empty;
  if (is_digits(cell.substr(cell.starts_with('-') ? 1 : 0))) return CellKind::integer;
  if (is_number(cell)) return CellKind::fraction;
  if (std::find(std::begin(kMissingMarks), std::end(kMissingMarks), cell) !=
      std::end(kMissingMarks)) {
    return CellKind::missing;
  }
  if (is_digit(cell[0]) && is_date(cell)) return CellKind::date;
  if (cell.size() <= 5 && is_among(cell, "true|false|yes|no")) return CellKind::flag;
  if (cell.starts_with("{'") || cell.starts_with("{\"") || cell == "{}") return CellKind::bag;
  const auto names = [](char c) { return is_letter(c) || is_digit(c) || (c & 0x80) != 0; };
  return std::any_of(cell.begin(), cell.end(), names) ? CellKind::text : CellKind::symbol;
}

// Removes a line from `text`, with those that its quoted cells run on to under any separator. Gives
// nothing if more text would be needed for that.
std::optional<std::string_view> take_row(std::string_view& text, bool whole,
                                         std::uint64_t& number) {
  const char* const begin = text.data();
  std::string_view line = take_line(text);
  ++number;
  for (auto at = is_comment(line) ? line.npos : line.find('"'); at != line.npos;
       at = line.find('"', at + 1)) {
    const std::size_t before = at == 0 ? line.npos : line.find_last_not_of(' ', at - 1);
    const bool may_run_on = before == line.npos || contains(kSeparators, line[before]);
    if (!may_run_on && line[at - 1] != ' ') continue;
    const std::string_view rest =
        may_run_on ? std::string_view(begin, text.data() + text.size()) : line;
    std::size_t close = rest.find('"', at + 1);
    while (close != rest.npos && rest.substr(close).starts_with("\"\""))
      close = rest.find('"', close + 2);
    if (close == rest.npos && !whole && may_run_on) return std::nullopt;
    if (close == rest.npos ||
        (close + 1 != rest.size() && !contains("\t;|, \r\n", rest[close + 1])))
      break;
    for (at = close; line.size() < close; ++number) {
      const std::string_view more = take_line(text);
      line = {begin, more.data() + more.size()};
    }
  }
  if (line.starts_with(kByteOrderMark)) line.remove_prefix(kByteOrderMark.size());
  return text.empty() && !whole ? std::nullopt : std::optional(line);
}

}  // namespace

bool is_balanced(std::string_view cell) {
  const auto count = [&](char c) { return std::count(cell.begin(), cell.end(), c); };
  return cell.find_first_of("()[]{}") == std::string_view::npos ||
         (count('(') + count('[') == count(')') + count(']') && count('{') == count('}'));
}

Grid::Grid(std::string_view text, bool whole, char separator, std::size_t most_rows,
           std::uint64_t line)
    : separator_(separator) {
  add("");
  CellSplitter splitter(separator);
  bool after_gap = false;
  while (rows_.size() < most_rows && !text.empty()) {
    GridRow row{.line = line + 1, .after_gap = after_gap};
    const auto typed = take_row(text, whole, line);
    if (!typed) break;
    row.text = *typed;
    // What begins with a mark and has the shape of a row may be one, and is evidence either way.
    if (is_comment(row.text) &&
        (is_plain_comment(row.text) || rows_.empty() || !splitter.split(row.text) ||
         splitter.cells().size() != rows_.back().all_cells)) {
      continue;
    }
    if (!rows_.empty() && is_rule(row.text)) continue;
    const bool sound = splitter.split(row.text);
    const std::size_t width = sound ? std::min(splitter.width(), kSampleCells) : 0;
    after_gap = sound && width == 0;
    if (after_gap) continue;
    row.last_line = line;
    // A broken quote is reported when its row is read. Here it only counts against the separator.
    row.all_cells = sound ? splitter.cells().size() : 1;
    row.cells.reserve(width);
    for (const std::string_view cell : std::span(splitter.cells()).first(width)) {
      row.cells.push_back(is_ascii(cell) ? add(cell) : add(as_utf8(cell)));
    }
    rows_.push_back(std::move(row));
  }
  whole_ = whole && text.empty();
}

Word Grid::add(std::string_view cell) {
  const Word word = words_.intern(cell);
  if (word < facts_.size()) return word;
  facts_.push_back({kind_of_cell(cell), word});
  std::string buffer;
  if (const std::string_view whole = whole_of_float(cell, buffer); !whole.empty()) {
    const Word plain = add(whole);
    facts_[word] = {CellKind::whole_float, plain};
  }
  return word;
}

std::vector<std::string> Grid::texts(const GridRow& row) const {
  std::vector<std::string> cells;
  cells.reserve(row.cells.size());
  for (const Word word : row.cells) cells.emplace_back(text(word));
  return cells;
}

Sample::Sample(Source& source, std::size_t bytes, std::size_t most_rows,
               std::uint64_t skipped_lines)
    : text(source.peek(bytes)),
      whole_text(text.size() < bytes),
      opening_lines(skipped_lines),
      rows_(text),
      most_rows_(most_rows) {
  constexpr std::size_t kMostLines = 400;
  for (std::string_view rest = text; !rest.empty(); rows_ = rest, ++opening_lines) {
    const std::string_view line = take_line(rest);
    if (is_comment(line)) {
      comment = trim(line);
      comment_line = opening_lines + 1;
    } else if (line.size() == 5 && lower_case(line).starts_with("sep=") && line[4] != '"') {
      stated_separator = line[4];
    } else if (!trim(line).empty()) {
      break;
    }
  }
  std::string_view rest = rows_;
  for (std::uint64_t number = 0; !rest.empty() && lines.size() < kMostLines;) {
    const std::string_view start = rest;
    const auto line = take_row(rest, whole_text, number);
    const std::string_view content = trim(line.value_or(start));
    const bool is_row = !content.empty() && !contains("#%", content.front());
    if (is_row && !line) cut_line = start;
    if (!line) break;
    if (is_row) lines.push_back(*line);
  }
  whole = whole_text && trim(rest).empty();
}

const Grid& Sample::grid(char separator) const {
  return grids_.try_emplace(separator, rows_, whole_text, separator, most_rows_, opening_lines)
      .first->second;
}

}  // namespace isthmus::io::detail
