"""The command's HTML page."""

import os
import time
from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _core
from ._files import PATH_TYPES, Path, file_name
from ._find import run_keywords, split_options
from ._frames import SAMPLE_ROWS, Frame, as_text, is_frame, row_keywords
from ._graph import Graph, thread_limit
from ._network import as_bytes, columns_of, converted, native_network
from ._repairs import Offers
from ._scenarios import Plan
from ._weights import Ranking, attribute_or_weights

#: The headings of coordinates, and whether they are degrees.
PLACE_HEADINGS = [
    ("lon", "lat", True),
    ("lng", "lat", True),
    ("longitude", "latitude", True),
    ("x", "y", False),
]


def report(
    graph: Any,
    output: Path | None = None,
    *,
    title: str | None = None,
    sources: Iterable[Any] | None = None,
    weights: Any = None,
    top: int | None = None,
    scenarios: Any = None,
    group: Any = None,
    candidates: Any = None,
    **options: Any,
) -> str:
    """The network's weak points as one HTML page, which is also written to `output` if given.

    `sources` and `weights` are as for `impact`, `scenarios` and `group` as for `outages`, and
    `candidates` as for `augment`. `top` is the length of each list. The drawing is a map if the
    file has coordinates, or if `nodes` is a data frame with `lon` and `lat`, or `x` and `y`.
    """
    started = time.perf_counter()
    is_path = isinstance(graph, PATH_TYPES)
    if output is not None and os.path.exists(output):
        for given in (graph, scenarios, candidates, options.get("nodes")):
            if isinstance(given, PATH_TYPES) and os.path.samefile(given, output):
                raise ValueError(f"{output!r} is an input file, and will not be overwritten")
    method, threads, conversion = split_options(options)
    strict = conversion.get("strict", False)
    plan = Plan(scenarios, group, threads, strict)
    own = converted(graph, threads, conversion, True)
    ranking = Ranking(own, sources, attribute_or_weights(graph, weights))
    if ranking.is_void:
        raise ValueError("sources is empty, so nothing could be cut off")

    columns, extras = plan.columns(graph, own), _places(own, conversion.get("nodes"))
    if columns is not None and is_frame(graph):
        for heading in _id_headings(Frame(graph.head(SAMPLE_ROWS))):
            columns |= columns_of(graph, own, [heading]) or {}
            extras["id_column"] = list(columns).index(heading) if heading in columns else None
    network = native_network(own, threads, columns, **extras)
    failures = None if scenarios is None and group is None else plan.resolve(own, network)[1]
    offers = None if candidates is None else Offers(own, candidates, threads, strict).native

    if title is None:
        title = os.path.basename(os.fsdecode(graph)) if is_path else "the network"
    heading = weights if isinstance(weights, str) else getattr(weights, "name", None)
    keywords = run_keywords(own, "single", method) | ranking.keywords()
    keywords |= row_keywords(conversion.get("where"), conversion.get("where_not"), None)
    keywords |= dict(zip(["title", "weight_heading"], as_bytes([title, heading])))
    keywords |= {"top": top, "notes": as_bytes(own._source.notes_given)}
    keywords["load_seconds"] = time.perf_counter() - started
    page = _core.report(network, failures, offers, keywords, thread_limit(threads))
    if output is not None:
        _core.write_file(file_name(output), page)
    return page


def _id_headings(sample: Frame) -> list[Any]:
    column = sample.as_table("the data frame", has_links=True).id_column()
    return [] if column is None else [sample.labels[column]]


def _places(graph: Graph, nodes: Any) -> dict[str, Any]:
    if not is_frame(nodes):
        return {}
    frame = Frame(nodes)
    headings = [as_text(label).lower() for label in frame.labels]
    for *axes, is_geographic in PLACE_HEADINGS:
        if set(axes) <= set(headings):
            given = np.stack([frame.cells(headings.index(str(axis))) for axis in axes], axis=1)
            places = np.full((len(graph.vertices), 2), np.nan)
            places[graph._numbers(frame.cells(0).tolist())] = given
            places[~np.isfinite(places).all(axis=1)] = np.nan
            return {"places": places, "is_geographic": is_geographic}
    return {}
