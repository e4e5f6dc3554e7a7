"""What other libraries write is read rightly or refused by name, and they can read what we write.

Runs the command: build/isthmus, or the one that ISTHMUS names.
"""

import json
import os
import pickle
import re
import subprocess
import warnings
from itertools import product
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io as scipy_io
from scipy import sparse

COMMAND = Path(os.environ.get("ISTHMUS", Path(__file__).parents[2] / "build" / "isthmus"))

# Two rings with a bridge between them, a chord, and a tail of two more bridges.
EDGES = [(0, 1), (1, 2), (2, 3), (0, 3), (0, 2), (3, 4), (4, 5), (5, 6), (4, 6), (6, 7), (7, 8)]
NAMES = {
    "numbers": list(range(9)),
    "words": ["oak", "elm", "ash", "fir", "yew", "box", "bay", "fig", "gum"],
}


class Data:
    """One graph, as each library holds it."""

    def __init__(self, names, weighted):
        self.names = names
        self.edges = [(names[u], names[v]) for u, v in EDGES]
        weights = [1.5 + index if weighted else 1 for index in range(len(EDGES))]
        self.nx = nx.Graph()
        self.nx.add_nodes_from(names)
        self.nx.add_edges_from(self.edges)
        self.ig = igraph.Graph(EDGES, vertex_attrs={"name": [str(name) for name in names]})
        if weighted:
            nx.set_edge_attributes(self.nx, dict(zip(self.edges, weights)), "weight")
            self.ig.es["weight"] = weights
        self.frame = nx.to_pandas_edgelist(self.nx)
        self.unnamed = pd.DataFrame(self.frame.to_numpy(dtype=object))
        self.square = nx.to_pandas_adjacency(self.nx)
        self.matrix = sparse.csr_matrix(self.square.to_numpy())
        self.array = np.column_stack([EDGES, weights]) if weighted else np.array(EDGES)


def text(make):
    return lambda data, path: Path(path).write_text(str(make(data)))


def as_json(make):
    return text(lambda data: json.dumps(make(data.nx)))


def by_networkx(name, **options):
    return lambda data, path: getattr(nx, name)(data.nx, path, **options)


def by_igraph(name, *arguments):
    return lambda data, path: getattr(data.ig, name)(path, *arguments)


def by_pandas(frame, name, **options):
    return lambda data, path: getattr(getattr(data, frame), name)(path, **options)


def by_savetxt(make, **options):
    return lambda data, path: np.savetxt(path, make(data), **options)


def in_binary(write):
    def opened(data, path):
        with open(path, "wb") as file:
            write(data, file)

    return opened


# How a file calls vertex i: by its name, or by its number in one of these ways.
NAMED, FROM_0, FROM_1, IGRAPH_IDS = None, str, lambda i: str(i + 1), "n{}".format

