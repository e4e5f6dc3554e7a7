// The two end columns draw on one set of names, and their headings often form a pair. An index
// never repeats a value, and a measure holds fractions, dates or a few small numbers. Each such
// observation adds points to a pair of columns or takes some away.

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kMostInspected = 256;  // columns
constexpr std::size_t kMostTried = 16;       // with each other

// What two columns show when they are laid side by side.
struct Comparison {
  std::size_t rows = 0;  // with both cells
  std::size_t half_rows = 0;
  std::size_t loops = 0;
  double chance_loops = 0;  // that unrelated columns with these values would have
  double sharing = 0;       // the cosine of the two sets of names
  double density = 0;       // of the numbers that occur, in their range
  bool one_sided = false;   // one column holds the greater number in nearly every row
};

class EndScorer {
 public:
  explicit EndScorer(const Interpretation& table) : table_(table), uses_(table.grid->word_count()) {
    for (const std::string& heading : table.headings) topics_.push_back(topic_of(heading));
    // As in "x1,y1,x2,y2" and "from_x,from_y,to_x,to_y".
    const std::vector<PointColumns> points = point_columns(table.headings);
    for (const PointColumns point : points) {
      if (points.size() >= 2) topics_[point.x] = topics_[point.y] = Topic::measure;
    }
  }

  // The best first, with ties to the left.
  std::vector<EndPair> rank() {
    const bool counts_headings = table_.data.empty() || table_.grid->separator != kBlanks;
    std::size_t width = counts_headings ? table_.headings.size() : 0;
    for (const Row& row : table_.data) width = std::max(width, row.width());
    std::vector<std::size_t> tried;
    for (std::size_t at = 0; at < std::min(width, kMostInspected) && tried.size() < kMostTried;
         ++at) {
      if (at < 4 || (column(at).measure_share < 0.5 && column(at).distinct > 1))
        tried.push_back(at);
    }
    std::vector<EndpointColumns> pairs = paired_;
    if (known_) pairs.insert(pairs.begin(), *known_);
    for (const std::size_t left : tried) {
      for (const std::size_t right : tried) pairs.push_back({left, right});
    }
    std::vector<EndPair> ranked;
    for (const EndpointColumns pair : pairs) {
      const bool is_new = std::find(ranked.begin(), ranked.end(), pair) == ranked.end();
      if (is_new && pair.left() < pair.right() && pair.right() < width)
        ranked.push_back(score(pair));
    }
    std::ranges::stable_sort(ranked, std::greater(), &EndPair::score);
    return ranked;
  }

  EndPair score(EndpointColumns pair) {
    const auto [left, right] = std::pair(pair.left(), pair.right());
    const Column& a = column(left);
    const Column& b = column(right);
    const Comparison both = compare(a, b);
    const bool measures = a.measure_share + b.measure_share > 0.5;
    const bool known = known_ == pair;
    const bool paired = known || std::ranges::count(paired_, pair) != 0;
    EndPair ends{{pair.source, pair.target, known && known_->certain}, 0, both.sharing};
    ends.named = paired && (!measures || ends.certain) && topic(left) != Topic::measure;
    const double shared = sharing_points(a, b, both, right == left + 1) * (measures ? 0.3 : 1);
    ends.founded = measures ? both.sharing > 0 || (paired && topic(left) != Topic::measure)
                            : paired || shared >= 1 || are_first_possible(left, right, true);

    double& points = ends.score = shared;
    // The headings.
    if (paired) points += ends.certain ? kCertainNames : known ? kKnownNames : kPairedNames;
    for (const Topic each : {topic(left), topic(right)})
      points +=
          kMeasureHeading * (each == Topic::measure) + kThingHeading * (each == Topic::things);
    // The place.
    const double later = right == left + 1 ? kSideBySide : 0;
    points += right == 1                               ? kFirstTwo
              : are_first_possible(left, right, false) ? kFirstAfterIndex
                                                       : later;
    // Each column. Names such as "1.10" and "1,024" look like fractions, but behave like names.
    points += kMeasure * (a.measure_share + b.measure_share);
    if (measures && both.loops == 0 && both.sharing >= 0.5) points -= kMeasure;
    points += kIndex * (ends.named ? 0.3 : 1) *
              std::max(index_likeness(left, right, both), index_likeness(right, left, both));
    // The two side by side. The start of a sorted list has few sources.
    if (a.whole != b.whole) points += kUnlikeKinds;
    if (!a.series.empty() && a.series == b.series) points += kOneSeries;
    const double variety =
        std::max({1.0, ratio(a.distinct, b.distinct), ratio(b.distinct, a.distinct)});
    const bool sorted = a.distinct < b.distinct && a.grouped;
    points += kUnequalVariety * std::min(1.0, std::log2(variety) / 3) * (sorted ? 0.2 : 1);
    // The rows. A few gaps are errors to be reported, not a reason to take other columns.
    const std::size_t rows = table_.data.size();
    const bool copies =
        both.rows == 0 ? rows != 0 && !paired : both.rows >= 3 && both.loops == both.rows;
    const double gaps = ratio(paired ? both.half_rows : rows - both.rows, rows);
    points += copies
                  ? kCopies
                  : kLoops * ratio(both.loops, both.rows + 6) + kGaps * std::max(0.0, 2 * gaps - 1);
    return ends;
  }

