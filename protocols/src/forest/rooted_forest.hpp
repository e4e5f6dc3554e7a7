#pragma once

#include <stdexcept>
#include <vector>

#include <isthmus/bridge_forest.hpp>

namespace isthmus::protocols {

/// Both throw std::invalid_argument, for a result from which no bridge forest can be made.
void require_labels(const BridgeResult& result);
inline void require_agreement(bool holds) {
  if (!holds) throw std::invalid_argument("the bridges and the component labels do not agree");
}

/// A link of a BridgeForest, with its direction towards the root.
struct Branch {
  Vertex child;
  Vertex parent;
  Vertex link;
};

/// Roots each tree. A node's branch comes after those of its children; a root has none.
std::vector<Branch> branches_from_the_leaves(const BridgeForest& forest);

/// Turns a weight for each node into the total weight of its subtree.
template <class Weight>
void sum_subtrees(const std::vector<Branch>& branches, std::vector<Weight>& weight) {
  for (const Branch& branch : branches) weight[branch.parent] += weight[branch.child];
}

}  // namespace isthmus::protocols
