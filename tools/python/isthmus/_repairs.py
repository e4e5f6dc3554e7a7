"""New links from the caller's priced list."""

from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from . import _core, _files
from ._find import UNCOUNTED, run_keywords, split_options
from ._frames import Frame, as_text, from_frame, is_frame
from ._graph import Graph, as_graph, thread_limit, warn
from ._network import native_network


class Offers:
    """A data frame or a path, as the command takes them; pairs; (u, v, cost); or costs by pair."""

    def __init__(self, graph: Graph, given: Any, threads: int | None, strict: bool) -> None:
        self._graph = graph
        self._items: Any = None
        if isinstance(given, _files.PATH_TYPES):
            table = _files.read_table(given, True, strict, thread_limit(threads))
            self.native = native_network(graph, threads).candidates(table, thread_limit(threads))
            warn(table.notes + self.native.notes)
            return
        if is_frame(given):
            self._items = given
            links, costs = self._from_frame(Frame(given), strict)
        else:
            self._items = given.tolist() if hasattr(given, "tolist") else list(given)
            links, costs = self._from_items(given)
        for at, cost in enumerate(costs):
            if not isinstance(cost, Real) or not 0 <= float(cost) < np.inf:
                raise ValueError(f"candidate {at} costs {cost!r}, which is no number from 0 up")
        self.native = _core.candidates(links, np.array(costs, dtype=np.float64))

    def chosen(self, positions: Any) -> Any:
        """In the form that they were given in; from a file, as pairs."""
        if self._items is None:
            return list(zip(*self._graph.vertices[self.native.links()[positions]].T.tolist()))
        if is_frame(self._items):
            return getattr(self._items, "iloc", self._items)[positions.tolist()]
        return [self._items[at] for at in positions.tolist()]

    def _from_frame(self, frame: Frame, strict: bool) -> tuple[Any, list[Any]]:
        source = from_frame(frame.table, None, strict)
        warn(source.notes)
        links = self._graph._numbers(source.names.tolist())[source.records]
        headings = [as_text(label).lower() for label in frame.labels]
        if "cost" in headings:
            return links, frame.cells(headings.index("cost")).tolist()
        if len(headings) > 2:
            warn(["no column of the candidates is headed 'cost', so each costs 1"])
        return links, []

    def _from_items(self, given: Any) -> tuple[Any, list[Any]]:
        ends: list[Any] = []
        costs = []
        for at, item in enumerate(self._items):
            if not isinstance(item, (tuple, list)) or len(item) not in (2, 3):
                raise ValueError(f"candidate {at} is neither (u, v) nor (u, v, cost): {item!r}")
            ends += item[:2]
            cost = given[item] if isinstance(given, Mapping) else item[2] if len(item) == 3 else 1
            costs.append(cost.get("cost") if isinstance(cost, Mapping) else cost)
        return self._graph._numbers(ends).reshape(-1, 2), costs


def cheapest(graph: Any, candidates: Any, options: dict[str, Any]) -> Any:
    method, threads, conversion = split_options(options)
    own, limit = as_graph(graph, threads, conversion), thread_limit(threads)
    offers = Offers(own, candidates, threads, conversion.get("strict", False))
    keywords = run_keywords(own, UNCOUNTED, method)
    found = _core.repairs(own._native(limit), offers.native, keywords, limit)
    if found["bridges_left"] or found["parts_left"] > 1:
        left = f"bridges: {found['bridges_left']}, connected components: {found['parts_left']}"
        warn([f"no choice of these candidates makes the graph 2-edge-connected ({left})"])
    return offers.chosen(found["chosen"])
