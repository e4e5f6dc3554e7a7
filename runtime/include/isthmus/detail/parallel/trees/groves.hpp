// Small trees are independent networks. A worker lays out a batch of them, a grove, in scratch of
// its own, and takes it through all phases while it is in the cache.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/detail/model/forest.hpp>
#include <isthmus/detail/pool/function_ref.hpp>

namespace isthmus::detail {

/// One end of a cross link.
struct CrossEnd {
  Slot slot;
  Link link;
  Slot other;
};

/// One end of a link that leaves its tree.
struct LeavingEnd {
  Slot slot;
  Link link;
};

/// Its own slots count from 0, and stand in the forest from `first_slot` on.
struct Grove {
  const Vertex* vertex;
  const Slot* parent;
  Slot size;
  Slot first_slot;
  std::span<const CrossEnd> cross_ends;      ///< By slot, then by link.
  std::span<const LeavingEnd> leaving_ends;  ///< Likewise.
  std::uint64_t link_ends;   ///< Of all its actors, if the forest leaves others out.
  std::uint64_t inner_ends;  ///< Those that stay within a tree.
};

using RunGrove = FunctionRef<void(const Grove& grove, unsigned worker)>;

/// Which of the neighbours on the level above becomes the parent.
enum class ParentChoice : std::uint8_t { any, least };

/// Searches each connected component whose bits in `closed` are not set, from the first of
/// `initiators` in it or else from its first vertex. Fills the forest from its last slot down, and
/// returns the roots of the trees that are too large for one worker.
std::vector<Vertex> lay_out_components(Context& context, Forest& forest,
                                       const std::uint64_t* closed,
                                       std::span<const Vertex> initiators, ParentChoice choice,
                                       RunGrove run);

/// Searches each connected part of each range from its first vertex.
Forest lay_out_ranges(Context& context, Ranges ranges, ParentChoice choice, RunGrove run);

/// Lays out a forest that the actors know already; `parent_of` is kNoVertex for a root. Throws
/// std::invalid_argument unless every member leads to a root over links and members.
Forest lay_out_known_forest(Context& context, Starters members,
                            FunctionRef<Vertex(Vertex)> parent_of, RunGrove run);

}  // namespace isthmus::detail
