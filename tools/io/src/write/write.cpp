#include <isthmus/io/write.hpp>

#include "sniff/sniff.hpp"
#include "write/spelling.hpp"

namespace isthmus::io {
namespace detail {
namespace {

class GraphWriter {
 public:
  GraphWriter(const Graph& graph, const Names& names, Format format, const Sink& sink)
      : graph_(graph), names_(names), format_(format), sink_(sink) {}

  std::vector<std::string> write() && {
    if (format_ == Format::binary) {
      write_binary();
    } else if (format_ == Format::metis) {
      write_metis();
    } else if (format_ == Format::matrix_market) {
      write_matrix_market();
    } else {
      write_named();
    }
    return std::move(notes_);
  }

 private:
  template <class... Facts>
  void note(fmt::format_string<Facts...> text, Facts&&... facts) {
    notes_.push_back(fmt::format(text, std::forward<Facts>(facts)...));
  }

  // Formats a batch of chunks in parallel, and passes them on in order.
  template <class Fill>
  void emit(std::size_t size, std::size_t item_bytes, const Fill& fill) {
    constexpr std::size_t kChunkBytes = std::size_t{512} << 10;
    const std::size_t grain = kChunkBytes / item_bytes + 1;
    std::vector<std::string> texts(std::size_t{4} * workers_.count());
    for (std::size_t begin = 0; begin < size; begin += grain * texts.size()) {
      const std::size_t end = std::min(size, begin + grain * texts.size());
      workers_.for_each_chunk(begin, end, grain, [&](const Chunk& chunk) {
        std::string text = std::move(texts[chunk.index]);  // off its neighbours' cache line
        text.clear();
        fill(chunk, text);
        texts[chunk.index] = std::move(text);
      });
      for (std::size_t index = 0; index < chunk_count(end - begin, grain); ++index) {
        if (!texts[index].empty()) sink_(texts[index]);
      }
    }
  }

  // Calls `line(text, u, v, repeats)` for each link from its lower end.
  template <class Line>
  void emit_links(std::size_t line_bytes, const Line& line) {
    const auto offsets = graph_.offsets();
    const auto ends = graph_.link_ends();
    emit(ends.size(), line_bytes, [&](const Chunk& chunk, std::string& text) {
      auto u = static_cast<Vertex>(std::upper_bound(offsets.begin(), offsets.end(), chunk.begin) -
                                   offsets.begin() - 1);
      for (std::size_t at = chunk.begin; at < chunk.end; ++at) {
        while (at == offsets[u + 1]) ++u;
        if (u < ends[at]) line(text, u, ends[at], at != offsets[u] && ends[at - 1] == ends[at]);
      }
    });
  }

  // Calls `line(text, v)` for each vertex.
  template <class Line>
  void emit_vertices(std::size_t line_bytes, const Line& line) {
    emit(graph_.vertex_count(), line_bytes, [&](const Chunk& chunk, std::string& text) {
      for (auto v = static_cast<Vertex>(chunk.begin); v < chunk.end; ++v) line(text, v);
    });
  }

  void write_links(const Spelling& spelling, std::string_view before, std::string_view between,
                   std::string_view after) {
    emit_links(2 * spelling.longest, [&](std::string& text, Vertex u, Vertex v, bool) {
      spelling.append(text += before, u);
      spelling.append(text += between, v);
      text += after;
    });
  }

  void write_named() {
    Spelling spelling(names_, format_, false);
    const bool guarded = is_table(format_) && !names_.numeric() && !reads_back(spelling);
    if (guarded) spelling = Spelling(names_, format_, true);
    if (spelling.changed != 0) {
      note("changed {} that {} cannot hold safely and distinctly",
           counted(spelling.changed, "name"), title());
    }
    if (format_ == Format::graphml) {
      sink_(
          "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
          "  <graph edgedefault=\"undirected\">\n");
      emit_vertices(2 * spelling.longest, [&](std::string& text, Vertex v) {
        spelling.append(text += "    <node id=\"", v);
        text += "\"/>\n";
      });
      write_links(spelling, "    <edge source=\"", "\" target=\"", "\"/>\n");
      sink_("  </graph>\n</graphml>\n");
    } else if (format_ == Format::dot) {
      sink_("graph {\n");
      emit_vertices(2 * spelling.longest, [&](std::string& text, Vertex v) {
        const std::size_t start = text.size();
        spelling.append(text += "  ", v);
        // Graphviz draws a name with its backslashes and entities expanded, so such a one gets a
        // label.
        const bool needs_label = text.find_first_of("\\&", start) != text.npos;
        text += needs_label ? " [label=" + escaped(names_[v], Escape::dot) + "];\n" : ";\n";
      });
      write_links(spelling, "  ", " -- ", ";\n");
      sink_("}\n");
    } else {
      sink_(heading(guarded));
      write_links(spelling, "", separator(), "\n");
      note_isolated_vertices();
      if (format_ == Format::edge_list) note_other_readers(spelling, guarded);
    }
  }

  [[nodiscard]] std::string_view separator() const {
    return format_ == Format::csv ? "," : format_ == Format::tsv ? "\t" : " ";
  }

  // Under a heading, a first row of text cannot be taken for one. Not all readers of edge lists
  // know comments, so these go without where they can.
  [[nodiscard]] std::string heading(bool guarded) const {
    if (format_ != Format::edge_list) return fmt::format("source{}target\n", separator());
    return guarded ? "# source target\n" : "";
  }

