#include "scheduler.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/version.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <future>
#include <new>
#include <stdexcept>
#include <thread>
#include <utility>

namespace isthmus::python {
namespace {

constexpr pid_t kNoProcess = 0;

pid_t workers_process = kNoProcess;  // the one in which they may be running
unsigned calls_in_progress = 0;
// Its decrement pairs with the load at exit, so that the work is over before destructors run.
std::atomic<unsigned> native_work{0};

std::stop_source& exit_request() {
  static auto* const source = new std::stop_source;  // outlives the threads that may poll it
  return *source;
}

#if TBB_INTERFACE_VERSION >= 12060
// Keeps the workers between calls. Not destroyed at exit, when a forked child must leave it alone.
tbb::task_scheduler_handle& scheduler() {
  static auto* const handle = new tbb::task_scheduler_handle;
  return *handle;
}
void hold_workers() {
  if (!scheduler()) scheduler() = tbb::task_scheduler_handle(tbb::attach{});
}
bool join_workers() {
  hold_workers();
  return tbb::finalize(scheduler(), std::nothrow);
}
#else
void hold_workers() {}
bool join_workers() { return false; }
#endif

void run_on_this_thread(unsigned threads, detail::FunctionRef<void()> work) {
  if (threads == 0 || threads >= static_cast<unsigned>(tbb::info::default_concurrency())) {
    work();
  } else {
    tbb::task_arena(static_cast<int>(threads)).execute(work);
  }
}

}  // namespace

SchedulerUse::SchedulerUse() {
  const pid_t process = getpid();
  if (workers_process != kNoProcess && workers_process != process) {
    throw std::runtime_error(
        "isthmus cannot run here: this process was forked while another thread was using the "
        "thread pool. Use the 'spawn' or 'forkserver' start method of multiprocessing.");
  }
  hold_workers();
  workers_process = process;
  ++calls_in_progress;
}

SchedulerUse::~SchedulerUse() { --calls_in_progress; }

NativeWork::NativeWork() { ++native_work; }
NativeWork::~NativeWork() { --native_work; }

std::stop_token exit_token() { return exit_request().get_token(); }

void stop_work_at_exit() {
  using namespace std::chrono_literals;
  std::exchange(exit_request(), {}).request_stop();
  // A thread may be waiting on a pipe, or have stayed behind in the parent of a fork.
  const auto patience = std::chrono::steady_clock::now() + 1s;
  while (native_work != 0 && workers_process == getpid() &&
         std::chrono::steady_clock::now() < patience) {
    std::this_thread::sleep_for(1ms);
  }
}

bool is_main_thread() { return gettid() == getpid(); }

void stop_scheduler_before_fork() {
  if (workers_process == getpid() && calls_in_progress == 0 && join_workers()) {
    workers_process = kNoProcess;
  }
}

void run_in_arena(unsigned threads, detail::FunctionRef<void()> work) {
  if (is_main_thread()) {
    run_on_this_thread(threads, work);
  } else {
    // A thread that has used oneTBB holds its workers until it ends, so use one that ends now.
    std::async(std::launch::async, run_on_this_thread, threads, work).get();
  }
}

}  // namespace isthmus::python
