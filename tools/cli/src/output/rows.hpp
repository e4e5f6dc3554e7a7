// Writes millions of rows of one shape: in parallel, and without a stream call for each cell.
#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <isthmus/io/names.hpp>
#include <isthmus/io/write.hpp>

#include "analysis/wording.hpp"
#include "options.hpp"

namespace isthmus::cli {

struct RowShape {
  /// `pattern` has "{}" for each cell.
  RowShape(std::string_view pattern, io::Escape escape_names, std::string_view between_rows = {});

  std::vector<std::string> around_cells;
  io::Escape escape;
  std::string_view separator;
};

/// Takes the cells of one row after another, each from left to right.
class Row {
 public:
  Row(const RowShape& shape, const io::Names& names, std::string& buffer);

  Row& name(Vertex v) {
    make_room(longest_name_);
    at_ = names_.write(at_, v, shape_.escape);
    return end_cell();
  }

  /// kNoVertex gives an empty cell.
  Row& name_if_any(Vertex v) {
    if (v != kNoVertex) return name(v);
    put(shape_.escape == io::Escape::json ? "null" : "");
    return end_cell();
  }

  Row& link(Edge edge) { return name(edge.u).name(edge.v); }

  Row& number(std::uint64_t value) {
    make_room(20);
    at_ = std::to_chars(at_, end_, value).ptr;
    return end_cell();
  }

  Row& amount(double value) {
    if (is_whole(value)) return number(static_cast<std::uint64_t>(value));
    put(exact(value));
    return end_cell();
  }

  /// For the user's own.
  Row& phrase(std::string_view text) {
    put(io::escaped(text, shape_.escape));
    return end_cell();
  }

  /// For our own words, which need no escaping.
  Row& word(std::string_view text) {
    const std::string_view quote = shape_.escape == io::Escape::json ? "\"" : "";
    put(quote);
    put(text);
    put(quote);
    return end_cell();
  }

  void begin(bool is_first) {
    if (!is_first) put(shape_.separator);
    cell_ = 0;
    end_cell();
  }

  [[nodiscard]] std::string_view text() const { return {buffer_.data(), at_}; }

 private:
  Row& end_cell() {
    put(shape_.around_cells[cell_++]);
    return *this;
  }

  void put(std::string_view text) {
    make_room(text.size());
    if (text.size() == 1) {
      *at_++ = text[0];
    } else {
      at_ += text.copy(at_, text.size());
    }
  }

  void make_room(std::size_t bytes) {
    if (static_cast<std::size_t>(end_ - at_) < bytes) grow(bytes);
  }
  void grow(std::size_t bytes);

  const RowShape& shape_;
  const io::Names& names_;
  std::string& buffer_;
  std::size_t longest_name_;
  char* at_;
  char* end_;
  std::size_t cell_ = 0;
};

/// Gives the row of that index its cells. Called from several threads at once.
using FillRow = std::function<void(std::size_t, Row&)>;

struct Table {
  Table(const io::Sink& to, TableFormat as, const io::Names& vertex_names)
      : sink(to), format(as), names(vertex_names) {}
  Table(const io::Sink& to, const Options& options, const io::Names& vertex_names)
      : Table(to, options.table_format.value_or(TableFormat::tsv), vertex_names) {}

  void write_rows(const RowShape& shape, std::size_t rows, const FillRow& fill) const;

  /// TSV without a header, CSV with one, or a JSON array of objects.
  void write(const std::vector<std::string_view>& columns, std::size_t rows,
             const FillRow& fill) const;

  const io::Sink& sink;
  TableFormat format;
  const io::Names& names;
};

}  // namespace isthmus::cli
