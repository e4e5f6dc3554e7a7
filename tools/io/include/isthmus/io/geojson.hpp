#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include <isthmus/io/read.hpp>
#include <isthmus/io/write.hpp>

namespace isthmus::io {

/// Writes parts of a network as a FeatureCollection. What has no place gets the geometry `null`.
class GeoJsonWriter {
 public:
  struct Property {
    std::string name;
    std::string value;
    bool is_literal = false;  ///< The value is no text, but JSON already, such as a number.
  };

  /// `network` was read with `keep_coordinates`, and for link() with `keep_rows`. Throws InputError
  /// if it has no coordinates.
  GeoJsonWriter(const LoadedGraph& network, Sink sink);

  /// One of `network.ends`, in its own shape, with its attributes before `properties`. An attribute
  /// that is called like one of those gets an underscore.
  void link(std::size_t record, const std::vector<Property>& properties);
  /// A straight line, such as a new link.
  void line(Edge ends, const std::vector<Property>& properties);
  void point(Vertex v, const std::vector<Property>& properties);
  void finish();

 private:
  void add(std::span<const Coordinates::Point> points, const std::vector<Property>& properties);

  const LoadedGraph& network_;
  Sink sink_;
  std::string text_;
  bool is_empty_ = true;
};

}  // namespace isthmus::io
