// The formats whose rows list a vertex's neighbours, and which have no mark.
#include <unordered_map>
#include <unordered_set>

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

enum class ListShape : std::uint8_t {
  none,
  uneven,  ///< Could be an adjacency list, but more likely has a column that only some rows fill.
  perhaps_adjacency,
  adjacency,
  sif,
};
std::span<const std::string> cells_after(const TextRow& row, std::size_t count) {
  return std::span(row).subspan(std::min(count, row.size()));
}

// Rows of a vertex and its neighbours.
struct Lists {
  Lists(const Sample& sample, char separator, std::string_view after_vertex) {
    CellSplitter splitter(separator);
    for (std::string_view line : sample.lines) {
      if (line.data() == sample.lines[0].data() && is_list_heading(line)) continue;
      std::string_view vertex = take_list_vertex(line, after_vertex);
      if (trim(line).empty()) line = std::exchange(vertex, {});
      if (!splitter.split(line) || splitter.cells().empty()) {
        rows.clear();
        return;
      }
      const std::size_t at = rows.size();
      TextRow& row = rows.emplace_back(splitter.cells().begin(), splitter.cells().end());
      if (!vertex.empty()) row.emplace(row.begin(), vertex);
      for (; row.size() > 1 && row.back().empty(); padded = true) row.pop_back();
      row_of.emplace(row[0], at);
      widths.insert(row.size());
      for (const std::string& cell : row) {
        clean = clean && !cell.empty() && !holds_separator(cell) && !cell.ends_with(':') &&
                !contains(cell, '{') && cell != "->" && cell != "--";
        integers = integers && is_digits(cell);
        spaced = spaced || contains(cell, ' ');
        fractions = fractions || (is_number(cell) && contains(cell, '.'));
      }
    }
    for (const TextRow& row : rows) {
      neighbours += row.size() - 1;
      for (const std::string& cell : cells_after(row, 1)) with_rows += row_of.count(cell);
    }
  }

  // Whether each neighbour whose row is in sight lists the vertex in turn.
  [[nodiscard]] bool is_mirrored() const {
    std::set<std::pair<std::size_t, std::size_t>> arcs;
    for (std::size_t at = 0; at < rows.size(); ++at) {
      for (const std::string& cell : cells_after(rows[at], 1)) {
        const auto other = row_of.find(cell);
        if (other != row_of.end()) arcs.emplace(at, other->second);
      }
    }
    return std::all_of(arcs.begin(), arcs.end(), [&](auto arc) {
      return arcs.contains({arc.second, arc.first});
    });
  }

  // Whether the first row could be a heading: it has two cells that no other row has.
  [[nodiscard]] bool begins_apart() const {
    const auto shares = [&](const TextRow& row) {
      return std::find_first_of(row.begin(), row.end(), rows[0].begin(), rows[0].end()) !=
             row.end();
    };
    return rows[0].size() == 2 && !is_number(rows[0][0]) &&
           std::none_of(rows.begin() + 1, rows.end(), shares);
  }

  // As under a line of counts, or under a header that leaves out the index.
  [[nodiscard]] bool is_even_under_a_heading() const {
    const auto like_last = [&](const TextRow& row) { return row.size() == rows.back().size(); };
    return rows[0].size() < std::max<std::size_t>(rows.back().size(), 3) &&
           std::all_of(rows.begin() + 1, rows.end(), like_last);
  }

  // A weight often equals an end; a neighbour is seldom listed twice.
  [[nodiscard]] bool repeats_within_rows() const {
    const auto repeats = [](const TextRow& row) {
      return std::set<std::string_view>(row.begin(), row.end()).size() != row.size();
    };
    return 4 * static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), repeats)) >=
           rows.size();
  }

  // Whether the cells that an edge list would ignore are mostly names that it would use.
  [[nodiscard]] bool has_names_past_the_ends() const {
    std::unordered_set<std::string_view> ends;
    for (const TextRow& row : rows) ends.insert({row[0], row[row.size() > 1 ? 1 : 0]});
    std::size_t cells = 0;
    std::size_t names = 0;
    for (const TextRow& row : rows) {
      for (const std::string& cell : cells_after(row, 2)) {
        ++cells;
        names += ends.count(cell);
      }
    }
    return 2 * names >= cells;
  }

  std::vector<TextRow> rows;
  std::unordered_map<std::string, std::size_t> row_of;
  std::set<std::size_t> widths;
  std::size_t neighbours = 0;
  std::size_t with_rows = 0;  // neighbours that have a row of their own
  bool clean = true;
  bool padded = false;  // with empty cells, as a table is
  bool integers = true;
  bool spaced = false;
  bool fractions = false;
};

