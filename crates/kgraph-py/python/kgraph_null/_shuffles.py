"""Showing a shuffle of the labels in the user's kind of graph."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._frames import is_a
from ._parsed import Columns

# The attributes that mark the two sets.
SET = "set"
TO_SET = "to-set"

Positions = NDArray[np.intp]


def _origins_of(destinations: bytes) -> Positions:
    """For each node, the one whose labels it has got."""
    return np.argsort(np.frombuffer(destinations, "<u4"))


def holds_attributes(graph: Any) -> bool:
    """Whether its kind has a place for the attributes of nodes."""
    return is_a(graph, "networkx", "Graph") or is_a(graph, "igraph", "Graph")


def _columns_of(graph: Any, labels: Sequence[Hashable]) -> dict[Any, list[Any]]:
    if is_a(graph, "igraph", "Graph"):
        return {name: graph.vs[name] for name in graph.vs.attributes() if name != "name"}
    data = [graph.nodes[label] for label in labels]
    names = dict.fromkeys(name for of_node in data for name in of_node)
    return {name: [of_node.get(name) for of_node in data] for name in names}


def set_attributes(graph: Any, labels: Sequence[Hashable], columns: Columns) -> None:
    """Give the nodes these values in their order, and take away those that are None."""
    for name, values in columns.items():
        if is_a(graph, "igraph", "Graph"):
            graph.vs[name] = values
            continue
        for label, value in zip(labels, values, strict=True):
            if value is None:
                graph.nodes[label].pop(name, None)
            else:
                graph.nodes[label][name] = value


def move_attributes(
    graph: Any, labels: Sequence[Hashable], shuffle: tuple[bytes, bytes | None]
) -> bool:
    """Move the attributes of a NetworkX or igraph graph. Returns whether it has any."""
    origins, of_to_set = _origins_of(shuffle[0]), _origins_of(shuffle[1] or shuffle[0])
    moved = {
        name: [values[origin] for origin in (of_to_set if name == TO_SET else origins)]
        for name, values in _columns_of(graph, labels).items()
    }
    set_attributes(graph, labels, moved)
    return bool(moved)
