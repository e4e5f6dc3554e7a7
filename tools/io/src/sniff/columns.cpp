#include <cmath>

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

struct Numbered {
  std::string_view stem;
  std::optional<std::uint64_t> number;
};

Numbered split_number(std::string_view cell) {
  const std::size_t digits = cell.find_last_not_of("0123456789") + 1;
  return {cell.substr(0, digits), to_unsigned(cell.substr(digits))};
}

}  // namespace

Column::Column(const Grid& grid, GridRows data, std::size_t index) {
  std::array<std::size_t, static_cast<std::size_t>(CellKind::text) + 1> kinds{};
  std::size_t runs = 0;
  std::size_t rises = 0;
  std::size_t steps = 0;  // by one, or back to the start as where frames were stacked
  std::size_t restarts = 0;
  Numbered before;
  for (const GridRow& row : data) {
    ++kinds[static_cast<std::size_t>(grid.kind(row[index]))];
    const Word word = grid.plain(row[index]);
    const Numbered cell = split_number(grid.text(word));
    runs += words.empty() || word != words.back() ? 1 : 0;
    if (cell.number && before.number && cell.stem == before.stem) {
      rises += *cell.number > *before.number ? 1 : 0;
      steps += *cell.number == *before.number + 1 ? 1 : 0;
      restarts += word == words.front() && word != words.back() ? 1 : 0;
    }
    if (words.empty()) series = cell.stem;
    if (!cell.number || cell.stem != series) series = {};
    before = cell;
    words.push_back(word);
    numbers.push_back(static_cast<double>(cell.number.value_or(0)));
  }
  const auto count = [&](CellKind kind) { return kinds[static_cast<std::size_t>(kind)]; };
  const std::size_t filled = data.size() - count(CellKind::empty);
  if (filled == 0) return;

  std::vector<Word> sorted = words;
  std::sort(sorted.begin(), sorted.end());
  distinct = std::unique(sorted.begin(), sorted.end()) - sorted.begin() - (sorted[0] == 0 ? 1 : 0);
  least = *std::min_element(numbers.begin(), numbers.end());
  most = *std::max_element(numbers.begin(), numbers.end());
  grouped = runs == distinct;

  const std::size_t values = filled - count(CellKind::missing);
  const std::size_t wholes = count(CellKind::integer) + count(CellKind::whole_float);
  whole = wholes != 0 && 10 * wholes >= 9 * values;
  floats = wholes != 0 && count(CellKind::whole_float) == values;
  // Among fractions, whole numbers are measures too.
  const std::size_t names =
      count(CellKind::text) + (10 * count(CellKind::fraction) > wholes ? 0 : wholes);
  measure_share = values == 0 ? 1 : 1 - static_cast<double>(names) / static_cast<double>(values);

  const std::size_t moves = data.size() - 1;
  const bool unique = distinct == data.size();
  const bool stacked = index == 0 && steps + restarts == moves && 8 * restarts <= moves;
  counts = moves != 0 && (stacked || (unique && 4 * steps >= 3 * moves));
  const auto is_code = [&](Word word) {
    const std::string_view cell = grid.text(word);
    return cell.size() >= 8 && cell.size() == grid.text(words[0]).size() &&
           grid.kind(word) == CellKind::text && cell.find_first_of(" .@") == cell.npos &&
           std::any_of(cell.begin(), cell.end(), is_digit);
  };
  coded =
      unique && moves >= 2 && series.empty() && std::all_of(words.begin(), words.end(), is_code);
  // Any few values may rise, or differ, by chance.
  const auto after = [&](double enough) {
    return std::min(1.0, static_cast<double>(moves) / enough);
  };
  index_likeness = counts           ? after(3)
                   : rises == moves ? 0.8 * after(5)
                   : unique         ? 0.5 * after(8)
                                    : 0;
}

Comparison ColumnComparer::compare(const Column& a, const Column& b) {
  Comparison both;
  std::vector<Word> seen;
  std::array<std::size_t, 2> greater{};
  for (std::size_t row = 0; row < a.words.size(); ++row) {
    const std::array<Word, 2> ends{a.words[row], b.words[row]};
    if (ends[0] == 0 || ends[1] == 0) {
      both.half_rows += ends[0] != ends[1] ? 1 : 0;
      continue;
    }
    ++both.rows;
    both.loops += ends[0] == ends[1] ? 1 : 0;
    if (ends[0] == ends[1]) continue;
    ++greater[a.numbers[row] < b.numbers[row] ? 1 : 0];
    for (std::size_t side = 0; side < 2; ++side) {
      if (grid_.kind(ends[side]) == CellKind::missing) continue;
      auto& count = counts_[ends[side]];
      if (count[0] + count[1] == 0) seen.push_back(ends[side]);
      ++count[side];
    }
  }
  std::size_t shared = 0;
  for (const Word word : seen) {
    const auto count = std::exchange(counts_[word], {});
    shared += count[0] != 0 && count[1] != 0 ? 1 : 0;
    both.chance_loops += ratio(count[0] * count[1], both.rows);
  }
  both.sharing = std::sqrt(ratio(shared * shared, a.distinct * b.distinct));
  both.one_sided =
      std::min(greater[0], greater[1]) <= (both.rows >= 5 || a.distinct == b.distinct ? 1U : 0U);
  if (a.whole && b.whole) {
    const double range = std::max(a.most, b.most) - std::min(a.least, b.least) + 1;
    both.density = std::min(1.0, 2 * static_cast<double>(seen.size()) / range);
  }
  return both;
}

}  // namespace isthmus::io::detail
