#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include <isthmus/detail/memory/scratch_vector.hpp>
#include <isthmus/detail/parallel/mailboxes/block_queues.hpp>
#include <isthmus/detail/parallel/scheduler.hpp>

namespace isthmus::detail {

template <class Content>
struct Packet {
  Vertex to;
  Content content;
};

/// The mail of the actors from `first` up to `last`, which one worker has to itself.
template <class Content>
struct ShardMail {
  using Slice = std::span<const Packet<Content>>;
  static constexpr std::size_t kSlicesAhead = 8;

  std::span<const Slice> slices;
  std::size_t size;
  std::size_t first;
  std::size_t last;

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t index = 1; index < std::min(slices.size(), kSlicesAhead); ++index)
      fetch(slices[index]);
    for (std::size_t index = 0; index < slices.size(); ++index) {
      if (index + kSlicesAhead < slices.size()) fetch(slices[index + kSlicesAhead]);
      for (const Packet<Content>& packet : slices[index]) visit(packet);
    }
  }

  [[gnu::always_inline]] static void fetch(Slice slice) {
    const auto* const bytes = reinterpret_cast<const std::byte*>(slice.data());
    for (std::size_t line = 0; line < 4; ++line) {
      __builtin_prefetch(bytes + std::min(line * kCacheLine, slice.size_bytes()));
    }
  }
};

/// Brings packets to the worker that has their receiver, so that no mailbox is shared. A worker
/// collects packets until it has a block of them, which it sorts by the receivers' shards. After
/// the barrier each shard reads its slice of every block. A small round's mail stays in one list.
template <class Content>
class Router {
  using Slice = typename ShardMail<Content>::Slice;

 public:
  explicit Router(Scheduler& scheduler)
      : scheduler_(scheduler),
        vertex_count_(scheduler.context().graph().vertex_count()),
        // A shard has whole words of a bitmap.
        shard_bits_(static_cast<unsigned>(std::bit_width(vertex_count_ / kMostShards | 63))),
        lanes_(scheduler.context().threads()),
        queues_(scheduler.context(), sizeof(Block)) {}

  void send(unsigned worker, Vertex to, const Content& content) {
    send_each(worker, {&to, 1}, content, [](Vertex /*to*/) { return true; });
  }

  template <class Test>
  void send_each(unsigned worker, ActorIds receivers, const Content& content,
                 const Test& is_wanted) {
    Lane& lane = lanes_[worker];
    Packet<Content>* end = lane.loose.room(receivers.size());
    for (const Vertex to : receivers) {
      *end = {to, content};
      end += is_wanted(to) ? 1 : 0;
    }
    lane.loose.end_at(end);
    send_if_full(worker);
  }

  /// For a worker that writes its packets itself, and then calls `send_if_full`.
  ScratchVector<Packet<Content>>& outbox(unsigned worker) { return lanes_[worker].loose; }
  void send_if_full(unsigned worker) {
    if (lanes_[worker].loose.size() >= lanes_[worker].seal_at) [[unlikely]]
      seal(worker);
  }

  /// After the barrier. Says whether there are any packets.
  bool turn(bool to_every_shard, bool may_list = true) {
    const auto lanes = std::span(lanes_).first(scheduler_.lanes_in_use());
    std::size_t sealed = 0;
    std::size_t loose = 0;
    for (const Lane& lane : lanes) {
      sealed += lane.sealed;
      loose += lane.loose.size();
    }
    work_ = sealed + loose + (to_every_shard ? vertex_count_ : 0);
    is_listed_ = may_list && sealed == 0 && loose < kFewestSharedPackets && !to_every_shard;
    if (is_listed_) {
      list_.clear();
      list_.swap(lanes.front().loose);
      for (Lane& lane : lanes.subspan(1)) {
        list_.append(lane.loose.span());
        lane.loose.clear();
      }
    } else {
      collect_blocks(lanes);
    }
    return sealed + loose > 0;
  }

  /// The same, but even a small round's mail takes the queues.
  void turn_through_queues() { turn(false, false); }

  /// Calls `visit(mail, worker)` until all actors have been covered.
  template <class Visit>
  void deliver(const Visit& visit) {
    if (!is_listed_) return deliver_shards(visit);
    const Slice all = list_.span();
    visit(ShardMail<Content>{{&all, 1}, all.size(), 0, vertex_count_}, 0);
  }

