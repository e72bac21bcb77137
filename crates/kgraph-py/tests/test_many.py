"""Many networks in one call, and what their weights mean."""

import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import kgraph_null as kg
import networkx as nx
import numpy as np
import pandas as pd
import pytest

ASKED = {"model": "config", "stats": "triangles", "n": 40, "seed": 1}


def graphs():
    return [nx.gnm_random_graph(20, 50, seed) for seed in range(3)]


def means(comparison):
    return [comparison[name, "triangles"]["mean"] for name in comparison]


def stack():
    cells = np.random.default_rng(1).normal(size=(3, 12, 12))
    return cells + cells.transpose(0, 2, 1)


def test_results_follow_the_network_and_not_its_place():
    a, b, c = graphs()
    assert means(kg.test([c, a, b], **ASKED))[1:] == means(kg.test([a, b], **ASKED))
    named = kg.test({"x": a, "y": b}, **ASKED)
    assert kg.test({"z": c, "x": a}, **ASKED)["x"] == named["x"]
    alone = kg.test(a, **ASKED | {"seed": named["x"]["seed"]})
    assert alone["triangles"] == named["x", "triangles"] == named["x", "config", "triangles"]


def test_copies_share_no_random_numbers():
    graph = graphs()[0]
    for copies in [[graph, graph.copy()], {"x": graph, "y": graph}]:
        comparison = kg.test(copies, **ASKED)
        assert len({comparison[name]["seed"] for name in comparison}) == 2


def test_a_folder_gives_the_commands_numbers(command, tmp_path):
    folder = tmp_path / "graphs"
    folder.mkdir()
    for number, graph in enumerate(graphs()):
        nx.write_edgelist(graph, folder / f"{number}.txt", data=False)
    line = ["test", folder, "-m", "config", "-s", "triangles", "-n", 40, "--seed", 1]
    theirs = command(*line, "--json")
    ours = kg.test(folder, **ASKED)
    assert [ours[name]["results"] for name in ours] == [n["results"] for n in theirs["networks"]]
    parts = [tmp_path / "1.json", tmp_path / "2.json"]
    for part in parts:
        words = [*line, "--shard", f"{part.stem}/2", "-o", part]
        subprocess.run([sys.executable, "-m", "kgraph_null", *map(str, words)], check=True)
    assert means(kg.merge(parts)) == means(ours)
    with pytest.raises(ValueError, match="written over"):
        ours.save_report(folder / "0.txt")


def test_a_stack_at_several_densities_is_one_long_table(tmp_path):
    found = kg.test(stack(), density=[0.3, 0.5], **ASKED)
    table = found.to_pandas()
    assert list(table.columns[:3]) == ["network", "subject", "density"]
    assert list(table["subject"]) == list("112233")
    assert means(kg.test(stack().transpose(1, 2, 0), density=[0.3, 0.5], **ASKED)) == means(found)
    pickle.loads(pickle.dumps(found)).save_report(tmp_path / "report.html")
    assert "As the networks are thinned" in (tmp_path / "report.html").read_text()
    assert found._repr_html_().startswith("<svg")
    assert "not across the 6 networks" in repr(found)
    sizes = kg.stats(stack(), "edges", density=[0.5, 1])
    assert list(sizes.to_pandas()["value"]) == [33, 66] * 3
    assert sizes["2 at density 0.5"] == {"edges": 33}


def test_one_that_fails_is_reported_and_the_rest_finish():
    given = {"good": graphs()[0], "lost": "lost.csv", "odd": 7}
    with pytest.warns(kg.KgraphWarning, match="lost is left out"):
        found = kg.test(given, **ASKED)
    assert (list(found), list(found.failed)) == (["good"], ["lost", "odd"])
    with pytest.raises(ValueError, match="all 2 networks failed"):
        kg.test(graphs()[:2], stats="no-such")


def squares(graph):
    return sum(node * degree for node, degree in nx.triangles(graph).items())


@pytest.mark.parametrize("count", [1, 3])
@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_executors_and_own_functions_change_nothing(pool, count):
    given = [*graphs()[:count], "lost.csv"]
    asked = ASKED | {"stats": ["triangles", squares]}
    here = kg.test(given, **asked)
    assert here["1", "squares"]["observed"] == squares(given[0])
    with pool(3) as executor:
        assert kg.test(given, executor=executor, **asked).to_dict() == here.to_dict()


def test_a_list_of_edges_between_tuples_is_still_one_network():
    assert kg.stats(list(nx.grid_2d_graph(3, 3).edges), "edges") == {"edges": 12}


def test_lengths_are_as_in_networkx():
    roads = nx.MultiDiGraph()
    edges = [(0, 1, 5), (0, 1, 1), (1, 0, 2), (1, 2, 1), (2, 0, 7), (0, 2, 3)]
    roads.add_weighted_edges_from(edges, "length")
    table = pd.DataFrame(edges, columns=["from", "to", "length"])
    asked = {"weight": "length", "directed": True, "weights_are_lengths": True}
    expected = nx.betweenness_centrality(roads, normalized=False, weight="length")
    for graph in [roads, table]:
        assert kg.centrality(graph, "betweenness", **asked) == expected
        found = kg.stats(graph, "weighted-path-length", **asked)
        assert found == {"weighted-path-length": pytest.approx(4 / 3)}
        with pytest.warns(kg.KgraphNote, match="weights_are_lengths=True"):
            kg.stats(graph, "edges", weight="length", directed=True)


def test_thinning_by_size_keeps_strong_negative_edges():
    cells = np.array([[0, -9, 1], [-9, 0, 2], [1, 2, 0]])
    table = pd.DataFrame(cells, list("abc"), list("abc"))
    cores = kg.core_numbers(table, threshold=2, absolute=True)
    assert cores == {"a": 1, "b": 1, "c": 1}
    with pytest.warns(kg.KgraphNote, match="absolute=True"):
        assert kg.core_numbers(table, threshold=2)["a"] == 0


def test_other_decompositions(karate):
    assert kg.core_numbers(karate, by="onion") == nx.onion_layers(karate)
    arcs = nx.DiGraph([(0, 1), (1, 0), (1, 2)])
    assert kg.core_numbers(arcs, by="out") == {0: 1, 1: 1, 2: 0}
    assert kg.core_numbers([(0, 1, 5), (1, 2, 0.5)], by="strength") == {0: 5, 1: 5, 2: 0.5}
