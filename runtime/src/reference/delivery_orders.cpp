#include <isthmus/delivery_orders.hpp>

#include <algorithm>
#include <map>
#include <stdexcept>
#include <tuple>
#include <utility>

#include <isthmus/detail/model/actor.hpp>

namespace isthmus {
namespace {

/// For each round, actor and phase, a digest of what was sent, whatever its order.
using SendingKey = std::tuple<std::uint64_t, Vertex, std::string>;
using Sendings = std::map<SendingKey, std::uint64_t>;

Sendings record_sendings(const std::function<void(const RunOptions&)>& run, RunOptions options) {
  Sendings sendings;
  options.on_delivery = [&, observe = options.on_delivery](const DeliveredMessage& message) {
    if (observe) observe(message);
    std::uint64_t digest = detail::scramble(std::uint64_t{message.receiver} << 32 | message.link);
    for (const std::byte byte : message.bytes) {
      digest = detail::scramble(digest + std::to_integer<std::uint64_t>(byte));
    }
    sendings[{message.round - 1, message.sender, std::string(message.phase)}] += digest;
  };
  run(options);
  return sendings;
}

std::optional<SendingKey> first_difference(const Sendings& one, const Sendings& other) {
  const auto [a, b] = std::ranges::mismatch(one, other);
  if (a == one.end() && b == other.end()) return std::nullopt;
  return b == other.end() || (a != one.end() && a->first < b->first) ? a->first : b->first;
}

}  // namespace

std::optional<OrderDependence> find_order_dependence(
    const std::function<void(const RunOptions&)>& run, unsigned orders, RunOptions options) {
  if (orders < 2) throw std::invalid_argument("it takes at least two delivery orders to compare");
  options.executor = Executor::reference;
  const std::uint64_t first_order = options.delivery_order;
  const Sendings first = record_sendings(run, options);
  std::optional<OrderDependence> earliest;
  for (unsigned count = 1; count < orders; ++count) {
    ++options.delivery_order;
    const auto difference = first_difference(first, record_sendings(run, options));
    if (!difference) continue;
    const auto& [round, actor, phase] = *difference;
    if (earliest && std::tie(earliest->round, earliest->actor) <= std::tie(round, actor)) continue;
    earliest = {phase, round, actor, first_order, options.delivery_order};
  }
  return earliest;
}

}  // namespace isthmus
