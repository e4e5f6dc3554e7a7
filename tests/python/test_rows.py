"""Answers that go beside a table's rows, and what the rows count for."""

import geopandas
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphs import SEEDS, as_networkx, random_multigraph, without
from shapely.geometry import LineString, MultiLineString, Point

import isthmus

LINES = pd.DataFrame(
    [(4, 3, "up", 1), (1, 2, "up", 2), (2, 3, "up", 1), (3, 1, "down", 1), (3, 5, None, 0)],
    columns=["source", "target", "state", "circuits"],
)
ENDS = {"source": "source", "target": "target"}


@pytest.mark.parametrize("seed", SEEDS)
def test_cut_off_by_edge(seed):
    n, edges = random_multigraph(seed)
    graph = as_networkx(n, edges)
    result = isthmus.find_bridges(edges, vertex_count=n, repeats="keep")
    for edge, amount in zip(edges, result.edge_cut_off()):
        first, second = (nx.node_connected_component(without(graph, edge), v) for v in edge)
        assert amount == (0 if first == second else min(len(first), len(second)))


@pytest.mark.parametrize(
    "keywords, mask",
    [
        ({"where": {"state": "up"}}, [1, 1, 1, 0, 0]),
        ({"where": {"state": ["up", "down"], "circuits": "1"}}, [1, 0, 1, 1, 0]),
        ({"where_not": {"state": "down"}}, [1, 1, 1, 0, 1]),
        ({"count": "circuits"}, [1, 0, 0, 0, 0]),
        ({"count": "circuits", "where": {"state": "up"}}, [1, 0, 1, 0, 0]),
    ],
)
@pytest.mark.filterwarnings("ignore:.*'(state|circuits)'")
def test_a_frame_is_filtered_as_its_file_is(keywords, mask, tmp_path):
    result = isthmus.find_bridges(LINES, **keywords)
    assert result.is_bridge.tolist() == mask == (result.edge_cut_off() > 0).tolist()
    assert result.vertices.tolist() == [1, 2, 3, 4, 5]
    assert len(isthmus.find_blocks(LINES, **keywords).edge_block) == len(LINES)
    LINES.to_csv(tmp_path / "lines.csv", index=False)
    assert isthmus.impact(tmp_path / "lines.csv", **keywords) == isthmus.impact(LINES, **keywords)


def test_bad_filters():
    with pytest.warns(UserWarning, match="no row has 'Up'"):
        isthmus.bridges(LINES, where={"state": "Up"}, **ENDS)
    with pytest.raises(ValueError, match="no column is 'status'"):
        isthmus.bridges(LINES, where={"status": "up"}, **ENDS)
    for count in (-1, 0.5, None, "two"):
        with pytest.raises(ValueError, match="row 0: 'circuits'"):
            isthmus.bridges(LINES.assign(circuits=count), count="circuits", **ENDS)
    with pytest.raises(ValueError, match="more than"):
        isthmus.bridges(LINES.assign(circuits=10**12), count="circuits", **ENDS)
    with pytest.raises(TypeError, match="where applies only"):
        isthmus.bridges([(1, 2)], where={"state": "up"})


def test_every_input_takes_nodes(tmp_path):
    ring = [(0, 1), (1, 2), (2, 0)]
    (tmp_path / "ring.txt").write_text("0 1\n1 2\n2 0\n")
    (tmp_path / "nodes.csv").write_text("id,kind\n0,pump\n7,tank\n")
    graphs = [ring, np.array(ring), pd.DataFrame(ring), nx.Graph(ring), isthmus.Graph(ring)]
    for graph in [*graphs, tmp_path / "ring.txt"]:
        for nodes in ([7, 0, 7], np.array([7]), pd.DataFrame({"id": [7], "kind": ["tank"]})):
            assert isthmus.components(graph, nodes=nodes) == {0: 0, 1: 0, 2: 0, 7: 7}
    assert not isthmus.is_two_edge_connected(tmp_path / "ring.txt", nodes=tmp_path / "nodes.csv")
    with pytest.warns(UserWarning, match="two vertices"):
        isthmus.Graph(ring, nodes=["1"])
    with pytest.raises(ValueError, match="entry 1 of nodes"):
        isthmus.Graph(ring, nodes=[7, None])


