// The host's part: it sorts the labels that the actors have computed into lists of members.
#pragma once

#include <isthmus/blocks.hpp>

#include "blocks/block_forest.hpp"

namespace isthmus::protocols {

/// Fills `members`, `block_offsets`, `parent_block` and `parent_vertex`.
void list_members(BlockResult& result, Engine& engine, const BlockForest& forest);

}  // namespace isthmus::protocols
