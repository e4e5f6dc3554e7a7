#include "usage/values.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "analysis/wording.hpp"

namespace isthmus::cli::takes {

ValueDefinition nothing(const std::function<void(Options&)>& set) {
  return {"", [set](Options& to, const std::string&) {
            set(to);
            return true;
          }};
}

ValueDefinition nothing(bool Options::*flag) {
  return nothing([flag](Options& to) { to.*flag = true; });
}

ValueDefinition text(const char* placeholder, const StoreText& store) {
  const auto parse = [store](Options& to, const std::string& word) {
    store(to, word);
    return !word.empty();
  };
  return {placeholder, parse, "a name"};
}

ValueDefinition path(std::string Options::*target) {
  ValueDefinition value =
      text("PATH", [target](Options& to, const std::string& word) { to.*target = word; });
  value.is_path = true;
  return value;
}

ValueDefinition number(const char* placeholder, std::uint64_t least, std::uint64_t most,
                       const std::function<void(Options&, std::uint64_t)>& store) {
  const auto parse = [=](Options& to, const std::string& word) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    store(to, value);
    return error == std::errc() && *end == '\0' && value >= least && value <= most;
  };
  return {placeholder, parse,
          most == kAny ? fmt::format("a whole number from {} up", least)
                       : fmt::format("a whole number from {} to {}", least, most)};
}

ValueDefinition one_of(const char* placeholder, const std::vector<std::string>& choices,
                       const std::function<void(Options&, std::size_t)>& store) {
  const auto parse = [=](Options& to, const std::string& word) {
    const auto choice = std::find(choices.begin(), choices.end(), word);
    if (choice != choices.end()) store(to, choice - choices.begin());
    return choice != choices.end();
  };
  return {placeholder, parse, "one of " + joined(choices, ", "), choices};
}

ValueDefinition format(bool io::FormatInfo::*able,
                       const std::function<void(Options&, io::Format)>& store) {
  std::vector<std::string> names;
  for (const io::FormatInfo& info : io::formats()) {
    if (info.*able) names.emplace_back(info.name);
  }
  const auto parse = [=](Options& to, const std::string& word) {
    const std::optional<io::Format> named = io::format_named(word);
    if (named) store(to, *named);
    return named && io::format_info(*named).*able;
  };
  return {"F", parse, "one of " + joined(names, ", "), names};
}

}  // namespace isthmus::cli::takes
