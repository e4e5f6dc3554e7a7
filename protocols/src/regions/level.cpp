#include "regions/level.hpp"

#include <stdexcept>
#include <utility>

#include <isthmus/host.hpp>

#include "initiators.hpp"

namespace isthmus::protocols {
namespace {

/// Regions cost further work: cells a second search, and ranges an overlay. Few threads win that
/// back only with ranges, on a graph that is too large for the cache.
bool pays_off(Partition partition, const Graph& graph, unsigned threads) {
  constexpr unsigned kEnoughThreads = 3;
  constexpr std::uint64_t kVerticesInCache = 1 << 19;
  return threads >= kEnoughThreads ||
         (partition.kind == Partition::Kind::ranges &&
          std::uint64_t{graph.vertex_count()} * threads >= kVerticesInCache);
}

void check_plan(const Plan& plan) {
  if (plan.algorithm == Algorithm::local || plan.algorithm == Algorithm::flood) {
    throw std::invalid_argument("the local algorithm and flooding find only bridges");
  }
  if (plan.algorithm == Algorithm::regions && (plan.leader || plan.elect)) {
    throw std::invalid_argument(
        "only the single-initiator algorithm takes a leader or an election");
  }
}

}  // namespace

Level::Level(Engine& engine, const Graph& graph, Plan plan)
    : engine_(engine), graph_(graph), plan_(std::move(plan)), network_(engine, graph, plan_.run) {
  follow_plan();
}

Level::Level(Engine& engine, Network<>& outer, const Graph& graph, Plan plan)
    : engine_(engine), graph_(graph), plan_(std::move(plan)), network_(outer, graph) {
  follow_plan();
}

void Level::follow_plan() {
  check_plan(plan_);
  if (plan_.algorithm != Algorithm::single && !plan_.leader && !plan_.elect) {
    partition_ = plan_.choose(graph_, plan_.run.seed);
  }
  if (plan_.algorithm != Algorithm::automatic) return;
  if (!pays_off(partition_, graph_, engine_.threads())) partition_ = {};
  plan_.algorithm = is_whole() ? Algorithm::single : Algorithm::regions;
}

Level::Level(Level& inside, const Graph& overlay, bool cut_again)
    : engine_(inside.engine_),
      graph_(overlay),
      plan_(inside.plan_),
      network_(inside.network_, overlay, InnerGraph::overlay) {
  if (cut_again && overlay.vertex_count() <= inside.graph_.vertex_count() / 2) {
    partition_ = plan_.choose(overlay, plan_.run.seed);
  }
}

std::vector<Vertex> Level::initiators() {
  return choose_initiators(network_, graph_, plan_.leader, plan_.elect);
}

std::vector<CellMember> Level::grow_cells() {
  const auto is_centre = [key = host::scramble(plan_.run.seed),
                          odds = ~std::uint64_t{0} / partition_.size](std::size_t v) {
    return host::scramble(key + v) <= odds;
  };
  Network<CellMember> cells(network_, graph_);
  cells.run(GrowCells{}, host::filter(engine_, graph_.vertex_count(), is_centre,
                                      [](std::size_t v) { return static_cast<Vertex>(v); }));
  return std::move(cells).take_states();
}

}  // namespace isthmus::protocols
