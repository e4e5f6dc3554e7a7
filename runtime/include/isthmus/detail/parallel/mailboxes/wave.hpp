#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/detail/model/context.hpp>
#include <isthmus/detail/model/forest.hpp>

namespace isthmus::detail {

/// The mailboxes of kind First: a bit for each actor. An actor gets the next slot when its mailbox
/// closes, and the slot's parent is the sender, at which the message itself stays.
class Wave {
 public:
  /// `silent` marks the slots that did not broadcast; null if all do.
  Wave(Context& context, Forest& forest, const std::uint8_t* silent)
      : Wave(context, forest, silent, context.graph(), context.graph()) {}
  /// Pushes along the rows of `outgoing`, and pulls along those of its transpose `incoming`.
  Wave(Context& context, Forest& forest, const std::uint8_t* silent, const Graph& outgoing,
       const Graph& incoming);

  [[nodiscard]] bool is_open(Vertex v) const { return (closed_[v / 64] >> (v % 64) & 1) == 0; }

  [[nodiscard]] const std::uint64_t* closed_bits() const { return closed_.data(); }

  /// Wakes an actor without a message.
  Slot start(Vertex v) {
    closed_[v / 64] |= std::uint64_t{1} << (v % 64);
    forest_.vertex[forest_.size] = v;
    forest_.parent[forest_.size] = forest_.size;
    return forest_.size++;
  }

  /// Delivers the broadcasts of the slots from `begin` on, and appends whom they wake.
  [[gnu::always_inline]] void deliver(Slot begin) {
    const Slot end = forest_.size;
    if (end - begin > kFewSenders) return deliver_many(begin, end);
    const Slot unsent = push_few(begin, end);
    if (unsent < end) push_alone(unsent, end);
  }

  /// After `deliver` in a search: each actor that woke takes its least sender for its parent.
  void choose_least_senders(Slot begin, Slot end);

  [[nodiscard]] std::uint64_t messages() const { return messages_; }

 private:
  struct Sent;
  struct Waking;

  [[nodiscard]] std::size_t open_count() const { return outgoing_.vertex_count() - forest_.size; }
  [[nodiscard]] bool is_silent(Slot slot) const { return silent_ != nullptr && silent_[slot] != 0; }

  // An almost empty round: inline, since a long path has a million of them.
  // Returns the first sender that has too many links for it.
  [[gnu::always_inline]] Slot push_few(Slot begin, Slot end) {
    Vertex* const vertex = forest_.vertex.data();
    Slot* const parent = forest_.parent.data();
    std::uint64_t* const closed = closed_.data();
    Slot size = end;
    for (; begin < end; ++begin) {
      if (is_silent(begin)) continue;
      const std::uint64_t first = offsets_[vertex[begin]];
      const std::uint64_t last = offsets_[vertex[begin] + 1];
      if (last - first > kFewLinks) break;
      messages_ += last - first;
      for (std::uint64_t at = first; at < last; ++at) {
        const Vertex to = ends_[at];
        const std::uint64_t bit = std::uint64_t{1} << (to % 64);
        if ((closed[to / 64] & bit) != 0) continue;
        closed[to / 64] |= bit;
        vertex[size] = to;
        parent[size++] = begin;
      }
    }
    forest_.size = size;
    return begin;
  }

  void deliver_many(Slot begin, Slot end);
  [[nodiscard]] std::uint64_t estimate_links(Slot begin, Slot end) const;

  void push_alone(Slot begin, Slot end);
  void push_together(Slot begin, Slot end, std::uint64_t links);
  std::vector<Sent> push_batches(std::span<const SlotRange> chunks);
  template <class Take>
  void send_rows(SlotRange senders, std::size_t room, Sent& sent, const Take& take) const;
  void push_hub(Slot hub);

  void pull(Slot begin, Slot end);
  std::size_t read_senders(Slot end, Waking* wakings);
  void look_up_slots(Slot begin, Slot end, std::span<Waking> wakings);
  void place_by_sender(SlotRange senders, std::span<Waking> wakings);

  Context& context_;
  Forest& forest_;
  const std::uint8_t* silent_;
  const Graph& outgoing_;
  const Graph& incoming_;
  const std::uint64_t* offsets_;
  const Vertex* ends_;
  Buffer<std::uint64_t> closed_;
  Buffer<Slot> slot_of_;  // for `choose_least_senders`
  std::uint64_t messages_ = 0;
};

/// Holds the one broadcast with which an actor may pass a wave on.
template <class Message>
struct WaveOutlet {
  std::uint64_t now;
  bool has_sent = false;
  Message sent{};

  [[nodiscard]] std::uint64_t round() const { return now; }
  void broadcast(Vertex /*from*/, const Message& message) {
    has_sent = true;
    sent = message;
  }
};

}  // namespace isthmus::detail
