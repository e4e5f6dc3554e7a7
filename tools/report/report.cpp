#include "report/report.hpp"

#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "analysis/run_account.hpp"
#include "analysis/wording.hpp"
#include "report/headline.hpp"
#include "report/markup.hpp"
#include "report/phrases.hpp"
#include "report/sections.hpp"
#include "report/style.hpp"
#include "report/timeline.hpp"

namespace isthmus::report {
namespace {

/// The size of the network, and what was asked of it: the page travels without its command.
std::string terms(const Scene& scene) {
  const Outcome& outcome = scene.outcome;
  std::string text =
      fmt::format("{} and {}, with {} and {}.", counted(outcome.vertices, "vertex"),
                  counted(outcome.edges, "link"), counted(*outcome.bridges, "bridge"),
                  counted(*outcome.articulation_points, "articulation point"));
  if (outcome.self_loops != 0)
    text += " Left out: " + counted(outcome.self_loops, "self-loop") + '.';
  if (!scene.conditions.empty())
    text += " Links are the rows with " + markup(scene.conditions) + '.';
  const std::vector<Vertex>& sources = scene.ranking.sources;
  if (sources.empty()) return text + " “Cut off” means parted from the main piece.";
  return fmt::format("{} “Cut off” means left without a way to {}.", text,
                     sources.size() == 1 ? vertex_html(scene, sources[0]) : "any source");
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

}  // namespace

std::string page(const Report& report) {
  const Scene scene(report);
  std::string body = headline(scene) + assumptions(report.outcome);
  if (report.outcome.vertices != 0) {
    body += picture(scene) + "<div class=\"tables\">\n" + worst_failures(scene) + new_links(scene) +
            "</div>\n" + the_run(report);
  }
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Weak points of {0}</title>
<style>{1}</style>
</head>
<body>
<main>
<h1>Weak points of {0}</h1>
<p class="caption">{2}</p>
{3}<footer>Made by Isthmus. The full lists come from <code>isthmus bridges --impact</code>,
<code>articulation --impact</code>, <code>cuts --impact</code>, <code>outages</code> and
<code>augment</code>.</footer>
</main>
</body>
</html>
)",
                     markup(report.title, 120), kPageStyle, terms(scene), body);
}

}  // namespace isthmus::report
