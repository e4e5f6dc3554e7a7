#pragma once

#include "formats/formats.hpp"

namespace isthmus::io::detail {

enum class Meaning : std::uint8_t {
  none,
  label,        ///< The one that --label asks for.
  spare_label,  ///< One that it could ask for.
  longitude,
  latitude,
  x,
  y,
  // Of a drawing, whose y grows downwards. With a size, x and y are those of a corner.
  drawn_x,
  drawn_y,
  drawn_width,
  drawn_height,
};

struct Attribute {
  Meaning meaning = Meaning::none;
  std::string name;

  explicit operator bool() const { return meaning != Meaning::none; }
};

/// The labels and positions of a file's vertices, which may come in any order. Memory follows the
/// values, whatever the vertices' numbers.
class Attributes {
 public:
  explicit Attributes(Reading& reading) : reading_(reading) {}

  /// What an attribute of that name is good for, under the options.
  [[nodiscard]] Attribute named(std::string_view name) const;
  /// The same inside a vertex's graphics.
  [[nodiscard]] Attribute drawn(std::string_view name) const;

  void set(Vertex v, std::string_view id, const Attribute& attribute, std::string_view value,
           std::uint64_t line);

  /// Places the vertices, and tells of labels that were not asked for.
  void finish(Vertex count, NamedEnds& records) const;
  /// Each vertex's label, or its id where it has none. Refuses a file in which none has one.
  [[nodiscard]] Strings labels(Vertex count, FunctionRef<std::string(Vertex)> id_of) const;

 private:
  struct Measure {
    Vertex vertex;
    Meaning meaning;
    double value;
  };
  struct SpareLabel {
    std::string attribute;
    std::string id;
    std::string label;
  };

  [[nodiscard]] std::vector<Coordinates::Point> points(Vertex count, Meaning x, Meaning y) const;

  Reading& reading_;
  std::vector<Vertex> labelled_;
  Strings labels_;
  SpareLabel spare_;  // the first that differs from its id
  std::vector<Measure> measures_;
};

/// The nodes of a file that declares them by id, before or after the edges that use them.
class Nodes {
 public:
  explicit Nodes(Reading& reading) : reading_(reading), attributes_(reading) {}

  [[nodiscard]] std::size_t size() const { return ids_.size(); }
  [[nodiscard]] bool contains(std::string_view id) const { return ids_.contains(id); }

  Vertex declare(std::string_view id, std::uint64_t line);
  Vertex refer(std::string_view id, std::uint64_t line);

  [[nodiscard]] const Attributes& attributes() const { return attributes_; }
  void describe(Vertex v, const Attribute& attribute, std::string_view value, std::uint64_t line) {
    attributes_.set(v, ids_[v], attribute, value, line);
  }

  struct Undeclared {
    std::string id;
    std::uint64_t line;
  };
  [[nodiscard]] std::optional<Undeclared> first_undeclared() const;
  /// Lets ids that only edges use be vertices. `declarer` is what should have declared them.
  void admit_undeclared(std::string_view declarer) const;

  /// Names the vertices of `records`, and may renumber them.
  void finish(Records& records);

 private:
  Reading& reading_;
  NameTable ids_;
  std::vector<std::uint64_t> first_line_;
  std::vector<bool> declared_;
  Attributes attributes_;
};

/// For formats in which a record that repeats another means nothing.
class DistinctRecords {
 public:
  /// Records between the same vertices differ if their `kind` does.
  bool is_new(Edge edge, std::uint32_t kind);

 private:
  NameTable seen_;
};

}  // namespace isthmus::io::detail
