// Each member's word names its parent, so an actor finds its children along its own links.
#include <bit>
#include <stdexcept>
#include <string>

#include "lay_out_roots.hpp"

namespace isthmus::detail {
namespace {

/// The slots of one tree's vertices. It is the worker's own: marks in an array of all vertices
/// would have their cache lines travel between the cores.
class alignas(kCacheLine) TreeIndex {
 public:
  void fill(SlotRange tree, const Vertex* vertex) {
    const std::size_t size = std::bit_ceil(std::size_t{4} * (tree.end - tree.begin));
    shift_ = 32 - static_cast<unsigned>(std::countr_zero(size));
    slots_.assign(size, kOutsideTree);
    vertex_ = vertex;
    for (Slot slot = tree.begin; slot < tree.end; ++slot) entry_of(vertex[slot]) = slot;
  }

  Slot& entry_of(Vertex v) {
    std::size_t at = v * 0x9e3779b1U >> shift_;
    while (slots_[at] != kOutsideTree && vertex_[slots_[at]] != v)
      at = (at + 1) & (slots_.size() - 1);
    return slots_[at];
  }

 private:
  std::vector<Slot> slots_;
  const Vertex* vertex_ = nullptr;
  unsigned shift_ = 0;
};

struct NamedParents {
  const Vertex* words;
  TreeIndex* index;

  [[nodiscard]] bool is_child(Vertex v, Vertex w, bool is_repeat) const {
    return (words[w] == v) & !is_repeat;
  }
  void place(Vertex /*w*/, Slot /*slot*/, bool /*is_child*/) const {}
  [[nodiscard]] auto finder(SlotRange tree, const Vertex* vertex) const {
    index->fill(tree, vertex);
    return [&slots = *index](Vertex w) { return slots.entry_of(w); };
  }
  static std::size_t room() { return kLargestLoneTree; }
};

/// Lays out a large tree level by level, with all workers.
class SharedLayout {
 public:
  SharedLayout(Context& context, Forest& forest, const Vertex* parents)
      : context_(context), forest_(forest), parents_(parents), found_(context.threads()) {}

  void add_tree(Vertex root) {
    Slot begin = forest_.size++;
    forest_.vertex[begin] = root;
    forest_.parent[begin] = begin;
    forest_.schedule.add_root(begin);
    std::uint32_t height = 0;
    for (Slot end = forest_.size;; begin = std::exchange(end, forest_.size), ++height) {
      add_children(begin, end);
      if (forest_.size == end) break;
      forest_.schedule.add_level(forest_.size);
    }
    forest_.schedule.end_tree();
    forest_.count_trees(1, height);
  }

 private:
  struct Child {
    Vertex vertex;
    Slot parent;
  };
  struct alignas(kCacheLine) Found {
    PageArray<Child> children;
    std::vector<Slot> hubs;
  };

  void add_children(Slot begin, Slot end) {
    constexpr std::size_t kGrain = kScatterGrain / 8;
    context_.for_each_chunk(begin, end, kGrain, [&](const Chunk& chunk) { add_children(chunk); });
    for (Found& found : std::span(found_).first(end - begin > kGrain ? found_.size() : 1)) {
      for (const Slot hub : found.hubs) add_children_of_hub(hub);
      found.hubs.clear();
    }
  }

  void add_children(const Chunk& chunk) {
    const Graph& graph = context_.graph();
    const Vertex* const vertex = forest_.vertex.data();
    const Vertex* const parents = parents_;
    auto& [children, hubs] = found_[chunk.worker];
    std::size_t count = 0;
    for (auto slot = static_cast<Slot>(chunk.begin); slot < chunk.end; ++slot) {
      const auto ahead = [&](std::size_t slots) {
        return vertex[std::min(slot + slots, chunk.end - 1)];
      };
      __builtin_prefetch(graph.offsets().data() + ahead(12));
      __builtin_prefetch(graph.neighbours(ahead(6)).data());
      const Vertex v = vertex[slot];
      const auto row = graph.neighbours(v);
      if (row.size() > kHubDegree) {
        hubs.push_back(slot);
        continue;
      }
      children.resize(count + row.size());
      Child* const found = children.data();
      Vertex previous = kNoVertex;
      for (const Vertex w : row) {
        found[count] = {w, slot};
        count += (parents[w] == v) & (w != std::exchange(previous, w));
      }
    }
    // Relaxed, pairing with the barrier: nobody reads the new slots before then.
    const Slot first = std::atomic_ref(forest_.size)
                           .fetch_add(static_cast<Slot>(count), std::memory_order_relaxed);
    for (std::size_t index = 0; index < count; ++index) {
      forest_.vertex[first + index] = children[index].vertex;
      forest_.parent[first + index] = children[index].parent;
    }
  }

