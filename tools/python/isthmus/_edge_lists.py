"""Edges as pairs, as an array, or as a dict of neighbours."""

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice
from numbers import Real
from typing import Any

import numpy as np

from . import _core
from ._source import Numbers, Source, first_numbers, is_instance, link_keys, name_array

#: Says where the record at a position came from.
Place = Callable[[int], str]

DENSE_ADVICE = "for an adjacency matrix, pass scipy.sparse.csr_matrix(matrix)"
COLUMN_NAMES = [{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"u", "v"}]


def from_pairs(pairs: Iterable[Any], place: Place = "edge {}".format) -> Source:
    """Takes (u, v), (u, v, data) and NetworkX's (u, v, key, data), all of one kind."""
    rest = iter(pairs)
    first = list(islice(rest, 5))
    return _from_names(*_core.number_pairs([], chain(first, rest), _width(first)), place)


def from_neighbours(lists: Mapping[Any, Any]) -> Source:
    if is_instance(lists, "networkx.classes.coreviews", "MultiAdjacencyView"):
        raise TypeError("the adjacency of a multigraph hides its parallel edges; pass the graph")
    for vertex, neighbours in lists.items():
        if isinstance(neighbours, (str, bytes)) or not isinstance(neighbours, Iterable):
            raise TypeError(
                f"a dict must map each vertex to its neighbours, but {vertex!r} has "
                f"{neighbours!r}; if the keys or the items are the edges, pass a list of them"
            )
    pairs = [(u, v) for u, neighbours in lists.items() for v in neighbours]
    names, records = _core.number_pairs(lists.keys(), pairs, 2)
    if pairs and records[:, 1].min() >= len(lists):  # no key is anybody's neighbour
        if all(isinstance(key, tuple) and len(key) == 2 for key in lists):
            raise TypeError("the keys of this dict look like edges; if they are, pass list(edges)")
        if any(ends <= {str(key).lower() for key in lists} for ends in COLUMN_NAMES):
            raise TypeError("this dict looks like a table; name its ends by source= and target=")
    source = _from_names(names, records, lambda at: f"the entry for {pairs[at][0]!r}")
    return replace(source, repeats="pair")


def from_array(edges: Any, place: Place = "row {}".format) -> Source:
    ends = np.asarray(edges)
    if ends.shape in [(0,), (0, 2)]:
        return from_pairs([])
    if ends.ndim == 1 and ends.dtype.kind == "O":
        return from_pairs(ends.tolist(), place)
    if ends.ndim != 2 or ends.shape[1] != 2:
        raise ValueError(
            f"an array of edges must have the shape (m, 2), not {ends.shape}" + _advice(ends.shape)
        )
    if np.ma.is_masked(edges):  # type: ignore[no-untyped-call]
        raise ValueError(f"{place(_first_row(edges.mask))} has a masked vertex")
    if ends.dtype.kind == "O":
        return from_pairs(zip(*ends.T.tolist()), place)
    if ends.dtype.kind == "T":  # NumPy 2's strings, among which some may be missing
        return _sorted(from_pairs(zip(*ends.T.tolist()), place))
    if ends.dtype.kind == "f":
        ends = _whole_numbers(ends, place)
    if ends.dtype.kind not in "iuUS":
        raise TypeError(f"vertices must be integers or text, not {ends.dtype}")

    if ends.dtype.kind in "iu" and ends.min() >= 0 and ends.max() < 8 * ends.size:
        # A table by id is many times faster than a sort.
        present = np.zeros(int(ends.max()) + 1, dtype=bool)
        present[ends] = True
        rank = np.cumsum(present, dtype=np.uint32) - np.uint32(1)
        return Source(np.flatnonzero(present), np.ascontiguousarray(rank[ends]))
    names, ranks = np.unique(ends.ravel(), return_inverse=True)
    return Source(names, ranks.astype(np.uint32).reshape(-1, 2))


def with_vertex_count(source: Source, count: int) -> Source:
    names = first_numbers(count)
    used = source.names
    if used.dtype.kind not in "iu" or (len(used) and (used[0] < 0 or used[-1] >= count)):
        raise ValueError(f"with vertex_count={count}, vertices must be integers below it, from 0")
    return replace(source, names=names, records=used.astype(np.uint32)[source.records])


def with_nodes(source: Source, nodes: Any) -> Source:
    """Appends those that are no vertices yet."""
    if isinstance(nodes, (str, bytes)) or not isinstance(nodes, Iterable):
        raise TypeError("nodes must be a collection of vertices; only a file takes a path here")
    if hasattr(nodes, "columns"):
        table: Any = nodes
        nodes = table.iloc[:, 0] if hasattr(table, "iloc") else table[table.columns[0]]
    listed = nodes.tolist() if hasattr(nodes, "tolist") else list(nodes)
    for at, name in enumerate(listed):
        if is_missing(name):
            raise ValueError(f"entry {at} of nodes is {name!r}; drop it or fill it in")
    names = source.names.tolist()
    known = set(names)
    new = [int(v) if isinstance(v, np.integer) else v for v in dict.fromkeys(listed)]
    new = [name for name in new if name not in known]
    if not new:
        return source
    links = source.links.links() if isinstance(source.links, _core.Graph) else source.links
    notes = tuple(dict.fromkeys(source.notes + _look_alikes(names + new)))
    return replace(source, names=name_array(names + new), links=links, notes=notes)


