#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

#include <isthmus/graph.hpp>

namespace isthmus::protocols {

class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : up_(size) {
    std::iota(up_.begin(), up_.end(), Vertex{0});
  }

  Vertex find(Vertex v) {
    while (up_[v] != v) v = up_[v] = up_[up_[v]];
    return v;
  }

  /// The joined set keeps the representative of `ends.v`. False if they were one set already.
  bool join(Edge ends) {
    const Vertex from = find(ends.u);
    const Vertex into = find(ends.v);
    up_[from] = into;
    return from != into;
  }

 private:
  std::vector<Vertex> up_;
};

}  // namespace isthmus::protocols
