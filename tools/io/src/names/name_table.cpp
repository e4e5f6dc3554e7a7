#include "names/name_table.hpp"

#include <atomic>

#include <isthmus/detail/pool/filter.hpp>
#include <isthmus/detail/pool/group_equal.hpp>

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kKeyBytes = sizeof(std::uint64_t);

std::uint64_t packed(std::string_view bytes) {
  if (bytes.size() >= kKeyBytes) return value_at<std::uint64_t>(bytes.data());
  if (bytes.size() >= 4) {  // two halves that may overlap, in place of a loop
    return std::uint64_t{value_at<std::uint32_t>(bytes.end() - 4)} << 32 |
           value_at<std::uint32_t>(bytes.data());
  }
  std::uint64_t word = 0;
  for (const char c : bytes) word = word << 8 | static_cast<unsigned char>(c);
  return word;
}

}  // namespace

Vertex NameTable::intern(std::string_view name) {
  const std::uint64_t key = key_of(name);
  Slot& slot = slot_of(name, key);
  if (slot.vertex != kNoVertex) return slot.vertex;
  check_vertex_count(size() + 1);
  const auto vertex = static_cast<Vertex>(size());
  slot = {key, static_cast<std::uint32_t>(name.size()), vertex};
  names_.push_back(name);
  if (4 * size() > 3 * slots_.size()) enter_from(0);
  return vertex;
}

Vertex NameTable::find(std::string_view name) const { return slot_of(name, key_of(name)).vertex; }

Strings NameTable::take_names() {
  Strings names = std::exchange(names_, {});
  slots_.release();
  enter_from(0);
  return names;
}

inline std::uint64_t NameTable::key_of(std::string_view name) const {
  if (name.size() <= kKeyBytes) return packed(name);
  std::uint64_t hash = seed_ + name.size();
  for (std::size_t at = 0; at + kKeyBytes < name.size(); at += kKeyBytes) {
    hash = mix(hash ^ packed(name.substr(at)));
  }
  return hash ^ packed(name.substr(name.size() - kKeyBytes));
}

inline std::size_t NameTable::home_of(std::uint64_t key) const {
  return mix(key + seed_) & (slots_.size() - 1);
}

NameTable::Slot& NameTable::slot_of(std::string_view name, std::uint64_t key) const {
  for (std::size_t at = home_of(key);; at = (at + 1) & (slots_.size() - 1)) {
    Slot& slot = slots_[at];
    if (slot.vertex == kNoVertex) return slot;
    if (slot.key != key || slot.length != name.size()) continue;
    if (name.size() <= kKeyBytes || names_[slot.vertex] == name) return slot;
  }
}

// Gives slots to the names from `first` on. If that would fill the table, all move to a larger one.
void NameTable::enter_from(std::size_t first, Workers* workers) {
  const auto share = [&](std::size_t begin, std::size_t end, const auto& body) {
    workers != nullptr ? workers->for_each_chunk(begin, end, kGrain / 8, body)
                       : body(Chunk{begin, end});
  };
  if (slots_.empty() || 4 * size() > 3 * slots_.size()) {
    const std::size_t slots = std::bit_ceil(std::max<std::size_t>(size() + size() / 2, 64));
    slots_.release();
    slots_ = workers == nullptr ? PageArray<Slot>(slots) : touched_array<Slot>(*workers, slots);
    share(0, slots, [&](const Chunk& chunk) {
      std::ranges::fill(part_of(slots_.span(), chunk), Slot{0, 0, kNoVertex});
    });
    first = 0;
  }
  share(first, size(), [&](const Chunk& chunk) {
    constexpr std::size_t kAhead = 16;
    for (auto v = static_cast<Vertex>(chunk.begin); v < chunk.end; ++v) {
      if (v + kAhead < chunk.end) __builtin_prefetch(&slots_[home_of(key_of(names_[v + kAhead]))]);
      const std::uint64_t key = key_of(names_[v]);
      std::size_t at = home_of(key);
      // Relaxed: the names differ, so nobody reads a taken slot before the barrier.
      for (Vertex free = kNoVertex;
           !std::atomic_ref(slots_[at].vertex)
                .compare_exchange_strong(free, v, std::memory_order_relaxed);
           free = kNoVertex) {
        at = (at + 1) & (slots_.size() - 1);
      }
      slots_[at].key = key;
      slots_[at].length = static_cast<std::uint32_t>(names_[v].size());
    }
  });
}

