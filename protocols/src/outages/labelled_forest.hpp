// The protocol run behind outages and worst pairs, and what it leaves with each actor.
#pragma once

#include <cstdint>
#include <span>

#include <isthmus/graph.hpp>

#include "cuts/link_labels.hpp"

namespace isthmus::protocols {

class Level;

struct TreeVertex {
  /// Of the link to the parent: zero under a bridge and at a root.
  Label label;
  /// A root is its own.
  Vertex parent;
  Vertex root;
  /// The subtree has the preorder numbers from `first` up to `first + size`. They run on from tree
  /// to tree, and leave out vertices without links, whose size is 0.
  std::uint32_t first;
  std::uint32_t size;

  [[nodiscard]] bool is_ancestor_of(std::uint32_t number) const { return number - first < size; }
};

struct ForestSummary {
  std::uint64_t tree_count = 0;
  /// The vertices that have links.
  std::uint32_t numbered = 0;
};

/// Spans the graph, and fills in each vertex. Cross links have the labels that
/// LinkLabels gives them for the run's seed; a tree link is no twin of those beside it.
ForestSummary label_forest(Level& level, std::span<TreeVertex> forest);

}  // namespace isthmus::protocols
