#include "cuts/classes.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace isthmus::protocols {
namespace {

// A binary search whose first two steps are always taken, so that short rows mispredict nothing.
bool has_link(const Graph& graph, Edge link) {
  const Vertex* first = graph.neighbours(link.u).data();
  std::size_t size = graph.degree(link.u);
  if (size == 0) return false;
  const auto halve = [&] {
    first += size / 2 & -std::size_t{first[size / 2] <= link.v};
    size -= size / 2;
  };
  halve();
  do {
    halve();
  } while (size > 1);
  return *first == link.v;
}

void find_kinds(const Graph& graph, const LinkLabels labels, const Label* label,
                const host::Groups& groups, std::size_t begin, std::size_t end, LabelKind* kinds) {
  constexpr std::size_t kAhead = 8;
  const std::uint32_t* const leader = groups.leader.data();
  const std::uint8_t* const has_followers = groups.has_followers.data();
  std::vector<std::uint32_t> places(end - begin);
  std::size_t count = 0;
  for (std::size_t at = begin; at < end; ++at) {
    static constexpr std::array kByBits{LabelKind::unique, LabelKind::tree_links, LabelKind::zero,
                                        LabelKind::zero};
    kinds[at] = kByBits[2U * label[at].is_zero() + has_followers[at]];
    places[count] = static_cast<std::uint32_t>(at);
    count += unsigned{labels.names_ends(label[at])} & unsigned{leader[at] == at};
  }
  std::vector<Edge> named(count + 2 * kAhead);
  for (std::size_t at = 0; at < count; ++at) {
    const Edge ends = labels.ends_of(label[places[at]]);
    if (ends.u < ends.v && ends.v < graph.vertex_count()) named[at] = ends;
  }
  for (std::size_t at = 0; at < count; ++at) {
    __builtin_prefetch(&graph.offsets()[named[at + 2 * kAhead].u]);
    __builtin_prefetch(graph.neighbours(named[at + kAhead].u).data());
    if (has_link(graph, named[at])) kinds[places[at]] = LabelKind::with_cross_link;
  }
}

}  // namespace

TreeLinkClasses group_labels(Engine& engine, const Graph& graph, const LinkLabels& labels,
                             const SampledTrees& trees) {
  constexpr std::size_t kGrain = 4096;
  const Label* const label = trees.size() == 0 ? nullptr : &trees.node(0);
  host::Groups groups = host::group_equal(
      engine, trees.size(), [=](std::uint32_t at) { return label[at].low; },
      [=](std::uint32_t a, std::uint32_t b) { return (label[a] ^ label[b]).is_zero(); });
  host::Scratch<LabelKind> kinds(engine, trees.size());
  host::for_each_range(
      engine, trees.size(),
      [&](std::size_t begin, std::size_t end) {
        find_kinds(graph, labels, label, groups, begin, end, kinds.data());
      },
      kGrain);
  return {std::move(groups.leader), std::move(kinds)};
}

}  // namespace isthmus::protocols
