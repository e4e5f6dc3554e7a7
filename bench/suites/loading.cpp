// From a file in the page cache to a Graph: decompressing, parsing, naming and building the rows.
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include <isthmus/io/output_file.hpp>
#include <isthmus/io/read.hpp>
#include <isthmus/io/write.hpp>

#include "harness/mix.hpp"
#include "suites/suites.hpp"

namespace isthmus::bench {
namespace {

class TemporaryFolder {
 public:
  TemporaryFolder() : path_(std::filesystem::temp_directory_path() / "isthmus-bench-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) {
      throw std::system_error(errno, std::generic_category(), path_);
    }
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

// A hash of the links by their ends' names, so that it survives renumbering and the loss of
// isolated vertices, which an edge list cannot hold.
std::uint64_t fingerprint(const Graph& graph, const io::Names& names) {
  std::vector<std::uint32_t> hashes(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    hashes[v] = mix(std::hash<std::string>()(names[v]));
  }
  std::uint64_t sum = 0;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbours(u))
      sum += mix(std::uint64_t{hashes[u]} << 32 | hashes[v]);
  }
  return sum;
}

Sample time_reading(const std::string& path, std::uint64_t expected) {
  const PeakMemory memory;
  const Stopwatch stopwatch;
  const io::LoadedGraph loaded = io::read_graph(path);
  Sample sample = stopwatch.stop();
  sample.count("peak_bytes", memory.growth());
  sample.count("file_bytes", std::filesystem::file_size(path));
  expect(fingerprint(loaded.graph, loaded.names) == expected, "another graph was read");
  return sample;
}

Prepare written_as(io::Format format, const std::string& file_name) {
  return [=](Instance& instance) -> Trial {
    const Graph& graph = instance.graph();
    const int first = format == io::Format::binary ? 0 : 1;  // as the formats without names count
    const io::Names names = io::Names::numbered(graph.vertex_count(), first);
    const auto folder = std::make_shared<TemporaryFolder>();
    const std::string path = folder->path() + "/" + file_name;
    io::OutputFile file(path);
    io::write_graph(graph, names, format, [&](std::string_view bytes) { file.write(bytes); });
    file.commit();
    return [folder, path, expected = fingerprint(graph, names)] {
      return time_reading(path, expected);
    };
  };
}

// Nothing else knows what a user's file holds, so each reading is held against the first.
Prepare as_given(const std::string& path) {
  return [=](Instance& /*loaded*/) -> Trial {
    const io::LoadedGraph first = io::read_graph(path);
    return [path, expected = fingerprint(first.graph, first.names)] {
      return time_reading(path, expected);
    };
  };
}

}  // namespace

void add_loading(Plan& plan) {
  using io::Format;
  const Workload graph = plan.usual(io::Family::random);
  plan.add("loading", graph, "edge list", written_as(Format::edge_list, "graph.txt"));
  plan.add("loading", graph, "edge list, gzip", written_as(Format::edge_list, "graph.txt.gz"));
  plan.add("loading", graph, "CSV", written_as(Format::csv, "graph.csv"));
  plan.add("loading", graph, "Matrix Market", written_as(Format::matrix_market, "graph.mtx"));
  plan.add("loading", graph, "METIS", written_as(Format::metis, "graph.graph"));
  plan.add("loading", graph, "binary", written_as(Format::binary, "graph"));
  plan.add("loading", plan.usual(io::Family::random, 8), "GraphML",
           written_as(Format::graphml, "graph.graphml"));
  for (const Workload& file : plan.files()) {
    if (file.copies == 1) plan.add("loading", file, "as given", as_given(file.path));
  }
}

}  // namespace isthmus::bench
