#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include <isthmus/detail/pool/workers.hpp>
#include <isthmus/detail/tuning.hpp>

namespace isthmus::detail {

/// A stable parallel counting sort in two steps, so that the caller can allocate in between. Each
/// chunk of the input has counters of its own.
class CountingSort {
 public:
  static constexpr std::size_t kMostChunks = 256;

  /// `count(chunk, counts)` adds one to `counts[key]` for each item that the chunk gives.
  template <class Count>
  CountingSort(Workers& workers, std::size_t size, std::size_t keys, const Count& count)
      : workers_(workers),
        size_(size),
        grain_(std::max({kLeastGrain, kItemsForEachKey * keys, chunk_count(size, kMostChunks)})),
        stride_(keys + kPadding),
        slots_(new std::uint64_t[chunk_count(size, grain_) * stride_]),
        starts_(keys + 1) {
    workers_.for_each_chunk(0, size_, grain_, [&](const Chunk& chunk) {
      std::fill_n(slots_of(chunk.index), keys, 0);
      count(chunk, slots_of(chunk.index));
    });
    // Each counter becomes the count of its key in the chunks before.
    const std::size_t chunks = chunk_count(size, grain_);
    const std::size_t keys_in_task = std::max(kStreamGrain / (chunks + 1), kPadding);
    workers_.for_each_chunk(0, keys, keys_in_task, [&](const Chunk& some_keys) {
      std::uint64_t* const totals = starts_.data() + 1;
      for (std::size_t chunk = 0; chunk < chunks; ++chunk) {
        std::uint64_t* const slots = slots_of(chunk);
        for (std::size_t key = some_keys.begin, end = some_keys.end; key < end; ++key) {
          const std::uint64_t earlier = totals[key];
          totals[key] = earlier + std::exchange(slots[key], earlier);
        }
      }
    });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  /// Where the items of each key begin, and then the number of items.
  [[nodiscard]] const std::vector<std::uint64_t>& starts() const { return starts_; }

  /// `move(chunk, slots)` puts each item that the chunk gives at `slots[key]++`.
  template <class Move>
  void place(const Move& move) {
    workers_.for_each_chunk(0, size_, grain_, [&](const Chunk& chunk) {
      std::uint64_t* const slots = slots_of(chunk.index);
      std::transform(starts_.begin(), starts_.end() - 1, slots, slots, std::plus<>());
      move(chunk, slots);
    });
  }

 private:
  static constexpr std::size_t kLeastGrain = std::size_t{1} << 12;
  // Fewer, and the counters would cost as much as the items, and chunks would share cache lines.
  static constexpr std::size_t kItemsForEachKey = 16;
  static constexpr std::size_t kPadding = 16;  // keeps the chunks' counters on separate cache lines

  [[nodiscard]] std::uint64_t* slots_of(std::size_t chunk) const {
    return slots_.get() + chunk * stride_;
  }

  Workers& workers_;
  std::size_t size_;
  std::size_t grain_;
  std::size_t stride_;
  std::unique_ptr<std::uint64_t[]> slots_;  // each chunk clears its own
  std::vector<std::uint64_t> starts_;
};

}  // namespace isthmus::detail
