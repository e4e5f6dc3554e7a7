#pragma once

#include "formats/nodes.hpp"

namespace isthmus::io::detail {

/// Streams JSON to the class that derives from it, within the limits. Takes the NaN and Infinity
/// that Python writes for null, and several documents one after another.
class JsonParser {
 public:
  JsonParser(const JsonParser&) = delete;
  JsonParser& operator=(const JsonParser&) = delete;
  virtual ~JsonParser() = default;

 protected:
  enum class Kind : std::uint8_t { null, flag, number, string, nested };
  /// What becomes of an object or a list.
  enum class Inside : std::uint8_t {
    events,
    skipped,
    as_json,  ///< It comes to on_value() as one text.
    as_name,  ///< Likewise, without quotes: "[0, a]".
  };

  explicit JsonParser(Reading& reading) : reading_(reading) {}

  void parse(Source& source);
  [[nodiscard]] std::uint64_t line() const;

  template <class... Facts>
  [[noreturn]] void fail(Message<Facts...> cause, const Facts&... facts) const {
    reading_.fail(line(), "{}{}", context(), reading_.compose(text_of(cause), facts...).text);
  }

  Reading& reading_;
  std::string key_;  ///< Of the current value, if it lies in an object.

 private:
  class Stream;
  class Events;

  virtual Inside on_open(bool is_object) = 0;
  virtual void on_close() = 0;
  virtual void on_value(std::string_view text, Kind kind) = 0;
  /// Goes before the cause of an error.
  [[nodiscard]] virtual std::string context() const { return {}; }

  Stream* stream_ = nullptr;
};

}  // namespace isthmus::io::detail
