// Tables whose rows are lines of a map: in well-known text, or as the coordinates of two ends.
#include "formats/formats.hpp"
#include "text/cells.hpp"

namespace isthmus::io::detail {
namespace {

// Well-known text, as in "MULTILINESTRING Z ((1 2 0, 3 4 0), (5 6 0, 7 8 0))".
class WellKnownText {
 public:
  WellKnownText(const Reading& reading, std::uint64_t line, std::string_view cell, Records& records)
      : reading_(reading), line_(line), cell_(cell), rest_(cell), records_(records) {}

  // Returns false if it is another geometry, or empty.
  bool read(std::size_t row) {
    if (rest_.size() > 1 && rest_.starts_with('\'') && rest_.ends_with('\''))
      rest_ = rest_.substr(1, rest_.size() - 2);
    if (const std::size_t end = rest_.find(';'); rest_.starts_with("SRID=") && end != rest_.npos) {
      const std::string_view code = rest_.substr(5, end - 5);
      if (code != "4326" && is_digits(code))
        records_.coordinates.system = fmt::format("urn:ogc:def:crs:EPSG::{}", code);
      rest_.remove_prefix(end + 1);
    }
    const std::string kind = lower_case(rest_.substr(0, rest_.find('(')));
    rest_.remove_prefix(kind.size());
    const bool is_multiple = kind.starts_with("multilinestring");
    const std::string_view plain = std::string_view(kind).substr(kind.starts_with("multi") ? 5 : 0);
    if (cell_.empty() || trim(kind).ends_with(" empty") || plain.starts_with("point") ||
        plain.starts_with("polygon") || plain.starts_with("geometrycollection"))
      return false;
    if (!plain.starts_with("linestring")) refuse("is no line of straight segments");
    if (is_multiple) expect('(');
    do {
      read_line(row);
    } while (is_multiple && take(','));
    if (is_multiple) expect(')');
    if (!trim(rest_).empty()) refuse("goes on after its last bracket");
    return true;
  }

 private:
  [[noreturn]] void refuse(std::string_view cause) const {
    reading_.fail(line_, "the geometry {} {}", shown(cell_), cause);
  }

  bool take(char mark) {
    rest_ = trim(rest_);
    const bool found = rest_.starts_with(mark);
    if (found) rest_.remove_prefix(1);
    return found;
  }

  void expect(char mark) {
    if (!take(mark)) refuse(fmt::format("lacks a '{}'", mark));
  }

  void read_line(std::size_t row) {
    const std::size_t first = records_.points.size();
    expect('(');
    do {
      std::string_view position = rest_.substr(0, rest_.find_first_of(",)"));
      rest_.remove_prefix(position.size());
      const auto x = to_double(take_word(position));
      const auto y = to_double(take_word(position));
      if (!x || !y || count_words(position) > 2)
        refuse("has a position that is not two finite numbers");
      records_.points.push_back({*x, *y});
    } while (take(','));
    expect(')');
    if (records_.points.size() - first < 2) refuse("has a line of only one position");
    records_.drawing->lines.push_back({row, first, records_.points.size()});
  }

  const Reading& reading_;
  std::uint64_t line_;
  std::string_view cell_;
  std::string_view rest_;
  Records& records_;
};

}  // namespace

Records read_line_table(Reading& reading, Source& source, const Layout& layout) {
  Records records(layout.format);
  records.drawing.emplace().may_be_degrees = layout.line_column || layout.points[0].geographic;
  LinkRules rules(reading);
  rules.begin_table(layout.headings, layout.width, layout.telling_columns, layout.id_column);
  std::uint64_t skipped = 0;
  std::uint64_t first_skipped = 0;
  const auto is_row = [&](const CellSplitter& row) {
    return !is_plain_comment(row.text()) && row.cells().size() == layout.width;
  };
  for_each_row(reading, source, layout, is_row, [&](const CellSplitter& row, std::uint64_t line) {
    const std::size_t record = records.marks.size();
    const std::size_t first = records.points.size();
    if (row.width() > layout.width) {
      reading.fail(line,
                   "the row has {} cells and the first {}; quote a cell that holds the separator",
                   row.width(), layout.width);
    }
    for (const PointColumns& columns : layout.points) {
      const auto x = to_double(row[columns.x]);
      const auto y = to_double(row[columns.y]);
      if (!x || !y)
        reading.fail(line, "an end should be two finite numbers, not {} and {}",
                     shown(row[columns.x]), shown(row[columns.y]));
      records.points.push_back({*x, *y});
    }
    if (!layout.line_column) records.drawing->lines.push_back({record, first, first + 2});
    const bool is_line =
        !layout.line_column ||
        WellKnownText(reading, line, row[*layout.line_column], records).read(record);
    if (!is_line && skipped++ == 0) first_skipped = line;
    records.marks.push_back(is_line ? rules.judge(row.cells(), line) : Mark());
    if (reading.options().keep_rows) records.rows.add(row.text());
  });
  if (skipped != 0)
    reading.remark("skipped {} other than lines, the first on line {}",
                   counted(skipped, "geometry", "geometries"), first_skipped);
  records.rows.close_section(
      {layout.separator, layout.headings, std::nullopt, layout.id_column, layout.header_line});
  rules.finish(records, layout.headings);
  return records;
}

}  // namespace isthmus::io::detail
