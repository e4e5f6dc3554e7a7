// The commands and their options as data. Parsing, help, the man page and the shells' completion
// are all made from these tables.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "options.hpp"

namespace isthmus::cli {

/// What a command takes besides options.
enum class Operands : std::uint8_t { files, file_and_output, family, command };

struct CommandDefinition {
  Command command;
  std::string_view name;
  Operands operands;
  std::string_view purpose;
  std::string_view details;
  std::string_view examples;  ///< One a line.
};

/// How an option's value is read.
struct ValueDefinition {
  std::string placeholder;  ///< Empty for a flag.
  /// Returns false for a value that is not what `expected` describes.
  std::function<bool(Options&, const std::string&)> store;
  std::string expected;
  std::vector<std::string> choices;
  bool is_path = false;
  bool is_repeatable = false;  ///< Otherwise the last value counts.
};

struct OptionDefinition {
  [[nodiscard]] bool is_flag() const { return value.placeholder.empty(); }
  [[nodiscard]] bool is_for(Command command) const;

  std::string_view heading;
  std::string name;
  std::string short_name;
  std::vector<Command> commands;
  ValueDefinition value;
  std::string help;
};

/// Adds options under one heading of the help.
struct Section {
  /// `names` is "--long", or "-s,--long".
  void add(const std::string& names, std::vector<Command> commands, ValueDefinition value,
           std::string text) const {
    const std::size_t name = names.find("--");
    all.push_back({heading, names.substr(name), names.substr(0, name == 0 ? 0 : name - 1),
                   std::move(commands), std::move(value), std::move(text)});
  }

  std::vector<OptionDefinition>& all;
  std::string_view heading;
};

struct Operand {
  std::string_view name;
  std::string help;
};

inline constexpr std::string_view kPurpose =
    "Finds the bridges of a graph: the links whose failure splits it.";

inline constexpr std::string_view kExamples = R"(isthmus bridges roads.txt.gz
isthmus bridges grid.csv --impact --top 10
isthmus report network.graphml --output network.html
isthmus generate road | isthmus summary -)";

inline constexpr std::string_view kExitStatus =
    "0 done, 1 bad input or failed run, 2 wrong usage, 3 --check failed, 130 interrupted.";

std::string_view version();

std::span<const CommandDefinition> command_definitions();
const CommandDefinition& definition_of(Command command);

/// Such as "FILE [OUTPUT]".
std::string_view synopsis(Operands operands);
/// What the operands mean; for a family, a row for each.
std::vector<Operand> explain(Operands operands);
/// The words that may be the operand. Empty for files.
std::vector<std::string> choices_for(Operands operands);

/// In the order of the help. Two may share a name, but not a name and a command.
std::span<const OptionDefinition> option_definitions();
std::vector<const OptionDefinition*> options_of(Command command);

/// The `name` of each item.
template <class Items>
std::vector<std::string> names_in(const Items& items) {
  std::vector<std::string> names;
  names.reserve(std::size(items));
  for (const auto& item : items) names.emplace_back(item.name);
  return names;
}

}  // namespace isthmus::cli
