// Result: the classes of 2-edge cuts, in 2h + 3 rounds for a search tree of height h.
// Method: phase 1, then cycle-space sampling with labels of 128 bits. If the hash behaves like a
// random function, the answer is wrong with probability below 2m² / 2^128.
// Source: the last claim of David Pritchard, "An Optimal Distributed Edge-Biconnectivity
// Algorithm"; the method is Pritchard and Thurimella's.
#include <isthmus/cuts.hpp>

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "cuts/classes.hpp"
#include "questions.hpp"

namespace isthmus {
namespace protocols {
namespace {

struct CutLink {
  Edge link;
  std::uint32_t group;
};

/// The links that share their label with another.
host::Scratch<CutLink> links_in_cuts(Engine& engine, const SampledForest& forest,
                                     const TreeLinkClasses& classes) {
  const SampledTrees& trees = forest.trees();
  const LinkLabels& labels = forest.labels();
  const std::uint32_t* const leader = classes.leader.data();
  const LabelKind* const kinds = classes.kind_of_leader.data();
  const auto as_place = [](std::size_t at) { return static_cast<std::uint32_t>(at); };
  const std::vector<std::uint32_t> tree_links = host::filter(
      engine, trees.size(),
      [=](std::size_t at) { return kinds[leader[at]] >= LabelKind::tree_links; }, as_place);
  const std::vector<std::uint32_t> cross_links = host::filter(
      engine, tree_links.size(),
      [=, places = tree_links.data()](std::size_t at) {
        return kinds[places[at]] == LabelKind::with_cross_link;
      },
      [&](std::size_t at) { return tree_links[at]; });
  if (tree_links.size() + cross_links.size() >= kNoVertex) {
    throw std::length_error("2-edge cuts are limited to 2^32 - 2 links in all");
  }
  host::Scratch<CutLink> links(engine, tree_links.size() + cross_links.size());
  host::for_each(engine, tree_links.size(), [&](std::size_t at) {
    const auto [u, v] = forest.link_at(tree_links[at]);
    links[at] = {{std::min(u, v), std::max(u, v)}, leader[tree_links[at]]};
  });
  host::for_each(engine, cross_links.size(), [&](std::size_t at) {
    links[tree_links.size() + at] = {labels.ends_of(trees.node(cross_links[at])), cross_links[at]};
  });
  return links;
}

/// Sorts each class, and the classes by their first link.
void sort_classes(Engine& engine, Vertex vertex_count, std::span<CutLink> links) {
  const auto bits = static_cast<unsigned>(std::bit_width(vertex_count));
  host::sort_by_key(engine, links, std::uint64_t{vertex_count} << bits, [bits](CutLink member) {
    return std::uint64_t{member.link.u} << bits | member.link.v;
  });
  const host::Groups first = host::group_equal(
      engine, static_cast<std::uint32_t>(links.size()),
      [=](std::uint32_t at) { return host::scramble(links[at].group); },
      [=](std::uint32_t a, std::uint32_t b) { return links[a].group == links[b].group; });
  host::for_each(engine, links.size(), [&](std::size_t at) { links[at].group = first.leader[at]; });
  host::sort_by_key(engine, links, links.size(), [](CutLink member) { return member.group; });
}

}  // namespace

CutResult cuts_of(Level& level) {
  Engine& engine = level.engine();
  const Graph& graph = level.graph();
  const SampledForest forest(level);
  CutResult result;
  const host::Scratch<CutLink> links = [&] {
    const TreeLinkClasses classes = group_labels(engine, graph, forest.labels(), forest.trees());
    const auto is_zero = [kinds = classes.kind_of_leader.data()](std::size_t at) {
      return kinds[at] == LabelKind::zero;
    };
    result.bridge_count =
        host::sum(engine, graph.vertex_count(), is_zero) - forest.connected_count();
    return links_in_cuts(engine, forest, classes);
  }();
  sort_classes(engine, graph.vertex_count(), links.span());

  result.links = host::make_vector<Edge>(engine, links.size());
  host::for_each(engine, links.size(), [&](std::size_t at) { result.links[at] = links[at].link; });
  result.class_offsets = host::filter(
      engine, links.size() + 1,
      [&](std::size_t at) {
        return at == 0 || at == links.size() || links[at].group != links[at - 1].group;
      },
      [](std::size_t at) { return std::uint64_t{at}; });
  result.connected_component_count = forest.connected_count();
  result.algorithm = level.plan().algorithm;
  result.stats = level.network().statistics();
  return result;
}

}  // namespace protocols

CutResult find_cuts(Engine& engine, const Graph& graph, const CutOptions& options) {
  protocols::Level level(engine, graph, protocols::Plan::of(options));
  return protocols::cuts_of(level);
}

CutResult find_cuts(const Graph& graph, const CutOptions& options) {
  Engine engine;
  return find_cuts(engine, graph, options);
}

}  // namespace isthmus
