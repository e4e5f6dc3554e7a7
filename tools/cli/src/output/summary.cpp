#include "output/summary.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "choices.hpp"
#include "output/wording.hpp"

namespace isthmus::cli {
namespace {

/// Below this many links a run is over in a few milliseconds, however it is shared.
constexpr std::uint64_t kFewestLinksForRegions = 100'000;
/// A shallower tree has wide rounds already.
constexpr std::uint32_t kLeastHeightForRegions = 64;

/// The first column is aligned left and the others right.
std::string aligned(const Cells& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    text += fmt::format("  {:<{}}", row[0], widths[0]);
    for (std::size_t i = 1; i < row.size(); ++i)
      text += fmt::format("   {:>{}}", row[i], widths[i]);
    text += '\n';
  }
  return text;
}

Cells answer_table(const Outcome& outcome) {
  Cells rows{{"vertices", grouped(outcome.vertices)}, {"links", grouped(outcome.edges)}};
  if (outcome.self_loops != 0) rows.push_back({"self-loops dropped", grouped(outcome.self_loops)});
  if (outcome.bridges) {
    rows.push_back({"bridges", grouped(*outcome.bridges)});
    rows.push_back({"2-edge-connected components", grouped(outcome.components.value())});
    rows.push_back({"connected components", grouped(outcome.connected_components.value())});
  } else {
    rows.push_back({"certified bridges", grouped(outcome.certified)});
    rows.push_back({"undecided links", grouped(outcome.undecided)});
  }
  if (outcome.articulation_points) {
    rows.push_back({"articulation points", grouped(*outcome.articulation_points)});
  }
  return rows;
}

std::string worst_points(const Outcome& outcome) {
  if (outcome.worst_points.empty()) return {};
  std::string text = "Worst articulation points\n";
  for (const NamedPoint& point : outcome.worst_points) {
    text += fmt::format("  {} cuts off {}\n", io::escaped(point.name, io::Escape::tsv),
                        counted(static_cast<std::uint64_t>(point.cut_off), "vertex"));
  }
  return text + '\n';
}

bool has_one_initiator(const Outcome& outcome) { return outcome.tree_height && !outcome.regions; }

/// Whether the graph's depth kept one initiator's rounds too narrow to share.
bool regions_would_help(const Options& options, const Outcome& outcome) {
  return options.algorithm == Algorithm::single && options.executor == Executor::parallel &&
         outcome.stats.threads > 1 && outcome.edges >= kFewestLinksForRegions &&
         outcome.tree_height >= kLeastHeightForRegions &&
         (outcome.serial_share() > 0.5 || outcome.stats.parallelism < 2);
}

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

std::vector<std::string> remarks(const Options& options, const Outcome& outcome) {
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
  if (options.executor == Executor::async) {
    lines.push_back(fmt::format("The synchronizer sent {} more; the run took {:.1f} link delays.",
                                grouped(outcome.stats.synchronizer_messages),
                                outcome.stats.virtual_time));
  }
  lines.push_back(
      fmt::format("Loaded in {}; computed in {}{}, {:.0f}% of it serial.",
                  duration(outcome.load_seconds), duration(outcome.compute_seconds),
                  options.repeat > 1 ? fmt::format(" (median of {})", options.repeat) : "",
                  100 * outcome.serial_share()));
  lines.push_back(fmt::format("Parallelism {:.1f}: no number of cores gains more over one core.",
                              outcome.stats.parallelism));
  if (regions_would_help(options, outcome)) {
    lines.emplace_back(
        "The graph is deep, so most of the run was serial: try --algorithm regions.");
  }
  if (outcome.articulation_points) {
    lines.push_back(fmt::format("The articulation points took a run of their own, of {}.",
                                duration(outcome.aside_seconds)));
  }
  if (options.verify) lines.emplace_back("Verified by a sequential algorithm.");
  return lines;
}

std::string method(const Options& options, const Outcome& outcome) {
  const char* algorithm = options.elect ? "Elected initiator" : "Single initiator";
  if (options.algorithm == Algorithm::local) algorithm = "Local algorithm";
  if (options.algorithm == Algorithm::regions) algorithm = "Regions";
  if (options.algorithm == Algorithm::flood) algorithm = "Flooding";
  return fmt::format("{}, {} executor, {} code, {}", algorithm,
                     name_of(kExecutors, options.executor), outcome.stats.simd,
                     counted(outcome.stats.threads, "thread"));
}

std::string summary(const Options& options, const Outcome& outcome) {
  std::string text = fmt::format(
      "{} ({})\n{}\n{}{}\n{}\n", io::escaped(input_names(options.inputs), io::Escape::tsv),
      io::format_info(outcome.format).title, aligned(answer_table(outcome)), worst_points(outcome),
      method(options, outcome), aligned(phase_table(outcome)));
  if (!outcome.guesses.empty()) text += aligned(guess_table(outcome)) + '\n';
  for (const std::string& line : remarks(options, outcome)) text += line + '\n';
  return text;
}

}  // namespace isthmus::cli
