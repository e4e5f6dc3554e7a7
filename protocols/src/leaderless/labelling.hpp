// Component labels once every link has its verdict: a search tree, the least vertex up to the top
// of each component, and phase 5 down again. Unlike the verdicts, this takes the diameter.
#pragma once

#include <algorithm>
#include <cstdint>

#include <isthmus/bridges.hpp>
#include <isthmus/host.hpp>
#include <isthmus/network.hpp>

#include "initiators.hpp"
#include "leaderless/verdict.hpp"
#include "phases/component_labels.hpp"
#include "phases/search_tree.hpp"

namespace isthmus::protocols {

struct LabellingSearch : SearchTree {
  static constexpr auto name = ComponentLabels::name;
};

struct LabellingNode {
  Vertex component = kNoVertex;
  bool under_bridge = false;

  [[nodiscard]] bool is_under_bridge() const { return under_bridge; }
};

/// Each actor's note of whether it has a bridge at all. Most have none, and the notes stay in the
/// cache where the verdicts would not.
struct BridgeEnds {
  const std::uint8_t* has_bridge;

  [[nodiscard]] bool hangs_on_bridge(const auto& self) const {
    return has_bridge[self.id()] != 0 &&
           self.link_state(self.parent_link()).verdict == Verdict::bridge;
  }
};

struct LeastVertices : BridgeEnds {
  static constexpr auto name = ComponentLabels::name;
  using Mailbox = mailbox::Gather;
  using Message = Vertex;

  static constexpr Message identity = kNoVertex;
  static Message merge(Message a, Message b) { return std::min(a, b); }

  void receive(auto& self, Message least) const {
    self.node().component = merge(self.node().component, least);
  }
  Message report(const auto& self) const {
    return hangs_on_bridge(self) ? identity : merge(self.node().component, self.id());
  }
};

struct LabelsByVerdict : BridgeEnds, ComponentLabels {
  void start(auto& self) const {
    self.node().component = std::min(self.node().component, self.id());
  }

  void receive(auto& self, Message parents_component) const {
    start(self);
    self.node().under_bridge = hangs_on_bridge(self);
    ComponentLabels::receive(self, parents_component);
  }
};

/// Counts by a search of its own, which is the host's business and in nobody's statistics.
std::uint64_t count_connected_components(Engine& engine, const Graph& graph, const RunOptions& run);

/// Completes a result whose `bridges` are all known. Each LinkState has a `verdict`.
template <class Network>
void add_components(BridgeResult& result, Network& network, Engine& engine, const Graph& graph,
                    const BridgeOptions& options) {
  if (options.label_components) {
    const host::Scratch<std::uint8_t> has_bridge(engine, graph.vertex_count());
    host::for_each(
        engine, has_bridge.size(), [&, links = network.link_states().data()](std::size_t v) {
          has_bridge[v] =
              std::any_of(links + graph.offsets()[v], links + graph.offsets()[v + 1],
                          [](const auto& link) { return link.verdict == Verdict::bridge; });
        });
    const BridgeEnds ends{has_bridge.data()};
    auto trees = network.template grow_trees<LabellingNode>(
        default_initiators(network), LabellingSearch{}, LeastVertices{ends}, LabelsByVerdict{ends});
    result.component = trees.take_announcements();
    result.connected_component_count = trees.count();
  } else {
    result.connected_component_count = count_connected_components(engine, graph, options.run);
  }
  result.component_count = *result.connected_component_count + result.bridges.size();
}

}  // namespace isthmus::protocols
