#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <isthmus/graph.hpp>
#include <isthmus/io/error.hpp>
#include <isthmus/io/format.hpp>
#include <isthmus/io/names.hpp>
#include <isthmus/io/note.hpp>
#include <isthmus/io/table_rows.hpp>

namespace isthmus::io {

/// How many links `a` records "u v" and `b` records "v u" make.
enum class Repeats : std::uint8_t {
  automatic,  ///< Whichever suits the format.
  pair,       ///< max(a, b)
  keep,       ///< a + b
  merge,      ///< 1
};

struct ReadProgress {
  std::uint64_t bytes = 0;            ///< Of the file as stored.
  std::uint64_t total_bytes = 0;      ///< 0 for a pipe.
  std::string_view step = "reading";  ///< Then "numbering vertices" and "building the graph".
};

/// An option names a column that no file has.
class UnknownColumn : public InputError {
 public:
  using InputError::InputError;
};

/// Notes and errors call these by the command's flags, given on the right.
struct ReadOptions {
  std::optional<Format> format;  ///< --format
  /// A table's end columns, each a heading or a position from 1, or the keys of the ends in JSON.
  std::optional<std::pair<std::string, std::string>> columns;  ///< --columns
  std::optional<bool> header;                                  ///< --header, --no-header
  std::uint64_t skip_lines = 0;                                ///< --skip-lines
  /// The GraphML or GML attribute that names the vertices; "label" for Pajek.
  std::string label;  ///< --label
  /// Any name that iconv knows. Empty: UTF-8, UTF-16, UTF-32 or Windows-1252, as detected.
  std::string encoding;                  ///< --encoding
  Repeats repeats = Repeats::automatic;  ///< --repeats

  /// A stop request makes reading throw isthmus::Cancelled.
  std::stop_token stop;
  /// Called on the calling thread, when a step begins and at most 20 times a second within one.
  /// What it throws ends the reading.
  std::function<void(const ReadProgress&)> on_progress;

  /// What would have to be assumed is an InputError instead of a note.
  bool strict = false;  ///< --strict
  /// Pairs of a column, or an attribute of the links, and a value. A row is a link only if each of
  /// these columns holds one of its values. The other rows are no records, but their vertices stay.
  std::vector<std::pair<std::string, std::string>> where;  ///< --where
  /// Messages say `header=False`, as Python does, where they would say `--no-header`.
  bool name_keywords = false;

  bool keep_ends = false;         ///< Fills `ends`.
  bool keep_rows = false;         ///< Fills `rows` and `ends`.
  bool keep_coordinates = false;  ///< Fills `coordinates`, and for a map `shapes` and `ends`.

  /// As `where`, but a row with one of these values is no link.
  std::vector<std::pair<std::string, std::string>> where_not;  ///< --where COLUMN!=VALUE
  /// The column that says how many parallel links a row is. The row gives that many records.
  std::string count;          ///< --count
  std::string weight_column;  ///< --weight-column
  /// The path of a table of vertices, with their coordinates if it has them.
  std::string nodes;  ///< --nodes
  /// Joins a map's loose ends to lines this near: in metres for degrees, or in the file's units.
  std::optional<double> snap;  ///< --snap
};

/// Where a file places its vertices.
struct Coordinates {
  /// `x` grows to the right, or east, and `y` upwards, or north. Both are NaN where unknown.
  struct Point {
    double x;
    double y;
  };
  std::vector<Point> points;  ///< One for each vertex, or none.
  bool geographic = false;    ///< They are degrees of longitude and latitude.
  std::string system;         ///< As a map's `crs` names it, if it is not that of RFC 7946.
};

/// The course of each record of a map, from its first end to its second.
struct Shapes {
  /// Empty for a record that is not from a map.
  std::span<const Coordinates::Point> operator[](std::size_t record) const {
    if (record + 1 >= starts.size()) return {};
    return {points.data() + starts[record], points.data() + starts[record + 1]};
  }

  std::vector<Coordinates::Point> points;
  std::vector<std::size_t> starts;
};

/// Vertices are numbered by value when the file calls them all by plain non-negative integers, and
/// otherwise by first appearance.
struct LoadedGraph {
  Graph graph;
  Names names;
  Format format = Format::edge_list;
  Repeats repeats = Repeats::pair;  ///< The rule that was applied.
  std::uint64_t records = 0;
  std::uint64_t self_loops = 0;  ///< Records from a vertex to itself, which were dropped.
  /// What had to be assumed, one line each, safe to print on a terminal.
  std::vector<std::string> notes;

  /// Each record as the file has it, in its order, self-loops and repeats included. Rows that list
  /// every link from both ends, as in METIS, give each link once.
  std::vector<Edge> ends;
  TableRows rows;  ///< One for each of `ends`.
  Coordinates coordinates;
  bool directed = false;  ///< The file says that some links have a direction, which `graph` drops.

  std::vector<Note> note_details;  ///< One for each of `notes`.
  Shapes shapes;                   ///< Of `ends`.
};

struct LoadedArcs {
  /// From `u` to `v`, without self-loops. An edge that is declared undirected gives both arcs.
  std::vector<Edge> arcs;
  Names names;  ///< names.size() is the number of vertices.
  Format format = Format::edge_list;
  std::uint64_t records = 0;
  std::uint64_t self_loops = 0;
  std::vector<std::string> notes;

  /// As in LoadedGraph.
  std::vector<Edge> ends;
  std::vector<Note> note_details;
};

/// Reads a file, or standard input for "-", in parallel in the caller's oneTBB arena. Throws
/// InputError, std::system_error, Cancelled or std::bad_alloc, and prints nothing.
LoadedGraph read_graph(const std::string& path, const ReadOptions& options = {});
LoadedArcs read_arcs(const std::string& path, const ReadOptions& options = {});

/// Reads several files as one list of records. Each has its own format and header, and equal names
/// are one vertex. `format` is that of the first. Throws std::invalid_argument for no file.
LoadedGraph read_joined_graph(std::span<const std::string> paths, const ReadOptions& options = {});
LoadedArcs read_joined_arcs(std::span<const std::string> paths, const ReadOptions& options = {});

/// Reads a file's bytes from memory. `name` hints at the format and appears in errors.
LoadedGraph parse_graph(std::string_view content, const std::string& name,
                        const ReadOptions& options = {});
LoadedArcs parse_arcs(std::string_view content, const std::string& name,
                      const ReadOptions& options = {});

struct LoadedWeights {
  std::vector<double> weights;  ///< One for each vertex: finite, not negative, and 0 if unlisted.
  std::vector<std::string> notes;
  std::string heading;  ///< Of their column; empty if it has none.
};

/// Reads a table of vertex and number. Of the options, only `weight_column`, `encoding`, `strict`,
/// `name_keywords`, `stop` and `on_progress` apply. An unknown vertex or a negative weight is an
/// InputError.
LoadedWeights read_weights(const std::string& path, const Names& names,
                           const ReadOptions& options = {});

struct EndColumns {
  std::size_t source = 0;  ///< Counted from 0.
  std::size_t target = 1;
  std::vector<std::string> notes;
};

/// The columns that reading would take for the ends of a table held elsewhere, such as a data
/// frame. `csv` is its header and its first rows, with commas; 1,000 rows are enough. `name`
/// appears in errors. Of the options, only `columns`, `strict` and `name_keywords` apply, and a
/// column that `where`, `where_not` or `count` names draws no note. Messages suggest columns by
/// their headings.
EndColumns find_end_columns(std::string_view csv, const std::string& name,
                            const ReadOptions& options = {});

}  // namespace isthmus::io
