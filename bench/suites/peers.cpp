// The algorithms for bridges beside the sequential search and other libraries.
#include "harness/contenders.hpp"
#include "harness/libraries.hpp"
#include "suites/suites.hpp"

namespace isthmus::bench {
namespace {

Prepare bridges_by(const Library& library) {
  return [=](Instance& instance) {
    const Graph& graph = instance.graph();
    return peer_trial(library.bridges(graph.vertex_count(), as_pairs(edges_of(graph))),
                      [&answer = instance.answer()](const LinkList& links) {
                        std::vector<Edge> bridges;
                        for (const auto& [u, v] : links) bridges.push_back({u, v});
                        return in_order(std::move(bridges)) == answer.bridges;
                      });
  };
}

}  // namespace

void add_peers(Plan& plan) {
  using io::Family;
  for (const Workload& graph : with_shuffled(
           plan.graphs({Family::random, Family::rmat, Family::road, Family::path, Family::ladder,
                        Family::necklace, Family::star, Family::islands}))) {
    plan.add("peers", graph, "sequential", sequential_search);
    plan.add("peers", graph, "auto", on_fresh_engine({Algorithm::automatic}));
    plan.add("peers", graph, "single", on_fresh_engine());
    plan.add("peers", graph, "single, reused", on_reused_engine);
    plan.add("peers", graph, "regions", on_fresh_engine({Algorithm::regions}));
    plan.add("peers", graph, "local", on_fresh_engine({Algorithm::local}));
    for (const Library& library : libraries()) {
      plan.add("peers", graph, library.name, bridges_by(library));
    }
  }
}

}  // namespace isthmus::bench
