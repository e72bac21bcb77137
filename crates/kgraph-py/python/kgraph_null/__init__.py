"""Null models for network science: is this pattern in my network surprising?

>>> import kgraph_null
>>> result = kgraph_null.test("example:karate", model="gnm", stats=["triangles"], n=100, seed=1)
>>> result["triangles"]["verdict"]
'higher'

A graph is a NetworkX or igraph graph, a SciPy sparse matrix, a NumPy array or pandas table of
edges, a list of pairs, a path, or a `Network`.
"""

from ._describe import colors, core_numbers, fingerprint, info, models, statistics, stats
from ._native import VERSION as __version__  # noqa: F401
from ._network import Network, read
from ._ranking import Ranking
from ._remarks import KgraphNote, KgraphWarning
from ._result import Result
from ._sample import sample
from ._sequences import (
    Realizability,
    check_cores,
    check_degrees,
    count_degrees,
    enumerate_degrees,
    realize_cores,
    realize_degrees,
    realize_fingerprint,
    realize_tail,
)
from ._survey import nodes, pairs
from ._test import report, test

__all__ = [
    "KgraphNote",
    "KgraphWarning",
    "Network",
    "Ranking",
    "Realizability",
    "Result",
    "check_cores",
    "check_degrees",
    "colors",
    "core_numbers",
    "count_degrees",
    "enumerate_degrees",
    "fingerprint",
    "info",
    "models",
    "nodes",
    "pairs",
    "read",
    "realize_cores",
    "realize_degrees",
    "realize_fingerprint",
    "realize_tail",
    "report",
    "sample",
    "statistics",
    "stats",
    "test",
]
