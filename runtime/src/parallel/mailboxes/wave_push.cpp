// A pushed round of First mailboxes on one thread, and the broadcast of a hub.
#include <numeric>

#include "outbox.hpp"

namespace isthmus::detail {

constexpr std::size_t kHubGrain = kStreamGrain / 4;

void Wave::push_alone(Slot begin, Slot end) {
  // There is room for one more than wake.
  const auto wake = [this](const Vertex* to, const Slot* from, std::size_t count) {
    std::uint64_t* const closed = closed_.data();
    Vertex* const vertex = forest_.vertex.data();
    Slot* const parent = forest_.parent.data();
    std::size_t size = forest_.size;
    for (std::size_t at = 0; at < count; ++at) {
      const Vertex v = to[at];
      const std::uint64_t word = closed[v / 64];
      closed[v / 64] = word | std::uint64_t{1} << (v % 64);
      vertex[size] = v;
      parent[size] = from[at];
      size += ~word >> (v % 64) & 1;
    }
    forest_.size = static_cast<Slot>(size);
  };
  Sent sent;
  for (Slot first = begin; first < end; first = sent.first_unsent) {
    const auto count = static_cast<Slot>(std::min<std::size_t>(kSendersInBatch, end - first));
    send_rows({first, first + count}, SIZE_MAX, sent, wake);
    context_.ledger().throw_if_stopped();
  }
  messages_ += sent.messages;
  for (const Slot hub : sent.hubs) push_hub(hub);
}

// One hub at a time, so that its children lie side by side. Its row is ascending, so pieces that
// are cut between words of the bitmap can be given to different workers.
void Wave::push_hub(Slot hub) {
  const auto row = outgoing_.neighbours(forest_.vertex[hub]);
  const auto cut = [&](std::size_t at) {
    while (at > 0 && at < row.size() && row[at] / 64 == row[at - 1] / 64) ++at;
    return at;
  };
  std::uint64_t* const closed = closed_.data();
  std::vector<std::size_t> places(chunk_count(row.size(), kHubGrain) + 1);
  context_.for_each_chunk(0, row.size(), kHubGrain, [&](const Chunk& chunk) {
    std::size_t open = 0;
    Vertex previous = kNoVertex;
    for (std::size_t at = cut(chunk.begin), end = cut(chunk.end); at < end; previous = row[at++]) {
      open += ~closed[row[at] / 64] >> (row[at] % 64) & (row[at] != previous);
    }
    places[chunk.index + 1] = open;
  });
  places.front() = forest_.size;
  std::partial_sum(places.begin(), places.end(), places.begin());
  context_.for_each_chunk(0, row.size(), kHubGrain, [&](const Chunk& chunk) {
    Vertex* const vertex = forest_.vertex.data();
    const std::size_t end = places[chunk.index + 1];
    std::fill(&forest_.parent[places[chunk.index]], &forest_.parent[end], hub);
    for (std::size_t slot = places[chunk.index], at = cut(chunk.begin); slot < end; ++at) {
      const Vertex to = vertex[slot] = row[at];
      const std::uint64_t word = closed[to / 64];
      closed[to / 64] = word | std::uint64_t{1} << (to % 64);
      slot += ~word >> (to % 64) & 1;
    }
  });
  forest_.size = static_cast<Slot>(places.back());
}

}  // namespace isthmus::detail
