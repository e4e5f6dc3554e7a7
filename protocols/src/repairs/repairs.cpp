// Result: candidates that leave no bridge that any could remove, at no more than twice the least
// cost, in O(m log² m) time for m candidates.
// Method: Kruskal's algorithm joins the trees of the bridge forest. Each other candidate is split
// into two paths that rise to the common ancestor of its ends, and the cheapest cover by such paths
// is taken. Then needless links are dropped, dearest first. Source: Khuller and Thurimella,
// "Approximation algorithms for graph augmentation" (1993).
#include <isthmus/repairs.hpp>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>
#include <tuple>
#include <utility>

#include <isthmus/bridge_forest.hpp>

#include "repairs/disjoint_sets.hpp"
#include "repairs/tree_cover.hpp"

namespace isthmus {
namespace protocols {
namespace {

bool is_cheaper(const Offer& a, const Offer& b) {
  return std::tie(a.cost, a.position) < std::tie(b.cost, b.position);
}

/// The candidates between two nodes of the forest, cheapest first.
std::vector<Offer> offers_between_nodes(const BridgeResult& result, const BridgeForest& forest,
                                        std::span<const Edge> candidates,
                                        std::span<const double> costs) {
  if (!costs.empty() && costs.size() != candidates.size()) {
    throw std::invalid_argument("there must be one cost for each candidate");
  }
  std::vector<Vertex> node_of_label(result.component.size());
  for (Vertex node = 0; node < forest.labels.size(); ++node) {
    node_of_label[forest.labels[node]] = node;
  }
  const auto node_of = [&](Vertex v) {
    if (v >= result.component.size()) throw std::out_of_range("a candidate ends at no vertex");
    return node_of_label[result.component[v]];
  };

  std::vector<Offer> offers;
  double total = 0;
  for (std::size_t at = 0; at < candidates.size(); ++at) {
    const Offer offer{
        {node_of(candidates[at].u), node_of(candidates[at].v)}, costs.empty() ? 1 : costs[at], at};
    if (!(offer.cost >= 0)) throw std::invalid_argument("a cost is negative or not a number");
    total += offer.cost;
    if (offer.ends.u != offer.ends.v) offers.push_back(offer);
  }
  if (!std::isfinite(total)) throw std::invalid_argument("the costs have no finite sum");
  std::sort(offers.begin(), offers.end(), is_cheaper);
  return offers;
}

/// The forest with each offer in turn that joins two of its trees.
struct JoinedForest {
  JoinedForest(const BridgeForest& forest, std::span<const Offer> offers) : links(forest.links) {
    DisjointSets trees(forest.labels.size());
    for (const Edge link : links) trees.join(link);
    for (const Offer& offer : offers) (trees.join(offer.ends) ? joins : others).push_back(offer);
    for (const Offer& join : joins) links.push_back(join.ends);
  }

  std::vector<Edge> links;
  std::vector<Offer> joins;
  std::vector<Offer> others;
};

/// What pruning keeps is needed for good, but it may make a join needless. So the trees are joined
/// anew, by needed links where those will do, and pruned again. Each turn halves the joins in
/// doubt.
std::vector<Offer> without_needless(const BridgeForest& forest, JoinedForest joined,
                                    TreeCover cover, std::uint64_t& bridges_left) {
  std::set<std::uint64_t> needed;
  const auto is_needed = [&](const Offer& offer) { return needed.contains(offer.position); };
  for (;;) {
    bridges_left = cover.prune(joined.others);
    std::vector<Offer> kept = joined.others;
    kept.insert(kept.end(), joined.joins.begin(), joined.joins.end());
    if (std::all_of(joined.joins.begin(), joined.joins.end(), is_needed) ||
        std::all_of(joined.others.begin(), joined.others.end(), is_needed)) {
      return kept;
    }
    for (const Offer& offer : joined.others) needed.insert(offer.position);
    std::stable_partition(kept.begin(), kept.end(), is_needed);
    joined = JoinedForest(forest, kept);
    cover = TreeCover(forest.labels.size(), joined.links);
  }
}

Repairs choose_repairs(const BridgeForest& forest, std::span<const Offer> offers) {
  JoinedForest joined(forest, offers);
  TreeCover cover(forest.labels.size(), joined.links);
  joined.others = cover.choose(joined.others);

  Repairs repairs{.connected_component_count = forest.labels.size() - joined.links.size()};
  for (const Offer& offer :
       without_needless(forest, std::move(joined), std::move(cover), repairs.bridge_count)) {
    repairs.chosen.push_back(offer.position);
    repairs.cost += offer.cost;
  }
  std::sort(repairs.chosen.begin(), repairs.chosen.end());
  return repairs;
}

}  // namespace
}  // namespace protocols

Repairs augment(const BridgeResult& result, std::span<const Edge> candidates,
                std::span<const double> costs) {
  const BridgeForest forest = bridge_forest(result);
  return protocols::choose_repairs(
      forest, protocols::offers_between_nodes(result, forest, candidates, costs));
}

}  // namespace isthmus
