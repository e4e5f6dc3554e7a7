// What a table's other columns are: lines, ids, switches, or more ends.
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

bool is_well_known_line(std::string_view cell) {
  if (cell.starts_with('\'')) cell = cell.substr(1, cell.size() - 2);
  if (cell.starts_with("SRID=")) cell.remove_prefix(cell.find(';') + 1);
  const std::string_view kind = cell.substr(0, cell.find_first_of(" ("));
  return is_among(kind, "linestring|multilinestring|linestringz|multilinestringz") &&
         cell.ends_with(')') && is_balanced(cell);
}

// Goes by the values, since any heading may stand above a column that switches links off.
bool tells_of_links(const Grid& grid, GridRows data, std::size_t column, std::string_view heading) {
  constexpr std::size_t kMostStates = 12;  // a column with more says something else
  const Asks asks = question_in(heading);
  if (asks != Asks::nothing && asks != Asks::type) return true;
  std::set<Word> values;
  for (const GridRow& row : data) {
    if (row[column] != 0) values.insert(row[column]);
    if (values.size() > kMostStates) return false;
  }
  std::size_t switches = 0;
  for (const Word word : values) {
    const std::string_view cell = grid.text(word);
    if (is_idle(Asks::nothing, cell) || way_in(Asks::type, cell) != Way::unstated) return true;
    const bool is_plain_number = is_number(cell) && (heading.empty() || values.size() == 1);
    switches += is_switch_word(cell) && !is_plain_number ? 1 : 0;
  }
  return asks == Asks::type || (switches != 0 && switches == values.size());
}

void find_telling_columns(const Grid& grid, GridRows data, Layout& layout) {
  const TextRow& headings = layout.headings;
  for (std::size_t column = 0; column < layout.width; ++column) {
    const auto is_axis = [&](PointColumns point) { return point.x == column || point.y == column; };
    const bool is_end = column == layout.columns.source || column == layout.columns.target;
    if (layout.is_map() ? std::any_of(layout.points.begin(), layout.points.end(), is_axis) : is_end)
      continue;
    const std::string_view heading =
        column < headings.size() ? std::string_view(headings[column]) : "";
    if (tells_of_links(grid, data, column, heading)) layout.telling_columns.push_back(column);
    const bool leads = column == 0 && topic_of(heading) != Topic::measure;
    if (layout.id_column || (!leads && !is_id_heading(heading))) continue;
    const Column cells(grid, data, column);
    const bool is_unique = cells.distinct == data.size() && cells.measure_share < 0.5;
    if (is_id_heading(heading) ? is_unique || topic_of(heading) == Topic::index
                               : is_unique && !cells.whole) {
      layout.id_column = column;
    }
  }
}

void remark_on_third_end(Reading& reading, const Grid& grid, GridRows data, const Layout& layout) {
  const auto [source, target, certain] = layout.columns;
  const TextRow& headings = layout.headings;
  std::vector<bool> is_name(grid.word_count());
  for (const GridRow& row : data) is_name[row[source]] = is_name[row[target]] = true;
  for (std::size_t column = 0; column < layout.width; ++column) {
    if (column == source || column == target || column == layout.id_column) continue;
    std::size_t filled = 0;
    std::size_t names = 0;
    for (const GridRow& row : data) {
      const Word word = row[column];
      filled += word != 0 ? 1 : 0;
      // Small numbers are shared by chance.
      const bool is_telling = grid.kind(word) == CellKind::text ||
                              (grid.kind(word) == CellKind::integer && grid.text(word).size() > 3);
      if (is_name[word] && is_telling && word != row[source] && word != row[target]) ++names;
    }
    const bool in_series = std::max({source, target, column}) < headings.size() &&
                           is_third_of(headings[source], headings[target], headings[column]);
    if (filled == 0 || (!in_series && 2 * names < filled)) continue;
    return reading.remark(
        "{} looks like a third end, and was ignored; give each of its links a row of its own",
        column_title(headings, column));
  }
}

// As in OpenDSS: "New Line.1 Bus1=a Bus2=b".
void remark_on_settings(Reading& reading, const Grid& grid, const GridRow& row,
                        EndpointColumns ends) {
  TextRow keys = grid.texts(row);
  for (std::string& cell : keys) {
    const std::size_t sign = cell.find('=');
    const bool is_setting = sign < cell.size() - 1 && is_letter(cell[0]) && cell[sign + 1] != '=' &&
                            cell.find_first_of("/?, ") > sign;
    cell.resize(is_setting ? sign : 0);
  }
  const auto is_setting = [&](std::size_t column) {
    return column < keys.size() && !keys[column].empty();
  };
  if (!is_setting(ends.source) || !is_setting(ends.target)) {
    const std::vector<EndpointColumns> pairs = paired_columns(keys);
    if (pairs.empty()) return;
    ends = pairs[0];
  }
  reading.remark(
      "line {} has {} and {}, and a key before '=' is read as part of its cell; write only the "
      "names of the ends",
      row.line, shown(grid.text(row[ends.source])), shown(grid.text(row[ends.target])));
}

