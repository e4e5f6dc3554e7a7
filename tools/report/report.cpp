#include "report/report.hpp"

#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "analysis/run_account.hpp"
#include "analysis/wording.hpp"
#include "report/figure.hpp"
#include "report/markup.hpp"
#include "report/sections.hpp"
#include "report/style.hpp"
#include "report/timeline.hpp"

namespace isthmus::report {
namespace {

std::string verdict(const Scene& report) {
  const Bridges& found = report.found;
  if (report.outcome.vertices == 0) return "The graph is empty.";
  std::string text;
  if (const std::uint64_t parts = *report.outcome.connected_components; parts > 1) {
    text = fmt::format("The graph is in {} separate parts. ", grouped(parts));
  }
  if (found.bridges.empty()) {
    return text + (text.empty() ? "No single link's failure splits the graph."
                                : "No single link's failure splits it further.");
  }
  return fmt::format("{}{} {} cuts off {}.", text, counted(found.bridges.size(), "link"),
                     found.bridges.size() == 1 ? "is a single point of failure. It"
                                               : "are single points of failure. The worst",
                     report.amount(found.impact.cut_off[found.worst_first.front()]));
}

std::string headline_numbers(const Report& report) {
  const Outcome& outcome = report.outcome;
  const BridgeForest& forest = report.found.forest;
  const Vertex largest = forest.sizes.empty() ? 0 : forest.sizes[largest_node(forest)];
  const auto tile = [](std::uint64_t number, std::string_view noun, const std::string& detail,
                       bool is_alarming = false) {
    return fmt::format("<div class=\"tile{}\"><b>{}</b>{}<small>{}</small></div>\n",
                       is_alarming ? " alarm" : "", grouped(number),
                       counted(number, noun).substr(grouped(number).size() + 1), detail);
  };
  return "<div class=\"tiles\">\n" +
         tile(outcome.vertices, "vertex",
              "in " + counted(*outcome.connected_components, "connected part")) +
         tile(outcome.edges, "link",
              outcome.self_loops == 0 ? ""
                                      : counted(outcome.self_loops, "self-loop") + " left out") +
         tile(*outcome.bridges, "bridge", share(*outcome.bridges, outcome.edges) + " of the links",
              *outcome.bridges != 0) +
         tile(*outcome.articulation_points, "articulation point",
              share(*outcome.articulation_points, outcome.vertices) + " of the vertices") +
         tile(*outcome.components, "component",
              "the largest has " + share(largest, outcome.vertices) + " of the vertices") +
         tile(*outcome.new_links, "new link", "needed to survive any one link's failure") +
         "</div>\n";
}

/// The first `phases` rows under the header get their phase's colour, and the next is their total.
std::string html_table(const Cells& rows, std::size_t phases) {
  std::string html = "<table>\n";
  for (std::size_t r = 0; r < rows.size(); ++r) {
    html += phases != 0 && r == phases + 1 ? "<tr class=\"total\">" : "<tr>";
    std::string chip;
    if (r >= 1 && r <= phases) {
      chip =
          fmt::format(R"(<span class="chip" style="background:{}"></span>)", phase_colour(r - 1));
    }
    for (const std::string& cell : rows[r]) {
      html += fmt::format("<{0}>{1}{2}</{0}>", r == 0 ? "th" : "td", std::exchange(chip, {}), cell);
    }
    html += "</tr>\n";
  }
  return html + "</table>\n";
}

std::string the_run(const Report& report) {
  const Outcome& outcome = report.outcome;
  std::string body =
      timeline(outcome) + html_table(phase_table(outcome), outcome.stats.phases.size());
  if (!outcome.guesses.empty()) body += html_table(guess_table(outcome), 0);
  body += "<p class=\"caption\">";
  for (const std::string& line : remarks(outcome)) body += line + '\n';
  return fmt::format(
      "<details id=\"run\">\n<summary><h2>How the actors found them</h2></summary>\n"
      "<p class=\"caption\">{}. Each vertex is an actor that exchanges messages with its "
      "neighbours.</p>\n{}</p>\n</details>\n",
      method(outcome), body);
}

/// The rows that count, since the page travels without the command that made it.
std::string conditions(const Report& report) {
  return report.conditions.empty() ? ""
                                   : " Links are the rows with " + markup(report.conditions) + '.';
}

}  // namespace

std::string page(const Report& report) {
  const Scene scene(report);
  std::string body = headline_numbers(report) + assumptions(report.outcome);
  if (report.outcome.vertices != 0) {
    body += picture(scene) + "<div class=\"pair\">\n" + worst_bridges(scene) +
            worst_articulation_points(scene) + new_links(scene) +
            size_histogram(report.found.forest) + "</div>\n" + the_run(report);
  }
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Bridges of {0}</title>
<style>{1}</style>
</head>
<body>
<main>
<h1>Bridges of {0}</h1>
<p class="verdict">{2}</p>
{3}<footer>Made by Isthmus. Every bridge: <code>isthmus bridges --impact</code>.
Every articulation point: <code>isthmus articulation --impact</code>.
Every new link: <code>isthmus augment</code>.</footer>
</main>
</body>
</html>
)",
                     markup(report.title, 120), kPageStyle, verdict(scene) + conditions(report),
                     body);
}

}  // namespace isthmus::report
