// GML is a tree of "key value" pairs, where a value is a number, a "string" or a [ list ].
#include "formats/nodes.hpp"
#include "limits.hpp"

namespace isthmus::io::detail {
namespace {

// GML's ids are integers, so 01 and +1 are 1.
std::string integer_by_value(std::string word) {
  std::string_view digits = word;
  const bool negative = digits.starts_with('-');
  if (negative || digits.starts_with('+')) digits.remove_prefix(1);
  if (!is_digits(digits)) return word;
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
  return std::string(negative && digits != "0" ? "-" : "").append(digits);
}

class GmlReader {
 public:
  GmlReader(Reading& reading, Source& source)
      : reading_(reading), lines_(reading, source, kLongestListLine), nodes_(reading) {}

  Records read() {
    bool found = false;
    while (next_pair(0)) {
      if (key_ != "graph" || token_ != Token::open) {
        skip_value(0);
      } else if (std::exchange(found, true)) {
        lines_.fail("a second graph; a file may hold only one");
      } else {
        read_graph();
      }
    }
    if (!found) lines_.fail("the file ends without a 'graph [ ... ]'");
    if (const auto node = nodes_.first_undeclared()) {
      reading_.fail(node->line, "an edge uses the id {}, which no node declares", node->id);
    }
    declare_nameless();
    nodes_.finish(list_.records);
    return std::move(list_).finish();
  }

 private:
  enum class Token : std::uint8_t { end, open, close, word, string };

  using Description = std::vector<std::pair<Attribute, std::string>>;
  // Keys differ by their letter case, so `ID` stands in for `id` only where that is missing.
  struct Choice {
    bool is_exact = false;
    bool is_taken = false;
    std::string value;
  };

  struct Nameless {
    std::uint64_t line;
    Description description;
  };

  void advance() {
    rest_ = trim(rest_);
    if ((rest_.empty() || rest_[0] == '#') && !lines_.next_content(rest_, "#")) {
      rest_ = {};
      token_ = Token::end;
    } else if (rest_[0] == '[' || rest_[0] == ']') {
      token_ = rest_[0] == '[' ? Token::open : Token::close;
      rest_.remove_prefix(1);
    } else if (rest_[0] == '"') {
      token_ = Token::string;
      read_string();
    } else {
      token_ = Token::word;
      const auto ends_word = [](char c) { return is_blank(c) || c == '[' || c == ']' || c == '"'; };
      text_ = {rest_.begin(), std::find_if(rest_.begin(), rest_.end(), ends_word)};
      rest_.remove_prefix(text_.size());
    }
  }

  void read_string() {
    const std::uint64_t first_line = lines_.number();
    rest_.remove_prefix(1);
    string_.clear();
    std::size_t end = rest_.find('"');
    for (; end == std::string_view::npos; end = rest_.find('"')) {
      if (string_.size() + rest_.size() > kLongestLine) {
        reading_.fail(first_line,
                      "a string of several lines is longer than the limit of {} MiB; is a closing "
                      "quote missing?",
                      kLongestLine >> 20);
      }
      string_.append(rest_) += '\n';
      if (!lines_.next(rest_)) reading_.fail(first_line, "a quote is opened and never closed");
    }
    text_ = string_.empty() ? rest_.substr(0, end) : string_.append(rest_.substr(0, end));
    rest_.remove_prefix(end + 1);
  }

  // Reads a key and the first token of its value. Returns false at the end of the list.
  bool next_pair(std::size_t depth) {
    advance();
    if (token_ == (depth == 0 ? Token::end : Token::close)) return false;
    if (token_ == Token::end) lines_.fail("the file is truncated: it ends inside a [ list ]");
    if (token_ == Token::close) lines_.fail("a ] closes nothing");
    if (token_ != Token::word || !(is_letter(text_[0]) || text_[0] == '_')) {
      lines_.fail("expected a key, not {}", shown(token_ == Token::open ? "[" : text_));
    }
    typed_key_ = text_;
    key_ = lower_case(text_);
    advance();
    if (token_ == Token::end) lines_.fail("the file is truncated: it ends after {}", shown(key_));
    if (token_ == Token::close) lines_.fail("the key {} has no value", shown(key_));
    return true;
  }

  void skip_value(std::size_t depth) {
    if (token_ == Token::open && is_one_of(key_, {"graph", "node", "edge"})) {
      lines_.fail("this {} is out of place: nodes and edges belong directly in the one graph",
                  key_);
    }
    if (token_ == Token::open) skip_list(depth);
  }

  void skip_list(std::size_t depth) {
    for (std::size_t inside = 1; inside != 0;) {
      if (depth + inside > kDeepestNesting) {
        lines_.fail("lists nest deeper than the limit of {}", kDeepestNesting);
      }
      if (!next_pair(depth + inside)) {
        --inside;
      } else if (token_ == Token::open) {
        ++inside;
      }
    }
  }

  [[nodiscard]] std::string scalar() const {
    if (token_ == Token::open) lines_.fail("{} should not be a list", shown(key_));
    std::string buffer;
    return without_entities(reading_.decode_name(text_, lines_.number(), buffer));
  }

