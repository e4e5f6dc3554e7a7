#include "output/content.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <string_view>

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "analysis/wording.hpp"

namespace isthmus::cli {
namespace {

constexpr std::string_view kWebPage = "HTML";
constexpr std::string_view kPlainText = "plain text";
constexpr std::string_view kJsonTable = "JSON";

struct Promise {
  std::string_view extensions;
  std::string_view title;
  /// How to get such a file, from a table or from the report.
  std::string_view from_table;
  std::string_view from_report;
};

constexpr auto kPromises = std::to_array<Promise>({
    {"xlsx xlsm xls ods numbers", "a workbook", "spreadsheets open a .csv"},
    {"pdf", "PDF", "", "a browser can print it to PDF"},
    {"png jpg jpeg gif svg webp eps", "a picture", "'isthmus report' draws one"},
    {"doc docx odt rtf pptx", "an office document"},
    {"parquet feather arrow npy npz pkl pickle h5 mat rds", "a binary data file",
     "data frames read a .csv"},
    {"sqlite sqlite3 db gpkg shp", "a database"},
    {"kml", "map data"},
    {"zip tar tgz 7z", "an archive", "a name that ends in .gz is compressed"},
    {"xml", "XML"},
    {"yaml yml", "YAML"},
    {"jsonl ndjson", "JSON Lines"},
    {"html htm", kWebPage, "'isthmus report' writes a page"},
    {"json", kJsonTable},
});

std::string_view title_of(io::Format format) { return io::format_info(format).title; }

std::optional<Promise> promise_of(const std::string& path) {
  const std::string extension = extension_of(path);
  for (const Promise& promise : kPromises) {
    const std::vector<std::string_view> known = pieces(promise.extensions, ' ');
    if (std::find(known.begin(), known.end(), extension) != known.end()) return promise;
  }
  // An edge list is any lines of two names, so its name promises little.
  const std::optional<io::Format> format = io::format_of_path(path);
  if (!format || format == io::Format::edge_list) return std::nullopt;
  return Promise{"", title_of(*format)};
}

std::string_view content_of(const Options& options) {
  if (options.command == Command::report) return kWebPage;
  if (options.command == Command::summary || options.command == Command::help) return kPlainText;
  if (options.prints_own_rows() && !options.table_format) return "a table like the input";
  if (options.graph_format) return title_of(*options.graph_format);
  switch (options.table_format.value_or(TableFormat::tsv)) {
    case TableFormat::tsv:
      return title_of(io::Format::tsv);
    case TableFormat::csv:
      return title_of(io::Format::csv);
    case TableFormat::dot:
      return title_of(io::Format::dot);
    case TableFormat::graphml:
      return title_of(io::Format::graphml);
    case TableFormat::geojson:
      return title_of(io::Format::geojson);
    default:
      return kJsonTable;
  }
}

}  // namespace

std::string extension_of(const std::string& path) {
  std::filesystem::path name = lower_case(path);
  for (const char* packed : {".gz", ".bz2", ".xz", ".zst"}) {
    if (name.extension() == packed) name = name.stem();
  }
  return name.has_extension() ? name.extension().string().substr(1) : "";
}

std::optional<std::string> misleading_name(const Options& options) {
  const std::optional<Promise> promise = promise_of(options.output);
  const std::string_view content = content_of(options);
  if (!promise || promise->title == content) return std::nullopt;
  const std::string_view way = content == kWebPage ? promise->from_report : promise->from_table;
  return fmt::format("{} is named like {}, but is written as {}{}{}",
                     io::escaped(options.output, io::Escape::tsv), promise->title, content,
                     way.empty() ? "" : "; ", way);
}

}  // namespace isthmus::cli
