#include "options.hpp"

#include "analysis/wording.hpp"
#include "input/input_options.hpp"
#include "output/content.hpp"
#include "process/files.hpp"

namespace isthmus::cli {
namespace {

void refuse_if(bool conflict, const char* message) {
  if (conflict) throw UsageError(message);
}

bool can_be_drawn(const Options& options) {
  using enum Command;
  const Command command = options.command;
  return command == bridges || command == articulation || command == cuts || command == augment ||
         options.members;
}

std::optional<TableFormat> table_format_of(const Options& options) {
  const std::optional<io::Format> format = io::format_of_path(options.output);
  if (format == io::Format::csv) return TableFormat::csv;
  if (options.command == Command::tree) {
    if (format == io::Format::dot) return TableFormat::dot;
    if (format == io::Format::graphml) return TableFormat::graphml;
  }
  if (extension_of(options.output) == "json") return TableFormat::json;
  if (extension_of(options.output) == "geojson" && can_be_drawn(options))
    return TableFormat::geojson;
  if (options.prints_own_rows() && format != io::Format::tsv) return std::nullopt;
  return TableFormat::tsv;
}

io::Format graph_format_of(const std::string& path) {
  const io::FormatInfo& info =
      io::format_info(io::format_of_path(path).value_or(io::Format::edge_list));
  // Scripts may count on an edge list under the names of the later formats. A note tells of it.
  if (info.format >= io::Format::adjacency_list) return io::Format::edge_list;
  if (!info.writable) {
    throw UsageError("the output's name asks for " + std::string(info.title) +
                     ", which is only read; choose another name, or give --output-format");
  }
  return info.format;
}

}  // namespace

void settle(Options& options) {
  options.impact = options.impact || options.top || !options.sources.empty() ||
                   !options.weights.empty() || options.side;
  options.table_format_is_given = options.table_format.has_value();

  settle_input(options);
  refuse_if(options.topic && options.manual != Manual::text,
            "--as covers every command, so it takes no COMMAND");
  refuse_if(options.leader && options.elect, "--leader and --elect do not go together");
  const Algorithm algorithm = options.algorithm.value_or(Algorithm::automatic);
  refuse_if((options.leader || options.elect) && algorithm != Algorithm::single &&
                algorithm != Algorithm::automatic,
            "--leader and --elect need --algorithm single; the others have no one initiator");
  refuse_if(options.max_guess && algorithm != Algorithm::local,
            "--max-guess needs --algorithm local");
  refuse_if(options.max_guess && (options.impact || options.check || options.rows),
            "--max-guess may leave links undecided, so it does not go with --impact, --top, "
            "--source, --weights, --side, --rows or --check");
  refuse_if(options.k != 2 && (algorithm == Algorithm::local || algorithm == Algorithm::flood),
            "--k 1 and --k 3 need --algorithm single, regions or auto");
  refuse_if(!options.scenarios.empty() && !options.group.empty(),
            "--scenarios and --group do not go together");
  refuse_if(
      options.command == Command::outages && options.scenarios.empty() && options.group.empty(),
      "outages needs --scenarios TABLE or --group COLUMN, to say what fails");
  refuse_if(options.draws_map() && !can_be_drawn(options),
            "GeoJSON shows the vertices that are cut off, so it needs --members");

  if (options.command == Command::generate || options.command == Command::convert) {
    if (!options.graph_format) options.graph_format = graph_format_of(options.output);
  } else if (!options.table_format) {
    options.table_format = table_format_of(options);
  }
  io::ReadOptions& read = options.read;
  read.keep_ends = read.keep_ends || options.command == Command::outages;
  read.keep_coordinates = read.keep_coordinates || options.draws_map();
  read.keep_rows = read.keep_rows || (options.draws_map() && (options.command == Command::bridges ||
                                                              options.command == Command::cuts));
}

}  // namespace isthmus::cli
