// Edge lists, CSV and TSV: a row for each record, with two of its cells naming the endpoints. The
// usual rows are scanned in parallel. All others come here one by one.
#include "formats/table_rows.hpp"
#include "limits.hpp"

namespace isthmus::io::detail {
namespace {

class TableReader {
 public:
  TableReader(Reading& reading, Source& source, const Layout& layout)
      : reading_(reading),
        lines_(reading, source, kLongestLine),
        shape_(layout, options_),
        row_(layout.separator) {
    begin_section();
  }

  Records read() {
    // The widths of rows that are read as bare pairs go unseen, so see some first.
    std::string_view line;
    while (lines_.number() < layout_.opening_lines && lines_.next(line)) {
    }
    for (std::uint64_t count = 0; count < kRowsToInspect && lines_.next(line); ++count)
      read_row(line);
    read_blocks();
    reading_.begin_step("numbering vertices");
    const bool texts = collector_.has_texts();
    if (texts) doubt_odd_names(reading_, collector_.texts());
    std::move(collector_).finish(records_);
    if (records_.names.numeric()) doubt_rounded_numbers(reading_, records_.names);
    doubt_first_row();
    if (endless_rows_ != 0 && records_.ends.size() == 0) {
      reading_.fail(first_endless_line_, "no row has anything in the columns that {} names",
                    option("columns"));
    }
    if (endless_rows_ != 0)
      reading_.remark("skipped {} with neither end, the first on line {}",
                      counted(endless_rows_, "row"), first_endless_line_);
    end_section();
    rules_.finish(records_, layout_.headings);
    const bool tabs = layout_.separator == '\t';
    if (tabs && (texts || layout_.format == Format::tsv)) records_.format = Format::tsv;
    if (!tabs && layout_.separator != kBlanks) records_.format = Format::csv;
    return std::move(records_);
  }

 private:
  static constexpr std::uint64_t kRowsToInspect = 100;

  enum Remark : std::uint8_t {
    uneven,
    commented,
    marked,
    repeated_header,
    other_header,
    broken_name,
    total,
    remark_count
  };

  bool is_first(Remark remark) { return !std::exchange(made_.at(remark), true); }

  void begin_section() {
    rules_.begin_table(layout_.headings, layout_.width, layout_.telling_columns, layout_.id_column);
  }

  void end_section() {
    if (!options_.keep_rows) return;
    records_.rows.close_section({layout_.separator,
                                 layout_.headings,
                                 {{layout_.columns.source, layout_.columns.target}},
                                 layout_.id_column,
                                 layout_.header_line});
  }

  void read_blocks() {
    const auto on_pairs = [&](const PairBatch& batch) { collector_.add(batch); };
    const auto on_rows = [&](std::span<const ScannedRows> pieces) { add_scanned(pieces); };
    const auto has_texts = [&] { return collector_.has_texts(); };
    const auto on_line = [&](std::string_view line) {
      const std::size_t section = sections_;
      read_row(line);
      return section == sections_;
    };
    // Under a header, or in a spreadsheet's file, what looks like a comment may be a row.
    const bool comments = layout_.separator == kBlanks && layout_.header_line.empty();
    PairScanner pairs({.separator = layout_.separator, .comment_marks = comments ? "#%" : ""},
                      on_pairs);
    RowScanner rows(reading_, shape_, rules_, has_texts, on_rows);
    while (!lines_.ahead().empty()) {
      const bool bare = layout_.columns.source == 0 && layout_.columns.target == 1 &&
                        !has_texts() && !layout_.floats[0] && !layout_.floats[1] &&
                        !rules_.are_needed() && !options_.keep_rows;
      (bare ? static_cast<PieceScanner&>(pairs) : rows).read_block(lines_, on_line);
    }
  }

  void add_scanned(std::span<const ScannedRows> pieces) {
    PairBatch pairs;
    std::vector<std::span<const std::string_view>> ends;
    std::size_t record = collector_.size();
    for (const ScannedRows& piece : pieces) {
      if (!piece.pairs.empty()) pairs.pieces.emplace_back(piece.pairs);
      if (!piece.ends.empty()) ends.emplace_back(piece.ends);
      pairs.id_bits |= piece.id_bits;
      rules_.absorb(piece.tally);
      if (!piece.marks.empty()) records_.marks.resize(record);
      records_.marks.insert(records_.marks.end(), piece.marks.begin(), piece.marks.end());
      record += piece.pairs.size() + piece.ends.size() / 2;
      for (const std::string_view line : piece.lines) records_.rows.add(line);
    }
    collector_.add(pairs);
    collector_.add(ends);
  }

