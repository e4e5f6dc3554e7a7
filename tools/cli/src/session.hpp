#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <isthmus/engine.hpp>
#include <isthmus/io/output_file.hpp>
#include <isthmus/io/read.hpp>
#include <isthmus/io/write.hpp>

#include "options.hpp"
#include "outcome.hpp"

namespace isthmus::cli {

/// What every command does around its own work: load, compute, verify, print.
class Session {
 public:
  /// Opens the outputs, so that a bad path fails before a long run and not after it.
  explicit Session(const Options& options);

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] Outcome& outcome() { return outcome_; }

  [[nodiscard]] RunOptions run_options() const;

  /// Times `work(engine)` as often as --repeat says, and returns its result. The result's `stats`
  /// move to outcome().
  template <class Work>
  auto compute(const Work& work) {
    std::optional<decltype(work(*engine_))> result;
    for (unsigned run = 0; run < options_.repeat; ++run) {
      result.reset();
      time_run([&](Engine& engine) { return std::move(result.emplace(work(engine)).stats); });
    }
    keep_median_run();
    return std::move(*result);
  }

  /// Runs `work` once after compute(), and apart from its figures.
  void compute_aside(const std::function<void(Engine&)>& work);

  /// Calls `check` if --verify was given.
  void verify(const std::function<void()>& check);

  /// Writes the result through `write`, then the statistics and the trace.
  void print(const std::function<void(const io::Sink&)>& write);

  void note(const std::string& message) const;
  /// Shows `line` on a terminal, once the command has run for a while.
  void progress(const std::string& line) const;

 private:
  using Clock = std::chrono::steady_clock;

  struct TimedRun {
    double seconds;
    Statistics stats;
  };

  void time_run(const std::function<Statistics(Engine&)>& run);
  void keep_median_run();

  const Options& options_;
  Clock::time_point start_ = Clock::now();
  bool shows_progress_;
  std::optional<io::OutputFile> output_;
  std::optional<io::OutputFile> stats_;
  std::optional<io::OutputFile> trace_;
  std::optional<Engine> engine_;
  std::vector<TimedRun> runs_;
  Outcome outcome_;
};

}  // namespace isthmus::cli
