#pragma once

#include <string>
#include <vector>

#include <isthmus/graph.hpp>
#include <isthmus/io/names.hpp>
#include <isthmus/io/table.hpp>
#include <isthmus/repairs.hpp>

namespace isthmus::analysis {

/// New links that could be built.
struct Candidates {
  std::vector<Edge> links;
  /// One for each, or none if each costs 1.
  std::vector<double> costs;
  /// One for each, if the table has a column of them.
  std::string id_heading;
  std::vector<std::string> ids;
  std::vector<std::string> notes;
};

/// One for each row of a table of ends and `cost`. Throws io::InputError for an end that is not
/// among the names, and for a cost that is no number or is negative.
Candidates candidates_in_table(const io::Names& names, const io::Table& table);

/// Such as "chose 2 candidates, at a cost of 12; 1 bridge remains".
std::string account_of(const Repairs& repairs, const Candidates& candidates);

}  // namespace isthmus::analysis
