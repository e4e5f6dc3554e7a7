// Texts that have no reader, and would pass for an edge list or for nothing.
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

struct Opening {
  std::string_view start;
  std::string_view verdict;
};

// Of the first line that is no comment, in lower case.
constexpr std::array<Opening, 9> kTextOpenings{{
    {"version https://git-lfs",
     "this is a Git LFS pointer; fetch the real file with 'git lfs pull'"},
    {"nodedef>", "this is GDF, which cannot be read; export GEXF or GraphML"},
    {"leda.graph", "this is a LEDA graph, which cannot be read; export GraphML"},
    {"(tlp ", "this is Tulip's TLP, which cannot be read; export GML"},
    {">>graph6<<", "this is graph6, which cannot be read; write an edge list or GraphML"},
    {">>sparse6<<", "this is sparse6, which cannot be read; write an edge list or GraphML"},
    {"33d32945",
     "this is a Steiner tree problem (STP), which cannot be read; keep the two ids of each E line"},
    {"section graph",
     "this is a Steiner tree problem (STP), which cannot be read; keep the two ids of each E line"},
    {"\\begin{tab", "this is a LaTeX table, which cannot be read; write it as CSV"},
}};

template <class Holds>
bool any_line(const Sample& sample, const Holds& holds) {
  return std::any_of(sample.lines.begin(), sample.lines.end(),
                     [&](std::string_view line) { return holds(trim(line)); });
}

bool is_ucinet(std::string_view first) {
  if (take_word(first) != "dl") return false;
  first = trim(first);
  return first.empty() || (first.starts_with('n') && contains(first, '='));
}

bool is_epanet(const Sample& sample) {
  return skip_comments(sample.text, ";").starts_with('[') &&
         any_line(sample, [](std::string_view line) {
           return is_one_of(lower_case(take_word(line)),
                            {"[junctions]", "[pipes]", "[reservoirs]", "[conduits]"});
         });
}

bool is_matpower(const Sample& sample) {
  return any_line(sample, [](std::string_view line) {
    return contains(line, '=') &&
           (line.starts_with("function mpc") || line.starts_with("function [baseMVA") ||
            line.starts_with("mpc.") || line.starts_with("ppc["));
  });
}

// Its third line begins with the kind of matrix, and its fourth holds Fortran's formats.
bool is_harwell_boeing(const Sample& sample) {
  return sample.lines.size() > 3 && count_words(sample.lines[2]) >= 4 &&
         is_letter(sample.lines[2][0]) && sample.lines[3].starts_with('(') &&
         contains(lower_case(sample.lines[3]), 'i') && is_digit(trim(sample.lines[1])[0]);
}

// "# a" begins the list of a's neighbours, one a line, perhaps with a weight.
bool is_lgl(const Sample& sample, bool named) {
  std::string_view text = trim(sample.text);
  std::set<std::string_view> owners;
  std::set<std::string_view> neighbours;
  std::string_view owner;
  bool weighted = false;
  while (!text.empty()) {
    std::string_view line = trim(take_line(text));
    if (line.empty() || (text.empty() && !sample.whole_text)) continue;
    const bool begins = line.starts_with('#');
    const std::string_view name = take_word(line = line.substr(begins ? 1 : 0));
    const std::string_view weight = take_word(line);
    if (!line.empty() || (!weight.empty() && (begins || !is_number(weight)))) return false;
    if (begins) {
      owners.insert(owner = name);
    } else {
      if (owner.empty() || (name == owner && !named) || holds_separator(name)) return false;
      neighbours.insert(name);
      weighted = weighted || !weight.empty();
    }
  }
  const auto is_neighbour = [&](std::string_view name) { return neighbours.contains(name); };
  return !neighbours.empty() &&
         (named || !weighted || std::any_of(owners.begin(), owners.end(), is_neighbour));
}

