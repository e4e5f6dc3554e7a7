// The actors of a tree run: what each message does to its receiver, and when an actor may go on.
#include <isthmus/detail/reference/tree_protocol.hpp>

#include <algorithm>
#include <cstring>
#include <utility>

#include "tree_member.hpp"

namespace isthmus::detail {

/// Plays one turn: all mail is taken in, and then those act whom it allows to.
class TreeProtocol::Player {
 public:
  Player(TreeProtocol& protocol, Turn& turn)
      : run_(protocol), turn_(turn), lane_(protocol.lanes_[turn.worker]), rows_(protocol.rows_) {
    const Description& last = run_.phases_.back()->about;
    if (last.step == TreeStep::announce && !last.hears) unheard_phase_ = run_.phases_.size() - 1;
  }

  void play() {
    lane_.by_link.clear();
    lane_.due.clear();
    const std::span<const Mail> mail = turn_.mail;
    for (std::size_t at = 0; at < mail.size(); ++at) {
      const Mail& soon = mail[std::min(at + kFetchesUnderWay, mail.size() - 1)];
      __builtin_prefetch(&run_.member(is_unread(soon) ? mail[at].to : soon.to), 1);
      if (!is_unread(mail[at])) take_in(mail[at]);
    }
    visit_with_rows(
        lane_.by_link.span(), [](const Mail* letter) { return letter->to; },
        [&](const Mail* letter) { file_by_link(*letter); });
    visit_with_rows(
        lane_.due.span(), [](Vertex v) { return v; }, [&](Vertex v) { go_on(v); });
  }

 private:
  using Description = TreeHandlers::Description;

  template <class Item, class ActorOf, class Visit>
  void visit_with_rows(std::span<Item> items, const ActorOf& actor_of, const Visit& visit) {
    for (std::size_t at = 0; at < items.size(); ++at) {
      const auto ahead = [&](std::size_t by) {
        return actor_of(items[std::min(at + by, items.size() - 1)]);
      };
      __builtin_prefetch(&run_.member(ahead(2 * kActorsAhead)), 1);
      __builtin_prefetch(rows_.offsets + ahead(2 * kActorsAhead));
      const std::uint64_t end = rows_.offsets[ahead(kActorsAhead)];
      __builtin_prefetch(rows_.ends + end);
      __builtin_prefetch(run_.roles_.data() + end);
      __builtin_prefetch(letter_at(end));
      visit(items[at]);
    }
  }

  // Taking mail in

  // An announcement to another than a child, in a phase without `hear`.
  [[nodiscard]] bool is_unread(const Mail& mail) const {
    return (mail.content.phase == unheard_phase_) & (mail.content.signal == Signal::message);
  }

  [[gnu::always_inline]] void take_in(const Mail& mail) {
    const Envelope& envelope = mail.content;
    Member& me = run_.member(mail.to);
    if (envelope.signal >= Signal::alarm) return make_due(mail.to, me);
    const Description& phase = run_.phases_[envelope.phase]->about;
    const bool is_on_tree = envelope.signal == Signal::tree_message;
    const std::byte* const message = envelope.message(phase.rules.message_bytes);

    switch (phase.step) {
      case TreeStep::search:
        if (is_on_tree) {
          ++me.children;
          --me.cross_links;
          lane_.by_link.push(&mail);
        } else if (me.phase == 0 && !me.has_sent &&
                   (me.heard_along == 0 ||
                    (phase.takes_least_parent && envelope.from < me.parent))) {
          me.parent = envelope.from;
          keep(me, message, phase);
          make_due(mail.to, me);
        }
        break;
      case TreeStep::gather:
        if (me.heard_along == 0) {
          keep(me, message, phase);
        } else {
          turn_.actor = mail.to;
          run_.phases_[turn_.phase = envelope.phase]->merge(me.message(), message);
          ++me.heard_along;
        }
        if (is_told_by_siblings(envelope.phase + 1)) lane_.by_link.push(&mail);
        if (me.heard_along == me.children) make_due(mail.to, me);
        break;
      case TreeStep::single:
      case TreeStep::announce:
        if (phase.hears && me.phase != Member::kInNoTree) lane_.by_link.push(&mail);
        if (!is_on_tree) break;
        keep(me, message, phase);
        make_due(mail.to, me);
        break;
      case TreeStep::post:
      case TreeStep::extremes:
        if (phase.step == TreeStep::post) {
          lane_.by_link.push(&mail);
        } else {
          const auto number = from_bytes<std::uint32_t>(message);
          me.extremes.include({number, number});
        }
        if (++me.heard_across == me.cross_links && me.has_sent) make_due(mail.to, me);
        break;
    }
  }

  [[nodiscard]] bool is_told_by_siblings(std::size_t phase) const {
    return phase < run_.phases_.size() && run_.phases_[phase]->about.tells_by_siblings;
  }

  static void keep(Member& me, const std::byte* message, const Description& phase) {
    // Every record has an envelope's room, and a copy of fixed size needs no call.
    if (phase.rules.message_bytes <= Envelope::kRoom) {
      std::memcpy(me.message(), message, Envelope::kRoom);
    } else {
      std::memcpy(me.message(), message, phase.rules.message_bytes);
    }
    me.heard_along = 1;
  }

