#include "harness/workload.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <numeric>
#include <random>
#include <stdexcept>
#include <tuple>

#include <isthmus/io/read.hpp>

#include "harness/expected_bridges.hpp"

namespace isthmus::bench {
namespace {

auto source_of(const Workload& workload) {
  return std::tuple(workload.path, workload.family, workload.size.vertices, workload.size.edges,
                    workload.size.seed, workload.size.cycle, workload.has_shuffled_ids,
                    workload.copies);
}

Graph shuffle_ids(const Graph& graph, std::uint64_t seed) {
  std::vector<Vertex> id(graph.vertex_count());
  std::iota(id.begin(), id.end(), 0);
  std::shuffle(id.begin(), id.end(), std::mt19937_64(seed));
  std::vector<Edge> edges = edges_of(graph);
  for (Edge& edge : edges) edge = {id[edge.u], id[edge.v]};
  return Graph::from_edges(id.size(), edges);
}

}  // namespace

const verify::BridgeAnswer& Instance::answer() {
  if (!answer_) answer_ = expected_bridges(graph_);
  return *answer_;
}

std::shared_ptr<Instance> Workload::load() const {
  static Workload last;
  static std::shared_ptr<Instance> kept;
  if (!kept || source_of(last) != source_of(*this)) {
    kept.reset();  // two of the largest graphs may not fit
    Graph graph = path.empty() ? io::generate(family, size) : io::read_graph(path).graph;
    if (const Vertex n = graph.vertex_count(); copies > 1) {
      graph = Graph::from_edges(n * copies, tiled(edges_of(graph), n, copies));
    }
    kept = std::make_shared<Instance>(has_shuffled_ids ? shuffle_ids(graph, size.seed) : graph);
    last = *this;
  }
  return kept;
}

Workload generated(io::Family family, const io::GenerateOptions& size) {
  const auto families = io::families();
  const auto info = std::find_if(families.begin(), families.end(),
                                 [=](const io::FamilyInfo& each) { return each.family == family; });
  return {std::string(info->name), "", family, size};
}

Workload from_file(const std::string& path, const std::string& name, std::uint64_t copies,
                   const std::vector<Workload>& earlier) {
  std::string stem = name.empty() ? std::filesystem::path(path).filename().string() : name;
  const auto is_unsafe = [](unsigned char letter) {
    return std::isalnum(letter) == 0 && letter != '.' && letter != ' ';
  };
  std::replace_if(stem.begin(), stem.end(), is_unsafe, '-');
  if (copies > 1) stem.append(" x").append(std::to_string(copies));
  Workload file{.name = stem, .path = path, .copies = copies};
  const auto has_name = [&](const Workload& other) { return other.name == file.name; };
  for (int copy = 2;
       io::family_named(file.name) || std::any_of(earlier.begin(), earlier.end(), has_name);
       ++copy) {
    file.name = stem + "-" + std::to_string(copy);
  }
  return file;
}

std::vector<Workload> with_shuffled(const std::vector<Workload>& workloads) {
  std::vector<Workload> all;
  for (const Workload& workload : workloads) {
    all.push_back(workload);
    if (workload.family != io::Family::road && workload.family != io::Family::path) continue;
    all.push_back(workload);
    all.back().name += ", shuffled";
    all.back().has_shuffled_ids = true;
  }
  return all;
}

std::vector<Edge> tiled(const std::vector<Edge>& edges, std::uint64_t vertices,
                        std::uint64_t copies) {
  constexpr std::uint64_t kJoints = 20;
  if (vertices > kNoVertex / copies)
    throw std::invalid_argument("so many copies have too many vertices");
  const auto n = static_cast<Vertex>(vertices);
  const Vertex spacing = std::max<Vertex>(n / kJoints, 1);
  std::vector<Edge> all;
  for (Vertex first = 0; first < n * copies; first += n) {
    for (const auto [u, v] : edges) all.push_back({first + u, first + v});
    for (Vertex v = spacing / 2; first > 0 && v < n; v += spacing) {
      all.push_back({first - n + v, first + v});
    }
  }
  return all;
}

std::vector<Edge> edges_of(const Graph& graph) {
  std::vector<Edge> edges;
  edges.reserve(graph.edge_count());
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v) edges.push_back({u, v});
    }
  }
  return edges;
}

}  // namespace isthmus::bench
