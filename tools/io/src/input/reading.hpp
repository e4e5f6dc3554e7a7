#pragma once

#include <fmt/format.h>

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <isthmus/io/read.hpp>

#include "support.hpp"

namespace isthmus::io::detail {

/// What all parts of one load share: its options, its workers, and its ways to tell the user.
///
/// Messages write options as the command's flags, in the format string, where they are respelled
/// for callers that have keywords. Arguments may hold a user's text, so they stay as they are.
class Reading {
 public:
  Reading(const std::string& path, const ReadOptions& options, bool as_arcs = false);

  /// Goes on to one of several files. From here on, notes begin with the name of their file.
  void turn_to(const std::string& path);
  /// Goes on to what concerns all those files together.
  void turn_to_all();

  [[nodiscard]] const std::string& path() const { return path_; }
  /// Escaped for a terminal.
  [[nodiscard]] const std::string& file_name() const { return file_name_; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  /// Whether the caller wants directions.
  [[nodiscard]] bool as_arcs() const { return as_arcs_; }
  Workers& workers() { return workers_; }

  /// Throws InputError. Line 0 stands for the file as a whole.
  template <class Error = InputError, class... Arguments>
  [[noreturn]] void fail(std::uint64_t line, fmt::format_string<const Arguments&...> cause,
                         const Arguments&... arguments) const {
    throw Error(placed(line, compose(cause, fmt::make_format_args(arguments...))));
  }

  /// Tells of a choice that the file leaves open, and of the option that settles it: a note, or
  /// under --strict an InputError. Not to be called once that option is given.
  template <class... Arguments>
  void assume(fmt::format_string<const Arguments&...> text, const Arguments&... arguments) {
    add_assumption(compose(text, fmt::make_format_args(arguments...)));
  }

  /// Tells of something that no option settles.
  template <class... Arguments>
  void note(fmt::format_string<const Arguments&...> text, const Arguments&... arguments) {
    add_note(compose(text, fmt::make_format_args(arguments...)));
  }
  std::vector<std::string> take_notes() { return std::move(notes_); }

  /// The project's own text, with its flags as the caller writes them.
  [[nodiscard]] std::string spelled(std::string_view text) const;

  void begin_step(std::string_view step);
  /// Throws Cancelled if a stop was requested, and reports progress when it is time to.
  void check_in();
  ReadProgress& progress() { return progress_; }

  /// A vertex's name as UTF-8, which lies in `raw` or in `buffer`. A file's names must all be UTF-8
  /// or all be Windows-1252.
  std::string_view decode_name(std::string_view raw, std::uint64_t line, std::string& buffer);
  /// Whether decode_name() would now pass any name in UTF-8 without a remark.
  [[nodiscard]] bool has_utf8_names() const { return first_utf8_line_ != 0; }
  void check_name_length(std::string_view name, std::uint64_t line) const;

 private:
  [[nodiscard]] std::string compose(fmt::string_view text, fmt::format_args arguments) const;
  [[nodiscard]] std::string placed(std::uint64_t line, const std::string& message) const;
  void add_note(const std::string& message);
  void add_assumption(const std::string& message);

  std::string path_;
  std::string file_name_;
  const ReadOptions& options_;
  bool as_arcs_;
  bool notes_name_file_ = false;
  Workers workers_{0, true};
  std::vector<std::string> notes_;
  ReadProgress progress_;
  std::chrono::steady_clock::time_point next_report_;
  std::uint64_t first_utf8_line_ = 0;
  std::uint64_t first_legacy_line_ = 0;
};

}  // namespace isthmus::io::detail
