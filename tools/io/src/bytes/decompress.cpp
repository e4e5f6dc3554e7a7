#include "bytes/source.hpp"

#include <oneapi/tbb/task_arena.h>

#include <exception>
#include <mutex>

namespace isthmus::io::detail {
namespace {

// Work for whichever thread comes first. Its lock hands over all that the work touches,
// in a way that ThreadSanitizer can see.
class Job {
 public:
  void open() {
    const std::lock_guard lock(mutex_);
    is_open_ = true;
  }
  void run_once(FunctionRef<void()> work) {
    const std::lock_guard lock(mutex_);
    if (std::exchange(is_open_, false)) work();
  }

 private:
  std::mutex mutex_;
  bool is_open_ = false;
};

// Reads streams that were joined end to end, as parallel compressors and `cat` make them. Another
// worker of the arena, if one is free, unpacks the next block while this one is parsed.
class Decompressed final : public Source {
 public:
  Decompressed(Reading& reading, std::unique_ptr<Source> source, const Compression& compression)
      : reading_(reading), source_(std::move(source)), compression_(compression) {}
  ~Decompressed() override {
    if (job_) job_->run_once([] {});
  }

 private:
  static constexpr std::size_t kSmallestBlock = std::size_t{128} << 10;
  static constexpr std::size_t kLargestBlock = std::size_t{6} << 20;

  std::size_t produce(std::span<char> out) override {
    block_bytes_ = std::clamp(out.size(), block_bytes_, kLargestBlock);
    while (ready_.empty() && !finished_) take_block();
    return take_into(ready_, out);
  }

  void take_block() {
    reading_.check_in();
    if (!job_) prepare_job();
    // Waits for the worker that began the job, or does it here if none has. Unlike a task group's
    // wait, this runs no task of the host's.
    std::exchange(job_, nullptr)->run_once([this] { unpack(); });
    if (failure_) refuse();
    std::swap(current_, next_);
    ready_ = {current_.data(), current_.size()};
    if (exhausted_ && packed_.empty() && current_.empty()) {
      finished_ = true;
      if (!codec_) return;
      reading_.fail(0, "the {} data is truncated: it ends unfinished after {}", compression_.name,
                    counted(reading_.progress().bytes, "byte"));
    }
    if (prepare_job() && reading_.workers().running() > 1) {
      // A task that comes late finds the job done, and leaves `this` alone.
      tbb::task_arena(tbb::task_arena::attach()).enqueue([this, job = job_] {
        job->run_once([this] { unpack(); });
      });
    }
  }

  // Does all that needs the calling thread, which alone may read and report progress. Returns
  // whether the job has any input.
  bool prepare_job() {
    if (packed_.size() < block_bytes_ / 2 && !exhausted_) {
      const std::size_t kept = packed_.size();
      if (kept != 0) std::memmove(input_.data(), packed_.data(), kept);
      input_.resize(block_bytes_);
      const std::size_t size = kept + source_->read(input_.span().subspan(kept));
      exhausted_ = size < input_.size();
      packed_ = {input_.data(), size};
    }
    next_.resize(block_bytes_);
    const bool has_input = !packed_.empty();
    job_ = std::make_shared<Job>();
    job_->open();
    return has_input;
  }

  // Until the block is full or the input is used up.
  void unpack() noexcept {
    std::span<char> room = next_.span();
    try {
      while (!room.empty()) {
        if (!codec_) {
          // Tapes pad with zeros, and editors and `echo` add a line end.
          constexpr std::string_view kPadding("\0\n\r\t \x1A", 6);
          packed_.remove_prefix(std::min(packed_.size(), packed_.find_first_not_of(kPadding)));
          if (packed_.empty()) break;
          codec_ = compression_.make_codec(false);
        }
        if (codec_->step(packed_, room, false)) {
          codec_.reset();
        } else if (packed_.empty()) {
          break;
        }
      }
      next_.resize(next_.size() - room.size());
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  [[noreturn]] void refuse() const {
    try {
      std::rethrow_exception(failure_);
    } catch (const CodecError& error) {
      reading_.fail(0, "the {} data {}", compression_.name, error.what());
    }
  }

  Reading& reading_;
  std::unique_ptr<Source> source_;
  const Compression& compression_;
  std::size_t block_bytes_ = kSmallestBlock;  // follows what the parser asks for at a time
  bool exhausted_ = false;
  bool finished_ = false;
  PageArray<char> current_;
  std::string_view ready_;

  // While there is a job, what follows belongs to it.
  std::shared_ptr<Job> job_;
  std::unique_ptr<Codec> codec_;
  PageArray<char> input_;
  std::string_view packed_;
  PageArray<char> next_;
  std::exception_ptr failure_;
};

}  // namespace

std::unique_ptr<Source> unpack(Reading& reading, std::unique_ptr<Source> source) {
  if (compression_of_path(reading.path()) && source->peek(1).empty()) {
    reading.fail(0, "the file is truncated: compressed data is never empty");
  }
  // Web servers sometimes compress a compressed file again.
  for (int layer = 0; layer < 2; ++layer) {
    const std::string_view head = source->peek(512);
    const Compression* const compression = compression_of_content(head);
    if (!compression || is_binary_header(head)) break;
    source = std::make_unique<Decompressed>(reading, std::move(source), *compression);
  }
  return source;
}

}  // namespace isthmus::io::detail
