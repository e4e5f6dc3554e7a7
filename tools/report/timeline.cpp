// The charts run along the busy rounds only: the local algorithm is idle for most of its schedule.
#include "report/timeline.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include <fmt/format.h>

#include "analysis/run_account.hpp"
#include "analysis/wording.hpp"

namespace isthmus::report {

using namespace analysis;

namespace {

// Positions along the rounds are percentages, so that a chart fits any width and its text keeps its
// size. These are the widths in pixels at which text must still have room.
constexpr double kWidePlot = 680;
constexpr double kNarrowPlot = 240;
constexpr double kPlotTop = 26;
constexpr double kPlotHeight = 130;
constexpr double kPlotBottom = kPlotTop + kPlotHeight;
constexpr std::size_t kMostColumns = 450;

using Trace = std::span<const RoundRecord>;

std::size_t rounds_in_a_column(Trace trace) { return (trace.size() - 1) / kMostColumns + 1; }

double x_of(Trace trace, std::size_t index) {
  return 100 * static_cast<double>(index) / static_cast<double>(trace.size());
}

/// 1, 2 or 5 times a power of ten, for about eight ticks.
std::size_t tick_step(std::size_t length) {
  for (std::size_t power = 1;; power *= 10) {
    for (const std::size_t step : {power, 2 * power, 5 * power}) {
      if (8 * step >= length) return step;
    }
  }
}

/// The first busy round that is not before this one.
std::size_t index_of(Trace trace, std::uint64_t round) {
  const auto is_earlier = [round](const RoundRecord& record) { return record.round < round; };
  return std::partition_point(trace.begin(), trace.end(), is_earlier) - trace.begin();
}

std::uint64_t idle_rounds(Trace trace) { return trace.back().round + 1 - trace.size(); }

/// If so, the axis is even in rounds, and its ticks can fall on round numbers.
bool is_mostly_busy(Trace trace) { return idle_rounds(trace) <= 1 + trace.size() / 50; }

std::string upright(const char* style, double x, double top, double bottom) {
  return fmt::format(R"(<line class="{0}" x1="{1:.2f}%" x2="{1:.2f}%" y1="{2}" y2="{3}"/>)", style,
                     x, top, bottom);
}

std::string level(const char* style, double y) {
  return fmt::format(R"(<line class="{0}" x2="100%" y1="{1:.1f}" y2="{1:.1f}"/>)", style, y);
}

std::string round_axis(Trace trace) {
  std::string svg = fmt::format(R"(<text x="-70" y="{}">round</text>)", kPlotBottom + 18);
  const bool is_even = is_mostly_busy(trace);
  const std::size_t step = tick_step(trace.size());
  const std::size_t steps_when_narrow = trace.back().round < 100'000 ? 2 : 3;
  for (std::size_t tick = 0; tick < trace.size(); tick += step) {
    const std::size_t i = is_even ? index_of(trace, tick) : tick;
    const double x = (x_of(trace, i) + x_of(trace, i + 1)) / 2;
    svg += upright("axis", x, kPlotBottom, kPlotBottom + 5);
    svg += fmt::format("<text class=\"{}\" x=\"{:.2f}%\" y=\"{}\" text-anchor=\"{}\">{}</text>\n",
                       tick / step % steps_when_narrow == 0 ? "tick" : "wide", x, kPlotBottom + 18,
                       x > 92 ? "end" : "middle", grouped(trace[i].round));
  }
  return svg;
}

std::string guess_marks(Trace trace, const std::vector<GuessStatistics>& guesses) {
  const auto x_of_round = [&](std::uint64_t round) { return x_of(trace, index_of(trace, round)); };
  std::string svg;
  std::uint64_t start = 0;
  for (const GuessStatistics& guess : guesses) {
    const double left = x_of_round(start);
    start += guess.rounds;
    const double share_of_width = (x_of_round(start) - left) / 100;
    svg += upright("guess", left, kPlotTop - 18, kPlotBottom);
    for (const std::string& label : {"guess " + grouped(guess.guess), grouped(guess.guess)}) {
      const double needed = 4 + 7 * static_cast<double>(label.size());
      if (needed > share_of_width * kWidePlot) continue;
      svg += fmt::format("<text class=\"{}\" x=\"{:.2f}%\" dx=\"4\" y=\"{}\">{}</text>\n",
                         needed > share_of_width * kNarrowPlot ? "wide" : "tick", left,
                         kPlotTop - 7, label);
      break;
    }
  }
  return svg;
}

template <class Count>
std::string chart(const char* title, const Outcome& outcome, Count RoundRecord::*count) {
  const Trace trace = outcome.stats.trace;
  const std::size_t stride = rounds_in_a_column(trace);
  std::vector<const RoundRecord*> busiest;
  Count peak = 1;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    if (i % stride == 0) busiest.push_back(&trace[i]);
    if (trace[i].*count > busiest.back()->*count) busiest.back() = &trace[i];
    peak = std::max(peak, trace[i].*count);
  }

