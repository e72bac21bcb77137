"""The kinds of graph that users bring: how each is read, and how a sample becomes one again.

A kind keeps the nodes and their data but no edges, so it is cheap to send to a worker.
"""

import sys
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
    """A user's graph, taken apart."""

    native: _native.Network
    kind: Kind
    labels: Sequence[Hashable]
    columns: Columns = field(default_factory=dict)
    edge_data: list[str] = field(default_factory=list)


def _native_of(labels: Iterable[Any], pairs: Any, was: bool, directed: bool | None) -> Any:
    """`was` says whether the pairs are directed, and `directed` what the user wants."""
    edges = np.asarray(pairs, dtype="<u4").reshape(-1, 2)
    if directed and not was:
        edges = np.concatenate([edges, edges[edges[:, 0] != edges[:, 1], ::-1]])
    names = [str(label) for label in labels]
    return _native.Network.from_ids(names, edges.tobytes(), was if directed is None else directed)


@dataclass
class _NetworkX:
    nodes: list[tuple[Hashable, dict[str, Any]]]
    graph_data: dict[str, Any]

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool) -> Any:
        import networkx

        graph = networkx.DiGraph() if directed else networkx.Graph()
        graph.graph.update(self.graph_data)
        graph.add_nodes_from(self.nodes[node] for node in nodes)
        graph.add_edges_from((self.nodes[u][0], self.nodes[v][0]) for u, v in edges.tolist())
        return graph


def _parse_networkx(graph: Any, directed: bool | None) -> Parsed:
    nodes = [(label, dict(data)) for label, data in graph.nodes(data=True)]
    ids = {label: position for position, (label, _) in enumerate(nodes)}
    pairs = [(ids[u], ids[v]) for u, v in graph.edges()]
    names = dict.fromkeys(name for _, data in nodes for name in data)
    return Parsed(
        _native_of(ids, pairs, graph.is_directed(), directed),
        _NetworkX(nodes, dict(graph.graph)),
        list(ids),
        {str(name): [data.get(name) for _, data in nodes] for name in names},
        sorted({str(name) for *_, data in graph.edges(data=True) for name in data}),
    )


@dataclass
class _Igraph:
    count: int
    columns: Columns
    graph_data: dict[str, Any]

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool) -> Any:
        import igraph

        graph = igraph.Graph(self.count, edges.tolist(), directed, self.graph_data, self.columns)
        return graph if len(nodes) == self.count else graph.induced_subgraph(nodes)


def _parse_igraph(graph: Any, directed: bool | None) -> Parsed:
    columns = {name: graph.vs[name] for name in graph.vs.attributes()}
    names = columns.get("name", [])
    labels = names if len(set(names)) == graph.vcount() else range(graph.vcount())
    return Parsed(
        _native_of(labels, graph.get_edgelist(), graph.is_directed(), directed),
        _Igraph(graph.vcount(), columns, {name: graph[name] for name in graph.attributes()}),
        labels,
        {name: values for name, values in columns.items() if name != "name"},
        graph.es.attributes(),
    )


@dataclass
class _Sparse:
    matrix_type: Any
    shape: tuple[int, int]
    dtype: Any

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool) -> Any:
        from scipy import sparse

        arcs = edges if directed else np.concatenate([edges, edges[:, ::-1]])
        ones = np.ones(len(arcs), self.dtype)
        return self.matrix_type(sparse.coo_array((ones, (arcs[:, 0], arcs[:, 1])), self.shape))


def _parse_sparse(matrix: Any, directed: bool | None) -> Parsed:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    pattern = matrix.tocsr() != 0
    is_directed = (pattern != pattern.T).nnz > 0
    rows, columns = pattern.nonzero()
    pairs = np.column_stack([rows, columns])[is_directed | (rows <= columns)]
    labels = range(matrix.shape[0])
    has_weights = not np.isin(matrix.tocsr().data, [0, 1]).all()
    return Parsed(
        _native_of(labels, pairs, is_directed, directed),
        _Sparse(type(matrix), matrix.shape, matrix.dtype),
        labels,
        edge_data=["weights"] * has_weights,
    )


