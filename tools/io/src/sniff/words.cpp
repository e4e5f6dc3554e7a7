#include "sniff/words.hpp"

namespace isthmus::io::detail {
namespace {

// ---- The words. Lists are in lower case, between bars.

// The headings of the source and the target, the best first.
constexpr std::string_view kCertainStems =
    "source/target|from/to|src/dst|src/dest|src/tgt|source/destination|source/dest|origin/"
    "destination";
constexpr std::string_view kLikelyStems =
    "origin/dest|source/sink|start/end|tail/head|parent/child|sender/receiver|sender/"
    "recipient|init/term|u/v|i/j";
constexpr std::string_view kStemsOfNouns = "f/t|0/1|1/2|a/b";  // as in "node1"
// What may stand before or after a stem, the best first.
constexpr std::string_view kNouns = "|id|node|nodeid|vertex|vertexid|bus|name|nodename|label";
// Besides the stems, what may tell the two headings of a pair apart.
constexpr std::string_view kOtherParts =
    "a/z|x/y|s/t|o/d|left/right|first/second|one/two|in/out|up/down|hv/lv|begin/end|start/stop|"
    "orig/dest|dep/arr|departure/arrival|local/remote|pre/post|von/nach|fr/to|src/trg|er/ee|or/ee|"
    "er/ed|ing/ed";
constexpr std::string_view kRelatives =
    "parent|manager|reportsto|supervisor|next|previous|predecessor|upstream|downstream";
constexpr std::string_view kDegreeAxes = "longitude/latitude|long/lat|lon/lat|lng/lat";
constexpr std::string_view kPlaneAxes = "easting/northing|x/y";

constexpr std::string_view kIndexWords =
    "id|index|idx|no|nr|num|number|row|rowid|uuid|fid|oid|objectid|eid|edgeid|linkid|pk|seq";
constexpr std::string_view kRecordWords =
    "edge|link|arc|line|cable|pipe|branch|circuit|segment|connection|interaction|relationship|"
    "record|order|purchase|transaction|event|message|call|trip|flight";
// These too may head the names of links, but do not rule out an end.
constexpr std::string_view kLinkNameWords =
    "name|ref|tag|code|serial|asset|fibre|fiber|feeder|wire|span|kabel|leitung";
constexpr std::string_view kMeasureWords =
    "weight|w|wt|length|len|distance|dist|km|miles|cost|price|amount|value|score|rating|stars|"
    "grade|count|quantity|qty|total|frequency|capacity|bandwidth|speed|flow|voltage|kv|diameter|"
    "width|latency|delay|duration|time|timestamp|date|year|month|age|lat|latitude|lon|lng|"
    "longitude|pos|"
    "coord|type|kind|category|class|status|sign|strand|color|colour|layer|relation|predicate|"
    "comment|note|notes|remark|description|port|interface|key";
constexpr std::string_view kThingWords =
    "node|vertex|source|target|from|to|src|dst|origin|destination|bus|site|station|stop|city|town|"
    "airport|country|host|router|device|switch|ip|user|person|friend|follower|member|group|author|"
    "paper|actor|movie|film|character|customer|client|supplier|item|product|company|employee|"
    "manager|student|course|gene|protein|drug|disease|word|tag|page|url|package|dependency|"
    "subject|object|account|entity|ego|alter|neighbor|neighbour|col|column|var";

constexpr std::string_view kYes = "1|true|yes|t|y|1.0|ja|wahr|vrai";
constexpr std::string_view kNo = "0|false|no|f|n|0.0|nein|falsch|faux";
constexpr std::string_view kWorking =
    "active|in service|in_service|in-service|inservice|up|on|ok|operational|operating|enabled|live|"
    "online|connected|existing|in use|built|energized|energised|available|working";
constexpr std::string_view kIdle =
    "inactive|out of service|out_of_service|out-of-service|outofservice|not in service|down|off|"
    "offline|disabled|disconnected|retired|decommissioned|abandoned|disused|removed|deleted|"
    "planned|proposed|under construction|under_construction|failed|faulty|broken|maintenance";
// Open means off for a switch, and on for a pipe.
constexpr std::string_view kSwitchWords =
    "open|opened|closed|shut|on|off|up|down|in|out|nc|enabled|disabled|active|inactive|pass|"
    "fail|oui|non|si|sí|ein|aus|x|✓|✔|✗|✘";
constexpr std::string_view kBothWays =
    "undirected|mutual|bidirectional|bidirected|both|two-way|two_way|two way|twoway|<->|<=>";
constexpr std::string_view kOneWay =
    "directed|one-way|one_way|one way|oneway|unidirectional|forward|->|=>";

constexpr std::string_view kOtherWay = "-1|reverse|reversed|backward|<-|<=";

// Each is tried on the whole heading without its spaces, and on each of its words.
using Question = std::pair<Asks, std::string_view>;
constexpr Question kQuestions[] = {
    {Asks::out_of_service,
     "outofservice|outserv|outage|inactive|disabled|disconnected|retired|decommissioned|abandoned|"
     "removed|deleted|planned|underconstruction|failed|broken|closed|offline|isdown"},
    {Asks::in_service,
     "inservice|inserv|status|active|enabled|operational|inoperation|inuse|online|connected|"
     "energized|available|isup"},
    {Asks::condition,
     "state|condition|stage|lifecycle|service|switch|breaker|valve|open|zustand|schalter"},
    {Asks::how_many,
     "parallel|circuits|multiplicity|cables|numlines|nlines|numlinks|nlinks|count|double|doubled|"
     "duplicated|redundant|redundancy|tracks"},
    {Asks::two_way,
     "undirected|bidirectional|bidirected|bidir|twoway|bothways|mutual|reciprocal|symmetric|"
     "reversible"},
    {Asks::one_way, "directed|oneway|unidirectional"},
    {Asks::direction, "direction|directionality"},
    {Asks::type, "type"}};

constexpr std::string_view kThirdEndWords = "tertiary|third|via|middle|also|tee";

// ---- How they are compared.

constexpr std::size_t kLongestHeading = 64;

// Without what sets its parts apart. A number is no heading.
std::string plain_heading(std::string_view cell) {
  std::string kept = is_number(cell) ? "" : lower_case(cell.substr(0, kLongestHeading));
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

bool all_among(Headings words, const auto&... lists) {
  return std::ranges::all_of(words, [&](auto& word) { return (is_among(word, lists) || ...); });
}

// The place in kNouns of what stands beside a stem in a plain heading, or npos.
std::size_t noun_beside(std::string_view heading, std::string_view stem, bool needs_noun) {
  const auto place = [&](std::string_view noun) {
    if (noun.empty()) return needs_noun ? noun.npos : 0;
    return is_among(noun, kNouns) ? kNouns.find(noun) : noun.npos;
  };
  const std::size_t rest = heading.size() - stem.size();
  return std::min(heading.starts_with(stem) ? place(heading.substr(stem.size())) : heading.npos,
                  heading.ends_with(stem) ? place(heading.substr(0, rest)) : heading.npos);
}

struct Stems {
  std::string_view source;
  std::string_view target;
  std::string_view list;  // that they are from
};

std::vector<Stems> stems_in(std::initializer_list<std::string_view> lists) {
  std::vector<Stems> all;
  for (const std::string_view list : lists) {
    for (std::string_view rest = list; !rest.empty();)
      all.push_back({take_part(rest, '/'), take_part(rest, '|'), list});
  }
  return all;
}

const std::vector<Stems>& end_stems() {
  static const std::vector<Stems> stems = stems_in({kCertainStems, kLikelyStems, kStemsOfNouns});
  return stems;
}

// Finds the column whose heading is that of another, but for one part.
class Relatives {
 public:
  explicit Relatives(Headings header) {
    for (std::size_t at = 0; at < header.size(); ++at)
      columns_.emplace(plain_heading(header[at]), at);
  }

  void find(const std::string& heading, std::vector<std::size_t>& found) const {
    if (const auto column = columns_.find(heading); column != columns_.end())
      found.push_back(column->second);
  }
  void find(const std::string& heading, const Stems& part, std::vector<std::size_t>& found) const {
    for (auto at = heading.find(part.source); at != heading.npos;
         at = heading.find(part.source, at + 1))
      find(std::string(heading).replace(at, part.source.size(), part.target), found);
  }

 private:
  std::map<std::string, std::size_t> columns_;
};

}  // namespace

std::optional<EndpointColumns> known_columns(Headings header) {
  std::vector<std::string> headings(header.size());
  std::ranges::transform(header, headings.begin(), plain_heading);
  const auto column_of = [&](std::string_view stem, bool needs_noun) -> std::size_t {
    const auto noun = [&](auto& heading) { return noun_beside(heading, stem, needs_noun); };
    const auto best = std::ranges::min_element(headings, {}, noun);
    return best == headings.end() || noun(*best) == stem.npos ? stem.npos : best - headings.begin();
  };
  EndpointColumns mixed{header.size(), header.size()};  // such as "source" with "to"
  for (const auto& [source, target, list] : end_stems()) {
    const EndpointColumns ends{column_of(source, list == kStemsOfNouns),
                               column_of(target, list == kStemsOfNouns), list == kCertainStems};
    if (ends.right() < header.size()) return ends;
    if (ends.certain && mixed.source >= header.size()) mixed.source = ends.source;
    if (ends.certain && mixed.target >= header.size()) mixed.target = ends.target;
  }
  return mixed.right() < header.size() ? std::optional(mixed) : std::nullopt;
}

bool is_endpoint_heading(std::string_view cell) {
  const std::string heading = plain_heading(cell);
  return !heading.empty() && std::ranges::any_of(end_stems(), [&](const Stems& stems) {
    const bool needs_noun = stems.list == kStemsOfNouns;
    return noun_beside(heading, stems.source, needs_noun) != heading.npos ||
           noun_beside(heading, stems.target, needs_noun) != heading.npos;
  });
}

std::vector<EndpointColumns> paired_columns(Headings header) {
  constexpr std::size_t kMostPairs = 32;
  static const auto parts = stems_in({kCertainStems, kLikelyStems, kStemsOfNouns, kOtherParts});
  const Relatives relatives(header);
  std::vector<EndpointColumns> pairs;
  for (std::size_t column = 0; column < header.size() && pairs.size() < kMostPairs; ++column) {
    const std::string heading = plain_heading(header[column]);
    if (heading.empty()) continue;
    std::vector<std::size_t> others;
    for (const Stems& part : parts) {
      if (heading != part.source || heading.size() > 2) relatives.find(heading, part, others);
    }
    // As pandas and databases tell two columns of one name apart.
    if (!is_digit(heading.back())) {
      for (const char* suffix : {"1", "2"}) relatives.find(heading + suffix, others);
    }
    // A row that is a vertex, and names another: "site_id" beside "parent_site_id" or "parent_id".
    for (std::string_view rest = kRelatives; !rest.empty();) {
      const std::string relative(take_part(rest, '|'));
      relatives.find(relative + heading, others);
      if (!heading.ends_with("id")) continue;
      for (const char* suffix : {"id", ""}) relatives.find(relative + suffix, others);
    }
    for (const std::size_t other : others) {
      if (other != column) pairs.push_back({column, other});
    }
  }
  return pairs;
}

Topic topic_of(std::string_view heading) {
  const std::vector<std::string> words = words_of(heading);
  if (words.empty()) return is_one_of(heading, {"", "#"}) ? Topic::index : Topic::unknown;
  if (all_among(words, kIndexWords) || words[0] == "unnamed") return Topic::index;
  const bool numbers = is_among(words.back(), kIndexWords) || is_among(words[0], "edge|link");
  if (all_among(words, kIndexWords, kRecordWords)) return numbers ? Topic::index : Topic::things;
  // The last word that we know is the subject: "source type", "weight in kg", "port name".
  for (auto word = words.rbegin(); word != words.rend(); ++word) {
    if (is_among(*word, kMeasureWords)) return Topic::measure;
    if (is_among(*word, kThingWords)) return Topic::things;
  }
  return is_among(words.back(), "id|name") ? Topic::things : Topic::unknown;
}

bool is_id_heading(std::string_view heading) {
  const std::vector<std::string> words = words_of(heading);
  // A frame's index keeps its gaps when rows are filtered out, and is no id for that.
  return !words.empty() && all_among(words, kIndexWords, kRecordWords, kLinkNameWords) &&
         !is_among(words[0], "index|idx|row|seq");
}

bool is_third_of(std::string_view a, std::string_view b, std::string_view other) {
  const auto words = words_of(other);
  const auto source = words_of(a);
  const auto target = words_of(b);
  if (words.empty() || source.empty() || target.empty()) return false;
  const auto is_third = [](const std::string& word) { return is_among(word, kThirdEndWords); };
  if (std::ranges::any_of(words, is_third) || (target[0] == "j" && words[0] == "k")) return true;
  // As in "bus2" beside "bus1", "spare_bus" beside "to_bus", and "from" beside "to1" and "to2".
  const std::string& noun = target.back();
  const bool names_ends = (target.size() == 1 || source.back() == noun) &&
                          !is_among(noun, kIndexWords) && !is_among(noun, "to|name|code");
  if (words == target || (words.back() == noun && names_ends)) return true;
  if (is_among(other, "source|from") && source == target && is_among(noun, "target|to"))
    return true;
  // All three differ in one character.
  const std::size_t at = std::ranges::mismatch(a, b).in1 - a.begin();
  const auto is_like_a = [&](std::string_view it) {
    return it.size() == a.size() && it.starts_with(a.substr(0, at)) &&
           it.ends_with(a.substr(at + 1));
  };
  return a.size() > 2 && at < a.size() && is_like_a(b) && is_like_a(other);
}

bool is_list_heading(std::string_view line) {
  constexpr std::string_view kMarks = "\t;|,: ";
  line = trim(line);
  const std::size_t second = line.find_first_not_of(kMarks, line.find_first_of(kMarks));
  return second != line.npos && is_among(line.substr(second), "neighbors|neighbours|adjacency");
}

std::string column_title(Headings headings, std::size_t column) {
  if (column < headings.size() && !headings[column].empty())
    return "the column " + shown(headings[column]);
  return fmt::format("column {}", column + 1);
}

std::vector<PointColumns> point_columns(Headings header) {
  static const std::vector<Stems> axes = stems_in({kDegreeAxes, kPlaneAxes});
  const Relatives relatives(header);
  std::vector<PointColumns> points;
  for (std::size_t x = 0; x < header.size(); ++x) {
    std::vector<std::size_t> y;
    for (auto axis = axes.begin(); axis != axes.end() && y.empty(); ++axis) {
      relatives.find(plain_heading(header[x]), *axis, y);
      if (!y.empty()) points.push_back({x, y.back(), axis->list == kDegreeAxes});
    }
  }
  if (points.size() != 2) return points;
  const std::vector<std::string> words = words_of(header[points[0].x]);
  const auto is_target = [&](auto& stems) { return std::ranges::count(words, stems.target) != 0; };
  if (std::ranges::any_of(end_stems(), is_target)) std::swap(points[0], points[1]);
  return points;
}

Asks question_in(std::string_view heading) {
  std::vector<std::string> words = words_of(heading);
  std::string whole;
  for (const std::string& word : words) whole += word == "is" && words.size() > 2 ? "" : word;
  words.push_back(whole);
  // "count" alone counts links, but "passenger count" does not.
  if (!is_among(whole, "count|linkcount|edgecount|cablecount|linecount|circuitcount"))
    std::erase(words, "count");
  for (const Question& question : kQuestions) {
    const auto asks = [&](const std::string& word) { return is_among(word, question.second); };
    if (std::ranges::any_of(words, asks)) return question.first;
  }
  return Asks::nothing;
}

Way way_in(Asks asks, std::string_view cell) {
  const bool yes = is_among(cell, kYes);
  if ((asks == Asks::one_way || asks == Asks::two_way) && (yes || is_among(cell, kNo)))
    return yes == (asks == Asks::one_way) ? Way::forward : Way::both;
  if (is_among(cell, kOneWay)) return Way::forward;
  if (asks == Asks::one_way && is_among(cell, kOtherWay)) return Way::backward;
  const bool asked = asks >= Asks::one_way && asks != Asks::type;
  if (!asked && is_among(cell, "both")) return Way::unstated;
  return is_among(cell, kBothWays) ? Way::both : Way::unstated;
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

bool is_rounded(std::string_view cell) {
  const std::size_t mark = cell.find_first_of("Ee");
  if (mark == cell.npos || !is_number(cell) || cell.find_first_of("+.,") == cell.npos) return false;
  // The digits are too few for the power of ten. R writes the id 100000 as 1e+05.
  const auto power = to_unsigned(cell.substr(cell[mark + 1] == '+' ? mark + 2 : mark + 1));
  return power > (mark > 2 ? mark - 2 : 10);
}

HeadingIndex::HeadingIndex(Headings header) {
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

std::optional<EndpointColumns> HeadingIndex::find(const std::string& source,
                                                  const std::string& target) const {
  if (!exact_.contains(source) || !exact_.contains(target)) return std::nullopt;
  return EndpointColumns{exact_.at(source), exact_.at(target)};
}

}  // namespace isthmus::io::detail
