#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include <isthmus/graph.hpp>
#include <isthmus/io/names.hpp>
#include <isthmus/io/read.hpp>

#include "analysis/questions.hpp"

namespace isthmus::report {

using namespace analysis;

struct Report {
  /// What the network is called, and the conditions that its rows had to meet. Neither is escaped.
  std::string title;
  std::string conditions;
  /// The rows of each list.
  std::optional<std::uint64_t> top;
  const Outcome& outcome;
  const Graph& graph;
  const io::Names& names;
  const io::Coordinates& coordinates;
  const Ranking& ranking;
  const Bridges& found;
  const Articulation& points;
};

/// HTML with inline SVG: no script, and nothing to fetch. Its size does not grow with the graph.
std::string page(const Report& report);

}  // namespace isthmus::report
