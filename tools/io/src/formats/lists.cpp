// The formats whose rows name a vertex and its neighbours: adjacency lists, and Cytoscape's SIF,
// which puts the kind of the links between them.
#include "formats/nodes.hpp"
#include "limits.hpp"
#include "text/cells.hpp"

namespace isthmus::io::detail {
namespace {

class ListReader {
 public:
  ListReader(Reading& reading, Source& source)
      : reading_(reading), lines_(reading, source, kLongestListLine), nodes_(reading) {}

  Records read_adjacency(const Layout& syntax) && {
    Records records(Format::adjacency_list);
    CellSplitter splitter(syntax.separator);
    bool first = true;
    for (std::string_view line; next_row(line);) {
      if (std::exchange(first, false) && is_list_heading(line)) continue;
      const std::string_view own = take_list_vertex(line, syntax.after_vertex);
      Vertex u = own.empty() ? kNoVertex : vertex(own);
      if (!splitter.split(line)) {
        lines_.fail("a quote is opened and never closed, or text follows it");
      }
      for (const std::string_view cell : std::span(splitter.cells()).first(splitter.width())) {
        if (u == kNoVertex) {
          u = vertex(cell);
        } else if (!cell.empty()) {
          records.ends.push_back({u, vertex(cell)});
        }
      }
    }
    nodes_.finish(records);
    return records;
  }

  Records read_sif() && {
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
    RecordList list(reading_, Format::sif);
    list.records.has_kinds = true;
    const std::size_t interaction = list.column("interaction");
    NameTable kinds;
    DistinctRecords distinct;
    for (std::string_view line; next_row(line);) {
      line = trim(line);
      if (!tabs && contains(line, '\t')) {
        lines_.fail("this row has a tab, and the first rows have none; use tabs in all or in none");
      }
      const Vertex u = vertex(take(line));
      if (line.empty()) continue;
      const std::string_view kind = take(line);
      if (line.empty()) {
        lines_.fail(
            "a SIF row has a vertex, a kind of link and its targets, but this one ends after {}; "
            "{} reads two columns",
            shown(kind), option("format", "edgelist"));
      }
      const Vertex kind_number = kinds.intern(kind);
      while (!line.empty()) {
        const Edge arc{u, vertex(take(line))};
        if (reading_.options().repeats == Repeats::keep || distinct.is_new(arc, kind_number)) {
          list.set(interaction, kind);
          list.add(arc, lines_.number()).identity = kind_number + 1;
        }
      }
    }
    nodes_.finish(list.records);
    return std::move(list).finish();
  }

 private:
  bool next_row(std::string_view& line) {
    while (lines_.next(line)) {
      const std::string_view content = trim(line);
      if (content.empty()) continue;
      if (!contains("#%", content.front())) return true;
      if (nodes_.size() != 0 && content.size() > 1 && !is_blank(content[1]) &&
          !std::exchange(doubted_comment_, true)) {
        reading_.assume("line {} was skipped as a comment; if it is one, put a space after its {}",
                        lines_.number(), content.front());
      }
    }
    return false;
  }

  Vertex vertex(std::string_view name) {
    if (name.empty()) lines_.fail("the row's vertex is missing");
    if (contains("([{", name.front()) && name.find_first_of(")]}") == std::string_view::npos) {
      lines_.fail(
          "{} opens a bracket, as a piece of a printed tuple or list does; write plain names",
          shown(name));
    }
    return nodes_.refer(reading_.decode_name(name, lines_.number(), buffer_), lines_.number());
  }

  Reading& reading_;
  Lines lines_;
  std::string buffer_;
  bool doubted_comment_ = false;
  Nodes nodes_;
};

}  // namespace

Records read_adjacency_list(Reading& reading, Source& source, const Layout& layout) {
  return ListReader(reading, source).read_adjacency(layout);
}

Records read_sif(Reading& reading, Source& source, const Layout&) {
  return ListReader(reading, source).read_sif();
}

}  // namespace isthmus::io::detail
