#include "report/headline.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "analysis/wording.hpp"
#include "report/markup.hpp"
#include "report/phrases.hpp"

namespace isthmus::report {
namespace {

/// The worst failure of one kind. Its texts are HTML.
struct Risk {
  const char* style;
  std::string kind;
  /// What fails, or else why nothing of the kind matters.
  std::string what;
  double cut_off = 0;
};

std::string paragraph(const char* style, const std::string& html) {
  return fmt::format("<p class=\"{}\">{}</p>\n", style, html);
}

std::string share_of_all(const Scene& scene, double part) {
  constexpr std::uint64_t kWhole = 1'000'000;
  if (part >= scene.supply.total) return "100%";
  const auto scaled = static_cast<std::uint64_t>(part / scene.supply.total * kWhole);
  return share(std::clamp<std::uint64_t>(scaled, 1, kWhole - 1), kWhole);
}

std::string already_apart(const Scene& scene) {
  const Supply& supply = scene.supply;
  const bool has_sources = !scene.ranking.sources.empty();
  if (supply.vertices_apart == 0) {
    return paragraph("verdict", has_sources ? "Everything has a way to a source now."
                                            : "The network is in one piece now.");
  }
  std::vector<std::string> some;
  for (const Vertex v : supply.examples) some.push_back(vertex_html(scene, v));
  if (supply.vertices_apart > some.size()) {
    some.push_back(grouped(supply.vertices_apart - some.size()) + " more");
  }
  const std::string lead =
      has_sources ? "Without a source already"
                  : fmt::format("The network is in {} separate parts already. Outside the main one",
                                grouped(*scene.outcome.connected_components));
  const std::string portion =
      supply.apart > 0 ? ", or " + share_of_all(scene, supply.apart) + " of all" : "";
  return paragraph(supply.apart > 0 ? "verdict alarm" : "verdict",
                   fmt::format("{}: <b>{}</b>{}. <span class=\"minor\">At {}.</span>", lead,
                               markup(scene.amount(supply.apart)), portion, listed(some)));
}

Risk worst_link(const Scene& scene) {
  Risk risk{"link", "Worst link", "No one link's failure cuts off anything."};
  if (scene.findings.chains.empty()) return risk;
  const Vertex bridge = scene.findings.chains[0].first;
  risk.what = link_html(scene, outwards(scene.found, bridge), "→");
  risk.cut_off = scene.found.impact.cut_off[bridge];
  return risk;
}

/// A sole source is always the worst, and so tells nothing. It gets a sentence of its own.
Risk worst_site(const Scene& scene) {
  const bool has_sole_source = !scene.supply.sole_sources.empty();
  Risk risk{
      "site", has_sole_source ? "Worst site, source aside" : "Worst site",
      fmt::format("No {} site's failure cuts off anything.", has_sole_source ? "other" : "one")};
  if (const std::optional<Vertex> i = scene.findings.worst_site) {
    risk.what = "<b>" + vertex_html(scene, scene.points.articulation_points[*i]) + "</b>";
    risk.cut_off = scene.points.cut_off[*i];
  }
  return risk;
}

Risk worst_pair(const Scene& scene) {
  Risk risk{"pair", "Worst pair of links", "No two links of one ring cut off anything."};
  if (scene.findings.pairs.listed.empty()) return risk;
  const CutPair& pair = scene.pairs[scene.findings.pairs.listed[0]];
  risk.what = pair_html(scene, pair);
  risk.cut_off = pair.cut_off;
  return risk;
}

Risk worst_scenario(const Scene& scene) {
  Risk risk{"scenario", "Worst " + markup(scene.scenario_noun()), "None cuts off anything."};
  if (scene.findings.scenarios.listed.empty()) return risk;
  const std::size_t worst = scene.findings.scenarios.listed[0];
  risk.cut_off = scene.scenarios->losses[worst].cut_off;
  if (risk.cut_off > 0) {
    risk.what = fmt::format("<b>{}</b> <span class=\"minor\">{}</span>",
                            isolated(scene.scenario_name(worst)), failures_in(scene, worst));
  }
  return risk;
}

std::string cards(const Scene& scene) {
  std::vector<Risk> risks{worst_link(scene), worst_site(scene), worst_pair(scene)};
  if (scene.scenarios) risks.push_back(worst_scenario(scene));
  std::stable_sort(risks.begin(), risks.end(),
                   [](const Risk& a, const Risk& b) { return a.cut_off > b.cut_off; });
  std::string html = "<ol class=\"risks\">\n";
  for (const Risk& risk : risks) {
    html += fmt::format("<li class=\"{}\"><h2>{}</h2><p>{}</p>",
                        risk.cut_off > 0 ? risk.style : "calm", risk.kind, risk.what);
    if (risk.cut_off > 0) {
      std::string amount = markup(scene.amount(risk.cut_off));
      const std::string number = rounded(risk.cut_off);
      amount.replace(amount.find(number), number.size(), "<strong>" + number + "</strong>");
      html += fmt::format("<p>cuts off {} <span class=\"minor\">({})</span></p>", amount,
                          share_of_all(scene, risk.cut_off));
    }
    html += "</li>\n";
  }
  return html + "</ol>\n";
}

/// A pair is a cut of the network, which two links that lead to different sources need not be.
std::string unsearched_pairs(const Scene& scene) {
  if (scene.ranking.sources.size() < 2) return {};
  return paragraph("caption",
                   "Pairs are sought on rings. Two links that lead to different sources may "
                   "together cut off more: try them as a scenario.");
}

std::string sole_source(const Scene& scene) {
  const std::vector<SoleSource>& sole = scene.supply.sole_sources;
  if (sole.empty()) return {};
  return paragraph(
      "verdict",
      fmt::format("<b>{}</b> is the only source for {}.{}", vertex_html(scene, sole[0].vertex),
                  markup(scene.amount(sole[0].feeds)),
                  sole.size() == 1 ? ""
                                   : " It is one of " + counted(sole.size(), "source") +
                                         " that no other backs up."));
}

std::string remedy(const Scene& scene) {
  if (!scene.repairs) return {};
  const Repairs& repairs = scene.repairs->repairs;
  const bool is_whole_after = repairs.bridge_count == 0 && repairs.connected_component_count == 1;
  if (repairs.chosen.empty()) {
    return paragraph("verdict", is_whole_after
                                    ? "No candidate is needed."
                                    : "No candidate removes a bridge or joins two parts.");
  }
  return paragraph(
      "verdict",
      fmt::format("Building <a href=\"#new\">{}</a>{} leaves {}.",
                  counted(repairs.chosen.size(), "candidate"),
                  scene.repairs->costs.empty() ? "" : " for <b>" + rounded(repairs.cost) + "</b>",
                  is_whole_after ? "a network that no one link's failure splits"
                                 : what_repairs_leave(repairs)));
}

}  // namespace

std::string headline(const Scene& scene) {
  if (scene.outcome.vertices == 0) return paragraph("verdict", "The graph is empty.");
  const bool is_all_dark =
      !scene.ranking.sources.empty() && scene.supply.apart > 0 && scene.supply.is_nothing_fed;
  return already_apart(scene) +
         (is_all_dark
              ? paragraph("verdict", "No source feeds anything, so no failure can cut off more.")
              : sole_source(scene) + cards(scene) + unsearched_pairs(scene)) +
         remedy(scene);
}

}  // namespace isthmus::report
