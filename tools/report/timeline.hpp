#pragma once

#include <cstddef>
#include <string>

#include "analysis/outcome.hpp"

namespace isthmus::report {

/// A CSS colour for the phase of that index.
const char* phase_colour(std::size_t phase);

/// Charts of the awake actors and the messages in each round, with a caption.
std::string timeline(const analysis::Outcome& outcome);

}  // namespace isthmus::report
