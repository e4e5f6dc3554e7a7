// Result: articulation points and blocks, exact for every seed.
// Method: phases 1 to 4 inside every region find clumps that lie in one block. The overlay has
// their outlines, and its blocks go back down the regions' trees.
// Source: the fences are Tarjan and Vishkin's, "An efficient parallel biconnectivity algorithm".
#include <algorithm>
#include <utility>

#include <isthmus/host.hpp>
#include <isthmus/overlay.hpp>

#include "blocks/back_down.hpp"
#include "blocks/block_forest.hpp"
#include "blocks/keys.hpp"
#include "blocks/member_lists.hpp"
#include "blocks/skeleton.hpp"
#include "phases/preorder_labels.hpp"
#include "phases/subtree_sizes.hpp"
#include "questions.hpp"

namespace isthmus::protocols {
namespace {

constexpr std::size_t kKeyGrain = 2048;

class Blocks {
 public:
  static BlockForest whole(Level& level) { return blocks_from_initiators(level); }

  explicit Blocks(Level& level)
      : level_(level),
        engine_(level.engine()),
        trees_(level.run_inside<OutlineNode, LeastParentSearch>(
            level.network(), SubtreeSizes{}, PreorderLabels{}, CrossLinksAndRim{}, GatherReach{},
            NameClumps{}, FindOlderClumps{}, CountWays{}, FindKeys{}, CompareClumps{}, Echo{})),
        overlay_(lay_out_overlay()) {}

  [[nodiscard]] const Graph& overlay() const { return overlay_.graph(); }

  BlockForest back(const BlockForest& across) {
    const host::Scratch<PartAndTop> answers = read_answers(across);
    const auto trees =
        run_on_trees(level_.network(), std::move(trees_), FinalBlocks{overlay_, answers.span()});

    // A chain's own links take the place of the virtual link, so they are written last.
    const host::Scratch<Vertex> top(engine_, trees.size());
    host::for_each(
        engine_, answers.size(),
        [&](std::size_t key) {
          top[overlay_.group_of(static_cast<Vertex>(key))] = answers[key].top;
        },
        kKeyGrain);
    BlockForest forest{.part = host::make_vector<Vertex>(engine_, trees.size())};
    host::for_each(engine_, trees.size(), [&](std::size_t place) {
      const OutlineMember& member = trees.node(place);
      const Vertex v = trees.vertex(place);
      const Vertex soon = trees.vertex(std::min<std::size_t>(place + 32, trees.size() - 1));
      __builtin_prefetch(&forest.part[soon], 1);
      __builtin_prefetch(&top[soon], 1);
      forest.part[v] = member.part;
      if (member.position == Position::settled) {
        top[v] = member.upper == v ? kNoVertex : member.upper;
      } else if (member.chain != ChainLinks::in_one_block &&
                 member.position != Position::chain_start) {
        const bool hangs_down = member.chain == ChainLinks::blocks_below_root;
        top[hangs_down ? v : member.upper] = hangs_down ? member.upper : v;
      }
    });
    const Vertex* const part = forest.part.data();
    forest.tops = host::filter(
        engine_, trees.size(),
        [part, top = top.data()](std::size_t v) { return (part[v] == v) & (top[v] != kNoVertex); },
        [&](std::size_t v) {
          return Edge{static_cast<Vertex>(v), top[v]};
        });
    forest.root_count =
        host::sum(engine_, trees.size(),
                  [=](std::size_t v) { return part[v] == static_cast<Vertex>(v); }) -
        forest.tops.size();
    return forest;
  }

 private:
  [[nodiscard]] Overlay lay_out_overlay() const {
    struct Key {
      Vertex vertex;
      OutlineMember member;
    };
    const std::vector<Key> keys = host::filter(
        engine_, trees_.size(),
        [trees = &trees_](std::size_t place) { return trees->node(place).is_key; },
        [&](std::size_t place) {
          return Key{trees_.vertex(place), trees_.node(place)};
        });
    const std::vector<Port> ports = host::filter(
        engine_, keys.size(), [&](std::size_t at) { return keys[at].member.is_port; },
        [&](std::size_t at) {
          return Port{keys[at].vertex, keys[at].vertex};
        });
    // The end of a chain has its link from the start.
    const auto has_link = [&](std::size_t link) {
      const Position position = keys[link / 2].member.position;
      return (position != Position::chain_end) &
             ((position != Position::under_key) | (link % 2 == 0));
    };
    const std::vector<Edge> links =
        host::filter(engine_, 2 * keys.size(), has_link, [&](std::size_t link) {
          const Key& key = keys[link / 2];
          return Edge{key.vertex, link % 2 == 0 ? key.member.upper : key.member.lower};
        });
    return {level_.network(), ports, links};
  }

  [[nodiscard]] host::Scratch<PartAndTop> read_answers(const BlockForest& across) const {
    const host::Scratch<Vertex> top_of_part(engine_, across.part.size(), kNoVertex);
    host::for_each(
        engine_, across.tops.size(),
        [&](std::size_t at) {
          top_of_part[across.tops[at].u] = overlay_.group_of(across.tops[at].v);
        },
        kKeyGrain);
    host::Scratch<PartAndTop> answers(engine_, across.part.size());
    host::for_each(
        engine_, answers.size(),
        [&](std::size_t key) {
          answers[key] = {overlay_.group_of(across.part[key]), top_of_part[across.part[key]]};
        },
        kKeyGrain);
    return answers;
  }

  Level& level_;
  Engine& engine_;
  Trees<OutlineMember, Echo::Message> trees_;
  Overlay overlay_;
};

/// The vertices that lie in two blocks: tops with a block above, and roots that are the top of two.
std::vector<Vertex> shared_tops(Engine& engine, const BlockResult& result) {
  const host::Scratch<Vertex> tops(engine, result.parent_vertex.size());
  host::for_each(engine, tops.size(), [&](std::size_t b) { tops[b] = result.parent_vertex[b]; });
  host::sort_by_key(engine, tops, result.parent_block.size(), [](Vertex v) { return v; });
  const auto is_first_of_shared = [&](std::size_t at) {
    if (at > 0 && tops[at - 1] == tops[at]) return false;
    return result.parent_block[tops[at]] != kNoBlock ||
           (at + 1 < tops.size() && tops[at + 1] == tops[at]);
  };
  return host::filter(engine, tops.size(), is_first_of_shared,
                      [&](std::size_t at) { return tops[at]; });
}

}  // namespace

BlockResult blocks_of(Level& level) {
  BlockForest forest = solve<Blocks>(level);
  BlockResult result;
  list_members(result, level.engine(), forest);
  result.articulation_points = level.is_whole() ? std::move(forest.articulation_points)
                                                : shared_tops(level.engine(), result);
  result.connected_component_count = forest.root_count;
  result.algorithm = level.plan().algorithm;
  result.stats = level.network().statistics();
  return result;
}

}  // namespace isthmus::protocols
