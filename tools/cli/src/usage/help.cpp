#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "analysis/wording.hpp"
#include "usage/manuals.hpp"

namespace isthmus::cli {
namespace {

constexpr std::size_t kScreenWidth = 80;
constexpr std::size_t kHelpColumn = 24;
constexpr std::size_t kPurposeColumn = 16;

/// Fills lines from `start` on, and indents those after the first.
std::string wrapped(std::string start, std::string_view text, std::size_t indent) {
  std::size_t column = start.size();
  for (const std::string_view word : pieces(text, ' ')) {
    if (column > indent && column + 1 + word.size() > kScreenWidth) {
      start += '\n';
      column = 0;
    }
    const std::size_t gap = column < indent ? indent - column : (column == 0 ? 0 : 1);
    start.append(gap, ' ').append(word);
    column += gap + word.size();
  }
  return start + '\n';
}

std::string entry(std::string_view term, std::string_view text, std::size_t column = kHelpColumn) {
  return wrapped(fmt::format("  {:<{}}", term, column - 3), text, column);
}

std::string examples(std::string_view lines) {
  std::string text = "\nExamples:\n";
  for (const std::string_view line : pieces(lines, '\n')) text += fmt::format("  {}\n", line);
  return text;
}

}  // namespace

std::string full_help(const OptionDefinition& option) {
  std::string text = option.help;
  if (!option.value.choices.empty()) {
    text.insert(std::min(text.size(), text.find(" (default")),
                ": " + joined(option.value.choices, ", "));
  }
  return option.value.is_repeatable ? text + "; repeatable" : text;
}

std::string overview() {
  std::string text =
      fmt::format("{}\nUsage: isthmus COMMAND FILE... [OPTIONS]\n\nCommands:\n", kPurpose);
  for (const CommandDefinition& command : command_definitions()) {
    text += entry(command.name, command.purpose, kPurposeColumn);
  }
  return text + examples(kExamples) +
         "\n'isthmus help COMMAND' lists its options; 'isthmus --version' gives the version.\n" +
         wrapped("Exit status:", kExitStatus, 0);
}

std::string help_for(const CommandDefinition& command) {
  std::string text = fmt::format("{}\nUsage: isthmus {} {} [OPTIONS]\n", command.purpose,
                                 command.name, synopsis(command.operands));
  if (!command.details.empty()) text += '\n' + wrapped("", command.details, 0);
  const std::vector<Operand> operands = explain(command.operands);
  if (!operands.empty()) {
    text += command.operands == Operands::family ? "\nFamilies:\n" : "\nArguments:\n";
  }
  for (const Operand& operand : operands) text += entry(operand.name, operand.help);

  std::string_view heading;
  for (const OptionDefinition* option : options_of(command.command)) {
    if (std::exchange(heading, option->heading) != option->heading) {
      text += fmt::format("\n{}:\n", heading);
    }
    text +=
        entry(fmt::format("{}{}{} {}", option->short_name, option->short_name.empty() ? "" : ", ",
                          option->name, option->value.placeholder),
              full_help(*option));
  }
  return text + examples(command.examples);
}

std::string manual(const Options& options) {
  switch (options.manual) {
    case Manual::version:
      return fmt::format("isthmus {}\n", version());
    case Manual::man:
      return man_page();
    case Manual::bash:
      return bash_completion();
    case Manual::zsh:
      return zsh_completion();
    default:
      return options.topic ? help_for(definition_of(*options.topic)) : overview();
  }
}

}  // namespace isthmus::cli
