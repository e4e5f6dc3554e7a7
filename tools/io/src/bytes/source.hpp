#pragma once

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

  static constexpr std::size_t kStepBytes = std::size_t{64} << 10;

  /// Fills `out`, unless the stream ends first. Returns the number of bytes.
  std::size_t read(std::span<char> out);

  /// The next `size` bytes, or all that are left, without taking them.
  std::string_view peek(std::size_t size);
  /// Takes bytes that peek() has shown.
  void skip(std::size_t size) { taken_ += size; }

  /// Takes bytes up to the first that `stop` holds for, or to the end. `kept` gets them, cut short
  /// once they are longer than any name.
  template <class Stop>
  void skip_until(const Stop& stop, std::string* kept = nullptr) {
    while (taken_ < peeked_.size() || !peek(kStepBytes).empty()) {
      const std::string_view rest = std::string_view(peeked_).substr(taken_);
      const std::size_t size = std::ranges::find_if(rest, stop) - rest.begin();
      if (kept != nullptr && kept->size() <= kLongestName) kept->append(rest.data(), size);
      taken_ += size;
      if (size < rest.size()) return;
    }
  }
  /// Takes the rest of a line, however long, and its end.
  void skip_line();

 protected:
  /// Moves as much of `ready` as fits, and returns its size.
  static std::size_t take_into(std::string_view& ready, std::span<char> out) {
    const std::size_t size = ready.copy(out.data(), out.size());
    ready.remove_prefix(size);
    return size;
  }

 private:
  /// Gives at least one byte, or none at the end.
  virtual std::size_t produce(std::span<char> out) = 0;
  std::size_t fill(std::span<char> out);

  std::string peeked_;
  std::size_t taken_ = 0;
  bool ended_ = false;
};

/// The reading's file, or `content` in its place, with any compression undone.
std::unique_ptr<Source> open_source(Reading& reading, std::optional<std::string_view> content = {});

/// Undoes any compression, which it knows by the content.
std::unique_ptr<Source> unpack(Reading& reading, std::unique_ptr<Source> source);

/// Gives text without a byte-order mark, in which ASCII stands for itself, from after the lines
/// that the options skip. Refuses binary data.
std::unique_ptr<Source> decode(Reading& reading, std::unique_ptr<Source> source);

inline constexpr std::string_view kByOgr = "convert it with: ogr2ogr -f GeoJSON lines.geojson {}";
inline constexpr std::string_view kByOsmium = "convert it with: osmium export {} -o lines.geojson";

/// Refuses a kind of file that is not read. `way_out` may have a field for its path.
[[noreturn]] void refuse_file(const Reading& reading, std::string_view what,
                              std::string_view way_out);

/// Whether the bytes begin as binary rows do, which may look like the start of gzip.
bool is_binary_header(std::string_view head);

}  // namespace isthmus::io::detail
