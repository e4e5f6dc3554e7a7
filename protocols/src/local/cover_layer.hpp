// One layer of a sparse neighbourhood cover: disjoint clusters with their search trees, and for
// each member the knowledge whether its ball lies whole inside its cluster. Source: exponential
// shifts, after Miller, Peng and Xu.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <compare>
#include <cstdint>
#include <numbers>
#include <span>
#include <vector>

#include <isthmus/graph.hpp>
#include <isthmus/host.hpp>
#include <isthmus/mailbox.hpp>

#include "local/cover_schedule.hpp"

namespace isthmus::protocols {

/// Layers are numbered from 1, and no number is used twice in a network.
using Layer = std::uint16_t;

/// The part of an actor's state that the cover uses. All of it is about the layer `member_in`.
struct Membership {
  static constexpr Link kNoLink = ~Link{0};

  Vertex centre = kNoVertex;
  Link parent_link = kNoLink;
  Layer member_in = 0;
  bool is_about_to_depart : 1 = false;  ///< Its second timer is set; see GrowClusters.
  bool is_on_rim : 1 = false;
  bool is_near_rim : 1 = false;  ///< Otherwise its ball is whole.

  [[nodiscard]] bool is_centre() const { return parent_link == kNoLink; }
};

/// The members of a layer are those near a needy actor, so its work follows their number.
/// `knows_neighbours_needy(self)` spares a needy actor its invitations.
template <class KnowsNeighboursNeedy>
struct Invite {
  static constexpr auto name = "cover";
  using Mailbox = mailbox::First;
  using Message = std::uint32_t;  ///< The receiver's distance from a needy actor.

  const CoverSchedule& schedule;
  Layer layer;
  KnowsNeighboursNeedy knows_neighbours_needy;

  void start(auto& self) const {
    accept(self.state());
    if (!knows_neighbours_needy(self)) self.broadcast(1);
  }

  void receive(auto& self, Message distance) const {
    accept(self.state());
    if (distance < schedule.reach()) self.broadcast(distance + 1);
  }

  void accept(Membership& actor) const {
    actor.centre = kNoVertex;
    actor.member_in = layer;
    actor.is_about_to_depart = actor.is_on_rim = actor.is_near_rim = false;
  }
};

/// Of two waves that arrive in one round, the lesser came first.
struct ClusterWave {
  std::uint32_t lateness;  ///< The fraction of a round by which it left late.
  Vertex centre;
  friend auto operator<=>(const ClusterWave&, const ClusterWave&) = default;
};

/// When an actor's own wave leaves. Its head start δ is exponential with the schedule's mean, and
/// the wave leaves at the time δ_max − δ, or at once if that is negative.
class Departure {
 public:
  Departure(const CoverSchedule& schedule, std::uint64_t random_bits, Vertex actor)
      : actor_(actor) {
    const double uniform = static_cast<double>((random_bits >> 11) + 1) * 0x1p-53;
    time_ = time_for(schedule, -std::log(uniform));
  }

  [[nodiscard]] std::uint64_t round() const { return static_cast<std::uint64_t>(time_); }
  [[nodiscard]] ClusterWave wave() const {
    return {static_cast<std::uint32_t>((time_ - static_cast<double>(round())) * 0x1p32), actor_};
  }

  /// No later than `round`, and without a logarithm: z leading zeros mean uniform > 2^-(z + 1).
  static std::uint64_t earliest_round(const CoverSchedule& schedule, std::uint64_t random_bits) {
    const int halvings = std::countl_zero(random_bits) + 1;
    return static_cast<std::uint64_t>(time_for(schedule, halvings * std::numbers::ln2));
  }

 private:
  static double time_for(const CoverSchedule& schedule, double head_start_in_means) {
    return std::max(0.0, static_cast<double>(schedule.longest_head_start()) -
                             head_start_in_means * schedule.mean_head_start());
  }

