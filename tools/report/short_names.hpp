#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace isthmus::report {

/// Cuts each name to about that many characters, keeping its start and its end, or else the place
/// where it differs from those that would look the same. Different names stay different.
std::vector<std::string> shortened(std::span<const std::string> names, std::size_t characters);

}  // namespace isthmus::report
