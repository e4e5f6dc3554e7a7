// Tables that go beside a network: scenarios, candidates for new links.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <isthmus/io/read.hpp>

namespace isthmus::io {

enum class TableKind : std::uint8_t {
  links,   ///< Its header and its ends are found as in a network's table.
  headed,  ///< The first row is the header. It has ends only if two later headings name them.
};

struct Table {
  std::string file_name;  ///< For messages, and safe on a terminal.
  TableRows rows;
  std::vector<std::uint64_t> lines;                         ///< Where each row begins.
  std::optional<std::pair<std::size_t, std::size_t>> ends;  ///< Columns, counted from 0.
  std::vector<std::string> notes;
};

/// Of the options, `encoding`, `strict`, `name_keywords`, `stop` and `on_progress` apply, and
/// `columns` if it names two of this table's headings. Throws what read_graph() throws.
Table read_table(const std::string& path, TableKind kind, const ReadOptions& options = {});

/// The same from memory, where `format` and `header` apply too. `name` appears in errors.
Table parse_table(std::string_view content, const std::string& name, TableKind kind,
                  const ReadOptions& options = {});

}  // namespace isthmus::io
