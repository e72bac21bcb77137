import doctest
import re
import signal
import subprocess
import sys
import threading
from itertools import islice
from pathlib import Path

import kgraph_null as kg
import networkx as nx
import numpy as np
import pandas as pd
import pytest


def test_results_are_those_of_the_command(command):
    expected = command("test", "example:karate", "--stat", "motifs,degrees", "--seed", 5, "--json")
    for threads in (1, 2):
        result = kg.test("example:karate", stats=["motifs", "degrees"], seed=5, threads=threads)
        assert result.to_dict() == expected


def test_a_function_is_judged_like_the_built_in(karate):
    def count(graph):
        return sum(nx.triangles(graph).values()) // 3

    stats = ["triangles", count, lambda graph: None, {"hubs": lambda graph: graph.degree[0]}]
    result = kg.test(karate, "config", stats, n=200, seed=1)
    assert (result.values("count") == result.values("triangles")).all()
    assert result["count"]["p"] == result["triangles"]["p"]
    assert (result["lambda"]["verdict"], result["hubs"]["verdict"]) == ("undefined", "constant")
    with pytest.raises(TypeError, match="must return a number"):
        kg.test(karate, stats=[nx.triangles], seed=1)
    with pytest.raises(ZeroDivisionError):
        kg.test(karate, stats=[lambda graph: 1 / 0], seed=1)


def test_a_result_is_a_table_and_a_report(karate, tmp_path):
    result = kg.test(karate, ["core", "nest"], {"<b>": nx.density}, n=50, seed=1, depth=1)
    table = result.to_pandas()
    assert list(table["model"]) == ["core", "nest"]
    assert table.loc[0, "low"] <= table.loc[0, "median"] <= table.loc[0, "high"]
    assert "&lt;b&gt;" in result._repr_html_()
    assert "null mean" in repr(result)
    with pytest.raises(KeyError, match="several models"):
        result["<b>"]
    result.save_report(tmp_path / "short.html")
    assert "seed=1" in (tmp_path / "short.html").read_text()
    full = kg.report(karate, tmp_path / "full.html", n=50, seed=1)
    assert full["config", "assortativity:club"]["verdict"] == "higher"
    assert "Subgraph profiles" in (tmp_path / "full.html").read_text()


def test_attributes_are_joined_by_node(karate):
    expected = nx.attribute_assortativity_coefficient(karate, "club")
    table = pd.DataFrame({"side": dict(karate.nodes(data="club"))}).iloc[::-1]
    found = kg.stats(np.array(karate.edges), "assortativity:side", attributes=table)
    assert found["assortativity:side"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"model": "cor"}, "choose from core"),
        ({"stats": "triangle"}, "no statistic"),
        ({"depth": 2}, "belongs to"),
        ({"dept": 2}, "no option"),
        ({"n": 0}, "`n` must be"),
        ({"seed": -1}, "seed must be"),
        ({"alpha": 2}, "alpha"),
    ],
)
def test_bad_settings_are_value_errors(karate, settings, words):
    with pytest.raises(ValueError, match=words):
        kg.test(karate, **settings)


def test_samples_are_lazy_and_weights_are_never_dropped(karate):
    assert len(list(islice(kg.sample(karate, n=10**15, seed=1), 3))) == 3
    with pytest.raises(ValueError, match="with_weights"):
        kg.sample(karate, "config", method="weighted")
    paths = kg.realize_degrees([2, 2, 1, 1])
    weights = [w for _, w in kg.sample(paths, "config:weighted", 400, 1, with_weights=True)]
    assert np.exp(weights).mean() == pytest.approx(2, rel=0.2)


def test_sequences():
    assert kg.check_degrees([2, 2, 1, 1])
    assert "Erdős–Gallai" in kg.check_degrees([3, 3, 1, 1]).reason  # noqa: RUF001
    assert not kg.check_degrees([1, 1, 1, 1], connected=True)
    assert not kg.check_cores([2, 2, 1])
    assert (
        kg.count_degrees([2] * 6) == len({e.tobytes() for e in kg.enumerate_degrees([2] * 6)}) == 70
    )
    assert kg.realize_degrees([1, 1, 1, 0], [0, 0, 0, 3]).edges.tolist() == [[0, 3], [1, 3], [2, 3]]
    assert list(kg.core_numbers(kg.realize_cores([1, 2, 2, 2])).values()) == [1, 2, 2, 2]
    assert len(kg.realize_tail([4, 3]).nodes) == 5
    wanted = kg.fingerprint("example:lesmis")
    assert kg.fingerprint(kg.realize_fingerprint(wanted, seed=1)) == wanted
    assert list(kg.colors(nx.path_graph(5), 1).values()) == [0, 1, 1, 1, 0]
    with pytest.raises(ValueError, match="odd"):
        kg.realize_degrees([1, 1, 1])


