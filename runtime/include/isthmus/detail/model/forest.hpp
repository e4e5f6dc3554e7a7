#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include <isthmus/detail/model/context.hpp>

namespace isthmus::detail {

/// An actor's place in waking order.
using Slot = std::uint32_t;

struct SlotRange {
  Slot begin;
  Slot end;

  [[nodiscard]] bool holds(Slot slot) const { return slot - begin < end - begin; }
};

/// Consecutive slots of one tree that a step of a tree phase runs.
struct LevelRun : SlotRange {
  bool is_wide_level;
};

/// Cuts the trees that all workers share into runs of levels, as their levels arrive.
class Schedule {
 public:
  void add_root(Slot root) {
    open_ = {{root, root + 1}, false};
    trees_.push_back(open_);
  }

  void add_level(Slot end) {
    const bool is_wide = end - open_.end > kWideLevel;
    if (is_wide || open_.is_wide_level || open_.end - open_.begin >= kLongest) {
      level_runs_.push_back(open_);
      open_ = {{open_.end, end}, is_wide};
    }
    open_.end = end;
  }

  void end_tree() {
    level_runs_.push_back(open_);
    trees_.back().end = open_.end;
  }

  /// Tree by tree and top down: one wide level, or a run of narrow ones.
  [[nodiscard]] const std::vector<LevelRun>& level_runs() const { return level_runs_; }
  [[nodiscard]] const std::vector<SlotRange>& trees() const { return trees_; }
  [[nodiscard]] SlotRange tree_of(Slot slot) const {
    return *std::partition_point(trees_.begin(), trees_.end(),
                                 [=](SlotRange tree) { return tree.end <= slot; });
  }
  [[nodiscard]] Slot slots() const { return trees_.empty() ? 0 : trees_.back().end; }

 private:
  static constexpr Slot kLongest = Slot{1} << 16;  // between two looks for a stop request

  std::vector<LevelRun> level_runs_;
  std::vector<SlotRange> trees_;
  LevelRun open_{};
};

/// Actors in waking order: tree by tree, level by level, siblings side by side. The shared trees
/// come first, which all workers run level by level. Then come the groves: batches of small trees,
/// each of which one worker takes through all phases.
struct Forest {
  Buffer<Vertex> vertex;
  Buffer<Slot> parent;  ///< A root is its own parent.
  Slot size = 0;
  Schedule schedule;
  std::vector<SlotRange> groves;
  std::uint32_t tree_count = 0;
  std::uint32_t height = 0;

  void count_trees(std::uint32_t trees, std::uint32_t tallest) {
    tree_count += trees;
    height = std::max(height, tallest);
  }
};

/// Cuts the vertices into ranges of `size` ids. A search uses no link between two of them.
struct Ranges {
  Vertex size = kNoVertex;

  [[nodiscard]] bool separate(Vertex u, Vertex v) const { return u / size != v / size; }
};

}  // namespace isthmus::detail
