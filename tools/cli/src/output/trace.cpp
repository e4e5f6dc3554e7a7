#include "output/trace.hpp"

#include <algorithm>
#include <stdexcept>

#include "analysis/wording.hpp"
#include "output/rows.hpp"

namespace isthmus::cli {
namespace {

constexpr std::uint64_t kMostTracedRounds = 100'000'000;

}  // namespace

void require_traceable(const Statistics& stats) {
  if (stats.rounds <= kMostTracedRounds) return;
  throw std::length_error("--trace writes at most " + counted(kMostTracedRounds, "round") +
                          ", and this run took " + grouped(stats.rounds));
}

void write_trace(const io::Sink& sink, const Statistics& stats) {
  const std::vector<RoundRecord>& busy = stats.trace;
  const std::uint64_t rounds = busy.empty() ? 0 : stats.rounds + 1;
  const io::Names no_names;
  Table{sink, TableFormat::csv, no_names}.write(
      {"round", "phase", "active", "messages"}, rounds, [&](std::size_t round, Row& row) {
        const auto later = std::partition_point(
            busy.begin() + 1, busy.end(), [&](const RoundRecord& r) { return r.round <= round; });
        const RoundRecord& latest = *(later - 1);
        const bool is_idle = latest.round != round;
        row.number(round).word(stats.phases[latest.phase].name);
        row.number(is_idle ? 0 : latest.active).number(is_idle ? 0 : latest.messages);
      });
}

}  // namespace isthmus::cli
