"""What the `find_` functions return. Vertices appear by the caller's names throughout."""

from collections.abc import Iterable
from dataclasses import InitVar, dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._graph import Graph
from ._source import Names, Numbers, positions_in
from ._statistics import Guess, Statistics, statistics
from ._weights import Amounts, Ranking

Counts = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class BridgeForest:
    """A node for each 2-edge-connected component, and a link for each bridge.

    labels  The first vertex of each component.
    sizes   The number of vertices in each.
    links   For each bridge, the positions in `labels` of the components at its two ends.
    """

    labels: Names
    sizes: Counts
    links: Counts


class BridgeResult:
    """The bridges and 2-edge-connected components of a graph, from `find_bridges`.

    vertices                   The name of each vertex.
    bridges                    Rows of two names, in the order of `vertices`.
    is_bridge                  For each edge of the input, whether it is a bridge.
    component                  For each vertex, the first vertex of its component.
    component_count            Of 2-edge-connected components; None while links are undecided.
    connected_component_count  Likewise.
    stats                      The run's `Statistics`.
    undecided                  From "local": the links that `max_guess` left open,
    guesses                    a `Guess` for each that it tried,
    settled_round              and the last round in which a link turned out to be no bridge.
    witness_radius             From "flood": the cycle-witness radius.
    regions                    From "regions": their number,
    overlay_vertices           and the size of the network that they left,
    overlay_edges              in vertices and in links.
    """

    _threads = 0

    def __init__(self, graph: Graph, fields: dict[str, Any], threads: int) -> None:
        self._graph = graph
        self._threads = threads
        self._bridges: Numbers = fields["bridges"]
        self._component: Numbers = fields["component"]

        self.vertices: Names = graph.vertices
        self.bridges: Names = graph.vertices[self._bridges]
        self.undecided: Names = graph.vertices[fields["undecided"]]
        self.component_count: int | None = fields["components"]
        self.connected_component_count: int | None = fields["connected_components"]
        self.stats: Statistics = statistics(fields)
        self.guesses: list[Guess] = [Guess(**guess) for guess in fields.get("guesses", [])]
        self.settled_round: int | None = fields.get("settled_round")
        self.witness_radius: int | None = fields.get("witness_radius")
        self.regions: int | None = fields.get("regions")
        self.overlay_vertices: int | None = fields.get("overlay_vertices")
        self.overlay_edges: int | None = fields.get("overlay_edges")

    def __repr__(self) -> str:
        return f"<isthmus.BridgeResult: {len(self.bridges)} bridges, {len(self.vertices)} vertices>"

    @cached_property
    def component(self) -> Names:
        """For each vertex, the first vertex of its 2-edge-connected component."""
        self._require_decided()
        return self.vertices[self._component]

    @cached_property
    def is_bridge(self) -> NDArray[np.bool_]:
        """For each edge of the input, in its order, whether it is a bridge."""
        return self._graph._source.by_edge(self._is_bridge_by_record(), False)

    def cut_off(self, sources: Iterable[Any] | None = None, weights: Any = None) -> Amounts:
        """For each bridge, the vertices on its smaller side, or those that lose every source.

        With `weights`, as `impact` takes them, it is their weight, and the lighter side. It follows
        `bridges`; to go beside the rows of a table, use `edge_cut_off`.
        """
        return self._impact(sources, weights)[0]

    def edge_cut_off(self, sources: Iterable[Any] | None = None, weights: Any = None) -> Amounts:
        """`cut_off` for each edge of the input, in its order; 0 for one that is no bridge."""
        source = self._graph._source
        by_bridge = self.cut_off(sources, weights)
        is_bridge = self._is_bridge_by_record()
        by_record = np.zeros(len(is_bridge), dtype=by_bridge.dtype)
        by_record[is_bridge] = by_bridge[positions_in(self._bridges, source.records[is_bridge])]
        return source.by_edge(by_record, 0)

    def side(self, sources: Iterable[Any] | None = None, weights: Any = None) -> Names:
        """For each bridge, its end on the side that `cut_off` counts, or None if there is none."""
        return self._names_or_none(self._impact(sources, weights)[1])

    def forest(self) -> BridgeForest:
        """The bridge forest."""
        self._require_decided()
        labels, sizes, links = _core.bridge_forest(self._bridges, self._component)
        return BridgeForest(self.vertices[labels], sizes.astype(np.int64), links.astype(np.int64))

    def augment(self) -> Names:
        """The fewest new links that make the graph 2-edge-connected, as rows of two names."""
        self._require_decided()
        return self.vertices[_core.augment(self._bridges, self._component)]

    def _is_bridge_by_record(self) -> NDArray[np.bool_]:
        records = self._graph._source.records
        if len(self.undecided):
            return positions_in(self._bridges, records) >= 0
        labels = self._component[records]
        mask: NDArray[np.bool_] = labels[:, 0] != labels[:, 1]
        return mask

    def _impact(self, sources: Iterable[Any] | None, weights: Any) -> tuple[Amounts, Numbers]:
        self._require_decided()
        ranking = Ranking(self._graph, sources, weights)
        cut_off, ends = _core.bridge_impact(
            self._bridges, self._component, ranking.sources, ranking.weights, self._threads
        )
        if ranking.is_void:
            ends[:] = _core.NO_VERTEX
        return ranking.amounts(cut_off), ends

    def _names_or_none(self, numbers: Numbers) -> Names:
        names = np.full(len(numbers), None, dtype=object)
        present = numbers != _core.NO_VERTEX
        names[present] = self.vertices[numbers[present]]
        return names

    def _require_decided(self) -> None:
        if len(self.undecided):
            raise ValueError(f"max_guess left {len(self.undecided)} links undecided")