# file name: the writer, and how it calls the vertices
READ = {
    "nx.edgelist": (by_networkx("write_edgelist"), NAMED),
    "nx-bare.edgelist": (by_networkx("write_edgelist", data=False), NAMED),
    "nx-commas.csv": (by_networkx("write_edgelist", delimiter=","), NAMED),
    "nx-weighted.edgelist": (by_networkx("write_weighted_edgelist"), NAMED),
    "nx.adjlist": (by_networkx("write_adjlist"), NAMED),
    "nx-commas.adjlist": (by_networkx("write_adjlist", delimiter=","), NAMED),
    "nx.gexf": (by_networkx("write_gexf"), NAMED),
    "nx.gml": (by_networkx("write_gml"), FROM_0),
    "nx.graphml": (by_networkx("write_graphml"), NAMED),
    "nx-latin.graphml": (by_networkx("write_graphml_xml", encoding="latin-1"), NAMED),
    "nx.net": (by_networkx("write_pajek"), FROM_1),
    "nx-node-link.json": (as_json(nx.node_link_data), NAMED),
    "nx.cyjs": (as_json(nx.cytoscape_data), NAMED),
    "nx-lines.txt": (text(lambda data: "\n".join(nx.generate_adjlist(data.nx))), NAMED),
    "ig.edges": (by_igraph("write_edgelist"), FROM_0),
    "ig.ncol": (by_igraph("write_ncol"), NAMED),
    "ig.dot": (by_igraph("write_dot"), FROM_0),
    "ig.gml": (by_igraph("write_gml"), FROM_0),
    "ig.graphml": (by_igraph("write_graphml"), IGRAPH_IDS),
    "ig.graphmlz": (by_igraph("write_graphmlz"), IGRAPH_IDS),
    "ig.net": (by_igraph("write_pajek"), FROM_1),
    "ig.dimacs": (by_igraph("write_dimacs", 0, 8, [1] * len(EDGES)), FROM_1),
    "pd.csv": (by_pandas("frame", "to_csv"), NAMED),
    "pd-no-index.csv": (by_pandas("frame", "to_csv", index=False), NAMED),
    "pd-no-header.csv": (by_pandas("frame", "to_csv", header=False), NAMED),
    "pd-bare.csv": (by_pandas("frame", "to_csv", index=False, header=False), NAMED),
    "pd-quoted.csv": (by_pandas("frame", "to_csv", quoting=1), NAMED),
    "pd-european.csv": (by_pandas("frame", "to_csv", sep=";", decimal=","), NAMED),
    "pd-spaces.txt": (by_pandas("frame", "to_csv", sep=" "), NAMED),
    "pd.tsv": (by_pandas("frame", "to_csv", sep="\t"), NAMED),
    "pd-unnamed.csv": (by_pandas("unnamed", "to_csv"), NAMED),
    "pd-printed.txt": (by_pandas("frame", "to_string"), NAMED),
    "pd-records.json": (by_pandas("frame", "to_json", orient="records"), NAMED),
    "sp.mtx": (in_binary(lambda data, file: scipy_io.mmwrite(file, data.matrix)), FROM_1),
    "np-default.txt": (by_savetxt(lambda data: data.array), FROM_0),
    "np-short.csv": (by_savetxt(lambda data: data.array, fmt="%g", delimiter=","), FROM_0),
    "np-names.txt": (by_savetxt(lambda data: data.edges, fmt="%s", header="u v"), NAMED),
}

# file name: the writer, and what the refusal must call it
REFUSED = {
    "nx.multiline": (by_networkx("write_multiline_adjlist"), "multiline adjacency"),
    "nx.g6": (by_networkx("write_graph6"), "graph6"),
    "nx.s6": (by_networkx("write_sparse6"), "sparse6"),
    "nx.gpickle": (in_binary(lambda data, file: pickle.dump(data.nx, file)), "pickle"),
    "nx-adjacency.json": (as_json(nx.adjacency_data), "JSON"),
    "nx-dict.json": (as_json(nx.to_dict_of_lists), "JSON"),
    "nx-pairs.json": (as_json(lambda graph: list(graph.edges)), "JSON"),
    "nx-printed.txt": (text(lambda data: data.nx.edges), "Python lists"),
    "nx-printed-dict.txt": (text(lambda data: nx.to_dict_of_lists(data.nx)), "Python lists"),
    "ig.adjacency": (by_igraph("write_adjacency"), "matrix"),
    "ig.lgl": (by_igraph("write_lgl"), "LGL"),
    "ig.gw": (by_igraph("write_leda"), "LEDA"),
    "ig.pickle": (by_igraph("write_pickle"), "pickle"),
    "ig.picklez": (by_igraph("write_picklez"), "pickle"),
    "ig.svg": (by_igraph("write_svg", "circle"), "svg"),
    "ig-printed.txt": (text(lambda data: data.ig), "igraph"),
    "pd-square.csv": (by_pandas("square", "to_csv"), "matrix"),
    "pd-square-no-index.csv": (by_pandas("square", "to_csv", index=False), "matrix"),
    "pd-square.txt": (by_pandas("square", "to_string"), "matrix"),
    "pd-transposed.csv": (lambda data, path: data.frame.T.to_csv(path), "transposed"),
    "pd.html": (by_pandas("frame", "to_html"), "table"),
    "pd.tex": (by_pandas("frame", "to_latex"), "LaTeX"),
    "pd.xml": (by_pandas("frame", "to_xml", parser="etree"), "XML"),
    "pd.pickle": (by_pandas("frame", "to_pickle"), "pickle"),
    "pd.dta": (by_pandas("frame", "to_stata"), "Stata"),
    "pd-new.dta": (by_pandas("frame", "to_stata", version=118), "Stata"),
    "pd.jsonl": (by_pandas("frame", "to_json", orient="records", lines=True), "JSON"),
    **{
        f"pd-{orient}.json": (by_pandas("frame", "to_json", orient=orient), "JSON")
        for orient in ("columns", "index", "split", "table", "values")
    },
    "sp-dense.mtx": (
        in_binary(lambda data, file: scipy_io.mmwrite(file, data.matrix.toarray())),
        "sparse",
    ),
    "sp.hb": (lambda data, path: scipy_io.hb_write(path, data.matrix.tocsc()), "Harwell"),
    "sp.mat": (in_binary(lambda data, file: scipy_io.savemat(file, {"a": data.matrix})), "MATLAB"),
    "sp.npz": (in_binary(lambda data, file: sparse.save_npz(file, data.matrix)), "zip"),
    "sp-printed.txt": (text(lambda data: data.matrix), "tuples"),
    "np.npy": (in_binary(lambda data, file: np.save(file, data.array)), "NumPy"),
    "np.npz": (in_binary(lambda data, file: np.savez(file, data.array)), "zip"),
    "np.raw": (lambda data, path: data.array.tofile(path), "binary"),
    "np-dense.txt": (by_savetxt(lambda data: data.matrix.toarray()), "matrix"),
    "np-dense.csv": (by_savetxt(lambda data: data.square, fmt="%d", delimiter=","), "matrix"),
    "np-transposed.txt": (by_savetxt(lambda data: data.array.T), "transposed"),
    "np-transposed-names.txt": (by_savetxt(lambda data: [*zip(*data.edges)], fmt="%s"), "transp"),
    "np-printed.txt": (text(lambda data: data.array), "brackets"),
    "np-repr.txt": (text(lambda data: repr(data.array)), "brackets"),
}


