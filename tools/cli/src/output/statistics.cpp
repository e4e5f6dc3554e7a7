#include "output/statistics.hpp"

#include <fmt/format.h>

#include <isthmus/io/escape.hpp>

#include "analysis/statistics.hpp"
#include "usage/definitions.hpp"

namespace isthmus::cli {
namespace {

/// Spells a value that begins on a line with this indentation.
struct JsonOf {
  std::string operator()(std::monostate /*unknown*/) const { return "null"; }
  std::string operator()(bool truth) const { return truth ? "true" : "false"; }
  std::string operator()(std::uint64_t count) const { return std::to_string(count); }
  std::string operator()(double number) const {
    return fmt::format("{}{}", number, number < 1e15 && is_whole(number) ? ".0" : "");
  }
  std::string operator()(const std::string& text) const {
    return io::escaped(text, io::Escape::json);
  }
  std::string operator()(const Figure& figure) const {
    return fmt::format("\"{}\": {}", figure.name, std::visit(*this, figure.value));
  }
  template <class Item>
  std::string operator()(const std::vector<Item>& items) const {
    const std::string_view brackets = std::is_same_v<Item, Figure> ? "{}" : "[]";
    const JsonOf inner{indent + "  "};
    std::string text(1, brackets[0]);
    for (const Item& item : items) {
      text += (text.size() == 1 ? "\n" : ",\n") + inner.indent + inner(item);
    }
    return text + (items.empty() ? "" : '\n' + indent) + brackets[1];
  }

  std::string indent;
};

}  // namespace

std::string statistics_json(const Outcome& outcome) {
  Figures all{{"version", std::string(version())}};
  for (const Figures& part : {answer_figures(outcome), run_figures(outcome)}) {
    all.insert(all.end(), part.begin(), part.end());
  }
  return JsonOf()(all) + '\n';
}

}  // namespace isthmus::cli
