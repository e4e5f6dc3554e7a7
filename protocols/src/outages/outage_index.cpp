#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <utility>

#include <isthmus/host.hpp>
#include <isthmus/outages.hpp>

#include "outages/breakup.hpp"
#include "regions/level.hpp"

namespace isthmus {
namespace {

using protocols::Breakup;

template <class Item>
std::span<const Item> row_of(const std::vector<Item>& items,
                             const std::vector<std::uint64_t>& offsets, std::size_t row) {
  if (items.empty()) return {};
  if (row + 1 >= offsets.size() || offsets[row] > offsets[row + 1] ||
      offsets[row + 1] > items.size()) {
    throw std::invalid_argument("the scenarios' offsets do not describe rows");
  }
  return {items.data() + offsets[row], items.data() + offsets[row + 1]};
}

void fail_scenario(Breakup& breakup, const Scenarios& scenarios, std::size_t scenario) {
  breakup.fail(row_of(scenarios.links, scenarios.link_offsets, scenario),
               row_of(scenarios.vertices, scenarios.vertex_offsets, scenario));
}

/// Each link costs two trips to memory, one after the other. These start them in time.
void prefetch_after(const protocols::LabelledGraph& known, const Scenarios& scenarios,
                    std::size_t scenario) {
  constexpr std::size_t kAhead = 16;
  const std::vector<std::uint64_t>& links = scenarios.links;
  for (std::size_t at = scenarios.link_offsets[scenario];
       at < scenarios.link_offsets[scenario + 1] && at + 2 * kAhead < links.size(); ++at) {
    if (std::max(links[at + kAhead], links[at + 2 * kAhead]) >= known.links.size()) return;
    __builtin_prefetch(&known.links.ends(links[at + 2 * kAhead]));
    const Edge ends = known.links.ends(links[at + kAhead]);
    __builtin_prefetch(&known.forest[ends.u]);
    __builtin_prefetch(&known.forest[ends.v]);
  }
}

/// Tells the caller of a batch that it goes on, as often as a run would.
class Heartbeat {
 public:
  explicit Heartbeat(const RunOptions& run) : run_(run) {}

  void beat() {
    if (!run_.on_progress || Clock::now() - last_ < std::chrono::milliseconds(50)) return;
    run_.on_progress({.phase = "scenarios"});
    last_ = Clock::now();
  }

 private:
  using Clock = std::chrono::steady_clock;

  const RunOptions& run_;
  Clock::time_point last_ = Clock::now();
};

}  // namespace

Outage Scenarios::operator[](std::size_t scenario) const {
  const auto failed_links = row_of(links, link_offsets, scenario);
  const auto failed_vertices = row_of(vertices, vertex_offsets, scenario);
  return {{failed_links.begin(), failed_links.end()},
          {failed_vertices.begin(), failed_vertices.end()}};
}

void Scenarios::add(const Outage& outage) {
  vertex_offsets.resize(link_offsets.size(), vertices.size());
  links.insert(links.end(), outage.links.begin(), outage.links.end());
  link_offsets.push_back(links.size());
  vertices.insert(vertices.end(), outage.vertices.begin(), outage.vertices.end());
  vertex_offsets.push_back(vertices.size());
}

struct OutageIndex::Data : protocols::LabelledGraph {
  Data(Engine& engine, const Graph& whole, std::span<const Edge> edges,
       const OutageOptions& options)
      : LabelledGraph{whole, protocols::LinkLabels(options.run.seed)},
        later_runs{.executor = options.run.executor, .seed = options.run.seed} {
    protocols::Level level(engine, graph, protocols::Plan::of(options));
    links = {engine, graph, edges};
    forest = host::make_vector<protocols::TreeVertex>(engine, graph.vertex_count());
    summary = protocols::label_forest(level, forest);
    loads = {engine, forest, summary.numbered, options.impact};
    stats = level.network().statistics();
    algorithm = level.plan().algorithm;
  }

  [[nodiscard]] Breakup break_up(const Outage& outage) const {
    Breakup breakup(*this);
    breakup.fail(outage.links, outage.vertices);
    if (!breakup.separate_by_labels()) {
      Engine alone({.threads = 1});  // the caller's other threads may be asking too
      breakup.separate_by_run(alone, later_runs);
    }
    return breakup;
  }

  protocols::ForestSummary summary;
  RunOptions later_runs;
  Statistics stats;
  Algorithm algorithm;
};

OutageIndex::OutageIndex(Engine& engine, const Graph& graph, std::span<const Edge> edges,
                         const OutageOptions& options)
    : data_(std::make_shared<const Data>(engine, graph, edges, options)) {}

OutageIndex::OutageIndex(const Graph& graph, std::span<const Edge> edges,
                         const OutageOptions& options) {
  Engine engine;
  data_ = std::make_shared<const Data>(engine, graph, edges, options);
}

Loss OutageIndex::loss(const Outage& outage) const { return data_->break_up(outage).loss(); }

std::vector<Vertex> OutageIndex::members(const Outage& outage) const {
  return data_->break_up(outage).members();
}

std::vector<Loss> OutageIndex::losses(Engine& engine, const Scenarios& scenarios,
                                      const RunOptions& run) const {
  constexpr std::size_t kGrain = 256;
  constexpr std::uint64_t kNeedsRun = ~std::uint64_t{0};
  if (scenarios.link_offsets.empty() || scenarios.link_offsets.back() != scenarios.links.size() ||
      (!scenarios.vertices.empty() &&
       scenarios.vertex_offsets.size() != scenarios.link_offsets.size())) {
    throw std::invalid_argument("the scenarios' offsets do not describe rows");
  }

  std::vector<Loss> found = host::make_vector<Loss>(engine, scenarios.size());
  Heartbeat heartbeat(run);
  const std::size_t slice = 32 * kGrain * engine.threads();
  for (std::size_t first = 0; first < found.size(); first += slice) {
    const std::size_t count = std::min(slice, found.size() - first);
    const auto answer = [&](std::size_t begin, std::size_t end) {
      if (run.deadline && std::chrono::steady_clock::now() >= *run.deadline)
        throw DeadlineExceeded();
      Breakup breakup(*data_);
      for (std::size_t at = first + begin; at < first + end; ++at) {
        if (run.stop.stop_requested()) throw Cancelled();
        prefetch_after(*data_, scenarios, at);
        fail_scenario(breakup, scenarios, at);
        found[at] = breakup.separate_by_labels() ? breakup.loss() : Loss{kNeedsRun};
      }
    };
    host::for_each_range(engine, count, answer, kGrain);

    Breakup breakup(*data_);
    for (std::size_t at = first; at < first + count; ++at) {
      if (found[at].splits != kNeedsRun) continue;
      fail_scenario(breakup, scenarios, at);
      breakup.separate_by_run(engine, run);
      found[at] = breakup.loss();
      heartbeat.beat();
    }
    heartbeat.beat();
  }
  return found;
}

std::uint64_t OutageIndex::connected_component_count() const { return data_->summary.tree_count; }

const Statistics& OutageIndex::statistics() const { return data_->stats; }

Algorithm OutageIndex::algorithm() const { return data_->algorithm; }

std::size_t OutageIndex::bytes() const {
  return data_->links.bytes() + data_->forest.capacity() * sizeof(protocols::TreeVertex) +
         data_->loads.bytes();
}

}  // namespace isthmus
