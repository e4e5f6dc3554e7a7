// What nearly every file of the library uses.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <functional>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include <isthmus/detail/graph/rows.hpp>

#include "limits.hpp"

namespace isthmus::io::detail {

using isthmus::detail::check_vertex_count;
using isthmus::detail::Chunk;
using isthmus::detail::chunk_count;
using isthmus::detail::FunctionRef;
using isthmus::detail::LinkCount;
using isthmus::detail::PageArray;
using isthmus::detail::Rows;
using isthmus::detail::touched_array;
using isthmus::detail::Workers;

/// Items in a chunk of a pass that does little to each.
inline constexpr std::size_t kGrain = std::size_t{1} << 15;

/// Calls `body(index)` for each index below `count`, in parallel.
template <class Body>
void for_each_index(Workers& workers, std::size_t count, const Body& body) {
  workers.for_each_chunk(0, count, kGrain / 4, [&](const Chunk& chunk) {
    const Body own = body;  // so that its captures can stay in registers
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) own(index);
  });
}

template <class Item>
std::span<Item> part_of(std::span<Item> items, const Chunk& chunk) {
  return items.subspan(chunk.begin, chunk.end - chunk.begin);
}

template <class Plain>
std::string_view bytes_of(const Plain& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

/// The reverse of bytes_of().
template <class Plain>
Plain value_at(const char* bytes) {
  Plain value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

inline Edge ascending(Edge edge) { return {std::min(edge.u, edge.v), std::max(edge.u, edge.v)}; }

/// The finaliser of SplitMix64 (Steele, Lea and Flood).
constexpr std::uint64_t mix(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/// For a hash. It differs between runs so that no file can aim at it, and no result depends on it.
inline std::uint64_t fresh_seed() {
  return mix(std::chrono::steady_clock::now().time_since_epoch().count());
}

template <class... Facts>
[[noreturn]] void refuse_argument(fmt::format_string<Facts...> cause, Facts&&... facts) {
  throw std::invalid_argument(fmt::format(cause, std::forward<Facts>(facts)...));
}

}  // namespace isthmus::io::detail
