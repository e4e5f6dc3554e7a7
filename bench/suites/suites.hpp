// Each adds the cases of one suite; its file says what they measure.
#pragma once

#include "harness/plan.hpp"

namespace isthmus::bench {

void add_peers(Plan& plan);
void add_blocks(Plan& plan);
void add_strong(Plan& plan);
void add_protocols(Plan& plan);
void add_runtime(Plan& plan);
void add_executors(Plan& plan);
void add_stealing(Plan& plan);
void add_vectors(Plan& plan);
void add_reuse(Plan& plan);
void add_distances(Plan& plan);
void add_loading(Plan& plan);
void add_threads(Plan& plan);
void add_optimality(Plan& plan);
void add_witness(Plan& plan);
void add_sizes(Plan& plan);
void add_largest(Plan& plan);

}  // namespace isthmus::bench
