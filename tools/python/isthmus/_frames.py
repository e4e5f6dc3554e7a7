"""Data frames, and dicts of columns."""

import csv
import io
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._edge_lists import DENSE_ADVICE, from_array, is_adjacency, is_missing
from ._source import Source, is_instance, name_array

Columns = tuple[Any, Any]

SAMPLE_ROWS = 1000


def is_frame(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "head")


class Frame:
    """The same few operations on pandas, on other data frames and on a dict of columns."""

    def __init__(self, table: Any) -> None:
        self.table = table
        self.is_pandas = is_instance(table, "pandas", "DataFrame")
        self.labels = list(table if isinstance(table, Mapping) else table.columns)

    def position(self, column: Any) -> int:
        """Of a column that is given by its name, or by its position from 1."""
        labels = self.labels
        if labels.count(column) == 1:
            return labels.index(column)
        if column in labels:
            raise ValueError(f"several columns are named {column!r}; give a position, from 1")
        if list(map(str, labels)).count(column) == 1:  # as the reader's notes spell it
            return list(map(str, labels)).index(column)
        # Beside numbers for names, a position would be ambiguous.
        if isinstance(column, Integral) and not any(isinstance(it, Integral) for it in labels):
            if 1 <= int(column) <= len(labels):
                return int(column) - 1
        raise ValueError(f"no column is {column!r}; the columns are {labels}")

    def cells(self, position: int) -> NDArray[Any]:
        """Without NumPy's conversions, which would make 1 and "1" the same."""
        table = self.table
        cells = table.iloc[:, position] if self.is_pandas else table[self.labels[position]]
        return np.asarray(cells) if hasattr(cells, "__array__") else name_array(list(cells))

    def place(self, row: int) -> str:
        label = self.table.index[row] if self.is_pandas else row
        return f"row {row}" if str(label) == str(row) else f"row {row} (index {label!r})"

    def csv(self) -> bytes:
        """For the library's reader."""
        columns = [map(as_text, self.cells(at).tolist()) for at in range(len(self.labels))]
        return _csv([self.labels, *zip(*columns)])

    def as_table(self, name: str, has_links: bool = False, threads: int = 1) -> _core.Table:
        return _core.parse_table(self.csv(), name, has_links, threads)

    def has_end_headings(self) -> bool:
        return _core.parse_table(_csv([["row", *self.labels]]), "the frame", False, 1).has_ends()


def _csv(rows: list[Any]) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)  # or "#1" would begin a comment
    return text.getvalue().encode(errors="backslashreplace")


def as_text(cell: Any) -> str:
    """As a file would have it. A column with gaps holds its whole numbers as floats."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, (list, set, frozenset)):
        return ";".join(map(as_text, cell))
    if is_missing(cell):
        return ""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)


def conditions(where: Any, keyword: str) -> list[tuple[Any, Any]]:
    """A column and a value for each value that `where` lists."""
    if where is None:
        return []
    if not isinstance(where, Mapping):
        raise TypeError(f"{keyword} must map each column to a value, or to a list of values")
    pairs = []
    for column, values in where.items():
        if isinstance(values, str) or not isinstance(values, Collection):
            values = [values]
        if len(values) == 0:
            raise ValueError(f"{keyword} gives no value for column {column!r}")
        pairs += [(column, value) for value in values]
    return pairs


def row_keywords(where: Any, where_not: Any, count: Any) -> dict[str, Any]:
    """As the library's reader takes them."""
    keywords: dict[str, Any] = {"count": None if count is None else str(count)}
    for keyword, given in (("where", where), ("where_not", where_not)):
        keywords[keyword] = [(str(c), as_text(value)) for c, value in conditions(given, keyword)]
    return keywords