def test_an_undirected_view_of_a_multigraph():
    view = nx.MultiDiGraph([(1, 2), (2, 1), (2, 3), (2, 3)]).to_undirected(as_view=True)
    assert isthmus.find_bridges(view).is_bridge.tolist() == [True, False, False]


def test_a_signed_column_beside_an_unsigned_one():
    for first, second in [(2**62 + 1, 2**62 + 3), (-1, 2**64 - 1)]:
        columns = {"u": np.array([first], np.int64), "v": np.array([second], np.uint64)}
        assert isthmus.bridges(pd.DataFrame(columns)) == [(first, second)]


def test_the_newest_strings_of_numpy():
    kind = getattr(getattr(np, "dtypes", None), "StringDType", lambda **_: object)
    ends = np.array([("a", "c"), ("c", "b")], dtype=kind())
    assert set(map(frozenset, isthmus.bridges(ends))) == {frozenset("ac"), frozenset("bc")}
    with pytest.raises(ValueError, match="row 0 has None"):
        isthmus.bridges(np.array([("a", None)], dtype=kind(na_object=None)))


@pytest.mark.parametrize("kind", ["int64", "Int64", "Float64", "boolean"])
def test_a_square_of_numbers_is_refused(kind):
    square = nx.to_pandas_adjacency(nx.path_graph(3), dtype=int).astype(kind)
    with pytest.raises(ValueError, match="square of numbers"):
        isthmus.bridges(square)


def pipes():
    """A ring, of which the last line runs on as a tail; a pump; and a spur."""
    shapes = [
        MultiLineString([[(0, 0), (1, 0)], [(0, 0), (1, 1)]]),
        Point(0, 0),
        LineString([(1, 0), (1, 1), (2, 2)]),
        LineString([(2, 2), (3, 2)]),
    ]
    return geopandas.GeoDataFrame({"street": ["High", None, "Low", "Lane"]}, geometry=shapes)


@pytest.mark.filterwarnings("ignore:.*skipped")
def test_a_map_gives_a_mask_by_row():
    frame = pipes()
    for graph in (frame, frame.geometry, list(frame.geometry), frame.__geo_interface__):
        result = isthmus.find_bridges(graph)
        assert result.is_bridge.tolist() == [False, False, True, True]
        assert result.edge_cut_off().tolist() == [0, 0, 2, 1]
    result = isthmus.find_bridges(frame, where_not={"street": "High"})
    assert frame[result.is_bridge].street.tolist() == ["Low", "Lane"]
    assert isthmus.outages(frame, group="street", sources=["0 0"], top=1) == [("High", 1, 4)]
    assert isthmus.bridges(frame.geometry[3]) == [("2 2", "3 2")]
    assert "Lane" in isthmus.report(frame, group="street")


def test_a_map_is_snapped_in_its_own_units():
    shapes = [LineString([(0, 0), (9, 0), (9, 9)]), LineString([(9, 9), (0, 0.25)])]
    frame = geopandas.GeoDataFrame(geometry=shapes, crs="EPSG:3857")
    frame.geometry = frame.translate(500_000, 6_000_000)
    with pytest.warns(UserWarning, match="snap="):
        assert isthmus.has_bridges(frame)
    with pytest.warns(UserWarning, match="joined 2"):
        assert not isthmus.has_bridges(frame, snap=0.5)
    with pytest.raises(isthmus.InputError):
        isthmus.bridges({"type": "LineString", "coordinates": [(0, 0), (1, float("nan"))]})


def test_end_columns_come_before_a_geometry():
    frame = pipes().assign(source=[1, 2, 3, 3], target=[2, 3, 1, 4])
    assert isthmus.bridges(frame) == [(3, 4)]
