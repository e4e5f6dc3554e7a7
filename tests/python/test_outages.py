"""Outages, worst pairs, priced repairs and the report, in the caller's own terms."""

import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import SEEDS, as_networkx, random_multigraph

import isthmus

pytestmark = pytest.mark.filterwarnings("ignore:kept 1 repeated link")

CABLES = pd.DataFrame(
    [
        ("C1", "hub", "east", "D1"),
        ("C2", "east", "west", "D2"),
        ("C3", "west", "hub", "D1;D3"),
        ("C4", "hub", "port", "D3"),
        ("C5", "hub", "port", "D4"),
        ("C6", "east", "farm", None),
    ],
    columns=["cable", "source", "target", "duct"],
)
BY_DUCT = [("D1", 1, 3), ("D2", 0, 0), ("D3", 0, 0), ("D4", 0, 0)]


@pytest.fixture
def cables_file(tmp_path):
    CABLES.to_csv(tmp_path / "cables.csv", index=False)
    return tmp_path / "cables.csv"


def fed(graph, sources):
    return {v for part in nx.connected_components(graph) if part & set(sources) for v in part}


def cut_off_by(n, edges, positions, vertices, sources):
    rest = as_networkx(n, [edge for at, edge in enumerate(edges) if at not in positions])
    rest.remove_nodes_from(vertices)
    return sorted(fed(as_networkx(n, edges), sources) - fed(rest, sources) - set(vertices))


@pytest.mark.parametrize("seed", SEEDS)
def test_an_index_follows_the_definition(seed):
    n, edges = random_multigraph(seed)
    dice = random.Random(seed)
    sources, weights = dice.sample(range(n), 2), [dice.randrange(9) for _ in range(n)]
    index = isthmus.OutageIndex(
        edges, vertex_count=n, repeats="keep", sources=sources, weights=weights
    )
    rows = np.array([dice.sample(range(len(edges)), min(3, len(edges))) for _ in range(10)])
    for row, amount in zip(rows.tolist(), index.losses(rows)[1]):
        assert amount == sum(weights[v] for v in cut_off_by(n, edges, row, [], sources))
        vertices = dice.sample(range(n), dice.randrange(2))
        lost = cut_off_by(n, edges, row, vertices, sources)
        assert index.members(positions=row, vertices=vertices) == lost
        loss = index.loss([edges[at] for at in row], vertices=vertices)
        assert loss.cut_off == sum(weights[v] for v in lost)


@pytest.mark.parametrize("seed", SEEDS[:15])
def test_the_worst_pairs_follow_the_definition(seed):
    n, edges = random_multigraph(seed, 12)
    graph = isthmus.Graph(edges, vertex_count=n, repeats="keep")
    classes = isthmus.find_cuts(graph).edge_class
    worst = [
        max(len(cut_off_by(n, edges, pair, [], [0])) for pair in combinations(members, 2))
        for members in (np.flatnonzero(classes == c) for c in range(classes.max() + 1))
    ]
    assert [row[2] for row in isthmus.cut_impact(graph, sources=[0])] == sorted(worst)[::-1]


def test_groups_of_every_kind_of_graph(cables_file):
    multigraph = nx.from_pandas_edgelist(CABLES, edge_attr=True, create_using=nx.MultiGraph)
    for graph in (CABLES, cables_file, isthmus.read(cables_file, attributes=True), multigraph):
        assert sorted(isthmus.outages(graph, group="duct", sources=["hub"], verify=True)) == BY_DUCT
    numbered = igraph.Graph([(0, 1), (1, 2), (2, 0)], edge_attrs={"duct": [7, 7, [8, 9]]})
    assert isthmus.outages(numbered, group="duct", top=1, members=True) == [(7, 1, 1, [1])]
    assert isthmus.outages(isthmus.Graph(CABLES), group=CABLES.duct, sources=["hub"]) == BY_DUCT
    with pytest.raises(ValueError, match="attributes=True"):
        isthmus.outages(isthmus.read(cables_file), group="duct")
    with pytest.raises(ValueError, match="'dcut'"):
        isthmus.outages(CABLES, group="dcut")


def test_scenarios_as_a_table_or_a_dict(cables_file, tmp_path):
    plans = pd.DataFrame({"night": [1, 2, 2, 3], "cable": ["C4", "C4", "C5", None]})
    plans["vertex"] = [None, None, None, "east"]
    wanted = [(2, 1, 1), (3, 1, 1), (1, 0, 0)]
    assert isthmus.outages(CABLES, plans) == isthmus.outages(cables_file, plans) == wanted
    plans.to_csv(tmp_path / "plans.csv", index=False)
    assert isthmus.outages(CABLES, tmp_path / "plans.csv")[0] == ("2", 1, 1)
    by_name = {1: [("port", "hub")], 2: {"positions": [3, 4]}, 3: {"vertices": ["east"]}}
    assert isthmus.outages(CABLES, by_name) == wanted


