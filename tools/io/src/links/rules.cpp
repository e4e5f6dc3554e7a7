#include "links/rules.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kMostValues = 12;  // a column with more says something else
constexpr std::size_t kMostWatched = 64;

std::string_view cell_at(LinkRules::Cells cells, std::size_t column) {
  return column < cells.size() ? cells[column] : std::string_view();
}

// "1.0" is 1, but "007" and long ids are names.
std::string_view comparable(std::string_view cell, std::string& buffer) {
  if (!is_ascii(cell)) return buffer = as_utf8(cell);
  const auto number = contains(cell, '.') ? to_double(cell) : std::nullopt;
  return number ? std::string_view(buffer = fmt::to_string(*number)) : cell;
}

// Small numbers stay in order, so that a count of the rows shows.
std::uint32_t identity_of(std::string_view id) {
  if (const auto number = to_unsigned(id); number && *number < INT32_MAX)
    return static_cast<std::uint32_t>(*number + 1);
  return id.empty() ? 0 : static_cast<std::uint32_t>(std::hash<std::string_view>()(id)) | 1U << 31;
}

void add_value(LinkRules::Tally::Column& column, const LinkRules::Tally::Value& value) {
  using Value = LinkRules::Tally::Value;
  auto& values = column.values;
  if (const auto found = std::ranges::find(values, value.text, &Value::text);
      found != values.end()) {
    found->count += value.count;
    return;
  }
  column.overflows = column.overflows || values.size() >= kMostValues;
  if (values.size() < kMostValues || (value.is_odd && std::ranges::none_of(values, &Value::is_odd)))
    values.push_back(value);
}

bool asks_for_way(Asks asks) { return asks >= Asks::one_way && asks != Asks::type; }

}  // namespace

std::set<std::pair<std::string, std::string>> asked_columns(const ReadOptions& options) {
  std::set<std::pair<std::string, std::string>> asked;
  for (const auto& condition : options.where) asked.emplace("where", condition.first);
  for (const auto& condition : options.where_not) asked.emplace("where", condition.first);
  if (!options.count.empty()) asked.emplace("count", options.count);
  return asked;
}

void refuse_column(const Reading& reading, const std::string& setting, std::string_view name,
                   std::span<const std::string> columns) {
  if (columns.empty()) {
    reading.fail<UnknownColumn>(
        0, "{} needs a header or attributes to find {}; positions count from 1", option(setting),
        shown(name));
  }
  reading.fail<UnknownColumn>(0, "{} finds no column {}; the header has {}", option(setting),
                              shown(name), listed(columns));
}

LinkRules::LinkRules(Reading& reading) : reading_(reading) {
  std::map<std::string_view, std::size_t> places;
  std::string buffer;
  for (const auto* conditions : {&reading.options().where, &reading.options().where_not}) {
    const bool refuses = conditions == &reading.options().where_not;
    for (const auto& [name, value] : *conditions) {
      const auto [place, is_new] = places.emplace(name, tests_.size());
      if (is_new) tests_.push_back({name});
      Test& test = tests_[place->second];
      const Vertex index = test.values.intern(comparable(value, buffer));
      test.is_refused.resize(test.values.size());
      test.is_refused[index] = refuses;
      test.wants_some = test.wants_some || !refuses;
    }
  }
  for (std::size_t at = 0; at < tests_.size(); ++at) {
    tests_[at].first_value = std::exchange(value_count_, value_count_ + tests_[at].values.size());
    tests_by_name_.emplace(lower_case(trim(tests_[at].name)), at);
  }
}

