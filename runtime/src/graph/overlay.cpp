#include <isthmus/overlay.hpp>

#include <atomic>
#include <stdexcept>
#include <string>

#include <isthmus/detail/graph/rows.hpp>

namespace isthmus {
namespace {

using detail::Chunk;

struct KeptLink {
  Edge outer;
  Edge inner;
};

/// The distinct ports, ascending, each with its vertex in the overlay.
class PortTable {
 public:
  PortTable(detail::Context& context, std::span<const Port> ports, const detail::RankedSet& groups)
      : graph_(context.graph()),
        set_(context, ports.size(),
             [&](std::size_t index) {
               if (ports[index].vertex >= graph_.vertex_count())
                 context.require_vertex(ports[index].vertex);
               return ports[index].vertex;
             }),
        vertices_(context.buffer<Vertex>(set_.size())),
        owners_(context.buffer<Vertex>(set_.size())) {
    set_.list(context, vertices_.data());
    const auto for_each_port = [&](const auto& visit) {
      context.for_each_chunk(0, ports.size(), detail::kScatterGrain, [&](const Chunk& chunk) {
        for (const Port port : ports.subspan(chunk.begin, chunk.end - chunk.begin)) {
          visit(port.vertex, owners_[set_.rank(port.vertex)], groups.rank(port.group));
        }
      });
    };
    // Relaxed, pairing with the barrier: a port that is listed twice is written twice.
    for_each_port([](Vertex /*v*/, Vertex& owner, Vertex group) {
      std::atomic_ref(owner).store(group, std::memory_order_relaxed);
    });
    if (set_.size() == ports.size()) return;
    for_each_port([](Vertex v, Vertex owner, Vertex group) {
      if (owner == group) return;
      throw std::invalid_argument("vertex " + std::to_string(v) + " is a port of two groups");
    });
  }

  [[nodiscard]] std::size_t size() const { return set_.size(); }

  /// The links from these ports to later ones of other groups.
  [[nodiscard]] std::vector<KeptLink> links_from(const Chunk& chunk) const {
    const std::uint64_t* const offsets = graph_.offsets().data();
    std::size_t ends = 0;
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
      __builtin_prefetch(graph_.link_ends().data() + offsets[vertices_[index]]);
      ends += graph_.degree(vertices_[index]);
    }
    // Two loops, as no branch could guess which links are kept.
    std::vector<KeptLink> links(ends);
    std::size_t count = 0;
    for (std::size_t index = chunk.begin; index < chunk.end; ++index) {
      const Vertex u = vertices_[index];
      for (const Vertex v : graph_.neighbours(u)) {
        links[count] = {{u, v}, {owners_[index], 0}};
        count += (v > u) & set_.contains(v);
      }
    }
    std::size_t kept = 0;
    for (KeptLink link : std::span(links).first(count)) {
      link.inner.v = owners_[set_.rank(link.outer.v)];
      links[kept] = link;
      kept += link.inner.u != link.inner.v;
    }
    return {links.data(), links.data() + kept};
  }

 private:
  const Graph& graph_;
  detail::RankedSet set_;
  detail::Buffer<Vertex> vertices_;
  detail::Buffer<Vertex> owners_;
};

}  // namespace

Overlay::Overlay(detail::Context& context, std::span<const Port> ports,
                 std::span<const Edge> virtual_links)
    : groups_(context, ports.size() + 2 * virtual_links.size(),
              [&](std::size_t index) {
                const std::size_t end = index - ports.size();
                const Vertex group = index < ports.size() ? ports[index].group
                                     : end % 2 == 0       ? virtual_links[end / 2].u
                                                          : virtual_links[end / 2].v;
                if (group >= context.graph().vertex_count()) context.require_vertex(group);
                return group;
              }),
      names_(context.buffer<Vertex>(groups_.size())) {
  constexpr std::size_t kGrain = detail::kRowsInPiece;
  groups_.list(context, names_.data());
  const PortTable table(context, ports, groups_);
  std::vector<std::size_t> places(detail::chunk_count(table.size(), kGrain) + 1);
  std::vector<std::vector<KeptLink>> found(places.size() - 1);
  context.for_each_chunk(0, table.size(), kGrain, [&](const Chunk& chunk) {
    found[chunk.index] = table.links_from(chunk);
    places[chunk.index + 1] = found[chunk.index].size();
  });
  std::partial_sum(places.begin(), places.end(), places.begin());
  links_ = context.buffer<Edge>(places.back());
  const auto edges = context.buffer<Edge>(places.back() + virtual_links.size());
  context.for_each_chunk(0, virtual_links.size(), kGrain, [&](const Chunk& chunk) {
    for (std::size_t at = chunk.begin; at < chunk.end; ++at) {
      edges[links_.size() + at] = {vertex_of(virtual_links[at].u), vertex_of(virtual_links[at].v)};
    }
  });
  context.for_each_chunk(0, found.size(), 1, [&](const Chunk& chunk) {
    std::size_t place = places[chunk.index];
    for (const KeptLink link : found[chunk.index]) {
      links_[place] = link.outer;
      edges[place++] = link.inner;
    }
  });
  graph_ = detail::build_rows(context.workers(), groups_.size(), {edges.data(), edges.size()},
                              detail::LinkCount::sum)
               .into_graph();
}

}  // namespace isthmus
