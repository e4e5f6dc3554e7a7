#include "input/ranking.hpp"

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "analysis/wording.hpp"
#include "input/load.hpp"
#include "usage/suggest.hpp"

namespace isthmus::cli {
namespace {

Vertex vertex_named(const Options& options, const io::Names& names, const char* option,
                    const std::string& name) {
  if (const std::optional<Vertex> vertex = names.find(name)) return *vertex;
  // One number is no likelier than another.
  Suggestions suggestions(name);
  for (Vertex v = 0; !names.numeric() && v < names.size(); ++v) suggestions.consider(names[v]);
  const std::string complaint =
      fmt::format("{}: {} {} no vertex '{}'{}", option, input_names(options.inputs),
                  options.inputs.size() == 1 ? "has" : "have", name, suggestions.question());
  throw UsageError(io::escaped(complaint, io::Escape::tsv));
}

}  // namespace

Ranking ranking_of(Session& session, const io::Names& names) {
  Ranking ranking;
  for (const std::string& name : session.options().sources) {
    ranking.sources.push_back(vertex_named(session.options(), names, "--source", name));
  }
  io::LoadedWeights loaded = load_weights(session, names);
  ranking.weights = std::move(loaded.weights);
  ranking.weight_heading = std::move(loaded.heading);
  return ranking;
}

std::optional<Vertex> leader_of(const Options& options, const io::Names& names) {
  if (!options.leader) return std::nullopt;
  return vertex_named(options, names, "--leader", *options.leader);
}

}  // namespace isthmus::cli
