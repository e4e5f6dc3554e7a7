#include "sniff/words.hpp"

#include <fmt/format.h>

#include "sniff/vocabulary.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kLongestHeading = 64;

std::string letters_and_digits(std::string_view cell) {
  std::string kept = lower_case(cell.substr(0, kLongestHeading));
  std::erase_if(kept, [](char c) { return contains(" _-.:#", c); });
  return kept;
}

// In lower case, without digits: "in", "service" for "InService2".
std::vector<std::string> words_of(std::string_view heading) {
  heading = heading.substr(0, kLongestHeading);
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : heading) {
    const bool hump = before >= 'a' && c < 'a';
    if (is_letter(c) && (!is_letter(before) || hump)) words.emplace_back();
    if (is_letter(c)) words.back() += static_cast<char>(c | 0x20);
    before = c;
  }
  return words;
}

struct Match {
  std::size_t stem;
  std::size_t noun;
  std::size_t end;  // 0 for the source
};

std::vector<Match> matches_of(std::string_view cell) {
  std::vector<Match> matches;
  if (is_number(cell)) return matches;
  const std::string heading = letters_and_digits(cell);
  const std::string_view text = heading;
  for (std::size_t stem = 0; stem < kStems.size(); ++stem) {
    for (std::size_t end = 0; end < 2; ++end) {
      const std::string_view word = kStems[stem][end];
      const bool before = text.starts_with(word);
      const bool after = text.ends_with(word);
      if (!before && !after) continue;
      for (std::size_t noun = stem < kStandAloneStems ? 0 : 1; noun < kNouns.size(); ++noun) {
        if ((before && text.substr(word.size()) == kNouns[noun]) ||
            (after && text.substr(0, text.size() - word.size()) == kNouns[noun])) {
          matches.push_back({stem, noun, end});
        }
      }
    }
  }
  return matches;
}

}  // namespace

std::optional<EndpointColumns> known_columns(std::span<const std::string> header) {
  // For each stem and end, the best noun and its column.
  using Found = std::optional<std::pair<std::size_t, std::size_t>>;
  std::array<std::array<Found, 2>, kStems.size()> found;
  for (std::size_t column = 0; column < header.size(); ++column) {
    for (const Match match : matches_of(header[column])) {
      Found& best = found[match.stem][match.end];
      if (!best || match.noun < best->first) best = {match.noun, column};
    }
  }
  for (std::size_t stem = 0; stem < kStems.size(); ++stem) {
    const auto& [source, target] = found[stem];
    if (source && target) return {{source->second, target->second, stem < kCertainStems}};
  }
  // Such as "source" with "to".
  for (std::size_t first = 0; first < kCertainStems; ++first) {
    for (std::size_t second = 0; second < kCertainStems; ++second) {
      const Found& source = found[first][0];
      const Found& target = found[second][1];
      if (source && target) return {{source->second, target->second, false}};
    }
  }
  return std::nullopt;
}

bool is_endpoint_heading(std::string_view cell) { return !matches_of(cell).empty(); }

std::vector<EndpointColumns> paired_columns(std::span<const std::string> header) {
  constexpr std::size_t kMostPairs = 32;
  std::vector<std::string> headings;
  std::multimap<std::string, std::size_t> columns;
  for (const std::string& cell : header) {
    headings.push_back(is_number(cell) ? "" : letters_and_digits(cell));
    if (!headings.back().empty()) columns.emplace(headings.back(), headings.size() - 1);
  }
  std::vector<EndpointColumns> pairs;
  for (std::size_t column = 0; column < header.size() && pairs.size() < kMostPairs; ++column) {
    const std::string& heading = headings[column];
    const auto pair_with = [&](const std::string& other) {
      const auto found = columns.lower_bound(other);
      if (found != columns.end() && found->first == other && found->second != column) {
        pairs.push_back({column, found->second});
      }
    };
    const auto swap_part = [&](const std::array<std::string_view, 2>& part) {
      if (heading == part[0] && heading.size() <= 2) return;
      for (auto at = heading.find(part[0]); at != heading.npos;
           at = heading.find(part[0], at + 1)) {
        pair_with(std::string(heading).replace(at, part[0].size(), part[1]));
      }
    };
    std::for_each(kStems.begin(), kStems.end(), swap_part);
    std::for_each(kOtherParts.begin(), kOtherParts.end(), swap_part);
    if (heading.empty()) continue;
    // As pandas and databases tell two columns of one name apart.
    if (!is_digit(heading.back())) {
      for (const char* suffix : {"1", "2"}) pair_with(heading + suffix);
    }
    // A row that is a vertex, and names another.
    const std::size_t own = heading == "id" || heading.ends_with("id") ? heading.size() - 2 : 0;
    for (const std::string_view relative : kRelatives) {
      for (const std::string& rest : {heading, heading.substr(own), std::string()}) {
        if (rest == heading || heading.ends_with("id")) pair_with(std::string(relative) + rest);
      }
    }
  }
  return pairs;
}

