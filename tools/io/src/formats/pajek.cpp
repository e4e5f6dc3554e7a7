// Pajek: sections that begin with a star list the vertices, and then links in one of three forms.
#include "formats/parser.hpp"

namespace isthmus::io::detail {
namespace {

class PajekParser final : public Parser {
  using Parser::Parser;

  enum class Section : std::uint8_t { title, vertices, pairs, lists, matrix, values, unknown };

  void parse() override {
    if (!options_.label.empty() && !is_among(options_.label, "label"))
      fail("Pajek vertices have no {}; use {}", shown(options_.label), option("label", "label"));
    for (std::string_view text; !finished_ && lines_.next(text);) {
      read_line(trim(text));
      if (section_ == Section::pairs && line() > section_line_ + 1000 &&
          !asks_for_attributes(options_))
        read_pairs();
    }
    end_section();
    if (declaring_line_ == 0) fail("the file ends without a *Vertices line");
    check_declared(declaring_line_, vertices_, records_.ends.size());
    records_.names = Names::numbered(vertices_, 1);
  }

  // A block of a long section, in parallel.
  void read_pairs() {
    const PairSyntax syntax{.least = 1, .most = {vertices_, vertices_}};
    const auto append = [&](std::span<ScannedEnds> scanned) {
      const Batch batch(scanned);
      put_mark(records_.marks, records_.ends.size(), {.way = way_}, batch.starts.back());
      records_.ends.append(reading_.workers(), batch, {Vertex{0} - 1, Vertex{0} - 1});
    };
    lines_.read_block(
        pieces_, [&](auto text, auto& found) { return scan_pairs(text, syntax, found); }, append,
        [&](std::string_view text) {
          read_line(trim(text));
          if (section_line_ == line()) lines_.rescan();
        });
  }

  void begin_section(std::string_view line) {
    end_section();
    section_line_ = lines_.number();
    std::string name = lower_case(take_word(line));
    name = name.substr(0, name.find(':'));  // the number of a relation
    if (name == "network") {
      begin_network();
    } else if (is_among(name, "partition|vector|permutation|cluster|hierarchy")) {
      section_ = Section::values;  // of a project file; each has a *Vertices line of its own
    } else if (name == "vertices") {
      if (section_ != Section::values) declare_vertices(line);
    } else if (is_among(name, "arcs|edges|links|arcslist|edgeslist|matrix")) {
      if (declaring_line_ == 0) fail("*{} comes before *Vertices", name);
      section_ = name.ends_with("list") ? Section::lists : Section::pairs;
      if (name == "matrix") section_ = Section::matrix;
      way_ = name.starts_with("edges") ? Way::undirected : Way::forward;
      if (records_.ends.size() == 0) records_.way = std::exchange(way_, Way::usual);
      cells_ = 0;
    } else {
      section_ = declaring_line_ == 0 ? Section::title : Section::unknown;
      unknown_ = shown("*" + name);
      if (name == "events") fail("the unknown section {} may hold links", unknown_);
      if (section_ == Section::unknown && reading_.is_first("section")) {
        reading_.remark("skipped the unknown section {} on line {}", unknown_, lines_.number());
      }
    }
  }

  void begin_network() {
    section_ = Section::title;
    finished_ = declaring_line_ != 0;
    if (!finished_ || options_.skip_lines != 0) return;
    reading_.assume("read only the project's first network; {} reads the next",
                    option("skip-lines", lines_.number() - 1));
  }

  void declare_vertices(std::string_view line) {
    if (declaring_line_ != 0) fail("a second network; a file may hold only one");
    declaring_line_ = lines_.number();
    section_ = Section::vertices;
    vertices_ = lines_.take_vertex_count(line);
    if (!line.empty() && is_digit(trim(line).front())) first_mode_ = lines_.take_vertex_count(line);
    if (first_mode_ > vertices_) {
      fail("the first mode has {} of only {} vertices", first_mode_, vertices_);
    }
  }

  void end_section() const {
    if (section_ == Section::matrix && cells_ != matrix_size()) {
      fail("the matrix is truncated: it ends after {} of {}", cells_,
           counted(matrix_size(), "entry", "entries"));
    }
  }

