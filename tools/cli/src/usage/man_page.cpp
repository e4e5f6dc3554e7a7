#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "analysis/wording.hpp"
#include "usage/manuals.hpp"

namespace isthmus::cli {
namespace {

constexpr std::string_view kDescription = R"(.SH DESCRIPTION
.PP
Isthmus finds the links and vertices whose failure splits a network.
It reads tables, edge lists and the usual graph formats, compressed or not, and detects which.
.PP
Results go to standard output as UTF-8, tab-separated, with no header, and are the same for every
number of threads.
Notes and errors go to standard error, and so does progress if that is a terminal.
)";

constexpr std::string_view kClosing = R"(.SH ENVIRONMENT
.TP
.B ISTHMUS_SIMD
Caps the vector instructions that are used: scalar, avx2, avx512 or neon.
.SH SEE ALSO
.I cli.md
and
.IR formats.md ,
which are installed under
.IR share/doc/isthmus/docs .
)";

/// Options and examples must keep their ASCII characters, so that they can be copied.
std::string roff(std::string_view text) {
  std::string escaped = text.starts_with('.') ? "\\&" : "";
  for (const char c : text) {
    if (c == '-') {
      escaped += "\\-";
    } else if (c == '\\') {
      escaped += "\\e";
    } else if (c == '\'') {
      escaped += "\\(aq";
    } else {
      escaped += c;
    }
  }
  return escaped;
}

std::string roff_examples(std::string_view lines) {
  std::string text = ".PP\n.EX\n";
  for (const std::string_view line : pieces(lines, '\n')) text += roff(line) + '\n';
  return text + ".EE\n";
}

std::string roff_operands(Operands operands) {
  std::string text;
  for (const Operand& operand : explain(operands)) {
    text += fmt::format(".TP\n.I {}\n{}.\n", operand.name, roff(operand.help));
  }
  return text;
}

std::string roff_command(const CommandDefinition& command) {
  std::string text = fmt::format(".SS \"isthmus {} {}\"\n{}.\n", command.name,
                                 synopsis(command.operands), roff(command.purpose));
  if (!command.details.empty()) text += roff(command.details) + '\n';
  if (command.operands != Operands::files) text += roff_operands(command.operands);
  return text + roff_examples(command.examples);
}

/// Names the commands that take the option, or those that do not, whichever are fewer.
std::string scope(const OptionDefinition& option) {
  std::vector<std::string> takers;
  std::vector<std::string> others;
  for (const CommandDefinition& command : command_definitions()) {
    (option.is_for(command.command) ? takers : others).emplace_back(command.name);
  }
  if (others.empty()) return "For every command.";
  if (takers.size() <= others.size()) return "For " + listed(takers) + '.';
  return "For all but " + listed(others) + '.';
}

std::string roff_option(const OptionDefinition& option) {
  std::string term = fmt::format("\\fB{}\\fR", roff(option.name));
  if (!option.short_name.empty())
    term = fmt::format("\\fB{}\\fR, {}", roff(option.short_name), term);
  if (!option.is_flag()) term += fmt::format(" \\fI{}\\fR", roff(option.value.placeholder));
  return fmt::format(".TP\n{}\n{}.\n{}\n", term, roff(full_help(option)), scope(option));
}

}  // namespace

std::string man_page() {
  std::string text = fmt::format(R"(.TH ISTHMUS 1 "" "isthmus {}" "User Commands"
.nh
.ad l
.SH NAME
isthmus \- find the bridges of a graph
.SH SYNOPSIS
.B isthmus
.IR "COMMAND FILE" "... [" OPTIONS ]
.br
.B isthmus \-\-version
{}{}.SH COMMANDS
)",
                                 version(), kDescription, roff_operands(Operands::files));
  for (const CommandDefinition& command : command_definitions()) text += roff_command(command);

  text += ".SH OPTIONS\n";
  std::string_view heading;
  for (const OptionDefinition& option : option_definitions()) {
    if (std::exchange(heading, option.heading) != option.heading) {
      text += fmt::format(".SS \"{}\"\n", heading);
    }
    text += roff_option(option);
  }
  return fmt::format("{}.SH EXIT STATUS\n{}\n{}", text, roff(kExitStatus), kClosing);
}

}  // namespace isthmus::cli
