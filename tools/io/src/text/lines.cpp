#include "text/lines.hpp"

#include "text/digits.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kBlockPerWorker = std::size_t{768} << 10;
constexpr std::size_t kLargestBlock = std::size_t{6} << 20;
static_assert(kLargestBlock < kLongestLine, "only the line that spans two blocks is measured");

}  // namespace

bool Lines::next(std::string_view& line) {
  const std::string_view text = ahead();
  if (text.empty()) return false;
  ++number_;
  const std::size_t length = find_stop(text.data()) - text.data();
  if (text[length] == '\0') fail("{}", kZeroByte);
  position_ += skip_line_end(&text[length]) - text.data();
  line = text.substr(0, length);
  // Files that were joined keep their marks, and DOS ends a file with Ctrl-Z.
  take_prefix(line, kByteOrderMark);
  if (line.ends_with('\x1A') && ended_ && position_ == limit_) line.remove_suffix(1);
  return true;
}

bool Lines::next_content(std::string_view& line, std::string_view comment_marks) {
  while (next(line)) {
    line = trim(line);
    if (!line.empty() && std::ranges::count(comment_marks, line.front()) == 0) return true;
  }
  return false;
}

std::string_view Lines::ahead(std::size_t bytes) {
  while ((position_ == limit_ || filled_ - position_ < bytes) && !ended_) refill();
  return {buffer_.data() + position_, limit_ - position_};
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
  const std::size_t first_end = find_stop(text + fresh) - text;
  if (first_end - limit_ > longest_line_)
    reading_.fail(number_ + 1, "the line is longer than the limit of {} MiB", longest_line_ >> 20);
  std::size_t end = !ended_ && text[filled_ - 1] == '\r' ? filled_ - 1 : filled_;
  while (end > first_end && !is_line_end(text[end - 1])) --end;
  if (end > first_end) {
    limit_ = end;
  } else if (first_end < filled_ && text[first_end] == '\0' && limit_ == 0) {
    reading_.fail(number_ + 1, "{}", kZeroByte);
  }
}

std::uint64_t Lines::take_count(std::string_view& rest, std::string_view what) const {
  const std::string_view word = take_word(rest);
  if (const auto count = to_unsigned(word)) return *count;
  if (word.empty()) fail("{} is missing", what);
  if (is_digits(word)) fail("{} is {}, over the limit of 64 bits", what, shown(word));
  fail("{} should be a whole number, not {}", what, shown(word));
}

std::string_view Lines::take_number(std::string_view& rest, std::string_view what) const {
  const std::string_view word = take_word(rest);
  if (word.empty()) fail("{} is missing", what);
  if (!is_number(word)) fail("{} should be a number, not {}", what, shown(word));
  return word;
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

}  // namespace isthmus::io::detail
