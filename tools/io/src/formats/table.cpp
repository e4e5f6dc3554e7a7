// Edge lists, CSV and TSV: a row for each record, with two of its cells naming the endpoints. The
// usual rows are scanned in parallel. All others come here one by one.
#include "formats/parser.hpp"

namespace isthmus::io::detail {
namespace {

// The rows of one piece of a table.
struct ScannedRows : ScannedEnds {
  void add(Pair pair) {
    pairs.push_back(pair);
    id_bits |= pair.u | pair.v;
  }
  void clear() {
    pairs.resize(0);
    id_bits = 0;
    names.resize(0);
    marks.clear();
    lines.clear();
    tally = {};
  }

  std::vector<Mark> marks;
  std::vector<std::string_view> lines;  // if rows are kept
  LinkRules::Tally tally;
};

class TableParser final : public Parser {
  using Parser::Parser;

  void parse() override {
    const HeadingIndex index(layout_.headings);
    const auto is_key = [&](const auto& asked) { return !index.find(asked.second); };
    has_keys_ = layout_.header_line.empty() && layout_.width > 2 &&
                std::ranges::any_of(asked_columns(options_), is_key) &&
                contains(lines_.ahead(), "{'");
    if (!has_keys_) rules_.begin_table(layout_);
    // The widths of rows that are read as bare pairs go unseen, so see some first.
    constexpr std::uint64_t kRowsToInspect = 100;
    std::string_view line;
    while (lines_.number() < layout_.opening_lines && lines_.next(line)) {
    }
    for (std::uint64_t count = 0; count < kRowsToInspect && lines_.next(line); ++count)
      read_row(line);
    std::vector<ScannedRows> pieces;
    while (!lines_.ahead().empty()) {
      lines_.read_block(
          pieces, [&](std::string_view text, ScannedRows& found) { return scan(text, found); },
          [&](std::span<ScannedRows> scanned) { add_scanned(scanned); },
          [&](std::string_view text) { read_row(text); });
    }
    reading_.begin_step("numbering vertices");
    const bool texts = collector_.has_texts();
    if (texts) doubt_odd_names(reading_, collector_.texts());
    std::move(collector_).finish(records_);
    if (records_.names.numeric()) doubt_rounded_numbers(reading_, records_.names);
    doubt_first_row(reading_, records_, layout_.doubtful_row, layout_.first_row_line);
    if (endless_rows_ != 0 && records_.ends.size() == 0) {
      reading_.fail(first_endless_line_, "no row has anything in the columns that {} names",
                    option("columns"));
    }
    if (endless_rows_ != 0)
      reading_.remark("skipped {} with neither end, the first on line {}",
                      counted(endless_rows_, "row"), first_endless_line_);
    end_section();
    const bool tabs = layout_.separator == '\t';
    records_.format = tabs || layout_.separator == kBlanks ? Format::edge_list : Format::csv;
    if (tabs && (texts || layout_.format == Format::tsv)) records_.format = Format::tsv;
  }

  void end_section() {
    const std::array ends{layout_.columns.source, layout_.columns.target};
    if (options_.keep_rows) records_.rows.close_section(heading_of(layout_, ends));
  }

  // The cell of an end, 0 or 1, with "2" for "2.0" where the layout says so.
  std::string_view end_of(const CellSplitter& row, std::size_t side, std::string& buffer) const {
    const std::string_view cell = row[side == 0 ? layout_.columns.source : layout_.columns.target];
    const std::string_view whole = layout_.floats[side] ? whole_of_float(cell, buffer) : "";
    return whole.empty() ? cell : whole;
  }

  // Whether a line that starts with `#` or `%` has the cells of a row under the header.
  [[nodiscard]] bool fits_header(const CellSplitter& row) const {
    return !layout_.header_line.empty() &&
           (row.cells().size() == layout_.width || row.width() == layout_.width);
  }

