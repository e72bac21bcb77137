"""A user's graph, taken apart.

A kind keeps the nodes and their data but no edges, so it is cheap to send to a worker.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from . import _native
from ._network import Edges

Columns = dict[str, list[Any]]


class Kind(Protocol):
    """Builds graphs like the one given."""

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool) -> Any:
        """A graph on some of the given graph's nodes. Both arguments hold their positions."""


@dataclass
class Parsed:
    """The native graph, and what it takes to build one of the user's kind again."""

    native: _native.Network
    kind: Kind
    labels: Sequence[Hashable]
    columns: Columns = field(default_factory=dict)
    edge_data: list[str] = field(default_factory=list)


def native_of(labels: Iterable[Any], pairs: Any, was: bool, directed: bool | None) -> Any:
    """`was` says whether the pairs are directed, and `directed` what the user wants."""
    edges = np.asarray(pairs, dtype="<u4").reshape(-1, 2)
    if directed and not was:
        edges = np.concatenate([edges, edges[edges[:, 0] != edges[:, 1], ::-1]])
    names = [str(label) for label in labels]
    return _native.Network.from_ids(names, edges.tobytes(), was if directed is None else directed)
