"""The graphs of NetworkX, igraph and SciPy."""

import ctypes
import sys
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from . import _core
from ._source import Numbers, Source, first_numbers, name_array


def from_networkx(graph: Any) -> Source:
    directed = graph.is_directed()
    nodes = map(itemgetter(0), graph.adjacency())
    names, records = _core.number_networkx(
        nodes, graph.adjacency(), directed, graph.is_multigraph()
    )
    return Source(name_array(names), records, "pair" if directed else "keep", directed)


def from_sparse(matrix: Any) -> Source:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    names = first_numbers(matrix.shape[0])
    entries = matrix.tocoo()
    records = np.stack([entries.row, entries.col], axis=1).astype(np.uint32)
    if matrix.format == "bsr":  # its zeros only fill up the blocks
        records = records[entries.data != 0]
    return Source(names, records, "merge")


def from_igraph(graph: Any) -> Source:
    names = first_numbers(graph.vcount())
    records = copy_igraph_edges(graph)
    if records is None:
        ends = chain.from_iterable(graph.get_edgelist())
        records = np.fromiter(ends, np.uint32, 2 * graph.ecount()).reshape(-1, 2)
    return Source(names, records, "keep", graph.is_directed())


class _IgraphVector(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in ("begin", "end_of_storage", "end")]


class _IgraphHead(ctypes.Structure):
    """How `igraph_t` begins, in igraph's public header igraph_datatype.h."""

    _fields_ = [
        ("vertex_count", ctypes.c_int64),
        ("directed", ctypes.c_bool),
        ("tails", _IgraphVector),
        ("heads", _IgraphVector),
    ]


def copy_igraph_edges(graph: Any) -> Numbers | None:
    """Straight from igraph's own arrays, since `get_edgelist` takes as long as igraph's search.

    None unless the version is known, and the counts and a sample of edges are as igraph says.
    """
    count = graph.ecount()
    if count == 0 or not sys.modules["igraph"].__version__.startswith(("0.10.", "0.11.", "1.")):
        return None
    head = _IgraphHead.from_address(graph._raw_pointer())
    vectors = [head.tails, head.heads] if head.directed else [head.heads, head.tails]
    if (head.vertex_count, head.directed) != (graph.vcount(), graph.is_directed()):
        return None
    if any(vector.end - vector.begin != 8 * count for vector in vectors):
        return None
    records = np.empty((count, 2), dtype=np.uint32)
    for column, vector in enumerate(vectors):
        ends = (ctypes.c_int64 * count).from_address(vector.begin)
        records[:, column] = np.frombuffer(ends, np.int64)
    sample = range(0, count, count // 16 + 1)
    return records if all(graph.es[i].tuple == tuple(records[i]) for i in sample) else None
