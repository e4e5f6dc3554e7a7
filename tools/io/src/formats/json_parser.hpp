#pragma once

#include "formats/parser.hpp"

namespace isthmus::io::detail {

/// Lets the class that derives from it walk through JSON as it streams by, within the limits. Takes
/// the NaN and Infinity that Python writes for null, and several documents one after another.
class JsonParser : public Parser {
 protected:
  using Parser::Parser;

  enum class Kind : std::uint8_t { null, flag, number, string, nested };
  struct Value {
    std::string text;
    Kind kind;
  };

  /// Calls `read` at the start of each. Errors after that name no line.
  void for_each_document(FunctionRef<void()> read);
  [[nodiscard]] std::uint64_t line() const override { return line_; }
  [[nodiscard]] std::size_t depth() const { return depth_; }

  // All these are about the value that comes next.
  bool is_object() { return next() == '{'; }
  bool is_list() { return next() == '['; }
  bool is_nested() { return is_object() || is_list(); }
  /// Calls `visit(key)` at each value of an object or a list, and skips what that leaves untaken.
  void for_each(FunctionRef<void(std::string_view)> visit);
  /// Gives a nested value as JSON, or for a name without quotes: "[0, a]". Valid until the next
  /// call.
  const Value& take(bool as_name = false);

 private:
  struct Scalars;

  char next();
  bool refill();
  void take_scalar();
  void append_nested(std::string& text, bool as_name);
  [[noreturn]] void refuse(std::string_view cause);

  std::string buffer_;
  std::string_view rest_;
  std::uint64_t line_ = options_.skip_lines + 1;
  std::size_t depth_ = 0;
  bool is_taken_ = false;
  Value value_;
  Scalars* scalars_ = nullptr;
};

}  // namespace isthmus::io::detail