  void read_line(std::string_view line) {
    if (take_prefix(line, "*")) return begin_section(line);
    if (line.empty() || line[0] == '%' || line[0] == '#' || section_ == Section::values) return;
    if (section_ == Section::title || section_ == Section::unknown) return skip_text(line);
    if (section_ == Section::matrix) {
      while (!line.empty()) read_cell(take_word(line));
      return;
    }
    const Vertex u = lines_.take_vertex(line, vertices_);
    if (section_ == Section::vertices) read_vertex(u, trim(line));
    if (section_ == Section::pairs) read_link({u, lines_.take_vertex(line, vertices_)}, line);
    while (section_ == Section::lists && !line.empty()) {
      line = trim(line);
      if (line.front() == '-') line.remove_prefix(1);  // marks a link of negative value
      links_.add({u, lines_.take_vertex(line, vertices_)}, lines_.number(), way_);
    }
  }

  // A weight may follow the ends, and then pairs of a key and its value: `c Red l "main line"`.
  void read_link(Edge ends, std::string_view rest) {
    if (!asks_for_attributes(options_)) return links_.add(ends, lines_.number(), way_);
    for (std::string_view key = take_word(rest); !key.empty(); key = take_word(rest)) {
      if (is_number(key)) {
        links_.set("weight", key);
        continue;
      }
      rest = trim(rest);
      const std::size_t close = rest.starts_with('"') ? rest.find('"', 1) : rest.npos;
      const std::string_view name = key == "l" ? "label" : key == "c" ? "color" : key;
      links_.set(name, close == rest.npos ? take_word(rest) : rest.substr(1, close - 1));
      if (close != rest.npos) rest.remove_prefix(close + 1);
    }
    links_.add(ends, lines_.number(), way_);
  }

  // A mistyped *Edges must not lose its links.
  void skip_text(std::string_view line) const {
    std::string_view rest = line;
    if (!take_integers(rest, 2)) return;
    if (section_ == Section::title) fail("expected *Vertices, not {}", shown(line));
    fail("the unknown section {} may hold links; call it *Edges or *Arcs, or remove it", unknown_);
  }

  void read_vertex(Vertex v, std::string_view rest) {
    const bool asked = !options_.label.empty();
    std::string_view label;
    if (rest.starts_with('"')) {
      std::size_t end = rest.find('"', 1);
      // Some writers leave quotes inside a label as they are, or put a backslash before them.
      while (end < rest.size() - 1 && !is_blank(rest[end + 1]) &&
             contains(rest.substr(end + 1), '"')) {
        end = rest.find('"', end + 1);
      }
      if (end == std::string_view::npos && asked) fail("a quote is opened and never closed");
      if (end == std::string_view::npos) return;
      label = rest.substr(1, end - 1);
      rest.remove_prefix(end + 1);
    } else {
      label = take_word(rest);
    }
    if (asked) nodes_.describe(v, options_.label, without_entities(decoded(label, line())), line());
    if (!asked && nodes_.wants("label"))
      nodes_.describe(v, "label", without_entities(label), line());
    for (const std::string_view axis : {"x", "y"}) nodes_.draw(v, axis, take_word(rest));
  }

  // A two-mode matrix has the first mode's rows and the second mode's columns.
  [[nodiscard]] std::uint64_t matrix_size() const {
    return std::uint64_t{first_mode_ != 0 ? first_mode_ : vertices_} * (vertices_ - first_mode_);
  }

  void read_cell(std::string_view word) {
    if (!is_number(word)) fail("a matrix entry should be a number, not {}", shown(word));
    if (cells_ == matrix_size()) {
      fail("the matrix goes on after its {}", counted(cells_, "entry", "entries"));
    }
    if (word.find_first_of("123456789") < word.find_first_of("eE")) {
      const Vertex columns = vertices_ - first_mode_;
      read_link({static_cast<Vertex>(cells_ / columns),
                 first_mode_ + static_cast<Vertex>(cells_ % columns)},
                word);
    }
    ++cells_;
  }

  Section section_ = Section::title;
  std::uint64_t section_line_ = 0;
  std::vector<ScannedEnds> pieces_;
  std::string unknown_;
  Way way_ = Way::undirected;
  bool finished_ = false;
  std::uint64_t declaring_line_ = 0;
  Vertex vertices_ = 0;
  Vertex first_mode_ = 0;
  std::uint64_t cells_ = 0;
};

}  // namespace

const Reader kPajekReader = read_with<PajekParser>;

}  // namespace isthmus::io::detail
