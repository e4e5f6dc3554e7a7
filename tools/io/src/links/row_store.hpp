#pragma once

#include <isthmus/io/table_rows.hpp>

#include "names/name_store.hpp"

namespace isthmus::io::detail {

class CellSplitter;

/// Keeps rows as they were typed, and splits one into cells only when it is asked for.
class RowStore {
 public:
  /// In place of a separator: the rows are attributes, as pack() writes them.
  static constexpr char kPacked = '\0';

  struct Heading {
    char separator;
    std::vector<std::string> cells;  ///< Empty if there is no header.
    std::optional<std::array<std::size_t, 2>> ends;
    std::optional<std::size_t> id;
    std::string line;
  };

  static void pack(std::string& row, std::size_t column, const TableRows::Cell& cell);

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] bool has_sections() const { return !sections_.empty(); }
  void add(std::string_view row) { rows_.push_back(row); }
  /// Says what the rows since the last call look like.
  void close_section(Heading heading);
  void append(const RowStore& other);

  /// `origins` gives the row of each record, or is empty if there is one for each. The ends of
  /// packed rows come from `ends` and `names`.
  TableRows into_rows(std::vector<std::size_t> origins, std::size_t count,
                      std::span<const Edge> ends = {}, const Names& names = {}) &&;

 private:
  friend class io::TableRows;

  struct Section {
    Heading heading;
    std::size_t end;
    std::vector<std::size_t> places;  // of its columns in `header_`; empty if they stay as they are
  };

  std::vector<std::size_t> place_columns(const Heading& heading);
  template <class Visit>
  void for_each_cell(std::size_t record, CellSplitter& splitter, bool typed,
                     const Visit& visit) const;

  Strings rows_;
  std::vector<Section> sections_;
  std::vector<std::string> header_;
  std::vector<std::size_t> origins_;
  std::size_t count_ = 0;
  std::vector<Edge> ends_;
  Names names_;
};

}  // namespace isthmus::io::detail
