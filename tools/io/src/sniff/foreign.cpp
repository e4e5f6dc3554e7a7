// Texts that have no reader, and would pass for an edge list or for nothing.
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

struct Foreign {
  bool on_any_line;          // and not only on the first
  std::string_view pattern;  // for begins_like()
  std::string_view name;
  std::string_view advice;
  int source_column = 0;  // from 1, if the advice has a field for two columns side by side
};

constexpr std::string_view kCopyBranches =
    "copy the rows of mpc.branch to a file of their own, and use {}";

constexpr Foreign kForeign[] = {
    {false, "version https://git-lfs~", "a Git LFS pointer",
     "fetch the real file with 'git lfs pull'"},
    {false, "nodedef>~", "GDF", "export GEXF or GraphML"},
    {false, "leda.graph~", "a LEDA graph", "export GraphML"},
    {false, "(tlp", "Tulip's TLP", "export GML"},
    {false, ">>graph6<<~|>>sparse6<<~", "graph6 or sparse6", "write an edge list or GraphML"},
    {false, "33d32945~", "a Steiner tree problem (STP)", "keep its E lines, and use {}", 2},
    {false, "section graph", "a Steiner tree problem (STP)", "keep its E lines, and use {}", 2},
    {false, "\\begin{tab~", "a LaTeX table", "write it as CSV"},
    {false, "dl $|n=~|nr=~|nm=~", "UCINET DL", "export Pajek"},
    {false, "dl n|nr|nm =~", "UCINET DL", "export Pajek"},
    {true, "[junctions]|[pipes]|[reservoirs]|[conduits] $|;~", "an EPANET or SWMM model",
     "copy the rows of its pipes, pumps and valves to a file of their own, and use {}", 2},
    {true, "mpc.~|ppc[~ =~", "a MATPOWER case", kCopyBranches, 1},
    {true, "mpc.branch=~|mpc.bus=~", "a MATPOWER case", kCopyBranches, 1},
    {false, "function mpc~|[basemva~ =~|bus~|$", "a MATPOWER case", kCopyBranches, 1},
};

// Its third line begins with the kind of matrix, and its fourth holds Fortran's formats.
bool is_harwell_boeing(std::span<const std::string_view> lines) {
  return lines.size() > 3 && begins_like(lines[1], "9") && begins_like(lines[2], "~ 9 9 9") &&
         lines[3].starts_with('(') && contains(lower_case(lines[3]), 'i');
}

// "# a" begins the list of a's neighbours, one a line, perhaps with a weight.
bool is_lgl(const Sample& sample, bool named) {
  std::set<std::string_view> owners;
  std::set<std::string_view> neighbours;
  std::string_view owner;
  bool weighted = false;
  for (std::string_view text = sample.text; !text.empty();) {
    std::string_view line = trim(take_line(text));
    if (line.empty() || (text.empty() && !sample.has_all_text)) continue;
    if (line.starts_with('#')) {
      owners.insert(owner = trim(line.substr(1)));
      if (count_words(owner) > 1) return false;
      continue;
    }
    const std::string_view name = take_word(line);
    if (owner.empty() || (name == owner && !named) || holds_separator(name)) return false;
    if (!line.empty() && !is_number(trim(line))) return false;
    neighbours.insert(name);
    weighted = weighted || !line.empty();
  }
  const auto is_neighbour = [&](std::string_view name) { return neighbours.contains(name); };
  return !neighbours.empty() && (named || !weighted || any_of(owners, is_neighbour));
}

// A line for each vertex with its id and label, a lone "#", and then links between those ids.
bool is_tgf(const Sample& sample, bool named) {
  std::string_view text = sample.text;
  if (!named && !contains(text, '#')) return false;
  std::map<std::string_view, std::string_view> labels;
  for (std::string_view line; (line = trim(take_line(text))) != "#";) {
    if (text.empty()) return named && !sample.has_all_text;
    const std::string_view id = take_word(line);
    if (id.starts_with('#') || (!id.empty() && !labels.emplace(id, take_word(line)).second))
      return false;
  }
  const auto is_link = [&](auto row) {
    return row.first != row.second && labels.contains(row.second);
  };
  if (named || share(labels, is_link) >= 0.5) return named;
  bool has_links = false;
  for (; !(text = skip_comments(text, "#%")).empty(); has_links = true) {
    std::string_view line = take_line(text);
    if (text.empty() && !sample.has_all_text) break;
    if (!labels.contains(take_word(line)) || !labels.contains(take_word(line))) return false;
  }
  return has_links;
}

