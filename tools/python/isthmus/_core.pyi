from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

_Numbers = NDArray[np.uint32]
_Weights = NDArray[np.float64]
_Names = NDArray[np.uint64] | list[str]
_Keywords = dict[str, Any]

VERSION: str
NO_VERTEX: int


class InputError(ValueError):
    ...


class Graph:
    def links(self) -> _Numbers:
        ...


def number_pairs(
    vertices: Iterable[Any], edges: Iterable[Any], width: int, /
) -> tuple[list[Any], _Numbers]:
    ...


def number_networkx(
    nodes: Iterable[Any], rows: Iterable[Any], is_directed: bool, is_multigraph: bool, /
) -> tuple[list[Any], _Numbers]:
    ...


def build(vertex_count: int, records: _Numbers, keywords: _Keywords, threads: int, /) -> Graph:
    ...


def read_graph(
    paths: list[bytes], keywords: _Keywords, threads: int, /
) -> tuple[_Names, _Numbers, Graph, list[str]]:
    ...


def read_arcs(
    paths: list[bytes], keywords: _Keywords, threads: int, /
) -> tuple[_Names, _Numbers, _Numbers, list[str]]:
    ...


def find_end_columns(csv: bytes, keywords: _Keywords, /) -> tuple[int, int, list[str]]:
    ...


def find_bridges(
    graph: Graph, parents: _Numbers | None, keywords: _Keywords, threads: int, /
) -> _Keywords:
    ...


def find_blocks(graph: Graph, keywords: _Keywords, threads: int, /) -> _Keywords:
    ...


def find_components(graph: Graph, k: int, keywords: _Keywords, threads: int, /) -> _Keywords:
    ...


def find_cuts(graph: Graph, keywords: _Keywords, threads: int, /) -> _Keywords:
    ...


def find_strong_components(
    vertex_count: int, arcs: _Numbers, keywords: _Keywords, threads: int, /
) -> _Keywords:
    ...


def bridge_forest(bridges: _Numbers, component: _Numbers, /) -> tuple[_Numbers, _Numbers, _Numbers]:
    ...


def augment(bridges: _Numbers, component: _Numbers, /) -> _Numbers:
    ...


def bridge_impact(
    bridges: _Numbers, component: _Numbers, sources: _Numbers, weights: _Weights, threads: int, /
) -> tuple[_Weights, _Numbers]:
    ...


def blocks_of(parent_block: _Numbers, parent_vertex: _Numbers, edges: _Numbers, /) -> _Numbers:
    ...


def articulation_impact(
    parent_block: _Numbers,
    parent_vertex: _Numbers,
    points: _Numbers,
    sources: _Numbers,
    weights: _Weights,
    threads: int,
    /,
) -> _Weights:
    ...


def worst_first(cut_off: _Weights, threads: int, /) -> _Numbers:
    ...
