#include "regions/partition.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <numeric>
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
  template <class Number>
  Number below(Number bound) {
    return static_cast<Number>(host::scramble(state_++) % bound);
  }

 private:
  std::uint64_t state_;
};

/// Entry b estimates the links, for each vertex, that leave ranges of 2^(b - 1) ids: those whose
/// ends differ in that bit or a higher one.
using LeavingLinks = std::array<double, 34>;

// Link ends are drawn, and not vertices, as one hub would outweigh all the rest of a sample.
LeavingLinks sample_leaving_links(const Graph& graph, Dice& dice) {
  constexpr std::size_t kDraws = 1024;
  constexpr std::size_t kEndsInDraw = 4;
  const std::uint64_t* const offsets = graph.offsets().data();
  const std::span<const Vertex> ends = graph.link_ends();
  LeavingLinks leaving{};
  if (ends.size() < kEndsInDraw) return leaving;
  std::vector<std::uint64_t> drawn(kDraws);
  for (std::size_t draw = 0; draw < kDraws; ++draw) {
    const std::uint64_t places = ends.size() - kEndsInDraw + 1;
    drawn[draw] = (draw * places + dice.below(places)) / kDraws;
  }
  // The searches for their rows take a step each in turn, so that their cache misses overlap.
  std::vector<Vertex> rows(kDraws);
  for (Vertex left = graph.vertex_count(); left > 1; left -= left / 2) {
    for (std::size_t draw = 0; draw < kDraws; ++draw) {
      rows[draw] += left / 2 & -Vertex{offsets[rows[draw] + left / 2] <= drawn[draw]};
    }
  }
  for (const std::uint64_t end : drawn) __builtin_prefetch(&ends[end]);
  const double share =
      static_cast<double>(graph.edge_count()) / graph.vertex_count() / (kDraws * kEndsInDraw);
  for (std::size_t draw = 0; draw < kDraws; ++draw) {
    Vertex v = rows[draw];
    for (std::uint64_t end = drawn[draw]; end < drawn[draw] + kEndsInDraw; ++end) {
      while (offsets[v + 1] <= end) ++v;
      leaving[std::bit_width(v ^ ends[end])] += share;
    }
  }
  std::partial_sum(leaving.rbegin(), leaving.rend(), leaving.rbegin());
  return leaving;
}

std::optional<Vertex> range_that_few_links_leave(const Graph& graph, Dice& dice) {
  const LeavingLinks leaving = sample_leaving_links(graph, dice);
  std::optional<Vertex> best;
  double least_cost = std::numeric_limits<double>::max();
  double cost_of_size = 0;
  const Vertex longest = std::min(kLongestRange, graph.vertex_count() / kFewestRanges);
  for (Vertex size = kShortestRange; size <= longest; size *= 2) {
    cost_of_size +=
        kCostOfCache + (graph.vertex_count() / size < kEnoughRanges ? kCostOfIdleCores : 0);
    const double links_leave = leaving[std::bit_width(size)];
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

Partition choose_partition(const Graph& graph, std::uint64_t seed) {
  if (graph.vertex_count() < kFewestVerticesToCut) return {};
  Dice dice(seed);
  if (const auto size = range_that_few_links_leave(graph, dice)) {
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
