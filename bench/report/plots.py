"""The plots, one function for each."""

from collections import defaultdict
from collections.abc import Callable
from itertools import cycle
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, FuncFormatter, NullFormatter

from results import (
    Figures, Group, Results, by_threads, family_of, memory_limit, peak_bytes, radius_of,
)

Value = Callable[[Figures], float]

STYLE = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "lines.linewidth": 1.2,
    "lines.markersize": 4,
    "svg.fonttype": "none",  # text as text keeps the files small
    "svg.hashsalt": "isthmus",
}
BOUND = {"color": "black", "linestyle": "--", "linewidth": 1}
PLAIN = FuncFormatter(lambda value, _: f"{value:g}")
CONTENDER_COLOURS = {
    "auto": "#555555",
    "single": "#0072b2",
    "regions": "#d55e00",
    "local": "#56b4e9",
    "igraph": "#e69f00",
    "LEMON": "#009e73",
    "Boost.Graph": "#cc79a7",
}


def panels(count: int, width: float, height: float) -> tuple[Any, list[Any]]:
    figure = Figure(figsize=(width, height), layout="constrained")
    return figure, list(figure.subplots(1, count, squeeze=False)[0])


def log_axis(axis: Any, formatter: Any = None) -> None:
    getattr(axis.axes, f"set_{axis.axis_name}scale")("log")
    axis.set_major_formatter(formatter or EngFormatter(sep=""))
    axis.set_minor_formatter(NullFormatter())
    axis.set_tick_params(which="minor", length=0)


def legend_beside(axes: Any) -> None:
    axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1))


def legend_below(axes: Any) -> None:
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.16), ncol=2)


def draw_families(axes: Any, group: Group, contender: str, x: Value, y: Value) -> None:
    """A line for each family, which looks the same in every panel."""
    families: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for graph, row in group.items():
        points = families[family_of(graph)]
        if contender in row and y(row[contender]) > 0:
            points.append((x(row[contender]), y(row[contender])))
    for (family, points), marker in zip(families.items(), cycle("osD^v<>PX*h")):
        axes.plot([p[0] for p in points], [p[1] for p in points], marker=marker, label=family)


def edges(case: Figures) -> float:
    return case["edges"]


def peers(group: Group) -> Any:
    rows = {graph: row for graph, row in group.items() if "sequential" in row}
    names = [name for name in CONTENDER_COLOURS if any(name in row for row in rows.values())]
    figure, (axes,) = panels(1, 8, 1 + 0.13 * len(rows) * (len(names) + 1))
    for index, name in enumerate(names):
        bars = [
            (place + (index + 1) / (len(names) + 1) - 0.5,
             row[name]["seconds"] / row["sequential"]["seconds"])
            for place, row in enumerate(rows.values()) if name in row
        ]
        axes.barh(
            [place for place, _ in bars], [ratio - 1 for _, ratio in bars], left=1,
            height=0.9 / (len(names) + 1), color=CONTENDER_COLOURS[name],
            label=f"Isthmus, {name}" if name in ("auto", "single", "regions", "local") else name,
        )
        for place, ratio in bars:
            axes.annotate(
                f"{ratio:.2g}" if ratio < 10 else f"{ratio:.0f}", (ratio, place), fontsize=7,
                xytext=(3 if ratio >= 1 else -3, 0), textcoords="offset points", va="center",
                ha="left" if ratio >= 1 else "right",
            )
    axes.axvline(1, label="sequential search", color="black", linewidth=1)
    axes.use_sticky_edges = False
    log_axis(axes.xaxis, PLAIN)
    axes.margins(x=0.08)
    axes.set_yticks(range(len(rows)), list(rows))
    axes.set_ylim(max(len(rows), 1) - 0.5, -0.5)
    axes.set(title="Finding bridges", xlabel="time ÷ the sequential search's (left is faster)")
    legend_beside(axes)
    return figure


def scaling(group: Group) -> Any:
    figure, all_axes = panels(2, 10, 3.6)
    counts = sorted({int(name.partition(":")[2]) for row in group.values() for name in row})
    for axes, algorithm in zip(all_axes, ("single", "regions")):
        for (graph, row), marker in zip(by_threads(group, algorithm).items(), cycle("osD^v<>PX*h")):
            if "1" in row:
                speed_ups = [row["1"]["seconds"] / case["seconds"] for case in row.values()]
                axes.plot([int(count) for count in row], speed_ups, marker=marker, label=graph)
        axes.plot(counts, counts, label="ideal", **BOUND)
        if counts[-1] > 4:
            log_axis(axes.xaxis, PLAIN)
            log_axis(axes.yaxis, PLAIN)
            axes.set_yticks(counts)
        axes.set_xticks(counts)
        axes.set(title=f"{algorithm} by threads", xlabel="threads", ylabel="speed-up")
    legend_beside(all_axes[-1])
    return figure


