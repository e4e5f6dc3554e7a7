#pragma once

#include <string>

#include <isthmus/graph.hpp>
#include <isthmus/io/names.hpp>
#include <isthmus/io/read.hpp>

#include "analysis.hpp"
#include "articulation.hpp"
#include "input/ranking.hpp"
#include "options.hpp"
#include "outcome.hpp"

namespace isthmus::cli {

struct Report {
  const Options& options;
  const Outcome& outcome;
  const Graph& graph;
  const io::Names& names;
  const io::Coordinates& coordinates;
  const Ranking& ranking;
  const Analysis& found;
  const Articulation& points;
};

/// HTML with inline SVG: no script, and nothing to fetch. Its size does not grow with the graph.
std::string report_page(const Report& report);

}  // namespace isthmus::cli
