#include "flood/memory_limit.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include <isthmus/network.hpp>

#include "flood/ball.hpp"
#include "phases/node.hpp"
#include "phases/search_tree.hpp"
#include "phases/subtree_sizes.hpp"

namespace isthmus::protocols {
namespace {

// Sums are doubles, which do not overflow.
constexpr double kBytesPerActor = 320;
constexpr double kBytesPerLinkEnd = 32;
constexpr double kBytesPerKnownVertex = 1.25 * Ball::kBytesEach;  // outgrown arrays leave holes

// A letter is stored when sent and again when sorted, while the last round's are still being read.
double bytes_per_letter(Executor executor) { return executor == Executor::parallel ? 64 : 384; }

struct Component {
  std::uint64_t vertices = 0;
  std::uint64_t link_ends = 0;
};

// This search is the host's business, and in nobody's statistics.
std::vector<Component> measure_components(Engine& engine, const Graph& graph,
                                          const RunOptions& run) {
  std::vector<Component> components;
  Network network(engine, graph, {.stop = run.stop, .deadline = run.deadline});
  network.grow_trees<Node>({}, SearchTree{}, SubtreeSizes{})
      .for_each([&](Vertex v, Vertex parent, const Node& node) {
        if (parent == kNoVertex) components.push_back({node.descendants});
        components.back().link_ends += graph.degree(v);
      });
  return components;
}

double bytes_of_knowledge(const std::vector<Component>& components) {
  double bytes = 0;
  for (const auto [vertices, link_ends] : components) {
    const double ball = kBytesPerKnownVertex * static_cast<double>(std::bit_ceil(vertices));
    bytes += static_cast<double>(vertices) * (kBytesPerActor + ball) +
             static_cast<double>(link_ends) * kBytesPerLinkEnd;
  }
  return bytes;
}

// In a round, a link carries at most the news and two notices of each link of its component.
double most_letters(const std::vector<Component>& components, std::uint64_t per_link) {
  double letters = 0;
  for (const Component& component : components) {
    letters += static_cast<double>(component.link_ends) *
               static_cast<double>(std::min(per_link, 3 * component.link_ends / 2));
  }
  return letters;
}

std::string in_words(double bytes) {
  const char* unit = " bytes";
  for (const char* larger : {" KiB", " MiB", " GiB", " TiB", " PiB"}) {
    if (bytes < 10 * 1024) break;
    bytes /= 1024;
    unit = larger;
  }
  return std::to_string(std::llround(bytes)) + unit;
}

[[noreturn]] void refuse(std::uint64_t limit, const std::string& reason) {
  throw std::length_error("flooding could pass its memory limit of " +
                          in_words(static_cast<double>(limit)) + ": " + reason +
                          "; it is for small graphs, so use the single or the local algorithm");
}

}  // namespace

MemoryLimit::MemoryLimit(Engine& engine, const Graph& graph, const BridgeOptions& options)
    : bytes_(options.flood_memory_limit) {
  const std::vector<Component> components = measure_components(engine, graph, options.run);
  const double knowledge = bytes_of_knowledge(components);
  if (knowledge > static_cast<double>(bytes_)) {
    refuse(bytes_, "every vertex learns its whole component, which takes " + in_words(knowledge));
  }
  const double room =
      (static_cast<double>(bytes_) - knowledge) / bytes_per_letter(options.run.executor);
  for (std::uint64_t bit = std::uint64_t{1} << 31; bit > 0; bit /= 2) {
    if (most_letters(components, letters_per_link_ + bit) <= room) letters_per_link_ += bit;
  }
}

void MemoryLimit::refuse_mail(std::uint64_t round) const {
  refuse(bytes_, "round " + std::to_string(round) + " needs room for more than " +
                     std::to_string(letters_per_link_) + " messages on a link");
}

}  // namespace isthmus::protocols
