// RapidJSON streams, and has only headers, so that programs which link this library need not name
// it.
#include "formats/json_parser.hpp"

#ifdef ISTHMUS_HAS_JSON
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>
#endif

#include "limits.hpp"

namespace isthmus::io::detail {

#ifndef ISTHMUS_HAS_JSON

void JsonParser::parse(Source&) {
  reading_.fail(0, "this is JSON, and Isthmus was built without RapidJSON; export GraphML or CSV");
}

std::uint64_t JsonParser::line() const { return 0; }

#else

// NOLINTBEGIN(readability-identifier-naming): RapidJSON calls these by name.
class JsonParser::Stream {
 public:
  using Ch = char;

  Stream(JsonParser& parser, Source& source)
      : parser_(parser), source_(source), line_(parser.reading_.options().skip_lines + 1) {}

  [[nodiscard]] char Peek() const { return *at_; }
  char Take() {
    const char c = *at_;
    if (++at_ >= end_) [[unlikely]]
      refill();
    return c;
  }
  [[nodiscard]] std::size_t Tell() const {
    return before_ + static_cast<std::size_t>(at_ - block_.data());
  }
  // Only for parsing in place.
  static char* PutBegin() { return nullptr; }
  static void Put(char) {}
  static std::size_t PutEnd(char*) { return 0; }

  void end_token() { token_start_ = Tell(); }

  std::uint64_t line() {
    line_ += std::count(std::exchange(counted_, std::min(at_, end_)), std::min(at_, end_), '\n');
    return line_;
  }

  [[gnu::noinline]] void refill() {
    line();
    before_ += static_cast<std::size_t>(end_ - block_.data());
    at_ = end_ = counted_ = block_.data();
    const std::size_t size = source_.read({block_.data(), block_.size() - 1});
    block_[size] = '\0';
    end_ += size;
    if (const void* zero = std::memchr(at_, '\0', size)) {
      at_ = static_cast<const char*>(zero);
      parser_.fail("a zero byte: this is binary data, not text");
    }
    if (before_ > token_start_ + kLongestLine)
      parser_.fail("a JSON value is longer than the limit of {} MiB", kLongestLine >> 20);
  }

 private:
  JsonParser& parser_;
  Source& source_;
  PageArray<char> block_{std::size_t{256} << 10};
  const char* at_ = block_.data();
  const char* end_ = at_;
  const char* counted_ = at_;
  std::uint64_t line_;
  std::size_t before_ = 0;
  std::size_t token_start_ = 0;
};

class JsonParser::Events : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Events> {
 public:
  explicit Events(JsonParser& parser) : parser_(parser) {}

  bool Null() { return value("", Kind::null); }
  bool Bool(bool flag) { return value(flag ? "true" : "false", Kind::flag); }
  bool RawNumber(const char* text, unsigned size, bool) {
    return size != 0 && is_digit(text[size - 1]) ? value({text, size}, Kind::number) : Null();
  }
  bool String(const char* text, unsigned size, bool) { return value({text, size}, Kind::string); }
  bool Key(const char* text, unsigned size, bool) {
    parser_.stream_->end_token();
    if (inside_ == Inside::events) parser_.key_.assign(text, size);
    if (inside_ > Inside::skipped) gather(escaped({text, size}, Escape::json) + ": ");
    return true;
  }
  bool StartObject() { return open('{'); }
  bool StartArray() { return open('['); }
  bool EndObject(unsigned) { return close('}'); }
  bool EndArray(unsigned) { return close(']'); }
  // NOLINTEND(readability-identifier-naming)

 private:
  bool value(std::string_view text, Kind kind) {
    parser_.stream_->end_token();
    if (inside_ == Inside::events) {
      parser_.on_value(text, kind);
    } else if (inside_ != Inside::skipped) {
      const bool is_quoted = kind == Kind::string && inside_ == Inside::as_json;
      gather(is_quoted            ? escaped(text, Escape::json)
             : kind == Kind::null ? "null"
                                  : std::string(text));
    }
    return true;
  }

  void gather(std::string_view item) {
    if (!text_.empty() && !contains("[{", text_.back()) && !text_.ends_with(": ")) text_ += ", ";
    if ((text_ += item).size() > kLongestLine)
      parser_.fail("a JSON value is longer than the limit of {} MiB", kLongestLine >> 20);
  }

  bool open(char bracket) {
    parser_.stream_->end_token();
    if (++depth_ > kDeepestNesting)
      parser_.fail("values nest deeper than the limit of {}", kDeepestNesting);
    if (inside_ == Inside::events) {
      inside_ = parser_.on_open(bracket == '{');
      outermost_ = depth_;
      text_.clear();
    }
    if (inside_ == Inside::as_name && bracket == '{') parser_.fail("an id holds an object");
    if (inside_ > Inside::skipped) gather({&bracket, 1});
    return true;
  }

  bool close(char bracket) {
    parser_.stream_->end_token();
    if (inside_ > Inside::skipped) text_ += bracket;
    if (inside_ == Inside::events) {
      parser_.on_close();
    } else if (depth_ == outermost_ && std::exchange(inside_, Inside::events) != Inside::skipped) {
      parser_.on_value(text_, Kind::nested);
    }
    --depth_;
    return true;
  }

  JsonParser& parser_;
  Inside inside_ = Inside::events;
  std::size_t depth_ = 0;
  std::size_t outermost_ = 0;  // the depth of what gives no events
  std::string text_;
};

void JsonParser::parse(Source& source) {
  using namespace rapidjson;
  constexpr unsigned kFlags = kParseStopWhenDoneFlag | kParseNumbersAsStringsFlag |
                              kParseNanAndInfFlag | kParseValidateEncodingFlag;
  Stream stream(*this, source);
  stream_ = &stream;
  stream.refill();
  Events events(*this);
  rapidjson::Reader reader;
  for (bool is_first = true;; is_first = false) {
    while (is_space(stream.Peek()) || stream.Peek() == '\x1E' || stream.Peek() == '\x1A')
      stream.Take();
    if (stream.Peek() == '\0' && !is_first) break;
    const ParseResult result = reader.Parse<kFlags>(stream, events);
    if (result) continue;
    if (stream.Peek() == '\0') fail("the JSON is truncated: it ends unfinished");
    fail("bad JSON: {}", GetParseError_En(result.Code()));
  }
  stream_ = nullptr;
}

std::uint64_t JsonParser::line() const { return stream_ != nullptr ? stream_->line() : 0; }

#endif

}  // namespace isthmus::io::detail
