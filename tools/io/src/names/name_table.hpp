#pragma once

#include "names/name_store.hpp"

namespace isthmus::io::detail {

/// Numbers strings by first appearance.
class NameTable {
 public:
  NameTable() { rebuild(kFewestSlots); }

  [[nodiscard]] std::size_t size() const { return names_.size(); }
  std::string_view operator[](Vertex v) const { return names_[v]; }

  /// Throws std::length_error past the limit on vertices.
  Vertex intern(std::string_view name);
  /// The same for many names, in parallel. Piece `p` has the ends of `edges` from `starts[p]` up to
  /// `starts[p + 1]`, and `name_of(p, i)` names the i-th of them.
  void intern_ends(Workers& workers, std::span<const std::size_t> starts,
                   FunctionRef<std::string_view(std::size_t, std::size_t)> name_of,
                   std::span<Edge> edges);
  /// kNoVertex if there is none.
  [[nodiscard]] Vertex find(std::string_view name) const;
  [[nodiscard]] bool contains(std::string_view name) const { return find(name) != kNoVertex; }

  /// Leaves the table empty.
  Strings take_names();

 private:
  static constexpr std::size_t kFewestSlots = 64;

  struct Slot {
    std::uint64_t key;  // a name of up to 8 bytes itself, so that finding it costs one cache miss
    std::uint32_t length;
    Vertex vertex;
  };

  // A name of a batch that the table did not have.
  struct Claim {
    std::string_view name;
    std::uint64_t key;
    std::size_t slot;
    Vertex* end;
    bool is_first;
  };
  class Batch;

  [[nodiscard]] std::uint64_t key_of(std::string_view name) const;
  [[nodiscard]] std::size_t home_of(std::uint64_t key) const;
  [[nodiscard]] Slot& slot_of(std::string_view name, std::uint64_t key) const;
  [[nodiscard]] bool holds(const Slot& slot, std::string_view name, std::uint64_t key) const;
  void rebuild(std::size_t slots, Workers* workers = nullptr);

  std::uint64_t seed_ = fresh_seed();
  PageArray<Slot> slots_;
  Strings names_;
  PageArray<Claim> claims_;
};

}  // namespace isthmus::io::detail
