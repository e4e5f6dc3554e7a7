#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

std::string first_line(std::string_view text, std::string_view comment_marks) {
  text = skip_comments(text, comment_marks);
  return lower_case(trim(take_line(text)));
}

std::optional<Format> percent_banner(std::string_view head) {
  const std::string line = first_line(head, "");
  std::string_view rest = line;
  if (!rest.starts_with('%')) return std::nullopt;
  while (rest.starts_with('%')) rest.remove_prefix(1);
  const std::string_view word = take_word(rest);
  if (word == "matrixmarket") return Format::matrix_market;
  if (!is_one_of(word, {"sym", "asym", "bip"})) return std::nullopt;
  take_word(rest);
  return rest.empty() ? std::optional(Format::konect) : std::nullopt;
}

// Each year of PACE has its own word for the problem, so any will do above bare pairs.
bool is_dimacs(std::string_view head) {
  head = skip_comments(head, "c");
  const std::string line = lower_case(trim(take_line(head)));
  std::string_view rest = line;
  if (take_word(rest) != "p") return false;
  const std::string_view problem = take_word(rest);
  if (!take_integers(rest, 2)) return false;
  if (is_one_of(problem, {"sp", "edge", "edges", "col", "max", "min", "asn", "tw", "td", "ocr",
                          "cnf", "wcnf", "hs"})) {
    return true;
  }
  const std::string next = first_line(head, "c");
  std::string_view pair = next;
  if (pair.starts_with("e ") || pair.starts_with("a ")) take_word(pair);
  return is_letter(problem.front()) && take_integers(pair, 2) && pair.empty();
}

// A title may come first, and in a project other sections may.
bool is_pajek(const Sample& sample) {
  for (std::string_view line : sample.lines) {
    const bool first = line.data() == sample.lines[0].data();
    if (!trim(line).starts_with('*')) continue;
    const std::string section = lower_case(take_word(line));
    if (section == "*vertices" && (first || is_digits(take_word(line)))) return true;
    if (section == "*network" && first) return true;
  }
  return false;
}

// "graph [", perhaps after the keys that writers put before it.
bool is_gml(std::string_view head) {
  for (head = skip_comments(head, "#"); !head.empty(); head = skip_comments(head, "#")) {
    if (lower_case(head.substr(0, 5)) == "graph") return trim(head.substr(5)).starts_with('[');
    if (!is_one_of(lower_case(take_word(head)), {"creator", "version", "comment"})) break;
    head = trim(head);
    if (head.starts_with('"')) {
      head.remove_prefix(std::min(head.find('"', 1), head.size() - 1) + 1);
    } else {
      take_word(head);
    }
  }
  return false;
}

bool is_xml(std::string_view head) {
  head = trim(head);
  if (!head.starts_with('<')) return false;
  const std::string_view typed = head.substr(1, head.find_first_of(" \t\r\n>") - 1);
  const std::string tag = lower_case(typed);
  return tag == "?xml" || tag == "!doctype" || tag.starts_with("!--") ||
         tag.ends_with(":graphml") || tag.ends_with(":gexf") ||
         is_one_of(tag, {"graphml", "graphml/", "gexf", "html", "table", "svg", "graph", "gxl",
                         "osm", "kml"}) ||
         contains(head, "</" + std::string(typed) + '>');
}

Format xml_format(std::string_view head) {
  for (auto at = head.find('<'); at != std::string_view::npos; at = head.find('<', at + 1)) {
    const std::string_view rest = head.substr(at + 1);
    if (rest.starts_with("!--")) at = std::min(head.find("-->", at), head.size() - 1);
    if (rest.empty() || !is_letter(rest.front())) continue;
    const std::string root = lower_case(rest.substr(0, rest.find_first_of(" \t\r\n/>")));
    return root == "gexf" || root.ends_with(":gexf") ? Format::gexf : Format::graphml;
  }
  return Format::graphml;
}

// RFC 8142 puts a record separator before each feature.
std::string_view skip_record_marks(std::string_view head) {
  return head.substr(std::min(head.find_first_not_of("\x1E \t\r\n"), head.size()));
}