  [[nodiscard]] bool is_uneven(const CellSplitter& row) const {
    if (row.width() == layout_.width || options_.columns) return false;
    if (layout_.separator == kBlanks) return !row.cells().back().starts_with('{');
    return row.width() > layout_.width &&
           !(is_number(row[layout_.columns.source]) && is_number(row[layout_.columns.target]));
  }

  // ---- The usual rows, on any thread.

  Scanned scan(std::string_view text, ScannedRows& found) const {
    found.clear();
    if (has_keys_) return {};
    const bool starts_with_pair = layout_.columns.source == 0 && layout_.columns.target == 1 &&
                                  !collector_.has_texts() && !layout_.floats[0] &&
                                  !layout_.floats[1] && !options_.keep_rows;
    if (starts_with_pair && !rules_.are_needed()) {
      // Under a header, or in a spreadsheet's file, what looks like a comment may be a row.
      const bool comments = layout_.separator == kBlanks && layout_.header_line.empty();
      return scan_pairs(text, {layout_.separator, '\0', comments ? "#%" : ""}, found);
    }
    CellSplitter row(layout_.separator);
    const char* at = text.begin();
    std::uint64_t lines = 0;
    const bool may_repeat =
        starts_with_pair && !layout_.id_column && !rules_.looks_at(0) && !rules_.looks_at(1);
    for (; at != text.end() && row.split_in_block(at) && scan_row(row, found); ++lines) {
      at = skip_line_end(row.text().end());
      if (may_repeat && row.width() > 2 && row.borrows(row[1]))
        lines += scan_alike(row, at, text.end(), found);
    }
    return {static_cast<std::size_t>(at - text.begin()), lines};
  }

  // Takes and counts the next rows that differ from this one only in their ends, as in many
  // exports.
  std::size_t scan_alike(const CellSplitter& row, const char*& at, const char* end,
                         ScannedRows& found) const {
    const std::string_view tail(row[1].end(), at);
    const std::size_t first = found.size();
    for (Pair pair{}; tail.front() == layout_.separator && tail.back() == '\n' && at != end;) {
      const char* rest = scan_number(at, pair.u);
      if (!rest || *rest != layout_.separator || !(rest = scan_number(rest + 1, pair.v))) break;
      if (!std::string_view(rest, end).starts_with(tail)) break;
      found.add(pair);
      at = rest + tail.size();
    }
    const std::size_t count = found.size() - first;
    if (count != 0)
      put_mark(found.marks, first, rules_.judge(row.cells(), found.tally, count), count);
    return count;
  }

  // False for what may be a comment, a header or a total, or has an odd width or stray marks.
  [[nodiscard]] bool is_usual(const CellSplitter& row) const {
    const std::string_view text = row.text();
    if (text.back() == '\x1A' || text == layout_.header_line || is_uneven(row)) return false;
    if (!is_digit(text[0])) {
      if (is_comment(text) && (is_plain_comment(text) || !fits_header(row))) return false;
      if (text.starts_with(kByteOrderMark) || is_total(row[0]) || row[0].starts_with(".."))
        return false;
    }
    return !collector_.has_texts() || !seams_.ends_named_by(row);  // no header has numbers for ends
  }