void LinkRules::begin_table(const Layout& table) {
  headings_ = table.headings;
  const HeadingIndex index(headings_);
  const auto find = [&](const std::string& name) {
    const std::size_t column = index.find(name).value_or(kAbsent);
    if (column == kAbsent || (!headings_.empty() && column >= table.width)) return kAbsent;
    found_.insert(name);
    return column;
  };
  if (!reading_.options().count.empty()) count_ = find(reading_.options().count);
  std::set<std::size_t> settled{count_};
  for (Test& test : tests_) {
    const bool had_one = std::exchange(test.column, find(test.name)) != kAbsent;
    settled.insert(test.column);
    if (had_one && test.column == kAbsent)
      reading_.remark("a joined table has no column {}, so all its links were kept",
                      shown(test.name));
    // A mistyped column should not have to wait for the whole file, nor hide behind its errors.
    if (!found_.contains(test.name) && !reading_.is_one_of_several())
      refuse_column(reading_, "where", test.name, headings_);
  }
  order_tests();
  costs_ = {find("cost"), find("reverse_cost")};
  id_ = table.id_column;
  for (Watched& watched : watched_) watched.column = kAbsent;
  for (const std::size_t column : table.telling_columns)
    watch(column, settled.contains(column), true);
}

void LinkRules::watch_frame(const Layout& table) {
  headings_ = table.headings;
  for (const std::size_t column : table.telling_columns) {
    const std::string heading = column < headings_.size() ? headings_[column] : "";
    const bool is_count = heading == reading_.options().count;
    watch(column, is_count || tests_by_name_.contains(lower_case(heading)), false);
  }
}

bool LinkRules::add_column(const std::string& heading) {
  const std::size_t column = headings_.size();
  headings_.push_back(heading);
  const std::string lower = lower_case(trim(heading));
  bool is_settled = false;
  bool leaves_out = false;
  for (auto [at, end] = tests_by_name_.equal_range(lower); at != end; ++at) {
    Test& test = tests_[at->second];
    if (test.column != kAbsent && test.name != heading) continue;
    test.column = column;
    found_.insert(test.name);
    is_settled = true;
    const Vertex empty = test.values.find("");
    leaves_out = leaves_out || (empty == kNoVertex ? test.wants_some : test.is_refused[empty]);
  }
  if (is_settled) order_tests();
  if (count_ == kAbsent && !lower.empty() && lower == lower_case(reading_.options().count)) {
    count_ = column;
    found_.insert(reading_.options().count);
    is_settled = true;
    total_.uncounted = total_.kept;
  }
  if (lower == "cost" || lower == "reverse_cost") costs_[lower == "cost" ? 0 : 1] = column;
  if (!id_ && is_id_heading(heading) && topic_of(heading) == Topic::index) id_ = column;
  watch(column, is_settled, false);
  return leaves_out;
}

void LinkRules::order_tests() {
  by_column_.clear();
  for (const Test& test : tests_) {
    if (test.column != kAbsent) by_column_.push_back(&test);
  }
  std::ranges::sort(by_column_, {}, &Test::column);
}

void LinkRules::watch(std::size_t column, bool is_settled, bool may_assume) {
  const std::string heading = column < headings_.size() ? headings_[column] : "";
  const std::string name =
      heading.empty() || is_digits(heading) ? std::to_string(column + 1) : heading;
  const Asks asks = question_in(heading);
  const auto known = std::ranges::find_if(
      watched_, [&](auto& each) { return each.name == name && each.column == kAbsent; });
  if (known != watched_.end()) {
    known->column = column;
  } else if (watched_.size() < (asks == Asks::nothing ? kMostWatched : 2 * kMostWatched)) {
    watched_.push_back({heading, name, column, asks, is_settled, may_assume});
  }
}

bool LinkRules::looks_at(std::size_t column) const {
  if (!tests_.empty() || column == count_ || column == id_ || column == costs_[0] ||
      column == costs_[1])
    return true;
  const std::size_t at = std::ranges::find(watched_, column, &Watched::column) - watched_.begin();
  if (at == watched_.size()) return false;
  return watched_[at].asks != Asks::nothing || at >= total_.columns.size() ||
         !total_.columns[at].overflows;
}

// Values for one column are alternatives, under whichever name the options give it.
bool LinkRules::keeps(Cells cells, Tally& tally) const {
  tally.met.resize(value_count_);
  bool kept = true;
  bool wants = false;
  bool found = false;
  std::string buffer;
  for (std::size_t at = 0; at < by_column_.size(); ++at) {
    const Test& test = *by_column_[at];
    const Vertex value = test.values.find(comparable(cell_at(cells, test.column), buffer));
    wants = wants || test.wants_some;
    if (value != kNoVertex) {
      tally.met[test.first_value + value] = true;
      found = true;
      kept = kept && !test.is_refused[value];
    }
    if (at + 1 < by_column_.size() && by_column_[at + 1]->column == test.column) continue;
    kept = kept && (found || !wants);
    wants = found = false;
  }
  return kept;
}

