#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <stdexcept>
#include <string_view>
#include <utility>

#include <isthmus/engine.hpp>

#include "suites/suites.hpp"

namespace isthmus::bench {
namespace {

constexpr const char* kUsage =
    R"(Usage: isthmus_bench [--suite NAME]... [--scale SCALE] [--runs N] [--edges N]
                     [--benchmark_...] [[--name NAME] [--copies K] FILE]...
bench/run is the usual way in; its --help describes the options and the suites.
Time is the median of a case's runs. CPU is all that the case took, with its set-up and checks.
)";

struct Suite {
  std::string_view name;
  void (*add)(Plan&);
  bool is_usual = true;
};

constexpr std::array kSuites{
    Suite{"peers", add_peers},         Suite{"blocks", add_blocks},
    Suite{"strong", add_strong},       Suite{"protocols", add_protocols},
    Suite{"runtime", add_runtime},     Suite{"reuse", add_reuse},
    Suite{"distances", add_distances}, Suite{"loading", add_loading},
    Suite{"threads", add_threads},     Suite{"optimality", add_optimality},
    Suite{"executors", add_executors}, Suite{"stealing", add_stealing},
    Suite{"vectors", add_vectors},     Suite{"witness", add_witness},
    Suite{"sizes", add_sizes, false},  Suite{"largest", add_largest, false},
};

struct Scale {
  std::string_view name;
  std::uint64_t divisor;
};

constexpr std::array kScales{Scale{"full", 1}, Scale{"quick", 16}, Scale{"tiny", 1024}};

template <class Choices>
auto choose(const Choices& choices, std::string_view option, std::string_view name) {
  std::string complaint = std::string(option) + " takes one of:";
  for (const auto& choice : choices) {
    if (choice.name == name) return choice;
    complaint.append(" ").append(choice.name);
  }
  throw std::invalid_argument(complaint);
}

std::uint64_t parse_count(const std::string& option, std::string_view text, std::uint64_t least) {
  std::uint64_t count = 0;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, count).ptr != end || count < least) {
    throw std::invalid_argument(option + " takes a whole number of at least " +
                                std::to_string(least));
  }
  return count;
}

// A file that cannot be read should fail now, and not minutes into the run.
Workload checked_file(const std::string& path, const std::string& name, std::uint64_t copies,
                      const std::vector<Workload>& earlier) {
  if (!std::filesystem::is_regular_file(path)) {
    throw std::invalid_argument(path + ": neither an option nor a regular file");
  }
  Workload file = from_file(path, name, copies, earlier);
  if (file.load()->graph().edge_count() == 0) throw std::invalid_argument(path + ": no edges");
  return file;
}

struct Request {
  std::vector<Suite> suites;
  Scale scale = kScales.front();
  Settings settings;
};

Request parse(const std::vector<std::string>& words) {
  constexpr std::uint64_t kFewestEdges = 100;
  Request request;
  std::string next_name;
  std::uint64_t next_copies = 1;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string& word = words[at];
    const auto value = [&] { return ++at < words.size() ? words[at] : ""; };
    if (word == "--suite") {
      request.suites.push_back(choose(kSuites, word, value()));
    } else if (word == "--scale") {
      request.scale = choose(kScales, word, value());
    } else if (word == "--runs") {
      request.settings.runs = parse_count(word, value(), 1);
    } else if (word == "--edges") {
      request.settings.edges = parse_count(word, value(), kFewestEdges);
    } else if (word == "--name") {
      next_name = value();
    } else if (word == "--copies") {
      next_copies = parse_count(word, value(), 1);
    } else {
      request.settings.files.push_back(checked_file(word, std::exchange(next_name, ""),
                                                    std::exchange(next_copies, 1),
                                                    request.settings.files));
    }
  }
  if (!next_name.empty() || next_copies > 1) {
    throw std::invalid_argument("--name and --copies must come before their file");
  }
  if (request.suites.empty()) {
    std::copy_if(kSuites.begin(), kSuites.end(), std::back_inserter(request.suites),
                 [](const Suite& suite) { return suite.is_usual; });
  }
  request.settings.divisor = request.scale.divisor;
  return request;
}

std::string processor() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return line.substr(line.find(':') + 2);
  }
  return "unknown processor";
}

int run(const Request& request) {
  benchmark::AddCustomContext("scale", std::string(request.scale.name));
  benchmark::AddCustomContext("processor", processor());
  benchmark::AddCustomContext("workers", std::to_string(Engine().threads()));
  benchmark::AddCustomContext("build", ISTHMUS_BUILD_DESCRIPTION);
  benchmark::AddCustomContext("peers", ISTHMUS_PEER_DESCRIPTION);
  const char* const tunables = std::getenv("GLIBC_TUNABLES");
  benchmark::AddCustomContext("tunables", tunables == nullptr ? "" : tunables);

  Plan plan(request.settings);
  for (const Suite& suite : request.suites) suite.add(plan);
  const std::size_t cases = benchmark::RunSpecifiedBenchmarks();
  for (const std::string& failure : plan.failures()) std::cerr << "FAILED " << failure << '\n';
  return cases > 0 && plan.failures().empty() ? 0 : 1;
}

}  // namespace
}  // namespace isthmus::bench

int main(int argc, char** argv) {
  if (std::find(argv + 1, argv + argc, std::string_view("--help")) != argv + argc) {
    std::cout << isthmus::bench::kUsage << '\n' << std::flush;
  }
  benchmark::Initialize(&argc, argv);  // takes its own options out, and ends the program on --help
  try {
    return isthmus::bench::run(isthmus::bench::parse({argv + 1, argv + argc}));
  } catch (const std::exception& error) {
    std::cerr << "isthmus_bench: " << error.what() << '\n';
    return 2;
  }
}
