#include "bytes/source.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace isthmus::io::detail {
namespace {

class FileSource final : public Source {
 public:
  explicit FileSource(Reading& reading)
      : reading_(reading),
        descriptor_(reading.path() == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                          : open(reading.path().c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) refuse("cannot open ");
    if (fstat(descriptor_, &opened_) == 0 && S_ISREG(opened_.st_mode) &&
        lseek(descriptor_, 0, SEEK_CUR) == 0) {
      reading.progress().total_bytes = opened_.st_size;
    }
  }
  ~FileSource() override { close(descriptor_); }

 private:
  std::size_t produce(std::span<char> out) override {
    ReadProgress& progress = reading_.progress();
    const std::size_t size =
        progress.total_bytes != 0 ? read_in_parallel(out, progress) : read_what_comes(out);
    progress.bytes += size;
    reading_.check_in();
    return size;
  }

  // Not mapped: a mapping counts as the process's memory, and faults if the file is cut short.
  std::size_t read_in_parallel(std::span<char> out, const ReadProgress& progress) {
    constexpr std::size_t kBytesPerTask = std::size_t{256} << 10;
    const std::size_t size = std::min(out.size(), progress.total_bytes - progress.bytes);
    reading_.workers().for_each_chunk(0, size, kBytesPerTask, [&](const Chunk& chunk) {
      for (std::size_t at = chunk.begin; at < chunk.end;) {
        const ssize_t count = pread(descriptor_, out.data() + at, chunk.end - at,
                                    static_cast<off_t>(progress.bytes + at));
        if (count == 0) refuse_change();
        if (count < 0 && errno != EINTR) refuse("cannot read ");
        at += std::max<ssize_t>(count, 0);
      }
    });
    struct stat now {};
    const auto version = [](const struct stat& status) {
      return std::tuple(status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
    };
    if (fstat(descriptor_, &now) == 0 && version(now) != version(opened_)) refuse_change();
    return size;
  }

  [[noreturn]] void refuse_change() const {
    reading_.fail(0, "the file changed while it was being read");
  }

  std::size_t read_what_comes(std::span<char> out) {
    constexpr int kPatienceMilliseconds = 100;
    for (;; reading_.check_in()) {
      pollfd waiting{descriptor_, POLLIN, 0};
      const int ready = poll(&waiting, 1, kPatienceMilliseconds);
      if (ready == 0) continue;
      const ssize_t count = ready < 0 ? -1 : ::read(descriptor_, out.data(), out.size());
      if (count >= 0) return count;
      if (errno != EINTR && errno != EAGAIN) refuse("cannot read ");
    }
  }

  [[noreturn]] void refuse(const char* action) const {
    const int error = errno;
    throw std::system_error(error, std::generic_category(), action + reading_.file_name());
  }

  Reading& reading_;
  int descriptor_;
  struct stat opened_ {};
};

class MemorySource final : public Source {
 public:
  MemorySource(Reading& reading, std::string_view content) : reading_(reading), rest_(content) {
    reading.progress().total_bytes = content.size();
  }

 private:
  std::size_t produce(std::span<char> out) override {
    const std::size_t size = take_into(rest_, out);
    reading_.progress().bytes += size;
    reading_.check_in();
    return size;
  }

  Reading& reading_;
  std::string_view rest_;
};

}  // namespace

std::size_t Source::read(std::span<char> out) {
  const std::size_t size = peeked_.copy(out.data(), out.size(), taken_);
  taken_ += size;
  return size + fill(out.subspan(size));
}

std::string_view Source::peek(std::size_t size) {
  if (peeked_.size() - taken_ < size && !ended_) {
    peeked_.erase(0, std::exchange(taken_, 0));
    const std::size_t kept = peeked_.size();
    peeked_.resize(size);
    peeked_.resize(kept + fill(std::span(peeked_).subspan(kept)));
  }
  return std::string_view(peeked_).substr(taken_, size);
}

std::size_t Source::fill(std::span<char> out) {
  std::size_t size = 0;
  while (size < out.size() && !ended_) {
    const std::size_t more = produce(out.subspan(size));
    ended_ = more == 0;
    size += more;
  }
  return size;
}

void Source::skip_line() {
  skip_until([](char c) { return is_line_end(c); });
  skip(peek(2) == "\r\n" ? 2 : peek(1).size());
}

std::unique_ptr<Source> open_source(Reading& reading, std::optional<std::string_view> content) {
  if (content) return unpack(reading, std::make_unique<MemorySource>(reading, *content));
  return unpack(reading, std::make_unique<FileSource>(reading));
}

}  // namespace isthmus::io::detail
