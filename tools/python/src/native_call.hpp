// Crossing between the interpreter and the library.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <exception>
#include <optional>
#include <type_traits>
#include <utility>

#include <isthmus/engine.hpp>

#include "scheduler.hpp"

namespace isthmus::python {

namespace py = pybind11;

/// Makes a call of Python's C API that may wait for the GIL. An interpreter that is exiting ends a
/// daemon thread there by unwinding it, which would run our destructors without the GIL, or abort.
/// Such a thread sleeps instead, as it does from Python 3.14 on.
template <class Call>
void unless_exiting(const Call& call) {
  struct SleepIfUnwound {
    bool has_returned = false;
    ~SleepIfUnwound() {
      while (!has_returned) pause();
    }
  } guard;
  call();
  guard.has_returned = true;
}

/// Runs Python's signal handlers and throws what they raise: KeyboardInterrupt for Ctrl-C.
inline void answer_signals() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

/// A progress callback that does so from inside a native call.
inline constexpr auto kAnswerSignals = [](const auto& /*progress*/) {
  if (!is_main_thread()) return;
  const py::gil_scoped_acquire gil;
  answer_signals();
};

/// Calls into the library for work that uses no thread pool.
template <class Work>
auto without_gil(const Work& work) {
  std::optional<std::invoke_result_t<Work>> result;
  std::exception_ptr failure;
  PyThreadState* const thread = PyEval_SaveThread();
  try {
    const NativeWork is_waited_for;
    result.emplace(work());
  } catch (...) {
    failure = std::current_exception();
  }
  unless_exiting([&] { PyEval_RestoreThread(thread); });
  if (failure) std::rethrow_exception(failure);
  return std::move(*result);
}

/// The same on at most `threads` threads.
template <class Work>
auto native_call(unsigned threads, const Work& work) {
  const SchedulerUse use;
  return without_gil([&] {
    std::optional<std::invoke_result_t<Work>> result;
    run_in_arena(threads, [&] { result.emplace(work()); });
    return std::move(*result);
  });
}

/// The same for `work(engine)`.
template <class Work>
auto on_engine(unsigned threads, const Work& work) {
  return native_call(threads, [&] {
    Engine engine({.use_host_arena = true});
    return work(engine);
  });
}

}  // namespace isthmus::python
