#include <algorithm>

#include <isthmus/verify/checks.hpp>
#include <isthmus/verify/sequential.hpp>

#include "held.hpp"
#include "support.hpp"

namespace isthmus::verify {
namespace {

/// Every spanning forest holds every bridge, and the subtree under a bridge is one of its sides.
struct SpanningForest {
  explicit SpanningForest(const Graph& graph)
      : parent(graph.vertex_count(), kNoVertex), root(graph.vertex_count(), kNoVertex) {
    for (Vertex start = 0; start < graph.vertex_count(); ++start) {
      if (root[start] != kNoVertex) continue;
      root[start] = start;
      order.push_back(start);
      for (std::size_t i = order.size() - 1; i < order.size(); ++i) {
        for (const Vertex v : graph.neighbours(order[i])) {
          if (root[v] != kNoVertex) continue;
          root[v] = start;
          parent[v] = order[i];
          order.push_back(v);
        }
      }
    }
  }

  [[nodiscard]] std::vector<Held> subtree_sums(std::vector<Held> weight) const {
    for (auto v = order.rbegin(); v != order.rend(); ++v) {
      if (parent[*v] != kNoVertex) weight[parent[*v]] += weight[*v];
    }
    return weight;
  }

  std::vector<Vertex> parent;
  std::vector<Vertex> root;
  std::vector<Vertex> order;
};

/// An empty `side` is not checked.
template <class Number>
void check_sides(const Graph& graph, std::span<const Number> cut_off, std::span<const Vertex> side,
                 const ImpactOptions& options) {
  const SpanningForest forest(graph);
  const std::vector<Held> under = forest.subtree_sums(held_by_vertex(graph, options));
  const std::vector<Edge> all = bridges(graph).bridges;
  require(cut_off.size() == all.size(), "what is cut off needs an entry for each bridge");
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Vertex child = forest.parent[all[i].u] == all[i].v ? all[i].u : all[i].v;
    const Held whole = under[forest.root[child]];
    const Held below = under[child];
    const Held above = whole - below;
    const bool by_sources = !options.sources.empty();
    const bool loses_nothing = by_sources && (below.sources == 0) == (above.sources == 0);
    const bool loses_child = by_sources ? below.sources == 0 : below.weight < above.weight;
    const long double lost = loses_nothing ? 0 : (loses_child ? below : above).weight;
    require(is_about(cut_off[i], lost, whole), "what a bridge cuts off is wrong");
    if (side.empty()) continue;

    const Vertex end = loses_nothing ? kNoVertex : loses_child ? child : forest.parent[child];
    const bool is_tie = !by_sources && is_about(below.weight, above.weight, whole);
    require(side[i] == end || (is_tie && (side[i] == all[i].u || side[i] == all[i].v)),
            "the side that a bridge cuts off is wrong");
  }
}

}  // namespace

void check_cut_off(const Graph& graph, std::span<const Vertex> cut_off,
                   std::span<const Vertex> sources) {
  check_sides(graph, cut_off, {}, {.sources = sources});
}

void check_bridge_impact(const Graph& graph, const BridgeImpact& impact,
                         const ImpactOptions& options) {
  require(impact.side.size() == impact.cut_off.size(), "each bridge needs a side");
  check_sides<double>(graph, impact.cut_off, impact.side, options);
}

void check_articulation_impact(const Graph& graph, std::span<const double> cut_off,
                               const ImpactOptions& options) {
  const BlockSearch found = block_search(graph);
  require(cut_off.size() == found.articulation_count,
          "what is cut off needs an entry for each articulation point");
  const std::vector<Held> own = held_by_vertex(graph, options);
  const SpanningForest forest(graph);
  const std::vector<Held> under = forest.subtree_sums(own);

  // A block, with all that hangs from it, is one of the parts that its top leaves behind.
  std::vector<Held> part(found.block_count + 1);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) part[found.block[v]] += own[v];
  std::vector<std::vector<Held>> parts(graph.vertex_count());
  for (std::size_t block = 1; block <= found.block_count; ++block) {
    parts[found.top[block]].push_back(part[block]);
    part[found.block[found.top[block]]] += part[block];
  }

  const double* claimed = cut_off.data();
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!found.is_articulation_point[v]) continue;
    const Held whole = under[forest.root[v]];
    Held rest = whole - own[v];
    for (const Held& one : parts[v]) rest = rest - one;
    parts[v].push_back(rest);

    long double lost = 0;
    long double heaviest = 0;
    for (const Held& one : parts[v]) {
      heaviest = std::max(heaviest, one.weight);
      if (options.sources.empty() || (one.sources == 0 && whole.sources > 0)) lost += one.weight;
    }
    require(is_about(*claimed++, options.sources.empty() ? lost - heaviest : lost, whole),
            "what an articulation point cuts off is wrong");
  }
}

}  // namespace isthmus::verify
