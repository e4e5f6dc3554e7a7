#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include <isthmus/bridges.hpp>
#include <isthmus/io/generate.hpp>
#include <isthmus/io/read.hpp>
#include <isthmus/strong_components.hpp>

#include "analysis/wording.hpp"

namespace isthmus::cli {

using namespace analysis;

enum class Command : std::uint8_t {
  bridges,
  articulation,
  components,
  blocks,
  summary,
  tree,
  augment,
  cuts,
  outages,
  scc,
  report,
  generate,
  convert,
  help,
};

/// What `help` writes.
enum class Manual : std::uint8_t { text, version, man, bash, zsh };

/// DOT and GraphML are for `tree` alone, and GeoJSON for answers that have a place.
enum class TableFormat : std::uint8_t { tsv, csv, json, dot, graphml, geojson };

enum class Status : std::uint8_t { done = 0, failed = 1, wrong_usage = 2, check_failed = 3 };

/// Its message must be safe to print on a terminal.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Options {
  /// Whether rounds and messages are part of what is written.
  [[nodiscard]] bool shows_counts() const {
    return !stats.empty() || !trace.empty() || command == Command::summary ||
           command == Command::report;
  }

  [[nodiscard]] bool draws_map() const { return table_format == TableFormat::geojson; }
  /// Whether the result is some rows of a table that was read.
  [[nodiscard]] bool prints_own_rows() const {
    return rows || (command == Command::augment && !candidates.empty());
  }

  Command command = Command::bridges;
  /// 0 means the CPUs that this process may use.
  unsigned threads = 0;
  std::uint64_t seed = RunOptions{}.seed;
  bool quiet = false;

  std::vector<std::string> inputs;
  io::ReadOptions read;

  std::string output = "-";
  /// Stays empty where --rows keeps the input's separator.
  std::optional<TableFormat> table_format;
  bool table_format_is_given = false;
  std::optional<io::Format> graph_format;
  std::string stats;
  std::string trace;

  std::optional<Algorithm> algorithm;
  StrongAlgorithm strong_algorithm = StrongAlgorithm::waves;
  Executor executor = Executor::parallel;
  std::optional<std::string> leader;
  bool elect = false;
  std::optional<std::uint64_t> max_guess;
  unsigned repeat = 1;
  bool verify = false;

  bool impact = false;
  std::optional<std::uint64_t> top;
  std::vector<std::string> sources;
  std::string weights;
  bool side = false;
  bool rows = false;
  unsigned k = 2;
  bool check = false;
  bool sizes = false;
  std::string scenarios;
  std::string group;
  bool members = false;
  std::string candidates;

  io::Family family = io::Family::random;
  io::GenerateOptions generate;

  Manual manual = Manual::text;
  std::optional<Command> topic;
};

/// Fills in what one option implies of another. Throws UsageError for those that conflict.
void settle(Options& options);

}  // namespace isthmus::cli
