from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

_Numbers = NDArray[np.uint32]
_Weights = NDArray[np.float64]
_Outage = tuple[list[tuple[int, int]], list[int], list[int]]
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


def read_graph(paths: list[bytes], keywords: _Keywords, threads: int, /) -> _Keywords:
    ...


def read_arcs(paths: list[bytes], keywords: _Keywords, threads: int, /) -> _Keywords:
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


class File:
    ...


class Table:
    notes: list[str]

    def has_ends(self) -> bool:
        ...

    def id_column(self) -> int | None:
        ...

    def attributes_named(self) -> list[str]:
        ...


class Scenarios:
    names: list[str]


class Candidates:
    notes: list[str]

    def links(self) -> _Numbers:
        ...


class Network:
    def listed_scenarios(self, names: list[bytes], outages: list[_Outage], /) -> Scenarios:
        ...

    def scenarios_of_records(self, records: _Numbers, sizes: _Numbers, /) -> Scenarios:
        ...

    def scenarios_by_group(self, heading: str, /) -> Scenarios:
        ...

    def scenarios_in_table(self, table: Table, threads: int, /) -> Scenarios:
        ...

    def candidates(self, table: Table, threads: int, /) -> Candidates:
        ...


class OutageIndex:
    def loss(self, one: Scenarios, threads: int, /) -> tuple[int, float]:
        ...

    def members(self, one: Scenarios, threads: int, /) -> _Numbers:
        ...

    def losses(self, scenarios: Scenarios, threads: int, /) -> _Keywords:
        ...


def read_table(path: bytes, has_links: bool, keywords: _Keywords, threads: int, /) -> Table:
    ...


def parse_table(csv: bytes, name: str, has_links: bool, threads: int, /) -> Table:
    ...


def network(graph: Graph, records: _Numbers, keywords: _Keywords, threads: int, /) -> Network:
    ...


def candidates(links: _Numbers, costs: _Weights, /) -> Candidates:
    ...


def outages(
    network: Network, scenarios: Scenarios, keywords: _Keywords, threads: int, /
) -> _Keywords:
    ...


def outage_index(network: Network, keywords: _Keywords, threads: int, /) -> _Keywords:
    ...


def worst_pairs(graph: Graph, keywords: _Keywords, threads: int, /) -> _Keywords:
    ...


def repairs(graph: Graph, offers: Candidates, keywords: _Keywords, threads: int, /) -> _Keywords:
    ...


def report(
    network: Network,
    scenarios: Scenarios | None,
    offers: Candidates | None,
    keywords: _Keywords,
    threads: int,
    /,
) -> str:
    ...


def write_file(path: bytes, content: str, /) -> None:
    ...
