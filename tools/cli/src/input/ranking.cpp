#include "input/ranking.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "input/load.hpp"
#include "output/wording.hpp"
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

std::vector<Vertex> Ranking::worst_first(const std::vector<double>& cut_off) const {
  std::vector<Vertex> order(cut_off.size());
  if (!weights.empty() || order.empty()) {
    std::iota(order.begin(), order.end(), Vertex{0});
    std::stable_sort(order.begin(), order.end(),
                     [&](Vertex a, Vertex b) { return cut_off[a] > cut_off[b]; });
    return order;
  }
  // A counting sort: nothing cuts off more vertices than there are.
  const double worst = *std::max_element(cut_off.begin(), cut_off.end());
  std::vector<Vertex> place(static_cast<std::size_t>(worst) + 1);
  const auto place_of = [&](double lost) -> Vertex& {
    return place[static_cast<Vertex>(worst - lost)];
  };
  for (const double lost : cut_off) ++place_of(lost);
  std::exclusive_scan(place.begin(), place.end(), place.begin(), Vertex{0});
  for (Vertex i = 0; i < order.size(); ++i) order[place_of(cut_off[i])++] = i;
  return order;
}

Ranking ranking_of(Session& session, const io::Names& names) {
  Ranking ranking;
  for (const std::string& name : session.options().sources) {
    ranking.sources.push_back(vertex_named(session.options(), names, "--source", name));
  }
  ranking.weights = load_weights(session, names);
  return ranking;
}

std::optional<Vertex> leader_of(const Options& options, const io::Names& names) {
  if (!options.leader) return std::nullopt;
  return vertex_named(options, names, "--leader", *options.leader);
}

}  // namespace isthmus::cli
