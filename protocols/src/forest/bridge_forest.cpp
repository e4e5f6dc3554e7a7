#include <algorithm>
#include <stdexcept>

#include <isthmus/bridge_forest.hpp>

#include "forest/rooted_forest.hpp"

namespace isthmus {

using protocols::require_agreement;

void protocols::require_labels(const BridgeResult& result) {
  if (!result.undecided.empty() ||
      (result.component.empty() && result.component_count.value_or(0) != 0)) {
    throw std::invalid_argument("the bridge forest needs a finished result with component labels");
  }
}

BridgeForest bridge_forest(const BridgeResult& result) {
  protocols::require_labels(result);
  const std::vector<Vertex>& label = result.component;
  BridgeForest forest;
  const std::size_t nodes = std::min<std::size_t>(result.component_count.value_or(0), label.size());
  forest.labels.reserve(nodes);
  forest.sizes.reserve(nodes);
  std::vector<Vertex> node(label.size());
  for (Vertex v = 0; v < label.size(); ++v) {
    require_agreement(label[v] <= v);
    if (label[v] == v) {
      node[v] = static_cast<Vertex>(forest.labels.size());
      forest.labels.push_back(v);
      forest.sizes.push_back(1);
    } else {
      node[v] = node[label[v]];
      ++forest.sizes[node[v]];
    }
  }
  forest.links.reserve(result.bridges.size());
  for (const Edge& bridge : result.bridges) {
    require_agreement(bridge.u < node.size() && bridge.v < node.size());
    forest.links.push_back({node[bridge.u], node[bridge.v]});
  }
  return forest;
}

std::vector<protocols::Branch> protocols::branches_from_the_leaves(const BridgeForest& forest) {
  // The XOR of a node's remaining links is, at a leaf, its only link: no adjacency lists needed.
  struct Remaining {
    Vertex degree = 0;
    Vertex links = 0;
  };
  std::vector<Remaining> at(forest.labels.size());
  for (Vertex link = 0; link < forest.links.size(); ++link) {
    for (const Vertex end : {forest.links[link].u, forest.links[link].v}) {
      ++at[end].degree;
      at[end].links ^= link;
    }
  }

  std::vector<Branch> branches;
  branches.reserve(forest.links.size());
  for (Vertex start = 0; start < at.size(); ++start) {
    for (Vertex leaf = start; at[leaf].degree == 1;) {
      const Vertex link = at[leaf].links;
      const Vertex parent = forest.links[link].u ^ forest.links[link].v ^ leaf;
      branches.push_back({leaf, parent, link});
      at[leaf].degree = 0;
      --at[parent].degree;
      at[parent].links ^= link;
      leaf = parent;
    }
  }
  require_agreement(branches.size() == forest.links.size());
  return branches;
}

}  // namespace isthmus
