#include <algorithm>
#include <initializer_list>
#include <utility>

#include "analysis/choices.hpp"
#include "input/input_options.hpp"
#include "report/survey.hpp"
#include "usage/definitions.hpp"
#include "usage/values.hpp"

namespace isthmus::cli {
namespace {

using takes::kAny;
using Commands = std::vector<Command>;
using Word = const std::string&;

constexpr unsigned kMostThreads = 1024;
constexpr unsigned kMostRepeats = 100'000;

constexpr auto kPathCounts = std::to_array<Choice<unsigned>>({{"1", 1}, {"2", 2}, {"3", 3}});

constexpr auto kTableFormats = std::to_array<Choice<TableFormat>>(
    {{"tsv", TableFormat::tsv}, {"csv", TableFormat::csv}, {"json", TableFormat::json}});

constexpr auto kMapFormats = std::to_array<Choice<TableFormat>>({
    {"tsv", TableFormat::tsv},
    {"csv", TableFormat::csv},
    {"json", TableFormat::json},
    {"geojson", TableFormat::geojson},
});

constexpr auto kTreeFormats = std::to_array<Choice<TableFormat>>({
    {"tsv", TableFormat::tsv},
    {"csv", TableFormat::csv},
    {"json", TableFormat::json},
    {"dot", TableFormat::dot},
    {"graphml", TableFormat::graphml},
});

constexpr auto kManuals = std::to_array<Choice<Manual>>(
    {{"man", Manual::man}, {"bash", Manual::bash}, {"zsh", Manual::zsh}});

Commands all_but(std::initializer_list<Command> excepted) {
  Commands rest;
  for (const CommandDefinition& definition : command_definitions()) {
    if (std::find(excepted.begin(), excepted.end(), definition.command) != excepted.end()) continue;
    rest.push_back(definition.command);
  }
  return rest;
}

Commands analysing_but(std::initializer_list<Command> excepted = {}) {
  Commands rest = all_but(excepted);
  std::erase_if(rest, [](Command c) { return definition_of(c).operands != Operands::files; });
  return rest;
}

void define_answer(const Section& section) {
  using enum Command;
  const auto top = [](std::uint64_t most) {
    return takes::number("K", 1, most, [](Options& to, std::uint64_t k) { to.top = k; });
  };
  section.add("--scenarios", {outages, report}, takes::path(&Options::scenarios),
              "What fails together: a table of scenario and link, vertex or attribute");
  section.add("--group", {outages, report},
              takes::text("COLUMN", [](Options& to, Word name) { to.group = name; }),
              "What fails together: the links that share a value in this column");
  section.add("--candidates", {augment, report}, takes::path(&Options::candidates),
              "Choose the new links from this table of ends and cost");
  const Commands ranking{bridges, articulation, cuts, outages, report};
  section.add("--impact", {bridges, articulation}, takes::nothing(&Options::impact),
              "Add the vertices that each one cuts off; worst first");
  section.add("--impact", {cuts}, takes::nothing(&Options::impact),
              "Print the worst pair of each class, and what it cuts off; worst first");
  section.add("--top", {bridges, articulation, cuts}, top(kAny),
              "Only the K worst; implies --impact");
  section.add("--top", {outages}, top(kAny), "Only the K worst");
  section.add("--top", {report}, top(isthmus::report::kMostRows), "List the K worst (default: 15)");
  section.add(
      "--source", ranking,
      takes::repeatedly(takes::text("V", [](Options& to, Word v) { to.sources.push_back(v); })),
      "Rank by the vertices that lose every source");
  section.add("--weights", ranking, takes::path(&Options::weights),
              "Rank by the weight that is cut off, from a table of vertex and number");
  section.add("--weight-column", ranking,
              takes::text("NAME", [](Options& to, Word name) { to.read.weight_column = name; }),
              "The column of --weights that holds them");
  section.add("--side", {bridges}, takes::nothing(&Options::side),
              "Add the end that is cut off; implies --impact");
  section.add("--rows", {bridges, cuts}, takes::nothing(&Options::rows),
              "Print the table's own header and rows, with all their cells");
  section.add("--check", {bridges, summary}, takes::nothing(&Options::check),
              "Exit with 3 unless the graph is 2-edge-connected");
  section.add("--check", {articulation}, takes::nothing(&Options::check),
              "Exit with 3 unless the graph is connected and has no articulation point");
  section.add("--check", {outages}, takes::nothing(&Options::check),
              "Exit with 3 if a scenario splits anything or cuts anything off");
  section.add("--members", {outages}, takes::nothing(&Options::members),
              "Print each vertex that is cut off");
  section.add("--k", {components}, takes::one_of("K", kPathCounts, &Options::k),
              "The link-disjoint paths that must join a component's vertices (default: 2)");
  section.add("--sizes", {tree}, takes::nothing(&Options::sizes),
              "Add the columns size_u and size_v");
}

void define_size(const Section& section) {
  using enum Command;
  section.add(
      "-n,--vertices", {generate},
      takes::number("N", 0, kAny, [](Options& to, std::uint64_t n) { to.generate.vertices = n; }),
      "The number of vertices");
  section.add(
      "-m,--edges", {generate},
      takes::number("M", 0, kAny, [](Options& to, std::uint64_t m) { to.generate.edges = m; }),
      "The number of edges; with --vertices for random and rmat");
  section.add(
      "--cycle", {generate},
      takes::number("L", 0, kAny, [](Options& to, std::uint64_t l) { to.generate.cycle = l; }),
      "For ladder and necklace: the links in the shortest cycles");
}

void define_run(const Section& section) {
  using enum Command;
  const auto count = [](unsigned most, unsigned Options::*target) {
    return takes::number(
        "N", 1, most, [=](Options& to, std::uint64_t n) { to.*target = static_cast<unsigned>(n); });
  };
  section.add("--threads", all_but({help}), count(kMostThreads, &Options::threads),
              "Default: the CPUs that this process may use");
  section.add("--seed", all_but({convert, help}),
              takes::number("N", 0, kAny, [](Options& to, std::uint64_t n) { to.seed = n; }),
              "For every random choice (default: " + std::to_string(Options().seed) + ')');
  const std::string by_default = " (default: auto, or single where counts are shown)";
  section.add("--algorithm", analysing_but({articulation, blocks, cuts, outages, scc}),
              takes::one_of("A", kAlgorithms, &Options::algorithm),
              "How to find the bridges" + by_default);
  section.add("--algorithm", {articulation, blocks, cuts, outages},
              takes::one_of("A", kForestAlgorithms, &Options::algorithm),
              "How to find the answer" + by_default);
  section.add("--algorithm", {scc},
              takes::one_of("A", kStrongAlgorithms, &Options::strong_algorithm),
              "How to find the strong components (default: waves)");
  section.add("--max-guess", {bridges, summary},
              takes::number("G", 1, kAny, [](Options& to, std::uint64_t g) { to.max_guess = g; }),
              "Stop the local algorithm after this guess");
  section.add("--leader", analysing_but({scc}),
              takes::text("V", [](Options& to, Word v) { to.leader = v; }),
              "Initiate at V (default: a vertex of greatest degree)");
  section.add("--elect", analysing_but({scc}), takes::nothing(&Options::elect),
              "Elect the initiators by messages");
  section.add("--executor", analysing_but(), takes::one_of("E", kExecutors, &Options::executor),
              "What runs the actors (default: parallel)");
  section.add("--repeat", analysing_but(), count(kMostRepeats, &Options::repeat),
              "Run N times on one load, and report the median time");
  section.add("--verify", analysing_but(), takes::nothing(&Options::verify),
              "Check the answer with a sequential algorithm");
}

void define_output(const Section& section) {
  using enum Command;
  const std::string by_name = "What to write (default: by the output's name)";
  section.add("-o,--output", all_but({}), takes::path(&Options::output),
              "Write to this file, whole or not at all");
  section.add("--output-format", {bridges, articulation, augment, cuts, outages},
              takes::one_of("F", kMapFormats, &Options::table_format), by_name);
  section.add("--output-format", {components, blocks, scc},
              takes::one_of("F", kTableFormats, &Options::table_format), by_name);
  section.add("--output-format", {tree}, takes::one_of("F", kTreeFormats, &Options::table_format),
              by_name);
  section.add("--output-format", {generate, convert},
              takes::format(&io::FormatInfo::writable,
                            [](Options& to, io::Format format) { to.graph_format = format; }),
              by_name);
  section.add("--as", {help}, takes::one_of("KIND", kManuals, &Options::manual),
              "Write the man page, or a shell's completion script");
  section.add("--stats", analysing_but(), takes::path(&Options::stats),
              "Write the statistics as JSON");
  section.add("--trace", analysing_but(), takes::path(&Options::trace),
              "Write a CSV row for each round");
  section.add("-q,--quiet", all_but({help}), takes::nothing(&Options::quiet),
              "Print no notes and no progress");
  section.add("-h,--help", all_but({}), ValueDefinition(), "Explain the command and exit");
}

std::vector<OptionDefinition> define_options() {
  std::vector<OptionDefinition> all;
  define_answer({all, "Answer"});
  define_input({all, "Input (detected unless given)"}, all_but({Command::generate, Command::help}));
  define_size({all, "Size (about a million edges unless given)"});
  define_run({all, "Run"});
  define_output({all, "Output"});
  return all;
}

}  // namespace

bool OptionDefinition::is_for(Command command) const {
  return std::find(commands.begin(), commands.end(), command) != commands.end();
}

std::span<const OptionDefinition> option_definitions() {
  static const std::vector<OptionDefinition> all = define_options();
  return all;
}

std::vector<const OptionDefinition*> options_of(Command command) {
  std::vector<const OptionDefinition*> options;
  for (const OptionDefinition& option : option_definitions()) {
    if (option.is_for(command)) options.push_back(&option);
  }
  return options;
}

}  // namespace isthmus::cli
