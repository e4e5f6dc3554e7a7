// A format is a file with a Parser (parser.hpp) and its Reader, and a row in format.cpp.
#pragma once

#include "links/record_list.hpp"
#include "sniff/sniff.hpp"
#include "text/cells.hpp"

namespace isthmus::io::detail {

using Reader = Records (*)(Reading& reading, Source& source, const Layout& layout);

extern const Reader kTableReader, kLineTableReader, kKonectReader, kMatrixMarketReader,
    kDimacsReader, kMetisReader, kLigraReader, kBinaryReader, kGraphmlReader, kGmlReader,
    kPajekReader, kListReader, kGfaReader, kGexfReader, kJsonReader, kGeoJsonReader, kDotReader;

/// A row of the table of formats, in format.cpp.
struct FormatEntry {
  FormatInfo info;
  const Reader& read;
  std::string_view other_names = {};  ///< Between bars; also its files' extensions.
  bool has_labels = false;
};

const FormatEntry& format_entry(Format format);

constexpr std::size_t longest_line(Format format) {
  const bool has_pairs =
      format == Format::matrix_market || format == Format::dimacs || format == Format::konect;
  return is_table(format) || has_pairs ? kLongestLine : kLongestListLine;
}

/// A format whose attributes have no names to draw a note need not parse them otherwise.
inline bool asks_for_attributes(const ReadOptions& options) {
  return options.keep_rows || !options.where.empty() || !options.where_not.empty() ||
         !options.count.empty();
}

inline RowStore::Heading heading_of(const Layout& table,
                                    std::optional<std::array<std::size_t, 2>> ends = {}) {
  return {table.separator, table.headings, ends, table.id_column, table.header_line};
}

/// Refuses a row that is wider than its table, unless that has no width.
inline void check_width(const Reading& reading, const CellSplitter& row, std::uint64_t line,
                        std::size_t width,
                        std::string_view advice = "quote a cell that holds the separator") {
  if (width == 0 || row.width() <= width) return;
  reading.fail(line, "the row has {} cells and the header {}; {}", row.width(), width, advice);
}

/// Calls `visit(row, line)` for the rows of a table that is not read in parallel. A line that looks
/// like a comment is a row if `is_row` says so, or without that if it has the header's cells.
void for_each_row(Reading& reading, Source& source, const Layout& layout,
                  FunctionRef<void(const CellSplitter&, std::uint64_t)> visit,
                  const std::function<bool(const CellSplitter&)>& is_row = {});

/// Adds the vertices of the table of --nodes, and their places.
void add_nodes(Reading& network, Records& records);

}  // namespace isthmus::io::detail
