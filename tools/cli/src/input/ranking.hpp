// What the options say of the graph's vertices: which one leads, which are sources, what each
// weighs.
#pragma once

#include <optional>

#include <isthmus/io/names.hpp>

#include "analysis/ranking.hpp"
#include "session.hpp"

namespace isthmus::cli {

/// Both throw UsageError for a name that the graph does not have.
Ranking ranking_of(Session& session, const io::Names& names);
std::optional<Vertex> leader_of(const Options& options, const io::Names& names);

}  // namespace isthmus::cli
