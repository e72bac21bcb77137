import json
import subprocess
import sys
import warnings
from pathlib import Path

import kgraph_null
import networkx as nx
import pytest


@pytest.fixture(autouse=True)
def _quiet_notes():
    warnings.simplefilter("ignore", kgraph_null.KgraphNote)


@pytest.fixture
def karate():
    return nx.karate_club_graph()


@pytest.fixture
def command():
    """Runs the kgraph command that the wheel installed, and parses its lines of JSON."""

    def run(*arguments):
        program = Path(sys.executable).with_name("kgraph")
        done = subprocess.run([program, *map(str, arguments)], check=True, capture_output=True)
        text = done.stdout.decode()
        return (
            [json.loads(x) for x in text.splitlines()] if "jsonl" in arguments else json.loads(text)
        )

    return run
