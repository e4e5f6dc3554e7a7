#pragma once

#include "bytes/source.hpp"

namespace isthmus::io::detail {

inline constexpr std::string_view kZeroByte = "a zero byte: this is binary data, not text";

/// Only the last line of a piece reaches past this.
inline constexpr std::size_t kPieceBytes = std::size_t{48} << 10;

/// How much of a piece was parsed.
struct Scanned {
  std::size_t bytes = 0;
  std::uint64_t lines = 0;
};

/// Returns the start of the next line.
inline const char* skip_line_end(const char* at) {
  return at + (at[0] == '\r' && at[1] == '\n' ? 2 : 1);
}

/// Cuts text into lines that end in LF, CRLF or CR, a block at a time.
class Lines {
 public:
  /// Bytes after ahead() that may be loaded, though they mean nothing.
  static constexpr std::size_t kPadding = 64;

  /// Counts from after the lines that the options skip.
  Lines(Reading& reading, Source& source, std::size_t longest_line)
      : reading_(reading), source_(source), longest_line_(longest_line) {}

  [[nodiscard]] Reading& reading() const { return reading_; }
  /// Of the line that was taken last.
  [[nodiscard]] std::uint64_t number() const { return number_; }

  /// The line stays valid until the next call. Refuses binary data.
  bool next(std::string_view& line);
  /// Passes over blank lines, and those that start with one of `comment_marks`. Trims the line.
  bool next_content(std::string_view& line, std::string_view comment_marks);

  /// The whole lines that are in memory, each with its end: no less than `bytes`, short of a
  /// partial line. Empty only at the end of the file.
  std::string_view ahead(std::size_t bytes = 0);
  [[nodiscard]] bool in_last_block() const { return ended_; }

  /// Reads the lines that are in memory, in pieces. `scan(text, found)` runs on any thread, and
  /// goes as far as the lines are usual; `deliver` gets a span of what it found. From an unusual
  /// line to the end of its piece they go to `on_line`, which may take further ones. All is handed
  /// over on this thread, in the file's order.
  template <class Found, class Scan, class Deliver>
  void read_block(std::vector<Found>& found, const Scan& scan, const Deliver& deliver,
                  FunctionRef<void(std::string_view)> on_line);
  /// For `on_line`, if the rules have changed: ends the block there, so that the rest is scanned
  /// again.
  void rescan() { is_stale_ = true; }

  /// Removes the first word from `rest`, which must be a whole number. `what` names it in errors.
  std::uint64_t take_count(std::string_view& rest, std::string_view what) const;
  /// The same for any number, as typed.
  std::string_view take_number(std::string_view& rest, std::string_view what) const;
  /// The same for a number of vertices.
  Vertex take_vertex_count(std::string_view& rest) const;
  /// The same for one of `count` ids that start at `first`. Returns it counted from 0.
  Vertex take_vertex(std::string_view& rest, Vertex count, Vertex first = 1) const;

 private:
  void refill();
  template <class... Facts>
  [[noreturn]] void fail(Message<Facts...> cause, const Facts&... facts) const {
    reading_.fail(number_, cause, facts...);
  }

  Reading& reading_;
  Source& source_;
  std::size_t longest_line_;
  std::size_t block_bytes_ = std::size_t{64} << 10;
  PageArray<char> buffer_;
  std::uint64_t dropped_ = 0;  // bytes before the buffer
  std::size_t position_ = 0;
  std::size_t limit_ = 0;  // the end of the last whole line
  std::size_t filled_ = 0;
  std::uint64_t number_ = reading_.options().skip_lines;
  bool ended_ = false;
  bool is_stale_ = false;
};

template <class Found, class Scan, class Deliver>
void Lines::read_block(std::vector<Found>& found, const Scan& scan, const Deliver& deliver,
                       FunctionRef<void(std::string_view)> on_line) {
  const std::string_view block = ahead();
  std::vector<std::size_t> starts{0};
  for (std::string_view rest = block; !rest.empty(); starts.push_back(block.size() - rest.size())) {
    rest.remove_prefix(std::min(rest.size(), kPieceBytes));
    take_line(rest);
  }
  const std::size_t pieces = starts.size() - 1;
  found.resize(std::max(found.size(), pieces));
  std::vector<Scanned> scanned(pieces);
  reading_.workers().for_each_task(pieces, [&](std::size_t piece, unsigned) {
    scanned[piece] =
        scan(block.substr(starts[piece], starts[piece + 1] - starts[piece]), found[piece]);
  });

  const std::uint64_t base = dropped_ + position_;
  const auto offset = [&] { return dropped_ + position_ - base; };
  for (std::size_t piece = 0; piece < pieces;) {
    const std::size_t first = piece;
    for (; piece < pieces && offset() == starts[piece]; ++piece) {
      position_ += scanned[piece].bytes;
      number_ += scanned[piece].lines;
    }
    deliver(std::span(found).subspan(first, piece - first));
    // A row of several lines may run into a piece, which was then scanned from the wrong place.
    for (std::string_view line; offset() != starts[piece];) {
      if (offset() < starts[piece]) {
        if (!next(line)) return;
        on_line(line);
        if (std::exchange(is_stale_, false)) return;
      } else if (++piece > pieces) {
        return;
      }
    }
  }
}

}  // namespace isthmus::io::detail
