// METIS: after the header, line i lists the neighbours of vertex i, with weights if it says so.
#include "formats/formats.hpp"
#include "limits.hpp"

namespace isthmus::io::detail {
namespace {

struct MetisHeader {
  Vertex vertices = 0;
  std::uint64_t edges = 0;
  std::uint64_t leading_numbers = 0;  // a vertex's size and weights
  bool edge_weights = false;
  std::uint64_t line = 0;
};

MetisHeader read_metis_header(Lines& lines) {
  std::string_view line;
  if (!lines.next_content(line, "%")) lines.fail("the file ends before the METIS header");
  if (!is_digit(line.front())) {
    lines.fail(
        "a METIS file must begin with its numbers of vertices and edges; if this is "
        "another format, use {}",
        option("format"));
  }
  MetisHeader header{.vertices = lines.take_vertex_count(line),
                     .edges = lines.take_count(line, "the number of edges"),
                     .line = lines.number()};
  const std::uint64_t flags = line.empty() ? 0 : lines.take_count(line, "the weight flags");
  if (flags > 111 || flags % 10 > 1 || flags / 10 % 10 > 1) {
    lines.fail("the weight flags should be three binary digits, not {}", flags);
  }
  const std::uint64_t weights = line.empty() ? 1 : lines.take_count(line, "the number of weights");
  if (!line.empty()) lines.fail("the METIS header has more than four numbers");
  header.leading_numbers =
      flags / 100 + flags / 10 % 10 * std::clamp<std::uint64_t>(weights, 1, kLongestListLine);
  header.edge_weights = flags % 10 == 1;
  return header;
}

// Consecutive rows, parsed by one task.
struct MetisPiece {
  std::string_view text;
  std::vector<Vertex> neighbours;
  std::vector<std::size_t> row_ends;
  std::size_t parsed_bytes = 0;
  std::size_t first_row = 0;
  std::size_t first_end = 0;
  bool has_loops = false;
};

// Returns the start of the next line, or null unless this one is a sound row of plain integers.
const char* scan_metis_row(const char* at, const MetisHeader& header, Vertex*& out) {
  for (std::uint64_t weights = header.leading_numbers;;) {
    while (is_blank(*at)) ++at;
    if (is_line_end(*at)) {
      return weights != 0 ? nullptr : at + (at[0] == '\r' && at[1] == '\n' ? 2 : 1);
    }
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

void scan_metis_piece(MetisPiece& shared, const MetisHeader header) {
  MetisPiece piece = std::move(shared);  // off its neighbours' cache lines
  piece.neighbours.resize(std::max(piece.neighbours.size(), piece.text.size() / 2));
  piece.row_ends.clear();
  Vertex* out = piece.neighbours.data();
  const char* at = piece.text.data();
  while (at != piece.text.data() + piece.text.size()) {
    const char* const next = scan_metis_row(at, header, out);
    if (next == nullptr) break;
    piece.row_ends.push_back(static_cast<std::size_t>(out - piece.neighbours.data()));
    at = next;
  }
  piece.parsed_bytes = static_cast<std::size_t>(at - piece.text.data());
  shared = std::move(piece);
}

class MetisReader {
 public:
  MetisReader(Reading& reading, Source& source)
      : reading_(reading),
        lines_(reading, source, kLongestListLine),
        header_(read_metis_header(lines_)) {}

  Records read() {
    rows_.offsets.push_back(0);
    while (!lines_.ahead().empty()) {
      read_usual_rows();
      std::string_view line;
      while (!lines_.at_end_of_block() && lines_.next(line)) read_row(trim(line));
    }
    if (has_loops_) drop_loops();
    const std::uint64_t links = rows_.neighbours.size() / 2;
    // An isolated last vertex is a blank last line, which needs no line end.
    if (row_count() + 1 == header_.vertices && links == header_.edges) {
      rows_.offsets.push_back(rows_.neighbours.size());
    }
    check_record_count(lines_, header_.line, header_.vertices, row_count(), "vertex", "vertices");
    records_.names = Names::numbered(header_.vertices, 1);
    add_adjacency(reading_.workers(), std::move(rows_), records_);
    refuse_one_sided();
    // The format has no loops, so writers that allow them disagree on how to count them.
    if (header_.edges < links || header_.edges - links > records_.dropped_loops) {
      check_record_count(lines_, header_.line, header_.edges, links, "edge");
    }
    return std::move(records_);
  }

 private:
  [[nodiscard]] std::size_t row_count() const { return rows_.offsets.size() - 1; }

  // Parses the block in parallel, up to its first piece that holds anything else.
  void read_usual_rows() {
    std::size_t count = 0;
    for (std::string_view text = lines_.ahead(); !text.empty(); ++count) {
      const char* const begin = text.data();
      text.remove_prefix(std::min(text.size(), kPieceBytes));
      take_line(text);
      if (count == pieces_.size()) pieces_.emplace_back();
      pieces_[count].text = {begin, text.data()};
    }
    Workers& workers = reading_.workers();
    workers.for_each_task(
        count, [&](std::size_t index, unsigned) { scan_metis_piece(pieces_[index], header_); });

    std::size_t rows = row_count();
    std::size_t ends = rows_.neighbours.size();
    std::size_t taken = 0;
    while (taken < count && rows + pieces_[taken].row_ends.size() <= header_.vertices) {
      MetisPiece& piece = pieces_[taken++];
      piece.first_row = std::exchange(rows, rows + piece.row_ends.size());
      piece.first_end =
          std::exchange(ends, ends + (piece.row_ends.empty() ? 0 : piece.row_ends.back()));
      lines_.advance(piece.parsed_bytes, piece.row_ends.size());
      if (piece.parsed_bytes != piece.text.size()) break;
    }
    rows_.offsets.resize(rows + 1);
    rows_.neighbours.resize(ends);
    workers.for_each_task(taken, [&](std::size_t index, unsigned) { append(pieces_[index]); });
    for (std::size_t index = 0; index < taken; ++index) has_loops_ |= pieces_[index].has_loops;
  }

  void append(MetisPiece& piece) const {
    std::size_t row = piece.first_row;
    std::size_t at = 0;
    bool loops = false;
    for (const std::size_t end : piece.row_ends) {
      for (; at < end; ++at) loops |= piece.neighbours[at] == row;
      rows_.offsets[++row] = piece.first_end + end;
    }
    std::copy_n(piece.neighbours.data(), at, rows_.neighbours.data() + piece.first_end);
    piece.has_loops = loops;
  }

  void read_row(std::string_view line) {
    if (line.starts_with('%')) return rows_before_comments_.push_back(row_count());
    if (row_count() == header_.vertices) {
      if (line.empty()) return;
      lines_.fail(
          "one row too many: the METIS header declares {}; if this is an edge list, use "
          "{}",
          counted(header_.vertices, "vertex", "vertices"), option("format", "edgelist"));
    }
    for (std::uint64_t index = 0; index < header_.leading_numbers; ++index) {
      lines_.skip_number(line, "a vertex weight");
    }
    while (!line.empty()) {
      const Vertex v = lines_.take_vertex(line, header_.vertices);
      if (header_.edge_weights) lines_.skip_number(line, "an edge weight");
      has_loops_ |= v == row_count();
      rows_.neighbours.push_back(v);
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
  void refuse_one_sided() const {
    const std::span<const Edge> arcs = records_.ends.span();
    const auto count = [&](Edge arc) {
      const auto found = std::equal_range(arcs.begin(), arcs.end(), arc);
      return found.second - found.first;
    };
    for (const Edge arc : arcs) {
      if (count(arc) <= count({arc.v, arc.u})) continue;
      const auto comments =
          std::upper_bound(rows_before_comments_.begin(), rows_before_comments_.end(), arc.u) -
          rows_before_comments_.begin();
      reading_.fail(header_.line + 1 + arc.u + comments,
                    "vertex {0} lists {1}, but vertex {1} does not list {0} in turn", arc.u + 1,
                    arc.v + 1);
    }
  }

  Reading& reading_;
  Lines lines_;
  MetisHeader header_;
  std::vector<MetisPiece> pieces_;
  Rows rows_;
  bool has_loops_ = false;
  std::vector<std::size_t> rows_before_comments_;
  Records records_{Format::metis};
};

}  // namespace

Records read_metis(Reading& reading, Source& source, const Layout&) {
  return MetisReader(reading, source).read();
}

}  // namespace isthmus::io::detail
