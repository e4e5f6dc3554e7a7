#pragma once

#include <string>

#include "analysis/outcome.hpp"

namespace isthmus::cli {

/// What --stats writes.
std::string statistics_json(const analysis::Outcome& outcome);

}  // namespace isthmus::cli
