// What lies on either side of each link of a forest, found by all threads whatever its shape.
//
// A tour that leaves each node by the link after the one it came by goes round its tree, and takes
// every link once each way. What it passes between those two times is one side. Random link ends
// cut the tours into legs, which are walked at once.
// Source: Tarjan and Vishkin's Euler tour, with the list ranking of Helman and JáJá.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include <isthmus/host.hpp>

namespace isthmus::protocols {

/// `Sum` is a Load. A step is the arrival at an end of a link: 2l at its `u`, and 2l + 1 at its
/// `v`.
template <class Sum>
class EulerTour {
 public:
  struct Sides {
    Sum at_u;
    Sum at_v;
  };

  /// `load(node)` is asked once for each node that has a link, and holds at least one vertex.
  /// Throws std::invalid_argument if the links form a cycle.
  template <class Load>
  EulerTour(Engine& engine, std::span<const Edge> links, std::uint64_t greatest_node,
            const Load& load)
      : engine_(engine), steps_(engine, 2 * links.size()) {
    if (steps_.size() >= kNone) throw std::length_error("impact is limited to 2^31 - 1 links");
    const std::uint64_t nodes = chain_steps(links, greatest_node, load);
    const std::uint64_t long_tours = walk_legs();
    // Only in a forest is there a tour for each node beyond the links.
    if (nodes != links.size() + long_tours + walk_short_tours()) {
      throw std::invalid_argument("the links of the result form no forest");
    }
  }

  [[nodiscard]] Sides sides(std::size_t link) const {
    const Step& to_u = steps_[2 * link];
    const Step& to_v = steps_[2 * link + 1];
    const bool is_short = to_u.leg == kNone;
    Sum before_u = to_u.passed;
    Sum before_v = to_v.passed;
    if (!is_short) {
      before_u += legs_[to_u.leg].before;
      before_v += legs_[to_v.leg].before;
    }
    const Sum whole = is_short ? steps_[to_u.next].passed : legs_[to_u.leg].whole;
    const bool is_u_first = before_u.vertices < before_v.vertices;
    const Sum between = is_u_first ? before_v - before_u : before_u - before_v;
    return is_u_first ? Sides{between, whole - between} : Sides{whole - between, between};
  }

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};
  static constexpr std::uint32_t kStepsInLeg = 128;
  static constexpr std::size_t kStepGrain = 4096;
  static constexpr std::size_t kLegsAtOnce = kStepGrain / kStepsInLeg;

  struct Step {
    std::uint32_t next;  ///< Once a short tour is walked, its first step.
    std::uint32_t leg;
    /// At first the load that this step passes. Then all that its leg passed before it; the first
    /// step of a short tour counts as its last, and has the whole.
    Sum passed;
  };

  struct Leg {
    std::uint32_t next;
    Sum before;  ///< At first its own total.
    Sum whole;
  };

  static std::uint32_t lot_of(std::size_t step) {
    return static_cast<std::uint32_t>(step) * 0x9e3779b1U;
  }
  static bool starts_leg(std::size_t step) { return lot_of(step) < kNone / kStepsInLeg; }

  // The step from a node's last link to its first passes the node. Returns how many there are.
  template <class Load>
  std::uint64_t chain_steps(std::span<const Edge> links, std::uint64_t greatest_node,
                            const Load& load) {
    struct End {
      Vertex node;
      std::uint32_t step;
    };
    const host::Scratch<End> ends(engine_, steps_.size());
    host::for_each(engine_, links.size(), [&](std::size_t link) {
      ends[2 * link] = {links[link].u, static_cast<std::uint32_t>(2 * link)};
      ends[2 * link + 1] = {links[link].v, static_cast<std::uint32_t>(2 * link + 1)};
    });
    host::sort_by_key(engine_, ends, greatest_node, [](End end) { return end.node; });
    const auto is_last = [&](std::size_t at) {
      return at + 1 == ends.size() || ends[at + 1].node != ends[at].node;
    };
    host::for_each_range(
        engine_, ends.size(),
        [&](std::size_t begin, std::size_t end) {
          std::size_t first =
              std::partition_point(ends.begin(), ends.begin() + begin,
                                   [&](End other) { return other.node < ends[begin].node; }) -
              ends.begin();
          for (std::size_t at = begin; at < end; ++at) {
            if (is_last(at)) {
              steps_[ends[at].step] = {ends[first].step ^ 1, kNone, load(ends[at].node)};
              first = at + 1;
            } else {
              steps_[ends[at].step] = {ends[at + 1].step ^ 1, kNone, {}};
            }
          }
        },
        kStepGrain);
    return host::sum(engine_, ends.size(), is_last);
  }

