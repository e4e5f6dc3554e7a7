"""A graph with its names and its edges' attributes: the terms of failures and repairs."""

from collections.abc import Iterable, Mapping
from typing import Any

from . import _core, _maps
from ._frames import Frame, as_text, is_frame
from ._graph import Graph, as_graph, thread_limit
from ._source import is_instance

#: The cell of each edge of the input, by heading.
Columns = dict[Any, list[Any]]


def converted(
    graph: Any, threads: int | None, conversion: dict[str, Any], needs_attributes: bool
) -> Graph:
    if needs_attributes and _maps.is_read(graph, conversion):
        conversion = conversion | {"attributes": True}
    return as_graph(graph, threads, conversion)


def columns_of(original: Any, graph: Graph, headings: Iterable[Any]) -> Columns | None:
    """Those of the attributes that the caller's own graph has. None if its reader kept them."""
    if graph._source.file is not None:
        return None
    columns: Columns = {}
    for heading in headings:
        if isinstance(original, Graph):
            raise ValueError(
                f"a Graph has no attribute {heading!r} of its edges; pass what it was made from, "
                "or for a file use read(path, attributes=True)"
            )
        cells = _column(original, heading)
        if cells is not None:
            columns[heading] = cells
    return columns


def native_network(
    graph: Graph,
    threads: int | None,
    columns: Columns | None = None,
    needs_names: bool = True,
    **keywords: Any,
) -> _core.Network:
    source = graph._source
    keywords["file"] = source.file
    if needs_names:
        keywords["names"] = as_bytes(graph.vertices.tolist())
    if columns is not None:
        if source.origins is not None:
            rows = source.origins.tolist()
            columns = {heading: [cells[row] for row in rows] for heading, cells in columns.items()}
        keywords["columns"] = {as_text(key): as_bytes(cells) for key, cells in columns.items()}
    limit = thread_limit(threads)
    return _core.network(graph._native(limit), source.records, keywords, limit)


def as_bytes(cells: Iterable[Any]) -> list[bytes]:
    return [as_text(cell).encode(errors="backslashreplace") for cell in cells]


def _column(graph: Any, heading: Any) -> list[Any] | None:
    if is_instance(graph, "networkx", "Graph"):
        cells = [edge[-1].get(heading) for edge in graph.edges(data=True)]
        return cells if any(cell is not None for cell in cells) else None
    if is_instance(graph, "igraph", "Graph"):
        return list(graph.es[heading]) if heading in graph.es.attributes() else None
    if is_frame(graph) or (isinstance(graph, Mapping) and heading in graph):
        frame = Frame(graph)
        try:
            return list(frame.cells(frame.position(heading)).tolist())
        except ValueError:
            return None
    return None
