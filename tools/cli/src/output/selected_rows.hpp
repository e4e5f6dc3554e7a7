// The input's rows that an answer is about. A selection refers to the input and to the answer.
#pragma once

#include <isthmus/io/read.hpp>

#include "analysis/questions.hpp"
#include "options.hpp"
#include "output/selection.hpp"

namespace isthmus::cli {

/// In file order; with --impact, worst first and with `cut_off`.
Selection bridge_rows(const Options& options, const io::LoadedGraph& input, const Bridges& found);

}  // namespace isthmus::cli
