// The command's only use of oneTBB.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include <isthmus/io/write.hpp>

namespace isthmus::cli {

/// Calls `work` in an arena of that many threads, which may be more than the machine has CPUs. 0
/// means the CPUs that this process may use.
void run_on_threads(unsigned threads, const std::function<void()>& work);

/// Of the last such call. Their stacks may then be what has used up the memory.
bool has_more_threads_than_cpus();

/// Calls `format(piece, buffer)` in parallel for each piece, and meanwhile hands `sink` what it
/// returns, in order. The buffers are reused.
void format_in_parallel(std::size_t pieces,
                        const std::function<std::string_view(std::size_t, std::string&)>& format,
                        const io::Sink& sink);

}  // namespace isthmus::cli