def run(*arguments):
    return subprocess.run([COMMAND, *arguments], capture_output=True, text=True, timeout=60)


def links(pairs):
    return sorted(sorted(map(str, pair)) for pair in pairs)


@pytest.fixture(scope="module", params=list(product(NAMES, (False, True))), ids=str)
def data(request):
    return Data(NAMES[request.param[0]], request.param[1])


def written(write, data, path):
    """The file under its own name, and a copy whose name says nothing."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        write(data, str(path))
    copy = path.with_name("copy.txt")
    copy.write_bytes(path.read_bytes())
    return path, copy


@pytest.mark.parametrize("name", READ)
def test_is_read_rightly(name, data, tmp_path):
    write, called = READ[name]
    names = data.names if called is NAMED else [called(i) for i in range(len(data.names))]
    for path in written(write, data, tmp_path / name):
        done = run("convert", path, tmp_path / "out.graphml")
        assert done.returncode == 0, done.stderr
        back = nx.read_graphml(tmp_path / "out.graphml", force_multigraph=True)
        assert links(back.edges()) == links((names[u], names[v]) for u, v in EDGES)
        assert len(back) == len(names)


@pytest.mark.parametrize("name", REFUSED)
def test_is_refused_by_name(name, data, tmp_path):
    write, title = REFUSED[name]
    for path in written(write, data, tmp_path / name):
        done = run("bridges", path)
        assert (done.returncode, done.stdout) == (1, "")
        assert re.search(title, done.stderr.replace(str(path), "")), done.stderr


@pytest.mark.parametrize(
    "names",
    [*NAMES.values(), [*"uvijft", "from", "Köln", "node1"], [f"{c},XX" for c in "abcdefghi"]],
)
def test_our_edge_lists_open_elsewhere(names, tmp_path):
    data = Data(names, False)
    nx.write_graphml(data.nx, tmp_path / "in.graphml")
    path = str(tmp_path / "out.txt")
    assert run("convert", tmp_path / "in.graphml", path).returncode == 0
    assert links(nx.read_edgelist(path).edges) == links(data.edges)
    graph = igraph.Graph.Read_Ncol(path, directed=False)
    assert links(graph.vs[edge.tuple]["name"] for edge in graph.es) == links(data.edges)
