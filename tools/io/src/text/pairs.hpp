#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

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

/// Consecutive pairs of a file.
struct PairBatch {
  std::vector<std::span<const Pair>> pieces;
  std::uint64_t id_bits = 0;  ///< All the ids, or-ed together.
};

/// Parses the usual lines of a syntax.
class PairScanner final : public PieceScanner {
 public:
  PairScanner(const PairSyntax& syntax, FunctionRef<void(const PairBatch&)> on_batch)
      : syntax_(syntax), on_batch_(on_batch) {}

 private:
  struct Found {
    std::size_t count;
    std::uint64_t id_bits;
  };

  void prepare(std::size_t pieces, std::size_t bytes) override;
  Scanned scan(std::size_t piece, std::string_view text) override;
  void deliver(std::size_t first, std::size_t end) override;

  PairSyntax syntax_;
  FunctionRef<void(const PairBatch&)> on_batch_;
  PageArray<Pair> room_;
  std::vector<Found> found_;
};

/// Reads to the end of the file. Usual lines are parsed in parallel and go to `on_batch`. Any
/// other, and some after it, go to `on_line`, which may take further ones. Both are called on this
/// thread, in the file's order.
void read_pairs(Lines& lines, const PairSyntax& syntax,
                FunctionRef<void(const PairBatch&)> on_batch,
                FunctionRef<void(std::string_view)> on_line);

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
  void append(Workers& workers, const PairBatch& batch, Edge shift);

 private:
  PageArray<Edge> edges_;
  std::size_t touched_ = 0;
};

}  // namespace isthmus::io::detail
