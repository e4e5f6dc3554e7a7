#include "session.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <system_error>

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "analysis/wording.hpp"
#include "input/input_options.hpp"
#include "input/ranking.hpp"
#include "output/content.hpp"
#include "output/statistics.hpp"
#include "output/trace.hpp"
#include "process/files.hpp"
#include "process/interrupt.hpp"
#include "process/terminal.hpp"

namespace isthmus::cli {
namespace {

/// A command that ends sooner shows no progress.
constexpr std::chrono::milliseconds kPatience{400};

/// A reader that closes the pipe, as `head` does, has all that it wants: that is no failure.
template <class Write>
void unless_reader_left(const Write& write) {
  try {
    write();
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::broken_pipe) throw;
  }
}

void refuse_to_overwrite(const std::string& output, const std::vector<std::string>& inputs) {
  const std::optional<FileIdentity> file = identify_output(output);
  for (const std::string& input : inputs) {
    if (!file || identify_input(input) != file) continue;
    throw UsageError(io::escaped(output == "-" ? "standard output" : output, io::Escape::tsv) +
                     " is an input file, and will not be overwritten");
  }
}

}  // namespace

Session::Session(const Options& options)
    : options_(options), shows_progress_(!options.quiet && can_show_progress()) {
  std::set<std::filesystem::path> taken;
  const auto open = [&](std::optional<io::OutputFile>& file, const std::string& path) {
    if (path.empty()) return;
    refuse_to_overwrite(path, files_read(options));
    file = open_interruptible(path);
    if (!file->temporary_path().empty() &&
        !taken.insert(std::filesystem::weakly_canonical(std::filesystem::absolute(path))).second) {
      throw UsageError(io::escaped(path, io::Escape::tsv) + " is named for two outputs");
    }
  };
  open(output_, options.output);
  open(stats_, options.stats);
  open(trace_, options.trace);

  if (output_->is_terminal() && options.graph_format == io::Format::binary) {
    throw UsageError("a binary graph is not for a terminal; give --output");
  }
  if (const std::optional<std::string> warning = misleading_name(options)) note(*warning);
}

Runner Session::runner(const io::Names& names) {
  Method method{
      .leader = leader_of(options_, names),
      .elect = options_.elect,
      .max_guess = options_.max_guess,
      .run = {.executor = options_.executor,
              .seed = options_.seed,
              .trace = trace_ || options_.command == Command::report},
      .repeat = options_.repeat,
      .verify = options_.verify,
  };
  method.choose_algorithm(options_.algorithm, options_.shows_counts());
  if (shows_progress_) {
    method.run.on_progress = [this](const Progress& at) {
      progress(fmt::format("{}: round {}, {}", at.phase, grouped(at.rounds),
                           counted(at.messages, "message")));
    };
  }
  return {std::move(method), outcome_, [this](const std::string& step) { progress(step); }};
}

void Session::print(const std::function<void(const io::Sink&)>& write) {
  if (options_.verify && options_.command != Command::summary) {
    note("verified by a sequential algorithm");
  }
  if (trace_) require_traceable(outcome_.stats);
  // Whatever reads standard output may be writing to the same terminal.
  if (output_->temporary_path().empty()) {
    clear_progress();
  } else {
    progress("writing");
  }
  // Files are renamed last, so that a failure to write one of them replaces none.
  std::vector<io::OutputFile*> written;
  const auto fill = [&](std::optional<io::OutputFile>& file, const auto& content) {
    if (!file) return;
    unless_reader_left([&] {
      content([&](std::string_view bytes) { file->write(bytes); });
      if (file->temporary_path().empty()) return file->commit();
      written.push_back(&*file);
    });
  };
  fill(output_, write);
  clear_progress();
  fill(stats_, [&](const io::Sink& sink) { sink(statistics_json(outcome_)); });
  fill(trace_, [&](const io::Sink& sink) { write_trace(sink, outcome_.stats); });
  for (io::OutputFile* file : written) file->commit();
}

void Session::keep_notes(const std::vector<std::string>& notes) {
  outcome_.notes.insert(outcome_.notes.end(), notes.begin(), notes.end());
  for (const std::string& message : notes) note(message);
}

void Session::note(const std::string& message) const {
  if (!options_.quiet) print_note(message);
}

void Session::progress(const std::string& line) const {
  if (shows_progress_ && Clock::now() - start_ > kPatience) show_progress(line);
}

}  // namespace isthmus::cli
