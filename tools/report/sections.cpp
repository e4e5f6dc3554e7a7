#include "report/sections.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <string_view>

#include <fmt/format.h>

#include "analysis/wording.hpp"
#include "report/canvas.hpp"
#include "report/markup.hpp"

namespace isthmus::report {
namespace {

constexpr std::size_t kMostNotes = 30;
constexpr std::size_t kNoteCharacters = 600;
constexpr std::size_t kUnfoldedNewLinks = 10;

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

std::string name_cell(const Scene& scene, Vertex v) {
  return "<td class=\"name\">" + markup(scene.name(v)) + "</td>";
}

/// What `cut_off` measures. `otherwise` says which vertices count when there is no source.
std::string measure(const Scene& scene, std::string_view otherwise) {
  const std::vector<Vertex>& sources = scene.ranking.sources;
  const char* what = scene.ranking.weights.empty() ? "the vertices" : "the weight of the vertices";
  if (sources.empty()) return fmt::format("By {} {}.", what, otherwise);
  return fmt::format("By {} that lose their way to {}.", what,
                     sources.size() == 1 ? markup(scene.name(sources[0])) : "every source");
}

std::string chain_remark(const Scene& scene, const Chain& chain) {
  std::vector<std::string> remarks;
  if (chain.length > 1) {
    remarks.push_back(fmt::format("first of {} in a chain, down to {}", grouped(chain.length),
                                  rounded(scene.found.impact.cut_off[chain.last])));
  }
  if (chain.behind) remarks.push_back(fmt::format("behind no. {}", *chain.behind + 1));
  if (remarks.empty()) return {};
  return "<tr class=\"remark\"><td></td><td colspan=\"4\">" + joined(remarks, "; ") + "</td></tr>";
}

std::string map_caption(const Scene& scene) {
  std::string caption = "On the file's coordinates.";
  const std::vector<bool>& is_guessed = scene.places.is_guessed;
  if (const auto guessed = std::count(is_guessed.begin(), is_guessed.end(), true); guessed != 0) {
    caption += guessed == 1 ? " 1 vertex has none, and lies among its neighbours."
                            : fmt::format(" {} vertices have none, and lie among their neighbours.",
                                          grouped(guessed));
  }
  if (scene.places.is_squeezed) caption += " The farthest vertices are drawn nearer than they are.";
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
  if (!scene.found.bridges.empty()) caption += " A red tag says what that bridge cuts off.";
  caption += "<span class=\"wide\"> Point at anything to see its name.</span>";

  const auto drawn = static_cast<std::size_t>(
      std::count_if(layout.figure.lines.begin(), layout.figure.lines.end(),
                    [](const Line& line) { return line.kind == LineKind::new_link; }));
  const std::size_t all = scene.found.new_links.size();
  std::string body;
  if (drawn != 0) {
    body = fmt::format(
        "<input type=\"checkbox\" id=\"show-new\" checked><label for=\"show-new\">Show {}the "
        "{}</label>\n",
        drawn == all ? "" : grouped(drawn) + " of ", counted(all, "new link"));
  }
  body += draw(scene, layout, kWideCanvas) + draw(scene, layout, kNarrowCanvas);
  return section("picture", is_forest ? "The heaviest part of the bridge forest" : "The graph",
                 caption, body);
}

std::string worst_bridges(const Scene& scene) {
  const std::vector<Chain>& chains = scene.findings.chains;
  if (chains.empty()) return section("worst", "Worst bridges", "There are no bridges.");

  const std::vector<double>& cut_off = scene.found.impact.cut_off;
  std::string table =
      R"(<table><tr><th></th><th class="name">from</th><th class="name">to</th><th>cut off</th><th></th></tr>)";
  for (std::size_t rank = 0; rank < chains.size(); ++rank) {
    const Vertex first = chains[rank].first;
    const Edge ends = outwards(scene.found, first);
    table += fmt::format("<tr><td class=\"rank\">{}</td>{}{}<td>{}</td>{}</tr>{}\n", rank + 1,
                         name_cell(scene, ends.u), name_cell(scene, ends.v),
                         rounded(cut_off[first]), bar(cut_off[first], cut_off[chains[0].first]),
                         chain_remark(scene, chains[rank]));
  }

  std::string caption = measure(scene, scene.ranking.weights.empty() ? "on their smaller side"
                                                                     : "on their lighter side") +
                        " “To” is on the side that is cut off.";
  if (scene.findings.chain_count < cut_off.size()) caption += " A chain of bridges is one row.";
  if (chains.size() < scene.findings.chain_count) {
    caption += fmt::format(" The first {} of {}.", grouped(chains.size()),
                           grouped(scene.findings.chain_count));
  }
  return section("worst", "Worst bridges", caption, table + "</table>\n");
}

std::string worst_articulation_points(const Scene& scene) {
  const char* title = "Worst articulation points";
  const std::vector<Vertex>& listed_points = scene.findings.points;
  if (listed_points.empty())
    return section("points", title, "No single vertex's failure splits anything.");

  const std::vector<double>& cut_off = scene.points.cut_off;
  std::string table =
      R"(<table><tr><th></th><th class="name">vertex</th><th>cut off</th><th></th></tr>)";
  for (std::size_t rank = 0; rank < listed_points.size(); ++rank) {
    const Vertex i = listed_points[rank];
    table +=
        fmt::format("<tr><td class=\"rank\">{}</td>{}<td>{}</td>{}</tr>\n",
                    std::string(rank < scene.marked_points().size() ? 1 : 0, Scene::letter(rank)),
                    name_cell(scene, scene.points.articulation_points[i]), rounded(cut_off[i]),
                    bar(cut_off[i], cut_off[listed_points[0]]));
  }
  std::string caption = "Vertices whose own failure splits the graph. " +
                        measure(scene, "that are parted from the main piece");
  if (listed_points.size() < cut_off.size()) {
    caption += fmt::format(" {} of {}, with one for each chain of bridges.",
                           grouped(listed_points.size()), grouped(cut_off.size()));
  }
  return section("points", title, caption, table + "</table>\n");
}

std::string new_links(const Scene& scene) {
  const std::vector<Edge>& links = scene.findings.new_links;
  if (links.empty()) return section("new", "New links", "None is needed.");

  const auto table = [&](std::size_t first, std::size_t end) {
    std::string html = "<table class=\"even\">\n";
    for (std::size_t i = first; i < end; ++i) {
      html += "<tr>" + name_cell(scene, links[i].u) + name_cell(scene, links[i].v) + "</tr>\n";
    }
    return html + "</table>\n";
  };
  std::string body = table(0, std::min(kUnfoldedNewLinks, links.size()));
  if (links.size() > kUnfoldedNewLinks) {
    body += fmt::format("<details><summary>{} more</summary>\n{}</details>\n",
                        links.size() - kUnfoldedNewLinks, table(kUnfoldedNewLinks, links.size()));
  }
  std::string caption =
      "The fewest that together leave no bridge and no separate part. They are chosen by count "
      "alone, without regard to length or cost.";
  if (links.size() < scene.found.new_links.size()) {
    caption +=
        fmt::format(" The first {} of {}.", links.size(), grouped(scene.found.new_links.size()));
  }
  return section("new", "New links", caption, body);
}

std::string size_histogram(const BridgeForest& forest) {
  struct Bin {
    Vertex least = kNoVertex;
    Vertex most = 0;
    std::uint64_t components = 0;
    std::uint64_t vertices = 0;
  };
  std::array<Bin, 33> bins;  // by the number of bits in the size
  std::uint64_t fullest = 0;
  for (const Vertex size : forest.sizes) {
    Bin& bin = bins[std::bit_width(size)];
    bin = {std::min(bin.least, size), std::max(bin.most, size), bin.components + 1,
           bin.vertices + size};
    fullest = std::max(fullest, bin.components);
  }

  std::string table =
      "<table><tr><th>size</th><th>components</th><th></th><th>vertices</th></tr>\n";
  for (const Bin& bin : bins) {
    if (bin.components == 0) continue;
    table += fmt::format(
        "<tr><td>{}</td><td>{}</td>{}<td>{}</td></tr>\n",
        bin.least == bin.most ? grouped(bin.most) : grouped(bin.least) + " – " + grouped(bin.most),
        grouped(bin.components), bar(std::log1p(bin.components), std::log1p(fullest)),
        grouped(bin.vertices));
  }
  return section("sizes", "Component sizes",
                 "A 2-edge-connected component holds together when any one link fails. The bars "
                 "are logarithmic.",
                 table + "</table>\n");
}

}  // namespace isthmus::report
