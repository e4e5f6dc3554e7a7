#pragma once

#include <isthmus/io/format.hpp>

#include "names/name_store.hpp"

namespace isthmus::io::detail {

/// The vertices' names as a format writes them, such that no two read back as one.
class Spelling {
 public:
  /// `guarded` also quotes what a table's reader could take for a heading or another separator.
  Spelling(Names names, Format format, bool guarded);

  void append(std::string& out, Vertex v) const;
  [[nodiscard]] std::size_t longest() const;
  /// What the text of a table's cell should read back as.
  [[nodiscard]] std::string name(Vertex v) const;

  /// How many names will not read back as they are.
  [[nodiscard]] std::uint64_t changed() const { return changed_; }
  /// How many are in quotes, or hold the # at which NetworkX ends a line.
  [[nodiscard]] std::uint64_t awkward() const { return awkward_; }

 private:
  Names names_;
  Strings spelled_;  // empty for numbers
  std::uint64_t changed_ = 0;
  std::uint64_t awkward_ = 0;
};

}  // namespace isthmus::io::detail
