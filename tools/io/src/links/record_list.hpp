#pragma once

#include "links/rules.hpp"

namespace isthmus::io::detail {

/// Adds to `records` those of a format that gives attributes by name.
class RecordList {
 public:
  RecordList(Reading& reading, Records& records)
      : rules(reading), records_(records), keeps_rows_(reading.options().keep_rows) {}

  std::size_t column(std::string_view name) {
    const std::size_t column = names_.intern(name);
    if (column < cells_.size()) return column;
    values_.emplace_back();
    cells_.emplace_back();
    if (rules.add_column(std::string(name))) left_out_ = judged_;
    return column;
  }

  /// Whether set() has any use for it.
  [[nodiscard]] bool wants(std::size_t column) const {
    return keeps_rows_ || rules.looks_at(column);
  }

  /// For the next record.
  void set(std::size_t column, std::string_view value, bool is_literal = false) {
    if (!wants(column)) return;
    if (values_[column].text.empty()) filled_.push_back(column);
    values_[column].text = value;
    values_[column].is_literal = is_literal;
  }
  void set(std::string_view name, std::string_view value) { set(column(name), value); }

  /// `kind`, if it is not 0, is the record's identity.
  void add(Edge ends, std::uint64_t line, Way way = Way::usual, std::uint32_t kind = 0) {
    if (keeps_rows_) keep_row();
    Mark mark = take_mark(line);
    mark.way = way;
    if (kind != 0) mark.identity = kind;
    put_mark(records_.marks, records_.ends.size(), mark);
    records_.ends.push_back(ends);
  }

  /// In place of add(), for a row of the file that is no link under any option.
  void skip() {
    clear();
    if (keeps_rows_) keep_row();
    put_mark(records_.marks, records_.ends.size(), {.count = 0});
    records_.ends.push_back({});
    ++judged_;
  }

  /// In place of add(), for a reader that keeps its ends and its rows itself.
  Mark take_mark(std::uint64_t line) {
    for (const std::size_t column : filled_) cells_[column] = values_[column].text;
    const Mark mark = rules.judge(cells_, line);
    clear();
    ++judged_;
    return mark;
  }

  void finish() {
    records_.marks.resize(std::max(records_.marks.size(), left_out_));
    for (Mark& mark : std::span(records_.marks).first(left_out_)) mark.count = 0;
    rules.finish(records_);
    if (!keeps_rows_ || records_.rows.has_sections()) return;
    while (records_.rows.size() < records_.link_count()) records_.rows.add({});
    RowStore::Heading heading{RowStore::kPacked, {"source", "target"}, {{0, 1}}};
    for (std::size_t column = 0; column < records_.columns.size(); ++column) {
      const std::string& name = records_.columns[column];
      heading.cells.push_back(name == "source" || name == "target" ? name + '_' : name);
      if (column == rules.id_column() || (!heading.id && is_id_heading(name)))
        heading.id = 2 + column;
    }
    records_.rows.close_section(std::move(heading));
  }

  LinkRules rules;

 private:
  void keep_row() {
    packed_.clear();
    for (const std::size_t column : filled_) RowStore::pack(packed_, column, values_[column]);
    records_.rows.add(packed_);
  }

  void clear() {
    for (const std::size_t column : filled_) {
      cells_[column] = {};
      values_[column].text.clear();
    }
    filled_.clear();
  }

  Records& records_;
  bool keeps_rows_;
  NameTable names_;
  std::vector<TableRows::Cell> values_;
  std::vector<std::string_view> cells_;  // the same, for the rules
  std::vector<std::size_t> filled_;
  std::size_t judged_ = 0;
  std::size_t left_out_ = 0;  // the first records, which lack a column that --where needs
  std::string packed_;
};

}  // namespace isthmus::io::detail