  // Whether the cells of `other` follow from the vertices in `ends`, as their names or places do.
  bool describes(EndpointColumns other, EndpointColumns ends) {
    if (ends.right() == other.left() || ends.left() == other.right()) return false;
    std::map<Word, Word> image;
    // Unset if a vertex has two values, and otherwise whether any came again to confirm it.
    const auto follows = [&](std::size_t vertices, std::size_t values) -> std::optional<bool> {
      const std::size_t before = image.size();
      for (const Row& row : table_.data) {
        const Word value = row[values].word;
        if (image.emplace(row[vertices].word, value).first->second != value) return std::nullopt;
      }
      return vertices == values || image.size() - before < table_.data.size();
    };
    const std::optional<bool> left = follows(ends.left(), other.left());
    return left && follows(ends.right(), other.right()) == true &&
           (*left || ends.right() != other.right());
  }

  // Nearly all lists begin with their ends, so two kinds keep them on little evidence: a short one
  // whose weights happen to look like its vertices, and a two-mode list, which shares no names.
  bool stand_by_default(const EndPair& first_two, std::span<const EndPair> ranked, bool is_clear) {
    if (is_ruled_out(0) || is_ruled_out(1)) return false;
    const Column& first = column(0);
    const bool numbers_rows = first.coded || first.index_likeness > 0.7;
    if (!numbers_rows && first.whole && column(1).whole && first_two.sharing > 0 &&
        compare(first, column(1)).loops == 0)
      return !ranked[0].named && ranked[0].score - first_two.score < kLeadOverWeightedList;
    const auto beats = [&](const EndPair& other) {
      return other != first_two && other.founded && other.score > first_two.score - kLeadOfFirstTwo;
    };
    const bool two_kinds =
        topic(0) == Topic::things && topic(1) == Topic::things && topic(2) != Topic::things;
    return !is_clear && (!numbers_rows || two_kinds) && none_of(ranked, beats);
  }

 private:
  const Column& column(std::size_t at) {
    return columns_.try_emplace(at, table_.data, at).first->second;
  }
  [[nodiscard]] Topic topic(std::size_t at) const {
    return at < topics_.size() ? topics_[at] : Topic::unknown;
  }

  Comparison compare(const Column& a, const Column& b) {
    Comparison both;
    std::vector<Word> seen;
    std::array<std::size_t, 2> greater{};
    for (std::size_t row = 0; row < a.cells.size(); ++row) {
      const auto [u, v] = std::tie(a.cells[row], b.cells[row]);
      both.half_rows += (u.word == 0) != (v.word == 0) ? 1 : 0;
      if (u.word == 0 || v.word == 0) continue;
      ++both.rows;
      ++(u == v ? both.loops : greater[u.number < v.number ? 1 : 0]);
      if (u != v && u.kind != Cell::missing && uses_[u.word][0]++ == 0) seen.push_back(u.word);
      if (u != v && v.kind != Cell::missing && uses_[v.word][1]++ == 0) seen.push_back(v.word);
    }
    std::size_t shared = 0;
    for (const Word word : seen) {
      const auto [left, right] = std::exchange(uses_[word], {});
      shared += left != 0 && right != 0 ? 1 : 0;
      both.chance_loops += ratio(left * right, both.rows);
    }
    both.sharing = std::sqrt(ratio(shared * shared, a.distinct * b.distinct));
    both.one_sided =
        std::min(greater[0], greater[1]) <= (both.rows >= 5 || a.distinct == b.distinct ? 1U : 0U);
    const double range =
        std::max(a.range.max, b.range.max) - std::min(a.range.min, b.range.min) + 1;
    both.density = std::min(1.0, 2 * static_cast<double>(seen.size() - shared) / range);
    return both;
  }

