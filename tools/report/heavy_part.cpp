#include "report/heavy_part.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <queue>
#include <span>

namespace isthmus::report {
namespace {

constexpr std::size_t kMostNodes = 72;
constexpr std::size_t kMostTrees = 12;
constexpr std::size_t kMostBranches = 28;
constexpr std::size_t kMostDepth = 6;

/// The forest, rooted anywhere, with the vertices in each subtree.
class WeighedForest {
 public:
  struct Tree {
    Vertex root;
    Vertex weight;
  };

  explicit WeighedForest(const BridgeForest& forest)
      : links_(forest.links),
        first_(forest.sizes.size() + 1),
        incident_(2 * links_.size()),
        parent_(forest.sizes.size(), kNoVertex),
        weight_(forest.sizes) {
    for (const Edge& link : links_) ++first_[link.u], ++first_[link.v];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (auto link = static_cast<Vertex>(links_.size()); link-- > 0;) {
      incident_[--first_[links_[link].u]] = incident_[--first_[links_[link].v]] = link;
    }
    std::vector<Vertex> order;
    order.reserve(parent_.size());
    for (Vertex root = 0; root < parent_.size(); ++root) {
      if (parent_[root] == kNoVertex) weigh_tree(root, order);
    }
  }

  [[nodiscard]] const std::vector<Tree>& trees() const { return trees_; }

  [[nodiscard]] std::span<const Vertex> links_at(Vertex node) const {
    return std::span(incident_).subspan(first_[node], first_[node + 1] - first_[node]);
  }
  [[nodiscard]] Vertex across(Vertex link, Vertex node) const {
    return links_[link].u ^ links_[link].v ^ node;
  }
  [[nodiscard]] Vertex weight_across(Vertex link, Vertex node, const Tree& tree) const {
    const Vertex other = across(link, node);
    return parent_[other] == node ? weight_[other] : tree.weight - weight_[node];
  }

  [[nodiscard]] Vertex root_of(Vertex node) const {
    while (parent_[node] != node) node = parent_[node];
    return node;
  }

  [[nodiscard]] Vertex centroid(const Tree& tree) const {
    for (Vertex node = tree.root;;) {
      const auto links = links_at(node);
      const auto heavy = std::find_if(links.begin(), links.end(), [&](Vertex link) {
        return weight_across(link, node, tree) > tree.weight / 2;
      });
      if (heavy == links.end()) return node;
      node = across(*heavy, node);
    }
  }

 private:
  void weigh_tree(Vertex root, std::vector<Vertex>& order) {
    parent_[root] = root;
    order.assign(1, root);
    for (std::size_t i = 0; i < order.size(); ++i) {
      for (const Vertex link : links_at(order[i])) {
        const Vertex child = across(link, order[i]);
        if (parent_[child] != kNoVertex) continue;
        parent_[child] = order[i];
        order.push_back(child);
      }
    }
    for (std::size_t i = order.size(); i-- > 1;) weight_[parent_[order[i]]] += weight_[order[i]];
    trees_.push_back({root, weight_[root]});
  }

  const std::vector<Edge>& links_;
  std::vector<std::uint64_t> first_;
  std::vector<Vertex> incident_;
  std::vector<Vertex> parent_;
  std::vector<Vertex> weight_;
  std::vector<Tree> trees_;
};

struct Candidate {
  bool is_favoured;
  Vertex weight;
  std::size_t tree;
  std::size_t depth;
  HeavyNode heavy;

