#include "links/row_store.hpp"

#include "sniff/words.hpp"
#include "text/cells.hpp"

namespace isthmus::io {

namespace detail {
namespace {

struct PackedCell {
  std::uint32_t column : 31;
  std::uint32_t is_literal : 1;
  std::uint32_t size;
};

}  // namespace

void RowStore::pack(std::string& row, std::size_t column, const TableRows::Cell& cell) {
  const PackedCell head{static_cast<std::uint32_t>(column) & 0x7FFFFFFF, cell.is_literal,
                        static_cast<std::uint32_t>(cell.text.size())};
  if (head.size != 0) row.append(bytes_of(head)).append(cell.text);
}

void RowStore::close_section(Heading heading) {
  if (sections_.empty()) header_ = heading.cells;
  auto places = sections_.empty() ? std::vector<std::size_t>() : place_columns(heading);
  sections_.push_back({std::move(heading), rows_.size(), std::move(places)});
}

// The ends go under the first table's ends. Other columns go under their heading, or at the end.
std::vector<std::size_t> RowStore::place_columns(const Heading& heading) {
  constexpr std::array<std::size_t, 2> kNone{SIZE_MAX, SIZE_MAX};
  const bool has_ends = heading.ends && sections_.front().heading.ends;
  const auto own = has_ends ? *heading.ends : kNone;
  const auto first = has_ends ? *sections_.front().heading.ends : kNone;
  std::vector<std::size_t> places(std::max({heading.cells.size(), own[0] + 1, own[1] + 1}));
  if (heading.cells.empty() || header_.empty()) {
    places.resize(std::max({places.size(), first[0] + 1, first[1] + 1}));
    std::iota(places.begin(), places.end(), 0);
    if (!has_ends) return places;
    std::swap(places[own[0]], places[first[0]]);
    std::swap(places[own[1]], *std::find(places.begin(), places.end(), first[1]));
    return places;
  }
  header_.resize(std::max({header_.size(), first[0] + 1, first[1] + 1}));
  std::multimap<std::string, std::size_t> free;
  for (std::size_t place = 0; place < header_.size(); ++place) {
    if (place != first[0] && place != first[1]) free.emplace(header_[place], place);
  }
  for (std::size_t column = 0; column < places.size(); ++column) {
    const std::string name = column < heading.cells.size() ? heading.cells[column] : "";
    if (column == own[0] || column == own[1]) {
      places[column] = column == own[0] ? first[0] : first[1];
    } else if (const auto found = free.lower_bound(name);
               found != free.end() && found->first == name) {
      places[column] = found->second;
      free.erase(found);
    } else {
      places[column] = header_.size();
      header_.push_back(name);
    }
  }
  return places;
}

void RowStore::append(const RowStore& other) {
  std::size_t row = 0;
  for (const Section& section : other.sections_) {
    for (; row < section.end; ++row) add(other.rows_[row]);
    close_section(section.heading);
  }
}

TableRows RowStore::into_rows(std::vector<std::size_t> origins, std::size_t count,
                              std::span<const Edge> ends, const Names& names) && {
  count_ = count;
  origins_ = std::move(origins);
  const auto is_packed = [](const Section& each) { return each.heading.separator == kPacked; };
  if (std::ranges::any_of(sections_, is_packed)) ends_.assign(ends.begin(), ends.end());
  names_ = names;
  TableRows rows;
  rows.store_ = std::make_shared<const RowStore>(std::move(*this));
  return rows;
}

// Calls `visit(place, text, typed, is_literal)`.
template <class Visit>
void RowStore::for_each_cell(std::size_t record, CellSplitter& splitter, bool typed,
                             const Visit& visit) const {
  const std::size_t row = origins_.empty() ? record : origins_[record];
  const Section& section = *std::ranges::upper_bound(sections_, row, {}, &Section::end);
  const auto place_of = [&](std::size_t column) {
    const std::size_t known = section.places.size();
    if (column < known) return section.places[column];
    return known == 0 || section.heading.cells.empty() ? column : header_.size() + column - known;
  };
  std::string_view text = rows_[row];
  const char separator = section.heading.separator;
  if (separator == kPacked) {
    visit(place_of(0), names_[ends_[record].u], "", false);
    visit(place_of(1), names_[ends_[record].v], "", false);
    for (PackedCell cell{}; !text.empty(); text.remove_prefix(sizeof cell + cell.size)) {
      cell = value_at<PackedCell>(text.data());
      visit(place_of(2 + cell.column), text.substr(sizeof cell, cell.size), "", cell.is_literal);
    }
    return;
  }
  if (splitter.separator() != separator) splitter = CellSplitter(separator);
  const auto as_typed = typed ? splitter.typed_cells(text) : std::vector<std::string_view>();
  if (!typed) splitter.split(text);
  const bool is_own = typed && separator == sections_.front().heading.separator;
  for (std::size_t column = 0; column < splitter.cells().size(); ++column) {
    visit(place_of(column), splitter.cells()[column], is_own ? as_typed[column] : "", false);
  }
}

}  // namespace detail

using detail::as_utf8;
using detail::CellSplitter;

TableRows::TableRows() : store_(std::make_shared<const detail::RowStore>()) {}

std::size_t TableRows::size() const { return store_->count_; }

char TableRows::separator() const {
  const char own =
      store_->sections_.empty() ? detail::kBlanks : store_->sections_.front().heading.separator;
  return own == detail::RowStore::kPacked ? '\t' : own;
}

const std::vector<std::string>& TableRows::header() const { return store_->header_; }

std::vector<TableRows::Cell> TableRows::typed_header() const {
  std::vector<Cell> cells;
  for (const std::string& heading : header()) cells.push_back({heading});
  if (store_->sections_.size() != 1) return cells;
  const auto typed = CellSplitter(separator()).typed_cells(store_->sections_[0].heading.line);
  for (std::size_t at = 0; typed.size() == cells.size() && at < cells.size(); ++at)
    cells[at].typed = as_utf8(typed[at]);
  return cells;
}

std::vector<std::string> TableRows::cells(std::size_t row) const {
  std::vector<std::string> texts;
  for (Cell& cell : typed_cells(row)) texts.push_back(std::move(cell.text));
  return texts;
}

std::vector<TableRows::Cell> TableRows::typed_cells(std::size_t row) const {
  std::vector<Cell> cells(header().size());
  CellSplitter splitter(separator());
  store_->for_each_cell(row, splitter, true, [&](auto place, auto text, auto typed, bool literal) {
    if (place >= cells.size()) cells.resize(place + 1);
    cells[place] = {as_utf8(text), as_utf8(typed), literal};
  });
  return cells;
}

std::optional<std::size_t> TableRows::find_column(std::string_view name) const {
  const auto column = detail::HeadingIndex(header()).find(name);
  return column && (header().empty() || *column < header().size()) ? column : std::nullopt;
}

std::vector<std::string> TableRows::column(std::size_t index) const {
  std::vector<std::string> cells(size());
  detail::Workers workers(0, true);
  workers.for_each_chunk(0, size(), detail::kGrain / 8, [&](const detail::Chunk& chunk) {
    CellSplitter splitter(separator());
    for (std::size_t row = chunk.begin; row < chunk.end; ++row) {
      store_->for_each_cell(row, splitter, false, [&](std::size_t place, auto text, auto, bool) {
        if (place == index) cells[row] = as_utf8(text);
      });
    }
  });
  return cells;
}

std::optional<std::size_t> TableRows::id_column() const {
  for (const auto& [heading, end, places] : store_->sections_) {
    if (heading.id) return *heading.id < places.size() ? places[*heading.id] : *heading.id;
  }
  return std::nullopt;
}

std::size_t TableRows::origin(std::size_t row) const {
  return store_->origins_.empty() ? row : store_->origins_[row];
}

}  // namespace isthmus::io
