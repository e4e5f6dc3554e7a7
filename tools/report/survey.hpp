// Asks every question that the page answers. Both front ends make their reports here.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include <isthmus/io/read.hpp>

#include "analysis/candidates.hpp"
#include "analysis/ranking.hpp"
#include "analysis/runner.hpp"
#include "analysis/scenarios.hpp"

namespace isthmus::report {

inline constexpr std::uint64_t kMostRows = 1000;

struct Survey {
  std::string title;
  /// Its `where` and `where_not` are repeated on the page, which travels without its command.
  const io::ReadOptions& reading;
  std::optional<std::uint64_t> top;
  /// With its ends and its coordinates.
  const io::LoadedGraph& network;
  const analysis::Attributes& attributes;
  const analysis::Ranking& ranking;
  /// Their links are positions in `links`.
  const analysis::NamedScenarios* scenarios = nullptr;
  std::span<const Edge> links;
  const analysis::Candidates* candidates = nullptr;
};

/// The runner's method must ask for a trace. Its counts are those of finding the bridges.
std::string surveyed_page(analysis::Runner& runner, const Survey& survey);

}  // namespace isthmus::report
