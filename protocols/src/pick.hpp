#pragma once

#include <cstdint>

namespace isthmus::protocols {

/// `test ? a : b` in arithmetic, for a test that a processor cannot guess.
constexpr std::uint32_t pick(bool test, std::uint32_t a, std::uint32_t b) {
  return b ^ ((a ^ b) & -std::uint32_t{test});
}

}  // namespace isthmus::protocols
