"""The tables of medians, one function for each."""

from collections import defaultdict
from collections.abc import Callable
from math import log

from columns import AIM, EDGES, MIB, VERTICES, count_of, peak_of, ratio_of, spread, time_of
from layout import Column, figure, percent, table, whole
from results import Figures, Group, Results, Row, any_case, by_threads, family_of, radius_of
from runtime_tables import (
    executors, mailboxes, memory, rounds, shortcuts, stealing, tokens, vectors,
)

LIBRARIES = ("igraph", "LEMON", "Boost.Graph")
CONTENDERS = ("auto", "single", "single, reused", "regions", "local", *LIBRARIES)
OVERLAY = (
    count_of("Overlay vertices", "regions", "overlay_vertices"),
    count_of("Overlay edges", "regions", "overlay_edges"),
)


def by_family(group: Group) -> list[tuple[str, Row]]:
    return [(family_of(graph), row) for graph, row in group.items()]


def peers(group: Group) -> str:
    return table(
        "Time against peers",
        "Milliseconds. `auto` is the command's default. It, `single`, `regions` and `local` pay "
        "for a fresh engine and fresh pages, and give sorted bridges and labels. The others keep "
        "their heap between runs, and the libraries give bridges only, from "
        "a graph built beforehand.",
        "Graph", group.items(),
        [VERTICES, EDGES, *(time_of(name, name) for name in ("sequential", *CONTENDERS))],
    ) + table(
        "Time as a share of the sequential search's", "Lower is better.", "Graph", group.items(),
        [
            ("auto chose", lambda row: "regions" if row["auto"]["is_regions"] else "single"),
            *(ratio_of(name, name, "sequential") for name in CONTENDERS),
        ],
    ) + table(
        "Rounds and messages",
        "Serial is the share of the time outside parallel regions. The local algorithm is right "
        "from the last round in which a link turns non-bridge, and certain once none is open.",
        "Graph", group.items(),
        [
            count_of("single: rounds", "single", "rounds"),
            count_of("messages", "single", "messages"),
            count_of("serial", "single", "serial_share", percent),
            ("range, ms (runs)", lambda row: spread(row["single"])),
            count_of("local: right", "local", "settled_round"),
            count_of("certain", "local", "certain_round"),
            count_of("messages", "local", "messages"),
            count_of("serial", "local", "serial_share", percent),
        ],
    ) + table(
        "Regions and their overlay",
        "Rounds and messages include the overlay's. An empty overlay means that each connected "
        "component was one region.",
        "Graph", group.items(),
        [
            count_of("Regions", "regions", "regions"),
            *OVERLAY,
            count_of("Rounds", "regions", "rounds"),
            count_of("Messages", "regions", "messages"),
            ratio_of("Time ÷ single's", "regions", "single"),
        ],
    )


def blocks(group: Group) -> str:
    return table(
        "Blocks",
        "Milliseconds. `auto`, the command's default, and `single` pay for a fresh engine, and "
        "give the articulation points and sorted member lists. `sequential` is a tight "
        "Hopcroft–Tarjan search that only labels the vertices. The libraries start from a graph "
        "built beforehand; igraph gives unsorted member lists, and the other two a label for each "
        "edge.",
        "Graph", group.items(),
        [
            EDGES,
            count_of("Blocks found", "sequential", "blocks"),
            *(time_of(name, name) for name in ("auto", "single", "sequential", *LIBRARIES)),
            ratio_of("auto ÷ sequential", "auto", "sequential"),
            ratio_of("auto ÷ bridges", "auto", "bridges"),
        ],
    )


def strong(group: Group) -> str:
    return table(
        "Strong components",
        "Milliseconds. A generated link points either way at random. `waves`, the default, and "
        "`token` pay for a fresh engine. They and `sequential`, Kosaraju and Sharir's two "
        "searches, include building rows from the arcs; igraph's graph is built beforehand. "
        "`token` runs only where it is quick.",
        "Graph", group.items(),
        [
            ("Arcs", lambda row: whole(any_case(row)["arcs"])),
            *(time_of(name, name) for name in ("waves", "token", "sequential", "igraph")),
            ratio_of("waves ÷ sequential", "waves", "sequential"),
            count_of("Rounds: waves", "waves", "rounds"),
            count_of("token", "token", "rounds"),
        ],
    )


