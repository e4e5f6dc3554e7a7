#include "links/rules.hpp"

namespace isthmus::io::detail {

RecordList::RecordList(Reading& reading, Format format, Way usual)
    : records(format, usual), reading_(reading), rules_(reading) {}

std::size_t RecordList::column(std::string_view name) {
  const std::size_t column = names_.intern(name);
  if (column < cells_.size()) return column;
  values_.emplace_back();
  cells_.emplace_back();
  is_literal_.push_back(false);
  if (rules_.add_column(column, std::string(name))) left_out_ = records.marks.size();
  return column;
}

bool RecordList::wants(std::size_t column) const {
  return reading_.options().keep_rows || rules_.looks_at(column);
}

void RecordList::set(std::size_t column, std::string_view value, bool is_literal) {
  if (values_[column].empty()) filled_.push_back(column);
  values_[column] = value;
  is_literal_[column] = is_literal;
}

Mark& RecordList::add(Edge ends, std::uint64_t line, Way way) {
  for (const std::size_t column : filled_) cells_[column] = values_[column];
  Mark& mark = records.marks.emplace_back(rules_.judge(cells_, line));
  mark.way = way;
  records.ends.push_back(ends);
  keep_row();
  return mark;
}

void RecordList::skip() {
  records.marks.push_back({.count = 0});
  records.ends.push_back({});
  keep_row();
}

void RecordList::keep_row() {
  packed_.clear();
  for (const std::size_t column : filled_) {
    if (reading_.options().keep_rows && !cells_[column].empty())
      RowStore::pack(packed_, column, cells_[column], is_literal_[column]);
    cells_[column] = {};
    values_[column].clear();
  }
  filled_.clear();
  if (reading_.options().keep_rows) records.rows.add(packed_);
}

Records RecordList::finish() && {
  for (std::size_t record = 0; record < left_out_; ++record) records.marks[record].count = 0;
  std::vector<std::string> columns;
  RowStore::Heading heading{RowStore::kPacked, {"source", "target"}, {{0, 1}}};
  for (Vertex column = 0; column < names_.size(); ++column) {
    const std::string& name = columns.emplace_back(as_utf8(names_[column]));
    heading.cells.push_back(name == "source" || name == "target" ? name + '_' : name);
    if (column == rules_.id_column() || (!heading.id && is_id_heading(name)))
      heading.id = 2 + column;
  }
  records.rows.close_section(std::move(heading));
  rules_.finish(records, std::move(columns));
  return std::move(records);
}

}  // namespace isthmus::io::detail
