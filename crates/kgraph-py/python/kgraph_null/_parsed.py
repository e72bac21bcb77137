"""A user's graph, taken apart.

A kind keeps the nodes and their data but no edges, so it is cheap to send to a worker.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from . import _native
from ._caller import CALLER, remark
from ._network import Edges, Weights

Columns = dict[str, list[Any]]


@dataclass(frozen=True)
class Asked:
    """What the user says about the edges."""

    directed: bool | None
    # The attribute or column of the edge weights, or None to ignore them.
    key: Any
    are_lengths: bool = False


class Kind(Protocol):
    """Builds graphs like the one given."""

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        """A graph on some of the given graph's nodes. `nodes` and `edges` hold their positions."""


@dataclass
class Parsed:
    """The native graph, and what it takes to build one of the user's kind again."""

    native: _native.Network
    kind: Kind
    labels: Sequence[Hashable]
    columns: Columns = field(default_factory=dict)
    edge_data: list[str] = field(default_factory=list)


def native_of(
    labels: Iterable[Any], pairs: Any, weights: Any, order: str, asked: Asked
) -> _native.Network:
    """`order` is what the order of a pair means: directed, undirected, unstated or cells."""
    names = [str(label) for label in labels]
    edges = np.asarray(pairs, dtype="<u4").reshape(-1, 2)
    raw = edges.tobytes(), None if weights is None else _weight_bytes(weights, names, edges)
    return _native.Network.from_pairs(
        names, raw, order, (asked.directed, asked.are_lengths), CALLER
    )


def _weight_bytes(weights: Any, names: list[str], edges: Edges) -> bytes:
    try:
        numbers = np.asarray(weights).astype("<f8", casting="same_kind")
    except TypeError:
        numbers = np.array([_number(weight) for weight in weights], "<f8")
    if not np.isfinite(numbers).all():
        position = int(np.isfinite(numbers).argmin())
        u, v = (names[node] for node in edges[position])
        raise ValueError(
            f"the edge from {u} to {v} has the weight {list(weights)[position]!r}, which is not a "
            "finite number; correct it, or remove the edge"
        )
    return bytes(numbers.tobytes())


def _number(weight: Any) -> float:
    try:
        return float(weight)
    except (TypeError, ValueError):
        return np.nan


def with_ones(weights: list[Any], key: str, known_keys: Sequence[str]) -> list[Any]:
    """An edge attribute, with 1 for the edges that lack it, as in NetworkX."""
    lacking = sum(weight is None for weight in weights)
    if lacking == len(weights) > 0:
        others = f"; pass `weight` one of {', '.join(map(repr, known_keys))}" * bool(known_keys)
        raise ValueError(f"no edge has the attribute {key!r}, so there are no edge weights{others}")
    if lacking:
        remark("missing-weights", f"{lacking} edges without a weight got 1")
    return [1 if weight is None else weight for weight in weights]