// A line for each vertex with its id and label, a lone "#", and then the links.
bool is_tgf(const Sample& sample, bool named) {
  std::string_view text = sample.text;
  if (!named && !contains(text, '#')) return false;
  std::set<std::string_view> ids;
  std::vector<std::pair<std::string_view, std::string_view>> labelled;
  for (std::string_view line; (line = trim(take_line(text))) != "#";) {
    if (text.empty()) return named && !sample.whole_text;
    if (line.empty()) continue;
    const std::string_view id = take_word(line);
    if (id.starts_with('#') || !ids.insert(id).second) return false;
    labelled.emplace_back(id, take_word(line));
  }
  if (named) return true;
  const auto is_link = [&](auto row) {
    return row.first != row.second && ids.contains(row.second);
  };
  if (2 * static_cast<std::size_t>(std::count_if(labelled.begin(), labelled.end(), is_link)) >=
      ids.size()) {
    return false;
  }
  text = skip_comments(text, "#%");
  const bool has_links = !text.empty();
  for (int count = 0; count < 400 && !text.empty(); ++count, text = skip_comments(text, "#%")) {
    std::string_view line = take_line(text);
    if (text.empty() && !sample.whole_text) break;
    if (!ids.contains(take_word(line)) || !ids.contains(take_word(line))) return false;
  }
  return has_links;
}

// Whether a line is a printed list or tuple, or begins with a name that is one and would be split.
bool is_bracketed(std::string_view line) {
  line = trim(line);
  // As in "array([[1, 2]," and "edges = [(1, 2)]".
  const std::size_t open = line.find_first_of("([{");
  if (open == std::string_view::npos) return false;
  const std::string_view before = trim(line.substr(0, open));
  const bool call = std::all_of(before.begin(), before.end(), is_letter) &&
                    (line.substr(open).starts_with("([") || line.substr(open).starts_with("({"));
  // As in "a: [b, c]", or a table's cell that lists a vertex's neighbours.
  if (open > 1 && line[open] == '[' && (line.ends_with(']') || line.ends_with("]\""))) {
    const std::string_view vertex =
        line.substr(0, line.find_last_not_of("\t;|,:\" ", open - 1) + 1);
    if (vertex.size() != open && count_words(vertex) == 1 && !holds_separator(vertex) &&
        (contains(line.substr(open), ',') || line[open + 1] == '\'' || is_digit(line[open + 1]))) {
      return true;
    }
  }
  if (contains(before, '"')) return false;
  if (open != 0 && !call && !(before.ends_with('=') && count_words(before) <= 2)) return false;
  std::size_t end = open;
  for (int depth = 0; end < line.size() && (end == open || depth > 0); ++end) {
    depth += contains("([{", line[end]) ? 1 : contains(")]}", line[end]) ? -1 : 0;
  }
  const std::string_view group = line.substr(open, end - open);
  const std::string_view rest = line.substr(end);
  if (rest.find_first_not_of(")]}, ") == std::string_view::npos) {
    return group.size() == 1 || group.find_first_of(", ") != std::string_view::npos;
  }
  if (!contains(group, ',')) return false;
  const bool paired = rest.size() > 1 && rest[1] == group[0];
  if (!paired) return true;
  return contains(group, ' ') ? !contains("\t;|", rest[0])
                              : rest[0] == ',' && contains(rest.substr(1), "),(");
}

bool is_printed_list(const Sample& sample) {
  if (sample.lines.empty()) return is_bracketed(sample.cut_line);
  if (is_one_of(trim(sample.lines[0]), {"[", "[]"})) return true;
  const auto count = std::count_if(sample.lines.begin(), sample.lines.end(), is_bracketed);
  return 2 * static_cast<std::size_t>(count) > sample.lines.size();
}

// "a 2" is followed by a line for each of a's two neighbours, with the link's attributes.
bool is_multiline_adjacency(const Sample& sample) {
  if (sample.lines.empty() || contains(sample.lines[0], '{') ||
      !is_digit(trim(sample.lines[0]).back())) {
    return false;
  }
  return any_line(sample, [](std::string_view line) {
    const std::size_t brace = line.find('{');
    if (brace == 0 || brace == std::string_view::npos || !line.ends_with('}')) return false;
    const std::string_view name = trim(line.substr(0, brace - 1));
    return count_words(name) == 1 && !holds_separator(name) &&
           contains(kSeparators, line[brace - 1]);
  });
}

