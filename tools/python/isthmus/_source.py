"""What every kind of input becomes: numbered vertices and records."""

import operator
import sys
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core

Names = NDArray[Any]
Numbers = NDArray[np.uint32]
Repeats = Literal["keep", "pair", "merge"]


@dataclass(frozen=True)
class Source:
    names: Names
    #: Rows of two vertex numbers, in input order.
    records: Numbers
    #: None for a bare list of edges, which does not say what its repeats mean.
    repeats: Repeats | None = None
    #: Whether the records can be read as arcs.
    ordered: bool = True
    #: What had to be assumed.
    notes: tuple[str, ...] = ()
    #: From a file, whose reader has the last word on what the records mean.
    links: _core.Graph | Numbers | None = None
    arcs: Numbers | None = None
    #: Where a row of the input may give no record or several: the row of each, ascending.
    origins: NDArray[np.int64] | None = None
    row_count: int = 0
    #: The attributes and the coordinates, if the reader was asked to keep them.
    file: _core.File | None = None
    #: The notes that have been warnings already.
    notes_given: tuple[str, ...] = ()

    @property
    def edge_count(self) -> int:
        """As the caller counts them."""
        return len(self.records) if self.origins is None else self.row_count

    def by_edge(self, values: NDArray[Any], nothing: Any) -> NDArray[Any]:
        """From a value for each record, the greatest for each row of the input."""
        if self.origins is None:
            return values
        greatest = np.full(self.row_count, nothing, dtype=values.dtype)
        np.maximum.at(greatest, self.origins, values)
        return greatest


def is_instance(value: Any, module: str, name: str) -> bool:
    """Imports nothing: whoever holds such a value has imported its module."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def name_array(names: list[Any]) -> Names:
    if set(map(type, names)) <= {int} and -(2**63) <= min(names, default=0):
        if max(names, default=0) < 2**63:
            return np.array(names, dtype=np.int64)
    array = np.empty(len(names), dtype=object)
    array[:] = names  # np.array() would spread tuples over a second axis
    return array


def first_numbers(count: int) -> Names:
    if not 0 <= operator.index(count) < _core.NO_VERTEX:
        raise ValueError(f"a graph has from 0 to {_core.NO_VERTEX - 1} vertices, not {count}")
    return np.arange(count, dtype=np.int64)


def link_keys(links: Numbers) -> NDArray[np.uint64]:
    """One number for each row of two."""
    return np.ascontiguousarray(links).view(np.uint64).ravel()


def positions_in(links: Numbers, records: Numbers) -> NDArray[np.int64]:
    """For each record, where `links` has its ends in ascending order; -1 if nowhere."""
    if len(links) == 0:
        return np.full(len(records), -1)
    keys, wanted = link_keys(links), link_keys(np.sort(records, axis=1))
    order = np.argsort(keys)
    at = order[np.minimum(keys[order].searchsorted(wanted), len(keys) - 1)]
    return np.where(keys[at] == wanted, at, -1)
