#include "names/name_table.hpp"

#include <atomic>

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
  if (4 * size() > 3 * slots_.size()) rebuild(2 * slots_.size());
  return vertex;
}

Vertex NameTable::find(std::string_view name) const { return slot_of(name, key_of(name)).vertex; }

Strings NameTable::take_names() {
  Strings names = std::exchange(names_, {});
  claims_.release();
  rebuild(kFewestSlots);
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
    if (slot.vertex == kNoVertex || holds(slot, name, key)) return slot;
  }
}

inline bool NameTable::holds(const Slot& slot, std::string_view name, std::uint64_t key) const {
  return slot.key == key && slot.length == name.size() &&
         (name.size() <= kKeyBytes || names_[slot.vertex] == name);
}

void NameTable::rebuild(std::size_t slots, Workers* workers) {
  const auto share = [&](std::size_t count, const auto& body) {
    if (workers == nullptr) return body(Chunk{0, count});
    workers->for_each_chunk(0, count, kGrain, body);
  };
  slots_.release();
  slots_ = workers == nullptr ? PageArray<Slot>(slots) : touched_array<Slot>(*workers, slots);
  share(slots, [&](const Chunk& chunk) {
    std::ranges::fill(part_of(slots_.span(), chunk), Slot{0, 0, kNoVertex});
  });
  share(size(), [&](const Chunk& chunk) {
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
        at = (at + 1) & (slots - 1);
      }
      slots_[at].key = key;
      slots_[at].length = static_cast<std::uint32_t>(names_[v].size());
    }
  });
}

// A new name first holds its slot by a claim, whose number lies above all vertices and follows the
// file's order. The least claim on each slot then becomes the vertex, whichever thread came first.
class NameTable::Batch {
 public:
  Batch(NameTable& table, std::span<const std::size_t> starts)
      : table_(table),
        known_(static_cast<Vertex>(table.size())),
        starts_(starts),
        tallies_(starts.size() - 1) {}

  void look_up(std::size_t piece, FunctionRef<std::string_view(std::size_t, std::size_t)> name_of,
               std::span<Edge> edges) {
    const std::size_t count = 2 * (starts_[piece + 1] - starts_[piece]);
    std::size_t next_claim = 2 * starts_[piece];
    std::array<std::string_view, kLookups> names;
    std::array<std::uint64_t, kLookups> keys{};
    for (std::size_t first = 0; first < count; first += kLookups) {
      // In separate loops, so that the cache misses of each overlap.
      const std::size_t size = std::min(kLookups, count - first);
      for (std::size_t at = 0; at < size; ++at) {
        names[at] = name_of(piece, first + at);
        keys[at] = table_.key_of(names[at]);
        __builtin_prefetch(&table_.slots_[table_.home_of(keys[at])]);
      }
      fetch_texts(std::span(names).first(size), keys);
      for (std::size_t at = 0; at < size; ++at) {
        Edge& edge = edges[starts_[piece] + (first + at) / 2];
        if (!find_or_claim(names[at], keys[at], at % 2 == 0 ? edge.u : edge.v, next_claim))
          ++next_claim;
      }
    }
    tallies_[piece].claims = next_claim - 2 * starts_[piece];
  }

  void settle(Workers& workers) {
    if (std::ranges::max(tallies_, {}, &Tally::claims).claims == 0) return;
    const std::size_t pieces = tallies_.size();
    workers.for_each_task(pieces, [&](std::size_t piece, unsigned) { count_firsts(piece); });
    Strings& names = table_.names_;
    for (Tally& tally : tallies_) {
      const Tally before{.names = names.size(), .bytes = names.bytes()};
      names.extend(std::exchange(tally.names, before.names),
                   std::exchange(tally.bytes, before.bytes), tally.longest);
    }
    workers.for_each_task(pieces, [&](std::size_t piece, unsigned) { enter_firsts(piece); });
    workers.for_each_task(pieces, [&](std::size_t piece, unsigned) {
      for (const Claim& claim : claims_of(piece)) *claim.end = table_.slots_[claim.slot].vertex;
    });
  }

 private:
  static constexpr std::size_t kLookups = 64;

  struct Tally {
    std::size_t claims = 0;
    std::size_t names = 0;  // that are new in the piece, and later those before it
    std::size_t bytes = 0;
    std::size_t longest = 0;
  };

  [[nodiscard]] std::span<Claim> claims_of(std::size_t piece) const {
    return table_.claims_.span().subspan(2 * starts_[piece], tallies_[piece].claims);
  }

