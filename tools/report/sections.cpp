#include "report/sections.hpp"

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "analysis/wording.hpp"
#include "report/canvas.hpp"
#include "report/markup.hpp"
#include "report/phrases.hpp"

namespace isthmus::report {
namespace {

constexpr std::size_t kMostNotes = 30;
constexpr std::size_t kNoteCharacters = 600;
constexpr std::size_t kHeadingCharacters = 30;
constexpr std::size_t kUnfoldedRows = 6;

std::string section(std::string_view id, std::string_view title, std::string_view caption,
                    std::string_view body = {}) {
  return fmt::format(
      "<section id=\"{}\">\n<h2>{}</h2>\n<p class=\"caption\">{}</p>\n{}</section>\n", id, title,
      caption, body);
}

std::string bar(double part, double whole) {
  return fmt::format(R"(<td class="bar"><i style="width:{:.1f}%"></i></td>)",
                     whole == 0 ? 0 : 100 * (part / whole));
}

/// The first few rows, and the rest on a click.
std::string folded_table(const std::string& header, std::span<const std::string> rows) {
  const std::size_t open = rows.size() > kUnfoldedRows + 2 ? kUnfoldedRows : rows.size();
  std::string html = "<table>" + header + joined(rows.first(open), "") + "</table>\n";
  if (open == rows.size()) return html;
  return fmt::format("{}<details><summary>{} more</summary>\n<table>{}</table>\n</details>\n", html,
                     rows.size() - open, joined(rows.subspan(open), ""));
}

/// A row of a ranked table. Its texts are HTML.
struct Row {
  std::string rank;
  std::string name;
  double cut_off;
  std::string remark;
};

struct RankedTable {
  const char* id;
  std::string title;
  std::string caption;
  std::string name_heading;
  std::vector<Row> rows;
  /// Of the rows that there would be, given room.
  std::size_t count;
};

/// All tables' bars have the scale of `worst`, so that kinds of failure can be compared.
std::string ranked_section(const Scene& scene, const RankedTable& table, double worst) {
  const std::string header =
      fmt::format("<tr><th></th><th class=\"name\">{}</th><th colspan=\"2\">{}cut off</th></tr>\n",
                  table.name_heading, scene.unit().empty() ? "" : isolated(scene.unit()) + ' ');
  std::vector<std::string> rows;
  rows.reserve(table.rows.size());
  for (const Row& row : table.rows) {
    rows.push_back(fmt::format(
        "<tr><td class=\"rank\">{}</td><td class=\"name\">{}{}</td><td>{}</td>{}</tr>\n", row.rank,
        row.name, row.remark.empty() ? "" : "<small>" + row.remark + "</small>",
        rounded(row.cut_off), bar(row.cut_off, worst)));
  }
  const std::string part =
      table.rows.size() == table.count
          ? ""
          : fmt::format(" {} of {} are listed.", grouped(table.rows.size()), grouped(table.count));
  return section(table.id, table.title, table.caption + part, folded_table(header, rows));
}

std::string link_heading(const Ids& ids) {
  return ids.of && !ids.heading.empty() ? markup(ids.heading, kHeadingCharacters) : "link";
}

std::string chain_remark(const Scene& scene, const Chain& chain) {
  std::vector<std::string> remarks;
  if (chain.length > 1) {
    remarks.push_back(fmt::format("first of {} in a chain, down to {}", grouped(chain.length),
                                  rounded(scene.found.impact.cut_off[chain.last])));
  }
  if (chain.behind) remarks.push_back(fmt::format("behind no. {}", *chain.behind + 1));
  return joined(remarks, "; ");
}

RankedTable worst_links(const Scene& scene) {
  RankedTable table{
      "worst",
      "Worst links",
      "Bridges: links that nothing backs up. The arrow points to the side that is cut off.",
      link_heading(scene.records.ids),
      {},
      scene.findings.chain_count};
  for (const Chain& chain : scene.findings.chains) {
    table.rows.push_back({grouped(table.rows.size() + 1),
                          link_html(scene, outwards(scene.found, chain.first), "→"),
                          scene.found.impact.cut_off[chain.first], chain_remark(scene, chain)});
  }
  return table;
}

RankedTable worst_sites(const Scene& scene) {
  RankedTable table{"points",
                    "Worst sites",
                    "Articulation points: vertices whose own failure splits the network.",
                    "site",
                    {},
                    scene.findings.point_count};
  const std::vector<Vertex>& sources = scene.ranking.sources;
  for (const Vertex i : scene.findings.points) {
    const std::size_t rank = table.rows.size();
    const Vertex site = scene.points.articulation_points[i];
    table.rows.push_back(
        {std::string(rank < scene.marked_points().size() ? 1 : 0, Scene::letter(rank)),
         vertex_html(scene, site), scene.points.cut_off[i],
         std::find(sources.begin(), sources.end(), site) == sources.end() ? "" : "a source"});
  }
  if (table.rows.size() < table.count) table.caption += " One stands for each chain of bridges.";
  return table;
}

RankedTable worst_pairs(const Scene& scene) {
  RankedTable table{"pairs",
                    "Worst pairs",
                    "Two links that are each other's only backup. Of the pairs on one ring, only "
                    "the worst counts.",
                    link_heading(scene.records.ids),
                    {},
                    scene.findings.pairs.count};
  for (const std::size_t i : scene.findings.pairs.listed) {
    table.rows.push_back(
        {grouped(table.rows.size() + 1), pair_html(scene, scene.pairs[i]), scene.pairs[i].cut_off});
  }
  return table;
}

RankedTable worst_scenarios(const Scene& scene) {
  const Shortlist& list = scene.findings.scenarios;
  RankedTable table{"scenarios",
                    "Worst scenarios",
                    fmt::format("Out of {}, those that split the network or cut something off.",
                                grouped(scene.scenarios->losses.size())),
                    markup(scene.scenario_noun()),
                    {},
                    list.count};
  for (const std::size_t i : list.listed) {
    const Loss& loss = scene.scenarios->losses[i];
    table.rows.push_back({grouped(table.rows.size() + 1),
                          fmt::format("<b>{}</b> <span class=\"minor\">{}</span>",
                                      isolated(scene.scenario_name(i)), failures_in(scene, i)),
                          loss.cut_off,
                          loss.splits > 1 ? counted(loss.splits, "more separate part") : ""});
  }
  return table;
}

std::string map_caption(const Scene& scene) {
  std::string caption = "On the file's coordinates.";
  const std::vector<bool>& is_guessed = scene.places.is_guessed;
  if (const auto guessed = std::count(is_guessed.begin(), is_guessed.end(), true); guessed != 0) {
    caption += guessed == 1 ? " 1 vertex has none, and lies among its neighbours."
                            : fmt::format(" {} vertices have none, and lie among their neighbours.",
                                          grouped(guessed));
  }
  if (scene.places.projection.window)
    caption += " The farthest vertices are drawn nearer than they are.";
  if (!scene.is_small()) caption += " Links are thinned out where they are too dense to draw.";
  return caption;
}

}  // namespace

std::string assumptions(const Outcome& outcome) {
  if (outcome.notes.empty()) return {};
  std::string list = "<ul>\n";
  for (std::size_t i = 0; i < std::min(kMostNotes, outcome.notes.size()); ++i) {
    list += "<li>" + markup(outcome.notes[i], kNoteCharacters) + "</li>\n";
  }
  if (outcome.notes.size() > kMostNotes) {
    list += fmt::format("<li>and {} more</li>\n", grouped(outcome.notes.size() - kMostNotes));
  }
  return section("notes", "What was assumed in reading",
                 "The answers rest on this reading of the input.", list + "</ul>\n");
}

std::string picture(const Scene& scene) {
  const bool is_map = !scene.places.at.empty();
  const bool is_forest = !is_map && !scene.is_small();
  const Layout layout = scene.is_small() ? lay_out_graph(scene)
                                         : (is_map ? lay_out_map(scene) : lay_out_forest(scene));
  std::string caption = is_map ? map_caption(scene) : "";
  if (is_forest) {
    caption = fmt::format(
        "{} of {}. A disc is a component, larger for more vertices. A label gives its first "
        "vertex, and in brackets the vertices in the disc and its ring.",
        grouped(layout.figure.discs.size()), counted(*scene.outcome.components, "component"));
  }
  if (std::any_of(layout.figure.lines.begin(), layout.figure.lines.end(),
                  [](const Line& line) { return !line.badge.empty(); })) {
    caption += " A tag says what that failure cuts off.";
  }
  caption += "<span class=\"wide\"> Point at anything to see its name.</span>";

  const auto drawn = static_cast<std::size_t>(
      std::count_if(layout.figure.lines.begin(), layout.figure.lines.end(),
                    [](const Line& line) { return line.kind == LineKind::new_link; }));
  const std::size_t all = scene.new_links.size();
  std::string body;
  if (drawn != 0) {
    body = fmt::format(
        "<input type=\"checkbox\" id=\"show-new\"{}><label for=\"show-new\">Show {}the "
        "{}</label>\n",
        scene.repairs ? " checked" : "", drawn == all ? "" : grouped(drawn) + " of ",
        counted(all, "new link"));
  }
  body += draw(scene, layout, kWideCanvas) + draw(scene, layout, kNarrowCanvas);
  return section("picture", is_forest ? "The heaviest part of the bridge forest" : "The network",
                 caption, body);
}

std::string worst_failures(const Scene& scene) {
  std::vector<RankedTable> tables{worst_links(scene), worst_sites(scene), worst_pairs(scene)};
  if (scene.scenarios) tables.push_back(worst_scenarios(scene));
  std::erase_if(tables, [](const RankedTable& table) { return table.rows.empty(); });
  std::stable_sort(tables.begin(), tables.end(), [](const RankedTable& a, const RankedTable& b) {
    return a.rows[0].cut_off > b.rows[0].cut_off;
  });
  std::string html;
  for (const RankedTable& table : tables)
    html += ranked_section(scene, table, tables[0].rows[0].cut_off);
  return html;
}

std::string new_links(const Scene& scene) {
  const std::vector<std::size_t>& links = scene.findings.new_links;
  if (links.empty()) return {};
  const bool has_costs = scene.repairs && !scene.repairs->costs.empty();
  const std::string header =
      has_costs ? "<tr><th>" + link_heading(scene.repairs->ids) + "</th><th>cost</th></tr>\n" : "";
  std::vector<std::string> rows;
  for (const std::size_t link : links) {
    std::string row = "<tr><td class=\"name\">" + candidate_html(scene, link) + "</td>";
    if (has_costs) {
      row += "<td>" + rounded(scene.repairs->costs[scene.repairs->repairs.chosen[link]]) + "</td>";
    }
    rows.push_back(row + "</tr>\n");
  }
  std::string caption =
      scene.repairs
          ? fmt::format(
                "Chosen from {}. They leave {}, and no other choice leaves less. Those for the "
                "worst links come first.",
                counted(scene.repairs->candidates.size(), "candidate"),
                what_repairs_leave(scene.repairs->repairs))
          : "The fewest that together leave no bridge and no separate part, without regard to "
            "length or cost. For links that can be built, give a list of candidates.";
  if (links.size() < scene.new_links.size()) {
    caption += fmt::format(" {} of {} are listed.", links.size(), grouped(scene.new_links.size()));
  }
  return section("new", scene.repairs ? "Links to build" : "New links", caption,
                 folded_table(header, rows));
}

}  // namespace isthmus::report
