#include <isthmus/detail/pool/tally.hpp>

#include "links/records.hpp"

namespace isthmus::io::detail {
namespace {

constexpr unsigned kRangeBits = 10;
using RangeSums = std::array<std::uint64_t, std::size_t{1} << kRangeBits>;

// A quick look that nearly every other list fails: the steps up and down cancel out.
bool is_nearly_level(Workers& workers, std::span<const Edge> arcs) {
  constexpr std::uint64_t kLeastLevel = 20'000;
  constexpr std::size_t kStride = 64;  // the scale needs no more than a sample
  isthmus::detail::Tally net(workers.count());
  isthmus::detail::Tally scale(workers.count());
  workers.for_each_chunk(0, arcs.size(), kGrain, [&](const Chunk& chunk) {
    std::int64_t sum = 0;
    for (const Edge arc : part_of(arcs, chunk)) sum += std::int64_t{arc.v} - arc.u;
    net.add(chunk, sum);
    for (std::size_t at = chunk.begin; at < chunk.end; at += kStride)
      scale.add(chunk, kStride * std::abs(std::int64_t{arcs[at].v} - arcs[at].u));
  });
  return std::min(net.total(), -net.total()) <= scale.total() / kLeastLevel;
}

// For the lesser ends in each range, a keyed checksum of the arcs up less that of the arcs down.
RangeSums imbalances(Workers& workers, std::span<const Edge> arcs, unsigned shift) {
  const std::uint64_t key = fresh_seed();
  std::vector<RangeSums> sums(workers.count());
  workers.for_each_chunk(0, arcs.size(), kGrain, [&](const Chunk& chunk) {
    RangeSums& own = sums[chunk.worker];
    for (const Edge arc : part_of(arcs, chunk)) {
      const std::uint64_t low = std::min(arc.u, arc.v);
      const std::uint64_t hash = mix((low << 32 | std::max(arc.u, arc.v)) ^ key);
      own[low >> shift] +=
          hash * static_cast<std::uint64_t>(int{arc.u < arc.v} - int{arc.v < arc.u});
    }
  });
  RangeSums total{};
  for (const RangeSums& own : sums) std::ranges::transform(own, total, total.begin(), std::plus());
  return total;
}

}  // namespace

void drop_mirrored_arcs(Workers& workers, Vertex vertex_count, EdgeList& arcs) {
  const std::span<Edge> all = arcs.span();
  if (all.size() < kGrain || !is_nearly_level(workers, all)) return;
  const unsigned shift =
      std::max(static_cast<unsigned>(std::bit_width(vertex_count)), kRangeBits) - kRangeBits;
  const RangeSums imbalance = imbalances(workers, all, shift);

  // In waves through a small buffer, since a second list would cost what is to be saved.
  const std::size_t wave = std::min<std::size_t>(4 * workers.count(), 64) * kGrain;
  const PageArray<Edge> buffer(std::min(wave, all.size()));
  std::size_t kept = 0;
  for (std::size_t first = 0; first < all.size(); first += wave) {
    const std::span<const Edge> part = all.subspan(first, std::min(wave, all.size() - first));
    std::vector<std::size_t> starts(chunk_count(part.size(), kGrain) + 1, kept);
    workers.for_each_chunk(0, part.size(), kGrain, [&](const Chunk& chunk) {
      std::size_t count = 0;
      for (const Edge arc : part_of(part, chunk)) {
        buffer[chunk.begin + count] = arc;
        count += static_cast<std::size_t>(arc.u <= arc.v) |
                 static_cast<std::size_t>(imbalance[arc.v >> shift] != 0);
      }
      starts[chunk.index + 1] = count;
    });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    workers.for_each_task(starts.size() - 1, [&](std::size_t index, unsigned) {
      std::copy_n(&buffer[index * kGrain], starts[index + 1] - starts[index],
                  all.data() + starts[index]);
    });
    kept = starts.back();
  }
  arcs.truncate(kept);
}

}  // namespace isthmus::io::detail
