"""Facts about one graph. Arguments that `test` has too mean the same here."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from . import _native
from ._arguments import as_options
from ._given import Attributes, resolve
from ._remarks import remark
from ._settings import read_as_told
from ._weighing import Weighing, Weight


def models() -> dict[str, str]:
    """The name of each null model, and what it keeps."""
    return dict(_native.model_names())


def statistics() -> dict[str, str]:
    """The name of each built-in statistic, and what it measures."""
    return dict(_native.statistic_names())


def examples() -> dict[str, str]:
    """The name of each built-in graph, as the functions take it, and what it is."""
    return {f"example:{name}": description for name, description in _native.example_names()}


def info(graph: Any, *, directed: bool | None = None, biadjacency: bool = False) -> dict[str, Any]:
    """The numbers of nodes, edges, components and triangles, and more, as in `kgraph info`."""
    given, _ = resolve(graph, directed, biadjacency=biadjacency)
    native = given.network._native
    return {**json.loads(native.overview()), "two_mode": native.is_two_mode()}


def stats(
    graph: Any,
    stats: str | Sequence[str],
    *,
    directed: bool | None = None,
    attributes: Attributes | None = None,
    biadjacency: bool = False,
    weight: Weight = None,
    threshold: float | None = None,
    density: float | None = None,
    set: Iterable[Any] | None = None,
) -> dict[str, int | float | None]:
    """Built-in statistics of the graph, by key. Counts are exact, and what is undefined is None."""
    names = [stats] if isinstance(stats, str) else [*stats]
    weighing = Weighing(weight, threshold, density).suited_to([], names)
    given, _ = resolve(graph, directed, False, attributes, biadjacency, weighing, set)
    values, notes = given.network._native.statistics(names)
    remark(notes)
    return dict(json.loads(values))


def core_numbers(graph: Any, *, biadjacency: bool = False) -> dict[Any, int]:
    """Each node's core number, with direction ignored."""
    given, labels = resolve(graph, biadjacency=biadjacency)
    return dict(zip(labels, given.network._native.core_numbers(), strict=True))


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
    given, labels = resolve(graph, directed, attributes=attributes, biadjacency=biadjacency)
    found, notes = given.network._native.colors(as_options({"depth": depth, **options}))
    remark(notes)
    return dict(zip(labels, found, strict=True))


def quotient(graph: Any, depth: float | str = "stable", **settings: Any) -> dict[str, Any]:
    """The "sizes" of the colours that `colors` gives, and the "arcs" between them."""
    given, _ = read_as_told(graph, settings)
    found, notes = _native.quotient(given.network._native, as_options({"depth": depth, **settings}))
    remark(notes)
    return dict(json.loads(found))


def fingerprint(graph: Any, *, biadjacency: bool = False) -> dict[str, Any]:
    """The "nodes" of each shell, and the matrix of "edges" between shells."""
    given, _ = resolve(graph, biadjacency=biadjacency)
    return dict(json.loads(given.network._native.fingerprint()))
