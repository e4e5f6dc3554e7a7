#pragma once

#include <cstdint>
#include <string_view>

#include "bytes/source.hpp"
#include "reading.hpp"

namespace isthmus::io::detail {

/// Cuts text into lines that end in LF, CRLF or CR, a block at a time.
class Lines {
 public:
  /// Bytes after ahead() that may be loaded, though they mean nothing.
  static constexpr std::size_t kPadding = 64;

  /// Counts from after the lines that the options skip.
  Lines(Reading& reading, Source& source, std::size_t longest_line);

  [[nodiscard]] Reading& reading() const { return reading_; }
  /// Of the line that was taken last.
  [[nodiscard]] std::uint64_t number() const { return number_; }
  [[nodiscard]] std::uint64_t bytes_taken() const { return dropped_ + position_; }

  /// The line stays valid until the next call. Refuses binary data.
  bool next(std::string_view& line);
  /// Passes over blank lines, and those that start with one of `comment_marks`. Trims the line.
  bool next_content(std::string_view& line, std::string_view comment_marks);

  /// The whole lines that are in memory, each with its end. Empty only at the end of the file.
  std::string_view ahead();
  /// The same, but no less than `bytes` of the file, short of a partial line.
  std::string_view ahead(std::size_t bytes);
  [[nodiscard]] bool at_end_of_block() const { return position_ == limit_; }
  [[nodiscard]] bool in_last_block() const { return ended_; }
  void advance(std::size_t bytes, std::uint64_t lines);

  template <class... Facts>
  [[noreturn]] void fail(Message<Facts...> cause, const Facts&... facts) const {
    reading_.fail(number_, cause, facts...);
  }

  /// Removes the first word from `rest`, which must be a whole number. `what` names it in errors.
  std::uint64_t take_count(std::string_view& rest, std::string_view what) const;
  /// The same for any number, which is of no use.
  void skip_number(std::string_view& rest, std::string_view what) const;
  /// The same for a number of vertices.
  Vertex take_vertex_count(std::string_view& rest) const;
  /// The same for one of `count` ids that start at `first`. Returns it counted from 0.
  Vertex take_vertex(std::string_view& rest, Vertex count, Vertex first = 1) const;

 private:
  void refill();
  void check_length(std::size_t length, std::uint64_t line) const;

  Reading& reading_;
  Source& source_;
  std::size_t longest_line_;
  std::size_t block_bytes_;
  PageArray<char> buffer_;
  std::uint64_t dropped_ = 0;  // bytes before the buffer
  std::size_t position_ = 0;
  std::size_t limit_ = 0;  // the end of the last whole line
  std::size_t filled_ = 0;
  std::uint64_t number_ = reading_.options().skip_lines;
  bool ended_ = false;
};

/// Only the last line of a piece reaches past this.
inline constexpr std::size_t kPieceBytes = std::size_t{48} << 10;

/// Parses the usual lines of a block in parallel, a piece for each task.
class PieceScanner {
 public:
  PieceScanner() = default;
  PieceScanner(const PieceScanner&) = delete;
  PieceScanner& operator=(const PieceScanner&) = delete;
  virtual ~PieceScanner() = default;

  /// Reads the lines that are in memory. From an unusual line to the end of its piece they go to
  /// `on_line`, which may take further ones, and which returns false if the rules have changed and
  /// the rest must be scanned again. All is handed over on this thread, in the file's order.
  void read_block(Lines& lines, FunctionRef<bool(std::string_view)> on_line);

 protected:
  struct Scanned {
    std::size_t bytes;
    std::uint64_t lines;
  };

 private:
  virtual void prepare(std::size_t pieces, std::size_t bytes) = 0;
  /// Goes as far as the lines are usual. Runs on any thread.
  virtual Scanned scan(std::size_t piece, std::string_view text) = 0;
  /// Hands over what was found in the pieces from `first` up to `end`.
  virtual void deliver(std::size_t first, std::size_t end) = 0;
};

}  // namespace isthmus::io::detail
