"""Times one task of a peer, such as igraph, on a graph, and prints the result as JSON.

Usage: peers.py EDGES TASK [ARGUMENT], where EDGES holds pairs of 32-bit integers.
"""

import json
import random
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import igraph
import numpy as np

Answer = dict[str, Any]

ATTEMPTS_PER_EDGE = 10
MOST_TIMED_ATTEMPTS = 3_000_000
MIXING_SECONDS = 3.0


def seconds(work: Callable[[], object]) -> float:
    """The median time of five calls, starting no call after a minute."""
    begun = time.perf_counter()
    times: list[float] = []
    while len(times) < 5 and time.perf_counter() - begun < 60:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def repeated(draw: Callable[[], float]) -> list[float]:
    """At least five values, and as many more as a few seconds allow."""
    begun = time.perf_counter()
    values: list[float] = []
    while len(values) < 5 or time.perf_counter() - begun < MIXING_SECONDS:
        values.append(draw())
    return values


def as_igraph(edges: Any) -> Any:
    return igraph.Graph(edges=edges)


def as_networkit(edges: Any) -> Any:
    import networkit

    networkit.setNumberOfThreads(1)
    graph = networkit.Graph(int(edges.max()) + 1)
    for u, v in edges.tolist():
        graph.addEdge(u, v)
    return graph


def rewire(edges: Any) -> Answer:
    graph = as_igraph(edges)
    attempts = ATTEMPTS_PER_EDGE * len(edges)
    timed = min(attempts, MOST_TIMED_ATTEMPTS)
    whole = seconds(lambda: graph.rewire(n=timed))
    # A call also copies the graph in and out, which is no part of an attempt.
    overhead = seconds(lambda: graph.rewire(n=1))
    per_attempt = (whole - overhead) / timed
    return {"seconds": overhead + attempts * per_attempt, "per_attempt": per_attempt}


def curveball(edges: Any) -> Answer:
    from networkit.randomization import GlobalCurveball

    graph = as_networkit(edges)

    def trades(rounds: int) -> float:
        return seconds(lambda: GlobalCurveball(graph, rounds).run())

    return {"seconds": (trades(6) - trades(2)) / 4}


def connected(edges: Any) -> Answer:
    degrees = as_igraph(edges).degree()

    def draw() -> Any:
        return igraph.Graph.Degree_Sequence(degrees, method="vl")

    return {"seconds": seconds(draw), "values": repeated(lambda: draw().assortativity_degree())}


def nest(edges: Any, depth: str) -> Answer:
    from nestmodel.fast_graph import FastGraph

    def refined() -> Any:
        graph = FastGraph(edges, is_directed=False)
        graph.ensure_edges_prepared(max_depth=int(depth))
        return graph

    def draw(graph: Any) -> Any:
        # Its depth 0 is the configuration model.
        graph.rewire(int(depth) - 1, method=1, r=ATTEMPTS_PER_EDGE, seed=random.randrange(2**31))
        return graph.edges

    def count() -> float:
        return len(as_igraph(draw(refined())).list_triangles())

    prepared = refined()
    draw(prepared)  # Compiles it.
    values = repeated(count) if depth == "2" else []
    first, later = seconds(lambda: draw(refined())), seconds(lambda: draw(prepared))
    return {"seconds": first, "later": later, "values": values}


def cores(edges: Any) -> Answer:
    from networkit.centrality import CoreDecomposition

    first, second = as_igraph(edges), as_networkit(edges)
    return {
        "igraph": seconds(first.coreness),
        "NetworKit": seconds(lambda: CoreDecomposition(second).run()),
    }


def triangles(edges: Any) -> Answer:
    # This counts them, and is igraph's fastest way to do so from Python.
    return {"seconds": seconds(as_igraph(edges).transitivity_undirected)}


def directed_motifs(edges: Any) -> Answer:
    graph = igraph.Graph(edges=edges, directed=True)
    return {"seconds": seconds(lambda: graph.motifs_randesu(size=4))}


def havel_hakimi(edges: Any) -> Answer:
    degrees = as_igraph(edges).degree()
    return {"seconds": seconds(lambda: igraph.Graph.Realize_Degree_Sequence(degrees))}


def read(_edges: Any, path: str) -> Answer:
    return {"seconds": seconds(lambda: igraph.Graph.Read_Edgelist(path, directed=False))}


def weights_beside_edges() -> Any:
    return np.fromfile(Path(sys.argv[1]).with_name("weights"), dtype="<f8")


def anneal(edges: Any) -> Answer:
    from netneurotools import networks

    matrix = np.zeros((edges.max() + 1,) * 2)
    matrix[edges[:, 0], edges[:, 1]] = weights_beside_edges()
    matrix += matrix.T

    def of(annealer: Any) -> float:
        annealer(matrix, nstage=1, seed=1)  # Compiles it.
        return seconds(lambda: annealer(matrix, seed=1))

    annealers = [networks.strength_preserving_rand_sa, networks.strength_preserving_rand_sa_mse_opt]
    return {"seconds": min(map(of, annealers))}


def match_lengths(edges: Any, path: str, wanted: str) -> Answer:
    """With the fewest swaps that move the wanted share of the edges, if a minute is enough."""
    from netneurotools import networks

    distances = np.load(path)
    matrix = np.zeros(distances.shape)
    matrix[edges[:, 0], edges[:, 1]] = 1
    matrix += matrix.T

    def moved(swaps: int) -> float:
        sample = networks.match_length_degree_distribution(
            matrix, distances, nswap=swaps, replacement=True, weighted=False, seed=1
        )[0]
        return float(1 - (sample * matrix).sum() / matrix.sum())

    swaps, begun = len(edges), time.perf_counter()
    while (share := moved(swaps)) < float(wanted) and time.perf_counter() - begun < 60:
        swaps += swaps // 2
    return {"seconds": seconds(lambda: moved(swaps)), "swaps": swaps, "moved": share}


def screen(edges: Any, sets: str, samples: str) -> Answer:
    """One proximity test for each pair of sets, without the time for the matrix of distances."""
    import netmedpy
    import networkx

    graph = networkx.Graph(edges.tolist())
    drugs, diseases = ([set(members) for members in listed] for listed in json.loads(sets))
    distances = netmedpy.all_pair_distances(graph, n_processors=2)
    start = time.perf_counter()
    for drug in drugs:
        for disease in diseases:
            netmedpy.proximity(
                graph, drug, disease, distances, null_model="log_binning", n_iter=int(samples)
            )
    return {"seconds": time.perf_counter() - start}


def paths(edges: Any) -> Answer:
    graph, lengths = as_igraph(edges), (1 / weights_beside_edges()).tolist()
    return {"seconds": seconds(lambda: graph.average_path_length(weights=lengths))}


TASKS: dict[str, Callable[..., Answer]] = {
    "rewire": rewire,
    "curveball": curveball,
    "connected": connected,
    "nest": nest,
    "cores": cores,
    "triangles": triangles,
    "directed-motifs": directed_motifs,
    "havel-hakimi": havel_hakimi,
    "read": read,
    "anneal": anneal,
    "match-lengths": match_lengths,
    "paths": paths,
    "screen": screen,
}


def main() -> None:
    # By default igraph calls back into Python for every random number, which would slow it down.
    igraph.set_random_number_generator(None)
    random.seed(1)
    edges = np.fromfile(sys.argv[1], dtype="<u4").reshape(-1, 2)
    print(json.dumps(TASKS[sys.argv[2]](edges, *sys.argv[3:])))


if __name__ == "__main__":
    main()