def protocols(group: Group) -> str:
    others = ("elected", "cuts", "cuts, single", "k = 3")
    return table(
        "The other protocols",
        "Milliseconds, on a fresh engine. `bridges`, `cuts` and `k = 3`, the 3-edge-connected "
        "components, run as the command's default, `auto`. `elected` is the single initiator after "
        "an election, and `sequential` a search for bridges alone.",
        "Graph", group.items(),
        [
            EDGES,
            *(time_of(name, name) for name in ("sequential", "bridges", *others)),
            ratio_of("cuts ÷ sequential", "cuts", "sequential"),
            *(ratio_of(f"{name} ÷ bridges", name, "bridges") for name in others),
        ],
    )


def small(group: Group) -> str:
    return table(
        "Many small graphs", "Microseconds a graph, for sorted bridges and labels.", "Family",
        by_family(group),
        [
            VERTICES, EDGES,
            time_of("Fresh engine", "fresh", 1e-6),
            time_of("Reused engine", "reused", 1e-6),
            time_of("Sequential", "sequential", 1e-6),
        ],
    )


def large(group: Group) -> str:
    return table(
        "Repeated large runs",
        "A huge page counts as one fault. A reused engine still allocates each result.",
        "Graph", group.items(),
        [
            time_of("Fresh, ms", "fresh"),
            count_of("page faults", "fresh", "page_faults"),
            time_of("Reused, ms", "reused"),
            count_of("page faults", "reused", "page_faults"),
            count_of("Retained, MiB", "reused", "retained_bytes", lambda size: figure(size / MIB)),
        ],
    )


def distances(group: Group) -> str:
    return table(
        "Hop distances",
        "The example on a fresh engine, beside a one-thread breadth-first search.",
        "Graph", group.items(),
        [
            time_of("Example, ms", "example"),
            time_of("By hand, ms", "by hand"),
            ratio_of("Ratio", "example", "by hand"),
        ],
    )


def paths(group: Group) -> str:
    return table(
        "Weighted shortest paths",
        "Whole weights from 1 to 100, at random. The example is Bellman and Ford's method on a "
        "fresh engine, and includes putting the weights on the links. igraph runs Dijkstra's on a "
        "graph built beforehand.",
        "Graph", group.items(),
        [
            EDGES,
            time_of("Example, ms", "example"),
            time_of("igraph, ms", "igraph"),
            ratio_of("Ratio", "example", "igraph"),
            count_of("Rounds", "example", "rounds"),
            count_of("Messages", "example", "messages"),
        ],
    )


def loading(group: Group) -> str:
    rows = [(f"{graph}: {name}", case) for graph in group for name, case in group[graph].items()]
    return table(
        "Loading", "From the page cache to a graph in memory. MB are those of the file as stored.",
        "File", rows,
        [
            ("Edges", lambda case: whole(case["edges"])),
            ("MB", lambda case: figure(case["file_bytes"] / 1e6)),
            ("ms", lambda case: figure(1000 * case["seconds"])),
            ("MB/s", lambda case: figure(case["file_bytes"] / 1e6 / case["seconds"])),
            ("Million edges a second", lambda case: figure(case["edges"] / 1e6 / case["seconds"])),
            ("Peak, MiB", lambda case: figure(case["peak_bytes"] / MIB)),
        ],
    )


def threads_of(algorithm: str, group: Group) -> str:
    if not group:
        return ""
    counts = sorted({count for row in group.values() for count in row}, key=int)
    most = counts[-1]
    return table(
        f"Threads: {algorithm}",
        "Milliseconds on a fresh engine, by the number of threads. Serial is the share of the time "
        "outside parallel regions. Parallelism is work ÷ span as measured in the run: an estimate "
        "that ignores memory bandwidth.",
        "Graph", group.items(),
        [
            *(time_of(count, count) for count in counts),
            ratio_of(f"{most} ÷ 1", most, "1"),
            count_of(f"Serial at {most}", most, "serial_share", percent),
            count_of(f"Parallelism at {most}", most, "parallelism", figure),
        ],
    )


