#pragma once

#include <isthmus/io/format.hpp>

#include "names/name_table.hpp"
#include "sniff/words.hpp"

namespace isthmus::io::detail {

/// The vertices' names as a format writes them, such that no two read back as one.
class Spelling {
 public:
  /// `guarded` also quotes what a table's reader could take for a heading or another separator.
  Spelling(const Names& names, Format format, bool guarded) : names_(names) {
    NameTable taken;
    for (Vertex v = 0; v < names.size() && !names.numeric(); ++v) {
      const std::string name = names[v];
      std::string held = holdable(name, format);
      while (!taken.is_new(held)) (held += '_') += std::to_string(v + 1);
      changed += held != name ? 1 : 0;
      spelled_.push_back(spell(held, format, guarded));
      awkward += spelled_[v].starts_with('"') || contains(held, '#') ? 1 : 0;
    }
    longest = names.numeric() ? names.longest_written()
                              : std::max<std::size_t>(spelled_.find_longest(), 1);
  }

  void append(std::string& out, Vertex v) const {
    if (spelled_.size() == 0) return names_.append(out, v, Escape::tsv);
    out += spelled_[v];
  }

  /// What the text of a table's cell should read back as.
  [[nodiscard]] std::string name(Vertex v) const {
    const std::string_view cell = spelled_[v];
    if (!cell.starts_with('"')) return std::string(cell);
    std::string plain;
    for (std::size_t at = 1; at + 1 < cell.size(); at += cell[at] == '"' ? 2 : 1) plain += cell[at];
    return plain;
  }

  std::size_t longest;
  std::uint64_t changed = 0;  ///< The names that will not read back as they are.
  std::uint64_t awkward = 0;  ///< Those in quotes, or with the # at which NetworkX ends a line.

 private:
  static bool can_hold(Format format, char32_t character) {
    if (!is_unsafe(character)) return true;
    if (format == Format::csv) return character == '\t' || character == '\n';
    return format == Format::graphml &&
           (character < ' ' ? is_space(static_cast<char>(character)) : character < 0xFFFE);
  }

  // The nearest name that the format can hold.
  static std::string holdable(const std::string& name, Format format) {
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
  static bool needs_quotes(std::string_view name, Format format, bool guarded) {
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

  static std::string spell(const std::string& name, Format format, bool guarded) {
    if (format == Format::graphml) return escaped(name, Escape::xml);
    if (format != Format::dot && !needs_quotes(name, format, guarded)) return name;
    std::string quoted = "\"";
    for (const char c : name) {
      if (c == '"') quoted += format == Format::dot ? '\\' : '"';
      quoted += c;
    }
    return quoted + '"';
  }

  Names names_;
  Strings spelled_;  // empty for numbers
};

}  // namespace isthmus::io::detail
