#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include <isthmus/host.hpp>

namespace isthmus::protocols {

/// The loads of the vertices, summed by group on all threads.
template <class Sum>
class GroupLoads {
 public:
  /// `group_of(vertex)` is below `groups`, or kNoVertex to leave the vertex out.
  template <class Loads, class GroupOf>
  GroupLoads(Engine& engine, std::size_t vertex_count, const Loads& loads, std::size_t groups,
             const GroupOf& group_of)
      : first_share_(engine, groups, kNoVertex) {
    std::vector<std::vector<Share>> found(vertex_count / kGrain + 1);
    host::for_each_range(
        engine, vertex_count,
        [&](std::size_t begin, std::size_t end) {
          found[begin / kGrain] =
              shares_of(static_cast<Vertex>(begin), static_cast<Vertex>(end), loads, group_of);
        },
        kGrain);
    const auto places = host::running_totals(engine, found.size(),
                                             [&](std::size_t at) { return found[at].size(); });
    shares_ = {engine, places[found.size()]};
    host::for_each(
        engine, found.size(),
        [&](std::size_t at) {
          std::copy(found[at].begin(), found[at].end(), shares_.data() + places[at]);
        },
        1);
    host::sort_by_key(engine, shares_, groups, [](const Share& share) { return share.group; });
    host::for_each(engine, shares_.size(), [&](std::size_t at) {
      if (at == 0 || shares_[at - 1].group != shares_[at].group)
        first_share_[shares_[at].group] = static_cast<Vertex>(at);
    });
  }

  Sum operator[](Vertex group) const {
    Sum total;
    for (std::size_t at = first_share_[group]; at < shares_.size() && shares_[at].group == group;
         ++at)
      total += shares_[at].sum;
    return total;
  }

 private:
  static constexpr std::size_t kGrain = std::size_t{1} << 14;

  struct Share {
    Vertex group = kNoVertex;
    Sum sum;
  };

  // A few groups are kept open, so a large one leaves few shares.
  template <class Loads, class GroupOf>
  static std::vector<Share> shares_of(Vertex begin, Vertex end, const Loads& loads,
                                      const GroupOf& group_of) {
    std::vector<Share> shares;
    std::array<Share, 1024> open;
    const auto close = [&](const Share& share) {
      if (share.group != kNoVertex) shares.push_back(share);
    };
    for (Vertex v = begin; v < end; ++v) {
      const Vertex group = group_of(v);
      Share& share = open[group % open.size()];
      if (share.group != group) close(std::exchange(share, {group}));
      share.sum += loads[v];
    }
    std::for_each(open.begin(), open.end(), close);
    return shares;
  }

  host::Scratch<Vertex> first_share_;
  host::Scratch<Share> shares_;
};

}  // namespace isthmus::protocols
