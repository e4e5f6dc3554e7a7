// The parts of the page below its headline, as HTML.
#pragma once

#include <string>

#include "report/scene.hpp"

namespace isthmus::report {

std::string assumptions(const Outcome& outcome);
std::string picture(const Scene& scene);
std::string worst_bridges(const Scene& scene);
std::string worst_articulation_points(const Scene& scene);
std::string new_links(const Scene& scene);
std::string size_histogram(const BridgeForest& forest);

}  // namespace isthmus::report
