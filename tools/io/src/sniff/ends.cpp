// The two end columns draw on one set of names, and their headings often form a pair. An index
// never repeats a value, and a measure holds fractions, dates or a few small numbers. Each such
// observation adds points to a pair of columns or takes some away.
#include <cmath>

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kMostCandidates = 16;  // columns that are tried with each other

class EndScorer {
 public:
  EndScorer(const Grid& grid, GridRows data, std::span<const std::string> headings)
      : grid_(grid),
        data_(data),
        headings_(headings),
        known_(known_columns(headings)),
        paired_(paired_columns(headings)),
        comparer_(grid) {
    for (const GridRow& row : data) width_ = std::max(width_, row.cells.size());
    if (data.empty() || grid.separator() != kBlanks) width_ = std::max(width_, headings.size());
  }

  EndRanking rank() {
    std::vector<ScoredEnds> scored;
    for (const EndpointColumns pair : candidates()) scored.push_back(score(pair));
    if (scored.empty()) return {};
    // Stable, so that ties go to the left.
    std::stable_sort(scored.begin(), scored.end(),
                     [](auto& a, auto& b) { return a.score > b.score; });
    EndRanking ranking{scored[0]};
    for (const ScoredEnds& other : std::span(scored).subspan(1)) {
      if (ranking.best.score - other.score < kSureLead &&
          describes(other.columns, ranking.best.columns))
        continue;
      ranking.rival = other;
      break;
    }
    const auto first_two = std::find_if(scored.begin(), scored.end(),
                                        [](auto& ends) { return is_same(ends.columns, {}); });
    if (first_two == scored.end() || (ranking.is_clear() && ranking.takes_first_two()))
      return ranking;
    return stand_by_default(*first_two, ranking, scored)
               ? EndRanking{.best = *first_two, .by_default = true}
               : ranking;
  }

  ScoredEnds score(EndpointColumns pair) {
    ScoredEnds ends{pair};
    const double names = heading_points(ends.columns);
    const std::size_t left = std::min(pair.source, pair.target);
    const std::size_t right = std::max(pair.source, pair.target);
    const Column& a = column(left);
    const Column& b = column(right);
    const Comparison both = comparer_.compare(a, b);
    const bool measures = a.measure_share + b.measure_share > 0.5;
    // Names such as "1.10" and "1,024" look like fractions, but behave like names.
    const double relief = measures && both.loops == 0 && both.sharing >= 0.5 ? -kMeasure : 0;
    ends.named = names != 0 && (!measures || ends.columns.certain) && topic(left) != Topic::measure;
    ends.sharing = both.sharing;
    const double shared = sharing_points(a, b, both) * (measures ? 0.3 : 1) *
                          (right == left + 1 || !a.whole ? 1 : 0.7);
    ends.score = names + relief + place_points(left, right) + shared + column_points(left) +
                 column_points(right) + index_points(left, right, both) * (ends.named ? 0.3 : 1) +
                 contrast_points(a, b) + row_points(both, names != 0);
    ends.founded =
        names != 0 || (measures ? both.sharing > 0 : shared >= 1 || is_first_possible(left, right));
    if (topic(left) == Topic::measure && is_coordinate(left)) ends.founded = false;
    return ends;
  }

 private:
  const Column& column(std::size_t index) {
    auto found = columns_.find(index);
    if (found == columns_.end()) found = columns_.emplace(index, Column(grid_, data_, index)).first;
    return found->second;
  }

  // One of "x1,y1,x2,y2" or "from_x,from_y,to_x,to_y".
  [[nodiscard]] bool is_coordinate(std::size_t index) const {
    return points_.size() >= 2 &&
           std::any_of(points_.begin(), points_.end(),
                       [&](PointColumns point) { return point.x == index || point.y == index; });
  }

  Topic topic(std::size_t index) {
    if (index >= headings_.size()) return Topic::unknown;
    if (!topics_.contains(index))
      topics_[index] = is_coordinate(index) ? Topic::measure : topic_of(headings_[index]);
    return topics_[index];
  }

  std::vector<EndpointColumns> candidates() {
    constexpr std::size_t kMostInspected = 256;
    std::vector<std::size_t> columns;
    for (std::size_t index = 0;
         index < std::min(width_, kMostInspected) && columns.size() < kMostCandidates; ++index) {
      if (index < 4 || (column(index).measure_share < 0.5 && column(index).distinct > 1))
        columns.push_back(index);
    }
    std::vector<EndpointColumns> pairs;
    const auto add = [&](EndpointColumns pair) {
      const auto same = [&](EndpointColumns other) { return is_same(pair, other); };
      if (std::max(pair.source, pair.target) < width_ &&
          std::none_of(pairs.begin(), pairs.end(), same)) {
        pairs.push_back(pair);
      }
    };
    if (known_) add(*known_);
    std::for_each(paired_.begin(), paired_.end(), add);
    for (std::size_t first = 0; first < columns.size(); ++first) {
      for (const std::size_t second : std::span(columns).subspan(first + 1))
        add({columns[first], second});
    }
    return pairs;
  }

