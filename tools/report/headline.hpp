#pragma once

#include <string>

#include "report/scene.hpp"

namespace isthmus::report {

/// The HTML above the drawing: what is cut off already, the worst failure of each kind with the
/// worst of all first, and what repairs would do.
std::string headline(const Scene& scene);

}  // namespace isthmus::report
