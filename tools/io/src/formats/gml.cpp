// GML is a tree of "key value" pairs, where a value is a number, a "string" or a [ list ].
#include "formats/parser.hpp"

namespace isthmus::io::detail {
namespace {

// GML's ids are integers, so 01 and +1 are 1.
std::string integer_by_value(std::string word) {
  std::string_view digits = word;
  const bool negative = take_prefix(digits, "-");
  if (!negative) take_prefix(digits, "+");
  if (!is_digits(digits)) return word;
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
  return std::string(negative && digits != "0" ? "-" : "").append(digits);
}

class GmlParser final : public Parser {
  using Parser::Parser;

  enum class Token : std::uint8_t { end, open, close, word, string };

  // Keys differ by their letter case, so `ID` stands in for `id` only where that is missing.
  struct Choice {
    bool is_exact = false;
    std::optional<std::string> value;
  };

  struct Node {
    std::uint64_t line;
    std::vector<std::pair<std::string, std::string>> attributes;
    std::array<std::string, 2> centre;  // in its graphics
  };

  void parse() override {
    records_.way = Way::undirected;
    bool found = false;
    while (next_pair()) {
      if (key_ != "graph" || token_ != Token::open) {
        skip_value();
        continue;
      }
      if (std::exchange(found, true)) fail("a second graph; a file may hold only one");
      read_graph();
    }
    if (!found) fail("the file ends without a 'graph [ ... ]'");
    nodes_.refuse_undeclared();
    declare_nameless();
  }

  void advance() {
    rest_ = trim(rest_);
    if ((rest_.empty() || rest_[0] == '#') && !lines_.next_content(rest_, "#")) {
      rest_ = {};
      token_ = Token::end;
    } else if (rest_[0] == '[' || rest_[0] == ']') {
      token_ = rest_[0] == '[' ? Token::open : Token::close;
      rest_.remove_prefix(1);
    } else if (take_prefix(rest_, "\"")) {
      token_ = Token::string;
      read_string();
    } else {
      token_ = Token::word;
      const auto ends_word = [](char c) { return is_blank(c) || c == '[' || c == ']' || c == '"'; };
      text_ = {rest_.begin(), std::ranges::find_if(rest_, ends_word)};
      rest_.remove_prefix(text_.size());
    }
  }

  void read_string() {
    const std::uint64_t first_line = line();
    string_.clear();
    while (!contains(rest_, '"')) {
      if (string_.size() + rest_.size() > kLongestLine) {
        reading_.fail(first_line,
                      "a string of several lines is longer than the limit of {} MiB; is a closing "
                      "quote missing?",
                      kLongestLine >> 20);
      }
      string_.append(rest_) += '\n';
      if (!lines_.next(rest_)) reading_.fail(first_line, "a quote is opened and never closed");
    }
    const std::string_view last = rest_.substr(0, rest_.find('"'));
    text_ = string_.empty() ? last : string_.append(last);
    rest_.remove_prefix(last.size() + 1);
  }

  // Reads a key and the first token of its value. Returns false at the end of the list.
  bool next_pair() {
    advance();
    if (token_ == (depth_ == 0 ? Token::end : Token::close)) {
      --depth_;
      return false;
    }
    if (token_ == Token::end) fail("the file is truncated: it ends inside a [ list ]");
    if (token_ == Token::close) fail("a ] closes nothing");
    if (token_ != Token::word || !(is_letter(text_[0]) || text_[0] == '_'))
      fail("expected a key, not {}", shown(token_ == Token::open ? "[" : text_));
    typed_key_ = key_text_ = text_;
    const bool is_lower = std::ranges::none_of(text_, [](char c) { return c >= 'A' && c <= 'Z'; });
    key_ = is_lower ? typed_key_ : std::string_view(lower_key_ = lower_case(text_));
    advance();
    if (token_ == Token::end) fail("the file is truncated: it ends after {}", shown(key_));
    if (token_ == Token::close) fail("the key {} has no value", shown(key_));
    if (token_ == Token::open && ++depth_ > kDeepestNesting)
      fail("lists nest deeper than the limit of {}", kDeepestNesting);
    return true;
  }

  void skip_value(bool may_be_anything = false) {
    if (token_ != Token::open) return;
    if (!may_be_anything && is_one_of(key_, {"graph", "node", "edge"}))
      fail("this {} is out of place: nodes and edges belong directly in the one graph", key_);
    for (const std::size_t inside = depth_; depth_ >= inside;) next_pair();
  }

