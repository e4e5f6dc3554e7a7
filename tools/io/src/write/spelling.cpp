#include "write/spelling.hpp"

#include "names/name_table.hpp"
#include "sniff/words.hpp"

namespace isthmus::io::detail {
namespace {

bool can_hold(Format format, char32_t character) {
  if (!is_unsafe(character)) return true;
  if (format == Format::csv) return character == '\t' || character == '\n';
  return format == Format::graphml &&
         (character < ' ' ? is_space(static_cast<char>(character)) : character < 0xFFFE);
}

// The nearest name that the format can hold.
std::string holdable(const std::string& name, Format format) {
  std::string held;
  for (std::string_view rest = name; !rest.empty();) {
    const std::string_view before = rest;
    const bool fits = can_hold(format, take_character(rest));
    const std::string_view bytes = before.substr(0, before.size() - rest.size());
    held += fits ? std::string(bytes) : escaped(bytes, Escape::tsv);
  }
  const bool spreadsheet = format == Format::csv || format == Format::tsv;
  if (spreadsheet && looks_like_formula(held)) held.insert(0, 1, '\'');
  // In DOT, a backslash cannot stand alone before a quote.
  for (std::size_t at = 0; format == Format::dot && at < held.size(); ++at) {
    if (held[at] != '\\') continue;
    if (at + 1 == held.size() || held[at + 1] == '"') held.insert(at, 1, '\\');
    ++at;
  }
  if (held.empty()) held += '_';
  return held;
}

// Whether the table reader could take the bare name for anything else.
bool needs_quotes(std::string_view name, Format format, bool guarded) {
  const std::string_view separators = format == Format::edge_list ? " \t\n\"" : "\t\n\",;|";
  const auto odd_edge = [](std::string_view part) {
    return part == " " || part == "\xC2\xA0" || part == kByteOrderMark;
  };
  for (std::size_t size = 1; size <= std::min<std::size_t>(name.size(), 3); ++size) {
    if (odd_edge(name.substr(0, size)) || odd_edge(name.substr(name.size() - size))) return true;
  }
  return name.find_first_of(separators) != name.npos || contains("#%", name.front()) ||
         (guarded && (name.find_first_of(",;|{[(") != name.npos || is_endpoint_heading(name)));
}

std::string spell(const std::string& name, Format format, bool guarded) {
  if (format == Format::graphml) return escaped(name, Escape::xml);
  if (format != Format::dot && !needs_quotes(name, format, guarded)) return name;
  std::string quoted = "\"";
  for (const char c : name) {
    if (c == '"') quoted += format == Format::dot ? '\\' : '"';
    quoted += c;
  }
  return quoted + '"';
}

}  // namespace

Spelling::Spelling(Names names, Format format, bool guarded) : names_(std::move(names)) {
  if (names_.numeric()) return;
  NameTable taken;
  for (Vertex v = 0; v < names_.size(); ++v) {
    const std::string name = names_[v];
    std::string held = holdable(name, format);
    while (taken.intern(held) != v) (held += '_') += std::to_string(v + 1);
    changed_ += held != name ? 1 : 0;
    spelled_.push_back(spell(held, format, guarded));
    awkward_ += spelled_[v].starts_with('"') || contains(held, '#') ? 1 : 0;
  }
}

void Spelling::append(std::string& out, Vertex v) const {
  if (spelled_.size() == 0) return names_.append(out, v, Escape::tsv);
  out += spelled_[v];
}

std::string Spelling::name(Vertex v) const {
  const std::string_view cell = spelled_[v];
  if (!cell.starts_with('"')) return std::string(cell);
  std::string plain;
  for (std::size_t at = 1; at + 1 < cell.size(); at += cell[at] == '"' ? 2 : 1) plain += cell[at];
  return plain;
}

std::size_t Spelling::longest() const {
  return spelled_.size() == 0 ? names_.longest_written() : spelled_.longest();
}

}  // namespace isthmus::io::detail
