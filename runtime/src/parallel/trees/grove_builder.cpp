#include "grove_builder.hpp"

#include <numeric>

namespace isthmus::detail {

std::vector<GroveBuilder> GroveBuilder::for_each_worker(const Context& context) {
  std::vector<GroveBuilder> builders;
  builders.reserve(context.threads());
  while (builders.size() < context.threads()) builders.emplace_back(context.graph());
  return builders;
}

// The room is kept small, since a thin tree's size is looked at only when that runs out.
void GroveBuilder::enlarge(std::size_t more) {
  const auto room_in = [=](auto& items, std::size_t size) {
    if (size + more + kFlushAt > items.size()) items.resize(2 * (size + more + kFlushAt));
    return items.size() - size;
  };
  room_ = std::min({room_in(vertex_, tip_.slots), room_in(parent_, tip_.slots),
                    room_in(cross_, tip_.crossings), std::max(more, kWideLevel)});
}

void GroveBuilder::give_up(Vertex root, Tip base) {
  large_roots_.push_back(root);
  tip_ = base;
  room_ = 0;
}

std::span<const Slot> GroveBuilder::senders_in_order(SlotRange level) {
  order_.resize(level.end - level.begin);
  std::iota(order_.begin(), order_.end(), level.begin);
  std::sort(order_.begin(), order_.end(), [&](Slot a, Slot b) { return vertex_[a] < vertex_[b]; });
  return order_;
}

void GroveBuilder::order_cross_ends(std::size_t begin) {
  std::sort(cross_.data() + begin, cross_.data() + tip_.crossings, [](CrossEnd a, CrossEnd b) {
    return a.slot != b.slot ? a.slot < b.slot : a.link < b.link;
  });
}

std::span<const GroveBuilder::Tip> GroveBuilder::untangle(std::size_t trees, Tip base) {
  struct Moving {
    Vertex vertex;
    Slot parent;
    Slot tree;
    Slot to;
  };
  const auto first = static_cast<Slot>(base.slots);
  const std::size_t size = tip_.slots - first;
  const std::span cross(cross_.data() + base.crossings, cross_.data() + tip_.crossings);
  auto* const actors = spare_.reuse_as<Moving>(size + cross.size());
  Moving* const ends = actors + size;
  tree_ends_.assign(trees, {0, 0});
  for (Slot at = 0; at < size; ++at) {
    const Slot parent = parent_[first + at] - first;
    const Slot tree = at < trees ? at : actors[parent].tree;
    actors[at] = {vertex_[first + at], parent, tree, 0};
    ++tree_ends_[tree].slots;
  }
  for (const CrossEnd end : cross) ++tree_ends_[actors[end.slot - first].tree].crossings;

  // From here on, each holds where its tree begins until that has been filled in.
  Tip next = base;
  for (Tip& tree : tree_ends_) {
    next = {next.slots + tree.slots, next.crossings + tree.crossings};
    tree = {next.slots - tree.slots, next.crossings - tree.crossings};
  }
  for (Moving& actor : std::span(actors, size)) {
    actor.to = static_cast<Slot>(tree_ends_[actor.tree].slots++);
    vertex_[actor.to] = actor.vertex;
    parent_[actor.to] = actors[actor.parent].to;
  }
  for (std::size_t at = 0; at < cross.size(); ++at) {
    const Moving& owner = actors[cross[at].slot - first];
    ends[at] = {cross[at].other, cross[at].link, owner.tree, owner.to};
  }
  for (const auto [other, link, tree, slot] : std::span(ends, cross.size())) {
    cross_[tree_ends_[tree].crossings++] = {slot, link, other};
  }
  return tree_ends_;
}

void GroveBuilder::hand_in(Forest& forest, Slot first_slot, RunGrove run, unsigned worker) {
  const Slot size = this->size();
  if (size == 0) return;
  std::copy_n(vertex_.data(), size, &forest.vertex[first_slot]);
  std::transform(parent_.data(), parent_.data() + size, &forest.parent[first_slot],
                 [=](Slot parent) { return parent + first_slot; });
  const std::uint64_t inner_ends = 2 * std::uint64_t{size - grove_trees_} + tip_.crossings;
  const std::span<const CrossEnd> cross_ends(cross_.data(), tip_.crossings);
  run({vertex_.data(), parent_.data(), size, first_slot, cross_ends, leaving_.span(),
       inner_ends + leaving_.size(), inner_ends},
      worker);
  groves_.push_back({first_slot, first_slot + size});
  trees_ += std::exchange(grove_trees_, 0);
  tip_ = {};
  leaving_.resize(0);
}

std::vector<Vertex> GroveBuilder::close(std::span<GroveBuilder> builders, Forest& forest) {
  std::vector<Vertex> roots;
  for (const GroveBuilder& builder : builders) {
    forest.groves.insert(forest.groves.end(), builder.groves_.begin(), builder.groves_.end());
    forest.count_trees(builder.trees_, builder.height_);
    roots.insert(roots.end(), builder.large_roots_.begin(), builder.large_roots_.end());
  }
  return roots;
}

}  // namespace isthmus::detail
