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

std::optional<TableFormat> table_format_of(const Options& options) {
  const std::optional<io::Format> format = io::format_of_path(options.output);
  if (format == io::Format::csv) return TableFormat::csv;
  if (options.command == Command::tree) {
    if (format == io::Format::dot) return TableFormat::dot;
    if (format == io::Format::graphml) return TableFormat::graphml;
  }
  if (extension_of(options.output) == "json") return TableFormat::json;
  if (options.rows && format != io::Format::tsv) return std::nullopt;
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

  if (options.command == Command::generate || options.command == Command::convert) {
    if (!options.graph_format) options.graph_format = graph_format_of(options.output);
  } else if (!options.table_format) {
    options.table_format = table_format_of(options);
  }
}

}  // namespace isthmus::cli
