#pragma once

#include "text/digits.hpp"
#include "text/lines.hpp"

namespace isthmus::io::detail {

/// The usual line of a format: two plain integers, and then anything.
struct PairSyntax {
  char separator = ' ';  ///< A space stands for any run of spaces and tabs.
  char prefix = '\0';    ///< A letter that comes first, as in "a 1 2".
  std::string_view comment_marks;
  std::uint64_t least = 0;
  Pair most{UINT64_MAX, UINT64_MAX};
};

/// The ends of the records in one piece of a file: as numbers, or else as two names for each.
struct alignas(64) ScannedEnds {
  [[nodiscard]] std::size_t size() const { return pairs.size() + names.size() / 2; }

  PageArray<Pair> pairs;
  PageArray<std::string_view> names;
  std::uint64_t id_bits = 0;  ///< All the ids, or-ed together.
};

/// For Lines::read_block().
Scanned scan_pairs(std::string_view text, PairSyntax syntax, ScannedEnds& found);

/// Consecutive pieces.
struct Batch {
  template <class Piece>
  explicit Batch(std::span<Piece> scanned) {
    for (const ScannedEnds& piece : scanned) {
      pieces.push_back(&piece);
      starts.push_back(starts.back() + piece.size());
    }
  }

  std::vector<const ScannedEnds*> pieces;
  std::vector<std::size_t> starts{0};  ///< Where each piece begins, and where the last one ends.
};

/// A list of edges that grows by batches.
class EdgeList {
 public:
  [[nodiscard]] std::size_t size() const { return edges_.size(); }
  [[nodiscard]] std::span<Edge> span() const { return edges_.span(); }

  void push_back(Edge edge) { edges_.push_back(edge); }
  /// Makes room for `count` more edges, which the caller must write.
  std::span<Edge> extend(Workers& workers, std::size_t count);
  /// Gives the memory beyond that many edges back to the system.
  void truncate(std::size_t size);
  /// Adds `shift` to each pair, modulo 2^32.
  void append(Workers& workers, const Batch& batch, Edge shift);

 private:
  PageArray<Edge> edges_;
  std::size_t touched_ = 0;
};

}  // namespace isthmus::io::detail
