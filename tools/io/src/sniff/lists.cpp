// The formats whose rows list a vertex's neighbours, and which have no mark.

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

// Rows of a vertex and its neighbours.
struct Lists {
  void add(Texts row) {
    owners.insert(row[0]);
    widths.insert(row.size());
    for (const std::string& cell : std::span(row).subspan(1)) links.emplace(row[0], cell);
    rows.push_back(std::move(row));
  }

  // Of the links, those whose far end has a row too.
  [[nodiscard]] std::size_t inner_links() const {
    return std::ranges::count_if(links, [&](auto& link) { return owners.contains(link.second); });
  }
  [[nodiscard]] bool is_mirrored() const {
    return all_of(links, [&](auto& link) {
      return !owners.contains(link.second) || links.contains({link.second, link.first});
    });
  }
  [[nodiscard]] bool any_cell(const auto& holds) const {
    return any_of(rows, [&](const Texts& row) { return any_of(row, holds); });
  }
  // Whether the first row could be a heading: it has two cells that no other row has.
  [[nodiscard]] bool begins_apart() const {
    const auto shares = [&](auto& row) {
      return std::ranges::find_first_of(row, rows[0]) != row.end();
    };
    return rows[0].size() == 2 && !is_number(rows[0][0]) &&
           std::ranges::count_if(rows, shares) == 1;
  }
  // As in a table, perhaps under a line of counts or a header that leaves out the index.
  [[nodiscard]] bool is_even() const {
    const auto like_last = [&](const Texts& row) { return row.size() == rows.back().size(); };
    return rows[0].size() <= std::max<std::size_t>(rows.back().size(), 2) &&
           all_of(std::span(rows).subspan(1), like_last);
  }

  char separator = kBlanks;
  std::string_view after_vertex;
  std::vector<Texts> rows;
  std::set<std::string> owners;
  std::multiset<std::pair<std::string, std::string>> links;
  std::set<std::size_t> widths;
  bool clean = true;    // no cell looks as if it should have been split
  bool padded = false;  // with empty cells, as a table is
};

Lists split_lists(const Sample& sample, char separator, std::string_view after_vertex) {
  const auto is_unsplit = [](std::string_view cell) {
    return is_one_of(cell, {"", "->", "--"}) || holds_separator(cell) || contains(cell, '{') ||
           cell.ends_with(':') || contains(cell, ": ") || contains(cell, " -> ");
  };
  Lists lists{separator, after_vertex};
  for (std::string_view line : sample.lines) {
    if (line.data() == sample.lines[0].data() && is_list_heading(line)) continue;
    lists.padded = lists.padded || (separator != kBlanks && line.ends_with(separator));
    std::string_view vertex = take_list_vertex(line, after_vertex);
    Texts row = split_line(trim(line).empty() ? std::exchange(vertex, {}) : line, separator);
    if (!vertex.empty()) row.emplace(row.begin(), vertex);
    lists.clean = lists.clean && !row.empty() && none_of(row, is_unsplit);
    if (!row.empty()) lists.add(std::move(row));
  }
  return lists;
}

// Under the separators that give most neighbours rows of their own.
Lists best_lists(const Sample& sample) {
  const auto occurs = [&](std::string_view part) {
    return any_of(sample.lines, [&](std::string_view line) { return contains(line, part); });
  };
  Lists best = split_lists(sample, kBlanks, "");
  std::optional<std::pair<std::size_t, bool>> lead;
  for (const std::string_view after : {"", "\t", ":", "->", "--", " ", ","}) {
    for (const char separator : occurs(after) ? kSeparators : "") {
      if (!occurs({&separator, 1}) || (is_blank(separator) && is_one_of(after, {" ", "\t"})))
        continue;
      Lists lists = split_lists(sample, separator, after);
      if (const std::pair rank(lists.inner_links(), lists.clean); rank > lead) {
        lead = rank;
        best = std::move(lists);
      }
    }
  }
  return best;
}

