#include "usage/suggest.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/wording.hpp"

namespace isthmus::cli {
namespace {

constexpr std::size_t kMostSuggestions = 3;
constexpr std::size_t kShortestBeginning = 3;

std::string_view without_dashes(std::string_view word) {
  return word.substr(std::min(word.size(), word.find_first_not_of('-')));
}

}  // namespace

Suggestions::Suggestions(std::string_view typed)
    : typed_(analysis::lower_case(without_dashes(typed))),
      most_slips_(std::min<std::size_t>(2, typed_.size() / 3)),
      least_distance_(most_slips_ + 1),
      rows_(3 * (typed_.size() + 1)) {}

/// Insertions, deletions, changes and swaps of neighbours; any large number if there are too many.
std::size_t Suggestions::distance_to(std::string_view candidate) {
  const std::size_t too_far = most_slips_ + 2;
  const std::size_t width = typed_.size() + 1;
  if (candidate.size() > typed_.size() + most_slips_) return too_far;
  const auto row = [&](std::size_t i) { return rows_.data() + i % 3 * width; };
  std::iota(row(0), row(0) + width, 0);
  for (std::size_t i = 1; i <= candidate.size(); ++i) {
    std::size_t* const now = row(i);
    const std::size_t* const above = row(i - 1);
    now[0] = i;
    for (std::size_t j = 1; j < width; ++j) {
      const std::size_t change = candidate[i - 1] == typed_[j - 1] ? 0 : 1;
      now[j] = std::min({above[j] + 1, now[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && candidate[i - 1] == typed_[j - 2] &&
          candidate[i - 2] == typed_[j - 1]) {
        now[j] = std::min(now[j], row(i - 2)[j - 2] + 1);
      }
    }
    if (*std::min_element(now, now + width) > most_slips_) return too_far;
  }
  const std::size_t distance = row(candidate.size())[width - 1];
  return distance > most_slips_ ? too_far : distance;
}

void Suggestions::consider(std::string_view candidate) {
  const std::string folded = analysis::lower_case(without_dashes(candidate));
  std::size_t distance = distance_to(folded);
  if (typed_.size() >= kShortestBeginning && folded.starts_with(typed_)) {
    distance = std::min<std::size_t>(distance, 1);
  }
  if (distance > least_distance_) return;
  if (distance < least_distance_) best_.clear();
  least_distance_ = distance;
  if (best_.size() < kMostSuggestions) best_.emplace_back(candidate);
}

std::string Suggestions::question() const {
  return best_.empty() ? "" : "; did you mean '" + analysis::joined(best_, "' or '") + "'?";
}

std::string did_you_mean(std::string_view typed, std::span<const std::string> candidates) {
  Suggestions suggestions(typed);
  for (const std::string& candidate : candidates) suggestions.consider(candidate);
  return suggestions.question();
}

}  // namespace isthmus::cli
