#include "output/listing.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <numeric>

namespace isthmus::cli {
namespace {

Listing list_verdicts(const Bridges& found) {
  Listing listing;
  std::merge(found.bridges.begin(), found.bridges.end(), found.undecided.begin(),
             found.undecided.end(), std::back_inserter(listing.links));
  const auto verdict = [&found, links = listing.links](std::size_t i) {
    const bool is_certain =
        std::binary_search(found.bridges.begin(), found.bridges.end(), links[i]);
    return is_certain ? "bridge" : "undecided";
  };
  listing.columns.push_back({"verdict", verdict});
  return listing;
}

}  // namespace

std::span<const Vertex> shown(std::span<const Vertex> worst_first, const Options& options) {
  return worst_first.first(std::min(worst_first.size(), options.top.value_or(worst_first.size())));
}

std::uint64_t group_number(std::span<const std::uint64_t> offsets, std::uint64_t item) {
  return std::upper_bound(offsets.begin(), offsets.end(), item) - offsets.begin();
}

Listing list_bridges(const Options& options, const io::Names& names, const Bridges& found) {
  if (options.max_guess) return list_verdicts(found);
  if (!options.impact) return {found.bridges};
  const auto cut_off = [&found](std::size_t rank) {
    return found.impact.cut_off[found.worst_first[rank]];
  };
  Listing listing;
  for (const Vertex i : shown(found.worst_first, options)) {
    const std::size_t rank = listing.links.size();
    const bool is_tied = rank != 0 && cut_off(rank) == cut_off(rank - 1);
    listing.links.push_back(found.bridges[i]);
    listing.tiers.push_back(is_tied ? listing.tiers.back() : rank);
  }
  listing.columns.push_back({"cut_off", [=](std::size_t i) { return exact(cut_off(i)); }, true});
  const auto side = [&](std::size_t rank) -> std::optional<std::string> {
    const Vertex end = found.impact.side[found.worst_first[rank]];
    return end == kNoVertex ? std::nullopt : std::optional(names[end]);
  };
  if (options.side) listing.columns.push_back({"side", side});
  return listing;
}

Listing list_cuts(const CutResult& cuts) {
  const auto its_class = [&cuts](std::size_t i) {
    return std::to_string(group_number(cuts.class_offsets, i));
  };
  return {cuts.links, {{"class", its_class, true}}};
}

Listing list_pairs(const Options& options, const Pairs& found) {
  const auto its_class = [&](std::size_t i) {
    return std::to_string(found.worst_first[i / 2] + 1);
  };
  const auto cut_off = [&](std::size_t i) {
    return exact(found.pairs[found.worst_first[i / 2]].cut_off);
  };
  Listing listing{.columns = {{"class", its_class, true}, {"cut_off", cut_off, true}}};
  for (const Vertex i : shown(found.worst_first, options)) {
    listing.tiers.insert(listing.tiers.end(), 2, listing.links.size());
    listing.links.insert(listing.links.end(), {found.pairs[i].first, found.pairs[i].second});
  }
  return listing;
}

Selection rows_of(const Listing& listing, const io::LoadedGraph& input) {
  struct Match {
    std::size_t row;
    std::size_t listed;
  };
  const std::vector<Edge>& links = listing.links;
  std::vector<std::size_t> ascending(links.size());
  std::iota(ascending.begin(), ascending.end(), std::size_t{0});
  std::sort(ascending.begin(), ascending.end(),
            [&](auto a, auto b) { return links[a] < links[b]; });
  std::vector<bool> is_end(input.names.size());
  for (const Edge link : links) is_end[link.u] = is_end[link.v] = true;

  const auto matches = std::make_shared<std::vector<Match>>();
  for (std::size_t row = 0; row < input.ends.size(); ++row) {
    const auto [u, v] = input.ends[row];
    if (!is_end[u] || !is_end[v]) continue;
    const Edge link{std::min(u, v), std::max(u, v)};
    const auto at = std::partition_point(ascending.begin(), ascending.end(),
                                         [&](std::size_t i) { return links[i] < link; });
    if (at != ascending.end() && links[*at] == link) matches->push_back({row, *at});
  }
  if (!listing.tiers.empty()) {
    std::stable_sort(matches->begin(), matches->end(), [&](Match a, Match b) {
      return listing.tiers[a.listed] < listing.tiers[b.listed];
    });
  }

  Selection chosen;
  for (const Match match : *matches) chosen.rows.push_back(match.row);
  for (const Column& column : listing.columns) {
    const auto cell = [&column, matches](std::size_t i) {
      return column.cell((*matches)[i].listed);
    };
    chosen.columns.push_back({column.heading, cell, column.holds_numbers});
  }
  return chosen;
}

}  // namespace isthmus::cli
