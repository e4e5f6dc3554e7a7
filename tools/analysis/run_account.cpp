#include "analysis/run_account.hpp"

#include <fmt/format.h>

#include "analysis/choices.hpp"
#include "analysis/wording.hpp"

namespace isthmus::analysis {
namespace {

bool has_one_initiator(const Outcome& outcome) { return outcome.tree_height && !outcome.regions; }

}  // namespace

std::string phase_title(const PhaseStatistics& phase) {
  return phase.overlay ? phase.name + " (overlay)" : phase.name;
}

Cells phase_table(const Outcome& outcome) {
  const Statistics& stats = outcome.stats;
  Cells rows{{"phase", "rounds", "messages", "bits", "time"}};
  for (const PhaseStatistics& phase : stats.phases) {
    rows.push_back({phase_title(phase), grouped(phase.rounds), grouped(phase.messages),
                    grouped(phase.max_message_bits), duration(phase.seconds)});
  }
  rows.push_back({"total", grouped(stats.rounds), grouped(stats.messages),
                  grouped(stats.max_message_bits), duration(outcome.compute_seconds)});
  if (has_one_initiator(outcome)) {
    rows.push_back(
        {"lower bound", grouped((*outcome.tree_height + 1) / 2), grouped(outcome.edges)});
  } else if (outcome.witness_radius) {
    rows.push_back({"lower bound", grouped(*outcome.witness_radius)});
  }
  return rows;
}

Cells guess_table(const Outcome& outcome) {
  Cells rows{{"guess", "layers", "cluster radius", "rounds", "messages", "links left"}};
  for (const GuessStatistics& guess : outcome.guesses) {
    rows.push_back({grouped(guess.guess), grouped(guess.layers), grouped(guess.cluster_radius),
                    grouped(guess.rounds), grouped(guess.messages), grouped(guess.undecided)});
  }
  return rows;
}

std::vector<std::string> remarks(const Outcome& outcome) {
  std::vector<std::string> lines;
  if (has_one_initiator(outcome)) {
    lines.emplace_back(
        "Any single initiator needs diameter / 2 rounds, and a message on each link.");
    lines.push_back(fmt::format("The search tree shows that the diameter is at least {}.",
                                grouped(*outcome.tree_height)));
  } else {
    lines.emplace_back("Any algorithm needs as many rounds as the cycle-witness radius.");
  }
  if (outcome.regions) {
    lines.push_back(fmt::format("{} left an overlay of {} and {}.",
                                counted(*outcome.regions, "region"),
                                counted(outcome.overlay_vertices.value_or(0), "vertex"),
                                counted(outcome.overlay_edges.value_or(0), "link")));
  }
  if (outcome.witness_radius) {
    lines.push_back(
        fmt::format("The cycle-witness radius is {}.", grouped(*outcome.witness_radius)));
  }
  if (outcome.settled_round.value_or(0) != 0) {
    lines.push_back(
        fmt::format("No link turned non-bridge after round {}.", grouped(*outcome.settled_round)));
  }
  if (outcome.executor == Executor::async) {
    lines.push_back(fmt::format("The synchronizer sent {} more; the run took {:.1f} link delays.",
                                grouped(outcome.stats.synchronizer_messages),
                                outcome.stats.virtual_time));
  }
  lines.push_back(fmt::format("Loaded in {}; computed in {}{}, {:.0f}% of it serial.",
                              duration(outcome.load_seconds), duration(outcome.compute_seconds),
                              outcome.runs > 1 ? fmt::format(" (median of {})", outcome.runs) : "",
                              100 * outcome.serial_share()));
  if (outcome.articulation_points) {
    lines.push_back(fmt::format(
        "The {} of their own, of {}.",
        outcome.cut_classes ? "other questions took runs" : "articulation points took a run",
        duration(outcome.aside_seconds)));
  }
  if (outcome.is_verified) lines.emplace_back("Verified by a sequential algorithm.");
  return lines;
}

std::string method(const Outcome& outcome) {
  const char* algorithm = outcome.is_elected ? "Elected initiator" : "Single initiator";
  if (outcome.algorithm == Algorithm::local) algorithm = "Local algorithm";
  if (outcome.algorithm == Algorithm::regions) algorithm = "Regions";
  if (outcome.algorithm == Algorithm::flood) algorithm = "Flooding";
  return fmt::format("{}, {} executor, {} code, {}", algorithm,
                     name_of(kExecutors, outcome.executor), outcome.stats.simd,
                     counted(outcome.stats.threads, "thread"));
}

}  // namespace isthmus::analysis
