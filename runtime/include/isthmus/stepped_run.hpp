#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include <isthmus/detail/model/host_mail.hpp>
#include <isthmus/detail/parallel/rounds.hpp>
#include <isthmus/detail/reference/general_behaviour.hpp>

namespace isthmus {

/// A phase that the host runs round by round; see Network::step_through. Its Network must outlive
/// it, and run nothing else meanwhile.
template <class Phase, class World>
class SteppedRun {
  using Message = typename Phase::Message;

 public:
  SteppedRun(detail::Context& context, const World& world, Phase phase, detail::Starters starters)
      : context_(context), phase_(std::move(phase)), host_mail_(context.graph().vertex_count()) {
    if (context.options().executor == Executor::async) {
      throw std::invalid_argument("an asynchronous network has no common round to step");
    }
    context.ledger().enter(Phase::name);
    if (context.options().executor == Executor::parallel) {
      rounds_.emplace(context, world, phase_, starters);
    } else {
      behaviour_.emplace(context, world, phase_);
      simulation_ = detail::start_simulation(context, *behaviour_, starters);
    }
    context.ledger().leave();
  }
  SteppedRun(const SteppedRun&) = delete;
  SteppedRun& operator=(const SteppedRun&) = delete;
  ~SteppedRun() = default;

  /// From any thread. The actor gets it in the next step, on the link kFromHost. It crosses no
  /// link of the graph, and is not counted as a message. At most 2^22 letters, and one more for
  /// each vertex, wait for a step; beyond that this throws std::length_error.
  void post(Vertex to, const Message& message) {
    if (try_post(to, message)) return;
    throw std::length_error("at most " + std::to_string(host_mail_.limit()) +
                            " letters can wait for the next step");
  }

  /// Like `post`, but returns false if the letter would be beyond the limit.
  [[nodiscard]] bool try_post(Vertex to, const Message& message) {
    static_assert(detail::Uses<Phase, mailbox::Queue>, "only mailbox::Queue takes the host's mail");
    context_.require_vertex(to);
    detail::StoredMail letter{{to, detail::Envelope{.from = kNoVertex}},
                              std::string(sizeof(Message), 0)};
    detail::to_bytes(message, reinterpret_cast<std::byte*>(letter.message.data()));
    return host_mail_.try_post(std::move(letter));
  }

  /// Runs the next round in which something happens. Returns false if the network is quiet, until
  /// more mail wakes it, or if an aggregate has ended the run. After an exception, the run cannot
  /// go on.
  bool step() {
    if (std::exchange(has_failed_, true)) throw std::logic_error("this run has failed before");
    context_.ledger().enter(Phase::name);
    if constexpr (detail::Uses<Phase, mailbox::Queue>) {
      host_mail_.take([&](detail::StoredMail& letter) {
        if (aggregation().has_ended_run()) return;
        if (rounds_) {
          const auto* const bytes = reinterpret_cast<const std::byte*>(letter.message.data());
          rounds_->post_from_host(letter.mail.to, detail::from_bytes<Message>(bytes));
        } else {
          simulation_->post_from_host(std::move(letter));
        }
      });
    }
    const bool has_run = rounds_ ? rounds_->step() : simulation_->step();
    context_.ledger().leave();
    has_failed_ = false;
    return has_run;
  }

  /// The total of the last round in which anybody contributed.
  [[nodiscard]] detail::TotalOf<Phase> aggregate() const {
    static_assert(detail::Aggregates<Phase>,
                  "aggregate needs `using Aggregate = ...` in the phase");
    return aggregation().total();
  }

 private:
  [[nodiscard]] const detail::Aggregation<Phase>& aggregation() const {
    return rounds_ ? rounds_->aggregation() : behaviour_->aggregation();
  }

  detail::Context& context_;
  Phase phase_;
  detail::HostMail host_mail_;
  std::optional<detail::Rounds<Phase, World>> rounds_;
  std::optional<detail::GeneralBehaviour<Phase, World>> behaviour_;
  std::unique_ptr<detail::Simulation> simulation_;
  bool has_failed_ = false;
};

}  // namespace isthmus