  // Takes a row unless it needs a note, an error, or a copy of its names.
  bool scan_row(const CellSplitter& row, ScannedRows& found) const {
    if (row.width() == 0) return true;
    if (!is_usual(row)) return false;
    std::array<std::string, 2> buffers;
    const std::array ends{end_of(row, 0, buffers[0]), end_of(row, 1, buffers[1])};
    const auto is_plain_text = [&](std::string_view name) {
      return !name.empty() && name.size() <= kLongestName && row.borrows(name) &&
             (is_ascii(name) || (reading_.has_utf8_names() && is_utf8(name)));
    };
    const auto take_value = [&](std::string_view name, std::uint64_t& value) {
      if (row.borrows(name)) return scan_number(name.begin(), value) == name.end();
      return is_plain_integer(name) &&
             std::from_chars(name.begin(), name.end(), value).ec == std::errc{};
    };
    Pair pair{};
    if (collector_.has_texts() ? !is_plain_text(ends[0]) || !is_plain_text(ends[1])
                               : !take_value(ends[0], pair.u) || !take_value(ends[1], pair.v))
      return false;
    if (rules_.are_needed()) {
      const Mark mark = rules_.judge(row.cells(), found.tally);
      if (mark.count > kLargestCount) return false;
      put_mark(found.marks, found.size(), mark);
    }
    if (options_.keep_rows) found.lines.push_back(row.text());
    if (!collector_.has_texts()) found.add(pair);
    for (std::size_t side = 0; collector_.has_texts() && side < 2; ++side)
      found.names.push_back(ends[side]);
    return true;
  }

  void add_scanned(std::span<ScannedRows> pieces) {
    std::size_t record = collector_.size();
    for (const ScannedRows& piece : pieces) {
      rules_.absorb(piece.tally);
      if (!piece.marks.empty()) records_.marks.resize(record);
      records_.marks.insert(records_.marks.end(), piece.marks.begin(), piece.marks.end());
      record += piece.size();
      for (const std::string_view text : piece.lines) records_.rows.add(text);
    }
    collector_.add(Batch(pieces));
  }

  // ---- Any row.

