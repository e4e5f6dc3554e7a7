// The words by which options, keywords, statistics and reports call each choice.
#pragma once

#include <array>
#include <string_view>

#include <isthmus/bridges.hpp>
#include <isthmus/io/read.hpp>
#include <isthmus/strong_components.hpp>

namespace isthmus::analysis {

template <class Value>
struct Choice {
  std::string_view name;
  Value value;
};

/// Those that find bridges.
inline constexpr auto kAlgorithms = std::to_array<Choice<Algorithm>>({
    {"auto", Algorithm::automatic},
    {"regions", Algorithm::regions},
    {"single", Algorithm::single},
    {"local", Algorithm::local},
    {"flood", Algorithm::flood},
});

/// Those that grow a spanning forest, and so answer the other undirected questions too.
inline constexpr auto kForestAlgorithms = std::to_array<Choice<Algorithm>>({
    {"auto", Algorithm::automatic},
    {"regions", Algorithm::regions},
    {"single", Algorithm::single},
});

inline constexpr auto kStrongAlgorithms = std::to_array<Choice<StrongAlgorithm>>(
    {{"waves", StrongAlgorithm::waves}, {"token", StrongAlgorithm::token}});

inline constexpr auto kExecutors = std::to_array<Choice<Executor>>({
    {"parallel", Executor::parallel},
    {"mailboxes", Executor::mailboxes},
    {"reference", Executor::reference},
    {"async", Executor::async},
});

inline constexpr auto kRepeatRules = std::to_array<Choice<io::Repeats>>({
    {"auto", io::Repeats::automatic},
    {"pair", io::Repeats::pair},
    {"keep", io::Repeats::keep},
    {"merge", io::Repeats::merge},
});

template <class Choices, class Value>
std::string_view name_of(const Choices& choices, Value value) {
  for (const auto& choice : choices) {
    if (choice.value == value) return choice.name;
  }
  return {};
}

}  // namespace isthmus::analysis
