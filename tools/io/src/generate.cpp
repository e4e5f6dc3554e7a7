// Each family is a function from an index to an edge, so that workers need no shared random state.
// An index that has no edge gives a self-loop, which the graph drops.
#include <isthmus/io/generate.hpp>

#include "text/digits.hpp"

namespace isthmus::io {
namespace detail {
namespace {

// In the order of the enumeration.
constexpr std::array<FamilyInfo, 9> kFamilies{{
    {Family::random, "random", "uniformly random links, two for each vertex unless both are given"},
    {Family::rmat, "rmat", "a few hubs and many leaves, as in social networks (R-MAT)"},
    {Family::road, "road", "a square grid with 70% of its links"},
    {Family::path, "path", "a line: every link is a bridge"},
    {Family::cycle, "cycle", "a ring: no link is a bridge"},
    {Family::ladder, "ladder", "two rails with rungs: a long diameter and short cycles"},
    {Family::necklace, "necklace", "a chain of triangles, joined by bridges"},
    {Family::star, "star", "one hub: every link is a bridge"},
    {Family::islands, "islands", "many components, each a triangle with one bridge"},
}};

constexpr std::uint64_t kUsualEdges = 1'000'000;
constexpr std::uint64_t kMostEdges = std::uint64_t{1} << 40;
constexpr std::uint64_t kRmatEdgesPerVertex = 10;

// SplitMix64, started from a hash of the seed and an index.
class Dice {
 public:
  Dice(std::uint64_t seed, std::uint64_t index) : state_(mix(mix(seed) + index)) {}
  std::uint64_t operator()() { return mix(state_ += 0x9e3779b97f4a7c15); }

 private:
  std::uint64_t state_;
};

// A seeded permutation of the numbers below `size`: a Feistel network, repeated while out of range.
class Shuffle {
 public:
  Shuffle(std::uint64_t size, std::uint64_t seed)
      : size_(size), half_bits_(static_cast<unsigned>(std::bit_width(size) + 1) / 2) {
    std::generate(keys_.begin(), keys_.end(), Dice(seed, size));
  }

  std::uint64_t operator()(std::uint64_t index) const {
    const std::uint64_t mask = (std::uint64_t{1} << half_bits_) - 1;
    do {
      for (const std::uint64_t key : keys_) {
        const std::uint64_t low = index & mask;
        index = low << half_bits_ | ((index >> half_bits_ ^ mix(key + low)) & mask);
      }
    } while (index >= size_);
    return index;
  }

