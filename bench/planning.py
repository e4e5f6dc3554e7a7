#!/usr/bin/python3
"""Times outages beside igraph and NetworkX, and prices repairs beside NetworkX."""

import argparse
import json
import math
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import igraph
import networkx

Link = tuple[int, int]
# One of its vertices, and its size.
Part = tuple[int, int]


def write_table(path: Path, header: str, rows: Iterable[Iterable[object]]) -> Path:
    with open(path, "w") as file:
        print(header, file=file)
        file.writelines(",".join(map(str, row)) + "\n" for row in rows)
    return path


def run(options: argparse.Namespace, *words: object) -> tuple[list[str], Any]:
    """The command's output, and its statistics."""
    stats = options.folder / "stats.json"
    command = [options.isthmus, *map(str, words), "--quiet", "--stats", stats]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return output.splitlines(), json.loads(stats.read_text())


def cut_off(whole: list[int], parts: list[Part]) -> int:
    """All but the largest part of each component."""
    largest: dict[int, int] = {}
    for vertex, size in parts:
        largest[whole[vertex]] = max(largest.get(whole[vertex], 0), size)
    return len(whole) - sum(largest.values())


# Only the peers' search is timed: neither the removal of the links nor the sums.
def search_in_igraph(graph: Any, failed: list[Link]) -> tuple[float, list[Part]]:
    rest = graph.copy()
    rest.delete_edges(failed)
    start = time.perf_counter()
    parts = rest.connected_components()
    seconds = time.perf_counter() - start
    return seconds, [(part[0], len(part)) for part in parts]


def search_in_networkx(graph: Any, failed: list[Link]) -> tuple[float, list[Part]]:
    graph.remove_edges_from(failed)
    start = time.perf_counter()
    parts = list(networkx.connected_components(graph))
    seconds = time.perf_counter() - start
    graph.add_edges_from(failed)
    return seconds, [(min(part), len(part)) for part in parts]


def time_outages(options: argparse.Namespace) -> None:
    convert = [options.isthmus, "convert", options.file, "--quiet"]
    lines = subprocess.check_output(convert, text=True).splitlines()
    number: dict[str, int] = {}
    ends = (sorted(number.setdefault(v, len(number)) for v in line.split()) for line in lines)
    links = sorted({(u, v) for u, v in ends if u != v})
    dice = random.Random(options.seed)
    # Links that are near each other in the list, so that many scenarios split something.
    window = 4 * options.links
    starts = (dice.randrange(len(links) - window) for _ in range(options.scenarios))
    scenarios = [dice.sample(links[start:start + window], options.links) for start in starts]

    rows = ((name, *link) for name, failed in enumerate(scenarios) for link in failed)
    table, stats = run(
        options, "outages", write_table(options.folder / "links.csv", "source,target", links),
        "--scenarios", write_table(options.folder / "plans.csv", "scenario,source,target", rows),
        "--threads", options.threads, "--repeat", 5)
    answers = {int(row[0]): int(row[2]) for row in map(str.split, table[1:])}
    each = stats["compute_seconds"] / len(scenarios)
    print(f"{len(number):,} vertices, {len(links):,} links; {len(scenarios):,} scenarios of "
          f"{options.links} links, of which {sum(map(bool, answers.values())):,} cut something off")
    print(f"{'Isthmus':10}{1e6 * each:14,.2f} µs each, {stats['compute_seconds']:.3f} s in all, "
          f"index included; reading took {stats['load_seconds']:.3f} s")

    in_igraph = igraph.Graph(n=len(number), edges=links)
    whole = in_igraph.connected_components().membership
    in_networkx = networkx.Graph(links)
    in_networkx.add_nodes_from(range(len(number)))
    sample = [*list(answers)[:options.sample // 2], *range(options.sample - options.sample // 2)]
    for peer, search, graph in (("igraph", search_in_igraph, in_igraph),
                                ("NetworkX", search_in_networkx, in_networkx)):
        times = []
        for name in sample:
            seconds, parts = search(graph, scenarios[name])
            if cut_off(whole, parts) != answers[name]:
                sys.exit(f"scenario {name}: the answer differs from {peer}'s")
            times.append(seconds)
        median = statistics.median(times)
        print(f"{peer:10}{1e6 * median:14,.2f} µs each, {median / each:,.0f} times as long")


def random_network(dice: random.Random, is_planar: bool) -> tuple[Any, Any]:
    """A connected network with many bridges, and offers that can remove them all."""
    size = dice.randint(20, 120)
    places = [(dice.random(), dice.random()) for _ in range(size)]

    def price(u: int, v: int) -> int:
        if not is_planar:
            return dice.randint(1, 100)
        return 1 + round(1000 * math.dist(places[u], places[v]))

    def partner(v: int, among: Sequence[int]) -> int:
        if not is_planar:
            return dice.choice(among)
        return dice.choice(sorted(among, key=lambda u: price(u, v))[:6])

    graph = networkx.Graph((v, partner(v, range(v))) for v in range(1, size))
    graph.add_edges_from((v, partner(v, range(v))) for v in dice.sample(range(1, size), size // 8))
    offers = networkx.Graph()
    while not networkx.is_k_edge_connected(networkx.compose(graph, offers), 2):
        for v in 2 * list(graph):
            u = partner(v, [u for u in graph if u != v and not graph.has_edge(u, v)])
            offers.add_edge(u, v, weight=price(u, v))
    return graph, offers


def price_repairs(options: argparse.Namespace) -> None:
    dice = random.Random(options.seed)
    for title, is_planar in (("priced by distance", True), ("priced at random", False)):
        ratios = []
        for _ in range(options.graphs // 2):
            graph, offers = random_network(dice, is_planar)
            listed = list(offers.edges(data="weight"))
            table, _ = run(
                options, "augment", "--verify",
                write_table(options.folder / "links.csv", "source,target", graph.edges),
                "--candidates",
                write_table(options.folder / "offers.csv", "source,target,cost", listed))
            ours = sum(int(row.split(",")[2]) for row in table[1:])
            chosen = networkx.k_edge_augmentation(graph, 2, avail=listed)
            ratios.append(ours / sum(offers.edges[link]["weight"] for link in chosen))
        print(f"{len(ratios)} networks {title}: {statistics.mean(ratios):.3f} of NetworkX's cost "
              f"on average, from {min(ratios):.3f} to {max(ratios):.3f}; "
              f"cheaper on {sum(r < 1 for r in ratios)}, dearer on {sum(r > 1 for r in ratios)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--isthmus", default=Path(__file__).parents[1] / "build" / "isthmus")
    parser.add_argument("--seed", type=int, default=1)
    commands = parser.add_subparsers(required=True)
    outages = commands.add_parser("outages")
    outages.set_defaults(measure=time_outages)
    outages.add_argument("file", help="a graph; parallel links are merged")
    outages.add_argument("--scenarios", type=int, default=200_000)
    outages.add_argument("--links", type=int, default=4, help="that fail in each")
    outages.add_argument("--sample", type=int, default=10, help="scenarios that the peers answer")
    outages.add_argument("--threads", type=int, default=2)
    repairs = commands.add_parser("repairs")
    repairs.set_defaults(measure=price_repairs)
    repairs.add_argument("--graphs", type=int, default=300)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        options.folder = Path(folder)
        options.measure(options)


if __name__ == "__main__":
    main()
