#pragma once

#include <memory>

#include "text/text.hpp"

namespace isthmus::io::detail {

/// Says what is wrong with the data: "is damaged: ...".
class CodecError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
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

struct Compression {
  std::string_view name;
  std::string_view extensions;  ///< Between bars.
  std::unique_ptr<Codec> (*make_codec)(bool compress);
};

/// Null for none.
const Compression* compression_of_content(std::string_view head);
const Compression* compression_of_path(std::string_view path);

/// In lower case: "csv" for "a.CSV.gz".
std::string content_extension(std::string_view path);

}  // namespace isthmus::io::detail
