// Graphviz's DOT: statements of nodes and of edges, in blocks that may themselves be joined.
#include "formats/nodes.hpp"
#include "limits.hpp"

namespace isthmus::io::detail {
namespace {

class DotTokens {
 public:
  /// In place of a punctuation mark.
  static constexpr char kEnd = '\0';
  static constexpr char kWord = 'w';
  static constexpr char kString = 's';
  static constexpr char kLink = 'l';

  explicit DotTokens(Lines& lines) : lines_(lines) { advance(); }

  [[nodiscard]] bool is_id() const { return kind == kWord || kind == kString; }
  [[nodiscard]] bool is_keyword(std::string_view words) const {
    return kind == kWord && is_among(text, words);
  }

  bool take(char wanted) {
    const bool found = kind == wanted;
    if (found) advance();
    return found;
  }

  void expect(char mark) {
    if (!take(mark)) refuse(shown({&mark, 1}));
  }

  std::string take_id() {
    if (!is_id()) refuse("a name");
    std::string id = std::move(text);
    for (advance(); take('+'); advance()) {
      if (kind != kString) refuse("a string");
      id += text;
    }
    return id;
  }

  [[noreturn]] void refuse(std::string_view wanted) const {
    if (kind == kEnd) lines_.fail("the DOT file is truncated: it ends before {}", wanted);
    lines_.fail("bad DOT: expected {}, not {}", wanted, shown(text));
  }

  void advance() {
    text.clear();
    kind = kEnd;
    if (!skip_to_token()) return;
    const auto is_name = [](char c) {
      return is_letter(c) || is_digit(c) || c == '_' || (c & 0x80) != 0;
    };
    kind = rest_[0];
    if (kind == '"' || kind == '<') return read_string();
    std::size_t length = 1;
    if (rest_.starts_with("--") || rest_.starts_with("->")) {
      kind = kLink;
      length = 2;
    } else if (is_name(kind) || kind == '-' || kind == '.') {
      const bool is_numeral = !is_name(kind) || is_digit(kind);
      while (length < rest_.size() &&
             (is_name(rest_[length]) || (is_numeral && rest_[length] == '.')))
        ++length;
      kind = kWord;
    }
    text = rest_.substr(0, length);
    rest_.remove_prefix(length);
    // Graphviz would split "rack-1" into two names.
    if (kind == kWord && rest_.size() > 1 && contains("-.", rest_[0]) && is_name(rest_[1])) {
      lines_.fail("bad DOT: the name that begins with {} needs quotes", shown(text + rest_[0]));
    }
  }

  char kind = kEnd;
  std::string text;

 private:
  bool skip_to_token() {
    for (bool in_comment = false;;) {
      rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
      const std::size_t close = in_comment ? rest_.find("*/") : 0;
      if (close == rest_.npos ||
          (!in_comment && (rest_.empty() || rest_.starts_with("//") || rest_[0] == '#'))) {
        if (lines_.next(rest_)) continue;
        if (in_comment) lines_.fail("the DOT file is truncated: it ends inside a comment");
        rest_ = {};
        return false;
      }
      if (!in_comment && !rest_.starts_with("/*")) return true;
      rest_.remove_prefix(close + 2);
      in_comment = !in_comment;
    }
  }

  // In quotes, a backslash hides only a quote or the line's end. Angle brackets nest.
  void read_string() {
    const bool is_html = std::exchange(kind, kString) == '<';
    const std::uint64_t first_line = lines_.number();
    rest_.remove_prefix(1);
    for (std::size_t depth = 1;;) {
      if (rest_.empty() || (!is_html && rest_ == "\\")) {
        if (rest_.empty()) text += '\n';
        if (text.size() > kLongestLine || !lines_.next(rest_)) {
          lines_.reading().fail(first_line,
                                "a string is opened and not closed within the limit of {} MiB",
                                kLongestLine >> 20);
        }
        continue;
      }
      const char c = rest_[0];
      rest_.remove_prefix(1);
      depth += is_html && c == '<' ? 1 : 0;
      if (c == (is_html ? '>' : '"') && --depth == 0) return;
      const bool hides = !is_html && c == '\\' && contains("\"\\", rest_[0]);
      if (!hides || rest_[0] == '\\') text += c;
      if (hides) text += rest_[0];
      if (hides) rest_.remove_prefix(1);
    }
  }

  Lines& lines_;
  std::string_view rest_;
};

class DotReader {
 public:
  DotReader(Reading& reading, Source& source)
      : reading_(reading), lines_(reading, source, kLongestListLine) {}

  Records read() && {
    is_strict_ = tokens_.is_keyword("strict") && tokens_.take(DotTokens::kWord);
    if (!tokens_.is_keyword("graph|digraph")) tokens_.refuse("'graph' or 'digraph'");
    list_.records.way = tokens_.is_keyword("graph") ? Way::undirected : Way::forward;
    tokens_.advance();
    if (tokens_.is_id()) tokens_.take_id();
    read_block({}, 0);
    tokens_.take(';');
    if (tokens_.kind != DotTokens::kEnd)
      lines_.fail("the file goes on after its graph; it may hold only one");
    nodes_.finish(list_.records);
    return std::move(list_).finish();
  }

 private:
  using Values = std::vector<std::pair<std::string, std::string>>;
  using Range = std::pair<std::size_t, std::size_t>;  // of `mentions_`

