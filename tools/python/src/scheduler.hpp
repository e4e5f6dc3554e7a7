// oneTBB as a Python process needs it. Its workers do not survive a fork, and a child that inherits
// one of their locks would wait for ever.
#pragma once

#include <stop_token>

#include <isthmus/detail/pool/function_ref.hpp>

namespace isthmus::python {

/// Spans a call into the library. Made and destroyed with the GIL held, which guards the count.
class SchedulerUse {
 public:
  /// Throws std::runtime_error in a child that was forked from a running scheduler.
  SchedulerUse();
  SchedulerUse(const SchedulerUse&) = delete;
  SchedulerUse& operator=(const SchedulerUse&) = delete;
  ~SchedulerUse();
};

/// Spans the part of a call that runs without the GIL.
class NativeWork {
 public:
  NativeWork();
  NativeWork(const NativeWork&) = delete;
  NativeWork& operator=(const NativeWork&) = delete;
  ~NativeWork();
};

/// Asks to stop when the interpreter has exited.
std::stop_token exit_token();

/// Cancels what daemon threads are still running, and gives it a moment to end before the static
/// objects that it uses are destroyed.
void stop_work_at_exit();

bool is_main_thread();

/// Joins the workers unless another thread has a hold on them, so that parent and child can each
/// start their own. Needs the GIL.
void stop_scheduler_before_fork();

/// Calls `work` in an arena of at most `threads`; 0 means one for each CPU. The main thread, which
/// alone can answer signals, does so itself.
void run_in_arena(unsigned threads, detail::FunctionRef<void()> work);

}  // namespace isthmus::python
