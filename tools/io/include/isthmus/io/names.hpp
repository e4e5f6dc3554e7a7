#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <isthmus/graph.hpp>
#include <isthmus/io/escape.hpp>

namespace isthmus::io {

namespace detail {
struct NameStore;
}

/// What a file calls its vertices, as UTF-8. Immutable: copies share, and threads may too.
class Names {
 public:
  Names();

  /// `first`, `first + 1` and so on.
  static Names numbered(Vertex count, std::uint64_t first = 0);
  static Names from_strings(std::span<const std::string> names);

  [[nodiscard]] Vertex size() const;

  /// True if the names are known to be plain integers below 2^64, which number() then gives.
  [[nodiscard]] bool numeric() const;
  [[nodiscard]] std::uint64_t number(Vertex v) const;

  /// The name as typed, unescaped.
  [[nodiscard]] std::string operator[](Vertex v) const;

  /// The first vertex of that name. Many calls take constant time each, on average.
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;

  /// Appends the escaped name.
  void append(std::string& out, Vertex v, Escape escape) const;

  /// The faster way to print many rows: writes the escaped name at `out`, which must have room for
  /// longest_written() bytes, and returns its end.
  char* write(char* out, Vertex v, Escape escape) const;
  [[nodiscard]] std::size_t longest_written() const;

 private:
  friend struct detail::NameStore;

  std::shared_ptr<const detail::NameStore> store_;
};

}  // namespace isthmus::io
