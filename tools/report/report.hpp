#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include <isthmus/graph.hpp>
#include <isthmus/io/names.hpp>
#include <isthmus/io/read.hpp>
#include <isthmus/outages.hpp>
#include <isthmus/repairs.hpp>

#include "analysis/questions.hpp"

namespace isthmus::report {

using namespace analysis;

/// What a table calls its rows. `of` is asked only for rows that the page shows, and may be empty.
struct Ids {
  std::string heading;
  std::function<std::string(std::size_t row)> of;
};

/// The links as the file lists them.
struct Records {
  std::span<const Edge> ends;
  Ids ids;
  /// Only for a map: the points of a record's line, from its first end to its second.
  std::function<std::span<const io::Coordinates::Point>(std::size_t record)> shape;
};

struct ScenarioLosses {
  Ids names;
  const Scenarios& scenarios;
  /// Those that the scenarios' links are positions in.
  std::span<const Edge> edges;
  std::span<const Loss> losses;
};

struct PricedRepairs {
  std::span<const Edge> candidates;
  /// Empty if each costs 1.
  std::span<const double> costs;
  Ids ids;
  const Repairs& repairs;
};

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
  std::span<const CutPair> pairs;
  std::string weight_heading;
  Records records;
  std::optional<ScenarioLosses> scenarios;
  /// They take the place of `found.new_links`.
  std::optional<PricedRepairs> repairs;
};

/// HTML with inline SVG: no script, and nothing to fetch. Its size does not grow with the graph.
std::string page(const Report& report);

}  // namespace isthmus::report