def lists_both_ways(records: Numbers) -> bool:
    """Whether every edge has its reverse. One doubled edge alone is no evidence of that."""
    keys = link_keys(records)
    sample = link_keys(records[:: len(records) // 4 + 1, ::-1])
    if not all((keys == key).any() for key in sample):
        return False
    arcs = records[records[:, 0] != records[:, 1]]
    distinct = np.unique(link_keys(arcs))
    return len(distinct) > 2 and np.array_equal(distinct, np.unique(link_keys(arcs[:, ::-1])))


def is_adjacency(square: Any) -> bool:
    return bool(np.isin(square, (0, 1)).all() or (square == square.T).all())


def _width(first: list[Any]) -> int:
    """The length that every edge must have, going by the first few."""
    rows = [row for row in first if isinstance(row, (tuple, list, np.ndarray))]
    if not rows or rows[0] is not first[0] or len(rows[0]) <= 2:
        return 2
    if getattr(rows[0], "_fields", [""])[0] == "Index":
        raise ValueError("these rows begin with a data frame's index; pass the frame itself")
    width = len(rows[0])
    if width == 4 and isinstance(rows[0][3], Mapping):
        return width
    if all(len(row) == width for row in rows):
        if width > 3 or _is_small_matrix(rows) or _is_two_columns(rows):
            raise ValueError(
                f"edge 0 is not a pair of vertices, but has {width} entries; for two lists of "
                f"ends, pass zip(sources, targets); {DENSE_ADVICE}; or else pass only the ends"
            )
    return 3


def _is_small_matrix(rows: Sequence[Any]) -> bool:
    if len(rows) != 3 or not all(isinstance(cell, Real) for row in rows for cell in row):
        return False
    return is_adjacency(np.array(rows))


def _is_two_columns(rows: Sequence[Any]) -> bool:
    kinds = {type(cell) for row in rows for cell in row}
    return len(rows) == 2 and not isinstance(rows[0], tuple) and len(kinds) == 1


def _advice(shape: tuple[int, ...]) -> str:
    if len(shape) != 2:
        return ""
    if shape[0] == 2:
        return "; if each column is an edge, pass array.T"
    ends = "if the first two columns are the ends, pass array[:, :2]"
    return f"; {DENSE_ADVICE}; {ends}" if shape[0] == shape[1] else f"; {ends}"


def _first_row(wrong: Any) -> int:
    return int(np.argmax(wrong.any(axis=1)))


def _whole_numbers(ends: Any, place: Place) -> Any:
    exact_below = 2.0 ** min(np.finfo(ends.dtype).nmant + 1, 63)
    wrong = ~((np.abs(ends) < exact_below) & (ends == np.floor(ends)))
    if wrong.any():
        value = ends[wrong][0]
        raise ValueError(
            f"{place(_first_row(wrong))} has {'NaN' if np.isnan(value) else value} for a vertex; "
            "floats must be exact whole numbers"
        )
    return ends.astype(np.int64)


def _sorted(source: Source) -> Source:
    order = np.argsort(source.names)
    rank = np.empty(len(order), dtype=np.uint32)
    rank[order] = np.arange(len(order))
    return replace(source, names=source.names[order], records=rank[source.records])


def _from_names(listed: list[Any], records: Numbers, place: Place) -> Source:
    kinds = set(map(type, listed))
    if all(issubclass(kind, np.integer) for kind in kinds - {int}):
        return _sorted(Source(name_array(list(map(int, listed))), records))
    if kinds - {int, str}:
        _refuse_missing(listed, records, place)
    notes = _look_alikes(listed) if len(kinds) > 1 else ()
    return Source(name_array(listed), records, notes=notes)


def is_missing(name: Any) -> bool:
    return name is None or name is getattr(sys.modules.get("pandas"), "NA", None) or name != name


def _refuse_missing(names: list[Any], records: Numbers, place: Place) -> None:
    for number, name in enumerate(names):
        if is_missing(name):
            uses = records == number
            where = place(_first_row(uses)) if uses.any() else "the dict"
            what = "NaN" if isinstance(name, Real) else repr(name)
            raise ValueError(f"{where} has {what} for a vertex; drop it or fill it in")


def _look_alikes(names: list[Any]) -> tuple[str, ...]:
    texts = {name for name in names if isinstance(name, str)}
    for name in names if texts else ():
        if isinstance(name, Real):
            for text in {str(name), str(name).removesuffix(".0")} & texts:
                return (
                    f"{name} and {text!r} are two vertices; if they are one, give all ids one type",
                )
    return ()