Topic topic_of(std::string_view heading) {
  const std::vector<std::string> words = words_of(heading);
  if (words.empty()) return is_one_of(heading, {"", "#"}) ? Topic::index : Topic::unknown;
  const auto all_among = [&](std::string_view first, std::string_view second) {
    return std::all_of(words.begin(), words.end(), [&](const std::string& word) {
      return is_among(word, first) || is_among(word, second);
    });
  };
  if (all_among(kIndexWords, kIndexWords) || words[0] == "unnamed") return Topic::index;
  if (all_among(kIndexWords, kRecordWords)) {
    return is_among(words.back(), kIndexWords) || is_among(words[0], "edge|link") ? Topic::index
                                                                                  : Topic::things;
  }
  // The last word that we know is the subject: "source type", "weight in kg", "port name".
  for (auto word = words.rbegin(); word != words.rend(); ++word) {
    if (is_among(*word, kMeasureWords)) return Topic::measure;
    if (is_among(*word, kThingWords)) return Topic::things;
  }
  return is_among(words.back(), "id|name") ? Topic::things : Topic::unknown;
}

bool is_id_heading(std::string_view heading) {
  const std::vector<std::string> words = words_of(heading);
  const auto fits = [](const std::string& word) {
    return is_among(word, kIndexWords) || is_among(word, kRecordWords) ||
           is_among(word, "name|ref|tag|code");
  };
  // A frame's index keeps its gaps when rows are filtered out, and is no id for that.
  return !words.empty() && std::all_of(words.begin(), words.end(), fits) &&
         !is_among(words[0], "index|idx|row|seq");
}

bool is_third_of(std::string_view a, std::string_view b, std::string_view other) {
  if (other.empty() || a.empty() || b.empty()) return false;
  const std::vector<std::string> words = words_of(other);
  const auto is_third = [](const std::string& word) { return is_among(word, kThirdEndWords); };
  if (std::any_of(words.begin(), words.end(), is_third) ||
      (is_among(b, "j") && is_among(other, "k")))
    return true;
  if (other.starts_with(b) && is_digits(letters_and_digits(other.substr(b.size())))) return true;
  const auto before = static_cast<std::size_t>(
      std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin());
  return a.size() > 2 && a.size() == b.size() && a.size() == other.size() && before < a.size() &&
         other.starts_with(a.substr(0, before)) && b.ends_with(a.substr(before + 1)) &&
         other.ends_with(a.substr(before + 1));
}

bool is_list_heading(std::string_view line) {
  constexpr std::string_view kMarks = "\t;|,: ";
  line = trim(line);
  const std::size_t second = line.find_first_not_of(kMarks, line.find_first_of(kMarks));
  return second != std::string_view::npos &&
         is_one_of(lower_case(line.substr(second, 16)), {"neighbors", "neighbours", "adjacency"});
}

std::string column_title(std::span<const std::string> headings, std::size_t column) {
  if (column < headings.size() && !headings[column].empty())
    return "the column " + shown(headings[column]);
  return fmt::format("column {}", column + 1);
}

