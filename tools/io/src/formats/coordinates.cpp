// The formats that declare their sizes and then list one pair of ids, counted from 1, on each line:
// Matrix Market, DIMACS and KONECT.
#include "formats/formats.hpp"
#include "limits.hpp"

namespace isthmus::io::detail {
namespace {

struct Shape {
  Vertex rows = 0;
  Vertex columns = 0;
  bool two_sided = false;  // rows and columns are different vertices
  std::uint64_t entries = 0;
  std::uint64_t line = 0;  // that declares all this

  [[nodiscard]] std::uint64_t vertices() const {
    return std::uint64_t{rows} + (two_sided ? columns : 0);
  }
};

// The numbers after the ids are attributes, but only an option is worth leaving the parallel path.
class Entries {
 public:
  Entries(Lines& lines, std::vector<std::string_view> names)
      : lines_(lines), names_(std::move(names)) {
    if (asks_for_attributes(lines.reading().options()))
      list_.emplace(lines.reading(), Format::edge_list);
  }

  void read(const PairSyntax& syntax, FunctionRef<void(const PairBatch&)> on_batch,
            FunctionRef<void(std::string_view)> on_line) {
    if (!list_) return read_pairs(lines_, syntax, on_batch, on_line);
    for (std::string_view line; lines_.next(line);) on_line(line);
  }

  void describe(std::string_view rest) {
    for (std::size_t at = 0; list_ && at < names_.size() && !trim(rest).empty(); ++at)
      list_->set(names_[at], take_word(rest));
    if (list_) list_->add({}, lines_.number());
  }

  // Without ends.
  Records finish() && { return list_ ? std::move(*list_).finish() : Records(); }

