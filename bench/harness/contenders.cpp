#include "harness/contenders.hpp"

#include <algorithm>
#include <memory>

namespace isthmus::bench {
namespace {

void count_milestones(Sample& sample, const BridgeResult& result) {
  sample.count("is_regions", result.algorithm == Algorithm::regions);
  if (result.tree_height) sample.count("eccentricity", *result.tree_height);
  if (result.regions) sample.count("regions", *result.regions);
  if (result.overlay_vertices) sample.count("overlay_vertices", *result.overlay_vertices);
  if (result.overlay_edges) sample.count("overlay_edges", *result.overlay_edges);
  if (!result.settled_round) return;
  sample.count("settled_round", *result.settled_round);
  std::uint64_t certain_round = 0;  // labelling comes after it, and takes the diameter
  for (const GuessStatistics& guess : result.guesses) certain_round += guess.rounds;
  sample.count("certain_round", certain_round);
}

}  // namespace

void expect_answer(const BridgeResult& result, const verify::BridgeAnswer& answer) {
  expect(result.bridges == answer.bridges, "the bridges are wrong");
  expect(result.component == answer.component, "the labels are wrong");
  expect(result.component_count == answer.component_count &&
             result.connected_component_count == answer.connected_component_count,
         "the counts of components are wrong");
}

std::vector<Edge> in_order(std::vector<Edge> links) {
  for (auto& [u, v] : links) {
    if (u > v) std::swap(u, v);
  }
  std::sort(links.begin(), links.end());
  return links;
}

void count_statistics(Sample& sample, const Statistics& stats) {
  sample.count("rounds", stats.rounds);
  sample.count("messages", stats.messages);
  sample.count("unread_messages", stats.unread_messages);
  sample.count("parallel_rounds", stats.parallel_rounds);
  sample.count("workers", stats.threads);
  sample.count("serial_share", 1 - stats.parallel_seconds / sample.seconds);
  sample.count("parallelism", stats.parallelism);
  sample.simd = stats.simd;
}

Prepare on_fresh_engine(const BridgeOptions& options, unsigned threads) {
  return [=](Instance& instance) -> Trial {
    return [=, &graph = instance.graph(), &answer = instance.answer()] {
      release_spare_pages();
      const Stopwatch stopwatch;
      BridgeResult result;
      {
        Engine engine({threads});
        result = find_bridges(engine, graph, options);
      }
      Sample sample = stopwatch.stop();
      expect_answer(result, answer);
      count_statistics(sample, result.stats);
      count_milestones(sample, result);
      return sample;
    };
  };
}

Trial on_reused_engine(Instance& instance) {
  Trial trial = [engine = std::make_shared<Engine>(), &graph = instance.graph(),
                 &answer = instance.answer()] {
    const Stopwatch stopwatch;
    const BridgeResult result = find_bridges(*engine, graph);
    Sample sample = stopwatch.stop();
    expect_answer(result, answer);
    count_statistics(sample, result.stats);
    sample.count("retained_bytes", engine->retained_bytes());
    return sample;
  };
  trial();
  return trial;
}

Prepare with_memory(const BridgeOptions& options) {
  return [=](Instance& instance) -> Trial {
    return [=, &graph = instance.graph(), &answer = instance.answer()] {
      const PeakMemory memory;
      const Stopwatch stopwatch;
      BridgeResult result;
      std::size_t retained_bytes = 0;
      {
        Engine engine;
        result = find_bridges(engine, graph, options);
        retained_bytes = engine.retained_bytes();
      }
      Sample sample = stopwatch.stop();
      sample.count("peak_bytes", memory.growth());
      expect_answer(result, answer);
      count_statistics(sample, result.stats);
      count_milestones(sample, result);
      sample.count("retained_bytes", retained_bytes);
      sample.count("result_bytes", result.bridges.capacity() * sizeof(Edge) +
                                       result.component.capacity() * sizeof(Vertex));
      sample.count("graph_bytes", graph.offsets().size_bytes() + graph.link_ends().size_bytes());
      return sample;
    };
  };
}

Trial sequential_search(Instance& instance) {
  return [&graph = instance.graph(), &answer = instance.answer()] {
    const Stopwatch stopwatch;
    const verify::LowLinkSearch found = verify::low_link_search(graph);
    Sample sample = stopwatch.stop();
    const Edge* const bridges = found.bridges.data();
    expect(in_order({bridges, bridges + found.bridge_count}) == answer.bridges,
           "the bridges are wrong");
    return sample;
  };
}

}  // namespace isthmus::bench
