"""The kinds of graph that users bring: how each is read, and how a sample becomes one again."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _matrices, _native, _tables
from ._caller import CALLER, Caller
from ._frames import Frame, is_a, is_frame
from ._network import Edges, Weights, add_edges, edge_columns
from ._parsed import Asked, Columns, Kind, Parsed, native_of, with_ones
from ._weighing import USUAL_KEY

# A square array with fewer rows than this may be a few edges with their weights.
_PLAINLY_SQUARE = 5


@dataclass
class _NetworkX:
    nodes: list[tuple[Hashable, dict[str, Any]]]
    graph_data: dict[str, Any]
    key: str

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        import networkx

        graph = networkx.DiGraph() if directed else networkx.Graph()
        graph.graph.update(self.graph_data)
        graph.add_nodes_from(self.nodes[node] for node in nodes)
        pairs = [(self.nodes[u][0], self.nodes[v][0]) for u, v in edges.tolist()]
        add_edges(graph, pairs, weights, self.key)
        return graph


def _order(graph: Any) -> str:
    return "directed" if graph.is_directed() else "undirected"


def _parse_networkx(graph: Any, asked: Asked) -> Parsed:
    key = asked.key
    nodes = [(label, dict(data)) for label, data in graph.nodes(data=True)]
    ids = {label: position for position, (label, _) in enumerate(nodes)}
    pairs = [(ids[u], ids[v]) for u, v in graph.edges()]
    names = dict.fromkeys(name for _, data in nodes for name in data)
    keys = sorted({str(name) for *_, data in graph.edges(data=True) for name in data})
    weights = None if key is None else with_ones([w for *_, w in graph.edges(data=key)], key, keys)
    return Parsed(
        native_of(ids, pairs, weights, _order(graph), asked),
        _NetworkX(nodes, dict(graph.graph), key or USUAL_KEY),
        list(ids),
        {str(name): [data.get(name) for _, data in nodes] for name in names},
        [name for name in keys if name != key],
    )


@dataclass
class _Igraph:
    count: int
    columns: Columns
    graph_data: dict[str, Any]
    key: str

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        import igraph

        attributes = (self.graph_data, self.columns, edge_columns(weights, self.key))
        graph = igraph.Graph(self.count, edges.tolist(), directed, *attributes)
        return graph if len(nodes) == self.count else graph.induced_subgraph(nodes)


def _parse_igraph(graph: Any, asked: Asked) -> Parsed:
    key = asked.key
    columns = {name: graph.vs[name] for name in graph.vs.attributes()}
    names = columns.get("name", [])
    labels = names if len(set(names)) == graph.vcount() else range(graph.vcount())
    pairs, keys = graph.get_edgelist(), graph.es.attributes()
    weights = None
    if key is not None:
        weights = with_ones(graph.es[key] if key in keys else [None] * len(pairs), key, keys)
    graph_data = {name: graph[name] for name in graph.attributes()}
    return Parsed(
        native_of(labels, pairs, weights, _order(graph), asked),
        _Igraph(graph.vcount(), columns, graph_data, key or USUAL_KEY),
        labels,
        {name: values for name, values in columns.items() if name != "name"},
        [name for name in keys if name != key],
    )


@dataclass
class _Array:
    labels: Any

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        ends = self.labels.take(edges)
        if weights is None:
            return ends
        dtype = _matrices.wide_enough(ends.dtype, weights)
        return np.column_stack([ends.astype(dtype), weights.astype(dtype)])


def _parse_array(array: Any, asked: Asked, weights: Any = None) -> Parsed:
    if np.can_cast(array.dtype, np.int64) and array.dtype != bool and weights is None:
        native, raw = _native.Network.from_labels(
            array.astype("<i8").tobytes(), asked.directed, CALLER
        )
        labels = np.frombuffer(raw, "<i8").astype(array.dtype)
        return Parsed(native, _Array(labels), labels.tolist())
    ids: dict[Hashable, int] = {}
    pairs = [ids.setdefault(label, len(ids)) for label in array.ravel().tolist()]
    if any(label is None or label != label for label in ids):
        raise ValueError("an edge has a missing node: None or NaN")
    native = native_of(ids, pairs, weights, "unstated", asked)
    return Parsed(native, _Array(np.fromiter(ids, array.dtype, len(ids))), list(ids))


def _is_matrix(small_square: Any) -> bool:
    frame = Frame([""] * len(small_square), list(small_square.T), [], has_header=False)
    try:
        # Its direction is no part of the question.
        account = frame.read({"direction": "directed"}, Caller(quiet=True)).account()
    except ValueError:
        raise ValueError(
            "cannot tell whether this array lists edges or is a matrix; pass array[:, :2] for "
            "edges, `biadjacency=True` for a two-mode table, or scipy.sparse.csr_array(array) for "
            "an adjacency matrix"
        ) from None
    return account is not None and account[0] == "matrix"


def _parse_numpy(given: Any, asked: Asked) -> Parsed:
    array = _matrices.without_mask(given)
    if array.ndim == 2 and array.shape[1] == 2 and asked.key is None:
        return _parse_array(array, asked)
    is_square = array.ndim == 2 and array.shape[0] == array.shape[1] > 2
    if is_square and len(array) < _PLAINLY_SQUARE:
        is_square = _is_matrix(array)
    if is_square:
        return _matrices.parse_dense(given, asked, False)
    if array.ndim == 2 and array.shape[1] == 3 and asked.key is not None:
        return _parse_array(array[:, :2], asked, array[:, 2])
    raise ValueError(
        f'an array of edges has the shape (m, 2), or with `weight="weight"` (m, 3), not '
        f"{array.shape}; pass array[:, :2] to ignore weights, `biadjacency=True` for a two-mode "
        "table, or scipy.sparse.csr_array(array) for an adjacency matrix"
    )


@dataclass
class _Pairs:
    array: Kind

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        return [tuple(edge) for edge in self.array.build(nodes, edges, directed, weights).tolist()]


def _parse_pairs(edges: Sequence[Any], asked: Asked) -> Parsed:
    width = 2 if asked.key is None else 3
    if any(not isinstance(edge, tuple | list) or len(edge) != width for edge in edges):
        raise ValueError(
            'a list of edges must hold pairs of nodes, or with `weight="weight"` two nodes and a '
            "weight"
        )
    ends = np.fromiter((end for edge in edges for end in edge[:2]), object, 2 * len(edges))
    weights = None if asked.key is None else [edge[2] for edge in edges]
    parsed = _parse_array(ends.reshape(-1, 2), asked, weights)
    parsed.kind = _Pairs(parsed.kind)
    return parsed


def is_sparse(value: Any) -> bool:
    return is_a(value, "scipy.sparse", "sparray") or is_a(value, "scipy.sparse", "spmatrix")


def parse_biadjacency(matrix: Any, asked: Asked) -> Parsed:
    """Take apart a matrix whose rows and columns are different nodes."""
    if is_frame(matrix):
        return _tables.parse(
            matrix, replace(asked, key=None if asked.key is None else USUAL_KEY), is_two_mode=True
        )
    if is_sparse(matrix):
        return _matrices.parse_sparse(matrix, asked, True)
    if isinstance(matrix, np.ndarray | list | tuple):
        return _matrices.parse_dense(np.asanyarray(matrix), asked, True)
    raise TypeError(f"`biadjacency=True` is for a matrix, not a {type(matrix).__name__}")


def parse(graph: Any, asked: Asked) -> Parsed:
    """Take apart a graph of another library."""
    if is_a(graph, "networkx", "Graph"):
        return _parse_networkx(graph, asked)
    if is_a(graph, "igraph", "Graph"):
        return _parse_igraph(graph, asked)
    if is_frame(graph):
        return _tables.parse(graph, asked)
    if is_sparse(graph):
        return _matrices.parse_sparse(graph, asked, False)
    if isinstance(graph, np.ndarray):
        return _parse_numpy(graph, asked)
    if isinstance(graph, list | tuple):
        return _parse_pairs(graph, asked)
    raise TypeError(
        "a graph is a NetworkX or igraph graph, a matrix or table of SciPy, NumPy, pandas or "
        f"polars, a list of edges, a path or a Network, not {type(graph).__name__}"
    )
