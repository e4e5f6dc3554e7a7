// A run in tables and sentences, as the summary and the report show it.
#pragma once

#include <string>
#include <vector>

#include "analysis/outcome.hpp"

namespace isthmus::analysis {

/// Rows of cells, the header first.
using Cells = std::vector<std::vector<std::string>>;

std::string phase_title(const PhaseStatistics& phase);

/// A row for each phase, the total, and the paper's lower bounds where they are known.
Cells phase_table(const Outcome& outcome);
Cells guess_table(const Outcome& outcome);

/// Sentences that go under the tables.
std::vector<std::string> remarks(const Outcome& outcome);

/// Such as "Single initiator, parallel executor, avx2 code, 2 threads".
std::string method(const Outcome& outcome);

}  // namespace isthmus::analysis