  void read_row(std::string_view line) {
    const std::uint64_t number = lines_.number();
    if (number < layout_.first_row_line && is_rule(line)) return;
    if (is_comment(line) && !is_marked_row(line)) return;
    if (line == layout_.header_line && !line.empty()) {
      if (is_first(repeated_header))
        reading_.remark("skipped the header where it repeats, first on line {}", number);
      return;
    }
    row_.split_or_fail(line, lines_);
    if (row_.width() == 1) split_spaced_numbers();
    if (row_.width() == 0 || take_header(number)) return;
    if (is_one_of(row_[0], {"..", "..."}) &&
        is_one_of(row_[layout_.columns.target], {"..", "..."}) && layout_.row_names) {
      reading_.fail(number,
                    "this is a printed data frame, with rows left out; save it with to_csv");
    }
    std::array<std::string_view, 2> ends;
    for (std::size_t side = 0; side < 2; ++side) {
      ends[side] =
          reading_.decode_name(shape_.end_of(row_, side, buffers_[side]), number, buffers_[side]);
    }
    const auto [u, v] = ends;
    const Mark mark = rules_.judge(row_.cells(), number);
    if (mark.count == 0) {
      if (!u.empty() || !v.empty()) add(u.empty() ? v : u, v.empty() ? u : v, mark);
      return;
    }
    if (u.empty() && v.empty() && options_.columns) {
      if (endless_rows_++ == 0) first_endless_line_ = number;
      return;
    }
    if (u.empty() || v.empty()) refuse_missing_end(number, u.empty() && v.empty());
    if (shape_.is_uneven(row_) && row_.text().data() != spaced_.data()) doubt_width(number);
    if (lines_.number() != number && (contains(u, '\n') || contains(v, '\n')) &&
        is_first(broken_name)) {
      reading_.remark("a quoted name on line {} runs on to line {}", number, lines_.number());
    }
    if (is_total(row_[0]) && is_first(total)) {
      reading_.doubt("line {} was read as a link; if it is a row of totals, remove it", number);
    }
    add(u, v, mark);
  }

  void add(std::string_view u, std::string_view v, Mark mark) {
    if (rules_.are_needed()) {
      records_.marks.resize(collector_.size());
      records_.marks.push_back(mark);
    }
    if (options_.keep_rows) records_.rows.add(row_.text());
    collector_.add(u, v);
  }

  // Lists of numbers mix tabs and spaces freely.
  void split_spaced_numbers() {
    if (layout_.separator != '\t' || layout_.format == Format::tsv || row_.cells().size() != 1 ||
        layout_.columns.source != 0 || layout_.columns.target != 1) {
      return;
    }
    std::string_view rest = row_[0];
    const std::string_view u = take_word(rest);
    const std::string_view v = take_word(rest);
    if (is_digits(u) && is_digits(v))
      row_.split(spaced_ = fmt::format("{}\t{}\t{}", u, v, trim(rest)));
  }

  // Whether a line that starts with `#` or `%` is a row, as "#python,#java" is under a header.
  bool is_marked_row(std::string_view line) {
    if (!row_.split(line)) return false;
    const std::uint64_t number = lines_.number();
    const bool fits = shape_.fits_header(row_);
    if (fits && !is_plain_comment(line)) return true;
    // Prose has separators too, so "# 5,b" is a row only if it names a vertex.
    if (fits && layout_.separator != kBlanks) {
      const bool names = collector_.contains(row_[layout_.columns.source]) ||
                         collector_.contains(row_[layout_.columns.target]);
      if (is_first(names ? marked : commented)) {
        reading_.doubt(
            "line {}, {}, has the cells of a row, and was {}", number, shown(line),
            names ? "read as one" : "skipped as a comment; put a name that begins so in quotes");
      }
      return names;
    }
    if (!is_plain_comment(line) && row_.width() == layout_.width && is_first(commented)) {
      reading_.doubt("line {} was skipped as a comment; if {} is a name, put it in quotes", number,
                     shown(row_[0]));
    }
    return false;
  }

