#pragma once

#include "links/row_store.hpp"
#include "names/numbering.hpp"
#include "sniff/words.hpp"

namespace isthmus::io::detail {

/// What a file says of a record beyond its ends.
struct Mark {
  /// A hash of its id or its kind, or 0. Records that differ in it are no two directions of one
  /// link.
  std::uint32_t identity = 0;
  std::uint16_t count = 1;   ///< Of parallel links; 0 for a record that is left out.
  Way way = Way::usual;      ///< As the format declares it.
  Way said = Way::unstated;  ///< By its attributes, which count where the format declares nothing.

  bool operator==(const Mark&) const = default;
};

/// A list of marks may stop short of the last record. The others are usual.
inline void put_mark(std::vector<Mark>& marks, std::size_t record, Mark mark,
                     std::size_t times = 1) {
  if (mark == Mark()) return;
  if (marks.size() != record) marks.resize(record);
  for (; times != 0; --times) marks.push_back(mark);
}

/// Where a record's cells and its course on a map are kept.
struct Origin {
  std::size_t row;
  std::size_t first_point = 0;
  std::size_t end_point = 0;
};

/// The lines of a map, before they are cut at the points that they share.
struct Drawing {
  std::vector<Origin> lines;  ///< `row` is the record that a line belongs to.
  bool may_be_degrees = true;
};

/// What every format's reader gives: a record for each of `ends`, before the rule for repeats.
struct Records : NamedEnds {
  explicit Records(Format kind = Format::edge_list) : format(kind) {}

  [[nodiscard]] Way way_of(std::size_t record) const {
    return record < marks.size() && marks[record].way != Way::usual ? marks[record].way : way;
  }
  [[nodiscard]] std::size_t link_count() const {
    return adjacency ? adjacency->neighbours.size() / 2 : ends.size();
  }

  Format format;
  Way way = Way::unstated;
  std::vector<Mark> marks;
  std::vector<Origin> origins;  ///< Empty unless rows or shapes are kept.
  /// In place of `ends`: adjacency lists that are a valid Graph as they stand.
  std::optional<Rows> adjacency;
  std::uint64_t dropped_loops = 0;  ///< That the reader has left out already.
  bool is_matrix = false;           ///< It has one link for each pair of vertices.
  bool has_kinds = false;           ///< The identities are kinds of link, not ids.

  RowStore rows;
  PageArray<Point> points;
  std::optional<Drawing> drawing;

  std::vector<std::string> columns;
  std::set<std::string> found_columns;  ///< Of those that the options name, as they name them.
};

/// Takes adjacency lists whose offsets and ids are in range, as `records.adjacency` if they can be,
/// and otherwise as arcs. The vertices are called `first`, `first + 1` and so on.
void add_adjacency(Workers& workers, Rows rows, std::uint64_t first, Records& records);

/// Two ends, and a kind of link.
using RecordKey = std::array<std::uint32_t, 3>;
/// Calls `visit(mark)` for each record whose key an earlier one has.
void for_each_repeat(Workers& workers, std::span<const RecordKey> keys, Records& records,
                     FunctionRef<void(Mark&)> visit);

/// Gives each record its way and its origin. The steps below need that done.
void close_records(const Reading& reading, Records& records);
/// Drops the records that are left out, and repeats those that stand for several links.
void apply_counts(Records& records);
/// Turns `adjacency` into records.
void unfold(Records& records);
/// The records of several files as those of one, in which equal names are one vertex.
Records join(Reading& reading, std::vector<Records> parts);

/// Applies the rule for repeats.
LoadedGraph into_graph(Reading& reading, Records records);
LoadedArcs into_arcs(Reading& reading, Records records);

/// Halves a list that gives its links from both ends, before its rows are built. In each range of
/// vertices where the arcs up and the arcs down mirror each other, those down are dropped. That
/// changes no link under the rules `pair` and `merge`.
void drop_mirrored_arcs(Workers& workers, Vertex vertex_count, EdgeList& arcs);

/// Names that look like a missing value, a number gone wrong, a list, or another name.
void doubt_odd_names(Reading& reading, const NameTable& names);
void doubt_rounded_numbers(Reading& reading, const Names& names);
/// A table's first row could be a header, or the numbers of vertices and edges.
void doubt_first_row(Reading& reading, const Records& records, std::span<const std::string> row,
                     std::uint64_t line);

}  // namespace isthmus::io::detail
