#include "text/pairs.hpp"

#include <sys/mman.h>
#include <unistd.h>

namespace isthmus::io::detail {
namespace {

const char* skip_padding(const char* at, char separator) {
  while (*at == ' ' || (*at == '\t' && separator == ' ')) ++at;
  return at;
}

// Returns the start of the next cell, or null.
inline const char* skip_separator(const char* at, char separator) {
  if (*at == separator && is_digit(at[1])) return at + 1;
  const char* next = skip_padding(at, separator);
  if (separator == ' ') return next == at ? nullptr : next;
  return *next == separator ? skip_padding(next + 1, separator) : nullptr;
}

// Returns the start of the next line, or null at a zero byte or at `obstacle`.
inline const char* skip_line(const char* at, char obstacle) {
  at = find_stop(at, obstacle);
  return is_line_end(*at) ? skip_line_end(at) : nullptr;
}

// Takes the commonest line: two numbers of up to eight digits with one byte between them, and
// nothing else. `size` includes the LF.
inline bool scan_bare_pair(const char* at, std::size_t size, char separator, char other,
                           Pair& pair) {
  const auto first = static_cast<std::size_t>(std::countr_one(digit_bytes(at)));
  const char* const rest = at + first + 1;
  const auto second = static_cast<std::size_t>(std::countr_one(digit_bytes(rest)));
  if (((first - 1) | (second - 1)) >= 8 || (at[first] != separator && at[first] != other))
    return false;
  if (first + second + 2 != size && (first + second + 3 != size || rest[second] != '\r'))
    return false;
  if ((*at == '0' && first != 1) || (*rest == '0' && second != 1)) return false;
  fold_two(value_at<std::uint64_t>(at) << (64 - 8 * first),
           value_at<std::uint64_t>(rest) << (64 - 8 * second), pair);
  return true;
}

inline bool is_in_range(Pair pair, const PairSyntax& syntax) {
  return std::min(pair.u, pair.v) >= syntax.least && pair.u <= syntax.most.u &&
         pair.v <= syntax.most.v;
}

// Returns the start of the next line, or null unless this one is usual.
inline const char* scan_pair(const char* at, const PairSyntax& syntax, Pair& pair) {
  if (!is_digit(*at) || syntax.prefix != '\0') {
    at = skip_padding(at, syntax.separator);
    if (syntax.prefix != '\0') {
      if (*at != syntax.prefix || !is_blank(at[1])) return nullptr;
      at = skip_padding(at + 2, syntax.separator);
    }
  }
  at = scan_number(at, pair.u);
  if (at != nullptr) at = skip_separator(at, syntax.separator);
  if (at != nullptr) at = scan_number(at, pair.v);
  if (at == nullptr || !is_in_range(pair, syntax)) return nullptr;
  if (*at == '\n') return at + 1;
  if (syntax.separator == ' ') return is_space(*at) ? skip_line(at, '\0') : nullptr;
  at = skip_padding(at, syntax.separator);
  // A quote in a later cell might hold a line break.
  return *at == syntax.separator || is_line_end(*at) ? skip_line(at, '"') : nullptr;
}

// Returns the start of the next line, or null unless this one is empty or plainly a comment.
const char* skip_other_line(const char* at, const PairSyntax& syntax) {
  at = skip_padding(at, syntax.separator);
  const bool comment = contains(syntax.comment_marks, *at) && is_space(at[1]);
  return is_line_end(*at) || comment ? skip_line(at, '\0') : nullptr;
}

}  // namespace

// Finds the starts of many lines first, so that the processor can work on several at once.
Scanned scan_pairs(std::string_view text, const PairSyntax syntax, ScannedEnds& found) {
  constexpr std::size_t kShortestLine = 4;
  constexpr std::size_t kWindow = 2048;
  const char other = syntax.separator == ' ' ? '\t' : syntax.separator;
  const bool bounded =
      !is_in_range({0, 0}, syntax) || !is_in_range({UINT64_MAX, UINT64_MAX}, syntax);
  const char* at = text.data();
  const char* const end = at + text.size();
  found.pairs.resize(std::min(text.size(), kPieceBytes) / kShortestLine + 1);
  Pair* out = found.pairs.data();
  std::uint64_t other_lines = 0;
  const auto take_any_line = [&](const char* line) {
    Pair pair{};
    const char* next = scan_pair(line, syntax, pair);
    if (next != nullptr) {
      *out++ = pair;
    } else if (next = skip_other_line(line, syntax); next != nullptr) {
      ++other_lines;
    }
    return next;
  };
  std::array<std::uint16_t, kWindow + 1> starts{};
  // While lines are bare and end in LF.
  for (bool bare = syntax.prefix == '\0'; bare;) {
    const char* const base = at;
    const std::size_t count =
        find_line_starts(at, std::min<std::size_t>(end - at, kWindow), starts.data());
    std::size_t others = 0;
    for (const std::uint16_t start : std::span(starts).first(count)) {
      if (Pair pair{}; scan_bare_pair(at, base + start - at, syntax.separator, other, pair) &&
                       (!bounded || is_in_range(pair, syntax))) [[likely]] {
        *out++ = pair;
      } else if (const char* const next = take_any_line(at); next != base + start) {
        if (next != nullptr) at = next;
        others = count;
        break;
      } else {
        ++others;
      }
      at = base + start;
    }
    bare = 2 * others < count;
  }
  while (at != end) {
    const char* const next = take_any_line(at);
    if (next == nullptr) break;
    at = next;
  }
  found.pairs.resize(out - found.pairs.data());
  std::uint64_t id_bits = 0;
  for (const Pair pair : found.pairs) id_bits |= pair.u | pair.v;
  found.id_bits = id_bits;
  return {static_cast<std::size_t>(at - text.data()), found.pairs.size() + other_lines};
}

std::span<Edge> EdgeList::extend(Workers& workers, std::size_t count) {
  const std::size_t begin = edges_.size();
  const std::size_t end = begin + count;
  if (end > touched_) {
    // Enough at a time to give each worker a huge page to clear.
    constexpr std::size_t kEdgesPerPage = (std::size_t{2} << 20) / sizeof(Edge);
    const std::size_t from = std::max(touched_, begin);
    touched_ = end + std::min(end / 4, workers.count() * kEdgesPerPage);
    edges_.resize(touched_);
    touch_pages(workers, edges_.data() + from, (touched_ - from) * sizeof(Edge));
  }
  edges_.resize(end);
  return span().subspan(begin);
}

void EdgeList::truncate(std::size_t size) {
  const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const auto address = [&](std::size_t at) {
    return reinterpret_cast<std::uintptr_t>(edges_.data() + at);
  };
  const std::uintptr_t first = chunk_count(address(size), page) * page;
  const std::uintptr_t end = address(std::max(touched_, edges_.size())) / page * page;
  if (first < end) madvise(reinterpret_cast<void*>(first), end - first, MADV_DONTNEED);
  edges_.resize(size);
  touched_ = size;
}

void EdgeList::append(Workers& workers, const Batch& batch, Edge shift) {
  Edge* const out = extend(workers, batch.starts.back()).data();
  workers.for_each_task(batch.pieces.size(), [&](std::size_t piece, unsigned) {
    std::ranges::transform(
        batch.pieces[piece]->pairs, out + batch.starts[piece], [shift](Pair pair) {
          return Edge{static_cast<Vertex>(pair.u) + shift.u, static_cast<Vertex>(pair.v) + shift.v};
        });
  });
}

}  // namespace isthmus::io::detail
