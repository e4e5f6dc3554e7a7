#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace isthmus::io {

namespace detail {
class RowStore;
}

/// A row for each record, as UTF-8 and unescaped: a table's own cells, or else `source`, `target`
/// and the attributes. Files with different columns are laid under one header that has them all.
/// Immutable: copies share, and threads may too.
class TableRows {
 public:
  struct Cell {
    std::string text;
    std::string typed;        ///< In a table, with its quotes and the spaces around it.
    bool is_literal = false;  ///< In JSON, it was no string.
  };

  TableRows();

  [[nodiscard]] std::size_t size() const;
  /// Of the first file. A space stands for any run of spaces and tabs.
  [[nodiscard]] char separator() const;
  /// Empty if there is none.
  [[nodiscard]] const std::vector<std::string>& header() const;
  /// The same as it was typed, if all rows are from under it.
  [[nodiscard]] std::vector<Cell> typed_header() const;
  /// No fewer than the header has.
  [[nodiscard]] std::vector<std::string> cells(std::size_t row) const;
  [[nodiscard]] std::vector<Cell> typed_cells(std::size_t row) const;

  /// By its heading, in any letter case, or by its position from 1, as `where` finds it.
  [[nodiscard]] std::optional<std::size_t> find_column(std::string_view name) const;
  /// The cell of each row; much faster than cells().
  [[nodiscard]] std::vector<std::string> column(std::size_t index) const;
  /// The column that gives each link a name of its own, such as `cable_id`.
  [[nodiscard]] std::optional<std::size_t> id_column() const;
  /// Which of the files' rows or features this is, counted from 0 with those that gave no link.
  /// The parallel links of `count` share one, and so do the links along a line of a map.
  [[nodiscard]] std::size_t origin(std::size_t row) const;

 private:
  friend class detail::RowStore;

  std::shared_ptr<const detail::RowStore> store_;
};

}  // namespace isthmus::io
