"""A graph in the library's form, beside the caller's names for its vertices."""

import operator
import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any

import numpy as np

from . import _core, _edge_lists, _files, _frames, _libraries, _maps
from ._files import PATH_TYPES, Path
from ._source import Names, Numbers, Repeats, Source, is_instance

ROW_KEYWORDS = {"where", "where_not", "count"}
FILE_KEYWORDS = {"format", "header", "skip_lines", "label", "encoding"}
FILE_KEYWORDS |= {"directed", "snap", "attributes", "threads"}
BOTH_WAYS = (
    'every edge also occurs reversed, so each is two links and none is a bridge; repeats="pair" '
    'makes one link of each pair, and repeats="keep" confirms two'
)
_NOTHING: Any = object()


def thread_limit(threads: int | None) -> int:
    """As the extension module takes it, with 0 for no limit."""
    if threads is None:
        return 0
    if operator.index(threads) < 1:
        raise ValueError(f"threads must be at least 1, not {threads}")
    return min(threads, 2**31)


class Graph:
    """A snapshot of a graph, converted once for any number of calls from any threads.

    `graph` is anything that `bridges` takes. The keywords, which every call also takes:

    source, target  A table's two end columns, by name or by position from 1.
    columns         The same, as a pair.
    repeats         How many links `a` edges (u, v) and `b` edges (v, u) make: a + b for "keep",
                    max(a, b) for "pair", 1 for "merge".
    vertex_count    Makes the vertices 0 to vertex_count - 1, isolated ones included.
    nodes           Further vertices, which need have no link.
    where           Maps a column to a value or a list of values. Other rows are no links, but
                    their vertices stay.
    where_not       Likewise, but the rows with those values are no links.
    count           The column that says how many parallel links a row is.
    strict          Raise InputError instead of a warning about what had to be assumed.

    For a path or a map, those of `read` apply too.
    """

    def __init__(self, graph: Any = _NOTHING, /, **keywords: Any) -> None:
        if graph is _NOTHING:
            if "source" not in keywords:
                raise TypeError("Graph() needs a graph")
            graph = keywords.pop("source")
        self._source = graph if isinstance(graph, Source) else _convert(graph, False, **keywords)
        self._source.names.flags.writeable = False
        self._built: _core.Graph | None = None
        self._number_of: dict[Any, int] | None = None

    @property
    def vertices(self) -> Names:
        """The name of each vertex. Arrays with an entry for each vertex follow this order."""
        return self._source.names

    @property
    def edges(self) -> Names:
        """Rows of two names, as in the input. Arrays with an entry for each edge follow them.

        For a data frame or a map, those arrays follow its rows, which may make no edge or several.
        """
        return self.vertices[self._source.records]

    def __repr__(self) -> str:
        return f"<isthmus.Graph of {len(self.vertices)} vertices>"

    def __reduce__(self) -> tuple[Any, ...]:
        source = replace(self._source, file=None)
        if isinstance(source.links, _core.Graph):
            source = replace(source, links=source.links.links())
        return Graph, (source,)

    def _arcs(self) -> Numbers:
        if not self._source.ordered:
            raise ValueError("the graph is undirected; for a file, use read(path, directed=True)")
        return self._source.records if self._source.arcs is None else self._source.arcs

    def _native(self, threads: int) -> _core.Graph:
        source = self._source
        if isinstance(source.links, _core.Graph):
            return source.links
        if self._built is None:
            if source.links is not None:
                edges, repeats = source.links, None
            else:
                edges = source.records if source.arcs is None else source.arcs
                repeats = source.repeats
            self._built = _core.build(len(self.vertices), edges, {"repeats": repeats}, threads)
        return self._built

    def _numbering(self) -> dict[Any, int]:
        if self._number_of is None:
            self._number_of = by_vertex(self.vertices, range(len(self.vertices)))
        return self._number_of

    def _number(self, name: Any) -> int:
        number = self._numbering().get(name)
        if number is None:
            raise ValueError(f"{name!r} is not a vertex of the graph")
        return number

    def _numbers(self, names: Iterable[Any]) -> Numbers:
        return np.fromiter(map(self._number, names), np.uint32)


def by_vertex(vertices: Names, values: Iterable[Any]) -> dict[Any, Any]:
    mapping = dict(zip(vertices.tolist(), values))
    if len(mapping) != len(vertices):
        raise ValueError("several vertices have the same label; read the file without `label`")
    return mapping


def as_graph(
    graph: Any, threads: int | None, keywords: dict[str, Any], as_arcs: bool = False
) -> Graph:
    if isinstance(graph, Graph) and not keywords:
        return graph
    if _maps.is_read(graph, keywords):
        keywords = {"directed": as_arcs, "threads": threads} | keywords
    return Graph(_convert(graph, as_arcs, **keywords))


