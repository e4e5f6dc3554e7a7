#include "input/load.hpp"

#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "analysis/wording.hpp"
#include "output/features.hpp"

namespace isthmus::cli {
namespace {

std::string reading_line(const io::ReadProgress& at) {
  if (at.step != io::ReadProgress().step) return std::string(at.step);
  if (at.total_bytes == 0) return fmt::format("{}: {} MB", at.step, grouped(at.bytes / 1'000'000));
  return fmt::format("{}: {}%", at.step, 100 * at.bytes / at.total_bytes);
}

/// Calls `read(options)`, and keeps its time and its notes.
template <class Read>
auto timed_read(Session& session, const Read& read) {
  io::ReadOptions options = session.options().read;
  options.on_progress = [&](const io::ReadProgress& at) { session.progress(reading_line(at)); };
  auto loaded = loading(session, [&] { return read(options); });
  session.keep_notes(loaded.notes);
  return loaded;
}

template <class Loaded>
Loaded load_network(Session& session,
                    Loaded (*read)(std::span<const std::string>, const io::ReadOptions&),
                    bool keep_rows = false) {
  Loaded loaded = timed_read(session, [&](io::ReadOptions& options) {
    options.keep_rows = options.keep_rows || keep_rows;
    return read(session.options().inputs, options);
  });
  Outcome& outcome = session.outcome();
  outcome.format = loaded.format;
  outcome.vertices = loaded.names.size();
  outcome.self_loops = loaded.self_loops;
  return loaded;
}

}  // namespace

io::LoadedGraph load_graph(Session& session, bool keep_rows) {
  io::LoadedGraph loaded = load_network(session, io::read_joined_graph, keep_rows);
  if (session.options().draws_map()) require_coordinates(loaded);
  session.outcome().edges = loaded.graph.edge_count();
  return loaded;
}

io::LoadedArcs load_arcs(Session& session) {
  io::LoadedArcs loaded = load_network(session, io::read_joined_arcs);
  session.outcome().edges = loaded.arcs.size();
  return loaded;
}

io::Table load_table(Session& session, const std::string& path, io::TableKind kind) {
  return timed_read(
      session, [&](const io::ReadOptions& options) { return io::read_table(path, kind, options); });
}

io::LoadedWeights load_weights(Session& session, const io::Names& names) {
  const std::string& path = session.options().weights;
  if (path.empty()) return {};
  io::LoadedWeights loaded = timed_read(session, [&](const io::ReadOptions& options) {
    return io::read_weights(path, names, options);
  });
  if (!std::isfinite(std::accumulate(loaded.weights.begin(), loaded.weights.end(), 0.0))) {
    throw io::InputError(io::escaped(input_names({&path, 1}), io::Escape::tsv) +
                         ": the weights add up to more than 1.8e308");
  }
  return loaded;
}

}  // namespace isthmus::cli
