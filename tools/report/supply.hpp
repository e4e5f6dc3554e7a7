// The state of the network before anything fails.
#pragma once

#include <vector>

#include "report/report.hpp"

namespace isthmus::report {

struct SoleSource {
  Vertex vertex;
  /// The rest of its connected component.
  double feeds;
};

struct Supply {
  double total = 0;
  /// What reaches no source or, without sources, lies outside the heaviest connected component.
  double apart = 0;
  Vertex vertices_apart = 0;
  /// Whether all that weighs anything, but for the sources, is apart.
  bool is_nothing_fed = true;
  /// The heaviest few of those.
  std::vector<Vertex> examples;
  /// For each vertex, whether there are sources and it reaches none.
  std::vector<bool> is_unsupplied;
  /// Those that feed anything, the most first. Their failure need split nothing, so the list of
  /// articulation points may not have them.
  std::vector<SoleSource> sole_sources;
};

Supply survey_supply(const Report& report);

}  // namespace isthmus::report
