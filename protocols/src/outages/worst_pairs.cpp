// Result: for each class of 2-edge cuts, the two links that together cut off most.
// Method: the links of a class part their component into a ring of segments, and any two of them
// into two arcs. The subtree under each link gives its place on the ring, and two pointers find the
// heaviest arc that is lost.
#include <algorithm>
#include <bit>
#include <optional>
#include <vector>

#include <isthmus/host.hpp>
#include <isthmus/outages.hpp>

#include "outages/listed_links.hpp"
#include "outages/subtree_loads.hpp"
#include "regions/level.hpp"

namespace isthmus {
namespace protocols {
namespace {

struct ClassMember {
  Vertex leader;
  /// The lower end of a tree link.
  Vertex child;
};

struct RankedClass {
  CutPair worst;
  Edge least_link;
};

/// One class. It keeps its memory for the next.
class Ring {
 public:
  Ring(std::span<const TreeVertex> forest, const SubtreeLoads& loads)
      : forest_(forest), loads_(loads) {}

  /// The tree links all lie on the cycle of one cross link: up one leg, and down another.
  void arrange(std::span<const ClassMember> members, std::optional<Edge> cross_link) {
    const TreeVertex* first_leg = &forest_[members[0].child];
    for (const ClassMember member : members) {
      if (forest_[member.child].first < first_leg->first) first_leg = &forest_[member.child];
    }
    whole_ = loads_.under(forest_[first_leg->root]);
    stops_.clear();
    for (const auto [leader, child] : members) {
      const TreeVertex& top = forest_[child];
      const Sum below = loads_.under(top);
      stops_.push_back({first_leg->is_ancestor_of(top.first) ? below : whole_ - below,
                        0,
                        {std::min(child, top.parent), std::max(child, top.parent)}});
    }
    if (cross_link) stops_.push_back({whole_, 0, *cross_link});
    std::sort(stops_.begin(), stops_.end(),
              [](const Stop& a, const Stop& b) { return a.behind.vertices < b.behind.vertices; });
  }

  /// Ties go to the least links, so that the answer does not depend on the tree.
  RankedClass rank() {
    if (stops_.size() == 2) {
      const auto [least, other] = std::minmax(stops_[0].link, stops_[1].link);
      return {{least, other, loads_.to_double(cut_off(stops_[0], stops_[1]))}, least};
    }
    sweep();
    std::reverse(stops_.begin(), stops_.end());
    for (Stop& stop : stops_) stop.behind = whole_ - stop.behind;
    sweep();

    const Stop* first = stops_.data();
    Edge least = first->link;
    for (const Stop& stop : stops_) {
      least = std::min(least, stop.link);
      if (stop.most > first->most || (stop.most == first->most && stop.link < first->link)) {
        first = &stop;
      }
    }
    Edge second{kNoVertex, kNoVertex};
    for (const Stop& stop : stops_) {
      if (&stop == first || cut_off(*first, stop) != first->most) continue;
      second = std::min(second, stop.link);
    }
    return {{first->link, second, loads_.to_double(first->most)}, least};
  }

 private:
  using Sum = SubtreeLoads::Sum;
  using Weight = SubtreeLoads::Weight;

  struct Stop {
    Sum behind;   // from the start of the ring
    Weight most;  // that it cuts off with any other
    Edge link;
  };

  [[nodiscard]] Sum arc(const Stop& from, const Stop& to) const {
    return &from < &to ? to.behind - from.behind : whole_ - (from.behind - to.behind);
  }

  [[nodiscard]] bool is_lost(const Sum& arc) const {
    if (loads_.has_sources()) return arc.sources == 0 && whole_.sources != 0;
    return arc.weight <= whole_.weight - arc.weight;
  }

  [[nodiscard]] Weight cut_off(const Stop& a, const Stop& b) const {
    const Sum one = arc(a, b);
    const Sum other = whole_ - one;
    return is_lost(one) ? one.weight : (is_lost(other) ? other.weight : 0);
  }

  /// Raises each `most` to the longest lost arc that starts there.
  void sweep() {
    const std::size_t size = stops_.size();
    const auto stop = [&](std::size_t at) -> Stop& { return stops_[at < size ? at : at - size]; };
    for (std::size_t from = 0, to = 0; from < size; ++from) {
      to = std::max(to, from);
      while (to + 1 < from + size && is_lost(arc(stop(from), stop(to + 1)))) ++to;
      if (to != from) stop(from).most = std::max(stop(from).most, arc(stop(from), stop(to)).weight);
    }
  }

