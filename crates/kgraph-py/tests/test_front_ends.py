"""One request gets one response, from the command, from Python, from R and from the crate."""

import csv
import json
import os
import re
import subprocess
import sys
import warnings
from pathlib import Path

import kgraph_null as kg
import pytest

# Two triangles with a tail, a loop and a repeat, and apart from them the pair x and y.
PIECES = "a b\nb c\nc a\nc d\nd e\ne f\nf d\nf g\ng h\nh a\nb b\nb a\nx y\n"
DEPTHS = ["config", "core-degree", "nest+depth=2", "nest+depth=3"]

# The graph, the command's words, Python's keywords, the crate's input and test, a remark's code.
REQUESTS = {
    "defaults": ("example:karate", "test", {}, {}, {}, None),
    "options in names": (
        "example:lesmis",
        f"test --model {','.join(DEPTHS)}",
        {"model": DEPTHS},
        {},
        {"sampling": {"models": DEPTHS}},
        "ignored-edge-data",
    ),
    "a set in the largest component": (
        "pieces.txt",
        "test --set set.txt --largest-component",
        {"set": ["a", "b", "c", "x"], "largest_component": True},
        {"set": {"names": ["a", "b", "c", "x"]}, "largest_component": True},
        {},
        "largest-component",
    ),
    "edge weights and a level": (
        "example:lesmis",
        "test --edge-weights --alpha 0.2",
        {"weight": "weight", "alpha": 0.2},
        {"reading": {"edge_weights": True}},
        {"assessment": {"alpha": 0.2}},
        None,
    ),
    "a short run": (
        "example:lesmis",
        "test --model core-degree --sweeps 1 --stat triangles",
        {"model": "core-degree", "sweeps": 1, "stats": "triangles"},
        {},
        {
            "sampling": {"models": ["core-degree"], "options": {"sweeps": "1"}},
            "statistics": ["triangles"],
        },
        None,
    ),
    "two modes": ("example:davis", "test", {}, {}, {}, None),
    "nodes": (
        "example:karate",
        "nodes --stat triangles",
        {"stat": "triangles"},
        {},
        {"scope": "nodes", "statistics": ["triangles"]},
        None,
    ),
    "pairs": ("pieces.txt", "pairs", {}, {}, {"scope": "pairs"}, None),
}


def output_of(*words):
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout), done.stderr.splitlines()


def from_crate(graph, steps, test):
    steps = {"source": {"file": {"path": graph}}, **steps}
    test = {**test, "sampling": {"seed": 1, "samples": 100, **test.get("sampling", {})}}
    return output_of(os.environ["KGRAPH_XTASK"], "respond", json.dumps(steps), json.dumps(test))[0]


def assert_same(found, expected):
    """Where the crate's text has a placeholder, a front end has its own word for a setting."""
    if isinstance(expected, str):
        assert re.fullmatch(".+".join(map(re.escape, expected.split("<setting>"))), found)
    elif isinstance(expected, dict):
        assert_same(list(found.items()), list(expected.items()))
    elif isinstance(expected, list | tuple):
        for one, other in zip(found, expected, strict=True):
            assert_same(one, other)
    else:
        assert found == expected


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pieces.txt").write_text(PIECES)
    (tmp_path / "set.txt").write_text("a\nb\nc\nx\n")


@pytest.mark.parametrize("name", REQUESTS)
def test_the_three_front_ends_agree(name):
    graph, line, keywords, steps, test, code = REQUESTS[name]
    response = from_crate(graph, steps, test)
    remarks = response["remarks"]
    assert code is None or code in [remark["code"] for remark in remarks]

    words = [*line.split(), graph, "--seed", "1", "-n", "100", "--json"]
    printed, said = output_of(sys.executable, "-m", "kgraph_null", *words)
    assert_same(printed, response["verdicts"])
    assert_same(said, [f"{remark['severity']}: {remark['message']}" for remark in remarks])

    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        result = getattr(kg, words[0])(graph, seed=1, n=100, **keywords)
    assert_same(result.to_dict(), response["verdicts"])
    severities = {kg.KgraphNote: "note", kg.KgraphWarning: "warning"}
    warned = [(one.message.code, severities[one.category], str(one.message)) for one in heard]
    assert_same(warned, [(one["code"], one["severity"], one["message"]) for one in remarks])


def in_r(value):
    if isinstance(value, list):
        return f"c({', '.join(map(in_r, value))})"
    return "TRUE" if value is True else json.dumps(value)


@pytest.mark.skipif("KGRAPH_R_LIBRARY" not in os.environ, reason="cargo xtask test-r runs this")
@pytest.mark.parametrize("name", REQUESTS)
def test_r_agrees_too(name):
    graph, line, keywords, steps, test, _ = REQUESTS[name]
    arguments = "".join(f", {key} = {in_r(value)}" for key, value in keywords.items())
    arguments = arguments.replace('weight = "weight"', "edge_weights = TRUE")
    script = f"""
        tell <- function(heard) cat(class(heard)[1], "\\n", file = "codes.txt", append = TRUE)
        found <- withCallingHandlers(
          kgraphnull::kg_{line.split()[0]}("{graph}", seed = 1, n = 100{arguments}),
          kgraph_note = tell, kgraph_warning = tell
        )
        write.csv(found$results, "results.csv", na = "")
    """
    Path("codes.txt").touch()
    Path("script.R").write_text(script)
    environment = os.environ | {"R_LIBS": os.environ["KGRAPH_R_LIBRARY"]}
    subprocess.run(["Rscript", "script.R"], env=environment, check=True)

    response = from_crate(graph, steps, test)
    assert Path("codes.txt").read_text().split() == [one["code"] for one in response["remarks"]]
    rows = csv.DictReader(Path("results.csv").read_text().splitlines())
    for row, expected in zip(rows, response["verdicts"]["results"], strict=True):
        assert row["verdict"] == expected["verdict"]
        for key in ["observed", "mean", "sd", "p", "p_adjusted"]:
            assert (float(row[key]) if row[key] else None) == pytest.approx(expected[key], 1e-12)
