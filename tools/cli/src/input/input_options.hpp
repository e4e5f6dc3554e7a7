// The options that say how files are read.
#pragma once

#include <string>
#include <vector>

#include "options.hpp"
#include "usage/definitions.hpp"

namespace isthmus::cli {

/// Adds them for the commands `readers`.
void define_input(const Section& section, const std::vector<Command>& readers);

/// Fills in what the command needs of the reader. Throws UsageError for a file that is given twice.
void settle_input(Options& options);

/// The graph's files, and the tables beside them.
std::vector<std::string> files_read(const Options& options);

}  // namespace isthmus::cli
