// Result: bridges and 2-edge-connected components, exact for every seed.
// Method: phases 1 to 4 inside every region settle nearly every link. The overlay has the pieces
// that are left, and its verdicts go back down the regions' trees.
// Source: the phases are those of David Pritchard, "An Optimal Distributed Edge-Biconnectivity
// Algorithm".
#include <utility>
#include <vector>

#include <isthmus/host.hpp>
#include <isthmus/overlay.hpp>

#include "bridges/back_down.hpp"
#include "bridges/pieces.hpp"
#include "phases/preorder_labels.hpp"
#include "phases/subtree_sizes.hpp"
#include "questions.hpp"
#include "single/single_initiator.hpp"

namespace isthmus::protocols {
namespace {

constexpr std::size_t kPortGrain = 1024;

class Bridges {
 public:
  static BridgeResult whole(Level& level) {
    return run_five_phases(level.network(), level.initiators());
  }

  explicit Bridges(Level& level)
      : level_(level),
        engine_(level.engine()),
        trees_(level.run_inside<RegionNode>(level.network(), SubtreeSizes{}, PreorderLabels{},
                                            CrossLinksInRegion{}, ForwardMarksAndWays{},
                                            NamePieces{})),
        overlay_(lay_out_overlay()) {}

  [[nodiscard]] const Graph& overlay() const { return overlay_.graph(); }

  BridgeResult back(const BridgeResult& across) {
    const std::vector<Vertex> verdicts = read_verdicts(across.component);
    return read_answer(
        run_on_trees(level_.network(), std::move(trees_), FinalLabels{overlay_, verdicts}));
  }

 private:
  [[nodiscard]] Overlay lay_out_overlay() const {
    const auto has_virtual_link = [trees = &trees_](std::size_t place) {
      return trees->node(place).link_up == LinkUp::virtual_link;
    };
    const auto is_on_rim = [trees = &trees_](std::size_t place) {
      return trees->node(place).is_on_rim;
    };
    return {level_.network(),
            host::filter(engine_, trees_.size(), is_on_rim,
                         [&](std::size_t place) {
                           return Port{trees_.vertex(place), trees_.node(place).group};
                         }),
            host::filter(engine_, trees_.size(), has_virtual_link, [&](std::size_t place) {
              return Edge{trees_.node(trees_.parent(place)).group, trees_.node(place).group};
            })};
  }

  // For each actor of the overlay that is on a cycle, the least vertex of its component.
  [[nodiscard]] std::vector<Vertex> read_verdicts(std::span<const Vertex> component) const {
    auto verdicts = host::make_vector<Vertex>(engine_, component.size());
    const auto read = [&](std::size_t v) {
      const auto row = overlay().neighbours(static_cast<Vertex>(v));
      const bool is_on_cycle =
          component[v] != v ||
          std::any_of(row.begin(), row.end(), [&](Vertex w) { return component[w] == v; });
      verdicts[v] = is_on_cycle ? overlay_.group_of(component[v]) : kNoVertex;
    };
    host::for_each(engine_, verdicts.size(), read, kPortGrain);
    return verdicts;
  }

  [[nodiscard]] BridgeResult read_answer(Trees<PieceMember, Vertex> trees) const {
    BridgeResult result;
    result.component = trees.take_announcements();
    const Vertex* const component = result.component.data();
    const std::span<const Edge> links = overlay_.outer_links();
    result.bridges = trees.parent_links_where(
        [](const PieceMember& member) { return member.is_under_bridge; },
        host::filter(
            engine_, links.size(),
            [=](std::size_t at) { return component[links[at].u] != component[links[at].v]; },
            [=](std::size_t at) { return links[at]; }));
    result.component_count = host::sum(engine_, result.component.size(), [=](std::size_t v) {
      return component[v] == static_cast<Vertex>(v);
    });
    result.connected_component_count = *result.component_count - result.bridges.size();
    result.regions = trees.count();
    result.overlay_vertices = overlay().vertex_count();
    result.overlay_edges = overlay().edge_count();
    return result;
  }

  Level& level_;
  Engine& engine_;
  Trees<PieceMember, NamePieces::Message> trees_;
  Overlay overlay_;
};

}  // namespace

BridgeResult bridges_of(Level& level) {
  BridgeResult result = solve<Bridges>(level);
  result.algorithm = level.plan().algorithm;
  if (result.algorithm == Algorithm::regions && level.is_whole()) {
    result.tree_height.reset();
    result.regions = result.connected_component_count;
    result.overlay_vertices = result.overlay_edges = 0;
  }
  result.stats = level.network().statistics();
  return result;
}

}  // namespace isthmus::protocols