  static bool is_same(EndpointColumns a, EndpointColumns b) {
    return std::minmax(a.source, a.target) == std::minmax(b.source, b.target);
  }

  double heading_points(EndpointColumns& pair) const {
    if (known_ && is_same(*known_, pair)) {
      pair.certain = known_->certain;
      return known_->certain ? kCertainNames : kKnownNames;
    }
    const auto same = [&](EndpointColumns other) { return is_same(pair, other); };
    return std::any_of(paired_.begin(), paired_.end(), same) ? kPairedNames : 0;
  }

  // Whether a column is no end, whatever the others hold.
  bool is_ruled_out(std::size_t index) {
    return topic(index) == Topic::index || topic(index) == Topic::measure ||
           column(index).measure_share > 0.5 || column(index).distinct == 0;
  }

  // Nearly all lists begin with their ends, so two kinds keep them on little evidence: a two-mode
  // list, which shares no names, and a short one whose weights happen to look like its vertices.
  bool stand_by_default(const ScoredEnds& first_two, const EndRanking& ranking,
                        std::span<const ScoredEnds> all) {
    if (is_ruled_out(0) || is_ruled_out(1)) return false;
    const Column& first = column(0);
    const bool numbers_rows = first.coded || first.index_likeness > 0.7;
    if (!numbers_rows && first.whole && column(1).whole && first_two.sharing > 0 &&
        comparer_.compare(first, column(1)).loops == 0) {
      return !ranking.best.named && ranking.best.score - first_two.score < kLeadOverWeightedList;
    }
    const auto beats = [&](const ScoredEnds& other) {
      return &other != &first_two && other.founded &&
             other.score > first_two.score - kLeadOfFirstTwo;
    };
    const bool two_kinds =
        topic(0) == Topic::things && topic(1) == Topic::things && topic(2) != Topic::things;
    return !ranking.is_clear() && (!numbers_rows || two_kinds) &&
           std::none_of(all.begin(), all.end(), beats);
  }

  // Also passes over a bare count from 0, which is how pandas numbers rows.
  bool is_first_possible(std::size_t left, std::size_t right) {
    for (std::size_t index = 0; index < right; ++index) {
      const bool pandas = headings_.empty() && column(index).counts && column(index).least == 0;
      if (index != left && !is_ruled_out(index) && !pandas) return false;
    }
    return true;
  }

  double place_points(std::size_t left, std::size_t right) {
    if (right == 1) return kFirstTwo;
    if (right > kMostCandidates) return right == left + 1 ? kSideBySide : 0;
    for (std::size_t index = 0; index < right; ++index) {
      if (index != left && !is_ruled_out(index)) return right == left + 1 ? kSideBySide : 0;
    }
    return kFirstAfterIndex;
  }

  double column_points(std::size_t index) {
    return kMeasure * column(index).measure_share +
           (topic(index) == Topic::measure ? kMeasureHeading : 0) +
           (topic(index) == Topic::things ? kThingHeading : 0);
  }

  static double sharing_points(const Column& a, const Column& b, const Comparison& both) {
    const double by_design = kSharedNames * std::sqrt(both.sharing);
    if (!a.whole || !b.whole) return by_design;
    // Links seldom join a vertex to itself, but unrelated numbers meet in a row now and then.
    const bool meet_by_chance =
        both.loops >= 2 && 3 * static_cast<double>(both.loops) >= both.chance_loops;
    const double avoid = both.loops == 0 ? std::min(kNoChanceLoops, both.chance_loops / 2) : 0;
    const double by_chance = kSharedSmallNumbers * both.sharing;
    return std::lerp(by_design, by_chance, std::sqrt(both.density)) * (meet_by_chance ? 0.6 : 1) +
           avoid;
  }

  double row_points(const Comparison& both, bool named) const {
    if (both.rows >= 3 && both.loops == both.rows) return kCopies;
    if (both.rows == 0 && !data_.empty() && !named) return kCopies;
    const std::size_t gaps = named ? both.half_rows : data_.size() - both.rows;
    // A few gaps are errors to be reported, not a reason to take other columns.
    return kLoops * ratio(both.loops, both.rows + 6) +
           kGaps * std::max(0.0, 2 * ratio(gaps, data_.size()) - 1);
  }

