from concurrent.futures import ProcessPoolExecutor

import igraph
import kgraph_null as kg
import networkx as nx
import pandas
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::kgraph_null.KgraphNote", "ignore:too few samples")

MEMBERS = [0, 1, 2, 3, 7, 13]
SETS = {"corner": [4, 5, 6, 10, 16], 7: [23, 24, 25, 99], "none": []}


def test_samples_keep_the_edges_and_move_the_attributes(karate):
    clubs = nx.get_node_attributes(karate, "club")
    sample = next(kg.sample(karate, "shuffle-labels+within=degree", seed=1))
    moved = nx.get_node_attributes(sample, "club")
    assert set(sample.edges) == set(karate.edges) and moved != clubs
    by_degree = [sorted((karate.degree[v], x[v]) for v in karate) for x in (clubs, moved)]
    assert by_degree[0] == by_degree[1]


def across_clubs(graph):
    if isinstance(graph, kg.Network):
        graph = graph.to_networkx()
    if isinstance(graph, igraph.Graph):
        graph = graph.to_networkx()
    return sum(graph.nodes[u]["club"] != graph.nodes[v]["club"] for u, v in graph.edges)


@pytest.mark.parametrize("kind", ["networkx", "igraph", "file", "beside"])
def test_a_function_sees_the_shuffled_labels(karate, kind):
    graph, more = karate, {}
    if kind == "igraph":
        graph = igraph.Graph.from_networkx(karate)
    elif kind == "file":
        graph = "example:karate"
    elif kind == "beside":
        graph = nx.Graph(karate.edges)
        more = {"attributes": {"club": nx.get_node_attributes(karate, "club")}}
    result = kg.test(graph, "shuffle-labels", ["mixing:club", across_clubs], 50, 1, **more)
    ours = result.values('mixing:club."Mr. Hi".Officer')
    assert list(result.values("across_clubs")) == list(ours) and len(set(ours)) > 5


def test_a_function_of_a_matrix_sees_the_nodes_move(karate):
    def within(matrix):
        return matrix[MEMBERS][:, MEMBERS].sum() / 2

    matrix = nx.to_scipy_sparse_array(karate, weight=None)
    result = kg.test(matrix, "shuffle-labels", ["edges-within", within], 50, 1, set=MEMBERS)
    assert list(result.values("within")) == list(result.values("edges-within"))


def test_stored_shuffles_are_those_of_sample(tmp_path):
    stored = kg.write_ensemble("example:karate", tmp_path / "a.kgraph", "shuffle-labels", 3, 1)
    drawn = kg.sample("example:karate", "shuffle-labels", 3, 1)
    assert [one.attributes for one in stored] == [one.attributes for one in drawn]


def test_a_second_graph_is_joined_by_its_nodes(karate):
    second = nx.Graph(reversed(list(karate.edges)))
    second.remove_edges_from(list(karate.edges)[:20])
    cells = [nx.to_numpy_array(one, list(karate), weight=None) for one in (karate, second)]
    pairs = pandas.DataFrame([(cells[0][u, v], cells[1][u, v]) for u in karate for v in range(u)])
    for given in (second, cells[1], list(second.edges)):
        row = kg.test(karate, "shuffle-labels", "edge-correlation", 99, 1, second=given)
        assert row["edge-correlation"]["observed"] == pytest.approx(pairs.corr()[0][1])


def test_sets_give_what_the_command_gives(command, tmp_path):
    path = tmp_path / "sets.gmt"
    path.write_text("".join("\t".join(map(str, [k, "", *v])) + "\n" for k, v in SETS.items()))
    theirs = command("sets", "example:karate", str(path), "--seed", "1", "--json")["results"]
    assert kg.sets("example:karate", path, seed=1).to_dict()["results"] == theirs
    ours = kg.sets("example:karate", SETS, seed=1)
    assert [row["p"] for row in ours.to_dict()["results"]] == [row["p"] for row in theirs]
    assert (ours[7]["size"], ours[7]["missing"], ours["none"]["verdict"]) == (3, 1, "undefined")


def test_pairs_of_sets_on_an_executor(karate):
    table = pandas.DataFrame({"set": ["x", "x", "y"], "member": [0, 1, 33]})
    here = kg.sets(karate, SETS, n=200, seed=1, to=table)
    assert here["corner", "x"]["observed"] == 1.2
    with ProcessPoolExecutor(2) as pool:
        there = kg.sets(karate, SETS, n=200, seed=1, to=table, executor=pool)
    assert there.to_dict() == here.to_dict()
    with pytest.raises(TypeError, match="collection of nodes"):
        kg.sets(karate, [0, 1, 2])


def test_headings_say_which_column_holds_the_sets():
    table = pandas.DataFrame({"node": range(34), "community": [0, 1] * 17})
    found = kg.sets(nx.karate_club_graph(), table, "edges-within", n=50, seed=1)
    assert sorted(found.to_pandas()["size"]) == [17, 17]