  void add_children_of_hub(Slot hub) {
    const Vertex v = forest_.vertex[hub];
    const auto row = context_.graph().neighbours(v);
    const auto children = collect_vertices(
        context_, row.size(), kScatterGrain, [&](const Chunk& chunk, const auto& visit) {
          for (std::size_t at = chunk.begin; at < chunk.end; ++at) {
            if (parents_[row[at]] == v && (at == 0 || row[at - 1] != row[at])) visit(row[at]);
          }
        });
    context_.for_each_chunk(0, children.size(), kStreamGrain, [&](const Chunk& chunk) {
      const std::size_t count = chunk.end - chunk.begin;
      std::copy_n(&children[chunk.begin], count, &forest_.vertex[forest_.size + chunk.begin]);
      std::fill_n(&forest_.parent[forest_.size + chunk.begin], count, hub);
    });
    forest_.size += static_cast<Slot>(children.size());
  }

  Context& context_;
  Forest& forest_;
  const Vertex* parents_;
  std::vector<Found> found_;
};

[[noreturn]] void refuse_forest(const Graph& graph, Starters members,
                                FunctionRef<Vertex(Vertex)> parent_of, std::size_t placed) {
  for (std::size_t index = 0; index < members.size; ++index) {
    const Vertex parent = parent_of(members[index]);
    const auto row = graph.neighbours(members[index]);
    if (parent == kNoVertex || std::binary_search(row.begin(), row.end(), parent)) continue;
    throw std::invalid_argument("vertex " + std::to_string(members[index]) +
                                " has no link to its parent " + std::to_string(parent));
  }
  throw std::invalid_argument(
      "the parents form no forest: " + std::to_string(members.size - placed) +
      " vertices never reach a root");
}

}  // namespace

Forest lay_out_known_forest(Context& context, Starters members,
                            FunctionRef<Vertex(Vertex)> parent_of, RunGrove run) {
  const Vertex n = context.graph().vertex_count();
  Forest forest{context.buffer<Vertex>(members.size), context.buffer<Slot>(members.size)};
  Buffer<Vertex> parents =
      members.size == n ? context.buffer<Vertex>(n) : context.take_blank_words();
  context.for_each_chunk(0, members.size, kScatterGrain, [&](const Chunk& chunk) {
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
      const Vertex v = members[index];
      const Vertex parent = parent_of(v);
      // No vertex is its own neighbour, so that stands for any parent that cannot be one.
      parents[v] = parent < n || parent == kNoVertex ? parent : v;
    }
  });
  const auto roots = collect_vertices(
      context, members.size, kStreamGrain, [&](const Chunk& chunk, const auto& visit) {
        for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
          if (parents[members[index]] == kNoVertex) visit(members[index]);
        }
      });

  std::vector<TreeIndex> indexes(context.threads());
  const auto grow = [&](GroveBuilder& builder, std::span<const Vertex> some, unsigned worker) {
    builder.grow_together(NamedParents{parents.data(), &indexes[worker]}, some);
  };
  const auto large_roots = lay_out_roots(context, forest, {roots.data(), roots.size()},
                                         members.size, static_cast<Slot>(members.size), grow, run);
  SharedLayout shared(context, forest, parents.data());
  for (const Vertex root : large_roots) shared.add_tree(root);
  for (const SlotRange grove : forest.groves) forest.size += grove.end - grove.begin;
  if (forest.size != members.size) refuse_forest(context.graph(), members, parent_of, forest.size);

  if (members.size < n) {
    context.for_each_chunk(0, members.size, kStreamGrain, [&](const Chunk& chunk) {
      for (std::size_t at = chunk.begin; at < chunk.end; ++at) parents[members[at]] = kNoVertex;
    });
    context.keep_blank_words(std::move(parents));
  }
  return forest;
}

}  // namespace isthmus::detail
