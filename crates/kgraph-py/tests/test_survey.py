import kgraph_null as kg
import networkx as nx
import pytest

pytestmark = pytest.mark.filterwarnings("ignore:too few samples")


def test_nodes_give_what_the_command_gives(command):
    ours = kg.nodes("example:karate", "triangles", n=200, seed=1).to_dict()["results"]
    line = "nodes example:karate --stat triangles -n 200 --seed 1 --json"
    assert ours == command(*line.split())["results"]


@pytest.mark.parametrize("shape", [dict, lambda values: list(values.values())])
def test_a_function_may_return_a_value_for_each_node(shape):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: (node, "x"))
    theirs = kg.nodes(graph, lambda sample: shape(nx.triangles(sample)), n=99, seed=1)
    ours = kg.nodes(graph, "triangles", n=99, seed=1)
    # A function may tell any two nodes apart, so only the built-in statistic pools them.
    theirs, ours = ({row["node"]: row for row in x.to_dict()["results"]} for x in (theirs, ours))
    for degree in {degree for _, degree in graph.degree}:
        alike = [node for node in graph if graph.degree[node] == degree]
        assert [theirs[node]["observed"] for node in alike] == [
            ours[node]["observed"] for node in alike
        ]
        pooled = sum(theirs[node]["mean"] for node in alike) / len(alike)
        assert ours[alike[0]]["mean"] == pytest.approx(pooled, abs=0.1)
    assert ours[0, "x"]["observed"] == 18


def test_a_function_of_the_wrong_shape_is_refused(karate):
    with pytest.raises(TypeError, match="each node"):
        kg.nodes(karate, nx.density, n=2)
    with pytest.raises(ValueError, match="2 values for 34 nodes"):
        kg.nodes(karate, lambda _: [1, 2], n=2)


def test_pairs_of_one_side():
    found = kg.pairs(nx.davis_southern_women_graph(), n=20_000, seed=1)
    row = found["Sylvia Avondale", "Katherina Rogers"]
    assert row["observed"] == 6
    assert row["p_upper"] == pytest.approx(0.0085, abs=0.004)
    assert len(found.to_pandas()) == 153
    assert len(found.backbone.nodes) == 18


def test_a_set_of_nodes(karate):
    members = [0, 1, 2, 3, 7, 13]
    result = kg.test(karate, "config", "edges-within", n=20, seed=1, set=members)
    assert result["config", "edges-within"]["observed"] == karate.subgraph(members).size()
