#include <isthmus/io/escape.hpp>

#include "text/text.hpp"

namespace isthmus::io {
namespace detail {
namespace {

char* put(char* out, std::string_view text) { return std::copy(text.begin(), text.end(), out); }

char* put_hex(char* out, std::string_view prefix, char32_t value, int digits) {
  out = put(out, prefix);
  while (digits-- > 0) *out++ = "0123456789abcdef"[value >> (4 * digits) & 15];
  return out;
}

char* put_backslashed(char* out, char32_t character, std::string_view bytes) {
  if (character == '\t') return put(out, "\\t");
  if (character == '\n') return put(out, "\\n");
  if (character == '\r') return put(out, "\\r");
  if (bytes.size() == 1) return put_hex(out, "\\x", static_cast<unsigned char>(bytes[0]), 2);
  return put_hex(out, "\\u", character, 4);
}

// Whether a backslash before `rest` would read as the start of an escape.
bool completes_escape(std::string_view rest) {
  if (rest.empty()) return false;
  if (rest[0] == 'x' || rest[0] == 'u') {
    const std::size_t digits = rest[0] == 'x' ? 2 : 4;
    return rest.size() > digits &&
           rest.substr(1, digits).find_first_not_of("0123456789abcdef") == std::string_view::npos;
  }
  return contains("tnr\\", rest[0]) || is_unsafe(take_character(rest));
}

// Copies `text`, and has `special(out, character, bytes, rest)` write the unsafe and `marked` ones.
template <class Special>
char* rewrite(char* out, std::string_view text, std::string_view marked, const Special& special) {
  while (!text.empty()) {
    if (is_letter(text[0]) || is_digit(text[0])) {
      *out++ = text[0];
      text.remove_prefix(1);
      continue;
    }
    const std::string_view before = text;
    const char32_t character = take_character(text);
    const std::string_view bytes = before.substr(0, before.size() - text.size());
    const bool plain = !is_unsafe(character) && !contains(marked, bytes[0]);
    out = plain ? put(out, bytes) : special(out, character, bytes, text);
  }
  return out;
}

char* tsv_special(char* out, char32_t character, std::string_view bytes, std::string_view rest) {
  if (character == '\\') return put(out, completes_escape(rest) ? "\\\\" : "\\");
  return put_backslashed(out, character, bytes);
}

char* csv_special(char* out, char32_t character, std::string_view bytes, std::string_view) {
  if (character == '"') return put(out, "\"\"");
  if (character == '\t' || character == '\n') return put(out, bytes);
  return put_backslashed(out, character, bytes);
}

char* json_special(char* out, char32_t character, std::string_view bytes, std::string_view) {
  if (character == '"' || character == '\\') return put(put(out, "\\"), bytes);
  return put_hex(out, "\\u", character == kNotUtf8 ? 0xFFFD : character, 4);
}

char* xml_special(char* out, char32_t character, std::string_view bytes, std::string_view) {
  if (character == '&') return put(out, "&amp;");
  if (character == '<') return put(out, "&lt;");
  if (character == '>') return put(out, "&gt;");
  if (character == '"') return put(out, "&quot;");
  if (character == '\'') return put(out, "&#39;");
  // XML 1.0 cannot hold the other control characters even as references.
  const bool allowed = character < ' ' ? is_space(bytes[0]) : character < 0xFFFE;
  if (!allowed) return put_backslashed(out, character, bytes);
  return put(put_hex(out, "&#x", character, character < 0x100 ? 2 : 4), ";");
}

char* dot_special(char* out, char32_t character, std::string_view bytes, std::string_view) {
  if (character == '&') return put(out, "&amp;");  // Graphviz expands entities in labels
  out = put(out, "\\");
  return is_unsafe(character) ? put_backslashed(out, character, bytes) : put(out, bytes);
}

char* write_csv(char* out, std::string_view text) {
  const bool formula = looks_like_formula(text);
  const bool quoted = formula || text.empty() || text.front() == ' ' || text.back() == ' ' ||
                      contains("#%", text.front()) ||
                      text.find_first_of(",;\"\t\n") != std::string_view::npos;
  if (quoted) *out++ = '"';
  if (formula) *out++ = '\'';
  out = rewrite(out, text, "\"", csv_special);
  if (quoted) *out++ = '"';
  return out;
}

}  // namespace

bool is_unsafe(char32_t character) {
  const auto within = [&](char32_t first, char32_t last) {
    return character >= first && character <= last;
  };
  return character < ' ' || within(0x7F, 0x9F) ||
         within(0x2028, 0x202E) ||  // line separators and overrides of the writing direction
         within(0x2066, 0x2069) || within(0xFFFE, 0xFFFF) || character == kNotUtf8;
}

bool looks_like_formula(std::string_view text) {
  text = trim(text);
  return !text.empty() && contains("=+-@", text.front()) && !is_number(text);
}

char* write_escaped(char* out, std::string_view text, Escape escape) {
  switch (escape) {
    case Escape::tsv:
      return rewrite(out, text, "\\", tsv_special);
    case Escape::csv:
      return write_csv(out, text);
    case Escape::json:
      return put(rewrite(put(out, "\""), text, "\"\\<>&", json_special), "\"");
    case Escape::xml:
      return rewrite(out, text, "&<>\"'", xml_special);
    case Escape::dot:
      return put(rewrite(put(out, "\""), text, "\"\\&", dot_special), "\"");
  }
  return out;
}

}  // namespace detail

void append_escaped(std::string& out, std::string_view text, Escape escape) {
  const std::size_t size = out.size();
  out.resize(size + detail::longest_escaped(text.size()));
  const char* end = detail::write_escaped(out.data() + size, text, escape);
  out.resize(static_cast<std::size_t>(end - out.data()));
}

std::string escaped(std::string_view text, Escape escape) {
  std::string out;
  append_escaped(out, text, escape);
  return out;
}

}  // namespace isthmus::io
