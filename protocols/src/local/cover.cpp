// Result: a sparse neighbourhood cover.
// Method: layers of clusters, in which every vertex is needy until one holds its whole ball.
#include <isthmus/cover.hpp>

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include <isthmus/network.hpp>

#include "local/cover_layer.hpp"

namespace isthmus {
namespace {

using protocols::Layer;
using protocols::Membership;

constexpr std::size_t kNoHome = ~std::size_t{0};

/// A member with a link to another cluster, or to no member at all, is on the rim.
struct FindRim {
  static constexpr auto name = "cover";
  using Mailbox = mailbox::Post;
  using Message = Vertex;

  Layer layer;

  void start(auto& self) const { self.broadcast(self.state().centre); }

  void receive(auto& self, Inbox<Message> centres) const {
    if (self.state().member_in != layer) return;
    Link inside = 0;
    for (const auto& letter : centres) inside += letter.message == self.state().centre;
    self.state().is_on_rim = inside < self.degree();
  }
};

void record_layer(Cover& cover, Layer layer, const std::vector<Vertex>& members,
                  std::span<const Membership> actors) {
  std::vector<std::size_t> cluster_of_centre(actors.size());
  for (const Vertex v : members) {
    if (actors[v].centre != v) continue;
    cluster_of_centre[v] = cover.clusters.size();
    cover.clusters.push_back({v, layer - 1U, {}});
  }
  for (const Vertex v : members) {
    const std::size_t cluster = cluster_of_centre[actors[v].centre];
    cover.clusters[cluster].members.push_back(v);
    if (!actors[v].is_near_rim) cover.home[v] = std::min(cover.home[v], cluster);
  }
}

}  // namespace

Cover build_cover(Engine& engine, const Graph& graph, std::uint32_t radius,
                  const RunOptions& options) {
  if (radius == 0) throw std::invalid_argument("a cover needs a radius of at least 1");
  Network<Membership> network(engine, graph, options);
  const protocols::CoverSchedule schedule(radius, std::uint64_t{4} * radius, radius,
                                          graph.vertex_count());
  Cover cover;
  cover.home.assign(graph.vertex_count(), kNoHome);
  std::vector<Vertex> needy(graph.vertex_count());
  std::iota(needy.begin(), needy.end(), 0);
  for (Layer layer = 1; !needy.empty(); ++layer) {
    const auto all_are_needy = [layer](const auto& /*self*/) { return layer == 1; };
    const std::vector<Vertex> members = protocols::grow_clusters(
        network, protocols::Invite<decltype(all_are_needy)>{schedule, layer, all_are_needy}, needy);
    const std::uint64_t next_round = network.round() + 1;
    network.run(FindRim{layer}, members);
    network.wait_until(next_round);
    protocols::warn_near_rim(engine, network, schedule, layer, members);
    record_layer(cover, layer, members, network.states());
    needy = protocols::those_of(
        engine, needy, [actors = network.states()](Vertex v) { return actors[v].is_near_rim; });
  }
  cover.stats = network.statistics();
  return cover;
}

Cover build_cover(const Graph& graph, std::uint32_t radius, const RunOptions& options) {
  Engine engine;
  return build_cover(engine, graph, radius, options);
}

}  // namespace isthmus