  // Whether a column is no end, whatever the others hold.
  bool is_ruled_out(std::size_t at) {
    return topic(at) == Topic::index || topic(at) == Topic::measure ||
           column(at).measure_share > 0.5 || column(at).distinct == 0;
  }

  // A bare count from 0 is how pandas numbers rows.
  bool are_first_possible(std::size_t left, std::size_t right, bool past_count) {
    for (std::size_t at = 0; at < right; ++at) {
      const bool pandas =
          past_count && topics_.empty() && column(at).counts && column(at).range.min == 0;
      if (at != left && !pandas && !is_ruled_out(at)) return false;
    }
    return true;
  }

  static double sharing_points(const Column& a, const Column& b, const Comparison& both,
                               bool adjacent) {
    const double by_design = kSharedNames * std::sqrt(both.sharing);
    const double place = adjacent || !a.whole ? 1 : 0.7;
    if (!a.whole || !b.whole) return place * by_design;
    const double points =
        std::lerp(by_design, kSharedSmallNumbers * both.sharing, std::sqrt(both.density));
    // Links seldom join a vertex to itself, but unrelated numbers meet in a row now and then.
    if (both.loops == 0) return place * (points + std::min(kNoChanceLoops, both.chance_loops / 2));
    const bool meet = both.loops >= 2 && 3 * static_cast<double>(both.loops) >= both.chance_loops;
    return place * points * (meet ? 0.6 : 1);
  }

  // Whether one of the first two columns looks as much like links with the third.
  bool has_other_partner(std::size_t at, const Comparison& first_two) {
    if (!column(2).whole || table_.data.size() < 8) return false;
    const Comparison next = compare(column(at), column(2));
    const bool shares_as_much = next.sharing >= first_two.sharing - 0.15;
    return next.loops == 0 && next.sharing >= 0.5 &&
           (next.one_sided ? shares_as_much || table_.data.size() >= 20
                           : shares_as_much && !first_two.one_sided);
  }

  // A column that never repeats a value may also list each vertex of a path, a tree or a star.
  double index_likeness(std::size_t own, std::size_t other, const Comparison& both) {
    const Column& it = column(own);
    const Column& partner = column(other);
    double likeness = it.index_likeness;
    if (partner.distinct == 1 && partner.whole == it.whole && other < own) likeness = 0;
    if (!it.whole || !partner.whole) {
      likeness *= 1 - std::min(1.0, 2 * both.sharing);
    } else if (both.loops == 0 && both.sharing >= 0.3 && (own == other + 1 || other == own + 1) &&
               !(own + other == 1 && has_other_partner(other, both))) {
      const bool plain_list = topics_.empty() && table_.grid->separator == kBlanks;
      const double ordered = plain_list ? 0 : 0.25;
      likeness *= both.one_sided ? ordered : plain_list ? 0.3 : it.range.min == 0 ? 1 : 0.6;
    }
    if (it.coded && both.sharing == 0) likeness = std::max(likeness, 0.8);
    if (topic(own) == Topic::index)
      likeness = std::max(likeness, it.whole || both.sharing == 0 ? 1.3 : 0.3);
    return likeness;
  }

  const Interpretation& table_;
  std::optional<EndpointColumns> known_ = known_columns(table_.headings);
  std::vector<EndpointColumns> paired_ = paired_columns(table_.headings);
  std::vector<Topic> topics_;
  std::map<std::size_t, Column> columns_;
  std::vector<std::array<std::size_t, 2>> uses_;  // of each word, while two are compared
};

}  // namespace