  /// Of equal weights, earlier trees and nodes come first.
  friend bool operator<(const Candidate& a, const Candidate& b) {
    if (a.is_favoured != b.is_favoured) return b.is_favoured;
    if (a.weight != b.weight) return a.weight < b.weight;
    return a.tree != b.tree ? a.tree > b.tree : a.heavy.node > b.heavy.node;
  }
};

template <class Item, class Before>
void keep_first(std::vector<Item>& items, std::size_t count, const Before& before) {
  const auto end = items.begin() + static_cast<std::ptrdiff_t>(std::min(count, items.size()));
  std::partial_sort(items.begin(), end, items.end(), before);
  items.erase(end, items.end());
}

std::vector<Vertex> shown_by(const WeighedForest& weighed, std::size_t nodes,
                             const std::vector<std::vector<HeavyNode>>& chosen) {
  std::vector<Vertex> shown(nodes, kNoVertex);
  std::vector<Vertex> reached;
  for (const std::vector<HeavyNode>& tree : chosen) {
    for (const HeavyNode& heavy : tree) reached.push_back(shown[heavy.node] = heavy.node);
  }
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Vertex link : weighed.links_at(reached[i])) {
      const Vertex next = weighed.across(link, reached[i]);
      if (shown[next] != kNoVertex) continue;
      shown[next] = shown[reached[i]];
      reached.push_back(next);
    }
  }
  return shown;
}

}  // namespace

HeavyPart heavy_part(const BridgeForest& forest, std::span<const FavouredBridge> favoured) {
  const WeighedForest weighed(forest);
  const Vertex first_root = favoured.empty() ? kNoVertex : weighed.root_of(favoured[0].near_node);
  std::vector<bool> is_favoured(forest.links.size());
  for (const FavouredBridge& link : favoured) is_favoured[link.bridge] = true;

  std::vector<WeighedForest::Tree> trees = weighed.trees();
  keep_first(trees, kMostTrees, [&](const auto& a, const auto& b) {
    if (a.root == first_root || b.root == first_root) return b.root != first_root;
    return a.weight != b.weight ? a.weight > b.weight : a.root < b.root;
  });
  std::priority_queue<Candidate> candidates;
  for (std::size_t i = 0; i < trees.size(); ++i) {
    const bool is_first = trees[i].root == first_root;
    const Vertex start = is_first ? favoured[0].near_node : weighed.centroid(trees[i]);
    candidates.push({is_first, trees[i].weight, i, 0, {start}});
  }

  std::vector<std::vector<HeavyNode>> chosen(trees.size());
  Vertex heaviest_left_out = 0;
  for (std::size_t count = 0; count < kMostNodes && !candidates.empty(); ++count) {
    Candidate next = candidates.top();
    if (!next.is_favoured && next.weight < heaviest_left_out) break;
    candidates.pop();
    std::vector<HeavyNode>& tree = chosen[next.tree];
    const Vertex node = next.heavy.node;
    next.heavy.hidden = next.weight - forest.sizes[node];
    if (next.depth > 0) tree[next.heavy.parent].hidden -= next.weight;
    tree.push_back(next.heavy);
    if (next.depth == kMostDepth) continue;

    const auto is_heavier = [](const Candidate& a, const Candidate& b) { return b < a; };
    std::vector<Candidate> branches;
    for (const Vertex link : weighed.links_at(node)) {
      if (next.depth > 0 && link == next.heavy.bridge) continue;
      branches.push_back({is_favoured[link],
                          weighed.weight_across(link, node, trees[next.tree]),
                          next.tree,
                          next.depth + 1,
                          {weighed.across(link, node), tree.size() - 1, link}});
      // A hub may have millions.
      if (branches.size() == 64 * kMostBranches)
        keep_first(branches, kMostBranches + 1, is_heavier);
    }
    keep_first(branches, kMostBranches + 1, is_heavier);
    if (branches.size() > kMostBranches) {
      heaviest_left_out = std::max(heaviest_left_out, branches.back().weight);
      branches.pop_back();
    }
    for (const Candidate& branch : branches) candidates.push(branch);
  }
  std::erase_if(chosen, [](const std::vector<HeavyNode>& tree) { return tree.empty(); });
  return {chosen, shown_by(weighed, forest.sizes.size(), chosen)};
}

}  // namespace isthmus::report
