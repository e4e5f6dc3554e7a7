// Reads the files that the options name, and records their sizes, notes and time in the session.
#pragma once

#include <vector>

#include <isthmus/io/read.hpp>

#include "session.hpp"

namespace isthmus::cli {

io::LoadedGraph load_graph(Session& session);
io::LoadedArcs load_arcs(Session& session);
/// Empty without --weights.
std::vector<double> load_weights(Session& session, const io::Names& names);

}  // namespace isthmus::cli
