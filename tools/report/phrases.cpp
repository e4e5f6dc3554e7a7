#include "report/phrases.hpp"

#include <set>
#include <vector>

#include <fmt/format.h>

#include "analysis/wording.hpp"
#include "report/markup.hpp"

namespace isthmus::report {
namespace {

std::string id_and_ends(const Scene& scene, const std::string& id, Edge ends,
                        std::string_view sign) {
  std::string route =
      fmt::format("{} {} {}", vertex_html(scene, ends.u), sign, vertex_html(scene, ends.v));
  if (id.empty()) return route;
  return fmt::format("<b>{}</b> <span class=\"minor\">{}</span>", isolated(id), route);
}

}  // namespace

std::string isolated(std::string_view text) { return "<bdi>" + markup(text) + "</bdi>"; }

std::string vertex_html(const Scene& scene, Vertex v) { return isolated(scene.name(v)); }

std::string link_html(const Scene& scene, Edge link, std::string_view sign) {
  return id_and_ends(scene, scene.id(link), link, sign);
}

std::string candidate_html(const Scene& scene, std::size_t new_link) {
  return id_and_ends(scene, scene.new_link_id(new_link), scene.new_links[new_link], "–");
}

std::string pair_html(const Scene& scene, const CutPair& pair) {
  const std::string second_id = scene.id(pair.second, pair.first == pair.second ? 1 : 0);
  if (pair.first == pair.second && second_id.empty()) {
    return "both links " + link_html(scene, pair.first);
  }
  return link_html(scene, pair.first) + "<br>and " +
         id_and_ends(scene, second_id, pair.second, "–");
}

std::string failures_in(const Scene& scene, std::size_t scenario) {
  const Outage outage = scene.scenarios->scenarios[scenario];
  const std::set links(outage.links.begin(), outage.links.end());
  const std::set sites(outage.vertices.begin(), outage.vertices.end());
  std::vector<std::string> counts;
  if (!links.empty()) counts.push_back(counted(links.size(), "link"));
  if (!sites.empty()) counts.push_back(counted(sites.size(), "site"));
  return listed(counts);
}

std::string what_repairs_leave(const Repairs& repairs) {
  std::string text =
      repairs.bridge_count == 0 ? "no bridge" : counted(repairs.bridge_count, "bridge");
  if (repairs.connected_component_count > 1) {
    text += " and " + counted(repairs.connected_component_count, "separate part");
  }
  return text;
}

}  // namespace isthmus::report
