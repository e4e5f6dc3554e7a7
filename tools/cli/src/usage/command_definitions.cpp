#include <algorithm>
#include <array>

#include "usage/definitions.hpp"

namespace isthmus::cli {
namespace {

constexpr auto kCommands = std::to_array<CommandDefinition>({
    {Command::bridges, "bridges", Operands::files, "List the links whose failure splits the graph",
     R"(Prints "u v"; with --impact "u v cut_off"; with --max-guess "u v verdict".)",
     R"(isthmus bridges roads.txt.gz
isthmus bridges grid.csv --source feeder1 --source feeder2 --top 10
isthmus bridges cables.csv --rows --where in_service=yes --weights sites.csv
isthmus bridges backbone.graphml --check > /dev/null || echo "not redundant")"},

    {Command::articulation, "articulation", Operands::files,
     "List the vertices whose failure splits the graph",
     R"(Prints "vertex"; with --impact "vertex cut_off".)",
     R"(isthmus articulation backbone.graphml --label label --top 10
isthmus articulation cables.csv --source plant --weights sites.csv)"},

    {Command::components, "components", Operands::files,
     "Label each vertex with its 2-edge-connected component",
     R"(Prints "vertex label". A component's label is its first vertex.)",
     R"(isthmus components roads.txt.gz --output components.csv
isthmus components backbone.graphml --k 3)"},

    {Command::blocks, "blocks", Operands::files, "List the vertices of each biconnected component",
     R"(Prints "block vertex". A block holds together when any one vertex fails. A bridge is a )"
     "block of two, and a vertex without links is in none.",
     "isthmus blocks roads.txt.gz --output blocks.csv"},

    {Command::summary, "summary", Operands::files,
     "Show the sizes, the answer and the cost of each phase", "",
     R"(isthmus summary roads.txt.gz --verify
isthmus summary roads.txt.gz --threads 1 --repeat 9
isthmus generate ladder | isthmus summary - --algorithm local)"},

    {Command::tree, "tree", Operands::files,
     "List the bridge forest: components, joined by bridges",
     R"(Prints "label_u label_v u v" for each bridge. JSON, DOT and GraphML also hold every )"
     "component and its size.",
     R"(isthmus tree grid.csv --sizes
isthmus tree grid.csv --output-format dot | dot -Tsvg > forest.svg)"},

    {Command::augment, "augment", Operands::files, "List the fewest new links that leave no bridge",
     R"(Prints "u v". With these links the whole graph is 2-edge-connected. With --candidates, )"
     "prints the table's header and the rows that are chosen.",
     R"(isthmus augment backbone.graphml --label label
isthmus augment cables.csv --candidates offers.csv)"},

    {Command::cuts, "cuts", Operands::files,
     "List the pairs of links whose joint failure splits the graph",
     R"(Prints "class u v". Any two links of a class split the graph together. With --impact, )"
     R"(prints the worst pair of each class: "u1 v1 u2 v2 cut_off".)",
     R"(isthmus cuts backbone.graphml --output-format json
isthmus cuts cables.csv --rows --source plant --top 10)"},

    {Command::outages, "outages", Operands::files, "Rank named failures by what they cut off",
     R"(Prints "scenario splits cut_off"; with --members "scenario vertex". In a table of )"
     "scenarios, the first column names the scenario and its rows add up. The others say what "
     R"(fails: two ends, "vertex", or an attribute of the links, such as their id.)",
     R"(isthmus outages cables.csv --group duct --source plant --weights sites.csv
isthmus outages cables.csv --scenarios maintenance.csv --check
isthmus outages pipes.geojson --group street --top 1 --members --output dry.geojson)"},

    {Command::scc, "scc", Operands::files, "Label each vertex with its strong component",
     R"(Reads each record as an arc, and prints "vertex label".)", "isthmus scc web.txt.gz"},

    {Command::report, "report", Operands::files, "Write one HTML page on the weak points", "",
     "isthmus report backbone.graphml --label label --output backbone.html"},

    {Command::generate, "generate", Operands::family, "Write a graph of a known family", "",
     R"(isthmus generate road --vertices 10000 --seed 7
isthmus generate rmat --edges 10000000 --output rmat.bin)"},

    {Command::convert, "convert", Operands::file_and_output, "Write a graph in another format", "",
     R"(isthmus convert roads.txt.gz roads.bin
isthmus convert network.gml --label label --output-format csv)"},

    {Command::help, "help", Operands::command, "Explain a command, or list them all", "",
     R"(isthmus help bridges
isthmus help --as man | man -l -
source <(isthmus help --as bash))"},
});

}  // namespace

std::string_view version() { return ISTHMUS_VERSION; }

std::span<const CommandDefinition> command_definitions() { return kCommands; }

const CommandDefinition& definition_of(Command command) {
  return *std::find_if(kCommands.begin(), kCommands.end(),
                       [command](const CommandDefinition& d) { return d.command == command; });
}

std::string_view synopsis(Operands operands) {
  if (operands == Operands::files) return "FILE...";
  if (operands == Operands::file_and_output) return "FILE [OUTPUT]";
  return operands == Operands::family ? "FAMILY" : "[COMMAND]";
}

std::vector<Operand> explain(Operands operands) {
  const std::string file = "A graph file, compressed or not; - for standard input";
  if (operands == Operands::files) {
    return {{"FILE", file + ". Several make one graph, in which equal names are one vertex"}};
  }
  if (operands == Operands::file_and_output) return {{"FILE", file}, {"OUTPUT", "As --output"}};
  std::vector<Operand> rows;
  if (operands == Operands::family) {
    for (const io::FamilyInfo& family : io::families()) {
      rows.push_back({family.name, std::string(family.description)});
    }
  }
  return rows;
}

std::vector<std::string> choices_for(Operands operands) {
  if (operands == Operands::family) return names_in(io::families());
  if (operands == Operands::command) return names_in(kCommands);
  return {};
}

}  // namespace isthmus::cli
