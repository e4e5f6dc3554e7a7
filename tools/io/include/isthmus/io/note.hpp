#pragma once

#include <string>
#include <vector>

namespace isthmus::io {

/// An option that a message suggests, such as {"repeats", {"pair"}} or {"columns", {"2", "3"}}.
struct Setting {
  std::string option;  ///< The command's flag without its dashes, or "where-not" for `!=`.
  /// Two for "columns", and a column and a value for "where". None for a flag, or if the user must
  /// choose.
  std::vector<std::string> values;

  /// As typed in a shell, `--repeats pair`, or in Python, `repeats="pair"`. Safe on a terminal.
  [[nodiscard]] std::string spelled(bool as_keyword) const;
};

struct Note {
  std::string text;               ///< One line, safe to print on a terminal.
  std::vector<Setting> settings;  ///< Those that the text suggests, in its order.
  bool is_assumption = false;     ///< ReadOptions::strict would have refused the file.
};

}  // namespace isthmus::io
