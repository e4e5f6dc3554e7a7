#include "analysis/wording.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace isthmus::analysis {

std::string grouped(std::uint64_t number) {
  std::string text = std::to_string(number);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string counted(std::uint64_t number, std::string_view singular) {
  if (number == 1) return fmt::format("1 {}", singular);
  if (singular == "vertex") return grouped(number) + " vertices";
  return fmt::format("{} {}s", grouped(number), singular);
}

std::string exact(double sum) {
  return is_whole(sum) ? std::to_string(static_cast<std::uint64_t>(sum))
                       : fmt::format("{:.15g}", sum);
}

std::string rounded(double sum) {
  if (is_whole(sum)) return grouped(static_cast<std::uint64_t>(sum));
  if (sum < 1000 || sum > 1e15) return fmt::format("{:.5g}", sum);
  const auto hundredths = static_cast<std::uint64_t>(std::llround(100 * sum));
  return fmt::format("{}.{:02}", grouped(hundredths / 100), hundredths % 100);
}

std::string duration(double seconds) {
  if (seconds >= 1) return fmt::format("{:.2f} s", seconds);
  return fmt::format("{:.{}f} ms", 1000 * seconds,
                     seconds >= 0.01 ? 1 : (seconds >= 0.001 ? 2 : 3));
}

std::string share(std::uint64_t part, std::uint64_t whole) {
  if (part == 0) return "0%";
  if (part == whole) return "100%";
  const double percent = 100 * static_cast<double>(part) / static_cast<double>(whole);
  if (percent < 0.1) return "under 0.1%";
  if (percent > 99.9) return "over 99.9%";
  return fmt::format("{:.1f}%", percent);
}

std::string input_names(std::span<const std::string> paths) {
  std::vector<std::string> names(paths.begin(), paths.end());
  std::replace(names.begin(), names.end(), std::string("-"), std::string("standard input"));
  return listed(names);
}

std::string joined(std::span<const std::string> words, std::string_view gap) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) text.append(i == 0 ? "" : gap).append(words[i]);
  return text;
}

std::string listed(std::span<const std::string> words) {
  if (words.size() < 2) return joined(words, "");
  return joined(words.first(words.size() - 1), ", ") + " and " + words.back();
}

std::vector<std::string_view> pieces(std::string_view text, char separator) {
  std::vector<std::string_view> found;
  for (std::size_t start = 0; start <= text.size(); start += found.back().size() + 1) {
    found.push_back(text.substr(start, text.find(separator, start) - start));
  }
  return found;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

}  // namespace isthmus::analysis
