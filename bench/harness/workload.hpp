#pragma once

#include <any>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include <isthmus/graph.hpp>
#include <isthmus/io/generate.hpp>
#include <isthmus/verify/sequential.hpp>

namespace isthmus::bench {

/// A graph in memory, with the answer that every contender must give.
class Instance {
 public:
  explicit Instance(Graph graph) : graph_(std::move(graph)) {}

  [[nodiscard]] const Graph& graph() const { return graph_; }
  /// Worked out on first use.
  const verify::BridgeAnswer& answer();

  /// What `make(graph)` gives, worked out once for the cases that share it. An instance keeps only
  /// the last, and knows it by its type.
  template <class Make, class Data = std::invoke_result_t<Make, const Graph&>>
  const Data& derived(const Make& make) {
    if (derived_.type() != typeid(Data)) derived_ = make(graph_);
    return std::any_cast<const Data&>(derived_);
  }

 private:
  Graph graph_;
  std::optional<verify::BridgeAnswer> answer_;
  std::any derived_;
};

/// How to get a graph: from a file if there is a path, or else from a generator.
struct Workload {
  std::string name;
  std::string path;
  io::Family family = io::Family::random;
  io::GenerateOptions size;
  bool has_shuffled_ids = false;
  std::uint64_t copies = 1;  ///< Of a file's graph; see `tiled`.

  /// For a sweep, in which the report reads "family:size".
  void add_size_to_name(std::uint64_t count) { name.append(":").append(std::to_string(count)); }

  /// The last graph is kept, so cases on one graph should follow each other.
  [[nodiscard]] std::shared_ptr<Instance> load() const;
};

Workload generated(io::Family family, const io::GenerateOptions& size);

/// Called `name`, or else after the file, in characters that are safe in a table, and unlike any
/// other workload.
Workload from_file(const std::string& path, const std::string& name, std::uint64_t copies,
                   const std::vector<Workload>& earlier);

/// Puts a copy with shuffled ids after the generated road and path, whose own ids follow the links.
std::vector<Workload> with_shuffled(const std::vector<Workload>& workloads);

/// Copies of a graph in a row, each joined to the next by some 20 links between like vertices: real
/// structure at a size that leaves the cache. Throws std::invalid_argument if the ids would run
/// out.
std::vector<Edge> tiled(const std::vector<Edge>& edges, std::uint64_t vertices,
                        std::uint64_t copies);

/// Ascending, with u < v.
std::vector<Edge> edges_of(const Graph& graph);

}  // namespace isthmus::bench
