// Tables whose rows are lines of a map: in well-known text, or as the coordinates of two ends.
#include "formats/parser.hpp"

namespace isthmus::io::detail {
namespace {

class LineTableParser final : public Parser {
  using Parser::Parser;

  [[nodiscard]] std::uint64_t line() const override { return line_; }

  void parse() override {
    records_.drawing.emplace().may_be_degrees = layout_.line_column || layout_.points[0].geographic;
    links_.rules.begin_table(layout_);
    std::uint64_t skipped = 0;
    std::uint64_t first_skipped = 0;
    for_each_row(reading_, source_, layout_, [&](const CellSplitter& row, std::uint64_t line) {
      line_ = line;
      check_width(reading_, row, line, layout_.width);
      const bool is_line = !layout_.line_column || read_geometry(row[*layout_.line_column]);
      if (!layout_.line_column) read_ends(row);
      if (!is_line && skipped++ == 0) first_skipped = line;
      records_.marks.push_back(is_line ? links_.rules.judge(row.cells(), line) : Mark());
      if (options_.keep_rows) records_.rows.add(row.text());
    });
    if (skipped != 0) {
      reading_.remark("skipped {} other than lines, the first on line {}",
                      counted(skipped, "geometry", "geometries"), first_skipped);
    }
    records_.rows.close_section(heading_of(layout_));
  }

  void add_line(std::size_t first_point) {
    records_.drawing->lines.push_back({records_.marks.size(), first_point, records_.points.size()});
  }

  void read_ends(const CellSplitter& row) {
    for (const PointColumns& columns : layout_.points) {
      const auto x = to_double(row[columns.x]);
      const auto y = to_double(row[columns.y]);
      if (!x || !y)
        fail("an end should be two finite numbers, not {} and {}", shown(row[columns.x]),
             shown(row[columns.y]));
      records_.points.push_back({*x, *y});
    }
    add_line(records_.points.size() - 2);
  }

  // Well-known text, as in "MULTILINESTRING Z ((1 2 0, 3 4 0), (5 6 0, 7 8 0))". Returns false if
  // it is another geometry, or empty.
  bool read_geometry(std::string_view cell) {
    rest_ = cell_ = cell;
    if (rest_.size() > 1 && rest_.ends_with('\'') && take_prefix(rest_, "'"))
      rest_.remove_suffix(1);
    if (contains(rest_, ';') && take_prefix(rest_, "SRID=")) {
      const std::string_view code = rest_.substr(0, rest_.find(';'));
      if (code != "4326" && is_digits(code))
        records_.coordinates.system = fmt::format("urn:ogc:def:crs:EPSG::{}", code);
      rest_.remove_prefix(code.size() + 1);
    }
    const std::string words = lower_case(rest_.substr(0, rest_.find('(')));
    rest_.remove_prefix(words.size());
    std::string_view kind = words;
    const bool is_multiple = take_prefix(kind, "multi");
    if (cell.empty() || trim(words).ends_with(" empty") || kind.starts_with("point") ||
        kind.starts_with("polygon") || kind.starts_with("geometrycollection"))
      return false;
    if (!kind.starts_with("linestring")) refuse("is no line of straight segments");
    is_multiple ? read_list([&] { read_line(); }) : read_line();
    if (!trim(rest_).empty()) refuse("goes on after its last bracket");
    return true;
  }

  void read_line() {
    const std::size_t first = records_.points.size();
    read_list([&] {
      std::string_view position = rest_.substr(0, rest_.find_first_of(",)"));
      rest_.remove_prefix(position.size());
      const auto x = to_double(take_word(position));
      const auto y = to_double(take_word(position));
      if (!x || !y || count_words(position) > 2)
        refuse("has a position that is not two finite numbers");
      records_.points.push_back({*x, *y});
    });
    if (records_.points.size() - first < 2) refuse("has a line of only one position");
    add_line(first);
  }

  void read_list(FunctionRef<void()> read_item) {
    if (!take_prefix(rest_ = trim(rest_), "(")) refuse("lacks a '('");
    do {
      read_item();
    } while (take_prefix(rest_ = trim(rest_), ","));
    if (!take_prefix(rest_, ")")) refuse("lacks a ')'");
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    fail("the geometry {} {}", shown(cell_), cause);
  }

  std::uint64_t line_ = 0;
  std::string_view cell_;
  std::string_view rest_;
};

}  // namespace

const Reader kLineTableReader = read_with<LineTableParser>;

}  // namespace isthmus::io::detail