  std::span<const TreeVertex> forest_;
  const SubtreeLoads& loads_;
  Sum whole_;
  std::vector<Stop> stops_;
};

/// Cross links all differ in their labels, so a class has at most one, and the label names it.
std::optional<Edge> cross_link_with(Label label, const LinkLabels& labels, const Graph& graph) {
  if (!labels.names_ends(label)) return std::nullopt;
  const Edge ends = labels.ends_of(label);
  if (ends.u >= ends.v || ends.v >= graph.vertex_count()) return std::nullopt;
  const std::span<const Vertex> row = graph.neighbours(ends.u);
  return std::binary_search(row.begin(), row.end(), ends.v) ? std::optional(ends) : std::nullopt;
}

/// The tree links that share their label with another link, class by class.
std::vector<ClassMember> members_of_classes(Engine& engine, const Graph& graph,
                                            std::span<const TreeVertex> forest,
                                            const LinkLabels& labels) {
  const host::Groups groups = host::group_equal(
      engine, graph.vertex_count(), [&](Vertex v) { return forest[v].label.low; },
      [&](Vertex a, Vertex b) { return forest[a].label == forest[b].label; });
  std::vector<ClassMember> members = host::filter(
      engine, forest.size(),
      [&](std::size_t v) {
        if (groups.leader[v] != v || groups.has_followers[v] != 0) {
          return !forest[v].label.is_zero();
        }
        return cross_link_with(forest[v].label, labels, graph).has_value();
      },
      [&](std::size_t v) {
        return ClassMember{groups.leader[v], static_cast<Vertex>(v)};
      });
  host::sort_by_key(engine, members, forest.size(), [](ClassMember at) { return at.leader; });
  return members;
}

PairResult run_worst_pairs(Engine& engine, const Graph& graph, const OutageOptions& options) {
  constexpr std::size_t kClassGrain = 2048;
  Level level(engine, graph, Plan::of(options));
  const host::Scratch<TreeVertex> forest(engine, graph.vertex_count());
  const ForestSummary summary = label_forest(level, forest.span());
  const SubtreeLoads loads(engine, forest.span(), summary.numbered, options.impact);
  const LinkLabels labels(options.run.seed);
  const std::vector<ClassMember> members = members_of_classes(engine, graph, forest.span(), labels);
  const std::vector<std::size_t> starts = host::filter(
      engine, members.size() + 1,
      [&](std::size_t at) {
        return at == 0 || at == members.size() || members[at].leader != members[at - 1].leader;
      },
      [](std::size_t at) { return at; });

  host::Scratch<RankedClass> classes(engine, starts.size() - 1);
  const auto rank_classes = [&](std::size_t begin, std::size_t end) {
    Ring ring(forest.span(), loads);
    for (std::size_t at = begin; at < end; ++at) {
      const std::span own(members.data() + starts[at], members.data() + starts[at + 1]);
      ring.arrange(own, cross_link_with(forest[own[0].child].label, labels, graph));
      classes[at] = ring.rank();
    }
  };
  host::for_each_range(engine, classes.size(), rank_classes, kClassGrain);
  const auto bits = static_cast<unsigned>(std::bit_width(graph.vertex_count()));
  host::sort_by_key(engine, classes, std::uint64_t{graph.vertex_count()} << bits,
                    [bits](const RankedClass& ranked) {
                      return std::uint64_t{ranked.least_link.u} << bits | ranked.least_link.v;
                    });

  PairResult result{host::make_vector<CutPair>(engine, classes.size())};
  host::for_each(engine, classes.size(),
                 [&](std::size_t at) { result.pairs[at] = classes[at].worst; });
  result.connected_component_count = summary.tree_count;
  result.bridge_count =
      host::sum(engine, forest.size(),
                [&](std::size_t v) { return forest[v].label.is_zero() ? 1U : 0U; }) -
      summary.tree_count;
  result.stats = level.network().statistics();
  result.algorithm = level.plan().algorithm;
  return result;
}

}  // namespace
}  // namespace protocols

PairResult find_worst_pairs(Engine& engine, const Graph& graph, const OutageOptions& options) {
  return protocols::run_worst_pairs(engine, graph, options);
}

PairResult find_worst_pairs(const Graph& graph, const OutageOptions& options) {
  Engine engine;
  return find_worst_pairs(engine, graph, options);
}

}  // namespace isthmus
