// A protocol in terms of single messages. The reference, the asynchronous and the mailboxes
// executor all run this one form, and differ only in how they carry the envelopes.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <vector>

#include <isthmus/detail/model/actor.hpp>
#include <isthmus/detail/parallel/mailboxes/router.hpp>

namespace isthmus::detail {

inline constexpr std::uint32_t kMostPhases = 1U << 5;
inline constexpr std::uint32_t kMostParallelLinks = 1U << 25;

enum class Signal : std::uint32_t {
  message,
  tree_message,  ///< On a link of the tree. In a search it says: "I am your child".
  alarm,         ///< No message: a timer has gone off.
  start,         ///< No message: the receiver acts in round 0.
};

struct Envelope {
  static constexpr std::size_t kRoom = 12;

  Vertex from;              ///< kNoVertex for the host.
  std::uint32_t copy : 25;  ///< Which of the parallel links it takes.
  std::uint32_t phase : 5;
  Signal signal : 2;
  std::array<std::byte, kRoom> bytes;  ///< The message, or the address of a longer one.

  [[nodiscard]] const std::byte* message(std::size_t size) const {
    const std::byte* address = bytes.data();
    if (size > kRoom) std::memcpy(static_cast<void*>(&address), bytes.data(), sizeof(address));
    return address;
  }
};

using Mail = Packet<Envelope>;

constexpr Mail signal_to(Vertex actor, Signal signal) {
  return {actor, Envelope{actor, 0, 0, signal, {}}};
}

/// The number that the receiver has for the link.
inline Link arrival_link(const Route& rows, const Mail& mail) {
  if (mail.content.from == kNoVertex) return kFromHost;
  return first_entry_for(rows, mail.to, mail.content.from) + mail.content.copy;
}

template <class Message>
Message from_bytes(const std::byte* bytes) {
  Message message{};
  std::memcpy(static_cast<void*>(&message), bytes, sizeof(Message));
  return message;
}

/// Padding becomes zero where the compiler can tell it, so that equal messages have equal bytes.
template <class Message>
void to_bytes(Message message, std::byte* bytes) {
#if __has_builtin(__builtin_clear_padding)
  __builtin_clear_padding(&message);
#endif
  std::memcpy(bytes, &message, sizeof(Message));
  if constexpr (std::is_empty_v<Message>) *bytes = {};
}

using RawLetter = Letter<const std::byte*>;

template <class Message>
std::vector<Letter<Message>> open_letters(std::span<const RawLetter> raw) {
  std::vector<Letter<Message>> letters;
  letters.reserve(raw.size());
  for (const auto& [link, bytes] : raw) letters.push_back({link, from_bytes<Message>(bytes)});
  return letters;
}

struct PhaseRules {
  std::string_view name;
  std::uint32_t message_bytes;
  std::uint32_t message_bits;
  bool is_local;
};

template <class Phase>
inline constexpr PhaseRules kRulesOf{Phase::name, sizeof(MessageOf<Phase>), kMessageBits<Phase>,
                                     IsLocal<Phase>};

/// What some turns have added to the counts.
struct RoundCounts {
  std::uint64_t active = 0;
  std::uint64_t unread = 0;
  std::array<std::uint64_t, kMostPhases> sent{};
  std::array<std::uint64_t, kMostPhases> finished{};  ///< The actors that have left each phase.
};

/// Holds the messages that are too long for an envelope, until they have been read.
class Boxes;

/// What some actors are given in one round, and what they do. No other worker has these actors.
struct Turn {
  struct Timer {
    Vertex actor;
    std::uint64_t round;
  };

  std::uint64_t round = 0;
  unsigned worker = 0;
  std::span<const Mail> mail;
  Boxes* boxes = nullptr;

  ScratchVector<Mail>* sent = nullptr;
  ScratchVector<Timer> timers;
  RoundCounts counts;
  /// Whose handler runs, in case it throws.
  Vertex actor = 0;
  std::uint32_t phase = 0;

  /// A message of the current actor and phase.
  [[nodiscard]] Envelope seal(const std::byte* message, std::size_t size) const;
};

/// A synchronous protocol, for all actors. Turns of one round may run at the same time.
class Behaviour {
 public:
  Behaviour() = default;
  Behaviour(const Behaviour&) = delete;
  Behaviour& operator=(const Behaviour&) = delete;
  virtual ~Behaviour() = default;

  [[nodiscard]] virtual std::span<const PhaseRules> phases() const = 0;
  /// A phase is over once so many actors have left it.
  [[nodiscard]] virtual std::size_t member_count() const = 0;
  /// Whether each actor's mail has to lie together in a turn.
  [[nodiscard]] virtual bool needs_sorted_mail() const = 0;
  virtual void act(Turn& turn) = 0;

  /// With an aggregate, no actor may start a round before all have finished the last.
  [[nodiscard]] virtual bool aggregates() const { return false; }
  /// After all turns of a round, if it aggregates. Says whether the run is over.
  virtual bool end_round(Ledger& /*ledger*/) { return false; }
};

}  // namespace isthmus::detail
