import pickle

import igraph
import kgraph_null as kg
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse


@pytest.fixture
def novel():
    return nx.les_miserables_graph()


def test_a_function_sees_the_weights(novel):
    def theirs(graph):
        return nx.average_clustering(graph, weight="weight")

    result = kg.test(novel, "strength", ["weighted-clustering", theirs], n=20, seed=1)
    assert result["strength", "theirs"]["observed"] == pytest.approx(theirs(novel))
    assert result.values("theirs") == pytest.approx(result.values("weighted-clustering"))


def test_a_function_without_them_gets_a_note_that_says_how(novel):
    with pytest.warns(kg.KgraphNote, match='weight="weight"'):
        kg.test(novel, "config", nx.density, n=2, seed=1)


def triples(graph):
    return [(u, v, weight) for u, v, weight in graph.edges(data="weight")]


def numbered(graph):
    return nx.convert_node_labels_to_integers(graph)


KINDS = {
    "networkx": (lambda g: g, lambda g: g),
    "igraph": (igraph.Graph.from_networkx, lambda g: g.to_networkx()),
    "dense": (nx.to_numpy_array, nx.from_numpy_array),
    "sparse": (nx.to_scipy_sparse_array, nx.from_scipy_sparse_array),
    "labelled": (nx.to_pandas_adjacency, nx.from_pandas_adjacency),
    "table": (nx.to_pandas_edgelist, lambda table: nx.from_pandas_edgelist(table, edge_attr=True)),
    "list": (triples, lambda edges: nx.Graph((u, v, {"weight": w}) for u, v, w in edges)),
    "array": (
        lambda g: np.array(triples(g)),
        lambda edges: nx.Graph((u, v, {"weight": w}) for u, v, w in edges.tolist()),
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_samples_of_every_kind_keep_the_strengths(novel, kind):
    novel = numbered(novel)
    there, back = KINDS[kind]
    given = there(novel)
    drawn = next(kg.sample(given, "strength", seed=1))
    assert type(drawn) is type(given)
    drawn = back(drawn)
    assert sorted(w for *_, w in triples(drawn)) == sorted(w for *_, w in triples(novel))
    assert not nx.utils.edges_equal(drawn.edges, novel.edges)
    for node, strength in novel.degree(weight="weight"):
        assert 1 / 1.05 < drawn.degree(node, weight="weight") / strength < 1.05


def test_another_attribute_and_a_network(novel):
    for *_, data in novel.edges(data=True):
        data["chapters"] = data.pop("weight")
    drawn = next(kg.sample(novel, "config", weight="chapters", seed=1))
    assert drawn.size(weight="chapters") == 820
    with pytest.raises(ValueError, match="'chapters'"):
        kg.stats(novel, "strengths")

    network = pickle.loads(pickle.dumps(kg.read("example:lesmis", weight="weight")))
    drawn = next(kg.sample(network, seed=1))
    assert drawn.weights.sum() == sum(drawn.to_igraph().es["weight"]) == 820
    assert drawn.to_networkx().size(weight="weight") == 820
    assert kg.read("example:lesmis").weights is None


def test_the_rules_are_those_of_a_file():
    table = pd.DataFrame({"source": ["a", "b", "b"], "target": ["b", "a", "c"], "n": [1, 2, 5]})
    with pytest.raises(ValueError, match="directed=True"):
        kg.stats(table, "strengths")
    assert kg.stats(table, "strengths", directed=False)["strengths.1"] == 8
    with pytest.raises(ValueError, match="not a finite number"):
        kg.stats(table.assign(n=[1, 1, None]), "strengths")
    counts = sparse.csr_array([[0, 3, 1], [2, 0, 4]])
    drawn = next(kg.sample(counts, "shuffle-weights", seed=1, biadjacency=True))
    assert sorted(drawn.data) == [1, 2, 3, 4] and drawn.dtype == counts.dtype


def test_a_correlation_matrix_is_thinned():
    matrix = np.corrcoef(np.random.default_rng(1).normal(size=(20, 30)))
    assert kg.stats(matrix, "edges", density=0.1) == {"edges": 19}
    assert set(np.unique(next(kg.sample(matrix, "config", seed=1, threshold=0.1)))) == {0, 1}
    drawn = next(kg.sample(matrix, "strength", seed=1))
    assert (drawn == drawn.T).all() and ((drawn < 0).sum(0) == (matrix < 0).sum(0)).all()
