// METIS: after the header, line i lists the neighbours of vertex i, with weights if it says so.
#include "formats/parser.hpp"

namespace isthmus::io::detail {
namespace {

struct MetisHeader {
  Vertex vertices = 0;
  std::uint64_t edges = 0;
  std::uint64_t leading_numbers = 0;  // a vertex's size and weights
  bool edge_weights = false;
  std::uint64_t line = 0;
};

// Consecutive rows, parsed by one task.
struct alignas(64) MetisPiece {
  PageArray<Vertex> neighbours;
  std::vector<std::size_t> row_ends;
  std::size_t first_row = 0;
  std::size_t first_end = 0;
  bool has_loops = false;
};

// Returns the start of the next line, or null unless this one is a sound row of plain integers.
const char* scan_metis_row(const char* at, const MetisHeader& header, Vertex*& out) {
  for (std::uint64_t weights = header.leading_numbers;;) {
    while (is_blank(*at)) ++at;
    if (is_line_end(*at)) return weights != 0 ? nullptr : skip_line_end(at);
    std::uint64_t number = 0;
    at = scan_number(at, number);
    if (at == nullptr) return nullptr;
    if (weights != 0) {
      --weights;
      continue;
    }
    if (number - 1 >= header.vertices) return nullptr;
    *out++ = static_cast<Vertex>(number - 1);
    weights = header.edge_weights ? 1 : 0;
  }
}

Scanned scan_metis_piece(std::string_view text, const MetisHeader header, MetisPiece& piece) {
  piece.neighbours.resize(text.size() / 2);
  piece.row_ends.clear();
  Vertex* out = piece.neighbours.data();
  const char* at = text.begin();
  for (const char* next = at; at != text.end() && (next = scan_metis_row(at, header, out));
       at = next)
    piece.row_ends.push_back(out - piece.neighbours.data());
  return {static_cast<std::size_t>(at - text.begin()), piece.row_ends.size()};
}

class MetisParser final : public Parser {
  using Parser::Parser;

  void parse() override {
    read_header();
    rows_.offsets.push_back(0);
    std::vector<MetisPiece> pieces;
    while (!lines_.ahead().empty()) {
      lines_.read_block(
          pieces,
          [&](std::string_view text, MetisPiece& piece) {
            return scan_metis_piece(keeps_weights_ ? "" : text, header_, piece);
          },
          [&](std::span<MetisPiece> scanned) { append(scanned); },
          [&](std::string_view line) { read_row(trim(line)); });
    }
    if (has_loops_) drop_loops();
    const std::uint64_t links = rows_.neighbours.size() / 2;
    // An isolated last vertex is a blank last line, which needs no line end.
    if (row_count() + 1 == header_.vertices && links == header_.edges)
      rows_.offsets.push_back(rows_.neighbours.size());
    check_record_count(header_.line, header_.vertices, row_count(), "vertex", "vertices");
    Records unweighted(Format::metis);
    add_adjacency(reading_.workers(), std::move(rows_), 1, keeps_weights_ ? unweighted : records_);
    refuse_one_sided((keeps_weights_ ? unweighted : records_).ends.span());
    if (keeps_weights_) records_.names = unweighted.names;
    // The format has no loops, so writers that allow them disagree on how to count them.
    if (header_.edges < links || header_.edges - links > records_.dropped_loops)
      check_record_count(header_.line, header_.edges, links, "edge");
  }

  void read_header() {
    std::string_view rest;
    if (!lines_.next_content(rest, "%")) fail("the file ends before the METIS header");
    if (!is_digit(rest.front())) refuse_start("its numbers of vertices and edges");
    header_ = {.vertices = lines_.take_vertex_count(rest),
               .edges = lines_.take_count(rest, "the number of edges"),
               .line = line()};
    const std::uint64_t flags = rest.empty() ? 0 : lines_.take_count(rest, "the weight flags");
    if (flags > 111 || flags % 10 > 1 || flags / 10 % 10 > 1)
      fail("the weight flags should be three binary digits, not {}", flags);
    const std::uint64_t weights =
        rest.empty() ? 1 : lines_.take_count(rest, "the number of weights");
    if (!rest.empty()) fail("the METIS header has more than four numbers");
    header_.leading_numbers =
        flags / 100 + flags / 10 % 10 * std::clamp<std::uint64_t>(weights, 1, kLongestListLine);
    header_.edge_weights = flags % 10 == 1;
    keeps_weights_ = header_.edge_weights && asks_for_attributes(options_);
  }

