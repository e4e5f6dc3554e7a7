#include "formats/table_rows.hpp"

#include "limits.hpp"

namespace isthmus::io::detail {

bool RowShape::is_usual(const CellSplitter& row) const {
  const std::string_view line = row.text();
  if (is_comment(line) && (is_plain_comment(line) || !fits_header(row))) return false;
  return line != layout.header_line && !seams.ends_named_by(row) && !is_uneven(row) &&
         !is_total(row[0]) && !row[0].starts_with("..");
}

std::string_view RowShape::end_of(const CellSplitter& row, std::size_t side,
                                  std::string& buffer) const {
  const std::string_view cell = row[side == 0 ? layout.columns.source : layout.columns.target];
  const std::string_view whole =
      layout.floats[side] ? whole_of_float(cell, buffer) : std::string_view();
  return whole.empty() ? cell : whole;
}

bool RowShape::fits_header(const CellSplitter& row) const {
  return !layout.header_line.empty() &&
         (row.cells().size() == layout.width || row.width() == layout.width);
}

bool RowShape::is_uneven(const CellSplitter& row) const {
  const std::size_t width = row.width();
  if (width == layout.width || columns_given) return false;
  if (layout.separator == kBlanks) return !row.cells().back().starts_with('{');
  return width > layout.width &&
         !(is_number(row[layout.columns.source]) && is_number(row[layout.columns.target]));
}

void RowScanner::prepare(std::size_t pieces, std::size_t) {
  texts_ = has_texts_();
  if (pieces_.size() < pieces) pieces_.resize(pieces);
}

RowScanner::Scanned RowScanner::scan(std::size_t piece, std::string_view text) {
  ScannedRows& out = pieces_[piece];
  out.pairs.clear();
  out.ends.clear();
  out.marks.clear();
  out.lines.clear();
  out.id_bits = 0;
  out.tally = {};
  CellSplitter row(shape_.layout.separator);
  Scanned done{};
  while (done.bytes < text.size()) {
    const char* const begin = text.data() + done.bytes;
    const std::size_t length = std::strcspn(begin, "\r\n");
    if (begin[length] == '\0' || !take_row({begin, length}, row, out)) break;
    done.bytes += length + (begin[length] == '\r' && begin[length + 1] == '\n' ? 2 : 1);
    ++done.lines;
  }
  return done;
}

void RowScanner::deliver(std::size_t first, std::size_t end) {
  on_rows_(std::span(pieces_).subspan(first, end - first));
}

bool RowScanner::take_row(std::string_view line, CellSplitter& row, ScannedRows& out) const {
  if (line.empty()) return true;
  if (line.starts_with(kByteOrderMark) || line.back() == '\x1A' || !row.split(line)) return false;
  if (row.width() == 0) return true;
  if (!shape_.is_usual(row)) return false;
  std::array<std::string_view, 2> ends;
  std::array<std::uint64_t, 2> values{};
  for (std::size_t side = 0; side < 2; ++side) {
    std::string buffer;
    const std::string_view name = shape_.end_of(row, side, buffer);
    if (name.empty() || name.size() > kLongestName) return false;
    if (texts_) {
      if (!row.borrows(name) || !(is_ascii(name) || (reading_.has_utf8_names() && is_utf8(name))))
        return false;
      ends[side] = name;
    } else if (row.borrows(name)) {
      if (scan_number(name.data(), values[side]) != name.data() + name.size()) return false;
    } else {
      const auto value = to_unsigned(name);
      if (!value || !is_plain_integer(name)) return false;
      values[side] = *value;
    }
  }
  if (rules_.are_needed()) {
    const std::optional<Mark> mark = rules_.judge(row.cells(), out.tally);
    if (!mark) return false;
    if (mark->identity != 0 || mark->count != 1 || mark->said != Way::unstated) {
      out.marks.resize(out.pairs.size() + out.ends.size() / 2);
      out.marks.push_back(*mark);
    }
  }
  if (reading_.options().keep_rows) out.lines.push_back(line);
  if (texts_) {
    out.ends.push_back(ends[0]);
    out.ends.push_back(ends[1]);
  } else {
    out.pairs.push_back({values[0], values[1]});
    out.id_bits |= values[0] | values[1];
  }
  return true;
}

void for_each_row(Reading& reading, Source& source, const Layout& layout,
                  FunctionRef<bool(const CellSplitter&)> is_marked_row,
                  FunctionRef<void(const CellSplitter&, std::uint64_t)> visit) {
  Lines lines(reading, source, kLongestLine);
  CellSplitter row(layout.separator);
  for (std::string_view line; lines.next(line);) {
    const std::uint64_t number = lines.number();
    if (number <= layout.opening_lines || is_rule(line) || line == layout.header_line) continue;
    if (is_comment(line) && !(row.split(line) && is_marked_row(row))) continue;
    row.split_or_fail(line, lines);
    if (row.width() != 0) visit(row, number);
  }
}

}  // namespace isthmus::io::detail
