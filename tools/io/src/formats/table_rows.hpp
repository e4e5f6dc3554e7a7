#pragma once

#include "formats/formats.hpp"
#include "text/cells.hpp"

namespace isthmus::io::detail {

/// What a row of a table of links is. Threads share it while a block is scanned.
struct RowShape {
  RowShape(Layout table, const ReadOptions& options)
      : layout(std::move(table)), seams(layout, options), columns_given(options.columns) {}

  /// False for what may be a comment, a header or a total, or has an odd width.
  [[nodiscard]] bool is_usual(const CellSplitter& row) const;
  /// Whether a line that starts with `#` or `%` has the cells of a row under the header.
  [[nodiscard]] bool fits_header(const CellSplitter& row) const;
  [[nodiscard]] bool is_uneven(const CellSplitter& row) const;
  /// The cell of an end, 0 or 1, with "2" for "2.0" where the layout says so.
  std::string_view end_of(const CellSplitter& row, std::size_t side, std::string& buffer) const;

  Layout layout;
  SeamFinder seams;
  bool columns_given;
};

/// The rows of one piece of a table. Views last until the next block is read.
struct alignas(64) ScannedRows {
  std::vector<Pair> pairs;             ///< While all names are numbers.
  std::vector<std::string_view> ends;  ///< Two for each row, from then on.
  std::uint64_t id_bits = 0;
  std::vector<Mark> marks;              ///< May stop short; the others are usual.
  std::vector<std::string_view> lines;  ///< If rows are kept.
  LinkRules::Tally tally;
};

/// Splits rows of any layout in parallel. A row is usual unless it needs a note, an error, more
/// than one line, or a copy of its names.
class RowScanner final : public PieceScanner {
 public:
  RowScanner(const Reading& reading, const RowShape& shape, const LinkRules& rules,
             FunctionRef<bool()> has_texts, FunctionRef<void(std::span<const ScannedRows>)> on_rows)
      : reading_(reading), shape_(shape), rules_(rules), has_texts_(has_texts), on_rows_(on_rows) {}

 private:
  void prepare(std::size_t pieces, std::size_t bytes) override;
  Scanned scan(std::size_t piece, std::string_view text) override;
  void deliver(std::size_t first, std::size_t end) override;

  bool take_row(std::string_view line, CellSplitter& row, ScannedRows& out) const;

  const Reading& reading_;
  const RowShape& shape_;
  const LinkRules& rules_;
  FunctionRef<bool()> has_texts_;
  FunctionRef<void(std::span<const ScannedRows>)> on_rows_;
  bool texts_ = false;
  std::vector<ScannedRows> pieces_;
};

}  // namespace isthmus::io::detail
