#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include <isthmus/detail/parallel/mailboxes/receivers.hpp>
#include <isthmus/detail/parallel/mailboxes/router.hpp>

namespace isthmus::detail {

/// One worker's room for sorting letters by their receivers.
template <class Message>
class Inboxes {
  using Mail = ShardMail<Letter<Message>>;

 public:
  /// Returns the receivers. They are ascending if `in_order` is set.
  ActorIds sort(const Mail& mail, bool in_order) {
    letters_.reset(mail.size);
    if (mail.size == 1) return take_one(mail.slices.front().front());
    // A counter for each actor of the range costs about a tenth of what hashing a packet does.
    return in_order || mail.last - mail.first < 10 * mail.size ? sort_by_counting(mail)
                                                               : sort_by_hashing(mail);
  }

  [[nodiscard]] std::span<Letter<Message>> letters_of(std::size_t index) const {
    return {letters_.data() + (index == 0 ? 0 : ends_[index - 1]), letters_.data() + ends_[index]};
  }

 private:
  ActorIds take_one(const Packet<Letter<Message>>& packet) {
    letters_[0] = packet.content;
    *ends_.reset(1) = 1;
    return {&packet.to, 1};
  }

  [[gnu::noinline]] ActorIds sort_by_counting(const Mail& mail) {
    const std::size_t first = mail.first;
    const std::size_t width = mail.last - first;
    std::uint32_t* const places = numbers_.reset(width);
    std::fill_n(places, width, 0);
    mail.for_each([=](const auto& packet) { ++places[packet.to - first]; });

    Vertex* const actors = actors_.reset(std::min(width, mail.size) + 1);
    std::uint32_t* const ends = ends_.reset(actors_.size());
    std::size_t count = 0;
    for (std::uint32_t at = 0, sum = 0; at < width; ++at) {
      const std::uint32_t size = std::exchange(places[at], sum);
      actors[count] = static_cast<Vertex>(first + at);
      ends[count] = sum += size;
      count += size > 0 ? 1 : 0;
    }

    Letter<Message>* const letters = letters_.data();
    mail.for_each(
        [=](const auto& packet) { letters[places[packet.to - first]++] = packet.content; });
    return {actors, count};
  }

  [[gnu::noinline]] ActorIds sort_by_hashing(const Mail& mail) {
    Receivers::Numbering receivers = receivers_.begin(mail.size);
    std::uint32_t* const places = ends_.reset(mail.size);
    std::uint32_t* number = numbers_.reset(mail.size);
    mail.for_each([&](const auto& packet) {
      places[receivers.count] = 0;
      ++places[*number++ = receivers.number(packet.to)];
    });
    for (std::uint32_t at = 0, sum = 0; at < receivers.count; ++at) {
      sum += std::exchange(places[at], sum);
    }
    Letter<Message>* const letters = letters_.data();
    number = numbers_.data();
    mail.for_each([&](const auto& packet) { letters[places[*number++]++] = packet.content; });
    return receivers_.finish(receivers);
  }

  ScratchVector<Letter<Message>> letters_;
  ScratchVector<std::uint32_t> ends_;  // of each receiver's letters
  ScratchVector<std::uint32_t> numbers_;
  ScratchVector<Vertex> actors_;
  Receivers receivers_;
};

}  // namespace isthmus::detail
