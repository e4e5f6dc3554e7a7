#pragma once

#include <cstdint>

namespace isthmus {

/// Every question takes single, regions and automatic; bridges take all. The answer is the same.
enum class Algorithm : std::uint8_t {
  single,     ///< From one initiator in each connected component.
  local,      ///< All start together and double a guess of the cycle-witness radius.
  flood,      ///< Unbounded messages; for small graphs.
  regions,    ///< Inside many regions at once, then on the overlay that is left.
  automatic,  ///< Whichever of single and regions should be faster. The result says which ran.
};

}  // namespace isthmus
