#include "input/input_options.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include <isthmus/io/escape.hpp>

#include "analysis/choices.hpp"
#include "analysis/wording.hpp"
#include "process/files.hpp"
#include "usage/values.hpp"

namespace isthmus::cli {
namespace {

bool store_columns(Options& to, const std::string& word) {
  const std::size_t comma = word.find(',');
  to.read.columns.emplace(word.substr(0, comma), word.substr(comma + 1));
  return std::count(word.begin(), word.end(), ',') == 1 && comma != 0 && comma + 1 != word.size();
}

bool store_condition(Options& to, const std::string& word) {
  const std::size_t sign = word.find('=');
  if (sign == 0 || sign == std::string::npos) return false;
  const bool is_negative = word[sign - 1] == '!';
  (is_negative ? to.read.where_not : to.read.where)
      .emplace_back(word.substr(0, is_negative ? sign - 1 : sign), word.substr(sign + 1));
  return !word.starts_with("!=");
}

bool store_distance(Options& to, const std::string& word) {
  double distance = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), distance);
  to.read.snap = distance;
  return error == std::errc{} && end == word.data() + word.size() && distance >= 0 &&
         std::isfinite(distance);
}

ValueDefinition text_for(const char* placeholder, std::string io::ReadOptions::*target) {
  return takes::text(placeholder,
                     [target](Options& to, const std::string& word) { to.read.*target = word; });
}

ValueDefinition header_flag(bool header) {
  return takes::nothing([header](Options& to) {
    if (to.read.header) throw UsageError("--header and --no-header do not go together");
    to.read.header = header;
  });
}

/// Reading a file twice would double its links and so hide every bridge.
void refuse_repeated(const std::vector<std::string>& paths) {
  std::set<FileIdentity> seen;
  for (const std::string& path : paths) {
    const std::optional<FileIdentity> file = identify_input(path);
    if (!file || seen.insert(*file).second) continue;
    throw UsageError(io::escaped(input_names({&path, 1}), io::Escape::tsv) + " is given twice");
  }
}

}  // namespace

void define_input(const Section& section, const std::vector<Command>& readers) {
  section.add("--format", readers,
              takes::format(&io::FormatInfo::readable,
                            [](Options& to, io::Format format) { to.read.format = format; }),
              "The file's format");
  section.add("--columns", readers, {"A,B", store_columns, "two columns with a comma between"},
              "The endpoint columns, by header or position from 1");
  section.add("--header", readers, header_flag(true), "The first row names the columns");
  section.add("--no-header", readers, header_flag(false), "The first row is data");
  section.add("--skip-lines", readers,
              takes::number("N", 0, takes::kAny,
                            [](Options& to, std::uint64_t n) { to.read.skip_lines = n; }),
              "Ignore the first N lines");
  section.add("--label", readers, text_for("ATTR", &io::ReadOptions::label),
              "Name vertices by this attribute of the file's nodes");
  section.add("--encoding", readers, text_for("NAME", &io::ReadOptions::encoding),
              "The text's encoding, such as ISO-8859-2");
  section.add(
      "--repeats", readers,
      takes::one_of("RULE", names_in(kRepeatRules),
                    [](Options& to, std::size_t i) { to.read.repeats = kRepeatRules[i].value; }),
      "What repeated records mean");
  section.add("--where", readers,
              takes::repeatedly({"COLUMN=VALUE", store_condition, "COLUMN=VALUE or COLUMN!=VALUE"}),
              "Only these rows are links, or with != all others; every vertex stays");
  section.add("--count", readers, text_for("COLUMN", &io::ReadOptions::count),
              "Each row is so many parallel links, or none for 0");
  ValueDefinition nodes = text_for("TABLE", &io::ReadOptions::nodes);
  nodes.is_path = true;
  section.add("--nodes", readers, nodes,
              "A table of vertices, with their coordinates if it has them");
  section.add("--snap", readers, {"D", store_distance, "a distance of 0 or more"},
              "Join a map's loose ends to lines within D: metres, or the file's units");
  section.add("--strict", readers, takes::nothing([](Options& to) { to.read.strict = true; }),
              "Fail rather than assume anything about the file");
}

void settle_input(Options& options) {
  options.read.keep_rows = options.rows;
  options.read.keep_coordinates = options.command == Command::report;
  if (!options.read.weight_column.empty() && options.weights.empty())
    throw UsageError("--weight-column needs --weights");
  // One table may give both the vertices and their weights.
  std::vector<std::string> paths = files_read(options);
  if (!options.weights.empty() && options.weights != "-" && options.weights == options.read.nodes)
    paths.pop_back();
  refuse_repeated(paths);
}

std::vector<std::string> files_read(const Options& options) {
  std::vector<std::string> paths = options.inputs;
  for (const std::string& table :
       {options.weights, options.scenarios, options.candidates, options.read.nodes}) {
    if (!table.empty()) paths.push_back(table);
  }
  return paths;
}

}  // namespace isthmus::cli
