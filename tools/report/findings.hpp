// The few failures and new links that a page can list. What cuts off nothing is left out.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "report/report.hpp"
#include "report/supply.hpp"

namespace isthmus::report {

/// Bridges one behind another, each cutting off at least half of what the one before does. They
/// are one weakness, and would otherwise fill the list.
struct Chain {
  Vertex first = 0;
  Vertex last = 0;
  Vertex length = 1;
  /// The place in the list of the chain that also cuts this one off.
  std::optional<std::size_t> behind;
};

/// The first few of `count` indices.
struct Shortlist {
  std::vector<std::size_t> listed;
  std::size_t count = 0;
};

/// Each list has the worst first.
struct Findings {
  std::vector<Chain> chains;
  std::size_t chain_count = 0;
  /// Indices of articulation points. Unless all fit, at most one along each listed chain.
  std::vector<Vertex> points;
  std::size_t point_count = 0;
  /// The worst of them all that is no sole source.
  std::optional<Vertex> worst_site;
  Shortlist pairs;
  /// Those that split something count too.
  Shortlist scenarios;
  /// Indices of new links: first those that end behind a listed chain.
  std::vector<std::size_t> new_links;
};

Findings choose_findings(const Report& report, const Supply& supply,
                         std::span<const Edge> new_links);

/// From the end that stays to the end that is cut off.
Edge outwards(const Bridges& found, Vertex bridge);

/// The node of the bridge forest that holds the vertex.
Vertex node_of(const Bridges& found, Vertex v);

}  // namespace isthmus::report
