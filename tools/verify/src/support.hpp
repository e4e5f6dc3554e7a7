#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include <isthmus/graph.hpp>
#include <isthmus/verify/checks.hpp>

namespace isthmus::verify {

inline Edge ordered(Vertex a, Vertex b) { return {std::min(a, b), std::max(a, b)}; }

/// Each link once, ascending.
inline std::vector<Edge> links_of(const Graph& graph) {
  std::vector<Edge> links;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v) links.push_back({u, v});
    }
  }
  return links;
}

inline void require(bool holds, const char* complaint) {
  if (!holds) throw WrongAnswer(complaint);
}

template <class Found, class Expected>
void require_same(const Found& found, const Expected& expected, const std::string& what) {
  if (found.size() != expected.size()) {
    throw WrongAnswer(what + ": found " + std::to_string(found.size()) + ", expected " +
                      std::to_string(expected.size()));
  }
  const auto differs = std::mismatch(found.begin(), found.end(), expected.begin()).first;
  if (differs != found.end()) {
    throw WrongAnswer(what + ": entry " + std::to_string(differs - found.begin()) + " is wrong");
  }
}

/// Renames groups, numbered from 0 to `vertex_count`, after their least vertex.
inline std::vector<Vertex> least_vertex_labels(const Vertex* group, Vertex vertex_count) {
  std::vector<Vertex> least(std::size_t{vertex_count} + 1, kNoVertex);
  std::vector<Vertex> labels(vertex_count);
  for (Vertex v = 0; v < vertex_count; ++v) {
    if (least[group[v]] == kNoVertex) least[group[v]] = v;
    labels[v] = least[group[v]];
  }
  return labels;
}

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : up_(size) { std::iota(up_.begin(), up_.end(), 0); }

  Vertex find(Vertex v) {
    while (up_[v] != v) v = up_[v] = up_[up_[v]];
    return v;
  }

  /// The joined set keeps the representative of `into`. False if they were one set already.
  bool join(Vertex v, Vertex into) {
    v = find(v);
    into = find(into);
    up_[v] = into;
    return v != into;
  }

  /// For each vertex, the least of its set.
  std::vector<Vertex> least_vertices() {
    for (Vertex v = 0; v < up_.size(); ++v) up_[v] = find(v);
    return least_vertex_labels(up_.data(), static_cast<Vertex>(up_.size()));
  }

 private:
  std::vector<Vertex> up_;
};

}  // namespace isthmus::verify
