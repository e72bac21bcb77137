"""Any graph argument, as the native module and the user each see it."""

import json
import os
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import numpy as np

from . import _kinds, _native
from ._arguments import as_json, listed
from ._attributes import Attributes, as_text, joined
from ._caller import CALLER, remark
from ._frames import is_a, is_frame
from ._network import Network, Raw, direction_of, edges_of, weights_of
from ._pair_data import Naming, as_file, coordinate_step, distance_step, fixed_step
from ._parsed import Asked, Columns, Kind
from ._shuffles import SET, TO_SET, holds_attributes, move_attributes, set_attributes
from ._weighing import Weighing, Weight

# The keywords that say how to read a graph.
READING = (
    *("directed", "largest_component", "attributes", "biadjacency"),
    *("weight", "threshold", "density", "set", "one_mode"),
    *("absolute", "weights_are_lengths"),
    *("distances", "coordinates", "fixed_pairs", "to", "second"),
)


@dataclass
class Given:
    """The observed network, and the way back from a sample to the user's kind of graph."""

    network: Network
    # The user's label of each node.
    labels: Sequence[Hashable] = ()
    # None for a Network, which is its own kind.
    kind: Kind | None = None
    # The user's position of each node, if only the largest component is used.
    kept: list[int] | None = None
    # The file that it was read from.
    source: str | None = None
    # The attributes and sets that were given beside the graph, for each of `labels`.
    beside: Columns = field(default_factory=dict)

    def sample(self, raw: Raw, shuffle: Raw | None) -> Any:
        """A sample as a graph of the user's kind."""
        return self.build(raw) if shuffle is None else self.with_labels(raw, shuffle)

    def with_labels(self, raw: Raw, shuffle: Raw | None) -> Any:
        """The same with all labels. Where it has none to move, the nodes move in their place."""
        graph = self.build(raw)
        if holds_attributes(graph):
            set_attributes(graph, self.labels, self.beside)
        if shuffle is None:
            return graph
        if isinstance(graph, Network) and graph.attributes:
            return Network(graph._native.shuffled(shuffle))
        if holds_attributes(graph) and move_attributes(graph, self.labels, shuffle):
            return graph
        return self.build(self.network._native.relabelled(shuffle))

    def build(self, raw: Raw) -> Any:
        """A graph of the user's kind with these edges."""
        native = self.network._native
        if self.kind is None:
            return Network(native.with_edges(raw))
        edges, weights, directed = edges_of(raw[0]), weights_of(raw[1]), native.is_directed()
        if self.kept is None:
            return self.kind.build(range(native.size()[0]), edges, directed, weights)
        edges = np.array(self.kept, dtype=np.uint32).take(edges)
        return self.kind.build(self.kept, edges, directed, weights)

    def ask(self, request: Any) -> Any:
        """The response to a request about the network."""
        return json.loads(_native.about_network(self.network._native, as_json(request), CALLER))

    def by_node(self, values: Iterable[Any]) -> dict[Any, Any]:
        """A value for each node, under its label."""
        return dict(zip(self.labels, values, strict=True))


def _note_ignored(edge_data: list[str], weighing: Weighing) -> None:
    keys = ", ".join(edge_data)
    if edge_data and weighing.key is None:
        advice = 'pass `weight="weight"`, or another name, to use weights'
        remark(
            "ignored-edge-data", f"edge weights and other edge data are ignored: {keys}; {advice}"
        )
    elif edge_data:
        remark("ignored-edge-data", f"other edge data are ignored: {keys}")


def _note_lengths(weighing: Weighing) -> None:
    key = weighing.key
    if isinstance(key, str) and not weighing.are_lengths and _native.suggests_lengths(key):
        remark(
            "weights-may-be-lengths",
            f"a large `{key}` counts as a strong tie, and as a short step; if these are distances, "
            "say `weights_are_lengths=True`",
        )


