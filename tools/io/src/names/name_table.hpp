#pragma once

#include <isthmus/detail/memory/workspace.hpp>

#include "names/name_store.hpp"

namespace isthmus::io::detail {

using isthmus::detail::Workspace;

/// Numbers strings by first appearance.
class NameTable {
 public:
  NameTable() { enter_from(0); }

  [[nodiscard]] std::size_t size() const { return names_.size(); }
  std::string_view operator[](Vertex v) const { return names_[v]; }

  /// Throws std::length_error past the limit on vertices.
  Vertex intern(std::string_view name);
  /// The same in parallel, for names that are the ends of `edges`, two for each.
  void intern_ends(Workers& workers, Workspace& workspace, std::span<const std::string_view> names,
                   std::span<Edge> edges);
  /// Interns the name, and says whether it was not there before.
  bool is_new(std::string_view name) {
    const std::size_t before = size();
    return intern(name) == before;
  }
  /// kNoVertex if there is none.
  [[nodiscard]] Vertex find(std::string_view name) const;
  [[nodiscard]] bool contains(std::string_view name) const { return find(name) != kNoVertex; }

  /// Leaves the table empty.
  Strings take_names();

 private:
  struct Slot {
    std::uint64_t key;  // a name of up to 8 bytes itself, so that finding it costs one cache miss
    std::uint32_t length;
    Vertex vertex;
  };

  [[nodiscard]] std::uint64_t key_of(std::string_view name) const;
  [[nodiscard]] std::size_t home_of(std::uint64_t key) const;
  [[nodiscard]] Slot& slot_of(std::string_view name, std::uint64_t key) const;
  void find_many(std::span<const std::string_view> names, std::uint64_t* keys, Vertex* found) const;
  void enter_from(std::size_t first, Workers* workers = nullptr);

  std::uint64_t seed_ = fresh_seed();
  PageArray<Slot> slots_;
  Strings names_;
};

}  // namespace isthmus::io::detail
