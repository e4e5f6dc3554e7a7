#include <array>

#include "bytes/source.hpp"
#include "text/text.hpp"

namespace isthmus::io::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kMagicBytes = 512;

// UTF-16 without a mark shows by the zero half of its separators and digits.
std::string unmarked_utf16(std::string_view head) {
  std::array<std::size_t, 2> ascii{};
  for (std::size_t at = 0; at + 1 < head.size(); at += 2) {
    if (head[at] == '\0' && head[at + 1] == '\0') return {};
    for (std::size_t half = 0; half < 2; ++half) {
      const char c = head[at + half];
      if (head[at + 1 - half] == '\0' && (is_space(c) || (c >= ' ' && c <= '~'))) ++ascii.at(half);
    }
  }
  if (8 * std::max(ascii[0], ascii[1]) <= head.size()) return {};
  return ascii[0] > ascii[1] ? "UTF-16LE" : "UTF-16BE";
}

std::string declared_xml_encoding(std::string_view head) {
  if (!head.starts_with("<?xml")) return {};
  head = head.substr(0, head.find("?>"));
  const std::size_t open = head.find_first_of("\"'", head.find("encoding"));
  if (open == std::string_view::npos) return {};
  head.remove_prefix(open + 1);
  const std::string_view name = head.substr(0, head.find_first_of("\"'"));
  // The declaration was legible as bytes, so a claim of UTF-16 is left over from an earlier saving.
  return lower_case(name).starts_with("utf") ? std::string() : std::string(name);
}

std::string encoding_of(std::string_view head, const std::string& asked) {
  if (head.starts_with(kByteOrderMark)) return asked.empty() ? asked : "UTF-8";
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (!asked.empty()) return asked;
  return contains(head, '\0') ? unmarked_utf16(head) : declared_xml_encoding(head);
}

struct Magic {
  std::size_t offset;
  std::string_view bytes;
  std::string_view what;
  std::string_view way_out = "write the links as CSV";
};

constexpr std::string_view kByOgr = "convert it with: ogr2ogr -f GeoJSON lines.geojson {}";

constexpr auto kBinaryFiles = std::to_array<Magic>({
    {0, "PK\3\4", "a spreadsheet workbook or another zip archive",
     "save the sheet as CSV, or unpack the archive"},
    {0, "\xD0\xCF\x11\xE0", "a spreadsheet workbook or another Office file",
     "save the sheet as CSV"},
    {257, "ustar\0"sv, "a tar archive", "unpack it and name the graph inside"},
    {257, "ustar  \0"sv, "a tar archive", "unpack it and name the graph inside"},
    {0, "\0\0\x27\x0A\0\0\0\0"sv, "a Shapefile", kByOgr},

    {0, "fgb\3", "a FlatGeobuf file", kByOgr},
    {5, "\x09OSMHeader", "an OpenStreetMap file",
     "convert it with: osmium export {} -o lines.geojson"},
    {0, "\x93NUMPY", "a binary NumPy array", "write one link a row with savetxt"},
    {0, "PAR1\x15", "a Parquet table"},
    {0, "ARROW1\0"sv, "an Arrow or Feather table"},
    {0, "\x89HDF", "an HDF5 file"},
    {0, "CDF\1", "a NetCDF file"},
    {0, "MATLAB 5.0 MAT", "a binary MATLAB file", "write a Matrix Market file or CSV"},
    {0, "MATLAB 7.3 MAT", "a binary MATLAB file", "write a Matrix Market file or CSV"},
    {0, "SQLite format 3\0"sv, "an SQLite database"},
    {0, "r\2\1\0"sv, "a Stata table"},
    {0, "<stata_dta>", "a Stata table"},
    {0, "%PDF-", "a PDF document"},
});

void refuse_known_binary(const Reading& reading, std::string_view head) {
  if (head.starts_with("SQLite format 3\0"sv) && head.size() > 70 && head.substr(68, 2) == "GP") {
    reading.fail(0, "this is a GeoPackage, not text; {}",
                 reading.compose(kByOgr, shell_word(reading.path())).text);
  }
  for (const auto& [offset, bytes, what, way_out] : kBinaryFiles) {
    if (!head.substr(std::min(offset, head.size())).starts_with(bytes)) continue;
    reading.fail(0, "this is {}, not text; {}", what,
                 reading.compose(way_out, shell_word(reading.path())).text);
  }
  if (head.size() > 1 && head[0] == '\x80' && head[1] >= 2 && head[1] <= 5) {
    reading.fail(0,
                 "this is a Python pickle, not text; load it in Python, and write GraphML or CSV");
  }
}

void refuse_binary(const Reading& reading, std::string_view head) {
  const auto controls =
      static_cast<std::size_t>(std::count_if(head.begin(), head.end(), [](char c) {
        return static_cast<unsigned char>(c) < ' ' && !is_space(c);
      }));
  if ((controls > 16 && 16 * controls > head.size()) || contains(head.substr(0, 16), '\0')) {
    reading.fail(0, "this is binary data, not text or a known graph format");
  }
}

void skip_lines(Source& source, std::uint64_t count) {
  while (count != 0) {
    const std::string_view text = source.peek(kMagicBytes);
    if (text.empty()) return;
    const std::size_t length = std::min(text.find_first_of("\r\n"), text.size());
    // A line end is taken by itself, so that both bytes of a CRLF are in sight.
    source.skip(length != 0 ? length : text.starts_with("\r\n") ? 2 : 1);
    if (length == 0) --count;
  }
}

}  // namespace

std::unique_ptr<Source> unpack(Reading& reading, std::unique_ptr<Source> source) {
  if (compression_of_path(reading.path()) && source->peek(1).empty()) {
    reading.fail(0, "the file is truncated: compressed data is never empty");
  }
  // Web servers sometimes compress a compressed file again.
  for (int layer = 0; layer < 2; ++layer) {
    const std::string_view head = source->peek(kMagicBytes);
    const auto compression = compression_of_content(head);
    if (!compression || is_binary_header(head)) break;
    source = decompress(reading, std::move(source), *compression);
  }
  return source;
}

std::unique_ptr<Source> decode(Reading& reading, std::unique_ptr<Source> source) {
  const std::string_view magic = source->peek(kMagicBytes);
  refuse_known_binary(reading, magic);
  const std::string encoding = encoding_of(magic, reading.options().encoding);
  if (!encoding.empty()) source = transcode(reading, std::move(source), encoding);
  while (source->peek(kByteOrderMark.size()) == kByteOrderMark) source->skip(kByteOrderMark.size());
  refuse_binary(reading, source->peek(kMagicBytes));
  skip_lines(*source, reading.options().skip_lines);
  return source;
}

}  // namespace isthmus::io::detail
