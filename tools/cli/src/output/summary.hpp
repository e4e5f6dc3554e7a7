#pragma once

#include <span>
#include <string>

#include "analysis/outcome.hpp"
#include "options.hpp"

namespace isthmus::cli {

struct NamedPoint {
  std::string name;
  double cut_off = 0;
};

std::string summary(const Options& options, const Outcome& outcome,
                    std::span<const NamedPoint> worst = {});

}  // namespace isthmus::cli
