// The parts of the page below its headline, as HTML.
#pragma once

#include <string>

#include "report/scene.hpp"

namespace isthmus::report {

std::string assumptions(const Outcome& outcome);
std::string picture(const Scene& scene);
/// A table for each kind of failure that cuts anything off, the worst kind first.
std::string worst_failures(const Scene& scene);
std::string new_links(const Scene& scene);

}  // namespace isthmus::report
