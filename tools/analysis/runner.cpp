#include "analysis/runner.hpp"

#include <algorithm>
#include <stdexcept>

#include <isthmus/verify/checks.hpp>

#include "analysis/stopwatch.hpp"

namespace isthmus::analysis {

void Method::choose_algorithm(std::optional<Algorithm> given, bool shows_counts) {
  const bool is_steered = leader || elect || !spanning_forest.empty();
  const bool is_studied = shows_counts || run.executor != Executor::parallel;
  algorithm = given.value_or(is_studied ? Algorithm::single : Algorithm::automatic);
  if (algorithm == Algorithm::automatic && is_steered) algorithm = Algorithm::single;
}

Runner::Runner(Method method, Outcome& outcome, std::function<void(const std::string&)> announce)
    : method_(std::move(method)), outcome_(outcome), announce_(std::move(announce)) {
  if (!announce_) announce_ = [](const std::string&) {};
  outcome.executor = method_.run.executor;
  outcome.seed = method_.run.seed;
  outcome.runs = method_.repeat;
  outcome.is_elected = method_.elect;
  outcome.is_verified = method_.verify;
}

void Runner::measure(const std::function<void()>& discard, const Run& run) {
  if (engine_) {
    const Stopwatch watch;
    Method fastest{.algorithm = Algorithm::automatic, .run = method_.run};
    fastest.run.executor = Executor::parallel;
    fastest.run.trace = false;
    run(*engine_, fastest);
    outcome_.aside_seconds += watch.seconds();
    return;
  }

  std::vector<Statistics> runs;
  std::vector<RoundRecord> trace;
  while (runs.size() < method_.repeat) {
    announce_(method_.repeat == 1 ? "computing"
                                  : "run " + std::to_string(runs.size() + 1) + " of " +
                                        std::to_string(method_.repeat));
    discard();
    trace = std::move(runs.emplace_back(time(run)).trace);
  }
  const auto median = runs.begin() + static_cast<std::ptrdiff_t>(runs.size() / 2);
  std::nth_element(runs.begin(), median, runs.end(),
                   [](const Statistics& a, const Statistics& b) { return a.seconds < b.seconds; });
  outcome_.stats = std::move(*median);
  outcome_.stats.trace = std::move(trace);
  outcome_.compute_seconds = outcome_.stats.seconds;
}

Statistics Runner::time(const Run& run) {
  // A new engine each time, so that every run pays for its memory as a single run does.
  engine_.reset();
  const Stopwatch watch;
  Statistics stats = run(engine_.emplace(EngineOptions{.use_host_arena = true}), method_);
  stats.seconds = watch.seconds();
  // The engine has seen every parallel step, the host's too. All the rest was serial.
  const detail::Effort& effort = detail::workers_of(*engine_).effort();
  stats.parallel_seconds = effort.shared_seconds;
  stats.parallelism = effort.parallelism_since({}, stats.seconds);
  return stats;
}

void Runner::verify(const std::function<void()>& check) const {
  if (!method_.verify) return;
  announce_("verifying");
  try {
    check();
  } catch (const verify::WrongAnswer& wrong) {
    throw std::runtime_error(std::string("verification failed, which is a bug in isthmus: ") +
                             wrong.what());
  }
}

}  // namespace isthmus::analysis
