#pragma once

#include <isthmus/io/names.hpp>

#include "support.hpp"

namespace isthmus::io::detail {

/// Strings laid end to end.
class Strings {
 public:
  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }
  [[nodiscard]] std::size_t find_longest() const {
    std::size_t longest = 0;
    for (std::size_t at = 0; at < size(); ++at) longest = std::max(longest, (*this)[at].size());
    return longest;
  }

  std::string_view operator[](std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
    return {bytes_.data() + begin, ends_[index] - begin};
  }

  void prefetch_place(std::size_t index) const { __builtin_prefetch(&ends_[index]); }

  void push_back(std::string_view text) {
    extend(1, text.size());
    set(size() - 1, bytes() - text.size(), text);
  }

  /// Makes room for `count` more strings of `bytes` in all, which set() must then fill in.
  void extend(std::size_t count, std::size_t bytes) {
    bytes_.resize(bytes_.size() + bytes);
    ends_.resize(ends_.size() + count);
  }
  /// `offset` is the number of bytes in all earlier strings.
  void set(std::size_t index, std::size_t offset, std::string_view text) {
    std::copy(text.begin(), text.end(), bytes_.data() + offset);
    ends_[index] = offset + text.size();
  }

 private:
  PageArray<char> bytes_;
  PageArray<std::size_t> ends_;
};

/// Finds names, and is built once Names::find() has been asked often enough to pay for it.
struct NameIndex;

/// Holds `texts`, or else `numbers`, or else counts up from `first`.
struct NameStore {
  Vertex count = 0;
  std::uint64_t first = 0;
  PageArray<std::uint64_t> numbers;  ///< Ascending, on each side if there are two.
  Strings texts;
  std::size_t longest_text = 0;
  /// The number of vertices that print as "L1" and so on; the others print as "R1" and so on.
  std::optional<Vertex> left;
  std::shared_ptr<NameIndex> index;

  Names into_names() &&;
};

}  // namespace isthmus::io::detail