 private:
  Lines& lines_;
  std::vector<std::string_view> names_;
  std::optional<RecordList> list_;
};

// `entry_of(line)` gives the part of an unusual line that holds its ids, or nothing to skip it.
Records read_entries(Lines& lines, const Shape& shape, PairSyntax syntax, Entries entries,
                     FunctionRef<std::optional<std::string_view>(std::string_view)> entry_of) {
  Reading& reading = lines.reading();
  check_declared(reading, shape.line, shape.vertices(), std::min(shape.entries, kMostVertices));
  const Vertex first_column = shape.two_sided ? shape.rows : 0;
  syntax.least = 1;
  syntax.most = {shape.rows, shape.columns};
  EdgeList ends;
  entries.read(
      syntax,
      [&](const PairBatch& batch) {
        ends.append(reading.workers(), batch, {Vertex{0} - 1, first_column - 1});
      },
      [&](std::string_view line) {
        line = trim(line);
        if (line.empty() || contains(syntax.comment_marks, line.front())) return;
        auto entry = entry_of(line);
        if (!entry) return;
        const Vertex row = lines.take_vertex(*entry, shape.rows);
        ends.push_back({row, first_column + lines.take_vertex(*entry, shape.columns)});
        entries.describe(*entry);
      });
  Records records = std::move(entries).finish();
  records.ends = std::move(ends);
  records.names =
      shape.two_sided ? two_sided_names(shape.rows, shape.columns) : Names::numbered(shape.rows, 1);
  return records;
}

struct MatrixKind {
  bool symmetric = false;  // it stores one triangle
  std::size_t values = 0;  // in an entry, after its ids
};

MatrixKind read_matrix_banner(const Lines& lines, std::string_view banner) {
  const std::string_view object = take_word(banner);
  const std::string_view storage = take_word(banner);
  if (object != "matrix") lines.fail("the file holds a {}, not a matrix", shown(object));
  if (storage != "coordinate") {
    lines.fail(
        "only coordinate (sparse) matrices are graphs, and this one is {}; write it as a sparse "
        "matrix",
        shown(storage));
  }
  const std::string_view field = take_word(banner);
  const std::string_view symmetry = take_word(banner);
  const MatrixKind kind{is_one_of(symmetry, {"symmetric", "skew-symmetric", "hermitian"}),
                        field == "complex"                  ? 2U
                        : is_one_of(field, {"pattern", ""}) ? 0U
                                                            : 1U};
  if (!kind.symmetric && !is_one_of(symmetry, {"general", ""})) {
    lines.fail("unknown symmetry {}", shown(symmetry));
  }
  return kind;
}

bool is_size_line(std::string_view line) { return take_integers(line, 3) && trim(line).empty(); }

// Whether the text begins with a size line that its entries obey, rather than with an entry.
bool begins_with_sizes(std::string_view text, bool whole) {
  std::string_view sizes = take_line(text);
  if (!is_size_line(sizes)) return false;
  const auto rows = to_unsigned(take_word(sizes));
  const auto columns = to_unsigned(take_word(sizes));
  const auto entries = to_unsigned(take_word(sizes));
  std::uint64_t found = 0;
  while (!text.empty()) {
    std::string_view line = trim(take_line(text));
    if (line.empty() || line.front() == '%') continue;
    if (to_unsigned(take_word(line)) > rows || to_unsigned(take_word(line)) > columns) return false;
    ++found;
  }
  return whole ? found == entries : found <= entries;
}

// Network Repository puts the size line inside the last comment.
Shape read_matrix_sizes(Lines& lines, MatrixKind& kind) {
  std::string commented;
  std::uint64_t comment_line = 0;
  std::string_view line;
  for (std::string_view text = lines.ahead(); !text.empty(); text = lines.ahead()) {
    const std::string_view next = trim(take_line(text));
    if (!next.empty() && next.front() != '%') break;
    lines.next(line);
    if (line = trim(line); line.empty()) continue;
    const std::string lower =
        lower_case(line.substr(std::min(line.find_first_not_of('%'), line.size())));
    std::string_view banner = lower;
    if (comment_line == 0 && take_word(banner) == "matrixmarket")
      kind = read_matrix_banner(lines, banner);
    commented = lower;
    comment_line = lines.number();
  }
  Shape shape;
  const std::string_view text = lines.ahead(std::size_t{64} << 10);
  if (is_size_line(commented) && !begins_with_sizes(text, lines.in_last_block())) {
    line = commented;
    shape.line = comment_line;
  } else if (lines.next_content(line, "%")) {
    shape.line = lines.number();
  } else {
    lines.fail("the file is truncated: it ends before the matrix's size line");
  }
  shape.rows = lines.take_vertex_count(line);
  shape.columns = lines.take_vertex_count(line);
  shape.entries = lines.take_count(line, "the number of matrix entries");
  shape.two_sided = shape.rows != shape.columns;
  return shape;
}

// Passes a source on, and remembers how it ended.
class Tail final : public Source {
 public:
  explicit Tail(Source& source) : source_(source) {}

  /// The last line that is neither blank nor a comment, if it is near enough to the end.
  [[nodiscard]] std::string_view last_entry() const {
    for (std::string_view text = trim(tail_); contains(text, '\n') || contains(text, '\r');) {
      const std::size_t end = text.find_last_of("\r\n");
      const std::string_view line = trim(text.substr(end));
      if (!line.starts_with('%') && line != "\x1A") return line;
      text = trim(text.substr(0, end));
    }
    return {};
  }

 private:
  std::size_t produce(std::span<char> out) override {
    constexpr std::size_t kKeptBytes = 4096;
    const std::size_t size = source_.read(out);
    tail_.append(out.data() + size - std::min(size, kKeptBytes), out.data() + size);
    tail_.erase(0, tail_.size() - std::min(tail_.size(), kKeptBytes));
    return size;
  }

