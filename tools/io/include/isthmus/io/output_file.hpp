#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace isthmus::io {

/// A file that appears whole or not at all: the bytes go to a temporary file beside it, which
/// commit() renames. A symbolic link is followed, and a replaced file keeps its permissions.
/// Devices, pipes and "-" (standard output) are written in place. A name that ends in ".gz",
/// ".bz2", ".xz" or ".zst" is compressed.
///
/// Failures throw std::system_error: with std::errc::broken_pipe for a closed pipe, if the program
/// ignores SIGPIPE.
class OutputFile {
 public:
  /// Throws std::invalid_argument if `path` is the same file as `input`, where "-" is standard
  /// input.
  explicit OutputFile(const std::string& path, const std::string& input = {});
  OutputFile(OutputFile&& other) noexcept;
  OutputFile& operator=(OutputFile&& other) noexcept;
  /// Discards what was not committed.
  ~OutputFile();

  /// Buffered.
  void write(std::string_view bytes);
  void commit();

  [[nodiscard]] bool is_terminal() const;

  /// What a signal handler should unlink. Empty when writing in place.
  [[nodiscard]] const std::string& temporary_path() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace isthmus::io
