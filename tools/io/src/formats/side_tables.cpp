// The tables beside a network: weights, nodes, scenarios and candidates.
#include <isthmus/io/table.hpp>

#include "formats/formats.hpp"
#include "sniff/sample.hpp"

namespace isthmus::io {

namespace detail {
namespace {

// A table being read. The options of the network's files do not all suit it.
struct SideFile {
  SideFile(const std::string& path, const ReadOptions& network,
           std::optional<std::string_view> content = {})
      : options{.encoding = network.encoding,
                .stop = network.stop,
                .on_progress = network.on_progress,
                .strict = network.strict,
                .name_keywords = network.name_keywords},
        reading(path, options) {
    reading.turn_to(path);
    source = decode(reading, open_source(reading, content));
  }

  ReadOptions options;
  Reading reading;
  std::unique_ptr<Source> source;
};

std::optional<Vertex> find_vertex(const Names& names, std::string_view name) {
  if (const auto vertex = names.find(name)) return vertex;
  std::string buffer;
  const std::string_view whole = whole_of_float(name, buffer);
  return whole.empty() ? std::nullopt : names.find(whole);
}

// A table that has a row for each vertex. It is held in memory, as the vertices are.
class VertexTable : public SideFile {
 public:
  VertexTable(const std::string& path, const ReadOptions& network, const Names& names,
              bool may_be_new)
      : SideFile(path, network) {
    const auto is_known = [&](std::string_view cell) {
      return find_vertex(names, as_utf8(cell)).has_value();
    };
    layout = sniff_plain_table(
        reading, *source, [&](std::string_view cell) { return is_number(cell) || is_known(cell); });
    // One column of names has no header, unless that is a usual word.
    if (may_be_new && layout.headings.size() == 1 &&
        (contains(layout.headings[0], ' ') || topic_of(layout.headings[0]) == Topic::unknown) &&
        !is_id_heading(layout.headings[0])) {
      layout = {.separator = layout.separator};
    }
    const auto is_row = [&](const CellSplitter& row) {
      return std::ranges::any_of(row.cells(),
                                 [&](auto cell) { return !is_number(cell) && is_known(cell); });
    };
    const auto keep = [&](const CellSplitter& row, std::uint64_t line) {
      rows_.push_back(row.text());
      lines_.push_back(line);
      if (lines_.size() > kRowsToWeigh) return;
      if (lines_.size() == 1)
        known_.resize(
            std::clamp<std::size_t>(row.cells().size(), may_be_new ? 1 : 2, kSampleCells));
      numbers_.resize(known_.size());
      for (std::size_t column = 0; column < known_.size(); ++column) {
        known_[column] += is_known(row[column]) ? 1 : 0;
        numbers_[column] += is_number(row[column]) ? 1 : 0;
      }
    };
    for_each_row(reading, *source, layout, keep, is_row);
    // Numbers and row numbers can pass for numbered vertices, so a later column needs more.
    const auto as_vertex = [&](std::size_t column) {
      const bool names_some =
          may_be_new ? known_[column] > known_[0] || (known_[column] != 0 && column == 0)
                     : is_most(known_[column]);
      return std::pair(names_some && (width() > 2 || column == 0 || !is_numeric(column)),
                       width() == 2 || !heading(column).empty());
    };
    for (std::size_t column = 1; column < width(); ++column) {
      const bool follows_index =
          vertex == 0 && heading(0).empty() && known_[column] != 0 && width() > 2;
      if ((as_vertex(column).first && as_vertex(column) > as_vertex(vertex)) ||
          (may_be_new && follows_index))
        vertex = column;
    }
  }

  [[nodiscard]] std::size_t width() const { return known_.size(); }
  [[nodiscard]] bool is_numeric(std::size_t column) const { return is_most(numbers_[column]); }
  [[nodiscard]] std::string heading(std::size_t column) const {
    return column < layout.headings.size() ? layout.headings[column] : "?";
  }

  // Calls `visit(name, row, line)`.
  template <class Visit>
  void for_each(const Visit& visit) {
    CellSplitter row(layout.separator);
    std::string buffer;
    for (std::size_t at = 0; at < lines_.size(); ++at) {
      row.split(rows_[at]);
      visit(reading.decode_name(row[vertex], lines_[at], buffer), row, lines_[at]);
    }
  }

  Layout layout;
  std::size_t vertex = 0;  // its column

 private:
  static constexpr std::size_t kRowsToWeigh = 200;

  [[nodiscard]] bool is_most(std::size_t count) const {
    return 2 * count > std::min(lines_.size(), kRowsToWeigh);
  }

