#include "process/threads.hpp"

#include <algorithm>
#include <vector>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include "process/cpu_quota.hpp"

namespace isthmus::cli {
namespace {

bool asked_for_too_many = false;  // written before any thread starts

}  // namespace

bool has_more_threads_than_cpus() { return asked_for_too_many; }

void run_on_threads(unsigned threads, const std::function<void()>& work) {
  if (threads == 0) {
    // oneTBB heeds the affinity mask, but not a container's quota.
    threads = static_cast<unsigned>(tbb::info::default_concurrency());
    threads = std::min(threads, cpu_quota().value_or(threads));
  }
  asked_for_too_many = threads > static_cast<unsigned>(tbb::info::default_concurrency());
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(static_cast<int>(threads)).execute(work);
}

void format_in_parallel(std::size_t pieces,
                        const std::function<std::string_view(std::size_t, std::string&)>& format,
                        const io::Sink& sink) {
  // Pieces leave the pipeline in order, so those in it never share a buffer.
  std::vector<std::string> buffers(2 * std::min(tbb::this_task_arena::max_concurrency(), 16));
  std::size_t next = 0;
  const auto issue = [&](tbb::flow_control& control) {
    if (next == pieces) control.stop();
    return next++;
  };
  const auto fill = [&](std::size_t piece) {
    return format(piece, buffers[piece % buffers.size()]);
  };
  tbb::parallel_pipeline(
      buffers.size(),
      tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, issue) &
          tbb::make_filter<std::size_t, std::string_view>(tbb::filter_mode::parallel, fill) &
          tbb::make_filter<std::string_view, void>(tbb::filter_mode::serial_in_order, sink));
}

}  // namespace isthmus::cli
