#include "text/text.hpp"

namespace isthmus::io::detail {

std::string_view take_line(std::string_view& text) {
  const std::string_view line(text.begin(), std::ranges::find_if(text, is_line_end));
  text.remove_prefix(line.size());
  if (!take_prefix(text, "\r\n") && !text.empty()) text.remove_prefix(1);
  return line;
}

std::string_view skip_comments(std::string_view text, std::string_view marks) {
  for (text = trim(text); !text.empty() && contains(marks, text.front()); text = trim(text)) {
    take_line(text);
  }
  return text;
}

std::size_t count_words(std::string_view line) {
  std::size_t count = 0;
  while (!take_word(line).empty()) ++count;
  return count;
}

bool take_integers(std::string_view& line, int count) {
  while (count > 0 && is_digits(take_word(line))) --count;
  return count == 0;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  return lower;
}

bool is_among(std::string_view text, std::string_view words) {
  const auto same = [](char c, char lower) { return (is_letter(c) ? c | 0x20 : c) == lower; };
  for (;;) {
    const std::string_view word = words.substr(0, words.find('|'));
    if (std::equal(text.begin(), text.end(), word.begin(), word.end(), same)) return true;
    if (word.size() == words.size()) return false;
    words.remove_prefix(word.size() + 1);
  }
}

bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

bool is_plain_integer(std::string_view text) {
  return is_digits(text) && (text.front() != '0' || text.size() == 1);
}

bool is_number(std::string_view text) {
  const auto skip = [&](std::string_view choices) {
    const bool found = !text.empty() && contains(choices, text.front());
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto skip_digits = [&] {
    const std::size_t before = text.size();
    while (!text.empty() && is_digit(text.front())) text.remove_prefix(1);
    return text.size() != before;
  };
  skip("+-");
  bool digits = skip_digits();
  if (skip(".,")) digits |= skip_digits();
  if (digits && skip("eE")) {
    skip("+-");
    digits = skip_digits();
  }
  return digits && text.empty();
}

std::optional<double> to_finite(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc{} || end != text.end() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<double> to_double(std::string_view text) {
  if (!is_number(text)) return std::nullopt;
  take_prefix(text, "+");
  if (!contains(text, ',')) return to_finite(text);
  std::string with_point(text);
  with_point[text.find(',')] = '.';
  return to_finite(with_point);
}

std::string_view whole_of_float(std::string_view text, std::string& buffer) {
  const std::size_t point = text.find('.');
  if (point == std::string_view::npos || point + 1 == text.size()) return {};
  const std::string_view whole = text.substr(0, point);
  if (!is_plain_integer(whole.substr(whole.starts_with('-') ? 1 : 0))) return {};
  if (text.find_first_not_of('0', point + 1) == std::string_view::npos) return whole;
  constexpr double kLargestExact = 0x1p53;
  const auto value = contains(text, "e+") ? to_double(text) : std::nullopt;
  if (!value || *value != std::trunc(*value) || std::abs(*value) > kLargestExact) return {};
  return buffer = std::to_string(static_cast<std::int64_t>(*value));
}

char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const std::size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < more) return kNotUtf8;
  char32_t character = lead & (0x3FU >> more);
  for (const char c : text.substr(0, more)) {
    if ((c & 0xC0) != 0x80) return kNotUtf8;
    character = character << 6 | (c & 0x3F);
  }
  const bool overlong = (more == 2 && character < 0x800) || (more == 3 && character < 0x10000);
  const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
  if (overlong || surrogate || character > 0x10FFFF) return kNotUtf8;
  text.remove_prefix(more);
  return character;
}

void append_character(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  int more = character >= 0x10000 ? 3 : character >= 0x800 ? 2 : 1;
  text += static_cast<char>(0xFF80U >> more | character >> (6 * more));
  while (more-- > 0) text += static_cast<char>(0x80 | (character >> (6 * more) & 0x3F));
}

bool is_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return (c & 0x80) == 0; });
}

bool is_utf8(std::string_view text) {
  if (is_ascii(text)) return true;
  while (!text.empty()) {
    if (take_character(text) == kNotUtf8) return false;
  }
  return true;
}

std::string from_windows_1252(std::string_view text) {
  // Bytes 0x80 to 0x9F; all others stand for the code point of their own value.
  constexpr std::u32string_view kDiffering = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(kDiffering.size() == 32);
  std::string utf8;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    append_character(utf8, byte >= 0x80 && byte < 0xA0 ? kDiffering[byte - 0x80] : byte);
  }
  return utf8;
}

std::string as_utf8(std::string_view text) {
  return is_utf8(text) ? std::string(text) : from_windows_1252(text);
}

std::string shown(std::string_view text) {
  constexpr int kMostCharacters = 60;
  std::string_view rest = text;
  for (int count = 0; count < kMostCharacters && !rest.empty(); ++count) take_character(rest);
  std::string quoted = "'";
  append_escaped(quoted, text.substr(0, text.size() - rest.size()), Escape::tsv);
  return quoted + (rest.empty() ? "'" : "...'");
}

std::string listed(std::span<const std::string> cells) {
  constexpr std::size_t kMostListed = 20;
  std::string text;
  for (const std::string& cell : cells.first(std::min(cells.size(), kMostListed))) {
    text += (text.empty() ? "" : ", ") + shown(cell);
  }
  return cells.size() > kMostListed ? text + " and more" : text;
}

std::string shell_word(std::string_view text) {
  std::string word = escaped(text, Escape::tsv);
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || contains("_-+.,:=/", c);
  };
  if (std::all_of(word.begin(), word.end(), is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) c == '\'' ? quoted += "'\\''" : quoted += c;
  return quoted + '\'';
}

std::string counted(std::uint64_t count, std::string_view one, std::string_view many) {
  std::string text = std::to_string(count);
  for (std::size_t at = text.size(); at > 3; at -= 3) text.insert(at - 3, 1, ',');
  text += ' ';
  if (count == 1) return text.append(one);
  return many.empty() ? text.append(one) + 's' : text.append(many);
}

}  // namespace isthmus::io::detail
