// What `cut_off` measures, and the order that it gives.
#pragma once

#include <span>
#include <string>
#include <vector>

#include <isthmus/engine.hpp>
#include <isthmus/impact.hpp>

namespace isthmus::analysis {

struct Ranking {
  [[nodiscard]] ImpactOptions impact_options() const { return {sources, weights}; }

  std::vector<Vertex> sources;
  std::vector<double> weights;
  /// What the user calls them, if anything.
  std::string weight_heading;
};

/// Indices: by falling `cut_off`, which is not negative, then ascending.
std::vector<Vertex> worst_first(Engine& engine, std::span<const double> cut_off);

}  // namespace isthmus::analysis
