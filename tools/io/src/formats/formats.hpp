// A format is a file that defines its Reader, and a row in format.cpp.
#pragma once

#include "links/rules.hpp"
#include "sniff/sniff.hpp"

namespace isthmus::io::detail {

using Reader = Records(Reading& reading, Source& source, const Layout& layout);

Reader read_links_table, read_line_table, read_konect, read_matrix_market, read_dimacs, read_metis,
    read_ligra, read_binary, read_graphml, read_gml, read_pajek, read_adjacency_list, read_sif,
    read_gfa, read_gexf, read_json, read_geojson, read_dot;

/// A row of the table of formats, in format.cpp.
struct FormatEntry {
  FormatInfo info;
  Reader* read;
  std::string_view other_names = {};  ///< Between bars; also its files' extensions.
  bool has_labels = false;
};

const FormatEntry& format_entry(Format format);

/// A format whose attributes have no names to draw a note need not parse them otherwise.
inline bool asks_for_attributes(const ReadOptions& options) {
  return options.keep_rows || !options.where.empty() || !options.where_not.empty() ||
         !options.count.empty();
}

/// Calls `visit(row, line)` for the rows of a table that is not read in parallel.
void for_each_row(Reading& reading, Source& source, const Layout& layout,
                  FunctionRef<bool(const CellSplitter&)> is_marked_row,
                  FunctionRef<void(const CellSplitter&, std::uint64_t)> visit);

/// Adds the vertices of the table of --nodes, and their places.
void add_nodes(Reading& network, Records& records);

}  // namespace isthmus::io::detail
