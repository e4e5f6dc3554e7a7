// Each question on a level, by that level's algorithm.
#pragma once

#include <isthmus/blocks.hpp>
#include <isthmus/bridges.hpp>
#include <isthmus/components.hpp>
#include <isthmus/cuts.hpp>

#include "regions/level.hpp"

namespace isthmus::protocols {

BridgeResult bridges_of(Level& level);
BlockResult blocks_of(Level& level);
CutResult cuts_of(Level& level);
ComponentResult components_of(Level& level, unsigned k);

}  // namespace isthmus::protocols