  void read_row(std::string_view line) {
    const std::uint64_t number = lines_.number();
    if (number < layout_.first_row_line && is_rule(line)) return;
    if (is_comment(line) && !is_marked_row(line)) return;
    if (line == layout_.header_line && !line.empty()) {
      if (reading_.is_first("repeated header"))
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
    const std::string_view u =
        reading_.decode_name(end_of(row_, 0, buffers_[0]), number, buffers_[0]);
    const std::string_view v =
        reading_.decode_name(end_of(row_, 1, buffers_[1]), number, buffers_[1]);
    const bool is_endless = u.empty() && v.empty();
    const Mark mark =
        has_keys_ && !is_endless ? judge_keys(number) : rules_.judge(row_.cells(), number);
    if (mark.count == 0) {
      if (!is_endless) add(u.empty() ? v : u, v.empty() ? u : v, mark);
      return;
    }
    if (is_endless && options_.columns) {
      if (endless_rows_++ == 0) first_endless_line_ = number;
      return;
    }
    if (u.empty() || v.empty()) refuse_missing_end(number, is_endless);
    if (is_uneven(row_) && row_.text().data() != spaced_.data()) doubt_width(number);
    if (lines_.number() != number && (contains(u, '\n') || contains(v, '\n')) &&
        reading_.is_first("broken name")) {
      reading_.remark("a quoted name on line {} runs on to line {}", number, lines_.number());
    }
    if (is_total(row_[0]) && reading_.is_first("total")) {
      reading_.doubt("line {} was read as a link; if it is a row of totals, remove it", number);
    }
    add(u, v, mark);
  }

  Mark judge_keys(std::uint64_t line) {
    for_each_item(row_.cells().back(), [&](auto key, auto value) { links_.set(key, value); });
    return links_.take_mark(line);
  }

  void add(std::string_view u, std::string_view v, Mark mark) {
    put_mark(records_.marks, collector_.size(), mark);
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

  bool names_a_vertex(EndpointColumns columns) {
    const NameTable& names = collector_.texts();
    return names.contains(row_[columns.source]) || names.contains(row_[columns.target]);
  }

  // Whether a line that starts with `#` or `%` is a row, as "#python,#java" is under a header.
  bool is_marked_row(std::string_view line) {
    if (!row_.split(line)) return false;
    const std::uint64_t number = lines_.number();
    const bool fits = fits_header(row_);
    if (fits && !is_plain_comment(line)) return true;
    // Prose has separators too, so "# 5,b" is a row only if it names a vertex.
    if (fits && layout_.separator != kBlanks) {
      const bool names = names_a_vertex(layout_.columns);
      if (reading_.is_first(names ? "marked" : "commented")) {
        reading_.doubt(
            "line {}, {}, has the cells of a row, and was {}", number, shown(line),
            names ? "read as one" : "skipped as a comment; put a name that begins so in quotes");
      }
      return names;
    }
    if (!is_plain_comment(line) && row_.width() == layout_.width &&
        reading_.is_first("commented")) {
      reading_.doubt("line {} was skipped as a comment; if {} is a name, put it in quotes", number,
                     shown(row_[0]));
    }
    return false;
  }

  // The header of a table that was joined on, which may have other columns.
  bool take_header(std::uint64_t line) {
    const auto ends = seams_.ends_named_by(row_);
    if (!ends || names_a_vertex(*ends)) return false;
    end_section();
    auto& headings = layout_.headings;
    headings.assign(layout_.row_names ? 1 : 0, "");
    layout_.columns = {ends->source + headings.size(), ends->target + headings.size()};
    std::ranges::transform(row_.cells(), std::back_inserter(headings), as_utf8);
    layout_.header_line = row_.text();
    layout_.width = headings.size();
    layout_.telling_columns.clear();
    const bool had_ids = std::exchange(layout_.id_column, std::nullopt).has_value();
    for (std::size_t column = 0; column < layout_.width; ++column) {
      if (column == layout_.columns.source || column == layout_.columns.target) continue;
      layout_.telling_columns.push_back(column);
      if (had_ids && !layout_.id_column && is_id_heading(headings[column]))
        layout_.id_column = column;
    }
    seams_ = SeamFinder(layout_, options_);
    if (!has_keys_) rules_.begin_table(layout_);
    lines_.rescan();
    if (reading_.is_first("other header")) {
      reading_.remark("took line {} for the header of a joined table, whose ends are {} and {}",
                      line, shown(row_[ends->source]), shown(row_[ends->target]));
    }
    return true;
  }

  [[noreturn]] void refuse_missing_end(std::uint64_t line, bool both) const {
    const auto filled = std::ranges::find_if(row_.cells(), [](auto c) { return !c.empty(); });
    const Setting columns = option("columns");
    Note way;
    if (line == layout_.first_row_line)
      way = reading_.compose("; {} passes over a title or a count, and {} picks columns",
                             option("skip-lines", line), columns);
    if (both) way = reading_.compose("; with {}, rows that have neither are skipped", columns);
    reading_.fail(line, "an endpoint is missing from the row with {}{}", shown(*filled), way.text);
  }

  void doubt_width(std::uint64_t line) {
    const Setting columns =
        option("columns", layout_.columns.source + 1, layout_.columns.target + 1);
    if (layout_.separator != kBlanks && !layout_.headings.empty()) {
      reading_.fail(line,
                    "the row has {} cells and the header {}; quote a name that holds the "
                    "separator, or use {} to ignore the other cells",
                    row_.width(), layout_.width, columns);
    }
    if (reading_.is_first("uneven")) {
      reading_.assume(
          "line {} has {} cells where the first row has {}; each row was read as one link, so "
          "quote any name that holds a separator; {} confirms this reading",
          line, row_.width(), layout_.width, columns);
    }
  }

  LinkRules& rules_ = links_.rules;
  SeamFinder seams_{layout_, options_};
  bool has_keys_ = false;  // the options name keys of the dictionaries that NetworkX ends rows with
  CellSplitter row_{layout_.separator};
  std::string spaced_;
  std::array<std::string, 2> buffers_;
  EdgeCollector collector_{reading_.workers()};
  std::uint64_t endless_rows_ = 0;
  std::uint64_t first_endless_line_ = 0;
};

}  // namespace

const Reader kTableReader = read_with<TableParser>;

}  // namespace isthmus::io::detail
