#include "analysis/scenarios.hpp"

#include <algorithm>
#include <array>
#include <exception>
#include <map>
#include <memory_resource>
#include <numeric>
#include <string_view>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>

#include <isthmus/host.hpp>

#include "analysis/wording.hpp"

namespace isthmus::analysis {
namespace {

using Texts = std::vector<std::string>;

/// What a cell such as "D1; D3" lists.
std::vector<std::string_view> values_in(std::string_view cell) {
  std::vector<std::string_view> values;
  for (const std::string_view piece : pieces(cell, ';')) {
    const std::size_t first = piece.find_first_not_of(' ');
    if (first == std::string_view::npos) continue;
    values.push_back(piece.substr(first, piece.find_last_not_of(' ') + 1 - first));
  }
  return values;
}

/// Items, gathered under keys that keep their order of first appearance.
struct Gathered {
  std::vector<std::uint64_t>& operator[](std::string_view key) {
    const auto [entry, is_new] = number_of.try_emplace(std::string(key), keys.size());
    if (is_new) {
      keys.emplace_back(key);
      items.emplace_back();
    }
    return items[entry->second];
  }

  Texts keys;
  std::vector<std::vector<std::uint64_t>> items;
  std::unordered_map<std::string, std::size_t> number_of;
};

/// The rows of each name in a column, in the order in which the names first appear.
struct RowsByName {
  RowsByName(Engine& engine, const Texts& cells) : rows(cells.size()) {
    const host::Groups groups = host::group_equal(
        engine, static_cast<std::uint32_t>(cells.size()),
        [&](std::size_t row) { return std::hash<std::string>()(cells[row]); },
        [&](std::size_t a, std::size_t b) { return cells[a] == cells[b]; });
    std::vector<std::size_t> numbers(cells.size());
    for (std::size_t row = 0; row < cells.size(); ++row) {
      if (cells[row].empty()) continue;
      const bool is_first = groups.leader[row] == row;
      numbers[row] = is_first ? names.size() : numbers[groups.leader[row]];
      if (is_first) {
        names.push_back(cells[row]);
        starts.push_back(0);
      }
      ++starts[numbers[row]];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (std::size_t row = cells.size(); row-- > 0;) {
      if (!cells[row].empty()) rows[--starts[numbers[row]]] = row;
    }
  }

  std::span<const std::uint64_t> operator[](std::size_t name) const {
    return {rows.data() + starts[name], rows.data() + starts[name + 1]};
  }

  Texts names;
  std::vector<std::size_t> starts{0};
  std::vector<std::uint64_t> rows;
};

/// The links that have each value of an attribute, ascending.
Gathered links_by_value(const Network& network, std::size_t column) {
  const Texts cells = network.attributes.column(column);
  Gathered links;
  for (std::size_t record = 0; record < cells.size(); ++record) {
    for (const std::string_view value : values_in(cells[record])) {
      std::vector<std::uint64_t>& its_links = links[value];
      const std::uint64_t link = network.link_of[record];
      if (link != io::RecordLinks::kNoLink) its_links.push_back(link);
    }
  }
  for (std::vector<std::uint64_t>& some : links.items) std::sort(some.begin(), some.end());
  return links;
}

std::string known_attributes(const Network& network) {
  constexpr std::size_t kMostListed = 20;
  Texts known;
  for (const std::string& heading : network.attributes.headings) {
    known.push_back(known.size() == kMostListed ? "more" : in_quotes(heading));
    if (known.size() > kMostListed) break;
  }
  return known.empty() ? "they have no attributes" : "they have " + listed(known);
}

bool is_vertex_heading(const std::string& heading) { return lower_case(heading) == "vertex"; }

bool is_end_column(const io::Table& table, std::size_t column) {
  return table.ends && (table.ends->first == column || table.ends->second == column);
}

/// A table of scenarios, column by column.
class ScenarioColumns {
 public:
  ScenarioColumns(const Network& network, const io::Table& table)
      : network_(network), table_(table) {
    const Texts& header = table.rows.header();
    if (header.size() < 2) {
      throw io::InputError(table.file_name +
                           ": a table of scenarios needs a column of names, and "
                           "after it one that says what fails");
    }
    if (table.ends)
      ends_ = {table.rows.column(table.ends->first), table.rows.column(table.ends->second)};
    for (std::size_t column = 1; column < header.size(); ++column) {
      if (!is_end_column(table, column)) take(header[column], table.rows.column(column));
    }
    if (!table.ends) find_ends_among_attributes();
  }

