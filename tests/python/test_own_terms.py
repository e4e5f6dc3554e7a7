"""What people try first: their files, frames, views and dicts, and their slips."""

import dataclasses
import multiprocessing
import pickle
import pydoc
import re

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import SEEDS, as_networkx, bridges_of, is_bridge, random_multigraph, unordered

import isthmus

LOLLIPOP = [(0, 1), (1, 2), (2, 0), (2, 3)]
CABLES = """\
cable,source,target,km,owner
C1,farm,east,5,city
C2,hub,east,1.5,city
C3,east,west,2,city
C4,west,west,0,city
C5,west,hub,3,state
C6,port,hub,4,city
"""


@pytest.fixture
def cables(tmp_path):
    path = tmp_path / "cables.csv"
    path.write_text(CABLES)
    return path


@pytest.mark.parametrize("seed", SEEDS[:10])
@pytest.mark.parametrize("directed", [False, True])
def test_the_mask_and_the_edges_follow_the_file(tmp_path, seed, directed):
    _, edges = random_multigraph(seed)
    path = tmp_path / "edges.csv"
    path.write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in edges))
    graph = isthmus.read(path, repeats="keep", directed=directed)
    assert graph.edges.tolist() == list(map(list, edges))
    expected = [is_bridge(nx.MultiGraph(edges), edge) for edge in edges]
    assert isthmus.find_bridges(graph).is_bridge.tolist() == expected


def test_the_mask_of_a_file_picks_the_rows_of_its_frame(cables):
    frame = pd.read_csv(cables)
    for graph in [cables, frame]:
        assert frame[isthmus.find_bridges(graph).is_bridge].cable.tolist() == ["C1", "C6"]


def test_both_records_of_a_paired_link_are_marked(tmp_path):
    path = tmp_path / "arcs.txt"
    path.write_text("3 2\n0 1\n1 2\n2 0\n2 3\n")
    mask = isthmus.find_bridges(path, repeats="pair", header=False).is_bridge
    assert mask.tolist() == [True, False, False, False, True]


def test_where_and_several_files(cables, tmp_path):
    assert len(isthmus.bridges(cables, where={"owner": "city"})) == 4
    assert len(isthmus.bridges(cables, where={"owner": ["city", "state"]})) == 2
    with pytest.raises(isthmus.InputError, match="user"):
        isthmus.read(cables, where={"user": "city"})
    spare = tmp_path / "spare.csv"
    with pytest.raises(FileNotFoundError, match="spare.csv"):
        isthmus.read([cables, spare])
    spare.write_text("target,source\nfarm,hub\n")
    assert unordered(isthmus.bridges(isthmus.read([cables, spare]))) == unordered([("port", "hub")])


def test_notes_name_keywords_and_strict_makes_them_errors(tmp_path):
    path = tmp_path / "both_ways.txt"
    path.write_text("1 2\n2 1\n2 3\n3 2\n")
    with pytest.warns(UserWarning, match="repeats=") as caught:
        isthmus.bridges(path)
    assert "--" not in str(caught[0].message).replace(str(path), "")
    with pytest.raises(isthmus.InputError, match="repeats="):
        isthmus.bridges(path, strict=True)


