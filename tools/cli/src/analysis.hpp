#pragma once

#include <cstddef>
#include <vector>

#include <isthmus/bridge_forest.hpp>
#include <isthmus/bridges.hpp>
#include <isthmus/impact.hpp>
#include <isthmus/io/read.hpp>

#include "input/ranking.hpp"
#include "session.hpp"

namespace isthmus::cli {

/// The bridges, and as much of what follows from them as the command needs.
struct Analysis : BridgeResult {
  /// Of a link that is a bridge, with its ends in either order.
  [[nodiscard]] std::size_t index_of(Edge bridge) const;

  BridgeImpact impact;
  std::vector<Vertex> worst_first;
  BridgeForest forest;
  std::vector<Edge> new_links;
};

/// Computes and verifies it, and fills in the session's outcome.
Analysis analyse(Session& session, const io::LoadedGraph& input, const Ranking& ranking);

}  // namespace isthmus::cli
