#include <iconv.h>

#include <cerrno>

#include "bytes/source.hpp"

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

bool is_open(iconv_t converter) { return reinterpret_cast<std::intptr_t>(converter) != -1; }

// Also takes Python's spellings, such as "latin-1" and "iso8859_15".
iconv_t open_converter(const std::string& encoding) {
  // A suffix such as "//IGNORE" would drop text silently.
  std::string name = lower_case(encoding.substr(0, encoding.find('/')));
  if (is_one_of(name, {"utf-8-sig", "utf_8_sig"})) name = "utf-8";
  iconv_t converter = iconv_open("UTF-8", name.c_str());
  if (is_open(converter)) return converter;
  std::replace(name.begin(), name.end(), '_', '-');
  converter = iconv_open("UTF-8", name.c_str());
  if (is_open(converter)) return converter;
  std::erase(name, '-');
  return name.empty() ? converter : iconv_open("UTF-8", name.c_str());
}

class Transcoded final : public Source {
 public:
  Transcoded(Reading& reading, std::unique_ptr<Source> source, const std::string& encoding)
      : reading_(reading),
        source_(std::move(source)),
        encoding_(shown(encoding)),
        converter_(open_converter(encoding)) {
    if (!is_open(converter_)) reading.fail(0, "the encoding {} is not known", encoding_);
  }
  ~Transcoded() override { iconv_close(converter_); }

 private:
  std::size_t produce(std::span<char> out) override {
    while (ready_.empty()) {
      const std::string_view raw = source_->peek(kStepBytes);
      if (raw.empty()) return 0;
      convert(raw);
    }
    return take_into(ready_, out);
  }

  void convert(std::string_view raw) {
    char* in = const_cast<char*>(raw.data());  // iconv does not write to it
    std::size_t in_left = raw.size();
    char* out = buffer_.data();
    std::size_t out_left = buffer_.size();
    iconv(converter_, &in, &in_left, &out, &out_left);
    if (in_left == raw.size()) {
      reading_.fail(line_, "the text is {} {}", errno == EINVAL ? "truncated" : "not valid",
                    encoding_);
    }
    source_->skip(raw.size() - in_left);
    // Some converters hold a letter back in case an accent follows.
    if (source_->peek(1).empty()) iconv(converter_, nullptr, nullptr, &out, &out_left);
    ready_ = {buffer_.data(), buffer_.size() - out_left};
    line_ += std::count(ready_.begin(), ready_.end(), '\n');
  }

  Reading& reading_;
  std::unique_ptr<Source> source_;
  std::string encoding_;
  std::vector<char> buffer_ = std::vector<char>(4 * kStepBytes);
  iconv_t converter_;
  std::string_view ready_;
  std::uint64_t line_ = 1;
};

struct Magic {
  std::size_t offset;
  std::string_view bytes;
  std::string_view what;
  std::string_view way_out = "write the links as CSV";
};

constexpr auto kBinaryFiles = std::to_array<Magic>({
    {0, "PK\3\4", "a spreadsheet workbook or another zip archive",
     "save the sheet as CSV, or unpack the archive"},
    {0, "\xD0\xCF\x11\xE0", "a spreadsheet workbook or another Office file",
     "save the sheet as CSV"},
    {257, "ustar\0"sv, "a tar archive", "unpack it and name the graph inside"},
    {257, "ustar  \0"sv, "a tar archive", "unpack it and name the graph inside"},
    {0, "\0\0\x27\x0A\0\0\0\0"sv, "a Shapefile", kByOgr},
    {0, "fgb\3", "a FlatGeobuf file", kByOgr},
    {5, "\x09OSMHeader", "an OpenStreetMap file", kByOsmium},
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
  if (head.starts_with("SQLite format 3\0"sv) && head.size() > 70 && head.substr(68, 2) == "GP")
    refuse_file(reading, "a GeoPackage, not text", kByOgr);
  for (const auto& [offset, bytes, what, way_out] : kBinaryFiles) {
    if (head.substr(std::min(offset, head.size())).starts_with(bytes))
      refuse_file(reading, fmt::format("{}, not text", what), way_out);
  }
  if (head.size() > 1 && head[0] == '\x80' && head[1] >= 2 && head[1] <= 5)
    refuse_file(reading, "a Python pickle, not text",
                "load it in Python, and write GraphML or CSV");
}

void refuse_binary(const Reading& reading, std::string_view head) {
  const auto is_control = [](char c) {
    return static_cast<unsigned char>(c) < ' ' && !is_space(c);
  };
  const std::size_t controls = std::ranges::count_if(head, is_control);
  if ((controls > 16 && 16 * controls > head.size()) || contains(head.substr(0, 16), '\0')) {
    reading.fail(0, "this is binary data, not text or a known graph format");
  }
}

}  // namespace

void refuse_file(const Reading& reading, std::string_view what, std::string_view way_out) {
  reading.fail(0, "this is {}; {}", what,
               reading.compose(way_out, shell_word(reading.path())).text);
}

std::unique_ptr<Source> decode(Reading& reading, std::unique_ptr<Source> source) {
  const std::string_view magic = source->peek(kMagicBytes);
  refuse_known_binary(reading, magic);
  const std::string encoding = encoding_of(magic, reading.options().encoding);
  if (!encoding.empty())
    source = std::make_unique<Transcoded>(reading, std::move(source), encoding);
  while (source->peek(kByteOrderMark.size()) == kByteOrderMark) source->skip(kByteOrderMark.size());
  refuse_binary(reading, source->peek(kMagicBytes));
  for (auto left = reading.options().skip_lines; left != 0 && !source->peek(1).empty(); --left)
    source->skip_line();
  return source;
}

}  // namespace isthmus::io::detail