inline Way LinkRules::tally_value(const Watched& watched, std::string_view cell,
                                  Tally::Column& seen, std::uint64_t records) const {
  if (cell.empty() || (seen.overflows && watched.asks == Asks::nothing)) return Way::unstated;
  for (Tally::Value& value : seen.values) {
    if (value.text[0] != cell[0] || value.text != cell) continue;
    value.count += records;
    return value.way;
  }
  const Way way = way_in(watched.asks, cell);
  const bool is_odd = asks_for_way(watched.asks)       ? way == Way::unstated
                      : watched.asks == Asks::how_many ? is_doubled(cell) || to_double(cell) == 0
                                                       : is_idle(watched.asks, cell);
  add_value(seen, {std::string(cell), records, way, is_odd});
  return way;
}

Mark LinkRules::judge(Cells cells, Tally& tally, std::uint64_t records) const {
  const std::uint32_t identity = id_ ? identity_of(cell_at(cells, *id_)) : 0;
  if (!by_column_.empty() && !keeps(cells, tally)) return {identity, 0};
  std::uint16_t count = 1;
  if (const std::string_view cell = cell_at(cells, count_); !cell.empty()) {
    const double number = contains(cell, ',') ? -1 : to_double(cell).value_or(-1);
    const bool is_valid = number >= 0 && number <= kLargestCount && number == std::trunc(number);
    count = is_valid ? static_cast<std::uint16_t>(number) : kLargestCount + 1;
    if (!is_valid || count == 0) return {identity, count};
  } else if (count_ != kAbsent) {
    tally.uncounted += records;
  }
  Way said = Way::unstated;
  tally.kept += records;
  tally.columns.resize(watched_.size());
  for (std::size_t at = 0; at < watched_.size(); ++at) {
    const std::string_view cell = cell_at(cells, watched_[at].column);
    const Way way = tally_value(watched_[at], cell, tally.columns[at], records);
    if (way != Way::both || reading_.as_arcs()) said = std::max(said, way);
  }
  // As in pgRouting, where a negative cost closes that direction.
  if (costs_[0] != kAbsent && costs_[1] != kAbsent) {
    const auto is_open = [&](std::size_t side) {
      return !(to_double(cell_at(cells, costs_[side])).value_or(0) < 0);
    };
    said = !is_open(1) ? Way::forward : !is_open(0) ? Way::backward : Way::both;
    if (!is_open(0) && !is_open(1)) {
      count = 0;
      tally.closed += records;
    }
  }
  return {identity, count, Way::usual, said};
}

Mark LinkRules::judge(Cells cells, std::uint64_t line) {
  if (const Mark mark = judge(cells, total_); mark.count <= kLargestCount) return mark;
  reading_.fail(line, "the count {} should be a whole number from 0 to the limit of {}",
                shown(cell_at(cells, count_)), counted(kLargestCount, "link"));
}

void LinkRules::absorb(const Tally& tally) {
  total_.met.resize(value_count_);
  for (std::size_t at = 0; at < tally.met.size(); ++at)
    total_.met[at] = total_.met[at] || tally.met[at];
  total_.columns.resize(watched_.size());
  for (std::size_t at = 0; at < tally.columns.size(); ++at) {
    for (const Tally::Value& value : tally.columns[at].values) add_value(total_.columns[at], value);
    total_.columns[at].overflows |= tally.columns[at].overflows;
  }
  total_.kept += tally.kept;
  total_.uncounted += tally.uncounted;
  total_.closed += tally.closed;
}