class BlockResult:
    """The articulation points and the blocks, or biconnected components, from `find_blocks`.

    vertices                   The name of each vertex.
    articulation_points        Those whose loss splits their connected component, in that order.
    is_articulation_point      For each vertex, whether it is one.
    block_count                The ends of a bridge are a block; a lone vertex is in none.
    members                    The vertices of each block, block by block.
    block_offsets              Block b is `members[block_offsets[b]:block_offsets[b + 1]]`.
    edge_block                 For each edge of the input, its block; -1 for a self-loop.
    connected_component_count  Lone vertices included.
    stats                      The run's `Statistics`.
    """

    _threads = 0

    def __init__(self, graph: Graph, fields: dict[str, Any], threads: int) -> None:
        self._graph = graph
        self._threads = threads
        self._points: Numbers = fields["articulation_points"]
        self._forest: tuple[Numbers, Numbers] = fields["parent_block"], fields["parent_vertex"]

        self.vertices: Names = graph.vertices
        self.articulation_points: Names = graph.vertices[self._points]
        self.members: Names = graph.vertices[fields["members"]]
        self.block_offsets: Counts = fields["block_offsets"].astype(np.int64)
        self.block_count: int = len(self.block_offsets) - 1
        self.connected_component_count: int = fields["connected_components"]
        self.stats: Statistics = statistics(fields)

    def __repr__(self) -> str:
        points = len(self.articulation_points)
        return f"<isthmus.BlockResult: {points} articulation points, {self.block_count} blocks>"

    @cached_property
    def is_articulation_point(self) -> NDArray[np.bool_]:
        """For each vertex, whether its loss splits its connected component."""
        mask = np.zeros(len(self.vertices), dtype=bool)
        mask[self._points] = True
        return mask

    @cached_property
    def edge_block(self) -> Counts:
        """For each edge of the input, in its order, the number of its block; -1 for a self-loop."""
        source = self._graph._source
        blocks = _core.blocks_of(*self._forest, source.records)
        return source.by_edge(np.where(blocks == _core.NO_VERTEX, -1, blocks.astype(np.int64)), -1)

    def cut_off(self, sources: Iterable[Any] | None = None, weights: Any = None) -> Amounts:
        """For each articulation point, the other vertices outside the largest part that remains.

        With `sources` it is those that lose every source, and with `weights` their weight.
        """
        ranking = Ranking(self._graph, sources, weights)
        cut_off = _core.articulation_impact(
            *self._forest, self._points, ranking.sources, ranking.weights, self._threads
        )
        return ranking.amounts(cut_off)


@dataclass(frozen=True, eq=False)
class ComponentResult:
    """The k-edge-connected components, from `find_components`.

    vertices                   The name of each vertex.
    component                  For each vertex, the first vertex of its component.
    component_count            Their number.
    connected_component_count  The same for k = 1.
    stats                      The run's `Statistics`.
    """

    vertices: Names
    component: Names
    component_count: int
    connected_component_count: int
    stats: Statistics


@dataclass(frozen=True, eq=False)
class CutResult:
    """Classes of links, any two of which disconnect their component together.

    links          Rows of two names, class by class.
    class_offsets  Class c is `links[class_offsets[c]:class_offsets[c + 1]]`.
    edge_class     For each edge of the input, its class; -1 if it is in none.
    stats          The run's `Statistics`.
    """

    links: Names
    class_offsets: Counts
    stats: Statistics
    _numbered: InitVar[tuple[Graph, Numbers] | None] = None

    def __post_init__(self, numbered: tuple[Graph, Numbers] | None) -> None:
        vars(self)["_found_in"] = numbered

    @cached_property
    def edge_class(self) -> Counts:
        """For each edge of the input, in its order, the number of its class; -1 for none."""
        graph, links = vars(self)["_found_in"]
        after = self.class_offsets.searchsorted(positions_in(links, graph._source.records), "right")
        classes: Counts = graph._source.by_edge(after - 1, -1)
        return classes


@dataclass(frozen=True, eq=False)
class StrongComponentResult:
    """The strong components of a directed graph.

    vertices         The name of each vertex.
    component        For each vertex, the first vertex of its strong component.
    component_count  Their number.
    stats            The run's `Statistics`.
    """

    vertices: Names
    component: Names
    component_count: int
    stats: Statistics
