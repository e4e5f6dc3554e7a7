#include <algorithm>
#include <map>
#include <set>

#include <isthmus/verify/checks.hpp>
#include <isthmus/verify/sequential.hpp>

#include "remains.hpp"
#include "support.hpp"

namespace isthmus::verify {
namespace {

/// What a scenario leaves of a connected component in which something failed.
struct Wreck {
  /// By the vertex that stands for each. Failed vertices are not among them.
  std::map<Vertex, Held> parts;
  Held whole;
};

std::vector<Remains::Positions> failed_positions(const Graph& graph, std::span<const Edge> edges,
                                                 const Scenarios& scenarios) {
  std::vector<Remains::Positions> at_vertex(scenarios.vertices.empty() ? 0 : graph.vertex_count());
  for (std::uint64_t position = 0; !at_vertex.empty() && position < edges.size(); ++position) {
    at_vertex[edges[position].u].push_back(position);
    at_vertex[edges[position].v].push_back(position);
  }
  std::vector<Remains::Positions> failed;
  for (std::size_t scenario = 0; scenario < scenarios.size(); ++scenario) {
    Outage outage = scenarios[scenario];
    for (const Vertex v : outage.vertices) {
      outage.links.insert(outage.links.end(), at_vertex.at(v).begin(), at_vertex.at(v).end());
    }
    failed.push_back(std::move(outage.links));
  }
  return failed;
}

/// Calls `visit(scenario, wrecks, remains)` for each scenario.
template <class Visit>
void for_each_scenario(const Graph& graph, std::span<const Edge> edges, const Scenarios& scenarios,
                       const ImpactOptions& options, const Visit& visit) {
  const std::vector<Held> own = held_by_vertex(graph, options);
  DisjointSets components(graph.vertex_count());
  for (const Edge edge : edges) components.join(edge.u, edge.v);
  std::vector<Held> whole(own.size());
  for (Vertex v = 0; v < own.size(); ++v) whole[components.find(v)] += own[v];

  const std::vector<Remains::Positions> failed = failed_positions(graph, edges, scenarios);
  Remains remains(edges, own);
  remains.for_each(failed, [&](std::size_t scenario) {
    const std::vector<Vertex> vertices = scenarios[scenario].vertices;
    const std::set<Vertex> gone(vertices.begin(), vertices.end());
    std::map<Vertex, Wreck> wrecks;
    for (const std::uint64_t position : failed[scenario]) {
      for (const Vertex end : {edges[position].u, edges[position].v}) {
        if (gone.contains(end)) continue;
        Wreck& wreck = wrecks[components.find(end)];
        wreck.whole = whole[components.find(end)];
        wreck.parts[remains.part_of(end)] = remains.held_by(remains.part_of(end));
      }
    }
    visit(scenario, wrecks, remains);
  });
}

bool loses_supply(const Held& part, const Held& whole) {
  return part.sources == 0 && whole.sources != 0;
}

long double heaviest_part(const Wreck& wreck) {
  long double heaviest = 0;
  for (const auto& [part, held] : wreck.parts) heaviest = std::max(heaviest, held.weight);
  return heaviest;
}

/// The segments between the links of a class, once round.
struct SegmentRing {
  SegmentRing(std::span<const Edge> class_links, const Remains& remains) {
    std::multimap<Vertex, std::size_t> links_at;
    for (std::size_t i = 0; i < class_links.size(); ++i) {
      links_at.emplace(remains.part_of(class_links[i].u), i);
      links_at.emplace(remains.part_of(class_links[i].v), i);
    }
    Vertex part = remains.part_of(class_links[0].u);
    for (std::size_t link = 0; links.size() < class_links.size();) {
      links.push_back(class_links[link]);
      part ^= remains.part_of(links.back().u) ^ remains.part_of(links.back().v);
      before.push_back(before.back());
      before.back() += remains.held_by(part);
      const auto one = links_at.lower_bound(part);
      link ^= one->second ^ std::next(one)->second;
    }
  }

  /// With `from` before `to`.
  [[nodiscard]] long double cut_off(std::size_t from, std::size_t to, bool by_sources) const {
    const Held inside = before[to] - before[from];
    const Held outside = whole() - inside;
    if (!by_sources) return std::min(inside.weight, outside.weight);
    return (loses_supply(inside, whole()) ? inside.weight : 0) +
           (loses_supply(outside, whole()) ? outside.weight : 0);
  }

  /// From each link, the inside grows and the outside shrinks, so the worst partners are next to
  /// where one stops being lost or the other begins to.
  [[nodiscard]] long double worst(bool by_sources) const {
    long double most = 0;
    for (std::size_t from = 0; from < links.size(); ++from) {
      const auto try_beside = [&](const auto& is_before_turn) {
        const std::size_t turn = std::partition_point(before.begin() + from + 1, before.end() - 1,
                                                      [&](const Held& to) {
                                                        return is_before_turn(to - before[from]);
                                                      }) -
                                 before.begin();
        for (const std::size_t to : {turn - 1, turn}) {
          if (from < to && to < links.size()) most = std::max(most, cut_off(from, to, by_sources));
        }
      };
      try_beside([&](const Held& inside) { return 2 * inside.weight <= whole().weight; });
      try_beside([&](const Held& inside) { return inside.sources == 0; });
      try_beside([&](const Held& inside) { return inside.sources < whole().sources; });
    }
    return most;
  }