  double time_;
  Vertex actor_;
};

/// Each needy actor sends a wave at its Departure, unless another's has reached it by then. A
/// member joins the first wave to reach it, and passes that on.
///
/// One timer, for the departure, would do. But nearly all actors are reached long before theirs, so
/// each sleeps twice, and few ever take the logarithm:
///   1. until just before its earliest possible departure;
///   2. if it is still in no cluster, until the departure itself.
struct GrowClusters {
  static constexpr auto name = "cover";
  using Mailbox = mailbox::Least;
  using Message = ClusterWave;

  const CoverSchedule& schedule;
  Layer layer;

  void start(auto& self) const {
    const std::uint64_t earliest = Departure::earliest_round(schedule, self.random(layer));
    if (earliest <= 1) return alarm(self);
    self.wake_in(earliest - 1);
  }

  void alarm(auto& self) const {
    if (has_joined(self)) return;
    const Departure own = departure_of(self);
    if (own.round() <= self.round()) return join(self, own.wave(), Membership::kNoLink);
    self.state().is_about_to_depart = true;
    self.wake_in(own.round() - self.round());
  }

  void receive(auto& self, Message wave) const {
    if (self.state().member_in != layer || has_joined(self)) return;
    if (leaves_before(self, wave)) return;  // its alarm comes next, in this round
    join(self, wave, self.arrival_link());
  }

  static bool has_joined(const auto& self) { return self.state().centre != kNoVertex; }

  [[nodiscard]] Departure departure_of(const auto& self) const {
    return {schedule, self.random(layer), self.id()};
  }

  [[nodiscard]] bool leaves_before(const auto& self, Message wave) const {
    if (!self.state().is_about_to_depart) return false;
    const Departure own = departure_of(self);
    return own.round() == self.round() && own.wave() < wave;
  }

  static void join(auto& self, Message wave, Link parent_link) {
    self.state().centre = wave.centre;
    self.state().parent_link = parent_link;
    self.broadcast(wave);
  }
};

/// The ball of a member that is nearer to the rim than its radius may reach outside.
struct WarnNearRim {
  static constexpr auto name = "cover";
  using Mailbox = mailbox::First;
  using Message = std::uint32_t;  ///< The receiver's distance from the rim.

  const CoverSchedule& schedule;
  Layer layer;

  void start(auto& self) const { receive(self, 0); }

  void receive(auto& self, Message distance) const {
    if (self.state().member_in != layer) return;
    self.state().is_near_rim = true;
    if (distance + 1 < schedule.ball_radius()) self.broadcast(distance + 1);
  }
};

/// Those of the actors that pass a test of their own state. To choose them so is to let each keep
/// a timer for the next step.
template <class Test>
std::vector<Vertex> those_of(Engine& engine, std::span<const Vertex> actors, const Test& test) {
  return host::filter(
      engine, actors.size(), [=](std::size_t index) { return test(actors[index]); },
      [=](std::size_t index) { return actors[index]; });
}

/// Grows a layer's clusters by the timetable, and returns its members. Finding the rim is next.
template <class Network, class Invitation>
std::vector<Vertex> grow_clusters(Network& network, const Invitation& invite,
                                  const std::vector<Vertex>& needy) {
  const std::uint64_t first_round = network.round();
  std::vector<Vertex> members = network.spread(invite, needy);
  network.wait_until(first_round + invite.schedule.reach());
  network.run(GrowClusters{invite.schedule, invite.layer}, needy);
  network.wait_until(first_round + invite.schedule.cluster_rounds());
  return members;
}

template <class Network>
void warn_near_rim(Engine& engine, Network& network, const CoverSchedule& schedule, Layer layer,
                   const std::vector<Vertex>& members) {
  const std::uint64_t first_round = network.round();
  const auto is_on_rim = [actors = network.states()](Vertex v) { return actors[v].is_on_rim; };
  network.run(WarnNearRim{schedule, layer}, those_of(engine, members, is_on_rim));
  network.wait_until(first_round + schedule.warning_rounds());
}

}  // namespace isthmus::protocols
