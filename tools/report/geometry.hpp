#pragma once

#include <algorithm>
#include <complex>

namespace isthmus::report {

/// On the page: the imaginary part grows downwards.
using Point = std::complex<double>;

struct Box {
  static Box around(Point centre, Point half) { return {centre - half, centre + half}; }

  void cover(const Box& other) {
    low = {std::min(low.real(), other.low.real()), std::min(low.imag(), other.low.imag())};
    high = {std::max(high.real(), other.high.real()), std::max(high.imag(), other.high.imag())};
  }

  [[nodiscard]] bool meets(const Box& other) const {
    return low.real() < other.high.real() && other.low.real() < high.real() &&
           low.imag() < other.high.imag() && other.low.imag() < high.imag();
  }

  [[nodiscard]] Point nearest(Point point) const {
    return {std::clamp(point.real(), low.real(), high.real()),
            std::clamp(point.imag(), low.imag(), high.imag())};
  }
  [[nodiscard]] double distance_to(Point point) const { return std::abs(point - nearest(point)); }

  [[nodiscard]] Point size() const { return high - low; }

  Point low;
  Point high;
};

/// Of length 1, also for a zero.
inline Point direction_of(Point way) { return std::polar(1.0, std::arg(way)); }

/// Steps of this many radians never fall on each other.
inline constexpr double kGoldenAngle = 2.39996;

}  // namespace isthmus::report
