#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>

#include <isthmus/graph.hpp>

namespace isthmus {

enum class Executor : std::uint8_t {
  parallel,   ///< The fast one. It schedules tree runs, and works many counts out.
  reference,  ///< One thread delivers each message singly, shuffled, and enforces CONGEST.
  async,      ///< The reference executor under random link delays, behind a synchronizer.
  mailboxes,  ///< The reference executor's actors on all threads: every message is really sent.
};

struct Progress {
  std::string_view phase;
  std::uint64_t rounds = 0;
  std::uint64_t messages = 0;
};

/// One message on one link, as it reaches its receiver's mailbox. Valid during the call.
struct DeliveredMessage {
  std::uint64_t round = 0;  ///< In which it arrives, on the network's clock.
  std::string_view phase;
  Vertex sender = 0;  ///< kNoVertex for the host.
  Vertex receiver = 0;
  std::uint32_t link = 0;  ///< As the receiver numbers it.
  std::span<const std::byte> bytes;

  /// Throws std::invalid_argument unless `Message` has the size of the phase's.
  template <class Message>
  [[nodiscard]] Message as() const {
    if (bytes.size() != sizeof(Message)) throw std::invalid_argument("not this phase's Message");
    Message message{};
    std::memcpy(static_cast<void*>(&message), bytes.data(), sizeof(Message));
    return message;
  }
};

/// Where a handler threw; see Network::failure.
struct HandlerFailure {
  std::string phase;
  std::uint64_t round = 0;  ///< On the network's clock.
  Vertex actor = 0;
};

struct RunOptions {
  Executor executor = Executor::parallel;
  /// Drives the protocols' random choices, the delivery order and the link delays.
  std::uint64_t seed = 1;
  /// Fill Statistics::trace.
  bool trace = false;
  /// A run that needs more rounds throws RoundLimitExceeded.
  std::uint64_t max_rounds = std::numeric_limits<std::uint64_t>::max();
  /// A stop request makes the run throw Cancelled.
  std::stop_token stop;
  /// Called on the calling thread, at most 20 times a second. What it throws ends the run.
  std::function<void(const Progress&)> on_progress;
  /// A run that is still going then throws DeadlineExceeded.
  std::optional<std::chrono::steady_clock::time_point> deadline = std::nullopt;
  /// Sees every message. Only the reference and the asynchronous executor take one.
  std::function<void(const DeliveredMessage&)> on_delivery = nullptr;
  /// Another number gives those two another delivery order, with the same random choices.
  std::uint64_t delivery_order = 0;
};

class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("the run was cancelled") {}

 protected:
  using std::runtime_error::runtime_error;
};

class DeadlineExceeded : public Cancelled {
 public:
  DeadlineExceeded() : Cancelled("the run went past its deadline") {}
};

class RoundLimitExceeded : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A protocol sent two messages over one link in one round, or an oversized one.
class CongestViolation : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace isthmus
