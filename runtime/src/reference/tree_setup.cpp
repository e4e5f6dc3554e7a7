// What the host tells the actors of a tree run before round 0, and how it reads their trees.
#include <algorithm>
#include <atomic>
#include <cstring>
#include <new>
#include <numeric>
#include <utility>
#include <vector>

#include <isthmus/detail/parallel/trees/groves.hpp>
#include <isthmus/detail/pool/filter.hpp>
#include <isthmus/detail/reference/simulation.hpp>

#include "tree_member.hpp"

namespace isthmus::detail {
namespace {

/// A union-find for all workers, in which each set goes by its least vertex. Relaxed throughout:
/// any ancestor that a vertex ever had will do, and the barrier orders the last look.
class ConnectedParts {
 public:
  ConnectedParts(Context& context, Ranges ranges)
      : above_(context.buffer<Vertex>(context.graph().vertex_count())) {
    const Graph& graph = context.graph();
    const std::span<const Vertex> ends = graph.link_ends();
    context.for_each_chunk(0, above_.size(), kStreamGrain, [&](const Chunk& chunk) {
      std::iota(&above_[chunk.begin], above_.data() + chunk.end, static_cast<Vertex>(chunk.begin));
    });
    context.for_each_chunk(0, above_.size(), kScatterGrain, [&](const Chunk& chunk) {
      for (auto v = static_cast<Vertex>(chunk.begin); v < chunk.end; ++v) {
        const Vertex range_begins = v - v % ranges.size;
        for (auto at = graph.offsets()[v]; at < graph.offsets()[v + 1]; ++at) {
          __builtin_prefetch(&above_[ends[std::min(at + kFetchesUnderWay, ends.size() - 1)]]);
          if (ends[at] < v && ends[at] >= range_begins) join(v, ends[at]);
        }
      }
    });
  }

  [[nodiscard]] bool is_least(Vertex v) const { return above_[v] == v; }

  Vertex least_with(Vertex v) {
    for (;;) {
      const Vertex parent = above(v).load(std::memory_order_relaxed);
      const Vertex grandparent = above(parent).load(std::memory_order_relaxed);
      if (parent == grandparent) return parent;
      above(v).store(grandparent, std::memory_order_relaxed);
      v = grandparent;
    }
  }

 private:
  std::atomic_ref<Vertex> above(Vertex v) { return std::atomic_ref(above_[v]); }

  void join(Vertex a, Vertex b) {
    while ((a = least_with(a)) != (b = least_with(b))) {
      if (a < b) std::swap(a, b);
      if (above(a).compare_exchange_weak(a, b, std::memory_order_relaxed)) return;
    }
  }

