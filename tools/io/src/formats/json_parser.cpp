// RapidJSON reads the strings and numbers. It has only headers, so programs which link this library
// need not name it. It cannot be asked for one token at a time, so the brackets are matched here.
#include "formats/json_parser.hpp"

#ifdef ISTHMUS_HAS_JSON
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>
#endif

namespace isthmus::io::detail {

// A token that the buffer cuts short is seen to be wrong within so many bytes of the cut.
constexpr std::size_t kJsonSlack = 16;

#ifdef ISTHMUS_HAS_JSON

// NOLINTBEGIN(readability-identifier-naming): RapidJSON calls these by name.
struct JsonParser::Scalars : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Scalars> {
  bool Null() { return set("", Kind::null); }
  bool Bool(bool flag) { return set(flag ? "true" : "false", Kind::flag); }
  bool RawNumber(const char* text, unsigned size, bool) {
    return size != 0 && is_digit(text[size - 1]) ? set({text, size}, Kind::number) : Null();
  }
  bool String(const char* text, unsigned size, bool) { return set({text, size}, Kind::string); }
  // NOLINTEND(readability-identifier-naming)

  bool set(std::string_view text, Kind kind) {
    value->text = text;
    value->kind = kind;
    return true;
  }

  Value* value;
  rapidjson::Reader reader;
};

void JsonParser::take_scalar() {
  using namespace rapidjson;
  constexpr unsigned kFlags = kParseStopWhenDoneFlag | kParseNumbersAsStringsFlag |
                              kParseNanAndInfFlag | kParseValidateEncodingFlag;
  for (;;) {
    StringStream stream(rest_.data());
    const ParseResult result = scalars_->reader.Parse<kFlags>(stream, *scalars_);
    if (stream.Tell() + kJsonSlack > rest_.size() && refill()) continue;
    rest_.remove_prefix(std::min(stream.Tell(), rest_.size()));
    if (!result) refuse(GetParseError_En(result.Code()));
    return;
  }
}

void JsonParser::for_each_document(FunctionRef<void()> read) {
  Scalars scalars{.value = &value_};
  scalars_ = &scalars;
  for (bool is_first = true;; is_first = false) {
    while (next() == '\x1E' || next() == '\x1A') rest_.remove_prefix(1);
    if (rest_.empty() && !is_first) break;
    read();
  }
  line_ = 0;
}

#else

void JsonParser::take_scalar() {}

void JsonParser::for_each_document(FunctionRef<void()>) {
  reading_.fail(0, "this is JSON, and Isthmus was built without RapidJSON; export GraphML or CSV");
}

#endif

// Keeps what is left, and puts zeros after the bytes. Returns whether there are more.
bool JsonParser::refill() {
  const std::size_t kept = rest_.size();
  if (kept > kLongestLine)
    fail("a JSON value is longer than the limit of {} MiB", kLongestLine >> 20);
  if (source_.peek(1).empty()) return false;
  const std::size_t step = std::clamp(kept, Source::kStepBytes, kLongestLine / 16);
  buffer_.assign(rest_).resize(kept + step + kJsonSlack);
  rest_ = {buffer_.data(), kept + source_.read({&buffer_[kept], step})};
  return true;
}

// Passes over white space. Gives 0 at the end.
char JsonParser::next() {
  for (; !rest_.empty() || refill(); rest_.remove_prefix(1)) {
    if (!is_space(rest_[0])) return rest_[0];
    if (rest_[0] == '\n') ++line_;
  }
  return '\0';
}

void JsonParser::refuse(std::string_view cause) {
  if (rest_.empty()) fail("the JSON is truncated: it ends unfinished");
  if (rest_[0] == '\0') fail("{}", kZeroByte);
  fail("bad JSON: {}", cause);
}

void JsonParser::for_each(FunctionRef<void(std::string_view)> visit) {
  if (++depth_ > kDeepestNesting) fail("values nest deeper than the limit of {}", kDeepestNesting);
  const char closer = is_object() ? '}' : ']';
  const auto take_mark = [&](char mark) {
    return next() == mark && take_prefix(rest_, {&mark, 1});
  };
  rest_.remove_prefix(1);
  std::string key;
  for (bool is_first = true; !take_mark(closer); is_first = false) {
    if (!is_first && !take_mark(',')) refuse(fmt::format("a comma or a {} is missing", closer));
    if (closer == '}') {
      if (next() != '"') refuse("a key in double quotes is missing");
      key = take().text;
      if (!take_mark(':')) refuse("a colon is missing after a key");
    }
    is_taken_ = false;
    visit(key);
    if (!is_taken_ && is_nested()) for_each([](std::string_view) {});
    if (!is_taken_) take();
  }
  --depth_;
  is_taken_ = true;
}

const JsonParser::Value& JsonParser::take(bool as_name) {
  if (is_nested()) {
    std::string text;
    append_nested(text, as_name);
    return value_ = {std::move(text), Kind::nested};
  }
  if (rest_.empty()) refuse("");
  take_scalar();
  is_taken_ = true;
  return value_;
}

void JsonParser::append_nested(std::string& text, bool as_name) {
  const bool has_keys = is_object();
  if (has_keys && as_name) fail("an id holds an object");
  const std::size_t start = (text += next()).size();
  for_each([&](std::string_view key) {
    if (text.size() > kLongestLine)
      fail("a JSON value is longer than the limit of {} MiB", kLongestLine >> 20);
    if (text.size() != start) text += ", ";
    if (has_keys) text += escaped(key, Escape::json) + ": ";
    if (is_nested()) return append_nested(text, as_name);
    const auto& [scalar, kind] = take();
    text += kind == Kind::null                 ? "null"
            : kind == Kind::string && !as_name ? escaped(scalar, Escape::json)
                                               : scalar;
  });
  text += has_keys ? '}' : ']';
}

}  // namespace isthmus::io::detail
