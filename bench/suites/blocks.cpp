// Blocks beside bridges, the sequential search and other libraries.
#include <utility>

#include <isthmus/blocks.hpp>

#include "harness/contenders.hpp"
#include "harness/libraries.hpp"
#include "harness/mix.hpp"
#include "suites/suites.hpp"

namespace isthmus::bench {
namespace {

const verify::BlockAnswer& expected_blocks(Instance& instance) {
  return instance.derived([](const Graph& graph) { return verify::blocks(graph); });
}

MemberLists lists_of(const verify::BlockAnswer& answer) {
  MemberLists lists;
  for (std::size_t block = 0; block + 1 < answer.block_offsets.size(); ++block) {
    lists.emplace_back(answer.members.data() + answer.block_offsets[block],
                       answer.members.data() + answer.block_offsets[block + 1]);
  }
  return lists;
}

// A hash that depends on neither the order of the blocks nor the order and repeats of the members.
std::uint64_t hash_of_sets(const MemberLists& lists, Vertex vertex_count) {
  std::vector<std::size_t> last_block(vertex_count, lists.size());
  std::uint64_t hash = 0;
  for (std::size_t block = 0; block < lists.size(); ++block) {
    std::uint64_t members = 0;
    for (const Vertex v : lists[block]) {
      if (std::exchange(last_block.at(v), block) != block) members += mix64(v);
    }
    hash += mix64(members);
  }
  return hash;
}

template <Algorithm kAlgorithm>
Trial blocks_by_actors(Instance& instance) {
  return fresh_trial(
      [&graph = instance.graph()] { return find_blocks(graph, {.algorithm = kAlgorithm}); },
      [&answer = expected_blocks(instance)](const BlockResult& result) {
        return result.articulation_points == answer.articulation_points &&
               result.members == answer.members && result.block_offsets == answer.block_offsets;
      });
}

Trial blocks_by_one_thread(Instance& instance) {
  return [&graph = instance.graph(), &answer = expected_blocks(instance)] {
    const Stopwatch stopwatch;
    const verify::BlockSearch found = verify::block_search(graph);
    Sample sample = stopwatch.stop();
    // The answer comes from this same search; what vouches for it is that all the others agree.
    expect(found.block_count + 1 == answer.block_offsets.size() &&
               found.articulation_count == answer.articulation_points.size(),
           "two searches disagree");
    sample.count("blocks", found.block_count);
    return sample;
  };
}

Prepare blocks_by(const Library& library) {
  return [=](Instance& instance) {
    const Vertex n = instance.graph().vertex_count();
    const std::uint64_t expected = hash_of_sets(lists_of(expected_blocks(instance)), n);
    return peer_trial(library.blocks(n, as_pairs(edges_of(instance.graph()))),
                      [=](const MemberLists& lists) { return hash_of_sets(lists, n) == expected; });
  };
}

}  // namespace

void add_blocks(Plan& plan) {
  using io::Family;
  for (const Workload& graph : plan.graphs({Family::random, Family::rmat, Family::road})) {
    plan.add("blocks", graph, "bridges", on_fresh_engine({Algorithm::automatic}));
    plan.add("blocks", graph, "auto", blocks_by_actors<Algorithm::automatic>);
    plan.add("blocks", graph, "single", blocks_by_actors<Algorithm::single>);
    plan.add("blocks", graph, "sequential", blocks_by_one_thread);
    for (const Library& library : libraries()) {
      plan.add("blocks", graph, library.name, blocks_by(library));
    }
  }
}

}  // namespace isthmus::bench
