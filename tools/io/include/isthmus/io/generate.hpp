#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include <isthmus/graph.hpp>

namespace isthmus::io {

enum class Family : std::uint8_t {
  random,
  rmat,
  road,
  path,
  cycle,
  ladder,
  necklace,
  star,
  islands,
};

struct FamilyInfo {
  Family family;
  std::string_view name;
  std::string_view description;
};

std::span<const FamilyInfo> families();
std::optional<Family> family_named(std::string_view name);

/// Either size follows from the other, and with neither the graph has about a million edges. Only
/// `random` and `rmat` take both.
struct GenerateOptions {
  std::optional<std::uint64_t> vertices;  ///< Exact.
  /// Exact for `random`, `path`, `cycle` and `star`. `rmat` draws this many and merges the repeats;
  /// the others come close.
  std::optional<std::uint64_t> edges;
  std::uint64_t seed = 1;
  /// For `ladder` and `necklace`: the links of the shortest cycles, at least 4 and 3. A ladder
  /// rounds it down to an even number.
  std::optional<std::uint64_t> cycle = std::nullopt;
};

/// A graph without parallel links, the same for a seed on every machine and thread count. Runs in
/// the caller's oneTBB arena. Throws std::invalid_argument for sizes that the family cannot have.
Graph generate(Family family, const GenerateOptions& options = {});

}  // namespace isthmus::io
