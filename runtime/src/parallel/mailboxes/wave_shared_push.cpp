// A pushed round of First mailboxes that all workers share.
//
// Workers that close bits in one bitmap spend their time passing its cache lines around. So each
// range of mailboxes has one owner, and a round takes three steps:
//   1. Each chunk of senders packs its letters to open mailboxes in a batch, sorted by range.
//   2. Each range's owner goes through its part of every batch, and closes those mailboxes.
//   3. Each batch's letters that came first become slots, in the order of their senders.
// Time and memory follow the letters, not the workers or the graph.
#include <atomic>
#include <bit>
#include <numeric>

#include "outbox.hpp"

namespace isthmus::detail {
namespace {

using Place = std::uint16_t;  // in a batch
constexpr std::size_t kMostRanges = 256;
static_assert(kBatchRoom < UINT16_MAX && kSendersInBatch < UINT16_MAX);

struct Batch {
  /// By range. A letter that came late is struck out with kNoVertex.
  std::array<Vertex, kBatchRoom> to;
  /// For each letter as it was sent: its sender, counted from the first, and its place in `to`.
  std::array<Place, kBatchRoom> from;
  std::array<Place, kBatchRoom> place;
};

void pack(std::span<const Vertex> letters, Batch& batch, std::span<Place> starts, unsigned shift) {
  std::array<Place, kMostRanges + 1> next{};
  for (const Vertex to : letters) ++next[(to >> shift) + 1];
  std::partial_sum(next.begin(), next.begin() + starts.size(), next.begin());
  std::copy_n(next.begin(), starts.size(), starts.begin());
  for (std::size_t at = 0; at < letters.size(); ++at) {
    const Vertex to = letters[at];
    const Place place = batch.place[at] = next[to >> shift]++;
    batch.to[place] = to;
  }
}

void close_mailboxes(std::uint64_t* closed, Batch& batch, std::size_t begin, std::size_t end) {
  for (std::size_t at = begin; at < end; ++at) {
    const Vertex to = batch.to[at];
    const std::uint64_t word = closed[to / 64];
    closed[to / 64] = word | std::uint64_t{1} << (to % 64);
    batch.to[at] = to | -static_cast<Vertex>(word >> (to % 64) & 1);
  }
}

void give_slots(Forest& forest, const Batch& batch, std::size_t size, Slot first_sender) {
  std::array<Vertex, kBatchRoom> vertex;
  std::array<Slot, kBatchRoom> parent;
  std::array<Vertex, kBatchRoom> to;
  std::copy_n(batch.to.begin(), size, to.begin());  // in order, as other cores hold these lines
  Slot woken = 0;
  for (std::size_t at = 0; at < size; ++at) {
    const Vertex v = vertex[woken] = to[batch.place[at]];
    parent[woken] = first_sender + batch.from[at];
    woken += v != kNoVertex;
  }
  // Relaxed, pairing with the barrier: nobody reads the new slots before then.
  const Slot first = std::atomic_ref(forest.size).fetch_add(woken, std::memory_order_relaxed);
  std::copy_n(vertex.begin(), woken, &forest.vertex[first]);
  std::copy_n(parent.begin(), woken, &forest.parent[first]);
}

}  // namespace

std::vector<Wave::Sent> Wave::push_batches(std::span<const SlotRange> chunks) {
  const auto wanted_ranges = std::clamp<std::size_t>(4 * std::size_t{context_.threads()},
                                                     kFewestMailboxRanges, kMostRanges);
  const std::size_t range_size =
      std::bit_ceil(std::max(8 * kCacheLine, chunk_count(outgoing_.vertex_count(), wanted_ranges)));
  const auto shift = static_cast<unsigned>(std::countr_zero(range_size));
  const std::size_t ranges = chunk_count(outgoing_.vertex_count(), range_size);
  const auto batches = context_.buffer<Batch>(chunks.size());
  const auto starts = context_.buffer<Place>(chunks.size() * (ranges + 1));
  const auto starts_in = [&](std::size_t batch) { return &starts[batch * (ranges + 1)]; };
  std::vector<Sent> sent(chunks.size());

  context_.for_each_chunk(0, chunks.size(), 1, [&](const Chunk& chunk) {
    Batch& batch = batches[chunk.index];
    std::array<Vertex, kBatchRoom> letters;
    std::size_t size = 0;
    const Slot first_sender = chunks[chunk.index].begin;
    send_rows(chunks[chunk.index], kBatchRoom, sent[chunk.index],
              [&](const Vertex* to, const Slot* from, std::size_t count) {
                std::copy_n(to, count, letters.data() + size);
                std::transform(from, from + count, batch.from.data() + size,
                               [=](Slot slot) { return static_cast<Place>(slot - first_sender); });
                size += count;
              });
    pack({letters.data(), size}, batch, {starts_in(chunk.index), ranges + 1}, shift);
  });
  context_.for_each_chunk(0, ranges, 1, [&](const Chunk& range) {
    for (std::size_t index = 0; index < chunks.size(); ++index) {
      const auto later = [&](std::size_t ahead) {
        return std::min(index + ahead, chunks.size() - 1);
      };
      __builtin_prefetch(starts_in(later(12)) + range.index);
      const Place soon = starts_in(later(6))[range.index];
      for (std::size_t line = 0; line < 3; ++line) {
        __builtin_prefetch(batches[later(6)].to.data() + soon + 16 * line, 1);
      }
      const Place* const part = starts_in(index) + range.index;
      close_mailboxes(closed_.data(), batches[index], part[0], part[1]);
    }
  });
  context_.for_each_chunk(0, chunks.size(), 1, [&](const Chunk& chunk) {
    give_slots(forest_, batches[chunk.index], starts_in(chunk.index)[ranges],
               chunks[chunk.index].begin);
  });
  return sent;
}

void Wave::push_together(Slot begin, Slot end, std::uint64_t links) {
  const std::uint64_t links_each =
      std::clamp<std::uint64_t>(links / 64, kLinksInBatch / 4, kLinksInBatch);
  const auto grain =
      std::clamp<std::size_t>(links_each * (end - begin) / links, 1, kSendersInBatch);
  std::vector<SlotRange> chunks;
  for (std::size_t first = begin; first < end; first += grain) {
    chunks.push_back(
        {static_cast<Slot>(first), static_cast<Slot>(std::min<std::size_t>(first + grain, end))});
  }
  for (std::size_t done = 0; done < chunks.size();) {
    const std::size_t count = std::min(kBatchesInPass, chunks.size() - done);
    for (const Sent& sent : push_batches(std::span(chunks).subspan(done, count))) {
      messages_ += sent.messages;
      for (const Slot hub : sent.hubs) push_hub(hub);
      // A full batch leaves its last senders to a later pass, in halves so that few are needed.
      const SlotRange left{sent.first_unsent, chunks[done++].end};
      const Slot middle = left.end - (left.end - left.begin) / 2;
      if (left.begin < middle) chunks.push_back({left.begin, middle});
      if (middle < left.end) chunks.push_back({middle, left.end});
    }
  }
  context_.ledger().count_parallel_round();
}

}  // namespace isthmus::detail
