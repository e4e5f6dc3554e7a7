#include <isthmus/bridges.hpp>

#include <stdexcept>

#include "algorithms.hpp"
#include "regions/regions.hpp"

namespace isthmus {
namespace {

void require(bool holds, const char* complaint) {
  if (!holds) throw std::invalid_argument(complaint);
}

int starts_of(const BridgeOptions& options) {
  return (options.leader ? 1 : 0) + (options.elect ? 1 : 0) +
         (options.spanning_forest.empty() ? 0 : 1);
}

void check(const Graph& graph, const BridgeOptions& options) {
  const bool has_forest = !options.spanning_forest.empty();
  const int starts = starts_of(options);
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

}  // namespace

BridgeResult find_bridges(Engine& engine, const Graph& graph, const BridgeOptions& options) {
  check(graph, options);
  Algorithm algorithm = options.algorithm;
  if (algorithm == Algorithm::automatic) {
    const bool is_cut =
        starts_of(options) == 0 && protocols::choose_partition(graph, options.run.seed).kind !=
                                       protocols::Partition::Kind::whole;
    algorithm = is_cut ? Algorithm::regions : Algorithm::single;
  }
  BridgeResult result = algorithm == Algorithm::flood   ? protocols::flood(engine, graph, options)
                        : algorithm == Algorithm::local ? protocols::local(engine, graph, options)
                        : algorithm == Algorithm::regions
                            ? protocols::regions(engine, graph, options)
                            : protocols::single_initiator(engine, graph, options);
  result.algorithm = algorithm;
  return result;
}

BridgeResult find_bridges(const Graph& graph, const BridgeOptions& options) {
  Engine engine;
  return find_bridges(engine, graph, options);
}

}  // namespace isthmus