  [[nodiscard]] std::string id() const {
    return token_ == Token::word ? integer_by_value(scalar()) : scalar();
  }

  [[nodiscard]] Way way() const {
    return is_one_of(lower_case(scalar()), {"0", "false"}) ? Way::undirected : Way::forward;
  }

  // What names no vertex is no reason to doubt the file's encoding.
  [[nodiscard]] std::string text() const { return without_entities(as_utf8(text_)); }

  bool is_first_choice(Choice& choice, std::string_view wanted = {}) const {
    const bool is_exact = typed_key_ == (wanted.empty() ? std::string_view(key_) : wanted);
    if (choice.is_taken && !is_exact) return false;
    choice.is_exact = is_exact;
    return choice.is_taken = true;
  }

  void choose_id(Choice& choice, std::string_view owner) {
    if (choice.is_exact && typed_key_ == key_) lines_.fail("{} has two {}s", owner, key_);
    if (is_first_choice(choice)) choice.value = id();
  }

  void read_graph() {
    while (next_pair(1)) {
      if (key_ == "node" || key_ == "edge") {
        if (token_ != Token::open) lines_.fail("a {} should be a [ list ]", key_);
        key_ == "node" ? read_node() : read_edge();
      } else if (key_ == "directed") {
        if (is_first_choice(directed_)) list_.records.way = way();
      } else {
        skip_value(1);
      }
    }
  }

  void read_node() {
    const std::uint64_t line = lines_.number();
    Choice id;
    Choice label;
    description_.clear();
    while (next_pair(2)) {
      const std::string& wanted = reading_.options().label;
      if (token_ != Token::open && (key_ != label_key_ || is_first_choice(label, wanted))) {
        keep(nodes_.attributes().named(key_ == label_key_ ? wanted : key_));
      }
      if (key_ == "graphics" && token_ == Token::open) {
        read_graphics();
      } else if (key_ == "id") {
        choose_id(id, "a node");
      } else {
        skip_value(2);
      }
    }
    if (!id.is_taken) return nameless_.push_back({line, description_});
    const Vertex node = nodes_.declare(id.value, line);
    for (const auto& [attribute, value] : description_) {
      nodes_.describe(node, attribute, value, line);
    }
  }

  void read_graphics() {
    while (next_pair(3)) {
      if (token_ == Token::open) {
        skip_list(3);
      } else if (key_ == "x" || key_ == "y") {  // of the centre
        keep(nodes_.attributes().drawn(key_));
      }
    }
  }

  void keep(Attribute attribute) {
    if (!attribute) return;
    std::string value = attribute.meaning == Meaning::label ? scalar() : text();
    description_.emplace_back(std::move(attribute), std::move(value));
  }

  // GML lets a node that no edge uses go without an id.
  void declare_nameless() {
    std::uint64_t number = nodes_.size();
    for (const auto& [line, description] : nameless_) {
      while (nodes_.contains(std::to_string(number))) ++number;
      const Vertex v = nodes_.declare(std::to_string(number), line);
      for (const auto& [attribute, value] : description) nodes_.describe(v, attribute, value, line);
    }
    if (nameless_.empty() || !label_key_.empty()) return;
    reading_.remark("gave unused numbers to {} without an id, the first on line {}",
                    counted(nameless_.size(), "node"), nameless_[0].line);
  }

  void read_edge() {
    const std::uint64_t line = lines_.number();
    std::array<Choice, 2> ends;
    bool target_first = false;
    Way own_way = Way::usual;
    while (next_pair(2)) {
      const bool is_end = key_ == "source" || key_ == "target";
      if (token_ == Token::open && !is_end) {
        skip_value(2);
      } else if (typed_key_ == "directed") {
        own_way = way();
      } else if (is_end) {
        target_first = target_first || (key_ == "target" && !ends[0].is_taken);
        choose_id(ends[key_ == "source" ? 0 : 1], "an edge");
      }
      if (token_ == Token::close ||
          (is_end && (typed_key_ == key_ || !ends[key_ == "source" ? 0 : 1].is_exact)))
        continue;
      if (const std::size_t column = list_.column(typed_key_); list_.wants(column))
        list_.set(column, text());
    }
    if (!ends[0].is_taken) reading_.fail(line, "an edge has no source");
    if (!ends[1].is_taken) reading_.fail(line, "an edge has no target");
    if (target_first) nodes_.refer(ends[1].value, line);
    list_.add({nodes_.refer(ends[0].value, line), nodes_.refer(ends[1].value, line)}, line,
              own_way);
  }

  Reading& reading_;
  Lines lines_;
  std::string label_key_ = lower_case(reading_.options().label);
  std::string_view rest_;
  Token token_ = Token::end;
  std::string_view text_;
  std::string string_;
  std::string typed_key_;
  std::string key_;  // in lower case
  Choice directed_;
  Description description_;
  std::vector<Nameless> nameless_;
  Nodes nodes_;
  RecordList list_{reading_, Format::gml, Way::undirected};
};

}  // namespace

Records read_gml(Reading& reading, Source& source, const Layout&) {
  return GmlReader(reading, source).read();
}

}  // namespace isthmus::io::detail
