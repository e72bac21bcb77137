"""Any graph argument, as the native module and the user each see it."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from typing import Any

import numpy as np

from . import _kinds
from ._network import Network, Raw, edges_of, read, weights_of
from ._parsed import Columns, Kind
from ._remarks import remark
from ._weighing import UNWEIGHTED, Weighing

Attributes = Mapping[str, Mapping[Any, Any]]

# Headings of a DataFrame's column of nodes, the most telling first.
_KEY_NAMES = ["id", "node", "nodeid", "node_id", "name", "vertex", "label"]


@dataclass
class Given:
    """The observed network, and the way back from a sample to the user's kind of graph."""

    network: Network
    # None for a Network, which is its own kind.
    kind: Kind | None
    # The user's position of each node, if only the largest component is used.
    kept: list[int] | None

    @property
    def size(self) -> int:
        """Nodes and edges together."""
        return self.network._native.node_count() + self.network._native.edge_count()

    def build(self, raw: Raw) -> Any:
        """A graph of the user's kind with these edges."""
        native = self.network._native
        directed = native.is_directed()
        if self.kind is None and raw[1] is not None:
            return Network(native.with_weighted_edges(raw[0], raw[1], _order(directed), None))
        if self.kind is None:
            return Network(native.with_edges(raw[0], directed))
        edges, weights = edges_of(raw[0]), weights_of(raw[1])
        if self.kept is None:
            return self.kind.build(range(native.node_count()), edges, directed, weights)
        edges = np.array(self.kept, dtype=np.uint32).take(edges)
        return self.kind.build(self.kept, edges, directed, weights)


def _order(directed: bool) -> str:
    return "directed" if directed else "undirected"


def _text(value: Any) -> str | None:
    is_missing = value is None or type(value).__name__ in ("NAType", "NaTType")
    if is_missing or (isinstance(value, float | np.floating) and np.isnan(value)):
        return None
    # 1 and 1.0 are one value to Python, so they must be one category.
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _with_direction(network: Network, directed: bool | None) -> Network:
    if directed is None or directed == network.directed:
        return network
    native = network._native
    raw_edges, weights = native.raw()
    if weights is not None:
        order = _order(network.directed)
        return Network(native.with_weighted_edges(raw_edges, weights, order, directed))
    edges = network.edges
    both_ways = np.concatenate([edges, edges[:, ::-1]])
    return Network(native.with_edges(both_ways.tobytes(), directed))


def _indexed_by_node(table: Any, labels: Sequence[Hashable]) -> Any:
    """A DataFrame with the nodes as its index. A column of them beats mere row numbers."""
    known = set(labels)
    texts = {str(label): label for label in labels}

    def nodes(values: Any) -> list[Any]:
        return [x if x in known else texts.get(str(x), x) for x in values]

    def matches(values: Any) -> int:
        return len(known.intersection(nodes(values)))

    by_name = {str(name).lower(): name for name in table.columns}
    keys = [by_name[name] for name in _KEY_NAMES if name in by_name]
    has_row_numbers = table.index.name is None and table.index.dtype.kind in "iu"
    if not keys and not matches(table.index):
        keys = table.columns[:1].tolist()
    key = max(keys, key=lambda name: matches(table[name]), default=None)
    if key is not None and matches(table[key]) and (has_row_numbers or not matches(table.index)):
        table = table.set_index(key)
        remark([f"the attributes were joined on the column {key!r}"])
    if table.index.has_duplicates:
        repeat = table.index[table.index.duplicated()][0]
        raise ValueError(f"the attributes have several rows for the node {repeat!r}; keep one")
    return table.set_axis(nodes(table.index))


def _joined(attributes: Attributes, labels: Sequence[Hashable]) -> Columns:
    if _kinds.is_data_frame(attributes):
        attributes = _indexed_by_node(attributes, labels)
    columns = {}
    for name, values in attributes.items():
        if not any(label in values for label in labels):
            raise ValueError(f"the attribute {name!r} has a value for none of the graph's nodes")
        columns[str(name)] = [values.get(label) for label in labels]
    return columns


def _marks(members: Iterable[Any], labels: Sequence[Hashable]) -> list[int | None]:
    """1 for each node of the set. A file's nodes are text, so a member may match by its text."""
    if isinstance(members, str):
        raise TypeError("`set` takes the nodes themselves, such as a list of names")
    wanted = {str(member) for member in members}
    unknown = sorted(wanted.difference(map(str, labels)))
    if len(unknown) == len(wanted):
        raise ValueError("`set` holds no node of the graph")
    if unknown:
        remark([f"left out {len(unknown)} of the set that are no nodes: {', '.join(unknown[:8])}"])
    return [1 if str(label) in wanted else None for label in labels]


def _note_ignored(edge_data: list[str], weighing: Weighing) -> None:
    keys = ", ".join(edge_data)
    if edge_data and weighing.key is None:
        advice = 'pass `weight="weight"`, or another name, to use weights'
        remark([f"edge weights and other edge data are ignored: {keys}; {advice}"])
    elif edge_data:
        remark([f"other edge data are ignored: {keys}"])


def resolve(
    graph: Any,
    directed: bool | None = None,
    largest_component: bool = False,
    attributes: Attributes | None = None,
    biadjacency: bool = False,
    weighing: Weighing = UNWEIGHTED,
    members: Iterable[Any] | None = None,
) -> tuple[Given, Sequence[Hashable]]:
    """The graph, and the user's label of each of its nodes."""
    if isinstance(graph, str | PathLike):
        graph = read(graph, directed=directed, two_mode=biadjacency or None, **vars(weighing))
        biadjacency, weighing = False, UNWEIGHTED
    kind: Kind | None = None
    labels: Sequence[Hashable]
    if isinstance(graph, Network) and not biadjacency:
        native, labels, columns = _with_direction(graph, directed)._native, graph.nodes, {}
        already_noted = len(native.notes)
    else:
        parse = _kinds.parse_biadjacency if biadjacency else _kinds.parse
        parsed = parse(graph, directed, weighing.key)
        native, labels, columns, kind = parsed.native, parsed.labels, parsed.columns, parsed.kind
        already_noted = 0
        _note_ignored(parsed.edge_data, weighing)
    if attributes is not None:
        columns = columns | _joined(attributes, labels)
    if members is not None:
        columns = columns | {"set": _marks(members, labels)}
    if columns:
        texts = [(name, [_text(value) for value in values]) for name, values in columns.items()]
        native = native.with_attributes(texts)
    if weighing.key is not None:
        # A Network that was read with weights keeps them.
        keep = weighing.keeps or kind is None
        native = native.thinned(weighing.threshold, weighing.density, keep)
    kept = None
    if largest_component:
        native, kept = native.largest_component()
        labels = [labels[node] for node in kept]
    remark(native.notes[already_noted:])
    return Given(Network(native), kind, kept), labels
