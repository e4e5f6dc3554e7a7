// The executors that run a Behaviour.
#pragma once

#include <memory>
#include <string>

#include <isthmus/detail/reference/behaviour.hpp>

namespace isthmus::detail {

/// Mail that owns its message, and so may outlast a round.
struct StoredMail {
  Mail mail{};
  std::string message;  // bytes; a string, as short ones need no allocation
};

/// A run on the reference or the mailboxes executor.
class Simulation {
 public:
  Simulation() = default;
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  virtual ~Simulation() = default;

  /// Runs the next round in which something happens. Returns false if the network is quiet.
  virtual bool step() = 0;
  virtual void post_from_host(StoredMail stored) = 0;
};

/// Runs round 0, on the one of those two that the options name.
std::unique_ptr<Simulation> start_simulation(Context& context, Behaviour& behaviour,
                                             Starters starters);

/// Runs until quiet, on the executor that the options name.
void simulate(Context& context, Behaviour& behaviour, Starters starters);

}  // namespace isthmus::detail
