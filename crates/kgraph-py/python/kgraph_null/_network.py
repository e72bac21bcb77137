"""kgraph's own graph type, for files and sequences."""

from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import as_json
from ._caller import CALLER
from ._frames import frame_of, is_frame
from ._weighing import USUAL_KEY, Weighing

Edges = NDArray[np.uint32]
Weights = NDArray[np.float64] | None
# The native module's bytes for the edges of a graph, and for their weights.
Raw = tuple[bytes, bytes | None]


def edges_of(raw: bytes) -> Edges:
    """The native module's bytes as one row of two node ids for each edge."""
    return np.frombuffer(raw, dtype="<u4").reshape(-1, 2)


def weights_of(raw: bytes | None) -> Weights:
    """The native module's bytes as one weight for each edge."""
    return None if raw is None else np.frombuffer(raw, dtype="<f8")


class Network:
    """A simple graph with named nodes. `read` and the `realize` functions make one."""

    def __init__(self, native: _native.Network) -> None:
        self._native = native

    @property
    def nodes(self) -> list[str]:
        """The names of the nodes, isolated ones included."""
        return self._native.names()

    @property
    def edges(self) -> Edges:
        """One row for each edge, holding two positions in `nodes`."""
        return edges_of(self._native.raw()[0])

    @property
    def weights(self) -> Weights:
        """The weight of each of `edges`, or None if the network has none."""
        return weights_of(self._native.raw()[1])

    @property
    def directed(self) -> bool:
        """Whether the edges have a direction."""
        return self._native.is_directed()

    @property
    def attributes(self) -> dict[str, list[str | None]]:
        """For each attribute, the text that each node has, or None."""
        return dict(self._native.attributes())

    def to_networkx(self) -> Any:
        """The same graph in NetworkX."""
        import networkx

        graph = networkx.DiGraph() if self.directed else networkx.Graph()
        names = self.nodes
        graph.add_nodes_from(names)
        add_edges(graph, [(names[u], names[v]) for u, v in self.edges.tolist()], self.weights)
        for attribute, values in self.attributes.items():
            given = {name: x for name, x in zip(names, values, strict=True) if x is not None}
            networkx.set_node_attributes(graph, given, attribute)
        return graph

    def to_igraph(self) -> Any:
        """The same graph in igraph, with the nodes' names in the attribute "name"."""
        import igraph

        columns = {**self.attributes, "name": self.nodes}
        count = self._native.size()[0]
        data = edge_columns(self.weights)
        return igraph.Graph(count, self.edges.tolist(), self.directed, {}, columns, data)

    def __repr__(self) -> str:
        nodes, edges = self._native.size()
        return f"<Network of {nodes} nodes and {edges} {'arcs' if self.directed else 'edges'}>"

    def __reduce__(self) -> tuple[Any, tuple[bytes, bool]]:
        return _from_bytes, (self._native.to_bytes(), self._native.has_weights())


def _from_bytes(raw: bytes, has_weights: bool = False) -> Network:
    return Network(_native.Network.from_bytes(raw, has_weights))


def add_edges(graph: Any, pairs: list[Any], weights: Weights, key: str = USUAL_KEY) -> None:
    """Add edges to a NetworkX graph."""
    if weights is None:
        graph.add_edges_from(pairs)
    else:
        weighted = zip(pairs, weights.tolist(), strict=True)
        graph.add_edges_from((u, v, {key: weight}) for (u, v), weight in weighted)


def edge_columns(weights: Weights, key: str = USUAL_KEY) -> dict[str, list[float]]:
    """The edge attributes of an igraph graph."""
    return {} if weights is None else {key: weights.tolist()}


def direction_of(directed: bool | None) -> str | None:
    """The argument `directed` as an option of a reader."""
    return None if directed is None else "directed" if directed else "undirected"


def _text(name_or_position: str | int | None) -> str | None:
    return None if name_or_position is None else str(name_or_position)


def read(
    path: Any,
    *,
    directed: bool | None = None,
    nodes: str | PathLike[str] | None = None,
    largest_component: bool = False,
    input_format: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    sample: int | None = None,
    node_column: str | int | None = None,
    nodes_delimiter: str | None = None,
    nodes_encoding: str | None = None,
    nodes_header: bool | None = None,
    row_labels: bool | None = None,
    two_mode: bool | None = None,
    sheet: str | int | None = None,
    variable: str | None = None,
    member: str | None = None,
    nodes_sheet: str | int | None = None,
    weight: str | int | bool | None = None,
    threshold: float | None = None,
    density: float | None = None,
    layer: str | int | None = None,
    layer_column: str | int | None = None,
    skip_rows: int = 0,
    totals: bool | None = None,
    decimal: str | None = None,
    absolute: bool = False,
    weights_are_lengths: bool = False,
) -> Network:
    """Read a file in any of kgraph's formats, a DataFrame, or a graph such as "example:karate".

    What is None is detected. `nodes` is a table of attributes, joined by node name. Columns go by
    name or by position from 1, and `sample` picks one graph from a file of samples. `sheet`,
    `variable` and `member` pick a part of a workbook, of a MATLAB or npz file, and of a zip
    archive. `two_mode` makes rows and columns, or an edge list's two columns, different nodes.

    `layer` picks one of several networks in a file, and `layer_column` splits an edge list into
    such layers. `skip_rows` passes over lines at the top. `totals` says whether a row or column
    that looks like totals is that. `decimal` is "point" or "comma", and the other marks thousands.

    `weight="weight"` reads the edge weights wherever the file has them, and another name or a
    position says where. `threshold` keeps the edges that weigh at least that much, and `density`
    the heaviest, until that share of the pairs are joined. `absolute` has them go by the size
    of a weight, and `weights_are_lengths` says that a light edge is a close tie.

    Raises OSError if the file cannot be opened, and ValueError if it is malformed or ambiguous.
    """
    reading = Weighing(weight, threshold, density, absolute, weights_are_lengths).as_reading() | {
        "direction": direction_of(directed),
        "format": input_format,
        "delimiter": delimiter,
        "encoding": encoding,
        "header": header,
        "source_column": _text(source_column),
        "target_column": _text(target_column),
        "sample": sample,
        "row_labels": row_labels,
        "two_mode": two_mode,
        "sheet": _text(sheet),
        "variable": variable,
        "member": member,
        "layer": _text(layer),
        "layer_column": _text(layer_column),
        "skip_rows": skip_rows,
        "totals": totals,
        "decimal": decimal,
    }
    table = {
        "node_column": _text(node_column),
        "delimiter": nodes_delimiter,
        "encoding": nodes_encoding,
        "header": nodes_header,
        "sheet": _text(nodes_sheet),
    }
    steps = {"table_reading": table, "largest_component": bool(largest_component)}
    if is_frame(path):
        native = frame_of(path).read(reading)
        return Network(native.prepared(as_json(steps), CALLER, nodes)[0])
    return Network(_native.Network.read(path, nodes, as_json(steps | {"reading": reading}), CALLER))
