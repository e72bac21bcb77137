import os
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import kgraph_null as kg
import networkx as nx
import pytest
from distributed import Client, LocalCluster
from kgraph_null._job import Job

STATS = ["triangles", "rich-club"]
RUN = {"model": ["core", "config"], "n": 120, "seed": 7}


@pytest.fixture
def expected(command):
    flags = ["--model", "core,config", "--stat", ",".join(STATS), "-n", 120, "--seed", 7]
    return command("test", "example:lesmis", *flags, "--json")


@pytest.fixture
def client():
    settings = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with LocalCluster(host="127.0.0.1", **settings) as cluster, Client(cluster) as client:
        yield client


@pytest.mark.parametrize("start", ["threads", "spawn", "fork"])
def test_futures_executors_give_the_results_of_the_command(expected, start):
    in_threads = start == "threads"
    pool = ThreadPoolExecutor(3) if in_threads else ProcessPoolExecutor(2, get_context(start))
    with pool:
        assert kg.test("example:lesmis", stats=STATS, executor=pool, **RUN).to_dict() == expected


def test_each_worker_gets_the_graph_once_and_returns_no_graph(karate, monkeypatch):
    sent = []
    original = Job.__getstate__
    monkeypatch.setattr(Job, "__getstate__", lambda job: sent.append(job) or original(job))
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        spread = kg.test(karate, stats=[nx.transitivity], executor=pool, **RUN)
    assert len(sent) == 2
    assert spread.to_dict() == kg.test(karate, stats=[nx.transitivity], **RUN).to_dict()


def test_dask_gives_the_results_of_the_command(expected, client):
    assert kg.test("example:lesmis", stats=STATS, executor=client, **RUN).to_dict() == expected


def test_dask_survives_a_worker_killed_in_mid_run(expected, client, tmp_path):
    home, marker, calls = os.getpid(), tmp_path / "killed", tmp_path / "calls"

    def fatal_once(graph):
        if os.getpid() != home:
            with calls.open("a") as log:
                log.write(".")
            if calls.stat().st_size > 60:
                try:
                    marker.touch(exist_ok=False)
                except FileExistsError:
                    return None
                os.kill(os.getpid(), signal.SIGKILL)
        return None

    found = kg.test("example:lesmis", stats=[*STATS, fatal_once], executor=client, **RUN).to_dict()
    assert marker.exists()
    found["results"] = [row for row in found["results"] if row["statistic"] != "fatal_once"]
    assert found == expected
