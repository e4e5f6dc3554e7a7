// The classes of 2-edge cuts, as the tree links know them.
#pragma once

#include <cstdint>

#include <isthmus/host.hpp>

#include "cuts/sampled_forest.hpp"

namespace isthmus::protocols {

/// Cross links all differ in their labels, so a class has at most one, and the label names it.
enum class LabelKind : std::uint8_t {
  unique,           ///< The link is in no cut.
  zero,             ///< Bridges and roots.
  tree_links,       ///< Two or more, and no cross link.
  with_cross_link,  ///< One or more, and a cross link.
};

/// The host's part: tree links of equal label, by their places in the trees.
struct TreeLinkClasses {
  host::Scratch<std::uint32_t> leader;  ///< The first place with the same label.
  /// Only a leader is marked as having a cross link, and only a zero label is marked everywhere.
  host::Scratch<LabelKind> kind_of_leader;

  [[nodiscard]] LabelKind kind(std::size_t at) const { return kind_of_leader[leader[at]]; }
};

TreeLinkClasses group_labels(Engine& engine, const Graph& graph, const LinkLabels& labels,
                             const SampledTrees& trees);

}  // namespace isthmus::protocols
