#include "input/load.hpp"

#include <chrono>
#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "analysis/wording.hpp"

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
  const auto start = std::chrono::steady_clock::now();
  try {
    auto loaded = read(options);
    Outcome& outcome = session.outcome();
    outcome.load_seconds +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    outcome.notes.insert(outcome.notes.end(), loaded.notes.begin(), loaded.notes.end());
    for (const std::string& message : loaded.notes) session.note(message);
    return loaded;
  } catch (const io::UnknownColumn& unknown) {
    throw UsageError(unknown.what());
  }
}

template <class Loaded>
Loaded load_network(Session& session,
                    Loaded (*read)(std::span<const std::string>, const io::ReadOptions&)) {
  Loaded loaded = timed_read(session, [&](const io::ReadOptions& options) {
    return read(session.options().inputs, options);
  });
  Outcome& outcome = session.outcome();
  outcome.format = loaded.format;
  outcome.vertices = loaded.names.size();
  outcome.self_loops = loaded.self_loops;
  return loaded;
}

}  // namespace

io::LoadedGraph load_graph(Session& session) {
  io::LoadedGraph loaded = load_network(session, io::read_joined_graph);
  session.outcome().edges = loaded.graph.edge_count();
  return loaded;
}

io::LoadedArcs load_arcs(Session& session) {
  io::LoadedArcs loaded = load_network(session, io::read_joined_arcs);
  session.outcome().edges = loaded.arcs.size();
  return loaded;
}

std::vector<double> load_weights(Session& session, const io::Names& names) {
  const std::string& path = session.options().weights;
  if (path.empty()) return {};
  io::LoadedWeights loaded = timed_read(session, [&](const io::ReadOptions& options) {
    return io::read_weights(path, names, options);
  });
  if (!std::isfinite(std::accumulate(loaded.weights.begin(), loaded.weights.end(), 0.0))) {
    throw io::InputError(io::escaped(input_names({&path, 1}), io::Escape::tsv) +
                         ": the weights add up to more than 1.8e308");
  }
  return std::move(loaded.weights);
}

}  // namespace isthmus::cli
