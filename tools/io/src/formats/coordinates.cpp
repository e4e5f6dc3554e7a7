// The formats that declare their sizes and then list one pair of ids, counted from 1, on each line:
// Matrix Market, DIMACS and KONECT.
#include "formats/parser.hpp"

namespace isthmus::io::detail {
namespace {

class EntryParser : public Parser {
 protected:
  using Parser::Parser;

  // The part of an unusual line that holds the ids, or nothing to skip it.
  virtual std::optional<std::string_view> entry_in(std::string_view line) { return line; }

  // The numbers after the ids are attributes, but only an option is worth leaving the parallel
  // path.
  void read_entries(std::initializer_list<std::string_view> attributes,
                    FunctionRef<void(const Batch&)> on_batch,
                    FunctionRef<Edge(std::string_view&)> take_ends) {
    const bool is_asked = asks_for_attributes(options_);
    const auto on_line = [&](std::string_view text) {
      text = trim(text);
      auto entry =
          text.empty() || contains(syntax_.comment_marks, text[0]) ? std::nullopt : entry_in(text);
      if (!entry) return;
      const Edge ends = take_ends(*entry);
      for (const std::string_view name : attributes) {
        if (is_asked && !trim(*entry).empty()) links_.set(name, take_word(*entry));
      }
      links_.add(ends, line());
    };
    std::vector<ScannedEnds> pieces;
    while (!lines_.ahead().empty()) {
      note_last_entry(lines_.ahead());
      lines_.read_block(
          pieces,
          [&](auto text, auto& found) { return scan_pairs(is_asked ? "" : text, syntax_, found); },
          [&](auto scanned) { on_batch(Batch(scanned)); }, on_line);
    }
  }

  // The same, once the sizes are known.
  void read_sized_entries(std::initializer_list<std::string_view> attributes) {
    const Vertex first_column = two_sided_ ? rows_ : 0;
    check_declared(size_line_, std::uint64_t{first_column} + columns_,
                   std::min(entries_, kMostVertices));
    syntax_.least = 1;
    syntax_.most = {rows_, columns_};
    read_entries(
        attributes,
        [&](const Batch& batch) {
          records_.ends.append(reading_.workers(), batch, {Vertex{0} - 1, first_column - 1});
        },
        [&](std::string_view& entry) {
          return Edge{lines_.take_vertex(entry, rows_),
                      first_column + lines_.take_vertex(entry, columns_)};
        });
    NameStore names{.count = first_column + columns_, .first = 1};
    if (two_sided_) names.left = rows_;
    records_.names = std::move(names).into_names();
  }

  void check_entry_count(std::string_view one, std::string_view many = {}) const {
    check_record_count(size_line_, entries_, records_.ends.size(), one, many);
  }

  PairSyntax syntax_;
  Vertex rows_ = 0;
  Vertex columns_ = 0;
  bool two_sided_ = false;  // rows and columns are different vertices
  std::uint64_t entries_ = 0;
  std::uint64_t size_line_ = 0;
  std::string last_entry_;

 private:
  void note_last_entry(std::string_view block) {
    while (!(block = trim(block)).empty()) {
      const std::size_t start = block.find_last_of("\r\n") + 1;
      const std::string_view last = trim(block.substr(start));
      block = block.substr(0, start);
      if (last.starts_with('%') || last == "\x1A") continue;
      last_entry_ = last;
      return;
    }
  }
};

class MatrixMarketParser final : public EntryParser {
  using EntryParser::EntryParser;

  void parse() override {
    read_sizes();
    // Some files declare values and have none at all.
    std::string_view first = skip_comments(lines_.ahead(), "%");
    const bool valued = entries_ == 1 || count_words(take_line(first)) >= entry_words_;
    if (records_.way == Way::undirected && two_sided_)
      fail("a symmetric matrix cannot be {} by {}", rows_, columns_);
    syntax_.comment_marks = "%";
    read_sized_entries({"value", "imaginary"});
    check_entry_count("entry", "entries");
    if (valued && !last_entry_.empty() && count_words(last_entry_) < entry_words_)
      fail("the file is truncated: its last entry, {}, lacks a value", shown(last_entry_));
    records_.is_matrix = true;
  }

