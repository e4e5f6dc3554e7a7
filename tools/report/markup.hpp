#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include <isthmus/io/escape.hpp>

namespace isthmus::report {

inline bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

inline std::size_t count_characters(std::string_view text) {
  return std::count_if(text.begin(), text.end(), starts_character);
}

inline std::string_view first_characters(std::string_view text, std::size_t count) {
  std::size_t seen = 0;
  return {text.begin(), std::find_if(text.begin(), text.end(), [&](char byte) {
            return starts_character(byte) && ++seen > count;
          })};
}

/// The user's text, escaped, and cut so that none can swell the page.
inline std::string markup(std::string_view text, std::size_t most_characters = 200) {
  const std::string_view kept = first_characters(text, most_characters);
  return io::escaped(kept, io::Escape::xml) + (kept.size() == text.size() ? "" : "…");
}

}  // namespace isthmus::report