  // The header of a table that was joined on, which may have other columns.
  bool take_header(std::uint64_t line) {
    const auto ends = shape_.seams.ends_named_by(row_);
    if (!ends || collector_.contains(row_[ends->source]) || collector_.contains(row_[ends->target]))
      return false;
    end_section();
    Layout next = layout_;
    next.headings.assign(next.row_names ? 1 : 0, "");
    next.columns = {ends->source + next.headings.size(), ends->target + next.headings.size()};
    for (const std::string_view cell : row_.cells()) next.headings.push_back(as_utf8(cell));
    next.header_line = row_.text();
    next.width = next.headings.size();
    next.telling_columns.clear();
    next.id_column.reset();
    for (std::size_t column = 0; column < next.width; ++column) {
      if (column == next.columns.source || column == next.columns.target) continue;
      next.telling_columns.push_back(column);
      if (!next.id_column && layout_.id_column && is_id_heading(next.headings[column]))
        next.id_column = column;
    }
    shape_ = RowShape(std::move(next), options_);
    ++sections_;
    begin_section();
    if (is_first(other_header)) {
      reading_.remark("took line {} for the header of a joined table, whose ends are {} and {}",
                      line, shown(row_[ends->source]), shown(row_[ends->target]));
    }
    return true;
  }

  [[noreturn]] void refuse_missing_end(std::uint64_t line, bool both) const {
    const auto& cells = row_.cells();
    const auto filled = std::find_if(cells.begin(), cells.end(), [](auto c) { return !c.empty(); });
    const Setting columns = option("columns");
    Note way;
    if (line == layout_.first_row_line)
      way = reading_.compose("; {} passes over a title or a count, and {} picks columns",
                             option("skip-lines", line), columns);
    if (both) way = reading_.compose("; with {}, rows that have neither are skipped", columns);
    reading_.fail(line, "an endpoint is missing from the row with {}{}", shown(*filled), way.text);
  }

  void doubt_width(std::uint64_t line) {
    if (layout_.separator != kBlanks && !layout_.headings.empty()) {
      reading_.fail(line,
                    "the row has {} cells and the header {}; quote a name that holds the "
                    "separator, or use {} to ignore the other cells",
                    row_.width(), layout_.width, own_columns());
    }
    if (is_first(uneven)) {
      reading_.assume(
          "line {} has {} cells where the first row has {}; each row was read as one link, so "
          "quote any name that holds a separator; {} confirms this reading",
          line, row_.width(), layout_.width, own_columns());
    }
  }

  [[nodiscard]] Setting own_columns() const {
    return option("columns", layout_.columns.source + 1, layout_.columns.target + 1);
  }

  // It could be a header, or the numbers of vertices and edges.
  void doubt_first_row() {
    const auto& row = layout_.doubtful_row;
    const std::span<const Edge> arcs = records_.ends.span();
    if (row.size() < 2 || arcs.size() < 2) return;
    const auto counts_fit = [&](std::string_view vertex_cell, std::string_view edge_cell) {
      const auto vertices = to_unsigned(vertex_cell).value_or(0);
      const auto edges = to_unsigned(edge_cell).value_or(0);
      // The count line itself may have added two vertices.
      return vertices >= 2 && vertices >= std::max<Vertex>(records_.names.size(), 2) - 2 &&
             (edges == arcs.size() - 1 || 2 * edges == arcs.size() - 1);
    };
    const bool counts =
        counts_fit(row[0], row[1]) || (row.size() == 3 && counts_fit(row[0], row[2]));
    if (counts && !reading_.options().columns) {
      return reading_.assume(
          "read line {0} as a link, though it could be the numbers of vertices and edges; "
          "{1} confirms that, and {2} passes over it",
          layout_.first_row_line, option("no-header"),
          option("skip-lines", layout_.first_row_line));
    }
    const Edge first = arcs[0];
    if (is_number(records_.names[first.u]) && is_number(records_.names[first.v])) return;
    const auto shares_a_name = [&](Edge arc) {
      return arc.u == first.u || arc.u == first.v || arc.v == first.u || arc.v == first.v;
    };
    if (std::none_of(arcs.begin() + 1, arcs.end(), shares_a_name)) {
      reading_.assume(
          "read line {} as a link, though {} and {} occur nowhere else; {} confirms that, and {} "
          "takes it for a header",
          layout_.first_row_line, shown(records_.names[first.u]), shown(records_.names[first.v]),
          option("no-header"), option("header"));
    }
  }

  Reading& reading_;
  const ReadOptions& options_ = reading_.options();
  Lines lines_;
  RowShape shape_;
  const Layout& layout_ = shape_.layout;
  LinkRules rules_{reading_};
  CellSplitter row_;
  std::string spaced_;
  EdgeCollector collector_{reading_.workers()};
  Records records_;
  std::size_t sections_ = 0;
  std::uint64_t endless_rows_ = 0;
  std::uint64_t first_endless_line_ = 0;

  std::array<std::string, 2> buffers_;
  std::array<bool, remark_count> made_{};
};

}  // namespace

Records read_links_table(Reading& reading, Source& source, const Layout& layout) {
  return TableReader(reading, source, layout).read();
}

}  // namespace isthmus::io::detail