  Buffer<Vertex> above_;
};

/// In each connected part of each range: the first vertex of `preferred`, or else of all.
std::vector<Vertex> initiators_of_parts(Context& context, std::span<const Vertex> preferred,
                                        Ranges ranges) {
  ConnectedParts parts(context, ranges);
  const std::vector<Vertex> least = filter(
      context, context.graph().vertex_count(),
      choose_where([&parts](Vertex v) { return parts.is_least(v); }), [](Vertex v) { return v; });
  std::vector<Vertex> initiators = least;
  // Backwards, so that the first of a part is written last.
  for (auto v = preferred.rbegin(); v != preferred.rend(); ++v) {
    initiators[std::ranges::lower_bound(least, parts.least_with(*v)) - least.begin()] = *v;
  }
  return initiators;
}

}  // namespace

Forest lay_out_forest(Context& context, Starters members, FunctionRef<Vertex(Vertex)> parent_of) {
  return lay_out_known_forest(context, members, parent_of,
                              [](const Grove& /*grove*/, unsigned /*worker*/) {});
}

TreeProtocol::TreeProtocol(Context& context, std::span<const TreeHandlers* const> phases,
                           NodePattern node)
    : context_(context),
      rows_(route_of(context.graph())),
      phases_(phases),
      lanes_(context.threads()) {
  context.ledger().enter(phases.front()->about.rules.name);
  std::size_t longest = Envelope::kRoom;
  for (const TreeHandlers* const phase : phases) {
    const auto& about = phase->about;
    const std::size_t size = about.rules.message_bytes;
    if (about.step == TreeStep::post || about.hears) letter_size_ = std::max(letter_size_, size);
    if (about.tells_by_siblings && !rules_.empty()) {
      letter_size_ = std::max<std::size_t>(letter_size_, rules_.back().message_bytes);
    }
    longest = std::max(longest, size);
    rules_.push_back(about.rules);
  }
  for (Lane& lane : lanes_) lane.message.resize(longest + kCacheLine);  // a line to itself

  const Graph& graph = context.graph();
  member_offset_ = round_up(node.size, alignof(Member));
  record_size_ = round_up(member_offset_ + sizeof(Member) + longest,
                          std::max(node.alignment, alignof(Member)));
  records_ = context.buffer<std::byte>(graph.vertex_count() * record_size_);
  roles_ = context.buffer<LinkRole>(graph.link_ends().size());
  letters_ = context.buffer<std::byte>(graph.link_ends().size() * letter_size_);
  const std::uint8_t phase = phases.front()->about.step == TreeStep::search ? 0 : Member::kInNoTree;
  context.for_each_chunk(0, graph.vertex_count(), kStreamGrain / 4, [&](const Chunk& chunk) {
    for (auto v = static_cast<Vertex>(chunk.begin); v < chunk.end; ++v) {
      std::memcpy(this->node(v), node.bytes, node.size);
      new (&member(v)) Member{.phase = phase};
    }
  });
}

TreeProtocol::~TreeProtocol() = default;

Forest TreeProtocol::grow(std::span<const Vertex> initiators, Ranges ranges) {
  const Graph& graph = context_.graph();
  member_count_ = graph.vertex_count();
  // Until the search says otherwise, every link within the range is a cross link.
  context_.for_each_chunk(0, member_count_, kScatterGrain, [&](const Chunk& chunk) {
    for (auto v = static_cast<Vertex>(chunk.begin); v < chunk.end; ++v) {
      const Vertex range_begins = v - v % ranges.size;
      LinkRole* role = roles_.data() + rows_.offsets[v];
      Link inside = 0;
      for (const Vertex w : graph.neighbours(v)) {
        const bool is_inside = w >= range_begins && w - range_begins < ranges.size;
        *role++ = is_inside ? LinkRole::cross : LinkRole::outside;
        inside += is_inside ? 1 : 0;
      }
      member(v).cross_links = inside;
      member(v).is_on_rim = inside < graph.degree(v);
    }
  });
  const std::vector<Vertex> roots = initiators_of_parts(context_, initiators, ranges);
  simulate(context_, *this, {roots, roots.size()});
  return lay_out_forest(context_, context_.everyone(), [&](Vertex v) { return member(v).parent; });
}

void TreeProtocol::run_on(const Forest& forest) {
  member_count_ = forest.size;
  const auto root_of = context_.buffer(context_.graph().vertex_count(), kNoVertex);
  for (Slot slot = 0; slot < forest.size; ++slot) {
    const Vertex v = forest.vertex[slot];
    const Vertex parent = forest.vertex[forest.parent[slot]];
    root_of[v] = parent == v ? v : root_of[parent];
    member(v).parent = parent == v ? kNoVertex : parent;
  }
  const std::vector<Vertex> starters =
      filter(context_, context_.graph().vertex_count(),
             choose_where([&root_of](Vertex v) { return root_of[v] != kNoVertex; }),
             [](Vertex v) { return v; });
  context_.for_each_chunk(0, starters.size(), kScatterGrain / 4, [&](const Chunk& chunk) {
    for (auto at = chunk.begin; at < chunk.end; ++at) learn_links(starters[at], root_of.data());
  });
  simulate(context_, *this, {starters, starters.size()});
}

void TreeProtocol::learn_links(Vertex v, const Vertex* root_of) {
  Member& me = member(v);
  me.phase = 0;
  LinkRole* role = roles_.data() + rows_.offsets[v];
  Vertex previous = kNoVertex;
  for (const Vertex w : context_.graph().neighbours(v)) {
    const bool is_first_copy = w != std::exchange(previous, w);
    if (root_of[w] != root_of[v]) {
      *role++ = LinkRole::outside;
      me.is_on_rim = true;
    } else if (is_first_copy && member(w).parent == v) {
      *role++ = LinkRole::child;
      ++me.children;
    } else {
      *role++ = LinkRole::cross;
      me.cross_links += is_first_copy && w == me.parent ? 0 : 1;
    }
  }
}

}  // namespace isthmus::detail
