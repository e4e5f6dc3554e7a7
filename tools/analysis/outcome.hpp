#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <isthmus/bridges.hpp>
#include <isthmus/io/format.hpp>
#include <isthmus/statistics.hpp>
#include <isthmus/strong_components.hpp>

namespace isthmus::analysis {

/// The figures of one analysis, from which the statistics, the summary and the report are written.
struct Outcome {
  /// The part of `compute_seconds` outside parallel regions, from 0 to 1.
  [[nodiscard]] double serial_share() const {
    return compute_seconds > 0 ? 1 - stats.parallel_seconds / compute_seconds : 1;
  }

  void record_cuts(std::uint64_t classes, std::uint64_t bridge_count, std::uint64_t parts) {
    cut_classes = classes;
    bridges = bridge_count;
    components = bridge_count + parts;
    connected_components = parts;
  }

  /// The one of these two that ran. Never Algorithm::automatic.
  std::optional<Algorithm> algorithm;
  std::optional<StrongAlgorithm> strong_algorithm;
  Executor executor = Executor::parallel;
  std::uint64_t seed = 0;
  unsigned runs = 1;
  bool is_elected = false;
  bool is_verified = false;

  io::Format format = io::Format::edge_list;
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  std::uint64_t self_loops = 0;
  /// What the reader assumed.
  std::vector<std::string> notes;

  /// Empty while links are undecided.
  std::optional<std::uint64_t> bridges;
  std::optional<std::uint64_t> components;
  std::optional<std::uint64_t> connected_components;

  /// Each from one algorithm or question.
  std::optional<unsigned> k;
  std::optional<std::uint32_t> tree_height;
  std::vector<GuessStatistics> guesses;
  std::uint64_t certified = 0;
  std::uint64_t undecided = 0;
  std::optional<std::uint64_t> settled_round;
  std::optional<std::uint32_t> witness_radius;
  std::optional<std::uint64_t> regions;
  std::optional<std::uint64_t> overlay_vertices;
  std::optional<std::uint64_t> overlay_edges;
  std::optional<std::uint64_t> new_links;
  std::optional<std::uint64_t> cut_classes;
  std::optional<std::uint64_t> articulation_points;
  std::optional<std::uint64_t> blocks;
  std::optional<std::uint64_t> scenarios;

  double load_seconds = 0;
  /// Both are of the median run. `parallel_seconds` and `parallelism` cover all of its time, the
  /// host's work included.
  double compute_seconds = 0;
  Statistics stats;
  /// Of the runs that followed it.
  double aside_seconds = 0;
};

}  // namespace isthmus::analysis
