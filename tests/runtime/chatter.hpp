// A protocol whose every choice depends on all that its actor has heard, so that a lost, late or
// misdirected message changes the outcome; and a plain model of what that outcome must be.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include <isthmus/mailbox.hpp>

#include "runtime/executors.hpp"

namespace isthmus::testing {

struct Memory {
  std::uint64_t digest = 0;
  std::uint64_t silent_before = 0;
  friend bool operator==(const Memory&, const Memory&) = default;
};

/// By round: how many in 1000 of the actors that run will speak, and will set a timer.
struct Habit {
  std::uint32_t speak = 0;
  std::uint32_t set_timer = 0;
  std::uint64_t delay = 1;
  bool only_broadcasts = false;
};
using Script = std::map<std::uint64_t, Habit>;

template <class Kind>
struct Chatter {
  static constexpr auto name = "chatter";
  using Mailbox = Kind;
  using Message = std::uint32_t;

  static constexpr Message identity = 0;
  static Message merge(Message a, Message b) { return a + b; }

  Script script;
  Probe probe;

  void start(auto& self) const { act(self, 1); }
  void alarm(auto& self) const { act(self, 2); }

  void receive(auto& self, Message message) const {
    if constexpr (std::same_as<Kind, mailbox::Least>) {
      act(self, mix(self.arrival_link(), message));
    } else {
      act(self, message);
    }
  }

  void receive(auto& self, Inbox<Message> letters) const {
    constexpr bool kOrderMatters = std::same_as<Kind, mailbox::Post>;
    std::uint64_t heard = 0;
    for (const auto& [link, message] : letters)
      heard += mix(kOrderMatters ? heard + link : link, message);
    act(self, heard);
  }

  void act(auto& self, std::uint64_t heard) const {
    probe();
    Memory& memory = self.state();
    const std::uint64_t dice = memory.digest =
        mix(mix(memory.digest, heard), mix(self.id(), self.round()));
    const auto habit = script.find(self.round());
    if (habit == script.end()) return;
    if ((dice >> 20) % 1000 < habit->second.set_timer) self.wake_in(habit->second.delay);
    const bool is_hub = self.degree() > 1000;  // too few to leave to chance
    if (dice % 1000 >= (is_hub ? 10 : 1) * habit->second.speak) return;
    if (std::exchange(memory.silent_before, self.round() + 1) > self.round()) return;
    if (habit->second.only_broadcasts) return self.broadcast(static_cast<Message>(dice >> 32));
    speak(self, dice >> 32);
  }

  void speak(auto& self, std::uint64_t dice) const {
    if constexpr (std::same_as<Kind, mailbox::Queue> || std::same_as<Kind, mailbox::Combine>) {
      if (dice % 3 == 0) {
        for (Link link = dice % 2; link < self.degree(); link += 2) self.send(link, link % 5);
        return;
      }
    }
    if constexpr (std::same_as<Kind, mailbox::Queue>) {
      if (dice % 3 == 1 && self.degree() > 0) {
        return self.broadcast_except(static_cast<Link>(dice / 3 % self.degree()), 9);
      }
    }
    self.broadcast(static_cast<Message>(dice % 7));  // few values: ties, and the identity
  }
};

/// The synchronous model, written out with no regard for speed.
template <class Kind>
class ChatterModel {
 public:
  std::vector<Memory> memories;
  std::vector<RoundRecord> trace;
  PhaseStatistics counts{"chatter", 0, 0, 32};

  ChatterModel(const Graph& graph, const Script& script, const std::vector<Vertex>& starters)
      : memories(graph.vertex_count()), graph_(graph), phase_{script}, closed_(memories.size()) {
    for (const Vertex v : starters) {
      Self self{*this, v};
      phase_.start(self);
    }
    record(starters.size());
    while (!sent_.empty() || !timers_.empty()) play_round();
  }

 private:
  struct InFlight {
    Vertex to;
    Letter<std::uint32_t> letter;
  };

  struct Self {
    ChatterModel& model;
    Vertex v;
    Link arrival = 0;

    [[nodiscard]] Vertex id() const { return v; }
    [[nodiscard]] Link degree() const { return model.graph_.degree(v); }
    [[nodiscard]] Link arrival_link() const { return arrival; }
    [[nodiscard]] std::uint64_t round() const { return model.counts.rounds; }
    Memory& state() { return model.memories[v]; }
    void wake_in(std::uint64_t rounds) { model.timers_[round() + rounds].insert(v); }
    void send(Link link, std::uint32_t message) {
      const Vertex to = model.graph_.neighbours(v)[link];
      const Link copy = link - model.first_link(v, to);
      model.sent_.push_back({to, {model.first_link(to, v) + copy, message}});
    }
    void broadcast(std::uint32_t message) { broadcast_except(degree(), message); }
    void broadcast_except(Link except, std::uint32_t message) {
      for (Link link = 0; link < degree(); ++link) {
        if (link != except) send(link, message);
      }
    }
  };

  [[nodiscard]] Link first_link(Vertex from, Vertex to) const {
    const auto row = graph_.neighbours(from);
    return static_cast<Link>(std::lower_bound(row.begin(), row.end(), to) - row.begin());
  }

  void play_round() {
    counts.rounds = sent_.empty() ? timers_.begin()->first : counts.rounds + 1;
    std::vector<std::vector<Letter<std::uint32_t>>> mail(memories.size());
    for (const InFlight& sent : std::exchange(sent_, {})) mail[sent.to].push_back(sent.letter);
    const std::set<Vertex> ringing = std::move(timers_[counts.rounds]);
    timers_.erase(counts.rounds);
    std::size_t active = 0;
    for (Vertex v = 0; v < memories.size(); ++v) {
      Self self{*this, v};
      const bool reads = !mail[v].empty() && !closed_[v];
      if (reads) read(self, mail[v]);
      if (ringing.contains(v)) phase_.alarm(self);
      active += reads || ringing.contains(v);
    }
    record(active);
  }

  void read(Self& self, std::vector<Letter<std::uint32_t>>& letters) {
    std::sort(letters.begin(), letters.end(), [](auto a, auto b) { return a.link < b.link; });
    if constexpr (std::same_as<Kind, mailbox::Least>) {
      const auto least = *std::min_element(letters.begin(), letters.end(),
                                           [](auto a, auto b) { return a.message < b.message; });
      closed_[self.v] = true;
      self.arrival = least.link;
      phase_.receive(self, least.message);
    } else if constexpr (std::same_as<Kind, mailbox::Combine>) {
      std::uint32_t sum = 0;
      for (const auto& letter : letters) sum += letter.message;
      phase_.receive(self, sum);
    } else {
      phase_.receive(self, Inbox<std::uint32_t>(letters));
    }
  }

  void record(std::size_t active) {
    counts.messages += sent_.size();
    if (active == 0) return;
    trace.push_back({counts.rounds, 0, static_cast<std::uint32_t>(active), sent_.size()});
  }

  const Graph& graph_;
  Chatter<Kind> phase_;
  std::vector<bool> closed_;
  std::vector<InFlight> sent_;
  std::map<std::uint64_t, std::set<Vertex>> timers_;
};

}  // namespace isthmus::testing