def resolve(
    graph: Any,
    models: str | Sequence[str] | None = None,
    stats: Sequence[str] = (),
    *,
    directed: bool | None = None,
    largest_component: bool = False,
    attributes: Attributes | None = None,
    biadjacency: bool = False,
    weight: Weight = None,
    threshold: float | None = None,
    density: float | None = None,
    set: Iterable[Any] | None = None,
    one_mode: bool | None = None,
    distances: Any = None,
    coordinates: Any = None,
    fixed_pairs: Any = None,
    to: Iterable[Any] | None = None,
    second: Any = None,
    absolute: bool | None = None,
    weights_are_lengths: bool | None = None,
) -> Given:
    """The graph, with its edge weights if one of these models or statistics needs them."""
    is_table = biadjacency
    weighing = Weighing(weight, threshold, density, bool(absolute), bool(weights_are_lengths))
    if not weighing.keeps and _native.needs_edge_weights(listed(models), listed(stats)):
        weighing = replace(weighing, weight=True)
    directed = None if directed is None else bool(directed)
    reading = weighing.as_reading() | {"direction": direction_of(directed)}
    source = os.fspath(graph) if isinstance(graph, str | os.PathLike) else None
    if source is not None:
        reading["two_mode"] = bool(biadjacency) or None
        steps = {"reading": reading, "one_mode": bool(one_mode)}
        graph = Network(_native.Network.read(source, None, as_json(steps), CALLER))
        reading, biadjacency = {}, False
    kind: Kind | None = None
    columns: Columns = {}
    labels: Sequence[Hashable]
    if isinstance(graph, Network) and not biadjacency:
        native, labels = graph._native, graph.nodes
        # A Network that was read with weights keeps them.
        reading["edge_weights"] = source is None and weighing.key is not None
    else:
        parse = _kinds.parse_biadjacency if biadjacency else _kinds.parse
        parsed = parse(graph, Asked(directed, weighing.key, weighing.are_lengths))
        native, labels, columns, kind = parsed.native, parsed.labels, parsed.columns, parsed.kind
        _note_ignored(parsed.edge_data, weighing)
        if holds_attributes(graph):
            _note_lengths(weighing)
    beside = {} if attributes is None else joined(attributes, labels)
    columns = columns | beside
    if isinstance(set, str) or isinstance(to, str):
        raise TypeError("`set` and `to` take the nodes themselves, such as a list of names")
    if distances is not None and coordinates is not None:
        raise ValueError("give `distances` or `coordinates`, not both")
    name_of = naming(labels, native)
    places, cells = (None, None) if distances is None else distance_step(distances, name_of)
    if coordinates is not None:
        places, further = coordinate_step(coordinates, labels, columns)
        columns = columns | further
    steps = {
        "reading": reading,
        "attributes": [(name, list(map(as_text, values))) for name, values in columns.items()],
        "largest_component": bool(largest_component),
        "one_mode": bool(one_mode),
        "set": None if set is None else {"names": list(map(name_of, set))},
        "to": None if to is None else {"names": list(map(name_of, to))},
        "second": as_file(second),
        "distances": places,
        "fixed_pairs": None if fixed_pairs is None else fixed_step(fixed_pairs, name_of),
    }
    other = None
    if second is not None and as_file(second) is None:
        other = _second(second, directed, weighing.key, is_table, native.is_directed())
    native, kept = native.prepared(as_json(steps), CALLER, None, cells, other)
    if kept is not None:
        labels = [labels[node] for node in kept]
        beside = {name: [values[node] for node in kept] for name, values in beside.items()}
    if set is not None or to is not None:
        marks = dict(native.attributes())
        for name in [name for name, nodes in [(SET, set), (TO_SET, to)] if nodes is not None]:
            beside[name] = [mark is not None for mark in marks[name]]
    return Given(Network(native), labels, kind, kept, source, beside)


def _second(
    graph: Any, directed: bool | None, key: str | None, is_table: bool, has_arcs: bool
) -> _native.Network:
    """A second graph, read as the first is. Either may lack the weights that the other has."""
    if isinstance(graph, Network):
        return graph._native
    parse = _kinds.parse_biadjacency if is_table and not holds_attributes(graph) else _kinds.parse
    if holds_attributes(graph) and key is not None and not _has_edge_data(graph, key):
        key = None
    # Pairs without a stated direction have that of the first graph.
    is_listed = isinstance(graph, list | tuple) or is_frame(graph)
    return parse(graph, Asked(True if has_arcs and is_listed else directed, key)).native


def _has_edge_data(graph: Any, key: str) -> bool:
    if is_a(graph, "igraph", "Graph"):
        return key in graph.es.attributes()
    return any(key in data for *_, data in graph.edges(data=True))


def naming(labels: Sequence[Hashable], native: _native.Network) -> Naming:
    """A file's nodes are text, so a node may also match by its text."""
    names = cache(lambda: dict(zip(labels, native.names(), strict=True)))
    return lambda node: names().get(node, str(node))


def read_as_told(
    graph: Any,
    settings: dict[str, Any],
    models: str | Sequence[str] | None = None,
    stats: Sequence[str] = (),
) -> Given:
    """The same, with the keywords that say how to read it taken out of `settings`."""
    reading = {name: settings.pop(name) for name in READING if name in settings}
    return resolve(graph, models, stats, **reading)