// In a loop for each step, so that the cache misses of each overlap.
void NameTable::find_many(std::span<const std::string_view> names, std::uint64_t* keys,
                          Vertex* found) const {
  for (std::size_t at = 0; at < names.size(); ++at)
    __builtin_prefetch(&slots_[home_of(keys[at] = key_of(names[at]))]);
  for (std::size_t at = 0; at < names.size(); ++at) {
    found[at] = kNoVertex;
    if (names[at].size() <= kKeyBytes) continue;
    std::size_t slot = home_of(keys[at]);
    while (slots_[slot].vertex != kNoVertex && slots_[slot].key != keys[at])
      slot = (slot + 1) & (slots_.size() - 1);
    if ((found[at] = slots_[slot].vertex) != kNoVertex) names_.prefetch_place(found[at]);
  }
  for (const Vertex likely : std::span(found, names.size())) {
    if (likely != kNoVertex) __builtin_prefetch(names_[likely].data());
  }
  for (std::size_t at = 0; at < names.size(); ++at) found[at] = slot_of(names[at], keys[at]).vertex;
}

// Looks all up, groups those that are not there, and numbers the first of each group.
void NameTable::intern_ends(Workers& workers, Workspace& workspace,
                            std::span<const std::string_view> names, std::span<Edge> edges) {
  using namespace isthmus::detail;
  const Buffer<std::uint64_t> keys(workspace, names.size());
  const Buffer<Vertex> found(workspace, names.size());
  workers.for_each_chunk(0, names.size(), kGrain / 4, [&](const Chunk& chunk) {
    constexpr std::size_t kAtOnce = 64;
    for (std::size_t at = chunk.begin; at < chunk.end; at += kAtOnce)
      find_many(names.subspan(at, std::min(kAtOnce, chunk.end - at)), &keys[at], &found[at]);
  });
  const auto is_missing = choose_where([&](std::size_t at) { return found[at] == kNoVertex; });
  const auto missing = filter(workers, workspace, names.size(), is_missing, std::identity());
  const auto name_of = [&](std::size_t miss) { return names[missing[miss]]; };
  const Buffer<std::uint32_t> leader(workspace, missing.size());
  group_equal(
      workers, workspace, {leader.data(), leader.size()},
      Buffer<std::uint8_t>(workspace, missing.size()).data(),
      [&](std::size_t miss) { return mix(keys[missing[miss]] + seed_); },
      [&](std::size_t a, std::size_t b) { return name_of(a) == name_of(b); });

  const Buffer<std::uint64_t> ranks(workspace, missing.size() + 1);
  const Buffer<std::uint64_t> offsets(workspace, missing.size() + 1);
  write_running_totals(workers, ranks.data(), missing.size(),
                       [&](std::size_t miss) { return leader[miss] == miss; });
  write_running_totals(workers, offsets.data(), missing.size(), [&](std::size_t miss) {
    return leader[miss] == miss ? name_of(miss).size() : 0;
  });
  const std::size_t known = size();
  const std::size_t bytes = names_.bytes();
  check_vertex_count(known + ranks[missing.size()]);
  names_.extend(ranks[missing.size()], offsets[missing.size()]);
  for_each_index(workers, missing.size(), [&](std::size_t miss) {
    found[missing[miss]] = static_cast<Vertex>(known + ranks[leader[miss]]);
    if (leader[miss] == miss) names_.set(known + ranks[miss], bytes + offsets[miss], name_of(miss));
  });
  enter_from(known, &workers);
  for_each_index(workers, edges.size(), [&](std::size_t at) {
    edges[at] = {found[2 * at], found[2 * at + 1]};
  });
}

}  // namespace isthmus::io::detail
