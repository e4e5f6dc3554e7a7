// A spanning forest whose links have the labels of cycle-space sampling.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "cuts/link_labels.hpp"
#include "regions/level.hpp"

namespace isthmus::protocols {

/// Each node is the label of the link up. It is zero under a bridge, and at the root of a connected
/// component, since both ends of every cross link lie below it.
using SampledTrees = Trees<Label, Label>;

/// In regions, the forest is their trees, joined by a spanning forest of the overlay. The root of
/// each tree then stands for the link by which the tree hangs there.
class SampledForest {
 public:
  explicit SampledForest(Level& level);
  SampledForest(const SampledForest&) = delete;
  SampledForest& operator=(const SampledForest&) = delete;
  ~SampledForest();

  [[nodiscard]] const LinkLabels& labels() const { return labels_; }
  [[nodiscard]] SampledTrees& trees() { return trees_; }
  [[nodiscard]] const SampledTrees& trees() const { return trees_; }
  [[nodiscard]] std::uint64_t connected_count() const { return connected_count_; }

  /// The link that a node stands for. The root of a connected component has a loop.
  [[nodiscard]] Edge link_at(std::size_t place) const {
    const std::size_t parent = trees_.parent(place);
    return parent == place ? link_at_root(place)
                           : Edge{trees_.vertex(place), trees_.vertex(parent)};
  }

  /// For each vertex, the sum of the nodes on its way from the root. It uses the trees up.
  [[nodiscard]] std::vector<Label> sum_from_roots();

 private:
  class Across;

  SampledTrees sample();
  [[nodiscard]] Edge link_at_root(std::size_t place) const;

  Level& level_;
  LinkLabels labels_;
  std::unique_ptr<Across> across_;  // none on a whole level
  SampledTrees trees_;
  std::uint64_t connected_count_;
};

}  // namespace isthmus::protocols
