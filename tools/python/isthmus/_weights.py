"""The sources and the weights of an impact, from the caller's names into the library's numbers."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._graph import Graph
from ._source import Numbers, is_instance

Weights = NDArray[np.float64]
Amounts = NDArray[Any]


class Ranking:
    """What counts as cut off: all but the heaviest part, or all that loses every source."""

    def __init__(self, graph: Graph, sources: Iterable[Any] | None, weights: Any) -> None:
        if isinstance(sources, (str, bytes)):
            raise TypeError("sources must be a collection of vertices, not one name")
        self.sources: Numbers = graph._numbers(() if sources is None else sources)
        #: The library takes no sources for none given; here nobody had one to lose.
        self.is_void = sources is not None and len(self.sources) == 0
        self.weights: Weights = np.empty(0) if weights is None else _by_number(graph, weights)
        self._is_whole = bool(
            (self.weights == np.floor(self.weights)).all() and self.weights.sum() <= 2**53
        )

    def keywords(self) -> dict[str, Any]:
        """As the extension module takes them."""
        return {"sources": self.sources, "weights": self.weights}

    def names(self, graph: Graph, members: Numbers) -> list[Any]:
        return [] if self.is_void else list(graph.vertices[members].tolist())

    def amount(self, cut_off: float) -> float:
        cut_off *= not self.is_void
        return int(cut_off) if self._is_whole else cut_off

    def amounts(self, cut_off: Weights) -> Amounts:
        """Whole weights give integers."""
        if self.is_void:
            cut_off = np.zeros_like(cut_off)
        return cut_off.astype(np.int64) if self._is_whole else cut_off


def worst_first(cut_off: Amounts, threads: int) -> Numbers:
    """Positions, in the order of the command's rankings."""
    return _core.worst_first(np.ascontiguousarray(cut_off, dtype=np.float64), threads)


def check_top(top: int | None) -> None:
    if top is not None and top < 0:
        raise ValueError(f"top cannot be {top}")


def attribute_or_weights(graph: Any, weights: Any) -> Any:
    """Looks up the name of a vertex attribute in a NetworkX or igraph graph."""
    if not isinstance(weights, str):
        return weights
    found: Iterable[tuple[Any, Any]] = ()
    if is_instance(graph, "networkx", "Graph"):
        found = graph.nodes(data=weights)
    elif is_instance(graph, "igraph", "Graph") and weights in graph.vs.attributes():
        found = enumerate(graph.vs[weights])
    present = {vertex: weight for vertex, weight in found if weight is not None}
    if not present:
        raise ValueError(f"no vertex has the attribute {weights!r}; pass a dict of weights")
    return present


def _by_number(graph: Graph, weights: Any) -> Weights:
    count = len(graph.vertices)
    if hasattr(weights, "items"):
        items = list(weights.items())
        numbers = graph._numbers(name for name, _ in items)
        values = _checked([weight for _, weight in items], lambda at: items[at][0])
        return np.bincount(numbers, values, count).astype(np.float64)
    if np.shape(weights) != (count,):
        raise ValueError(f"weights must be a dict by vertex, or {count} numbers in vertex order")
    return _checked(weights, lambda at: graph.vertices[at])


def _checked(weights: Any, vertex_at: Callable[[int], Any]) -> Weights:
    given = np.asarray(weights)
    try:
        if given.dtype.kind not in "biufO":
            raise TypeError
        values: Weights = np.array(given, dtype=np.float64)
    except (TypeError, ValueError):
        raise TypeError("weights must be numbers") from None
    if values.ndim != 1:
        raise TypeError("each vertex takes one number for its weight")
    for at in np.flatnonzero(~(np.isfinite(values) & (values >= 0)))[:1]:
        raise ValueError(
            f"{vertex_at(at)!r} weighs {given[at]}, but weights must be finite and not negative"
        )
    return values
