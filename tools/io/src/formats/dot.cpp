// Graphviz's DOT: statements of nodes and of edges, in blocks that may themselves be joined.
#include "formats/parser.hpp"

namespace isthmus::io::detail {
namespace {

class DotTokens : public Parser {
 protected:
  using Parser::Parser;

  // In place of a punctuation mark.
  static constexpr char kEnd = '\0';
  static constexpr char kWord = 'w';
  static constexpr char kString = 's';
  static constexpr char kLink = 'l';

  [[nodiscard]] bool is_id() const { return kind_ == kWord || kind_ == kString; }
  [[nodiscard]] bool is_keyword(std::string_view words) const {
    return kind_ == kWord && is_among(text_, words);
  }

  bool take(char wanted) {
    const bool found = kind_ == wanted;
    if (found) advance();
    return found;
  }

  std::string take_id() {
    if (!is_id()) refuse("a name");
    std::string id = std::move(text_);
    for (advance(); take('+'); advance()) {
      if (kind_ != kString) refuse("a string");
      id += text_;
    }
    return id;
  }

  [[noreturn]] void refuse(std::string_view wanted) const {
    if (kind_ == kEnd) fail("the DOT file is truncated: it ends before {}", wanted);
    fail("bad DOT: expected {}, not {}", wanted, shown(text_));
  }

  void advance() {
    text_.clear();
    kind_ = kEnd;
    if (!skip_to_token()) return;
    const auto is_name = [](char c) {
      return is_letter(c) || is_digit(c) || c == '_' || (c & 0x80) != 0;
    };
    kind_ = rest_[0];
    if (kind_ == '"' || kind_ == '<') return read_string();
    std::size_t length = 1;
    if (rest_.starts_with("--") || rest_.starts_with("->")) {
      kind_ = kLink;
      length = 2;
    } else if (is_name(kind_) || kind_ == '-' || kind_ == '.') {
      const bool is_numeral = !is_name(kind_) || is_digit(kind_);
      while (length < rest_.size() &&
             (is_name(rest_[length]) || (is_numeral && rest_[length] == '.')))
        ++length;
      kind_ = kWord;
    }
    text_ = rest_.substr(0, length);
    rest_.remove_prefix(length);
    // Graphviz would split "rack-1" into two names.
    if (kind_ == kWord && rest_.size() > 1 && contains("-.", rest_[0]) && is_name(rest_[1])) {
      fail("bad DOT: the name that begins with {} needs quotes", shown(text_ + rest_[0]));
    }
  }

  char kind_ = kEnd;
  std::string text_;

 private:
  bool skip_to_token() {
    for (;;) {
      rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
      if (take_prefix(rest_, "/*")) {
        while (!contains(rest_, "*/")) {
          if (!lines_.next(rest_)) fail("the DOT file is truncated: it ends inside a comment");
        }
        rest_.remove_prefix(rest_.find("*/") + 2);
      } else if (!rest_.empty() && !rest_.starts_with("//") && rest_[0] != '#') {
        return true;
      } else if (!lines_.next(rest_ = {})) {
        return false;
      }
    }
  }

  // In quotes, a backslash hides only a quote or the line's end. Angle brackets nest.
  void read_string() {
    const bool is_html = std::exchange(kind_, kString) == '<';
    const std::uint64_t first_line = lines_.number();
    rest_.remove_prefix(1);
    for (std::size_t depth = 1;;) {
      if (rest_.empty() || (!is_html && rest_ == "\\")) {
        if (rest_.empty()) text_ += '\n';
        if (text_.size() > kLongestLine || !lines_.next(rest_)) {
          reading_.fail(first_line, "a string is opened and not closed within the limit of {} MiB",
                        kLongestLine >> 20);
        }
        continue;
      }
      const char c = rest_[0];
      rest_.remove_prefix(1);
      depth += is_html && c == '<' ? 1 : 0;
      if (c == (is_html ? '>' : '"') && --depth == 0) return;
      const bool hides = !is_html && c == '\\' && contains("\"\\", rest_[0]);
      if (!hides || rest_[0] == '\\') text_ += c;
      if (hides) text_ += rest_[0];
      if (hides) rest_.remove_prefix(1);
    }
  }

  std::string_view rest_;
};

class DotParser final : public DotTokens {
  using DotTokens::DotTokens;

  using Values = std::vector<std::pair<std::string, std::string>>;
  using Defaults = std::map<std::string, std::string>;  // the attributes of the edges from here on
  using Range = std::pair<std::size_t, std::size_t>;    // of `mentions_`

