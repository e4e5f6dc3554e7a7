// GFA 1 and 2, the graphs of genome assemblers: an S line is a segment, and an L or E line links
// two.
#include "formats/nodes.hpp"
#include "limits.hpp"

namespace isthmus::io::detail {
namespace {

// Gives the first fields of each line, and passes over the rest, which may be a whole chromosome.
class LeadingFields {
 public:
  explicit LeadingFields(Source& source) : source_(source) {}

  [[nodiscard]] std::uint64_t count() const { return line_; }

  bool next_line() {
    if (line_ != 0) {
      skip_until([](char c) { return is_line_end(c); });
      if (take('\r')) {
        take('\n');
      } else if (!take('\n')) {
        return false;
      }
    }
    ++line_;
    return has_more();
  }

  /// Empty at the end of the line. What is longer than any name is cut short.
  const std::string& next_field() {
    while (take('\t') || take(' ')) {
    }
    field_.clear();
    skip_until([&](char c) {
      if (!is_space(c) && field_.size() <= kLongestName) field_ += c;
      return is_space(c);
    });
    return field_;
  }

 private:
  bool has_more() {
    if (rest_.empty()) rest_ = {block_.data(), source_.read(block_.span())};
    return !rest_.empty();
  }

  bool take(char c) {
    const bool found = has_more() && rest_.front() == c;
    if (found) rest_.remove_prefix(1);
    return found;
  }

  template <class Stop>
  void skip_until(const Stop& stop) {
    while (has_more()) {
      rest_ = {std::find_if(rest_.begin(), rest_.end(), stop), rest_.end()};
      if (!rest_.empty()) return;
    }
  }

  Source& source_;
  PageArray<char> block_{std::size_t{1} << 20};
  std::string_view rest_;
  std::string field_;
  std::uint64_t line_ = 0;
};

class GfaReader {
 public:
  GfaReader(Reading& reading, Source& source)
      : reading_(reading), fields_(source), nodes_(reading) {}

  Records read() {
    while (fields_.next_line()) read_line();
    if (other_connections_ != 0) {
      reading_.remark("left out {}, since only overlaps and gaps at the ends of segments are links",
                      counted(other_connections_, "containment or jump", "containments or jumps"));
    }
    nodes_.admit_undeclared("S line");
    nodes_.finish(list_.records);
    return std::move(list_).finish();
  }

 private:
  using End = std::pair<Vertex, unsigned>;  // of a segment: 0 is its start

  [[nodiscard]] std::uint64_t line() const {
    return fields_.count() + reading_.options().skip_lines;
  }

  void read_line() {
    const std::string& field = fields_.next_field();
    if (field.empty() || field.front() == '#') return;
    if (field.size() != 1 || !is_letter(field.front())) {
      reading_.fail(line(), "a GFA line cannot begin with {}", shown(field));
    }
    const char type = field.front();
    if (type == 'S') nodes_.declare(name(), line());
    if (type == 'L') read_link();
    if (type == 'E' || type == 'G') read_edge(type == 'G');
    if (type == 'C' || type == 'J') ++other_connections_;
  }

  std::string_view name() {
    const std::string& field = fields_.next_field();
    if (field.empty()) reading_.fail(line(), "a segment's name is missing");
    return reading_.decode_name(field, line(), buffer_);
  }

  bool is_reversed() {
    const std::string& field = fields_.next_field();
    if (field != "+" && field != "-") {
      reading_.fail(line(), "a link's orientation should be + or -, not {}", shown(field));
    }
    return field == "-";
  }

  // A link joins one of the two ends of each segment. Many assemblers list it from both strands:
  // "a + b +" is "b - a -".
  void read_link() {
    const Vertex from = nodes_.refer(name(), line());
    const std::pair leaves(from, is_reversed() ? 0U : 1U);
    const Vertex to = nodes_.refer(name(), line());
    const std::pair enters(to, is_reversed() ? 1U : 0U);
    add(leaves, enters);
  }

  // GFA 2 gives the stretch of each segment that overlaps. A link has one end of each, and a
  // containment both ends of one. A gap links two segments as an L line does.
  void read_edge(bool is_gap) {
    fields_.next_field();
    std::array<End, 2> ends;
    for (End& end : ends) {
      const std::string_view segment = name();
      if (segment.size() < 2 || !contains("+-", segment.back()))
        reading_.fail(line(), "{} should end in + or -", shown(segment));
      end.first = nodes_.refer(segment.substr(0, segment.size() - 1), line());
      end.second = (segment.back() == '+') == (&end == ends.data()) ? 1 : 0;
    }
    if (is_gap) return add(ends[0], ends[1]);
    bool is_link = true;
    for (End& end : ends) {
      const bool at_start = fields_.next_field() == "0";
      const std::string& last = fields_.next_field();
      if (last.empty()) reading_.fail(line(), "an E line lacks its positions");
      is_link = is_link && at_start != last.ends_with('$');
      end.second = at_start ? 0 : 1;
    }
    if (is_link) return add(ends[0], ends[1]);
    ++other_connections_;
  }

  void add(End leaves, End enters) {
    const auto [low, high] = std::minmax(leaves, enters);
    if (reading_.options().repeats != Repeats::keep &&
        !distinct_.is_new({low.first, high.first}, 2 * low.second + high.second))
      return;
    list_.set("overlap", fields_.next_field());
    for (std::string_view tag; !(tag = fields_.next_field()).empty();) {
      if (tag.size() > 5 && tag[2] == ':') list_.set(tag.substr(0, 2), tag.substr(5));
    }
    list_.add({leaves.first, enters.first}, line());
  }

  Reading& reading_;
  LeadingFields fields_;
  std::string buffer_;
  std::uint64_t other_connections_ = 0;
  Nodes nodes_;
  DistinctRecords distinct_;
  RecordList list_{reading_, Format::gfa, Way::undirected};
};

}  // namespace

Records read_gfa(Reading& reading, Source& source, const Layout&) {
  return GfaReader(reading, source).read();
}

}  // namespace isthmus::io::detail