  // Whether one of the first two columns looks as much like links with the third.
  bool has_other_partner(std::size_t index, const Comparison& first_two) {
    if (!column(2).whole || data_.size() < 8) return false;
    const Comparison next = comparer_.compare(column(index), column(2));
    const bool shares_as_much = next.sharing >= first_two.sharing - 0.15;
    if (next.loops != 0 || next.sharing < 0.5) return false;
    return next.one_sided ? shares_as_much || data_.size() >= 20
                          : shares_as_much && !first_two.one_sided;
  }

  // A column that never repeats a value may also list each vertex of a path, a tree or a star.
  double index_points(std::size_t left, std::size_t right, const Comparison& both) {
    double worst = 0;
    for (const auto& [own, other] : {std::pair(left, right), std::pair(right, left)}) {
      const Column& it = column(own);
      const Column& partner = column(other);
      double likeness = it.index_likeness;
      if (partner.distinct == 1 && partner.whole == it.whole && other < own) likeness = 0;
      if (!it.whole || !partner.whole) {
        likeness *= 1 - std::min(1.0, 2 * both.sharing);
      } else if (both.loops == 0 && both.sharing >= 0.3 && right == left + 1 &&
                 !(right == 1 && has_other_partner(other, both))) {
        const bool plain_list = headings_.empty() && grid_.separator() == kBlanks;
        likeness *= both.one_sided  ? (plain_list ? 0 : 0.25)
                    : plain_list    ? 0.3
                    : it.least == 0 ? 1
                                    : 0.6;
      }
      if (it.coded && both.sharing == 0) likeness = std::max(likeness, 0.8);
      if (topic(own) == Topic::index)
        likeness = std::max(likeness, it.whole || both.sharing == 0 ? 1.3 : 0.3);
      worst = std::max(worst, likeness);
    }
    return kIndex * worst;
  }

  static double contrast_points(const Column& a, const Column& b) {
    double points = a.whole != b.whole || a.floats != b.floats ? kUnlikeKinds : 0;
    if (!a.series.empty() && a.series == b.series) points += kOneSeries;
    const Column& few = a.distinct < b.distinct ? a : b;
    const double variety = ratio(std::max(a.distinct, b.distinct), few.distinct);
    // The start of a sorted list has few sources.
    const bool sorted = &few == &a && a.grouped;
    if (variety > 1)
      points += kUnequalVariety * std::min(1.0, std::log2(variety) / 3) * (sorted ? 0.2 : 1);
    return points;
  }

  // Whether the cells of `other` follow from the vertices in `ends`, as their names or places do.
  bool describes(EndpointColumns other, EndpointColumns ends) {
    const auto [left, right] = std::minmax(ends.source, ends.target);
    const auto [first, second] = std::minmax(other.source, other.target);
    const std::array<std::size_t, 2> from{left, right};
    const std::array<std::size_t, 2> to{first, second};
    if (right == first || left == second) return false;
    constexpr Word kUnseen = kNoVertex;
    std::vector<Word> image(grid_.word_count(), kUnseen);
    std::array<bool, 2> confirmed{from[0] == to[0], from[1] == to[1]};
    for (std::size_t side = 0; side < 2; ++side) {
      const Column& vertices = column(from[side]);
      const Column& values = column(to[side]);
      for (std::size_t row = 0; row < data_.size(); ++row) {
        const Word before = std::exchange(image[vertices.words[row]], values.words[row]);
        if (before == kUnseen) continue;
        if (before != values.words[row]) return false;
        confirmed[side] = true;
      }
    }
    return confirmed[1] && (confirmed[0] || from[1] != to[1]);
  }

  const Grid& grid_;
  GridRows data_;
  std::span<const std::string> headings_;
  std::optional<EndpointColumns> known_;
  std::vector<EndpointColumns> paired_;
  std::vector<PointColumns> points_ = point_columns(headings_);
  std::size_t width_ = 0;
  std::map<std::size_t, Column> columns_;
  std::map<std::size_t, Topic> topics_;
  ColumnComparer comparer_;
};

}  // namespace

bool EndRanking::is_clear() const {
  if (!rival) return true;
  return best.founded &&
         best.score - rival->score >= (takes_first_two() ? kLeadOfFirstTwo : kClearLead);
}

bool EndRanking::is_beyond_doubt() const {
  if (!rival) return !by_default;
  const double lead = best.score - rival->score;
  return best.named ? lead >= kClearLead : takes_first_two() && lead >= kSureLead;
}

EndRanking rank_ends(const Grid& grid, GridRows data, std::span<const std::string> headings) {
  return EndScorer(grid, data, headings).rank();
}

ScoredEnds score_ends(const Grid& grid, GridRows data, std::span<const std::string> headings,
                      EndpointColumns columns) {
  return EndScorer(grid, data, headings).score(columns);
}

}  // namespace isthmus::io::detail
