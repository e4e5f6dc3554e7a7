// What the general mailbox kinds mean, in terms of single messages.
#pragma once

#include <tuple>
#include <utility>
#include <vector>

#include <isthmus/detail/model/actor.hpp>
#include <isthmus/detail/reference/simulation.hpp>

namespace isthmus::detail {

/// The part of a general phase that needs no types: it opens each actor's mail, and addresses what
/// the actor sends.
class GeneralProtocol : public Behaviour {
 public:
  [[nodiscard]] std::span<const PhaseRules> phases() const final { return {&rules_, 1}; }
  [[nodiscard]] std::size_t member_count() const final { return is_closed_.size(); }
  [[nodiscard]] bool needs_sorted_mail() const final { return true; }
  void act(Turn& turn) final;

  /// Ascending.
  [[nodiscard]] std::vector<Vertex> closed_actors() const;

 protected:
  /// Why an actor runs.
  struct Wakeup {
    bool starts = false;
    bool has_alarm = false;
    std::span<const RawLetter> letters;
  };
  struct MailboxRules {
    bool closes_at_start;
    bool closes_after_mail;
    bool sorts_by_link;
  };
  static constexpr std::uint64_t kNoEnd = ~std::uint64_t{0};

  GeneralProtocol(Context& context, const Route& out, PhaseRules rules, MailboxRules mailbox);

  virtual void run_handlers(Turn& turn, const Wakeup& wakeup) = 0;
  void send(Turn& turn, std::uint64_t end, const std::byte* message) const;
  void broadcast(Turn& turn, std::uint64_t except, const std::byte* message) const;

 private:
  struct alignas(kCacheLine) Letters : ScratchVector<RawLetter> {};

  [[nodiscard]] Mail address(std::uint64_t end, Envelope envelope) const;

  Route rows_;
  Route out_;
  PhaseRules rules_;
  MailboxRules mailbox_;
  Buffer<bool> is_closed_;
  std::vector<Letters> letters_;  // by worker
};

template <class Phase, class World>
class GeneralBehaviour final : public GeneralProtocol {
  using Message = MessageOf<Phase>;

  struct Outlet {
    GeneralBehaviour& behaviour;
    Turn& turn;

    static auto bytes_of(const Message& message) {
      std::array<std::byte, sizeof(Message)> bytes;
      to_bytes(message, bytes.data());
      return bytes;
    }

    [[nodiscard]] std::uint64_t round() const { return turn.round; }
    void send(Vertex /*from*/, std::uint64_t end, const Message& message) {
      behaviour.send(turn, end, bytes_of(message).data());
    }
    void broadcast(Vertex from, const Message& message) { broadcast_except(from, kNoEnd, message); }
    void broadcast_except(Vertex /*from*/, std::uint64_t end, const Message& message) {
      behaviour.broadcast(turn, end, bytes_of(message).data());
    }
    void wake_at(Vertex actor, std::uint64_t round) { turn.timers.push({actor, round}); }
    void contribute(const TotalOf<Phase>& value) { behaviour.lanes_[turn.worker].add(value); }
    [[nodiscard]] const TotalOf<Phase>& aggregate() const { return behaviour.aggregation_.total(); }
  };
  using Self = SendingActor<Phase, World, Outlet>;

 public:
  GeneralBehaviour(Context& context, const World& world, const Phase& phase)
      : GeneralProtocol(context, world.routes.out, kRulesOf<Phase>,
                        {.closes_at_start = Uses<Phase, mailbox::First>,
                         .closes_after_mail = Uses<Phase, mailbox::First, mailbox::Least>,
                         .sorts_by_link = Uses<Phase, mailbox::Post>}),
        world_(world),
        phase_(phase),
        lanes_(context.threads()) {}

  [[nodiscard]] bool aggregates() const override { return Aggregates<Phase>; }
  bool end_round(Ledger& ledger) override {
    Contributions<Phase> all;
    for (Lane& lane : lanes_) {
      all.add(lane.total, lane.count);
      lane = {};
    }
    aggregation_.end_round(phase_, all, ledger);
    return aggregation_.has_ended_run();
  }
  [[nodiscard]] const Aggregation<Phase>& aggregation() const { return aggregation_; }

 private:
  struct alignas(kCacheLine) Lane : Contributions<Phase> {};

  void run_handlers(Turn& turn, const Wakeup& wakeup) override {
    Outlet outlet{*this, turn};
    Self self(world_, turn.actor, outlet);
    if (wakeup.starts) phase_.start(self);
    if (!wakeup.letters.empty()) receive(self, outlet, wakeup.letters);
    if constexpr (HasAlarm<Phase, Self>) {
      if (wakeup.has_alarm) phase_.alarm(self);
    }
  }

  void receive(Self& self, [[maybe_unused]] Outlet& outlet, std::span<const RawLetter> letters) {
    if constexpr (Uses<Phase, mailbox::First, mailbox::Least>) {
      Letter<Message> kept{letters.front().link, from_bytes<Message>(letters.front().message)};
      if constexpr (Uses<Phase, mailbox::Least>) {
        for (const auto& [link, bytes] : letters) {
          const auto message = from_bytes<Message>(bytes);
          if (std::tie(message, link) < std::tie(kept.message, kept.link)) kept = {link, message};
        }
      }
      Self woken(world_, self.id(), outlet, self.neighbour(kept.link));
      phase_.receive(woken, kept.message);
    } else if constexpr (Uses<Phase, mailbox::Combine>) {
      Message merged = Phase::identity;
      for (const RawLetter& letter : letters) {
        merged = Phase::merge(merged, from_bytes<Message>(letter.message));
      }
      phase_.receive(self, merged);
    } else {
      phase_.receive(self, Inbox<Message>(open_letters<Message>(letters)));
    }
  }

  World world_;
  const Phase& phase_;
  std::vector<Lane> lanes_;
  Aggregation<Phase> aggregation_;
};

}  // namespace isthmus::detail