  Source& source_;
  std::string tail_;
};

// PACE's one-sided crossing problem counts its two sides apart, and may list an order of them.
Shape read_dimacs_sizes(Lines& lines, std::string_view problem, std::string_view rest) {
  Shape shape{.rows = lines.take_vertex_count(rest), .line = lines.number()};
  if (problem == "ocr") {
    const std::uint64_t vertices = std::uint64_t{shape.rows} + lines.take_vertex_count(rest);
    check_declared(lines.reading(), shape.line, vertices, kMostVertices);
    shape.rows = static_cast<Vertex>(vertices);
  }
  shape.columns = shape.rows;
  shape.entries = lines.take_count(rest, "the number of arcs or edges");
  const bool ordered = problem == "ocr" && !rest.empty();
  for (Vertex v = 0; ordered && v < shape.rows && lines.next_content(rest, "c"); ++v) {
    lines.take_vertex(rest, shape.rows);
    if (!rest.empty()) lines.fail("the order of the vertices should have one on each line");
  }
  return shape;
}

// Some collections republish KONECT's files with commas.
std::string_view without_commas(std::string_view line, std::string& buffer) {
  buffer = line;
  std::replace(buffer.begin(), buffer.end(), ',', ' ');
  return buffer;
}

// The optional second line: "% edges left right".
std::optional<Shape> read_konect_sizes(Lines& lines, bool two_sided) {
  std::string_view ahead = lines.ahead();
  std::string_view rest = trim(take_line(ahead));
  if (!rest.starts_with('%')) return std::nullopt;
  rest = trim(rest.substr(1));
  if (rest.find_first_not_of("0123456789 \t") != std::string_view::npos) return std::nullopt;
  std::string_view line;
  lines.next(line);
  const auto entries = to_unsigned(take_word(rest));
  if (!entries || rest.empty()) return std::nullopt;
  Shape shape{.rows = lines.take_vertex_count(rest), .entries = *entries, .line = lines.number()};
  shape.columns = rest.empty() && !two_sided ? shape.rows : lines.take_vertex_count(rest);
  shape.two_sided = two_sided;
  if (!two_sided) shape.rows = shape.columns = std::max(shape.rows, shape.columns);
  return shape;
}

Records read_konect_unsized(Lines& lines, const PairSyntax& syntax, bool two_sided) {
  constexpr std::uint64_t kRightSide = std::uint64_t{1} << 63;
  EdgeCollector collector(lines.reading().workers());
  const auto add = [&](Pair pair) {
    if (two_sided && std::max(pair.u, pair.v) >= kRightSide) {
      lines.fail("an id is over the limit of 63 bits");
    }
    collector.add(Pair{pair.u, two_sided ? pair.v + kRightSide : pair.v});
  };
  std::string buffer;
  Entries entries(lines, {"weight", "time"});
  entries.read(
      syntax,
      [&](const PairBatch& batch) {
        if (!two_sided) return collector.add(batch);
        for (const auto piece : batch.pieces) std::for_each(piece.begin(), piece.end(), add);
      },
      [&](std::string_view line) {
        line = without_commas(trim(line), buffer);
        if (line.empty() || contains(syntax.comment_marks, line.front())) return;
        add({lines.take_count(line, "an endpoint"), lines.take_count(line, "an endpoint")});
        entries.describe(line);
      });
  Records records = std::move(entries).finish();
  std::move(collector).finish(records);
  if (!two_sided) return records;
  NameStore sides{.count = records.names.size(), .left = 0};
  for (Vertex v = 0; v < sides.count; ++v) {
    sides.numbers.push_back(records.names.number(v) % kRightSide);
    if (records.names.number(v) < kRightSide) sides.left = v + 1;
  }
  records.names = std::move(sides).into_names();
  return records;
}

}  // namespace

Records read_matrix_market(Reading& reading, Source& source, const Layout&) {
  Tail tail(source);
  Lines lines(reading, tail, kLongestLine);
  MatrixKind kind;
  const Shape shape = read_matrix_sizes(lines, kind);
  // Some files declare values and have none at all.
  std::string_view first = skip_comments(lines.ahead(), "%");
  const bool valued = shape.entries == 1 || count_words(take_line(first)) >= 2 + kind.values;
  if (kind.symmetric && shape.two_sided) {
    lines.fail("a symmetric matrix cannot be {} by {}", shape.rows, shape.columns);
  }
  Records records =
      read_entries(lines, shape, {.comment_marks = "%"}, {lines, {"value", "imaginary"}},
                   [](std::string_view entry) { return std::optional(entry); });
  check_record_count(lines, shape.line, shape.entries, records.ends.size(), "entry", "entries");
  const std::size_t last_words = count_words(tail.last_entry());
  if (valued && last_words != 0 && last_words < 2 + kind.values) {
    lines.fail("the file is truncated: its last entry, {}, lacks a value",
               shown(tail.last_entry()));
  }
  records.way = kind.symmetric ? Way::undirected : Way::unstated;
  records.is_matrix = true;
  records.format = Format::matrix_market;
  return records;
}

Records read_dimacs(Reading& reading, Source& source, const Layout&) {
  Lines lines(reading, source, kLongestLine);
  std::string_view line;
  if (!lines.next_content(line, "c") || take_word(line) != "p") {
    lines.fail(
        "a DIMACS file must begin with a line like 'p sp VERTICES ARCS'; if this is "
        "another format, use {}",
        option("format"));
  }
  const std::string problem = lower_case(take_word(line));
  if (is_one_of(problem, {"cnf", "wcnf", "sat", "aux", "hs"})) {
    lines.fail("a problem of type {} is not a graph", shown(problem));
  }
  const Shape shape = read_dimacs_sizes(lines, problem, line);
  const bool directed = is_one_of(problem, {"sp", "max", "min", "asn"});
  const bool lettered = is_one_of(problem, {"edge", "edges", "col"});
  const char prefix = directed ? 'a' : lettered ? 'e' : '\0';  // PACE's lines have no letter
  const auto entry_of = [&](std::string_view entry) -> std::optional<std::string_view> {
    if (is_digit(entry.front())) return entry;
    const std::string_view kind = take_word(entry);
    if (kind == "a" || kind == "e") return entry;
    if (is_one_of(kind, {"n", "d", "v", "x", "s", "t"})) return std::nullopt;  // not about links
    if (kind == "p") lines.fail("a second problem line; the first is line {}", shape.line);
    lines.fail("a DIMACS line cannot begin with {}", shown(kind));
  };
  Records records = read_entries(lines, shape, {.prefix = prefix, .comment_marks = "c"},
                                 {lines, {"weight"}}, entry_of);
  records.format = Format::dimacs;
  const std::uint64_t found = records.ends.size();
  if (!directed && found != 0 && found % 2 == 0 && found / 2 == shape.entries) {
    reading.remark("line {} declares {}, and the file lists twice as many", shape.line,
                   counted(shape.entries, "edge"));
  } else if (!directed && found != 0 && 2 * found == shape.entries) {
    reading.assume(
        "line {} declares {} and the file lists half as many, so it was taken to count each from "
        "both ends; unless the file is truncated, correct that number to {}",
        shape.line, counted(shape.entries, "edge"), found);
  } else {
    check_record_count(lines, shape.line, shape.entries, found, directed ? "arc" : "edge");
  }
  records.way = directed ? Way::forward : Way::both;
  return records;
}

Records read_konect(Reading& reading, Source& source, const Layout&) {
  Lines lines(reading, source, kLongestLine);
  std::string_view line;
  std::string kind;
  if (lines.next_content(line, "") && line.starts_with('%')) {
    while (line.starts_with('%')) line.remove_prefix(1);
    kind = lower_case(take_word(line));
  }
  if (!is_one_of(kind, {"sym", "asym", "bip"})) {
    lines.fail("a KONECT file must begin with '% sym', '% asym' or '% bip'");
  }
  if (take_word(line) == "dynamic") {
    reading.assume(
        "the network is dynamic, and records that remove a link were read as links too; remove "
        "those and their links");
  }
  const PairSyntax syntax{.comment_marks = "%#"};
  Records records;
  if (const auto shape = read_konect_sizes(lines, kind == "bip")) {
    std::string buffer;
    records = read_entries(
        lines, *shape, syntax, {lines, {"weight", "time"}},
        [&](std::string_view entry) { return std::optional(without_commas(entry, buffer)); });
    check_record_count(lines, shape->line, shape->entries, records.ends.size(), "edge");
  } else {
    records = read_konect_unsized(lines, syntax, kind == "bip");
  }
  records.way = kind == "asym" ? Way::forward : Way::undirected;
  records.format = Format::konect;
  return records;
}

}  // namespace isthmus::io::detail