// Whether a line is a printed list or tuple, or begins with a name that is one and would be split.
bool is_bracketed(std::string_view line) {
  line = trim(line);
  const std::size_t open = line.find_first_of("([{");
  if (open == line.npos) return false;
  const std::string_view before = trim(line.substr(0, open));
  std::size_t end = open;
  for (int depth = 0; end < line.size() && (end == open || depth > 0); ++end)
    depth += contains("([{", line[end]) ? 1 : contains(")]}", line[end]) ? -1 : 0;
  const std::string_view group = line.substr(open, end - open);
  const std::string_view rest = line.substr(end);
  const bool ends_line = rest.find_first_not_of(")]},\" ") == rest.npos;

  // As in "a: [b, c]", or a table's cell that lists a vertex's neighbours.
  const std::string_view vertex = before.substr(0, before.find_last_not_of("\t;|,:\" ") + 1);
  if (vertex.size() != open && count_words(vertex) == 1 && !holds_separator(vertex) && ends_line &&
      group.starts_with('[') && group.size() > 1 &&
      (contains(group, ',') || group[1] == '\'' || is_digit(group[1])))
    return true;
  // As in "array([[1, 2]," and "edges = [(1, 2)]".
  const bool is_call = all_of(before, is_letter) && begins_like(group, "([~|({~");
  if (contains(before, '"')) return false;
  if (open != 0 && !is_call && !(before.ends_with('=') && count_words(before) <= 2)) return false;
  if (ends_line) return group.size() == 1 || group.find_first_of(", ") != group.npos;
  if (!contains(group, ',')) return false;
  // Two tuples are two names, unless what separates them is inside them too.
  return rest.size() < 2 || rest[1] != group[0] || contains(group, rest[0]) ||
         (rest[0] == ',' && contains(group, ' '));
}

// "a 2" is followed by a line for each of a's two neighbours, with the link's attributes.
bool is_multiline_adjacency(std::span<const std::string_view> lines) {
  const auto has_attributes = [](std::string_view line) {
    const std::size_t gap = (line = trim(line)).find_first_of(kSeparators);
    return gap != line.npos && trim(line.substr(gap + 1)).starts_with('{') && line.ends_with('}');
  };
  return !contains(lines[0], '{') && is_digit(trim(lines[0]).back()) &&
         any_of(lines, has_attributes);
}

}  // namespace

bool lists_labels(const Sample& sample) {
  std::set<std::string_view> ids;
  return !sample.has_all_text && sample.lines.size() > 1 &&
         none_of(sample.lines, [&](std::string_view line) {
           const std::string_view id = take_word(line);
           return holds_separator(id) || is_number(take_word(line)) || !ids.insert(id).second;
         });
}

void refuse_foreign(const Reading& reading, const Sample& sample) {
  const auto& lines = sample.lines;
  if (lines.empty()) return;
  const auto share_like = [&](std::string_view pattern) {
    return share(lines, [&](std::string_view line) { return begins_like(line, pattern); });
  };
  const auto refuse = [&](std::string_view name, std::string_view advice, const auto&... setting) {
    const Note note = reading.compose(advice, setting...);
    reading.fail(0, "this is {}, which cannot be read; {}", name, note.text);
  };
  for (const Foreign& each : kForeign) {
    if (each.on_any_line ? share_like(each.pattern) > 0 : begins_like(lines[0], each.pattern))
      refuse(each.name, each.advice, option("columns", each.source_column, each.source_column + 1));
  }

  const std::string extension = content_extension(reading.path());
  if (is_one_of(extension, {"g6", "s6"}) && count_words(lines[0]) == 1)
    refuse("graph6 or sparse6", "write an edge list or GraphML");
  if (sample.text.starts_with("IGRAPH ") && contains(lines[0], " --"))
    refuse("igraph's printed summary", "write an edge list or GraphML");
  if (is_harwell_boeing(lines)) refuse("a Harwell-Boeing matrix", "write a Matrix Market file");
  if (is_lgl(sample, extension == "lgl"))
    refuse("LGL", "write NCOL or GraphML, or use {} if it is none", option("format", "edgelist"));
  if (is_tgf(sample, extension == "tgf")) {
    refuse("the Trivial Graph Format (TGF)",
           "export GraphML, or pass over the lines down to the '#' with {}", option("skip-lines"));
  }
  if (is_one_of(trim(lines[0]), {"[", "[]"}) || share(lines, is_bracketed) > 0.5) {
    reading.fail(
        0,
        "the rows are in brackets, like printed Python lists or tuples or JSON arrays; write "
        "one link a row, with a tab between two names that are tuples");
  }
  if (is_multiline_adjacency(lines))
    refuse("a multiline adjacency list", "use write_adjlist or write_edgelist in NetworkX");
  if (lines.size() > 3 && share_like("a|c|e|n|p|t|v") == 1 && share_like("v|n 9") > 0 &&
      share_like("e|a 9 9") > 0) {
    refuse("gSpan or DIMACS without its 'p' line, with a one-letter tag on each line",
           "keep only the lines of the links, and use {}", option("columns", 2, 3));
  }
  const std::string_view rule = lines.size() > 1 && is_rule(lines[1]) ? lines[1] : "";
  if (rule.find_first_of("|+") != rule.npos && !contains(rule, '='))
    refuse("a Markdown or printed table with ruled lines", "write it as CSV");
}

}  // namespace isthmus::io::detail