ListShape adjacency_shape(const Lists& lists, bool whole) {
  constexpr std::size_t kFewestMirrors = 4;
  constexpr std::size_t kWidthsOfNoTable = 5;
  const auto& rows = lists.rows;
  if (lists.row_of.size() != rows.size() || lists.repeats_within_rows()) return ListShape::none;
  const bool closed = lists.with_rows == lists.neighbours;
  if ((whole ? closed : lists.with_rows >= kFewestMirrors) && lists.is_mirrored()) {
    return lists.begins_apart() ? ListShape::perhaps_adjacency : ListShape::adjacency;
  }
  if (lists.with_rows + 1 == lists.neighbours && lists.begins_apart() && lists.is_mirrored()) {
    return ListShape::perhaps_adjacency;
  }
  if (whole && closed && lists.widths.contains(1)) return ListShape::adjacency;

  if (lists.widths.size() == 1 || lists.is_even_under_a_heading()) return ListShape::none;
  const bool ragged = lists.integers ? lists.widths.size() > 2
                                     : !lists.spaced && lists.widths.size() >= kWidthsOfNoTable;
  const bool likely = lists.padded ? whole && closed
                                   : ragged || (rows.size() > 2 && lists.has_names_past_the_ends());
  if (likely) return ListShape::perhaps_adjacency;
  return lists.integers && !lists.padded ? ListShape::uneven : ListShape::none;
}

// Rows of a vertex, one of a few words that are no vertices, and any number of neighbours.
bool is_ragged_sif(const Lists& lists) {
  if (lists.padded || lists.widths.size() < 2 || lists.widths.contains(2) ||
      lists.rows[0].size() == 1 || lists.is_even_under_a_heading()) {
    return false;
  }
  std::set<std::string_view> kinds;
  std::set<std::string_view> targets;
  for (const TextRow& row : lists.rows) {
    if (row.size() > 1) kinds.insert(row[1]);
    for (const std::string& cell : cells_after(row, 2)) targets.insert(cell);
  }
  const auto has_row = [&](std::string_view name) {
    return lists.row_of.contains(std::string(name));
  };
  const auto is_name = [&](std::string_view kind) {
    return is_number(kind) || has_row(kind) || targets.contains(kind);
  };
  const auto sources =
      static_cast<std::size_t>(std::count_if(targets.begin(), targets.end(), has_row));
  return 2 * kinds.size() <= lists.rows.size() &&
         std::none_of(kinds.begin(), kinds.end(), is_name) &&
         4 * sources >= std::min(targets.size(), lists.row_of.size());
}

struct MetisSample {
  std::vector<std::vector<std::uint64_t>> rows;  // of neighbours, counted from 1
  std::set<std::size_t> widths;                  // of the rows that are not blank
  std::uint64_t ends = 0;
};

// `leading` numbers begin each row, and each neighbour takes `stride` numbers.
std::optional<MetisSample> sample_metis(std::string_view text, bool whole, std::uint64_t vertices,
                                        std::uint64_t leading, std::size_t stride) {
  MetisSample sample;
  while (!text.empty()) {
    std::string_view line = take_line(text);
    if (line.starts_with('%') || (!whole && text.empty())) continue;
    std::vector<std::uint64_t> row;
    std::size_t width = 0;
    for (auto word = take_word(line); !word.empty(); word = take_word(line), ++width) {
      const auto id = to_unsigned(word);
      if (!id) return std::nullopt;
      if (width < leading || (width - leading) % stride != 0) continue;
      if (id == 0 || id > vertices || id == sample.rows.size() + 1) return std::nullopt;
      row.push_back(*id);
    }
    if (width != 0 && (sample.rows.size() >= vertices || width != leading + stride * row.size())) {
      return std::nullopt;
    }
    if (width != 0) sample.widths.insert(width);
    sample.ends += row.size();
    std::sort(row.begin(), row.end());
    sample.rows.push_back(std::move(row));
  }
  return sample;
}

// METIS rows agree with their first line, and with each other.
bool looks_like_metis(const Sample& sample) {
  std::string_view text = sample.text;
  while (text.starts_with('%')) take_line(text);
  std::string_view header = take_line(text);
  const auto vertices = to_unsigned(take_word(header));
  const auto edges = to_unsigned(take_word(header));
  std::string flags(take_word(header));
  if (!vertices || !edges || flags.size() > 3) return false;
  if (flags.find_first_not_of("01") != std::string::npos) return false;
  flags.insert(0, 3 - flags.size(), '0');
  const auto weights =
      std::clamp<std::uint64_t>(to_unsigned(take_word(header)).value_or(1), 1, UINT32_MAX);
  const auto metis = sample_metis(text, sample.whole_text, *vertices,
                                  (flags[0] == '1' ? 1 : 0) + (flags[1] == '1' ? weights : 0),
                                  flags[2] == '1' ? 2 : 1);
  if (!metis || metis->ends == 0) return false;
  const auto& rows = metis->rows;
  if (sample.whole_text && (rows.size() + 1 < vertices || metis->ends != 2 * *edges)) return false;
  if (metis->widths.size() > 1) return true;

  // The rows of a regular graph could be an edge list under its counts, but for their symmetry.
  std::size_t mirrored = 0;
  for (std::size_t u = 1; u <= rows.size(); ++u) {
    for (const std::uint64_t v : rows[u - 1]) {
      if (v > rows.size()) continue;
      if (!std::binary_search(rows[v - 1].begin(), rows[v - 1].end(), u)) return false;
      ++mirrored;
    }
  }
  return sample.whole_text ||
         (rows[0].size() * *vertices == 2 * *edges && (mirrored != 0 || rows[0].size() > 2));
}