// Goes by the keys of the outermost objects, since attributes may be called anything.
bool is_geojson(std::string_view head) {
  const bool is_list = skip_record_marks(head).starts_with('[');
  bool is_map = false;
  int depth = is_list ? -1 : 0;
  for (std::size_t at = 0; at < head.size(); ++at) {
    depth += contains("[{", head[at]) ? 1 : contains("]}", head[at]) ? -1 : 0;
    if (head[at] != '"') continue;
    const std::size_t first = ++at;
    while (at < head.size() && head[at] != '"') at += head[at] == '\\' ? 2 : 1;
    if (depth != 1 || at >= head.size()) continue;
    const std::string_view word = head.substr(first, at - first);
    if (is_one_of(word, {"source", "from"})
            ? is_list
            : is_one_of(word, {"nodes", "links", "edges", "elements"}) &&
                  trim(head.substr(at + 1, 8)).starts_with(':'))
      return false;
    is_map = is_map || is_one_of(word, {"Feature", "FeatureCollection"}) ||
             (!is_list && is_one_of(word, {"features", "geometry", "geometries", "coordinates",
                                           "objects", "arcs"}));
  }
  return is_map;
}

bool is_dot(std::string_view head) {
  for (head = trim(head); head.starts_with("/*") && contains(head, "*/"); head = trim(head)) {
    head.remove_prefix(head.find("*/") + 2);
  }
  head = skip_comments(head, "#/");
  const std::size_t brace = head.find('{');
  if (brace == std::string_view::npos || head.substr(brace).starts_with("{'")) return false;
  const std::string opening = lower_case(head.substr(0, brace));
  std::string_view rest = opening;
  std::string_view word = take_word(rest);
  if (word == "strict") word = take_word(rest);
  rest = trim(rest);
  const auto quotes = std::count(rest.begin(), rest.end(), '"');
  const bool one_name = quotes == 0 ? std::none_of(rest.begin(), rest.end(), is_space)
                                    : quotes == 2 && rest.front() == '"' && rest.back() == '"';
  return is_one_of(word, {"graph", "digraph"}) && one_name;
}

// An object, or a list of objects.
bool is_json(std::string_view head) {
  head = skip_record_marks(head);
  if (head.starts_with('[')) head = trim(head.substr(1));
  if (!head.starts_with('{')) return false;
  head = trim(head.substr(1));
  return head.empty() || head.front() == '"' || head == "}";
}

bool is_gfa(const Sample& sample) {
  bool telling = false;
  const auto fits = [&](std::string_view line) {
    if (line.size() == 1 ? line != "H" : !is_blank(line[1]) || !is_letter(line[0])) return false;
    const std::string_view type = take_word(line);
    const std::string_view first = take_word(line);
    const std::string_view second = take_word(line);
    const bool bases =
        !second.empty() && second.find_first_not_of("ACGTNacgtn") == std::string_view::npos;
    take_word(line);
    const auto is_strand = [](std::string_view word) { return word == "+" || word == "-"; };
    telling = telling || (type == "H" && first.starts_with("VN:Z:")) ||
              (type == "S" && (second == "*" || (bases && second.size() > 3))) ||
              (type == "L" && is_strand(second) && is_strand(take_word(line)));
    return true;
  };
  return std::all_of(sample.lines.begin(), sample.lines.end(), fits) &&
         (sample.cut_line.size() < 2 || fits(sample.cut_line)) && telling;
}

}  // namespace

std::optional<Format> marked_format(const Sample& sample) {
  std::string_view text = sample.text;
  if (const auto format = percent_banner(text)) return format;
  if (is_xml(text)) return xml_format(text);
  if (is_dimacs(text)) return Format::dimacs;
  if (is_pajek(sample)) return Format::pajek;
  if (is_gml(text)) return Format::gml;
  if (is_json(text)) return is_geojson(text) ? Format::geojson : Format::json;
  if (is_dot(text)) return Format::dot;
  if (is_gfa(sample)) return Format::gfa;
  if (is_one_of(take_word(text), {"AdjacencyGraph", "WeightedAdjacencyGraph"})) {
    return Format::ligra;
  }
  return std::nullopt;
}

}  // namespace isthmus::io::detail
