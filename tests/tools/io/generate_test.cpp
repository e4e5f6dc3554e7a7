// The cycles of ladders and necklaces, measured by a search.
#include <gtest/gtest.h>

#include <set>
#include <stdexcept>
#include <vector>

#include <isthmus/io/generate.hpp>

namespace isthmus::io {
namespace {

/// For each link that lies on a cycle, the length of the shortest.
std::set<std::uint64_t> shortest_cycles(const Graph& graph) {
  std::set<std::uint64_t> lengths;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbours(u)) {
      std::vector<std::uint64_t> vertices_on_way(graph.vertex_count());
      std::vector<Vertex> queue{u};
      vertices_on_way[u] = 1;
      for (std::size_t at = 0; at < queue.size(); ++at) {
        for (const Vertex w : graph.neighbours(queue[at])) {
          if (vertices_on_way[w] > 0 || (at == 0 && w == v)) continue;
          vertices_on_way[w] = vertices_on_way[queue[at]] + 1;
          queue.push_back(w);
        }
      }
      if (vertices_on_way[v] > 0) lengths.insert(vertices_on_way[v]);
    }
  }
  return lengths;
}

TEST(Generate, CyclesHaveTheLengthThatWasAskedFor) {
  for (const std::uint64_t length : {4, 5, 16, 33}) {
    EXPECT_EQ(shortest_cycles(generate(Family::ladder, {.vertices = 101, .cycle = length})),
              std::set{length / 2 * 2});
    EXPECT_EQ(shortest_cycles(generate(Family::necklace, {.vertices = 101, .cycle = length})),
              std::set{length});
    for (const Family family : {Family::ladder, Family::necklace}) {
      const Graph graph = generate(family, {.edges = 5000, .cycle = length});
      EXPECT_NEAR(static_cast<double>(graph.edge_count()), 5000, 40);
    }
  }
}

TEST(Generate, RefusesCyclesThatCannotBe) {
  EXPECT_THROW(generate(Family::road, {.cycle = 8}), std::invalid_argument);
  EXPECT_THROW(generate(Family::ladder, {.cycle = 3}), std::invalid_argument);
  EXPECT_THROW(generate(Family::necklace, {.cycle = 2}), std::invalid_argument);
  EXPECT_THROW(generate(Family::necklace, {.vertices = 7, .cycle = 8}), std::invalid_argument);
}

}  // namespace
}  // namespace isthmus::io