// METIS rows agree with their first line, and with each other.
bool looks_like_metis(const Sample& sample) {
  std::string_view text = sample.text;
  while (text.starts_with('%')) take_line(text);
  std::string_view header = take_line(text);
  if (!begins_like(header, "9 9 $|0|1|00|01|10|11|000|001|010|011|100|101|110|111")) return false;
  std::array<std::uint64_t, 4> numbers{0, 0, 0, 1};
  for (std::uint64_t& number : numbers) number = to_unsigned(take_word(header)).value_or(number);
  const auto [vertices, edges, flags, weights] = numbers;
  // The flags announce a size and weights for each vertex, and a weight after each neighbour.
  const std::uint64_t leading = flags / 100 + flags / 10 % 10 * std::max<std::uint64_t>(weights, 1);
  const std::uint64_t stride = 1 + flags % 10;

  Lists lists;
  std::uint64_t u = 0;
  while (!text.empty()) {
    std::string_view line = take_line(text);
    if (line.starts_with('%') || (text.empty() && !sample.has_all_text)) continue;
    Texts row{std::to_string(++u)};
    std::size_t width = 0;
    for (auto word = take_word(line); !word.empty(); word = take_word(line), ++width) {
      const auto v = to_unsigned(word);
      const bool is_neighbour = width >= leading && (width - leading) % stride == 0;
      if (!v || (is_neighbour && (v == 0 || v > vertices || v == u))) return false;
      if (is_neighbour) row.push_back(std::to_string(*v));
    }
    if (width != 0 && (u > vertices || width != leading + stride * (row.size() - 1))) return false;
    if (width != 0) lists.add(std::move(row));
  }
  const bool adds_up = u + 1 >= vertices && lists.links.size() == 2 * edges;
  if (lists.links.empty() || (sample.has_all_text && !adds_up)) return false;
  if (lists.widths.size() > 1) return true;
  // The rows of a regular graph could be an edge list under its counts, but for their symmetry.
  const std::uint64_t degree = *lists.widths.begin() - 1;
  const bool is_regular =
      degree * vertices == 2 * edges && (lists.inner_links() != 0 || degree > 2);
  return lists.is_mirrored() && (sample.has_all_text || is_regular);
}

enum class Shape : std::uint8_t { table, uneven_table, unclear, adjacency, sif };

Shape shape_of(const Lists& lists, bool whole) {
  const auto is_fraction = [](auto& cell) { return is_number(cell) && contains(cell, '.'); };
  if (!lists.clean || lists.any_cell(is_fraction) || *lists.widths.rbegin() < 3)
    return Shape::table;
  if (names_the_ends(lists.rows[0])) return Shape::table;
  std::set<std::string> seconds;  // the second cells
  Texts later;                    // which an edge list would ignore
  for (const Texts& row : lists.rows) {
    if (row.size() > 1) seconds.insert(row[1]);
    if (row.size() > 2) later.insert(later.end(), row.begin() + 2, row.end());
  }
  const auto has_row = [&](const std::string& name) { return lists.owners.contains(name); };

  // SIF has a vertex, one of a few words that are no vertices, and any number of neighbours.
  const std::set<std::string> targets(later.begin(), later.end());
  const auto is_name = [&](auto& it) {
    return is_number(it) || has_row(it) || targets.contains(it);
  };
  const bool has_kinds = 2 * seconds.size() <= lists.rows.size() && none_of(seconds, is_name) &&
                         !lists.widths.contains(2) && lists.rows[0].size() > 1;
  const std::size_t sources = std::ranges::count_if(targets, has_row);
  if (has_kinds && is_blank(lists.separator) && lists.after_vertex.empty() && !lists.padded &&
      !lists.is_even() && 4 * sources >= std::min(targets.size(), lists.owners.size()))
    return Shape::sif;

  // A weight often equals an end; a neighbour is seldom listed twice.
  const auto repeats = [](auto& row) {
    return std::set(row.begin(), row.end()).size() != row.size();
  };
  if (lists.owners.size() != lists.rows.size() || share(lists.rows, repeats) >= 0.25)
    return Shape::table;
  const std::size_t outer_links = lists.links.size() - lists.inner_links();
  const bool closed = whole && outer_links == 0;
  const bool agree = whole ? closed : lists.inner_links() >= 4;
  if (lists.is_mirrored() && lists.begins_apart() && (agree || outer_links == 1))
    return Shape::unclear;
  if ((lists.is_mirrored() && agree) || (closed && lists.widths.contains(1)))
    return Shape::adjacency;
  if (lists.is_even()) return Shape::table;
  if (lists.padded) return closed ? Shape::unclear : Shape::table;

  // Optional columns give a table of numbers two widths, and the words of a remark a few more.
  const bool has_text = lists.any_cell(std::not_fn(is_digits));
  const bool spaced = lists.any_cell([](auto& cell) { return contains(cell, ' '); });
  if (!spaced && lists.widths.size() > (has_text ? 4 : 2)) return Shape::unclear;
  const auto is_end = [&](auto& cell) { return has_row(cell) || seconds.contains(cell); };
  if (lists.rows.size() > 2 && share(later, is_end) >= 0.5) return Shape::unclear;
  return has_text ? Shape::table : Shape::uneven_table;
}

}  // namespace

