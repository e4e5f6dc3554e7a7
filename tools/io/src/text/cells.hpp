#pragma once

#include "text/text.hpp"

namespace isthmus::io::detail {

class Lines;

/// As a separator, stands for any run of spaces and tabs.
inline constexpr char kBlanks = ' ';

/// Starts with `#` or `%`. Under a header it may be a row all the same.
bool is_comment(std::string_view line);
/// A comment whose mark is not the start of a word.
bool is_plain_comment(std::string_view line);

/// A line such as "---+---" or "|:--|--:|", which programs print under a header.
bool is_rule(std::string_view line);

/// Calls `visit(key, value)` for the items of a cell such as `{'km': 2, 'kind': 'pipe'}`, if it is
/// one.
void for_each_item(std::string_view cell,
                   FunctionRef<void(std::string_view, std::string_view)> visit);

/// Splits a table's rows into cells, with quotes as in RFC 4180. Spaces around a cell are dropped.
class CellSplitter {
 public:
  enum class Outcome : std::uint8_t {
    done,
    open_quote,
    text_after_quote,
    too_many_lines,
    too_long
  };

  explicit CellSplitter(char separator) : separator_(separator) {}

  [[nodiscard]] char separator() const { return separator_; }

  /// Takes further lines from `next_line` while a quote is open.
  Outcome split(std::string_view line, FunctionRef<bool(std::string_view&)> next_line);

  /// Splits a row that must end with its line.
  bool split(std::string_view line) { return split_text(line) == Outcome::done; }
  /// The same, but faster, for the line that starts there in a block of Lines.
  bool split_in_block(const char* line);
  /// Splits the row that begins with `line`, the last that was taken. Refuses broken quotes.
  void split_or_fail(std::string_view line, Lines& lines);

  /// The row as typed, with all its lines.
  [[nodiscard]] std::string_view text() const { return text_; }
  /// Valid while the line is, and until the next split.
  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  /// Splits a row, and gives its cells with their quotes and the spaces around them.
  [[nodiscard]] std::vector<std::string_view> typed_cells(std::string_view row);
  /// The number of cells up to the last one that is not empty.
  [[nodiscard]] std::size_t width() const {
    std::size_t width = cells_.size();
    while (width != 0 && cells_[width - 1].empty()) --width;
    return width;
  }
  /// Empty beyond the last.
  std::string_view operator[](std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view();
  }
  /// Whether a cell lies in text(), and so outlasts the next split.
  [[nodiscard]] bool borrows(std::string_view cell) const {
    return std::less_equal()(text_.data(), cell.data()) &&
           std::less()(cell.data(), text_.data() + text_.size());
  }

 private:
  Outcome split_text(std::string_view text);
  Outcome take_quoted(std::string_view& text);
  [[nodiscard]] std::size_t plain_length(std::string_view text) const;
  [[nodiscard]] bool separates(char c) const {
    return c == separator_ || (c == '\t' && separator_ == kBlanks);
  }

  char separator_;
  std::string_view text_;
  std::vector<std::string_view> cells_;
  std::vector<const char*>* ends_ = nullptr;  // takes where each cell ends, if that is wanted
  std::string joined_;
  std::string unquoted_;
};

}  // namespace isthmus::io::detail
