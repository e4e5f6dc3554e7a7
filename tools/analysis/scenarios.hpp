// From what the user names to what fails: links by their position in Network::links, and vertices.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include <isthmus/io/table.hpp>
#include <isthmus/outages.hpp>

#include "analysis/network.hpp"

namespace isthmus::analysis {

struct NamedScenarios {
  /// Of the column that names them.
  std::string heading;
  /// In order of first appearance.
  std::vector<std::string> names;
  Scenarios failures;
};

/// A scenario for each value of an attribute. Throws io::UnknownColumn if the links have none such.
NamedScenarios scenarios_by_group(const Network& network, const std::string& heading);

/// The table's first column names the scenario, and the others say what fails: two ends, `vertex`,
/// or an attribute of the links. Throws io::InputError for what the network does not have.
NamedScenarios scenarios_in_table(const Network& network, const io::Table& table);

/// The headings for which scenarios_in_table() will look among the attributes.
std::vector<std::string> attributes_named(const io::Table& table);

/// A pair of ends for which there is no link left, by its position, and why.
struct MissingLink {
  std::size_t position;
  std::string cause;
};

/// Adds a link for each pair of ends to `failed`: the next parallel one when a pair is repeated.
std::optional<MissingLink> fail_by_ends(const Network& network, std::span<const Edge> pairs,
                                        std::vector<std::uint64_t>& failed);

}  // namespace isthmus::analysis
