// The formats whose rows name a vertex and its neighbours: adjacency lists, and Cytoscape's SIF,
// which puts the kind of the links between them.
#include "formats/parser.hpp"

namespace isthmus::io::detail {
namespace {

class ListParser final : public Parser {
  using Parser::Parser;

  void parse() override { layout_.format == Format::sif ? read_sif() : read_adjacency(); }

  void read_adjacency() {
    CellSplitter splitter(layout_.separator);
    bool first = true;
    for (std::string_view line; next_row(line);) {
      if (std::exchange(first, false) && is_list_heading(line)) continue;
      const std::string_view own = take_list_vertex(line, layout_.after_vertex);
      Vertex u = own.empty() ? kNoVertex : vertex(own);
      if (!splitter.split(line)) fail("a quote is opened and never closed, or text follows it");
      for (const std::string_view cell : std::span(splitter.cells()).first(splitter.width())) {
        if (u == kNoVertex) {
          u = vertex(cell);
        } else if (!cell.empty()) {
          records_.ends.push_back({u, vertex(cell)});
        }
      }
    }
  }

  void read_sif() {
    // In a file with tabs, spaces belong to the names.
    bool tabs = false;
    for (std::string_view text = lines_.ahead();
         !tabs && !(text = skip_comments(text, "#%")).empty();)
      tabs = contains(trim(take_line(text)), '\t');
    const auto take = [&](std::string_view& rest) {
      if (!tabs) return take_word(rest);
      rest = trim(rest);
      const std::string_view cell = rest.substr(0, rest.find('\t'));
      rest.remove_prefix(cell.size());
      return trim(cell);
    };
    records_.has_kinds = true;
    const std::size_t interaction = links_.column("interaction");
    NameTable kinds;
    for (std::string_view line; next_row(line);) {
      line = trim(line);
      if (!tabs && contains(line, '\t')) {
        fail("this row has a tab, and the first rows have none; use tabs in all or in none");
      }
      const Vertex u = vertex(take(line));
      if (line.empty()) continue;
      const std::string_view kind = take(line);
      if (line.empty()) {
        fail(
            "a SIF row has a vertex, a kind of link and its targets, but this one ends after {}; "
            "{} reads two columns",
            shown(kind), option("format", "edgelist"));
      }
      const Vertex kind_number = kinds.intern(kind);
      while (!line.empty()) {
        const Edge arc{u, vertex(take(line))};
        if (options_.repeats != Repeats::keep) keys_.push_back({arc.u, arc.v, kind_number});
        links_.set(interaction, kind);
        links_.add(arc, lines_.number(), Way::usual, kind_number + 1);
      }
    }
  }

  bool next_row(std::string_view& line) {
    while (lines_.next(line)) {
      const std::string_view content = trim(line);
      if (content.empty()) continue;
      if (!contains("#%", content.front())) return true;
      if (nodes_.size() != 0 && content.size() > 1 && !is_blank(content[1]) &&
          reading_.is_first("comment")) {
        reading_.assume("line {} was skipped as a comment; if it is one, put a space after its {}",
                        lines_.number(), content.front());
      }
    }
    return false;
  }

  Vertex vertex(std::string_view name) {
    if (name.empty()) fail("the row's vertex is missing");
    if (contains("([{", name.front()) && name.find_first_of(")]}") == std::string_view::npos) {
      fail("{} opens a bracket, as a piece of a printed tuple or list does; write plain names",
           shown(name));
    }
    return nodes_.refer(decoded(name, line()), line());
  }
};

}  // namespace

const Reader kListReader = read_with<ListParser>;

}  // namespace isthmus::io::detail