def test_positions_are_rows_whatever_the_rows_count_for():
    frame = pd.DataFrame({"source": [1, 1, 2], "target": [3, 2, 3], "circuits": [0, 2, 1]})
    index = isthmus.OutageIndex(frame, count="circuits")
    assert index.losses(np.array([[0], [1], [2]]))[0].tolist() == [0, 1, 1]
    assert index.loss([(1, 2)]) == (0, 0)


@pytest.mark.parametrize(
    "scenarios, error, cause",
    [
        ({"s": [("hub", "farm")]}, ValueError, "'s': the graph has no link between 'hub' and 'f"),
        ({"s": [("hub", "port")] * 3}, ValueError, "no further link"),
        ({"s": [("hub", "moon")]}, ValueError, "'s': 'moon' is not a vertex"),
        ({"s": ["hub"]}, TypeError, "not a pair"),
        ({"s": {"sites": ["hub"]}}, TypeError, "'sites'"),
        ({"s": {"positions": [6]}}, ValueError, "no edge 6"),
        (np.array([[0, -1]]), ValueError, "no edge -1"),
        (pd.DataFrame({"n": [1, 2], "cable": ["C1", "C9"]}), isthmus.InputError, "row 1.*'C9'"),
        ("no-such-plans.csv", FileNotFoundError, "no-such-plans"),
        (None, TypeError, "scenarios or group"),
    ],
)
def test_bad_scenarios(scenarios, error, cause):
    with pytest.raises(error, match=cause):
        isthmus.outages(CABLES, scenarios)


def test_an_index_serves_threads_and_survives_a_pickle():
    index = pickle.loads(pickle.dumps(isthmus.OutageIndex(CABLES, weights={"farm": 0.5, "hub": 9})))
    with ThreadPoolExecutor(3) as pool:
        assert set(pool.map(index.loss, [[("east", "farm")]] * 9)) == {(1, 0.5)}
    assert index.stats.messages > 0
    assert isthmus.OutageIndex(CABLES, sources=[]).loss([("east", "farm")]) == (1, 0)


def test_candidates_come_back_in_their_own_form(tmp_path):
    path = [(1, 2), (2, 3), (3, 4)]
    offers = [(1, 4, 9), (1, 3, 2), (4, 2, 3), (2, 3, 1)]
    assert isthmus.augment(path, candidates=offers, verify=True) == offers[1:3]
    assert isthmus.augment(path, candidates={o[:2]: o[2] for o in offers}) == [(1, 3), (4, 2)]
    assert isthmus.augment(path, candidates=[(1, 4), (2, 3)]) == [(1, 4)]
    frame = pd.DataFrame(offers, columns=["source", "target", "cost"], index=list("abcd"))
    assert isthmus.augment(path, candidates=frame).index.tolist() == ["b", "c"]
    frame.to_csv(tmp_path / "offers.csv", index=False)
    assert isthmus.augment(path, candidates=tmp_path / "offers.csv") == [(1, 3), (4, 2)]
    with pytest.warns(UserWarning, match="bridges: 3"):
        assert isthmus.augment(path, candidates=[]) == []
    with pytest.raises(ValueError, match="candidate 0 costs -1"):
        isthmus.augment(path, candidates=[(1, 4, -1)])


def test_the_report_speaks_in_the_callers_terms(cables_file, tmp_path):
    homes = pd.Series({"farm": 4321, "port": 77}, name="<homes>")
    for graph in (CABLES, cables_file):
        page = isthmus.report(
            graph,
            tmp_path / "page.html",
            sources=["hub"],
            weights=homes,
            group="duct",
            candidates=[("farm", "west", 1234)],
            where_not={"cable": "C5"},
        )
        assert page == (tmp_path / "page.html").read_text(encoding="utf-8")
        for word in ("4,321", "C6", "D1", "1,234", "&lt;homes&gt;", "cable!=C5"):
            assert word in page
    with pytest.raises(ValueError, match="input"):
        isthmus.report(cables_file, cables_file)
    assert "</html>" in isthmus.report([]) and "</svg>" in isthmus.report(nx.grid_2d_graph(3, 3))
