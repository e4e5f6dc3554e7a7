// Strong components beside the sequential search and igraph. All but igraph start from the list of
// arcs, so their times include building the rows.
#include <utility>

#include <isthmus/io/read.hpp>
#include <isthmus/strong_components.hpp>

#include "harness/contenders.hpp"
#include "harness/libraries.hpp"
#include "harness/mix.hpp"
#include "suites/suites.hpp"

namespace isthmus::bench {
namespace {

struct Arcs {
  Vertex vertices = 0;
  std::vector<Edge> list;
  std::vector<Vertex> component;
};

// A file's arcs are its records. A generated link points either way, by the toss of a coin.
Arcs arcs_of(const Workload& workload, const Graph& graph) {
  Arcs arcs;
  if (workload.path.empty()) {
    arcs = {graph.vertex_count(), edges_of(graph)};
    for (auto& [u, v] : arcs.list) {
      if (mix(std::uint64_t{u} << 32 | v) % 2 == 1) std::swap(u, v);
    }
  } else {
    const io::LoadedArcs loaded = io::read_arcs(workload.path);
    const std::size_t n = loaded.names.size();
    arcs = {static_cast<Vertex>(n * workload.copies), tiled(loaded.arcs, n, workload.copies)};
  }
  arcs.component = verify::strong_components(arcs.vertices, arcs.list);
  return arcs;
}

Prepare on_arcs(const Workload& workload, Trial (*make)(const Arcs&)) {
  return [make, workload](Instance& instance) {
    const Arcs& arcs =
        instance.derived([&](const Graph& graph) { return arcs_of(workload, graph); });
    return [trial = make(arcs), count = arcs.list.size()] {
      Sample sample = trial();
      sample.count("arcs", count);
      return sample;
    };
  };
}

template <StrongAlgorithm Method>
Trial strong_by_actors(const Arcs& arcs) {
  return fresh_trial(
      [&] { return find_strong_components(arcs.vertices, arcs.list, {}, Method); },
      [&](const StrongComponentResult& result) { return result.component == arcs.component; });
}

Trial strong_by_one_thread(const Arcs& arcs) {
  return [&] {
    const Stopwatch stopwatch;
    const auto component = verify::strong_components(arcs.vertices, arcs.list);
    Sample sample = stopwatch.stop();
    expect(component == arcs.component, "two searches disagree");
    return sample;
  };
}

#ifdef ISTHMUS_WITH_IGRAPH
Labels by_least_vertex(Labels labels) {
  std::vector<Vertex> least(labels.size(), kNoVertex);
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (least.at(labels[v]) == kNoVertex) least[labels[v]] = v;
    labels[v] = least[labels[v]];
  }
  return labels;
}

Trial strong_by_igraph(const Arcs& arcs) {
  return peer_trial(
      igraph_for_strong_components(arcs.vertices, as_pairs(arcs.list)),
      [&](Labels labels) { return by_least_vertex(std::move(labels)) == arcs.component; });
}
#endif

// The token takes a few rounds for each arc, and misses the cache in most where ids are scattered.
bool is_quick_for_token(const Workload& workload) {
  constexpr std::uint64_t kMostEdges = 2'000'000;
  if (!workload.path.empty()) return workload.load()->graph().edge_count() <= kMostEdges;
  return workload.family == io::Family::road || workload.family == io::Family::path;
}

}  // namespace

void add_strong(Plan& plan) {
  using io::Family;
  for (const Workload& graph :
       plan.graphs({Family::random, Family::rmat, Family::road, Family::path})) {
    const auto add = [&](const char* contender, Trial (*make)(const Arcs&)) {
      plan.add("strong", graph, contender, on_arcs(graph, make));
    };
    add("waves", strong_by_actors<StrongAlgorithm::waves>);
    if (is_quick_for_token(graph)) add("token", strong_by_actors<StrongAlgorithm::token>);
    add("sequential", strong_by_one_thread);
#ifdef ISTHMUS_WITH_IGRAPH
    add("igraph", strong_by_igraph);
#endif
  }
}

}  // namespace isthmus::bench
