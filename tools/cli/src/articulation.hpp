#pragma once

#include <vector>

#include <isthmus/blocks.hpp>
#include <isthmus/io/read.hpp>

#include "input/ranking.hpp"
#include "session.hpp"

namespace isthmus::cli {

/// The blocks, and the impact of the articulation points if it was asked for.
struct Articulation : BlockResult {
  std::vector<double> cut_off;
  std::vector<Vertex> worst_first;
};

/// Both compute and verify it, and fill in the session's outcome. The first is the command's timed
/// run. The second follows that run, stays out of its figures, and always ranks.
Articulation analyse_vertices(Session& session, const io::LoadedGraph& input,
                              const Ranking& ranking);
Articulation analyse_vertices_aside(Session& session, const io::LoadedGraph& input,
                                    const Ranking& ranking);

}  // namespace isthmus::cli