@pytest.mark.parametrize(
    "name, text",
    [
        ("graph.sif", "a pp b\n"),
        ("graph.json", '{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":"a","target":"b"}]}'),
    ],
)
def test_further_formats(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert isthmus.bridges(tmp_path / name) == [("a", "b")]


@pytest.mark.parametrize(
    "column, word",
    [
        (["b", "c", None], "None"),
        (["b", "c", np.nan], "NaN"),
        ([1, 2, None], "NaN"),
        (pd.array([1, 2, None], dtype="Int64"), "<NA>"),
        (pd.array(["b", "c", None], dtype="string"), "<NA>"),
        (pd.Categorical(["b", "c", None]), "NaN"),
        (["b", "c", pd.NaT], "NaT"),
    ],
)
@pytest.mark.parametrize("more", [{}, {"km": [0.5, 1.5, 2.5]}])
def test_a_missing_end_is_refused_with_its_row(column, word, more):
    first = [0, 1, 2] if column[0] == 1 else ["a", "b", "c"]
    frame = pd.DataFrame({"source": first, "target": column, **more})
    with pytest.raises(ValueError, match=f"row 2 has ({word}|NaN)"):
        isthmus.bridges(frame)
    with pytest.raises(ValueError, match=r"row 2 \(index 'z'\)"):
        isthmus.bridges(frame.set_axis(list("xyz")))
    with pytest.raises(ValueError, match="edge 2 has"):
        isthmus.bridges(zip(frame.source, frame.target))


def test_a_number_beside_its_text_is_a_warning():
    frame = pd.DataFrame({"source": [1, 2, 3], "target": ["2", "3", "1"]})
    for graph in [frame, [(1, "a"), ("a", "1")], [(1.0, "a"), ("a", "1")]]:
        with pytest.warns(UserWarning, match="and '[123]' are two vertices") as caught:
            assert isthmus.has_bridges(graph)
        assert caught[0].filename == __file__
    assert len(isthmus.bridges([(1, "a"), ("a", "2")])) == 2


@pytest.mark.parametrize("form", [np.array, list, pd.DataFrame])
def test_edges_listed_both_ways_are_a_warning(form):
    both_ways = form(LOLLIPOP + [(1, 1)] + [(v, u) for u, v in LOLLIPOP])
    with pytest.warns(UserWarning, match='repeats="pair"'):
        assert isthmus.bridges(both_ways) == []
    with pytest.raises(isthmus.InputError, match="repeats"):
        isthmus.bridges(both_ways, strict=True)
    assert isthmus.bridges(both_ways, repeats="pair") == [(2, 3)]
    assert isthmus.bridges(both_ways, repeats="keep") == []
    assert set(isthmus.strong_components(both_ways).values()) == {0}
    assert isthmus.bridges(both_ways[:-1]) == [(2, 3)]


@pytest.mark.parametrize("seed", SEEDS[:10])
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_edge_views_and_triples(seed, kind):
    graph = as_networkx(*random_multigraph(seed), kind)
    forms = [graph.edges, graph.edges(), graph.edges(data=True), graph.edges(data="km", default=1)]
    if graph.is_multigraph():
        forms.append(graph.edges(keys=True, data=True))
    for form in forms:
        assert unordered(isthmus.bridges(form)) == bridges_of(graph)
    assert isthmus.bridges([(0, 1, 5), (1, 2, 3), (2, 0, 4)]) == []


@pytest.mark.parametrize("seed", SEEDS[:10])
def test_dicts_of_neighbours(seed):
    graph = as_networkx(*random_multigraph(seed), nx.Graph)
    one_way = {u: [v for v in graph[u] if u <= v] for u in graph}
    for form in [nx.to_dict_of_lists(graph), nx.to_dict_of_dicts(graph), graph.adj, one_way]:
        assert unordered(isthmus.bridges(form)) == bridges_of(graph)
        assert list(isthmus.components(form)) == list(graph)
    assert len(isthmus.bridges(nx.to_dict_of_lists(nx.grid_2d_graph(1, 4)))) == 3


def test_the_ends_of_a_table_by_name_or_position(cables):
    frame = pd.read_csv(cables)
    expected = unordered([("farm", "east"), ("port", "hub")])
    for table in [cables, frame, frame.to_dict("list")]:
        for ends in [{"source": "source", "target": "target"}, {"columns": (2, "target")}]:
            assert unordered(isthmus.bridges(table, **ends)) == expected
            assert unordered(isthmus.bridges(isthmus.Graph(table, **ends))) == expected
    renamed = frame.rename(columns={"source": "site_a", "target": "site_b"})
    assert unordered(isthmus.bridges(renamed)) == expected
    assert isthmus.bridges(isthmus.Graph(source=LOLLIPOP)) == [(2, 3)]


def test_the_columns_that_a_note_names_confirm_its_guess():
    frame = pd.DataFrame([(f"e{i}\udcff", f"v{u}", f"v{v}") for i, (u, v) in enumerate(LOLLIPOP)])
    with pytest.warns(UserWarning, match=r"columns=\(1, 2\)"):
        assert isthmus.bridges(frame) == [("v2", "v3")]
    with pytest.raises(isthmus.InputError, match=r"columns=\(1, 2\)"):
        isthmus.bridges(frame, strict=True)
    assert isthmus.bridges(frame, columns=(1, 2), strict=True) == [("v2", "v3")]


@pytest.mark.parametrize(
    "graph, options, error, advice",
    [
        (np.array(LOLLIPOP).T, {}, ValueError, r"pass array\.T"),
        (nx.to_numpy_array(nx.Graph(LOLLIPOP)), {}, ValueError, "csr_matrix"),
        (np.zeros((5, 3)), {}, ValueError, r"array\[:, :2\]"),
        ([[0, 1, 0], [1, 0, 1], [0, 1, 0]], {}, ValueError, "csr_matrix"),
        ([[0, 1, 2], [1, 2, 0]], {}, ValueError, "zip"),
        ([[0, 1, 2, 2], [1, 2, 0, 3]], {}, ValueError, "zip"),
        ([(0, 1, 0.5), (1, 2)], {}, ValueError, "edge 1 is not a pair with data"),
        ({"source": [0, 1], "target": [1, 2]}, {}, TypeError, "source= and target="),
        ({"child": "parent"}, {}, TypeError, "neighbours"),
        (nx.MultiGraph(LOLLIPOP).adj, {}, TypeError, "pass the graph"),
        (pd.DataFrame({"a": [0], "b": [1]}), {"columns": ("a", "c")}, ValueError, "'a', 'b'"),
        (pd.DataFrame({"a": [0], "b": [1]}), {"columns": ("a", 1)}, ValueError, "both"),
        (pd.DataFrame({"a": [0]}), {}, ValueError, "two columns"),
        (pd.DataFrame(LOLLIPOP), {"columns": (1, 2)}, ValueError, "no column is 2"),
        (pd.DataFrame(LOLLIPOP).itertuples(), {}, ValueError, "pass the frame"),
        (nx.to_pandas_adjacency(nx.path_graph(4)), {}, ValueError, "csr_matrix"),
        (nx.to_pandas_adjacency(nx.path_graph("abc")), {}, ValueError, "csr_matrix"),
        (LOLLIPOP, {"source": 0}, TypeError, "sources="),
        (LOLLIPOP, {"columns": (1, 2)}, TypeError, "files and data frames"),
        (LOLLIPOP, {"header": True}, TypeError, "only to files"),
    ],
)
def test_a_slip_gets_advice(graph, options, error, advice):
    with pytest.raises(error, match=advice):
        isthmus.bridges(graph, **options)


@pytest.mark.parametrize("directed", [False, True])
def test_igraph_is_read_without_a_list_of_tuples(directed, monkeypatch):
    graph = igraph.Graph(*random_multigraph(3), directed=directed)
    graph.delete_edges([0, 2])
    expected = list(map(list, graph.get_edgelist()))
    with monkeypatch.context() as patch:
        patch.setattr(igraph.Graph, "get_edgelist", None)
        assert isthmus.Graph(graph).edges.tolist() == expected
    monkeypatch.setattr(igraph, "__version__", "99.0")
    monkeypatch.setattr(igraph.Graph, "_raw_pointer", None)
    assert isthmus.Graph(graph).edges.tolist() == expected


def all_results(graph):
    return [
        isthmus.find_bridges(graph),
        isthmus.find_blocks(graph),
        isthmus.find_components(graph, k=3),
        isthmus.find_cuts(graph),
        isthmus.find_strong_components(LOLLIPOP),
    ]


def test_graphs_and_results_can_be_pickled(cables):
    graphs = [isthmus.read(cables), isthmus.read(cables, directed=True), isthmus.Graph(LOLLIPOP)]
    for graph in graphs:
        results = all_results(graph)
        copy, copies = pickle.loads(pickle.dumps((graph, results)))
        assert copy.edges.tolist() == graph.edges.tolist()
        assert isthmus.bridges(pickle.loads(pickle.dumps(copy))) == isthmus.bridges(graph)
        assert [result.stats for result in copies] == [result.stats for result in results]
        assert copies[0].is_bridge.tolist() == results[0].is_bridge.tolist()
        assert copies[0].augment().tolist() == results[0].augment().tolist()
        assert copies[1].cut_off().tolist() == results[1].cut_off().tolist()


def test_a_pool_takes_graphs_and_returns_results(cables):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        graphs = [isthmus.read(cables), isthmus.Graph(LOLLIPOP)]
        results = pool.map_async(isthmus.find_bridges, graphs).get(timeout=120)
    assert [result.cut_off().tolist() for result in results] == [[1, 1], [1]]


def test_help_describes_every_field():
    results = all_results(LOLLIPOP)
    for value in [*results, results[0].stats, results[0].forest()]:
        described = type(value).__doc__
        assert described.splitlines()[0] in pydoc.render_doc(type(value))
        fields = [name for name in vars(value) if not name.startswith("_")]
        assert fields
        for name in fields:
            assert re.search(rf"^ *{name}  +\w", described, re.M), name


def test_regions_and_the_newer_statistics():
    edges = np.arange(200_000).repeat(2)[1:-1].reshape(-1, 2)
    result = isthmus.find_bridges(edges, algorithm="regions")
    assert result.is_bridge.all()
    assert result.regions > 1 and 0 < result.overlay_edges < result.overlay_vertices < 1000
    assert {phase.overlay for phase in result.stats.phases} == {False, True}
    assert {len(phase) for phase in result.stats.phases} == {4}
    copy = pickle.loads(pickle.dumps(result.stats))
    assert [phase.overlay for phase in copy.phases] == [p.overlay for p in result.stats.phases]

    plain = isthmus.find_bridges(edges)
    assert plain.regions is None and not any(phase.overlay for phase in plain.stats.phases)
    fields = dataclasses.asdict(plain.stats)
    assert fields["parallelism"] > 0 and fields["simd"] in {"scalar", "avx2", "avx512", "neon"}


def test_strong_components_by_token():
    arcs = as_networkx(*random_multigraph(5), nx.MultiDiGraph)
    waves, token = (isthmus.find_strong_components(arcs, algorithm=a) for a in ["waves", "token"])
    assert waves.component.tolist() == token.component.tolist()
    assert waves.stats.rounds != token.stats.rounds
    with pytest.raises(ValueError, match="'waves', 'token'"):
        isthmus.strong_components(arcs, algorithm="single")


@pytest.mark.parametrize("name", ["find_bridges", "find_blocks", "find_components", "find_cuts"])
def test_every_question_takes_every_forest_algorithm(name):
    find, edges = getattr(isthmus, name), np.arange(20_000).repeat(2)[1:-1].reshape(-1, 2)
    counted = find(edges, verify=True).stats
    assert counted.algorithm == "single" and counted.unread_messages <= counted.messages
    assert find(edges, algorithm="auto", verify=True).stats.algorithm in ("single", "regions")
    assert find(edges, algorithm="regions", verify=True).stats.messages > 0
    by_mail = find(LOLLIPOP, executor="mailboxes").stats
    assert (by_mail.executor, by_mail.messages) == ("mailboxes", find(LOLLIPOP).stats.messages)
