"""Files, which the library's reader makes sense of."""

import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _core
from ._frames import Columns
from ._source import Source, name_array

PATH_TYPES = (str, bytes, os.PathLike)
Path = str | bytes | os.PathLike[Any]


def end_columns(columns: Any, source: Any, target: Any) -> Columns | None:
    if source is None and target is None:
        if columns is not None and (isinstance(columns, str) or len(columns) != 2):
            raise ValueError(f"columns must be two names or positions, not {columns!r}")
        return None if columns is None else (columns[0], columns[1])
    if source is None or target is None or columns is not None:
        raise TypeError(
            "source= and target= name a table's two end columns: give both, or else columns=. "
            "The vertices that supply a network are sources=[...]"
        )
    return source, target


def from_files(
    paths: Sequence[Any], directed: bool, keywords: dict[str, Any], threads: int
) -> Source:
    read = _core.read_arcs if directed else _core.read_graph
    fields = read(list(map(file_name, paths)), keywords, threads)
    names = fields.pop("names")
    if isinstance(names, list):
        names = name_array(names)
    elif names.max(initial=0) < 2**63:
        names = names.astype(np.int64)
    fields["notes"] = tuple(fields["notes"])
    return Source(names, repeats="pair", ordered=directed, **fields)


def read_table(path: Path, has_links: bool, strict: bool, threads: int) -> _core.Table:
    return _core.read_table(file_name(path), has_links, {"strict": strict}, threads)


def file_name(path: Any) -> bytes:
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError("the path holds a null byte")
    return b"./-" if name == b"-" else name  # the library would read standard input
