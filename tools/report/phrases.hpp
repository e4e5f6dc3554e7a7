// What the headline and the tables call things, as HTML.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "report/scene.hpp"

namespace isthmus::report {

/// The user's text, kept from turning its neighbours round if it runs from right to left.
std::string isolated(std::string_view text);

std::string vertex_html(const Scene& scene, Vertex v);

/// Its own id, if it has one, and its ends with `sign` between them.
std::string link_html(const Scene& scene, Edge link, std::string_view sign = "–");
std::string candidate_html(const Scene& scene, std::size_t new_link);
std::string pair_html(const Scene& scene, const CutPair& pair);

/// "3 links and 1 site"
std::string failures_in(const Scene& scene, std::size_t scenario);

/// "2 bridges and 3 separate parts"
std::string what_repairs_leave(const Repairs& repairs);

}  // namespace isthmus::report