  // A step of each leg in turn, so that their cache misses overlap.
  void walk_in_turn(std::span<const std::uint32_t> starts, std::size_t begin, std::size_t end) {
    struct Walker {
      std::uint32_t leg;
      std::uint32_t step;
      Sum total;
    };
    std::array<Walker, kLegsAtOnce> walkers;
    std::size_t count = 0;
    for (auto leg = static_cast<std::uint32_t>(begin); leg < end; ++leg) {
      walkers[count++] = {leg, starts[leg], {}};
    }
    while (count > 0) {
      for (std::size_t at = count; at-- > 0;) {
        Walker& walker = walkers[at];
        Step& step = steps_[walker.step];
        step.leg = walker.leg;
        walker.total += std::exchange(step.passed, walker.total);
        walker.step = step.next;
        __builtin_prefetch(&steps_[walker.step]);
        if (!starts_leg(walker.step)) continue;
        const auto next = std::lower_bound(starts.begin(), starts.end(), walker.step);
        legs_[walker.leg] = {static_cast<std::uint32_t>(next - starts.begin()), walker.total, {}};
        walker = walkers[--count];
      }
    }
  }

  // Returns the number of tours that have a leg.
  std::uint64_t walk_legs() {
    const std::vector<std::uint32_t> starts =
        host::filter(engine_, steps_.size(), starts_leg,
                     [](std::size_t step) { return static_cast<std::uint32_t>(step); });
    legs_ = {engine_, starts.size()};
    host::for_each_range(
        engine_, starts.size(),
        [&](std::size_t begin, std::size_t end) { walk_in_turn(starts, begin, end); }, kLegsAtOnce);

    std::uint64_t tours = 0;
    for (std::uint32_t first = 0; first < legs_.size(); ++first) {
      if (legs_[first].next == kNone) continue;
      Sum total;
      std::uint32_t leg = first;
      do {
        total += std::exchange(legs_[leg].before, total);
      } while ((leg = legs_[leg].next) != first);
      for (; legs_[leg].next != kNone; leg = std::exchange(legs_[leg].next, kNone))
        legs_[leg].whole = total;
      ++tours;
    }
    return tours;
  }

  // A tour without a leg is walked from the step with the least lot. Returns how many there are.
  std::uint64_t walk_short_tours() {
    const auto leads_tour = [&](std::size_t first) {
      if (steps_[first].leg != kNone) return false;
      std::uint32_t step = steps_[first].next;
      while (lot_of(step) > lot_of(first)) step = steps_[step].next;
      return step == first;
    };
    const std::vector<std::uint32_t> firsts =
        host::filter(engine_, steps_.size(), leads_tour,
                     [](std::size_t step) { return static_cast<std::uint32_t>(step); });
    host::for_each(
        engine_, firsts.size(),
        [&](std::size_t tour) {
          const std::uint32_t first = firsts[tour];
          Sum total;
          std::uint32_t step = first;
          do {
            total += std::exchange(steps_[step].passed, total);
            step = std::exchange(steps_[step].next, first);
          } while (step != first);
          steps_[first].passed = total;
        },
        kStepGrain / 8);
    return firsts.size();
  }

  Engine& engine_;
  host::Scratch<Step> steps_;
  host::Scratch<Leg> legs_;
};

}  // namespace isthmus::protocols
