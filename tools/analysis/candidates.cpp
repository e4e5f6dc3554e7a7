#include "analysis/candidates.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "analysis/network.hpp"
#include "analysis/wording.hpp"

namespace isthmus::analysis {
namespace {

double cost_in_row(const io::Table& table, std::size_t row, const std::string& cell) {
  std::string number = cell;
  // Where cells are parted by semicolons, the comma is the decimal sign.
  if (table.rows.separator() == ';') std::replace(number.begin(), number.end(), ',', '.');
  const char* const end = number.data() + number.size();
  double cost = 0;
  const auto [stop, error] = std::from_chars(number.data(), end, cost);
  if (error != std::errc() || stop != end || !std::isfinite(cost) || cost < 0) {
    refuse_row(table, row, "a cost must be a number from 0 up, not " + in_quotes(cell));
  }
  return cost;
}

}  // namespace

Candidates candidates_in_table(const io::Names& names, const io::Table& table) {
  Candidates candidates;
  if (table.rows.size() == 0) return candidates;
  if (!table.ends) refuse_row(table, 0, "a candidate needs two ends");
  const std::vector<std::string> first = table.rows.column(table.ends->first);
  const std::vector<std::string> second = table.rows.column(table.ends->second);
  for (std::size_t row = 0; row < first.size(); ++row) {
    candidates.links.push_back({vertex_in_row(names, table, row, first[row]),
                                vertex_in_row(names, table, row, second[row])});
  }
  if (const std::optional<std::size_t> column = table.rows.id_column()) {
    candidates.id_heading = Attributes(table.rows).headings[*column];
    candidates.ids = table.rows.column(*column);
  }

  if (const std::optional<std::size_t> column = find_heading(table.rows.header(), "cost")) {
    double total = 0;
    for (const std::string& cell : table.rows.column(*column)) {
      const std::size_t row = candidates.costs.size();
      total += candidates.costs.emplace_back(cost_in_row(table, row, cell));
      if (!std::isfinite(total)) refuse_row(table, row, "the costs add up to more than 1.8e308");
    }
  } else if (table.rows.cells(0).size() > 2) {
    candidates.notes.push_back(table.file_name +
                               ": no column is headed 'cost', so each candidate costs 1");
  }
  return candidates;
}

std::string account_of(const Repairs& repairs, const Candidates& candidates) {
  std::string text = "chose " + counted(repairs.chosen.size(), "candidate");
  if (!candidates.costs.empty()) text += ", at a cost of " + rounded(repairs.cost);
  text += "; " + counted(repairs.bridge_count, "bridge");
  if (repairs.connected_component_count > 1) {
    return text + " and " + counted(repairs.connected_component_count, "separate part") + " remain";
  }
  return text + (repairs.bridge_count == 1 ? " remains" : " remain");
}

}  // namespace isthmus::analysis
