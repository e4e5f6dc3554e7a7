#include "output/selected_rows.hpp"

#include <algorithm>

namespace isthmus::cli {

Selection bridge_rows(const Options& options, const io::LoadedGraph& input, const Bridges& found) {
  struct BridgeRow {
    std::size_t row;
    std::size_t bridge;
  };
  std::vector<bool> is_wanted(found.bridges.size(), true);
  for (std::size_t rank = options.top.value_or(is_wanted.size()); rank < is_wanted.size(); ++rank) {
    is_wanted[found.worst_first[rank]] = false;
  }
  std::vector<BridgeRow> rows;
  for (std::size_t row = 0; row < input.ends.size(); ++row) {
    const Edge ends = input.ends[row];
    if (found.component[ends.u] == found.component[ends.v]) continue;
    const std::size_t bridge = found.index_of(ends);
    if (is_wanted[bridge]) rows.push_back({row, bridge});
  }
  if (options.impact) {
    std::stable_sort(rows.begin(), rows.end(), [&](BridgeRow a, BridgeRow b) {
      return found.impact.cut_off[a.bridge] > found.impact.cut_off[b.bridge];
    });
  }

  Selection chosen;
  for (const BridgeRow at : rows) chosen.rows.push_back(at.row);
  const auto cut_off = [&, rows](std::size_t i) {
    return exact(found.impact.cut_off[rows[i].bridge]);
  };
  const auto side = [&, rows](std::size_t i) -> std::optional<std::string> {
    const Vertex end = found.impact.side[rows[i].bridge];
    return end == kNoVertex ? std::nullopt : std::optional(input.names[end]);
  };
  if (options.impact) chosen.columns.push_back({"cut_off", cut_off, true});
  if (options.side) chosen.columns.push_back({"side", side});
  return chosen;
}

}  // namespace isthmus::cli