  void parse() override {
    advance();
    is_strict_ = is_keyword("strict") && take(kWord);
    if (!is_keyword("graph|digraph")) refuse("'graph' or 'digraph'");
    records_.way = is_keyword("graph") ? Way::undirected : Way::forward;
    advance();
    if (is_id()) take_id();
    read_block({}, 0);
    take(';');
    if (kind_ != kEnd) fail("the file goes on after its graph; it may hold only one");
  }

  void read_block(Defaults defaults, std::size_t depth) {
    constexpr std::size_t kDeepestSubgraph = 100;  // each level takes much of a thread's stack
    if (depth > kDeepestSubgraph) {
      fail("subgraphs nest deeper than the limit of {}", kDeepestSubgraph);
    }
    if (!take('{')) refuse("'{'");
    for (; !take('}'); take(';')) {
      if (depth == 0 && subgraphs_.empty()) mentions_.clear();
      if (!is_keyword("graph|node|edge")) {
        read_statement(defaults, depth);
        continue;
      }
      const bool of_edges = is_among(take_id(), "edge");
      for (auto& [key, value] : read_values()) {
        if (of_edges) defaults[key] = std::move(value);
      }
    }
  }

  void read_statement(const Defaults& defaults, std::size_t depth) {
    const std::uint64_t line = lines_.number();
    std::vector<std::vector<Vertex>> groups;
    do {
      if (kind_ == '{' || is_keyword("subgraph")) {
        groups.push_back(read_subgraph(defaults, depth, !groups.empty()));
        continue;
      }
      groups.emplace_back();
      do {
        const std::string id = take_id();
        if (groups.size() == 1 && take('=')) {  // an attribute of the graph
          take_id();
          return;
        }
        while (take(':')) take_id();  // a port
        mentions_.push_back(nodes_.refer(decoded(id, line), line));
        groups.back().push_back(mentions_.back());
      } while (take(','));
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
          const Edge ends = records_.way == Way::forward ? Edge{u, v} : ascending({u, v});
          if (is_strict_) keys_.push_back({ends.u, ends.v});
          for (const auto& [key, value] : defaults) links_.set(key, value);
          for (const auto& [key, value] : values) links_.set(key, value);
          links_.add({u, v}, line);
        }
      }
    }
  }

  bool take_link() {
    const std::string_view wanted = records_.way == Way::undirected ? "--" : "->";
    if (kind_ == kLink && text_ != wanted) refuse(shown(wanted));
    return take(kLink);
  }

  // Returns its vertices if links join it, with those from earlier blocks of the same name.
  std::vector<Vertex> read_subgraph(const Defaults& defaults, std::size_t depth, bool is_target) {
    const bool is_named = take(kWord) && is_id();
    std::vector<Range> nameless;
    std::vector<Range>& ranges = is_named ? subgraphs_[take_id()] : nameless;
    const std::size_t first = mentions_.size();
    if (!is_named || kind_ == '{') read_block(defaults, depth + 1);
    ranges.emplace_back(first, mentions_.size());
    std::vector<Vertex> members;
    if (!is_target && kind_ != kLink) return members;
    for (const auto& [begin, end] : ranges)
      members.insert(members.end(), mentions_.data() + begin, mentions_.data() + end);
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return members;
  }

  Values read_values() {
    Values values;
    while (take('[')) {
      while (!take(']')) {
        std::string key = take_id();
        values.emplace_back(std::move(key), take('=') ? as_utf8(take_id()) : "true");
        if (!take(',')) take(';');
      }
    }
    return values;
  }

  void describe(Vertex v, const Values& values, std::uint64_t line) {
    for (const auto& [key, value] : values) {
      if (const std::size_t comma = value.find(','); key == "pos" && comma != value.npos) {
        const std::string_view y = std::string_view(value).substr(comma + 1);
        nodes_.describe(v, "x", value.substr(0, comma), line);
        nodes_.describe(v, "y", y.substr(0, y.find_first_of(",!")), line);
      } else if (nodes_.wants(key) && value != "\\N") {
        std::string plain = without_entities(value);
        for (auto at = plain.find("\\\\"); at != plain.npos; at = plain.find("\\\\", at + 1))
          plain.erase(at, 1);
        nodes_.describe(v, key, plain, line);
      }
    }
  }

  bool is_strict_ = false;
  std::vector<Vertex> mentions_;
  std::map<std::string, std::vector<Range>> subgraphs_;
};

}  // namespace

const Reader kDotReader = read_with<DotParser>;

}  // namespace isthmus::io::detail
