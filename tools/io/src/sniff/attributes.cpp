// What a table's other columns are: lines, ids, switches, or more ends.
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

bool is_well_known_line(std::string_view cell) {
  if (cell.starts_with('\'')) cell = cell.substr(1, cell.size() - 2);
  if (cell.starts_with("SRID=")) cell.remove_prefix(cell.find(';') + 1);
  const std::string_view kind = cell.substr(0, cell.find_first_of(" ("));
  return cell.ends_with(')') &&
         is_among(kind, "linestring|multilinestring|linestringz|multilinestringz") &&
         is_balanced(cell);
}

// Goes by the values, since any heading may stand above a column that switches links off.
bool tells_of_links(RowSpan data, std::size_t column, std::string_view heading) {
  constexpr std::size_t kMostStates = 12;  // a column with more says something else
  const Asks asks = question_in(heading);
  if (asks != Asks::nothing && asks != Asks::type) return true;
  std::set<std::string_view> values;
  for (const Row& row : data) {
    if (row[column].word != 0) values.insert(row[column].text);
    if (values.size() > kMostStates) return false;
  }
  const auto tells = [](std::string_view cell) {
    return is_idle(Asks::nothing, cell) || way_in(Asks::type, cell) != Way::unstated ||
           (is_switch_word(cell) && !is_number(cell));
  };
  // To watch a column takes time, so numbers must differ, and have a heading.
  const bool may_switch = !heading.empty() && values.size() > 1 && all_of(values, is_switch_word);
  return asks == Asks::type || may_switch || any_of(values, tells);
}

bool is_axis(const Layout& map, std::size_t column) {
  return any_of(map.points, [&](auto point) { return point.x == column || point.y == column; });
}

void find_telling_columns(RowSpan data, Layout& layout) {
  for (std::size_t column = 0; column < layout.width; ++column) {
    const bool is_end = column == layout.columns.source || column == layout.columns.target;
    if (layout.is_map() ? is_axis(layout, column) : is_end) continue;
    const std::string heading = column < layout.headings.size() ? layout.headings[column] : "";
    if (tells_of_links(data, column, heading)) layout.telling_columns.push_back(column);
    const bool leads = column == 0 && topic_of(heading) != Topic::measure;
    if (layout.id_column || (!leads && !is_id_heading(heading))) continue;
    const Column ids(data, column);
    const bool is_unique = ids.distinct == data.size() && ids.measure_share < 0.5;
    if (is_id_heading(heading) ? is_unique || topic_of(heading) == Topic::index
                               : is_unique && !ids.whole)
      layout.id_column = column;
  }
}

void remark_on_third_end(Reading& reading, const Interpretation& table, const Layout& layout) {
  const std::size_t source = table.ends.source;
  const std::size_t target = table.ends.target;
  const Texts& headings = table.headings;
  std::vector<bool> is_end(table.grid->word_count());
  for (const Row& row : table.data) is_end[row[source].word] = is_end[row[target].word] = true;
  for (std::size_t column = 0; column < layout.width; ++column) {
    if (column == source || column == target) continue;
    const auto names_another = [&](const Row& row) {
      const Cell cell = row[column];
      // Small numbers are shared by chance.
      return is_end[cell.word] && cell != row[source] && cell != row[target] &&
             (cell.is_name() || (cell.kind == Cell::integer && cell.text.size() > 3));
    };
    const auto is_alike = [&](const Row& row) { return row[column].kind == row[target].kind; };
    const double filled = share(table.data, [&](const Row& row) { return row[column].word != 0; });
    const bool in_series = std::max({source, target, column}) < headings.size() &&
                           is_third_of(headings[source], headings[target], headings[column]);
    const bool draws_on_ends =
        column != layout.id_column && 2 * share(table.data, names_another) >= filled;
    if (filled == 0 || !(draws_on_ends || (in_series && any_of(table.data, is_alike)))) continue;
    return reading.remark(
        "{} looks like a third end, and was ignored; give each of its links a row of its own",
        column_title(headings, column));
  }
}

// As in OpenDSS: "New Line.1 Bus1=a Bus2=b".
void remark_on_settings(Reading& reading, const Row& row, EndpointColumns ends) {
  Texts keys = row.texts();
  for (std::string& cell : keys) {
    const std::size_t sign = cell.find('=');
    const bool is_setting = sign < cell.size() - 1 && is_letter(cell[0]) && cell[sign + 1] != '=' &&
                            cell.find_first_of("/?, ") > sign;
    cell.resize(is_setting ? sign : 0);
  }
  if (ends.right() >= keys.size() || keys[ends.source].empty() || keys[ends.target].empty()) {
    const std::vector<EndpointColumns> pairs = paired_columns(keys);
    if (pairs.empty()) return;
    ends = pairs[0];
  }
  reading.remark(
      "line {} has {} and {}, and a key before '=' is read as part of its cell; write only the "
      "names of the ends",
      row.line, shown(row[ends.source].text), shown(row[ends.target].text));
}