  [[nodiscard]] bool says_nothing(std::size_t row) const {
    const auto is_empty = [row](const Texts& cells) { return cells.empty() || cells[row].empty(); };
    return std::all_of(ends_.begin(), ends_.end(), is_empty) &&
           std::all_of(vertices_.begin(), vertices_.end(), is_empty) &&
           std::all_of(attributes_.begin(), attributes_.end(),
                       [&](const Attribute& attribute) { return is_empty(attribute.cells); });
  }

  [[nodiscard]] Outage outage_of(std::span<const std::uint64_t> rows) const {
    Outage outage;
    std::vector<Edge> pairs;
    std::vector<std::size_t> row_of_pair;
    pairs.reserve(rows.size());
    row_of_pair.reserve(rows.size());
    outage.links.reserve(rows.size());
    for (const std::size_t row : rows) {
      for (const Texts& cells : vertices_) {
        if (!cells[row].empty()) outage.vertices.push_back(vertex(row, cells));
      }
      const auto before = static_cast<std::ptrdiff_t>(outage.links.size());
      for (const Attribute& attribute : attributes_) fail_by_value(attribute, row, outage.links);
      if (ends_[0].empty() || (ends_[0][row].empty() && ends_[1][row].empty())) continue;

      // A row that gives a link's id beside its ends means one link.
      const Edge pair{vertex(row, ends_[0]), vertex(row, ends_[1])};
      const auto has_these_ends = [&](std::uint64_t link) {
        return network_.links[link] == Edge{std::min(pair.u, pair.v), std::max(pair.u, pair.v)};
      };
      if (std::any_of(outage.links.begin() + before, outage.links.end(), has_these_ends)) continue;
      pairs.push_back(pair);
      row_of_pair.push_back(row);
    }
    if (const auto missing = fail_by_ends(network_, pairs, outage.links)) {
      refuse_row(table_, row_of_pair[missing->position], missing->cause);
    }
    return outage;
  }

 private:
  struct Attribute {
    std::size_t column;
    Texts cells;
    Gathered links;
  };

  void take(const std::string& heading, Texts cells) {
    const auto filled =
        std::find_if(cells.begin(), cells.end(), [](auto& c) { return !c.empty(); });
    if (filled == cells.end() && !cells.empty()) return;
    if (is_vertex_heading(heading)) return vertices_.push_back(std::move(cells));
    const std::optional<std::size_t> column = find_heading(network_.attributes.headings, heading);
    if (!column) {
      const std::string cause = fmt::format(
          "the heading {} is not one of two ends, nor 'vertex', nor an attribute of the links; {}",
          in_quotes(heading), known_attributes(network_));
      if (cells.empty()) throw io::InputError(table_.file_name + ": " + cause);
      refuse_row(table_, filled - cells.begin(), cause);
    }
    attributes_.push_back({*column, std::move(cells), links_by_value(network_, *column)});
  }

  /// Two columns headed like the network's own ends are ends, whatever those are called.
  void find_ends_among_attributes() {
    const auto holding = [&](Vertex Edge::*end) {
      return std::find_if(attributes_.begin(), attributes_.end(), [&](const Attribute& attribute) {
        const Texts cells = network_.attributes.column(attribute.column);
        for (std::size_t record = 0; record < cells.size(); ++record) {
          if (cells[record] != network_.names[network_.records[record].*end]) return false;
        }
        return true;
      });
    };
    if (attributes_.size() < 2) return;
    const auto first = holding(&Edge::u);
    const auto second = holding(&Edge::v);
    if (first == second || std::max(first, second) == attributes_.end()) return;
    ends_ = {std::move(first->cells), std::move(second->cells)};
    attributes_.erase(std::max(first, second));
    attributes_.erase(std::min(first, second));
  }

  [[nodiscard]] Vertex vertex(std::size_t row, const Texts& cells) const {
    return vertex_in_row(network_.names, table_, row, cells[row]);
  }

  void fail_by_value(const Attribute& attribute, std::size_t row,
                     std::vector<std::uint64_t>& failed) const {
    for (const std::string_view value : values_in(attribute.cells[row])) {
      const auto found = attribute.links.number_of.find(std::string(value));
      if (found == attribute.links.number_of.end()) {
        refuse_row(table_, row,
                   fmt::format("no link has {} in the column {}", in_quotes(value),
                               in_quotes(network_.attributes.headings[attribute.column])));
      }
      const std::vector<std::uint64_t>& links = attribute.links.items[found->second];
      failed.insert(failed.end(), links.begin(), links.end());
    }
  }