std::string_view take_list_vertex(std::string_view& line, std::string_view after_vertex) {
  if (after_vertex.empty()) return {};
  line = trim(line);
  const std::size_t end = std::min(line.find(after_vertex), line.size());
  const std::string_view vertex = trim(line.substr(0, end));
  line.remove_prefix(std::min(end + after_vertex.size(), line.size()));
  if (line.size() > 1 && line.front() == '"' && line.find('"', 1) == line.size() - 1)
    line = line.substr(1, line.size() - 2);
  return vertex;
}

Layout adjacency_layout(Reading& reading, const Sample& sample) {
  const Lists lists = best_lists(sample);
  if (lists.rows.size() > 1 && lists.begins_apart() && is_known_heading(lists.rows[0][0])) {
    reading.remark("read {} as a link; if it is a heading, use {}", shown(sample.lines[0]),
                   option("skip-lines", sample.opening_lines + 1));
  }
  const auto is_mixed = [](const auto& row) {
    return any_of(row, is_number) && !all_of(row, is_number);
  };
  const auto has_mixed_neighbours = [&](auto& row) { return is_mixed(std::span(row).subspan(1)); };
  if (share(lists.rows, is_mixed) > 0.75 && any_of(lists.rows, has_mixed_neighbours)) {
    reading.remark(
        "the rows mix numbers and words, and each was read as a vertex; leave out any weights, "
        "and put a name that holds a separator in quotes");
  }
  return {Format::adjacency_list, lists.separator, lists.after_vertex};
}

std::optional<Format> list_format(Reading& reading, const Sample& sample) {
  // NetworkX begins an adjacency list with the command and the time that wrote it.
  std::string_view text = sample.text;
  if (take_line(text).starts_with('#') && take_line(text).starts_with("# GMT "))
    return Format::adjacency_list;

  if (looks_like_metis(sample)) {
    reading.assume("read as METIS, going by the first line; {} confirms that, and {} overrides it",
                   option("format", "metis"), option("format", "edgelist"));
    return Format::metis;
  }
  if (sample.lines.size() < 2) return std::nullopt;
  const Lists lists = best_lists(sample);
  const bool is_headed = is_list_heading(sample.lines[0]) && lists.widths.size() > 1;
  const Shape shape = is_headed ? Shape::adjacency : shape_of(lists, sample.has_all_lines);
  if (shape == Shape::sif) {
    reading.assume(
        "read as SIF, with the kind of the links in each row's second cell; {} confirms "
        "that, and {} picks two columns instead",
        option("format", "sif"), option("columns"));
    return Format::sif;
  }
  const std::string_view longest = std::ranges::max(sample.lines, {}, &std::string_view::size);
  Note choice = reading.compose(
      "{} reads a vertex and all its neighbours from each row, and {} only one link",
      option("format", "adjlist"), option("columns", 1, 2));
  if (shape == Shape::unclear) {
    reading.fail(0,
                 "the rows differ in length, as in an adjacency list, with {} the longest; {}. {} "
                 "passes over a heading",
                 shown(longest), choice.text, option("skip-lines"));
  }
  if (shape == Shape::table) return std::nullopt;
  choice.text.insert(0, shape == Shape::adjacency
                            ? "read as an adjacency list; "
                            : "the rows differ in length, and each was read as one link; ");
  reading.add(choice, true);
  return shape == Shape::adjacency ? std::optional(Format::adjacency_list) : std::nullopt;
}

}  // namespace isthmus::io::detail