ListShape list_shape(const Sample& sample) {
  if (sample.lines.size() < 2) return ListShape::none;
  Layout syntax;
  find_list_syntax(sample, syntax);
  const Lists lists(sample, syntax.separator, syntax.after_vertex);
  if (is_list_heading(sample.lines[0]) && lists.widths.size() > 1) return ListShape::adjacency;
  if (lists.rows.empty() || !lists.clean || lists.fractions || *lists.widths.rbegin() < 3) {
    return ListShape::none;
  }
  const auto columns = known_columns(lists.rows[0]);
  if (columns && columns->certain) return ListShape::none;
  const bool blanks = is_blank(syntax.separator) && syntax.after_vertex.empty();
  return blanks && is_ragged_sif(lists) ? ListShape::sif : adjacency_shape(lists, sample.whole);
}

}  // namespace

std::string_view take_list_vertex(std::string_view& line, std::string_view after_vertex) {
  if (after_vertex.empty()) return {};
  line = trim(line);
  const std::size_t end = std::min(line.find(after_vertex), line.size());
  const std::string_view vertex = trim(line.substr(0, end));
  line.remove_prefix(std::min(end + after_vertex.size(), line.size()));
  if (line.size() > 1 && line.front() == '"' && line.find('"', 1) == line.size() - 1) {
    line = line.substr(1, line.size() - 2);
  }
  return vertex;
}

void find_list_syntax(const Sample& sample, Layout& layout) {
  const auto occurs = [&](std::string_view part) {
    return contains(sample.cut_line, part) ||
           std::any_of(sample.lines.begin(), sample.lines.end(),
                       [&](std::string_view line) { return contains(line, part); });
  };
  std::optional<std::pair<std::size_t, bool>> lead;
  for (const std::string_view after_vertex : {"", "\t", ":", "->", "--", " ", ","}) {
    if (!after_vertex.empty() && !occurs(after_vertex)) continue;
    for (const char separator : kSeparators) {
      const bool apart = after_vertex.empty() || !is_blank(after_vertex[0]) || !is_blank(separator);
      if (!apart || !occurs({&separator, 1})) continue;
      const Lists lists(sample, separator, after_vertex);
      const std::pair rank(lists.with_rows, lists.clean);
      if ((lists.rows.empty() && !sample.lines.empty()) || rank <= lead) continue;
      lead = rank;
      layout.separator = separator;
      layout.after_vertex = after_vertex;
    }
  }
}

std::optional<Format> list_format(Reading& reading, const Sample& sample) {
  // NetworkX begins an adjacency list with the command and the time that wrote it.
  std::string_view text = sample.text;
  if (take_line(text).starts_with('#') && take_line(text).starts_with("# GMT "))
    return Format::adjacency_list;
  const Setting as_lists = option("format", "adjlist");
  const Setting as_links = option("format", "edgelist");
  if (looks_like_metis(sample)) {
    reading.assume("read as METIS, going by the first line; {} confirms that, and {} overrides it",
                   option("format", "metis"), as_links);
    return Format::metis;
  }
  switch (list_shape(sample)) {
    case ListShape::sif:
      reading.assume(
          "read as SIF, with the kind of the links in each row's second cell; {} confirms "
          "that, and {} picks two columns instead",
          option("format", "sif"), option("columns"));
      return Format::sif;
    case ListShape::adjacency:
      reading.assume(
          "read as an adjacency list, with a vertex and all its neighbours in each row; {} "
          "confirms that, and {} reads one link a row",
          as_lists, option("columns", 1, 2));
      return Format::adjacency_list;
    case ListShape::perhaps_adjacency:
      reading.fail(
          0,
          "the rows differ in length, as in an adjacency list, with {} the longest; {} reads a "
          "vertex and all its neighbours from each, and {} only one link. {} passes over a heading",
          shown(*std::max_element(sample.lines.begin(), sample.lines.end(),
                                  [](auto a, auto b) { return a.size() < b.size(); })),
          as_lists, option("columns", 1, 2), option("skip-lines"));
    case ListShape::uneven:
      reading.assume(
          "the rows differ in length, and each was read as one link; {} confirms that, and "
          "{} reads a vertex and all its neighbours from each",
          option("columns", 1, 2), as_lists);
      break;
    case ListShape::none:
      break;
  }
  return std::nullopt;
}

}  // namespace isthmus::io::detail