  [[nodiscard]] std::size_t row_count() const { return rows_.offsets.size() - 1; }

  void append(std::span<MetisPiece> pieces) {
    for (MetisPiece& piece : pieces) {
      piece.first_row = row_count();
      piece.first_end = rows_.neighbours.size();
      rows_.offsets.resize(rows_.offsets.size() + piece.row_ends.size());
      rows_.neighbours.resize(piece.first_end +
                              (piece.row_ends.empty() ? 0 : piece.row_ends.back()));
    }
    reading_.workers().for_each_task(pieces.size(), [&](std::size_t index, unsigned) {
      MetisPiece& piece = pieces[index];
      std::size_t row = piece.first_row;
      std::size_t at = 0;
      bool loops = false;
      for (const std::size_t end : piece.row_ends) {
        for (; at < end; ++at) loops |= piece.neighbours[at] == row;
        rows_.offsets[++row] = piece.first_end + end;
      }
      std::copy_n(piece.neighbours.data(), at, rows_.neighbours.data() + piece.first_end);
      piece.has_loops = loops;
    });
    has_loops_ = has_loops_ || std::ranges::any_of(pieces, &MetisPiece::has_loops);
    // Only blank lines may follow the last vertex.
    for (std::size_t row = header_.vertices; row < row_count(); ++row) {
      if (header_.leading_numbers != 0 || rows_.offsets[row] != rows_.offsets[row + 1])
        refuse_extra_row(line() - (row_count() - 1 - row));
    }
    rows_.offsets.resize(std::min<std::size_t>(row_count(), header_.vertices) + 1);
  }

  [[noreturn]] void refuse_extra_row(std::uint64_t line) const {
    reading_.fail(line,
                  "one row too many: the METIS header declares {}; if this is an edge list, use {}",
                  counted(header_.vertices, "vertex", "vertices"), option("format", "edgelist"));
  }

  void read_row(std::string_view rest) {
    const auto u = static_cast<Vertex>(row_count());
    if (rest.starts_with('%')) return rows_before_comments_.push_back(u);
    if (u == header_.vertices && !rest.empty()) refuse_extra_row(line());
    if (u == header_.vertices) return;
    for (auto left = header_.leading_numbers; left != 0; --left)
      lines_.take_number(rest, "a vertex weight");
    while (!rest.empty()) {
      const Vertex v = lines_.take_vertex(rest, header_.vertices);
      const auto weight = header_.edge_weights ? lines_.take_number(rest, "an edge weight") : "";
      has_loops_ = has_loops_ || v == u;
      rows_.neighbours.push_back(v);
      if (!keeps_weights_ || v <= u) continue;
      // A link has the weight that it is first listed with.
      for (const Way way : {Way::unstated, Way::mirror}) {
        links_.set("weight", weight);
        links_.add(way == Way::mirror ? Edge{v, u} : Edge{u, v}, line(), way);
      }
    }
    rows_.offsets.push_back(rows_.neighbours.size());
  }

  void drop_loops() {
    std::size_t kept = 0;
    for (std::size_t u = 0, at = 0; u < row_count(); ++u) {
      for (; at < rows_.offsets[u + 1]; ++at) {
        if (rows_.neighbours[at] != u) rows_.neighbours[kept++] = rows_.neighbours[at];
      }
      rows_.offsets[u + 1] = kept;
    }
    records_.dropped_loops = rows_.neighbours.size() - kept;
    rows_.neighbours.resize(kept);
  }

  // There are arcs, in sorted order, only if the rows are no graph.
  void refuse_one_sided(std::span<const Edge> arcs) const {
    const auto count = [&](Edge arc) {
      const auto found = std::equal_range(arcs.begin(), arcs.end(), arc);
      return found.second - found.first;
    };
    for (const Edge arc : arcs) {
      if (count(arc) <= count({arc.v, arc.u})) continue;
      const auto comments =
          std::ranges::upper_bound(rows_before_comments_, arc.u) - rows_before_comments_.begin();
      reading_.fail(header_.line + 1 + arc.u + comments,
                    "vertex {0} lists {1}, but vertex {1} does not list {0} in turn", arc.u + 1,
                    arc.v + 1);
    }
  }

  MetisHeader header_;
  bool keeps_weights_ = false;  // as attributes, which is worth leaving the parallel path
  Rows rows_;
  bool has_loops_ = false;
  std::vector<Vertex> rows_before_comments_;
};

}  // namespace

const Reader kMetisReader = read_with<MetisParser>;

}  // namespace isthmus::io::detail