// As in "v 1 label" and "e 1 2".
bool has_tagged_lines(const Sample& sample) {
  const auto has_tag = [&](std::string_view tags, int numbers) {
    return any_line(sample, [&](std::string_view line) {
      return contains(tags, take_word(line)) && is_digits(take_word(line)) &&
             (numbers == 1 || is_digits(take_word(line)));
    });
  };
  const auto is_untagged = [](std::string_view line) {
    const std::string_view tag = take_word(line);
    return tag.size() != 1 || !contains("acenptv", tag);
  };
  return sample.lines.size() > 3 && !any_line(sample, is_untagged) && has_tag("vn", 1) &&
         has_tag("ea", 2);
}

bool is_markdown_rule(std::string_view line) {
  return contains(line, "--") && line.find_first_of("|+") != std::string_view::npos &&
         line.find_first_not_of("|+-: ") == std::string_view::npos;
}

}  // namespace

bool lists_labels(const Sample& sample) {
  std::set<std::string_view> ids;
  return !sample.whole_text && sample.lines.size() > 1 &&
         !any_line(sample, [&](std::string_view line) {
           const std::string_view id = take_word(line);
           return holds_separator(id) || is_number(take_word(line)) || !ids.insert(id).second;
         });
}

void refuse_foreign(const Reading& reading, const Sample& sample) {
  const std::string extension = content_extension(reading.path());
  const std::string first =
      lower_case(trim(sample.lines.empty() ? sample.cut_line : sample.lines[0]));
  const auto refuse_if = [&](bool holds, std::string_view verdict, const auto&... settings) {
    if (holds) reading.fail(0, "{}", reading.compose(verdict, settings...).text);
  };
  for (const auto& [start, verdict] : kTextOpenings) refuse_if(first.starts_with(start), verdict);
  refuse_if(is_one_of(extension, {"g6", "s6"}) && count_words(first) == 1,
            "this is graph6 or sparse6, which cannot be read; write an edge list or GraphML");
  refuse_if(sample.text.starts_with("IGRAPH ") && contains(first, " --"),
            "this is igraph's printed summary; write an edge list or GraphML");
  refuse_if(is_ucinet(first), "this is UCINET DL, which cannot be read; export Pajek");
  refuse_if(is_epanet(sample),
            "this is an EPANET or SWMM model, which cannot be read; copy the rows of its pipes, "
            "pumps and valves to a file of their own, and use {}",
            option("columns", 2, 3));
  refuse_if(is_matpower(sample),
            "this is a MATPOWER case, which cannot be read; copy the rows of mpc.branch to a file "
            "of their own, and use {}",
            option("columns", 1, 2));
  refuse_if(is_harwell_boeing(sample),
            "this is a Harwell-Boeing matrix, which cannot be read; write a Matrix Market file");
  refuse_if(
      is_lgl(sample, extension == "lgl"),
      "this is LGL, which cannot be read; write NCOL or GraphML. If it is an edge list, use {}",
      option("format", "edgelist"));
  refuse_if(is_tgf(sample, extension == "tgf"),
            "this is the Trivial Graph Format (TGF), which cannot be read; export GraphML, or pass "
            "over the lines down to the '#' with {}",
            option("skip-lines"));
  refuse_if(is_printed_list(sample),
            "the rows are in brackets, like printed Python lists or tuples or JSON arrays; write "
            "one link a row, with a tab between two names that are tuples");
  refuse_if(is_multiline_adjacency(sample),
            "this is a multiline adjacency list, which cannot be read; use write_adjlist or "
            "write_edgelist in NetworkX");
  refuse_if(
      has_tagged_lines(sample),
      "each line begins with a one-letter tag, as in DIMACS without its 'p' line or in gSpan; "
      "keep only the lines of the links, and use {}",
      option("columns", 2, 3));
  refuse_if(sample.lines.size() > 1 && is_markdown_rule(sample.lines[1]),
            "this is a Markdown or printed table with ruled lines; write it as CSV");
}

}  // namespace isthmus::io::detail
