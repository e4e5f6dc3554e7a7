#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/outages.hpp>

#include "outages/labelled_forest.hpp"
#include "outages/listed_links.hpp"
#include "outages/subtree_loads.hpp"

namespace isthmus::protocols {

/// All that an OutageIndex knows.
struct LabelledGraph {
  Graph graph;
  LinkLabels labels;
  ListedLinks links;
  std::vector<TreeVertex> forest;
  SubtreeLoads loads;
};

/// Works out what an outage breaks the graph into: `fail`, then `separate_by_labels` or, if that
/// declines, `separate_by_run`, then `loss` or `members`. It keeps its memory for the next outage.
class Breakup {
 public:
  explicit Breakup(const LabelledGraph& known) : known_(known) {}

  void fail(std::span<const std::uint64_t> links, std::span<const Vertex> vertices);

  /// False if the labels are too many to be trusted.
  [[nodiscard]] bool separate_by_labels();
  void separate_by_run(Engine& engine, const RunOptions& run);

  [[nodiscard]] Loss loss();
  [[nodiscard]] std::vector<Vertex> members();

 private:
  __extension__ using Bits = unsigned __int128;

  struct FailedLink : RankedLink {
    /// Its lower end, or kNoVertex for a cross link.
    Vertex child;
    /// The exclusive or of the sides of its ends.
    Bits step;
  };

  /// A piece of a tree. Those of one tree that have the same side hold together.
  struct Fragment {
    Bits side;
    SubtreeLoads::Sum load;
    Vertex top;
    Vertex root;
    std::uint32_t above;  // the fragment that it hung from
  };

  struct Part {
    SubtreeLoads::Sum load;
    std::span<const Fragment> fragments;
  };

  [[nodiscard]] Label label_of(const FailedLink& link) const;
  void cut_trees();
  template <class Outweighs, class Lose>
  std::uint64_t judge_parts(const Outweighs& outweighs, const Lose& lose);
  void list_vertices(const Part& part, std::vector<Vertex>& list) const;

  const LabelledGraph& known_;
  std::vector<FailedLink> links_;
  std::vector<Vertex> vertices_;  // ascending
  std::vector<Fragment> fragments_;
  std::vector<Part> parts_;
};

}  // namespace isthmus::protocols
