#pragma once

#include <isthmus/io/read.hpp>
#include <isthmus/io/write.hpp>

#include "options.hpp"
#include "output/selection.hpp"

namespace isthmus::cli {

/// What --rows writes: the table's header and the chosen rows, with the added columns.
void write_own_rows(const io::Sink& sink, const Options& options, const io::TableRows& table,
                    const Selection& chosen);

}  // namespace isthmus::cli
