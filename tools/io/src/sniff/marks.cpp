// The marks with which texts say what format they have.
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

std::optional<Format> percent_banner(std::string_view head) {
  head = trim(head);
  if (!take_prefix(head, "%")) return std::nullopt;
  while (head.starts_with('%')) head.remove_prefix(1);
  const std::string_view line = take_line(head);
  if (begins_like(line, "matrixmarket")) return Format::matrix_market;
  if (begins_like(line, "sym|asym|bip ~|$ $")) return Format::konect;
  return std::nullopt;
}

// Each year of PACE has its own word for the problem, so any will do above bare pairs.
bool is_dimacs(std::string_view head) {
  head = skip_comments(head, "c");
  const std::string_view line = take_line(head);
  if (!begins_like(line, "p ~ 9 9")) return false;
  head = skip_comments(head, "c");
  const std::string_view next = take_line(head);
  return begins_like(line, "p sp|edge|edges|col|max|min|asn|tw|td|ocr|cnf|wcnf|hs") ||
         (is_letter(trim(line.substr(1))[0]) &&
          (begins_like(next, "9 9 $") || begins_like(next, "e|a 9 9 $")));
}

// A title may come first, and in a project other sections may.
bool is_pajek(const Sample& sample) {
  return (!sample.lines.empty() && begins_like(sample.lines[0], "*vertices|*network")) ||
         any_of(sample.lines, [](auto line) { return begins_like(line, "*vertices 9"); });
}

// "graph [", perhaps after the keys that writers put before it.
bool is_gml(std::string_view head) {
  for (head = skip_comments(head, "#"); begins_like(head, "creator|version|comment");) {
    take_word(head);
    head = trim(head);
    const std::size_t end =
        head.starts_with('"') ? head.find('"', 1) : head.find_first_of(" \t\r\n");
    head = skip_comments(head.substr(std::min(end, head.size() - 1) + 1), "#");
  }
  return begins_like(head, "graph[~") || begins_like(head, "graph [~");
}

std::optional<Format> xml_format(std::string_view head) {
  head = trim(head);
  const auto tag_at = [&](std::size_t at) {
    return head.substr(at + 1, head.find_first_of(" \t\r\n>", at) - at - 1);
  };
  if (!head.starts_with('<')) return std::nullopt;
  const std::string_view first = tag_at(0);
  if (!begins_like(first,
                   "?xml|!doctype|!--~|graphml|graphml/|gexf|html|table|svg|graph|gxl|osm|kml") &&
      !first.ends_with(":graphml") && !first.ends_with(":gexf") &&
      !contains(head, fmt::format("</{}>", first)))
    return std::nullopt;
  // The root comes after any declarations and comments.
  std::size_t at = 0;
  while (at < head.size() - 1 && !is_letter(head[at + 1]))
    at = head.find('<', head.substr(at).starts_with("<!--") ? head.find("-->", at) : at + 1);
  const std::string_view root = at < head.size() ? tag_at(at) : "";
  return begins_like(root.substr(root.find(':') + 1), "gexf~") ? Format::gexf : Format::graphml;
}

// Goes by the keys of the outermost objects, since attributes may be called anything.
bool is_geojson(std::string_view head) {
  const bool is_list = head.starts_with('[');
  bool is_map = false;
  int depth = is_list ? -1 : 0;
  for (std::size_t at = 0; at < head.size(); ++at) {
    depth += contains("[{", head[at]) ? 1 : contains("]}", head[at]) ? -1 : 0;
    if (head[at] != '"') continue;
    const std::size_t first = ++at;
    while (at < head.size() && head[at] != '"') at += head[at] == '\\' ? 2 : 1;
    if (depth != 1 || at >= head.size()) continue;
    const std::string_view word = head.substr(first, at - first);
    const bool is_key = trim(head.substr(at + 1, 8)).starts_with(':');
    if (is_list && is_one_of(word, {"source", "from"})) return false;
    if (is_key && is_one_of(word, {"nodes", "links", "edges", "elements"})) return false;
    is_map = is_map || is_one_of(word, {"Feature", "FeatureCollection"}) ||
             (!is_list && is_among(word, "features|geometry|geometries|coordinates|objects|arcs"));
  }
  return is_map;
}

// An object, or a list of objects. RFC 8142 puts a record separator before each feature.
std::optional<Format> json_format(std::string_view head) {
  head.remove_prefix(std::min(head.find_first_not_of("\x1E \t\r\n"), head.size()));
  const std::string_view object = trim(head.substr(head.starts_with('[') ? 1 : 0));
  if (!object.starts_with('{')) return std::nullopt;
  if (!begins_like(object.substr(1), "\"~|$") && trim(object.substr(1)) != "}") return std::nullopt;
  return is_geojson(head) ? Format::geojson : Format::json;
}

bool is_dot(std::string_view head) {
  for (head = trim(head); head.starts_with("/*") && contains(head, "*/"); head = trim(head))
    head.remove_prefix(head.find("*/") + 2);
  head = skip_comments(head, "#/");
  const std::size_t brace = head.find('{');
  if (brace == head.npos || head.substr(brace).starts_with("{'")) return false;
  std::string_view opening = trim(head.substr(0, brace));
  if (begins_like(opening, "strict")) take_word(opening);
  const auto quotes = std::ranges::count(opening, '"');
  return quotes == 0
             ? begins_like(opening, "graph|digraph ~|$ $")
             : begins_like(opening, "graph|digraph \"~") && quotes == 2 && opening.ends_with('"');
}

bool is_gfa(const Sample& sample) {
  const auto is_tagged = [](std::string_view line) {
    return line == "H" || (line.size() > 1 && is_letter(line[0]) && is_blank(line[1]));
  };
  const auto tells = [](std::string_view line) {
    if (line[0] == 'H') return begins_like(line, "h vn:z:~");
    if (line[0] != 'S') return line[0] == 'L' && begins_like(line, "l ~ +|- ~ +|-");
    take_word(line);
    take_word(line);
    const std::string_view bases = take_word(line);
    return bases == "*" ||
           (bases.size() > 3 && bases.find_first_not_of("ACGTNacgtn") == bases.npos);
  };
  return all_of(sample.lines, is_tagged) && any_of(sample.lines, tells);
}

}  // namespace

bool begins_like(std::string_view line, std::string_view pattern) {
  for (auto choices = take_word(pattern); !choices.empty(); choices = take_word(pattern)) {
    const std::string_view word = take_word(line);
    const auto fits = [&](std::string_view choice) {
      if (word.empty() || choice == "$") return word.empty() && choice == "$";
      const std::size_t length = choice.find('~');
      return choice == "9" ? is_digits(word)
                           : is_among(word.substr(0, length), choice.substr(0, length));
    };
    while (!fits(take_part(choices, '|'))) {
      if (choices.empty()) return false;
    }
  }
  return true;
}

std::optional<Format> marked_format(const Sample& sample) {
  if (const auto format = percent_banner(sample.text)) return format;
  if (const auto format = xml_format(sample.text)) return format;
  if (is_dimacs(sample.text)) return Format::dimacs;
  if (is_pajek(sample)) return Format::pajek;
  if (is_gml(sample.text)) return Format::gml;
  if (const auto format = json_format(sample.text)) return format;
  if (is_dot(sample.text)) return Format::dot;
  if (is_gfa(sample)) return Format::gfa;
  std::string_view text = sample.text;
  if (is_one_of(take_word(text), {"AdjacencyGraph", "WeightedAdjacencyGraph"}))
    return Format::ligra;
  return std::nullopt;
}

}  // namespace isthmus::io::detail
