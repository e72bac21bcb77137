"""Null models for network science: is this pattern in my network surprising?

>>> import kgraph_null
>>> result = kgraph_null.test("example:karate", model="gnm", stats=["triangles"], n=100, seed=1)
>>> result["triangles"]["verdict"]
'higher'

A graph is a NetworkX or igraph graph, a SciPy sparse matrix, a NumPy array or pandas table of
edges, a list of pairs, a path, or a `Network`.
"""

from ._analysis import Diagnosis, centrality, communities, diagnose
from ._caller import KgraphNote, KgraphWarning
from ._comparison import Comparison, Measures
from ._describe import (
    colors,
    core_numbers,
    examples,
    fingerprint,
    info,
    models,
    quotient,
    statistics,
    stats,
)
from ._files import Ensemble, write, write_ensemble
from ._merge import merge
from ._native import VERSION as __version__  # noqa: F401
from ._network import Network, read
from ._progress import show_progress
from ._ranking import Ranking
from ._result import Result
from ._sample import sample
from ._sequences import (
    Realizability,
    check_cores,
    check_degrees,
    check_fingerprint,
    check_margins,
    count_degrees,
    count_margins,
    enumerate_degrees,
    enumerate_margins,
    estimate_count,
    maximize_randic,
    realize_cores,
    realize_degrees,
    realize_fingerprint,
    realize_margins,
    realize_tail,
    sample_sequence,
)
from ._survey import nodes, pairs, sets
from ._test import report, test

__all__ = [
    "Comparison",
    "Diagnosis",
    "Ensemble",
    "KgraphNote",
    "KgraphWarning",
    "Measures",
    "Network",
    "Ranking",
    "Realizability",
    "Result",
    "centrality",
    "check_cores",
    "check_degrees",
    "check_fingerprint",
    "check_margins",
    "colors",
    "communities",
    "core_numbers",
    "count_degrees",
    "count_margins",
    "diagnose",
    "enumerate_degrees",
    "enumerate_margins",
    "estimate_count",
    "examples",
    "fingerprint",
    "info",
    "maximize_randic",
    "merge",
    "models",
    "nodes",
    "pairs",
    "quotient",
    "read",
    "realize_cores",
    "realize_degrees",
    "realize_fingerprint",
    "realize_margins",
    "realize_tail",
    "report",
    "sample",
    "sample_sequence",
    "sets",
    "show_progress",
    "statistics",
    "stats",
    "test",
    "write",
    "write_ensemble",
]
