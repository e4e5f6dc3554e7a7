#include "analysis/ranking.hpp"

#include <bit>
#include <cstdint>

#include <isthmus/host.hpp>

#include "analysis/wording.hpp"

namespace isthmus::analysis {

std::vector<Vertex> worst_first(Engine& engine, std::span<const double> cut_off) {
  struct Entry {
    std::uint64_t key;
    Vertex index;
  };
  const std::size_t size = cut_off.size();
  // Doubles that are not negative sort as their bits do, but counts make shorter keys.
  const bool are_counts = host::sum(engine, size, [&](std::size_t i) {
                            return cut_off[i] > kNoVertex || !is_whole(cut_off[i]);
                          }) == 0;
  const std::uint64_t greatest = are_counts ? kNoVertex : ~std::uint64_t{0} >> 1;
  const host::Scratch<Entry> entries(engine, size);
  host::for_each(engine, size, [&](std::size_t i) {
    const std::uint64_t amount = are_counts ? static_cast<std::uint64_t>(cut_off[i])
                                            : std::bit_cast<std::uint64_t>(cut_off[i]) & greatest;
    entries[i] = {greatest - amount, static_cast<Vertex>(i)};
  });
  host::sort_by_key(engine, entries, greatest, [](const Entry& entry) { return entry.key; });

  std::vector<Vertex> order = host::make_vector<Vertex>(engine, size);
  host::for_each(engine, size, [&](std::size_t rank) { order[rank] = entries[rank].index; });
  return order;
}

}  // namespace isthmus::analysis
