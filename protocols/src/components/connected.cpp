#include "components/connected.hpp"

#include <algorithm>
#include <utility>

#include "phases/search_tree.hpp"
#include "regions/contraction.hpp"

namespace isthmus::protocols {
namespace {

struct LeastSeen {
  Vertex vertex = kNoVertex;
};

struct ConnectingSearch : SearchTree {
  static constexpr auto name = "connecting search";
};

struct GatherLeastVertex : GatherLeast<GatherLeastVertex> {
  static constexpr auto name = "least vertex";
  static auto& of(auto& self) { return self.node().vertex; }
};

struct AnnounceLeastVertex {
  static constexpr auto name = "least vertex";
  using Mailbox = mailbox::Announce;
  using Message = Vertex;

  void start(auto& root) const { root.node().vertex = std::min(root.node().vertex, root.id()); }
  void receive(auto& self, Message least) const { self.node().vertex = least; }
  Message tell(const auto& self) const { return self.node().vertex; }
};

/// A link on which no greeting arrives leaves the tree.
struct Greet {
  static constexpr auto name = "rim";
  using Mailbox = mailbox::PostExtremes;
  using Message = std::uint32_t;

  Message post(const auto& /*self*/) const { return 0; }
  void receive(auto& /*self*/, Extremes /*greetings*/) const {}
};

/// A root reads the answer of the overlay actor that its tree is.
struct AnnounceLeastAcross : AnnounceLeastVertex {
  const Overlay& overlay;
  std::span<const Vertex> least_across;

  void start(auto& root) const {
    const Vertex tree = root.state().tree;
    root.node().vertex =
        overlay.has_group(tree) ? overlay.group_of(least_across[overlay.vertex_of(tree)]) : tree;
  }
};

class Connected {
 public:
  static ConnectedLabels whole(Level& level) {
    return label_connected(level.network(), level.initiators());
  }

  explicit Connected(Level& level)
      : network_(level.network(), level.graph()),
        trees_(level.run_inside<LeastSeen>(network_, NotingRim<Greet>{}, GatherTreeName{},
                                           TellTreeName{})),
        overlay_(contract_trees(level.engine(), network_)) {}

  [[nodiscard]] const Graph& overlay() const { return overlay_.graph(); }

  ConnectedLabels back(const ConnectedLabels& across) {
    auto trees =
        run_on_trees(network_, std::move(trees_), AnnounceLeastAcross{{}, overlay_, across.least});
    return {trees.take_announcements(), trees.count() - overlay().vertex_count() + across.count};
  }

 private:
  Network<TreeMember> network_;
  Trees<LeastSeen, Vertex> trees_;
  Overlay overlay_;
};

}  // namespace

ConnectedLabels label_connected(Level& level) { return solve<Connected>(level); }

ConnectedLabels label_connected(Network<>& network, std::span<const Vertex> initiators) {
  auto trees = network.grow_trees<LeastSeen>(initiators, ConnectingSearch{}, GatherLeastVertex{},
                                             AnnounceLeastVertex{});
  return {trees.take_announcements(), trees.count()};
}

}  // namespace isthmus::protocols
