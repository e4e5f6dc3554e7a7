// The parts that each of many scenarios leaves, without a search for each. The scenarios are halved
// again and again; a link that fails in none of a half is joined once for all of it, in disjoint
// sets that can be undone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "held.hpp"

namespace isthmus::verify {

class Remains {
 public:
  using Positions = std::vector<std::uint64_t>;

  Remains(std::span<const Edge> edges, std::vector<Held> held)
      : edges_(edges), held_(std::move(held)), up_(held_.size()), seen_in_(edges.size()) {
    std::iota(up_.begin(), up_.end(), Vertex{0});
  }

  /// Calls `visit(scenario)` while the links of `failed[scenario]`, and no others, are out.
  void for_each(std::span<const Positions> failed, const std::function<void(std::size_t)>& visit) {
    Positions all(edges_.size());
    std::iota(all.begin(), all.end(), std::uint64_t{0});
    if (!failed.empty()) descend(failed, 0, all, visit);
  }

  /// One vertex stands for each part.
  [[nodiscard]] Vertex part_of(Vertex v) const {
    while (up_[v] != v) v = up_[v];
    return v;
  }
  [[nodiscard]] const Held& held_by(Vertex part) const { return held_[part]; }

 private:
  struct Join {
    Vertex part;
    Held before;  // of the part that took it in
  };

  void descend(std::span<const Positions> failed, std::size_t first, const Positions& open,
               const std::function<void(std::size_t)>& visit) {
    ++step_;
    for (const Positions& scenario : failed) {
      for (const std::uint64_t position : scenario) seen_in_.at(position) = step_;
    }
    const std::size_t earlier_joins = joins_.size();
    Positions still_open;
    for (const std::uint64_t position : open) {
      if (seen_in_[position] == step_) {
        still_open.push_back(position);
      } else {
        join(part_of(edges_[position].u), part_of(edges_[position].v));
      }
    }

    if (const std::size_t half = failed.size() / 2; half == 0) {
      visit(first);
    } else {
      descend(failed.first(half), first, still_open, visit);
      descend(failed.subspan(half), first + half, still_open, visit);
    }
    for (; joins_.size() > earlier_joins; joins_.pop_back()) {
      const Join& last = joins_.back();
      held_[std::exchange(up_[last.part], last.part)] = last.before;
    }
  }

  void join(Vertex part, Vertex into) {
    if (part == into) return;
    if (held_[part].vertices > held_[into].vertices) std::swap(part, into);
    joins_.push_back({part, held_[into]});
    held_[into] += held_[part];
    up_[part] = into;
  }

  std::span<const Edge> edges_;
  std::vector<Held> held_;
  std::vector<Vertex> up_;
  std::vector<Join> joins_;
  std::vector<std::uint64_t> seen_in_;
  std::uint64_t step_ = 0;
};

}  // namespace isthmus::verify
