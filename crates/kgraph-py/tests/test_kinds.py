import pickle

import igraph
import kgraph_null as kg
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse


def one(graph, model="config", **settings):
    return next(kg.sample(graph, model, n=1, seed=1, **settings))


def edge_set(edges):
    return {frozenset(edge) for edge in edges}


def test_networkx_keeps_nodes_attributes_and_isolates(karate):
    graph = nx.relabel_nodes(karate, {0: ("a", 1), 1: "1", 2: 1})
    graph.add_node("alone", data=[1, 2])
    drawn = one(graph, "core")
    assert type(drawn) is nx.Graph
    assert list(drawn.nodes(data=True)) == list(graph.nodes(data=True))
    assert drawn.graph == graph.graph
    assert nx.core_number(drawn) == nx.core_number(graph) == kg.core_numbers(graph)
    assert edge_set(drawn.edges) != edge_set(graph.edges)


def test_direction_is_kept_or_overridden():
    graph = nx.gnm_random_graph(20, 60, seed=1, directed=True)
    drawn = one(graph)
    assert type(drawn) is nx.DiGraph
    assert dict(drawn.in_degree) == dict(graph.in_degree)
    assert dict(one(graph, directed=False).degree) == dict(graph.to_undirected().degree)
    assert kg.info(nx.path_graph(3), directed=True)["edges"] == 4
    with pytest.raises(ValueError, match="directed=False"):
        kg.sample(graph, "core")


def test_igraph_keeps_attributes():
    graph = igraph.Graph.Famous("Zachary")
    graph.vs["name"] = [f"n{v}" for v in range(34)]
    graph.vs["age"] = range(34)
    graph["title"] = "club"
    drawn = one(graph)
    assert (drawn.vs["name"], drawn.vs["age"]) == (graph.vs["name"], graph.vs["age"])
    assert (drawn["title"], drawn.degree()) == ("club", graph.degree())
    assert kg.stats(graph, "assortativity-numeric:age")[
        "assortativity-numeric:age"
    ] == pytest.approx(graph.assortativity("age"))


@pytest.mark.parametrize("kind", [sparse.csr_array, sparse.coo_matrix, sparse.lil_array])
def test_sparse_matrices_keep_their_type(karate, kind):
    matrix = kind(nx.to_scipy_sparse_array(karate, weight=None, dtype=np.int8))
    drawn = one(matrix)
    assert (type(drawn), drawn.dtype) == (kind, np.int8)
    assert (drawn != drawn.T).nnz == 0 < (drawn != matrix).nnz
    assert (drawn.sum(axis=0) == matrix.sum(axis=0)).all()
    assert kg.info(sparse.triu(matrix))["directed"]


@pytest.mark.parametrize("dtype", [np.int16, np.uint64, float, str, object])
def test_arrays_keep_their_labels_and_dtype(karate, dtype):
    edges = (np.array(karate.edges) * 7 + 900).astype(dtype)
    drawn = one(edges)
    assert (drawn.dtype, drawn.shape) == (edges.dtype, edges.shape)
    assert sorted(drawn.ravel()) == sorted(edges.ravel())


def test_tables_keep_their_columns(karate):
    table = nx.to_pandas_edgelist(nx.relabel_nodes(karate, lambda v: f"n{v}"))
    table = table[["weight", "target", "source"]]
    with pytest.warns(kg.KgraphNote, match="ignored: `weight`"):
        drawn = one(table)
    assert list(drawn.columns) == ["source", "target"]
    assert drawn["source"].dtype == table["source"].dtype
    assert sorted(drawn.to_numpy().ravel()) == sorted(
        table[["source", "target"]].to_numpy().ravel()
    )


def test_every_kind_gives_the_samples_of_the_command(karate, command, tmp_path):
    pairs = list(karate.edges)
    path = tmp_path / "edges.txt"
    np.savetxt(path, pairs, fmt="%d")
    lines = command("sample", path, "--model", "core", "-n", 5, "--seed", 3, "--format", "jsonl")
    expected = [edge_set(map(int, edge) for edge in line["edges"]) for line in lines]
    for graph, edges_of in [
        (nx.Graph(pairs), lambda g: g.edges),
        (np.array(pairs), np.ndarray.tolist),
        (pd.DataFrame(pairs), lambda table: table.to_numpy().tolist()),
        (pairs, list),
        (path, lambda network: (map(int, edge) for edge in network.to_networkx().edges)),
    ]:
        assert [edge_set(edges_of(g)) for g in kg.sample(graph, "core", 5, 3)] == expected


def test_the_largest_component_keeps_its_labels(karate):
    graph = nx.Graph([("x", "y"), *karate.edges])
    with pytest.raises(ValueError, match="`largest_component=True`"):
        kg.sample(graph, "connected")
    assert dict(one(graph, "connected", largest_component=True).degree) == dict(karate.degree)
    drawn = one(igraph.Graph.from_networkx(graph), "connected", largest_component=True)
    assert dict(zip(drawn.vs["_nx_name"], drawn.degree(), strict=True)) == dict(karate.degree)


def test_a_network_converts_and_pickles(karate):
    network = pickle.loads(pickle.dumps(kg.read("example:karate")))
    graph = nx.relabel_nodes(network.to_networkx(), int)
    assert edge_set(graph.edges) == edge_set(karate.edges)
    assert dict(graph.nodes(data=True)) == dict(karate.nodes(data=True))
    assert network.to_igraph().vs["club"] == network.attributes["club"]


def test_what_is_dropped_is_a_warning_at_the_callers_line():
    with pytest.warns(kg.KgraphNote, match="1 self-loop and 1 repeated edge") as caught:
        kg.info(nx.MultiGraph([(0, 1), (1, 0), (1, 1)]))
    assert caught[0].filename == __file__
    with pytest.warns(kg.KgraphWarning, match="no freedom"):
        kg.sample(nx.star_graph(4), "config", seed=1)


@pytest.mark.parametrize(
    ("graph", "error", "words"),
    [
        (42, TypeError, "not int"),
        (np.zeros((5, 3), int), ValueError, "shape"),
        (sparse.csr_array((2, 3)), ValueError, "square"),
        (pd.DataFrame({"source": [1, None], "target": [2, 3]}), ValueError, "row 1"),
        ([(1, 2, 3)], ValueError, "pairs"),
        ("no-such-file.txt", FileNotFoundError, "no-such-file"),
    ],
)
def test_bad_graphs_are_ordinary_errors(graph, error, words):
    with pytest.raises(error, match=words):
        kg.sample(graph)
