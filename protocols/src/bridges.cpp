#include <isthmus/bridges.hpp>

#include <stdexcept>
#include <utility>

#include <isthmus/host.hpp>
#include <isthmus/impact.hpp>

#include "algorithms.hpp"
#include "questions.hpp"
#include "single/single_initiator.hpp"

namespace isthmus {
namespace {

void require(bool holds, const char* complaint) {
  if (!holds) throw std::invalid_argument(complaint);
}

void check(const Graph& graph, const BridgeOptions& options) {
  const bool has_forest = !options.spanning_forest.empty();
  const int starts = (options.leader ? 1 : 0) + (options.elect ? 1 : 0) + (has_forest ? 1 : 0);
  require(starts <= 1, "give at most one of a leader, an election and a spanning forest");
  require(!has_forest || options.spanning_forest.size() == graph.vertex_count(),
          "a spanning forest needs one parent for each vertex");
  if (options.algorithm != Algorithm::single && options.algorithm != Algorithm::automatic) {
    require(starts == 0,
            "only the single-initiator algorithm takes a leader, an election or a forest");
    require(!options.measure_cut_off || options.algorithm == Algorithm::regions,
            "only the single initiator and regions measure what is cut off");
  }
  if (options.algorithm != Algorithm::local) {
    require(!options.max_guess && !options.after_guess, "only the local algorithm makes guesses");
  }
  require(options.max_guess != 0, "the first guess is 1, so the last cannot be 0");
}

BridgeResult run_from_initiators(Engine& engine, const Graph& graph, const BridgeOptions& options) {
  protocols::Plan plan = protocols::Plan::of(options);
  const bool has_forest = !options.spanning_forest.empty();
  if (has_forest) plan.algorithm = Algorithm::single;
  protocols::Level level(engine, graph, std::move(plan));
  BridgeResult result =
      has_forest ? protocols::run_on_given_forest(level.network(), graph, options.spanning_forest)
                 : protocols::bridges_of(level);
  if (options.measure_cut_off) {
    const std::vector<double> lost = bridge_impact(engine, result).cut_off;
    result.cut_off = host::make_vector<Vertex>(engine, lost.size());
    host::for_each(engine, lost.size(),
                   [&](std::size_t at) { result.cut_off[at] = static_cast<Vertex>(lost[at]); });
  }
  result.stats = level.network().statistics();
  return result;
}

}  // namespace

BridgeResult find_bridges(Engine& engine, const Graph& graph, const BridgeOptions& options) {
  check(graph, options);
  if (options.algorithm != Algorithm::flood && options.algorithm != Algorithm::local) {
    return run_from_initiators(engine, graph, options);
  }
  BridgeResult result = options.algorithm == Algorithm::flood
                            ? protocols::flood(engine, graph, options)
                            : protocols::local(engine, graph, options);
  result.algorithm = options.algorithm;
  return result;
}

BridgeResult find_bridges(const Graph& graph, const BridgeOptions& options) {
  Engine engine;
  return find_bridges(engine, graph, options);
}

}  // namespace isthmus
