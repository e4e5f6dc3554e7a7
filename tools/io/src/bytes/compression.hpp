#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace isthmus::io::detail {

enum class Compression : std::uint8_t { gzip, bzip2, xz, zstd };

std::string_view compression_name(Compression compression);
std::optional<Compression> compression_of_content(std::string_view head);
std::optional<Compression> compression_of_path(std::string_view path);

/// In lower case: "csv" for "a.CSV.gz".
std::string content_extension(std::string_view path);

class CodecError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class WindowTooLarge : public CodecError {
 public:
  WindowTooLarge() : CodecError("its window is over the limit") {}
};

/// One compressed stream, in either direction.
class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Moves `in` and `out`, each under 4 GiB, past what it has used. `finish` tells a compressor
  /// that no more will come. Returns true at the end of the stream. Throws CodecError.
  virtual bool step(std::string_view& in, std::span<char>& out, bool finish) = 0;
};

/// Inflates what follows a gzip header, and checks the trailer. Null where ISA-L is not installed.
std::unique_ptr<Codec> make_isal_inflater();

std::unique_ptr<Codec> make_compressor(Compression compression);
std::unique_ptr<Codec> make_decompressor(Compression compression);

}  // namespace isthmus::io::detail
