// Finds where a protocol depends on the order of its mail.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include <isthmus/graph.hpp>
#include <isthmus/run_options.hpp>

namespace isthmus {

/// The first sending that differs between two delivery orders.
struct OrderDependence {
  std::string phase;
  std::uint64_t round = 0;  ///< In which the actor sent, on the network's clock.
  Vertex actor = 0;         ///< The least of those whose sending differs in that round.
  /// The two values of RunOptions::delivery_order, with which to watch it happen.
  std::uint64_t one_order = 0;
  std::uint64_t other_order = 0;
};

/// Calls `run` once for each of so many delivery orders, with `options` changed to the reference
/// executor. `run` must set up its network anew, with the options that it is given. The seed stays,
/// so random choices do. Throws std::invalid_argument for fewer than two orders.
std::optional<OrderDependence> find_order_dependence(
    const std::function<void(const RunOptions&)>& run, unsigned orders = 8,
    RunOptions options = {});

}  // namespace isthmus
