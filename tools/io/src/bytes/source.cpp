#include "bytes/source.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>
#include <vector>

#include "text/text.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kFilterBytes = std::size_t{64} << 10;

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
      return std::array<std::int64_t, 3>{status.st_size, status.st_mtim.tv_sec,
                                         status.st_mtim.tv_nsec};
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
    const std::size_t size = rest_.copy(out.data(), out.size());
    rest_.remove_prefix(size);
    reading_.progress().bytes += size;
    reading_.check_in();
    return size;
  }

  Reading& reading_;
  std::string_view rest_;
};

bool is_open(iconv_t converter) { return reinterpret_cast<std::intptr_t>(converter) != -1; }

// Also takes Python's spellings, such as "latin-1" and "iso8859_15".
iconv_t open_converter(const std::string& encoding) {
  // A suffix such as "//IGNORE" would drop text silently.
  std::string name = lower_case(encoding.substr(0, encoding.find('/')));
  if (is_one_of(name, {"utf-8-sig", "utf_8_sig"})) name = "utf-8";
  iconv_t converter = iconv_open("UTF-8", name.c_str());
  if (is_open(converter)) return converter;
  std::replace(name.begin(), name.end(), '_', '-');
  converter = iconv_open("UTF-8", name.c_str());
  if (is_open(converter)) return converter;
  std::erase(name, '-');
  return name.empty() ? converter : iconv_open("UTF-8", name.c_str());
}

class Transcoded final : public Source {
 public:
  Transcoded(Reading& reading, std::unique_ptr<Source> source, const std::string& encoding)
      : reading_(reading),
        source_(std::move(source)),
        encoding_(shown(encoding)),
        converter_(open_converter(encoding)) {
    if (!is_open(converter_)) reading.fail(0, "the encoding {} is not known", encoding_);
  }
  ~Transcoded() override { iconv_close(converter_); }

 private:
  std::size_t produce(std::span<char> out) override {
    while (ready_.empty()) {
      const std::string_view raw = source_->peek(kFilterBytes);
      if (raw.empty()) return 0;
      convert(raw);
    }
    const std::size_t size = ready_.copy(out.data(), out.size());
    ready_.remove_prefix(size);
    return size;
  }

  void convert(std::string_view raw) {
    char* in = const_cast<char*>(raw.data());  // iconv does not write to it
    std::size_t in_left = raw.size();
    char* out = buffer_.data();
    std::size_t out_left = buffer_.size();
    iconv(converter_, &in, &in_left, &out, &out_left);
    if (in_left == raw.size()) {
      reading_.fail(line_, "the text is {} {}", errno == EINVAL ? "truncated" : "not valid",
                    encoding_);
    }
    source_->skip(raw.size() - in_left);
    // Some converters hold a letter back in case an accent follows.
    if (source_->peek(1).empty()) iconv(converter_, nullptr, nullptr, &out, &out_left);
    ready_ = {buffer_.data(), buffer_.size() - out_left};
    line_ += std::count(ready_.begin(), ready_.end(), '\n');
  }

  Reading& reading_;
  std::unique_ptr<Source> source_;
  std::string encoding_;
  std::vector<char> buffer_ = std::vector<char>(4 * kFilterBytes);
  iconv_t converter_;
  std::string_view ready_;
  std::uint64_t line_ = 1;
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

std::unique_ptr<Source> open_file(Reading& reading) {
  return std::make_unique<FileSource>(reading);
}

std::unique_ptr<Source> open_memory(Reading& reading, std::string_view content) {
  return std::make_unique<MemorySource>(reading, content);
}

std::unique_ptr<Source> transcode(Reading& reading, std::unique_ptr<Source> source,
                                  const std::string& encoding) {
  return std::make_unique<Transcoded>(reading, std::move(source), encoding);
}

}  // namespace isthmus::io::detail
