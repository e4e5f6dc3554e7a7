// A new link covers the tree links on the path between its ends: they are bridges no more.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/graph.hpp>

namespace isthmus::protocols {

struct Offer {
  Edge ends;
  double cost;
  /// Among the caller's candidates.
  std::uint64_t position;
};

/// The ends of each offer must be nodes of one tree.
class TreeCover {
 public:
  TreeCover(std::size_t node_count, std::vector<Edge> links);

  /// Offers that cover all that any does, at no more than twice the least cost. They keep their
  /// order.
  [[nodiscard]] std::vector<Offer> choose(std::span<const Offer> offers) const;

  /// Drops each offer in turn, from the last, if the others that are left cover all that it does.
  /// Returns the number of links that none covers.
  std::uint64_t prune(std::vector<Offer>& offers) const;

 private:
  class Painter;

  [[nodiscard]] bool is_ancestor(Vertex node, Vertex of) const { return of - node < size_[node]; }
  [[nodiscard]] Edge numbered(const Offer& offer) const {
    return {number_[offer.ends.u], number_[offer.ends.v]};
  }

  std::vector<Vertex> number_;  // of each node, in preorder; the others are indexed by it
  std::vector<Vertex> parent_;  // kNoVertex for a root
  std::vector<Vertex> size_;
  std::uint64_t link_count_;
};

}  // namespace isthmus::protocols
