"""A DataFrame gives the network that its file gives, and its samples come back as such tables."""

import kgraph_null as kg
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::kgraph_null.KgraphNote")


def pairs(graph, **reading):
    network = kg.read(graph, **reading)
    ends = [tuple(network.nodes[node] for node in edge) for edge in network.edges.tolist()]
    return sorted(ends if network.directed else map(tuple, map(sorted, ends)))


def random_table(dice):
    """A table, and whether its index is part of it."""
    size = int(dice.integers(4, 30))
    names = [f"n{number}" for number in range(size)]
    kind = dice.integers(4)
    if kind == 0:
        table = pd.DataFrame(dice.choice(names, (3 * size, 2)), columns=["who", "whom"])
        table["n"] = dice.integers(1, 9, len(table))
        table.insert(dice.choice([0, 3]), "site", dice.choice(["north", "south"], len(table)))
        return table, False
    if kind == 1:
        rows = [list(dice.permutation(size)[: dice.integers(1, 4)] + 1) for _ in names]
        rows = [[one, *(x for x in row if x != one)] for one, row in enumerate(rows, 1)]
        table = pd.DataFrame([row + [None] * (4 - len(row)) for row in rows])
        return table.set_axis(["id", "pick1", "pick2", "pick3"], axis=1), False
    columns = names if kind == 2 else [f"c{number}" for number in range(dice.integers(4, 12))]
    table = pd.DataFrame(dice.poisson(0.7, (size, len(columns))), names, columns)
    if dice.integers(2):
        table["All"] = table.sum(axis=1)
        table.loc["All"] = table.sum()
    return table, True


def test_generated_tables_agree_with_their_files(tmp_path):
    def outcome(source, **reading):
        try:
            return pairs(source, **reading)
        except ValueError as error:
            return error.code

    dice, path, asked = np.random.default_rng(1), tmp_path / "table.csv", 0
    for _ in range(200):
        table, has_index = random_table(dice)
        table.to_csv(path, index=has_index)
        wanted = outcome(path, header=True)
        assert outcome(table) == outcome(pl.read_csv(path)) == wanted, table
        asked += isinstance(wanted, str)
    assert asked < 20


@pytest.mark.parametrize("dtype", [np.uint8, bool])
def test_samples_of_a_narrow_type_are_widened(dtype):
    counts = np.array([[255, 255, 0], [255, 255, 0], [0, 0, 1]]).astype(dtype)
    for table in [counts, pd.DataFrame(counts, list("pqr"), list("xyz"))]:
        drawn = list(kg.sample(table, "counts", n=200, seed=1, biadjacency=True))
        assert all(np.asarray(one).sum() == counts.sum() for one in drawn)
        assert max(np.asarray(one).max() for one in drawn) > counts.max()


def test_a_crosstab_is_matched_by_label():
    edges = pd.DataFrame([(1, 2), (2, 3), (3, 4), (1, 4)], columns=["source", "target"])
    table = pd.crosstab(edges.source, edges.target)
    assert pairs(table) == [("1", "2"), ("1", "4"), ("2", "3"), ("3", "4")]
    assert list(next(kg.sample(table, seed=1)).index) == [1, 2, 3, 4]
    with pytest.raises(ValueError, match="two_mode"):
        kg.info(table.rename_axis(index="who", columns="whom"))


def test_a_square_table_of_sites_and_species_is_two_mode():
    table = pd.DataFrame([[1, 0, 2], [0, 3, 0], [4, 1, 0]], [11, 14, 20], ["fox", "hare", "vole"])
    assert kg.info(table)["two_mode"]
    assert list(kg.core_numbers(table)) == [11, 14, 20, "fox", "hare", "vole"]
    drawn = next(kg.sample(table, seed=1))
    assert (list(drawn.index), list(drawn.columns)) == (list(table.index), list(table.columns))


def test_edges_may_be_the_index():
    rows = [("p", "q", 1, 2), ("q", "r", 2, 3)]
    table = pd.DataFrame(rows, columns=["source", "target", "x", "y"])
    for index in [["source", "target"], "source"]:
        assert pairs(table.set_index(index)) == [("p", "q"), ("q", "r")]
        assert list(next(kg.sample(table.set_index(index), seed=1))) == ["source", "target"]


def test_a_two_mode_list_keeps_each_side_in_its_column():
    rows = [(host, pest) for host in ["fox", "hare", "vole"] for pest in ["tick", "flea", "mite"]]
    table = pd.DataFrame(rows[:4] + rows[5:8], columns=["host", "pest"])
    for drawn in kg.sample(table, n=10, seed=1):
        assert (sorted(drawn.host), sorted(drawn.pest)) == (sorted(table.host), sorted(table.pest))


def test_masked_cells_are_missing():
    matrix = nx.to_numpy_array(nx.complete_graph(6), dtype=int)
    matrix[0, 1] = matrix[1, 0] = 5
    assert kg.info(np.ma.masked_less(matrix, 2))["edges"] == 1
    assert kg.info(np.ma.masked_less(matrix[:2], 2), biadjacency=True)["edges"] == 2


def test_large_ids_of_two_types_stay_apart():
    start = 2**60
    table = pd.DataFrame({"source": np.array([start, start + 1], np.int64)})
    table["target"] = np.array([start + 2, 2**63 + 5], np.uint64)
    assert list(kg.core_numbers(table)) == [start, start + 2, start + 1, 2**63 + 5]


def test_polars_frames_come_back_as_polars_frames():
    edges = pl.DataFrame({"from": [1, 2, 3, 4], "to": [2, 3, 4, 5], "weight": [2.0, 1, 1, 3]})
    drawn = next(kg.sample(edges, seed=1, weight="weight"))
    assert (drawn.schema, drawn["weight"].sum()) == (edges.schema, 7)
    table = pl.DataFrame({"host": ["fox", "hare"], "tick": [1, 0], "flea": [0, 1], "mite": [1, 0]})
    assert next(kg.sample(table, seed=1, biadjacency=True)).columns == table.columns


def test_a_question_is_answered_through_read():
    rows = [
        ("x", "fox", "tick"),
        ("x", "hare", "tick"),
        ("y", "fox", "flea"),
        ("y", "vole", "tick"),
    ]
    table = pd.DataFrame(rows, columns=["wood", "host", "pest"])
    with pytest.raises(ValueError, match=r"`host` \(`fox`, `hare`, `vole`\).*read\(table"):
        kg.info(table)
    assert len(pairs(table, source_column="host", target_column="pest")) == 4
    assert pairs(table, layer_column="wood", layer="y") == [("flea", "fox"), ("tick", "vole")]


def test_two_columns_are_always_edges():
    assert kg.info(pd.DataFrame([[0.5, 1.5], [1.5, 2.5], [3.5, 0.5]]))["edges"] == 3
    assert kg.info(pd.DataFrame({"source": [], "target": []}))["nodes"] == 0
    twins = pd.DataFrame([[1, 2], [2, 3], [3, 4]], columns=["gene", "gene"])
    assert next(kg.sample(twins, seed=1)).shape == twins.shape
