"""The kinds of graph that users bring: how each is read, and how a sample becomes one again."""

import sys
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _matrices, _native, _tables
from ._network import Edges
from ._parsed import Columns, Kind, Parsed, native_of

# A square array with fewer rows than this may be a few edges with their weights.
_PLAINLY_SQUARE = 5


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
        native_of(ids, pairs, graph.is_directed(), directed),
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
        native_of(labels, graph.get_edgelist(), graph.is_directed(), directed),
        _Igraph(graph.vcount(), columns, {name: graph[name] for name in graph.attributes()}),
        labels,
        {name: values for name, values in columns.items() if name != "name"},
        graph.es.attributes(),
    )


@dataclass
class _Array:
    labels: Any

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool) -> Any:
        return self.labels.take(edges)


def _parse_array(array: Any, directed: bool | None) -> Parsed:
    if array.dtype.kind in "iu":
        native, raw = _native.Network.from_labels(array.astype("<i8").tobytes(), bool(directed))
        labels = np.frombuffer(raw, "<i8").astype(array.dtype)
        return Parsed(native, _Array(labels), labels.tolist())
    ids: dict[Hashable, int] = {}
    pairs = [ids.setdefault(label, len(ids)) for label in array.ravel().tolist()]
    if any(label is None or label != label for label in ids):
        raise ValueError("an edge has a missing node: None or NaN")
    labels = np.fromiter(ids, array.dtype, len(ids))
    return Parsed(native_of(ids, pairs, bool(directed), None), _Array(labels), list(ids))


def _parse_numpy(array: Any, directed: bool | None) -> Parsed:
    if array.ndim == 2 and array.shape[1] == 2:
        return _parse_array(array, directed)
    is_square = array.ndim == 2 and array.shape[0] == array.shape[1] > 2
    if is_square and len(array) < _PLAINLY_SQUARE:
        text = "\n".join("\t".join(map(str, row)) for row in array.tolist())
        is_square = _tables.weigh_text(text, header=False)[0] is None
    if is_square:
        return _matrices.parse_dense(array, directed, two_mode=False)
    raise ValueError(
        f"an array of edges has the shape (m, 2), not {array.shape}; pass array[:, :2] for edges "
        "with weights, `biadjacency=True` for a two-mode table, or scipy.sparse.csr_array(array) "
        "for an adjacency matrix"
    )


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
    reading = _tables.weigh(table)
    if isinstance(reading, _tables.Matrix):
        return _matrices.parse_labelled(reading.table, directed, reading.two_mode)
    names = [table.columns[reading.source], table.columns[reading.target]]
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


def is_data_frame(value: Any) -> bool:
    """Whether this is a pandas DataFrame."""
    return _is_a(value, "pandas", "DataFrame")


def _is_sparse(value: Any) -> bool:
    return _is_a(value, "scipy.sparse", "sparray") or _is_a(value, "scipy.sparse", "spmatrix")


def parse_biadjacency(matrix: Any, directed: bool | None) -> Parsed:
    """Take apart a matrix whose rows and columns are different nodes."""
    if is_data_frame(matrix):
        return _matrices.parse_labelled(_tables.as_two_mode(matrix).table, directed, two_mode=True)
    if _is_sparse(matrix):
        return _matrices.parse_sparse(matrix, directed, two_mode=True)
    if isinstance(matrix, np.ndarray | list | tuple):
        return _matrices.parse_dense(np.asarray(matrix), directed, two_mode=True)
    raise TypeError(f"`biadjacency=True` is for a matrix, not a {type(matrix).__name__}")


def parse(graph: Any, directed: bool | None) -> Parsed:
    """Take apart a graph of another library."""
    if _is_a(graph, "networkx", "Graph"):
        return _parse_networkx(graph, directed)
    if _is_a(graph, "igraph", "Graph"):
        return _parse_igraph(graph, directed)
    if is_data_frame(graph):
        return _parse_table(graph, directed)
    if _is_sparse(graph):
        return _matrices.parse_sparse(graph, directed, two_mode=False)
    if isinstance(graph, np.ndarray):
        return _parse_numpy(np.asarray(graph), directed)
    if isinstance(graph, list | tuple):
        return _parse_pairs(graph, directed)
    raise TypeError(
        "a graph is a NetworkX or igraph graph, a matrix or table of SciPy, NumPy or pandas, a "
        f"list of edges, a path or a Network, not {type(graph).__name__}"
    )