  void fetch_texts(std::span<const std::string_view> names,
                   const std::array<std::uint64_t, kLookups>& keys) const {
    std::array<Vertex, kLookups> likely{};
    std::size_t count = 0;
    for (std::size_t at = 0; at < names.size(); ++at) {
      if (names[at].size() <= kKeyBytes) continue;
      for (std::size_t index = table_.home_of(keys[at]);;
           index = (index + 1) & (table_.slots_.size() - 1)) {
        // Relaxed: only a vertex is followed up, and those were written before the batch.
        const Vertex held =
            std::atomic_ref(table_.slots_[index].vertex).load(std::memory_order_relaxed);
        if (held >= known_) break;
        if (table_.slots_[index].key != keys[at]) continue;
        table_.names_.prefetch_place(likely[count++] = held);
        break;
      }
    }
    for (const Vertex v : std::span(likely).first(count))
      __builtin_prefetch(table_.names_[v].data());
  }

  // Returns false if it has used the claim of that number.
  bool find_or_claim(std::string_view name, std::uint64_t key, Vertex& end, std::size_t number) {
    const auto own = static_cast<Vertex>(known_ + number);
    bool written = false;
    for (std::size_t at = table_.home_of(key);; at = (at + 1) & (table_.slots_.size() - 1)) {
      Slot& slot = table_.slots_[at];
      const std::atomic_ref holder(slot.vertex);
      // Each acquire here pairs with the exchange that stored the claim, after it was written.
      Vertex held = holder.load(std::memory_order_acquire);
      if (held < known_) {
        if (!table_.holds(slot, name, key)) continue;
        end = held;
        return true;
      }
      Claim& claim = table_.claims_[number];
      if (!std::exchange(written, true)) claim = {.name = name, .key = key, .end = &end};
      claim.slot = at;
      if (held == kNoVertex && holder.compare_exchange_strong(held, own, std::memory_order_acq_rel))
        return false;
      const Claim& other = table_.claims_[held - known_];
      if (other.key != key || other.name != name) continue;
      while (own < held && !holder.compare_exchange_weak(held, own, std::memory_order_acq_rel)) {
      }
      return false;
    }
  }

  void count_firsts(std::size_t piece) {
    Tally tally = tallies_[piece];
    for (Claim& claim : claims_of(piece)) {
      claim.is_first = table_.slots_[claim.slot].vertex ==
                       known_ + static_cast<Vertex>(&claim - table_.claims_.data());
      if (!claim.is_first) continue;
      ++tally.names;
      tally.bytes += claim.name.size();
      tally.longest = std::max(tally.longest, claim.name.size());
    }
    tallies_[piece] = tally;
  }

  void enter_firsts(std::size_t piece) {
    auto vertex = static_cast<Vertex>(tallies_[piece].names);
    std::size_t offset = tallies_[piece].bytes;
    for (const Claim& claim : claims_of(piece)) {
      if (!claim.is_first) continue;
      table_.names_.set(vertex, offset, claim.name);
      table_.slots_[claim.slot] = {claim.key, static_cast<std::uint32_t>(claim.name.size()),
                                   vertex++};
      offset += claim.name.size();
    }
  }

  NameTable& table_;
  Vertex known_;
  std::span<const std::size_t> starts_;
  std::vector<Tally> tallies_;
};

void NameTable::intern_ends(Workers& workers, std::span<const std::size_t> starts,
                            FunctionRef<std::string_view(std::size_t, std::size_t)> name_of,
                            std::span<Edge> edges) {
  if (edges.empty()) return;
  const std::size_t most = size() + 2 * edges.size();
  if (most >= kNoVertex) {  // no numbers are left for claims
    for (std::size_t piece = 0; piece + 1 < starts.size(); ++piece) {
      for (std::size_t at = 0; at < starts[piece + 1] - starts[piece]; ++at) {
        edges[starts[piece] + at] = {intern(name_of(piece, 2 * at)),
                                     intern(name_of(piece, 2 * at + 1))};
      }
    }
    return;
  }
  if (4 * most > 3 * slots_.size()) rebuild(std::bit_ceil(most + most / 3 + 1), &workers);
  claims_.resize(2 * edges.size());
  Batch batch(*this, starts);
  workers.for_each_task(starts.size() - 1,
                        [&](std::size_t piece, unsigned) { batch.look_up(piece, name_of, edges); });
  batch.settle(workers);
}

}  // namespace isthmus::io::detail