def test_other_threads_run_while_rust_works():
    working = threading.Thread(
        target=kg.test, args=("example:lesmis", "config", "edges", 2, 1), kwargs={"sweeps": 100_000}
    )
    working.start()
    turns = 0
    while working.is_alive():
        working.join(0.001)
        turns += 1
    assert turns > 20


ENDLESS = """
import signal
import kgraph_null as kg
# A shell's background job starts with this signal ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
samples = kg.sample("example:karate", "config", seed=1, sweeps=4_000_000_000)
try:
    print("started", flush=True)
    next(samples)
except KeyboardInterrupt:
    print(kg.info("example:karate")["edges"])
"""


def test_ctrl_c_stops_an_endless_run_and_python_goes_on():
    with subprocess.Popen([sys.executable, "-c", ENDLESS], stdout=subprocess.PIPE) as child:
        try:
            assert child.stdout.readline() == b"started\n"
            with pytest.raises(subprocess.TimeoutExpired):
                child.wait(0.3)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == b"78\n"
        finally:
            child.kill()


def test_the_examples_in_the_docs_run(tmp_path):
    assert doctest.testmod(kg) == (0, 3)
    root = Path(__file__).parents[3]
    pages = "".join(page.read_text() for page in [root / "README.md", *root.glob("docs/*.md")])
    blocks = re.findall(r"```python\n(.*?)```", pages, re.DOTALL)
    assert len(blocks) > 3
    for block in blocks:
        (tmp_path / "example.py").write_text(block)
        subprocess.run([sys.executable, "example.py"], cwd=tmp_path, check=True)


def test_a_two_mode_network_gets_two_mode_samples():
    davis = nx.davis_southern_women_graph()
    side = nx.get_node_attributes(davis, "bipartite")

    def keep_sides(graphs):
        return all(side[u] != side[v] for graph in graphs for u, v in graph.edges)

    assert kg.info(davis)["two_mode"]
    assert keep_sides(kg.sample(davis, n=5, seed=1))
    assert keep_sides(kg.sample(davis, "gnm", n=5, seed=1))
    for name, kept_side in [("rows", 0), ("columns", 1)]:
        graphs = kg.sample(davis, "config", n=5, seed=1, keep_side=name)
        changed = {side[v] for g in graphs for v in davis if g.degree(v) != davis.degree(v)}
        assert keep_sides(graphs) and changed == {1 - kept_side}
    assert not keep_sides(kg.sample(davis, "config", n=5, seed=1, one_mode=True))
    models = kg.test(davis, n=40, seed=1).to_dict()["models"]
    assert [model["keeps"] for model in models] == ["degrees and sides"]
    with pytest.warns(kg.KgraphWarning, match="two-mode"):
        assert "warning: core" in repr(kg.test(davis, "core", n=40, seed=1))


def test_remedies_are_worded_as_keywords():
    with pytest.raises(ValueError, match="directed=False"):
        kg.test(nx.DiGraph([(0, 1), (1, 2)]), "core", seed=1)
    with pytest.raises(ValueError, match='`depth` belongs to `model="nest"`'):
        kg.test("example:karate", "core", depth=2, seed=1)
    with pytest.warns(kg.KgraphWarning, match="`sweeps` is 1"):
        result = kg.test("example:karate", "config", n=40, seed=1, sweeps=1)
    assert "--" not in str(result.to_dict()) and "\u2039" not in repr(result)


def test_progress_is_shown_on_request_and_then_cleared(capsys, monkeypatch):
    monkeypatch.setattr("kgraph_null._progress._PATIENCE_SECONDS", 0.0)
    settings = {"model": "gnm,core-degree", "stats": ["triangles", len], "n": 40, "seed": 1}
    kg.test(nx.karate_club_graph(), **settings)
    assert capsys.readouterr().err == ""
    kg.show_progress()
    try:
        kg.test(nx.karate_club_graph(), **settings)
    finally:
        kg.show_progress(None)
    shown = capsys.readouterr().err
    assert "drawing samples: 80 of 80, about" in shown
    assert shown.endswith(" \r")
