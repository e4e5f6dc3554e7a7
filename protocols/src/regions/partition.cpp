#include "regions/partition.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include <isthmus/host.hpp>

namespace isthmus::protocols {
namespace {

#ifdef ISTHMUS_TINY_TUNING
constexpr Vertex kFewestVerticesToCut = 16;
constexpr Vertex kShortestRange = 4;
constexpr double kMostLinksLeave = 1;
#else
/// Below this the five phases take a millisecond or two as they are.
constexpr Vertex kFewestVerticesToCut = 1 << 16;
constexpr Vertex kShortestRange = 1 << 13;
/// The links for each vertex that may leave their range. More make the overlay dearer than cells.
constexpr double kMostLinksLeave = 0.25;
#endif
constexpr Vertex kLongestRange = 1 << 18;
constexpr Vertex kFewestRanges = 8;
/// An overlay is a small part of the work, so it may leave cores idle.
constexpr Vertex kFewestOverlayRanges = 4;
/// What it costs to double the ranges, in leaving links for each vertex: their nodes fall out of a
/// core's own cache, and once they are fewer than a server's cores, those stand idle.
constexpr double kCostOfCache = 0.008;
constexpr double kCostOfIdleCores = 0.025;
constexpr Vertex kEnoughRanges = 48;
/// The vertices for each cell. A thin graph has short rims, so it can afford small cells, whose
/// waves are many and soon over.
constexpr Vertex kSmallestCell = 256;
constexpr Vertex kLargestCell = 4096;
constexpr Vertex kCellForEachVertexSeen = 24;

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(host::scramble(seed)) {}
  Vertex below(Vertex bound) { return static_cast<Vertex>(host::scramble(state_++) % bound); }

 private:
  std::uint64_t state_;
};

// Ranges are powers of two, so the highest bit in which its ends differ tells which a link leaves.
std::optional<Vertex> range_that_few_links_leave(const Graph& graph, bool is_overlay, Dice& dice) {
  constexpr std::size_t kSample = 1024;
  constexpr std::size_t kLinksOfVertex = 4;
  std::vector<Vertex> sample(kSample);
  for (Vertex& v : sample) {
    v = dice.below(graph.vertex_count());
    __builtin_prefetch(graph.offsets().data() + v);
  }
  for (const Vertex v : sample) __builtin_prefetch(graph.neighbours(v).data());
  std::array<double, 34> leaving{};
  for (const Vertex v : sample) {
    const auto row = graph.neighbours(v);
    if (row.empty()) continue;
    const std::size_t stride = (row.size() + kLinksOfVertex - 1) / kLinksOfVertex;
    for (std::size_t at = dice.below(static_cast<Vertex>(stride)); at < row.size(); at += stride) {
      leaving[std::bit_width(v ^ row[at])] += static_cast<double>(stride);
    }
  }
  for (std::size_t bits = leaving.size() - 1; bits-- > 0;) leaving[bits] += leaving[bits + 1];

  std::optional<Vertex> best;
  double least_cost = std::numeric_limits<double>::max();
  double cost_of_size = 0;
  const Vertex longest = std::min(
      kLongestRange, graph.vertex_count() / (is_overlay ? kFewestOverlayRanges : kFewestRanges));
  for (Vertex size = kShortestRange; size <= longest; size *= 2) {
    const bool idles_cores = !is_overlay && graph.vertex_count() / size < kEnoughRanges;
    cost_of_size += kCostOfCache + (idles_cores ? kCostOfIdleCores : 0);
    const double links_leave = leaving[std::bit_width(size)] / 2 / kSample;
    if (links_leave > kMostLinksLeave || cost_of_size + links_leave >= least_cost) continue;
    least_cost = cost_of_size + links_leave;
    best = size;
  }
  return best;
}

enum class Surroundings : std::uint8_t { small_component, shallow, deep };

struct ShortSearch {
  Surroundings surroundings;
  Vertex seen = 0;
};

// On a plane, 512 vertices take some 16 levels; in a small world, six or fewer.
ShortSearch search_around(const Graph& graph, Vertex start) {
  constexpr std::size_t kEnoughVertices = 512;
  constexpr unsigned kEnoughLevels = 11;
  std::vector<Vertex> before;
  std::vector<Vertex> level{start};
  std::size_t seen = 0;
  for (unsigned depth = 0; depth < kEnoughLevels; ++depth) {
    std::vector<Vertex> next;
    for (const Vertex v : level) {
      if (next.size() + graph.degree(v) > 2 * kEnoughVertices) return {Surroundings::shallow};
      next.insert(next.end(), graph.neighbours(v).begin(), graph.neighbours(v).end());
    }
    std::sort(next.begin(), next.end());
    next.erase(std::unique(next.begin(), next.end()), next.end());
    std::erase_if(next, [&](Vertex v) {
      return std::binary_search(level.begin(), level.end(), v) ||
             std::binary_search(before.begin(), before.end(), v);
    });
    seen += next.size();
    if (next.empty()) return {Surroundings::small_component};
    if (seen > kEnoughVertices) return {Surroundings::shallow};
    before = std::exchange(level, std::move(next));
  }
  return {Surroundings::deep, static_cast<Vertex>(seen)};
}

/// Whether most of seven random vertices have these surroundings. If so, the most that one saw.
std::optional<Vertex> by_vote(const Graph& graph, Surroundings surroundings, Dice& dice) {
  constexpr int kMajority = 4;
  int ayes = 0;
  int noes = 0;
  Vertex most_seen = 0;
  while (ayes < kMajority && noes < kMajority) {
    const ShortSearch found = search_around(graph, dice.below(graph.vertex_count()));
    ++(found.surroundings == surroundings ? ayes : noes);
    most_seen = std::max(most_seen, found.seen);
  }
  if (ayes < kMajority) return std::nullopt;
  return most_seen;
}

}  // namespace

Partition choose_partition(const Graph& graph, std::uint64_t seed, bool is_overlay) {
  if (graph.vertex_count() < kFewestVerticesToCut / (is_overlay ? 2 : 1)) return {};
  Dice dice(seed);
  if (const auto size = range_that_few_links_leave(graph, is_overlay, dice)) {
    // Small components are regions as they are.
    if (*size == kShortestRange && by_vote(graph, Surroundings::small_component, dice)) return {};
    return {Partition::Kind::ranges, *size};
  }
  if (const auto seen = by_vote(graph, Surroundings::deep, dice)) {
    return {Partition::Kind::cells,
            std::clamp(kCellForEachVertexSeen * *seen, kSmallestCell, kLargestCell)};
  }
  return {};
}

}  // namespace isthmus::protocols
