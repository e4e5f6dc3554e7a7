// Contraction: groups of actors become the actors of a smaller network.
#pragma once

#include <span>
#include <vector>

#include <isthmus/detail/graph/ranked_set.hpp>
#include <isthmus/graph.hpp>
#include <isthmus/network.hpp>

namespace isthmus {

/// A vertex through which its group may have links to others. A group is named by any vertex id.
struct Port {
  Vertex vertex;
  Vertex group;
};

/// The groups of some ports, as vertices in the order of their names. Each link between two ports
/// of different groups is a link here. It must not outlive its network.
class Overlay {
 public:
  /// Builds in parallel, in time that follows the ports and their links. A port may be listed more
  /// than once. Throws std::out_of_range for a bad id, std::invalid_argument for a vertex in two
  /// groups. `virtual_links` are further links, between groups that need have no port.
  template <class State, class LinkState>
  Overlay(Network<State, LinkState>& network, std::span<const Port> ports,
          std::span<const Edge> virtual_links = {})
      : Overlay(*detail::NetworkAccess::context(network), ports, virtual_links) {}

  /// For an inner network of the kind InnerGraph::overlay.
  [[nodiscard]] const Graph& graph() const { return graph_; }

  [[nodiscard]] bool has_group(Vertex group) const { return groups_.contains(group); }
  [[nodiscard]] Vertex vertex_of(Vertex group) const { return groups_.rank(group); }
  [[nodiscard]] Vertex group_of(Vertex vertex) const { return names_[vertex]; }

  /// The links of the outer graph that became links here: ascending, with u < v.
  [[nodiscard]] std::span<const Edge> outer_links() const { return {links_.data(), links_.size()}; }

 private:
  Overlay(detail::Context& context, std::span<const Port> ports,
          std::span<const Edge> virtual_links);

  detail::RankedSet groups_;
  detail::Buffer<Vertex> names_;
  detail::Buffer<Edge> links_;
  Graph graph_;
};

}  // namespace isthmus
