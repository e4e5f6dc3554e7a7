// The list of statistics: what --stats writes, and what Python's `stats` holds.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "analysis/outcome.hpp"

namespace isthmus::analysis {

struct Figure;
using Figures = std::vector<Figure>;

struct Figure {
  std::string_view name;
  /// std::monostate stands for a figure that is not known.
  std::variant<std::monostate, bool, std::uint64_t, double, std::string, std::vector<std::string>,
               std::vector<Figures>>
      value;
};

/// What every run has: its counts and its times.
Figures run_figures(const Outcome& outcome);

/// What the graph, the answer and the algorithm add to those.
Figures answer_figures(const Outcome& outcome);

}  // namespace isthmus::analysis
