// All that the readers make of words, in headings and in cells.
#pragma once

#include "text/text.hpp"

namespace isthmus::io::detail {

using Headings = std::span<const std::string>;

/// Removes what comes before the first `mark` from `text`, and the mark too.
constexpr std::string_view take_part(std::string_view& text, char mark) {
  const std::string_view part = text.substr(0, text.find(mark));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

struct EndpointColumns {
  std::size_t source = 0;
  std::size_t target = 1;
  /// False for names such as "u" and "node1", which vertices have too.
  bool certain = false;

  [[nodiscard]] std::size_t left() const { return std::min(source, target); }
  [[nodiscard]] std::size_t right() const { return std::max(source, target); }
  /// Whether they are the same two, in either order.
  bool operator==(const EndpointColumns& it) const {
    return left() == it.left() && right() == it.right();
  }
};

/// The columns that a header marks as the two ends, in whatever order and letter case.
std::optional<EndpointColumns> known_columns(Headings header);
inline bool names_the_ends(Headings header) {
  return known_columns(header).value_or(EndpointColumns()).certain;
}
/// Whether a cell could be one of those two.
bool is_endpoint_heading(std::string_view cell);

/// Headings that differ in one small part, as `site_a` and `site_b` do. Few, and from the left.
std::vector<EndpointColumns> paired_columns(Headings header);

/// What a heading says of its column.
enum class Topic : std::uint8_t {
  unknown,
  index,    ///< It numbers the rows.
  measure,  ///< It describes a link or a vertex: a length, a date, a type.
  things,   ///< It may well name vertices: users, towns, genes.
};
Topic topic_of(std::string_view heading);
inline bool is_known_heading(std::string_view heading) {
  return topic_of(heading) != Topic::unknown;
}

/// Whether it says that each link has a name of its own here: `id`, `cable_id`, `pipe`.
bool is_id_heading(std::string_view heading);
/// Whether `other` goes on a series that `a` and `b` begin, as `node_3` and `mv_bus` do.
bool is_third_of(std::string_view a, std::string_view b, std::string_view other);
/// As in "node,neighbours".
bool is_list_heading(std::string_view line);
/// For a message: "the column 'km'", or "column 3".
std::string column_title(Headings headings, std::size_t column);

/// The columns of a point.
struct PointColumns {
  std::size_t x;
  std::size_t y;
  bool geographic;  ///< They are headed longitude and latitude.
};

/// The source first, or else from the left: one for `lon,lat`, and two for `x1,y1,x2,y2`.
std::vector<PointColumns> point_columns(Headings header);

/// What a column tells of its row's link, by its heading.
enum class Asks : std::uint8_t {
  nothing,
  in_service,
  out_of_service,
  condition,
  how_many,
  one_way,
  two_way,
  direction,
  type,  ///< Only words such as "Undirected" count.
};

Asks question_in(std::string_view heading);

/// Which way a record goes. All but `undirected` may pair up with a record in the other direction.
enum class Way : std::uint8_t {
  usual,  ///< As the others of its file.
  unstated,
  mirror,    ///< Of a link that adjacency lists give from both ends.
  repeated,  ///< An entry of a matrix that has another for the same two vertices.
  forward,
  backward,
  both,
  undirected,
};

/// Way::unstated if the cell says nothing that is known.
Way way_in(Asks asks, std::string_view cell);
/// Whether the cell suggests that its link is out of service, or that there are several.
bool is_idle(Asks asks, std::string_view cell);
bool is_doubled(std::string_view cell);
/// One of a pair such as yes and no, or open and closed. Which of them means off is not known.
bool is_switch_word(std::string_view cell);
bool is_total(std::string_view cell);

/// A spreadsheet shows 613762000000000001 as 6.13762E+17, and saves it so.
bool is_rounded(std::string_view cell);

/// What programs write for a missing value.
inline constexpr std::string_view kMissingMarks[] = {"NaN",  "nan",   "NA",      "N/A",  "n/a",
                                                     "#N/A", "<NA>",  "NULL",    "null", "\\N",
                                                     "None", "#REF!", "#VALUE!", "-",    "?"};

/// Finds the columns that options name.
class HeadingIndex {
 public:
  explicit HeadingIndex(Headings header);

  /// By its position from 1, or by its heading, if need be in another letter case.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  /// By their headings alone, as typed.
  [[nodiscard]] std::optional<EndpointColumns> find(const std::string& source,
                                                    const std::string& target) const;

 private:
  std::map<std::string, std::size_t, std::less<>> exact_;
  std::map<std::string, std::size_t, std::less<>> lower_;
};

}  // namespace isthmus::io::detail
