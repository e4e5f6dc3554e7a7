// The steps that put a Layout on the page.
#pragma once

#include <algorithm>
#include <array>
#include <string>

#include "report/figure.hpp"

namespace isthmus::report {

/// A guess, on the wide side: the font is the reader's.
inline constexpr double kCharacterWidth = 7.2;
inline constexpr double kPinRadius = 9;

/// Text would not survive scaling a wide drawing down to a phone, so there is one for each.
struct Canvas {
  const char* id;
  double width;
  double most_height;
  Point margin;
  bool is_wide;
};

inline constexpr Canvas kWideCanvas{"drawing", 1000, 720, {100, 28}, true};
inline constexpr Canvas kNarrowCanvas{"narrow-drawing", 460, 760, {36, 28}, false};

/// How a figure came to lie on its canvas.
struct Frame {
  Point size;
  /// For a map: where its corner and its longer side went.
  Point corner;
  double scale = 1;
};

inline double reach(const Disc& disc) { return std::max(disc.radius, disc.outer_radius); }

inline const char* style_of(LineKind kind) {
  return std::array{
      "scenario", "pair", "link", "multiple", "new", "bridge"}[static_cast<int>(kind)];
}

/// Sets the parts in rows, like words, then scales and centres them.
Frame fit_parts(Layout& layout, const Canvas& canvas);

/// Keeps the map's shape.
Frame fit_map(Figure& figure, const Places& places, const Canvas& canvas);

/// Moves apart the discs of a map that would hide each other.
void make_room(Figure& figure, Point size);

void place_pins(Figure& figure);

/// SVG for the badges of the worst failures, and for as many discs as have room for a label.
std::string labels(const Figure& figure, Point size);

/// SVG paths for the links of a graph too large to draw one by one.
std::string backdrop(const Scene& scene, const Frame& frame);

/// With a legend. The SVG also stands alone as a file.
std::string draw(const Scene& scene, Layout layout, const Canvas& canvas);

}  // namespace isthmus::report
