// The classes of 2-edge cuts, as the tree links know them.
#pragma once

#include <cstdint>

#include <isthmus/host.hpp>

#include "cuts/sampled_forest.hpp"

namespace isthmus::protocols {

/// The host's part: tree links of equal label, by their places in the trees.
struct TreeLinkClasses {
  host::Groups groups;
  /// Cross links all differ in their labels, so a class has at most one, and the label names it.
  host::Scratch<std::uint8_t> has_cross_link;

  [[nodiscard]] bool has_other_tree_link(std::size_t at) const {
    return ((groups.leader[at] ^ at) | groups.has_followers[at]) != 0;
  }
};

TreeLinkClasses group_labels(Engine& engine, const Graph& graph, const LinkLabels& labels,
                             const SampledTrees& trees);

}  // namespace isthmus::protocols