// Shows a column's values, and never says which of them means off.
void LinkRules::tell_of(const Watched& watched, const Tally::Column& seen) const {
  const auto& values = seen.values;
  if (watched.is_settled || values.empty()) return;
  const std::string title = watched.name == watched.heading ? "the column " + shown(watched.heading)
                                                            : "column " + watched.name;
  const auto odd = std::ranges::find_if(values, &Tally::Value::is_odd);
  if (watched.asks == Asks::how_many) {
    if (odd == values.end()) return;
    const std::string says = fmt::format("{} says {}, but each record was read as one link", title,
                                         shown(as_utf8(odd->text)));
    if (!is_number(odd->text) && watched.may_assume)
      return reading_.doubt("{}; repeat the row of a doubled link, which is no bridge", says);
    return reading_.add(
        reading_.compose("{}; {} makes it that many", says, option("count", watched.name)),
        watched.may_assume && !reading_.options().columns &&
            std::ranges::any_of(values, is_doubled, &Tally::Value::text));
  }
  if (asks_for_way(watched.asks)) {
    if (odd == values.end() || !reading_.as_arcs() || !watched.may_assume) return;
    return reading_.doubt("{} says {}, which was read as one way, from the first end to the second",
                          title, shown(as_utf8(odd->text)));
  }
  std::uint64_t empty = total_.kept;
  std::string all;
  for (const Tally::Value& value : values) {
    all += fmt::format("{}{} in {}", all.empty() ? "" : ", ", shown(as_utf8(value.text)),
                       counted(value.count, "record"));
    empty -= value.count;
  }
  const bool is_uniform = values.size() == 1 && empty == 0;
  const bool has_odd = odd != values.end() && !(is_uniform && is_among(odd->text, "open|closed")) &&
                       !(seen.overflows && watched.asks == Asks::nothing);
  const bool is_measure =
      is_number(values[0].text) &&
      (values.size() == 1 || (watched.asks == Asks::nothing &&
                              is_among(watched.heading, "weight|value|length|cost|key|id")));
  const bool switches = values.size() <= 2 && !is_uniform && !is_measure &&
                        (std::ranges::all_of(values, is_switch_word, &Tally::Value::text) ||
                         (watched.asks == Asks::condition && values.size() == 2));
  // As in "yes", "no" and "unknown".
  const auto is_word = [](auto& value) {
    return value.text.size() > 1 && is_switch_word(value.text) && !is_number(value.text);
  };
  if (!has_odd && !switches && (values.size() > 4 || std::ranges::count_if(values, is_word) < 2))
    return;
  if (seen.overflows) all = fmt::format("{} among many values", shown(as_utf8(odd->text)));
  if (!seen.overflows && empty != 0)
    all += fmt::format(", nothing in {}", counted(empty, "record"));
  const std::string first = as_utf8(seen.overflows ? odd->text : values[0].text);
  reading_.add(reading_.compose("{} has {}, and all were read as links; if it switches links off, "
                                "keep those of one value with {}, or leave them out with {}",
                                title, all, option("where", watched.name, first),
                                option("where-not", watched.name, first)),
               has_odd && watched.may_assume);
}

void LinkRules::tell_of_columns() const {
  for (std::size_t at = 0; at < total_.columns.size(); ++at)
    tell_of(watched_[at], total_.columns[at]);
}

void LinkRules::finish(Records& records) {
  std::ranges::transform(headings_, std::back_inserter(records.columns), as_utf8);
  records.found_columns = found_;
  total_.met.resize(value_count_);
  for (const Test& test : tests_) {
    const auto first = total_.met.begin() + static_cast<std::ptrdiff_t>(test.first_value);
    const auto end = first + static_cast<std::ptrdiff_t>(test.values.size());
    const auto unmet = static_cast<std::uint64_t>(std::count(first, end, false));
    if (!found_.contains(test.name) || unmet == 0) continue;
    reading_.remark("no row has {}{} in the column {}; {} compares letter by letter",
                    shown(test.values[static_cast<Vertex>(std::find(first, end, false) - first)]),
                    unmet == 1 ? "" : " or " + counted(unmet - 1, "other value"), shown(test.name),
                    option("where"));
  }
  if (total_.uncounted != 0)
    reading_.remark("counted one link for each of {} without a count",
                    counted(total_.uncounted, "record"));
  if (total_.closed != 0)
    reading_.remark("left out {} whose cost and reverse_cost are both negative",
                    counted(total_.closed, "record"));
  tell_of_columns();
}

}  // namespace isthmus::io::detail