  Strings rows_;
  std::vector<std::uint64_t> lines_;
  std::vector<std::size_t> known_;  // in each column: the cells that name a vertex
  std::vector<std::size_t> numbers_;
};

std::size_t weight_column(Reading& reading, const VertexTable& table, const std::string& asked) {
  const std::vector<std::string>& headings = table.layout.headings;
  if (!asked.empty()) {
    const auto column = HeadingIndex(headings).find(asked);
    if (!column || *column >= std::max(table.width(), headings.size()))
      refuse_column(reading, "weight-column", asked, headings);
    return *column;
  }
  const auto rank = [&](std::size_t column) {
    return std::tuple(column != table.vertex, table.is_numeric(column),
                      topic_of(table.heading(column)) != Topic::index,
                      is_among(table.heading(column), "weight|weights"));
  };
  std::size_t best = 0;
  bool has_rival = false;
  for (std::size_t column = 1; column < table.width(); ++column) {
    if (rank(column) < rank(best)) continue;
    has_rival = rank(column) == rank(best);
    if (!has_rival) best = column;
  }
  if (has_rival) {
    const std::string name = best < headings.size() && !headings[best].empty()
                                 ? headings[best]
                                 : std::to_string(best + 1);
    reading.assume("took {} for the weights; {} confirms that, or picks another",
                   column_title(headings, best), option("weight-column", name));
  }
  return best;
}

double weight_in(const Reading& reading, std::uint64_t line, std::string_view cell,
                 std::string_view name, char separator) {
  if (cell.empty()) reading.fail(line, "the weight of {} is missing", shown(name));
  const auto weight = to_double(cell);
  if (!weight)
    reading.fail(line, "the weight of {} should be a number, not {}", shown(name), shown(cell));
  if (*weight < 0) reading.fail(line, "the weight of {} is negative: {}", shown(name), shown(cell));
  // Semicolons go with decimal commas, and with points between the thousands.
  const std::size_t mark = cell.find(separator == ';' ? '.' : ',');
  if (mark != cell.npos && mark != 0 && mark <= 3 && cell.size() == mark + 4 && cell[0] != '0') {
    reading.fail(
        line,
        "the weight {} may be thousands or a fraction; write it without the mark, or with four "
        "decimals",
        shown(cell));
  }
  return *weight;
}

// Labels may be shared.
std::vector<bool> find_shared_names(const Names& names) {
  std::vector<bool> is_shared(names.size());
  for (Vertex v = 0; v < names.size() && !names.numeric(); ++v) {
    if (const Vertex first = names.find(names[v]).value_or(v); first != v) is_shared[first] = true;
  }
  return is_shared;
}

Table table_of(const std::string& name, TableKind kind, const ReadOptions& options,
               std::optional<std::string_view> content) {
  SideFile file(name, options, content);
  ReadOptions& own = file.options;
  Reading& reading = file.reading;
  if (content) std::tie(own.format, own.header) = std::tie(options.format, options.header);
  Layout layout = sniff_plain_table(reading, *file.source, [](std::string_view) { return false; });
  std::optional<EndpointColumns> ends;
  if (options.columns && !is_digits(options.columns->first)) {
    const HeadingIndex index(layout.headings);
    const auto source_column = index.find(options.columns->first);
    const auto target_column = index.find(options.columns->second);
    if (source_column && target_column) ends = {*source_column, *target_column};
  }
  if (kind == TableKind::links) {
    if (ends) own.columns = options.columns;
    layout = sniff(reading, *file.source,
                   own.format == Format::csv && own.header == true ? Expect::frame : Expect::table);
    ends = layout.columns;
  } else if (!ends && !layout.headings.empty()) {
    std::vector<std::string> later = layout.headings;
    later[0].clear();
    const std::vector<EndpointColumns> pairs = paired_columns(later);
    ends = known_columns(later);
    if (!ends && !pairs.empty()) ends = pairs[0];
    const auto id = std::ranges::find_if(layout.headings, is_id_heading);
    if (id != layout.headings.end()) layout.id_column = id - layout.headings.begin();
  }
  Table table{.file_name = reading.file_name()};
  RowStore rows;
  for_each_row(reading, *file.source, layout, [&](const CellSplitter& row, std::uint64_t line) {
    check_width(reading, row, line,
                layout.headings.empty() ? 0 : std::max(layout.headings.size(), layout.width));
    rows.add(row.text());
    table.lines.push_back(line);
  });
  rows.close_section(heading_of(layout));
  table.rows = std::move(rows).into_rows({}, table.lines.size());
  if (ends) table.ends.emplace(ends->source, ends->target);
  table.notes = reading.note_texts();
  return table;
}

}  // namespace

void for_each_row(Reading& reading, Source& source, const Layout& layout,
                  FunctionRef<void(const CellSplitter&, std::uint64_t)> visit,
                  const std::function<bool(const CellSplitter&)>& is_row) {
  Lines lines(reading, source, kLongestLine);
  CellSplitter row(layout.separator);
  const std::size_t width = layout.is_map() ? layout.width : layout.headings.size();
  for (std::string_view line; lines.next(line);) {
    const std::uint64_t number = lines.number();
    if (number <= layout.opening_lines || is_rule(line) || line == layout.header_line) continue;
    if (is_comment(line)) {
      if (!row.split(line)) continue;
      if (is_row ? !is_row(row) : is_plain_comment(line) || row.cells().size() != width) continue;
    }
    row.split_or_fail(line, lines);
    if (row.width() != 0) visit(row, number);
  }
}

void add_nodes(Reading& network, Records& records) {
  VertexTable table(network.options().nodes, network.options(), records.names, true);
  Reading& reading = table.reading;
  const std::vector<PointColumns> axes = point_columns(table.layout.headings);
  // Degrees come first, as they do among a node's attributes.
  const auto degrees = std::ranges::find_if(axes, &PointColumns::geographic);
  const PointColumns* const columns = degrees != axes.end() ? &*degrees : axes.data();
  NameTable fresh;
  std::size_t known = 0;
  bool geographic = degrees != axes.end();
  std::vector<std::pair<Vertex, Point>> places;
  table.for_each([&](std::string_view name, const CellSplitter& row, std::uint64_t line) {
    if (name.empty()) reading.fail(line, "the row's vertex is missing");
    const std::optional<Vertex> found = find_vertex(records.names, name);
    const Vertex v = found ? *found : records.names.size() + fresh.intern(name);
    known += found ? 1 : 0;
    if (axes.empty() || (row[columns->x].empty() && row[columns->y].empty())) return;
    const auto x = to_double(row[columns->x]);
    const auto y = to_double(row[columns->y]);
    if (!x || !y)
      reading.fail(line, "the place of {} should be two finite numbers, not {} and {}", shown(name),
                   shown(row[columns->x]), shown(row[columns->y]));
    geographic = geographic && fits_degrees({*x, *y});
    places.emplace_back(v, Point{*x, *y});
  });
  if (known == 0 && fresh.size() != 0 && records.names.size() != 0) {
    reading.remark("none of its vertices, such as {}, is one of the network's, such as {}",
                   shown(fresh[0]), shown(records.names[0]));
  }
  for (const Note& note : reading.notes()) network.add(note, note.is_assumption);
  // The file's own places are of another drawing, unless both are degrees or its lines need them.
  if (!places.empty() && records.points.empty() && !(geographic && records.coordinates.geographic))
    records.coordinates = {.geographic = geographic};
  for (const auto& [v, point] : places) records.place(v, point);
  if (fresh.size() == 0) return;
  check_vertex_count(records.names.size() + fresh.size());
  unfold(records);
  Strings names;
  for (Vertex v = 0; v < records.names.size(); ++v) names.push_back(records.names[v]);
  for (Vertex v = 0; v < fresh.size(); ++v) names.push_back(fresh[v]);
  records.assign_names(network.workers(), std::move(names));
}

}  // namespace detail

LoadedWeights read_weights(const std::string& path, const Names& names,
                           const ReadOptions& options) {
  using namespace detail;
  VertexTable table(path, options, names, false);
  Reading& reading = table.reading;
  const Layout& layout = table.layout;
  const std::size_t column = weight_column(reading, table, options.weight_column);
  const std::vector<bool> is_shared = find_shared_names(names);
  std::vector<double> weights(names.size());
  std::vector<bool> is_listed(names.size());
  double total = 0;
  table.for_each([&](std::string_view name, const CellSplitter& row, std::uint64_t line) {
    const auto vertex = find_vertex(names, name);
    if (!vertex) reading.fail(line, "the graph has no vertex {}", shown(name));
    if (is_shared[*vertex]) reading.fail(line, "several vertices are called {}", shown(name));
    if (layout.separator == ',')
      check_width(reading, row, line, layout.headings.size(), "write numbers without commas");
    const double weight = weight_in(reading, line, row[column], name, layout.separator);
    if (!std::isfinite(total += weight))
      reading.fail(line, "the sum of the weights is over the limit of 1e308");
    if (is_listed[*vertex] && reading.is_first("repeat")) {
      reading.assume(
          "added up the weights of a vertex that is listed again, as {} is on line {}; list each "
          "once to settle that",
          shown(name), line);
    }
    is_listed[*vertex] = true;
    weights[*vertex] += weight;
  });
  return {std::move(weights), reading.note_texts(),
          column < layout.headings.size() ? layout.headings[column] : ""};
}

Table read_table(const std::string& path, TableKind kind, const ReadOptions& options) {
  return detail::table_of(path, kind, options, std::nullopt);
}

Table parse_table(std::string_view content, const std::string& name, TableKind kind,
                  const ReadOptions& options) {
  return detail::table_of(name, kind, options, content);
}

}  // namespace isthmus::io