// Exports put units or descriptions under the headings.
void remark_on_second_header(Reading& reading, const Interpretation& table, const Layout& layout) {
  const EndPair& ends = table.ends;
  const Row& row = table.data[0];
  const std::array<Cell, 2> own = ends.in(row);
  const auto [u, v] = own;
  const auto shares_an_end = [&](const Row& other) {
    return std::ranges::find_first_of(own, ends.in(other)) != own.end();
  };
  CellSplitter cells(layout.separator);
  if (table.data.size() < 2 || u.word == 0 || is_digit(u.text.back()) ||
      any_of(table.data.subspan(1), shares_an_end) ||
      (cells.split(row.text) && SeamFinder(layout, reading.options()).ends_named_by(cells)))
    return;
  const bool heads = u == v || (u.text.size() > 2 && is_endpoint_heading(u.text));
  if (!heads && header_evidence(*table.grid, row) < kLikelyHeader) return;
  reading.remark(
      "line {}, {}, looks like a second row of the header, and was read as a link; if it is none, "
      "use {} {} {}",
      row.line, shown(row.text), option("skip-lines", row.line - 1), option("header"),
      option("columns", ends.source + 1, ends.target + 1));
}

// Whether two columns name the ends of a map's lines. Other numbers share values only by chance.
// Remarks on a pair that falls short.
bool has_end_columns(Reading& reading, Interpretation table, const Layout& map) {
  rank_ends(table);
  const EndPair& ends = table.ends;
  if (is_axis(map, ends.source)) return false;
  const Column source(table.data, ends.source);
  const bool look_like_ends =
      ends.sharing >= 0.3 && ends.founded && ends.target < map.line_column.value_or(map.width) &&
      source.measure_share < 0.5 &&
      (table.headings.empty() || !source.whole || ends.score >= kEndsBesideLines);
  if (ends.named ? ends.certain || ends.sharing > 0 : look_like_ends) return true;
  const bool are_free = map.width > 2 && !is_axis(map, ends.target) &&
                        map.line_column != ends.source && map.line_column != ends.target;
  if (are_free && (ends.named || ends.sharing > 0 || table.headings.empty())) {
    reading.remark("read each row as a line of a map; if {} and {} name its ends, use {}",
                   column_title(map.headings, ends.source), column_title(map.headings, ends.target),
                   option("columns", ends.source + 1, ends.target + 1));
  }
  return false;
}

}  // namespace

std::optional<Layout> map_layout(Reading& reading, const Sample& sample) {
  const ReadOptions& options = reading.options();
  const Format format = options.format.value_or(Format::csv);
  const bool fits = format == Format::csv || format == Format::tsv || format == Format::geojson;
  if (!fits || options.columns || sample.lines.empty()) return std::nullopt;
  for (const char separator : sample.separators) {
    // A table of one column has commas only inside its lines.
    if (separator == kBlanks ||
        !contains(separator == ',' ? sample.text : sample.lines[0], separator))
      continue;
    const Grid& grid = sample.grid(separator);
    if (grid.rows.empty()) continue;
    const Row& top = grid.rows[0];
    Layout map{separator == '\t' ? Format::tsv : Format::csv, separator, {}, sample.opening_lines};
    map.width = top.all_cells;
    bool has_header = options.header != false;
    for (const Row& row : grid.rows) {
      const auto line = std::ranges::find_if(row.cells, is_well_known_line, &Cell::text);
      if (line == row.cells.end()) continue;
      map.line_column = line - row.cells.begin();
      has_header = has_header && &row != &top;
      break;
    }
    if (has_header) set_header(map, top);
    if (grid.rows.size() == 1 && top[0].text == "WKT") map.line_column = 0;
    if (!map.line_column) map.points = point_columns(map.headings);
    if (!map.line_column && map.points.size() != 2) continue;
    const RowSpan data = RowSpan(grid.rows).subspan(has_header ? 1 : 0);
    if (format != Format::geojson &&
        has_end_columns(reading, {&grid, nullptr, map.headings, data}, map))
      break;
    find_telling_columns(data, map);
    return map;
  }
  return std::nullopt;
}

void inspect_columns(Reading& reading, const Interpretation& table, Layout& layout) {
  find_telling_columns(table.data, layout);
  if (table.data.empty()) return;
  if (!reading.options().columns) remark_on_third_end(reading, table, layout);
  remark_on_settings(reading, table.data[0], layout.columns);
  if (table.header != nullptr) remark_on_second_header(reading, table, layout);
}

}  // namespace isthmus::io::detail
