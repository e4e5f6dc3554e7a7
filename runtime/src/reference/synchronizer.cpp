// The asynchronous executor. Each message takes a random time of at most 1, and may overtake
// others. Awerbuch's α-synchronizer restores the rounds: every message is acknowledged; an actor
// whose messages of a round are all acknowledged tells its neighbours that it is safe; and an actor
// that is safe, with all its neighbours safe, starts the next round. An aggregate is the host's: it
// holds every actor back until all have finished the round.
#include <algorithm>
#include <array>
#include <random>
#include <set>
#include <utility>

#include "referee.hpp"

namespace isthmus::detail {
namespace {

class Synchronizer {
 public:
  Synchronizer(Context& context, Behaviour& behaviour)
      : context_(context),
        graph_(context.graph()),
        referee_(context, behaviour),
        random_(referee_.seed()),
        nodes_(graph_.vertex_count()),
        aggregates_(behaviour.aggregates()) {}

  void run(Starters starters) {
    std::vector<bool> starts(nodes_.size());
    for (std::size_t index = 0; index < starters.size; ++index) starts[starters[index]] = true;
    for (Vertex v = 0; v < nodes_.size(); ++v) {
      pulse(v, starts[v]);
      // With no neighbour to wait for, an actor goes straight from one timer to the next.
      while (!aggregates_ && graph_.degree(v) == 0 && !nodes_[v].alarms.empty()) {
        nodes_[v].round = *nodes_[v].alarms.begin();
        pulse(v, false);
      }
    }
    if (aggregates_) {
      run_in_lockstep();
    } else {
      run_freely();
    }
    referee_.close_rounds_up_to(last_round_);
    context_.ledger().count_synchronizer(control_messages_, time_);
  }

 private:
  enum class Kind : std::uint8_t { message, acknowledgement, safe };

  struct Event {
    double time;
    Kind kind;
    Vertex from;
    Vertex to;
    std::uint64_t round;
    StoredMail stored;
  };

  // Neighbours are never more than a round apart, so a round's parity tells it.
  struct Node {
    std::uint64_t round = 0;
    std::size_t unacknowledged = 0;
    std::array<Link, 2> safe_links{};
    std::array<std::vector<StoredMail>, 2> mail;
    std::set<std::uint64_t> alarms;
  };

  static bool later(const Event& a, const Event& b) { return a.time > b.time; }

  // The synchronizer would tick for ever; the host ends it when the protocol has nothing left.
  void run_freely() {
    for (std::uint64_t count = 1; unfinished_ > 0; ++count) {
      if (count % nodes_.size() == 0) referee_.close_rounds_up_to(slowest_round());
      const Vertex v = deliver_next();
      while (may_go_on(v)) go_on(v);
    }
  }

  // Once no event is left, every actor and all its neighbours are safe.
  void run_in_lockstep() {
    while (!referee_.ends_run() && unfinished_ > 0) {
      while (!events_.empty()) deliver_next();
      referee_.close_rounds_up_to(last_round_);
      for (Vertex v = 0; v < nodes_.size(); ++v) go_on(v);
      context_.ledger().ran(nodes_.size());
    }
  }

  // Returns the receiver.
  Vertex deliver_next() {
    std::pop_heap(events_.begin(), events_.end(), later);
    Event event = std::move(events_.back());
    events_.pop_back();
    time_ = event.time;
    arrive(event);
    context_.ledger().ran(1);
    return event.to;
  }

  [[nodiscard]] std::uint64_t slowest_round() const {
    std::uint64_t round = last_round_;
    for (Vertex v = 0; v < nodes_.size(); ++v) {
      if (graph_.degree(v) > 0) round = std::min(round, nodes_[v].round);
    }
    return round;
  }

  void transmit(Kind kind, Vertex from, Vertex to, StoredMail stored = {}) {
    const double delay = static_cast<double>((random_() >> 11) + 1) * 0x1p-53;
    events_.push_back({time_ + delay, kind, from, to, nodes_[from].round, std::move(stored)});
    std::push_heap(events_.begin(), events_.end(), later);
    if (kind != Kind::message) ++control_messages_;
  }

  void announce_if_safe(Vertex v) {
    if (nodes_[v].unacknowledged > 0) return;
    for (const Vertex neighbour : graph_.neighbours(v)) transmit(Kind::safe, v, neighbour);
  }

  void pulse(Vertex v, bool starts) {
    Node& node = nodes_[v];
    ActorTurn turn{v, node.round, starts, node.alarms.erase(node.round) > 0};
    turn.mail.swap(node.mail[node.round % 2]);
    if (turn.starts || turn.has_alarm || !turn.mail.empty()) {
      unfinished_ -= turn.mail.size() + (turn.has_alarm ? 1 : 0);
      last_round_ = std::max(last_round_, node.round);
      referee_.play(turn);
    }
    for (const std::uint64_t when : turn.alarms) unfinished_ += node.alarms.insert(when).second;
    for (StoredMail& stored : turn.sent) {
      const Vertex to = stored.mail.to;
      transmit(Kind::message, v, to, std::move(stored));
    }
    unfinished_ += turn.sent.size();
    node.unacknowledged = turn.sent.size();
    announce_if_safe(v);
  }

  void arrive(Event& event) {
    Node& node = nodes_[event.to];
    switch (event.kind) {
      case Kind::message:
        node.mail[(event.round + 1) % 2].push_back(std::move(event.stored));
        transmit(Kind::acknowledgement, event.to, event.from);
        break;
      case Kind::acknowledgement:
        --node.unacknowledged;
        announce_if_safe(event.to);
        break;
      case Kind::safe:
        ++node.safe_links[event.round % 2];
        break;
    }
  }

  [[nodiscard]] bool may_go_on(Vertex v) const {
    const Node& node = nodes_[v];
    return node.unacknowledged == 0 && node.safe_links[node.round % 2] == graph_.degree(v);
  }

  void go_on(Vertex v) {
    nodes_[v].safe_links[nodes_[v].round++ % 2] = 0;
    pulse(v, false);
  }

  Context& context_;
  const Graph& graph_;
  Referee referee_;
  std::mt19937_64 random_;
  std::vector<Node> nodes_;
  bool aggregates_;
  std::vector<Event> events_;
  double time_ = 0;
  std::uint64_t unfinished_ = 0;  // messages not yet read, and timers
  std::uint64_t last_round_ = 0;
  std::uint64_t control_messages_ = 0;
};

}  // namespace

void simulate_asynchronously(Context& context, Behaviour& behaviour, Starters starters) {
  Synchronizer(context, behaviour).run(starters);
}

}  // namespace isthmus::detail