  // A logarithmic scale that starts below 1, so that a single actor still shows.
  const double decades = std::max(1.0, std::log10(peak));
  const auto y_of = [&](double value) {
    return kPlotBottom - kPlotHeight * (std::log10(value) + 0.5) / (decades + 0.5);
  };
  std::string svg = fmt::format(
      "<h3>{0}</h3>\n<svg class=\"chart\" height=\"{1}\" role=\"img\" "
      "aria-label=\"{0}\">\n",
      title, kPlotBottom + 24);
  std::uint64_t power = 1;
  for (int decade = 0; decade <= decades; ++decade, power *= 10) {
    const double y = y_of(static_cast<double>(power));
    svg += fmt::format("{}<text x=\"-6\" y=\"{:.1f}\" text-anchor=\"end\">{}</text>\n",
                       level("grid", y), y + 4, grouped(power));
  }

  for (std::size_t column = 0; column < busiest.size(); ++column) {
    const RoundRecord& record = *busiest[column];
    if (record.*count == 0) continue;
    const double left = x_of(trace, column * stride);
    const double right = x_of(trace, std::min(trace.size(), (column + 1) * stride));
    const double top = y_of(static_cast<double>(record.*count));
    svg += fmt::format(
        "<rect x=\"{:.3f}%\" y=\"{:.1f}\" width=\"{:.3f}%\" height=\"{:.1f}\" fill=\"{}\">"
        "<title>round {}, {}: {}</title></rect>\n",
        left, top, right - left + (right - left > 1.5 ? -0.15 : 0.03), kPlotBottom - top,
        phase_colour(record.phase), grouped(record.round),
        phase_title(outcome.stats.phases[record.phase]), grouped(record.*count));
  }
  svg += level("axis", kPlotBottom);
  return svg + guess_marks(trace, outcome.guesses) + round_axis(trace) + "</svg>\n";
}

}  // namespace

const char* phase_colour(std::size_t phase) {
  // Purples, browns and greys: red, green, blue and orange mean something in the drawing.
  static constexpr std::array kColours{"#4b2e83", "#c9a7e4", "#a23b8c", "#9a9aa5", "#6b4f3f",
                                       "#f0b6d6", "#8467c9", "#cbbba0", "#3d3d47", "#d6d6de"};
  return kColours[phase % kColours.size()];
}

std::string timeline(const Outcome& outcome) {
  const Trace trace = outcome.stats.trace;
  if (trace.empty()) return {};
  std::string caption = "The scales are logarithmic.";
  if (const std::size_t stride = rounds_in_a_column(trace); stride > 1) {
    caption += fmt::format(" Each column shows the busiest of {} rounds.", grouped(stride));
  }
  if (!is_mostly_busy(trace)) {
    caption += fmt::format(" Left out: {} in which every actor slept.",
                           counted(idle_rounds(trace), "round"));
  }
  return chart("Awake actors in each round", outcome, &RoundRecord::active) +
         chart("Messages in each round", outcome, &RoundRecord::messages) +
         "<p class=\"caption\">" + caption + "</p>\n";
}

}  // namespace isthmus::report
