// Result: what f failed links split and cut off, in time near-linear in f.
// Method: a set of links is a cut exactly when its labels sum to zero, so Gaussian elimination
// gives a basis of the cuts among the failed links. The failed tree links break the trees into
// fragments. A fragment's side of a cut is the parity of that cut's links on its way to the root,
// and fragments on the same side of every cut are one part. Source: Dory and Parter,
// "Fault-tolerant labeling and compact routing schemes" (2021).
#include "outages/breakup.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <stdexcept>
#include <string>

#include <isthmus/components.hpp>
#include <isthmus/subgraph.hpp>

namespace isthmus::protocols {
namespace {

/// A label falls into the span of r others by chance with probability 2^(r - 128).
constexpr std::size_t kMostIndependentLabels = 64;

[[noreturn]] void refuse_unknown(const char* what, std::uint64_t number) {
  throw std::out_of_range(std::string("there is no ") + what + ' ' + std::to_string(number));
}

}  // namespace

void Breakup::fail(std::span<const std::uint64_t> links, std::span<const Vertex> vertices) {
  links_.clear();
  links_.reserve(links.size());
  for (const std::uint64_t position : links) {
    if (position >= known_.links.size()) refuse_unknown("edge at position", position);
    const RankedLink link = known_.links[position];
    if (link.ends.u != link.ends.v) links_.push_back({link, kNoVertex, 0});
  }

  vertices_.assign(vertices.begin(), vertices.end());
  std::sort(vertices_.begin(), vertices_.end());
  vertices_.erase(std::unique(vertices_.begin(), vertices_.end()), vertices_.end());
  for (const Vertex v : vertices_) {
    if (v >= known_.graph.vertex_count()) refuse_unknown("vertex", v);
    Vertex previous = kNoVertex;
    std::uint32_t rank = 0;
    for (const Vertex w : known_.graph.neighbours(v)) {
      rank = w == previous ? rank + 1 : 0;
      previous = w;
      links_.push_back({{{std::min(v, w), std::max(v, w)}, rank}, kNoVertex, 0});
    }
  }

  std::sort(links_.begin(), links_.end(), std::less<RankedLink>());
  links_.erase(std::unique(links_.begin(), links_.end(), std::equal_to<RankedLink>()),
               links_.end());
  for (FailedLink& link : links_) {
    const auto [u, v] = link.ends;
    if (link.rank != 0) continue;
    link.child = known_.forest[u].parent == v ? u : link.child;
    link.child = known_.forest[v].parent == u ? v : link.child;
  }
}

Label Breakup::label_of(const FailedLink& link) const {
  if (link.child != kNoVertex) return known_.forest[link.child].label;
  const auto [u, v] = link.ends;
  const bool is_beside_tree_link =
      link.rank != 0 && (known_.forest[u].parent == v || known_.forest[v].parent == u);
  return known_.labels.of(u, v, link.rank - (is_beside_tree_link ? 1 : 0));
}

bool Breakup::separate_by_labels() {
  struct Row {
    Bits reduced;
    Bits pivot;
    std::uint64_t terms;  // the rows whose links' labels sum to `reduced`
    FailedLink* link;
  };
  const auto bits_of = [](Label label) { return Bits{label.high} << 64 | label.low; };
  std::array<Row, kMostIndependentLabels> basis;
  std::size_t rank = 0;
  Vertex cuts = 0;
  for (FailedLink& link : links_) {
    Bits rest = bits_of(label_of(link));
    std::uint64_t terms = 0;
    for (const Row& row : std::span(basis.data(), rank)) {
      // A branch here would be a coin toss.
      const std::uint64_t taken = -static_cast<std::uint64_t>((rest & row.pivot) != 0);
      rest ^= row.reduced & bits_of({taken, taken});
      terms ^= row.terms & taken;
    }
    if (rest != 0) {
      if (rank == basis.size()) return false;
      basis[rank] = {rest, rest & -rest, terms | std::uint64_t{1} << rank, &link};
      ++rank;
      continue;
    }
    // This link and the terms are a cut. There may be more cuts than bits, so each gets a random
    // mark, and a side is the sum of the marks of the cuts that part it from the root.
    link.step = bits_of(known_.labels.of_vertex(cuts++));
    for (; terms != 0; terms &= terms - 1) basis[std::countr_zero(terms)].link->step ^= link.step;
  }
  return true;
}

void Breakup::separate_by_run(Engine& engine, const RunOptions& run) {
  std::vector<Edge> severed;
  for (auto first = links_.begin(), last = first; first != links_.end(); first = last) {
    last = std::find_if(first, links_.end(),
                        [&](const FailedLink& link) { return link.ends != first->ends; });
    const auto failed = static_cast<std::size_t>(last - first);
    if (failed == links_between(known_.graph, first->ends)) severed.push_back(first->ends);
  }
  const std::vector<Vertex> side =
      find_components(engine, without_links(engine, known_.graph, severed), {.k = 1, .run = run})
          .component;
  for (FailedLink& link : links_) link.step = side[link.ends.u] ^ side[link.ends.v];
}

/// Leaves the fragments tree by tree, with those of a part together.
void Breakup::cut_trees() {
  const std::vector<TreeVertex>& forest = known_.forest;
  fragments_.clear();
  std::erase_if(links_,
                [](const FailedLink& link) { return link.child == kNoVertex || link.step == 0; });
  std::sort(links_.begin(), links_.end(), [&](const FailedLink& a, const FailedLink& b) {
    return forest[a.child].first < forest[b.child].first;
  });

  fragments_.reserve(2 * links_.size());
  for (const FailedLink& link : links_) {
    const TreeVertex& top = forest[link.child];
    if (fragments_.empty() || fragments_.back().root != top.root) {
      fragments_.push_back({0, known_.loads.under(forest[top.root]), top.root, top.root, 0});
    }
    auto above = static_cast<std::uint32_t>(fragments_.size() - 1);
    while (!forest[fragments_[above].top].is_ancestor_of(top.first))
      above = fragments_[above].above;
    const SubtreeLoads::Sum load = known_.loads.under(top);
    fragments_[above].load = fragments_[above].load - load;
    fragments_.push_back({fragments_[above].side ^ link.step, load, link.child, top.root, above});
  }
  std::sort(fragments_.begin(), fragments_.end(), [](const Fragment& a, const Fragment& b) {
    return a.root != b.root ? a.root < b.root : a.side < b.side;
  });
}

/// Calls `lose(part)` for each part that is cut off, and returns the number of further parts.
template <class Outweighs, class Lose>
std::uint64_t Breakup::judge_parts(const Outweighs& outweighs, const Lose& lose) {
  cut_trees();
  parts_.reserve(fragments_.size());
  std::uint64_t splits = 0;
  for (auto next = fragments_.begin(); next != fragments_.end();) {
    parts_.clear();
    Vertex sources = 0;
    for (const Vertex root = next->root; next != fragments_.end() && next->root == root;) {
      const auto first = next;
      SubtreeLoads::Sum load;
      for (; next != fragments_.end() && next->root == root && next->side == first->side; ++next) {
        load += next->load;
      }
      sources += load.sources;
      // A failed vertex has lost all its links, so it is a part alone.
      if (std::binary_search(vertices_.begin(), vertices_.end(), first->top)) continue;
      parts_.push_back({load, {first, next}});
    }
    if (parts_.empty()) continue;

    splits += parts_.size() - 1;
    if (known_.loads.has_sources()) {
      for (const Part& part : parts_) {
        if (sources != 0 && part.load.sources == 0) lose(part);
      }
    } else {
      std::iter_swap(parts_.begin(), std::min_element(parts_.begin(), parts_.end(), outweighs));
      std::for_each(parts_.begin() + 1, parts_.end(), lose);
    }
  }
  return splits;
}

Loss Breakup::loss() {
  SubtreeLoads::Weight lost = 0;
  const std::uint64_t splits =
      judge_parts([](const Part& a, const Part& b) { return a.load.weight > b.load.weight; },
                  [&](const Part& part) { lost += part.load.weight; });
  return {splits, known_.loads.to_double(lost)};
}

/// Walks down from the top of each fragment, and stops at the tops of others.
void Breakup::list_vertices(const Part& part, std::vector<Vertex>& list) const {
  const std::vector<TreeVertex>& forest = known_.forest;
  const auto is_top = [&](Vertex v) {
    const auto link = std::partition_point(links_.begin(), links_.end(), [&](const FailedLink& at) {
      return forest[at.child].first < forest[v].first;
    });
    return link != links_.end() && link->child == v;
  };
  std::size_t next = list.size();
  for (const Fragment& fragment : part.fragments) list.push_back(fragment.top);
  for (; next < list.size(); ++next) {
    const Vertex v = list[next];
    for (const Vertex w : known_.graph.neighbours(v)) {
      if (forest[w].parent == v && w != list.back() && !is_top(w)) list.push_back(w);
    }
  }
}

std::vector<Vertex> Breakup::members() {
  const auto least_vertex = [&](const Part& part) {
    std::vector<Vertex> all;
    list_vertices(part, all);
    return *std::min_element(all.begin(), all.end());
  };
  const auto outweighs = [&](const Part& a, const Part& b) {
    if (a.load.weight != b.load.weight) return a.load.weight > b.load.weight;
    if (a.load.vertices != b.load.vertices) return a.load.vertices > b.load.vertices;
    return least_vertex(a) < least_vertex(b);
  };
  std::vector<Vertex> lost;
  judge_parts(outweighs, [&](const Part& part) { list_vertices(part, lost); });
  std::sort(lost.begin(), lost.end());
  return lost;
}

}  // namespace isthmus::protocols
