"""Facts about one graph. Arguments that `test` has too mean the same here."""

from collections.abc import Iterable, Sequence
from typing import Any

from . import _native
from ._arguments import as_options, listed
from ._attributes import Attributes
from ._caller import CALLER
from ._comparison import Measures
from ._given import read_as_told, resolve
from ._many import Many
from ._weighing import Weight


def models() -> dict[str, str]:
    """The name of each null model, and what it keeps."""
    return dict(_native.names("models"))


def statistics() -> dict[str, str]:
    """The name of each built-in statistic, and what it measures."""
    return dict(_native.names("statistics"))


def examples() -> dict[str, str]:
    """The name of each built-in graph, as the functions take it, and what it is."""
    return {f"example:{name}": description for name, description in _native.names("examples")}


def info(graph: Any, *, directed: bool | None = None, biadjacency: bool = False) -> dict[str, Any]:
    """The numbers of nodes, edges, components and triangles, and more, as in `kgraph info`."""
    return dict(resolve(graph, directed=directed, biadjacency=biadjacency).ask("info"))


def stats(
    graph: Any,
    stats: str | Sequence[str],
    *,
    directed: bool | None = None,
    attributes: Attributes | None = None,
    biadjacency: bool = False,
    weight: Weight = None,
    threshold: float | Sequence[float] | None = None,
    density: float | Sequence[float] | None = None,
    set: Iterable[Any] | None = None,
    **reading: Any,
) -> Any:
    """Built-in statistics of the graph, by key. Counts are exact, and what is undefined is None.

    That is a dict, or `Measures` for many networks, which are given as in `test`.
    `reading` are the other arguments of `test` that say how to read the graph, such as `second`.
    """
    reading |= {"directed": directed, "attributes": attributes, "set": set}
    reading |= {"weight": weight, "threshold": threshold, "density": density}
    reading["biadjacency"] = biadjacency
    if many := Many.of(graph, reading, None, listed(stats)):
        if reading:
            raise TypeError(f"stats() got an unexpected keyword argument {next(iter(reading))!r}")
        return Measures(many.native.stats(listed(stats), many.load, CALLER))
    given = resolve(graph, None, listed(stats), **reading)
    return dict(given.ask({"stats": listed(stats)}))


def core_numbers(
    graph: Any, *, biadjacency: bool = False, by: str = "degree", **reading: Any
) -> dict[Any, Any]:
    """Each node's core number, with direction ignored.

    `by` may also be "in" or "out" for arcs, "strength" for sums of weights, or "onion" for the
    round in which the node is removed. `reading` are as in `test`.
    """
    needed = ["strength-core"] if by == "strength" else []
    given = resolve(graph, None, needed, biadjacency=biadjacency, **reading)
    return given.by_node(map(float if by == "strength" else int, given.ask({"cores": by})))


def colors(
    graph: Any,
    depth: float | str = "stable",
    *,
    directed: bool | None = None,
    attributes: Attributes | None = None,
    biadjacency: bool = False,
    **options: Any,
) -> dict[Any, int]:
    """Each node's colour after `depth` rounds of colour refinement.

    The options are those of the nest model: neighbors, initial, inject, inject_round and bin_ratio.
    """
    given = resolve(graph, directed=directed, attributes=attributes, biadjacency=biadjacency)
    return given.by_node(given.ask({"colors": as_options({"depth": depth, **options})}))


def quotient(graph: Any, depth: float | str = "stable", **settings: Any) -> dict[str, Any]:
    """The "sizes" of the colours that `colors` gives, and the "arcs" between them."""
    given = read_as_told(graph, settings)
    return dict(given.ask({"quotient": as_options({"depth": depth, **settings})}))


def fingerprint(graph: Any, *, biadjacency: bool = False) -> dict[str, Any]:
    """The "nodes" of each shell, and the matrix of "edges" between shells."""
    return dict(resolve(graph, biadjacency=biadjacency).ask("fingerprint"))
