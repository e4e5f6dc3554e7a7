// An answer that is a list of links, as the input's own rows or as lines on a map.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <isthmus/io/read.hpp>

#include "analysis/outages.hpp"
#include "analysis/questions.hpp"
#include "options.hpp"
#include "output/selection.hpp"

namespace isthmus::cli {

/// Its columns refer to the answer and the names that it was made from.
struct Listing {
  /// In the order of the command's table, with u < v. Parallel ones are next to each other.
  std::vector<Edge> links;
  /// With a cell for each link.
  std::vector<Column> columns;
  /// For each link, if they are ranked: rising, and equal for links whose rows keep the file's
  /// order.
  std::vector<std::size_t> tiers;
};

Listing list_bridges(const Options& options, const io::Names& names, const Bridges& found);
Listing list_cuts(const CutResult& cuts);
Listing list_pairs(const Options& options, const Pairs& found);

/// Every record that has the ends of a listed link. The selection refers to the listing.
Selection rows_of(const Listing& listing, const io::LoadedGraph& input);

/// The ranks that --top leaves.
std::span<const Vertex> shown(std::span<const Vertex> worst_first, const Options& options);

/// Of the group that holds the item, counted from 1.
std::uint64_t group_number(std::span<const std::uint64_t> offsets, std::uint64_t item);

}  // namespace isthmus::cli
