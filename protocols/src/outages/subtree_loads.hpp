#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <isthmus/engine.hpp>

#include "forest/loads.hpp"
#include "outages/labelled_forest.hpp"

namespace isthmus::protocols {

/// What each subtree holds, as a difference of sums along the preorder.
class SubtreeLoads {
 public:
  using Weight = FixedPointWeights::Weight;
  using Sum = Load<Weight>;

  SubtreeLoads() = default;
  SubtreeLoads(Engine& engine, std::span<const TreeVertex> forest, std::uint32_t numbered,
               const ImpactOptions& options);

  [[nodiscard]] Sum under(const TreeVertex& top) const {
    const std::uint32_t end = top.first + top.size;
    return {weights_ ? weight_before_[end] - weight_before_[top.first] : top.size, top.size,
            sources_before(end) - sources_before(top.first)};
  }

  [[nodiscard]] bool has_sources() const { return has_sources_; }
  [[nodiscard]] double to_double(Weight weight) const {
    return weights_ ? weights_->to_double(weight) : static_cast<Vertex>(weight);
  }
  [[nodiscard]] std::size_t bytes() const {
    return weight_before_.capacity() * sizeof(Weight) + sources_.capacity() * sizeof(sources_[0]);
  }

 private:
  [[nodiscard]] Vertex sources_before(std::uint32_t number) const {
    return static_cast<Vertex>(std::lower_bound(sources_.begin(), sources_.end(), number) -
                               sources_.begin());
  }

  std::optional<FixedPointWeights>
      weights_;  // kept for its scale: the caller's numbers may be gone
  std::vector<Weight> weight_before_;
  std::vector<std::uint32_t> sources_;  // their preorder numbers, ascending
  bool has_sources_ = false;
};

}  // namespace isthmus::protocols
