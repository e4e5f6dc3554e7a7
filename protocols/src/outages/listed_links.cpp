#include "outages/listed_links.hpp"

#include <stdexcept>

#include <isthmus/host.hpp>

namespace isthmus::protocols {
namespace {

std::uint64_t both_ends(Edge ends) { return std::uint64_t{ends.u} << 32 | ends.v; }

/// Lists of links that differ in more than their order have different sums of these, all but
/// surely.
std::uint64_t fingerprint(Edge ends) {
  return ends.u < ends.v ? host::scramble(both_ends(ends)) : 0;
}

}  // namespace

ListedLinks::ListedLinks(Engine& engine, const Graph& graph, std::span<const Edge> edges)
    : ends_(host::make_vector<Edge>(engine, edges.size())) {
  const std::uint64_t listed = host::sum(engine, edges.size(), [&](std::size_t at) {
    const Edge ends{std::min(edges[at].u, edges[at].v), std::max(edges[at].u, edges[at].v)};
    if (ends.v >= graph.vertex_count()) throw std::invalid_argument("an edge ends at no vertex");
    ends_[at] = ends;
    return fingerprint(ends);
  });
  const std::uint64_t held = host::sum(engine, graph.vertex_count(), [&](std::size_t index) {
    const auto u = static_cast<Vertex>(index);
    std::uint64_t sum = 0;
    for (const Vertex v : graph.neighbours(u)) sum += fingerprint({u, v});
    return sum;
  });
  if (listed != held) throw std::invalid_argument("the graph's links are not those of these edges");
  if (graph.has_parallel_links()) rank_parallel_links(engine, graph);
}

void ListedLinks::rank_parallel_links(Engine& engine, const Graph& graph) {
  std::vector<std::size_t> parallel = host::filter(
      engine, size(), [&](std::size_t at) { return links_between(graph, ends_[at]) > 1; },
      [](std::size_t at) { return at; });
  host::sort_by_key(engine, parallel, both_ends({graph.vertex_count(), 0}),
                    [&](std::size_t at) { return both_ends(ends_[at]); });
  ranks_ = host::make_vector<std::uint32_t>(engine, size());
  for (std::size_t i = 1; i < parallel.size(); ++i) {
    const std::size_t before = parallel[i - 1];
    if (ends_[parallel[i]] == ends_[before]) ranks_[parallel[i]] = ranks_[before] + 1;
  }
}

}  // namespace isthmus::protocols
