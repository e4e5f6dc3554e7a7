// What the options say of the graph's vertices: which one leads, which are sources, what each
// weighs.
#pragma once

#include <optional>
#include <vector>

#include <isthmus/impact.hpp>
#include <isthmus/io/names.hpp>

#include "session.hpp"

namespace isthmus::cli {

/// What `cut_off` measures.
struct Ranking {
  [[nodiscard]] ImpactOptions impact_options() const { return {sources, weights}; }

  /// Indices: by falling `cut_off`, then ascending.
  [[nodiscard]] std::vector<Vertex> worst_first(const std::vector<double>& cut_off) const;

  std::vector<Vertex> sources;
  std::vector<double> weights;
};

/// Both throw UsageError for a name that the graph does not have.
Ranking ranking_of(Session& session, const io::Names& names);
std::optional<Vertex> leader_of(const Options& options, const io::Names& names);

}  // namespace isthmus::cli