  [[nodiscard]] const Held& whole() const { return before.back(); }

  std::vector<Edge> links;
  std::vector<Held> before{Held{}};  // each link, and then the whole
};

}  // namespace

void check_losses(const Graph& graph, std::span<const Edge> edges, const Scenarios& scenarios,
                  std::span<const Loss> losses, const ImpactOptions& options) {
  require(losses.size() == scenarios.size(), "each scenario needs a loss");
  const auto check = [&](std::size_t scenario, const auto& wrecks, const Remains& /*remains*/) {
    std::uint64_t splits = 0;
    long double lost = 0;
    Held touched;
    for (const auto& [component, wreck] : wrecks) {
      splits += wreck.parts.size() - 1;
      touched += wreck.whole;
      for (const auto& [part, held] : wreck.parts) {
        if (options.sources.empty() || loses_supply(held, wreck.whole)) lost += held.weight;
      }
      if (options.sources.empty()) lost -= heaviest_part(wreck);
    }
    require(losses[scenario].splits == splits, "what a scenario splits is wrong");
    require(is_about(losses[scenario].cut_off, lost, touched), "what a scenario cuts off is wrong");
  };
  for_each_scenario(graph, edges, scenarios, options, check);
}

void check_members(const Graph& graph, std::span<const Edge> edges, const Scenarios& scenarios,
                   std::span<const std::vector<Vertex>> members, const ImpactOptions& options) {
  const char* complaint = "the vertices that a scenario cuts off are wrong";
  require(members.size() == scenarios.size(), "each scenario needs its members");
  const auto check = [&](std::size_t scenario, const auto& wrecks, const Remains& remains) {
    std::map<Vertex, Vertex> listed;  // the number of members in each part
    Vertex least_next = 0;
    for (const Vertex v : members[scenario]) {
      require(v >= least_next && v < graph.vertex_count(), complaint);
      least_next = v + 1;
      ++listed[remains.part_of(v)];
    }
    for (const auto& [component, wreck] : wrecks) {
      std::size_t kept = 0;
      for (const auto& [part, held] : wreck.parts) {
        const bool is_lost = listed.contains(part);
        require(!is_lost || listed.extract(part).mapped() == held.vertices, complaint);
        if (!options.sources.empty()) {
          require(is_lost == loses_supply(held, wreck.whole), complaint);
        } else if (!is_lost) {
          require(++kept == 1 && is_about(held.weight, heaviest_part(wreck), wreck.whole),
                  complaint);
        }
      }
      require(kept == 1 || !options.sources.empty(), complaint);
    }
    require(listed.empty(), complaint);
  };
  for_each_scenario(graph, edges, scenarios, options, check);
}

void check_worst_pairs(const Graph& graph, const PairResult& result, const ImpactOptions& options) {
  const CutClasses classes = cut_classes(graph);
  require(result.pairs.size() + 1 == classes.class_offsets.size(), "each class needs a worst pair");
  const std::vector<Edge> edges = links_of(graph);
  std::vector<Remains::Positions> failed(result.pairs.size());
  const auto links_in = [&](std::size_t index) {
    return std::span(classes.links.data() + classes.class_offsets[index],
                     classes.links.data() + classes.class_offsets[index + 1]);
  };
  for (std::size_t index = 0; index < failed.size(); ++index) {
    auto next = edges.begin();
    for (const Edge link : links_in(index)) {
      next = std::lower_bound(next, edges.end(), link);
      failed[index].push_back(next++ - edges.begin());
    }
  }

  Remains remains(edges, held_by_vertex(graph, options));
  remains.for_each(failed, [&](std::size_t index) {
    const SegmentRing ring(links_in(index), remains);
    const CutPair& pair = result.pairs[index];
    const auto& links = ring.links;
    const std::size_t one = std::find(links.begin(), links.end(), pair.first) - links.begin();
    const std::size_t other =
        links.rend() - std::find(links.rbegin(), links.rend(), pair.second) - 1;
    require(one != other && std::max(one, other) < links.size(),
            "a worst pair is not of its class");
    const bool by_sources = !options.sources.empty();
    const long double lost = ring.cut_off(std::min(one, other), std::max(one, other), by_sources);
    require(is_about(pair.cut_off, lost, ring.whole()), "what a pair cuts off is wrong");
    require(is_about(lost, ring.worst(by_sources), ring.whole()), "a class has a worse pair");
  });
}

}  // namespace isthmus::verify
