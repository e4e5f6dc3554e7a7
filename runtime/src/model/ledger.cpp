#include <isthmus/detail/model/ledger.hpp>

#include <algorithm>
#include <exception>
#include <mutex>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

namespace isthmus::detail {
namespace {

constexpr std::chrono::milliseconds kBetweenReports{50};
constexpr std::size_t kMostNamedActors = 5;

template <class Duration>
double seconds(Duration duration) {
  return std::chrono::duration<double>(duration).count();
}

}  // namespace

/// What has gone wrong in the current run.
struct Ledger::Incidents {
  std::mutex lock;  // among the workers; the calling thread comes after their barrier
  std::exception_ptr exception;
  std::optional<HandlerFailure> failure;
  std::set<Vertex> awake;  // one more than are named, to tell that there are others
};

Ledger::Ledger(const RunOptions& options, const Workers& workers)
    : options_(options),
      workers_(workers),
      shared_totals_(std::make_shared<Statistics>()),
      totals_(*shared_totals_),
      incidents_(std::make_shared<Incidents>()),
      effort_before_(workers.effort()) {
  if (options.on_delivery && options.executor != Executor::reference &&
      options.executor != Executor::async) {
    throw std::invalid_argument("on_delivery needs Executor::reference or Executor::async");
  }
}

Ledger::Ledger(const RunOptions& options, const Ledger& outer, bool is_overlay)
    : options_(options),
      workers_(outer.workers_),
      shared_totals_(outer.shared_totals_),
      totals_(*shared_totals_),
      incidents_(outer.incidents_),
      is_overlay_(is_overlay || outer.is_overlay_),
      current_(outer.current_),
      effort_before_(outer.effort_before_),
      started_(outer.started_),
      next_report_(outer.next_report_) {}

std::uint32_t Ledger::phase_index(std::string_view phase) {
  auto& phases = totals_.phases;
  const auto found = std::find_if(phases.begin(), phases.end(), [&](const PhaseStatistics& entry) {
    return entry.name == phase && entry.overlay == is_overlay_;
  });
  const auto index = static_cast<std::uint32_t>(found - phases.begin());
  if (found == phases.end()) phases.push_back({.name = std::string(phase), .overlay = is_overlay_});
  return index;
}

void Ledger::charge_time() {
  const auto time = Clock::now();
  if (running_) totals_.phases[current_].seconds += seconds(time - entered_);
  entered_ = time;
}

void Ledger::enter(std::string_view phase) {
  charge_time();
  current_ = phase_index(phase);
  running_ = true;
  incidents_->exception = nullptr;
  incidents_->failure.reset();
  poll();
}

void Ledger::leave() {
  charge_time();
  running_ = false;
  throw_if_stopped();
}

void Ledger::take_time_from(std::string_view phase, double seconds) {
  charge_time();
  double& theirs = totals_.phases[phase_index(phase)].seconds;
  const double taken = std::min(seconds, theirs);
  theirs -= taken;
  totals_.phases[current_].seconds += taken;
}

void Ledger::wait_until(std::uint64_t round) {
  if (round < now()) {
    throw std::logic_error("round " + std::to_string(round) + " is past: this is round " +
                           std::to_string(now()));
  }
  if (totals_.phases.empty()) phase_index("waiting");
  reach(round);
}

void Ledger::count_synchronizer(std::uint64_t messages, double virtual_time) {
  totals_.synchronizer_messages += messages;
  totals_.virtual_time += virtual_time;
}

void Ledger::trace(std::uint64_t round, std::uint64_t active, std::uint64_t messages) {
  auto& rows = totals_.trace;
  if (active == 0) return;
  if (rows.empty() || rows.back().round != round) rows.push_back({round});
  rows.back().phase = current_;
  rows.back().active = std::max(rows.back().active, static_cast<std::uint32_t>(active));
  rows.back().messages += messages;
}

void Ledger::poll() {
  work_since_poll_ = 0;
  if (options_.on_progress && Clock::now() >= next_report_) {
    options_.on_progress({totals_.phases[current_].name, totals_.rounds, totals_.messages});
    next_report_ = Clock::now() + kBetweenReports;
  }
  throw_if_stopped();
}

void Ledger::throw_if_late() const {
  if (Clock::now() >= options_.deadline) throw DeadlineExceeded();
}

void Ledger::note_awake(Vertex actor) const {
  const std::scoped_lock lock(incidents_->lock);
  std::set<Vertex>& awake = incidents_->awake;
  awake.insert(actor);
  if (awake.size() > kMostNamedActors + 1) awake.erase(std::prev(awake.end()));
}

void Ledger::throw_round_limit() const {
  std::string text = "phase \"" + totals_.phases[current_].name + "\" went past the limit of " +
                     std::to_string(options_.max_rounds) + " rounds";
  std::size_t named = 0;
  for (const Vertex actor : std::exchange(incidents_->awake, {})) {
    if (named == kMostNamedActors) {
      text += " and others";
    } else {
      text += named++ == 0 ? "; actors still awake: " : ", ";
      text += std::to_string(actor);
    }
  }
  throw RoundLimitExceeded(text);
}

void Ledger::rethrow_from(std::string_view phase, std::uint64_t round, Vertex actor) const {
  const std::scoped_lock lock(incidents_->lock);
  if (!incidents_->exception) {
    incidents_->failure = {std::string(phase), round, actor};
    incidents_->exception = std::current_exception();
  }
  std::rethrow_exception(incidents_->exception);
}

void Ledger::rethrow_from(Vertex actor) const {
  rethrow_from(totals_.phases[current_].name, now(), actor);
}

std::optional<HandlerFailure> Ledger::failure() const { return incidents_->failure; }

Statistics Ledger::statistics() const {
  Statistics statistics = totals_;
  for (const PhaseStatistics& phase : statistics.phases) {
    statistics.max_message_bits = std::max(statistics.max_message_bits, phase.max_message_bits);
  }
  const Executor executor = options_.executor;
  statistics.threads =
      executor == Executor::parallel || executor == Executor::mailboxes ? workers_.running() : 1;
  statistics.seconds = seconds(Clock::now() - started_);
  statistics.parallel_seconds = workers_.effort().shared_seconds - effort_before_.shared_seconds;
  statistics.parallelism = workers_.effort().parallelism_since(effort_before_, statistics.seconds);
  return statistics;
}

}  // namespace isthmus::detail
