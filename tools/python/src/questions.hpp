// Further answers from a result. Python keeps a result as plain arrays, so that it can be pickled.
#pragma once

#include <pybind11/pybind11.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "analysis/questions.hpp"
#include "arrays.hpp"
#include "native_call.hpp"

namespace isthmus::python {

inline BridgeResult bridge_result(const py::buffer& bridges, const py::buffer& component) {
  return {.bridges = ArrayView<Edge>(bridges).copy(),
          .component = ArrayView<Vertex>(component).copy()};
}

inline BlockResult block_result(const py::buffer& parent_block, const py::buffer& parent_vertex) {
  return {.parent_block = ArrayView<Block>(parent_block).copy(),
          .parent_vertex = ArrayView<Vertex>(parent_vertex).copy()};
}

inline py::tuple forest_of(const py::buffer& bridges, const py::buffer& component) {
  const BridgeResult result = bridge_result(bridges, component);
  BridgeForest forest = without_gil([&] { return bridge_forest(result); });
  return py::make_tuple(to_array(std::move(forest.labels)), to_array(std::move(forest.sizes)),
                        to_array(std::move(forest.links)));
}

inline py::object new_links_of(const py::buffer& bridges, const py::buffer& component) {
  const BridgeResult result = bridge_result(bridges, component);
  return to_array(without_gil([&] { return augment(result); }));
}

inline py::tuple impact_of_bridges(const py::buffer& bridges, const py::buffer& component,
                                   const py::buffer& sources, const py::buffer& weights,
                                   unsigned threads) {
  const BridgeResult result = bridge_result(bridges, component);
  const ArrayView<Vertex> source_view(sources);
  const ArrayView<double> weight_view(weights);
  BridgeImpact impact = on_engine(threads, [&](Engine& engine) {
    return bridge_impact(engine, result, {source_view.items(), weight_view.items()});
  });
  return py::make_tuple(to_array(std::move(impact.cut_off)), to_array(std::move(impact.side)));
}

inline py::object blocks_of(const py::buffer& parent_block, const py::buffer& parent_vertex,
                            const py::buffer& edges) {
  const BlockResult result = block_result(parent_block, parent_vertex);
  const ArrayView<Edge> view(edges);
  return to_array(without_gil([&] {
    std::vector<Block> blocks(view.items().size());
    std::transform(view.items().begin(), view.items().end(), blocks.begin(),
                   [&](Edge edge) { return result.block_of(edge); });
    return blocks;
  }));
}

inline py::object impact_of_points(const py::buffer& parent_block, const py::buffer& parent_vertex,
                                   const py::buffer& points, const py::buffer& sources,
                                   const py::buffer& weights, unsigned threads) {
  BlockResult result = block_result(parent_block, parent_vertex);
  result.articulation_points = ArrayView<Vertex>(points).copy();
  const ArrayView<Vertex> source_view(sources);
  const ArrayView<double> weight_view(weights);
  return to_array(on_engine(threads, [&](Engine& engine) {
    return articulation_impact(engine, result, {source_view.items(), weight_view.items()});
  }));
}

inline py::object worst_first(const py::buffer& cut_off, unsigned threads) {
  const ArrayView<double> view(cut_off);
  return to_array(on_engine(
      threads, [&](Engine& engine) { return analysis::worst_first(engine, view.items()); }));
}

}  // namespace isthmus::python
