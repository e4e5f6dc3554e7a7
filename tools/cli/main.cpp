#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <exception>
#include <new>
#include <string_view>
#include <system_error>

#include "commands.hpp"
#include "process/heap.hpp"
#include "process/interrupt.hpp"
#include "process/terminal.hpp"
#include "process/threads.hpp"
#include "usage/command_line.hpp"

namespace isthmus::cli {
namespace {

/// Neither oneTBB nor std::thread has a type of exception for this.
bool is_refused_thread(std::string_view message) {
  return message.starts_with("pthread_") || message == std::generic_category().message(EAGAIN);
}

/// Tells the user of the exception that is being handled. When several threads fail at once, the
/// first speaks and ends the process.
Status explain_failure() {
  static std::atomic_flag is_explained;  // orders nothing else
  if (is_explained.test_and_set(std::memory_order_relaxed)) {
    while (true) pause();
  }
  try {
    throw;
  } catch (const UsageError& error) {
    print_error(error.what());
    return Status::wrong_usage;
  } catch (const std::bad_alloc&) {
    print_error(has_more_threads_than_cpus()
                    ? "out of memory; each thread takes some, so try fewer with --threads"
                    : "out of memory");
  } catch (const std::exception& error) {
    print_error(is_refused_thread(error.what())
                    ? "the system will not start that many threads; ask for fewer with --threads"
                    : error.what());
  }
  return Status::failed;
}

/// oneTBB throws where nothing can catch when the system refuses it a thread.
[[noreturn]] void end_on_uncaught_exception() {
  remove_temporary_files();
  if (!std::current_exception()) std::abort();
  std::_Exit(static_cast<int>(explain_failure()));
}

Status run(int argc, const char* const* argv) {
  try {
    const Options options = parse_command_line({argv + std::min(argc, 1), argv + argc});
    Session session(options);
    Status status = Status::done;
    run_on_threads(options.threads, [&] { status = run_command(session); });
    return status;
  } catch (const std::exception&) {
    return explain_failure();
  }
}

}  // namespace
}  // namespace isthmus::cli

int main(int argc, char** argv) {
  isthmus::cli::put_heap_on_huge_pages();
  isthmus::cli::handle_signals();
  std::set_terminate(isthmus::cli::end_on_uncaught_exception);
  return static_cast<int>(isthmus::cli::run(argc, argv));
}
