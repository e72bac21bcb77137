"""Distances, coordinates, fixed pairs and groups, as Python users hold them."""

import pickle
from collections import Counter

import kgraph_null as kg
import networkx as nx
import numpy as np
import pandas as pd
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::kgraph_null.KgraphNote")

GRAPH = nx.random_geometric_graph(50, 0.3, seed=1)
POINTS = np.array([GRAPH.nodes[node]["pos"] for node in GRAPH])
DISTANCES = np.linalg.norm(POINTS[:, None] - POINTS, axis=2)


def bins(graph):
    lengths = np.array([DISTANCES[edge] for edge in graph.edges])
    return Counter(np.floor(np.log(DISTANCES.max() / lengths) / np.log(1.25)))


@pytest.mark.parametrize(
    "given",
    [
        {"distances": DISTANCES},
        {"distances": pd.DataFrame(DISTANCES).iloc[::-1, ::-1]},
        {"coordinates": "pos"},
        {"coordinates": POINTS},
        {"coordinates": dict(enumerate(POINTS))},
        {"coordinates": ["x", "y"], "attributes": pd.DataFrame(POINTS, columns=["x", "y"])},
    ],
)
def test_every_form_of_places_keeps_the_lengths(given):
    [sample] = kg.sample(GRAPH, n=1, seed=1, **given)
    assert bins(sample) == bins(GRAPH) and set(sample.edges) != set(GRAPH.edges)


def test_distances_that_do_not_fit_are_refused():
    gappy = DISTANCES.copy()
    gappy[3, 4] = gappy[4, 3] = np.nan
    for wrong, words in [(DISTANCES[1:, 1:], "49 rows"), (gappy, "missing"), (POINTS[0], "shape")]:
        with pytest.raises(ValueError, match=words):
            kg.test(GRAPH, distances=wrong)
    with pytest.raises(ValueError, match="either the order"):
        kg.test(nx.Graph(list(GRAPH.edges)), distances=DISTANCES)


def test_missing_cells_and_listed_pairs_stay_as_they_are():
    stream = np.random.default_rng(1)
    table = (stream.random((12, 15)) < 0.4).astype(float)
    is_gap = stream.random(table.shape) < 0.2
    table[is_gap] = np.nan
    for given in [table, pd.DataFrame(table).add_prefix("c").rename(index="r{}".format)]:
        samples = kg.sample(given, "config+fixed", n=20, seed=1, biadjacency=True)
        total = sum(np.nan_to_num(np.asarray(sample, dtype=float)) for sample in samples)
        assert not total[is_gap].any() and (total[~is_gap] > 0).mean() > 0.9
    karate = nx.karate_club_graph()
    samples = list(kg.sample(karate, n=30, seed=1, fixed_pairs=[(0, 33), (1, 0)]))
    assert all(sample.has_edge(0, 1) and not sample.has_edge(0, 33) for sample in samples)


def test_workers_get_the_distances():
    from concurrent.futures import Executor, Future

    class Pickling(Executor):
        def submit(self, function, *arguments):
            future = Future()
            future.set_result(function(*pickle.loads(pickle.dumps(arguments))))
            return future

    def run(**more):
        return kg.test(GRAPH, "config+lengths", "triangles", 40, 1, distances=DISTANCES, **more)

    assert run(executor=Pickling()).to_pandas().equals(run().to_pandas())
