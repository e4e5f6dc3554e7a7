"""Every way to say what fails, as the extension module's scenarios."""

import operator
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _core, _files
from ._frames import Frame, as_text, is_frame
from ._graph import Graph, thread_limit, warn
from ._network import Columns, as_bytes, columns_of
from ._source import Numbers

PARTS = ("edges", "positions", "vertices")

#: The ends of some links, some records and some vertices, all by number.
Outage = tuple[list[tuple[int, int]], list[int], list[int]]
Named = tuple[Sequence[Any], _core.Scenarios]


class Plan:
    """Scenarios as the caller gave them, before there is a network to look them up in."""

    def __init__(self, scenarios: Any, group: Any, threads: int | None, strict: bool) -> None:
        if scenarios is not None and group is not None:
            raise TypeError("scenarios and group do not go together")
        self._scenarios, self._group, self._threads = scenarios, group, thread_limit(threads)
        self._table: _core.Table | None = None
        self._originals: Iterable[Any] = ()
        if is_frame(scenarios):
            frame = Frame(scenarios)
            self._table = frame.as_table("the scenarios", threads=self._threads)
            self._originals = frame.cells(0).tolist()
        elif isinstance(scenarios, _files.PATH_TYPES):
            self._table = _files.read_table(scenarios, False, strict, self._threads)
            warn(self._table.notes)
        #: The attributes that the edges must have.
        self.headings: list[Any] = [] if self._table is None else self._table.attributes_named()
        if isinstance(group, (str, int)):
            self.headings = [group]
        self.needs_names = self._table is not None

    def columns(self, original: Any, graph: Graph) -> Columns | None:
        if self._group is None or self.headings:
            columns = columns_of(original, graph, self.headings)
            if columns == {} and self._group is not None:
                raise ValueError(f"the edges have no attribute {self._group!r} to group them by")
        else:
            cells = self._group.tolist() if hasattr(self._group, "tolist") else list(self._group)
            if len(cells) != graph._source.edge_count:
                raise ValueError("group must name an attribute, or have a value for each edge")
            columns = {"group": cells}
        if columns and self._group is not None:
            (self._originals,) = columns.values()
        return columns

    def resolve(self, graph: Graph, network: _core.Network) -> Named:
        """The names, of the caller's own types where they had any, and what fails in each."""
        if self._table is not None:
            found = network.scenarios_in_table(self._table, self._threads)
        elif self._group is not None:
            found = network.scenarios_by_group(as_text(self._group if self.headings else "group"))
        else:
            return listed(graph, network, self._scenarios)
        own = {as_text(cell): cell for cell in self._originals if not isinstance(cell, (list, set))}
        return [own.get(name, name) for name in found.names], found


def listed(graph: Graph, network: _core.Network, given: Any) -> Named:
    """From a dict by name, a list, or an array with a row of positions for each."""
    if isinstance(given, np.ndarray) and given.ndim == 2 and given.dtype.kind in "iu":
        records, sizes = _records(graph, given)
        return range(len(given)), network.scenarios_of_records(records, sizes)
    if isinstance(given, (str, bytes)) or is_frame(given) or not isinstance(given, Iterable):
        raise TypeError("scenarios must be a dict or a list of what fails, or rows of positions")
    items = list(given.items() if isinstance(given, Mapping) else enumerate(given))
    outages = []
    for name, failures in items:
        try:
            outages.append(numbered(graph, **_parts(failures)))
        except (TypeError, ValueError) as error:
            raise type(error)(f"scenario {name!r}: {error}") from None
    names = [name for name, _ in items]
    return names, scenarios_of(graph, network, outages, names)


def numbered(
    graph: Graph,
    edges: Iterable[Any] = (),
    positions: Iterable[int] = (),
    vertices: Iterable[Any] = (),
) -> Outage:
    if isinstance(vertices, (str, bytes)):
        raise TypeError("vertices must be a collection of them, not one name")
    pairs = []
    for edge in edges:
        if isinstance(edge, (str, bytes)) or not hasattr(edge, "__len__") or len(edge) != 2:
            raise TypeError(f"{edge!r} is not a pair of vertices; a vertex goes under 'vertices'")
        u, v = map(graph._number, edge)
        pairs.append((u, v))
    rows = list(map(operator.index, positions))
    records = _records(graph, np.array([rows]))[0].tolist() if rows else []
    return pairs, records, list(map(graph._number, vertices))


def scenarios_of(
    graph: Graph, network: _core.Network, outages: list[Outage], names: Sequence[Any] = ()
) -> _core.Scenarios:
    try:
        return network.listed_scenarios(as_bytes(names), outages)
    except KeyError as error:
        scenario, position = error.args
        pairs = outages[scenario][0]
        u, v = graph.vertices[list(pairs[position])].tolist()
        further = "further " * (set(pairs[position]) in map(set, pairs[:position]))
        place = f"scenario {names[scenario]!r}: " if names else ""
        raise ValueError(f"{place}the graph has no {further}link between {u!r} and {v!r}") from None


def _parts(failures: Any) -> Mapping[str, Any]:
    if not isinstance(failures, Mapping):
        return {"edges": failures}
    for key in failures.keys() - PARTS:
        raise TypeError(f"what fails is given as 'edges', 'positions' or 'vertices', not {key!r}")
    return failures


def _records(graph: Graph, positions: Any) -> tuple[Numbers, Numbers]:
    """The records that rows of positions among the input's edges stand for, and their counts."""
    source = graph._source
    for wrong in positions[(positions < 0) | (positions >= source.edge_count)][:1]:
        raise ValueError(f"there is no edge {wrong}: the graph has {source.edge_count}")
    records = positions.ravel().astype(np.int64)
    counts = np.ones_like(records)
    if source.origins is not None:
        first, last = (source.origins.searchsorted(records + step) for step in (0, 1))
        counts = last - first
        records = np.arange(counts.sum()) + (last - counts.cumsum()).repeat(counts)
    return records.astype(np.uint32), counts.reshape(positions.shape).sum(axis=1).astype(np.uint32)
