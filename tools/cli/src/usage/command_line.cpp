#include "usage/command_line.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "analysis/wording.hpp"
#include "usage/definitions.hpp"
#include "usage/split.hpp"
#include "usage/suggest.hpp"

namespace isthmus::cli {
namespace {

[[noreturn]] void refuse(const std::string& complaint, std::string_view command = {}) {
  throw UsageError(fmt::format("{} (see 'isthmus help{}{}')",
                               io::escaped(complaint, io::Escape::tsv), command.empty() ? "" : " ",
                               command));
}

std::string list_of_commands() {
  return "; the commands are " + joined(choices_for(Operands::command), ", ");
}

const CommandDefinition& command_named(const std::string& word) {
  for (const CommandDefinition& command : command_definitions()) {
    if (command.name == word) return command;
  }
  std::vector<std::string> known = choices_for(Operands::command);
  known.emplace_back("--version");
  std::string hint = did_you_mean(word, known);
  if (std::error_code ignored; hint.empty() && std::filesystem::is_regular_file(word, ignored)) {
    hint = fmt::format("; did you mean 'isthmus bridges {}'?", word);
  }
  if (hint.empty()) hint = word.starts_with('-') ? "; options go after it" : list_of_commands();
  refuse(fmt::format("'{}' is not a command{}", word, hint));
}

[[noreturn]] void refuse_option(const CommandDefinition& command, const std::string& word) {
  const std::string name = word.substr(0, word.find('='));
  std::vector<std::string> own;
  std::vector<std::string> takers;
  for (const OptionDefinition& option : option_definitions()) {
    if (option.is_for(command.command)) own.push_back(option.name);
    if (option.name != name && option.short_name != name) continue;
    for (const Command other : option.commands) takers.emplace_back(definition_of(other).name);
  }
  refuse(fmt::format("{} does not take '{}'{}", command.name, name,
                     takers.empty() ? did_you_mean(name, own) : ", which is for " + listed(takers)),
         command.name);
}

void store(const CommandDefinition& command, const OptionDefinition& option,
           std::span<const std::string> values, Options& options) {
  if (values.empty()) return;
  for (const std::string& word : option.value.is_repeatable ? values : values.last(1)) {
    if (option.value.store(options, word)) continue;
    refuse(fmt::format("{} takes {}, not '{}'{}", option.name, option.value.expected, word,
                       did_you_mean(word, option.value.choices)),
           command.name);
  }
}

io::Family family_named(const std::string& word) {
  if (const std::optional<io::Family> family = io::family_named(word)) return *family;
  const std::vector<std::string> families = choices_for(Operands::family);
  refuse(fmt::format("FAMILY takes one of {}, not '{}'{}", joined(families, ", "), word,
                     did_you_mean(word, families)),
         "generate");
}

void store_operands(const CommandDefinition& command, const std::vector<std::string>& words,
                    Options& options) {
  const Operands kind = command.operands;
  if (words.empty() && kind == Operands::command) return;
  if (words.empty() || std::find(words.begin(), words.end(), "") != words.end()) {
    refuse(fmt::format("{} needs a {}", command.name, kind == Operands::family ? "FAMILY" : "FILE"),
           command.name);
  }
  const std::size_t most = kind == Operands::file_and_output && options.output == "-" ? 2 : 1;
  if (kind != Operands::files && words.size() > most) {
    refuse(fmt::format("{} does not take '{}'", command.name, words[most]), command.name);
  }
  switch (kind) {
    case Operands::files:
      options.inputs = words;
      break;
    case Operands::file_and_output:
      options.inputs = {words[0]};
      if (words.size() == 2) options.output = words[1];
      break;
    case Operands::family:
      options.family = family_named(words[0]);
      break;
    case Operands::command:
      options.topic = command_named(words[0]).command;
      break;
  }
}

}  // namespace

Options parse_command_line(const std::vector<std::string>& words) {
  if (words.empty()) refuse("no command given" + list_of_commands());
  if (words[0] == "--version") return {.command = Command::help, .manual = Manual::version};
  const std::string name = words[0] == "--help" || words[0] == "-h" ? "help" : words[0];
  const CommandDefinition& command = command_named(name);

  const std::vector<const OptionDefinition*> known = options_of(command.command);
  std::vector<OptionShape> shapes;
  shapes.reserve(known.size());
  for (const OptionDefinition* option : known) {
    shapes.push_back({option->name, option->short_name, option->is_flag()});
  }
  const SplitWords split = split_words(shapes, {words.begin() + 1, words.end()});
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (known[i]->name != "--help" || split.values[i].empty()) continue;
    return {.command = Command::help, .topic = command.command};
  }
  if (!split.unknown_options.empty()) refuse_option(command, split.unknown_options.front());
  if (!split.complaint.empty()) refuse(split.complaint, command.name);

  Options options{.command = command.command};
  for (std::size_t i = 0; i < known.size(); ++i) {
    store(command, *known[i], split.values[i], options);
  }
  store_operands(command, split.operands, options);
  settle(options);
  return options;
}

}  // namespace isthmus::cli