  void make_due(Vertex v, Member& me) {
    if (!std::exchange(me.is_due, true)) lane_.due.push(v);
  }

  [[nodiscard]] std::byte* letter_at(std::uint64_t end) const {
    return run_.letters_.data() + end * run_.letter_size_;
  }

  void file_by_link(const Mail& mail) {
    const TreeHandlers& handlers = *run_.phases_[mail.content.phase];
    const std::size_t size = handlers.about.rules.message_bytes;
    const RawLetter letter{arrival_link(rows_, mail), mail.content.message(size)};
    const std::uint64_t end = rows_.offsets[mail.to] + letter.link;
    if (handlers.about.step == TreeStep::search) {
      run_.roles_[end] = LinkRole::child;
    } else if (handlers.about.hears && run_.member(mail.to).phase == run_.phases_.size()) {
      turn_.actor = mail.to;
      turn_.phase = mail.content.phase;
      handlers.read(seat(), {&letter, 1});
    } else {
      std::memcpy(letter_at(end), letter.message, size);
      if (handlers.about.hears) run_.roles_[end] = LinkRole::announced;
    }
  }

  // Acting

  void go_on(Vertex v) {
    Member& me = run_.member(v);
    me.is_due = false;
    turn_.actor = v;
    ++turn_.counts.active;
    for (; me.phase < run_.phases_.size(); ++me.phase, me.has_sent = false) {
      if (!take_part(me, *run_.phases_[turn_.phase = me.phase])) break;
      ++turn_.counts.finished[me.phase];
    }
  }

  // Each of these says whether the actor is through with the phase.
  bool take_part(Member& me, const TreeHandlers& phase) {
    switch (phase.about.step) {
      case TreeStep::search:
        return search(me, phase);
      case TreeStep::gather:
        return report(me, phase);
      case TreeStep::single:
        return hear_parent(me, phase) && tell_children(me, phase);
      case TreeStep::announce:
        return hear_parent(me, phase) && announce(me, phase);
      case TreeStep::post:
      case TreeStep::extremes:
        break;
    }
    return post(me, phase);
  }

  // The wave that goes back on the parent link is the answer, so no link carries two messages.
  // Two rounds later all answers are in, and nothing makes the actor due before that.
  bool search(Member& me, const TreeHandlers& phase) {
    if (std::exchange(me.has_sent, true)) return true;
    me.heard_along = 0;
    const unsigned broadcasts = phase.search(seat(), turn_.round, me.message());
    if (broadcasts == 0 && degree() > 0) throw_silent_in_search();
    for (unsigned count = 0; count < broadcasts; ++count) {
      send_on_links(me, payload_of(me.message(), phase), [](LinkRole role, bool is_to_parent) {
        return Sending{role != LinkRole::outside, is_to_parent};
      });
    }
    me.cross_links -= me.parent == kNoVertex ? 0 : 1;
    turn_.timers.push({turn_.actor, turn_.round + 2});
    return false;
  }

  bool report(Member& me, const TreeHandlers& phase) {
    if (me.heard_along < me.children) return false;
    if (std::exchange(me.heard_along, 0) > 0) phase.receive(seat(), me.message());
    if (me.parent != kNoVertex) send_on_tree(me.parent, write(phase));
    return true;
  }

  bool hear_parent(Member& me, const TreeHandlers& phase) {
    if (me.parent != kNoVertex && std::exchange(me.heard_along, 0) == 0) return false;
    phase.receive(seat(), me.message());
    return true;
  }

  bool tell_children(Member& me, const TreeHandlers& phase) {
    if (me.children == 0) return true;
    if (!phase.about.tells_by_siblings || turn_.phase == 0) {
      send_on_links(me, write(phase), [](LinkRole role, bool /*is_to_parent*/) {
        return Sending{role == LinkRole::child, true};
      });
      return true;
    }
    // The first child's report takes in those of the others, one by one.
    std::byte* earlier = nullptr;
    std::uint64_t end = rows_.offsets[turn_.actor];
    for (Link left = me.children; left > 0; --left, ++end) {
      while (run_.roles_[end] != LinkRole::child) ++end;
      send_on_tree(rows_.ends[end], write(phase, earlier));
      if (earlier == nullptr) {
        earlier = letter_at(end);
      } else {
        run_.phases_[turn_.phase - 1]->merge(earlier, letter_at(end));
      }
    }
    return true;
  }

  bool announce(Member& me, const TreeHandlers& phase) {
    send_on_links(me, write(phase), [](LinkRole role, bool /*is_to_parent*/) {
      return Sending{true, role == LinkRole::child};
    });
    // The last round passes even where there is nobody to tell.
    if (degree() == 0) turn_.timers.push({turn_.actor, turn_.round + 1});
    if (!phase.about.hears) {
      turn_.counts.unread += degree() - me.children;
    } else if (const auto early = letters_on(LinkRole::announced); !early.empty()) {
      phase.read(seat(), early);
    }
    return true;
  }

