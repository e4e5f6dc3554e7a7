#pragma once

#include <isthmus/io/escape.hpp>

#include "support.hpp"

namespace isthmus::io::detail {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_space(char c) { return is_blank(c) || is_line_end(c); }

constexpr bool contains(std::string_view text, char c) {
  return text.find(c) != std::string_view::npos;
}
constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}
inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// Removes the first word from `text`. Empty when none is left.
constexpr std::string_view take_word(std::string_view& text) {
  std::size_t begin = 0;
  while (begin < text.size() && is_space(text[begin])) ++begin;
  std::size_t end = begin;
  while (end < text.size() && !is_space(text[end])) ++end;
  const std::string_view word = text.substr(begin, end - begin);
  text.remove_prefix(end);
  return word;
}

/// Removes `prefix` from `text`, if it is there.
constexpr bool take_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  if (found) text.remove_prefix(prefix.size());
  return found;
}

/// Removes the first line from `text`, with its LF, CRLF or CR.
std::string_view take_line(std::string_view& text);

std::size_t count_words(std::string_view line);
/// Removes words from `line`, and says whether the first `count` are whole numbers.
bool take_integers(std::string_view& line, int count);
/// Removes the blank lines at the start of `text`, and those that begin with one of `marks`.
std::string_view skip_comments(std::string_view text, std::string_view marks);

std::string lower_case(std::string_view text);
/// Whether `text`, in any letter case, is one of `words`, which are in lower case between bars.
bool is_among(std::string_view text, std::string_view words);

bool is_digits(std::string_view text);
/// Digits without a leading zero.
bool is_plain_integer(std::string_view text);
/// With or without a sign, an exponent, and a decimal point or comma.
bool is_number(std::string_view text);
constexpr std::optional<std::uint64_t> to_unsigned(std::string_view digits) {
  std::uint64_t value = 0;
  for (const char c : digits) {
    if (!is_digit(c) || __builtin_mul_overflow(value, 10, &value) ||
        __builtin_add_overflow(value, c - '0', &value))
      return std::nullopt;
  }
  return digits.empty() ? std::nullopt : std::optional(value);
}
/// Takes what is_number() does.
std::optional<double> to_double(std::string_view text);
/// Without a comma or a plus sign, and faster.
std::optional<double> to_finite(std::string_view text);
/// "2" for "2.0" and "2.000e+00", as floating-point columns write whole numbers; otherwise empty.
/// The result lies in `text` or in `buffer`.
std::string_view whole_of_float(std::string_view text, std::string& buffer);

inline constexpr char32_t kNotUtf8 = 0xFFFFFFFF;

/// Removes one character from `text`, which is not empty, or one byte if that gives kNotUtf8.
char32_t take_character(std::string_view& text);
void append_character(std::string& text, char32_t character);
bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);
std::string from_windows_1252(std::string_view text);
/// The text itself if it is UTF-8, and otherwise read as Windows-1252.
std::string as_utf8(std::string_view text);

/// Replaces `&#246;`, `&#xF6;` and `&ouml;` by their characters. Unknown entities stay as typed.
std::string without_entities(std::string_view text);

constexpr std::size_t longest_escaped(std::size_t bytes) { return 6 * bytes + 3; }

/// Returns the end of what it wrote.
char* write_escaped(char* out, std::string_view text, Escape escape);

/// A character that could break a row or steer a terminal, or a byte that is not UTF-8.
bool is_unsafe(char32_t character);
bool looks_like_formula(std::string_view text);

/// A user's text for a message: shortened, escaped and in quotes.
std::string shown(std::string_view text);
/// "'a', 'b', 'c'", shortened if there are many.
std::string listed(std::span<const std::string> cells);
/// Escaped, and in quotes if a shell needs them.
std::string shell_word(std::string_view text);
/// "1 line", "1,024 lines".
std::string counted(std::uint64_t count, std::string_view one, std::string_view many = {});

}  // namespace isthmus::io::detail