  void read_banner(std::string_view banner) {
    const std::string_view object = take_word(banner);
    const std::string_view storage = take_word(banner);
    const std::string_view field = take_word(banner);
    const std::string_view symmetry = take_word(banner);
    if (object != "matrix") fail("the file holds a {}, not a matrix", shown(object));
    if (storage != "coordinate") {
      fail(
          "only coordinate (sparse) matrices are graphs, and this one is {}; write it as a sparse "
          "matrix",
          shown(storage));
    }
    entry_words_ = field == "complex" ? 4 : is_one_of(field, {"pattern", ""}) ? 2 : 3;
    if (is_one_of(symmetry, {"general", ""})) return;
    if (!is_among(symmetry, "symmetric|skew-symmetric|hermitian"))
      fail("unknown symmetry {}", shown(symmetry));
    records_.way = Way::undirected;  // it stores one triangle
  }

  static bool is_size_line(std::string_view line) {
    return take_integers(line, 3) && trim(line).empty();
  }

  // Whether a size line comes next that its entries obey, rather than an entry.
  bool is_at_sizes() {
    std::string_view text = lines_.ahead(std::size_t{64} << 10);
    std::string_view sizes = take_line(text);
    if (!is_size_line(sizes)) return false;
    const auto rows = to_unsigned(take_word(sizes));
    const auto columns = to_unsigned(take_word(sizes));
    const auto entries = to_unsigned(take_word(sizes));
    std::uint64_t found = 0;
    for (; !(text = skip_comments(text, "%")).empty(); ++found) {
      std::string_view entry = take_line(text);
      if (to_unsigned(take_word(entry)) > rows || to_unsigned(take_word(entry)) > columns)
        return false;
    }
    return lines_.in_last_block() ? found == entries : found <= entries;
  }

  // Network Repository puts the size line inside the last comment.
  void read_sizes() {
    std::string comment;
    std::string_view rest;
    for (std::string_view text; !(text = lines_.ahead()).empty();) {
      const std::string_view next = trim(take_line(text));
      if (!next.empty() && next.front() != '%') break;
      lines_.next(rest);
      if (next.empty()) continue;
      rest = comment = lower_case(next.substr(std::min(next.find_first_not_of('%'), next.size())));
      if (size_line_ == 0 && take_word(rest) == "matrixmarket") read_banner(rest);
      size_line_ = line();
    }
    rest = comment;
    if (!is_size_line(comment) || is_at_sizes()) {
      if (!lines_.next_content(rest, "%"))
        fail("the file is truncated: it ends before the matrix's size line");
      size_line_ = line();
    }
    rows_ = lines_.take_vertex_count(rest);
    columns_ = lines_.take_vertex_count(rest);
    entries_ = lines_.take_count(rest, "the number of matrix entries");
    two_sided_ = rows_ != columns_;
  }

  std::size_t entry_words_ = 2;
};

class DimacsParser final : public EntryParser {
  using EntryParser::EntryParser;

  void parse() override {
    std::string_view rest;
    if (!lines_.next_content(rest, "c") || take_word(rest) != "p")
      refuse_start("a line like 'p sp VERTICES ARCS'");
    const std::string problem = lower_case(take_word(rest));
    if (is_among(problem, "cnf|wcnf|sat|aux|hs"))
      fail("a problem of type {} is not a graph", shown(problem));
    read_sizes(rest, problem == "ocr");
    const bool directed = is_among(problem, "sp|max|min|asn");
    records_.way = directed ? Way::forward : Way::both;
    // PACE's lines have no letter.
    syntax_ = {.prefix = directed                              ? 'a'
                         : is_among(problem, "edge|edges|col") ? 'e'
                                                               : '\0',
               .comment_marks = "c"};
    read_sized_entries({"weight"});
    const std::uint64_t found = records_.ends.size();
    if (!directed && found != 0 && found % 2 == 0 && found / 2 == entries_) {
      reading_.remark("line {} declares {}, and the file lists twice as many", size_line_,
                      counted(entries_, "edge"));
    } else if (!directed && found != 0 && 2 * found == entries_) {
      reading_.assume(
          "line {} declares {} and the file lists half as many, so it was taken to count each from "
          "both ends; unless the file is truncated, correct that number to {}",
          size_line_, counted(entries_, "edge"), found);
    } else {
      check_entry_count(directed ? "arc" : "edge");
    }
  }

