// The election, 2-edge cuts and 3-edge-connected components beside bridges, each on a fresh engine.
// The graphs are a quarter of the usual size, because the exact answers take long to work out.
#include <isthmus/components.hpp>
#include <isthmus/cuts.hpp>

#include "harness/contenders.hpp"
#include "suites/suites.hpp"

namespace isthmus::bench {
namespace {

template <Algorithm kAlgorithm>
Trial two_edge_cuts(Instance& instance) {
  const Graph& graph = instance.graph();
  return fresh_trial([&] { return find_cuts(graph, {.algorithm = kAlgorithm}); },
                     [classes = verify::cut_classes(graph)](const CutResult& result) {
                       return result.links == classes.links &&
                              result.class_offsets == classes.class_offsets;
                     });
}

Trial three_edge_components(Instance& instance) {
  const Graph& graph = instance.graph();
  return fresh_trial(
      [&] { return find_components(graph, {.k = 3, .algorithm = Algorithm::automatic}); },
      [labels = verify::three_edge_components(graph)](const ComponentResult& result) {
        return result.component == labels;
      });
}

}  // namespace

void add_protocols(Plan& plan) {
  using io::Family;
  for (const Workload& graph :
       plan.graphs({Family::random, Family::rmat, Family::road, Family::path}, 4)) {
    plan.add("protocols", graph, "sequential", sequential_search);
    plan.add("protocols", graph, "bridges", on_fresh_engine({Algorithm::automatic}));
    plan.add("protocols", graph, "elected", on_fresh_engine({.elect = true}));
    plan.add("protocols", graph, "cuts", two_edge_cuts<Algorithm::automatic>);
    plan.add("protocols", graph, "cuts, single", two_edge_cuts<Algorithm::single>);
    plan.add("protocols", graph, "k = 3", three_edge_components);
  }
}

}  // namespace isthmus::bench
