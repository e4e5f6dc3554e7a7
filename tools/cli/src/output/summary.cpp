#include "output/summary.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "analysis/run_account.hpp"
#include "analysis/wording.hpp"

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

std::string worst_points(std::span<const NamedPoint> worst) {
  if (worst.empty()) return {};
  std::string text = "Worst articulation points\n";
  for (const NamedPoint& point : worst) {
    text += fmt::format("  {} cuts off {}\n", io::escaped(point.name, io::Escape::tsv),
                        counted(static_cast<std::uint64_t>(point.cut_off), "vertex"));
  }
  return text + '\n';
}

/// Whether the graph's depth kept one initiator's rounds too narrow to share.
bool regions_would_help(const Options& options, const Outcome& outcome) {
  return options.algorithm.value_or(Algorithm::single) == Algorithm::single &&
         options.executor == Executor::parallel && outcome.stats.threads > 1 &&
         outcome.edges >= kFewestLinksForRegions && outcome.tree_height >= kLeastHeightForRegions &&
         (outcome.serial_share() > 0.5 || outcome.stats.parallelism < 2);
}

}  // namespace

std::string summary(const Options& options, const Outcome& outcome,
                    std::span<const NamedPoint> worst) {
  std::string text = fmt::format(
      "{} ({})\n{}\n{}{}\n{}\n", io::escaped(input_names(options.inputs), io::Escape::tsv),
      io::format_info(outcome.format).title, aligned(answer_table(outcome)), worst_points(worst),
      method(outcome), aligned(phase_table(outcome)));
  if (!outcome.guesses.empty()) text += aligned(guess_table(outcome)) + '\n';
  for (const std::string& line : remarks(outcome)) text += line + '\n';
  if (!options.stats.empty()) {
    text += fmt::format("Parallelism {:.1f}: an estimate, which ignores memory bandwidth.\n",
                        outcome.stats.parallelism);
  }
  if (regions_would_help(options, outcome)) {
    text += "The graph is deep, so most of the run was serial: try --algorithm regions.\n";
  }
  return text;
}

}  // namespace isthmus::cli
