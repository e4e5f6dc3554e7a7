#include "repairs/tree_cover.hpp"

#include <algorithm>
#include <utility>

#include "forest/rooted_forest.hpp"
#include "repairs/disjoint_sets.hpp"

namespace isthmus::protocols {
namespace {

/// Half of an offer's path: from `foot` up to the common ancestor of its ends.
struct RisingPath {
  double key;
  std::size_t offer;
  Vertex foot;
  Vertex other_end;
};

/// Paths by what is left of their cost, which is `key - paid_`.
class PathHeap {
 public:
  [[nodiscard]] bool empty() const { return paths_.empty(); }
  [[nodiscard]] const RisingPath& cheapest() const { return paths_.front(); }

  void push(RisingPath path) {
    path.key += paid_;
    paths_.push_back(path);
    std::push_heap(paths_.begin(), paths_.end(), Dearer());
  }
  void pop() {
    std::pop_heap(paths_.begin(), paths_.end(), Dearer());
    paths_.pop_back();
  }

  /// Takes what is left of the cheapest off them all.
  void pay_for_cheapest() { paid_ = cheapest().key; }

  /// Moves the smaller heap into the larger, so no path moves more than log n times.
  void absorb(PathHeap other) {
    if (other.paths_.size() > paths_.size()) std::swap(*this, other);
    for (RisingPath path : other.paths_) {
      path.key -= other.paid_;
      push(path);
    }
  }

 private:
  struct Dearer {
    bool operator()(const RisingPath& a, const RisingPath& b) const {
      return a.key != b.key ? a.key > b.key : a.offer > b.offer;
    }
  };

  std::vector<RisingPath> paths_;
  double paid_ = 0;
};

}  // namespace

/// Marks tree links, each named by its lower node, and skips those that are marked already.
class TreeCover::Painter {
 public:
  explicit Painter(const TreeCover& tree) : tree_(tree), marked_(tree.parent_.size()) {}

  [[nodiscard]] bool is_marked(Vertex link) { return marked_.find(link) != link; }

  /// Calls `on_new(link)` for each link of the offer's path that was not marked before.
  template <class OnNew>
  void paint(const Offer& offer, const OnNew& on_new) {
    const Edge ends = tree_.numbered(offer);
    for (const auto [foot, other_end] : {ends, Edge{ends.v, ends.u}}) {
      for (Vertex link = marked_.find(foot); !tree_.is_ancestor(link, other_end);
           link = marked_.find(link)) {
        on_new(link);
        marked_.join({link, tree_.parent_[link]});
      }
    }
  }

 private:
  const TreeCover& tree_;
  DisjointSets marked_;
};

TreeCover::TreeCover(std::size_t node_count, std::vector<Edge> links)
    : number_(node_count),
      parent_(node_count, kNoVertex),
      size_(node_count),
      link_count_(links.size()) {
  const std::vector<Branch> branches =
      branches_from_the_leaves({.labels = number_, .links = std::move(links)});
  std::vector<Vertex> size(node_count, 1);
  sum_subtrees(branches, size);
  std::vector<bool> is_root(node_count, true);
  for (const Branch& branch : branches) is_root[branch.child] = false;

  std::vector<Vertex> next_child(node_count);
  const auto place = [&](Vertex node, Vertex& next) {
    number_[node] = next;
    size_[next] = size[node];
    next_child[node] = next + 1;
    next += size[node];
  };
  Vertex next_root = 0;
  for (Vertex node = 0; node < node_count; ++node) {
    if (is_root[node]) place(node, next_root);
  }
  for (auto branch = branches.rbegin(); branch != branches.rend(); ++branch) {
    place(branch->child, next_child[branch->parent]);
    parent_[number_[branch->child]] = number_[branch->parent];
  }
}

// The cheapest cover by rising paths is found exactly, by the primal-dual method. From the leaves
// up, each link pays for the cheapest path through it, which makes all paths through it cheaper.
// From the roots down, each link that is still bare takes the path that it paid for.
std::vector<Offer> TreeCover::choose(std::span<const Offer> offers) const {
  const auto node_count = static_cast<Vertex>(parent_.size());
  std::vector<PathHeap> through(node_count);
  for (std::size_t i = 0; i < offers.size(); ++i) {
    const auto [u, v] = numbered(offers[i]);
    if (!is_ancestor(u, v)) through[u].push({offers[i].cost, i, u, v});
    if (!is_ancestor(v, u)) through[v].push({offers[i].cost, i, v, u});
  }

  std::vector<RisingPath> paid_for(node_count, {.foot = kNoVertex});
  for (Vertex link = node_count; link-- > 0;) {
    PathHeap heap = std::move(through[link]);
    if (parent_[link] == kNoVertex) continue;
    while (!heap.empty() && is_ancestor(link, heap.cheapest().other_end)) heap.pop();
    if (heap.empty()) continue;
    paid_for[link] = heap.cheapest();
    heap.pay_for_cheapest();
    through[parent_[link]].absorb(std::move(heap));
  }

  std::vector<bool> is_taken(offers.size());
  std::vector<bool> is_covered(node_count);
  for (Vertex link = 0; link < node_count; ++link) {
    if (is_covered[link] || paid_for[link].foot == kNoVertex) continue;
    is_taken[paid_for[link].offer] = true;
    for (Vertex at = paid_for[link].foot; at != link; at = parent_[at]) is_covered[at] = true;
  }
  std::vector<Offer> taken;
  for (std::size_t i = 0; i < offers.size(); ++i) {
    if (is_taken[i]) taken.push_back(offers[i]);
  }
  return taken;
}

// An offer is needed if it is the first to cover some link, and none that was kept covers that.
std::uint64_t TreeCover::prune(std::vector<Offer>& offers) const {
  std::vector<Vertex> links;  // by the first offer that covers them
  std::vector<std::size_t> starts{0};
  Painter by_earlier(*this);
  for (const Offer& offer : offers) {
    by_earlier.paint(offer, [&](Vertex link) { links.push_back(link); });
    starts.push_back(links.size());
  }

  std::vector<Offer> kept;
  Painter by_kept(*this);
  for (std::size_t i = offers.size(); i-- > 0;) {
    if (std::all_of(links.data() + starts[i], links.data() + starts[i + 1],
                    [&](Vertex link) { return by_kept.is_marked(link); })) {
      continue;
    }
    by_kept.paint(offers[i], [](Vertex /*link*/) {});
    kept.push_back(offers[i]);
  }
  offers.assign(kept.rbegin(), kept.rend());
  return link_count_ - links.size();
}

}  // namespace isthmus::protocols