 private:
  std::uint64_t size_;
  unsigned half_bits_;
  std::array<std::uint64_t, 4> keys_{};
};

constexpr std::uint64_t pair_count(std::uint64_t n) { return n == 0 ? 0 : n * (n - 1) / 2; }

template <class EndsOf>
Graph tabulate(Workers& workers, std::uint64_t n, std::uint64_t count, const EndsOf& ends_of) {
  const auto edges = touched_array<Edge>(workers, count);
  for_each_index(workers, count, [&](std::size_t index) {
    const auto [u, v] = ends_of(index);
    edges[index] =
        u < n && v < n ? ascending({static_cast<Vertex>(u), static_cast<Vertex>(v)}) : Edge{};
  });
  return build_rows(workers, n, edges.span(), LinkCount::one).into_graph();
}

// The first `m` of all pairs in a shuffled order.
Graph random_graph(Workers& workers, std::uint64_t n, std::uint64_t m, std::uint64_t seed) {
  const Shuffle shuffle(pair_count(n), seed);
  return tabulate(workers, n, m, [&](std::uint64_t index) {
    const std::uint64_t pair = shuffle(index);
    return Pair{pair % n, (pair % n + 1 + pair / n) % n};
  });
}

// Chakrabarti, Zhan and Faloutsos, with the quadrant odds of Graph500: 57, 19, 19 and 5 in 100.
Graph rmat_graph(Workers& workers, std::uint64_t n, std::uint64_t m, std::uint64_t seed) {
  const Shuffle shuffle(n, seed);
  const auto ids = touched_array<Vertex>(workers, n);
  for_each_index(workers, n, [&](std::size_t v) { ids[v] = static_cast<Vertex>(shuffle(v)); });
  const auto levels = static_cast<unsigned>(std::bit_width(n - 1));
  return tabulate(workers, n, m, [&](std::uint64_t index) {
    Dice dice(seed, index);
    for (;;) {
      Pair ends{};
      std::uint64_t bits = 0;
      for (unsigned level = 0; level < levels; ++level, bits >>= 16) {
        if (level % 4 == 0) bits = dice();
        const std::uint64_t percent = (bits & 0xFFFF) * 100 >> 16;
        const std::uint64_t quadrant = (percent >= 57) + (percent >= 76) + (percent >= 95);
        ends = {ends.u << 1 | quadrant >> 1, ends.v << 1 | (quadrant & 1)};
      }
      if (ends.u < n && ends.v < n) return Pair{ids[ends.u], ids[ends.v]};
    }
  });
}

Graph road_graph(Workers& workers, std::uint64_t n, std::uint64_t seed) {
  const auto width = static_cast<std::uint64_t>(std::ceil(std::sqrt(static_cast<double>(n))));
  return tabulate(workers, n, 2 * n, [&](std::uint64_t index) {
    const std::uint64_t v = index / 2;
    const bool across = index % 2 == 0;
    const bool lost = Dice(seed, index)() % 100 >= 70 || (across && (v + 1) % width == 0);
    return lost ? Pair{} : Pair{v, v + (across ? 1 : width)};
  });
}

// The links of the shortest cycles of a ladder or a necklace.
std::uint64_t cycle_length(Family family, const GenerateOptions& options) {
  if (options.cycle && family != Family::ladder && family != Family::necklace)
    refuse_argument("only 'ladder' and 'necklace' take a cycle length");
  const std::uint64_t least = family == Family::ladder ? 4 : 3;
  const std::uint64_t length = options.cycle.value_or(least);
  if (length < least || length > kMostVertices)
    refuse_argument("the cycle length must be from {} to {}", least, kMostVertices);
  return family == Family::ladder ? length / 2 * 2 : length;
}

std::uint64_t vertices_for(Family family, std::uint64_t m, std::uint64_t cycle) {
  if (family == Family::road) return m * 5 / 7 + 1;
  if (family == Family::path || family == Family::star) return m + 1;
  if (family == Family::ladder) return (m + 2) / (cycle - 1) * (cycle - 2) + (cycle > 4 ? 2 : 0);
  if (family == Family::necklace) return (m + cycle) / (cycle + 1) * cycle;
  if (family == Family::cycle || family == Family::islands) return m;
  std::uint64_t n = m / (family == Family::rmat ? kRmatEdgesPerVertex : 2);
  while (n <= kMostVertices && pair_count(n) < m) ++n;
  return n;
}

Graph generate_sized(Family family, std::uint64_t n, std::uint64_t cycle,
                     const GenerateOptions& options) {
  Workers workers(0, true);
  const auto edges = [&](std::uint64_t per_vertex) {
    return options.edges.value_or(options.vertices ? std::min(per_vertex * n, pair_count(n))
                                                   : kUsualEdges);
  };
  switch (family) {
    case Family::random:
      return random_graph(workers, n, edges(2), options.seed);
    case Family::rmat:
      return rmat_graph(workers, n, edges(kRmatEdgesPerVertex), options.seed);
    case Family::road:
      return road_graph(workers, n, options.seed);
    case Family::path:
      return tabulate(workers, n, n, [](std::uint64_t v) { return Pair{v, v + 1}; });
    case Family::cycle:
      return tabulate(workers, n, n, [n](std::uint64_t v) { return Pair{v, (v + 1) % n}; });
    case Family::ladder:
      // Vertex v leads on along its rail to v + 2, and every `cycle` / 2 - 1 steps there is a rung.
      return tabulate(workers, n, 2 * n, [period = cycle - 2](std::uint64_t index) {
        const std::uint64_t v = index / 2;
        return index % 2 == 0 ? Pair{v, v + 2} : v % period == 0 ? Pair{v, v + 1} : Pair{};
      });
    case Family::necklace:
      // A path, in which each run of `cycle` vertices is closed to a ring.
      return tabulate(workers, n, n + n / cycle, [=](std::uint64_t index) {
        const std::uint64_t first = (index - n) * cycle;
        return index < n ? Pair{index, index + 1} : Pair{first, first + cycle - 1};
      });
    case Family::star:
      return tabulate(workers, n, n, [](std::uint64_t v) { return Pair{0, v}; });
    case Family::islands:
      break;
  }
  // Of each four vertices, the first three are a triangle, and the last hangs from the third.
  return tabulate(workers, n, chunk_count(n, 4) * 4, [](std::uint64_t v) {
    return v % 4 == 3 ? Pair{v - 3, v - 1} : Pair{v, v + 1};
  });
}

}  // namespace
}  // namespace detail

std::span<const FamilyInfo> families() { return detail::kFamilies; }

std::optional<Family> family_named(std::string_view name) {
  for (const FamilyInfo& info : detail::kFamilies) {
    if (info.name == name) return info.family;
  }
  return std::nullopt;
}

Graph generate(Family family, const GenerateOptions& options) {
  using namespace detail;
  const std::string_view name = kFamilies.at(static_cast<std::size_t>(family)).name;
  const std::uint64_t m = options.edges.value_or(kUsualEdges);
  if (m > kMostEdges) refuse_argument("{} edges are over the limit of {}", m, kMostEdges);
  const std::uint64_t cycle = cycle_length(family, options);
  const std::uint64_t n = options.vertices ? *options.vertices : vertices_for(family, m, cycle);
  if (n > kMostVertices) refuse_argument("{} vertices are over the limit of {}", n, kMostVertices);
  if (options.vertices && options.edges) {
    if (family != Family::random && family != Family::rmat)
      refuse_argument("'{}' takes a number of vertices or of edges, not both", name);
    if (m > pair_count(n))
      refuse_argument("{} vertices have room for {} edges at most", n, pair_count(n));
  }
  if (options.cycle && cycle > n)
    refuse_argument("a cycle of {} links needs a graph of at least as many vertices", cycle);
  if (family == Family::cycle && (n == 1 || n == 2))
    refuse_argument("a cycle needs at least 3 vertices");
  return generate_sized(family, n, cycle, options);
}

}  // namespace isthmus::io
