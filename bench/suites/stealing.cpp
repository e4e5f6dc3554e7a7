// The workers' own way of sharing a step, beside oneTBB's affinity_partitioner. Both try to give a
// thread the same chunks in every step, so that they stay in its cache.
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include <isthmus/detail/pool/workers.hpp>

#include "suites/suites.hpp"

namespace isthmus::bench {
namespace {

struct StepShape {
  const char* name;
  std::size_t chunks;
  std::size_t words_in_chunk;
  std::size_t steps;
  /// The first eighth of the chunks pass over their words so many times, as a hub's would.
  unsigned skew = 1;
};

constexpr std::array kStepShapes{
    StepShape{"a narrow level", 8, 4096, 8192},
    StepShape{"within the caches", 64, 4096, 2048},
    StepShape{"skewed", 64, 4096, 1024, 16},
    StepShape{"from memory", 1024, 16384, 32},
};

// Not inlined, so that both contenders run the very same instructions.
[[gnu::noinline]] void add_one(std::span<std::uint32_t> words) {
  for (std::uint32_t& word : words) ++word;
}

/// `share(chunks, body)` runs one step.
template <class Share>
Sample time_steps(const StepShape& shape, const Share& share) {
  std::vector<std::uint32_t> words(shape.chunks * shape.words_in_chunk);
  const auto passes_of = [&](std::size_t chunk) {
    return chunk < shape.chunks / 8 ? shape.skew : 1;
  };
  const auto body = [&](std::size_t chunk) {
    const auto own = std::span(words).subspan(chunk * shape.words_in_chunk, shape.words_in_chunk);
    for (unsigned pass = passes_of(chunk); pass > 0; --pass) add_one(own);
  };
  share(shape.chunks, body);
  const Stopwatch stopwatch;
  for (std::size_t step = 0; step < shape.steps; ++step) share(shape.chunks, body);
  Sample sample = stopwatch.stop();
  for (std::size_t at = 0; at < words.size(); ++at) {
    expect(words[at] == (shape.steps + 1) * passes_of(at / shape.words_in_chunk),
           "a chunk did not run once in each step");
  }
  sample.count("steps", shape.steps);
  return sample;
}

Sample by_workers(const StepShape& shape) {
  detail::Workers workers(0, false);
  return time_steps(shape, [&](std::size_t chunks, const auto& body) {
    workers.for_each_task(chunks, [&](std::size_t chunk, unsigned /*worker*/) { body(chunk); });
  });
}

Sample by_affinity(const StepShape& shape) {
  tbb::task_arena arena;
  tbb::affinity_partitioner affinity;
  return time_steps(shape, [&](std::size_t chunks, const auto& body) {
    arena.execute([&] { tbb::parallel_for(std::size_t{0}, chunks, body, affinity); });
  });
}

}  // namespace

void add_stealing(Plan& plan) {
  for (StepShape shape : kStepShapes) {
    shape.steps = std::max<std::size_t>(plan.scaled(shape.steps), 1);
    Workload no_graph = generated(io::Family::path, {2});
    no_graph.name = shape.name;
    const auto add = [&](const char* contender, Sample (*run)(const StepShape&)) {
      plan.add("stealing", no_graph, contender,
               [=](Instance& /*instance*/) -> Trial { return [=] { return run(shape); }; });
    };
    add("Workers", by_workers);
    add("affinity_partitioner", by_affinity);
  }
}

}  // namespace isthmus::bench
