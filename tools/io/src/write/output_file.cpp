#include <isthmus/io/output_file.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <system_error>

#include "bytes/compression.hpp"

namespace isthmus::io {
namespace {

constexpr std::size_t kBufferBytes = std::size_t{64} << 10;

// These must be written through the descriptor that is open already, even if it leads to a file.
std::optional<int> descriptor_named(std::string_view path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (!path.starts_with(folder)) continue;
    const auto number = detail::to_unsigned(path.substr(folder.size()));
    if (number && *number <= INT_MAX) return static_cast<int>(*number);
  }
  return std::nullopt;
}

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// The last link may dangle, and then names the file to create.
std::string follow_links(std::string path) {
  constexpr int kMostLinks = 40;
  std::array<char, PATH_MAX> buffer{};
  for (int links = 0; links < kMostLinks && !descriptor_named(path); ++links) {
    const ssize_t length = readlink(path.c_str(), buffer.data(), buffer.size());
    if (length <= 0) break;
    path = (buffer[0] == '/' ? std::string() : folder_of(path)).append(buffer.data(), length);
  }
  return path;
}

bool is_input(const struct stat& output, const std::string& input) {
  struct stat status {};
  const int result = input == "-" ? fstat(STDIN_FILENO, &status) : stat(input.c_str(), &status);
  return result == 0 && S_ISREG(output.st_mode) && status.st_dev == output.st_dev &&
         status.st_ino == output.st_ino;
}

}  // namespace

class OutputFile::State {
 public:
  explicit State(const std::string& path)
      : name_(path == "-" ? "standard output" : escaped(path, Escape::tsv)),
        target_(follow_links(path)) {
    if (const auto* compression = detail::compression_of_path(path))
      compressor_ = compression->make_codec(true);
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    if (descriptor_ >= 0) close(descriptor_);
    if (!temporary_.empty() && !committed_) unlink(temporary_.c_str());
  }

  void open_target(const std::string& input) {
    const std::optional<int> open_already = descriptor_named(target_);
    struct stat status {};
    const bool exists =
        (open_already ? fstat(*open_already, &status) : stat(target_.c_str(), &status)) == 0;
    if (!exists && (errno != ENOENT || target_.empty())) refuse();
    if (exists && is_input(status, input))
      detail::refuse_argument("{} is the input file, and will not be overwritten", name_);
    if (open_already) {
      descriptor_ = fcntl(*open_already, F_DUPFD_CLOEXEC, 0);
    } else if (exists && !S_ISREG(status.st_mode)) {
      descriptor_ = open(target_.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY);
    } else {
      // Renaming would get round a file's write protection.
      if (exists && faccessat(AT_FDCWD, target_.c_str(), W_OK, AT_EACCESS) != 0) refuse();
      create_temporary(exists ? S_IRUSR | S_IWUSR : 0666);
      if (exists) inherit(status);
    }
    if (descriptor_ < 0) refuse();
  }

  void write(std::string_view bytes) {
    if (descriptor_ < 0) throw std::logic_error(name_ + " is closed");
    if (buffer_.size() + bytes.size() > kBufferBytes) pass_on(std::exchange(buffer_, {}));
    if (bytes.size() > kBufferBytes) return pass_on(bytes);
    buffer_ += bytes;
  }

  void commit() {
    if (committed_) return;
    if (descriptor_ < 0) throw std::logic_error(name_ + " is closed");
    pass_on(buffer_, true);
    // Or a crash soon after the renaming could leave an empty file in place of the old one.
    if (!temporary_.empty() && fdatasync(descriptor_) != 0 && errno != EINVAL) refuse();
    if (close(std::exchange(descriptor_, -1)) != 0 && errno != EINTR) refuse();
    if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0) refuse();
    committed_ = true;
  }

  [[nodiscard]] bool is_terminal() const { return isatty(descriptor_) == 1; }
  [[nodiscard]] const std::string& temporary() const { return temporary_; }

 private:
  // Closes the file, so that one with a hole in it can never be committed.
  [[noreturn]] void refuse() {
    const int error = errno;
    if (descriptor_ >= 0) close(std::exchange(descriptor_, -1));
    throw std::system_error(error, std::generic_category(), "cannot write " + name_);
  }

  void create_temporary(mode_t mode) {
    constexpr int kAttempts = 100;
    for (int attempt = 0; attempt < kAttempts; ++attempt) {
      const std::uint64_t number = detail::fresh_seed() + getpid() + attempt;
      std::string path = fmt::format("{}.isthmus-{}.tmp", folder_of(target_), number);
      descriptor_ = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
      if (descriptor_ >= 0) {
        temporary_ = std::move(path);
        return;
      }
      if (errno != EEXIST) break;
    }
    refuse();
  }

  // As far as this user and this file system allow.
  void inherit(const struct stat& old) const {
    const bool same_group = fchown(descriptor_, old.st_uid, old.st_gid) == 0 ||
                            fchown(descriptor_, static_cast<uid_t>(-1), old.st_gid) == 0;
    fchmod(descriptor_, old.st_mode & (same_group ? 0777 : 0707));
  }

  void pass_on(std::string_view bytes, bool is_last = false) {
    if (!compressor_) return write_all(bytes);
    std::vector<char> packed(kBufferBytes);
    for (bool ended = false; is_last ? !ended : !bytes.empty();) {
      std::string_view part = bytes.substr(0, kBufferBytes);
      std::span<char> room = packed;
      ended = compressor_->step(part, room, is_last);
      bytes = {part.begin(), bytes.end()};
      write_all({packed.data(), room.data()});
    }
  }

  void write_all(std::string_view bytes) {
    while (!bytes.empty()) {
      const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
      if (count >= 0) {
        bytes.remove_prefix(count);
      } else if (errno == EAGAIN) {
        pollfd waiting{descriptor_, POLLOUT, 0};
        poll(&waiting, 1, -1);
      } else if (errno != EINTR) {
        refuse();
      }
    }
  }

  std::string name_;
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
  bool committed_ = false;
  std::string buffer_;
  std::unique_ptr<detail::Codec> compressor_;
};

OutputFile::OutputFile(const std::string& path, const std::string& input)
    : state_(std::make_unique<State>(path)) {
  state_->open_target(input);
}

OutputFile::OutputFile(OutputFile&&) noexcept = default;
OutputFile& OutputFile::operator=(OutputFile&&) noexcept = default;
OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view bytes) { state_->write(bytes); }

void OutputFile::commit() { state_->commit(); }

bool OutputFile::is_terminal() const { return state_->is_terminal(); }

const std::string& OutputFile::temporary_path() const { return state_->temporary(); }

}  // namespace isthmus::io
