#include <fmt/format.h>

#include "analysis/wording.hpp"
#include "usage/manuals.hpp"

namespace isthmus::cli {
namespace {

/// A word list of "FILE" leaves the completion to readline, which knows file names.
constexpr std::string_view kBashScript =
    R"sh(# bash completion for isthmus, from 'isthmus help --as bash'
_isthmus() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words
  # bash splits --option=value at the sign.
  if [[ $word == = ]]; then
    word=
  elif [[ $before == = ]]; then
    before=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi

  if ((COMP_CWORD == 1)); then
    words='{} --help --version'
  else
    case ${{COMP_WORDS[1]}} in
{}    esac
  fi

  COMPREPLY=()
  if [[ $words == FILE ]]; then
    compopt -o default 2>/dev/null
  else
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
  fi
}}
complete -F _isthmus isthmus
)sh";

constexpr std::string_view kZshScript = R"sh(#compdef isthmus
# zsh completion for isthmus, from 'isthmus help --as zsh'
_isthmus() {{
  if ((CURRENT == 2)); then
    local -a subcommands=(
{}    )
    _describe command subcommands || compadd -- --help --version
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
{}  esac
}}

# Run by compinit from $fpath, or sourced.
if [[ $funcstack[1] == _isthmus ]]; then _isthmus "$@"; else compdef _isthmus isthmus; fi
)sh";

std::string bash_case(const CommandDefinition& command) {
  std::string text = fmt::format("      {})\n        case $before in\n", command.name);
  std::vector<std::string> names;
  for (const OptionDefinition* option : options_of(command.command)) {
    names.push_back(option->name);
    if (option->is_flag()) continue;
    text += fmt::format("          {}{}{}) words='{}' ;;\n", option->short_name,
                        option->short_name.empty() ? "" : " | ", option->name,
                        option->value.is_path ? "FILE" : joined(option->value.choices, " "));
  }
  const std::vector<std::string> operands = choices_for(command.operands);
  return text + fmt::format(
                    "          *) [[ $word == -* ]] && words='{}' || words='{}' ;;\n"
                    "        esac\n        ;;\n",
                    joined(names, " "), operands.empty() ? "FILE" : joined(operands, " "));
}

/// For a description between single quotes.
std::string zsh_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '[' || c == ']' || c == ':' || c == '\\') escaped += '\\';
    escaped += c == '\'' ? "'\\''" : std::string(1, c);
  }
  return escaped;
}

std::string zsh_action(const std::vector<std::string>& choices, bool is_path) {
  if (is_path) return "_files";
  return choices.empty() ? " " : '(' + joined(choices, " ") + ')';
}

std::string zsh_case(const CommandDefinition& command) {
  std::string text = fmt::format("    {})\n      _arguments -S \\\n", command.name);
  for (const OptionDefinition* option : options_of(command.command)) {
    const ValueDefinition& value = option->value;
    const std::string takes =
        option->is_flag()
            ? ""
            : fmt::format(":{}:{}", value.placeholder, zsh_action(value.choices, value.is_path));
    for (const std::string& name : {option->short_name, option->name}) {
      if (name.empty()) continue;
      text += fmt::format("        '{}{}{}[{}]{}' \\\n", value.is_repeatable ? "*" : "", name,
                          option->is_flag() ? "" : (name == option->name ? "=" : "+"),
                          zsh_text(option->help), takes);
    }
  }
  const std::vector<std::string> operands = choices_for(command.operands);
  return text + fmt::format("        '{}:{}'\n      ;;\n", operands.empty() ? "*:file" : "1:name",
                            zsh_action(operands, operands.empty()));
}

}  // namespace

std::string bash_completion() {
  std::string cases;
  for (const CommandDefinition& command : command_definitions()) cases += bash_case(command);
  return fmt::format(kBashScript, joined(choices_for(Operands::command), " "), cases);
}

std::string zsh_completion() {
  std::string commands;
  std::string cases;
  for (const CommandDefinition& command : command_definitions()) {
    commands += fmt::format("      '{}:{}'\n", command.name, zsh_text(command.purpose));
    cases += zsh_case(command);
  }
  return fmt::format(kZshScript, commands, cases);
}

}  // namespace isthmus::cli
