"""Lines on a map: whatever has `__geo_interface__`, read by the library as GeoJSON."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import isfinite
from typing import Any

from . import _core, _files
from ._frames import Frame, is_frame
from ._source import Source

GEOJSON_TYPES = ("FeatureCollection", "Feature", "LineString", "MultiLineString")


def is_read(graph: Any, keywords: dict[str, Any]) -> bool:
    """Whether the library's reader takes it: a file or a map."""
    has_ends = any(keywords.get(key) is not None for key in ("columns", "source", "target"))
    return isinstance(graph, _files.PATH_TYPES) or is_map(graph, has_ends)


def is_map(graph: Any, has_ends: bool) -> bool:
    """As with a file, a table's end columns come before its geometry."""
    if is_frame(graph):
        return not has_ends and _offers_geometry(graph) and not Frame(graph).has_end_headings()
    if isinstance(graph, (list, tuple)) and graph:
        graph = graph[0]
    if isinstance(graph, dict) and not _offers_geometry(graph):
        kind = dict.get(graph, "type")  # not the get() of a sparse matrix, which is a dict too
        return isinstance(kind, str) and kind in GEOJSON_TYPES
    return _offers_geometry(graph)


def from_map(graph: Any, directed: bool, keywords: dict[str, Any], threads: int) -> Source:
    """Each feature is a row, however many links its line makes."""
    content: dict[str, Any] = {"type": "FeatureCollection", "features": _features(graph)}
    system: Any = getattr(graph, "crs", None)
    if getattr(system, "is_projected", False):  # small metres would pass for degrees
        content["crs"] = {"type": "name", "properties": {"name": system.to_string()}}
    text = json.dumps(content, default=_plain).encode()
    source = _files.from_files([], directed, keywords | {"geojson": text}, threads)
    return replace(source, row_count=len(content["features"]))


def _offers_geometry(value: Any) -> bool:
    # Looking it up on a GeoDataFrame itself would convert all its rows.
    return hasattr(type(value), "__geo_interface__") or hasattr(value, "__geo_interface__")


def _features(graph: Any) -> list[Any]:
    content = getattr(graph, "__geo_interface__", graph)
    if isinstance(content, Mapping) and content.get("type") == "FeatureCollection":
        content = content.get("features")
    if isinstance(content, Mapping):
        content = [content]
    if not isinstance(content, Sequence):
        raise _core.InputError("the map has no list of features")
    return list(map(_feature, content))


def _feature(item: Any) -> Any:
    content = getattr(item, "__geo_interface__", item)
    if not isinstance(content, Mapping) or content.get("type") != "Feature":
        return {"type": "Feature", "properties": None, "geometry": content}
    # JSON has no NaN. Among the coordinates it stays, for the reader to refuse.
    properties = (content.get("properties") or {}).items()
    gaps = {key: None for key, it in properties if isinstance(it, float) and not isfinite(it)}
    return {**content, "properties": {**content["properties"], **gaps}} if gaps else content


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "__geo_interface__"):
        return value.__geo_interface__
    return value.tolist() if hasattr(value, "tolist") else str(value)
