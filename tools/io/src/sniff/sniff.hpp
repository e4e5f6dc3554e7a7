// From the start of a text to the way in which it is read.
#pragma once

#include <bitset>

#include "bytes/source.hpp"
#include "sniff/words.hpp"

namespace isthmus::io::detail {

constexpr bool is_table(Format format) {
  return format == Format::edge_list || format == Format::csv || format == Format::tsv;
}

/// How a text is read. All but `format` are for tables and lists.
struct Layout {
  Format format = Format::edge_list;  ///< Of a table, what its name or the options suggest.
  char separator = ' ';
  std::string_view after_vertex;  ///< In an adjacency list, if it is not the separator: "a: b, c".

  std::uint64_t opening_lines = 0;    ///< The last one that is a comment, a title or the header.
  std::vector<std::string> headings;  ///< If there are any, no row should be wider.
  std::string header_line;            ///< As typed, unless it is a comment.
  bool row_names = false;             ///< The first of `headings` is not in the file.
  std::size_t width = 0;              ///< Of a usual row.

  EndpointColumns columns;
  /// For each end, whether its column writes the vertex 2 as 2.0.
  std::array<bool, 2> floats{};
  bool numeric = false;  ///< Both ends are numbers in the first rows.
  /// In place of the ends: a column of well-known text, or those of two points.
  std::optional<std::size_t> line_column;
  std::vector<PointColumns> points;

  std::vector<std::size_t> telling_columns;  ///< Whose values may say something of the links.
  std::optional<std::size_t> id_column;

  /// The first row, if it was taken for data although nothing says that it is.
  std::vector<std::string> doubtful_row;
  std::uint64_t first_row_line = 0;

  [[nodiscard]] bool is_map() const { return line_column || !points.empty(); }
};

/// What the caller knows of the text.
enum class Expect : std::uint8_t {
  network,
  table,  ///< Of links.
  frame,  ///< The same with commas, under a header whose cells are the caller's names for columns.
};

/// Looks at the start of the text, and takes none of it. Tells what it assumes, and refuses a text
/// that has no clear reading.
Layout sniff(Reading& reading, Source& source, Expect expect);

/// The separator and the header of a table that does not list links. `is_data` judges a cell of the
/// first rows, of which the last without such a cell is the header.
Layout sniff_plain_table(Reading& reading, Source& source,
                         FunctionRef<bool(std::string_view)> is_data);

/// Removes the row's own vertex from a line of an adjacency list, if `after_vertex` sets it apart.
std::string_view take_list_vertex(std::string_view& line, std::string_view after_vertex);

class CellSplitter;

/// Finds the later headers in tables that were joined end to end, cheaply enough to ask of each
/// row.
class SeamFinder {
 public:
  SeamFinder(const Layout& layout, const ReadOptions& options);

  /// The end columns from here on, if the row could be a header.
  [[nodiscard]] std::optional<EndpointColumns> ends_named_by(const CellSplitter& row) const;

 private:
  bool active_;
  bool numeric_;
  bool quoted_;
  std::size_t source_;
  std::array<std::string, 2> ends_;
  std::set<std::string, std::less<>> headings_;
  std::array<std::bitset<64>, 256> lengths_;  // of the headings, by their first byte
};

}  // namespace isthmus::io::detail
