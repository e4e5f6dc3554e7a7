#pragma once

#include <isthmus/components.hpp>

#include "regions/level.hpp"

namespace isthmus::protocols {

/// Fills the labels and the counts.
ComponentResult label_three_edge_components(Level& level);

}  // namespace isthmus::protocols
