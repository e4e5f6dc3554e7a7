// Reads the files that the options name, and records their sizes, notes and time in the session.
#pragma once

#include <string>

#include <isthmus/io/read.hpp>
#include <isthmus/io/table.hpp>

#include "analysis/stopwatch.hpp"
#include "session.hpp"

namespace isthmus::cli {

/// `keep_rows` asks for them even if no option does.
io::LoadedGraph load_graph(Session& session, bool keep_rows = false);
io::LoadedArcs load_arcs(Session& session);
io::Table load_table(Session& session, const std::string& path, io::TableKind kind);
/// Empty without --weights.
io::LoadedWeights load_weights(Session& session, const io::Names& names);

/// Returns `work()`, whose time counts as loading.
template <class Work>
auto loading(Session& session, const Work& work) {
  const Stopwatch watch;
  try {
    auto loaded = work();
    session.outcome().load_seconds += watch.seconds();
    return loaded;
  } catch (const io::UnknownColumn& unknown) {
    throw UsageError(unknown.what());
  }
}

}  // namespace isthmus::cli
