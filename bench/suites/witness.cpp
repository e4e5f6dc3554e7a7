// The local algorithm's rounds against the cycle-witness radius Υ, beside the single initiator's,
// on ladders of two lengths. Rungs that close cycles of L links make Υ = L/2, whatever the length.
#include <string>

#include "harness/contenders.hpp"
#include "suites/suites.hpp"

namespace isthmus::bench {

void add_witness(Plan& plan) {
  const std::uint64_t shorter = plan.scaled(1 << 16);
  for (const std::uint64_t vertices : {shorter, 16 * shorter}) {
    for (std::uint64_t radius = 2; radius <= shorter / 8; radius *= 2) {
      Workload ladder = generated(io::Family::ladder, {.vertices = vertices, .cycle = 2 * radius});
      ladder.name = std::to_string(vertices);
      ladder.add_size_to_name(radius);
      plan.add("witness", ladder, "single", on_fresh_engine(), 1);
      // Its rounds depend on its random choices, so this is the median over some seeds.
      const auto local = [](Instance& instance) -> Trial {
        return [&instance, seed = std::uint64_t{0}]() mutable {
          return on_fresh_engine({.algorithm = Algorithm::local, .run = {.seed = ++seed}})(
              instance)();
        };
      };
      plan.add("witness", ladder, "local", local, plan.settings().runs.value_or(3));
    }
  }
}

}  // namespace isthmus::bench
