import io
import pickle
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import igraph
import kgraph_null as kg
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

VISITS = pd.DataFrame(
    [[6, 0, 1, 0], [0, 5, 0, 2], [3, 0, 0, 8]],
    ["rose", "lily", "iris"],
    ["bee", "fly", "ant", "bat"],
)


def size(graph, **settings):
    facts = kg.info(graph, **settings)
    return facts["nodes"], facts["edges"], facts["two_mode"]


def test_dense_and_labelled_matrices_are_graphs_and_come_back_alike(karate):
    array, table = nx.to_numpy_array(karate), nx.to_pandas_adjacency(karate)
    named = table.rename(index="n{}".format, columns="n{}".format)
    for matrix in [array, table, named, named[named.columns[::-1]]]:
        assert size(matrix) == (34, 78, False)
        assert kg.stats(matrix, "triangles") == {"triangles": 45}
        drawn = next(kg.sample(matrix, "config", seed=1))
        assert type(drawn) is type(matrix)
        assert np.asarray(drawn).sum(axis=1).tolist() == [d for _, d in karate.degree]
    assert list(drawn.index) == list(drawn.columns) == list(named.index)
    assert (
        size(np.ones((300, 300))) == size(pd.DataFrame(np.ones((300, 300)))) == (300, 44850, False)
    )


def test_a_two_mode_matrix_keeps_its_margins():
    unindexed = VISITS.reset_index(names="plant")
    assert size(VISITS) == size(unindexed) == (7, 6, True)
    for matrix in [VISITS, unindexed, VISITS.to_numpy(), sparse.csr_array(VISITS)]:
        assert size(matrix, biadjacency=True) == (7, 6, True)
        drawn = next(kg.sample(matrix, seed=1, biadjacency=True))
        cells = drawn.toarray() if sparse.issparse(drawn) else np.asarray(drawn)
        assert (cells.sum(axis=1).tolist(), cells.sum(axis=0).tolist()) == ([2] * 3, [2, 1, 1, 2])
    with pytest.raises(ValueError, match="biadjacency=True"):
        kg.info(VISITS.to_numpy())


def test_a_table_is_read_as_its_file_is(tmp_path):
    for text in [",one,other\n0,a,b\n1,b,c\n2,c,a\n", "year,x,y\n1999,4,5\n2000,5,6\n2001,6,4\n"]:
        (tmp_path / "edges.csv").write_text(text)
        table = pd.read_csv(io.StringIO(text))
        assert size(table) == size(tmp_path / "edges.csv") == (3, 3, False)
    assert size(pd.DataFrame([[0, 1, 5], [1, 2, 3], [2, 3, 1]])) == (4, 3, False)


def test_totals_are_not_taken_for_a_node():
    with_column = VISITS.assign(Total=VISITS.sum(axis=1))
    with_row = pd.concat([VISITS, VISITS.sum().to_frame("Total").T])
    for table in [with_column, with_row]:
        with pytest.warns(kg.KgraphNote, match="totals"):
            assert size(table) == (7, 6, True)


def test_odd_cells_are_noted():
    cells = np.array([[np.nan, -0.5, 0.2], [-0.5, np.nan, 0], [0.2, 0, np.nan]])
    with pytest.warns(kg.KgraphNote) as notes:
        assert size(cells) == (3, 2, False)
    assert any("2 negative" in str(note.message) for note in notes)


def test_attributes_are_joined_on_their_column_of_nodes():
    table = pd.DataFrame({"id": [0, 2, 1, 3], "g": ["a", "b", "a", "b"]})
    for attributes in [table, table.set_index("id")]:
        found = kg.stats([(0, 1), (2, 3)], "assortativity:g", attributes=attributes)
        assert found == {"assortativity:g": 1}


def test_igraphs_types_are_sides(tmp_path):
    graph = igraph.Graph.Bipartite([0, 1, 1, 0], [(0, 1), (2, 3)])
    graph.write_graphml(str(tmp_path / "g.graphml"))
    assert size(graph) == size(tmp_path / "g.graphml") == (4, 2, True)
    for drawn in kg.sample(graph, "gnm", n=20, seed=1):
        assert all(drawn.vs[u]["type"] != drawn.vs[v]["type"] for u, v in drawn.get_edgelist())


def test_a_graph_too_large_for_memory_raises():
    for realize in [kg.realize_degrees, kg.realize_cores, kg.enumerate_degrees]:
        with pytest.raises(ValueError, match="limit"):
            realize([59999] * 60000)
    if sys.platform == "linux":
        program = (
            "import kgraph_null, resource; resource.setrlimit(resource.RLIMIT_AS, (4 << 30,) * 2); "
            "kgraph_null.realize_degrees([24999] * 25000)"
        )
        done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
        assert done.returncode == 1
        assert "more memory than there is" in done.stderr


def test_results_pickle_and_generators_give_seeds(karate):
    def run(seed):
        return kg.test(karate, "config", ["triangles", len], 30, seed, alpha=0.2)

    result = run(np.random.default_rng(1))
    assert result.to_dict() == run(np.random.default_rng(1)).to_dict() == run(result.seed).to_dict()
    assert result.seed != run(np.random.default_rng(2)).seed
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.to_dict(), repr(copy)) == (result.to_dict(), repr(result))
    assert copy.values("triangles").tolist() == result.values("triangles").tolist()


def test_an_interrupt_stops_the_threads_of_an_executor(karate, monkeypatch):
    started = threading.Event()

    def interrupted(*_, **__):
        started.wait()
        raise KeyboardInterrupt

    class Watched(ThreadPoolExecutor):
        def submit(self, function, *arguments):
            self.last = super().submit(lambda: (started.set(), function(*arguments)))
            return self.last

    monkeypatch.setattr("kgraph_null._executors.wait", interrupted)
    # Left to run, this would take hours.
    with Watched(1) as executor, pytest.raises(KeyboardInterrupt):
        kg.test(karate, "config", "triangles", 1000, 1, sweeps=10**8, executor=executor)
    assert "stopped" in str(executor.last.exception())


def test_arguments_settle_titles_totals_and_decimal_marks(tmp_path):
    def read(text, **arguments):
        path = tmp_path / "table.csv"
        path.write_text(text)
        return kg.read(path, **arguments)

    assert read("x,y\n\nsource,target\np,q\nq,r\n", skip_rows=2).nodes == ["p", "q", "r"]

    sums = ",u,v,w,Total\np,1,2,0,3\nq,0,4,1,5\nr,2,0,5,7\n"
    assert "Total" not in read(sums, totals=True).nodes
    assert "Total" in read(sums, totals=False).nodes

    marks = "source;target;weight\np;q;1,500\nq;r;2,250\n"
    assert read(marks, weight="weight", decimal="comma").weights.tolist() == [1.5, 2.25]
    assert read(marks, weight="weight", decimal="point").weights.tolist() == [1500, 2250]
