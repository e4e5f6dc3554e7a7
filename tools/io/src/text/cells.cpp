#include "text/cells.hpp"

#include "text/digits.hpp"
#include "text/lines.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::string_view kNoBreakSpace = "\xC2\xA0";

std::string_view trim_cell(std::string_view cell) {
  cell = trim(cell);
  while (take_prefix(cell, kNoBreakSpace)) cell = trim(cell);
  for (; cell.ends_with(kNoBreakSpace); cell = trim(cell)) cell.remove_suffix(kNoBreakSpace.size());
  return cell;
}

// Whether a cell that begins or ends so may need more than a cut at the separators.
bool is_odd(char edge) {
  static constexpr auto kIsOdd = [] {
    std::array<bool, 256> table{};
    for (const unsigned char c : std::string_view(" \t\"'({\xC2\xA0")) table[c] = true;
    return table;
  }();
  return kIsOdd[static_cast<unsigned char>(edge)];
}

// The length of a name such as "(0, 1)" at the start of `text`, or 0.
std::size_t tuple_length(std::string_view text) {
  constexpr std::size_t kLongestTuple = 256;
  int depth = 0;
  for (std::size_t at = 0; at < std::min(text.size(), kLongestTuple); ++at) {
    if (is_blank(text[at]) && text[at - 1] != ',') break;
    depth += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
    if (depth == 0) return at + 1 == text.size() || is_blank(text[at + 1]) ? at + 1 : 0;
  }
  return 0;
}

// Removes one of Python's literals from a dictionary, with the mark after it. A string loses its
// quotes.
std::string take_literal(std::string_view& rest) {
  std::string text;
  char quote = '\0';
  for (int depth = 0; !rest.empty();) {
    const char c = rest[0];
    rest.remove_prefix(1);
    if (quote == '\0' && depth == 0 && contains(":,}", c)) break;
    if (quote == '\0') depth += contains("([{", c) ? 1 : contains(")]}", c) ? -1 : 0;
    if (c == '\\' && !rest.empty() && contains("\\'", rest[0])) {
      text += rest[0];
      rest.remove_prefix(1);
      continue;
    }
    const bool is_quote = quote == '\0' ? c == '\'' || c == '"' : c == quote;
    if (is_quote) quote = quote == '\0' ? c : '\0';
    if (!is_quote || depth != 0) text += c;
  }
  return std::string(trim(text));
}

}  // namespace

void for_each_item(std::string_view cell,
                   FunctionRef<void(std::string_view, std::string_view)> visit) {
  if (!take_prefix(cell, "{")) return;
  for (std::string key; !(key = take_literal(cell)).empty();) visit(key, take_literal(cell));
}

bool is_comment(std::string_view line) {
  while (line.starts_with(' ')) line.remove_prefix(1);
  return line.starts_with('#') || line.starts_with('%');
}

bool is_plain_comment(std::string_view line) {
  if (!is_comment(line)) return false;
  const std::size_t after = line.find_first_not_of("#%", line.find_first_not_of(' '));
  return after == std::string_view::npos || is_blank(line[after]);
}

bool is_rule(std::string_view line) {
  return contains(line, "--") && line.find_first_not_of("-+|:= \t") == std::string_view::npos;
}

CellSplitter::Outcome CellSplitter::split(std::string_view line,
                                          FunctionRef<bool(std::string_view&)> next_line) {
  Outcome outcome = split_text(line);
  if (outcome != Outcome::open_quote || separator_ == kBlanks) return outcome;
  joined_ = line;
  for (std::size_t lines = 1; outcome == Outcome::open_quote; ++lines) {
    cells_.clear();
    if (!next_line(line)) return outcome;
    if (lines == kMostLinesInRow) return Outcome::too_many_lines;
    if (joined_.size() + line.size() >= kLongestLine) return Outcome::too_long;
    // The line begins inside quotes, so after a quote of its own it shows whether the row ends.
    const std::size_t seam = joined_.size();
    (joined_ += '"') += line;
    outcome = split_text(std::string_view(joined_).substr(seam));
    joined_[seam] = '\n';
  }
  return split_text(joined_);
}

// Cuts at each separator, sixteen bytes at a time. That is right unless a cell begins or ends
// oddly.
bool CellSplitter::split_in_block(const char* const line) {
  cells_.clear();
  const char other = separator_ == kBlanks ? '\t' : separator_;
  bool is_plain = true;
  const char* start = line;
  unsigned stops = 0;
  for (const char* at = line; stops == 0; at += 16) {
    stops = bytes_equal(at, '\n') | bytes_equal(at, '\r') | bytes_equal(at, '\0');
    unsigned ends =
        (stops | bytes_equal(at, separator_) | bytes_equal(at, other)) & (stops ^ (stops - 1));
    for (; ends != 0; ends &= ends - 1) {
      const std::string_view cell = cells_.emplace_back(start, at + std::countr_zero(ends));
      is_plain &=
          cell.empty() ? separator_ != kBlanks : !is_odd(cell.front()) && !is_odd(cell.back());
      start = cell.end() + 1;
    }
  }
  text_ = {line, start - 1};
  return *text_.end() != '\0' && (is_plain || split(text_));
}