  std::string scalar() {
    if (token_ == Token::open) fail("{} should not be a list", shown(key_));
    return without_entities(decoded(text_, line()));
  }

  // What names no vertex is no reason to doubt the file's encoding.
  [[nodiscard]] std::string text() const { return without_entities(as_utf8(text_)); }

  Way way() { return is_among(scalar(), "0|false") ? Way::undirected : Way::forward; }

  bool is_chosen(Choice& choice, std::string_view wanted) const {
    if (choice.value && typed_key_ != wanted) return false;
    choice.is_exact = typed_key_ == wanted;
    choice.value.emplace();
    return true;
  }

  void choose_id(Choice& choice, std::string_view owner) {
    if (choice.is_exact && typed_key_ == key_) fail("{} has two {}s", owner, key_);
    if (!is_chosen(choice, key_)) return;
    if (token_ == Token::word && is_plain_integer(text_)) {
      choice.value->append(text_);
    } else {
      choice.value = token_ == Token::word ? integer_by_value(scalar()) : scalar();
    }
  }

  void read_graph() {
    for (Choice directed; next_pair();) {
      if (key_ == "node" || key_ == "edge") {
        if (token_ != Token::open) fail("a {} should be a [ list ]", key_);
        key_ == "node" ? read_node() : read_edge();
      } else if (key_ == "directed" && is_chosen(directed, key_)) {
        records_.way = way();
      } else {
        skip_value();
      }
    }
  }

  void read_node() {
    Node node{line()};
    Choice id;
    for (Choice label; next_pair();) {
      if (token_ != Token::open && key_ == label_key_) {
        if (is_chosen(label, options_.label))
          node.attributes.emplace_back(options_.label, scalar());
      } else if (token_ != Token::open && nodes_.wants(key_)) {
        node.attributes.emplace_back(key_, text());
      }
      if (key_ == "id") choose_id(id, "a node");
      key_ == "graphics" && token_ == Token::open ? read_graphics(node) : skip_value();
    }
    id.value ? declare(*id.value, node) : nameless_.push_back(std::move(node));
  }

  void read_graphics(Node& node) {
    while (next_pair()) {
      if (token_ != Token::open && (key_ == "x" || key_ == "y"))
        node.centre[key_ == "x" ? 0 : 1] = text_;
      skip_value(true);
    }
  }

  void declare(std::string_view id, const Node& node) {
    const Vertex v = nodes_.declare(id, node.line);
    for (const auto& [name, value] : node.attributes) nodes_.describe(v, name, value, node.line);
    nodes_.draw(v, "x", node.centre[0]);
    nodes_.draw(v, "y", node.centre[1]);
  }

  // GML lets a node that no edge uses go without an id.
  void declare_nameless() {
    std::uint64_t number = nodes_.size();
    for (const Node& node : nameless_) {
      while (nodes_.contains(std::to_string(number))) ++number;
      declare(std::to_string(number), node);
    }
    if (nameless_.empty() || !label_key_.empty()) return;
    reading_.remark("gave unused numbers to {} without an id, the first on line {}",
                    counted(nameless_.size(), "node"), nameless_[0].line);
  }

  void read_edge() {
    const std::uint64_t start = line();
    Choice source;
    Choice target;
    bool target_first = false;
    Way own_way = Way::usual;
    while (next_pair()) {
      if (key_ == "source" || key_ == "target") {
        Choice& end = key_ == "source" ? source : target;
        target_first = target_first || (&end == &target && !source.value);
        choose_id(end, "an edge");
        if (typed_key_ == key_ || !end.is_exact) continue;
      }
      if (token_ == Token::open) {
        skip_value();
        continue;
      }
      if (typed_key_ == "directed") own_way = way();
      if (const std::size_t column = links_.column(typed_key_); links_.wants(column))
        links_.set(column, text());
    }
    if (!source.value || !target.value)
      reading_.fail(start, "an edge has no {}", source.value ? "target" : "source");
    if (target_first) nodes_.refer(*target.value, start);
    links_.add({nodes_.refer(*source.value, start), nodes_.refer(*target.value, start)}, start,
               own_way);
  }

  std::string label_key_ = lower_case(options_.label);
  std::string_view rest_;
  std::size_t depth_ = 0;
  Token token_ = Token::end;
  std::string_view text_;
  std::string string_;  // of several lines
  std::string key_text_;
  std::string_view typed_key_;
  std::string lower_key_;
  std::string_view key_;  // in lower case
  std::vector<Node> nameless_;
};

}  // namespace

const Reader kGmlReader = read_with<GmlParser>;

}  // namespace isthmus::io::detail