@dataclass
class _Array:
    labels: Any

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool) -> Any:
        return self.labels.take(edges)


def _parse_array(array: Any, directed: bool | None) -> Parsed:
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(
            f"an array of edges has the shape (m, 2), not {array.shape}; "
            "give an adjacency matrix as scipy.sparse.csr_array(matrix)"
        )
    if array.dtype.kind in "iu":
        native, raw = _native.Network.from_labels(array.astype("<i8").tobytes(), bool(directed))
        labels = np.frombuffer(raw, "<i8").astype(array.dtype)
        return Parsed(native, _Array(labels), labels.tolist())
    ids: dict[Hashable, int] = {}
    pairs = [ids.setdefault(label, len(ids)) for label in array.ravel().tolist()]
    if any(label is None or label != label for label in ids):
        raise ValueError("an edge has a missing node: None or NaN")
    labels = np.fromiter(ids, array.dtype, len(ids))
    return Parsed(_native_of(ids, pairs, bool(directed), None), _Array(labels), list(ids))


@dataclass
class _Pairs:
    array: Kind

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool) -> Any:
        return [(u, v) for u, v in self.array.build(nodes, edges, directed).tolist()]


def _parse_pairs(pairs: Sequence[Any], directed: bool | None) -> Parsed:
    if any(not isinstance(pair, tuple | list) or len(pair) != 2 for pair in pairs):
        raise ValueError("a list of edges must hold pairs of nodes")
    ends = np.fromiter((end for pair in pairs for end in pair), object, 2 * len(pairs))
    parsed = _parse_array(ends.reshape(-1, 2), directed)
    parsed.kind = _Pairs(parsed.kind)
    return parsed


@dataclass
class _Table:
    array: Kind
    names: list[Any]
    dtype: Any

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool) -> Any:
        import pandas

        table = pandas.DataFrame(self.array.build(nodes, edges, directed), columns=self.names)
        return table if self.dtype is None else table.astype(self.dtype)


def _parse_table(table: Any, directed: bool | None) -> Parsed:
    if len(table.columns) < 2:
        raise ValueError("a table of edges needs two columns")
    by_name = {str(name).lower(): name for name in table.columns}
    named = (pair for pair in [("source", "target"), ("from", "to")] if set(pair) <= set(by_name))
    names = [by_name[name] for name in next(named, ())] or list(table.columns[:2])
    missing = table[names].isna().any(axis=1)
    if missing.any():
        raise ValueError(f"the edge in row {missing.idxmax()!r} has a missing node")
    parsed = _parse_array(table[names].to_numpy(), directed)
    first, second = table[names].dtypes
    parsed.kind = _Table(parsed.kind, names, first if first == second else None)
    parsed.edge_data = [str(name) for name in table.columns if name not in names]
    return parsed


def _is_a(value: Any, module: str, name: str) -> bool:
    """Like isinstance, without importing a library that the user has not."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def parse(graph: Any, directed: bool | None) -> Parsed:
    """Take apart a graph of another library."""
    if _is_a(graph, "networkx", "Graph"):
        return _parse_networkx(graph, directed)
    if _is_a(graph, "igraph", "Graph"):
        return _parse_igraph(graph, directed)
    if _is_a(graph, "pandas", "DataFrame"):
        return _parse_table(graph, directed)
    if _is_a(graph, "scipy.sparse", "sparray") or _is_a(graph, "scipy.sparse", "spmatrix"):
        return _parse_sparse(graph, directed)
    if isinstance(graph, np.ndarray):
        return _parse_array(np.asarray(graph), directed)
    if isinstance(graph, list | tuple):
        return _parse_pairs(graph, directed)
    raise TypeError(
        "a graph is a NetworkX or igraph graph, a SciPy sparse matrix, a NumPy array, pandas table "
        f"or list of edges, a path or a Network, not {type(graph).__name__}"
    )
