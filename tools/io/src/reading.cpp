#include "reading.hpp"

#include <fmt/ranges.h>

#include <isthmus/run_options.hpp>

namespace isthmus::io {

std::string Setting::spelled(bool as_keyword) const {
  const bool is_condition = option.starts_with("where") && values.size() == 2;
  const bool is_negative = option == "where-not";
  if (!as_keyword) {
    const char* const between = is_negative ? "!=" : is_condition ? "=" : ",";
    const std::string word = detail::shell_word(fmt::to_string(fmt::join(values, between)));
    return fmt::format("--{}{}{}", is_negative ? "where" : option, word.empty() ? "" : " ", word);
  }
  if (option == "header" || option == "strict") return option + "=True";
  if (option == "no-header") return "header=False";
  std::string keyword = option;
  std::replace(keyword.begin(), keyword.end(), '-', '_');
  std::vector<std::string> literals = values;
  for (std::string& value : literals) {
    if (is_condition || !detail::is_plain_integer(value)) value = escaped(value, Escape::json);
  }
  if (is_condition) return fmt::format("{}={{{}: {}}}", keyword, literals[0], literals[1]);
  if (values.size() == 2) return fmt::format("{}=({}, {})", keyword, literals[0], literals[1]);
  return fmt::format("{}={}", keyword, fmt::join(literals, ""));
}

namespace detail {

Reading::Reading(const std::string& path, const ReadOptions& options, bool as_arcs)
    : options_(options), as_arcs_(as_arcs) {
  turn_to(path);
  notes_name_file_ = false;
}

void Reading::turn_to(const std::string& path) {
  path_ = path;
  file_name_ = path == "-" ? "standard input" : escaped(path, Escape::tsv);
  notes_name_file_ = true;
  progress_ = {};
  topics_.clear();
  first_utf8_line_ = first_legacy_line_ = 0;
}

void Reading::turn_to_all() {
  file_name_ += " and the files before it";
  notes_name_file_ = false;
}

std::string Reading::placed(std::uint64_t line, const std::string& message) const {
  return file_name_ + (line == 0 ? ": " : fmt::format(": line {}: ", line)) + message;
}

void Reading::add(Note note, bool is_assumption) {
  if (is_assumption && options_.strict) {
    fail(0, "{} allows no assumption, and this is one: {}", option("strict"), note.text);
  }
  if (notes_name_file_) note.text = placed(0, note.text);
  note.is_assumption = is_assumption;
  notes_.push_back(std::move(note));
}

std::vector<std::string> Reading::note_texts() const {
  std::vector<std::string> texts(notes_.size());
  std::ranges::transform(notes_, texts.begin(), &Note::text);
  return texts;
}

void Reading::begin_step(std::string_view step) {
  progress_.step = step;
  next_report_ = {};
  check_in();
}

void Reading::check_in() {
  if (options_.stop.stop_requested()) throw Cancelled();
  if (!options_.on_progress) return;
  const auto now = std::chrono::steady_clock::now();
  if (now < next_report_) return;
  next_report_ = now + std::chrono::milliseconds(50);
  options_.on_progress(progress_);
}

void Reading::check_name_length(std::string_view name, std::uint64_t line) const {
  if (name.size() > kLongestName) {
    fail(line, "the name {} is longer than the limit of {}", shown(name),
         counted(kLongestName, "byte"));
  }
}

std::string_view Reading::decode_name(std::string_view raw, std::uint64_t line,
                                      std::string& buffer) {
  check_name_length(raw, line);
  if (is_ascii(raw)) return raw;
  if (is_utf8(raw)) {
    if (first_utf8_line_ == 0) first_utf8_line_ = line;
  } else {
    buffer = from_windows_1252(raw);
    raw = buffer;
    if (first_legacy_line_ == 0) {
      first_legacy_line_ = line;
      assume(
          "line {} is not UTF-8, so names were read as Windows-1252, as in {}; {} names another "
          "encoding",
          line, shown(raw), option("encoding"));
    }
  }
  if (first_utf8_line_ != 0 && first_legacy_line_ != 0) {
    fail(line,
         "the encoding is mixed: line {} has a name in UTF-8, and line {} one that is not; save "
         "the file as UTF-8, or use {}",
         first_utf8_line_, first_legacy_line_, option("encoding"));
  }
  return raw;
}

}  // namespace detail

}  // namespace isthmus::io