Column::Column(RowSpan data, std::size_t index) {
  std::array<std::size_t, Cell::name + 1> kinds{};
  std::vector<Word> words;
  std::size_t runs = 0;
  std::size_t rises = 0;
  std::size_t steps = 0;     // by one
  std::size_t restarts = 0;  // as where frames were stacked
  for (const Row& row : data) {
    const Cell before = cells.empty() ? Cell() : cells.back();
    const Cell& cell = cells.emplace_back(row[index]);
    ++kinds[cell.kind];
    if (cell.word != 0) words.push_back(cell.word);
    if (cell == before) continue;
    ++runs;
    if (cell.number < 0 || before.number < 0 || cell.stem() != before.stem()) continue;
    rises += cell.number > before.number ? 1 : 0;
    steps += cell.number == before.number + 1 ? 1 : 0;
    restarts += cell == cells[0] ? 1 : 0;
  }
  if (words.empty()) return;
  std::ranges::sort(words);
  distinct = std::unique(words.begin(), words.end()) - words.begin();
  grouped = runs == distinct;
  const auto [least, most] = std::ranges::minmax(cells, {}, &Cell::number);
  range = {least.number, most.number};
  const Cell& first = cells[0];
  if (range.min >= 0 && all_of(cells, [&](auto& cell) { return cell.stem() == first.stem(); }))
    series = first.stem();

  const std::size_t values = words.size() - kinds[Cell::missing];
  const std::size_t wholes = kinds[Cell::integer] + kinds[Cell::whole_float];
  whole = ratio(wholes, values) >= 0.9;

  // Among fractions, whole numbers are measures too.
  measure_share =
      1 - ratio(kinds[Cell::name] + (10 * kinds[Cell::fraction] > wholes ? 0 : wholes), values);

  const std::size_t moves = cells.size() - 1;
  const bool unique = distinct == cells.size();
  const bool stacked = index == 0 && steps + restarts == moves && 8 * restarts <= moves;
  counts = moves != 0 && (stacked || (unique && ratio(steps, moves) >= 0.75));
  const auto is_code = [&](const Cell& cell) {
    return cell.is_name() && cell.text.size() == std::max<std::size_t>(first.text.size(), 8) &&
           cell.text.find_first_of(" .@") == std::string_view::npos && any_of(cell.text, is_digit);
  };
  coded = unique && moves >= 2 && series.empty() && all_of(cells, is_code);
  // Any few values may rise, or differ, by chance.
  const auto after = [&](std::size_t enough) { return std::min(1.0, ratio(moves, enough)); };
  const double unordered = unique ? 0.5 * after(8) : 0;
  index_likeness = counts ? after(3) : rises == moves ? 0.8 * after(5) : unordered;
}

void rank_ends(Interpretation& table) {
  EndScorer scorer(table);
  const std::vector<EndPair> ranked = scorer.rank();
  table.confidence = Confidence::sure;
  if (ranked.empty()) return;
  const EndPair& best = table.ends = ranked[0];
  const auto rival = std::find_if(ranked.begin() + 1, ranked.end(), [&](const EndPair& other) {
    return best.score - other.score >= kSureLead || !scorer.describes(other, best);
  });
  if (rival != ranked.end()) {
    table.rival = *rival;
    const double lead = best.score - rival->score;
    const bool come_first = best.source == 0 && best.target == 1;
    if (best.named ? lead < kClearLead : !come_first || lead < kSureLead)
      table.confidence = Confidence::likely;
    if (!best.founded || lead < (come_first ? kLeadOfFirstTwo : kClearLead))
      table.confidence = Confidence::unclear;
  }
  const bool is_clear = table.confidence != Confidence::unclear;
  const auto first_two = std::ranges::find(ranked, 1U, &EndPair::right);
  if (first_two == ranked.end() || (is_clear && first_two == ranked.begin()) ||
      !scorer.stand_by_default(*first_two, ranked, is_clear))
    return;
  table.ends = *first_two;
  table.confidence = Confidence::likely;
}

EndPair score_ends(const Interpretation& table, EndpointColumns columns) {
  return EndScorer(table).score(columns);
}

}  // namespace isthmus::io::detail
