#include "text/lines.hpp"

#include <algorithm>
#include <cstring>

#include "limits.hpp"
#include "text/text.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kFirstBlock = std::size_t{64} << 10;
constexpr std::size_t kBlockPerWorker = std::size_t{768} << 10;
constexpr std::size_t kLargestBlock = std::size_t{6} << 20;
static_assert(kLargestBlock < kLongestLine, "only the line that spans two blocks is measured");

}  // namespace

Lines::Lines(Reading& reading, Source& source, std::size_t longest_line)
    : reading_(reading), source_(source), longest_line_(longest_line), block_bytes_(kFirstBlock) {}

bool Lines::next(std::string_view& line) {
  const std::string_view text = ahead();
  if (text.empty()) return false;
  ++number_;
  const std::size_t length = std::strcspn(text.data(), "\r\n");
  if (text[length] == '\0') fail("a zero byte: this is binary data, not text");
  position_ += length + (text.substr(length).starts_with("\r\n") ? 2 : 1);
  line = text.substr(0, length);
  // Files that were joined keep their marks, and DOS ends a file with Ctrl-Z.
  if (line.starts_with(kByteOrderMark)) line.remove_prefix(kByteOrderMark.size());
  if (line.ends_with('\x1A') && ended_ && at_end_of_block()) line.remove_suffix(1);
  return true;
}

bool Lines::next_content(std::string_view& line, std::string_view comment_marks) {
  while (next(line)) {
    line = trim(line);
    if (!line.empty() && !contains(comment_marks, line.front())) return true;
  }
  return false;
}

std::string_view Lines::ahead() {
  while (position_ == limit_ && !ended_) refill();
  return {buffer_.data() + position_, limit_ - position_};
}

std::string_view Lines::ahead(std::size_t bytes) {
  while (filled_ - position_ < bytes && !ended_) refill();
  return ahead();
}

void Lines::advance(std::size_t bytes, std::uint64_t lines) {
  position_ += bytes;
  number_ += lines;
}

void Lines::refill() {
  if (position_ != 0) std::memmove(buffer_.data(), buffer_.data() + position_, filled_ - position_);
  dropped_ += position_;
  limit_ -= position_;
  filled_ -= position_;
  position_ = 0;

  const std::size_t kept = filled_;
  buffer_.resize(kept + block_bytes_ + 1 + kPadding);
  char* const text = buffer_.data();
  filled_ += source_.read({text + kept, block_bytes_});
  ended_ = filled_ - kept < block_bytes_;
  block_bytes_ =
      std::min({4 * block_bytes_, kBlockPerWorker * reading_.workers().count(), kLargestBlock});
  if (ended_ && filled_ > limit_ && !is_line_end(text[filled_ - 1])) text[filled_++] = '\n';
  std::memset(text + filled_, 0, kPadding);

  // A CR at the end of a block is held back, because an LF may follow.
  const std::size_t fresh = kept > limit_ ? kept - 1 : kept;
  const std::size_t first_end = fresh + std::strcspn(text + fresh, "\r\n");
  check_length(first_end - limit_, number_ + 1);
  std::size_t end = !ended_ && text[filled_ - 1] == '\r' ? filled_ - 1 : filled_;
  while (end > first_end && !is_line_end(text[end - 1])) --end;
  if (end > first_end) {
    limit_ = end;
  } else if (first_end < filled_ && text[first_end] == '\0' && limit_ == 0) {
    reading_.fail(number_ + 1, "a zero byte: this is binary data, not text");
  }
}

void Lines::check_length(std::size_t length, std::uint64_t line) const {
  if (length > longest_line_) {
    reading_.fail(line, "the line is longer than the limit of {} MiB", longest_line_ >> 20);
  }
}

std::uint64_t Lines::take_count(std::string_view& rest, std::string_view what) const {
  const std::string_view word = take_word(rest);
  if (const auto count = to_unsigned(word)) return *count;
  if (word.empty()) fail("{} is missing", what);
  if (is_digits(word)) fail("{} is {}, over the limit of 64 bits", what, shown(word));
  fail("{} should be a whole number, not {}", what, shown(word));
}

void Lines::skip_number(std::string_view& rest, std::string_view what) const {
  const std::string_view word = take_word(rest);
  if (word.empty()) fail("{} is missing", what);
  if (!is_number(word)) fail("{} should be a number, not {}", what, shown(word));
}

Vertex Lines::take_vertex_count(std::string_view& rest) const {
  const std::uint64_t count = take_count(rest, "the number of vertices");
  if (count > kMostVertices) fail("{} vertices are over the limit of {}", count, kMostVertices);
  return static_cast<Vertex>(count);
}

Vertex Lines::take_vertex(std::string_view& rest, Vertex count, Vertex first) const {
  const std::uint64_t id = take_count(rest, "an endpoint");
  if (id < first || id - first >= count) {
    fail("vertex {} is out of range: the file declares {}, numbered from {}", id,
         counted(count, "vertex", "vertices"), first);
  }
  return static_cast<Vertex>(id - first);
}

void PieceScanner::read_block(Lines& lines, FunctionRef<bool(std::string_view)> on_line) {
  const std::string_view block = lines.ahead();
  std::vector<std::size_t> starts{0};
  for (std::string_view rest = block; !rest.empty(); starts.push_back(block.size() - rest.size())) {
    rest.remove_prefix(std::min(rest.size(), kPieceBytes));
    take_line(rest);
  }
  const std::size_t pieces = starts.size() - 1;
  prepare(pieces, block.size());
  std::vector<Scanned> scanned(pieces);
  lines.reading().workers().for_each_task(pieces, [&](std::size_t piece, unsigned) {
    scanned[piece] = scan(piece, block.substr(starts[piece], starts[piece + 1] - starts[piece]));
  });

  const std::uint64_t base = lines.bytes_taken();
  const auto offset = [&] { return lines.bytes_taken() - base; };
  for (std::size_t piece = 0; piece < pieces;) {
    const std::size_t first = piece;
    for (; piece < pieces && offset() == starts[piece]; ++piece) {
      lines.advance(scanned[piece].bytes, scanned[piece].lines);
    }
    deliver(first, piece);
    // A row of several lines may run into a piece, which was then scanned from the wrong place.
    for (std::string_view line; offset() != starts[piece];) {
      if (offset() < starts[piece]) {
        if (!lines.next(line) || !on_line(line)) return;
      } else if (++piece > pieces) {
        return;
      }
    }
  }
}

}  // namespace isthmus::io::detail
