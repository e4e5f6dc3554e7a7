#include "report/short_names.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string_view>

#include "report/markup.hpp"

namespace isthmus::report {
namespace {

/// Keeps `head` characters, and `rest` more from character `from` on, or the last ones.
std::string excerpt(std::string_view name, std::size_t head, std::size_t from, std::size_t rest) {
  const std::size_t length = count_characters(name);
  if (length <= head + rest + 1) return std::string(name);
  from = std::clamp(from, head, length - rest);
  const std::string_view later = name.substr(first_characters(name, from).size());
  return std::string(first_characters(name, head)) + (from > head ? "…" : "") +
         std::string(first_characters(later, rest)) + (from + rest < length ? "…" : "");
}

std::size_t common_characters(std::string_view a, std::string_view b) {
  return count_characters({a.begin(), std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first});
}

}  // namespace

std::vector<std::string> shortened(std::span<const std::string> names, std::size_t characters) {
  const std::size_t third = characters / 3;
  std::vector<std::string> cut(names.size());
  std::map<std::string, std::vector<std::size_t>> alike;
  for (std::size_t i = 0; i < names.size(); ++i) {
    cut[i] = excerpt(names[i], characters - third - 1, SIZE_MAX, third);
    alike[cut[i]].push_back(i);
  }

  for (auto& [text, group] : alike) {
    if (group.size() == 1) continue;
    std::sort(group.begin(), group.end(),
              [&](std::size_t a, std::size_t b) { return names[a] < names[b]; });
    for (std::size_t k = 0; k < group.size(); ++k) {
      const std::string& name = names[group[k]];
      std::size_t common = k > 0 ? common_characters(name, names[group[k - 1]]) : 0;
      if (k + 1 < group.size()) {
        common = std::max(common, common_characters(name, names[group[k + 1]]));
      }
      cut[group[k]] =
          excerpt(name, third, common - std::min(common, third), characters - third - 1);
    }
  }

  // Names that differ in many places at once may still look the same.
  std::set<std::string> taken;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (cut[i] == names[i]) taken.insert(cut[i]);
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (cut[i] == names[i]) continue;
    const std::string stem = cut[i];
    for (int copy = 2; !taken.insert(cut[i]).second; ++copy) {
      cut[i] = stem + " (" + std::to_string(copy) + ')';
    }
  }
  return cut;
}

}  // namespace isthmus::report
