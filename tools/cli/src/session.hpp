#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include <isthmus/io/output_file.hpp>
#include <isthmus/io/read.hpp>
#include <isthmus/io/write.hpp>

#include "analysis/runner.hpp"
#include "options.hpp"

namespace isthmus::cli {

/// What every command has around its own work: options, outputs, figures and progress.
class Session {
 public:
  /// Opens the outputs, so that a bad path fails before a long run and not after it.
  explicit Session(const Options& options);

  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] Outcome& outcome() { return outcome_; }

  /// Runs as the options say, and fills in outcome(). Throws UsageError for a --leader that is not
  /// among the names.
  [[nodiscard]] Runner runner(const io::Names& names);

  /// Writes the result through `write`, then the statistics and the trace.
  void print(const std::function<void(const io::Sink&)>& write);

  /// Shows what had to be assumed, and keeps it for the statistics and the report.
  void keep_notes(const std::vector<std::string>& notes);
  void note(const std::string& message) const;
  /// Shows `line` on a terminal, once the command has run for a while.
  void progress(const std::string& line) const;

 private:
  using Clock = std::chrono::steady_clock;

  const Options& options_;
  Clock::time_point start_ = Clock::now();
  bool shows_progress_;
  std::optional<io::OutputFile> output_;
  std::optional<io::OutputFile> stats_;
  std::optional<io::OutputFile> trace_;
  Outcome outcome_;
};

}  // namespace isthmus::cli
