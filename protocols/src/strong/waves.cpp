// Result: strong components.
// Method: two waves from one pivot take the giant component, if there is one. The rest is trimmed,
// and split by waves from many pivots at once, until nothing is left. Colours are random, so in any
// numbering each pass is expected to halve the actors that can reach a given one. Where colours
// would be slower than a token, as on what is left of a long chain, the token walks instead.
// Source: Slota, Rajamanickam and Madduri's Multistep method, with Orzan's colouring.
#include <algorithm>
#include <utility>

#include <isthmus/host.hpp>

#include "strong/methods.hpp"
#include "strong/pivots.hpp"
#include "strong/remainder.hpp"
#include "strong/trimming.hpp"

namespace isthmus::protocols {
namespace {

// The first vertex with the most ways through it.
Vertex choose_pivot(Engine& engine, const Digraph& digraph) {
  constexpr std::size_t kRange = 16384;
  const auto ways = [&](Vertex v) {
    return digraph.predecessors(v).size() * digraph.successors(v).size();
  };
  std::vector<Vertex> best(digraph.graph().vertex_count() / kRange + 1, 0);
  const auto search = [&](std::size_t begin, std::size_t end) {
    std::size_t most = 0;
    for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
      if (ways(v) <= most) continue;
      most = ways(v);
      best[begin / kRange] = v;
    }
  };
  host::for_each_range(engine, digraph.graph().vertex_count(), search, kRange);
  return *std::max_element(best.begin(), best.end(),
                           [&](Vertex a, Vertex b) { return ways(a) < ways(b); });
}

void take_giant(Engine& engine, Network<>& outer, Remainder& rest, std::span<Vertex> component) {
  const Digraph& digraph = rest.digraph();
  Network<Reached> network(outer, digraph.graph());
  const Vertex pivot = choose_pivot(engine, digraph);
  network.run_along(digraph, PivotWave{Reached::never, Reached::forwards}, {pivot});
  network.run_along(digraph.reversed(), PivotWave{Reached::forwards, Reached::both_ways}, {pivot});

  const Reached* const reached = network.states().data();
  const auto is_member = [=](std::size_t v) { return reached[v] == Reached::both_ways; };
  // A small component is not worth a new network: it will be found again.
  if (host::sum(engine, rest.size(), is_member) <= rest.size() / 16) return;
  const auto least =
      static_cast<Vertex>(std::find(reached, reached + pivot, Reached::both_ways) - reached);
  host::for_each(engine, rest.size(),
                 [=](std::size_t v) { component[v] = is_member(v) ? least : component[v]; });
  rest.narrow(
      engine, [=](std::size_t v) { return !is_member(v); },
      [=](Vertex u, Vertex v) { return reached[u] == reached[v]; });
}

// Taking sources away makes no new sink, nor the other way round, so one run each way is enough.
void trim(Engine& engine, Network<>& outer, Remainder& rest) {
  const Digraph& digraph = rest.digraph();
  Network<ArcsLeft> network(outer, digraph.graph());
  ArcsLeft* const arcs = network.states().data();
  host::for_each(engine, rest.size(), [&](std::size_t index) {
    const auto v = static_cast<Vertex>(index);
    arcs[v] = {static_cast<Link>(digraph.predecessors(v).size()),
               static_cast<Link>(digraph.successors(v).size())};
  });
  network.run_along(digraph, Trim{&ArcsLeft::in},
                    network.select([](ArcsLeft left) { return (left.in == 0) & (left.out > 0); }));
  network.run_along(digraph.reversed(), Trim{&ArcsLeft::out},
                    network.select([](ArcsLeft left) { return (left.out == 0) & (left.in > 0); }));

  const auto stays = [=](std::size_t v) { return !arcs[v].has_left(); };
  if (host::sum(engine, rest.size(), stays) == rest.size()) return;
  rest.narrow(engine, stays, [](Vertex /*u*/, Vertex /*v*/) { return true; });
}

void split_by_colour(Engine& engine, Network<>& outer, Remainder& rest, std::uint64_t draw,
                     std::span<Vertex> component) {
  const Digraph& digraph = rest.digraph();
  Network<Coloured> network(outer, digraph.graph());
  const Coloured* const actors = network.states().data();
  const auto as_vertex = [](std::size_t v) { return static_cast<Vertex>(v); };
  const auto pivot_of = [=](std::size_t v) { return static_cast<Vertex>(actors[v].colour); };
  network.run_along(digraph, SpreadColours{draw});
  network.run_along(
      digraph.reversed(), ReturnColours{},
      host::filter(
          engine, rest.size(), [=](std::size_t v) { return pivot_of(v) == v; }, as_vertex));

  const std::vector<Vertex> members = host::filter(
      engine, rest.size(), [=](std::size_t v) { return actors[v].reaches_pivot; }, as_vertex);
  const host::Groups groups = host::group_equal(
      engine, static_cast<Vertex>(members.size()),
      [&](Vertex at) { return host::scramble(pivot_of(members[at])); },
      [&](Vertex a, Vertex b) { return pivot_of(members[a]) == pivot_of(members[b]); });
  host::for_each(engine, members.size(), [&](std::size_t at) {
    component[rest.vertex_of(members[at])] = rest.vertex_of(members[groups.leader[at]]);
  });
  rest.narrow(
      engine, [=](std::size_t v) { return !actors[v].reaches_pivot; },
      [=](Vertex u, Vertex v) { return pivot_of(u) == pivot_of(v); });
}

// Waves that are long and thin share nothing among threads, and cost log² n times what a token
// does.
bool is_chain(const Remainder& rest, std::uint64_t rounds) {
  constexpr std::uint64_t kLong = 1024;
  constexpr std::uint64_t kArcsEachRound = 256;
  return rounds >= kLong && rest.digraph().arc_count() / rounds < kArcsEachRound;
}

// A deep graph that neither the pivot nor trimming has halved holds long ways between its
// components, along which colours overtake each other again and again.
bool is_deep_and_whole(const Remainder& rest, std::uint32_t height, std::uint64_t arcs) {
  constexpr std::uint32_t kDeep = 256;
  return height >= kDeep && rest.digraph().arc_count() > arcs / 2;
}

// Whatever the shape, no pass begins once the passes have cost as much as the token would.
bool has_overspent(std::uint64_t messages, std::uint64_t arcs) {
  constexpr std::uint64_t kMessagesForEachArc = 16;
  return messages > kMessagesForEachArc * arcs;
}

void walk_the_rest(Engine& engine, Network<>& outer, const Remainder& rest,
                   std::span<Vertex> component) {
  const host::Scratch<Vertex> least(engine, rest.size());
  label_by_token(engine, outer, rest.digraph(), least.span());
  host::for_each(engine, rest.size(),
                 [&](std::size_t v) { component[rest.vertex_of(v)] = rest.vertex_of(least[v]); });
}

}  // namespace

std::uint64_t label_by_waves(Engine& engine, Network<>& outer, Digraph digraph,
                             std::span<Vertex> component) {
  const auto [connected_components, height] = [&] {
    const auto trees = span_components(outer, digraph.graph());
    return std::pair(trees.count(), trees.height());
  }();
  const std::uint64_t arcs = digraph.arc_count();
  host::for_each(engine, component.size(),
                 [=](std::size_t v) { component[v] = static_cast<Vertex>(v); });
  Remainder rest(std::move(digraph));
  std::uint64_t began = outer.round();
  if (rest.size() > 0) take_giant(engine, outer, rest, component);
  for (std::uint64_t pass = 0; rest.digraph().arc_count() > 0; ++pass) {
    trim(engine, outer, rest);
    if (rest.size() == 0) break;
    if (is_chain(rest, outer.round() - began) || is_deep_and_whole(rest, height, arcs) ||
        has_overspent(outer.messages(), arcs)) {
      walk_the_rest(engine, outer, rest, component);
      break;
    }
    began = outer.round();
    split_by_colour(engine, outer, rest, pass, component);
  }
  return connected_components;
}

}  // namespace isthmus::protocols
