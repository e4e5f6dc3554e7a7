#pragma once

#include "names/name_table.hpp"
#include "text/pairs.hpp"

namespace isthmus::io::detail {

using Point = Coordinates::Point;

inline constexpr Point kNowhere{NAN, NAN};

/// Whether it can be a longitude and a latitude, or is nowhere.
inline bool fits_degrees(Point point) {
  return !(std::abs(point.x) > 360 || std::abs(point.y) > 90);
}

/// Pairs of vertices, with what is known of these.
struct NamedEnds {
  void place(Vertex v, Point point);
  /// Takes names in the order of the vertices. If all are plain integers, renumbers by value.
  void assign_names(Workers& workers, Strings texts);

  Names names;
  EdgeList ends;
  Coordinates coordinates;  ///< May stop short of the last vertex.
};

/// Gathers edges between vertices that nothing declares. Memory follows the vertices and edges,
/// whatever the ids.
class EdgeCollector {
 public:
  explicit EdgeCollector(Workers& workers) : workers_(workers) {}

  void add(std::string_view u, std::string_view v);
  void add(Pair pair);
  void add(const Batch& batch);

  [[nodiscard]] std::size_t size() const { return edges_.size() + waiting_.size() / 2; }
  [[nodiscard]] bool has_texts() const { return stage_ == Stage::numbered_texts; }
  /// The names so far. Empty until one has come that is not a plain integer below 2^64.
  const NameTable& texts();

  void finish(NamedEnds& into) &&;

 private:
  // What the edges hold. The file's ids can only move this forward.
  enum class Stage : std::uint8_t { values, numbered_values, numbered_texts };

  void number_waiting();
  Vertex number(std::uint64_t value);
  void number_edges();
  void advance_to(Stage stage);
  Names close_gaps();
  Names order_values();

  Workers& workers_;
  Workspace workspace_{workers_};
  Stage stage_ = Stage::values;
  EdgeList edges_;
  std::uint64_t id_bits_ = 0;
  NameTable values_;  // of eight bytes each
  NameTable texts_;
  Strings waiting_;  // the ends of the latest edges, looked up together to overlap cache misses
  PageArray<std::string_view> batch_;  // what is being looked up
};

}  // namespace isthmus::io::detail
