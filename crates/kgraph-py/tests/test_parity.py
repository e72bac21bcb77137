"""Python has all that the command has, and gives the same answers."""

import json
import pickle
import re
import subprocess
import sys

import kgraph_null as kg
import networkx as nx
import pytest

# Every other command has its own name, with an underscore before a subcommand.
RENAMED = {"cores": "core_numbers", "convert": "write"}
FOR_A_SHELL = {"completions", "man", "help"}


def run(*words):
    command = [sys.executable, "-m", "kgraph_null", *map(str, words)]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def commands(*parent):
    listed = run(*parent, "-h").partition("Commands:\n")[2].partition("\n\n")[0]
    names = set(re.findall(r"^  (\S+)", listed, re.MULTILINE)) - FOR_A_SHELL
    return [leaf for name in names for leaf in commands(*parent, name) or [(*parent, name)]]


def test_every_command_has_a_function():
    names = [RENAMED.get(name, name) for name in map("_".join, commands())]
    assert {"test", "check_margins", "realize_tail"} < set(names)
    assert [name for name in names if name not in kg.__all__] == []


@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        ({"compare": "club"}, "--compare club"),
        ({"model": "config", "n": 20}, "--model config -n 20"),
        ({"algorithm": "spectral", "counts": range(2, 5)}, "--algorithm spectral -k 2-4"),
    ],
)
def test_communities(command, keywords, flags):
    line = f"communities example:karate --seed 1 --json {flags}"
    assert kg.communities("example:karate", seed=1, **keywords) == command(*line.split())


def test_diagnose(command):
    found = kg.diagnose("example:karate", "core", "triangles", seed=1)
    line = "diagnose example:karate --model core --stat triangles --seed 1 --json"
    assert [found.to_dict()] == command(*line.split())["models"]
    assert "`sweeps=" in repr(found)
    assert found._repr_html_().startswith("<svg")


def test_centrality_and_quotient(command, karate):
    assert kg.centrality(karate, weight="weight") == pytest.approx(nx.pagerank(karate, tol=1e-12))
    line = "colors example:karate --depth 1 --quotient"
    assert kg.quotient("example:karate", 1) == command(*line.split())
    with pytest.raises(TypeError, match="wieght"):
        kg.centrality(karate, wieght="weight")


def test_results_show_their_figure(karate):
    assert kg.test(karate, n=50, seed=1)._repr_html_().startswith("<svg")
    assert kg.nodes(karate, "triangles", seed=1)._repr_html_().startswith("<svg")


def test_write(karate, tmp_path):
    path = tmp_path / "karate.graphml"
    kg.write(karate, path, weight="weight")
    assert nx.read_graphml(path).size("weight") == karate.size("weight")
    with pytest.raises(ValueError, match="written over"):
        kg.write(path, path)
    with pytest.raises(ValueError, match="`format`"):
        kg.write(karate, tmp_path / "karate.gexf")


def test_a_stored_ensemble_is_the_commands_and_can_be_resumed(tmp_path):
    ours, theirs = tmp_path / "ours.kgraph", tmp_path / "theirs.kgraph"
    stored = kg.write_ensemble("example:karate", ours, "core", 40, seed=1)
    run("sample", "example:karate", "--model", "core", "-n", 40, "--seed", 1, "-o", theirs)
    ours.write_bytes(ours.read_bytes()[:-500])
    kg.write_ensemble("example:karate", ours, "core", 40, resume=True)
    assert ours.read_bytes() == theirs.read_bytes()

    drawn = kg.sample("example:karate", "core", 40, seed=1)
    assert [g.edges.tolist() for g in stored] == [g.edges.tolist() for g in drawn]
    result = stored.test(["edges", {"own": lambda graph: len(graph.edges)}])
    assert list(result.values("own")) == list(result.values("edges"))
    pickle.loads(pickle.dumps(result)).save_report(tmp_path / "report.html")
    assert "A sample of core" in (tmp_path / "report.html").read_text()


def test_merge(command, tmp_path):
    line = ["test", "example:karate", "-n", 40, "--seed", 1]
    parts = [tmp_path / "1.json", tmp_path / "2.json"]
    for part in parts:
        run(*line, "--shard", f"{part.stem}/2", "-o", part)
    merged = kg.merge(parts)
    assert merged == command(*line, "--json") == pickle.loads(pickle.dumps(merged))
    assert json.loads(json.dumps(merged))["seed"] == merged["seed"] == merged.seed == 1

    whole = kg.test("example:karate", n=40, seed=1)
    key = ("config", "triangles")
    assert isinstance(merged, kg.Result)
    assert (repr(merged), merged[key]) == (repr(whole), whole[key])
    assert list(merged.values(key)) == list(whole.values(key))
    merged.save_report(tmp_path / "report.html")
    assert "<svg" in (tmp_path / "report.html").read_text()
    with pytest.raises(ValueError, match="missing"):
        kg.merge(parts[:1])


def test_merged_nodes_are_a_ranking(tmp_path):
    parts = [tmp_path / "1.json", tmp_path / "2.json"]
    for part in parts:
        run(
            "nodes",
            "example:karate",
            "-n",
            40,
            "--seed",
            1,
            "--shard",
            f"{part.stem}/2",
            "-o",
            part,
        )
    merged, whole = kg.merge(parts), kg.nodes("example:karate", n=40, seed=1)
    assert isinstance(merged, kg.Ranking)
    assert merged == merged.to_dict() == whole.to_dict()
    assert merged["33"] == whole["33"]


def test_sequences():
    ring = [2] * 6
    assert not kg.check_degrees(ring, node=0, avoid=[1, 2, 3, 4])
    assert set(kg.realize_degrees(ring, node=0, avoid=[1, 2, 3]).to_networkx()["0"]) == {"4", "5"}
    assert kg.count_degrees(ring, connected=True) == 60
    assert len(list(kg.enumerate_degrees(ring, connected=True))) == 60
    assert 10 ** kg.estimate_count(ring, seed=1)["log10"] == pytest.approx(70, rel=0.05)
    best = kg.maximize_randic([2, 2, 2, 1, 1], 1, seed=1)
    assert (best["index"], best["exact"]) == (13, True)
    assert not kg.check_fingerprint({"nodes": [0, 3], "edges": [[0, 0], [0, 3]]})

    margins = ([2, 1, 1], [2, 2])
    assert kg.check_margins(*margins)
    assert kg.count_margins(*margins) == 2
    tables = {edges.tobytes() for edges in kg.enumerate_margins(*margins)}
    assert {g.edges.tobytes() for g in kg.sample_sequence(margins=margins, seed=1)} == tables
    assert len({g.edges.tobytes() for g in kg.sample_sequence(ring, n=2000, seed=1)}) == 70
    with pytest.raises(ValueError, match="goes with"):
        kg.sample_sequence(ring, model="core")