  // The exchange takes a round, even if the neighbours' letters have all come early.
  bool post(Member& me, const TreeHandlers& phase) {
    const bool has_all = me.heard_across == me.cross_links;
    if (!std::exchange(me.has_sent, true)) {
      send_on_links(me, write(phase), [](LinkRole role, bool is_to_parent) {
        return Sending{role == LinkRole::cross && !is_to_parent, false};
      });
      if (has_all) turn_.timers.push({turn_.actor, turn_.round + 1});
      return false;
    }
    if (!has_all) return false;
    if (phase.about.step == TreeStep::post) {
      phase.read(seat(), letters_on(LinkRole::cross, me.parent));
    } else {
      phase.receive(seat(), reinterpret_cast<const std::byte*>(&me.extremes));
    }
    me.heard_across = 0;
    me.extremes = {};
    if (me.is_on_rim) tell_of_leaving_links(phase);
    return true;
  }

  void tell_of_leaving_links(const TreeHandlers& phase) const {
    const LinkRole* const roles = run_.roles_.data() + rows_.offsets[turn_.actor];
    bool is_first = true;
    for (Link link = 0; link < degree(); ++link) {
      if (roles[link] != LinkRole::outside) continue;
      phase.on_leaving_link(seat(), link, std::exchange(is_first, false));
    }
  }

  // The actor whose turn it is

  [[nodiscard]] TreeSeat seat() const {
    return {turn_.actor, run_.member(turn_.actor).parent, run_.node(turn_.actor)};
  }
  [[nodiscard]] std::uint64_t degree() const {
    return rows_.offsets[turn_.actor + 1] - rows_.offsets[turn_.actor];
  }

  // What an envelope holds of a message. Word by word, as a wider load of what a handler has just
  // stored would have to wait for it.
  struct Payload {
    std::uint32_t first;
    std::uint32_t second;
    std::uint32_t third;
  };
  static_assert(sizeof(Payload) == Envelope::kRoom);

  Payload payload_of(const std::byte* message, const TreeHandlers& phase) const {
    const std::size_t size = phase.about.rules.message_bytes;
    if (size > Envelope::kRoom) return from_bytes<Payload>(turn_.seal(message, size).bytes.data());
    const auto word = [&](std::size_t at) {
      return at < size ? from_bytes<std::uint32_t>(message + at) : 0;
    };
    return {word(0), word(4), word(8)};
  }
  Payload write(const TreeHandlers& phase, const std::byte* earlier = nullptr) {
    phase.write(seat(), earlier, lane_.message.data());
    return payload_of(lane_.message.data(), phase);
  }

  // In place: a copy of an envelope that was just put together would wait likewise.
  void address(Mail& mail, Vertex to, std::uint32_t copy, bool is_on_tree, Payload payload) const {
    mail.to = to;
    mail.content.from = turn_.actor;
    mail.content.copy = copy % kMostParallelLinks;
    mail.content.phase = turn_.phase % kMostPhases;
    mail.content.signal = is_on_tree ? Signal::tree_message : Signal::message;
    to_bytes(payload.first, mail.content.bytes.data());
    to_bytes(payload.second, mail.content.bytes.data() + 4);
    to_bytes(payload.third, mail.content.bytes.data() + 8);
  }

  void send_on_tree(Vertex to, Payload payload) {
    Mail* const mail = turn_.sent->room(1);
    address(*mail, to, 0, true, payload);
    turn_.sent->end_at(mail + 1);
  }

  struct Sending {
    bool is_wanted;
    bool is_on_tree;
  };

  template <class Choose>
  void send_on_links(const Member& me, Payload payload, const Choose& choose) {
    const Vertex parent = me.parent;
    const std::uint64_t first = rows_.offsets[turn_.actor];
    const std::span row(rows_.ends + first, degree());
    const LinkRole* role = run_.roles_.data() + first;
    Mail* next = turn_.sent->room(row.size());
    Vertex previous = kNoVertex;
    std::uint32_t copy = 0;
    for (const Vertex to : row) {
      copy = to == std::exchange(previous, to) ? copy + 1 : 0;
      const Sending sending = choose(*role++, to == parent && copy == 0);
      address(*next, to, copy, sending.is_on_tree, payload);
      next += sending.is_wanted ? 1 : 0;
    }
    turn_.sent->end_at(next);
  }

  // In link order, and without the first link to `parent`.
  std::span<const RawLetter> letters_on(LinkRole role, Vertex parent = kNoVertex) {
    lane_.letters.clear();
    const std::uint64_t first = rows_.offsets[turn_.actor];
    for (Link link = 0; link < degree(); ++link) {
      if (rows_.ends[first + link] == parent) {
        parent = kNoVertex;
      } else if (run_.roles_[first + link] == role) {
        lane_.letters.push({link, letter_at(first + link)});
      }
    }
    return lane_.letters.span();
  }

  const TreeProtocol& run_;
  Turn& turn_;
  Lane& lane_;
  Route rows_;
  std::size_t unheard_phase_ = kMostPhases;
};

void TreeProtocol::act(Turn& turn) { Player(*this, turn).play(); }

}  // namespace isthmus::detail
