"""What the network loses when several links or vertices fail together."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from . import _core, _scenarios
from ._find import UNCOUNTED, run_keywords, split_options
from ._graph import as_graph, thread_limit
from ._network import converted, native_network
from ._results import Counts
from ._statistics import Statistics, statistics
from ._weights import Amounts, Ranking, attribute_or_weights, check_top


class Loss(NamedTuple):
    """`splits` counts the further parts that the graph falls into; `cut_off` is as for `impact`."""

    splits: int
    cut_off: float


def outages(
    graph: Any,
    scenarios: Any = None,
    *,
    group: Any = None,
    sources: Iterable[Any] | None = None,
    weights: Any = None,
    top: int | None = None,
    members: bool = False,
    **options: Any,
) -> list[tuple[Any, ...]]:
    """(scenario, splits, cut_off) for each scenario or the `top` ones, largest `cut_off` first.

    `scenarios` is a data frame or the path of a table, as the command takes it; or a dict from each
    name to a list of pairs, or to a dict with the arguments of `OutageIndex.loss`. Instead, `group`
    makes a scenario of each value of an attribute of the edges, or of a list with one for each.

    `sources` and `weights` are as for `impact`. `members` appends the list of vertices that are cut
    off. The other keywords are those of `find_blocks`.
    """
    if scenarios is None and group is None:
        raise TypeError("outages() needs scenarios or group, to say what fails")
    check_top(top)
    method, threads, conversion = split_options(options)
    plan = _scenarios.Plan(scenarios, group, threads, conversion.get("strict", False))
    own = converted(graph, threads, conversion, bool(plan.headings))
    ranking = Ranking(own, sources, attribute_or_weights(graph, weights))
    network = native_network(own, threads, plan.columns(graph, own), plan.needs_names)
    names, failures = plan.resolve(own, network)

    keywords = run_keywords(own, UNCOUNTED, method) | ranking.keywords()
    keywords |= {"top": top, "members": bool(members)}
    found = _core.outages(network, failures, keywords, thread_limit(threads))
    order = found["worst_first"]
    columns = [
        [names[at] for at in order.tolist()],
        found["splits"][order].tolist(),
        ranking.amounts(found["cut_off"])[order].tolist(),
    ]
    if members:
        columns.append([ranking.names(own, some) for some in found["members"]])
    return list(zip(*columns))


def cut_impact(
    graph: Any,
    *,
    sources: Iterable[Any] | None = None,
    weights: Any = None,
    top: int | None = None,
    **options: Any,
) -> list[tuple[Any, ...]]:
    """(edge, edge, cut_off) for the worst pair of each class of `cuts`, largest first.

    `sources`, `weights` and `top` are as for `impact`.
    """
    check_top(top)
    method, threads, conversion = split_options(options)
    own, limit = as_graph(graph, threads, conversion), thread_limit(threads)
    ranking = Ranking(own, sources, attribute_or_weights(graph, weights))
    keywords = run_keywords(own, UNCOUNTED, method) | ranking.keywords()
    found = _core.worst_pairs(own._native(limit), keywords, limit)
    order = found["worst_first"][:top]
    first, second = (zip(*own.vertices[found[it][order]].T.tolist()) for it in ("first", "second"))
    return list(zip(first, second, ranking.amounts(found["cut_off"])[order].tolist()))


class OutageIndex:
    """One run, after which an outage takes time in the number of its links and not the graph's.

    It takes the keywords of `outages`, but `verify`. Any number of threads may ask it at once.

    stats  The `Statistics` of that run.
    """

    def __init__(
        self,
        graph: Any,
        *,
        sources: Iterable[Any] | None = None,
        weights: Any = None,
        **options: Any,
    ) -> None:
        method, threads, conversion = split_options(options)
        if method.get("verify"):
            raise TypeError("an index cannot verify its answers; outages() can")
        self._graph = as_graph(graph, threads, conversion)
        self._threads = thread_limit(threads)
        self._ranking = Ranking(self._graph, sources, attribute_or_weights(graph, weights))
        self._keywords = run_keywords(self._graph, "single", method) | self._ranking.keywords()
        self._build()

    def _build(self) -> None:
        self._network = native_network(self._graph, self._threads or None, needs_names=False)
        fields = _core.outage_index(self._network, self._keywords, self._threads)
        self._index: _core.OutageIndex = fields["index"]
        self.stats: Statistics = statistics(fields)

    def __getstate__(self) -> dict[str, Any]:
        return {key: it for key, it in vars(self).items() if key not in ("_network", "_index")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._build()

    def loss(
        self,
        edges: Iterable[Any] = (),
        *,
        positions: Iterable[int] = (),
        vertices: Iterable[Any] = (),
    ) -> Loss:
        """What is lost if all these fail.

        Each of `edges` is a pair, which fails one link, and the next parallel one if listed again.
        `positions` name edges by their place in the input, such as the rows of a data frame.
        """
        splits, cut_off = self._index.loss(self._one(edges, positions, vertices), self._threads)
        return Loss(splits, self._ranking.amount(cut_off))

    def members(
        self,
        edges: Iterable[Any] = (),
        *,
        positions: Iterable[int] = (),
        vertices: Iterable[Any] = (),
    ) -> list[Any]:
        """The vertices that are cut off if all these fail."""
        found = self._index.members(self._one(edges, positions, vertices), self._threads)
        return self._ranking.names(self._graph, found)

    def losses(self, scenarios: Any) -> tuple[Counts, Amounts]:
        """Arrays of `splits` and of `cut_off`, found on all threads.

        `scenarios` is a list of what `outages` takes for one, or an array with a row of positions
        for each, which is fastest.
        """
        failures = _scenarios.listed(self._graph, self._network, scenarios)[1]
        found = self._index.losses(failures, self._threads)
        return found["splits"], self._ranking.amounts(found["cut_off"])

    def _one(self, *parts: Iterable[Any]) -> _core.Scenarios:
        outage = _scenarios.numbered(self._graph, *parts)
        return _scenarios.scenarios_of(self._graph, self._network, [outage])