  // PACE's one-sided crossing problem counts its two sides apart, and may list an order of them.
  void read_sizes(std::string_view rest, bool has_sides) {
    size_line_ = line();
    std::uint64_t vertices = lines_.take_vertex_count(rest);
    if (has_sides) vertices += lines_.take_vertex_count(rest);
    check_declared(size_line_, vertices, kMostVertices);
    rows_ = columns_ = static_cast<Vertex>(vertices);
    entries_ = lines_.take_count(rest, "the number of arcs or edges");
    if (!has_sides || rest.empty()) return;
    for (Vertex v = 0; v < rows_ && lines_.next_content(rest, "c"); ++v) {
      lines_.take_vertex(rest, rows_);
      if (!rest.empty()) fail("the order of the vertices should have one on each line");
    }
  }

  std::optional<std::string_view> entry_in(std::string_view line) override {
    if (is_digit(line.front())) return line;
    const std::string_view kind = take_word(line);
    if (kind == "a" || kind == "e") return line;
    if (is_one_of(kind, {"n", "d", "v", "x", "s", "t"})) return std::nullopt;  // not about links
    if (kind == "p") fail("a second problem line; the first is line {}", size_line_);
    fail("a DIMACS line cannot begin with {}", shown(kind));
  }
};

class KonectParser final : public EntryParser {
  using EntryParser::EntryParser;

  void parse() override {
    std::string_view rest;
    if (!lines_.next_content(rest, "") || !rest.starts_with('%')) rest = {};
    rest.remove_prefix(std::min(rest.find_first_not_of('%'), rest.size()));
    const std::string kind = lower_case(take_word(rest));
    if (!is_among(kind, "sym|asym|bip")) refuse_start("'% sym', '% asym' or '% bip'");
    if (take_word(rest) == "dynamic") {
      reading_.assume(
          "the network is dynamic, and records that remove a link were read as links too; remove "
          "those and their links");
    }
    records_.way = kind == "asym" ? Way::forward : Way::undirected;
    two_sided_ = kind == "bip";
    syntax_.comment_marks = "%#";
    if (!read_sizes()) return read_unsized_entries();
    read_sized_entries({"weight", "time"});
    check_entry_count("edge");
  }

  // The optional second line: "% edges left right".
  bool read_sizes() {
    std::string_view text = lines_.ahead();
    std::string_view rest = trim(take_line(text));
    if (!take_prefix(rest, "%") || rest.find_first_not_of("0123456789 \t") != rest.npos)
      return false;
    lines_.next(text);
    const auto entries = to_unsigned(take_word(rest));
    if (!entries || rest.empty()) return false;
    size_line_ = line();
    entries_ = *entries;
    rows_ = lines_.take_vertex_count(rest);
    columns_ = rest.empty() && !two_sided_ ? rows_ : lines_.take_vertex_count(rest);
    if (!two_sided_) rows_ = columns_ = std::max(rows_, columns_);
    return true;
  }

  void read_unsized_entries() {
    constexpr std::uint64_t kRightSide = std::uint64_t{1} << 63;
    EdgeCollector collector(reading_.workers());
    const auto add = [&](Pair pair) {
      if (two_sided_ && std::max(pair.u, pair.v) >= kRightSide)
        fail("an id is over the limit of 63 bits");
      collector.add(Pair{pair.u, two_sided_ ? pair.v + kRightSide : pair.v});
    };
    read_entries(
        {"weight", "time"},
        [&](const Batch& batch) {
          if (!two_sided_) return collector.add(batch);
          for (const auto* piece : batch.pieces) std::ranges::for_each(piece->pairs, add);
        },
        [&](std::string_view& entry) {
          add({lines_.take_count(entry, "an endpoint"), lines_.take_count(entry, "an endpoint")});
          return Edge{};  // until the collector's take their place
        });
    std::move(collector).finish(records_);
    if (!two_sided_) return;
    NameStore sides{.count = records_.names.size(), .left = 0};
    for (Vertex v = 0; v < sides.count; ++v) {
      sides.numbers.push_back(records_.names.number(v) % kRightSide);
      if (records_.names.number(v) < kRightSide) sides.left = v + 1;
    }
    records_.names = std::move(sides).into_names();
  }

  // Some collections republish KONECT's files with commas.
  std::optional<std::string_view> entry_in(std::string_view line) override {
    std::ranges::replace(entry_ = line, ',', ' ');
    return entry_;
  }

  std::string entry_;
};

}  // namespace

const Reader kMatrixMarketReader = read_with<MatrixMarketParser>;
const Reader kDimacsReader = read_with<DimacsParser>;
const Reader kKonectReader = read_with<KonectParser>;

}  // namespace isthmus::io::detail
