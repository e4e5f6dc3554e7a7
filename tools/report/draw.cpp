#include <algorithm>
#include <array>
#include <string_view>

#include <fmt/format.h>

#include "report/canvas.hpp"
#include "report/markup.hpp"

namespace isthmus::report {
namespace {

constexpr double kLegendRowHeight = 24;

constexpr const char* kFigureStyle = R"(<style>
.drawing{font:12px system-ui,sans-serif}
.drawing line,.drawing .link,.drawing .multiple{stroke:#aab4c0;stroke-width:1.2}
.drawing polyline{fill:none;stroke-linejoin:round}
.drawing .pair{stroke:#b78ce8;stroke-width:8;stroke-linecap:round}
.drawing .scenario{stroke:#ffd24d;stroke-width:13;stroke-linecap:round}
.drawing .multiple{stroke-width:3.5}
.drawing .bridge{stroke:#d6331f;stroke-width:2.4}
.drawing .new{stroke:#1f9d3a;stroke-width:1.3;stroke-dasharray:5 4;fill:none}
.drawing .backdrop path{fill:none;stroke-width:1;stroke-linecap:round}
.drawing .backdrop .bridge{stroke:#e8887b}
.drawing .backdrop .unsupplied{stroke:#3d3d47}
.drawing circle{stroke:#fff;stroke-width:1}
.drawing .k0{fill:#2f6399;color:#2f6399}
.drawing .k1{fill:#56b4e9;color:#56b4e9}
.drawing .k2{fill:#f0a229;color:#f0a229}
.drawing .k3{fill:#3d3d47;color:#3d3d47}
.drawing .hollow{fill:#fff;stroke:currentColor;stroke-width:1.8}
.drawing .ring{fill:#fbe7c6;stroke:#ecc688}
.drawing .pin{fill:#1c2530;stroke:#fff}
.drawing .badge{fill:#d6331f;stroke:#fff;stroke-width:1}
.drawing .badge.pair{fill:#7437b8}
.drawing .badge.scenario{fill:#946200}
.drawing .leader{stroke:#1c2530;stroke-width:.8}
.drawing text{fill:#1c2530;stroke:#fff;stroke-width:3;stroke-linejoin:round;paint-order:stroke}
.drawing .minor{fill:#66727f}
.drawing .in-ring{stroke:#fbe7c6;stroke-width:10}
.drawing .inner{fill:#fff;stroke:none;font-weight:600;text-anchor:middle;pointer-events:none}
.drawing .letter{font-size:10px}
</style>
)";

std::string shape(const char* element, const std::string& attributes, const std::string& tooltip) {
  if (tooltip.empty()) return fmt::format("<{} {}/>\n", element, attributes);
  return fmt::format("<{0} {1}><title>{2}</title></{0}>\n", element, attributes, markup(tooltip));
}

std::string circle(const std::string& style, Point centre, double radius,
                   const std::string& tooltip = {}) {
  return shape("circle",
               fmt::format(R"(class="{}" cx="{:.1f}" cy="{:.1f}" r="{:.1f}")", style, centre.real(),
                           centre.imag(), radius),
               tooltip);
}

/// A new link is bent, so that it hides no link that it runs beside.
std::string stroke(const Line& line, const Polyline& way) {
  const Point from = way.front();
  const Point to = way.back();
  if (line.kind == LineKind::new_link) {
    const Point bend =
        (from + to) / 2.0 + Point(0, std::min(0.2, 48 / (1 + std::abs(to - from)))) * (to - from);
    return shape(
        "path",
        fmt::format(R"(class="new" d="M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}")", from.real(),
                    from.imag(), bend.real(), bend.imag(), to.real(), to.imag()),
        line.tooltip);
  }
  const char* style = style_of(line.kind);
  if (way.size() > 2) {
    std::string points;
    for (const Point point : way)
      points += fmt::format("{:.1f},{:.1f} ", point.real(), point.imag());
    points.pop_back();
    return shape("polyline", fmt::format(R"(class="{}" points="{}")", style, points), line.tooltip);
  }
  return shape("line",
               fmt::format(R"(class="{}" x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}")", style,
                           from.real(), from.imag(), to.real(), to.imag()),
               line.tooltip);
}

std::string pin_shape(const Pin& pin) {
  const char* outline = pin.is_source ? "m-7-7h14v14h-14z" : "m0-10 10 10-10 10-10-10z";
  return shape("path",
               fmt::format(R"(class="pin" d="M{:.1f} {:.1f}{}")", pin.centre.real(),
                           pin.centre.imag(), outline),
               pin.tooltip) +
         fmt::format("<text class=\"inner letter\" x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n",
                     pin.centre.real(), pin.centre.imag() + 3.5, pin.letter);
}

std::string style_of(DiscKind kind) { return fmt::format("k{}", static_cast<int>(kind)); }

/// Explains only what the figure holds, in rows below it.
class Legend {
 public:
  Legend(const Figure& figure, Point size)
      : width_(size.real()), at_(kIndent, size.imag() + kLegendRowHeight / 2) {
    for (const auto& entry :
         {std::pair{LineKind::bridge, "bridge"}, std::pair{LineKind::multiple, "parallel links"},
          std::pair{LineKind::new_link, "new link"}, std::pair{LineKind::pair, "worst pair"},
          std::pair{LineKind::scenario, "worst scenario"}}) {
      const double half = entry.first < LineKind::link ? 3 : 9;
      add(
          figure.lines, entry.second, [&](const Line& line) { return line.kind == entry.first; },
          [&](Point at) {
            return stroke({.kind = entry.first}, {at - half, at + half});
          });
    }
    const std::array meanings{"largest component", "other component", "vertex on no cycle",
                              "no source already"};
    for (std::size_t i = 0; i < meanings.size(); ++i) {
      const auto kind = static_cast<DiscKind>(i);
      add(
          figure.discs, meanings[i], [kind](const Disc& disc) { return disc.kind == kind; },
          [kind](Point at) { return circle(style_of(kind), at, 7); });
    }
    add(
        figure.discs, "behind bridges that are not drawn",
        [](const Disc& disc) { return disc.outer_radius > disc.radius; },
        [](Point at) { return circle("ring", at, 7); });
    add(
        figure.discs, "no coordinates", [](const Disc& disc) { return disc.is_hollow; },
        [](Point at) { return circle("k0 hollow", at, 5.5); });
    for (const bool is_source : {true, false}) {
      add(
          figure.pins, is_source ? "source" : "worst sites",
          [=](const Pin& pin) { return pin.is_source == is_source; },
          [=](Point at) {
            return pin_shape({{}, is_source, is_source ? 'S' : 'A', {}, at});
          });
    }
  }

  [[nodiscard]] const std::string& svg() const { return svg_; }
  [[nodiscard]] double bottom() const { return at_.imag() + kLegendRowHeight / 2; }

 private:
  static constexpr double kIndent = 16;

  template <class Items, class Matches, class Symbol>
  void add(const Items& items, std::string_view meaning, const Matches& matches,
           const Symbol& symbol) {
    if (std::none_of(items.begin(), items.end(), matches)) return;
    const double length = 14 + kCharacterWidth * static_cast<double>(meaning.size());
    if (at_.real() + length > width_) at_ = {kIndent, at_.imag() + kLegendRowHeight};
    svg_ += fmt::format("{}<text x=\"{:.0f}\" y=\"{:.0f}\">{}</text>\n", symbol(at_),
                        at_.real() + 14, at_.imag() + 4, meaning);
    at_ += length + 18;
  }

  double width_;
  Point at_;
  std::string svg_;
};

std::string shapes(const Figure& figure) {
  std::string svg;
  for (const Disc& disc : figure.discs) {
    if (disc.outer_radius <= disc.radius) continue;
    svg += circle("ring", disc.centre, disc.outer_radius, disc.tooltip);
  }
  for (const LineKind kind : {LineKind::scenario, LineKind::pair, LineKind::link,
                              LineKind::multiple, LineKind::new_link, LineKind::bridge}) {
    for (const Line& line : figure.lines) {
      if (line.kind != kind) continue;
      for (const Polyline& way : figure.ways_of(line)) svg += stroke(line, way);
    }
  }
  for (const Disc& disc : figure.discs) {
    svg += circle(style_of(disc.kind) + (disc.is_hollow ? " hollow" : ""), disc.centre, disc.radius,
                  disc.tooltip);
  }
  for (const Pin& pin : figure.pins) svg += pin_shape(pin);
  return svg;
}

}  // namespace

std::string draw(const Scene& scene, Layout layout, const Canvas& canvas) {
  Figure& figure = layout.figure;
  const bool is_map = !scene.places.at.empty();
  const Frame frame = is_map ? fit_map(figure, scene.places, canvas) : fit_parts(layout, canvas);
  if (is_map && scene.is_small()) make_room(figure, frame.size);
  place_pins(figure);
  if (!canvas.is_wide) {  // a phone shows no tooltips, and they are most of the bytes
    for (Disc& disc : figure.discs) disc.tooltip.clear();
    for (Line& line : figure.lines) {
      line.tooltip.clear();
      if (line.rank != 0) line.badge.clear();  // nor has it room for these
    }
  }
  const Legend legend(figure, frame.size);
  return fmt::format(
      "<svg id=\"{}\" class=\"drawing\" xmlns=\"http://www.w3.org/2000/svg\" "
      "viewBox=\"0 0 {} {:.0f}\" role=\"img\" aria-label=\"The graph and its bridges\">\n{}"
      "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}{}{}<g>\n{}</g>\n</svg>\n",
      canvas.id, canvas.width, legend.bottom(), kFigureStyle,
      is_map && !scene.is_small() ? backdrop(scene, frame) : "", shapes(figure),
      labels(figure, frame.size), legend.svg());
}

}  // namespace isthmus::report
