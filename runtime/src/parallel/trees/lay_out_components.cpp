// The host gives each connected component an initiator: its first vertex, unless one was named.
// Union-find tells which those are, so that the searches can start side by side.
#include <bit>

#include "lay_out_roots.hpp"

namespace isthmus::detail {
namespace {

/// A vertex's word holds its slot in a grove, above all vertex ids. Only its own tree looks at it.
struct WholeComponents {
  Vertex* words;
  Vertex first_mark;

  [[nodiscard]] bool is_child(Vertex /*v*/, Vertex w, bool /*is_repeat*/) const {
    return words[w] < first_mark;
  }
  void place(Vertex w, Slot slot, bool is_child) const {
    words[w] += (first_mark + slot - words[w]) & -Vertex{is_child};
  }
  [[nodiscard]] auto finder(SlotRange /*tree*/, const Vertex* /*vertex*/) const {
    return [*this](Vertex w) { return words[w] - first_mark; };
  }
  /// The slots that have a mark, less those that may be added between two looks.
  [[nodiscard]] std::size_t room() const {
    const std::size_t marks = kNoVertex - first_mark;
    return std::min(marks - std::min(marks, 2 * kWideLevel), kLargestLoneTree);
  }
};

/// Each open vertex points to a smaller one of its component, or to itself if it is the first.
class FirstVertices {
 public:
  FirstVertices(Context& context, const std::uint64_t* closed, Vertex* earlier)
      : context_(context), closed_(closed), earlier_(earlier) {
    const Graph& graph = context.graph();
    std::vector<std::uint8_t> reaches_out(chunk_count(graph.vertex_count(), kStreamGrain / 2));
    // Most links of a well-numbered graph stay within a chunk, and need no compare-and-swap.
    context.for_each_chunk(0, graph.vertex_count(), kStreamGrain / 2, [&](const Chunk& chunk) {
      reaches_out[chunk.index] = unite_within(chunk);
    });
    context.for_each_chunk(0, graph.vertex_count(), kStreamGrain / 2, [&](const Chunk& chunk) {
      if (reaches_out[chunk.index] == 0) return;
      for_each_open(chunk, [&](Vertex v) {
        for (const Vertex w : graph.neighbours(v)) {
          if (w >= chunk.begin) break;
          unite(v, w);
        }
      });
    });
  }

  /// Lets `v` stand for its component from now on.
  void prefer(Vertex v) {
    if ((closed_[v / 64] >> (v % 64) & 1) != 0) return;
    earlier_[find(v)] = v;
    earlier_[v] = v;
  }

  [[nodiscard]] Buffer<Vertex> list() const {
    return collect_vertices(context_, context_.graph().vertex_count(), kStreamGrain,
                            [&](const Chunk& chunk, const auto& visit) {
                              for_each_open(chunk, [&](Vertex v) {
                                if (earlier_[v] == v) visit(v);
                              });
                            });
  }

 private:
  template <class Visit>
  void for_each_open(const Chunk& chunk, const Visit& visit) const {
    for (std::size_t first = chunk.begin; first < chunk.end; first += 64) {
      std::uint64_t open = ~closed_[first / 64];
      if (chunk.end - first < 64) open &= (std::uint64_t{1} << (chunk.end - first)) - 1;
      for (; open != 0; open &= open - 1)
        visit(static_cast<Vertex>(first + std::countr_zero(open)));
    }
  }

  [[nodiscard]] bool unite_within(const Chunk& chunk) const {
    Vertex* const earlier = earlier_;
    const std::uint64_t* const offsets = context_.graph().offsets().data();
    const Vertex* const ends = context_.graph().link_ends().data();
    const std::size_t first = chunk.begin;
    bool reaches_out = false;
    for_each_open(chunk, [&](Vertex v) {
      Vertex least = earlier[v] = v;
      for (std::uint64_t at = offsets[v], end = offsets[v + 1]; at < end && ends[at] < v; ++at) {
        Vertex other = ends[at];
        if (other < first) {
          reaches_out = true;
          continue;
        }
        while (earlier[other] != other) other = earlier[other] = earlier[earlier[other]];
        earlier[std::max(least, other)] = std::min(least, other);
        least = std::min(least, other);
      }
    });
    return reaches_out;
  }

  // Relaxed, here and in `unite`, pairing with the barrier: any value that a word has ever held
  // leads to the same root.
  [[nodiscard]] Vertex find(Vertex v) const {
    while (true) {
      const Vertex next = std::atomic_ref(earlier_[v]).load(std::memory_order_relaxed);
      const Vertex beyond = std::atomic_ref(earlier_[next]).load(std::memory_order_relaxed);
      if (next == beyond) return next;
      std::atomic_ref(earlier_[v]).store(beyond, std::memory_order_relaxed);
      v = beyond;
    }
  }

  void unite(Vertex u, Vertex v) const {
    while ((u = find(u)) != (v = find(v))) {
      if (u < v) std::swap(u, v);
      Vertex expected = u;
      if (std::atomic_ref(earlier_[u])
              .compare_exchange_weak(expected, v, std::memory_order_relaxed)) {
        return;
      }
    }
  }

  Context& context_;
  const std::uint64_t* closed_;
  Vertex* earlier_;
};

}  // namespace

std::vector<Vertex> lay_out_components(Context& context, Forest& forest,
                                       const std::uint64_t* closed,
                                       std::span<const Vertex> initiators, ParentChoice choice,
                                       RunGrove run) {
  const Vertex n = context.graph().vertex_count();
  if (forest.size == n) return {};
  const auto words = context.buffer<Vertex>(n);
  FirstVertices firsts(context, closed, words.data());
  std::for_each(initiators.rbegin(), initiators.rend(), [&](Vertex v) { firsts.prefer(v); });
  const Buffer<Vertex> roots = firsts.list();
  const WholeComponents links{words.data(), n};
  const auto grow = [&](GroveBuilder& builder, std::span<const Vertex> some, unsigned /*worker*/) {
    for (const Vertex root : some) builder.grow(links, root, choice);
  };
  return lay_out_roots(context, forest, {roots.data(), roots.size()}, n - forest.size, n, grow,
                       run);
}

}  // namespace isthmus::detail
