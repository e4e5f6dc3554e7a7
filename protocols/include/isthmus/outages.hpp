// What the network loses when several links or vertices fail together.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include <isthmus/algorithm.hpp>
#include <isthmus/engine.hpp>
#include <isthmus/graph.hpp>
#include <isthmus/impact.hpp>
#include <isthmus/run_options.hpp>
#include <isthmus/statistics.hpp>

namespace isthmus {

struct OutageOptions {
  /// Algorithm::local and flood throw std::invalid_argument.
  Algorithm algorithm = Algorithm::single;
  /// As in BridgeOptions.
  std::optional<Vertex> leader;
  bool elect = false;
  /// The sources and weights, which are read only during the call.
  ImpactOptions impact;
  RunOptions run;
};

/// What fails together. Links are positions among the edges that the index was given. Listing a
/// link or a vertex twice changes nothing, and neither does a self-loop.
struct Outage {
  std::vector<std::uint64_t> links;
  std::vector<Vertex> vertices;
};

/// Many outages in compressed rows: outage s fails `links[link_offsets[s]]` up to
/// `link_offsets[s + 1]`, and likewise its vertices. If no vertex fails, its offsets may be left.
struct Scenarios {
  std::vector<std::uint64_t> links;
  std::vector<std::uint64_t> link_offsets{0};
  std::vector<Vertex> vertices;
  std::vector<std::uint64_t> vertex_offsets{0};

  [[nodiscard]] std::size_t size() const { return link_offsets.size() - 1; }
  [[nodiscard]] Outage operator[](std::size_t scenario) const;
  void add(const Outage& outage);
};

struct Loss {
  /// The further parts that the connected components fall into.
  std::uint64_t splits = 0;
  /// As ImpactOptions defines it. A failed vertex never counts, and a failed source feeds nothing.
  double cut_off = 0;

  friend bool operator==(const Loss&, const Loss&) = default;
};

/// Answers for an outage in time that depends on the number of its links, and not on the graph's.
/// It is immutable: copies share it, and any number of threads may ask at once.
///
/// An answer rests on random labels, and is wrong with probability below 2^-62. An outage with more
/// than 64 independent labels would spoil that bound, so it takes a run without its links.
///
/// A question throws std::out_of_range for a position or a vertex that there is not.
class OutageIndex {
 public:
  /// `edges` are the graph's links in the caller's order, with any self-loops among them; otherwise
  /// std::invalid_argument is thrown. The index shares the graph's rows, and needs nothing else of
  /// its arguments afterwards.
  OutageIndex(Engine& engine, const Graph& graph, std::span<const Edge> edges,
              const OutageOptions& options = {});
  /// The same on an engine of its own.
  OutageIndex(const Graph& graph, std::span<const Edge> edges, const OutageOptions& options = {});

  [[nodiscard]] Loss loss(const Outage& outage) const;

  /// The vertices that are cut off, ascending. Of parts that are equally heavy, that with the most
  /// vertices remains, and then that with the least vertex.
  [[nodiscard]] std::vector<Vertex> members(const Outage& outage) const;

  /// The loss of each scenario, on the engine's threads. `run` can cancel the batch or give it a
  /// deadline. Throws std::invalid_argument for offsets that do not describe rows.
  [[nodiscard]] std::vector<Loss> losses(Engine& engine, const Scenarios& scenarios,
                                         const RunOptions& run = {}) const;

  [[nodiscard]] std::uint64_t connected_component_count() const;
  /// Of the run that built the index.
  [[nodiscard]] const Statistics& statistics() const;
  [[nodiscard]] Algorithm algorithm() const;
  /// What it keeps besides the graph: 32 for each vertex and 8 for each edge. Parallel links add 4
  /// for each edge, and weights 16 for each vertex that has links.
  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Data;

  std::shared_ptr<const Data> data_;
};

/// Two links that disconnect their component together. Each has u < v, and first <= second.
struct CutPair {
  Edge first;
  Edge second;
  double cut_off = 0;

  friend bool operator==(const CutPair&, const CutPair&) = default;
};

struct PairResult {
  /// For each class of 2-edge cuts, in the order of CutResult, the pair that cuts off most. Of
  /// equal pairs it is the least.
  std::vector<CutPair> pairs;

  std::uint64_t bridge_count = 0;
  std::uint64_t connected_component_count = 0;
  Statistics stats;
  /// The one that ran.
  Algorithm algorithm = Algorithm::single;
};

/// Finds the worst double failures, with the chance of error of find_cuts.
PairResult find_worst_pairs(Engine& engine, const Graph& graph, const OutageOptions& options = {});
PairResult find_worst_pairs(const Graph& graph, const OutageOptions& options = {});

}  // namespace isthmus
