"""Prints the median seconds of ten sweeps of graph-tool's rewiring.

Usage: time_graph_tool.py EDGES GROUPS, where EDGES holds pairs of 32-bit integers, and the nodes
are dealt in turn into GROUPS groups whose mixing is kept.
"""

import statistics
import sys
import time

import graph_tool
import numpy as np
from graph_tool.generation import random_rewire


def main() -> None:
    graph = graph_tool.Graph(directed=False)
    graph.add_edge_list(np.fromfile(sys.argv[1], dtype="<u4").reshape(-1, 2))
    group_count = int(sys.argv[2])
    settings: dict[str, object] = {"model": "configuration"}
    if group_count > 1:
        groups = graph.new_vertex_property("int", np.arange(graph.num_vertices()) % group_count)
        settings = {"model": "constrained-configuration", "block_membership": groups}
    graph_tool.seed_rng(1)
    times: list[float] = []
    # As for the other peers: five calls, and none that starts after a minute.
    while len(times) < 5 and sum(times) < 60:
        start = time.perf_counter()
        random_rewire(graph, n_iter=10, **settings)
        times.append(time.perf_counter() - start)
    print(statistics.median(times))


if __name__ == "__main__":
    main()
