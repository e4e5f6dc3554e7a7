// Each check returns if the result is right, and throws WrongAnswer if not.
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

#include <isthmus/blocks.hpp>
#include <isthmus/bridge_forest.hpp>
#include <isthmus/bridges.hpp>
#include <isthmus/components.hpp>
#include <isthmus/cuts.hpp>
#include <isthmus/graph.hpp>
#include <isthmus/impact.hpp>
#include <isthmus/outages.hpp>
#include <isthmus/repairs.hpp>
#include <isthmus/strong_components.hpp>

namespace isthmus::verify {

class WrongAnswer : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A finished result must be exact; its labels and `cut_off` are checked if it has them. One with
/// undecided links must pass check_verdicts.
void check_bridges(const Graph& graph, const BridgeResult& result);

/// Every certified link is a bridge, and every bridge is certified or undecided.
void check_verdicts(const Graph& graph, std::span<const Edge> certified,
                    std::span<const Edge> undecided);

void check_cuts(const Graph& graph, const CutResult& result);

/// The articulation points, the blocks, the forest that they form and the block of each link.
void check_blocks(const Graph& graph, const BlockResult& result);

void check_components(const Graph& graph, unsigned k, const ComponentResult& result);

void check_strong_components(std::uint64_t vertex_count, std::span<const Edge> arcs,
                             const StrongComponentResult& result);

void check_forest(const Graph& graph, const BridgeForest& forest);

/// `cut_off` has an entry for each bridge in ascending order: the vertices on its smaller side or,
/// given sources, those that lose their way to all of them.
void check_cut_off(const Graph& graph, std::span<const Vertex> cut_off,
                   std::span<const Vertex> sources = {});

/// Both have an entry for each bridge or articulation point, in ascending order. Counts must be
/// exact, and sums of weights right to one part in 10^12 of their connected component's weight.
void check_bridge_impact(const Graph& graph, const BridgeImpact& impact,
                         const ImpactOptions& options = {});
void check_articulation_impact(const Graph& graph, std::span<const double> cut_off,
                               const ImpactOptions& options = {});

/// The links make the graph 2-edge-connected, no fewer would, and none doubles another unless
/// there are only two vertices.
void check_augmentation(const Graph& graph, std::span<const Edge> links);

/// These draw no random labels, and take near-linear time for all the scenarios together. Sums of
/// weights must be right as above.
void check_losses(const Graph& graph, std::span<const Edge> edges, const Scenarios& scenarios,
                  std::span<const Loss> losses, const ImpactOptions& options = {});
void check_members(const Graph& graph, std::span<const Edge> edges, const Scenarios& scenarios,
                   std::span<const std::vector<Vertex>> members, const ImpactOptions& options = {});
void check_worst_pairs(const Graph& graph, const PairResult& result,
                       const ImpactOptions& options = {});

/// The chosen candidates do all that the candidates can, and none is needless.
void check_repairs(const Graph& graph, std::span<const Edge> candidates,
                   std::span<const double> costs, const Repairs& repairs);

}  // namespace isthmus::verify