void CellSplitter::split_or_fail(std::string_view line, Lines& lines) {
  if (split_in_block(line.data()) && text_.size() == line.size()) return;
  const std::uint64_t first = lines.number();
  const Reading& reading = lines.reading();
  const Outcome outcome = split(line, [&](std::string_view& more) { return lines.next(more); });
  if (outcome == Outcome::done) return;
  if (outcome == Outcome::open_quote) reading.fail(first, "a quote is opened and never closed");
  if (outcome == Outcome::text_after_quote)
    reading.fail(first, "text follows a closing quote; a quote inside a cell is written \"\"");
  reading.fail(first, "a quote is opened and not closed within the limit of {} for a row",
               outcome == Outcome::too_long ? fmt::format("{} MiB", kLongestLine >> 20)
                                            : counted(kMostLinesInRow, "line"));
}

std::vector<std::string_view> CellSplitter::typed_cells(std::string_view row) {
  std::vector<const char*> ends;
  ends_ = &ends;
  split_text(row);
  ends_ = nullptr;
  std::vector<std::string_view> typed;
  for (std::size_t at = 0; at < ends.size(); ++at) {
    typed.emplace_back(at == 0 ? row.data() : ends[at - 1] + 1, ends[at]);
    if (separator_ == kBlanks) typed.back() = trim(typed.back());
  }
  return typed;
}

CellSplitter::Outcome CellSplitter::split_text(std::string_view text) {
  text_ = text;
  cells_.clear();
  unquoted_.clear();
  for (;; text.remove_prefix(1)) {
    while (!text.empty() && is_blank(text[0]) && (separator_ == kBlanks || !separates(text[0]))) {
      text.remove_prefix(1);
    }
    if (text.empty() && separator_ == kBlanks) break;
    const std::size_t before = cells_.size();
    if (const Outcome outcome = text.starts_with('"') ? take_quoted(text) : Outcome::done;
        outcome != Outcome::done)
      return outcome;
    if (cells_.size() == before) {
      const std::size_t length = plain_length(text);
      cells_.push_back(trim_cell(text.substr(0, length)));
      text.remove_prefix(length);
    }
    if (ends_ != nullptr) ends_->push_back(text.data());
    if (text.empty()) break;
  }
  return Outcome::done;
}

// NetworkX writes tuples as names, and ends a line with a dictionary, without quoting either.
inline std::size_t CellSplitter::plain_length(std::string_view text) const {
  if (text.starts_with('{') && cells_.size() >= 2 &&
      (separator_ == kBlanks || (text.starts_with("{'") && text.ends_with('}')))) {
    return text.size();
  }
  if (text.starts_with('(') && separator_ == kBlanks) {
    if (const std::size_t length = tuple_length(text); length != 0) return length;
  }
  // PyPSA and PostGIS put well-known text between single quotes.
  if (text.starts_with("'LINESTRING") || text.starts_with("'MULTILINESTRING")) {
    const std::size_t end = std::min(text.find('\'', 1), text.size() - 1) + 1;
    if (text[end - 1] == '\'' && (end == text.size() || separates(text[end]))) return end;
  }
  const char other = separator_ == kBlanks ? '\t' : separator_;
  std::size_t length = 0;
  while (length < text.size() && text[length] != separator_ && text[length] != other) ++length;
  return length;
}

// Leaves a cell such as `"Red" Adair` alone: its quotes are part of the name.
CellSplitter::Outcome CellSplitter::take_quoted(std::string_view& text) {
  std::size_t close = text.find('"', 1);
  bool doubled = false;
  while (close != std::string_view::npos && text.substr(close).starts_with("\"\"")) {
    doubled = true;
    close = text.find('"', close + 2);
  }
  if (close == std::string_view::npos) return Outcome::open_quote;
  std::string_view cell = text.substr(1, close - 1);
  std::string_view rest = text.substr(close + 1);
  while (!rest.empty() && is_blank(rest[0]) && !separates(rest[0])) rest.remove_prefix(1);
  if (!rest.empty() && !separates(rest[0])) {
    const bool literal =
        std::ranges::none_of(cell, [&](char c) { return separates(c) || c == '\n'; });
    return literal ? Outcome::done : Outcome::text_after_quote;
  }
  if (doubled) {
    if (unquoted_.empty()) unquoted_.reserve(text.size());  // so that cells can point into it
    const std::size_t begin = unquoted_.size();
    for (std::size_t at = 0; at < cell.size(); at += cell[at] == '"' ? 2 : 1) unquoted_ += cell[at];
    cell = std::string_view(unquoted_).substr(begin);
  }
  cells_.push_back(cell);
  text = rest;
  return Outcome::done;
}

}  // namespace isthmus::io::detail
