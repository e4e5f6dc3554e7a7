#pragma once

#include <isthmus/io/read.hpp>

#include "text/text.hpp"

namespace isthmus::io::detail {

/// For a message: option("repeats", "pair").
template <class... Values>
Setting option(std::string name, const Values&... values) {
  return {std::move(name), {fmt::to_string(values)...}};
}

template <class Fact>
using Spelled = std::conditional_t<std::is_same_v<Fact, Setting>, std::string, Fact>;

/// A sentence with a field for each fact. An option is a Setting among them, never part of the
/// text.
template <class... Facts>
using Message = fmt::format_string<const Spelled<Facts>&...>;

template <class Checked>
fmt::string_view text_of(const Checked& message) {
#if FMT_VERSION >= 100000
  return message.get();
#else
  return message;
#endif
}

/// What all parts of one load share: its options, its workers, and its ways to tell the user.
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
  [[nodiscard]] bool is_one_of_several() const { return notes_name_file_; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  /// Whether the caller wants directions.
  [[nodiscard]] bool as_arcs() const { return as_arcs_; }
  Workers& workers() { return workers_; }

  /// Line 0 stands for the file as a whole.
  template <class Error = InputError, class... Facts>
  [[noreturn]] void fail(std::uint64_t line, Message<Facts...> cause, const Facts&... facts) const {
    throw Error(placed(line, compose(text_of(cause), facts...).text));
  }

  /// Tells of a choice that the file leaves open, and of the option that settles it: a note, or
  /// under --strict an InputError. Not to be called once that option is given.
  template <class... Facts>
  void assume(Message<Facts...> text, const Facts&... facts) {
    add(compose(text_of(text), facts...), true);
  }

  /// An assumption that only --columns vouches for. With that option it is still a remark.
  template <class... Facts>
  void doubt(Message<Facts...> text, const Facts&... facts) {
    const std::string doubt = compose(text_of(text), facts...).text;
    if (options_.columns) return add(compose(text_of(text), facts...), false);
    assume("{}; {} confirms this reading", doubt, option("columns"));
  }

  /// Tells of something in a file that may well be right.
  template <class... Facts>
  void remark(Message<Facts...> text, const Facts&... facts) {
    add(compose(text_of(text), facts...), false);
  }

  template <class... Facts>
  [[nodiscard]] Note compose(fmt::string_view text, const Facts&... facts) const {
    Note note;
    (collect(facts, note), ...);
    const auto fill = [&](const auto&... words) {
      return fmt::vformat(text, fmt::make_format_args(words...));
    };
    note.text = fill(spell(facts)...);
    return note;
  }
  void add(Note note, bool is_assumption);
  /// For a note that a file should draw only once: whether it is the first on that topic.
  bool is_first(std::string_view topic) { return topics_.insert(topic).second; }

  [[nodiscard]] const std::vector<Note>& notes() const { return notes_; }
  [[nodiscard]] std::vector<std::string> note_texts() const;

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
  static void collect(const Setting& setting, Note& note) { note.settings.push_back(setting); }
  static void collect(const auto&, Note&) {}
  [[nodiscard]] std::string spell(const Setting& fact) const {
    return fact.spelled(options_.name_keywords);
  }
  static const auto& spell(const auto& fact) { return fact; }

  [[nodiscard]] std::string placed(std::uint64_t line, const std::string& message) const;

  std::string path_;
  std::string file_name_;
  const ReadOptions& options_;
  bool as_arcs_;
  bool notes_name_file_ = false;
  Workers workers_{0, true};
  std::vector<Note> notes_;
  std::set<std::string_view> topics_;
  ReadProgress progress_;
  std::chrono::steady_clock::time_point next_report_;
  std::uint64_t first_utf8_line_ = 0;
  std::uint64_t first_legacy_line_ = 0;
};

}  // namespace isthmus::io::detail
