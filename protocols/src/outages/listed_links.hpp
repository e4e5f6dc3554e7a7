#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/engine.hpp>
#include <isthmus/graph.hpp>

namespace isthmus::protocols {

struct RankedLink {
  Edge ends;  ///< u <= v
  /// Among the links between those ends, from 0.
  std::uint32_t rank;

  friend auto operator<=>(const RankedLink&, const RankedLink&) = default;
};

/// The number of links between two vertices.
inline std::size_t links_between(const Graph& graph, Edge ends) {
  const std::span<const Vertex> row = graph.neighbours(ends.u);
  const auto [first, last] = std::equal_range(row.begin(), row.end(), ends.v);
  return last - first;
}

/// The link at each position of the caller's edges.
class ListedLinks {
 public:
  ListedLinks() = default;
  /// Throws std::invalid_argument unless the edges make the graph.
  ListedLinks(Engine& engine, const Graph& graph, std::span<const Edge> edges);

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] const Edge& ends(std::size_t position) const { return ends_[position]; }
  RankedLink operator[](std::size_t position) const {
    return {ends_[position], ranks_.empty() ? 0 : ranks_[position]};
  }
  [[nodiscard]] std::size_t bytes() const {
    return ends_.capacity() * sizeof(Edge) + ranks_.capacity() * sizeof(ranks_[0]);
  }

 private:
  void rank_parallel_links(Engine& engine, const Graph& graph);

  std::vector<Edge> ends_;
  std::vector<std::uint32_t> ranks_;  // empty without parallel links
};

}  // namespace isthmus::protocols
