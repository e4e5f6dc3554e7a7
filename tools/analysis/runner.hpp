#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <isthmus/bridges.hpp>
#include <isthmus/engine.hpp>
#include <isthmus/run_options.hpp>

#include "analysis/outcome.hpp"

namespace isthmus::analysis {

/// How a question is to be answered. No choice here changes the answer.
struct Method {
  /// Gives `algorithm` its default. Shown counts stay those of the single initiator, which do not
  /// depend on the machine; so does a run that is steered by an option for that initiator.
  void choose_algorithm(std::optional<Algorithm> given, bool shows_counts);

  [[nodiscard]] bool grows_forest() const {
    return algorithm != Algorithm::local && algorithm != Algorithm::flood;
  }

  /// The library's options for any question but bridges.
  template <class Options>
  [[nodiscard]] Options options() const {
    Options options;
    options.algorithm = algorithm;
    options.leader = leader;
    options.elect = elect;
    options.run = run;
    return options;
  }

  Algorithm algorithm = Algorithm::single;
  std::optional<Vertex> leader;
  bool elect = false;
  std::span<const Vertex> spanning_forest;
  std::optional<std::uint64_t> max_guess;
  RunOptions run;
  unsigned repeat = 1;
  bool verify = false;
};

/// Times and verifies runs, in the caller's oneTBB arena, and keeps their figures.
class Runner {
 public:
  /// `announce` is told of each step that begins.
  Runner(Method method, Outcome& outcome, std::function<void(const std::string&)> announce = {});

  /// Computes `work(engine, method)`, and returns its result without the `stats`.
  ///
  /// The first call is the analysis: it runs as often as the method says, and fills in the
  /// outcome's counts and times. Later ones stay out of those, so they run once, the fastest way.
  template <class Work>
  auto compute(const Work& work) {
    std::optional<decltype(work(*engine_, method_))> result;
    measure([&] { result.reset(); },
            [&](Engine& engine, const Method& method) {
              return std::move(result.emplace(work(engine, method)).stats);
            });
    if constexpr (requires { result->algorithm; }) {
      if (!outcome_.algorithm) outcome_.algorithm = result->algorithm;
    }
    return std::move(*result);
  }

  /// Calls `check` if the method says so. A wrong answer throws std::runtime_error.
  void verify(const std::function<void()>& check) const;

  [[nodiscard]] Outcome& outcome() const { return outcome_; }

 private:
  using Run = std::function<Statistics(Engine&, const Method&)>;

  void measure(const std::function<void()>& discard, const Run& run);
  Statistics time(const Run& run);

  Method method_;
  Outcome& outcome_;
  std::function<void(const std::string&)> announce_;
  std::optional<Engine> engine_;
};

}  // namespace isthmus::analysis
