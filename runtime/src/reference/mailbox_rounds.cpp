// The mailboxes executor. The workers run the actors round by round behind the barrier, and every
// message is an envelope of its own, which goes through the router's queues to its receiver's
// shard.
#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <isthmus/detail/model/alarms.hpp>

#include "referee.hpp"

namespace isthmus::detail {
namespace {

constexpr Envelope kAlarm = signal_to(kNoVertex, Signal::alarm).content;

class MailboxRounds final : public Simulation {
 public:
  MailboxRounds(Context& context, Behaviour& behaviour, Starters starters)
      : ledger_(context.ledger()),
        books_(context, behaviour),
        sorts_(behaviour.needs_sorted_mail()),
        scheduler_(context, static_cast<const std::byte*>(nullptr), route_of(context.graph()),
                   end_chunk_),
        router_(scheduler_),
        lanes_(context.threads()) {
    scheduler_.visit(starters, [&](ActorIds actors, unsigned worker) {
      std::ranges::transform(actors, lanes_[worker].mail.reset(actors.size()),
                             [](Vertex v) { return signal_to(v, Signal::start); });
      play(worker);
    });
    end_round();
  }

  bool step() override {
    if (is_over_ || (!has_mail_ && !next_alarm_)) return false;
    round_ = has_mail_ ? books_.round_after(round_) : next_alarm_.value_or(0);
    ++steps_;
    if (next_alarm_ == round_) ring_alarms();
    router_.turn_through_queues();
    scheduler_.begin_round();
    const bool is_past_limit = books_.is_past_limit(round_);
    router_.deliver([&](const ShardMail<Envelope>& shard, unsigned worker) {
      if (is_past_limit)
        return shard.for_each([&](const Mail& mail) { ledger_.note_awake(mail.to); });
      if (shard.size == 0) return;
      collect(shard, lanes_[worker]);
      play(worker);
    });
    if (is_past_limit) ledger_.throw_round_limit();
    end_round();
    return true;
  }

  void post_from_host(StoredMail stored) override {
    enclose(stored.mail.content, stored.message.data(), stored.message.size(), boxes_of(0));
    router_.send(0, stored.mail.to, stored.mail.content);
    has_mail_ = true;
  }

 private:
  struct alignas(kCacheLine) Lane {
    Turn turn;
    ScratchVector<Mail> mail;
    ScratchVector<std::uint32_t> places;
    Alarms alarms;
    ScratchVector<Vertex> rung;
    std::array<Boxes, 2> boxes;  // one is filled while the other is read
  };
  struct NothingToEnd {
    void operator()(unsigned /*worker*/) const {}
  };

  Boxes& boxes_of(unsigned worker) { return lanes_[worker].boxes[steps_ % 2]; }

  void collect(const ShardMail<Envelope>& shard, Lane& lane) const {
    Mail* const all = lane.mail.reset(shard.size);
    const std::size_t width = shard.last - shard.first;
    // Where few of the shard's actors have mail, a counter for each would cost more than comparing.
    if (!sorts_ || width > 16 * shard.size) {
      Mail* next = all;
      shard.for_each([&](const Mail& mail) { *next++ = mail; });
      if (sorts_) std::ranges::sort(lane.mail.span(), {}, &Mail::to);
      return;
    }
    std::uint32_t* const places = lane.places.reset(width);
    std::fill_n(places, width, 0);
    shard.for_each([&](const Mail& mail) { ++places[mail.to - shard.first]; });
    std::exclusive_scan(places, places + width, places, 0U);
    shard.for_each([&](const Mail& mail) { all[places[mail.to - shard.first]++] = mail; });
  }

  void play(unsigned worker) {
    Lane& lane = lanes_[worker];
    Turn& turn = lane.turn;
    turn.round = round_;
    turn.worker = worker;
    turn.mail = lane.mail.span();
    turn.boxes = &boxes_of(worker);
    turn.sent = &router_.outbox(worker);
    books_.play(turn);
    router_.send_if_full(worker);
    for (const auto& [actor, round] : turn.timers.span()) lane.alarms.set(actor, round);
    turn.timers.clear();
  }

  // An alarm travels with the mail, so that its actor has both in one turn.
  void ring_alarms() {
    std::size_t count = 0;
    for (Lane& lane : lanes_) {
      lane.rung.clear();
      if (lane.alarms.any_due(round_)) lane.alarms.take_next(lane.rung);
      count += lane.rung.size();
    }
    const std::size_t grain = count < kFewestSharedPackets ? lanes_.size() : 1;
    scheduler_.run(lanes_.size(), grain, count, [&](const Chunk& chunk) {
      for (const Lane& lane : std::span(lanes_).subspan(chunk.begin, chunk.end - chunk.begin)) {
        for (const Vertex actor : lane.rung.span()) {
          router_.send(chunk.worker, actor, kAlarm);
        }
      }
    });
  }

  void end_round() {
    const std::uint64_t earlier = ledger_.messages();
    next_alarm_.reset();
    for (Lane& lane : lanes_) {
      books_.add(round_, lane.turn.counts);
      lane.boxes[(steps_ + 1) % 2].release();
      if (lane.alarms.empty()) continue;
      const std::uint64_t next = lane.alarms.next_round();
      next_alarm_ = std::min(next, next_alarm_.value_or(next));
    }
    has_mail_ = ledger_.messages() > earlier;
    if (scheduler_.lanes_in_use() > 1) ledger_.count_parallel_round();
    books_.close_rounds_up_to(round_);
    is_over_ = books_.ends_run();
    ledger_.throw_if_stopped();
  }

  Ledger& ledger_;
  Bookkeeper books_;
  bool sorts_;
  NothingToEnd end_chunk_;
  Scheduler scheduler_;
  Router<Envelope> router_;
  std::vector<Lane> lanes_;
  std::uint64_t round_ = 0;
  std::uint64_t steps_ = 0;
  bool has_mail_ = false;
  bool is_over_ = false;
  std::optional<std::uint64_t> next_alarm_;
};

}  // namespace

std::unique_ptr<Simulation> start_with_mailboxes(Context& context, Behaviour& behaviour,
                                                 Starters starters) {
  return std::make_unique<MailboxRounds>(context, behaviour, starters);
}

}  // namespace isthmus::detail
