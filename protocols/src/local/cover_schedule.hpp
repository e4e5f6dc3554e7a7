#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace isthmus::protocols {

/// The timetable of one layer of a cover. Every actor can work it out from a bound on n.
///
/// With exponential head starts of mean μ, a set of diameter d beside a needy vertex lies in one
/// cluster with probability e^(-d/μ), unless the cap has cut some head start short.
class CoverSchedule {
 public:
  /// Only actors within `reach` of a needy one take part. It is at least the ball's radius.
  CoverSchedule(std::uint64_t ball_radius, std::uint64_t mean_head_start, std::uint64_t reach,
                std::uint64_t vertex_count)
      : ball_radius_(ball_radius),
        mean_head_start_(static_cast<double>(mean_head_start)),
        reach_(reach),
        log_n_(std::log(static_cast<double>(std::max(vertex_count, kSmallestBound)))),
        longest_head_start_(
            static_cast<std::uint64_t>(std::ceil(mean_head_start_ * (log_n_ + kSpareMeans)))) {}

  [[nodiscard]] std::uint64_t ball_radius() const { return ball_radius_; }
  [[nodiscard]] std::uint64_t reach() const { return reach_; }

  [[nodiscard]] double mean_head_start() const { return mean_head_start_; }
  [[nodiscard]] std::uint64_t longest_head_start() const { return longest_head_start_; }

  /// By this round of the waves all have joined, so it bounds the radius of a cluster.
  [[nodiscard]] std::uint64_t greatest_radius() const { return longest_head_start_ + reach_; }

  /// The invitations, and the waves with their last broadcasts.
  [[nodiscard]] std::uint64_t cluster_rounds() const { return reach_ + greatest_radius() + 1; }
  /// The wave from the rim.
  [[nodiscard]] std::uint64_t warning_rounds() const { return ball_radius_ - 1; }

  /// So many layers after `first`, and that one, all cut a set of this diameter with probability at
  /// most n^-2.
  [[nodiscard]] std::uint32_t layers_after(const CoverSchedule& first,
                                           std::uint64_t diameter) const {
    const double wanted = -2 * log_n_ - first.log_of_cut(diameter);
    return static_cast<std::uint32_t>(std::ceil(wanted / log_of_cut(diameter)));
  }

 private:
  // "With high probability" promises little for a small n.
  static constexpr std::uint64_t kSmallestBound = 1024;
  // The cap lies so many means above μ ln n, so a layer meets it with probability at most e^-4.
  static constexpr double kSpareMeans = 4;

  [[nodiscard]] double log_of_cut(std::uint64_t diameter) const {
    return std::log(1 - std::exp(-static_cast<double>(diameter) / mean_head_start_) +
                    std::exp(-kSpareMeans));
  }

  std::uint64_t ball_radius_;
  double mean_head_start_;
  std::uint64_t reach_;
  double log_n_;
  std::uint64_t longest_head_start_;
};

}  // namespace isthmus::protocols