def rounds(group: Group) -> Any:
    figure, all_axes = panels(3, 10, 3.6)
    diameters = sorted(case["diameter"] for row in group.values() for case in row.values())
    ends = [diameters[0], diameters[-1]]
    for axes, (title, contender, counter) in zip(all_axes, [
        ("Single initiator", "single", "rounds"),
        ("Local, until right (0 on a tree)", "local", "settled_round"),
        ("Local, until certain", "local", "certain_round"),
    ]):
        draw_families(
            axes, group, contender, lambda case: case["diameter"], lambda case: case[counter]
        )
        axes.plot(ends, [end / 2 for end in ends], label="Diam/2", **BOUND)
        axes.set(title=title, xlabel="diameter")
        log_axis(axes.xaxis)
        log_axis(axes.yaxis)
    lows, highs = zip(*(axes.get_ylim() for axes in all_axes))
    for axes in all_axes:
        axes.set_ylim(min(lows), max(highs))
    all_axes[0].set_ylabel("rounds")
    legend_beside(all_axes[-1])
    return figure


def optimality(group: Group) -> Any:
    figure, all_axes = panels(3, 10, 3.6)
    ratios: dict[str, Value] = {
        "Rounds ÷ eccentricity": lambda case: case["rounds"] / case["eccentricity"],
        "Rounds ÷ (Diam/2)": lambda case: 2 * case["rounds"] / case["diameter"],
        "Messages ÷ m": lambda case: case["messages"] / case["edges"],
    }
    for axes, (title, ratio) in zip(all_axes, ratios.items()):
        draw_families(axes, group, "single", edges, ratio)
        if axes is not all_axes[0]:
            axes.axhline(1, label="lower bound", **BOUND)
        axes.set(title=title, xlabel="edges")
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
        log_axis(axes.xaxis)
    figure.suptitle("The single initiator beside its lower bounds")
    legend_beside(all_axes[-1])
    return figure


def witness(group: Group) -> Any:
    figure, (axes,) = panels(1, 7.5, 3.8)
    for size, style in zip(dict.fromkeys(map(family_of, group)), cycle(("-", ":"))):
        for contender, title, counter in [
            ("single", "single initiator", "rounds"),
            ("local", "local, until right", "settled_round"),
        ]:
            points = {
                radius_of(graph): row[contender][counter]
                for graph, row in group.items() if family_of(graph) == size and contender in row
            }
            axes.plot(
                list(points), list(points.values()), linestyle=style, marker="o",
                color=CONTENDER_COLOURS["single" if contender == "single" else "regions"],
                label=f"{title}, diameter ≈ {int(size) // 2:,}",
            )
    radii = sorted(map(radius_of, group))
    axes.plot(radii, radii, label="Υ, the lower bound", **BOUND)
    axes.set(title="Rounds on ladders", xlabel="cycle-witness radius Υ", ylabel="rounds")
    log_axis(axes.xaxis)
    log_axis(axes.yaxis)
    legend_beside(axes)
    return figure


def draw_contenders(axes: Any, group: Group, contenders: list[str], y: Value) -> None:
    """A colour for each family, and a kind of line for each contender."""
    for contender, style in zip(contenders, ("-", "-.", ":")):
        axes.set_prop_cycle(None)
        before = len(axes.lines)
        draw_families(axes, group, contender, edges, y)
        for line in axes.lines[before:]:
            line.set_label(f"{line.get_label()}, {contender}")
            line.set_linestyle(style)


def sizes(group: Group) -> Any:
    figure, (time, memory) = panels(2, 9, 4.4)
    ours = ["single", "regions"]
    draw_contenders(time, group, [*ours, "sequential"], lambda c: 1e9 * c["seconds"] / c["edges"])
    time.set(title="Time", xlabel="edges", ylabel="nanoseconds an edge", ylim=(0, None))
    legend_below(time)
    draw_contenders(memory, group, ours, lambda case: peak_bytes(case) / memory_limit(case))
    memory.axhline(1, label="64 bytes a vertex + 20 an edge + 32 MiB", **BOUND)
    memory.set(title="Peak memory of graph and run", xlabel="edges", ylabel="share of the aim")
    memory.set_ylim(0, None)
    legend_below(memory)
    for axes in (time, memory):
        log_axis(axes.xaxis)
    return figure


# Each plot, and the group of cases that it shows.
PLOTS = (
    (peers, "peers"),
    (scaling, "threads"),
    (rounds, "optimality"),
    (optimality, "optimality"),
    (witness, "witness"),
    (sizes, "sizes"),
)


def draw_plots(results: Results, folder: Path, extension: str) -> list[Path]:
    files = []
    for draw, group in PLOTS:
        if results.groups[group]:
            files.append(folder / f"{draw.__name__}.{extension}")
            with matplotlib.rc_context(STYLE):
                draw(results.groups[group]).savefig(files[-1], dpi=110, metadata={"Date": None})
    return files