def threads(group: Group) -> str:
    return "".join(threads_of(name, by_threads(group, name)) for name in ("single", "regions"))


def optimality(group: Group) -> str:
    families = defaultdict(list)
    for graph, row in group.items():
        if "single" in row:
            families[family_of(graph)].append(row["single"])

    def extent(
        heading: str, value: Callable[[Figures], float], show: Callable[[float], str] = figure
    ) -> Column[list[Figures]]:
        return heading, lambda cases: "–".join(
            dict.fromkeys(show(end(map(value, cases))) for end in (min, max))
        )

    return table(
        "The optimality claim",
        "The single initiator, least and greatest over the sizes. No such algorithm takes under "
        "Diam/2 rounds or m messages. Diam comes from two searches, and may be too low.",
        "Graph", families.items(),
        [
            extent("Edges", lambda case: case["edges"], whole),
            extent("Diam", lambda case: case["diameter"], whole),
            extent("Rounds ÷ eccentricity", lambda case: case["rounds"] / case["eccentricity"]),
            extent("Rounds ÷ (Diam/2)", lambda case: 2 * case["rounds"] / case["diameter"]),
            extent("Messages ÷ m", lambda case: case["messages"] / case["edges"]),
        ],
    )


def witness(group: Group) -> str:
    def per_radius(heading: str, power: int) -> Column[tuple[int, Row]]:
        return heading, lambda item: figure(
            item[1]["local"]["settled_round"] / item[0] / log(item[1]["local"]["vertices"]) ** power
        )

    return table(
        "Rounds against the witness radius",
        "Ladders of n vertices, whose diameter is about n/2. The local algorithm is right from the "
        "last round in which a link turns non-bridge; that is a median over seeds.",
        "n", [(family_of(graph), (radius_of(graph), row)) for graph, row in group.items()],
        [
            ("Υ", lambda item: whole(item[0])),
            ("Single initiator", lambda item: whole(item[1]["single"]["rounds"])),
            ("Local, until right", lambda item: whole(item[1]["local"]["settled_round"])),
            per_radius("÷ Υ", 0),
            per_radius("÷ Υ ln² n", 2),
        ],
    )


PEAK_NOTE = (
    "Peak is the graph plus the run's rise in resident memory, and leaves loading out. The aim is "
    "64 bytes a vertex, 20 an edge and 32 MiB."
)


def sizes(group: Group) -> str:
    return table(
        "Sizes", "Milliseconds, on a fresh engine.", "Family", by_family(group),
        [
            VERTICES, EDGES,
            *(time_of(name, name) for name in ("single", "regions", "sequential")),
            ratio_of("single ÷ sequential", "single", "sequential"),
            ratio_of("regions ÷ sequential", "regions", "sequential"),
        ],
    ) + table(
        "Memory by size", PEAK_NOTE, "Family", by_family(group),
        [
            EDGES,
            peak_of("single: peak, MiB", "single"),
            peak_of("regions: peak, MiB", "regions"),
            AIM,
            *OVERLAY,
        ],
    )


def largest(group: Group) -> str:
    return table(
        "The largest graph", f"The single initiator on a fresh engine. {PEAK_NOTE}", "Family",
        by_family(group),
        [
            VERTICES, EDGES,
            time_of("Seconds", "single", 1),
            peak_of("Peak, MiB", "single"),
            AIM,
            count_of("Parallelism", "single", "parallelism", figure),
        ],
    )


# Each is named after the group of cases that it shows.
TABLES = (
    peers, threads, sizes, largest, memory, blocks, strong, protocols, optimality, witness,
    executors, shortcuts, stealing, vectors, mailboxes, tokens, rounds, distances, paths, small,
    large, loading,
)


def write_tables(results: Results) -> str:
    text = "# Benchmark results\n\nEach figure is a median, and each answer was checked.\n\n"
    for conditions, suites in results.conditions.items():
        simd = " and ".join(sorted(results.simd[conditions])) or "none"
        text += f"- {', '.join(suites)}: {conditions}; vector instructions that ran: {simd}.\n"
    for failure in results.failures:
        text += f"- **Failed**: {failure}\n"
    sections = [make(group) for make in TABLES if (group := results.groups[make.__name__])]
    return text + "\n" + "".join(sections)
