// What a part of the graph holds.
#pragma once

#include <cmath>
#include <vector>

#include <isthmus/graph.hpp>
#include <isthmus/impact.hpp>

namespace isthmus::verify {

struct Held {
  long double weight = 0;
  Vertex sources = 0;
  Vertex vertices = 0;

  void operator+=(const Held& other) {
    *this = {weight + other.weight, sources + other.sources, vertices + other.vertices};
  }
  Held operator-(const Held& other) const {
    return {weight - other.weight, sources - other.sources, vertices - other.vertices};
  }
};

inline std::vector<Held> held_by_vertex(const Graph& graph, const ImpactOptions& options) {
  std::vector<Held> held(graph.vertex_count(), {1, 0, 1});
  for (Vertex v = 0; v < options.weights.size(); ++v) held.at(v).weight = options.weights[v];
  for (const Vertex source : options.sources) held.at(source).sources = 1;
  return held;
}

inline bool is_about(long double found, long double expected, const Held& whole) {
  return std::abs(found - expected) <= 1e-12L * whole.weight;
}

}  // namespace isthmus::verify