  // `defaults` are the attributes of the edges from here on.
  void read_block(std::map<std::string, std::string> defaults, std::size_t depth) {
    constexpr std::size_t kDeepestSubgraph = 100;  // each level takes much of a thread's stack
    if (depth > kDeepestSubgraph) {
      lines_.fail("subgraphs nest deeper than the limit of {}", kDeepestSubgraph);
    }
    tokens_.expect('{');
    for (; !tokens_.take('}'); tokens_.take(';')) {
      if (depth == 0 && subgraphs_.empty()) mentions_.clear();
      if (!tokens_.is_keyword("graph|node|edge")) {
        read_statement(defaults, depth);
        continue;
      }
      const bool of_edges = is_among(tokens_.take_id(), "edge");
      for (auto& [key, value] : read_values()) {
        if (of_edges) defaults[key] = std::move(value);
      }
    }
  }

  void read_statement(const std::map<std::string, std::string>& defaults, std::size_t depth) {
    const std::uint64_t line = lines_.number();
    std::vector<std::vector<Vertex>> groups;
    do {
      if (tokens_.kind == '{' || tokens_.is_keyword("subgraph")) {
        groups.push_back(read_subgraph(defaults, depth, !groups.empty()));
        continue;
      }
      groups.emplace_back();
      do {
        const std::string id = tokens_.take_id();
        if (groups.size() == 1 && tokens_.take('=')) {  // an attribute of the graph
          tokens_.take_id();
          return;
        }
        while (tokens_.take(':')) tokens_.take_id();  // a port
        mentions_.push_back(nodes_.refer(reading_.decode_name(id, line, buffer_), line));
        groups.back().push_back(mentions_.back());
      } while (tokens_.take(','));
    } while (take_link());
    const Values values = read_values();
    if (groups.size() == 1) {
      for (const Vertex v : groups[0]) describe(v, values, line);
    }
    for (std::size_t at = 1; at < groups.size(); ++at) {
      if (groups[at - 1].size() * groups[at].size() > kMostLinksInStatement) {
        reading_.fail(line, "two subgraphs are joined by more than the limit of {}",
                      counted(kMostLinksInStatement, "link"));
      }
      for (const Vertex u : groups[at - 1]) {
        for (const Vertex v : groups[at]) {
          const bool is_turned = list_.records.way == Way::undirected && v < u;
          if (is_strict_ && !distinct_.is_new(is_turned ? Edge{v, u} : Edge{u, v}, 0)) continue;
          for (const auto& [key, value] : defaults) list_.set(key, value);
          for (const auto& [key, value] : values) list_.set(key, value);
          list_.add({u, v}, line);
        }
      }
    }
  }

  bool take_link() {
    const std::string_view wanted = list_.records.way == Way::undirected ? "--" : "->";
    if (tokens_.kind == DotTokens::kLink && tokens_.text != wanted) tokens_.refuse(shown(wanted));
    return tokens_.take(DotTokens::kLink);
  }

  // Returns its vertices if links join it, with those from earlier blocks of the same name.
  std::vector<Vertex> read_subgraph(const std::map<std::string, std::string>& defaults,
                                    std::size_t depth, bool is_target) {
    const bool is_named = tokens_.take(DotTokens::kWord) && tokens_.is_id();
    std::vector<Range> nameless;
    std::vector<Range>& ranges = is_named ? subgraphs_[tokens_.take_id()] : nameless;
    const std::size_t first = mentions_.size();
    if (!is_named || tokens_.kind == '{') read_block(defaults, depth + 1);
    ranges.emplace_back(first, mentions_.size());
    std::vector<Vertex> members;
    if (!is_target && tokens_.kind != DotTokens::kLink) return members;
    for (const auto& [begin, end] : ranges)
      members.insert(members.end(), mentions_.data() + begin, mentions_.data() + end);
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return members;
  }

  Values read_values() {
    Values values;
    while (tokens_.take('[')) {
      while (!tokens_.take(']')) {
        std::string key = tokens_.take_id();
        values.emplace_back(std::move(key),
                            tokens_.take('=') ? as_utf8(tokens_.take_id()) : "true");
        if (!tokens_.take(',')) tokens_.take(';');
      }
    }
    return values;
  }

  void describe(Vertex v, const Values& values, std::uint64_t line) {
    const Attributes& attributes = nodes_.attributes();
    for (const auto& [key, value] : values) {
      if (const std::size_t comma = value.find(','); key == "pos" && comma != value.npos) {
        nodes_.describe(v, attributes.named("x"), value.substr(0, comma), line);
        nodes_.describe(v, attributes.named("y"),
                        value.substr(comma + 1, value.find_first_of(",!", comma + 1) - comma - 1),
                        line);
      } else if (const Attribute attribute = attributes.named(key); attribute && value != "\\N") {
        std::string text = without_entities(value);
        for (auto at = text.find("\\\\"); at != text.npos; at = text.find("\\\\", at + 1))
          text.erase(at, 1);
        nodes_.describe(v, attribute, text, line);
      }
    }
  }

  Reading& reading_;
  Lines lines_;
  DotTokens tokens_{lines_};
  bool is_strict_ = false;
  std::vector<Vertex> mentions_;
  std::map<std::string, std::vector<Range>> subgraphs_;
  std::string buffer_;
  Nodes nodes_{reading_};
  DistinctRecords distinct_;
  RecordList list_{reading_, Format::dot};
};

}  // namespace

Records read_dot(Reading& reading, Source& source, const Layout&) {
  return DotReader(reading, source).read();
}

}  // namespace isthmus::io::detail