 private:
  static constexpr std::size_t kBlockSize =
      std::max<std::size_t>(kBlockBytes / sizeof(Packet<Content>), 1);
  static_assert(kBlockSize <= std::numeric_limits<std::uint16_t>::max());
  // The broadcast that fills a block should still fit into it.
  static constexpr std::size_t kLastSeal = kBlockSize - kBlockSize / 16;
  static constexpr std::size_t kFirstSeal = std::min(kFewestSharedPackets, kLastSeal);

  struct Block {
    std::array<std::uint16_t, kMostShards + 1> starts;  // of each shard's packets
    std::array<Packet<Content>, kBlockSize> packets;
  };
  struct alignas(kCacheLine) Lane {
    ScratchVector<Packet<Content>> loose;
    std::size_t seal_at = kFirstSeal;
    std::size_t sealed = 0;
    ScratchVector<Slice> slices;
  };

  // Blocks grow with the round, so that sealing one never takes long beside the round's chunks.
  [[gnu::noinline]] void seal(unsigned worker) {
    Lane& lane = lanes_[worker];
    for (Slice rest = lane.loose.span(); !rest.empty();) {
      const std::size_t size = std::min(rest.size(), kBlockSize);
      send_block(worker, rest.first(size));
      rest = rest.subspan(size);
    }
    lane.sealed += lane.loose.size();
    lane.loose.clear();
    lane.seal_at = std::clamp(lane.sealed / 8, kFirstSeal, kLastSeal);
  }

  void send_block(unsigned worker, Slice packets) {
    const unsigned bits = shard_bits_;
    std::array<std::uint32_t, kMostShards + 1> places{};
    for (const Packet<Content>& packet : packets) ++places[packet.to >> bits];
    std::byte* const bytes = queues_.acquire();
    auto* const block = reinterpret_cast<Block*>(bytes);
    for (std::uint32_t shard = 0, sum = 0; shard <= kMostShards; ++shard) {
      block->starts[shard] = static_cast<std::uint16_t>(sum);
      sum += std::exchange(places[shard], sum);
    }
    for (const Packet<Content>& packet : packets) {
      block->packets[places[packet.to >> bits]++] = packet;
    }
    queues_.send(worker, bytes);
  }

  [[gnu::noinline]] void collect_blocks(std::span<Lane> lanes) {
    scheduler_.context().for_each_chunk(0, lanes.size(), 1, [&](const Chunk& chunk) {
      seal(static_cast<unsigned>(chunk.index));
      lanes[chunk.index].sealed = 0;
      lanes[chunk.index].seal_at = kFirstSeal;
    });
    blocks_ = queues_.turn();
  }

  [[gnu::noinline]] void deliver_shards(
      FunctionRef<void(const ShardMail<Content>&, unsigned)> visit) {
    const std::size_t shards = chunk_count(vertex_count_, std::size_t{1} << shard_bits_);
    scheduler_.run(
        shards, chunk_count(shards * kPacketGrain, work_), work_, [&](const Chunk& chunk) {
          ScratchVector<Slice>& slices = lanes_[chunk.worker].slices;
          Slice* slice = slices.reset(blocks_.size());
          std::size_t size = 0;
          for (const std::byte* const bytes : blocks_) {
            const auto* const block = reinterpret_cast<const Block*>(bytes);
            *slice = {block->packets.data() + block->starts[chunk.begin],
                      block->packets.data() + block->starts[chunk.end]};
            size += slice->size();
            slice += slice->empty() ? 0 : 1;
          }
          slices.end_at(slice);
          if (size > std::numeric_limits<std::int32_t>::max()) {
            throw std::length_error("a few actors were sent 2^31 messages or more in one round");
          }
          visit({slices.span(), size, chunk.begin << shard_bits_,
                 std::min(chunk.end << shard_bits_, vertex_count_)},
                chunk.worker);
        });
  }

  Scheduler& scheduler_;
  std::size_t vertex_count_;
  unsigned shard_bits_;
  std::vector<Lane> lanes_;
  BlockQueues queues_;

  // This round's mail.
  std::size_t work_ = 0;
  bool is_listed_ = true;
  ScratchVector<Packet<Content>> list_;
  std::span<std::byte* const> blocks_;
};

}  // namespace isthmus::detail
