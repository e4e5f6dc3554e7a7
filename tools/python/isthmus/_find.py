"""The calls that run a protocol and return arrays and statistics."""

from collections.abc import Mapping
from typing import Any, Literal

import numpy as np

from . import _core
from ._graph import Graph, as_graph, thread_limit
from ._results import BlockResult, BridgeResult, ComponentResult, CutResult, StrongComponentResult
from ._source import Numbers
from ._statistics import statistics

ForestAlgorithm = Literal["auto", "single", "regions"]
Algorithm = ForestAlgorithm | Literal["local", "flood"]
Executor = Literal["parallel", "mailboxes", "reference", "async"]

#: The default algorithm of the calls that return no statistics.
UNCOUNTED: Any = object()


def find_bridges(
    graph: Any,
    *,
    algorithm: Algorithm = "single",
    leader: Any = None,
    elect: bool = False,
    spanning_forest: Mapping[Any, Any] | None = None,
    max_guess: int | None = None,
    executor: Executor = "parallel",
    seed: int | None = None,
    threads: int | None = None,
    verify: bool = False,
    timeout: float | None = None,
    **conversion: Any,
) -> BridgeResult:
    """Finds the bridges and 2-edge-connected components of anything that `bridges` takes.

    The "single" algorithm takes one of `leader`, the vertex to start from; `elect`; and
    `spanning_forest`, which maps each vertex but the roots to its parent. "local" takes
    `max_guess`. "regions" starts in many places at once, which pays on deep graphs such as roads,
    and "auto" takes whichever of the two should be faster. `threads` is an upper limit; the default
    is one for each CPU. `verify` checks the answer with a sequential algorithm. A run that takes
    more than `timeout` seconds raises TimeoutError. Further keywords are those of `Graph`, such as
    `repeats`, `source` and `target`.
    """
    limit = thread_limit(threads)
    converted = as_graph(graph, threads, conversion)
    keywords = method_keywords(converted, algorithm, leader, elect, executor, seed, verify, timeout)
    keywords["max_guess"] = max_guess
    parents = None if spanning_forest is None else _parent_numbers(converted, spanning_forest)
    fields = _core.find_bridges(converted._native(limit), parents, keywords, limit)
    return BridgeResult(converted, fields, limit)


def find_blocks(
    graph: Any,
    *,
    algorithm: ForestAlgorithm = "single",
    leader: Any = None,
    elect: bool = False,
    executor: Executor = "parallel",
    seed: int | None = None,
    threads: int | None = None,
    verify: bool = False,
    timeout: float | None = None,
    **conversion: Any,
) -> BlockResult:
    """Finds the articulation points and the blocks. The keywords are those of `find_bridges`."""
    limit = thread_limit(threads)
    converted = as_graph(graph, threads, conversion)
    keywords = method_keywords(converted, algorithm, leader, elect, executor, seed, verify, timeout)
    fields = _core.find_blocks(converted._native(limit), keywords, limit)
    return BlockResult(converted, fields, limit)


def find_components(
    graph: Any,
    *,
    k: int = 2,
    algorithm: ForestAlgorithm = "single",
    leader: Any = None,
    elect: bool = False,
    executor: Executor = "parallel",
    seed: int | None = None,
    threads: int | None = None,
    verify: bool = False,
    timeout: float | None = None,
    **conversion: Any,
) -> ComponentResult:
    """Finds the classes of vertices that are joined by `k` paths with no edge in common.

    `k` is 1, 2 or 3. The other keywords are those of `find_bridges`.
    """
    if k not in (1, 2, 3):
        raise ValueError(f"k must be 1, 2 or 3, not {k!r}")
    limit = thread_limit(threads)
    converted = as_graph(graph, threads, conversion)
    keywords = method_keywords(converted, algorithm, leader, elect, executor, seed, verify, timeout)
    fields = _core.find_components(converted._native(limit), int(k), keywords, limit)
    vertices = converted.vertices
    counts = fields["components"], fields["connected_components"]
    return ComponentResult(vertices, vertices[fields["component"]], *counts, statistics(fields))


def find_cuts(
    graph: Any,
    *,
    algorithm: ForestAlgorithm = "single",
    leader: Any = None,
    elect: bool = False,
    executor: Executor = "parallel",
    seed: int | None = None,
    threads: int | None = None,
    verify: bool = False,
    timeout: float | None = None,
    **conversion: Any,
) -> CutResult:
    """Finds the classes of 2-edge cuts. The keywords are those of `find_bridges`."""
    limit = thread_limit(threads)
    converted = as_graph(graph, threads, conversion)
    keywords = method_keywords(converted, algorithm, leader, elect, executor, seed, verify, timeout)
    fields = _core.find_cuts(converted._native(limit), keywords, limit)
    offsets = fields["class_offsets"].astype(np.int64)
    links = fields["links"]
    return CutResult(converted.vertices[links], offsets, statistics(fields), (converted, links))


def find_strong_components(
    graph: Any,
    *,
    algorithm: Literal["waves", "token"] = "waves",
    executor: Executor = "parallel",
    seed: int | None = None,
    threads: int | None = None,
    verify: bool = False,
    timeout: float | None = None,
    **conversion: Any,
) -> StrongComponentResult:
    """Finds the strong components, with each edge (u, v) read as an arc from u to v.

    The "token" algorithm is the paper's depth-first search, in which one actor works at a time.
    """
    limit = thread_limit(threads)
    converted = as_graph(graph, threads, conversion, as_arcs=True)
    vertices = converted.vertices
    keywords: dict[str, Any] = {"algorithm": algorithm, "executor": executor, "seed": seed}
    keywords |= {"verify": verify, "timeout": timeout}
    fields = _core.find_strong_components(len(vertices), converted._arcs(), keywords, limit)
    component = vertices[fields["component"]]
    return StrongComponentResult(vertices, component, fields["components"], statistics(fields))


def method_keywords(
    graph: Graph,
    algorithm: str,
    leader: Any = None,
    elect: bool = False,
    executor: Executor = "parallel",
    seed: int | None = None,
    verify: bool = False,
    timeout: float | None = None,
) -> dict[str, Any]:
    """How to run, as the extension module takes it."""
    return {
        "algorithm": None if algorithm is UNCOUNTED else algorithm,
        "shows_counts": algorithm is not UNCOUNTED,
        "leader": None if leader is None else graph._number(leader),
        "elect": elect,
        "executor": executor,
        "seed": seed,
        "verify": verify,
        "timeout": timeout,
    }


def split_options(options: dict[str, Any]) -> tuple[dict[str, Any], int | None, dict[str, Any]]:
    """Those for `method_keywords`, the threads, and those for `Graph`."""
    rest = dict(options)
    names = ("algorithm", "leader", "elect", "executor", "seed", "verify", "timeout")
    method = {name: rest.pop(name) for name in names if name in rest}
    return method, rest.pop("threads", None), rest


def run_keywords(graph: Graph, default_algorithm: str, method: dict[str, Any]) -> dict[str, Any]:
    given: dict[str, Any] = {"algorithm": default_algorithm, **method}
    return method_keywords(graph, **given)


def _parent_numbers(graph: Graph, forest: Mapping[Any, Any]) -> Numbers:
    if not isinstance(forest, Mapping):
        raise TypeError("spanning_forest must map each vertex but the roots to its parent")
    parents = np.full(len(graph.vertices), _core.NO_VERTEX, dtype=np.uint32)
    parents[graph._numbers(forest.keys())] = graph._numbers(forest.values())
    return parents
