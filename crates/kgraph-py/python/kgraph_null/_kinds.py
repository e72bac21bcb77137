"""The kinds of graph that users bring: how each is read, and how a sample becomes one again.

In every parser, `key` is the attribute or column of the edge weights, or None to ignore them.
"""

import sys
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _matrices, _native, _tables
from ._caller import CALLER, remark
from ._network import Edges, Weights, add_edges, edge_columns
from ._parsed import Columns, Kind, Parsed, native_of, with_ones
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


def _parse_networkx(graph: Any, directed: bool | None, key: str | None) -> Parsed:
    nodes = [(label, dict(data)) for label, data in graph.nodes(data=True)]
    ids = {label: position for position, (label, _) in enumerate(nodes)}
    pairs = [(ids[u], ids[v]) for u, v in graph.edges()]
    names = dict.fromkeys(name for _, data in nodes for name in data)
    keys = sorted({str(name) for *_, data in graph.edges(data=True) for name in data})
    weights = None if key is None else with_ones([w for *_, w in graph.edges(data=key)], key, keys)
    return Parsed(
        native_of(ids, pairs, weights, _order(graph), directed),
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


def _parse_igraph(graph: Any, directed: bool | None, key: str | None) -> Parsed:
    columns = {name: graph.vs[name] for name in graph.vs.attributes()}
    names = columns.get("name", [])
    labels = names if len(set(names)) == graph.vcount() else range(graph.vcount())
    pairs, keys = graph.get_edgelist(), graph.es.attributes()
    weights = None
    if key is not None:
        weights = with_ones(graph.es[key] if key in keys else [None] * len(pairs), key, keys)
    graph_data = {name: graph[name] for name in graph.attributes()}
    return Parsed(
        native_of(labels, pairs, weights, _order(graph), directed),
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
        # The weights came in an array of this type, or were added up from one.
        return np.column_stack([ends, weights.astype(ends.dtype)])


def _parse_array(array: Any, directed: bool | None, weights: Any = None) -> Parsed:
    if array.dtype.kind in "iu" and weights is None:
        native, raw = _native.Network.from_labels(array.astype("<i8").tobytes(), directed, CALLER)
        labels = np.frombuffer(raw, "<i8").astype(array.dtype)
        return Parsed(native, _Array(labels), labels.tolist())
    ids: dict[Hashable, int] = {}
    pairs = [ids.setdefault(label, len(ids)) for label in array.ravel().tolist()]
    if any(label is None or label != label for label in ids):
        raise ValueError("an edge has a missing node: None or NaN")
    native = native_of(ids, pairs, weights, "unstated", directed)
    return Parsed(native, _Array(np.fromiter(ids, array.dtype, len(ids))), list(ids))


def _parse_numpy(array: Any, directed: bool | None, key: str | None) -> Parsed:
    if array.ndim == 2 and array.shape[1] == 2 and key is None:
        return _parse_array(array, directed)
    is_square = array.ndim == 2 and array.shape[0] == array.shape[1] > 2
    if is_square and len(array) < _PLAINLY_SQUARE:
        is_square = _tables.choose(array.tolist(), header=False)[0] is None
    if is_square:
        return _matrices.parse_dense(array, directed, False, key is not None)
    if array.ndim == 2 and array.shape[1] == 3 and key is not None:
        return _parse_array(array[:, :2], directed, array[:, 2])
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


def _parse_pairs(edges: Sequence[Any], directed: bool | None, key: str | None) -> Parsed:
    width = 2 if key is None else 3
    if any(not isinstance(edge, tuple | list) or len(edge) != width for edge in edges):
        raise ValueError(
            'a list of edges must hold pairs of nodes, or with `weight="weight"` two nodes and a '
            "weight"
        )
    ends = np.fromiter((end for edge in edges for end in edge[:2]), object, 2 * len(edges))
    weights = None if key is None else [edge[2] for edge in edges]
    parsed = _parse_array(ends.reshape(-1, 2), directed, weights)
    parsed.kind = _Pairs(parsed.kind)
    return parsed


@dataclass
class _Table:
    array: Kind
    names: list[Any]
    dtype: Any
    weight_name: Any

    def build(self, nodes: Sequence[int], edges: Edges, directed: bool, weights: Weights) -> Any:
        import pandas

        table = pandas.DataFrame(self.array.build(nodes, edges, directed, None), columns=self.names)
        table = table if self.dtype is None else table.astype(self.dtype)
        if weights is not None:
            table[self.weight_name] = weights
        return table


def _weight_column(table: Any, others: list[Any], key: str) -> Any:
    """The column of that name. For the usual name, a lone column of numbers does too."""
    for name in [name for name in others if name == key] + others:
        if str(name).lower() == str(key).lower():
            return name
    numeric = [name for name in others if table[name].dtype.kind in "iuf"]
    if key == USUAL_KEY and len(numeric) == 1:
        remark("chosen-weights", f"the edge weights are taken from column {numeric[0]!r}")
        return numeric[0]
    choices = f"; pass `weight` one of {', '.join(map(repr, others))}" * bool(others)
    raise ValueError(f"the table has no column {key!r} of edge weights{choices}")


def _parse_table(table: Any, directed: bool | None, key: str | None) -> Parsed:
    reading = _tables.edges_or_matrix(table)
    if isinstance(reading, _tables.Matrix):
        return _matrices.parse_labelled(reading.table, directed, reading.two_mode, key is not None)
    names = [table.columns[reading.source], table.columns[reading.target]]
    missing = table[names].isna().any(axis=1)
    if missing.any():
        raise ValueError(f"the edge in row {missing.idxmax()!r} has a missing node")
    others = [name for name in table.columns if name not in names]
    weight_name = None if key is None else _weight_column(table, others, key)
    weights = None if key is None else table[weight_name].to_numpy()
    parsed = _parse_array(table[names].to_numpy(), directed, weights)
    first, second = table[names].dtypes
    parsed.kind = _Table(parsed.kind, names, first if first == second else None, weight_name)
    parsed.edge_data = [str(name) for name in others if name != weight_name]
    return parsed


def _is_a(value: Any, module: str, name: str) -> bool:
    """Like isinstance, without importing a library that the user has not."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_data_frame(value: Any) -> bool:
    """Whether this is a pandas DataFrame."""
    return _is_a(value, "pandas", "DataFrame")


def _is_sparse(value: Any) -> bool:
    return _is_a(value, "scipy.sparse", "sparray") or _is_a(value, "scipy.sparse", "spmatrix")


def parse_biadjacency(matrix: Any, directed: bool | None, key: str | None) -> Parsed:
    """Take apart a matrix whose rows and columns are different nodes."""
    weighted = key is not None
    if is_data_frame(matrix):
        return _matrices.parse_labelled(_tables.as_two_mode(matrix).table, directed, True, weighted)
    if _is_sparse(matrix):
        return _matrices.parse_sparse(matrix, directed, True, weighted)
    if isinstance(matrix, np.ndarray | list | tuple):
        return _matrices.parse_dense(np.asarray(matrix), directed, True, weighted)
    raise TypeError(f"`biadjacency=True` is for a matrix, not a {type(matrix).__name__}")


def parse(graph: Any, directed: bool | None, key: str | None) -> Parsed:
    """Take apart a graph of another library."""
    if _is_a(graph, "networkx", "Graph"):
        return _parse_networkx(graph, directed, key)
    if _is_a(graph, "igraph", "Graph"):
        return _parse_igraph(graph, directed, key)
    if is_data_frame(graph):
        return _parse_table(graph, directed, key)
    if _is_sparse(graph):
        return _matrices.parse_sparse(graph, directed, False, key is not None)
    if isinstance(graph, np.ndarray):
        return _parse_numpy(np.asarray(graph), directed, key)
    if isinstance(graph, list | tuple):
        return _parse_pairs(graph, directed, key)
    raise TypeError(
        "a graph is a NetworkX or igraph graph, a matrix or table of SciPy, NumPy or pandas, a "
        f"list of edges, a path or a Network, not {type(graph).__name__}"
    )
