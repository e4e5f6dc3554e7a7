// Figures and lists as people read them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isthmus::analysis {

/// "1,234,567"
std::string grouped(std::uint64_t number);

/// "1 link", "1,200 links", "2 vertices"
std::string counted(std::uint64_t number, std::string_view singular);

/// Whether a sum of weights, which is not negative, is an integer of 64 bits.
inline bool is_whole(double sum) {
  return sum < 0x1p64 && static_cast<double>(static_cast<std::uint64_t>(sum)) == sum;
}

/// A sum of weights for a table: "1200", or "0.3" for 0.1 + 0.2.
std::string exact(double sum);

/// The same for a reader: "1,200", "1,234.57", "0.0123".
std::string rounded(double sum);

/// "12.3 ms"
std::string duration(double seconds);

/// "15.3%". Neither "0%" nor "100%" unless that is exact.
std::string share(std::uint64_t part, std::uint64_t whole);

/// The paths as given, unescaped, with "standard input" for "-".
std::string input_names(std::span<const std::string> paths);

std::string joined(std::span<const std::string> words, std::string_view gap);

/// "a, b and c"
std::string listed(std::span<const std::string> words);

std::vector<std::string_view> pieces(std::string_view text, char separator);

/// Of ASCII letters.
std::string lower_case(std::string_view text);

}  // namespace isthmus::analysis
