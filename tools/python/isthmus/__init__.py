"""Bridges, articulation points and components of million-edge graphs.

>>> import isthmus
>>> isthmus.bridges([(0, 1), (1, 2), (2, 0), (2, 3)])
[(2, 3)]
"""

from . import _core
from ._answers import (
    articulation_impact,
    articulation_points,
    augment,
    biconnected_components,
    bridges,
    component_sets,
    components,
    cuts,
    has_bridges,
    impact,
    is_two_edge_connected,
    strong_components,
)
from ._core import InputError
from ._find import find_blocks, find_bridges, find_components, find_cuts, find_strong_components
from ._graph import Graph, read
from ._outages import Loss, OutageIndex, cut_impact, outages
from ._report import report
from ._results import (
    BlockResult,
    BridgeForest,
    BridgeResult,
    ComponentResult,
    CutResult,
    StrongComponentResult,
)
from ._statistics import Guess, Phase, Statistics

__version__: str = _core.VERSION

__all__ = [
    "BlockResult",
    "BridgeForest",
    "BridgeResult",
    "ComponentResult",
    "CutResult",
    "Graph",
    "Guess",
    "InputError",
    "Loss",
    "OutageIndex",
    "Phase",
    "Statistics",
    "StrongComponentResult",
    "articulation_impact",
    "articulation_points",
    "augment",
    "biconnected_components",
    "bridges",
    "component_sets",
    "components",
    "cut_impact",
    "cuts",
    "find_blocks",
    "find_bridges",
    "find_components",
    "find_cuts",
    "find_strong_components",
    "has_bridges",
    "impact",
    "is_two_edge_connected",
    "outages",
    "read",
    "report",
    "strong_components",
]
