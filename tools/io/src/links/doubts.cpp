// Names that were read as typed, though they look like something else.
#include "links/records.hpp"

namespace isthmus::io::detail {
namespace {

// In small letters of the usual width, with plain single spaces, and without a last full stop.
std::string loosely(std::string_view name) {
  constexpr char32_t kFullWidth = 0xFEE0;
  constexpr std::u32string_view kSpaces =
      U" \t\u00A0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000";
  constexpr std::u32string_view kInvisible = U"\u00AD\u200B\u200C\u200D\u200E\u200F\u2060\uFEFF";
  std::string plain;
  while (!name.empty()) {
    const char32_t character = take_character(name);
    const bool wide = character > kFullWidth + ' ' && character <= kFullWidth + '~';
    if (character > ' ' && character < 0x80) {
      plain += static_cast<char>(character);
    } else if (kSpaces.find(character) != kSpaces.npos) {
      if (!plain.ends_with(' ')) plain += ' ';
    } else if (kInvisible.find(character) == kInvisible.npos) {
      append_character(plain, wide ? character - kFullWidth : character);
    }
  }
  if (plain.ends_with('.')) plain.pop_back();
  return lower_case(trim(plain));
}

// OpenDSS writes the phases of a bus after its name: "bus7.1.2.3". A number such as 7.1 has none.
std::string_view without_phases(std::string_view name) {
  const std::string_view stem = name.substr(0, name.find('.'));
  const std::string_view phases = name.substr(stem.size());
  for (std::size_t at = 0; at < phases.size(); at += 2) {
    if (phases[at] != '.' || at + 1 == phases.size() || !contains("01234", phases[at + 1]))
      return name;
  }
  return stem.empty() || (is_digits(stem) && phases == ".0") ? name : stem;
}

// Larger tables are not typed by hand.
void remark_on_twins(Reading& reading, const NameTable& names) {
  constexpr std::size_t kMostCompared = 50'000;
  constexpr std::size_t kShortestCompared = 3;
  if (names.size() > kMostCompared) return;
  NameTable loose;
  std::vector<Vertex> first;
  for (Vertex v = 0; v < names.size(); ++v) {
    const std::string_view stem = without_phases(names[v]);
    const std::size_t index =
        loose.intern(names[v].size() < kShortestCompared ? std::string(names[v]) : loosely(stem));
    if (index == first.size()) {
      first.push_back(v);
      continue;
    }
    // "1.1" beside "1.2" is only a way to number things.
    const std::string_view twin = names[first[index]];
    if (is_number(twin) && is_number(names[v]) && twin != stem && names[v] != stem) continue;
    return reading.remark(
        "{} and {} are two vertices, because names are kept as typed, with their spaces and "
        "suffixes",
        shown(twin), shown(names[v]));
  }
}

// Names have commas and slashes too, so there it takes parts that are vertices.
bool lists_names(std::string_view name, const NameTable& names) {
  if (name.starts_with("['") || name.starts_with("[\"")) return true;
  const bool is_tuple = name.starts_with("('");
  std::size_t parts = 0;
  std::size_t known = 0;
  for (std::string_view rest = name; !rest.empty(); ++parts) {
    std::string_view part = rest.substr(0, rest.find_first_of(";|,/&+"));
    part = part.substr(0, std::min(part.find(" and "), part.find(" or ")));
    rest.remove_prefix(part.size());
    if (!take_prefix(rest, " and ") && !take_prefix(rest, " or ") && !rest.empty())
      rest.remove_prefix(1);
    while (!part.empty() && contains(is_tuple ? "(' " : "[{ ", part.front())) part.remove_prefix(1);
    while (!part.empty() && contains(is_tuple ? ")' " : "]} ", part.back())) part.remove_suffix(1);
    known += names.contains(part) ? 1 : 0;
  }
  return parts > 1 && (known == parts || (known != 0 && name.find_first_of(";|,") != name.npos));
}

}  // namespace

void doubt_odd_names(Reading& reading, const NameTable& names) {
  remark_on_twins(reading, names);
  std::size_t integers = 0;
  std::string_view other;
  std::size_t marked = 0;
  std::string_view first_marked;
  std::string_view list;
  std::string_view rounded;
  std::string_view with_point;
  std::string buffer;
  for (Vertex v = 0; v < names.size(); ++v) {
    const std::string_view name = names[v];
    if (is_digits(name.substr(name.starts_with('-') ? 1 : 0))) {
      ++integers;
      continue;
    }
    if (other.empty()) other = name;
    const auto is_strong = [](char c) { return c == ';' || c == '|'; };
    const auto is_weak = [](char c) { return c == ',' || c == '/' || c == '&' || c == '+'; };
    const bool has_mark = std::ranges::any_of(name, is_strong);
    if (has_mark && marked++ == 0) first_marked = name;
    const bool has_parts =
        has_mark || std::ranges::any_of(name, is_weak) ||
        (std::ranges::count(name, ' ') > 1 && (contains(name, " and ") || contains(name, " or ")));
    if (list.empty() && has_parts && !is_number(name) && lists_names(name, names)) list = name;
    if (!is_digit(name.front()) && name.front() != '-') continue;
    if (rounded.empty() && is_rounded(name)) rounded = name;
    const std::string_view whole = whole_of_float(name, buffer);
    if (with_point.empty() && !whole.empty() && names.contains(whole)) with_point = name;
  }
  if (list.empty() && 2 * marked < names.size()) list = first_marked;
  if (!list.empty())
    reading.remark(
        "{} was read as one vertex; if it lists several, give each link a row of its own",
        shown(list));
  if (!rounded.empty()) {
    reading.remark(
        "{} looks like an id that a spreadsheet has rounded, which makes several vertices one; "
        "export that column as text",
        shown(rounded));
  }
  const auto* const gap =
      std::ranges::find_if(kMissingMarks, [&](auto mark) { return names.contains(mark); });
  if (gap != std::end(kMissingMarks)) {
    reading.doubt("{} was read as one vertex; if it marks a missing value, remove those rows",
                  shown(*gap));
  } else if (!with_point.empty()) {
    reading.doubt("{} and {} are two vertices, because names are kept as typed",
                  shown(whole_of_float(with_point, buffer)), shown(with_point));
  } else if (!other.empty() && 4 * integers >= 3 * names.size()) {
    reading.doubt("most names are whole numbers, but {} is not; it was read as a name as typed",
                  shown(other));
  }
}

// Spreadsheets keep 15 digits, or 6 of what they show as a power of ten.
void doubt_rounded_numbers(Reading& reading, const Names& names) {
  constexpr std::uint64_t kLongId = 1'000'000'000'000'000;
  Vertex first = names.size();
  std::uint64_t zeros = 0;  // past the fifteenth digits; one or two may be chance
  for (; first != 0 && names.number(first - 1) >= kLongId; --first) {
    for (std::uint64_t id = names.number(first - 1); id >= kLongId; id /= 10, ++zeros) {
      if (id % 10 != 0 && id >= names.number(first - 1) / 100) return;
    }
  }
  if (zeros < 3) return;
  reading.remark(
      "{} and all ids as long end in zeros, as if a spreadsheet had rounded them, which makes "
      "several vertices one; export that column as text",
      shown(names[first]));
}

void doubt_first_row(Reading& reading, const Records& records, std::span<const std::string> row,
                     std::uint64_t line) {
  const std::span<const Edge> arcs = records.ends.span();
  if (row.size() < 2 || arcs.size() < 2) return;
  const auto counts_fit = [&](std::string_view vertex_cell, std::string_view edge_cell) {
    const auto vertices = to_unsigned(vertex_cell).value_or(0);
    const auto edges = to_unsigned(edge_cell).value_or(0);
    // The count line itself may have added two vertices.
    return vertices >= 2 && vertices >= std::max<Vertex>(records.names.size(), 2) - 2 &&
           (edges == arcs.size() - 1 || 2 * edges == arcs.size() - 1);
  };
  const bool counts = counts_fit(row[0], row[1]) || (row.size() == 3 && counts_fit(row[0], row[2]));
  if (counts && !reading.options().columns) {
    return reading.assume(
        "read line {0} as a link, though it could be the numbers of vertices and edges; "
        "{1} confirms that, and {2} passes over it",
        line, option("no-header"), option("skip-lines", line));
  }
  const Edge first = arcs[0];
  if (is_number(records.names[first.u]) && is_number(records.names[first.v])) return;
  const auto shares_a_name = [&](Edge arc) {
    return arc.u == first.u || arc.u == first.v || arc.v == first.u || arc.v == first.v;
  };
  if (std::none_of(arcs.begin() + 1, arcs.end(), shares_a_name)) {
    reading.assume(
        "read line {} as a link, though {} and {} occur nowhere else; {} confirms that, and {} "
        "takes it for a header",
        line, shown(records.names[first.u]), shown(records.names[first.v]), option("no-header"),
        option("header"));
  }
}

}  // namespace isthmus::io::detail