def from_frame(
    table: Any,
    columns: Columns | None,
    strict: bool,
    where: Any = None,
    where_not: Any = None,
    count: Any = None,
) -> Source:
    frame = Frame(table)
    labels = frame.labels
    notes: list[str] = []
    if columns is not None:
        ends = [frame.position(column) for column in columns]
        if ends[0] == ends[1]:
            raise ValueError(f"the two ends cannot both be in column {labels[ends[0]]!r}")
    elif len(labels) < 2:
        raise ValueError(f"a table of edges needs two columns, but has only {labels}")
    elif len(labels) == 2 or len(table) == 0:
        ends = [0, 1]
    else:
        if frame.is_pandas and _is_adjacency(table):
            raise ValueError(f"the data frame is a square of numbers; {DENSE_ADVICE}")
        keywords = row_keywords(where, where_not, count) | {"strict": strict}
        *ends, notes = _core.find_end_columns(Frame(table.head(SAMPLE_ROWS)).csv(), keywords)

    source = from_array(_side_by_side(frame, ends), frame.place)
    source = replace(source, notes=(*notes, *source.notes))
    if not where and not where_not and count is None:
        return source
    return _chosen_rows(frame, source, {"where": where, "where_not": where_not}, count)


def _chosen_rows(frame: Frame, source: Source, filters: dict[str, Any], count: Any) -> Source:
    notes = list(source.notes)
    is_kept = np.ones(len(source.records), dtype=bool)
    for keyword, given in filters.items():
        for is_match in _matches(frame, conditions(given, keyword), keyword, notes.append):
            is_kept &= is_match == (keyword == "where")
    counts = is_kept.astype(np.int64) if count is None else _counts(frame, count, is_kept)
    origins = np.arange(len(counts)).repeat(counts)
    source = replace(source, records=source.records[origins], notes=tuple(notes))
    return replace(source, origins=origins, row_count=len(counts))


def _matches(
    frame: Frame, pairs: list[tuple[Any, Any]], keyword: str, note: Callable[[str], None]
) -> list[NDArray[np.bool_]]:
    """For each column, the rows that hold one of its values, or the text of one."""
    values_of: dict[Any, list[Any]] = {}
    for column, value in pairs:
        values_of.setdefault(column, []).append(value)
    masks = []
    for column, values in values_of.items():
        cells = frame.cells(frame.position(column)).tolist()
        texts = list(map(as_text, cells))
        wanted = {*map(as_text, values), *(it for it in values if not is_missing(it))}
        masks.append(np.array([a in wanted or b in wanted for a, b in zip(cells, texts)], bool))
        present = {*texts, *(it for it in cells if not is_missing(it))}
        for value in [it for it in values if present.isdisjoint((it, as_text(it)))][:1]:
            note(f"{keyword}: no row has {value!r} in column {column!r}")
    return masks


def _counts(frame: Frame, column: Any, is_kept: NDArray[np.bool_]) -> NDArray[np.int64]:
    cells = frame.cells(frame.position(column))
    if len(cells) != len(is_kept):
        raise ValueError(f"column {column!r} is not as long as the end columns")
    if cells.dtype.kind not in "biuf":
        cells = np.array([it if isinstance(it, Real) else np.nan for it in cells.tolist()])
    numbers = np.where(is_kept, cells.astype(np.float64), 0)
    for row in np.flatnonzero(~((numbers >= 0) & (numbers == np.floor(numbers))))[:1]:
        raise ValueError(f"{frame.place(row)}: {column!r} must be a whole number of links, from 0")
    if numbers.sum() >= _core.NO_VERTEX:
        raise ValueError(f"column {column!r} adds up to more than {_core.NO_VERTEX - 1} links")
    return numbers.astype(np.int64)


def _is_adjacency(table: Any) -> bool:
    if not table.index.equals(table.columns) or any(it.kind not in "biuf" for it in table.dtypes):
        return False
    return table.index.dtype.kind != "i" or is_adjacency(table.to_numpy(np.float64, na_value=0))


def _side_by_side(frame: Frame, ends: list[int]) -> NDArray[Any]:
    first, second = pair = [frame.cells(end) for end in ends]
    if len(first) != len(second):
        raise ValueError(f"the end columns differ in length: {len(first)} and {len(second)}")
    kinds = {first.dtype.kind, second.dtype.kind}
    if kinds == {"i", "u"} and all(cells.max(initial=0) < 2**63 for cells in pair):
        pair = [cells.astype(np.int64) for cells in pair]  # NumPy would make floats of them
    elif len(kinds) > 1 and not (frame.is_pandas and kinds in ({"f", "i"}, {"f", "u"})):
        pair = [cells.astype(object) for cells in pair]
    return np.stack(pair, axis=1)
