#pragma once

#include <cstddef>
#include <cstdint>

#include <isthmus/graph.hpp>

// docs/formats.md states each of these.
namespace isthmus::io::detail {

inline constexpr std::uint64_t kMostVertices = kNoVertex - 1;

// A declared vertex costs memory but no bytes of the file, so the records must back their number.
inline constexpr std::uint64_t kFreeVertices = 50'000'000;
inline constexpr std::uint64_t kVerticesPerRecord = 16;

inline constexpr std::size_t kLongestName = std::size_t{64} << 10;
inline constexpr std::size_t kLongestLine = std::size_t{16} << 20;
/// For formats that may put a hub's whole row, or the whole graph, on one line.
inline constexpr std::size_t kLongestListLine = std::size_t{1} << 30;
inline constexpr std::size_t kMostLinesInRow = 1000;
inline constexpr std::uint16_t kLargestCount = 10'000;
inline constexpr std::size_t kMostLinksInStatement = 10'000'000;
inline constexpr std::size_t kDeepestNesting = 1000;
/// The decoders allocate the window that a file declares, before they have seen any data.
inline constexpr unsigned kDecompressionWindowBits = 28;

}  // namespace isthmus::io::detail