  const Network& network_;
  const io::Table& table_;
  std::array<Texts, 2> ends_;
  std::vector<Texts> vertices_;
  std::vector<Attribute> attributes_;
};

}  // namespace

NamedScenarios scenarios_by_group(const Network& network, const std::string& heading) {
  const Texts& headings = network.attributes.headings;
  std::optional<std::size_t> column = find_heading(headings, heading);
  for (std::size_t position = 0; !column && position < headings.size(); ++position) {
    if (heading == std::to_string(position + 1)) column = position;
  }
  if (!column) {
    throw io::UnknownColumn(fmt::format("the links have no column {} to group them by; {}",
                                        in_quotes(heading), known_attributes(network)));
  }
  Gathered groups = links_by_value(network, *column);
  NamedScenarios scenarios{headings[*column], std::move(groups.keys)};
  for (std::vector<std::uint64_t>& links : groups.items) scenarios.failures.add({std::move(links)});
  return scenarios;
}

NamedScenarios scenarios_in_table(const Network& network, const io::Table& table) {
  const ScenarioColumns columns(network, table);
  const Texts names = table.rows.column(0);
  for (std::size_t row = 0; row < names.size(); ++row) {
    if (names[row].empty() && !columns.says_nothing(row))
      refuse_row(table, row, "the first cell must name the scenario");
  }
  Engine engine({.use_host_arena = true});
  RowsByName rows(engine, names);
  NamedScenarios scenarios{table.rows.header().front(), std::move(rows.names)};
  std::vector<Outage> outages(scenarios.names.size());
  // Each range keeps its own fault, so that the one that is told does not depend on the threads.
  constexpr std::size_t kScenariosInARange = 1024;
  std::vector<std::exception_ptr> faults(outages.size() / kScenariosInARange + 1);
  const auto look_up = [&](std::size_t begin, std::size_t end) {
    try {
      for (std::size_t i = begin; i < end; ++i) outages[i] = columns.outage_of(rows[i]);
    } catch (const io::InputError&) {
      faults[begin / kScenariosInARange] = std::current_exception();
    }
  };
  host::for_each_range(engine, outages.size(), look_up, kScenariosInARange);
  for (const std::exception_ptr& fault : faults) {
    if (fault) std::rethrow_exception(fault);
  }
  for (const Outage& outage : outages) scenarios.failures.add(outage);
  return scenarios;
}

std::vector<std::string> attributes_named(const io::Table& table) {
  const Texts& header = table.rows.header();
  Texts named;
  for (std::size_t column = 1; column < header.size(); ++column) {
    if (is_end_column(table, column) || is_vertex_heading(header[column])) continue;
    named.push_back(header[column]);
  }
  return named;
}

std::optional<MissingLink> fail_by_ends(const Network& network, std::span<const Edge> pairs,
                                        std::vector<std::uint64_t>& failed) {
  struct Progress {
    std::uint64_t listed = 0;
    std::uint64_t passed = 0;
  };
  std::array<std::byte, 1024> room;  // enough for most scenarios, of which there may be a million
  std::pmr::monotonic_buffer_resource memory(room.data(), room.size());
  std::pmr::map<std::uint64_t, Progress> by_first_link(&memory);
  std::sort(failed.begin(), failed.end());
  const auto failed_before = static_cast<std::ptrdiff_t>(failed.size());
  for (std::size_t position = 0; position < pairs.size(); ++position) {
    const Edge pair = pairs[position];
    if (pair.u == pair.v && network.has_loop(pair.u)) continue;
    const Network::Range links = network.links_between(pair);
    Progress& progress = by_first_link[links.first];
    if (++progress.listed > links.count) {
      return MissingLink{
          position,
          fmt::format("the network has {} between {} and {}{}",
                      links.count == 0 ? "no link" : "only " + counted(links.count, "link"),
                      in_quotes(network.names[pair.u]), in_quotes(network.names[pair.v]),
                      links.count == 0 ? "" : ", and the scenario lists more")};
    }
    while (progress.passed < links.count) {
      const std::uint64_t link = links.first + progress.passed++;
      if (std::binary_search(failed.begin(), failed.begin() + failed_before, link)) continue;
      failed.push_back(link);
      break;
    }
  }
  return std::nullopt;
}

}  // namespace isthmus::analysis
