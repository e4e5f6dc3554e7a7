#include "analysis/statistics.hpp"

#include "analysis/choices.hpp"

namespace isthmus::analysis {
namespace {

Figure count(std::string_view name, std::optional<std::uint64_t> value) {
  return value ? Figure{name, *value} : Figure{name, {}};
}

std::vector<Figures> phases_of(const Statistics& stats) {
  std::vector<Figures> phases;
  for (const PhaseStatistics& phase : stats.phases) {
    phases.push_back({{"name", phase.name},
                      {"rounds", phase.rounds},
                      {"messages", phase.messages},
                      count("max_message_bits", phase.max_message_bits),
                      {"seconds", phase.seconds}});
    if (phase.overlay) phases.back().push_back({"overlay", true});
  }
  return phases;
}

std::vector<Figures> guesses_of(const Outcome& outcome) {
  std::vector<Figures> guesses;
  guesses.reserve(outcome.guesses.size());
  for (const GuessStatistics& guess : outcome.guesses) {
    guesses.push_back({{"guess", guess.guess},
                       count("layers", guess.layers),
                       count("cluster_radius", guess.cluster_radius),
                       {"rounds", guess.rounds},
                       {"messages", guess.messages},
                       {"undecided", guess.undecided}});
  }
  return guesses;
}

}  // namespace

Figures run_figures(const Outcome& outcome) {
  const Statistics& stats = outcome.stats;
  const std::string_view algorithm = outcome.strong_algorithm
                                         ? name_of(kStrongAlgorithms, outcome.strong_algorithm)
                                         : name_of(kAlgorithms, outcome.algorithm);
  Figures figures{
      {"algorithm", std::string(algorithm)},
      {"executor", std::string(name_of(kExecutors, outcome.executor))},
      {"seed", outcome.seed},
      {"rounds", stats.rounds},
      {"messages", stats.messages},
      {"unread_messages", stats.unread_messages},
      {"aggregated_values", stats.aggregated_values},
      count("max_message_bits", stats.max_message_bits),
      {"phases", phases_of(stats)},
      count("threads", stats.threads),
      {"simd", stats.simd},
      {"compute_seconds", outcome.compute_seconds},
      {"serial_share", outcome.serial_share()},
      {"parallelism", stats.parallelism},
  };
  if (outcome.executor == Executor::async) {
    figures.push_back({"synchronizer_messages", stats.synchronizer_messages});
    figures.push_back({"virtual_time", stats.virtual_time});
  }
  return figures;
}

Figures answer_figures(const Outcome& outcome) {
  Figures figures{
      {"vertices", outcome.vertices},
      {"edges", outcome.edges},
      {"self_loops", outcome.self_loops},
      {"notes", outcome.notes},
      count("bridges", outcome.bridges),
      count("components", outcome.components),
      count("connected_components", outcome.connected_components),
  };
  const auto add_if_found = [&](std::string_view name, std::optional<std::uint64_t> value) {
    if (value) figures.push_back({name, *value});
  };
  add_if_found("k", outcome.k);
  add_if_found("new_links", outcome.new_links);
  add_if_found("cut_classes", outcome.cut_classes);
  add_if_found("articulation_points", outcome.articulation_points);
  add_if_found("blocks", outcome.blocks);
  add_if_found("scenarios", outcome.scenarios);
  add_if_found("tree_height", outcome.tree_height);
  add_if_found("witness_radius", outcome.witness_radius);
  add_if_found("regions", outcome.regions);
  add_if_found("overlay_vertices", outcome.overlay_vertices);
  add_if_found("overlay_edges", outcome.overlay_edges);
  if (outcome.algorithm == Algorithm::local) {
    figures.push_back({"guesses", guesses_of(outcome)});
    figures.push_back({"undecided", outcome.undecided});
    figures.push_back(count("settled_round", outcome.settled_round));
  }
  figures.push_back({"verified", outcome.is_verified});
  figures.push_back(count("runs", outcome.runs));
  figures.push_back({"load_seconds", outcome.load_seconds});
  return figures;
}

}  // namespace isthmus::analysis
