// GFA 1 and 2, the graphs of genome assemblers: an S line is a segment, and an L or E line links
// two. A line may hold a whole chromosome, so only its first fields are looked at.
#include "formats/parser.hpp"

namespace isthmus::io::detail {
namespace {

class GfaParser final : public Parser {
  using Parser::Parser;

  using End = std::pair<Vertex, unsigned>;  // of a segment: 0 is its start

  [[nodiscard]] std::uint64_t line() const override { return line_; }

  void parse() override {
    records_.way = Way::undirected;
    for (; !source_.peek(1).empty(); source_.skip_line(), ++line_) {
      const std::string_view type = next_field();
      if (type.empty() || type.front() == '#') continue;
      if (type.size() != 1 || !is_letter(type.front()))
        fail("a GFA line cannot begin with {}", shown(type));
      read_line(type.front());
    }
    if (other_connections_ != 0) {
      reading_.remark("left out {}, since only overlaps and gaps at the ends of segments are links",
                      counted(other_connections_, "containment or jump", "containments or jumps"));
    }
    nodes_.admit_undeclared("S line");
  }

  // Empty at the end of the line.
  std::string_view next_field() {
    source_.skip_until([](char c) { return !is_blank(c); });
    field_.clear();
    source_.skip_until([](char c) { return is_space(c); }, &field_);
    return field_;
  }

  std::string_view name() {
    if (next_field().empty()) fail("a segment's name is missing");
    return decoded(field_, line_);
  }

  void read_line(char type) {
    if (type == 'S') nodes_.declare(name(), line_);
    if (type == 'L') read_link();
    if (type == 'E' || type == 'G') read_edge(type == 'G');
    if (type == 'C' || type == 'J') ++other_connections_;
  }

  // A link joins one of the two ends of each segment. Many assemblers list it from both strands:
  // "a + b +" is "b - a -".
  void read_link() {
    std::array<End, 2> ends;
    for (End& end : ends) {
      end.first = nodes_.refer(name(), line_);
      if (!is_one_of(next_field(), {"+", "-"}))
        fail("a link's orientation should be + or -, not {}", shown(field_));
      end.second = (field_ == "+") == (&end == ends.data()) ? 1 : 0;
    }
    add(ends[0], ends[1]);
  }

  // GFA 2 gives the stretch of each segment that overlaps. A link has one end of each, and a
  // containment both ends of one. A gap links two segments as an L line does.
  void read_edge(bool is_gap) {
    next_field();
    std::array<End, 2> ends;
    for (End& end : ends) {
      const std::string_view segment = name();
      if (segment.size() < 2 || !contains("+-", segment.back()))
        fail("{} should end in + or -", shown(segment));
      end.first = nodes_.refer(segment.substr(0, segment.size() - 1), line_);
      end.second = (segment.back() == '+') == (&end == ends.data()) ? 1 : 0;
    }
    if (is_gap) return add(ends[0], ends[1]);
    bool is_link = true;
    for (End& end : ends) {
      const bool at_start = next_field() == "0";
      if (next_field().empty()) fail("an E line lacks its positions");
      is_link = is_link && at_start != field_.ends_with('$');
      end.second = at_start ? 0 : 1;
    }
    if (is_link) return add(ends[0], ends[1]);
    ++other_connections_;
  }

  void add(End leaves, End enters) {
    const auto [low, high] = std::minmax(leaves, enters);
    if (options_.repeats != Repeats::keep)
      keys_.push_back({low.first, high.first, 2 * low.second + high.second});
    links_.set("overlap", next_field());
    for (std::string_view tag; !(tag = next_field()).empty();) {
      if (tag.size() > 5 && tag[2] == ':') links_.set(tag.substr(0, 2), tag.substr(5));
    }
    links_.add({leaves.first, enters.first}, line_);
  }

  std::uint64_t line_ = options_.skip_lines + 1;
  std::string field_;
  std::uint64_t other_connections_ = 0;
};

}  // namespace

const Reader kGfaReader = read_with<GfaParser>;

}  // namespace isthmus::io::detail