// Exports put units or descriptions under the headings.
void remark_on_second_header(Reading& reading, const Interpretation& best, const Layout& layout) {
  const EndpointColumns ends = layout.columns;
  const GridRow& row = best.data[0];
  const auto shares_an_end = [&](const GridRow& other) {
    const auto is_end = [&](Word word) {
      return word == row[ends.source] || word == row[ends.target];
    };
    return is_end(other[ends.source]) || is_end(other[ends.target]);
  };
  const std::string_view source = best.grid->text(row[ends.source]);
  const std::string_view target = best.grid->text(row[ends.target]);
  CellSplitter cells(layout.separator);
  if (best.data.size() < 2 || source.empty() || is_digit(source.back()) ||
      std::any_of(best.data.begin() + 1, best.data.end(), shares_an_end) ||
      (cells.split(row.text) && SeamFinder(layout, reading.options()).ends_named_by(cells))) {
    return;
  }
  if (!(is_type_word(source) && is_type_word(target)) &&
      header_evidence(*best.grid, *best.header_row + 1) < kLikelyHeader)
    return;
  reading.remark(
      "line {}, {}, looks like a second row of the header, and was read as a link; if it is none, "
      "use {} {} {}",
      row.line, shown(row.text), option("skip-lines", row.line - 1), option("header"),
      option("columns", ends.source + 1, ends.target + 1));
}

}  // namespace

bool find_lines(const Sample& sample, const ReadOptions& options, Layout& layout) {
  if (options.columns || options.format == Format::edge_list) return false;
  const char stated = sample.stated_separator;
  const bool has_text = contains(lower_case(sample.text), "linestring");
  for (const char separator : stated != '\0' ? std::string_view(&stated, 1) : "\t;|,") {
    if (separator != ',' && (sample.lines.empty() || !contains(sample.lines[0], separator)))
      continue;
    if (!has_text && !contains(sample.text, separator)) continue;
    const Grid& grid = sample.grid(separator);
    if (grid.rows().empty()) continue;
    Layout map{.format = separator == '\t' ? Format::tsv : Format::csv,
               .separator = separator,
               .opening_lines = sample.opening_lines};
    const GridRow& top = grid.rows()[0];
    bool has_header = options.header != false;
    for (const GridRow& row : has_text ? grid.rows() : GridRows()) {
      const auto found = std::find_if(row.cells.begin(), row.cells.end(), [&](Word word) {
        return is_well_known_line(grid.text(word));
      });
      if (found == row.cells.end()) continue;
      map.line_column = found - row.cells.begin();
      has_header = has_header && &row != &top;
      break;
    }
    if (has_header) {
      map.headings = grid.texts(top);
      map.header_line = top.text;
      map.opening_lines = top.last_line;
    }
    if (grid.rows().size() == 1 && grid.text(top[0]) == "WKT") map.line_column = 0;
    if (!map.line_column) map.points = point_columns(map.headings);
    if (!map.line_column && map.points.size() != 2) continue;
    map.width = top.all_cells;
    const GridRows data = grid.rows().subspan(has_header ? 1 : 0);
    const ScoredEnds ends = rank_ends(grid, data, map.headings).best;
    const bool shares_names =
        ends.sharing >= 0.3 && (!has_header || !Column(grid, data, ends.columns.source).whole);
    const bool comes_first = ends.columns.target < map.line_column.value_or(map.width);
    const bool has_ends = ends.named
                              ? ends.columns.certain || ends.sharing > 0
                              : shares_names && comes_first && ends.founded &&
                                    Column(grid, data, ends.columns.source).measure_share < 0.5;
    const auto is_axis = [&](PointColumns point) {
      return point.x == ends.columns.source || point.y == ends.columns.source;
    };
    if (has_ends && options.format != Format::geojson &&
        std::none_of(map.points.begin(), map.points.end(), is_axis))
      return false;
    layout = std::move(map);
    find_telling_columns(grid, data, layout);
    return true;
  }
  return false;
}

void inspect_columns(Reading& reading, const Interpretation& best, Layout& layout) {
  find_telling_columns(*best.grid, best.data, layout);
  if (best.data.empty()) return;
  if (!reading.options().columns) remark_on_third_end(reading, *best.grid, best.data, layout);
  remark_on_settings(reading, *best.grid, best.data[0], layout.columns);
  if (best.header_row) remark_on_second_header(reading, best, layout);
}

}  // namespace isthmus::io::detail
