// The senders' side of a pushed round of First mailboxes.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>
#include <vector>

#include <isthmus/detail/parallel/mailboxes/wave.hpp>

namespace isthmus::detail {

/// Rows are copied here and then looked at in flat loops, because a loop over each short row would
/// mispredict its end. Letters to open mailboxes go to `take(to, from, count)`.
template <class Take>
class Outbox {
 public:
  static constexpr std::size_t kFlushAt = 512;
  static constexpr std::size_t kCopyWidth = 8;

  Outbox(const Buffer<std::uint64_t>& closed, const Take& take)
      : closed_(closed.data()), fetches_bits_(closed.size() > kWordsInCache), take_(take) {}

  /// The letters that have been taken, and those that may be.
  [[nodiscard]] std::size_t at_most() const { return taken_ + size_; }

  /// May read up to kCopyWidth past a row of at most kFlushAt.
  void add_short_row(const Vertex* row, std::size_t degree, Slot from) {
    std::size_t copied = 0;
    do {
      std::memcpy(&to_[size_ + copied], row + copied, kCopyWidth * sizeof(Vertex));
      std::fill_n(&from_[size_ + copied], kCopyWidth, from);
      copied += kCopyWidth;
    } while (copied < degree);
    size_ += degree;
    if (size_ >= kFlushAt) flush();
  }

  void add_any_row(std::span<const Vertex> row, Slot from) {
    for (std::size_t begin = 0; begin < row.size(); begin += kFlushAt) {
      const std::size_t piece = std::min(kFlushAt, row.size() - begin);
      std::copy_n(&row[begin], piece, &to_[size_]);
      std::fill_n(&from_[size_], piece, from);
      size_ += piece;
      flush();
    }
  }

  void flush() {
    const std::uint64_t* const closed = closed_;
    const std::size_t letters = std::exchange(size_, 0);
    std::size_t open = 0;
    for (std::size_t at = 0; fetches_bits_ && at < letters; ++at) {
      __builtin_prefetch(closed + to_[at] / 64);
    }
    for (std::size_t at = 0; at < letters; ++at) {
      const Vertex to = to_[at];
      to_[open] = to;
      from_[open] = from_[at];
      open += ~closed[to / 64] >> (to % 64) & 1;
    }
    take_(to_.data(), from_.data(), open);
    taken_ += open;
  }

 private:
  static constexpr std::size_t kWordsInCache = std::size_t{1} << 16;

  const std::uint64_t* closed_;
  bool fetches_bits_;
  const Take& take_;
  std::size_t size_ = 0;
  std::size_t taken_ = 0;
  std::array<Vertex, 2 * kFlushAt + kCopyWidth> to_;
  std::array<Slot, 2 * kFlushAt + kCopyWidth> from_;
};

struct Wave::Sent {
  std::uint64_t messages = 0;
  Slot first_unsent = 0;
  std::vector<Slot> hubs;
};

// The rows are looked up in a loop of its own, so that the cache misses overlap.
template <class Take>
void Wave::send_rows(SlotRange senders, std::size_t room, Sent& sent, const Take& take) const {
  using Box = Outbox<Take>;
  constexpr std::size_t kRowsAhead = 32;
  const Vertex* const vertex = &forest_.vertex[senders.begin];
  const std::size_t count = senders.end - senders.begin;
  const std::uint64_t* const offsets = offsets_;
  const Vertex* const ends = ends_;
  const std::uint64_t all_ends = outgoing_.link_ends().size();
  std::array<std::uint64_t, kSendersInBatch + kRowsAhead> firsts;
  std::array<Link, kSendersInBatch> degrees;
  for (std::size_t index = 0; index < count; ++index) {
    firsts[index] = offsets[vertex[index]];
    degrees[index] = static_cast<Link>(offsets[vertex[index] + 1] - firsts[index]);
  }
  std::fill_n(&firsts[count], kRowsAhead, 0);
  // Inlined by force, or g++ takes it for a call without effect.
  const auto fetch_row = [&](std::size_t index) __attribute__((always_inline)) {
    __builtin_prefetch(ends + firsts[index]);
    __builtin_prefetch(ends + std::min(firsts[index] + Box::kCopyWidth - 1, all_ends));
  };
  for (std::size_t index = 0; index < std::min(count, kRowsAhead); ++index) fetch_row(index);

  Box outbox(closed_, take);
  std::uint64_t messages = 0;
  std::size_t index = 0;
  for (; index < count; ++index) {
    fetch_row(index + kRowsAhead);
    const auto slot = static_cast<Slot>(senders.begin + index);
    if (is_silent(slot)) continue;
    const std::uint64_t first = firsts[index];
    const Link degree = degrees[index];
    if (degree > kBatchRoom) {
      sent.hubs.push_back(slot);
    } else if (outbox.at_most() + degree > room) {
      break;
    } else if (degree <= Box::kFlushAt && first + degree + Box::kCopyWidth <= all_ends) [[likely]] {
      outbox.add_short_row(ends + first, degree, slot);
    } else {
      outbox.add_any_row({ends + first, degree}, slot);
    }
    messages += degree;
  }
  outbox.flush();
  sent.messages += messages;
  sent.first_unsent = static_cast<Slot>(senders.begin + index);
}

}  // namespace isthmus::detail
