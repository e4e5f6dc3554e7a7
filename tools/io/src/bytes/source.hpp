#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "bytes/compression.hpp"
#include "reading.hpp"

namespace isthmus::io::detail {

/// A stream of bytes that can be looked into.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Fills `out`, unless the stream ends first. Returns the number of bytes.
  std::size_t read(std::span<char> out);

  /// The next `size` bytes, or all that are left, without taking them.
  std::string_view peek(std::size_t size);
  /// Takes bytes that peek() has shown.
  void skip(std::size_t size) { taken_ += size; }

 private:
  /// Gives at least one byte, or none at the end.
  virtual std::size_t produce(std::span<char> out) = 0;
  std::size_t fill(std::span<char> out);

  std::string peeked_;
  std::size_t taken_ = 0;
  bool ended_ = false;
};

std::unique_ptr<Source> open_file(Reading& reading);
std::unique_ptr<Source> open_memory(Reading& reading, std::string_view content);
/// Reads streams that were joined end to end, as parallel compressors and `cat` make them. Another
/// worker of the arena, if one is free, unpacks the next block while this one is parsed.
std::unique_ptr<Source> decompress(Reading& reading, std::unique_ptr<Source> source,
                                   Compression compression);

/// From `encoding` to UTF-8.
std::unique_ptr<Source> transcode(Reading& reading, std::unique_ptr<Source> source,
                                  const std::string& encoding);

/// Undoes any compression, which it knows by the content.
std::unique_ptr<Source> unpack(Reading& reading, std::unique_ptr<Source> source);

/// Gives text without a byte-order mark, in which ASCII stands for itself, from after the lines
/// that the options skip. Refuses binary data.
std::unique_ptr<Source> decode(Reading& reading, std::unique_ptr<Source> source);

/// Whether the bytes begin as binary rows do, which may look like the start of gzip.
bool is_binary_header(std::string_view head);

}  // namespace isthmus::io::detail