def read(
    path: Path | Sequence[Path],
    *,
    directed: bool = False,
    format: str | None = None,
    columns: tuple[str | int, str | int] | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    header: bool | None = None,
    skip_lines: int = 0,
    label: str | None = None,
    encoding: str | None = None,
    repeats: Repeats | None = None,
    where: Mapping[str, Any] | None = None,
    where_not: Mapping[str, Any] | None = None,
    count: str | None = None,
    nodes: Any = None,
    snap: float | None = None,
    attributes: bool = False,
    strict: bool = False,
    threads: int | None = None,
) -> Graph:
    """Reads a graph file, or a list of them as one graph. The keywords are the command's options.

    `directed` keeps the direction of each record, which `strong_components` needs. `attributes`
    keeps the links' attributes and the coordinates, for `outages` and `report`, though not in a
    pickle. `Graph` explains the keywords that data frames take too; `nodes` may also be the path of
    a table. What had to be assumed comes as a warning, or with `strict` as an error. Raises
    InputError for bad content, and OSError as `open` does.
    """
    ends = _files.end_columns(columns, source, target)
    keywords = _frames.row_keywords(where, where_not, count) | {
        "format": format,
        "columns": None if ends is None else tuple(map(str, ends)),
        "header": header,
        "skip_lines": skip_lines,
        "label": label,
        "encoding": encoding,
        "repeats": repeats,
        "nodes": _files.file_name(nodes) if isinstance(nodes, PATH_TYPES) else None,
        "snap": snap,
        "attributes": bool(attributes),
        "strict": strict,
    }
    if _maps.is_map(path, False):
        found = _maps.from_map(path, directed, keywords, thread_limit(threads))
    else:
        paths = [path] if isinstance(path, PATH_TYPES) else list(path)
        found = _files.from_files(paths, directed, keywords, thread_limit(threads))
    if nodes is not None and not isinstance(nodes, PATH_TYPES):
        found = _edge_lists.with_nodes(found, nodes)
    warn(found.notes)
    repeats = repeats or found.repeats
    return Graph(replace(found, repeats=repeats, notes=(), notes_given=found.notes))


def _convert(
    graph: Any,
    as_arcs: bool,
    /,
    *,
    vertex_count: int | None = None,
    repeats: Repeats | None = None,
    columns: Any = None,
    source: Any = None,
    target: Any = None,
    strict: bool = False,
    nodes: Any = None,
    **rest: Any,
) -> Source:
    if repeats not in (None, "keep", "pair", "merge"):
        raise ValueError(f"repeats must be one of 'keep', 'pair', 'merge', not {repeats!r}")
    ends = _files.end_columns(columns, source, target)
    is_read = _maps.is_read(graph, {"columns": ends})
    is_table = _frames.is_frame(graph) or (_is_dict(graph) and ends is not None)
    for keyword in rest:
        if keyword not in FILE_KEYWORDS | ROW_KEYWORDS:
            raise TypeError(f"unexpected keyword argument {keyword!r}")
        if keyword in FILE_KEYWORDS and not is_read:
            raise TypeError(f"{keyword} applies only to files")
    if is_read:
        rest |= {"columns": ends, "repeats": repeats, "strict": strict, "nodes": nodes}
        found = read(graph, **rest)._source
        repeats = nodes = None
    elif is_table:
        found = _frames.from_frame(graph, ends, strict, **rest)
    elif ends is not None or rest:
        given = "columns, source and target apply" if ends else f"{next(iter(rest))} applies"
        raise TypeError(f"{given} only to files and data frames")
    else:
        found = _from_object(graph)

    if vertex_count is not None:
        if found.repeats is not None:
            raise TypeError("vertex_count applies only to pairs and arrays of edges")
        found = _edge_lists.with_vertex_count(found, vertex_count)
    if nodes is not None:
        found = _edge_lists.with_nodes(found, nodes)
    notes = found.notes
    if repeats is not None:
        found = replace(found, repeats=repeats, links=None)
    elif found.repeats is None and not as_arcs:
        notes += (BOTH_WAYS,) if _edge_lists.lists_both_ways(found.records) else ()
    if strict and notes:
        raise _core.InputError(notes[0])
    warn(notes)
    return replace(found, notes=(), notes_given=found.notes_given + notes)


def _is_dict(graph: Any) -> bool:
    return isinstance(graph, Mapping) and not isinstance(graph, Set)  # G.edges is both


def _from_object(graph: Any) -> Source:
    if isinstance(graph, Graph):
        return graph._source
    if is_instance(graph, "networkx", "Graph"):
        return _libraries.from_networkx(graph)
    if is_instance(graph, "igraph", "Graph"):
        return _libraries.from_igraph(graph)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        return _libraries.from_sparse(graph)
    if _is_dict(graph):
        return _edge_lists.from_neighbours(graph)
    if hasattr(graph, "__array__"):
        return _edge_lists.from_array(graph)
    if isinstance(graph, Iterable):
        return _edge_lists.from_pairs(graph)
    raise TypeError(
        "expected pairs, an array or a data frame of edges, a dict of neighbours, a sparse "
        f"matrix, a NetworkX or igraph graph, a map, or a path, not {type(graph).__name__}"
    )


def warn(notes: Iterable[str]) -> None:
    level = 1
    while sys._getframe(level - 1).f_globals.get("__package__") == __package__:
        level += 1
    for note in notes:
        warnings.warn(note, stacklevel=level)