std::vector<PointColumns> point_columns(std::span<const std::string> header) {
  std::map<std::string, std::size_t> columns;
  for (std::size_t at = 0; at < header.size(); ++at)
    columns.emplace(letters_and_digits(header[at]), at);
  std::vector<PointColumns> points;
  for (std::size_t x = 0; x < header.size(); ++x) {
    const std::string heading = letters_and_digits(header[x]);
    for (const auto& [across, up] : kAxes) {
      const std::size_t at =
          heading.ends_with(across) ? heading.size() - across.size() : heading.find(across);
      const auto y = at == heading.npos
                         ? columns.end()
                         : columns.find(std::string(heading).replace(at, across.size(), up));
      if (y == columns.end()) continue;
      points.push_back({x, y->second, up.starts_with("lat")});
      break;
    }
  }
  const auto is_target = [&](const auto& stems) {
    const std::vector<std::string> words = words_of(header[points[0].x]);
    return std::find(words.begin(), words.end(), stems[1]) != words.end();
  };
  if (points.size() == 2 && std::any_of(kStems.begin(), kStems.end(), is_target))
    std::swap(points[0], points[1]);
  return points;
}

Asks question_in(std::string_view heading) {
  std::vector<std::string> words = words_of(heading);
  std::string whole;
  for (const std::string& word : words) whole += word == "is" && words.size() > 2 ? "" : word;
  words.push_back(whole);
  for (const auto& [asks, headings] : kQuestions) {
    // "count" alone counts links, but "passenger count" does not.
    const auto matches = [&, choices = headings](const std::string& word) {
      return is_among(word, choices) &&
             (word != "count" ||
              is_among(whole, "count|linkcount|edgecount|cablecount|linecount|circuitcount"));
    };
    if (std::any_of(words.begin(), words.end(), matches)) return asks;
  }
  return Asks::nothing;
}

Way way_in(Asks asks, std::string_view cell) {
  if (asks == Asks::one_way || asks == Asks::two_way) {
    const bool yes = is_among(cell, kYes);
    if (yes || is_among(cell, kNo))
      return yes == (asks == Asks::one_way) ? Way::forward : Way::both;
  }
  if (is_among(cell, kOneWay)) return Way::forward;
  const bool asked = asks >= Asks::one_way && asks != Asks::type;
  if (asks == Asks::one_way && is_among(cell, kOtherWay)) return Way::backward;
  return is_among(cell, kBothWays) && (asked || !is_among(cell, "both")) ? Way::both
                                                                         : Way::unstated;
}

bool is_idle(Asks asks, std::string_view cell) {
  if (asks == Asks::in_service) return !is_among(cell, kYes) && !is_among(cell, kWorking);
  if (asks == Asks::out_of_service)
    return !is_among(cell, kNo) && !is_among(cell, "nan|null|na|none");
  return is_among(cell, kIdle) || is_among(cell, "closed");
}

bool is_doubled(std::string_view cell) {
  return is_number(cell) ? to_double(cell) > 1 : is_among(cell, kYes);
}

bool is_switch_word(std::string_view cell) {
  return is_among(cell, kYes) || is_among(cell, kNo) || is_among(cell, kSwitchWords);
}

bool is_total(std::string_view cell) { return is_one_of(cell, {"Total", "TOTAL", "Totals"}); }

bool is_type_word(std::string_view cell) { return is_among(cell, kTypeWords); }

bool is_rounded(std::string_view cell) {
  const std::size_t sign = cell.find('+');
  // The digits after the point are too few for the power of ten.
  return sign != cell.npos && sign > 3 && is_number(cell) &&
         to_unsigned(cell.substr(sign + 1)) > sign - 3;
}

HeadingIndex::HeadingIndex(std::span<const std::string> header) {
  for (std::size_t column = 0; column < header.size(); ++column) {
    exact_.emplace(header[column], column);
    lower_.emplace(lower_case(trim(header[column])), column);
  }
}

std::optional<std::size_t> HeadingIndex::find(std::string_view name) const {
  if (const auto position = to_unsigned(name); position > 0) return *position - 1;
  if (const auto found = exact_.find(name); found != exact_.end()) return found->second;
  const auto found = lower_.find(lower_case(trim(name)));
  return found != lower_.end() ? std::optional(found->second) : std::nullopt;
}

}  // namespace isthmus::io::detail
