#pragma once

#include <isthmus/io/read.hpp>
#include <isthmus/io/write.hpp>

#include "analysis.hpp"
#include "options.hpp"

namespace isthmus::cli {

/// What `bridges --rows` writes: the table's header, and its rows that are bridges.
void write_own_rows(const io::Sink& sink, const Options& options, const io::LoadedGraph& input,
                    const Analysis& found);

}  // namespace isthmus::cli
