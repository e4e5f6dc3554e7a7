#pragma once

#include <cstdint>
#include <vector>

#include <isthmus/detail/reference/tree_protocol.hpp>

namespace isthmus::detail {

/// The first link to the parent is told by its end, and its role says nothing.
enum class TreeProtocol::LinkRole : std::uint8_t {
  cross,
  child,
  outside,    ///< It leaves the tree.
  announced,  ///< Any link but a child's, on which an announcement waits to be heard.
};

/// Where an actor stands. Phases go up and down in turn, so it never awaits more than one phase's
/// mail along the tree and one phase's across.
struct TreeProtocol::Member {
  static constexpr std::uint8_t kInNoTree = 255;

  Vertex parent = kNoVertex;
  Link children = 0;
  Link cross_links = 0;
  Link heard_along = 0;   ///< Waves, reports or the parent's word, all merged into `message`.
  Link heard_across = 0;  ///< Letters on cross links.
  Extremes extremes;      ///< Of those letters.
  std::uint8_t phase = 0;
  bool has_sent = false;  ///< In this phase, which it now waits to end.
  bool is_on_rim = false;
  bool is_due = false;  ///< It is listed to act in this round.

  std::byte* message() { return reinterpret_cast<std::byte*>(this + 1); }
};

struct alignas(kCacheLine) TreeProtocol::Lane {
  ScratchVector<const Mail*> by_link;
  ScratchVector<Vertex> due;
  ScratchVector<RawLetter> letters;
  std::vector<std::byte> message;
};

inline TreeProtocol::Member& TreeProtocol::member(Vertex v) const {
  return *reinterpret_cast<Member*>(records_.data() + v * record_size_ + member_offset_);
}

}  // namespace isthmus::detail
