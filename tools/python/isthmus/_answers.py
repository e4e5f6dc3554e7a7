"""The short calls, which answer in lists and dicts. Each passes its keywords to a `find_` call."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from ._find import (
    UNCOUNTED,
    find_blocks,
    find_bridges,
    find_components,
    find_cuts,
    find_strong_components,
)
from ._graph import by_vertex
from ._repairs import cheapest
from ._source import Names
from ._weights import attribute_or_weights, check_top, worst_first

Pair = tuple[Any, Any]


def bridges(graph: Any, **options: Any) -> list[Pair]:
    """The edges whose loss disconnects their component, in the caller's own vertex names.

    `graph` is a NetworkX or igraph graph, a data frame, pairs or (u, v, data) triples, a dict of
    neighbours, a NumPy array of edges, a SciPy sparse matrix, a path, anything with
    `__geo_interface__`, or a `Graph`. The keywords are those of `find_bridges` and of `Graph`, such
    as `repeats`, `source` and `target`, but `algorithm` is "auto" by default.
    """
    result = find_bridges(graph, **_uncounted(options))
    result._require_decided()
    return _pairs(result.bridges)


def has_bridges(graph: Any, **options: Any) -> bool:
    """Whether the graph has a bridge."""
    result = find_bridges(graph, **_uncounted(options))
    if len(result.bridges) == 0:
        result._require_decided()
    return len(result.bridges) > 0


def components(graph: Any, *, k: int = 2, **options: Any) -> dict[Any, Any]:
    """Maps each vertex to the first vertex of its k-edge-connected component.

    Those are the classes of vertices that are joined by `k` paths with no edge in common. The
    keywords are those of `find_bridges` for k = 2, and of `find_components` for 1 and 3.
    """
    if k == 2:
        result = find_bridges(graph, **_uncounted(options))
        return by_vertex(result.vertices, result.component.tolist())
    found = find_components(graph, k=k, **_uncounted(options))
    return by_vertex(found.vertices, found.component.tolist())


def component_sets(graph: Any, *, k: int = 2, **options: Any) -> list[set[Any]]:
    """The same as `components`, as a set of vertices for each, in the order of the vertices."""
    sets: defaultdict[Any, set[Any]] = defaultdict(set)
    for vertex, label in components(graph, k=k, **options).items():
        sets[label].add(vertex)
    return list(sets.values())


def articulation_points(graph: Any, **options: Any) -> list[Any]:
    """The vertices whose loss splits their component. The keywords are those of `find_blocks`."""
    return list(find_blocks(graph, **_uncounted(options)).articulation_points.tolist())


def biconnected_components(graph: Any, **options: Any) -> list[set[Any]]:
    """The vertices of each block. `find_blocks(graph).edge_block` has the block of each edge."""
    result = find_blocks(graph, **_uncounted(options))
    members = result.members.tolist()
    return [set(members[begin:end]) for begin, end in pairwise(result.block_offsets.tolist())]


def is_two_edge_connected(graph: Any, **options: Any) -> bool:
    """Whether the graph is connected and has no bridge."""
    result = find_bridges(graph, **_uncounted(options))
    result._require_decided()
    return result.component_count in (0, 1)


def impact(
    graph: Any,
    *,
    sources: Iterable[Any] | None = None,
    weights: Any = None,
    top: int | None = None,
    side: bool = False,
    **options: Any,
) -> list[tuple[Any, ...]]:
    """(u, v, cut_off) for each bridge or the `top` ones, largest first.

    `cut_off` counts the vertices on the smaller side, or those that lose their way to every one of
    `sources`. With `weights` it is their weight, and the lighter side. Weights are a dict or a
    Series by vertex, in which the unlisted weigh 0; numbers in vertex order; or the name of a
    NetworkX or igraph vertex attribute. `side` appends the end that is cut off, or None.
    """
    check_top(top)
    result = find_bridges(graph, **_uncounted(options))
    amounts, ends = result._impact(sources, attribute_or_weights(graph, weights))
    order = worst_first(amounts, result._threads)[:top]
    columns = [*result.bridges[order].T.tolist(), amounts[order].tolist()]
    if side:
        columns.append(result._names_or_none(ends[order]).tolist())
    return list(zip(*columns))


def articulation_impact(
    graph: Any,
    *,
    sources: Iterable[Any] | None = None,
    weights: Any = None,
    top: int | None = None,
    **options: Any,
) -> list[Pair]:
    """(vertex, cut_off) for each articulation point or the `top` ones, largest first.

    `cut_off` counts the other vertices outside the largest part that remains. `sources` and
    `weights` are as for `impact`; a vertex never counts itself.
    """
    check_top(top)
    result = find_blocks(graph, **_uncounted(options))
    amounts = result.cut_off(sources, attribute_or_weights(graph, weights))
    order = worst_first(amounts, result._threads)[:top]
    return list(zip(result.articulation_points[order].tolist(), amounts[order].tolist()))


def augment(graph: Any, *, candidates: Any = None, **options: Any) -> Any:
    """The fewest new edges that make the whole graph 2-edge-connected, as a list of pairs.

    With `candidates`, it returns a cheap choice among those: rows of a data frame of ends and
    `cost`; items of a list of pairs or (u, v, cost); keys of a dict of costs; or pairs from the
    table at a path. A warning counts the bridges that no choice removes.
    """
    if candidates is not None:
        return cheapest(graph, candidates, options)
    return _pairs(find_bridges(graph, **_uncounted(options)).augment())


def cuts(graph: Any, **options: Any) -> list[list[Pair]]:
    """Classes of edges, any two of which disconnect their component together; without bridges."""
    result = find_cuts(graph, **_uncounted(options))
    links = _pairs(result.links)
    return [links[begin:end] for begin, end in pairwise(result.class_offsets.tolist())]


def strong_components(graph: Any, **options: Any) -> dict[Any, Any]:
    """Maps each vertex to the first vertex of its strong component."""
    result = find_strong_components(graph, **options)
    return by_vertex(result.vertices, result.component.tolist())


def _uncounted(options: dict[str, Any]) -> dict[str, Any]:
    return {"algorithm": UNCOUNTED} | options


def _pairs(links: Names) -> list[Pair]:
    first, second = links.T.tolist()
    return list(zip(first, second))
