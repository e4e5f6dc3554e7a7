// Between a file's records and the graph's links.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/io/read.hpp>

namespace isthmus::io {

/// The graph of records that are held elsewhere. Repeats::automatic keeps them all. Throws what
/// Graph::from_edges() throws.
Graph graph_of_records(std::uint64_t vertex_count, std::span<const Edge> records, Repeats repeats);

struct RecordLinks {
  static constexpr std::uint64_t kNoLink = ~std::uint64_t{0};

  std::vector<Edge> links;             ///< All of the graph's, ascending, with u < v.
  std::vector<std::uint64_t> link_of;  ///< For each record; kNoLink for a self-loop.
};

/// Which link each record became. `graph` must have been made of `records`, under any rule.
RecordLinks link_records(const Graph& graph, std::span<const Edge> records);

}  // namespace isthmus::io
