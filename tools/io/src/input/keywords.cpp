#include "input/keywords.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <isthmus/io/format.hpp>

#include "text.hpp"

namespace isthmus::io::detail {
namespace {

// The keyword's value if `word`, which follows the flag, is one, and otherwise nothing.
std::string keyword_value(std::string_view flag, std::string_view word) {
  const bool field = word.starts_with('{') && word.ends_with('}');
  if (flag == "skip-lines") return field || is_digits(word) || word == "N" ? std::string(word) : "";
  if (const std::size_t comma = word.find(','); flag == "columns" && comma != word.npos) {
    return fmt::format("({}, {})", word.substr(0, comma), word.substr(comma + 1));
  }
  if (const std::size_t sign = word.find('='); flag == "where" && sign != word.npos) {
    return fmt::format(R"(dict({}="{}"))", word.substr(0, sign), word.substr(sign + 1));
  }
  const bool known = (flag == "repeats" && is_one_of(word, {"keep", "pair", "merge"})) ||
                     (flag == "format" && format_named(word)) ||
                     (flag == "label" && is_one_of(word, {"label", "name"}));
  return field || known ? fmt::format("\"{}\"", word) : "";
}

// The word after a space, without the punctuation of its sentence.
std::string_view next_word(std::string_view text) {
  if (!text.starts_with(' ')) return {};
  std::string_view word = take_word(text);
  while (!word.empty() && contains(",;.:)", word.back())) word.remove_suffix(1);
  return word;
}

}  // namespace

std::string with_keywords(std::string_view text) {
  std::string spelled;
  for (std::size_t at = text.find("--"); at != text.npos; at = text.find("--")) {
    spelled += text.substr(0, at);
    text.remove_prefix(at + 2);
    const std::string_view flag =
        text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-"));
    text.remove_prefix(flag.size());
    if (flag == "header" || flag == "strict") {
      spelled.append(flag).append("=True");
    } else if (flag == "no-header") {
      spelled += "header=False";
    } else if (is_one_of(flag, {"columns", "encoding", "format", "label", "repeats", "skip-lines",
                                "where"})) {
      const std::string_view word = next_word(text);
      const std::string value = keyword_value(flag, word);
      if (!value.empty()) text.remove_prefix(1 + word.size());
      spelled.append(flag == "skip-lines" ? "skip_lines" : flag).append("=").append(value);
    } else {
      spelled.append("--").append(flag);
    }
  }
  return spelled.append(text);
}

}  // namespace isthmus::io::detail
