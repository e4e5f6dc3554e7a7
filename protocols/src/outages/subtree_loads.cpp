#include "outages/subtree_loads.hpp"

#include <numeric>
#include <stdexcept>
#include <string>

#include <isthmus/host.hpp>

namespace isthmus::protocols {

SubtreeLoads::SubtreeLoads(Engine& engine, std::span<const TreeVertex> forest,
                           std::uint32_t numbered, const ImpactOptions& options)
    : has_sources_(!options.sources.empty()) {
  for (const Vertex source : options.sources) {
    if (source >= forest.size()) {
      throw std::out_of_range("source " + std::to_string(source) + " is not a vertex");
    }
    if (forest[source].size != 0) sources_.push_back(forest[source].first);
  }
  std::sort(sources_.begin(), sources_.end());
  sources_.erase(std::unique(sources_.begin(), sources_.end()), sources_.end());
  sources_.shrink_to_fit();

  if (options.weights.empty()) return;
  const FixedPointWeights& weights = weights_.emplace(options.weights, forest.size());
  weight_before_ = host::make_vector<Weight>(engine, std::size_t{numbered} + 1);
  host::for_each(engine, forest.size(), [&](std::size_t v) {
    if (forest[v].size == 0) return;
    weight_before_[forest[v].first + 1] = weights.of(static_cast<Vertex>(v));
  });
  std::partial_sum(weight_before_.begin(), weight_before_.end(), weight_before_.begin());
}

}  // namespace isthmus::protocols
