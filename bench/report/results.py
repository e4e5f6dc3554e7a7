"""Reads the JSON that Google Benchmark wrote for each suite."""

import json
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from typing import Any

Figures = dict[str, float]
"""One case: its counters, and its median time as "seconds"."""

Row = dict[str, Figures]
"""One graph: its cases, by contender."""

Group = dict[str, Row]
"""The rows of one table, by graph. In a sweep of sizes, a graph is called "family:size"."""


@dataclass
class Results:
    groups: dict[str, Group] = field(default_factory=lambda: defaultdict(dict))
    # For each description of a machine and build, the suites that ran so.
    conditions: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    # For each such description, the vector instructions that any case used.
    simd: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    failures: list[str] = field(default_factory=list)


def family_of(graph: str) -> str:
    return graph.partition(":")[0]


def radius_of(graph: str) -> int:
    """In the suite "witness", a graph is called "vertices:radius"."""
    return int(graph.partition(":")[2])


def any_case(row: Row) -> Figures:
    return next(iter(row.values()))


def peak_bytes(case: Figures) -> float:
    return case["peak_bytes"] + case["graph_bytes"]


def memory_limit(case: Figures) -> float:
    """The project's aim for the peak memory of a whole process, in bytes."""
    return 64 * case["vertices"] + 20 * case["edges"] + 32 * 2**20


def by_threads(group: Group, algorithm: str) -> Group:
    """One algorithm's cases, which are called "algorithm:threads", by their number of threads."""
    prefix = f"{algorithm}:"
    rows = {
        graph: {name[len(prefix):]: case for name, case in row.items() if name.startswith(prefix)}
        for graph, row in group.items()
    }
    return {graph: row for graph, row in rows.items() if row}


def describe(context: dict[str, Any]) -> str:
    tunables = context.get("tunables")
    heap = f"`GLIBC_TUNABLES={tunables}`" if tunables else "the default heap"
    if tunables and "glibc.malloc.hugetlb=1" in tunables:
        heap += ", which asks for huge pages for every contender's heap"
    return (
        f"{context['date'][:10]}, {context['scale']} scale; {context['processor']}, "
        f"{context['workers']} threads; {context['build']}; {context['peers']}; {heap}"
    )


def figures_of(repetitions: list[dict[str, Any]]) -> Figures:
    names = [name for name, value in repetitions[0].items() if isinstance(value, (int, float))]
    figures = {name: float(median(run[name] for run in repetitions)) for name in names}
    figures["seconds"] = figures["real_time"] / 1000
    return figures


def add_suite(results: Results, file: Path) -> None:
    suite = json.loads(file.read_text())
    conditions = describe(suite["context"])
    results.conditions[conditions].append(file.stem)
    cases = defaultdict(list)
    for run in suite["benchmarks"]:
        name = tuple(run["name"].split("/")[:3])
        if run.get("error_occurred"):
            results.failures.append(f"{'/'.join(name)}: {run['error_message']}")
        elif run["run_type"] == "iteration":
            cases[name].append(run)
            results.simd[conditions] |= {run.get("label", "")} - {"", "scalar"}
    for (group, graph, contender), repetitions in cases.items():
        results.groups[group].setdefault(graph, {})[contender] = figures_of(repetitions)


def read_results(folder: Path) -> Results:
    results = Results()
    for file in sorted(folder.glob("*.json")):
        try:
            add_suite(results, file)
        except (ValueError, KeyError, TypeError):
            results.failures.append(f"{file.name}: not the output of a finished suite")
    return results