  // Tries our own reader on the first rows, and on the later ones that could pass for a header.
  [[nodiscard]] bool reads_back(const Spelling& spelling) const {
    constexpr std::size_t kTrialBytes = std::size_t{512} << 10;
    std::vector<bool> heads(names_.size());
    for (Vertex v = 0; v < names_.size(); ++v) heads[v] = is_endpoint_heading(names_[v]);
    std::string text = heading(false);
    std::vector<Edge> links;
    for (Vertex u = 0; u < graph_.vertex_count(); ++u) {
      for (const Vertex v : graph_.neighbours(u)) {
        if (v < u || (text.size() > kTrialBytes && !(heads[u] && heads[v]))) continue;
        if (text.size() > 2 * kTrialBytes) return false;
        spelling.append(text, u);
        spelling.append(text += separator(), v);
        text += '\n';
        links.push_back({u, v});
      }
    }
    try {
      const LoadedArcs back = parse_arcs(text, "trial");
      const auto same = [&](Edge link, Edge arc) {
        return spelling.name(link.u) == back.names[arc.u] &&
               spelling.name(link.v) == back.names[arc.v];
      };
      return std::equal(links.begin(), links.end(), back.arcs.begin(), back.arcs.end(), same);
    } catch (const InputError&) {
      return false;
    }
  }

  void note_other_readers(const Spelling& spelling, bool guarded) {
    if (spelling.awkward != 0) {
      note(
          "NetworkX and igraph will misread {} with spaces, quotes or other marks in an edge list; "
          "CSV and GraphML keep them",
          counted(spelling.awkward, "name"));
    } else if (guarded) {
      note(
          "the first line is a comment, since the first link could pass for a header; remove it "
          "for igraph");
    }
  }

  void write_metis() {
    const Names ids = numbered_from(1);
    sink_(fmt::format("{} {}\n", graph_.vertex_count(), count_simple_links()));
    const std::size_t row_bytes = 1 + 16 * graph_.edge_count() / (std::size_t{1} + ids.size());
    emit_vertices(row_bytes, [&](std::string& text, Vertex u) {
      Vertex last = kNoVertex;
      for (const Vertex v : graph_.neighbours(u)) {
        if (v == last) continue;
        if (std::exchange(last, v) != kNoVertex) text += ' ';
        ids.append(text, v, Escape::tsv);
      }
      text += '\n';
    });
  }

  void write_matrix_market() {
    const Names ids = numbered_from(1);
    sink_(fmt::format("%%MatrixMarket matrix coordinate pattern symmetric\n{0} {0} {1}\n",
                      graph_.vertex_count(), count_simple_links()));
    emit_links(ids.longest_written(), [&](std::string& text, Vertex u, Vertex v, bool repeats) {
      if (repeats) return;
      ids.append(text, v, Escape::tsv);  // the lower triangle
      ids.append(text += ' ', u, Escape::tsv);
      text += '\n';
    });
  }

  void write_binary() {
    numbered_from(0);
    const auto offsets = graph_.offsets();
    const auto ends = graph_.link_ends();
    std::array<std::uint64_t, 3> header{graph_.vertex_count(), ends.size(), 0};
    header[2] = sizeof header + offsets.size_bytes() + ends.size_bytes();
    for (const auto part : {std::as_bytes(std::span<const std::uint64_t>(header)),
                            as_bytes(offsets), as_bytes(ends)}) {
      constexpr std::size_t kStep = std::size_t{4} << 20;
      const std::string_view bytes(reinterpret_cast<const char*>(part.data()), part.size());
      for (std::size_t at = 0; at < bytes.size(); at += kStep) sink_(bytes.substr(at, kStep));
    }
  }

  Names numbered_from(std::uint64_t first) {
    Names ids = Names::numbered(graph_.vertex_count(), first);
    for (Vertex v = 0; v < names_.size(); ++v) {
      if (names_.numeric() ? names_.number(v) == first + v : names_[v] == ids[v]) continue;
      note("the {} format cannot hold names; the vertices are numbered from {} in their order",
           title(), first);
      break;
    }
    return ids;
  }

  std::uint64_t count_simple_links() {
    std::uint64_t repeated_ends = 0;
    for (Vertex u = 0; graph_.has_parallel_links() && u < graph_.vertex_count(); ++u) {
      const auto row = graph_.neighbours(u);
      for (std::size_t at = 1; at < row.size(); ++at) repeated_ends += row[at - 1] == row[at];
    }
    if (repeated_ends != 0) {
      note("the {} format cannot hold parallel links; left out {}, which may create bridges",
           title(), counted(repeated_ends / 2, "link"));
    }
    return graph_.edge_count() - repeated_ends / 2;
  }

  void note_isolated_vertices() {
    std::uint64_t isolated = 0;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) isolated += graph_.degree(v) == 0 ? 1 : 0;
    if (isolated == 0) return;
    note("the {} format cannot hold isolated vertices; left out {}", title(),
         counted(isolated, "vertex", "vertices"));
  }

  [[nodiscard]] std::string_view title() const { return format_info(format_).title; }

  const Graph& graph_;
  const Names& names_;
  Format format_;
  const Sink& sink_;
  Workers workers_{0, true};
  std::vector<std::string> notes_;
};

}  // namespace
}  // namespace detail

std::vector<std::string> write_graph(const Graph& graph, const Names& names, Format format,
                                     const Sink& sink) {
  const FormatInfo& info = format_info(format);
  if (!info.writable) detail::refuse_argument("{} can be read but not written", info.title);
  if (names.size() != graph.vertex_count())
    detail::refuse_argument("{} names for {} vertices", names.size(), graph.vertex_count());
  return detail::GraphWriter(graph, names, format, sink).write();
}

}  // namespace isthmus::io
